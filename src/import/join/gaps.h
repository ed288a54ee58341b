/* Loose ends that nearly meet another route, where a person would see one network. */
#pragma once

#include "import/join/join.h"

typedef struct {
  SlPosition end;
  guint from, to; /* joints: the loose end, and the one across the gap */
  double length_m;
} SlGap;

/* Gives a new array of SlGap, with each gap once. A gap counts if it is small beside the routes
 * that it parts. One that reaches the middle of a line cuts that line in @joined, at a new joint.
 * @is_final tells by joint whether a line is meant to end there. */
GArray *sl_find_gaps(SlJoined *joined, const SlLooseLines *loose, const guint8 *is_final);
/* A round tolerance that would close them all. */
double sl_gaps_tolerance_m(const GArray *gaps);
