/* The planner against trying every plan, with a list of measures and prices of the test's own. */
#include "study/plan/planner.h"
#include "support/generate.h"
#include "support/support.h"

typedef struct {
  SlProject *project;
  SlMethodSet methods;
  double budget;
  double cheapest;    /* that is tolerable */
  double least_ratio; /* within the budget */
} Exhaustive;

static void
set_child(void *owner, const char *key, SlKind kind, int choice, int wires)
{
  SlRecord *child = sl_record_new(kind);

  sl_record_set(child, sl_schema(kind)->fields, SL_VALUE_CHOICE(choice));
  if (kind == SL_KIND_SPD)
    SL_SET((SlSpd *)child, coordinated, SL_VALUE_NUMBER(TRUE));
  if (wires)
    sl_record_set(child, sl_schema_find(kind, "wires"), SL_VALUE_NUMBER(wires));
  sl_record_set(owner, sl_schema_find(((SlRecord *)owner)->kind, key), SL_VALUE_RECORD(child));
}

static void
judge(Exhaustive *all, double cost)
{
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(all->project), all->methods);
  const SlCriterion *worst = sl_assessment_worst(assessment, NULL);

  if (assessment->verdict <= SL_TOLERABLE)
    all->cheapest = MIN(all->cheapest, cost);
  if (cost <= all->budget)
    all->least_ratio = MIN(all->least_ratio, worst ? worst->value / worst->limit : 0);
}

static void
try_nodes(Exhaustive *all, guint index, double cost)
{
  const SlAlternative *line = first_of(all->project);
  const SlPrices *prices = all->project->prices;
  if (index == line->nodes->len) {
    judge(all, cost);
    return;
  }

  SlNode *node = line->nodes->pdata[index];
  double conductors = 0, n_entering = 0, length_m = 0;
  for (guint i = 0; i < line->sections->len; i++) {
    const SlSection *section = line->sections->pdata[i];
    if (section->from != node && section->to != node)
      continue;
    conductors += section->cable->kind == SL_CABLE_FIBRE ? 0 : 2 * section->cable->pairs;
    n_entering += section->cable->fibre_type != SL_FIBRE_A;
    length_m = MAX(length_m, ceil(2.5 * sqrt(sl_section_soil_resistivity(section))));
  }
  for (int spd = 0;
       spd <= (!isnan(prices->spd_per_conductor) && (node->structure || (all->methods & SL_IEC)));
       spd++) {
    for (int tube = 0; tube <= (node->structure && !isnan(prices->entrance_steel_tube_per_m));
         tube++) {
      if (spd)
        set_child(node, "spd", SL_KIND_SPD, SL_SPD_LEVEL_III_IV, 0);
      if (tube)
        set_child(node->structure, "entrance_protection", SL_KIND_ENTRANCE, SL_STEEL_TUBE, 0);
      try_nodes(all, index + 1,
                cost + (spd ? conductors * prices->spd_per_conductor : 0) +
                    (tube ? n_entering * length_m * prices->entrance_steel_tube_per_m : 0));
      SL_SET(node, spd, SL_VALUE_UNSET);
      if (tube)
        SL_SET(node->structure, entrance_protection, SL_VALUE_UNSET);
    }
  }
}

static void try_sections(Exhaustive *all, guint index, double cost);

static void
try_protections(Exhaustive *all, SlSection *section, double cost)
{
  const SlPrices *prices = all->project->prices;
  const struct {
    SlMeasure measure;
    int wires;
    double price;
  } measures[] = {{SL_SHIELD_WIRES, 1, prices->shield_wire_per_m},
                  {SL_SHIELD_WIRES, 2, 2 * prices->shield_wire_per_m},
                  {SL_SHIELD_WIRES, 3, 3 * prices->shield_wire_per_m},
                  {SL_DUCT, 0, prices->duct_per_m},
                  {SL_EARTHED_SUPPORTING_WIRE, 0, prices->earthed_supporting_wire_per_m}};

  try_sections(all, section->record.index + 1, cost);
  for (gsize i = 0; i < G_N_ELEMENTS(measures) && section->cable->fibre_type != SL_FIBRE_A; i++) {
    if (isnan(measures[i].price) || (i == 4) != (section->installation == SL_AERIAL))
      continue;
    set_child(section, "protection", SL_KIND_PROTECTION, measures[i].measure, measures[i].wires);
    try_sections(all, section->record.index + 1, cost + section->length_m * measures[i].price);
    SL_SET(section, protection, SL_VALUE_UNSET);
  }
}

