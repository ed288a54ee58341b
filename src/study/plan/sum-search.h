/* The best plan for one line under one method that is a sum. docs/planning.md tells the steps. */
#pragma once

#include "study/plan/trial.h"

typedef struct {
  double bound; /* on the cost; with a budget, on the ratio. INFINITY if nothing is enough */
  guint
      *greedy_picks; /* to be improved by splitting a section; NULL unless the study allows that */
} SlSumSearch;

/* @trial must be under the method of @result alone, and keeps the plans. */
SlSumSearch sl_search_sum(SlTrial *trial, const SlResult *result, gboolean wants_curve);
/* A curve runs to three times the plan's cost: dearer plans would squeeze it into a corner. */
double sl_curve_dearest(const SlTrial *trial);
