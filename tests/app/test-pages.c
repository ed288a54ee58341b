/* The Compare, Protect and Report pages, and import, in the real window. */
#include "app/common/figure.h"
#include "app/common/widgets.h"
#include "app/driver.h"
#include "app/fields/chooser.h"
#include "app/import/import-dialog.h"
#include "app/map/map-view.h"
#include "app/protect/plan-tables.h"
#include "app/route/canvas.h"
#include "app/route/tabs.h"
#include "formats/routes.h"
#include "support/generate.h"

static SlWindow *
open_rural(void)
{
  SlWindow *window = new_window();

  act(window, "win.open-example::k47-iii-3");
  paint(window);
  return window;
}

static const SlProject *
project_in(SlWindow *window)
{
  return sl_editor_project(sl_window_editor(window));
}

static const char *
words_when_done(void *root, SlWindow *window)
{
  wait_for_jobs();
  paint(window);
  wait_for_jobs();
  paint(window);
  return words_in(root);
}

static void
test_aerial_against_buried(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.show::compare");
  paint(window);
  press(window, "+ All Aerial");
  answer(window, "Add Alternative");
  assert_contains(words_when_done(window, window), "How “All aerial” differs from “As built”");
  assert_contains(words_in(window), "Building, aerial");
  assert_contains(words_in(window), "Aluminium, aerial, 400 pairs");
  g_assert_cmpuint(project_in(window)->alternatives->len, ==, 3);
  act(window, "win.undo");
  g_assert_cmpuint(project_in(window)->alternatives->len, ==, 2);

  sl_editor_show_alternative(sl_window_editor(window), project_in(window)->alternatives->pdata[1]);
  press(window, "+ All Aerial");
  answer(window, "Add Alternative");
  assert_contains(words_in(dialog_of(window)), "1 shield wire");
}

/* One wire on the 2,400 m of s2 is enough, and on the 1,500 m of s1 it is not. */
static void
test_find_and_apply(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.find-protection");
  assert_contains(words_when_done(window, window), "removes");
  type_into(window, SL_KIND_PRICES, "shield_wire_per_m", "2");
  g_assert_null(strstr(words_in(window), "removes"));

  const char *before = text_of(project_in(window));
  act(window, "pages.find-protection");
  assert_contains(words_when_done(window, window), "Cheapest plan");
  assert_contains(words_in(window), "4800");
  press(window, "Apply");
  g_assert_cmpuint(project_in(window)->alternatives->len, ==, 3);
  g_assert_cmpfloat(criterion_of(project_in(window)->alternatives->pdata[2], "R_d")->value, <,
                    1e-3);
  act(window, "win.undo");
  g_assert_cmpstr(text_of(project_in(window)), ==, before);
}

static void
test_long_plan_in_strips(void)
{
  SlWindow *rural = open_rural(),
           *chain = sl_window_show_project(new_window(), regular_project(40, 1, SL_K47));

  act(rural, "pages.find-protection");
  g_assert_null(strstr(words_when_done(rural, rural), "Strip "));
  act(chain, "pages.find-protection");
  assert_contains(words_when_done(chain, chain), "Strip 1 of ");
  gtk_range_set_value(GTK_RANGE(find_one(chain, GTK_TYPE_SCALE)), 2);
  paint(chain);
  assert_contains(words_in(chain), "Strip 3 of ");
}

static void
test_edit_stops_the_search(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.show::protect");
  paint(window);
  type_into(window, SL_KIND_PRICES, "shield_wire_per_m", "2");
  gtk_widget_activate_action(GTK_WIDGET(window), "pages.find-protection", NULL);
  sl_editor_undo(sl_window_editor(window));
  g_assert_null(strstr(words_when_done(window, window), "Cheapest plan"));
}

