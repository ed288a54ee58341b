/* A network in the window: its list, its way, its stretches, and one selection through them all. */
#include "app/driver.h"
#include "app/lines/line-list.h"
#include "app/lines/line-row.h"
#include "app/map/map-view.h"
#include "app/results/section-table.h"
#include "model/directions.h"
#include "support/generate.h"

static SlWindow *
show(SlProject *project)
{
  SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(project));

  paint(window);
  return window;
}

static guint
count(SlWindow *window, GType type)
{
  g_autoptr(GPtrArray) found = find_all(window, type);
  return found->len;
}

static GtkSingleSelection *
rows_of(SlWindow *window)
{
  return GTK_SINGLE_SELECTION(gtk_list_view_get_model(
      GTK_LIST_VIEW(find_one(find_one(window, SL_TYPE_LINE_LIST), GTK_TYPE_LIST_VIEW))));
}

static void
choose_row(SlWindow *window, guint position)
{
  gtk_single_selection_set_selected(rows_of(window), position);
  paint(window);
}

static const char *
end_of_way(SlEditor *editor)
{
  const GPtrArray *way = sl_editor_way(editor);
  return sl_section_direction(sl_editor_network(editor), way->pdata[way->len - 1])->far->name;
}

static void
test_list(void)
{
  SlWindow *window = show(example("district"));
  SlEditor *editor = sl_window_editor(window);

  assert_contains(words_in(window), "2 of 13 lines need protection");
  g_assert_cmpuint(g_list_model_get_n_items(G_LIST_MODEL(rows_of(window))), ==, 13);
  g_assert_cmpstr(sl_editor_result(editor)->method->key, ==, "k25");

  choose_row(window, 2);
  assert_contains(verdict_value(window), "8.70 × 10⁻⁴");
  assert_contains(words_in(window), "This is the worst subscriber’s line, to 23 North4 Street. The "
                                    "mean over 12 users is 4.96 × 10⁻⁴.");
  g_assert_cmpstr(end_of_way(editor), ==, "23 North4 Street");

  /* K.47 finds no risk in metal-free fibre either, but it is K.25's to say. */
  choose_row(window, 12);
  g_assert_cmpstr(sl_editor_result(editor)->method->key, ==, "k25");

  select_id(window, "North1xh2");
  g_assert_cmpuint(gtk_single_selection_get_selected(rows_of(window)), ==, 10);
  g_assert_cmpstr(end_of_way(editor), ==, "3 North1 Street");
  assert_contains(words_in(window), "The mean over 3 users is 1.59 × 10⁻⁴.");
}

static void
test_search(void)
{
  SlWindow *window = show(example("district"));
  GtkWidget *search = find_one(find_one(window, SL_TYPE_LINE_LIST), GTK_TYPE_SEARCH_ENTRY);

  gtk_editable_set_text(GTK_EDITABLE(search), "7 east2");
  g_signal_emit_by_name(search, "activate");
  g_assert_cmpuint(g_list_model_get_n_items(G_LIST_MODEL(rows_of(window))), ==, 1);
  g_assert_cmpstr(sl_record_name(sl_editor_single(sl_window_editor(window))), ==, "7 East2 Street");

  gtk_editable_set_text(GTK_EDITABLE(search), "Atlantis");
  g_signal_emit_by_name(search, "activate");
  paint(window);
  assert_contains(words_in(window), "Nothing has that name");
}

static void
test_ends(void)
{
  SlWindow *window = show(example("village"));
  SlEditor *editor = sl_window_editor(window);

  g_assert_cmpuint(g_list_model_get_n_items(G_LIST_MODEL(rows_of(window))), ==, 41);
  press(window, "IEC 61663-2");
  assert_contains(words_in(window), "Along the path");
  choose_row(window, 1);

  const double worst = sl_editor_criterion(editor)->value;
  choose_row(window, 40);
  g_assert_cmpfloat(sl_editor_criterion(editor)->value, <, worst);
  g_assert_cmpstr(sl_editor_criterion(editor)->subject->name, ==, end_of_way(editor));
  g_assert_cmpuint(gtk_single_selection_get_selected(rows_of(window)), ==, 40);
}

