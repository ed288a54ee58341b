/* strikeline-cli report */
#include "report/report.h"

#include "cli/cli.h"
#include "document/storage.h"

SlExit
sl_cli_report(int argc, char **argv)
{
  g_auto(SlScope) scope = {0};
  g_autofree char *output = NULL;
  gboolean explains = FALSE;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The PDF to write"), N_("REPORT.pdf")},
      {"explain", 0, 0, G_OPTION_ARG_NONE, &explains, N_("Add the working of every value")},
      {NULL},
  };

  if (!sl_cli_parse(
          argc, argv, _("FILE"),
          _("Writes the drawing, inputs, results and verdict of each alternative as a PDF."),
          entries, &scope))
    return SL_EXIT_BAD_INPUT;
  if (scope.files[1])
    return sl_cli_fail("%s", _("a report is of one file, and more are named"));
  if (!output)
    return sl_cli_fail("%s", _("--output must name the PDF to write"));
  if (sl_file_is_same(output, scope.files[0]))
    return sl_cli_fail("%s", _("--output names the project file itself"));

  g_autoptr(SlProject) project = sl_cli_load(scope.files[0]);
  g_autoptr(GPtrArray) alternatives =
      project ? sl_cli_alternatives(&scope, project, scope.files[0]) : NULL;
  if (!alternatives)
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GError) error = NULL;
  const SlReportOptions options = {alternatives, sl_cli_methods(&scope, project), explains};
  return sl_report_write(project, &options, output, &error) ? SL_EXIT_DONE
                                                            : sl_cli_fail("%s", error->message);
}