static void
test_report_and_print(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.show::report");
  g_assert_null(strstr(words_when_done(window, window), "\n1 page"));
  choose(window, SL_KIND_REPORT, "depth", "Summary");
  type_into(window, SL_KIND_PROJECT, "client", "Hill & Dale");
  words_when_done(window, window);
  sl_window_export_pdf(window, scratch("exported.pdf"));
  wait_for_jobs();
  sl_window_print(window, scratch("printed.pdf"));
  words_when_done(window, window);

  const char *exported = output_of("pdftotext", scratch("exported.pdf"), "-", NULL);
  const char *n_pages = strstr(output_of("pdfinfo", scratch("exported.pdf"), NULL), "Pages:") + 6;
  assert_contains(exported, "Hill & Dale");
  assert_contains(words_in(window),
                  keep(g_strdup_printf("\n%d page", (int)g_ascii_strtoll(n_pages, NULL, 10))));
  g_assert_cmpstr(output_of("pdftotext", scratch("printed.pdf"), "-", NULL), ==, exported);
}

static void
test_copy_a_picture(void)
{
  SlWindow *window = open_rural();
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(window));

  act(window, "pages.show::compare");
  words_when_done(window, window);
  g_assert_true(gtk_widget_activate_action(find_one(window, SL_TYPE_FIGURE), "picture.copy", NULL));
  g_assert_true(
      gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), "image/png"));
}

#define ROUTE_MAP                                                                                  \
  "wkt,type\n\"LINESTRING (0 0, 0.01 0)\",aerial\n\"LINESTRING (0.01 0, 0.01 0.01)\",buried\n"

static void
test_import(void)
{
  SlWindow *window = open_rural();
  const char *before = text_of(project_in(window));

  sl_window_import(window, file_of("survey.csv", ROUTE_MAP));
  words_when_done(window, window);
  assert_contains(words_in(dialog_of(window)), "2 sections, 2219 m in all");
  answer(window, "Cancel");
  g_assert_cmpstr(text_of(project_in(window)), ==, before);

  sl_window_import(window, scratch("survey.csv"));
  words_when_done(window, window);
  answer(window, "Import");
  words_when_done(window, window);
  g_assert_cmpstr(sl_editor_alternative(sl_window_editor(window))->name, ==, "survey");
  g_assert_nonnull(find_one(window, SL_TYPE_MAP_VIEW));
  sl_window_export_route(window, scratch("survey.kml"));
  wait_for_jobs();
  g_assert_cmpstr(outline_of(import_of(scratch("survey.kml"))), ==, "1106 buried, 1113 aerial");
  act(window, "win.undo");
  g_assert_cmpstr(text_of(project_in(window)), ==, before);
}

/* Apply leaves the Protect page before its new tab has had a frame. */
static SlWindow *
apply_a_plan(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.show::protect");
  paint(window);
  type_into(window, SL_KIND_PRICES, "shield_wire_per_m", "2");
  act(window, "pages.find-protection");
  words_when_done(window, window);
  press(window, "Apply");
  paint(window);
  return window;
}

static void
assert_pages_have_tabs(SlWindow *window, guint n_alternatives)
{
  static const char *const pages[] = {"route", "protect", "compare"};

  paint(window);
  g_assert_cmpuint(project_in(window)->alternatives->len, ==, n_alternatives);
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    act(window, keep(g_strconcat("pages.show::", pages[i], NULL)));
    paint(window);
    g_assert_nonnull(find_one(window, SL_TYPE_TABS));
    assert_tabs_are_current(window);
  }
}

static void
test_duplicate_after_apply(void)
{
  SlWindow *window = apply_a_plan();

  act(window, "route.duplicate-alternative");
  assert_pages_have_tabs(window, 4);
}

static void
test_import_after_apply(void)
{
  SlWindow *window = apply_a_plan();

  sl_window_import(window, file_of("survey.csv", ROUTE_MAP));
  words_when_done(window, window);
  answer(window, "Import");
  assert_pages_have_tabs(window, 4);
}

