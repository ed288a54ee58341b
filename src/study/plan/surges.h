/* Where SPDs go, once the sections are settled. */
#pragma once

#include "study/plan/trial.h"

/* Adds to @picks, which the trial ran last, the SPDs that the criteria ask for by name, and the
 * cheapest that keep the induced surges within what the direct flashes leave of @target times each
 * limit. */
void sl_place_spds(SlTrial *trial, double target, guint *picks);
/* Adds to @picks the SPDs that its supporting wires need at their ends. */
void sl_end_wires(const SlTrial *trial, guint *picks);
