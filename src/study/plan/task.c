#include "study/plan/task.h"

#include "study/plan/knapsack.h"
#include "study/plan/search.h"
#include "study/plan/sum-search.h"

typedef struct {
  const SlTask *task;
  const SlAssessment *before;
  SlTrial *trial;
  SlOutcome *outcome;
  const SlResult *only_sum; /* where one line's sum is all that there is to meet */
  gboolean has_budget, is_partial;
  guint *seed; /* the best plans for the sums, laid over each other */
} Planning;

static const SlResult *
find_only_sum(const SlAssessment *assessment)
{
  const SlResult *found = NULL;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result || result->criteria->len == 0)
      continue;
    if (found || !result->method->is_sum)
      return NULL;
    found = result;
  }
  return sl_network_lines(assessment->network)->n == 1 ? found : NULL;
}

/* What one of several methods asks for is a bound for all, and a start. */
static void
seed_with_sum(Planning *planning, const SlResult *result)
{
  const SlChoices *choices = planning->trial->choices;
  const SlDeadline deadline = sl_deadline_share(&planning->trial->deadline, 0.5);
  g_autoptr(SlTrial) own =
      sl_trial_new(choices, sl_method_as_set(result->method), planning->task->budget, deadline);
  const SlSumSearch found = sl_search_sum(own, result, FALSE);
  const guint *picks = sl_trial_choice(own)->picks;

  planning->outcome->bound = MAX(planning->outcome->bound, found.bound);
  for (guint slot = 0; slot < choices->slots->len; slot++)
    planning->seed[slot] = MAX(planning->seed[slot], picks[slot]);
  sl_trial_run(planning->trial, own->best.picks);
  sl_trial_run(planning->trial, picks);
  g_free(found.greedy_picks);
}

static gboolean
meets_bound(const Planning *planning, const SlPlanScore *score)
{
  const double bound = planning->outcome->bound * (1 + SL_KNAPSACK_TOLERANCE);

  if (planning->has_budget)
    return planning->only_sum && score->ratio <= bound;
  return score->is_tolerable ? score->cost <= bound : planning->only_sum && isinf(bound);
}

static void
search_all_methods(Planning *planning)
{
  SlTrial *trial = planning->trial;
  const SlDeadline whole = trial->deadline;

  for (SlMethodId id = 0;
       id < sl_count_methods() && sl_network_lines(planning->before->network)->n == 1; id++) {
    const SlResult *result = planning->before->results[id];
    if (result && result->method->is_sum && result->verdict == SL_EXCEEDED)
      seed_with_sum(planning, result);
  }
  if (meets_bound(planning, &trial->best.score))
    return;

  /* Parts of sections get the last quarter of the time. */
  trial->deadline = sl_deadline_share(&whole, planning->is_partial ? 0.75 : 1);
  planning->outcome->is_optimal = sl_search(trial, planning->seed) && !planning->is_partial;
  trial->deadline = whole;
  if (planning->outcome->is_optimal && !planning->has_budget)
    planning->outcome->bound = trial->best.score.is_tolerable ? trial->best.score.cost : INFINITY;
}

static void
try_parts(const Planning *planning, const guint *greedy_picks)
{
  SlTrial *trial = planning->trial;
  SlCandidatePlan *plan = &planning->outcome->plan;

  if (greedy_picks)
    sl_try_parts(trial, greedy_picks, plan);
  if (trial->best.score.is_tolerable && !planning->has_budget)
    sl_try_parts(trial, trial->best.picks, plan);
  for (guint i = 1; planning->has_budget && !planning->only_sum && i < trial->efficient->len; i++) {
    const SlTried *dearer = &g_array_index(trial->efficient, SlTried, i);
    if (!sl_trial_affords(trial, dearer->score.cost) &&
        sl_trial_affords(trial, dearer[-1].score.cost))
      sl_try_parts(trial, dearer->picks, plan);
  }
}

