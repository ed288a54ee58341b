/* From a new line to a recommendation, and the ways of typing that lead there. */
#include "app/compare/decision-view.h"
#include "app/driver.h"
#include "app/fields/entry.h"
#include "app/fields/needed-prices.h"
#include "cli/run.h"

static SlWindow *
new_line(void)
{
  SlWindow *window = new_window();

  act(window, "win.new");
  paint(window);
  return window;
}

static const char *
decision_in(SlWindow *window)
{
  paint(window);
  while (strstr(words_in(find_one(window, SL_TYPE_DECISION_VIEW)), "Which design"))
    g_main_context_iteration(NULL, TRUE);
  wait_for_jobs();
  return words_in(find_one(window, SL_TYPE_DECISION_VIEW));
}

static void
test_from_a_new_line(void)
{
  static const char *const prices[][2] = {{"aerial_per_m", "12"},
                                          {"buried_per_m", "22"},
                                          {"repair_aerial", "900"},
                                          {"repair_buried", "2500"},
                                          {"repair_structure", "1500"},
                                          {"life_years", "25"},
                                          {"interest_percent", "6"},
                                          {"shield_wire_per_m", "1.5"},
                                          {"earthed_supporting_wire_per_m", "2"},
                                          {"steel_tube_per_m", "30"},
                                          {"spd_per_conductor", "6"}};
  SlWindow *window = new_line();

  type_into(window, SL_KIND_REGION, "thunderstorm_days", "120");
  type_into(window, SL_KIND_REGION, "soil_resistivity_ohm_m", "400");
  act(window, "pages.install-all::buried");
  answer(window, "Add Alternative");
  assert_contains(decision_in(window), "a price is missing");

  g_autoptr(GPtrArray) asked = find_all(find_one(window, SL_TYPE_NEEDED_PRICES), SL_TYPE_CONTROL);
  /* The currency, seven for the line's life, five measures and an earth. */
  g_assert_cmpuint(asked->len, ==, 1 + 7 + 5 + 1);
  for (gsize i = 0; i < G_N_ELEMENTS(prices); i++)
    type_into(window, SL_KIND_PRICES, prices[i][0], prices[i][1]);

  const char *shown = decision_in(window);
  sl_window_save_as(window, scratch("a.strikeline"));
  sl_window_export_pdf(window, scratch("a.pdf"));
  wait_for_jobs();

  g_auto(GStrv) lines =
      g_strsplit(run("compare", scratch("a.strikeline"), "--protect").out, "\n", 3);
  assert_contains(lines[0], "Build “All buried”, with protection for");
  assert_contains(shown, lines[0]);
  assert_contains(shown, lines[1]);

  /* pdftotext gives a plain space for the no-break space between thousands. */
  g_autoptr(GString) headline = g_string_new(lines[0]);
  g_string_replace(headline, "\u00a0", " ", 0);
  assert_contains(output_of("pdftotext", "-l", "1", scratch("a.pdf"), "-", NULL), headline->str);

  type_into(window, SL_KIND_PRICES, "life_years", "30");
  g_assert_null(strstr(words_in(window), lines[0]));
  decision_in(window);
  press(window, "Keep the Designs");
  g_assert_cmpstr(sl_editor_alternative(sl_window_editor(window))->name, ==,
                  "All buried, protected");
  g_assert_cmpint(sl_editor_assessment(sl_window_editor(window))->verdict, ==, SL_TOLERABLE);
}

static void
test_chart_follows_typing(void)
{
  SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(example("k47-iii-3")));
  SlDocument *document = sl_editor_document(sl_window_editor(window));
  const char *before = verdict_value(window);
  SlEntry *days = SL_ENTRY(control_for(window, SL_KIND_REGION, "thunderstorm_days"));

  sl_entry_type(days, "10");
  settle();
  sl_entry_type(days, "100");
  settle();
  assert_contains(verdict_value(window), "2.64"); /* twice the 1.32 of 50 days */
  g_assert_cmpstr(sl_entry_text(days), ==, "100");
  g_assert_null(sl_document_undo_label(document));
  sl_entry_type(days, "100x");
  settle();
  g_assert_cmpstr(verdict_value(window), ==, before);

  sl_entry_type(days, "100");
  settle();
  g_signal_emit_by_name(days, "stepped", 1);
  g_assert_cmpstr(sl_entry_text(days), ==, "110");
  paint(window);
  sl_window_save_as(window, scratch("a.strikeline"));
  assert_contains(contents_of(scratch("a.strikeline")), "\"thunderstorm_days\": 110");
  act(window, "win.undo");
  g_assert_cmpstr(verdict_value(window), ==, before);
  g_assert_null(sl_document_undo_label(document));
}

static void
test_an_edit_outlives_a_trial(void)
{
  SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(example("k47-iii-3")));
  SlEditor *editor = sl_window_editor(window);
  SlEntry *days = SL_ENTRY(control_for(window, SL_KIND_REGION, "thunderstorm_days"));

  sl_entry_type(days, "100");
  settle();
  sl_editor_show_method(editor, SL_METHOD_K39);
  sl_entry_type(days, "x");
  settle();
  g_assert_true(sl_editor_project(editor)->methods & SL_K39);
  assert_close(sl_editor_project(editor)->region->storms.thunderstorm_days, 50);
}

static void
test_last_region_is_offered(void)
{
  SlWindow *window = new_line();

  type_into(window, SL_KIND_REGION, "thunderstorm_days", "73");
  window = new_line();
  g_assert_cmpint(sl_editor_assessment(sl_window_editor(window))->verdict, ==, SL_INCOMPLETE);
  press(window, "As Last Time: 73");
  assert_close(sl_editor_project(sl_window_editor(window))->region->storms.thunderstorm_days, 73);
  g_assert_null(strstr(words_in(window), "Findings ("));
}

static void
test_half_a_screen(void)
{
  static const char *const pages[] = {"route", "compare", "protect", "report"};

  for (const char *const *name = (const char *const[]){"district", "k39-i", NULL}; *name; name++) {
    SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(example(*name)));
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
      int least = 0;
      act(window, keep(g_strconcat("pages.show::", pages[i], NULL)));
      paint(window);
      gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL,
                         NULL);
      g_assert_cmpint(least, <=, 640);
    }
  }
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_func("/decision/from-a-new-line", test_from_a_new_line);
  g_test_add_func("/decision/chart-follows-typing", test_chart_follows_typing);
  g_test_add_func("/decision/an-edit-outlives-a-trial", test_an_edit_outlives_a_trial);
  g_test_add_func("/decision/last-region-is-offered", test_last_region_is_offered);
  g_test_add_func("/decision/half-a-screen", test_half_a_screen);
  return g_test_run();
}
