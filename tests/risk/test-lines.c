/* Every limit is a limit for one line, or for each subscriber's line on it. */
#include "support/support.h"

/* The R_d of each line with copper in it, the worst first. */
static void
check_lines(const SlProject *project, const double *expected, guint n)
{
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_K47);
  g_autoptr(GArray) ranked = sl_assessment_rank_lines(assessment);

  for (guint i = 0; i < ranked->len; i++) {
    const SlCriterion *worst = g_array_index(ranked, SlLineVerdict, i).worst;
    assert_within(worst ? worst->value : 0, i < n ? expected[i] : 0, 3e-4);
  }
  g_assert_cmpuint(ranked->len, >=, n);
  g_assert_cmpuint(assessment->results[SL_METHOD_K47]->criteria->len, ==, 1);
  assert_within(criterion_of(first_of(project), "R_d")->value, expected[0], 3e-4);
}

static SlProject *
without_options(SlProject *project)
{
  SL_SET(project->options, lines, SL_VALUE_UNSET);
  SL_SET(project->options, loss_share, SL_VALUE_UNSET);
  return project;
}

/* The values are those in each file's notes, which test-derivations.py works out. */
static void
test_networks(void)
{
  check_lines(test_file("networks/three-lines"), (double[]){5.885e-4, 5.021e-4, 4.157e-4}, 3);
  check_lines(test_file("networks/village"), (double[]){7.905e-4}, 1);
  check_lines(without_options(test_file("networks/village")), (double[]){2.546e-3}, 1);
  check_lines(
      test_file("networks/district"),
      (double[]){8.703e-4, 6.340e-4, 4.129e-4, 3.441e-4, 3.382e-4, 3.378e-4, 3.315e-4, 2.206e-4},
      8);
  check_lines(without_options(test_file("networks/district")), (double[]){4.805e-3}, 1);
}

/* Each metre of this aerial line takes 4 × 36 × 10⁻⁶ flashes a year, and each does damage. The
 * exchange deducts 18 m from each of its two lines, and counts in both. */
static void
test_users(void)
{
  const SlProject *project = test_file("format-1-networks");
  const double per_m = 144e-6 * 2e-3, exchange = 4 * HOUSE_M2 * 1e-6 * 2e-3;
  const SlCriterion *worst = criterion_of(first_of(project), "R_d");

  check_lines(project, (double[]){1500 * per_m + exchange, 200 * per_m + exchange}, 2);
  assert_close(worst->line->users, 10);
  assert_close(worst->damages_a_year, 1500 * 144e-6 + 4 * HOUSE_M2 * 1e-6);
  g_assert_true(worst->worst_off == node_of(project, "farm"));
  assert_close(worst->mean, (500 + 100 * 0.9 + 1000 * 0.1) * per_m + exchange);
}

#define NETWORK(method, nodes, sections)                                                           \
  "{'strikeline':1,'methods':['" method "'],'region':{'ground_flash_density':4},"                  \
  "'options':{'lines':'between_sites','loss_share':'by_users','k47':{'end_deduction':false}},"     \
  "'cables':[{'id':'c'},{'id':'f','kind':'fibre','fibre_type':'D'}],"                              \
  "'alternatives':[{'nodes':[" nodes "],'sections':[" sections "]}]}"
#define SITE(id) "{'id':'" id "','structure':{'role':'remote','collection_area_m2':0}}"
#define KM(from, to, cable)                                                                        \
  "{'id':'" from to "','from':'" from "','to':'" to "'," AERIAL(1000, cable) "}"

static double
value_of(const char *json, const char *criterion)
{
  return criterion_of(first_of(parse(json)), criterion)->value;
}

static void
test_what_counts_whole(void)
{
  const double km = 0.144 * 2e-3;

  /* A ring on the way counts whole, and of its two drops one counts. */
  assert_close(value_of(NETWORK("k47", SITE("s") ",{'id':'a'},{'id':'b'},{'id':'x'},{'id':'y'}",
                                KM("s", "a", "c") "," KM("a", "b", "c") "," KM(
                                    "b", "s", "c") "," KM("a", "x", "c") "," KM("b", "y", "c")),
                        "R_d"),
               4 * km);
  /* A line with no site, and one with no user. */
  assert_close(value_of(NETWORK("k47", "{'id':'a'},{'id':'b'},{'id':'x'},{'id':'y'}",
                                KM("a", "b", "c") "," KM("b", "x", "c") "," KM("b", "y", "c")),
                        "R_d"),
               3 * km);
  assert_close(
      value_of(NETWORK("k47", SITE("s") ",{'id':'x','users':0}", KM("s", "x", "c")), "R_d"), km);
}

static void
test_fibre(void)
{
  const char *fork = NETWORK("k25", SITE("s") ",{'id':'a'},{'id':'x'},{'id':'y'}",
                             KM("s", "a", "f") "," KM("a", "x", "f") "," KM("a", "y", "f"));

  assert_close(value_of(fork, "F_p"), 2 * 0.144);
  assert_close(value_of(fork, "R_d"), 2 * 0.144 * 1e-3);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/lines/networks", test_networks);
  g_test_add_func("/lines/users", test_users);
  g_test_add_func("/lines/what-counts-whole", test_what_counts_whole);
  g_test_add_func("/lines/fibre", test_fibre);
  return g_test_run();
}