/* The tabs of the hidden page have no button for the copy. */
static void
test_rename_behind_a_page(void)
{
  SlWindow *window = open_rural();

  act(window, "route.step-alternative(1)");
  paint(window);
  act(window, "pages.show::compare");
  act(window, "route.duplicate-alternative");
  paint(window);
  act(window, "route.rename-alternative");
  type_into(window, SL_KIND_ALTERNATIVE, "name", "Third");
  g_assert_cmpstr(sl_editor_alternative(sl_window_editor(window))->name, ==, "Third");
  assert_pages_have_tabs(window, 3);
}

/* The scroll that was due when the page was left is made when it comes back. */
static void
test_new_tab_comes_into_view(void)
{
  SlWindow *window = open_rural();
  GtkWidget *scroller = find_one(find_one(window, SL_TYPE_TABS), GTK_TYPE_SCROLLED_WINDOW);
  graphene_rect_t bounds;

  act(window, "route.step-alternative(1)");
  for (int i = 0; i < 12; i++)
    act_in_haste(window, "route.duplicate-alternative");
  act(window, "pages.show::compare");
  paint(window);
  act(window, "pages.show::route");
  for (int i = 0; i < 3; i++)
    paint(window);

  g_autoptr(GPtrArray) tabs = find_all(scroller, GTK_TYPE_TOGGLE_BUTTON);
  g_assert_true(gtk_widget_compute_bounds(tabs->pdata[13], scroller, &bounds));
  g_assert_cmpfloat(bounds.origin.x, >=, 0);
  g_assert_cmpfloat(bounds.origin.x + bounds.size.width, <=, gtk_widget_get_width(scroller));
}

/* F6 must not send the focus to a drawing that is hidden. */
static void
test_keys_of_the_route_lead_to_it(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.show::compare");
  act(window, "route.focus-drawing");
  g_assert_true(gtk_widget_get_mapped(gtk_root_get_focus(GTK_ROOT(window))));
  g_assert_true(SL_IS_CANVAS(gtk_root_get_focus(GTK_ROOT(window))));
  act(window, "pages.show::compare");
  act(window, "route.show-view::sections");
  g_assert_nonnull(find_one(window, GTK_TYPE_COLUMN_VIEW));
}

static void
test_open_list_moves_nothing(void)
{
  SlWindow *window = open_rural();

  act(window, "pages.show::compare");
  words_when_done(window, window);

  GtkWidget *baseline = find_one(window, SL_TYPE_CHOOSER),
            *sheet =
                gtk_widget_get_ancestor(find_one(window, SL_TYPE_FIGURE), GTK_TYPE_SCROLLED_WINDOW);
  const int height = gtk_widget_get_height(sheet);
  g_signal_emit_by_name(baseline, "clicked");
  paint(window);
  assert_contains(words_in(find_one(window, GTK_TYPE_POPOVER)), "One shield wire");
  g_assert_cmpint(gtk_widget_get_height(sheet), ==, height);
  gtk_popover_popdown(GTK_POPOVER(find_one(window, GTK_TYPE_POPOVER)));
  paint(window);
}

/* As when the program is started on a file: the window has not been laid out yet. */
static void
test_import_fills_a_new_window(void)
{
  GtkWindow *window = GTK_WINDOW(gtk_window_new());
  int width, height;

  gtk_window_set_default_size(window, 1100, 700);
  GtkWidget *dialog =
      sl_import_dialog_present(window, NULL, file_of("survey.csv", ROUTE_MAP), NULL);
  gtk_window_get_default_size(GTK_WINDOW(dialog), &width, &height);
  g_assert_cmpint(width, >, 1000);
  g_assert_cmpint(height, >, 600);
  wait_for_jobs();
  gtk_window_destroy(GTK_WINDOW(dialog));
  gtk_window_destroy(window);
}

