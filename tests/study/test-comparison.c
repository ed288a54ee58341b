#include "document/edit.h"
#include "model/describe.h"
#include "model/number.h"
#include "study/comparison.h"
#include "study/crossing.h"
#include "study/sensitivity.h"
#include "support/generate.h"
#include "support/support.h"

#define LINE                                                                                       \
  "'region':{'ground_flash_density':4,'soil_resistivity_ohm_m':100},'cables':[{'id':'c'}]"

static SlComparison *
compare(const SlProject *project)
{
  SlComparison *comparison = sl_comparison_new(project->alternatives, project->methods, NULL);
  g_test_queue_destroy((GDestroyNotify)sl_comparison_free, comparison);
  return comparison;
}

static void
test_costs(void)
{
  const SlProject *project = chain(
      LINE ",'prices':{'aerial_per_m':8,'buried_per_m':20,'steel_tube_per_m':5,'spd_per_conductor':"
           "7,'repair_aerial':400,'repair_buried':1000,'life_years':20,'interest_percent':5}",
      "", AERIAL(1000, "c"), "'spd':{}", BURIED(500, "c") ",'protection':{'measure':'steel_tube'}",
      "", NULL);
  const SlCosts costs = ((SlCompared *)compare(project)->sides->pdata[0])->costs;
  /* K.47 eq. 4 and 5 with C_d = 1, D = 3 H and D = 0.482 √ρ; any flash damages this cable. */
  const double aerial = 2 * 4 * 1000 * 18 * 1e-6, buried = 2 * 4 * 500 * 4.82 * 2.5 * 1e-6 * 0.01;

  assert_close(costs.build, 8000 + 10000);
  assert_close(costs.protection, 500 * 5 + 4 * 7);
  assert_within(costs.damages_a_year, aerial + buried, 1e-4);
  assert_within(costs.repairs_a_year, 400 * aerial + 1000 * buried, 1e-4);
  assert_within(costs.total_a_year, (18000 + 2528) * 0.0802426 + costs.repairs_a_year, 1e-6);
  assert_close(sl_annuity_factor(0, 25), 0.04);
}

static void
test_no_price_is_invented(void)
{
  const SlComparison *comparison =
      compare(chain(LINE ",'prices':{'aerial_per_m':8}", "", AERIAL(1000, "c"), "", NULL));
  const SlCosts costs = ((SlCompared *)comparison->sides->pdata[0])->costs;

  assert_close(costs.build, 8000);
  g_assert_true(isnan(costs.repairs_a_year) && isnan(costs.total_a_year));
  assert_contains(keep(sl_comparison_cost_note(comparison)),
                  ": One repair, aerial; Life; Interest rate.");
}

static const char *
differences_text(const SlAlternative *a, const SlAlternative *b)
{
  g_autoptr(SlNetwork) first = sl_network_new(a), second = sl_network_new(b);
  g_autoptr(GArray) all = sl_differences(first, second),
                    merged = sl_differences_merged(all, second);
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < merged->len; i++) {
    const SlDifference *d = &g_array_index(merged, SlDifference, i);
    g_string_append_printf(text, "%s|%s|%s|%s\n", d->place, d->label, d->before, d->after);
  }
  g_string_replace(text, "\u00a0", " ", 0);
  return keep(g_string_free(text, FALSE));
}

static void
test_differences(void)
{
  const SlProject *project = example("k47-iii-3");
  g_autoptr(SlAlternative) copy = sl_alternative_copy(first_of(project));
  SlSection *drop = copy->sections->pdata[2];

  g_assert_cmpstr(differences_text(first_of(project), project->alternatives->pdata[1]), ==,
                  "Section E/P, Section P/CD|Protection|None|1 shield wire\n");
  SL_SET(drop, height_m, SL_VALUE_NUMBER(6));
  SL_SET(drop, locked, SL_VALUE_NUMBER(TRUE));
  SL_SET(drop, from, SL_VALUE_RECORD(copy->nodes->pdata[3]));
  SL_SET(drop, to, SL_VALUE_RECORD(copy->nodes->pdata[2]));
  g_assert_cmpstr(differences_text(first_of(project), copy), ==, "");
  SL_SET(drop->from->structure, height_m, SL_VALUE_NUMBER(9));
  g_assert_cmpstr(differences_text(first_of(project), copy), ==,
                  "Customer S|Structure: Height|6 m|9 m\n");
  sl_record_free(sl_record_steal(&copy->record, SL_FIELD_OF(copy, sections), 2));
  assert_contains(differences_text(first_of(project), copy),
                  "Section CD/S|Section|400 m, Aerial, Unshielded, 2 pairs|None\n");
}

