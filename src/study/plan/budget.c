/* The least loss for a sum of money. A plan that is enough comes before any that is not. */
#include "study/plan/goals.h"

#include "study/plan/search.h"
#include "study/plan/surges.h"

enum { MOST_ATTEMPTS = 5, N_HALVINGS = 6, ASCENT_EFFORT = 60000 };

static void
clear_candidate(SlCandidatePlan *candidate)
{
  g_array_unref(candidate->changes);
}

GArray *
sl_candidates_new(void)
{
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(SlCandidatePlan));

  g_array_set_clear_func(candidates, (GDestroyNotify)clear_candidate);
  return candidates;
}

/* Adds to @picks until they cost @total. The programme's prices are estimates, so where the plan
 * turns out dearer it is made again for less. */
static void
spend_on_sections(SlProgramme *programme, guint *picks, double total)
{
  SlTrial *trial = programme->trial;
  double money = total - sl_trial_set(trial, picks);

  for (guint attempt = 0; attempt < MOST_ATTEMPTS && money >= 0; attempt++) {
    g_autofree guint *more = sl_picks_copy(trial->choices, picks);

    sl_programme_spend(programme, more, money, FALSE);
    sl_end_wires(trial, more);

    const double over = sl_trial_set(trial, more) - total * (1 + 2e-12);
    if (over <= 0) {
      memcpy(picks, more, sizeof(guint) * trial->choices->slots->len);
      return;
    }
    money = MAX(money - over * (attempt + 1), money / 2);
  }
}

static double
price_of_nodes(const SlTrial *trial, const guint *picks)
{
  double price = 0;

  for (guint slot = trial->copy->sections->len; slot < trial->choices->slots->len; slot++)
    price += sl_trial_price(trial, slot, picks[slot]);
  return price;
}

/* Finds by bisection the lowest multiple of the limits that SPDs can hold the surges to. */
static void
spend_on_surges(SlTrial *trial, guint *picks, double total)
{
  const SlPlanScore now = sl_trial_run(trial, picks);
  const double most = total - now.cost + price_of_nodes(trial, picks);
  g_autofree guint *start = sl_picks_copy(trial->choices, picks);
  double affordable = now.ratio, too_low = MIN(trial->target, now.ratio) / 2;

  for (guint i = 0; i < N_HALVINGS; i++) {
    const double middle = sqrt(affordable * too_low);
    g_autofree guint *more = sl_picks_copy(trial->choices, start);

    sl_place_spds(trial, middle, more);
    if (price_of_nodes(trial, more) > most) {
      too_low = middle;
    } else {
      affordable = middle;
      memcpy(picks, more, sizeof(guint) * trial->choices->slots->len);
    }
  }
}

/* The money goes to the sections, or first to SPDs against surges if that avoids more loss. */
static void
spend_up_to(SlProgramme *programme, guint *picks, double total)
{
  SlTrial *trial = programme->trial;
  g_autofree guint *with_spds = sl_picks_copy(trial->choices, picks);

  spend_on_sections(programme, picks, total);
  if (!(trial->methods & sl_methods_assessing_surges()))
    return;
  spend_on_surges(trial, with_spds, total);
  spend_on_sections(programme, with_spds, total);

  const SlPlanScore rival = sl_trial_run(trial, with_spds);
  if (rival.cost <= total * (1 + 2e-12) && rival.loss < sl_trial_run(trial, picks).loss)
    memcpy(picks, with_spds, sizeof(guint) * trial->choices->slots->len);
}

static void
start_from(SlProgramme *programme, const guint *start)
{
  SlTrial *trial = programme->trial;
  g_autofree guint *picks = sl_picks_copy(trial->choices, start);

  if (!sl_trial_affords(trial, sl_trial_run(trial, picks).cost))
    return;
  /* Rounding leaves some money over, which a second turn may find a use for. */
  for (int turn = 0; turn < 2; turn++) {
    spend_up_to(programme, picks, trial->budget);
    sl_trial_run(trial, picks);
  }
}

/* Gives whether the best plan has the least loss, which the knapsack bounds if all is a sum. */
static gboolean
solve_exactly(SlProgramme *programme)
{
  SlTrial *trial = programme->trial;
  const SlChoices *choices = trial->choices;
  const SlLines *lines = sl_network_lines(choices->network);
  g_autofree guint *picks = sl_picks_new(choices);
  g_autofree double *conversions = sl_trial_conversion_prices(trial);
  gboolean is_bound = programme->is_complete && lines->n == 1 &&
                      (lines->all[0].users > 0 || !sl_loss_is_by_users(&choices->base->record));

  const double least = sl_programme_spend(programme, picks, trial->budget, TRUE);
  sl_end_wires(trial, picks);
  sl_trial_run(trial, picks);
  for (guint i = 0; i < choices->base->sections->len; i++)
    is_bound &= conversions[i] > trial->budget;
  return is_bound && trial->best.score.loss <= least * (1 + SL_KNAPSACK_TOLERANCE);
}

gboolean
sl_plan_within_budget(SlProgramme *programme, const guint *cheapest)
{
  SlTrial *trial = programme->trial;
  const SlChoices *choices = trial->choices;
  g_autofree guint *none = sl_picks_new(choices);

  start_from(programme, none);
  start_from(programme, cheapest);
  if (!programme->has_short_spans && solve_exactly(programme))
    return TRUE;
  sl_search_convert(programme);
  sl_search_ascend(programme, ASCENT_EFFORT);
  return sl_search_exhaust(programme);
}

GArray *
sl_plan_further_sums(SlProgramme *programme, const guint *picks, double money, guint n_steps)
{
  SlTrial *trial = programme->trial;
  g_autofree guint *more = sl_picks_copy(trial->choices, picks);
  const SlPlanScore first = sl_trial_run(trial, more);
  GArray *plans = sl_candidates_new();
  double loss = first.loss;

  for (guint step = 1; step <= n_steps && !sl_progress_is_cancelled(trial->deadline.progress);
       step++) {
    spend_up_to(programme, more, first.cost + money * step / n_steps);

    const SlPlanScore score = sl_trial_run(trial, more);
    if (score.loss < loss * (1 - 1e-9)) {
      g_array_append_vals(plans, &(SlCandidatePlan){g_array_ref(trial->changes), score}, 1);
      loss = score.loss;
    }
  }
  return plans;
}
