/* Plans for lines that are too large for trying everything, but whose optimum is plain. */
#include "methods/iec/inputs.h"
#include "methods/k47/inputs.h"
#include "study/plan/lots.h"
#include "study/plan/planner.h"
#include "support/support.h"

typedef struct {
  const char *head; /* the methods and the prices */
  guint n_sections;
  const char *section;    /* each of them, or the odd ones */
  const char *other_kind; /* the even ones, or NULL */
  gboolean is_ring;
} Row;

static SlProject *
project_of(Row row)
{
  const guint n_nodes = row.n_sections + !row.is_ring;
  g_autoptr(GString) json = g_string_new(NULL);

  g_string_printf(json,
                  "{'strikeline':1,'region':{'ground_flash_density':4},'study':{'time_limit_s':600}"
                  ",'cables':[{'id':'c','pairs':1},{'id':'p','pairs':1,'insulation':'paper'}],%s,'"
                  "alternatives':[{'nodes':[",
                  row.head);
  for (guint i = 0; i < n_nodes; i++)
    g_string_append_printf(json, "%s{'id':'n%u'}", i ? "," : "", i);
  g_string_append(json, "],'sections':[");
  for (guint i = 0; i < row.n_sections; i++)
    g_string_append_printf(json, "%s{'id':'s%u','from':'n%u','to':'n%u',%s}", i ? "," : "", i, i,
                           (i + 1) % n_nodes,
                           row.other_kind && i % 2 ? row.other_kind : row.section);
  return parse(g_string_append(json, "]}]}")->str);
}

/* The limit becomes @share of the risk. */
static SlProposal *
plan_down_to(SlProject *project, double share)
{
  SL_SET(sl_k47_options(project), tolerable_risk,
         SL_VALUE_NUMBER(share * criterion_of(first_of(project), "R_d")->value));

  SlProposal *proposal = sl_find_protection(first_of(project), project->methods, TRUE, NULL, NULL);
  g_test_queue_destroy((GDestroyNotify)sl_proposal_free, proposal);
  g_assert_true(proposal->plan.score.is_tolerable);
  return proposal;
}

#define TUBES "'methods':['k47'],'prices':{'steel_tube_per_m':10}"

/* A tube leaves a hundredth of the risk, so half of it goes with 50.5 % of the spans. */
static void
test_like_spans_take_one_run(void)
{
  for (gboolean is_ring = FALSE; is_ring <= TRUE; is_ring++) {
    const SlProposal *proposal =
        plan_down_to(project_of((Row){TUBES, 200, BURIED(40, "c"), .is_ring = is_ring}), 0.5);

    assert_close(proposal->plan.score.cost, 102 * 400);
    g_assert_cmpuint(proposal->plan.score.n_runs, ==, 1);
    g_assert_cmpfloat(proposal->least_cost, >=, 101 * 400);
  }
}

/* The spans differ by 0.2 % in their flashes, which is not worth a run of its own for each. */
static void
test_small_gains_do_not_scatter_a_plan(void)
{
  const SlProposal *proposal =
      plan_down_to(project_of((Row){TUBES, 100, BURIED(60, "c"),
                                    BURIED(60, "c") ",'ground_flash_density':4.008"}),
                   0.7);

  assert_close(proposal->plan.score.cost, 31 * 600);
  g_assert_cmpuint(proposal->plan.score.n_runs, ==, 1);
}

/* Every second span takes nearly all flashes. But a run of 10 m earns nothing, since L_p is 50 m,
 * so the spans between must be paid for too, and the bound must know it. */
static void
test_short_runs_earn_nothing(void)
{
  for (gboolean is_ring = FALSE; is_ring <= TRUE; is_ring++) {
    const SlProposal *proposal = plan_down_to(
        project_of((Row){TUBES, 120, BURIED(10, "c"),
                         BURIED(10, "c") ",'ground_flash_density':0.04", .is_ring = is_ring}),
        0.5);

    /* Runs of five spans, with three of the exposed in each, are the best buy: 31 of 60 are needed.
     */
    g_assert_cmpfloat(proposal->plan.score.cost, <=, 52 * 100);
    g_assert_cmpfloat(proposal->least_cost, >=, 45 * 100);
    g_assert_cmpfloat(proposal->least_cost, <=, proposal->plan.score.cost);
  }
}

