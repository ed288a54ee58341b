/* Law 8: which cable counts for a subscriber, under K.47 and on the paths of IEC 61663-2 and K.89.
 * All of it is aerial and bare, so each value is in proportion to a length. */
#include "risk/judging.h"

#define WITH_OPTIONS(methods, options)                                                             \
  UNDER(methods) ",'options':{" options "'k47':{'end_deduction':false}}"
#define BY_USERS(methods) WITH_OPTIONS(methods, "'loss_share':'by_users',")
#define PATHS UNDER("'iec61663','k89'")
#define SPAN(ends, length) ends " " AERIAL(length, "bare")

static void
check_subscriber(const SlProject *project, const char *worst_off, double value, double mean)
{
  const SlCriterion *criterion = criterion_at(assessed(project), "R_d", NULL);

  assert_close(criterion->value, value);
  g_assert_cmpstr(criterion->worst_off->id, ==, worst_off);
  assert_close(criterion->mean, mean);
}

static void
test_users_change_only_the_mean(void)
{
  SlProject *project = network_of(BY_USERS("'k47'"), "e " EXCHANGE, SPAN("e-a", 100),
                                  SPAN("a-flats", 50), SPAN("a-farm", 2000), NULL);
  const double farm = K47_HOUSE + 2100 * K47_AERIAL, flats = K47_HOUSE + 150 * K47_AERIAL;

  check_subscriber(project, "farm", farm, (farm + flats) / 2);
  SL_SET(node_of(project, "flats"), users, SL_VALUE_NUMBER(19));
  check_subscriber(project, "farm", farm, (farm + 19 * flats) / 20);
  SL_SET(node_of(project, "farm"), users, SL_VALUE_NUMBER(0));
  check_subscriber(project, "farm", farm, flats);
}

static void
test_ring_counts_for_those_behind_it(void)
{
  const double behind = K47_HOUSE + 1000 * K47_AERIAL, beside = K47_HOUSE + 800 * K47_AERIAL;

  check_subscriber(network_of(BY_USERS("'k47'"), "e " EXCHANGE, SPAN("e-a", 100), SPAN("a-b", 300),
                              SPAN("b-a", 400), SPAN("b-x", 200), SPAN("a-y", 700), NULL),
                   "x", behind, (behind + beside) / 2);
}

static void
test_way_between_two_sites_counts_whole(void)
{
  const double shared = 2 * K47_HOUSE + 1500 * K47_AERIAL;

  check_subscriber(
      network_of(WITH_OPTIONS("'k47'", "'lines':'between_sites','loss_share':'by_users',"),
                 "e " EXCHANGE, "f " EXCHANGE, SPAN("e-a", 100), SPAN("a-b", 400),
                 SPAN("b-f", 1000), SPAN("a-x", 200), SPAN("b-y", 100), SPAN("f-z", 900), NULL),
      "x", shared + 200 * K47_AERIAL, shared + 150 * K47_AERIAL);
}

static double
past_a_house(const char *drop)
{
  return value_at(network_of(BY_USERS("'k47'"), "e " EXCHANGE, "h " CUSTOMER, SPAN("e-a", 100),
                             SPAN("a-x", 900), drop, NULL),
                  "R_d", NULL);
}

static void
test_house_on_a_short_drop(void)
{
  assert_close(past_a_house(SPAN("a-h", 1.9)), 2 * K47_HOUSE + 1000 * K47_AERIAL);
  assert_close(past_a_house(SPAN("a-h", 2)), K47_HOUSE + 1000 * K47_AERIAL);
}

static SlProject *
fork_under(const char *head)
{
  return network_of(head, "e " EXCHANGE, "x " CUSTOMER, "y " CUSTOMER, SPAN("e-a", 100),
                    SPAN("a-x", 260), SPAN("a-y", 40), NULL);
}

/* K.47 clause 1. At x, R_d and R_pi each meet their limit, and their sum does not. */
static void
test_total_risk(void)
{
  const SlProject *own = fork_under(BY_USERS("'k47','iec61663'"));
  const SlProject *whole = fork_under(WITH_OPTIONS("'k47','iec61663'", ""));
  const double for_a_metre = K47_AERIAL + R_PI_AT_CUSTOMER;

  assert_close(value_at(own, "R_total", "x"), 2 * K47_HOUSE + 360 * for_a_metre);
  assert_close(value_at(own, "R_total", "y"), 2 * K47_HOUSE + 140 * for_a_metre);
  assert_close(value_at(whole, "R_total", "y"),
               3 * K47_HOUSE + 400 * K47_AERIAL + 140 * R_PI_AT_CUSTOMER);
  g_assert_cmpint(assessed(own)->results[SL_METHOD_IEC]->verdict, ==, SL_TOLERABLE);
  g_assert_cmpint(criterion_at(assessed(own), "R_d", NULL)->verdict, ==, SL_TOLERABLE);
  g_assert_cmpint(assessed(own)->verdict, ==, SL_EXCEEDED);
  g_assert_null(criterion_at(assessed(fork_under(BY_USERS("'k47'"))), "R_total", NULL));
}

