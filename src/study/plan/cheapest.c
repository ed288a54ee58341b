/* The cheapest plan that is enough, by block coordinate descent. The programme chooses the
 * sections' measures, the SPDs are placed for those, and the engine tells the programme what it has
 * left out. Flashes and surges share a limit, so this starts from several divisions of it. */
#include "study/plan/goals.h"

#include "study/plan/search.h"
#include "study/plan/surges.h"

enum { FREE_ROUNDS = 2, MOST_ROUNDS = 7 };

/* In sections assessed. */
enum {
  DESCENT_EFFORT = 60000,
  DESCENT_RUNS = 120,
  EXCHANGE_EFFORT = 80000,
  LEAST_EXCHANGE_RUNS = 600
};

/* Among short spans, the share of the cost that each further run of an exchange must save, and that
 * a proven plan with more runs must. */
#define SAVING_FOR_A_RUN 0.03
#define SAVING_FOR_A_PROOF 0.01

/* The shares of the limit that are left to surges at first, the likeliest first. */
static const double reserves[] = {0.25, 0.1, 0.5, 0.16, 0.36, 0.05, 0.7};

/* Adds to @required the SPDs that the methods mark as due in the trial's last run. */
static void
require_marked_spds(const SlTrial *trial, guint *required)
{
  const SlResult *surges = sl_assessment_surges(trial->assessment);
  g_autoptr(GPtrArray) marks =
      surges && surges->verdict == SL_EXCEEDED ? sl_result_spd_marks(surges) : NULL;

  for (guint i = 0; marks && i < marks->len; i++) {
    const guint node = ((const SlRecord *)marks->pdata[i])->index;
    required[trial->choices->node_slots[node]] = sl_trial_cheapest_spds(trial, node, FALSE);
  }
}

static void
alternate(SlProgramme *programme, double reserve)
{
  SlTrial *trial = programme->trial;
  const gsize size = sizeof(guint) * trial->choices->slots->len;
  g_autofree guint *required = sl_picks_new(trial->choices), *last = sl_picks_new(trial->choices);

  sl_programme_reserve(programme, reserve);
  for (guint round = 0; round < MOST_ROUNDS; round++) {
    g_autofree guint *picks = sl_picks_copy(trial->choices, required);

    sl_programme_solve(programme, picks);
    sl_end_wires(trial, picks);

    SlPlanScore score = sl_trial_run(trial, picks);
    if (!score.is_tolerable && !programme->is_complete) {
      sl_place_spds(trial, trial->target, picks);
      score = sl_trial_run(trial, picks);
    }
    if ((round > 0 && memcmp(picks, last, size) == 0) ||
        (score.is_tolerable && round >= FREE_ROUNDS) || sl_deadline_has_passed(&trial->deadline))
      return;
    memcpy(last, picks, size);
    sl_programme_learn(programme, round >= FREE_ROUNDS);
    require_marked_spds(trial, required);
  }
}

/* Gives the reserve that led to the best plan. */
static double
try_reserves(SlProgramme *programme)
{
  const SlTrial *trial = programme->trial;
  gboolean adds_surges = FALSE;
  double best = reserves[0];

  for (guint i = 0; i < programme->constraints->len; i++)
    adds_surges |= g_array_index(programme->constraints, SlConstraint, i).adds_surges;
  for (gsize i = 0; i < (adds_surges ? G_N_ELEMENTS(reserves) : 1); i++) {
    const SlPlanScore before = trial->best.score;

    alternate(programme, reserves[i]);
    if (sl_trial_prefers(trial, &trial->best.score, &before))
      best = reserves[i];
    if (sl_deadline_has_passed(&trial->deadline))
      break;
  }
  return best;
}

static gboolean
is_proven(const SlTrial *trial, double bound)
{
  return trial->best.score.is_tolerable
             ? trial->best.score.cost <= bound * (1 + SL_KNAPSACK_TOLERANCE)
             : isinf(bound);
}

static void
exchange(SlProgramme *programme)
{
  SlTrial *trial = programme->trial;
  const SlPlanScore found = trial->best.score, *best = &trial->best.score;
  g_autofree guint *picks = sl_picks_copy(trial->choices, trial->best_picks);

  sl_search_exchange(programme, EXCHANGE_EFFORT);
  if (programme->has_short_spans && found.is_tolerable && found.n_runs < best->n_runs &&
      found.cost - best->cost < SAVING_FOR_A_RUN * (best->n_runs - found.n_runs) * found.cost)
    sl_trial_adopt(trial, picks);
}

static void
prove(SlProgramme *programme, SlOutcome *outcome)
{
  SlTrial *trial = programme->trial;
  const SlPlanScore found = trial->best.score;
  g_autofree guint *picks = sl_picks_copy(trial->choices, trial->best_picks);

  if (sl_search_exhaust(programme))
    outcome->bound = trial->best.score.is_tolerable ? trial->best.score.cost : INFINITY;
  if (programme->has_short_spans && found.is_tolerable && found.n_runs < trial->best.score.n_runs &&
      found.cost <= (1 + SAVING_FOR_A_PROOF) * trial->best.score.cost)
    sl_trial_adopt(trial, picks);
}

SlOutcome
sl_plan_cheapest(SlProgramme *programme, const SlOutcome *near)
{
  SlTrial *trial = programme->trial;
  const guint64 descent = DESCENT_EFFORT + DESCENT_RUNS * sl_trial_run_effort(trial);
  const gboolean is_draft =
      near && (!near->is_optimal || trial->copy->sections->len > SL_MOST_EXHAUSTED_SECTIONS);
  g_autofree guint *picks = sl_picks_new(trial->choices);

  if (sl_trial_run(trial, picks).is_tolerable)
    return (SlOutcome){TRUE};

  SlOutcome outcome = {.bound = sl_programme_bound(programme, picks)};
  if (!programme->has_short_spans)
    sl_trial_run(trial, picks);
  if (!trial->best.score.is_tolerable || !is_proven(trial, outcome.bound)) {
    if (is_draft)
      alternate(programme, near->reserve > 0 ? near->reserve : reserves[0]);
    else
      outcome.reserve = try_reserves(programme);
  }

  const gboolean needs_repair = !trial->best.score.is_tolerable;
  sl_search_repair(programme);
  if (needs_repair || trial->best.score.cost == 0 ||
      (!is_draft && !is_proven(trial, outcome.bound)))
    sl_search_descend(programme, descent);

  const double without_fibre = trial->best.score.cost;
  sl_search_convert(programme);
  if (trial->best.score.cost < without_fibre)
    sl_search_descend(programme, descent);
  if (!is_draft && !is_proven(trial, outcome.bound) &&
      LEAST_EXCHANGE_RUNS * sl_trial_run_effort(trial) <= EXCHANGE_EFFORT)
    exchange(programme);
  if (!is_draft && !is_proven(trial, outcome.bound))
    prove(programme, &outcome);
  outcome.is_optimal = is_proven(trial, outcome.bound);
  return outcome;
}
