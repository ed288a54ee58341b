/* Paths on the ground: arrays of SlPosition. */
#pragma once

#include "model/field.h"

/* The step from @from to @to in metres east and north, on a sphere. It suits drawing and nearness;
 * lengths for the methods are measured on the ellipsoid when a route is imported. */
void sl_position_offset(SlPosition from, SlPosition to, double *east_m, double *north_m);
double sl_position_distance(SlPosition from, SlPosition to);
SlPosition sl_position_between(SlPosition from, SlPosition to, double share);

GArray *sl_path_new(const SlPosition *positions, guint n);

/* Three new paths. */
typedef struct {
  GArray *before, *point, *after;
} SlPathCut;

/* Cuts a path of two or more positions at a @share of its length. */
SlPathCut sl_path_cut(const GArray *path, double share);
