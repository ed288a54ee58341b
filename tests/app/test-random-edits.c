/* Whatever a user does, nothing breaks and all of it can be undone. STRIKELINE_SEED and
 * STRIKELINE_ACTIONS set another run, or a longer one. */
#include "app/driver.h"
#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "app/inspector/inspector.h"
#include "app/map/map-private.h"
#include "app/results/question-card.h"
#include "app/results/verdict.h"
#include "app/route/commands.h"
#include "app/route/route-page.h"
#include "app/window/pages.h"
#include "document/clipping.h"
#include "document/route.h"
#include "formats/routes.h"
#include "model/number.h"
#include "support/generate.h"

static GRand *random_source;

static guint
below(guint n)
{
  return (guint)g_rand_int_range(random_source, 0, (int)n);
}

static void *
any_of(const GPtrArray *list)
{
  return list->len ? list->pdata[below(list->len)] : NULL;
}

static void *
any_widget(void *root, GType type)
{
  g_autoptr(GPtrArray) found = find_all(root, type);
  return any_of(found);
}

/* Whoever reaches for another widget takes the focus from the map, which ends its gesture. Commands
 * come by their keys, and find the gesture unfinished. */
static void
leave_map(SlEditor *editor)
{
  g_assert_true(sl_editor_make_ready(editor));
}

static void
change_selection(SlWindow *window, SlEditor *editor)
{
  const SlAlternative *alternative = sl_editor_alternative(editor);
  const SlRecord *element = any_of(below(2) ? alternative->nodes : alternative->sections);

  if (element && element->kind == SL_KIND_SECTION && below(5) == 0)
    sl_editor_select_stretch(editor, (const SlSection *)element);
  else if (element && element->kind == SL_KIND_SECTION && below(8) == 0)
    sl_editor_show_line(editor, sl_network_line_of(sl_editor_network(editor), element));
  else if (element && below(4) == 0)
    sl_editor_toggle(editor, element);
  else
    sl_editor_select(editor, below(8) ? element : NULL);
}

static void
run_command(SlWindow *window, SlEditor *editor)
{
  static const char *const others[] = {"route.protect::shield_wires",
                                       "route.protect::duct",
                                       "route.protect::earthed_supporting_wire",
                                       "route.cut",
                                       "route.step-alternative(1)",
                                       "win.undo",
                                       "win.undo",
                                       "win.redo",
                                       "canvas.zoom-in",
                                       "canvas.zoom-out",
                                       "canvas.fit"};
  static const char *const views[] = {"chart", "chart", "sections", "details", "findings"};
  guint n_commands = 0;

  while (sl_commands[n_commands].name)
    n_commands++;
  const char *name = sl_commands[below(n_commands)].name;
  if (g_str_equal(name, "duplicate") && sl_editor_alternative(editor)->sections->len > 25)
    name = "delete";
  if (below(3))
    act(window, keep(g_strconcat("route.", name, NULL)));
  else if (below(5))
    act(window, others[below(G_N_ELEMENTS(others))]);
  else
    act(window, keep(g_strconcat("route.show-view::", views[below(G_N_ELEMENTS(views))], NULL)));
}

static void
choose_any(SlWindow *window, GtkWidget *chooser)
{
  g_signal_emit_by_name(chooser, "clicked");
  g_signal_emit_by_name(any_widget(find_one(window, GTK_TYPE_POPOVER), GTK_TYPE_BUTTON), "clicked");
}

static void
edit_control(SlWindow *window, SlControl *control)
{
  GtkWidget *input = control ? sl_control_input(control) : NULL;

  if (input && sl_control_field(control) == sl_schema_find(SL_KIND_STUDY, "time_limit_s"))
    return;
  if (SL_IS_ENTRY(input)) {
    SlValue value =
        random_value(random_source, sl_control_field(control), below(10) ? PLAUSIBLE : EXTREME);
    const SlNumberText number = sl_number_input(value.number);
    sl_entry_type(SL_ENTRY(input),
                  below(8) ? (value.text ? value.text : number.text) : (below(2) ? "" : "1,500"));
    sl_value_clear(&value, sl_control_field(control));
    sl_entry_commit_focused(GTK_WIDGET(window));
  } else if (SL_IS_CHOOSER(input)) {
    choose_any(window, input);
  } else if (input) {
    gtk_switch_set_active(GTK_SWITCH(input), !gtk_switch_get_active(GTK_SWITCH(input)));
  }
}

static void
edit_field(SlWindow *window, SlEditor *editor)
{
  leave_map(editor);
  edit_control(window,
               any_widget(below(4) ? (void *)find_one(window, SL_TYPE_INSPECTOR) : (void *)window,
                          SL_TYPE_CONTROL));
}

