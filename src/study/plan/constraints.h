/* The criteria that add up along a way, as linear constraints on a tree. A load is a term of such a
 * sum, as a share of its limit. */
#pragma once

#include "study/plan/tree-knapsack.h"
#include "study/plan/trial.h"

#define SL_MOST_CONSTRAINTS 4

/* One type of criterion, over the whole network. */
typedef struct {
  const SlMethod *method;
  const SlCriterionType *type;
  double limit;
  gboolean adds_surges; /* each end must have room for its induced surges too */

  GArray *branches; /* SlBranch, whose groups are places in @order */
  guint *order;     /* the sections' indices, by branch and then along the route */
  guint *branch_of; /* by section index */

  /* By a section's option: its load in a run of full length. No plan gives it less. */
  double *loads;
  /* The same, averaged over short spans in a row, so that they are worth the same to a plan. */
  double *even_loads;
  double *users; /* by section index: those who bear its load */
  double *slack; /* by branch: the least room that a way through it had, when last measured */

  /*< private >*/
  guint *branch_of_block;
} SlConstraint;

/* SlConstraint, for the caller to unref. The trial's last run must be of the plan without changes.
 */
GArray *sl_constraints_new(SlTrial *trial);

/* By branch, for the caller to free: the load of the way to its end, as the engine found it in the
 * trial's last run, with the surges if they add to it. It also sets the slack. */
double *sl_constraint_measure(SlConstraint *constraint, SlTrial *trial);

/* Whether a measure on @section alone would be too short to earn its credit, or to be worth a
 * crew's visit. */
gboolean sl_section_is_short_span(const SlSection *section);
