#include "study/plan/sum-search.h"

#include "study/plan/goal.h"
#include "study/plan/search.h"
#include "study/plan/sum.h"

/* Every combination of conversions is tried while their number times the sections is within this.
 */
enum { MOST_CONVERSION_WORK = 8000, MOST_TRIMMED_SECTIONS = 60 };

typedef struct {
  SlSumGoal goal;
  gboolean is_partial;
  SlConversion *conversions; /* by slot */
  SlConversion *of_best;     /* those with which the best plan was found */
  GArray *leaders;           /* guint */
} Search;

static double
knapsack_limit(const SlSumGoal *goal)
{
  return sl_goal_has_budget(goal) ? goal->trial->budget : goal->limit;
}

/* What a bound is a bound on, for the best plan so far. */
static double
best_figure(const SlSumGoal *goal)
{
  const SlPlanScore *best = &goal->trial->best.score;

  if (sl_goal_has_budget(goal))
    return best->ratio * goal->limit;
  return best->is_tolerable ? best->cost : INFINITY;
}

static gboolean
is_beyond(const SlSumGoal *goal, double bound)
{
  return best_figure(goal) <= bound * (1 + SL_KNAPSACK_TOLERANCE);
}

static double
optimistic_bound(const SlSumGoal *goal, const SlSumTerms *terms)
{
  g_autoptr(SlGroups) groups = sl_groups_new(terms, TRUE, &goal->trial->deadline);
  return sl_sum_relaxed_bound(groups, knapsack_limit(goal), sl_goal_has_budget(goal));
}

/* Where the knapsack has no rate, as when nothing is enough: all there is to buy, for all the risk.
 */
static double
overall_rate(const SlSumGoal *goal, const SlGroups *groups)
{
  const SlKnapsack problem = sl_groups_knapsack(groups);
  double cost = 1, risk = goal->limit;

  for (guint group = 0; group < problem.n_groups; group++) {
    cost += problem.items[problem.firsts[group + 1] - 1].value;
    risk += problem.items[problem.firsts[group]].weight;
  }
  return cost / risk;
}

/* Solving the knapsack to the end pays only if the engine bears out its first answer. Gives the
 * bound, and in @picks that answer. */
static double
solve_knapsack(SlSumGoal *goal, guint **picks)
{
  const SlChoices *choices = goal->terms->choices;
  const SlDeadline at_once = sl_deadline_in(0, NULL);
  g_autoptr(SlGroups) groups = sl_groups_new(goal->terms, FALSE, &goal->trial->deadline);
  SlSumPlan plan =
      sl_sum_plan(choices, groups, knapsack_limit(goal), sl_goal_has_budget(goal), &at_once);
  const SlPlanScore score = sl_trial_run(goal->trial, plan.picks);

  if (!plan.is_optimal && score.ratio * goal->limit <= plan.risk * (1 + 1e-9)) {
    g_free(plan.picks);
    plan = sl_sum_plan(choices, groups, knapsack_limit(goal), sl_goal_has_budget(goal),
                       &goal->trial->deadline);
    sl_trial_run(goal->trial, plan.picks);
  }
  *picks = plan.picks;
  goal->rate = plan.rate > 0 ? plan.rate : overall_rate(goal, groups);
  return groups->is_exact ? plan.bound : optimistic_bound(goal, goal->terms);
}

/* For the conversions as they are settled. Gives the bound. */
static double
solve(Search *search)
{
  SlSumGoal *goal = &search->goal;
  SlTrial *trial = goal->trial;
  const SlPlanScore before = trial->best.score;
  g_autofree guint *picks = NULL;

  sl_terms_settle(goal->terms, search->conversions);

  double bound = solve_knapsack(goal, &picks);
  const gboolean is_outdone = best_figure(goal) < bound * (1 - SL_KNAPSACK_TOLERANCE);
  /* A plan that is proven may still have its equal in fewer runs. */
  if (!is_outdone && (!is_beyond(goal, bound) || trial->best.score.n_runs > 1 || isinf(bound))) {
    sl_goal_approach(goal);
    if (!is_beyond(goal, bound)) {
      if (trial->choices->base->sections->len <= MOST_TRIMMED_SECTIONS)
        sl_search_trim_best(trial);
      bound = MAX(bound, sl_goal_bound(goal));
    }
    if ((!is_beyond(goal, bound) || trial->best.score.n_runs > 1) && !isinf(bound) &&
        sl_goal_exhaust(goal))
      bound = best_figure(goal);
  }
  if (sl_plan_score_beats(&trial->best.score, &before))
    memcpy(search->of_best, search->conversions,
           sizeof(SlConversion) * trial->choices->base->sections->len);
  return bound;
}

static double
try_every_conversion(Search *search)
{
  double bound = INFINITY;

  for (guint set = 0; set < 1U << search->leaders->len; set++) {
    for (guint i = 0; i < search->leaders->len; i++)
      search->conversions[g_array_index(search->leaders, guint, i)] =
          set >> i & 1 ? SL_BECOMES_FIBRE : SL_STAYS_COPPER;
    bound = fmin(bound, solve(search));
  }
  return bound;
}

/* Leaves it to each section, and then converts the copper in which more than a share chose to.
 * At last, each conversion of the best plan is tried the other way. */
