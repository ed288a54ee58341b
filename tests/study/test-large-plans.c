/* Plans for lines that are too large for trying everything, but whose optimum is plain. */
#include "methods/iec/inputs.h"
#include "methods/k47/inputs.h"
#include "study/plan/memo.h"
#include "study/recommendation.h"
#include "study/village.h"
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
                  "{'strikeline':1,'region':{'ground_flash_density':4},"
                  "'cables':[{'id':'c','pairs':1},{'id':'p','pairs':1,'insulation':'paper'}],%s,'"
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

  SlProposal *proposal =
      sl_find_protection(first_of(project), project->methods,
                         SL_PLAN_WITH_CURVE | SL_PLAN_WITH_MARGIN_COST, NULL, NULL);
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
 * so the spans between must be paid for too. */
static void
test_short_runs_earn_nothing(void)
{
  for (gboolean is_ring = FALSE; is_ring <= TRUE; is_ring++) {
    SlProject *project =
        project_of((Row){TUBES, 120, BURIED(10, "c"),
                         BURIED(10, "c") ",'ground_flash_density':0.04", .is_ring = is_ring});
    const SlProposal *proposal = plan_down_to(project, 0.5);
    g_autoptr(SlPlanned) planned =
        sl_planned_new(first_of(project), proposal->plan.changes, SL_K47);
    g_autoptr(GArray) runs = sl_bill_runs(planned->bill, planned->assessment->network);

    /* 31 of the 60 exposed spans are needed, and one run has 30 between them. */
    g_assert_cmpfloat(proposal->plan.score.cost, <=, 61 * 100);
    for (guint i = 0; i < runs->len; i++)
      g_assert_cmpfloat(g_array_index(runs, SlItem, i).quantity, >=, 50);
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
}

static guint n_clock_readings;

/* It takes the place of GLib's: a minute passes between any two readings. */
gint64
g_get_monotonic_time(void)
{
  return (gint64)++n_clock_readings * 60 * G_USEC_PER_SEC;
}

static const char *
planned_text(const SlProject *project, gboolean *is_cut_short)
{
  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), project->methods, SL_PLAN_ALONE, NULL, NULL);
  g_autoptr(SlAlternative) planned = sl_plan_carry_out(first_of(project), proposal->plan.changes);

  g_assert_true(proposal->plan.score.is_tolerable);
  *is_cut_short = proposal->is_cut_short;
  return text_of(keep_project(sl_project_with_only(planned)));
}

static void
test_the_clock_changes_nothing(void)
{
  SlProject *project = keep_project(village_project(60));
  gboolean is_cut_short = TRUE;
  const char *first = planned_text(project, &is_cut_short);

  g_assert_cmpstr(planned_text(project, &is_cut_short), ==, first);
  sl_forget_plans();
  n_clock_readings += 1000;
  g_assert_cmpstr(planned_text(project, &is_cut_short), ==, first);
  g_assert_false(is_cut_short);
  SL_SET(project->study, time_limit_s, SL_VALUE_NUMBER(10));
  planned_text(project, &is_cut_short);
  g_assert_true(is_cut_short);
}

static gboolean
is_enough(const SlProject *project, const GArray *changes)
{
  g_autoptr(SlPlanned) planned = sl_planned_new(first_of(project), changes, project->methods);
  return sl_planned_is_enough(planned);
}

static void
test_a_village_has_nothing_to_spare(void)
{
  const SlProject *project = keep_project(village_project(120));
  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), project->methods, SL_PLAN_ALONE, NULL, NULL);
  g_autoptr(SlPlanned) planned =
      sl_planned_new(first_of(project), proposal->plan.changes, project->methods);
  g_autoptr(SlRecommendation) advice = sl_recommend(project->alternatives, project->methods, NULL);

  g_assert_cmpint(planned->assessment->verdict, ==, SL_TOLERABLE);
  assert_close(planned->bill->cost, proposal->plan.score.cost);
  assert_close(advice->best->planned->bill->cost, planned->bill->cost);
  for (guint i = 0; i < proposal->plan.changes->len; i++) {
    g_autoptr(GArray) fewer = g_array_copy(proposal->plan.changes);

    if (g_array_index(fewer, SlChange, i).kind == SL_CHANGE_SPD)
      g_assert_false(is_enough(project, g_array_remove_index(fewer, i)));
  }
}

