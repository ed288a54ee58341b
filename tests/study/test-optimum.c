/* The planner against trying every plan. */
#include "methods/k25/inputs.h"
#include "methods/k47/inputs.h"
#include "risk/laws.h"
#include "study/exhaustive.h"
#include "study/plan/planner.h"
#include "support/generate.h"
#include "support/support.h"

typedef struct {
  SlMethodSet methods;
  guint n_seeds;
  int most_sections;
  int shortest_m, longest_m;
  const char *options;
  gboolean is_tried_as_long;
} Family;

static void
append_price(GString *json, GRand *random, const char *key, double most, double chance)
{
  if (g_rand_double(random) < chance)
    g_string_append_printf(json, ",'%s':%d.5", key, g_rand_int_range(random, 0, (int)most));
}

/* Chains, stars and rings, with tall structures at most nodes so that they are coupled. */
static SlProject *
small_project(GRand *random, const Family *family, int n_sections)
{
  const gboolean is_fibre = family->methods == SL_K25;
  const double odds = n_sections > 3 ? 0.5 : 1; /* of a price, which keeps the plans few enough */
  g_autoptr(GString) json =
      g_string_new("{'strikeline':1,'region':{'thunderstorm_days':60},'prices':{'currency':'x'");
  const gboolean is_ring = n_sections > 2 && g_rand_boolean(random);
  const int n_nodes = n_sections + !is_ring;

  append_price(json, random, "shield_wire_per_m", 4, 0.5 * odds);
  append_price(json, random, "steel_tube_per_m", 12, 0.7);
  append_price(json, random, "earthed_supporting_wire_per_m", 4, 0.5 * odds);
  append_price(json, random, "bury_per_m", 6, 0.8);
  append_price(json, random, "spd_per_conductor", floor(family->longest_m / 25.0), 0.6 * odds);
  append_price(json, random, "entrance_steel_tube_per_m", floor(family->longest_m / 50.0) + 10,
               0.6 * odds);
  g_string_append_printf(json, "},'options':{%s", family->options);
  g_string_append(
      json,
      is_fibre
          ? "},'cables':[{'id':'c0','kind':'fibre','fibre_type':'D'},{'id':'c1','kind':'fibre','"
            "fibre_type':'C','sheath_resistance_ohm_km':2"
          : "},'cables':[{'id':'c0','pairs':2},{'id':'c1','pairs':20,'sheath_resistance_ohm_km':2");
  append_price(json, random, "price_per_m", 5, 0.5 * odds);
  g_string_append(json, "},{'id':'free','kind':'fibre','fibre_type':'A'");
  append_price(json, random, "price_per_m", 30, 0.3);
  g_string_append(json, "}],'alternatives':[{'nodes':[");
  for (int i = 0; i < n_nodes; i++) {
    g_string_append_printf(json, "%s{'id':'n%d'", i ? "," : "", i);
    if (g_rand_double(random) < 0.7 * odds)
      g_string_append_printf(json,
                             ",'structure':{'role':'%s','length_m':9,'width_m':9,'height_m':%d}",
                             i && g_rand_int_range(random, 0, 4) ? "customer" : "exchange",
                             g_rand_int_range(random, 3, 8 + family->longest_m / 40));
    g_string_append_c(json, '}');
  }
  g_string_append(json, "],'sections':[");
  for (int i = 0; i < n_sections; i++)
    g_string_append_printf(json,
                           "%s{'id':'s%d','from':'n%d','to':'n%d','length_m':%d,'installation':'%s'"
                           ",'cable':'c%d','soil_resistivity_ohm_m':%d}",
                           i ? "," : "", i, is_ring ? i : g_rand_int_range(random, 0, i + 1),
                           (i + 1) % n_nodes,
                           g_rand_int_range(random, family->shortest_m, family->longest_m),
                           g_rand_int_range(random, 0, 2) ? "aerial" : "buried",
                           g_rand_int_range(random, 0, 2), g_rand_int_range(random, 50, 2000));
  g_string_append(json, "]}]}");
  return parse(json->str);
}

static void
set_limit(SlProject *project, SlMethodSet methods, double share)
{
  g_autoptr(SlAssessment) before = sl_assess_partly(first_of(project), methods, SL_ASSESS_VALUES);

  if (methods & SL_K47)
    SL_SET(sl_k47_options(project), tolerable_risk,
           SL_VALUE_NUMBER(share * sl_result_worst(before->results[SL_METHOD_K47], NULL)->value));
  if (methods == SL_K25) {
    const SlCriterion *both =
        &g_array_index(before->results[SL_METHOD_K25]->criteria, SlCriterion, 0);
    SL_SET(sl_k25_options(project), tolerable_frequency, SL_VALUE_NUMBER(share * both[0].value));
    SL_SET(sl_k25_options(project), tolerable_risk,
           SL_VALUE_NUMBER(pow(share, 0.9) * both[1].value));
  }
}

