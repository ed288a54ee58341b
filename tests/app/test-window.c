#include "app/driver.h"
#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "app/inspector/inspector.h"
#include "app/results/section-table.h"
#include "app/window/starters.h"

static SlWindow *
open_example(const char *name)
{
  SlWindow *window = new_window();

  act(window, keep(g_strconcat("win.open-example::", name, NULL)));
  paint(window);
  return window;
}

static const SlProject *
project_in(SlWindow *window)
{
  return sl_editor_project(sl_window_editor(window));
}

static void
add_section(SlWindow *window, const char *tool, const char *length, const char *cable)
{
  press(window, tool);
  type_into(window, SL_KIND_SECTION, "length_m", length);
  choose(window, SL_KIND_SECTION, "cable", cable);
}

static void
add_building(SlWindow *window, const char *length, const char *width, const char *services)
{
  press(window, "+ Structure");
  type_into(window, SL_KIND_STRUCTURE, "length_m", length);
  type_into(window, SL_KIND_STRUCTURE, "width_m", width);
  type_into(window, SL_KIND_STRUCTURE, "height_m", "6");
  type_into(window, SL_KIND_STRUCTURE, "services", services);
}

/* The example looks at direct flashes alone. */
static void
keep_only_k47(SlWindow *window)
{
  SlDocument *document = sl_editor_document(sl_window_editor(window));

  sl_document_begin(document, "Methods");
  SL_EDIT(document, project_in(window), methods, SL_VALUE_CHOICE(SL_K47));
  sl_document_commit(document);
}

/* K.47 example III.3, from nothing to its report. */
static void
test_main_job(void)
{
  SlWindow *window = new_window();
  const char *path = scratch("rural.strikeline"), *pdf = scratch("rural.pdf");

  press(window, "Empty project");
  keep_only_k47(window);
  type_into(window, SL_KIND_REGION, "thunderstorm_days", "50");
  type_into(window, SL_KIND_REGION, "soil_resistivity_ohm_m", "600");
  flip(window, SL_KIND_METHOD_OPTIONS + SL_METHOD_K47, "end_deduction");
  add_section(window, "+ Buried", "1,5 km", "Lead, paper, 400 pairs");
  add_section(window, "+ Buried", "2400", "Aluminium, armoured, 50 pairs");
  add_section(window, "+ Aerial", "400", "Drop wire, 2 pairs");
  add_building(window, "10", "15", "2");
  add_building(window, "6", "10", "3");
  g_assert_cmpstr(verdict_value(window), ==, "Rd = 1.32 × 10⁻³");
  assert_contains(words_in(window), "\nProtection needed");

  select_id(window, "s1");
  sl_editor_toggle(sl_window_editor(window), &section_of(project_in(window), "s2")->record);
  choose(window, SL_KIND_SECTION, "protection", "Shield wires");
  g_assert_cmpstr(verdict_value(window), ==, "Rd = 7.42 × 10⁻⁴");
  assert_contains(words_in(window), "\nTolerable");
  act(window, "win.undo");
  g_assert_cmpstr(verdict_value(window), ==, "Rd = 1.32 × 10⁻³");
  act(window, "win.redo");
  sl_window_save_as(window, path);
  gtk_window_close(GTK_WINDOW(window));
  g_assert_cmpuint(count_windows(), ==, 0);

  window = new_window();
  press(window, "rural.strikeline");
  g_assert_cmpstr(verdict_value(window), ==, "Rd = 7.42 × 10⁻⁴");
  sl_window_export_pdf(window, pdf);
  wait_for_jobs();
  assert_contains(output_of("pdftotext", pdf, "-", NULL), "7.42");
}