static void
try_sections(Exhaustive *all, guint index, double cost)
{
  if (cost > all->cheapest && cost > all->budget)
    return;
  if (index == first_of(all->project)->sections->len) {
    try_nodes(all, 0, cost);
    return;
  }

  SlSection *section = first_of(all->project)->sections->pdata[index];
  SlCable *own = section->cable;
  const SlInstallation installation = section->installation;
  for (guint i = 0; i < all->project->cables->len; i++) {
    SlCable *cable = section->cable = all->project->cables->pdata[i];
    const double change = cable == own ? 0 : section->length_m * cable->price_per_m;
    if (isnan(change) ||
        (cable->kind == own->kind ? cable->pairs < own->pairs : cable->fibre_type != SL_FIBRE_A))
      continue;
    try_protections(all, section, cost + change);
    section->installation = SL_BURIED;
    if (installation == SL_AERIAL && !isnan(all->project->prices->bury_per_m))
      try_protections(all, section,
                      cost + change + section->length_m * all->project->prices->bury_per_m);
    section->installation = installation;
  }
  section->cable = own;
}

static void
append_price(GString *json, GRand *random, const char *key, double most, double chance)
{
  if (g_rand_double(random) < chance)
    g_string_append_printf(json, ",'%s':%d.5", key, g_rand_int_range(random, 0, (int)most));
}

/* Chains, stars and rings, with tall structures at most nodes so that they are coupled. */
static SlProject *
small_project(GRand *random, gboolean is_fibre, int n_sections)
{
  g_autoptr(GString) json =
      g_string_new("{'strikeline':1,'region':{'thunderstorm_days':60},'prices':{'currency':'x'");
  const gboolean is_ring = n_sections > 2 && g_rand_boolean(random);
  const int n_nodes = n_sections + !is_ring;

  append_price(json, random, "shield_wire_per_m", 4, 0.5);
  append_price(json, random, "duct_per_m", 12, 0.5);
  append_price(json, random, "earthed_supporting_wire_per_m", 4, 0.5);
  append_price(json, random, "bury_per_m", 6, 0.8);
  append_price(json, random, "spd_per_conductor", 60, 0.6);
  append_price(json, random, "entrance_steel_tube_per_m", 60, 0.6);
  g_string_append(
      json,
      is_fibre
          ? "},'cables':[{'id':'c0','kind':'fibre','fibre_type':'D'},{'id':'c1','kind':'fibre','"
            "fibre_type':'C','sheath_resistance_ohm_km':2"
          : "},'cables':[{'id':'c0','pairs':2},{'id':'c1','pairs':20,'sheath_resistance_ohm_km':2");
  append_price(json, random, "price_per_m", 5, 0.5);
  g_string_append(json, "},{'id':'free','kind':'fibre','fibre_type':'A'");
  append_price(json, random, "price_per_m", 30, 0.3);
  g_string_append(json, "}],'alternatives':[{'nodes':[");
  for (int i = 0; i < n_nodes; i++) {
    g_string_append_printf(json, "%s{'id':'n%d'", i ? "," : "", i);
    if (g_rand_double(random) < 0.7)
      g_string_append_printf(json,
                             ",'structure':{'role':'%s','length_m':9,'width_m':9,'height_m':%d}",
                             i ? "customer" : "exchange", g_rand_int_range(random, 4, 45));
    g_string_append_c(json, '}');
  }
  g_string_append(json, "],'sections':[");
  for (int i = 0; i < n_sections; i++)
    g_string_append_printf(json,
                           "%s{'id':'s%d','from':'n%d','to':'n%d','length_m':%d,'installation':'%s'"
                           ",'cable':'c%d','soil_resistivity_ohm_m':%d}",
                           i ? "," : "", i, is_ring ? i : g_rand_int_range(random, 0, i + 1),
                           (i + 1) % n_nodes, g_rand_int_range(random, 100, 1500),
                           g_rand_int_range(random, 0, 3) ? "aerial" : "buried",
                           g_rand_int_range(random, 0, 2), g_rand_int_range(random, 50, 2000));
  g_string_append(json, "]}]}");
  return parse(json->str);
}

static void
set_limit(SlProject *project, SlMethodSet methods, double share)
{
  g_autoptr(SlAssessment) before = sl_assess(first_of(project), methods);

  if (methods & SL_K47)
    SL_SET(project->options->k47, tolerable_risk,
           SL_VALUE_NUMBER(share * sl_result_worst(before->results[SL_METHOD_K47], NULL)->value));
  if (methods & SL_K25)
    SL_SET(project->options->k25, tolerable_frequency,
           SL_VALUE_NUMBER(share * sl_result_worst(before->results[SL_METHOD_K25], NULL)->value));
}

