/* Shares a budget among the lots so that it removes the most risk, each against its own limit. */
#include "study/plan/campaign.h"
#include "study/plan/knapsack.h"

/* What is left over is offered to so many lots in turn, the worst first. */
enum { MOST_TOPPED_UP = 6 };

/* By lot, the offers from its curve that together leave the least within @budget. */
static const SlCandidatePlan **
pack(const SlCampaign *campaign, double budget)
{
  const guint n = campaign->lots->len;
  g_autoptr(GArray) loads = g_array_new(FALSE, FALSE, sizeof(SlLoad));
  g_autoptr(GPtrArray) candidates = g_ptr_array_new();
  g_autofree guint *firsts = g_new0(guint, n + 1);
  const SlCandidatePlan **picked = g_new0(const SlCandidatePlan *, n + 1);

  for (guint lot = 0; lot < n; lot++) {
    const GArray *curve = ((const SlOutcome *)campaign->outcomes->pdata[lot])->curve;
    for (guint i = curve->len; i-- > 0;) {
      const SlPlanScore *own = &g_array_index(curve, SlCandidatePlan, i).score;
      while (loads->len > firsts[lot] &&
             own->ratio <= g_array_index(loads, SlLoad, loads->len - 1).value) {
        g_array_set_size(loads, loads->len - 1);
        g_ptr_array_set_size(candidates, (int)loads->len);
      }
      if (loads->len > firsts[lot] &&
          own->cost >= g_array_index(loads, SlLoad, loads->len - 1).weight)
        continue;
      g_array_append_vals(loads, &(SlLoad){own->ratio, own->cost}, 1);
      g_ptr_array_add(candidates, &g_array_index(curve, SlCandidatePlan, i));
    }
    firsts[lot + 1] = loads->len;
  }

  const SlDeadline at_once = sl_deadline_in(0, NULL);
  g_autofree guint *picks =
      sl_knapsack_solve(&(SlKnapsack){&g_array_index(loads, SlLoad, 0), firsts, n},
                        budget * (1 + 1e-12), &at_once)
          .picks;
  for (guint lot = 0; lot < n; lot++)
    picked[lot] = candidates->pdata[picks[lot]];
  return picked;
}

static double
sum_of_ratios(const SlCandidatePlan *const *candidates, guint n)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += candidates[i]->score.ratio;
  return sum;
}

/* A curve has only so many points. Gives the SlOutcome that @offers may now point into. */
static GPtrArray *
top_up(const SlCampaign *campaign, const SlCandidatePlan **candidates, double budget)
{
  const guint n = campaign->lots->len, n_turns = MIN(n, MOST_TOPPED_UP);
  GPtrArray *outcomes = g_ptr_array_new_with_free_func((GDestroyNotify)sl_outcome_free);
  g_autofree guint8 *is_done = g_new0(guint8, n + 1);

  for (guint i = 0; i < n; i++)
    budget -= candidates[i]->score.cost;
  for (guint turn = 0; turn < n_turns && budget > 0; turn++) {
    guint worst = n;
    for (guint i = 0; i < n; i++)
      if (!is_done[i] &&
          (worst == n || candidates[i]->score.ratio > candidates[worst]->score.ratio))
        worst = i;

    SlOutcome *outcome = sl_campaign_solve_lot(
        campaign, worst, candidates[worst]->score.cost + budget, FALSE, 2 * (n_turns - turn));
    is_done[worst] = TRUE;
    g_ptr_array_add(outcomes, outcome);
    if (outcome->plan.score.ratio < candidates[worst]->score.ratio) {
      budget -= outcome->plan.score.cost - candidates[worst]->score.cost;
      candidates[worst] = &outcome->plan;
    }
  }
  return outcomes;
}

/* With the sites fitted as they are picked, which must be within the budget. */
static SlCandidatePlan
spend(const SlCampaign *campaign, double *left)
{
  const double budget =
      campaign->task->budget - sl_trial_set(campaign->trial, campaign->site_picks);
  g_autofree const SlCandidatePlan **candidates = pack(campaign, budget);
  /* The offers point into these. */
  G_GNUC_UNUSED g_autoptr(GPtrArray) outcomes = top_up(campaign, candidates, budget);

  *left = sum_of_ratios(candidates, campaign->lots->len);
  return sl_campaign_join(campaign, candidates);
}

SlCandidatePlan
sl_campaign_spend(SlCampaign *campaign)
{
  const double at_sites = sl_trial_set(campaign->trial, campaign->site_picks);
  double left = INFINITY, left_without = INFINITY;
  SlCandidatePlan candidate = {0};

  if (at_sites <= campaign->task->budget)
    candidate = spend(campaign, &left);
  if (at_sites == 0)
    return candidate;

  /* What pays at the sites when all is bought may not pay within the budget. */
  memset(campaign->site_picks, 0, sizeof(guint) * campaign->trial->choices->slots->len);
  g_ptr_array_unref(campaign->outcomes);
  campaign->outcomes = sl_campaign_solve_all(campaign, TRUE, 0.5);

  const SlCandidatePlan without = spend(campaign, &left_without);
  if (left < left_without && sl_trial_affords(campaign->trial, candidate.score.cost)) {
    g_array_unref(without.changes);
    return candidate;
  }
  g_clear_pointer(&candidate.changes, g_array_unref);
  return without;
}
