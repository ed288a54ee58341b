/* strikeline-cli export */
#include "formats/export/export.h"
#include "cli/cli.h"

SlExit
sl_cli_export(int argc, char **argv)
{
  g_auto(SlScope) scope = {0};
  g_autofree char *output = NULL;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
       N_("The file to write: .kml, .kmz, .geojson, .gpkg, .csv, .xlsx, .svg or .png"), N_("FILE")},
      {NULL},
  };

  if (!sl_cli_parse(
          argc, argv, _("FILE"),
          _("Writes the first alternative, or the one named, as a map, a table or a picture."),
          entries, &scope) ||
      !sl_cli_check_output(output, scope.files[0]))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(SlProject) project = sl_cli_load_one(&scope);
  g_autoptr(GPtrArray) alternatives =
      project ? sl_cli_alternatives(&scope, project, scope.files[0]) : NULL;
  g_autoptr(GError) error = NULL;
  if (!alternatives)
    return SL_EXIT_BAD_INPUT;
  sl_export(alternatives->pdata[0], sl_cli_methods(&scope, project), output, sl_cli_guard(),
            &error);
  return sl_cli_finish_output(error);
}
