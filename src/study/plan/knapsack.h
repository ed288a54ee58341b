/* The multiple-choice knapsack: pick one item of each group, so that the weights stay within a
 * capacity and the values add up to the least. It knows nothing of lightning. */
#pragma once

#include "study/plan/deadline.h"

/* "Optimal" means that nothing is better by more than this share of the value. */
#define SL_KNAPSACK_TOLERANCE 1e-7

typedef struct {
  double value, weight;
} SlLoad;

/* Within a group, values rise and weights fall. */
typedef struct {
  const SlLoad *items;
  const guint *firsts; /* by group, into the items; one more marks the end of the last */
  guint n_groups;
} SlKnapsack;

typedef struct {
  guint *picks; /* by group, an index into all items; the lightest of each where nothing fits */
  double value;
  double bound; /* no solution is below it */
  gboolean fits, is_optimal;
  double rate; /* that of the relaxation */
} SlPacking;

SlPacking sl_knapsack_solve(const SlKnapsack *problem, double capacity, const SlDeadline *deadline);

/* A step along the lower convex hull of a group, from its cheapest item on. */
typedef struct {
  double rate; /* the value paid for each unit of weight saved */
  double value, saved;
  guint group, to;
} SlHullStep;

/* Fills @steps, which has room for the group's items, and gives their number. */
guint sl_knapsack_hull(const SlKnapsack *problem, guint group, SlHullStep *steps);

/* The optimum where one group may lie between two of its items. */
typedef struct {
  guint *picks;
  guint split_group, lighter_item; /* it lies between its pick and this; G_MAXUINT if none does */
  double rate;                     /* value paid for the last weight saved */
  double value;                    /* INFINITY if nothing fits */
} SlRelaxation;

SlRelaxation sl_knapsack_relax(const SlKnapsack *problem, double capacity);
