/* Replays the fuzzers' seeds. A file's name says whether it is to be accepted. */
#include "fuzz/follow.h"
#include "fuzz/targets.h"
#include "support/support.h"

static void
replay(gconstpointer data)
{
  const FuzzTarget *target = data;
  const char *folder = keep(g_build_filename(source_path("tests/fuzz/corpus"), target->name, NULL));
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

  g_assert_nonnull(files);
  for (const char *name = NULL; (name = g_dir_read_name(files));) {
    g_autoptr(GMappedFile) file =
        g_mapped_file_new(keep(g_build_filename(folder, name, NULL)), FALSE, NULL);
    g_autoptr(GBytes) input = g_mapped_file_get_bytes(file);
    g_test_message("%s", name);
    follow_begin(input);
    g_assert_cmpint(target->run(input), ==, g_str_has_prefix(name, "good-"));
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  follow_every_step();
  for (gsize i = 0; i < G_N_ELEMENTS(fuzz_targets); i++) {
    g_autofree char *path = g_strconcat("/corpus/", fuzz_targets[i].name, NULL);
    g_test_add_data_func(path, &fuzz_targets[i], replay);
  }
  return g_test_run();
}
