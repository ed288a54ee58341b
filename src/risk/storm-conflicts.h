/* Figures on lightning that contradict each other, of which the higher counts in the worst case. */
#pragma once

#include "model/project.h"

/* What a region, section or structure says of lightning, with each figure that is under a third of
 * what contradicts it raised to that. A figure that is NAN is left to be derived or inherited. */
SlStorms sl_storms_at_worst(const SlRecord *place);
