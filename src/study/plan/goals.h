/* The two goals. Each leaves its plan as the best of the programme's trial. */
#pragma once

#include "study/plan/programme.h"

typedef struct {
  gboolean is_optimal; /* proven: no plan is cheaper or, with a budget, better; or none is enough */
  double bound;        /* no plan that is enough costs less */
  double reserve;      /* the share of the limit that the plan began by leaving to surges */
} SlOutcome;

/* cheapest.c. With @near, the outcome for nearly the same inputs, it starts from there and does not
 * polish, unless that was proven on a small network. */
SlOutcome sl_plan_cheapest(SlProgramme *programme, const SlOutcome *near);

/* budget.c: the least loss for the trial's budget. @cheapest is the cheapest plan's picks. Gives
 * whether it is proven. */
gboolean sl_plan_within_budget(SlProgramme *programme, const guint *cheapest);
/* SlCandidatePlan, for the caller to unref: @picks with more and more added to it, in up to
 * @n_steps equal sums that come to @money, each spent where it avoids the most loss. */
GArray *sl_plan_further_sums(SlProgramme *programme, const guint *picks, double money,
                             guint n_steps);
/* An empty array of SlCandidatePlan that unrefs their changes. */
GArray *sl_candidates_new(void);
