/* A raster of flash density or soil resistivity, in the project's units. Its cells are read in
 * blocks as they are needed. Only one thread may use it at a time. */
#pragma once

#include "map/legend.h"

/* Of the map's record for that raster. */
const SlField *sl_quantity_field(SlQuantity quantity);

typedef struct SlValueGrid SlValueGrid;

/* What @settings leave open is filled in from the raster. Where that does not say for certain, this
 * fails with SL_ERROR_AMBIGUOUS, and sets @missing to the field that the user must give. */
SlValueGrid *sl_value_grid_open(const char *path, SlQuantity quantity, SlRaster *settings,
                                const SlField **missing, GError **error);
void sl_value_grid_free(SlValueGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlValueGrid, sl_value_grid_free)

typedef struct {
  double mean;  /* over what the raster covers; NAN if that is nothing */
  double share; /* of the length */
} SlSample;

/* Along a path of SlPosition over every cell that it crosses, or at its one position. */
gboolean sl_value_grid_sample(SlValueGrid *grid, const GArray *path, SlSample *sample,
                              GError **error);
/* NAN where there is no value, or it cannot be read. */
double sl_value_grid_at(SlValueGrid *grid, SlPosition position);
/* Sentences on what GDAL has warned of so far, and on steps that are left out; NULL if there are
 * none. To be freed. */
char *sl_value_grid_warnings(const SlValueGrid *grid);
/* Whether it names no coordinate system, and is taken as degrees. */
gboolean sl_value_grid_is_crs_assumed(const SlValueGrid *grid);
