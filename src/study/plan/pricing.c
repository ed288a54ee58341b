/* The Lagrangian searches: they put a price on risk, and look for the price that meets the goal. */
#include "study/plan/goal.h"
#include "study/plan/spans.h"

#define HIGHEST_RATE 1e9 /* times the expected one: cost no longer matters */

typedef struct {
  double rate;
  guint *picks; /* NULL until there is a plan on this side */
} Side;

/* Whether the plan lies on the dear side of the goal: it is enough, or it is over the budget. */
static gboolean
is_ample(const SlSumGoal *goal, const guint *picks)
{
  const SlPlanScore score = sl_trial_run(goal->trial, picks);

  return sl_goal_has_budget(goal) ? !sl_trial_affords(goal->trial, score.cost) : score.is_tolerable;
}

static void
try_rate(const SlSumGoal *goal, SlSpans *spans, double rate, Side sides[2])
{
  guint *picks = sl_picks_new(goal->terms->choices);

  sl_spans_solve(spans, rate, picks);

  Side *side = &sides[is_ample(goal, picks)];
  g_free(side->picks);
  *side = (Side){rate, picks};
}

/* The plan that follows the ample side in the first @n of the @slots, and the scant in the rest. */
static gboolean
try_blend(const SlSumGoal *goal, const Side sides[2], const GArray *slots, guint start, guint n)
{
  g_autofree guint *picks = sl_picks_copy(goal->terms->choices, sides[0].picks);

  for (guint i = 0; i < n; i++) {
    const guint slot = g_array_index(slots, guint, (start + i) % slots->len);
    picks[slot] = sides[1].picks[slot];
  }
  return is_ample(goal, picks);
}

/* The two sides are equally good value. Following one up to a point along the line, and the
 * other from there on, meets the goal closely and adds hardly a run. */
static void
blend(const SlSumGoal *goal, const Side sides[2], const GArray *route)
{
  enum { WORK = 6000, MOST_STARTS = 24, STEPS_BACK = 3 };
  g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < route->len; i++) {
    const guint slot = g_array_index(route, guint, i);
    g_array_append_vals(slots, &slot, sides[0].picks[slot] != sides[1].picks[slot]);
  }

  const guint n_starts = MIN(CLAMP(WORK / MAX(route->len, 1), 1, MOST_STARTS), slots->len);
  for (guint turn = 0;
       turn < n_starts && (turn == 0 || !sl_deadline_has_passed(&goal->trial->deadline)); turn++) {
    const guint start = turn * slots->len / n_starts;
    guint scant = 0, ample = slots->len;

    while (ample - scant > 1) {
      const guint middle = (scant + ample) / 2;
      *(try_blend(goal, sides, slots, start, middle) ? &ample : &scant) = middle;
    }
    /* The last spans that the budget buys may be too few to earn anything. */
    for (guint i = 1; sl_goal_has_budget(goal) && i <= MIN(scant, STEPS_BACK); i++)
      try_blend(goal, sides, slots, start, scant - i);
  }
}

void
sl_goal_approach(const SlSumGoal *goal)
{
  g_autoptr(SlSpans) spans = sl_spans_new(goal->terms, FALSE);
  Side sides[2] = {{0}};
  double stride = 1.04;

  try_rate(goal, spans, goal->rate, sides);
  while (!(sides[0].picks && sides[1].picks) && stride < HIGHEST_RATE * HIGHEST_RATE) {
    try_rate(goal, spans, sides[0].picks ? goal->rate * stride : goal->rate / stride, sides);
    stride *= stride * stride;
  }
  if (sides[0].picks && sides[1].picks) {
    while (sides[1].rate > sides[0].rate * 1.004 && !sl_deadline_has_passed(&goal->trial->deadline))
      try_rate(goal, spans, sqrt(sides[0].rate * sides[1].rate), sides);
    blend(goal, sides, sl_spans_route(spans));
  }
  g_free(sides[0].picks);
  g_free(sides[1].picks);
}

void
sl_goal_sweep(const SlSumGoal *goal)
{
  enum { N_STEPS = 8 };
  g_autoptr(SlSpans) spans = sl_spans_new(goal->terms, FALSE);
  g_autofree guint *picks = sl_picks_new(goal->terms->choices);

  for (int step = -N_STEPS; step <= N_STEPS && !sl_deadline_has_passed(&goal->trial->deadline);
       step++) {
    sl_spans_solve(spans, goal->rate * pow(1.1, step * sqrt(abs(step))), picks);
    sl_trial_run(goal->trial, picks);
  }
}

/* At any price for risk, the least of cost and risk together bounds the one when the other is held.
 * The bound is concave in the price, so the crossing of its two nearest tangents is tried next. */
double
sl_goal_bound(const SlSumGoal *goal)
{
  enum { MOST_STEPS = 30 };
  g_autoptr(SlSpans) spans = sl_spans_new(goal->terms, TRUE);
  const double budget = goal->trial->budget;
  const gboolean has_budget = sl_goal_has_budget(goal);
  const SlTerms safest = sl_spans_solve(spans, goal->rate * HIGHEST_RATE, NULL);
  SlTerms scant = sl_spans_solve(spans, 0, NULL), ample = safest;
  const double least_risk = safest.risk * (1 - 1e-6);
  double bound = has_budget ? least_risk : scant.cost, rate = goal->rate;

  if (has_budget ? scant.cost > budget : least_risk > goal->limit)
    return INFINITY;
  if (has_budget ? ample.cost <= budget : scant.risk <= goal->limit)
    return bound;
  for (int step = 0;
       step < MOST_STEPS && rate > 0 && !sl_deadline_has_passed(&goal->trial->deadline); step++) {
    const SlTerms own = sl_spans_solve(spans, rate, NULL);
    const double value = own.cost + rate * own.risk;

    bound = MAX(bound, has_budget ? (value - budget) / rate : value - rate * goal->limit);
    if (step > 0 && scant.cost + rate * scant.risk - value <= 1e-4 * own.cost)
      break;
    *((has_budget ? own.cost > budget : own.risk <= goal->limit) ? &ample : &scant) = own;
    rate = (ample.cost - scant.cost) / (scant.risk - ample.risk);
  }
  return bound;
}