/* Gives whether any method applies. A plan of fewer runs may cost 1 % more, and then says so. */
static gboolean
check_cheapest(const SlProject *project, const Exhaustive *all, guint seed)
{
  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), all->methods, SL_PLAN_ALONE, NULL, NULL);
  if (!proposal) {
    g_assert_cmpfloat(all->cheapest, ==, 0);
    return FALSE;
  }

  g_autoptr(SlPlanned) planned =
      sl_planned_new(first_of(project), proposal->plan.changes, all->methods);
  const double cost = sl_planned_is_enough(planned) ? planned->bill->cost : INFINITY;
  if (cost < all->cheapest * (1 - 1e-9) ||
      cost > all->cheapest * (proposal->is_optimal ? 1 + 1e-7 : 1.01) ||
      fabs(proposal->least_cost - all->cheapest) > 1e-7 * all->cheapest)
    g_error("Seed %u: the plan costs %g, with a bound of %g, and the cheapest %g", seed, cost,
            proposal->least_cost, all->cheapest);
  return TRUE;
}

/* A long line is past branch and bound. Metal-free spans make this one long and change no risk. */
static void
check_as_long_line(const SlProject *project, const Exhaustive *all)
{
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(project));
  const SlAlternative *line = first_of(sl_document_project(document));
  const SlNode *end = line->nodes->pdata[0];

  /* A spur would take the end deduction from a customer there. */
  if (sl_node_is_customer(end))
    return;
  for (int i = 0; i < 45; i++) {
    SlSection *span = add_spur(document, end, line->sections->pdata[0], 40);
    SL_SET(span, cable,
           SL_VALUE_RECORD(sl_list_find(sl_document_project(document)->cables, "free")));
    SL_SET(span, locked, SL_VALUE_NUMBER(TRUE));
    end = span->to;
  }

  g_autoptr(SlProposal) proposal =
      sl_find_protection(line, all->methods, SL_PLAN_ALONE, NULL, NULL);
  g_assert_true(proposal->plan.score.is_tolerable);
  g_assert_cmpfloat(proposal->least_cost, <=, all->cheapest * (1 + 1e-7));
  g_assert_cmpfloat(proposal->plan.score.cost, >=, all->cheapest * (1 - 1e-9));
  g_test_message("Without branch and bound: %.3f times the cheapest",
                 proposal->plan.score.cost / all->cheapest);
}

static void
check_budget(SlProject *project, const Exhaustive *all, guint seed)
{
  SL_SET(project->study, goal, SL_VALUE_CHOICE(SL_GOAL_BUDGET));
  SL_SET(project->study, budget, SL_VALUE_NUMBER(all->budget));

  g_autoptr(SlProposal) bought =
      sl_find_protection(first_of(project), all->methods, SL_PLAN_ALONE, NULL, NULL);
  if (!bought)
    return;

  g_autoptr(SlPlanned) planned =
      sl_planned_new(first_of(project), bought->plan.changes, all->methods);
  const double loss = loss_of(planned->assessment);
  g_assert_cmpfloat(planned->bill->cost, <=, all->budget * (1 + 1e-9));
  g_assert_cmpint(sl_planned_is_enough(planned), ==, all->buys_enough);
  if (loss < all->least_loss * (1 - 1e-9) || loss > all->least_loss * (1 + 1e-7))
    g_error("Seed %u: the budget gets to %g, and could to %g", seed, loss, all->least_loss);
}

static void
test_family(const void *data)
{
  const Family *family = data;
  const gboolean has_only_sums = (family->methods & ~(SL_K47 | SL_K25)) == 0;
  guint n_possible = 0;

  for (guint seed = 0; seed < family->n_seeds * (g_test_thorough() ? 20 : 1); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    SlProject *project = small_project(random, family, 1 + (int)seed % family->most_sections);
    const double budget = has_only_sums ? family->longest_m * g_rand_int_range(random, 2, 8) : -1;

    set_limit(project, family->methods, g_rand_double_range(random, 0.15, 0.95));

    const Exhaustive all = try_every_plan(project, family->methods, budget);
    if (!check_cheapest(project, &all, seed))
      continue;
    if (isfinite(all.cheapest) && all.cheapest > 0)
      n_possible++;
    if (family->is_tried_as_long && isfinite(all.cheapest))
      check_as_long_line(project, &all);
    if (has_only_sums)
      check_budget(project, &all, seed);
  }
  g_assert_cmpuint(n_possible, >, family->n_seeds / 10);
}

