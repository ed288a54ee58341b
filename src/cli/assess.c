/* strikeline-cli assess */
#include "cli/cli.h"
#include "cli/output.h"
#include "document/format.h"
#include "risk/review.h"

typedef void (*Printer)(GString *out, const SlOutput *output);

static const Printer printers[] = {[SL_FORMAT_TEXT] = sl_output_text,
                                   [SL_FORMAT_JSON] = sl_output_json,
                                   [SL_FORMAT_CSV] = sl_output_csv};

static SlExit
assess_file(const char *path, const SlScope *scope, Printer print, SlOutput *output)
{
  g_autoptr(SlProject) project = sl_cli_load(path);
  g_autoptr(GPtrArray) alternatives = project ? sl_cli_alternatives(scope, project, path) : NULL;
  if (!alternatives)
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GPtrArray) assessments =
      g_ptr_array_new_with_free_func((GDestroyNotify)sl_assessment_free);
  SlVerdict verdict = SL_NOT_APPLICABLE;
  for (guint i = 0; i < alternatives->len; i++) {
    SlAssessment *assessment =
        sl_assess_and_review(alternatives->pdata[i], sl_cli_methods(scope, project));
    verdict = MAX(verdict, assessment->verdict);
    g_ptr_array_add(assessments, assessment);
  }

  g_autofree char *file = g_filename_display_name(path);
  g_autoptr(GString) text = g_string_new(NULL);
  print(text, &(SlOutput){file, project, assessments, output->explains, output->is_first});
  sl_cli_print(text);
  output->is_first = FALSE;
  return verdict > SL_TOLERABLE ? SL_EXIT_NOT_TOLERABLE : SL_EXIT_DONE;
}

SlExit
sl_cli_assess(int argc, char **argv)
{
  g_auto(SlScope) scope = {0};
  g_autofree char *format = NULL;
  SlOutput output = {.is_first = TRUE};
  gboolean checks = FALSE, is_by_line = FALSE;
  const GOptionEntry entries[] = {
      {"format", 0, 0, G_OPTION_ARG_STRING, &format, N_("text (the default), json or csv"),
       N_("FORMAT")},
      {"explain", 0, 0, G_OPTION_ARG_NONE, &output.explains, N_("Show the working of every value")},
      {"by-line", 0, 0, G_OPTION_ARG_NONE, &is_by_line, N_("Print CSV with a row for each line")},
      {"check", 0, 0, G_OPTION_ARG_NONE, &checks,
       N_("Exit with 1 if a limit is exceeded or an input is missing")},
      {NULL},
  };

  if (!sl_cli_parse(argc, argv, _("FILE…"),
                    _("Gives each alternative’s verdict, and where its risk lies."), entries,
                    &scope))
    return SL_EXIT_BAD_INPUT;
  SlFormat chosen = SL_FORMAT_TEXT;
  if (!sl_cli_format(is_by_line && !format ? "csv" : format, SL_FORMAT_CSV, &chosen))
    return SL_EXIT_BAD_INPUT;
  if (is_by_line && chosen != SL_FORMAT_CSV)
    return sl_cli_fail(_("--by-line prints CSV. Text and JSON list the lines without it."));

  /* One bad file does not stop the rest. */
  SlExit status = SL_EXIT_DONE;
  for (guint i = 0; scope.files[i]; i++) {
    const SlExit own = assess_file(scope.files[i], &scope,
                                   is_by_line ? sl_output_csv_of_lines : printers[chosen], &output);
    if (checks || own == SL_EXIT_BAD_INPUT)
      status = MAX(status, own);
  }
  return status;
}
