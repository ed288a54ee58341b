/* Tries plans on a copy of the alternative, with the ordinary engine, and remembers the best. */
#pragma once

#include "study/plan/choices.h"
#include "study/plan/deadline.h"

typedef struct {
  double cost;
  double ratio; /* the worst criterion's value over its limit */
  double score; /* the lower the better: without a budget, 0 for a plan that is enough */
  gboolean is_tolerable;
} SlStanding;

typedef struct {
  SlStanding standing;
  guint *picks;
} SlTried;

typedef struct {
  const SlChoices *choices;
  SlMethodSet methods;
  double budget; /* NAN for none */
  SlDeadline deadline;
  SlTried best;
  GArray *efficient; /* SlTried: no other tried has both a lower cost and a lower ratio */

  SlAlternative *copy;
  SlNetwork *network;
  guint *picks;  /* as the copy stands */
  double *costs; /* by slot; a node's are all in its first */
} SlTrial;

SlTrial *sl_trial_new(const SlChoices *choices, SlMethodSet methods, double budget,
                      SlDeadline deadline);
void sl_trial_free(SlTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlTrial, sl_trial_free)

/* Makes the copy follow @picks, and gives their cost. */
double sl_trial_set(SlTrial *trial, const guint *picks);
/* That, and the assessment. */
SlStanding sl_trial_run(SlTrial *trial, const guint *picks);
gboolean sl_trial_affords(const SlTrial *trial, double cost);

SlStanding sl_standing_of(const SlAssessment *assessment, double cost, gboolean has_budget);
/* By score, and then by cost. */
gboolean sl_standing_beats(const SlStanding *a, const SlStanding *b);
