/* Settles how a raster's numbers become flash densities or resistivities, from what the file says
 * and what the user has answered. */
#pragma once

#include "map/legend.h"

typedef struct {
  SlUnit unit;
  SlFlashKind kind;
  double ground_share; /* 1 until the reading is finished */
  int n_steps;         /* the bands that count, which make whole years */
  gboolean has_months;
  gboolean is_zero_missing;
  gboolean is_year_assumed; /* nothing says what the flashes are counted per */
} SlReading;

/* Fills in what @settings leave open. Where the file does not say for certain, this fails with
 * SL_ERROR_AMBIGUOUS, and sets @missing to the field that the user must give. */
gboolean sl_reading_find(SlReading *reading, const SlRasterFile *file, SlQuantity quantity,
                         SlRaster *settings, const SlField **missing, GError **error);
/* Likewise for flashes, once the cells have been seen to be sound: the share that reaches the
 * ground, and the period if a year was assumed and the @highest density, or NAN, is too low for
 * one.
 */
gboolean sl_reading_finish(SlReading *reading, double highest, SlRaster *settings,
                           const SlField **missing, GError **error);
/* The share of the time that a band stands for. */
double sl_reading_weight(const SlReading *reading, int band);