/* A flash to the house is in R_d, and must not come in a second time with R_p1. */
static void
test_total_risk_counts_a_structure_once(void)
{
  assert_close(value_at(chain(WITH_OPTIONS("'k47','iec61663'", ""), EXCHANGE, AERIAL(100, "bare"),
                              HOUSE("customer", ""), NULL),
                        "R_total", "n2"),
               2 * K47_HOUSE + 100 * (K47_AERIAL + R_PI_AT_CUSTOMER));
}

/* @way_m is the longest way to the house h, and @whole_m has the rings on it whole. */
static void
check_paths(const SlProject *project, double way_m, double whole_m)
{
  assert_close(value_at(project, "R_p1", "h"), way_m * R_PI_AT_CUSTOMER);
  assert_close(value_at(project, "R_p2", "h"), whole_m * R_P2_AERIAL);
  assert_close(value_at(project, "NP", "h"), whole_m * NP_AERIAL);
}

static void
test_ring_on_a_path(void)
{
  check_paths(network_of(PATHS, "e " EXCHANGE, "h " CUSTOMER, SPAN("e-a", 50), SPAN("a-b", 100),
                         SPAN("a-b", 900), SPAN("b-h", 20), NULL),
              970, 1070);
}

static void
test_cabinet_on_a_stub(void)
{
  const SlProject *project =
      network_of(PATHS, "e " EXCHANGE, "h " CUSTOMER, "r " CABINET ",'equipment':'earthed'",
                 SPAN("e-a", 2000), SPAN("a-h", 30), SPAN("a-r", 1), NULL);

  check_paths(project, 2030, 2030);
  assert_close(value_at(project, "R_p1", "r"), 2001 * R_PI_AT_CABINET);
}

static SlProject *
behind(const char *node)
{
  return network_of(PATHS, "e " EXCHANGE, "h " CUSTOMER, node, SPAN("e-r", 2000), SPAN("r-h", 30),
                    NULL);
}

static void
test_only_earthed_equipment_cuts(void)
{
  check_paths(behind("r " CABINET ",'equipment':'none'"), 2030, 2030);
  check_paths(behind("r " CABINET ",'equipment':'isolated'"), 2030, 2030);
  check_paths(behind("r " HOUSE("customer", "")), 2030, 2030);
  assert_close(value_at(behind("r " CABINET ",'equipment':'earthed'"), "NP", "h"), 30 * NP_AERIAL);
}

static void
test_starts_without_a_site(void)
{
  const SlProject *guessed = network_of(PATHS, "h " CUSTOMER, "b " SPARE_END, SPAN("a-h", 100),
                                        SPAN("a-b", 1), SPAN("a-c", 800), NULL);

  check_paths(guessed, 900, 900);
  g_assert_true(finding_of(guessed, "no_exchange")->record == &node_of(guessed, "c")->record);
  check_paths(network_of(PATHS, "e " EXCHANGE, "h " CUSTOMER, "e-a " AERIAL(5000, "glass"),
                         SPAN("a-h", 100), SPAN("a-c", 800), NULL),
              100, 100);
}

/* No house lies behind it, but it brings surges to the exchange, by either way round. */
static void
test_ring_without_an_end(void)
{
  assert_close(value_at(network_of(PATHS, "e " EXCHANGE, SPAN("e-a", 100), SPAN("a-b", 300),
                                   SPAN("b-a", 500), NULL),
                        "R_p1", NULL),
               900 * R_PI_AT_EXCHANGE);
}

/* The two ends are as far from the house, and the way from the one is buried. */
static void
test_of_tied_starts_the_worst_counts(void)
{
  static const char *const ways[][2] = {{SPAN("a-j", 500), "b-j " BURIED(500, "bare")},
                                        {SPAN("b-j", 500), "a-j " BURIED(500, "bare")}};

  for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
    const SlProject *project =
        network_of(PATHS, "h " CUSTOMER, ways[i][0], ways[i][1], SPAN("j-h", 20), NULL);

    assert_close(value_at(project, "R_p1", "h"), 520 * R_PI_AT_CUSTOMER);
    assert_close(value_at(project, "R_p2", "h"), 500 * BURIED_DAMAGES * 3.1e-3 + 20 * R_P2_AERIAL);
    assert_close(value_at(project, "NP", "h"), 520 * NP_AERIAL);
  }
}

