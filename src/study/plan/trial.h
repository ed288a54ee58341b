/* Tries plans on a copy of the alternative, with the ordinary engine, and remembers the best. */
#pragma once

#include "study/plan/choices.h"
#include "study/plan/deadline.h"

typedef struct {
  double cost;
  double ratio;  /* the worst criterion's value over its limit */
  double excess; /* how far it is from the limits, less the margin; 0 where it meets them all */
  double loss;   /* each criterion's value over its limit, summed over the users who bear it */
  gboolean is_tolerable; /* it meets the limits, less the margin, at the assumed inputs */
  guint n_runs;          /* of touching sections that are changed alike */
} SlPlanScore;

typedef struct {
  GArray *changes; /* SlChange */
  SlPlanScore score;
} SlCandidatePlan;

typedef struct {
  const SlChoices *choices;
  SlMethodSet methods;
  double target; /* the share of each limit that a plan may use */
  double budget; /* NAN for none */
  SlDeadline deadline;
  double *prices; /* by option: what it costs in a plan that has nothing else */
  guint64 effort; /* spent so far, in sections assessed */

  SlCandidatePlan best;
  guint *best_picks;

  /* The plan that was set last. */
  SlAlternative *copy;
  SlNetwork *network;
  guint *picks;
  /* The plan that was run last. It holds until another is set. */
  SlAssessment *assessment;
  GArray *changes;
  double *excess; /* by node index; then by line index, for the criteria of a whole line */
  double *losses; /* by node index: of the criteria that have it as their subject */

  /*< private >*/
  double *costs;    /* by slot; a node's are all in its first, but for its entrance */
  guint8 *is_stale; /* by node index: it has an earth that its picks do not give */
} SlTrial;

SlTrial *sl_trial_new(const SlChoices *choices, SlMethodSet methods, SlDeadline deadline);
void sl_trial_free(SlTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlTrial, sl_trial_free)

/* Starts on another goal, and forgets the best plan. */
void sl_trial_aim(SlTrial *trial, double target, double budget);
/* Makes the copy follow @picks, and gives their cost, but for the earths that they turn out to
 * need.
 */
double sl_trial_set(SlTrial *trial, const guint *picks);
/* Sets @picks, adds the earths, assesses the plan and scores it. */
SlPlanScore sl_trial_run(SlTrial *trial, const guint *picks);
/* Makes @picks the best plan, whatever was found before. */
void sl_trial_adopt(SlTrial *trial, const guint *picks);

/* Scores an assessment of any plan for the trial's goal. It counts no runs. */
SlPlanScore sl_trial_score(const SlTrial *trial, const SlAssessment *assessment, double cost);
/* By excess and then cost; with a budget, by being tolerable, by loss and then by cost. */
gboolean sl_trial_prefers(const SlTrial *trial, const SlPlanScore *a, const SlPlanScore *b);
gboolean sl_trial_affords(const SlTrial *trial, double cost);
/* Whether @criterion, of the plan that was run last, misses the trial's target. */
gboolean sl_trial_fails(const SlTrial *trial, const SlCriterion *criterion);

static inline double
sl_trial_price(const SlTrial *trial, guint slot, guint option)
{
  return trial->prices[sl_choices_slot(trial->choices, slot)->first + option];
}

/* The effort of one run. */
static inline guint64
sl_trial_run_effort(const SlTrial *trial)
{
  return trial->copy->sections->len + 8;
}

/* The cheapest option that gives a node SPDs, with an earth if @is_earthed; 0 if there is none. */
guint sl_trial_cheapest_spds(const SlTrial *trial, guint node, gboolean is_earthed);
/* The price of fibre in place of all the copper that @leader decides for, without terminals. It is
 * by slot, INFINITY for any that is no leader, and for the caller to free. */
double *sl_trial_conversion_prices(const SlTrial *trial);
