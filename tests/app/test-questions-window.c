/* The verdict's card: what it asks, what it leaves out, and that it is never green too soon. */
#include "app/driver.h"
#include "app/fields/entry.h"
#include "app/fields/list-editor.h"
#include "app/inspector/stretch-summary.h"
#include "app/inspector/working-list.h"
#include "app/results/missing-input.h"
#include "app/results/question-card.h"
#include "app/results/verdict.h"
#include "app/route/tabs.h"
#include "document/template.h"
#include "support/generate.h"

#define CABLES                                                                                     \
  "'cables':[{'id':'wire','pairs':2},{'id':'glass','fibre_type':'A'},"                             \
  "{'id':'steel','pairs':50,'sheath_resistance_ohm_km':2.9,'armour_resistance_ohm_km':1.7}]"
#define K47_AT_50_DAYS "'methods':['k47'],'region':{'thunderstorm_days':50}," CABLES
#define EXCHANGE HOUSE("exchange", "")
#define CUSTOMER HOUSE("customer", "")

static SlWindow *
show(const SlProject *project)
{
  SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(project));

  paint(window);
  return window;
}

static const SlProject *
project_in(SlWindow *window)
{
  return sl_editor_project(sl_window_editor(window));
}

static SlVerdict
verdict_in(SlWindow *window)
{
  return sl_editor_assessment(sl_window_editor(window))->verdict;
}

static GtkWidget *
card_of(SlWindow *window)
{
  return find_one(window, SL_TYPE_QUESTION_CARD);
}

static const char *
verdict_words(SlWindow *window)
{
  return words_in(find_one(window, SL_TYPE_VERDICT_VIEW));
}

static void
type_on_card(SlWindow *window, const char *text)
{
  GtkWidget *entry = find_one(card_of(window), SL_TYPE_ENTRY);

  sl_entry_type(SL_ENTRY(entry), text);
  g_signal_emit_by_name(find_one(entry, GTK_TYPE_ENTRY), "activate");
  settle();
}

static SlProject *
buried_line(void)
{
  return chain(K47_AT_50_DAYS, EXCHANGE, BURIED(4500, "steel"), CUSTOMER, NULL);
}

static void
test_soil_by_kind(void)
{
  SlWindow *window = show(buried_line());

  assert_contains(words_in(card_of(window)), "What is the ground like?");
  press(card_of(window), "Clay or Loam");
  g_assert_cmpfloat(project_in(window)->region->soil_resistivity_ohm_m, ==, 150);
  g_assert_cmpint(verdict_in(window), ==, SL_TOLERABLE);
  g_assert_null(card_of(window));
  act(window, "win.undo");
  g_assert_cmpstr(text_of(project_in(window)), ==, text_of(buried_line()));
  press(card_of(window), "Stony or Rock");
  assert_contains(verdict_words(window), "\nProtection needed");
}

/* The break-even is given in tens. */
static void
test_soil_as_typed(void)
{
  SlWindow *window = show(buried_line());
  const char *lead = "The line passes up to ", *words = words_in(card_of(window));

  assert_contains(words, lead);
  g_assert_null(strstr(words, "other guesses"));

  const double break_even = g_ascii_strtod(strstr(words, lead) + strlen(lead), NULL);
  type_on_card(window, keep(g_strdup_printf("%g", break_even)));
  g_assert_cmpint(verdict_in(window), ==, SL_TOLERABLE);
  act(window, "win.undo");
  type_on_card(window, keep(g_strdup_printf("%g", break_even + 10)));
  g_assert_cmpint(verdict_in(window), ==, SL_EXCEEDED);
  g_assert_null(card_of(window));
}

static void
test_button_overrules_typing(void)
{
  SlWindow *window = show(buried_line());
  SlDocument *document = sl_editor_document(sl_window_editor(window));

  sl_entry_type(SL_ENTRY(find_one(card_of(window), SL_TYPE_ENTRY)), "2000");
  while (!sl_document_is_in_transaction(document))
    g_main_context_iteration(NULL, TRUE);
  press(card_of(window), "Marsh");
  paint(window);
  g_assert_cmpfloat(project_in(window)->region->soil_resistivity_ohm_m, ==, 30);
  act(window, "win.undo");
  g_assert_null(sl_document_undo_label(document));
}

static void
test_nothing_is_asked_in_vain(void)
{
  SlWindow *window = show(chain(K47_AT_50_DAYS, EXCHANGE, BURIED(500, "steel"), CUSTOMER, NULL));

  assert_contains(verdict_words(window), "\nTolerable  ");
  g_assert_null(card_of(window));

  window = show(chain(CABLES, EXCHANGE, AERIAL(5000, "glass"), CUSTOMER, NULL));
  assert_contains(verdict_words(window), "\nTolerable  ");
  g_assert_null(card_of(window));
  g_assert_null(find_one(window, SL_TYPE_MISSING_INPUT));
}

