/* The multiple-choice knapsack on a forest: each group lies on a branch, and the capacity holds for
 * the way from a root to the end of every branch. It knows nothing of lightning. */
#pragma once

#include "study/plan/knapsack.h"

#define SL_NO_BRANCH G_MAXUINT

typedef struct {
  guint parent; /* an earlier branch, or SL_NO_BRANCH */
  guint first_group, n_groups;
  double end_weight; /* counts for the way that ends here, and not for those that go on */
} SlBranch;

typedef enum {
  SL_PACK_RELAXED, /* the linear relaxation, rounded */
  /* The same, but rates within 1 % count as equal, and earlier groups go first. It has no bound. */
  SL_PACK_IN_ORDER,
  SL_PACK_EXACTLY, /* as the first, and then to optimality unless that is too much work */
} SlPackingMode;

/* The caller frees the picks. The bound is INFINITY where nothing fits; the picks then come as near
 * as they can. */
SlPacking sl_tree_knapsack_solve(const SlKnapsack *groups, const GArray *branches, double capacity,
                                 SlPackingMode mode, const SlDeadline *deadline);
/* tree-frontiers.c: puts the optimum in @packing. It leaves that alone, and gives FALSE, if there
 * are too many solutions to keep. */
gboolean sl_tree_knapsack_enumerate(const SlKnapsack *groups, const GArray *branches,
                                    double capacity, SlPacking *packing);