/* Tabs, “More Fields”, the lists' buttons and the like. */
static void
press_button(SlWindow *window, SlEditor *editor)
{
  leave_map(editor);

  GtkWidget *button = any_widget(find_one(window, SL_TYPE_INSPECTOR), GTK_TYPE_BUTTON);
  const char *tooltip = gtk_widget_get_tooltip_text(button);

  if (below(4) == 0)
    sl_editor_show_method(editor, (SlMethodId)below(sl_count_methods()));
  else if (gtk_widget_is_sensitive(button) && !SL_IS_CHOOSER(button) &&
           !(tooltip && strstr(tooltip, "Catalogue")))
    g_signal_emit_by_name(button, "clicked");
}

/* Takes back what is known of an element, as if an import had guessed it. */
static void
make_guess(SlWindow *window, SlEditor *editor)
{
  leave_map(editor);

  SlDocument *document = sl_editor_document(editor);
  const SlSection *section = any_of(sl_editor_alternative(editor)->sections);
  const SlRegion *region = sl_editor_project(editor)->region;
  if (!section)
    return;

  sl_document_begin(document, "Guess");
  if (below(2))
    SL_EDIT(document, section, cable_assumed, SL_VALUE_NUMBER(TRUE));
  if (below(2))
    SL_EDIT(document, section, installation_assumed, SL_VALUE_NUMBER(TRUE));
  if (section->to->structure)
    SL_EDIT(document, section->to->structure, size_assumed, SL_VALUE_NUMBER(TRUE));
  SL_EDIT(document, region, soil_resistivity_ohm_m, SL_VALUE_UNSET);
  SL_EDIT(document, region, storms.ground_flash_density, SL_VALUE_UNSET);
  /* A guess is asked about only where the line passes as it is assumed. */
  const SlCriterion *worst = sl_editor_verdict(editor).worst;
  const double days = region->storms.thunderstorm_days;
  const double fitting = worst ? 0.8 * days * worst->limit / worst->value : NAN;
  SL_EDIT(document, region, storms.thunderstorm_days,
          SL_VALUE_NUMBER(isnan(fitting) ? 10 : CLAMP(fitting, 0.01, 300)));
  sl_document_commit(document);
}

static guint n_answers;

/* An answer to the question on show, or else any other button of the verdict. */
static void
use_verdict(SlWindow *window, SlEditor *editor)
{
  leave_map(editor);
  if (below(2))
    make_guess(window, editor);
  settle();
  wait_for_jobs();

  GtkWidget *card = find_one(window, SL_TYPE_QUESTION_CARD);
  GtkWidget *button =
      any_widget(card ? card : find_one(window, SL_TYPE_VERDICT_VIEW), GTK_TYPE_BUTTON);
  if (!button || gtk_actionable_get_action_name(GTK_ACTIONABLE(button)))
    return;
  if (card)
    n_answers++;
  if (SL_IS_CHOOSER(button))
    choose_any(window, button);
  else
    g_signal_emit_by_name(button, "clicked");
  if (dialog_of(window))
    gtk_window_destroy(GTK_WINDOW(dialog_of(window)));
}

static void
rewire(SlWindow *window, SlEditor *editor)
{
  leave_map(editor);

  const SlAlternative *alternative = sl_editor_alternative(editor);
  const SlSection *section = any_of(alternative->sections);
  const SlNode *node = any_of(alternative->nodes);

  if (!section)
    return;
  if (below(3) == 0 && sl_command_has_selection(editor) && alternative->sections->len < 25)
    sl_command_paste(editor, keep(sl_clipping_new(sl_editor_selection(editor))));
  else if (below(2))
    sl_route_connect(sl_editor_document(editor), section->from, node, SL_AERIAL);
  else
    sl_route_reconnect(sl_editor_document(editor), section, section->to, node);
}

/* A few strokes of the pen or the grip, by mouse or by keys. The gesture is often left unfinished.
 */