static void
test_several_questions(void)
{
  SlWindow *window =
      show(chain(K47_AT_50_DAYS, EXCHANGE, BURIED(2250, "steel") ",'cable_assumed':true", "",
                 BURIED(2250, "steel") ",'cable_assumed':true", CUSTOMER, NULL));

  assert_contains(words_in(card_of(window)), "Which cable is laid");
  assert_contains(words_in(card_of(window)), "Assumed: “Armoured");
  press(card_of(window), "1 of 2");
  assert_contains(words_in(card_of(window)), "What is the ground like?");
  assert_contains(words_in(card_of(window)), "That takes the other guesses as assumed.");
  press(card_of(window), "2 of 2");
  press(card_of(window), "Select Them");
  g_assert_cmpuint(sl_editor_selection(sl_window_editor(window))->len, ==, 2);

  press(card_of(window), "Armoured");
  press(find_one(window, GTK_TYPE_POPOVER), "Fibre A");
  g_assert_cmpstr(section_of(project_in(window), "s1")->cable->id, ==, "glass");
  g_assert_cmpstr(section_of(project_in(window), "s2")->cable->id, ==, "glass");
  g_assert_cmpint(verdict_in(window), ==, SL_TOLERABLE);
  act(window, "win.undo");
  press(card_of(window), "As Assumed");
  assert_contains(words_in(card_of(window)), "What is the ground like?");
  g_assert_null(strstr(words_in(card_of(window)), " of "));
}

/* A thunderstorm day gives 0.1 flashes per km² on 3000 m × 6 × 6 m, and each costs 2 × 10⁻³. That
 * is 2.16 × 10⁻⁵ a day, and 10⁻³ is reached at 46.3 days. */
static void
test_storm_days(void)
{
  SlWindow *window =
      show(chain("'methods':['k47','k25']," CABLES, "", AERIAL(3000, "wire"), "", NULL));

  assert_contains(verdict_words(window), "The line passes up to 46 thunderstorm days a year.");
  press(window, "K.25");
  assert_contains(verdict_words(window), "The line passes up to 46 thunderstorm days a year.");
}

static void
test_question_under_any_method(void)
{
  SlWindow *window = show(buried_line());

  press(window, "K.25");
  assert_contains(verdict_words(window), "The line has no verdict yet");
  assert_contains(words_in(card_of(window)), "What is the ground like?");
}

static gboolean
has_green_value(SlWindow *window)
{
  g_autoptr(GPtrArray) labels = find_all(window, GTK_TYPE_LABEL);

  for (guint i = 0; i < labels->len; i++)
    if (gtk_widget_has_css_class(labels->pdata[i], "verdict-value"))
      return gtk_widget_has_css_class(labels->pdata[i], "success");
  return FALSE;
}

/* R_d of the line itself is 5 × 2500 m × 36 m × 2 × 10⁻³ = 9 × 10⁻⁴, but surges fail it. */
static void
test_never_green_in_vain(void)
{
  SlWindow *window =
      show(chain("'region':{'thunderstorm_days':50,'soil_resistivity_ohm_m':400}," CABLES, EXCHANGE,
                 AERIAL(2500, "wire"), CUSTOMER, NULL));

  assert_contains(verdict_words(window), "\nProtection needed");
  press(window, "Rd = ");
  g_assert_cmpint(sl_editor_criterion(sl_window_editor(window))->verdict, ==, SL_TOLERABLE);
  g_assert_false(has_green_value(window));
  g_assert_null(strstr(verdict_words(window), "\nTolerable"));
  assert_contains(verdict_words(window), "\nRtotal = ");
  press(window, "The line needs protection");
  assert_contains(verdict_words(window), "\nProtection needed");

  select_id(window, "s1");
  choose(window, SL_KIND_SECTION, "cable", "Fibre A");
  g_assert_true(has_green_value(window));
}

static void
test_scope(void)
{
  SlWindow *window = show(chain(K47_AT_50_DAYS, EXCHANGE, BURIED(500, "steel"), CUSTOMER, NULL));
  const char *scope = "Tolerable for direct flashes. Induced surges were not assessed.";
  GtkWidget *tab = find_one(find_one(window, SL_TYPE_TABS), GTK_TYPE_TOGGLE_BUTTON);

  assert_contains(verdict_words(window), scope);
  assert_contains(gtk_widget_get_tooltip_text(tab), scope);
  press(window, "IEC 61663-2");
  g_assert_null(strstr(verdict_words(window), "Induced surges were not assessed."));
}

/* Each street is tolerable as it is assumed, and its cable decides. */
static void
test_large_network(void)
{
  SlProject *project = keep_project(streets_project(2, 120, SL_K47));
  const GPtrArray *sections = first_of(project)->sections;

  SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_NUMBER(100));
  for (guint i = 0; i < sections->len; i++) {
    SlSection *section = sections->pdata[i];
    SL_SET(section, installation, SL_VALUE_CHOICE(SL_BURIED));
    SL_SET(section, cable, SL_VALUE_RECORD(sl_list_find(project->cables, "lead-400")));
    SL_SET(section, cable_assumed, SL_VALUE_NUMBER(TRUE));
    SL_SET(section, installation_assumed, SL_VALUE_NUMBER(TRUE));
  }

  SlWindow *window = show(project);
  settle();
  wait_for_jobs();
  assert_contains(words_in(card_of(window)), "on poles or buried");

  /* The question of a project that has changed since is neither shown nor answered. */
  act_in_haste(window, "route.duplicate-alternative");
  g_assert_null(find_one(card_of(window), GTK_TYPE_BUTTON));
  settle();
  act_in_haste(window, "win.undo");
  g_assert_null(find_one(card_of(window), GTK_TYPE_BUTTON));
  settle();
  wait_for_jobs();
  wait_for_jobs();
  press(card_of(window), "Buried");
  for (guint i = 0; i < sections->len; i++)
    g_assert_false(
        ((SlSection *)first_of(project_in(window))->sections->pdata[i])->installation_assumed);
  act(window, "win.undo");
  g_assert_cmpstr(text_of(project_in(window)), ==, text_of(project));
}

