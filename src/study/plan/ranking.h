/* Single measures, by the risk that each removes. It needs no prices. */
#pragma once

#include "study/plan/deadline.h"
#include "study/plan/plan.h"

typedef struct {
  GArray *changes; /* SlChange: one, or one for each section that fibre replaces */
  char *place, *label;
  double value, removed; /* of the criterion that was worst: what is left, and what is gone */
  SlVerdict verdict;     /* with it, under every method and at the worst case */
} SlRanked;

/* SlRanked: the best few, and only those that help. */
GArray *sl_rank_measures(const SlAlternative *base, SlMethodSet methods,
                         const SlDeadline *deadline);
