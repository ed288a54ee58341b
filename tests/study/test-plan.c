#include "methods/k39/inputs.h"
#include "methods/k47/inputs.h"
#include "study/plan/planner.h"
#include "support/generate.h"
#include "support/support.h"

static void
price(SlProject *project, const char *key, double amount)
{
  sl_record_set(&project->prices->record, sl_schema_find(SL_KIND_PRICES, key),
                SL_VALUE_NUMBER(amount));
}

static SlProposal *
find(const SlProject *project)
{
  g_autoptr(GError) error = NULL;
  SlProposal *proposal =
      sl_find_protection(first_of(project), project->methods, TRUE, NULL, &error);

  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)sl_proposal_free, proposal);
  return proposal;
}

static SlPlanned *
carry_out(const SlProject *project, const SlProposal *proposal)
{
  SlPlanned *planned = sl_planned_new(first_of(project), proposal->plan.changes, project->methods);
  g_test_queue_destroy((GDestroyNotify)sl_planned_free, planned);
  return planned;
}

static const char *
refusal(const SlProject *project)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(sl_find_protection(first_of(project), project->methods, FALSE, NULL, &error));
  return keep(g_strdup(error->message));
}

/* III.3 is 0.319e-3 over. A wire saves 0.251e-3 on the first section and 0.326e-3 on the second. */
static void
test_rural_line(void)
{
  SlProject *project = example("k47-iii-3");

  price(project, "shield_wire_per_m", 2);
  price(project, "steel_tube_per_m", 20);
  const SlProposal *proposal = find(project);
  g_assert_true(proposal->is_optimal);
  assert_close(carry_out(project, proposal)->bill->cost, 2400 * 2);

  SL_SET(section_of(project, "s2"), locked, SL_VALUE_NUMBER(TRUE));
  assert_close(find(project)->plan.score.cost, 1500 * 2 * 2);
  SL_SET(project->study->allow, shield_wires, SL_VALUE_NUMBER(FALSE));
  assert_close(find(project)->plan.score.cost, 1500 * 20);
}

static void
test_what_is_in_place_is_free(void)
{
  SlProject *project = example("k47-iii-3");

  sl_record_free(sl_record_steal(&project->record, SL_FIELD_OF(project, alternatives), 0));
  price(project, "shield_wire_per_m", 2);
  g_assert_cmpuint(find(project)->plan.changes->len, ==, 0);
  SL_SET(sl_k47_options(project), tolerable_risk, SL_VALUE_NUMBER(0.7e-3));
  const SlPlanned *planned = carry_out(project, find(project));
  assert_close(planned->bill->cost, 1500 * 2);
  g_assert_cmpint(((SlSection *)planned->alternative->sections->pdata[0])->protection->wires, ==,
                  2);
}

static void
test_part_of_a_section(void)
{
  SlProject *project = chain(
      "'methods':['k47'],'region':{'ground_flash_density':5},'cables':[{'id':'c'}],'prices':{'"
      "steel_tube_per_m':10},'study':{'partial_sections':true}",
      "", BURIED(10000, "c"), "", NULL);
  const double risk = criterion_of(first_of(project), "R_d")->value;
  const SlPlanned *planned = carry_out(project, find(project));

  /* A tube leaves a hundredth of the risk of the length that it covers. */
  assert_close(planned->bill->cost, 10 * ceil(10000 * (1 - 1e-3 / risk) / 0.99));
  g_assert_cmpuint(planned->alternative->sections->len, ==, 2);
  /* Never less than L_p = 2.5 √400. */
  SL_SET(sl_k47_options(project), tolerable_risk, SL_VALUE_NUMBER(risk * 0.9999));
  assert_close(find(project)->plan.score.cost, 10 * 50);
}

static void
test_no_prices(void)
{
  const SlProposal *proposal = find(example("k47-iii-3"));
  const SlRanked *best = &g_array_index(proposal->ranking, SlRanked, 0);

  g_assert_false(proposal->is_optimal);
  g_assert_cmpstr(best->label, ==, "Steel tube");
  g_assert_cmpstr(best->place, ==, "Section E/P");
  /* A tube has K_p = 0.01, and the section has N_L p L_b with the factors of figures.tsv. */
  assert_within(best->removed, 0.99 * 0.2846 * 0.7151 * 3e-3, 2e-3);
}

static void
test_nothing_is_enough(void)
{
  SlProject *project = example("k47-iii-3");

  price(project, "bury_per_m", 1);
  price(project, "spd_per_conductor", 1);
  SL_SET(section_of(project, "s1"), locked, SL_VALUE_NUMBER(TRUE));
  const SlProposal *proposal = find(project);
  g_autoptr(GPtrArray) obstacles = sl_planned_obstacles(carry_out(project, proposal));
  g_assert_cmpstr(sl_proposal_heading(proposal), ==, "Nothing on offer is enough");
  g_assert_cmpuint(proposal->plan.changes->len, >, 0);
  assert_contains(obstacles->pdata[0], "Section E/P");
  assert_contains(obstacles->pdata[0], "It is locked");
}

