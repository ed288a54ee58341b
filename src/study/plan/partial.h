/* Improves on a plan by letting one of its measures cover only a part of its section. */
#pragma once

#include "study/plan/trial.h"

typedef struct {
  GArray *changes; /* SlChange */
  SlPlanScore score;
} SlCandidatePlan;

/* @picks must be enough, or over the budget. Replaces @best with any plan that beats it. */
void sl_try_parts(const SlTrial *trial, const guint *picks, SlCandidatePlan *best);