/* Gives whether any plan is enough. */
static gboolean
check_seed(guint seed, SlMethodSet methods, int n_sections)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  SlProject *project = small_project(random, methods == SL_K25, n_sections);
  const gboolean is_sum = methods == SL_K47 || methods == SL_K25;
  Exhaustive all = {project, methods, is_sum ? g_rand_int_range(random, 2000, 9000) : -1, INFINITY,
                    INFINITY};

  SL_SET(project->study, time_limit_s, SL_VALUE_NUMBER(600));
  set_limit(project, methods, g_rand_double_range(random, 0.15, 0.95));
  try_sections(&all, 0, 0);

  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), methods, FALSE, NULL, NULL);
  g_autoptr(SlPlanned) planned = sl_planned_new(first_of(project), proposal->plan.changes, methods);
  g_assert_cmpint(planned->assessment->verdict <= SL_TOLERABLE, ==, isfinite(all.cheapest) != 0);
  g_assert_true(proposal->is_optimal || proposal->ranking || !is_sum);
  if (isfinite(all.cheapest)) {
    g_assert_cmpfloat(proposal->least_cost, <=, all.cheapest * (1 + 1e-7));
    assert_within(planned->bill->cost, all.cheapest, proposal->is_optimal ? 1e-7 : 0.2);
  }

  SL_SET(project->study, goal, SL_VALUE_CHOICE(SL_GOAL_BUDGET));
  SL_SET(project->study, budget, SL_VALUE_NUMBER(MAX(all.budget, 0)));
  g_autoptr(SlProposal) bought =
      is_sum ? sl_find_protection(first_of(project), methods, FALSE, NULL, NULL) : NULL;
  if (bought) {
    g_assert_cmpfloat(bought->plan.standing.cost, <=, all.budget);
    assert_within(bought->plan.standing.ratio, all.least_ratio, 1e-7);
  }
  return isfinite(all.cheapest) != 0;
}

static void
check_seeds(SlMethodSet methods, guint n_seeds, int most_sections)
{
  guint n_possible = 0;

  for (guint seed = 0; seed < n_seeds; seed++)
    n_possible += check_seed(seed, methods, 1 + (int)seed % most_sections);
  g_assert_cmpuint(n_possible, >, n_seeds / 3);
  g_assert_cmpuint(n_possible, <, n_seeds);
}

static void
test_k47(void)
{
  check_seeds(SL_K47, 120, 3);
}

static void
test_k25(void)
{
  check_seeds(SL_K25, 60, 3);
}

static void
test_two_methods(void)
{
  check_seeds(SL_K47 | SL_IEC, 30, 2);
}

static void
test_parts_keep_to_their_bound(void)
{
  guint n_split = 0;

  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    SlProject *project = small_project(random, FALSE, 1 + (int)seed % 4);
    set_limit(project, SL_K47, 0.7);
    g_autoptr(SlProposal) whole = sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
    SL_SET(project->study, partial_sections, SL_VALUE_NUMBER(TRUE));
    g_autoptr(SlProposal) partial =
        sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
    g_autoptr(SlPlanned) planned = sl_planned_new(first_of(project), partial->plan.changes, SL_K47);
    if (!whole->plan.standing.is_tolerable)
      continue;

    g_assert_cmpint(planned->assessment->verdict, <=, SL_TOLERABLE);
    assert_close(planned->bill->cost, partial->plan.standing.cost);
    g_assert_cmpfloat(planned->bill->cost, <=, whole->plan.standing.cost);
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

    SL_SET(project->study, time_limit_s, SL_VALUE_NUMBER(0.1));
    before = text_of(project);
    g_autoptr(SlProposal) proposal =
        sl_find_protection(first_of(project), methods, TRUE, NULL, &error);
    g_assert_cmpstr(text_of(project), ==, before);
    g_assert_true(!proposal != !error);
    for (guint i = 0; proposal && i < proposal->curve->len; i++) {
      const SlOffer *offer = &g_array_index(proposal->curve, SlOffer, i);
      g_autoptr(SlPlanned) planned = sl_planned_new(first_of(project), offer->changes, methods);
      g_autoptr(GPtrArray) obstacles = sl_planned_obstacles(planned);
      assert_close(planned->bill->cost, offer->standing.cost);
      g_assert_cmpint(planned->assessment->verdict <= SL_TOLERABLE, ==,
                      offer->standing.is_tolerable);
      g_assert_cmpint(obstacles->len > 0, ==, planned->assessment->verdict == SL_EXCEEDED);
    }
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/optimum/k47", test_k47);
  g_test_add_func("/optimum/k25", test_k25);
  g_test_add_func("/optimum/two-methods", test_two_methods);
  g_test_add_func("/optimum/parts-keep-to-their-bound", test_parts_keep_to_their_bound);
  g_test_add_func("/optimum/any-project", test_any_project);
  return g_test_run();
}
