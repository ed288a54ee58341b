/* Tries plans on a copy of the alternative, with the ordinary engine, and remembers the best. */
#pragma once

#include "study/plan/choices.h"
#include "study/plan/deadline.h"

/* A run of spans shorter than this is held to be worth the price of so many of its own metres, and
 * a plan with fewer runs may cost so much more. */
#define SL_SPAN_M 100
#define SL_FUSS_M 2.5
#define SL_MOST_FOR_TIDINESS 1.01

typedef struct {
  double cost;
  double ratio;  /* the worst criterion's value over its limit */
  double excess; /* what the search lowers; without a budget, 0 for a plan that is enough */
  gboolean is_tolerable;
  guint n_runs; /* of touching sections that are changed alike */
  double fuss;  /* what it is worth to be rid of those that are made of short spans */
} SlPlanScore;

typedef struct {
  SlPlanScore score;
  guint *picks;
} SlTried;

typedef struct {
  const SlChoices *choices;
  SlMethodSet methods;
  double budget; /* NAN for none */
  SlDeadline deadline;
  SlTried best;
  SlTried tidiest;   /* the best when its fuss is counted too */
  GArray *efficient; /* SlTried: no other tried has both a lower cost and a lower ratio */

  SlAlternative *copy;
  SlNetwork *network;
  guint *picks;   /* as the copy stands */
  double *costs;  /* by slot; a node's are all in its first, but for its entrance */
  guint64 effort; /* the sections that have been assessed, over all runs */
} SlTrial;

SlTrial *sl_trial_new(const SlChoices *choices, SlMethodSet methods, double budget,
                      SlDeadline deadline);
void sl_trial_free(SlTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlTrial, sl_trial_free)

/* Makes the copy follow @picks, and gives their cost. */
double sl_trial_set(SlTrial *trial, const guint *picks);
/* Makes the copy follow @picks, assesses it and scores it. */
SlPlanScore sl_trial_run(SlTrial *trial, const guint *picks);
/* The best plan, or the tidiest if that is nearly as good. */
const SlTried *sl_trial_choice(const SlTrial *trial);
/* What one option costs in a plan that has nothing else. The copy must be as the base is. */
double sl_trial_price(SlTrial *trial, SlCovering *in_place, guint slot, guint option);
/* No plan that changes anything costs less. INFINITY if nothing is on offer. */
double sl_trial_least_cost(SlTrial *trial);
gboolean sl_trial_affords(const SlTrial *trial, double cost);

SlPlanScore sl_plan_score_of(const SlAssessment *assessment, double cost, gboolean has_budget);
/* By score, then by cost, and then by the number of runs. */
gboolean sl_plan_score_beats(const SlPlanScore *a, const SlPlanScore *b);