/* Whatever input of a section or node moves a result must be listed. */
static void
test_no_difference_is_missed(void)
{
  guint n_moved = 0;

  for (guint seed = 0; seed < 600; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 4, PLAUSIBLE);
    g_autoptr(SlAlternative) copy = sl_alternative_copy(first_of(project));
    const SlNode *node = copy->nodes->pdata[0];
    const SlSection *section = copy->sections->len ? copy->sections->pdata[0] : NULL;
    SlRecord *const records[] = {(SlRecord *)node, (SlRecord *)node->structure, (SlRecord *)section,
                                 section ? (SlRecord *)section->protection : NULL};
    SlRecord *record = records[seed % 4];
    if (!record)
      continue;

    const SlField *field =
        &sl_schema(record->kind)
             ->fields[g_rand_int_range(random, 0, (int)sl_schema(record->kind)->n_fields)];
    if ((field->flags & SL_FIELD_NO_FORM) || field->type == SL_FIELD_LIST ||
        field->type == SL_FIELD_REFERENCE)
      continue;
    sl_record_set(record, field, random_value(random, field, PLAUSIBLE));

    g_autoptr(SlAssessment) a = sl_assess(first_of(project), SL_ALL_METHODS),
                            b = sl_assess(copy, SL_ALL_METHODS);
    const SlCriterion *x = sl_assessment_worst(a, NULL), *y = sl_assessment_worst(b, NULL);
    if (x && y && islessgreater(x->value, y->value)) {
      n_moved++;
      g_assert_cmpstr(differences_text(first_of(project), copy), !=, "");
    }
  }
  g_assert_cmpuint(n_moved, >, 15);
}

static void
test_all_aerial(void)
{
  const SlProject *project = example("k47-iii-3");
  g_autoptr(SlNetwork) network = sl_network_new(project->alternatives->pdata[1]);
  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(SlAlternative) aerial = sl_alternative_installed(network, NULL, SL_AERIAL, dropped);

  g_assert_cmpstr(aerial->name, ==, "All aerial");
  g_assert_cmpuint(dropped->len, ==, 2);
  g_assert_cmpstr(dropped->pdata[0], ==, "Section E/P: 1 shield wire");
  /* No cable here has a supporting wire, so every flash damages: eq. 4, and the two structures. */
  assert_within(criterion_of(aerial, "R_d")->value, 2 * 5 * 4300 * 18 * 1e-6 * 2e-3, 0.03);
}

static void
test_baseline_follows_a_new_name(void)
{
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(example("k47-iii-3")));
  const SlProject *project = sl_document_project(document);
  const SlAlternative *second = project->alternatives->pdata[1];

  sl_edit_set(document, &project->study->record, SL_FIELD_OF(project->study, baseline),
              SL_VALUE_TEXT("One shield wire"));
  sl_edit_set(document, &second->record, SL_FIELD_OF(second, name), SL_VALUE_TEXT("B"));
  g_autoptr(SlComparison) comparison = sl_comparison_new(project->alternatives, SL_K47, NULL);
  g_assert_cmpstr(comparison->baseline->name, ==, "B");
}

/* Unshielded: 18 × 2e-3 aerial equals 2.5 × D × 3e-3 buried at D = 4.8 m, which is 0.482 √ρ. */
static void
test_crossing(void)
{
  const SlCrossing crossing =
      sl_crossing(section_of(chain(LINE, "", AERIAL(1000, "c"), "", NULL), "s1"));

  assert_close(crossing.soil_ohm_m[0], 10);
  assert_close(crossing.soil_ohm_m[SL_CROSSING_POINTS - 1], 10000);
  g_assert_cmpuint(crossing.n_crossings, ==, 1);
  assert_within(crossing.crossings_ohm_m[0], pow(4.8 / 0.482, 2), 1e-6);
  assert_close(crossing.own_risk[SL_AERIAL], 2 * 4 * 1000 * 18 * 1e-6 * 2e-3);
  assert_contains(keep(sl_crossing_words(&crossing)), "Aerial is the safer above 99.2");
}