static const Family long_sections = {SL_K47, 120, 3, 230, 1500, ""};

static void
test_parts_keep_to_their_bound(void)
{
  guint n_split = 0;

  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    SlProject *project = small_project(random, &long_sections, 1 + (int)seed % 4);
    set_limit(project, SL_K47, 0.7);
    g_autoptr(SlProposal) whole = sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
    SL_SET(project->study, partial_sections, SL_VALUE_NUMBER(TRUE));
    g_autoptr(SlProposal) partial =
        sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
    g_autoptr(SlPlanned) planned = sl_planned_new(first_of(project), partial->plan.changes, SL_K47);
    if (!whole->plan.score.is_tolerable)
      continue;

    g_assert_true(sl_planned_is_enough(planned));
    assert_close(planned->bill->cost, partial->plan.score.cost);
    g_assert_cmpfloat(planned->bill->cost, <=, whole->plan.score.cost);
    n_split += planned->alternative->sections->len > first_of(project)->sections->len;
    for (guint i = 0; i < planned->bill->items->len; i++) {
      const SlSection *section =
          (const SlSection *)g_array_index(planned->bill->items, SlItem, i).place;
      if (section->record.kind == SL_KIND_SECTION && section->length_m < 100)
        g_assert_cmpfloat(section->length_m, >=, 2.5 * sqrt(section->soil_resistivity_ohm_m));
    }
  }
  g_assert_cmpuint(n_split, >, 10);
}

/* Every field is set at random here, so this also covers what is in place, and the buildings. */
static void
test_any_project(void)
{
  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 6, seed % 4 ? PLAUSIBLE : EXTREME);
    const SlMethodSet methods = seed % 3 ? 1U << seed % 5 : SL_ALL_METHODS;
    const char *before = NULL;
    g_autoptr(GError) error = NULL;

    SL_SET(project->study, margin_percent, SL_VALUE_UNSET);
    before = text_of(project);
    g_autoptr(SlProposal) proposal =
        sl_find_protection(first_of(project), methods, TRUE, NULL, &error);
    g_assert_cmpstr(text_of(project), ==, before);
    g_assert_true(!proposal != !error);
    for (guint i = 0; proposal && i < proposal->curve->len; i++) {
      const SlCandidatePlan *candidate = &g_array_index(proposal->curve, SlCandidatePlan, i);
      g_autoptr(SlPlanned) planned = sl_planned_new(first_of(project), candidate->changes, methods);
      g_autoptr(GPtrArray) obstacles = sl_planned_obstacles(planned);
      assert_close(planned->bill->cost, candidate->score.cost);
      g_assert_cmpint(planned->assessment->verdict != SL_EXCEEDED, ==,
                      candidate->score.is_tolerable);
      g_assert_cmpint(obstacles->len == 0, ==, sl_planned_is_enough(planned));
    }
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_data_func("/optimum/k47", &long_sections, test_family);
  g_test_add_data_func("/optimum/k25", &(Family){SL_K25, 60, 3, 230, 1500, ""}, test_family);
  g_test_add_data_func("/optimum/short-spans", &(Family){SL_K47, 150, 6, 3, 90, "", TRUE},
                       test_family);
  g_test_add_data_func("/optimum/short-fibre-spans", &(Family){SL_K25, 60, 5, 10, 90, ""},
                       test_family);
  g_test_add_data_func("/optimum/by-users",
                       &(Family){SL_K47, 60, 5, 10, 300, "'loss_share':'by_users'"}, test_family);
  g_test_add_data_func("/optimum/long-by-users",
                       &(Family){SL_K47, 100, 5, 230, 1500, "'loss_share':'by_users'"},
                       test_family);
  g_test_add_data_func("/optimum/fibre-by-users",
                       &(Family){SL_K25, 40, 4, 10, 300, "'loss_share':'by_users'"}, test_family);
  g_test_add_data_func("/optimum/several-lines",
                       &(Family){SL_K47, 60, 4, 100, 900, "'lines':'between_sites'"}, test_family);
  g_test_add_data_func("/optimum/iec", &(Family){SL_IEC, 48, 4, 100, 900, ""}, test_family);
  g_test_add_data_func("/optimum/k89", &(Family){SL_K89, 48, 3, 300, 1500, ""}, test_family);
  g_test_add_data_func(
      "/optimum/default-methods",
      &(Family){SL_K47 | SL_K25 | SL_IEC | SL_K89, 48, 4, 100, 900, "'loss_share':'by_users'"},
      test_family);
  g_test_add_func("/optimum/parts-keep-to-their-bound", test_parts_keep_to_their_bound);
  g_test_add_func("/optimum/any-project", test_any_project);
  return g_test_run();
}
