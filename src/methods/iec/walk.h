/* Visits every path of IEC 61663-2 in turn. Neighbouring paths share their sums and their
 * candidates for the worst point, so that a tree costs about as much as its sections. */
#pragma once

#include "methods/iec/line.h"
#include "model/copper-paths.h"

typedef struct {
  SlIecLine line; /* the present path, closed */
  guint end;      /* the step of SlPaths at which it ends */
  guint n_shared; /* how many of its first stops the path before it had too */
  SlIecShare surges, flashes, structures; /* R_pi, R_pd and R_ps of that path */

  /*< private >*/
  const SlPaths *paths;
  guint next;
  GArray *carried, *points;
} SlIecWalk;

void sl_iec_walk_init(SlIecWalk *walk, const SlRun *run);
void sl_iec_walk_clear(SlIecWalk *walk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlIecWalk, sl_iec_walk_clear)

/* Goes on to the next path. Gives FALSE when there is none. */
gboolean sl_iec_walk_next(SlIecWalk *walk);
