/* The general search, for what the programme cannot express. It knows plans only by their scores.
 * Each function starts from the trial's best plan, and leaves any better one there. */
#pragma once

#include "study/plan/programme.h"

/* Puts the strongest measures on the ways that still fail. */
void sl_search_repair(SlProgramme *programme);
/* Drops measures or makes them cheaper, until none can be or @effort more is spent. */
void sl_search_descend(SlProgramme *programme, guint64 effort);
/* Adds one measure at a time, and sees whether more can then be dropped than it costs. */
void sl_search_exchange(SlProgramme *programme, guint64 effort);
/* Tries fibre in place of each piece of copper. */
void sl_search_convert(SlProgramme *programme);
/* With a budget: adds the measures at nodes that avoid most loss for their price. */
void sl_search_ascend(SlProgramme *programme, guint64 effort);

#define SL_MOST_EXHAUSTED_SECTIONS 40
/* branch-and-bound.c: gives whether it ruled out every better plan before its effort was spent. */
gboolean sl_search_exhaust(SlProgramme *programme);