static void
test_sensitivity(void)
{
  SlProject *project = example("k47-iii-3");
  const char *before = text_of(project);
  g_autoptr(SlSensitivity) sensitivity =
      sl_sensitivity_new(first_of(project), sl_method(SL_METHOD_K47), NULL, NULL);
  const SlSwing *storms = &g_array_index(sensitivity->swings, SlSwing, 0), *soil = storms + 1;

  g_assert_cmpstr(text_of(project), ==, before);
  assert_within(storms->at_most, 2 * 1.319e-3, 1e-3);
  assert_within(storms->break_even, 50 / 1.319, 1e-3);
  g_assert_cmpstr(keep(sl_swing_words(sensitivity, storms)), ==,
                  "Tolerable up to 37.9 thunderstorm days");
  SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_NUMBER(soil->break_even));
  assert_within(criterion_of(first_of(project), "R_d")->value, 1e-3, 1e-4);
  g_assert_cmpint(criterion_of(first_of(project), "R_d")->verdict, ==, SL_TOLERABLE);
}

/* At a hundredth of its length the fibre no longer breaks the ring, which then has no path. */
static void
test_sensitivity_outlasts_its_criterion(void)
{
  const SlProject *project =
      parse("{'strikeline':1,'region':{'thunderstorm_days':60},'methods':['iec61663'],"
            "'cables':[{'id':'copper'},{'id':'fibre','fibre_type':'D'}],'alternatives':[{'nodes':["
            "{'id':'a'},{'id':'b'," HOUSE(
                "customer", "") "}],'sections':["
                                "{'id':'s1','from':'a','to':'b'," BURIED(
                                    600, "fibre") "},"
                                                  "{'id':'s2','from':'a','to':'b'," BURIED(
                                                      1, "copper") "}]}]}");
  const SlCriterion *now = criterion_of(first_of(project), "R_p2");
  g_autoptr(SlSensitivity) sensitivity =
      sl_sensitivity_new(first_of(project), sl_method(SL_METHOD_IEC), now->type, NULL);
  guint n_lengths = 0;

  g_assert_cmpint(now->verdict, ==, SL_TOLERABLE);
  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    if (g_str_equal(swing->key, "length")) {
      g_assert_false(swing->break_even < swing->entered);
      n_lengths++;
    }
  }
  g_assert_cmpuint(n_lengths, ==, 1);
}

static void
test_amounts(void)
{
  g_assert_cmpstr(sl_number_amount(4800).text, ==, "4800");
  g_assert_cmpstr(sl_number_amount(1234567.891).text, ==, "1\u00a0234\u00a0567.89");
  g_assert_cmpstr(sl_number_amount(0.5).text, ==, "0.50");
  g_assert_cmpstr(sl_number_amount(0).text, ==, "0");
  g_assert_cmpstr(sl_number_amount(99.999).text, ==, "100");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/comparison/costs", test_costs);
  g_test_add_func("/comparison/no-price-is-invented", test_no_price_is_invented);
  g_test_add_func("/comparison/differences", test_differences);
  g_test_add_func("/comparison/no-difference-is-missed", test_no_difference_is_missed);
  g_test_add_func("/comparison/all-aerial", test_all_aerial);
  g_test_add_func("/comparison/baseline-follows-a-new-name", test_baseline_follows_a_new_name);
  g_test_add_func("/comparison/crossing", test_crossing);
  g_test_add_func("/comparison/sensitivity", test_sensitivity);
  g_test_add_func("/comparison/sensitivity-outlasts-its-criterion",
                  test_sensitivity_outlasts_its_criterion);
  g_test_add_func("/comparison/amounts", test_amounts);
  return g_test_run();
}