static void
test_stretch_is_edited_as_one(void)
{
  SlWindow *window = show(example("district"));
  SlEditor *editor = sl_window_editor(window);
  const SlProject *project = sl_editor_project(editor);
  const char *before = text_of(project);
  double total_m = 0;

  sl_editor_select_stretch(editor, section_of(project, "North4x1-North4x2"));
  paint(window);
  assert_contains(words_in(window), "North4 Street, 12 spans");
  assert_contains(words_in(window), "1 to 12 of 12");
  choose(window, SL_KIND_SECTION, "installation", "Buried\n");
  type_into(window, SL_KIND_SECTION, "length_m", "2000");
  g_assert_cmpuint(sl_editor_selection(editor)->len, ==, 12);
  for (guint i = 0; i < 12; i++) {
    const SlSection *section = sl_editor_selection(editor)->pdata[i];
    g_assert_cmpint(section->installation, ==, SL_BURIED);
    total_m += section->length_m;
  }
  assert_close(total_m, 2000);
  act(window, "win.undo");
  act(window, "win.undo");
  g_assert_cmpstr(text_of(project), ==, before);
}

static void
test_table_opens_a_stretch(void)
{
  SlWindow *window = show(example("district"));

  choose_row(window, 2);
  act(window, "route.show-view::sections");
  paint(window);

  GListModel *rows = G_LIST_MODEL(
      gtk_column_view_get_model(GTK_COLUMN_VIEW(find_one(window, GTK_TYPE_COLUMN_VIEW))));
  g_assert_cmpuint(g_list_model_get_n_items(rows), ==, 2);
  assert_contains(words_in(find_one(window, SL_TYPE_SECTION_TABLE)), "12 drops");
  select_id(window, "North4x1-North4x2");
  g_assert_cmpuint(g_list_model_get_n_items(rows), ==, 14);
}

static void
test_nothing_until_needed(void)
{
  SlWindow *window = show(example("k47-iii-3"));

  g_assert_cmpuint(count(window, SL_TYPE_LINE_LIST) + count(window, SL_TYPE_MAP_VIEW), ==, 0);
  select_id(window, "n2");
  act(window, "route.add-branch");
  paint(window);
  g_assert_cmpuint(count(window, SL_TYPE_MAP_VIEW), ==, 1);
  g_assert_cmpuint(count(window, SL_TYPE_LINE_LIST), ==, 0);
  act(window, "win.undo");
  paint(window);
  g_assert_cmpuint(count(window, SL_TYPE_MAP_VIEW), ==, 0);
}

static void
test_rows_only_near_view(void)
{
  SlWindow *window = show(keep_project(streets_project(2000, 1, SL_K47)));

  g_assert_cmpuint(g_list_model_get_n_items(G_LIST_MODEL(rows_of(window))), ==, 2000);
  g_assert_cmpuint(count(window, SL_TYPE_LINE_ROW), <, 250);
}

static void
test_compare_and_protect(void)
{
  SlWindow *window = show(example("district"));

  act(window, "pages.find-protection");
  wait_for_jobs();
  paint(window);
  assert_contains(words_in(window), "All 13 lines are tolerable");
  assert_contains(words_in(window), "Cost of each line\nDistrict exchange – Cabinet ");
  press(window, "Apply");
  act(window, "pages.show::compare");
  paint(window);
  assert_contains(words_in(window), "Lines that pass\n11 of 13\n13 of 13");
  assert_contains(words_in(window), "4.8 × limit → ✓");
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_func("/network/list", test_list);
  g_test_add_func("/network/search", test_search);
  g_test_add_func("/network/ends", test_ends);
  g_test_add_func("/network/stretch-is-edited-as-one", test_stretch_is_edited_as_one);
  g_test_add_func("/network/table-opens-a-stretch", test_table_opens_a_stretch);
  g_test_add_func("/network/nothing-until-needed", test_nothing_until_needed);
  g_test_add_func("/network/rows-only-near-view", test_rows_only_near_view);
  g_test_add_func("/network/compare-and-protect", test_compare_and_protect);
  return g_test_run();
}
