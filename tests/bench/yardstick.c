/* For bench-programs.py: "write FILE N" makes a project of N sections, and "parse FILE" has
 * json-glib read one and nothing more. */
#include "document/storage.h"
#include "methods/standards.h"
#include "support/generate.h"
#include "support/support.h"

#include <json-glib/json-glib.h>

int
main(int argc, char **argv)
{
  sl_register_standards();

  if (argc == 3)
    return !json_parser_load_from_file(json_parser_new(), argv[2], NULL);
  if (argc != 4)
    return 2;

  const guint n_sections = (guint)g_ascii_strtoull(argv[3], NULL, 10);
  return !sl_project_save(regular_project(n_sections, n_sections / 5, SL_K47), argv[2], NULL, NULL,
                          NULL);
}
