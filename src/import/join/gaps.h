/* Loose ends that nearly meet another route, where a person would see one network. */
#pragma once

#include "import/join/join.h"

typedef struct {
  SlPosition end, nearest;
  double length_m;
} SlGap;

/* SlGap. A gap counts if it is small beside the routes that it parts. */
GArray *sl_find_gaps(const SlJoined *joined);
/* A round tolerance that would close them all. */
double sl_gaps_tolerance_m(const GArray *gaps);
