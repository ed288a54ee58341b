/* The best plan for one line's sum, by the knapsack of groups.h. */
#pragma once

#include "study/plan/groups.h"

typedef struct {
  guint *picks; /* where nothing is enough, those that leave the least risk */
  double bound; /* on the cost; with a budget, on the risk. INFINITY if nothing is enough */
  gboolean is_optimal;
  double risk; /* of the picks, by the tables */
  double rate; /* the cost of the last of the risk that is removed; 0 if there is none */
} SlSumPlan;

/* The cheapest plan within the risk @limit; or with @is_budget, the safest within the cost @limit.
 */
SlSumPlan sl_sum_plan(const SlChoices *choices, const SlGroups *groups, double limit,
                      gboolean is_budget, const SlDeadline *deadline);
/* A greedy plan: takes options in order of the risk that they remove for their cost, and stops
 * after the one that reaches @limit. The caller frees the picks. */
guint *sl_sum_greedy_picks(const SlChoices *choices, const SlGroups *groups, double limit,
                           gboolean is_budget);
/* A bound that holds for parts of sections too. */
double sl_sum_relaxed_bound(const SlGroups *groups, double limit, gboolean is_budget);