static void
test_examples(void)
{
  static const char *const cases[][2] = {
      {"k47-iii-1", "Rd = 5.53 × 10⁻⁴"},
      {"k47-iii-2", "Rd = 4.06 × 10⁻⁴"},
      {"k47-iii-3", "Rd = 1.32 × 10⁻³"},
      {"k25-fibre", "Fp = 0.701 /yr"},
      {"iec61663-f-2-1-1", "Rp2 = 1.17 × 10⁻³"},
      {"iec61663-f-2-1-2", "Rp1 = 3.54 × 10⁻³"},
      {"iec61663-f-2-1-3", "Rp1 = 3.04 × 10⁻³"},
      {"iec61663-f-2-2", "Rp1 = 3.84 × 10⁻⁴"},
      {"k89-i", "R1 = 4.87 × 10⁻⁵"},
      {"k39-i", "F = 4.67 /yr"},
  };
  g_autoptr(GMenuModel) listed = sl_starters_examples();
  g_auto(GStrv) names = example_names();
  SlWindow *window = new_window();

  g_assert_cmpint(g_menu_model_get_n_items(listed), ==, g_strv_length(names));
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    act(window, keep(g_strconcat("win.open-example::", cases[i][0], NULL)));
    paint(window);
    assert_contains(words_in(window), cases[i][1]);
  }
  g_assert_cmpuint(count_windows(), ==, 1);
}

static void
test_bad_text(void)
{
  SlWindow *window = open_example("k47-iii-3");
  const SlSection *section = section_of(project_in(window), "s1");

  select_id(window, "s1");
  type_into(window, SL_KIND_SECTION, "length_m", "long");
  assert_contains(words_in(window), "“long” is not a number");
  type_into(window, SL_KIND_SECTION, "length_m", "-5");
  assert_contains(words_in(window), "cannot be negative");
  type_into(window, SL_KIND_SECTION, "length_m", "2,500");
  g_assert_cmpfloat(section->length_m, ==, 1500);
  g_assert_false(sl_document_is_modified(sl_editor_document(sl_window_editor(window))));
  press(window, "2500 m");
  g_assert_cmpfloat(section->length_m, ==, 2500);

  select_id(window, "s3");
  type_into(window, SL_KIND_SECTION, "height_m", "20");
  assert_contains(words_in(window), "above the 15");
  type_into(window, SL_KIND_SECTION, "height_m", "");
  g_assert_false(SL_GIVEN(section_of(project_in(window), "s3"), height_m));
}

static void
test_several_at_once(void)
{
  SlWindow *window = open_example("k47-iii-3");

  act(window, "route.select-all");
  g_assert_cmpstr(sl_chooser_text(SL_CHOOSER(control_for(window, SL_KIND_SECTION, "installation"))),
                  ==, "Mixed");
  g_assert_cmpstr(sl_entry_text(SL_ENTRY(control_for(window, SL_KIND_SECTION, "length_m"))), ==,
                  "");
  type_into(window, SL_KIND_SECTION, "length_m", "100");
  g_assert_cmpfloat(section_of(project_in(window), "s1")->length_m +
                        section_of(project_in(window), "s3")->length_m,
                    ==, 200);
  act(window, "win.undo");
  g_assert_cmpstr(text_of(project_in(window)), ==, text_of(example("k47-iii-3")));
}

static void
test_methods_bring_their_fields(void)
{
  SlWindow *window = open_example("k47-iii-3");

  select_id(window, "n4");
  g_assert_null(control_for(window, SL_KIND_STRUCTURE, "lps"));
  press(window, "K.89");
  choose(window, SL_KIND_STRUCTURE, "lps", "Class II\n");
  g_assert_cmpfloat(node_of(project_in(window), "n4")->structure->lps.value, ==, 0.05);
  press(window, "K.25");
  assert_contains(words_in(window), "K.25 assesses optical fibre cable, and there is none here.");
}

static void
test_missing_input_is_asked_for(void)
{
  SlWindow *window = new_window();

  press(window, "New Line");
  assert_contains(words_in(window), "Answer needed");
  select_id(window, "s1"); /* so that the only such field is the one beside the verdict */
  type_into(window, SL_KIND_REGION, "thunderstorm_days", "40");
  g_assert_true(g_str_has_prefix(verdict_value(window), "Rtotal = "));
}

