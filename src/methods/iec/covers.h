/* IEC 61663-2 for the planner: which SPDs would keep each point within what is allowed it. */
#pragma once

#include "risk/run.h"

/* See SlMethod.find_covers. */
SlCover *sl_iec_find_covers(SlRun *run, const double *allowed, double earthing_ohm);