static void
test_bad_import(void)
{
  SlWindow *window = open_rural();
  const char *before = text_of(project_in(window));

  sl_window_import(window, file_of("broken.kml", "<kml><Docu"));
  words_when_done(window, window);
  assert_contains(words_in(dialog_of(window)), "broken.kml");
  g_assert_cmpstr(text_of(project_in(window)), ==, before);
}

static void
test_pasted_rows(void)
{
  SlWindow *window = open_rural();

  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)),
                         "Length (km)\tType\n1.2\taerial\n0.3\tburied\n");
  act(window, "route.paste");
  words_when_done(window, window);
  assert_contains(words_in(dialog_of(window)), "2 sections, 1500 m in all");
}

static void
test_fits_a_small_screen(void)
{
  static const char *const pages[] = {"route", "compare", "protect", "report"};
  SlWindow *window = open_rural();

  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    GtkRequisition least;
    act(window, keep(g_strconcat("pages.show::", pages[i], NULL)));
    words_when_done(window, window);
    gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
    g_assert_cmpint(least.width, <=, 1024);
    g_assert_cmpint(least.height, <=, 600);
  }
}

/* Not part of the random edits: GTK 4.8 keeps a focused widget that is hidden twice in one frame.
 */
static void
test_closing_frees_the_project(void)
{
  static const char *const pages[] = {"route", "compare", "protect", "report"};

  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    SlWindow *window = open_rural();
    SlDocument *document = sl_editor_document(sl_window_editor(window));

    g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
    act(window, keep(g_strconcat("pages.show::", pages[i], NULL)));
    paint(window);
    close_all_windows();
    g_test_message("%s", pages[i]);
    g_assert_null(document);
  }
}

static void
test_logo_follows_the_project(void)
{
  SlWindow *window = new_window();

  act(window, "win.open-example::k47-iii-3");
  g_mkdir_with_parents(scratch("job"), 0700);
  sl_window_save_as(window, scratch("job/a.strikeline"));
  sl_window_set_logo(window, scratch("job/logo.png"));

  const SlProject *project = sl_editor_project(sl_window_editor(window));
  g_assert_cmpstr(project->report->logo, ==, "logo.png");
  sl_window_save_as(window, scratch("b.strikeline"));
  assert_contains(contents_of(scratch("b.strikeline")), "\"job/logo.png\"");
}

static void
test_import_answers(void)
{
  SlWindow *window = new_window();

  sl_window_import(window, source_path("tests/data/import/14-ends-nearly-meet.kml"));
  words_when_done(window, window);
  assert_contains(words_in(dialog_of(window)), "in 3 separate routes");
  assert_contains(words_in(dialog_of(window)), "Please check\nIs this fibre or copper?");
  press(dialog_of(window), "Join Them");
  words_when_done(window, window);
  assert_contains(words_in(dialog_of(window)), "in 1 connected route");
  press(dialog_of(window), "Copper");
  settle();
  press(dialog_of(window), "Fibre");
  words_when_done(window, window);
  answer(window, "Import");
  g_assert_cmpint(section_of(project_in(window), "s1")->cable->kind, ==, SL_CABLE_FIBRE);
}

/* A box logs a critical if a label needs more width at an ample height than at none. */
static void
assert_one_least_width(GtkWidget *label)
{
  static const char *const texts[] = {
      "Conventional length, on or off the shield <span alpha=\"60%\">ΣL<sub>c</sub></span>",
      "Risk R<sub>p1</sub> of loss ΣL<sub>c,max</sub>W", "Mühlenweg—Ost 12 <b>km</b>WW",
      "WWW mmm Wm@W"};

  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    int least, least_when_tall;

    gtk_label_set_markup(GTK_LABEL(label), texts[i]);
    gtk_widget_measure(label, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    gtk_widget_measure(label, GTK_ORIENTATION_HORIZONTAL, 1 << 20, &least_when_tall, NULL, NULL,
                       NULL);
    g_assert_cmpint(least_when_tall, <=, least);
  }
}