static void
use_map(SlWindow *window, SlEditor *editor)
{
  static const guint keys[] = {GDK_KEY_space,     GDK_KEY_space,  GDK_KEY_Return, GDK_KEY_Escape,
                               GDK_KEY_BackSpace, GDK_KEY_Delete, GDK_KEY_Left,   GDK_KEY_Up,
                               GDK_KEY_Right,     GDK_KEY_Down,   GDK_KEY_m,      GDK_KEY_s};
  static const char *const tools[] = {"select", "select", "buried", "aerial", "site", "house"};

  paint(window);

  SlMapView *map = any_widget(window, SL_TYPE_MAP_VIEW);
  if (!map)
    return;
  g_object_set(
      map, "tool",
      tools[below(sl_editor_alternative(editor)->nodes->len > 40 ? 2 : G_N_ELEMENTS(tools))], NULL);
  for (guint n = 1 + below(6); n > 0; n--) {
    const SlPlanPoint point = {below((guint)gtk_widget_get_width(GTK_WIDGET(map)) + 1),
                               below((guint)gtk_widget_get_height(GTK_WIDGET(map)) + 1)};
    const guint kind = below(10);

    if (kind < 5)
      sl_map_point_at(map, point, 0);
    if (kind < 4)
      sl_map_click(map, 0);
    else if (kind == 5)
      sl_map_zoom_at(map, below(2) ? 2 : 0.5, point);
    else if (kind > 5)
      sl_map_on_key(map, keys[below(G_N_ELEMENTS(keys))], 0, below(2) ? GDK_SHIFT_MASK : 0);
  }
}

/* By its key, or by its button in the header, which goes straight to the stack. */
static void
switch_page(SlWindow *window, SlEditor *editor)
{
  static const char *const pages[] = {"route", "compare", "protect", "report"};
  const char *page = pages[below(G_N_ELEMENTS(pages))];

  if (below(2))
    act_in_haste(window, keep(g_strconcat("pages.show::", page, NULL)));
  else
    gtk_stack_set_visible_child_name(sl_pages_stack(SL_PAGES(find_one(window, SL_TYPE_PAGES))),
                                     page);
}

/* The keys of the pages work whichever page is on show. */
static void
press_shortcut(SlWindow *window, SlEditor *editor)
{
  g_auto(GStrv) actions =
      gtk_application_list_action_descriptions(gtk_window_get_application(GTK_WINDOW(window)));
  g_autoptr(GPtrArray) usable = g_ptr_array_new();

  for (guint i = 0; actions[i]; i++)
    if (g_regex_match_simple("^(route|canvas|pages)\\.|^win\\.toggle-", actions[i], 0, 0))
      g_ptr_array_add(usable, actions[i]);
  act_in_haste(window, any_of(usable));
}

static void
change_alternatives(SlWindow *window, SlEditor *editor)
{
  static const char *const actions[] = {"route.duplicate-alternative",
                                        "route.duplicate-alternative",
                                        "route.delete-alternative",
                                        "pages.install-all::aerial",
                                        "win.undo",
                                        "win.undo",
                                        "win.redo"};

  act_in_haste(window, actions[below(G_N_ELEMENTS(actions))]);
}

static void
rename_alternative(SlWindow *window, SlEditor *editor)
{
  act_in_haste(window, "route.rename-alternative");

  GtkWidget *popover = find_one(window, GTK_TYPE_POPOVER);
  if (popover)
    edit_control(window, any_widget(popover, SL_TYPE_CONTROL));
}

static void
import_route(SlWindow *window, SlEditor *editor)
{
  sl_window_import(window, file_of("survey.csv", "Length (km),Type\n1.2,aerial\n0.3,buried\n"));
  wait_for_jobs();
  answer(window, "Import");
}

/* Either the plan, or one of the measures that are ranked in its place. */
static void
apply_plan(SlWindow *window, SlEditor *editor)
{
  g_autoptr(GPtrArray) offers = g_ptr_array_new();

  act(window, "pages.find-protection");
  wait_for_jobs();

  g_autoptr(GPtrArray) buttons = find_all(window, GTK_TYPE_BUTTON);
  for (guint i = 0; i < buttons->len; i++)
    if (g_regex_match_simple("^\n(Apply|Use\n)", words_in(buttons->pdata[i]), 0, 0))
      g_ptr_array_add(offers, buttons->pdata[i]);
  if (offers->len > 0)
    g_signal_emit_by_name(any_of(offers), "clicked");
}

/* Any tab, choice or button of the page, but for the window's own, which ask for files. */
static void
use_page(SlWindow *window, SlEditor *editor)
{
  leave_map(editor);

  GtkWidget *button = any_widget(find_one(window, SL_TYPE_PAGES), GTK_TYPE_BUTTON);
  const char *action = gtk_actionable_get_action_name(GTK_ACTIONABLE(button));

  if (below(2) || gtk_widget_get_ancestor(button, SL_TYPE_ROUTE_PAGE))
    edit_control(window, any_widget(window, SL_TYPE_CONTROL));
  else if (SL_IS_CHOOSER(button))
    choose_any(window, button);
  else if (gtk_widget_is_sensitive(button) && !(action && g_str_has_prefix(action, "win.")))
    g_signal_emit_by_name(button, "clicked");
}