/* Thirty rings in a row can be passed in 2³⁰ ways. Any one of them would meet the limit. */
static void
test_too_many_ways(void)
{
  enum { N_SPANS = 60 };
  const char *elements[N_SPANS + 3] = {"n0 " EXCHANGE, "n30 " CUSTOMER};

  for (guint i = 0; i < N_SPANS; i++)
    elements[2 + i] = keep(g_strdup_printf(SPAN("n%u-n%u", 3), i / 2, i / 2 + 1));

  const SlProject *project = network_from(PATHS, elements);
  g_assert_cmpint(criterion_at(assessed(project), "R_p1", "n30")->verdict, ==, SL_INCOMPLETE);
  assert_close(value_at(project, "NP", "n30"), 180 * NP_AERIAL);
  g_assert_nonnull(finding_of(project, "too_many_ways"));
}

/* Joints, sites and houses on a tree with up to two rings, and then a house on a drop from each. */
static SlProject *
random_mesh(GRand *random, const char *head)
{
  static const char *const kinds[] = {"'users':0", "'users':3", CUSTOMER, CUSTOMER, EXCHANGE};
  const int n = g_rand_int_range(random, 2, 8), n_rings = g_rand_int_range(random, 0, 3);
  const char *elements[40] = {"n0 " EXCHANGE}, **next = elements + 1;

  for (int i = 1; i < n; i++)
    *next++ = keep(g_strdup_printf("n%d %s", i, kinds[g_rand_int_range(random, 0, 5)]));
  for (int i = 1; i < n + n_rings; i++) {
    const int to = i < n ? i : g_rand_int_range(random, 1, n);
    const int from = g_rand_int_range(random, 0, to);

    *next++ =
        keep(g_strdup_printf(SPAN("n%d-n%d", % d), from, to, g_rand_int_range(random, 50, 900)));
  }
  for (int i = 0; i < n; i++) {
    *next++ = keep(g_strdup_printf("h%d " CUSTOMER, i));
    *next++ = keep(g_strdup_printf(SPAN("n%d-h%d", % d), i, i, g_rand_boolean(random) ? 1 : 30));
  }
  return network_from(head, elements);
}

/* Every way from a site to one node that passes no node twice. Sets are bits, by index. */
typedef struct {
  const GPtrArray *all_sections;
  const SlNode *target;
  gboolean passes_sites;
  guint32 sections; /* that lie on any of them */
  double longest_m;
} Ways;

static guint32
bit_of(const SlRecord *record)
{
  return 1U << record->index;
}

static gboolean
is_exchange(const SlNode *node)
{
  return node->structure && node->structure->role == SL_ROLE_EXCHANGE;
}

static void
try_ways(Ways *ways, const SlNode *node, guint32 nodes, guint32 sections, double length_m)
{
  if (node == ways->target) {
    ways->sections |= sections;
    ways->longest_m = MAX(ways->longest_m, length_m);
    return;
  }
  if (sections && is_exchange(node) && !ways->passes_sites)
    return;
  for (guint i = 0; i < ways->all_sections->len; i++) {
    const SlSection *section = ways->all_sections->pdata[i];
    const SlNode *next = section->from == node ? section->to : section->from;

    if ((section->from == node || section->to == node) && !(nodes & bit_of(&next->record)))
      try_ways(ways, next, nodes | bit_of(&node->record), sections | bit_of(&section->record),
               length_m + section->length_m);
  }
}

static double
length_of(const GPtrArray *all_sections, guint32 sections)
{
  double length_m = 0;

  for (guint i = 0; i < all_sections->len; i++)
    if (sections & bit_of(all_sections->pdata[i]))
      length_m += ((const SlSection *)all_sections->pdata[i])->length_m;
  return length_m;
}

static double
risk_of_line_to(const SlAlternative *mesh, const SlNode *target)
{
  Ways ways = {mesh->sections, target, .passes_sites = TRUE};
  guint32 nodes = bit_of(&target->record);

  for (guint i = 0; i < mesh->nodes->len; i++)
    if (is_exchange(mesh->nodes->pdata[i]))
      try_ways(&ways, mesh->nodes->pdata[i], 0, 0, 0);
  /* The drops come last in the list. */
  for (guint i = 0; i < mesh->sections->len; i++) {
    const SlSection *section = mesh->sections->pdata[i];
    if ((ways.sections & bit_of(&section->record)) ||
        (section->length_m < 2 && (nodes & bit_of(&section->from->record))))
      nodes |= bit_of(&section->from->record) | bit_of(&section->to->record);
  }

  double risk = length_of(mesh->sections, ways.sections) * K47_AERIAL;
  for (guint i = 0; i < mesh->nodes->len; i++)
    if ((nodes & bit_of(mesh->nodes->pdata[i])) &&
        ((const SlNode *)mesh->nodes->pdata[i])->structure)
      risk += K47_HOUSE;
  return risk;
}

