/* One section's risk, aerial and buried, over soil resistivity. */
#pragma once

#include "risk/result.h"

#define SL_CROSSING_POINTS 61

typedef struct {
  const SlMethod *method; /* K.47 for copper, K.25 for fibre */
  double soil_ohm_m[SL_CROSSING_POINTS];
  double risk[SL_BURIED + 1]
             [SL_CROSSING_POINTS]; /* by SlInstallation; NAN if an input is missing */
  double own_soil_ohm_m, own_risk[SL_BURIED + 1];
  double crossings_ohm_m[4]; /* where the two are equal, rising */
  guint n_crossings;
} SlCrossing;

/* The section's protection counts on the side that it suits. */
SlCrossing sl_crossing(const SlSection *section);
/* Which is safer here, and where that changes. */
char *sl_crossing_words(const SlCrossing *crossing);
