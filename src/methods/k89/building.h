/* K.89: the owner's risk analysis, R_1, over a building's zones and services (7.3.2, annex C). */
#pragma once

#include "methods/k89/line.h"

/* A building's line: always its sums, and when it is being explained, each section's part. */
typedef struct {
  SlK89Line sums;
  SlTerm events, far_probability;
  GArray *parts; /* SlContribution, or NULL */
} SlK89Feed;

/* R_1 = R_A + R_B + R_U + R_V, the yearly risk to life from shock and fire, by flashes to the
 * building and to its services (clause 6.3). */
SlTerm sl_k89_owners_risk(SlRun *run, const SlNode *node, const SlK89Feed *line);