static void
test_no_other_services(void)
{
  SlWindow *window = show(chain(
      "'methods':['k39'],'region':{'thunderstorm_days':35,'soil_resistivity_ohm_m':400}," CABLES,
      "'structure':{'role':'remote','length_m':2,'width_m':1,'height_m':1}", AERIAL(3000, "glass"),
      "", NULL));

  press(card_of(window), "Select It");

  GtkCheckButton *none =
      GTK_CHECK_BUTTON(find_one(find_one(window, SL_TYPE_LIST_EDITOR), GTK_TYPE_CHECK_BUTTON));
  g_assert_false(gtk_check_button_get_active(none));
  press(card_of(window), "Nothing Else Enters");
  g_assert_true(gtk_check_button_get_active(none));
  assert_contains(text_of(project_in(window)), "\"other_services\": []");
  gtk_check_button_set_active(none, FALSE);
  assert_contains(words_in(card_of(window)), "Does a power line enter");
}

static void
test_off_the_worst_way(void)
{
  SlWindow *window = show(example("district"));
  SlEditor *editor = sl_window_editor(window);
  const SlProject *project = project_in(window);
  g_autoptr(GPtrArray) drops = g_ptr_array_new();

  for (guint i = 0; i < first_of(project)->sections->len; i++) {
    SlSection *section = first_of(project)->sections->pdata[i];
    if (g_str_equal(section->to->id, "North4xh2") || g_str_equal(section->to->id, "North4xh3"))
      g_ptr_array_add(drops, section);
  }
  sl_editor_select(editor, drops->pdata[0]);
  paint(window);
  assert_contains(words_in(find_one(window, SL_TYPE_WORKING_LIST)), "not on the subscriber’s line");
  g_assert_cmpfloat(sl_editor_overlay(editor)->section_shares[((SlRecord *)drops->pdata[0])->index],
                    ==, 0);
  g_assert_cmpfloat(
      sl_editor_map_overlay(editor)->section_shares[((SlRecord *)drops->pdata[0])->index], >, 0);
  press(find_one(window, SL_TYPE_WORKING_LIST), "Flashes");
  g_assert_nonnull(dialog_of(window));
  gtk_window_destroy(GTK_WINDOW(dialog_of(window)));

  sl_editor_select_many(editor, drops);
  paint(window);
  assert_contains(words_in(find_one(window, SL_TYPE_STRETCH_SUMMARY)), "\n1 of 12\nDamages\n");
  assert_contains(words_in(find_one(window, SL_TYPE_STRETCH_SUMMARY)),
                  "not on the subscriber’s line");
}

/* A template knows what it has drawn. It cannot know the ground. */
static void
test_templates_guess_only_the_soil(void)
{
  for (guint i = 0; sl_template(i); i++) {
    g_autoptr(SlProject) project = sl_template_build(sl_template(i)->id);
    g_autoptr(SlNetwork) network = sl_network_new(first_of(project));
    g_autoptr(SlGuesses) guesses = sl_guesses_find(network, project->methods);

    g_test_message("%s", sl_template(i)->id);
    g_assert_cmphex(guesses->open & ~SL_GUESS_BIT(SL_GUESS_SOIL), ==, 0);
    g_assert_cmpint(SL_GIVEN(project, methods), ==, (project->methods & SL_K39) != 0);
  }
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_func("/questions/soil-by-kind", test_soil_by_kind);
  g_test_add_func("/questions/soil-as-typed", test_soil_as_typed);
  g_test_add_func("/questions/button-overrules-typing", test_button_overrules_typing);
  g_test_add_func("/questions/nothing-is-asked-in-vain", test_nothing_is_asked_in_vain);
  g_test_add_func("/questions/several", test_several_questions);
  g_test_add_func("/questions/storm-days", test_storm_days);
  g_test_add_func("/questions/under-any-method", test_question_under_any_method);
  g_test_add_func("/questions/never-green-in-vain", test_never_green_in_vain);
  g_test_add_func("/questions/scope", test_scope);
  g_test_add_func("/questions/large-network", test_large_network);
  g_test_add_func("/questions/no-other-services", test_no_other_services);
  g_test_add_func("/questions/off-the-worst-way", test_off_the_worst_way);
  g_test_add_func("/questions/templates-guess-only-the-soil", test_templates_guess_only_the_soil);
  return g_test_run();
}