/* The curve goes on to three times the plan's cost, and has no wide gap. */
static void
test_curve_is_even(void)
{
  const SlProposal *proposal = plan_down_to(project_of((Row){TUBES, 400, BURIED(200, "c")}), 0.7);
  const double dearest = 3 * proposal->plan.score.cost;
  double before = 0;

  for (guint i = 0; i < proposal->curve->len; i++) {
    const SlPlanScore *score = &g_array_index(proposal->curve, SlCandidatePlan, i).score;
    g_assert_cmpfloat(score->cost - before, <=, dearest / 20);
    assert_close(0.7 * score->ratio, 1 - 0.99 * score->cost / (400 * 2000));
    before = score->cost;
  }
  assert_close(before, dearest);
}

/* Each of the 69 joints is a change of insulation, and fails. SPDs at all but one gain nothing. */
static void
test_spds_at_many_like_points(void)
{
  SlProject *project = project_of((Row){"'methods':['iec61663'],'prices':{'spd_per_conductor':5}",
                                        70, AERIAL(100, "c"), AERIAL(100, "p")});
  const double worst = criterion_of(first_of(project), "R_p1")->value;

  SL_SET(sl_iec_options(project), tolerable_risk, SL_VALUE_NUMBER(worst / 2));
  SL_SET(sl_iec_options(project), loss_aerial, SL_VALUE_NUMBER(1e-9));

  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), project->methods, FALSE, NULL, NULL);
  g_assert_true(proposal->plan.score.is_tolerable);
  g_assert_false(proposal->is_optimal);
}

static void
test_only_lines_that_fail_are_planned(void)
{
  const SlProject *project = chain("'region':{'ground_flash_density':4},'options':{'lines':'"
                                   "between_sites'},'cables':[{'id':'c'}]",
                                   "", AERIAL(100, "c"), HOUSE("remote", ",'exposed':false"),
                                   AERIAL(90000, "c"), "", NULL);
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_K47);
  g_autoptr(GPtrArray) lots = sl_lots_new(assessment);

  g_assert_cmpuint(lots->len, ==, 1);
  g_assert_true(((SlLot *)lots->pdata[0])->sections->pdata[0] == section_of(project, "s2"));
}

/* The section that stands for the whole conversion has next to no risk of its own. */
static void
test_fibre_is_ranked_for_a_long_line(void)
{
  SlProject *project = project_of((Row){"'methods':['k47']", 60, AERIAL(500, "c")});
  SlCable *fibre = project->cables->pdata[1];

  SL_SET(fibre, fibre_type, SL_VALUE_CHOICE(SL_FIBRE_A));
  SL_SET(section_of(project, "s0"), length_m, SL_VALUE_NUMBER(11));
  SL_SET(section_of(project, "s59"), length_m, SL_VALUE_NUMBER(11));

  g_autoptr(SlProposal) proposal = sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
  const SlRanked *best = &g_array_index(proposal->ranking, SlRanked, 0);
  g_assert_cmpuint(best->changes->len, ==, 60);
  g_assert_true(best->is_enough);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  g_test_add_func("/large-plans/like-spans-take-one-run", test_like_spans_take_one_run);
  g_test_add_func("/large-plans/small-gains-do-not-scatter-a-plan",
                  test_small_gains_do_not_scatter_a_plan);
  g_test_add_func("/large-plans/short-runs-earn-nothing", test_short_runs_earn_nothing);
  g_test_add_func("/large-plans/curve-is-even", test_curve_is_even);
  g_test_add_func("/large-plans/spds-at-many-like-points", test_spds_at_many_like_points);
  g_test_add_func("/large-plans/only-lines-that-fail-are-planned",
                  test_only_lines_that_fail_are_planned);
  g_test_add_func("/large-plans/fibre-is-ranked-for-a-long-line",
                  test_fibre_is_ranked_for_a_long_line);
  return g_test_run();
}
