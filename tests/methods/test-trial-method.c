/* A method that the program's source knows nothing of works in every command. */
#include "cli/run.h"
#include "methods/trial.h"

static const char program[] = BUILD_DIR "/tests/trial-cli";
#define trial(...) run_words((const char *[]){program, __VA_ARGS__, NULL})

static const char *
project_file(void)
{
  return write_file("trial.strikeline", TRIAL_PROJECT);
}

static void
test_assess(void)
{
  const Run done = trial("assess", project_file(), "--format", "json", "--check");

  g_assert_cmpstr(done.err, ==, "");
  g_assert_cmpint(done.status, ==, 1);
  assert_close(json_node_get_double(find(done.out, "$..criteria[0].value")), TRIAL_FLASHES);
  assert_contains(trial("assess", project_file(), "--explain").out, "Trial eq. 1");
  assert_contains(trial("assess", "--help").out, "k39, trial.");
}

/* The net leaves a quarter, which is enough, and the other building needs none. */
static void
test_plan(void)
{
  const Run done = trial("plan", project_file(), "--output", scratch("planned.strikeline"));

  assert_contains(done.out, "Net over the roof");
  assert_contains(done.out, "700");
  assert_contains(contents_of(scratch("planned.strikeline")), "\"roof\": \"net\"");
  assert_contains(contents_of(scratch("planned.strikeline")), "\"tolerable_flashes\": 0.01");
  trial("prices", project_file(), "--output", scratch("prices.csv"));
  assert_contains(contents_of(scratch("prices.csv")), "roof_net,Net over the roof,,700");
}

/* The limit is met from 0.01 / 0.0147 = 68.0 % of the attraction down. */
static void
test_sensitivity(void)
{
  const char *out = trial("compare", project_file(), "--sensitivity").out;

  assert_contains(out, "Attraction of roofs");
  assert_contains(out, "Tolerable up to 68 %");
}

static void
test_report(void)
{
  g_assert_cmpint(trial("report", project_file(), "--output", scratch("trial.pdf")).status, ==, 0);

  const char *text = output_of("pdftotext", scratch("trial.pdf"), "-", NULL);
  const char *const parts[] = {"Trial standard",
                               "Trial eq. 1",
                               "Trial options",
                               "Roof attraction",
                               "Attraction of roofs",
                               "catchment",
                               "Every roof is taken to be flat.",
                               "Net over the roof"};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    assert_contains(text, parts[i]);
}

/* A program without the method refuses the project, and gives no verdict without it. */
static void
test_unknown_elsewhere(void)
{
  const Run done = run("assess", project_file());

  g_assert_cmpint(done.status, ==, 2);
  assert_contains(done.err, "“trial” is not a known choice");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/trial-method/assess", test_assess);
  g_test_add_func("/trial-method/plan", test_plan);
  g_test_add_func("/trial-method/sensitivity", test_sensitivity);
  g_test_add_func("/trial-method/report", test_report);
  g_test_add_func("/trial-method/unknown-elsewhere", test_unknown_elsewhere);
  return g_test_run();
}