static void
test_working_leads_to_input(void)
{
  SlWindow *window = open_example("k47-iii-3");

  select_id(window, "s1");
  press(window, "Failure current");
  assert_contains(words_in(dialog_of(window)), "min(40, 2 × 11.46)");
  assert_contains(words_in(dialog_of(window)), "K.47 clause 6.1");
  press(dialog_of(window), "Sheath breakdown current");
  press(dialog_of(window), "Breakdown voltage");
  g_assert_null(dialog_of(window));
  g_assert_true(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(window)),
                                       control_for(window, SL_KIND_CABLE, "breakdown_voltage_v")));
}

static void
test_finding_leads_to_input(void)
{
  SlWindow *window = open_example("k47-iii-3");

  act(window, "route.show-view::findings");
  gtk_expander_set_expanded(GTK_EXPANDER(find_one(window, GTK_TYPE_EXPANDER)), TRUE);
  paint(window);
  press(window, "Section CD/S: Nothing is entered for “Line height”");
  g_assert_true(sl_editor_single(sl_window_editor(window)) ==
                &section_of(project_in(window), "s3")->record);
  g_assert_true(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(window)),
                                       control_for(window, SL_KIND_SECTION, "height_m")));
}

static void
test_table(void)
{
  SlWindow *window = open_example("k47-iii-3");

  act(window, "route.show-view::sections");
  paint(window);

  GtkColumnView *view = GTK_COLUMN_VIEW(find_one(window, GTK_TYPE_COLUMN_VIEW));
  g_autoptr(GtkColumnViewColumn) lengths =
      g_list_model_get_item(gtk_column_view_get_columns(view), 2);
  gtk_column_view_sort_by_column(view, lengths, GTK_SORT_ASCENDING);
  paint(window);
  select_id(window, "s2");
  g_assert_true(gtk_selection_model_is_selected(gtk_column_view_get_model(view), 2));

  SlEntry *shortest = SL_ENTRY(find_one(view, SL_TYPE_ENTRY));
  sl_entry_type(shortest, "450");
  sl_entry_commit(shortest);
  g_assert_cmpfloat(section_of(project_in(window), "s3")->length_m, ==, 450);
  g_assert_true(sl_editor_single(sl_window_editor(window)) ==
                &section_of(project_in(window), "s3")->record);
}

static void
test_alternatives(void)
{
  SlWindow *window = open_example("k47-iii-3");

  press(window, "One shield wire");
  act(window, "route.duplicate-alternative");
  paint(window);
  act(window, "route.rename-alternative");
  sl_entry_type(SL_ENTRY(find_one(find_one(window, GTK_TYPE_POPOVER), SL_TYPE_ENTRY)),
                "AT&T <duct>");
  sl_entry_commit_focused(GTK_WIDGET(window));
  assert_contains(words_in(window), "\n✓\nAT&T <duct>\n");
  act(window, "route.delete-alternative");
  assert_contains(words_in(window), "“AT&T <duct>” deleted");
  act(window, "win.undo");
  g_assert_cmpstr(sl_editor_alternative(sl_window_editor(window))->name, ==, "AT&T <duct>");
}

static void
test_paste_between_windows(void)
{
  SlWindow *source = open_example("k47-iii-1"), *target = open_example("k47-iii-3");

  act(source, "route.select-all");
  act(source, "route.copy");
  act(target, "route.paste");
  while (first_of(project_in(target))->sections->len == 3)
    g_main_context_iteration(NULL, TRUE);
  g_assert_cmpuint(first_of(project_in(target))->sections->len, ==, 6);
}