static double
try_likely_conversions(Search *search)
{
  static const double shares[] = {1, 0.5, 0, -1};
  const SlChoices *choices = search->goal.terms->choices;
  const guint n = choices->base->sections->len;
  g_autofree double *all_m = g_new0(double, n), *chosen_m = g_new0(double, n);
  g_autofree guint *picks = NULL;
  const double bound = fmax(solve_knapsack(&search->goal, &picks), 0);

  for (guint i = 0; i < n; i++) {
    const double length_m = ((const SlSection *)choices->base->sections->pdata[i])->length_m;
    if (choices->leaders[i] == SL_NO_SLOT)
      continue;
    all_m[choices->leaders[i]] += length_m;
    chosen_m[choices->leaders[i]] += sl_choices_is_conversion(choices, i, picks[i]) ? length_m : 0;
  }
  for (gsize turn = 0; turn < G_N_ELEMENTS(shares); turn++) {
    for (guint i = 0; i < n; i++)
      search->conversions[i] =
          chosen_m[i] > shares[turn] * all_m[i] ? SL_BECOMES_FIBRE : SL_STAYS_COPPER;
    solve(search);
  }
  for (guint i = 0; i < search->leaders->len && i * n < MOST_CONVERSION_WORK &&
                    !sl_deadline_has_passed(&search->goal.trial->deadline);
       i++) {
    SlConversion *own = &search->conversions[g_array_index(search->leaders, guint, i)];
    memcpy(search->conversions, search->of_best, sizeof(SlConversion) * n);
    *own = *own == SL_STAYS_COPPER ? SL_BECOMES_FIBRE : SL_STAYS_COPPER;
    solve(search);
  }
  return bound;
}

double
sl_curve_dearest(const SlTrial *trial)
{
  const double cost = fmax(trial->best.score.cost, trial->budget);
  return cost > 0 ? 3 * cost : INFINITY;
}

/* The knapsack's plans for short spans would be scattered, so those come from prices for risk. */
static void
trace_curve(const SlSumGoal *goal, const SlGroups *groups)
{
  enum { N_BUDGETS = 30, FEW = 12 };
  const SlKnapsack problem = sl_groups_knapsack(groups);
  SlTrial *trial = goal->trial;
  const GPtrArray *sections = trial->choices->base->sections;
  const gboolean has_spans =
      sections->len > FEW &&
      sl_network_lines(trial->network)->all->length_m < SL_SPAN_M * sections->len;
  double all = 0;

  for (guint group = 0; group < problem.n_groups; group++)
    all += problem.items[problem.firsts[group + 1] - 1].value;

  const double dearest = MIN(all, sl_curve_dearest(trial));
  for (int i = 1;
       i <= N_BUDGETS && !has_spans && !sl_progress_is_cancelled(trial->deadline.progress); i++) {
    const SlDeadline at_once = sl_deadline_in(0, NULL);
    g_autofree guint *picks =
        sl_sum_plan(trial->choices, groups, dearest * i / N_BUDGETS, TRUE, &at_once).picks;
    sl_trial_run(trial, picks);
  }
  if (has_spans)
    sl_goal_sweep(goal);
}

static double
bound_with_parts(const SlSumGoal *goal)
{
  const SlSumTerms *whole = goal->terms;
  g_autoptr(SlSumTerms) terms = sl_terms_new(whole->choices, whole->method, whole->type, TRUE,
                                             goal->trial->deadline.progress);

  return terms ? optimistic_bound(goal, terms) : 0;
}

static void
search_criterion(SlTrial *trial, const SlResult *result, const SlCriterion *criterion,
                 gboolean wants_curve, SlSumSearch *found)
{
  const SlChoices *choices = trial->choices;
  const guint n = choices->base->sections->len;
  g_autoptr(SlSumTerms) terms =
      sl_terms_new(choices, result->method, criterion->type, FALSE, trial->deadline.progress);
  g_autofree SlConversion *conversions = g_new0(SlConversion, n),
                          *of_best = g_new0(SlConversion, n);
  g_autoptr(GArray) leaders = g_array_new(FALSE, FALSE, sizeof(guint));
  Search search = {{terms, trial, criterion->limit},
                   sl_project_of(&choices->base->record)->study->partial_sections,
                   conversions,
                   of_best,
                   leaders};

  if (!terms)
    return;
  for (guint i = 0; i < n; i++) {
    g_array_append_vals(leaders, &i,
                        choices->leaders[i] == i && result->method->family == SL_FAMILY_COPPER);
    of_best[i] = conversions[i] = SL_STAYS_COPPER;
  }

  double bound = leaders->len <= 1 || exp2(leaders->len) * (n + 20) <= MOST_CONVERSION_WORK
                     ? try_every_conversion(&search)
                     : try_likely_conversions(&search);
  if (search.is_partial)
    bound = bound_with_parts(&search.goal);
  found->bound =
      MAX(found->bound, sl_goal_has_budget(&search.goal) ? bound / criterion->limit : bound);
  if (!wants_curve && (!search.is_partial || found->greedy_picks))
    return;

  sl_terms_settle(terms, of_best);
  g_autoptr(SlGroups) groups = sl_groups_new(terms, FALSE, &trial->deadline);
  if (search.is_partial && !found->greedy_picks)
    found->greedy_picks = sl_sum_greedy_picks(choices, groups, knapsack_limit(&search.goal),
                                              sl_goal_has_budget(&search.goal));
  if (wants_curve)
    trace_curve(&search.goal, groups);
}

/* Each criterion alone gives a bound, and the worst of them as a rule gives the plan. */
SlSumSearch
sl_search_sum(SlTrial *trial, const SlResult *result, gboolean wants_curve)
{
  const SlCriterion *worst = sl_result_worst(result, NULL);
  SlSumSearch found = {0};

  search_criterion(trial, result, worst, wants_curve, &found);
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *other = &g_array_index(result->criteria, SlCriterion, i);
    if (other != worst && !is_beyond(&(SlSumGoal){NULL, trial, 1}, found.bound))
      search_criterion(trial, result, other, FALSE, &found);
  }
  return found;
}
