#include "study/plan/campaign.h"

#include "study/plan/knapsack.h"

static void
fit_sites(const SlCampaign *campaign, const SlLot *lot)
{
  const SlChoices *choices = campaign->trial->choices;

  for (guint i = 0; i < lot->nodes->len; i++) {
    const SlRecord *site = lot->nodes->pdata[i];
    if (!g_array_index(lot->is_shared, guint8, i))
      continue;
    sl_change_restore(lot->alternative->nodes->pdata[i], site);
    for (guint slot = choices->node_slots[site->index]; slot < choices->node_slots[site->index + 1];
         slot++)
      sl_change_apply(sl_choices_option(choices, slot, campaign->site_picks[slot]),
                      lot->alternative->nodes->pdata[i]);
  }
}

/* Lines that a site binds together are still apart under the sums, which gives a good start. */
static SlOutcome *
plan_sums(const SlTask *task)
{
  SlTask own = *task;

  own.methods &= sl_methods_summing();
  own.budget = NAN;
  own.wants_curve = FALSE;
  own.deadline = sl_deadline_share(&task->deadline, 0.3);

  g_autoptr(SlAssessment) before = sl_assess_partly(own.base, own.methods, SL_ASSESS_VALUES);
  if (before->verdict != SL_EXCEEDED)
    return NULL;

  g_autoptr(SlChoices) choices = sl_choices_new(own.base, own.methods, TRUE, own.is_shared);
  g_autoptr(SlTrial) trial = sl_trial_new(choices, own.methods, NAN, own.deadline);
  return sl_campaign_plan(&own, before, trial);
}

static SlOutcome *
solve_lot(const SlCampaign *campaign, const SlLot *lot, SlTask task)
{
  task.base = lot->alternative;
  task.is_shared = &g_array_index(lot->is_shared, guint8, 0);
  fit_sites(campaign, lot);

  g_autoptr(SlOutcome) sums = lot->n_lines > 1 ? plan_sums(&task) : NULL;
  task.seed = sums ? sums->plan.changes : NULL;

  SlOutcome *outcome = sl_task_solve(&task);
  if (sums && isnan(task.budget) && isfinite(sums->bound))
    outcome->bound = MAX(outcome->bound, sums->bound);
  return outcome;
}

SlOutcome *
sl_campaign_solve_lot(const SlCampaign *campaign, guint lot, double budget, gboolean wants_curve,
                      guint n_left)
{
  return solve_lot(
      campaign, campaign->lots->pdata[lot],
      (SlTask){.methods = campaign->task->methods,
               .budget = budget,
               .wants_curve = wants_curve,
               .deadline = sl_deadline_share(&campaign->task->deadline, 1.0 / n_left)});
}

GPtrArray *
sl_campaign_solve_all(const SlCampaign *campaign, gboolean wants_curve, double share)
{
  GPtrArray *outcomes = g_ptr_array_new_with_free_func((GDestroyNotify)sl_outcome_free);
  const SlDeadline deadline = sl_deadline_share(&campaign->task->deadline, share);

  for (guint i = 0; i < campaign->lots->len; i++)
    g_ptr_array_add(outcomes, solve_lot(campaign, campaign->lots->pdata[i],
                                        (SlTask){.methods = campaign->task->methods,
                                                 .budget = NAN,
                                                 .wants_curve = wants_curve,
                                                 .deadline = sl_deadline_share(
                                                     &deadline, 1.0 / (campaign->lots->len - i))}));
  return outcomes;
}

SlCandidatePlan
sl_campaign_join(const SlCampaign *campaign, const SlCandidatePlan *const *candidates)
{
  GArray *changes = sl_picks_changes(campaign->trial->choices, campaign->site_picks);
  guint n_runs = 0;

  for (guint i = 0; i < campaign->lots->len; i++) {
    sl_lot_translate(campaign->lots->pdata[i], candidates[i]->changes, changes);
    n_runs += candidates[i]->score.n_runs;
  }

  g_autoptr(SlPlanned) planned =
      sl_planned_new(campaign->task->base, changes, campaign->task->methods);
  SlCandidatePlan candidate = {changes, sl_plan_score_of(planned->assessment, planned->bill->cost,
                                                         !isnan(campaign->task->budget))};
  candidate.score.n_runs = n_runs;
  return candidate;
}

