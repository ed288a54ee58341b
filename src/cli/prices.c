/* strikeline-cli prices */
#include "cli/cli.h"
#include "document/files.h"
#include "document/storage.h"
#include "formats/price-list.h"

SlExit
sl_cli_prices(int argc, char **argv)
{
  g_autofree char *output = NULL, *list = NULL;
  g_auto(SlScope) scope = {0};
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
       N_("The price list to write; with --list, the project"), N_("FILE")},
      {"list", 0, 0, G_OPTION_ARG_FILENAME, &list, N_("Take the prices of this CSV or workbook"),
       N_("FILE")},
      {NULL},
  };
  if (!sl_cli_parse(argc, argv, _("FILE"),
                    _("Writes a project’s prices as CSV, or gives it those of a list."), entries,
                    &scope))
    return SL_EXIT_BAD_INPUT;

  SlProject *project = sl_cli_load_one(&scope);
  g_autoptr(SlDocument) document = project ? sl_document_new(project) : NULL;
  g_autoptr(GError) error = NULL;
  guint n_taken = 0;
  if (!project || !sl_cli_check_output(output, list))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GBytes) bytes = list ? NULL : sl_price_list_write(project);
  sl_project_move_files(project, scope.files[0], output);
  if (!list)
    sl_file_replace(output, bytes, sl_cli_guard(), &error);
  else if (sl_edit_read_price_list(document, list, &n_taken, &error))
    g_free(sl_project_save(project, output, NULL, sl_cli_guard(), &error));
  return sl_cli_finish_output(error);
}