static void
search(Planning *planning)
{
  SlTrial *trial = planning->trial;
  SlOutcome *outcome = planning->outcome;
  SlSumSearch found = {0};

  if (planning->only_sum) {
    found = sl_search_sum(trial, planning->only_sum, planning->task->wants_curve);
    outcome->bound = found.bound;
  } else {
    search_all_methods(planning);
  }

  const SlTried *choice = sl_trial_choice(trial);
  outcome->plan = (SlCandidatePlan){sl_picks_changes(trial->choices, choice->picks), choice->score};
  if (planning->is_partial)
    try_parts(planning, found.greedy_picks);
  outcome->is_optimal = (outcome->is_optimal && choice == &trial->best) ||
                        meets_bound(planning, &outcome->plan.score);
  if (!planning->has_budget && outcome->bound == 0 && !outcome->is_optimal && !planning->is_partial)
    outcome->bound = sl_trial_least_cost(trial);
  g_free(found.greedy_picks);
}

static void
clear_candidate(SlCandidatePlan *candidate)
{
  g_array_unref(candidate->changes);
}

static int
compare_candidates(const SlCandidatePlan *a, const SlCandidatePlan *b)
{
  return (a->score.cost > b->score.cost) - (a->score.cost < b->score.cost);
}

GArray *
sl_curve_new(void)
{
  GArray *curve = g_array_new(FALSE, FALSE, sizeof(SlCandidatePlan));

  g_array_set_clear_func(curve, (GDestroyNotify)clear_candidate);
  return curve;
}

void
sl_curve_finish(GArray *curve, const SlCandidatePlan *plan)
{
  /* Offers that the plan was preferred to for its tidiness go too. */
  for (guint i = curve->len; i-- > 0;) {
    const SlPlanScore *own = &g_array_index(curve, SlCandidatePlan, i).score;
    const double slack = own->n_runs > plan->score.n_runs ? SL_MOST_FOR_TIDINESS : 1 + 1e-9;
    if (own->cost * slack >= plan->score.cost && own->ratio * slack >= plan->score.ratio)
      g_array_remove_index(curve, i);
  }
  g_array_append_vals(curve, &(SlCandidatePlan){g_array_ref(plan->changes), plan->score}, 1);
  g_array_sort(curve, (GCompareFunc)compare_candidates);
}

SlOutcome *
sl_task_solve(const SlTask *task)
{
  g_autoptr(SlAssessment) before = sl_assess_partly(task->base, task->methods, SL_ASSESS_VALUES);
  g_autoptr(SlChoices) choices = sl_choices_new(task->base, task->methods, TRUE, task->is_shared);
  g_autoptr(SlTrial) trial = sl_trial_new(choices, task->methods, task->budget, task->deadline);
  g_autofree guint *none = sl_picks_new(choices);
  g_autofree guint *seed =
      task->seed ? sl_picks_of_changes(choices, task->seed) : sl_picks_new(choices);
  SlOutcome *outcome = g_new0(SlOutcome, 1);
  Planning planning = {task,
                       before,
                       trial,
                       outcome,
                       find_only_sum(before),
                       !isnan(task->budget),
                       sl_project_of(&task->base->record)->study->partial_sections,
                       seed};
  const SlPlanScore as_it_is = sl_trial_run(trial, none);
  const gboolean has_choices = choices->options->len > choices->slots->len;

  if (has_choices && (as_it_is.excess > 0 || (task->wants_curve && planning.only_sum))) {
    search(&planning);
  } else {
    outcome->plan = (SlCandidatePlan){sl_picks_changes(choices, none), as_it_is};
    outcome->is_optimal = TRUE;
    outcome->bound = as_it_is.is_tolerable || planning.has_budget ? 0 : INFINITY;
  }
  outcome->curve = sl_curve_new();
  for (guint i = 0; task->wants_curve && i < trial->efficient->len; i++) {
    const SlTried *tried = &g_array_index(trial->efficient, SlTried, i);
    if (isfinite(tried->score.ratio) && tried->score.cost <= sl_curve_dearest(trial) * (1 + 1e-9))
      g_array_append_vals(outcome->curve,
                          &(SlCandidatePlan){sl_picks_changes(choices, tried->picks), tried->score},
                          1);
  }
  sl_curve_finish(outcome->curve, &outcome->plan);
  return outcome;
}

void
sl_outcome_free(SlOutcome *outcome)
{
  if (!outcome)
    return;
  g_array_unref(outcome->plan.changes);
  g_array_unref(outcome->curve);
  g_free(outcome);
}