/* The cheapest of a lot's offers that is within @ratio, or else its safest. */
static const SlCandidatePlan *
offer_within(const SlOutcome *outcome, double ratio)
{
  const SlCandidatePlan *candidates = &g_array_index(outcome->curve, SlCandidatePlan, 0),
                        *safest = candidates;

  for (guint i = 0; i < outcome->curve->len && safest->score.ratio > ratio; i++)
    if (candidates[i].score.ratio < safest->score.ratio)
      safest = &candidates[i];
  return safest;
}

/* Each point of the network's curve brings every lot down to one ratio. */
static void
trace_curve(const SlCampaign *campaign, const SlAssessment *before, GArray *curve)
{
  enum { N_POINTS = 20 };
  const guint n = campaign->lots->len;
  g_autofree const SlCandidatePlan **candidates = g_new0(const SlCandidatePlan *, n + 1);
  const SlPlanScore as_it_is = sl_plan_score_of(before, 0, !isnan(campaign->task->budget));
  const double lowest = MIN(as_it_is.ratio, 1) / 3;

  g_array_append_vals(curve,
                      &(SlCandidatePlan){g_array_new(FALSE, FALSE, sizeof(SlChange)), as_it_is}, 1);
  for (int point = 1;
       point <= N_POINTS && lowest > 0 && !sl_deadline_has_passed(&campaign->task->deadline);
       point++) {
    gboolean is_new = FALSE;

    for (guint i = 0; i < n; i++) {
      const SlCandidatePlan *candidate =
          offer_within(campaign->outcomes->pdata[i],
                       as_it_is.ratio * pow(lowest / as_it_is.ratio, (double)point / N_POINTS));
      is_new |= candidate != candidates[i];
      candidates[i] = candidate;
    }
    if (!is_new)
      continue;

    const SlCandidatePlan joined = sl_campaign_join(campaign, candidates);
    if (joined.score.ratio < g_array_index(curve, SlCandidatePlan, curve->len - 1).score.ratio)
      g_array_append_vals(curve, &joined, 1);
    else
      g_array_unref(joined.changes);
  }
}

static void
join_cheapest(const SlCampaign *campaign, SlOutcome *whole)
{
  g_autofree const SlCandidatePlan **candidates =
      g_new0(const SlCandidatePlan *, campaign->lots->len + 1);

  for (guint i = 0; i < campaign->lots->len; i++)
    candidates[i] = &((const SlOutcome *)campaign->outcomes->pdata[i])->plan;
  whole->plan = sl_campaign_join(campaign, candidates);
  whole->is_optimal = whole->plan.score.is_tolerable
                          ? whole->plan.score.cost <= whole->bound * (1 + SL_KNAPSACK_TOLERANCE)
                          : isinf(whole->bound) != 0;
}

SlOutcome *
sl_campaign_plan(const SlTask *task, const SlAssessment *before, SlTrial *trial)
{
  g_autoptr(GPtrArray) lots = sl_lots_new(before);
  g_autofree guint *site_picks = sl_picks_new(trial->choices);
  SlCampaign campaign = {task, lots, trial, site_picks};
  SlOutcome *whole = g_new0(SlOutcome, 1);
  const gboolean has_budget = !isnan(task->budget);
  const double bound = sl_campaign_fit_sites(&campaign, task->wants_curve || has_budget);

  whole->curve = sl_curve_new();
  if (has_budget) {
    whole->plan = sl_campaign_spend(&campaign);
  } else {
    const gboolean needs_something = before->verdict == SL_EXCEEDED &&
                                     !sl_project_of(&task->base->record)->study->partial_sections;
    whole->bound = needs_something && bound == 0 ? sl_trial_least_cost(trial) : bound;
    join_cheapest(&campaign, whole);
  }
  if (task->wants_curve)
    trace_curve(&campaign, before, whole->curve);
  sl_curve_finish(whole->curve, &whole->plan);
  g_ptr_array_unref(campaign.outcomes);
  return whole;
}
