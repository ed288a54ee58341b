#include "model/places.h"

#include <glib.h>

char *
sl_own_path(const char *built, const char *installed)
{
  /* The programs are built as src/FOLDER/PROGRAM. */
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *root = program ? g_canonicalize_filename("../../..", program) : NULL;
  g_autofree char *sign = root ? g_build_filename(root, "meson-info", NULL) : NULL;
  g_autofree char *source = root ? g_build_filename(root, "src", "", NULL) : NULL;

  return sign && g_str_has_prefix(program, source) && g_file_test(sign, G_FILE_TEST_IS_DIR)
             ? g_build_filename(root, built, NULL)
             : g_strdup(installed);
}