static void
test_closing_asks(void)
{
  SlWindow *window = open_example("k47-iii-3");
  const char *path = scratch("closing.strikeline");

  sl_window_save_as(window, path);
  /* Typed, and not yet committed. */
  sl_entry_type(SL_ENTRY(control_for(window, SL_KIND_REGION, "thunderstorm_days")), "77");
  gtk_window_close(GTK_WINDOW(window));
  answer(window, "Cancel");
  g_assert_cmpuint(count_windows(), ==, 1);
  gtk_window_close(GTK_WINDOW(window));
  answer(window, "Save");
  g_assert_cmpuint(count_windows(), ==, 0);
  assert_contains(contents_of(path), "\"thunderstorm_days\": 77");
}

static void
test_file_changed_on_disk(void)
{
  SlWindow *window = open_example("k47-iii-3");
  const char *path = scratch("shared.strikeline");

  sl_window_save_as(window, path);
  g_file_set_contents(path, "another’s work", -1, NULL);
  act(window, "win.save");
  answer(window, "Cancel");
  g_assert_cmpstr(contents_of(path), ==, "another’s work");
  act(window, "win.save");
  answer(window, "Overwrite");
  g_assert_cmpstr(contents_of(path), ==, text_of(project_in(window)));
}

static void
test_opening(void)
{
  SlWindow *window = open_example("k47-iii-3");
  const char *path = scratch("once.strikeline"), *bad = scratch("bad.strikeline");
  const SlProject *project = project_in(window);

  g_file_set_contents(bad, "{\"strikeline\": 1,\n \"title\": 5}", -1, NULL);
  g_assert_null(sl_window_open(window, bad));
  assert_contains(words_in(dialog_of(window)), "bad.strikeline:2:");
  answer(window, "Close");
  g_assert_true(project_in(window) == project);

  sl_window_save_as(window, path);
  g_assert_true(sl_window_open(new_window(), path) == window);
  g_assert_true(sl_window_open(window, source_path("data/examples/k89-i.strikeline")) != window);
}

static void
test_smallest_size(void)
{
  SlWindow *window = open_example("k39-i");
  int width = 0, height = 0;

  gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, 1024, &height, NULL, NULL, NULL);
  g_assert_cmpint(width, <=, 1024);
  g_assert_cmpint(height, <=, 600);
  act(window, "win.toggle-inspector");
  paint(window);
  g_assert_null(find_one(window, SL_TYPE_INSPECTOR));
}

static void
count_frame(guint *n_frames)
{
  (*n_frames)++;
}

static void
test_idle_window_paints_nothing(void)
{
  SlWindow *window = open_example("k47-iii-3");
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  guint n_frames = 1;
  const gulong handler =
      g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(count_frame), &n_frames);

  act(window, "route.duplicate-alternative");
  for (int round = 0; round < 40 && n_frames > 0; round++) {
    n_frames = 0;
    for (int i = 0; i < 50; i++) {
      g_usleep(10000);
      settle();
    }
  }
  g_signal_handler_disconnect(clock, handler);
  g_assert_cmpuint(n_frames, ==, 0);
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_func("/window/main-job", test_main_job);
  g_test_add_func("/window/examples", test_examples);
  g_test_add_func("/window/bad-text", test_bad_text);
  g_test_add_func("/window/several-at-once", test_several_at_once);
  g_test_add_func("/window/methods-bring-their-fields", test_methods_bring_their_fields);
  g_test_add_func("/window/missing-input-is-asked-for", test_missing_input_is_asked_for);
  g_test_add_func("/window/working-leads-to-input", test_working_leads_to_input);
  g_test_add_func("/window/finding-leads-to-input", test_finding_leads_to_input);
  g_test_add_func("/window/table", test_table);
  g_test_add_func("/window/alternatives", test_alternatives);
  g_test_add_func("/window/paste-between-windows", test_paste_between_windows);
  g_test_add_func("/window/closing-asks", test_closing_asks);
  g_test_add_func("/window/file-changed-on-disk", test_file_changed_on_disk);
  g_test_add_func("/window/opening", test_opening);
  g_test_add_func("/window/smallest-size", test_smallest_size);
  g_test_add_func("/window/idle-window-paints-nothing", test_idle_window_paints_nothing);
  return g_test_run();
}