static void
close_popovers(SlWindow *window)
{
  for (GtkWidget *popover = NULL; (popover = find_one(window, GTK_TYPE_POPOVER));)
    gtk_popover_popdown(GTK_POPOVER(popover));
}

/* The project changes behind the pages that are hidden. Jobs are often still running, and frames
 * still due, when the next action comes. */
static void
visit_pages(SlWindow *window, SlEditor *editor)
{
  enum { N_ACTIONS = 12, MOST_ALTERNATIVES = 4 };
  static void (*const kinds[])(SlWindow *, SlEditor *) = {switch_page,
                                                          switch_page,
                                                          switch_page,
                                                          press_shortcut,
                                                          press_shortcut,
                                                          change_alternatives,
                                                          change_alternatives,
                                                          change_alternatives,
                                                          rename_alternative,
                                                          import_route,
                                                          apply_plan,
                                                          use_page,
                                                          use_page,
                                                          use_page};

  for (int i = 0; i < N_ACTIONS; i++) {
    kinds[below(G_N_ELEMENTS(kinds))](window, editor);
    while (dialog_of(window))
      answer(window,
             strstr(words_in(dialog_of(window)), "Add Alternative") ? "Add Alternative" : "Close");
    close_popovers(window);
    assert_tabs_are_current(window);
    if (below(6) == 0)
      wait_for_jobs();
    if (below(2))
      paint(window);
  }
  while (sl_editor_project(editor)->alternatives->len > MOST_ALTERNATIVES)
    act(window, "route.delete-alternative");
  act(window, "pages.show::route");
  if (!find_one(window, SL_TYPE_INSPECTOR))
    act(window, "win.toggle-inspector");
}

static guint
setting(const char *variable, guint usual)
{
  return g_getenv(variable) ? (guint)g_ascii_strtoull(g_getenv(variable), NULL, 10) : usual;
}

static void
test_undo_restores_the_file(gconstpointer is_on_map)
{
  static void (*const kinds[])(SlWindow *, SlEditor *) = {
      change_selection, change_selection, run_command,  run_command, run_command, edit_field,
      edit_field,       edit_field,       press_button, rewire,      use_verdict};
  const guint n_actions = setting("STRIKELINE_ACTIONS", is_on_map ? 300 : 1700);
  const char *path = scratch("random.strikeline");
  SlWindow *window = new_window();
  guint n_steps = 0;

  random_source = g_rand_new_with_seed(setting("STRIKELINE_SEED", 47));
  act(window, "win.open-example::k47-iii-3");
  /* The planner would spend the usual ten seconds on most of the tangles that follow. */
  SL_SET(sl_editor_project(sl_window_editor(window))->study, time_limit_s, SL_VALUE_NUMBER(0.1));
  if (is_on_map) {
    act(window, "win.go-to-place");
    gtk_editable_set_text(any_widget(dialog_of(window), GTK_TYPE_ENTRY), "45°N 7°E");
    answer(window, "Go There");
    wait_for_jobs();
  }
  sl_window_save_as(window, path);

  SlEditor *editor = sl_window_editor(window);
  const char *first = contents_of(path);
  for (guint i = 0; i < n_actions; i++) {
    (is_on_map && below(3) == 0 ? use_map : kinds[below(G_N_ELEMENTS(kinds))])(window, editor);
    if (i % 50 == 0)
      visit_pages(window, editor);
    assert_opens(sl_editor_project(editor));
    if (i % 8 == 0)
      paint(window);
  }

  leave_map(editor);
  while (sl_document_redo_label(sl_editor_document(editor)))
    sl_editor_redo(editor);
  const char *last = text_of(sl_editor_project(editor));
  for (; sl_document_undo_label(sl_editor_document(editor)); n_steps++)
    sl_editor_undo(editor);
  if (is_on_map) { /* the first step put the line on the map, before it was saved */
    sl_editor_redo(editor);
    n_steps--;
  }
  g_assert_cmpuint(n_steps, >, n_actions / 5);
  g_test_message("%u clicks went to questions", n_answers);
  act(window, "win.save");
  g_assert_cmpstr(contents_of(path), ==, first);
  while (n_steps-- > 0)
    sl_editor_redo(editor);
  g_assert_cmpstr(text_of(sl_editor_project(editor)), ==, last);
  g_rand_free(random_source);
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_data_func("/random-edits/side-view", GINT_TO_POINTER(FALSE),
                       test_undo_restores_the_file);
  g_test_add_data_func("/random-edits/map", GINT_TO_POINTER(TRUE), test_undo_restores_the_file);
  return g_test_run();
}