static void
test_measures_in_buildings(void)
{
  SlProject *people = example("k89-i"), *site = example("k39-i");

  price(people, "spd_per_conductor", 10);
  price(people, "service_spds", 300);
  price(people, "lps_iv", 5000);
  price(people, "fire_manual", 100);
  const SlPlanned *planned = carry_out(people, find(people));
  g_assert_cmpint(planned->assessment->verdict, ==, SL_TOLERABLE);
  g_assert_cmpfloat(planned->bill->cost, <, 5000);

  price(site, "spd_per_conductor", 1);
  price(site, "service_spds", 300);
  price(site, "isolation_transformer", 900);
  price(site, "bonding_k27", 400);
  price(site, "installation_iec62305", 2000);
  price(site, "lps_iv", 5000);
  SL_SET(sl_k39_options(site), tolerable_damage, SL_VALUE_NUMBER(0.02));
  SL_SET(sl_k39_options(site), tolerable_service, SL_VALUE_NUMBER(2e-4));
  g_assert_cmpint(carry_out(site, find(site))->assessment->verdict, ==, SL_TOLERABLE);
}

static void
test_spds_against_surges(void)
{
  SlProject *project = example("iec61663-f-2-1-2");

  price(project, "spd_per_conductor", 5);
  const SlPlanned *planned = carry_out(project, find(project));
  g_assert_cmpint(planned->assessment->verdict, ==, SL_TOLERABLE);
  g_assert_cmpuint(planned->bill->items->len, >, 0);
}

static void
test_long_run_of_structures(void)
{
  g_autoptr(SlProject) project = regular_project(120, 1, SL_K47);
  const GPtrArray *nodes = first_of(project)->nodes;

  for (guint i = 1; i < nodes->len; i++) {
    SL_SET((SlNode *)nodes->pdata[i], structure,
           SL_VALUE_RECORD(sl_record_copy(&((SlNode *)nodes->pdata[0])->structure->record)));
    SL_SET((SlSection *)first_of(project)->sections->pdata[i - 1], installation,
           SL_VALUE_CHOICE(SL_AERIAL));
    SL_SET((SlSection *)first_of(project)->sections->pdata[i - 1], cable,
           SL_VALUE_RECORD(project->cables->pdata[0]));
  }
  price(project, "bury_per_m", 3);
  price(project, "steel_tube_per_m", 7);
  SL_SET(sl_k47_options(project), tolerable_risk,
         SL_VALUE_NUMBER(criterion_of(first_of(project), "R_d")->value * 0.7));
  const SlProposal *proposal = find(project);
  g_assert_true(proposal->plan.score.is_tolerable);
  g_assert_cmpfloat(proposal->least_cost, <=, proposal->plan.score.cost);
  g_assert_cmpfloat(proposal->least_cost, >=, 0.98 * proposal->plan.score.cost);
}

static void
test_refusals(void)
{
  SlProject *project = example("k47-iii-3");
  SlProgress progress = {0};

  price(project, "shield_wire_per_m", 2);
  sl_progress_cancel(&progress);
  g_assert_null(sl_find_protection(first_of(project), SL_K47, TRUE, &progress, NULL));
  SL_SET(project->study, goal, SL_VALUE_CHOICE(SL_GOAL_BUDGET));
  assert_contains(refusal(project), "Enter the budget");
  SL_SET(project->study, budget, SL_VALUE_NUMBER(2999));
  assert_contains(refusal(project), "2999 buys nothing: the cheapest measure costs 3000");
  SL_SET(project->study, budget, SL_VALUE_NUMBER(3000));
  assert_close(find(project)->plan.score.cost, 3000);
  SL_SET(project->region, storms.thunderstorm_days, SL_VALUE_UNSET);
  assert_contains(refusal(project), "thunderstorm days");
  SL_SET(project, methods, SL_VALUE_CHOICE(SL_K25));
  assert_contains(refusal(project), "None of the chosen methods applies");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/plan/rural-line", test_rural_line);
  g_test_add_func("/plan/what-is-in-place-is-free", test_what_is_in_place_is_free);
  g_test_add_func("/plan/part-of-a-section", test_part_of_a_section);
  g_test_add_func("/plan/no-prices", test_no_prices);
  g_test_add_func("/plan/nothing-is-enough", test_nothing_is_enough);
  g_test_add_func("/plan/measures-in-buildings", test_measures_in_buildings);
  g_test_add_func("/plan/spds-against-surges", test_spds_against_surges);
  g_test_add_func("/plan/long-run-of-structures", test_long_run_of_structures);
  g_test_add_func("/plan/refusals", test_refusals);
  return g_test_run();
}
