/* A method that the program's source knows nothing of works in the window. */
#include "app/driver.h"
#include "methods/trial.h"

static void
init_with_trial(int *argc, char ***argv)
{
  window_test_init(argc, argv);
  sl_method_register(&trial_method);
}

static SlWindow *
open_trial(void)
{
  SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(parse(TRIAL_PROJECT)));

  paint(window);
  return window;
}

static double
worst_in(SlWindow *window)
{
  return sl_assessment_worst(sl_editor_assessment(sl_window_editor(window)), NULL)->value;
}

static void
test_inspector(void)
{
  SlWindow *window = open_trial();

  assert_contains(words_in(window), "Flashes to the roof");
  assert_close(worst_in(window), TRIAL_FLASHES);
  type_into(window, SL_KIND_METHOD_OPTIONS + sl_method_id(&trial_method), "tolerable_flashes",
            "0.02");
  g_assert_cmpint(sl_editor_assessment(sl_window_editor(window))->verdict, ==, SL_TOLERABLE);

  select_id(window, "n1");
  type_into(window, SL_KIND_STRUCTURE, "roof_attraction", "12");
  choose(window, SL_KIND_STRUCTURE, "roof", "Under a net");
  assert_close(worst_in(window), TRIAL_FLASHES * 6 / 4);
  assert_contains(words_in(window), "Working (Trial)");
}

static void
test_planner(void)
{
  SlWindow *window = open_trial();

  act(window, "pages.find-protection");
  wait_for_jobs();
  paint(window);
  assert_contains(words_in(window), "Cheapest plan");
  press(window, "Apply");
  /* The other building, with half the attraction and no net, is now the worst. */
  assert_close(worst_in(window), TRIAL_FLASHES / 2);
}

int
main(int argc, char **argv)
{
  init_with_trial(&argc, &argv);
  g_test_add_func("/trial-window/inspector", test_inspector);
  g_test_add_func("/trial-window/planner", test_planner);
  return g_test_run();
}
