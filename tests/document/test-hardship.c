/* Files under a kill and in a read-only folder, and input at and past the limits. */
#include "cli/run.h"
#include "document/format.h"
#include "document/storage.h"
#include "draw/scene.h"
#include "formats/routes.h"
#include "support/generate.h"

#include <glib/gstdio.h>
#include <sys/wait.h>
#include <unistd.h>

static void
write_for_ever(const char *path, const char *const texts[2])
{
  for (guint i = 0;; i++) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(texts[i % 2], strlen(texts[i % 2]));
    if (!sl_file_replace(path, bytes, NULL, NULL))
      _exit(1);
  }
}

/* Projects, drafts, reports and exports are all written by sl_file_replace(). */
static void
test_killed_while_writing(void)
{
  enum { SIZE = 1 << 20 };
  const char *path = scratch("file"),
             *texts[] = {keep(g_strnfill(SIZE, 'a')), keep(g_strnfill(SIZE / 2, 'b'))};
  g_autoptr(GRand) random = g_rand_new_with_seed(47);

  file_of("file", texts[0]);
  for (int round = 0; round < 40; round++) {
    const pid_t writer = fork();
    int status = 0;

    g_assert_cmpint(writer, >=, 0);
    if (writer == 0)
      write_for_ever(path, texts);
    g_usleep((gulong)g_rand_int_range(random, 0, 20000));
    kill(writer, SIGKILL);
    waitpid(writer, &status, 0);
    g_assert_true(WIFSIGNALED(status));

    const char *left = contents_of(path);
    g_assert_true(g_str_equal(left, texts[0]) || g_str_equal(left, texts[1]));
  }
}

static void
test_read_only_folder(void)
{
  enum { NOBODY = 65534 };
  const char *folder = keep(g_mkdtemp(g_strdup("/tmp/strikeline-XXXXXX"))),
             *path = keep(g_build_filename(folder, "a.strikeline", NULL));
  const SlProject *project = example("k47-iii-3");
  const uid_t user = geteuid();
  g_autoptr(GError) error = NULL;

  g_assert_true(g_file_set_contents(path, "earlier", -1, NULL));
  g_chmod(path, 0666);
  g_chmod(folder, 0555);
  g_assert_cmpint(seteuid(user == 0 ? NOBODY : user), ==, 0); /* root may write anywhere */
  const char *fingerprint = keep(sl_project_save(project, path, NULL, NULL, &error));
  g_assert_cmpint(seteuid(user), ==, 0);

  g_assert_null(fingerprint);
  assert_contains(error->message, "a.strikeline: cannot be written");
  g_assert_cmpstr(contents_of(path), ==, "earlier");
  g_chmod(folder, 0700);
  g_unlink(path);
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void
test_long_chain(void)
{
  g_autoptr(SlProject) project = regular_project(200000, 1, SL_ALL_METHODS);
  g_autoptr(GBytes) bytes = sl_project_serialize(project);
  g_autoptr(SlProject) again = sl_project_parse(bytes, "chain", NULL, NULL);
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(again), SL_ALL_METHODS);
  g_autoptr(SlScene) scene = sl_scene_new(assessment->network);

  g_assert_cmpuint(scene->lane_nodes->len, ==, 200001);
  g_assert_true(isfinite(sl_assessment_worst(assessment, NULL)->value));
}

static void
test_past_the_limits(void)
{
  g_autoptr(GString) alternatives = g_string_new("{'strikeline':1,'alternatives':[{}");
  const char *wide = keep(g_strconcat("length_m", keep(g_strnfill(3000, ',')), "x\n1\n", NULL));

  for (int i = 0; i < 1000; i++)
    g_string_append(alternatives, ",{}");
  assert_contains(
      run("assess", write_file("a.strikeline", g_string_append(alternatives, "]}")->str)).err,
      "1000");
  assert_contains(run("assess", "/dev/zero").err, "256 MiB");
  assert_contains(refusal_of(file_of("wide.csv", wide), NULL), "2000");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/hardship/killed-while-writing", test_killed_while_writing);
  g_test_add_func("/hardship/read-only-folder", test_read_only_folder);
  g_test_add_func("/hardship/long-chain", test_long_chain);
  g_test_add_func("/hardship/past-the-limits", test_past_the_limits);
  return g_test_run();
}