static void
test_subscribers_by_trying_every_way(void)
{
  for (guint seed = 0; seed < 500; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const SlProject *project = random_mesh(random, BY_USERS("'k47'"));
    const SlAlternative *mesh = first_of(project);
    const SlCriterion *criterion = criterion_at(assessed(project), "R_d", NULL);
    double worst = 0, for_all_users = 0, all_users = 0;

    for (guint i = 0; i < mesh->nodes->len; i++) {
      const SlNode *node = mesh->nodes->pdata[i];
      const double risk = risk_of_line_to(mesh, node), users = node->structure ? 1 : node->users;

      worst = MAX(worst, risk);
      if (is_exchange(node))
        continue;
      for_all_users += users * risk;
      all_users += users;
    }
    check_close(keep(g_strdup_printf("Seed %u", seed)), "R_d", criterion->value, worst, 1e-9);
    assert_close(criterion->mean, for_all_users / all_users);
  }
}

/* A ring that runs through a second site counts whole too, although no path passes that site. */
static void
check_paths_to(const SlAssessment *assessment, const SlNode *house)
{
  const SlAlternative *mesh = sl_network_alternative(assessment->network);
  const double events = criterion_at(assessment, "NP", house->id)->value;
  double way_m = 0, whole_m = 0;
  guint n_sites = 0;

  for (guint i = 0; i < mesh->nodes->len; i++) {
    Ways ways = {mesh->sections, house};

    if (!is_exchange(mesh->nodes->pdata[i]))
      continue;
    try_ways(&ways, mesh->nodes->pdata[i], 0, 0, 0);
    way_m = MAX(way_m, ways.longest_m);
    whole_m = MAX(whole_m, length_of(mesh->sections, ways.sections));
    n_sites++;
  }
  assert_close(criterion_at(assessment, "R_p1", house->id)->value, way_m * R_PI_AT_CUSTOMER);
  assert_close(criterion_at(assessment, "R_p2", house->id)->value / R_P2_AERIAL,
               events / NP_AERIAL);
  g_assert_cmpfloat(events, >=, whole_m * NP_AERIAL * (1 - 1e-9));
  if (n_sites == 1)
    assert_close(events, whole_m * NP_AERIAL);
}

static void
test_paths_by_trying_every_way(void)
{
  for (guint seed = 0; seed < 500; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const SlProject *project = random_mesh(random, PATHS);
    const SlAssessment *assessment = assessed(project);
    const GPtrArray *nodes = first_of(project)->nodes;

    for (guint i = 0; i < nodes->len; i++) {
      const SlNode *node = nodes->pdata[i];
      if (node->structure && !is_exchange(node))
        check_paths_to(assessment, node);
    }
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/ways/users-change-only-the-mean", test_users_change_only_the_mean);
  g_test_add_func("/ways/ring-counts-for-those-behind-it", test_ring_counts_for_those_behind_it);
  g_test_add_func("/ways/way-between-two-sites-counts-whole",
                  test_way_between_two_sites_counts_whole);
  g_test_add_func("/ways/house-on-a-short-drop", test_house_on_a_short_drop);
  g_test_add_func("/ways/total-risk", test_total_risk);
  g_test_add_func("/ways/total-risk-counts-a-structure-once",
                  test_total_risk_counts_a_structure_once);
  g_test_add_func("/ways/ring-on-a-path", test_ring_on_a_path);
  g_test_add_func("/ways/cabinet-on-a-stub", test_cabinet_on_a_stub);
  g_test_add_func("/ways/only-earthed-equipment-cuts", test_only_earthed_equipment_cuts);
  g_test_add_func("/ways/starts-without-a-site", test_starts_without_a_site);
  g_test_add_func("/ways/ring-without-an-end", test_ring_without_an_end);
  g_test_add_func("/ways/of-tied-starts-the-worst-counts", test_of_tied_starts_the_worst_counts);
  g_test_add_func("/ways/too-many-ways", test_too_many_ways);
  g_test_add_func("/ways/subscribers-by-trying-every-way", test_subscribers_by_trying_every_way);
  g_test_add_func("/ways/paths-by-trying-every-way", test_paths_by_trying_every_way);
  return g_test_run();
}