static void
test_broken_words_fit(void)
{
  static const char *const pages[] = {"route", "compare", "protect", "report"};
  g_autoptr(GtkWidget) paragraph = g_object_ref_sink(sl_paragraph_new(NULL, NULL));
  SlWindow *window = open_rural();
  guint n_labels = 0;

  assert_one_least_width(paragraph);
  for (guint page = 0; page < G_N_ELEMENTS(pages); page++) {
    act(window, keep(g_strconcat("pages.show::", pages[page], NULL)));
    words_when_done(window, window);

    g_autoptr(GPtrArray) labels = find_all(window, GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++)
      if (gtk_label_get_wrap_mode(labels->pdata[i]) == PANGO_WRAP_WORD_CHAR &&
          !gtk_widget_get_ancestor(labels->pdata[i], ADW_TYPE_PREFERENCES_ROW)) {
        assert_one_least_width(labels->pdata[i]);
        n_labels++;
      }
  }
  g_assert_cmpuint(n_labels, >, 0);
}

/* Unicode allows a break after the full stop of “K.47”, which would part a value from its sign. */
static void
test_verdicts_stay_whole(void)
{
  SlWindow *window = open_rural();
  g_autoptr(GtkWidget) chips =
      g_object_ref_sink(sl_verdict_chips_new(sl_editor_assessment(sl_window_editor(window))));
  const char *text = gtk_label_get_text(GTK_LABEL(chips));
  int n_places;
  const PangoLogAttr *places =
      pango_layout_get_log_attrs_readonly(gtk_label_get_layout(GTK_LABEL(chips)), &n_places);

  g_assert_nonnull(strstr(text, "K.47"));
  for (int i = 1; i < n_places - 1; i++) {
    const char *rest = g_utf8_offset_to_pointer(text, i);
    g_assert_cmpint(places[i].is_line_break, ==,
                    g_str_has_prefix(rest, sl_verdict_sign(SL_TOLERABLE)) ||
                        g_str_has_prefix(rest, sl_verdict_sign(SL_EXCEEDED)));
  }
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_func("/pages/aerial-against-buried", test_aerial_against_buried);
  g_test_add_func("/pages/find-and-apply", test_find_and_apply);
  g_test_add_func("/pages/long-plan-in-strips", test_long_plan_in_strips);
  g_test_add_func("/pages/edit-stops-the-search", test_edit_stops_the_search);
  g_test_add_func("/pages/report-and-print", test_report_and_print);
  g_test_add_func("/pages/logo-follows-the-project", test_logo_follows_the_project);
  g_test_add_func("/pages/copy-a-picture", test_copy_a_picture);
  g_test_add_func("/pages/import", test_import);
  g_test_add_func("/pages/duplicate-after-apply", test_duplicate_after_apply);
  g_test_add_func("/pages/import-after-apply", test_import_after_apply);
  g_test_add_func("/pages/rename-behind-a-page", test_rename_behind_a_page);
  g_test_add_func("/pages/new-tab-comes-into-view", test_new_tab_comes_into_view);
  g_test_add_func("/pages/keys-of-the-route-lead-to-it", test_keys_of_the_route_lead_to_it);
  g_test_add_func("/pages/open-list-moves-nothing", test_open_list_moves_nothing);
  g_test_add_func("/pages/import-fills-a-new-window", test_import_fills_a_new_window);
  g_test_add_func("/pages/bad-import", test_bad_import);
  g_test_add_func("/pages/pasted-rows", test_pasted_rows);
  g_test_add_func("/pages/fits-a-small-screen", test_fits_a_small_screen);
  g_test_add_func("/pages/broken-words-fit", test_broken_words_fit);
  g_test_add_func("/pages/verdicts-stay-whole", test_verdicts_stay_whole);
  g_test_add_func("/pages/closing-frees-the-project", test_closing_frees_the_project);
  g_test_add_func("/pages/import-answers", test_import_answers);
  return g_test_run();
}