/* A tube leaves a hundredth of the risk, so 0.7 of it takes 31 of 100 spans, and 0.56 takes 45. */
static void
test_margin(void)
{
  SlProject *project = project_of((Row){TUBES, 100, BURIED(200, "c")});

  assert_close(plan_down_to(project, 0.7)->margin_cost, 45 * 2000);
  SL_SET(project->study, margin_percent, SL_VALUE_NUMBER(20));
  assert_close(plan_down_to(project, 0.7)->plan.score.cost, 45 * 2000);
}

/* Two lines: the same money avoids twice the loss on the second, whatever the first one's verdict.
 */
static void
test_a_budget_buys_the_most_loss_first(void)
{
  SlProject *project = chain(
      TUBES ",'region':{'ground_flash_density':4},'options':{'lines':'between_sites'},"
            "'cables':[{'id':'c'}],'study':{'goal':'budget','budget':30000}",
      "", BURIED(3000, "c"), HOUSE("remote", ""), BURIED(3000, "c") ",'ground_flash_density':8", "",
      BURIED(3000, "c") ",'ground_flash_density':7", "", NULL);
  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), SL_K47, SL_PLAN_ALONE, NULL, NULL);
  const SlPurchase *further = &g_array_index(proposal->purchases, SlPurchase, 0);

  g_assert_cmpuint(proposal->plan.changes->len, ==, 1);
  g_assert_cmpuint(g_array_index(proposal->plan.changes, SlChange, 0).element, ==, 1);
  g_assert_cmpuint(proposal->purchases->len, ==, 2);
  assert_close(further[0].cost, 30000);
  assert_within(further[0].loss_avoided / further[1].loss_avoided, 7.0 / 4, 0.01);
}

static void
test_odd_prices_and_locks(void)
{
  SlProject *project = project_of((Row){TUBES, 100, BURIED(200, "c")});

  SL_SET(project->prices, steel_tube_per_m, SL_VALUE_NUMBER(0));
  g_assert_cmpuint(plan_down_to(project, 0.7)->plan.changes->len, ==, 31);
  SL_SET(project->prices, steel_tube_per_m, SL_VALUE_NUMBER(1e12));
  assert_close(plan_down_to(project, 0.7)->plan.score.cost, 31 * 200 * 1e12);
  SL_SET(sl_k47_options(project), tolerable_risk, SL_VALUE_NUMBER(1e-9));

  g_autoptr(SlProposal) hopeless =
      sl_find_protection(first_of(project), SL_K47, SL_PLAN_ALONE, NULL, NULL);
  g_assert_cmpstr(sl_proposal_heading(hopeless), ==, "Nothing on offer is enough");
  for (guint i = 0; i < 100; i++)
    SL_SET((SlSection *)first_of(project)->sections->pdata[i], locked, SL_VALUE_NUMBER(TRUE));

  g_autoptr(SlProposal) locked =
      sl_find_protection(first_of(project), SL_K47, SL_PLAN_ALONE, NULL, NULL);
  g_assert_cmpstr(sl_proposal_heading(locked), ==, "Nothing on offer is enough");
}

/* The section that stands for the whole conversion has next to no risk of its own. */
static void
test_fibre_is_ranked_for_a_long_line(void)
{
  SlProject *project = project_of((Row){"'methods':['k47']", 60, AERIAL(500, "c")});
  SlCable *fibre = project->cables->pdata[1];

  SL_SET(fibre, pairs, SL_VALUE_UNSET);
  SL_SET(fibre, insulation, SL_VALUE_UNSET);
  SL_SET(fibre, fibre_type, SL_VALUE_CHOICE(SL_FIBRE_A));
  SL_SET(section_of(project, "s0"), length_m, SL_VALUE_NUMBER(11));
  SL_SET(section_of(project, "s59"), length_m, SL_VALUE_NUMBER(11));

  g_autoptr(SlProposal) proposal = sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
  const SlRanked *best = &g_array_index(proposal->ranking, SlRanked, 0);
  g_assert_cmpuint(best->changes->len, ==, 60);
  g_assert_cmpint(best->verdict, ==, SL_TOLERABLE);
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
  g_test_add_func("/large-plans/the-clock-changes-nothing", test_the_clock_changes_nothing);
  g_test_add_func("/large-plans/a-village-has-nothing-to-spare",
                  test_a_village_has_nothing_to_spare);
  g_test_add_func("/large-plans/margin", test_margin);
  g_test_add_func("/large-plans/a-budget-buys-the-most-loss-first",
                  test_a_budget_buys_the_most_loss_first);
  g_test_add_func("/large-plans/odd-prices-and-locks", test_odd_prices_and_locks);
  g_test_add_func("/large-plans/fibre-is-ranked-for-a-long-line",
                  test_fibre_is_ranked_for_a_long_line);
  return g_test_run();
}
