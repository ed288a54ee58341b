/* What the methods that follow one path at a time, IEC 61663-2 and K.89, have in common. */
#pragma once

#include "model/copper-paths.h"
#include "risk/run.h"

/* Says where a start had to be guessed, and which copper has too many ways to follow. */
void sl_paths_audit(SlRun *run);

/* How a value depends on the way that a path takes round a ring. */
typedef enum {
  SL_SAME_EITHER_WAY,
  SL_NEARLY_SAME_EITHER_WAY, /* the ring counts whole, but not what a structure's cable bears */
  SL_DIFFERS_BY_WAY,
} SlWayDependence;

/* Adds a criterion for the path that ends at the step @end. Where not all ways were followed, a
 * value that depends on the choice proves nothing, and is withheld. */
SlCriterion *sl_paths_add_criterion(SlRun *run, guint end, SlWayDependence dependence,
                                    SlCriterion criterion);
