/* What a raster says that it holds, by its variable, its unit and its description. */
#pragma once

#include "map/raster.h"
#include "map/unit.h"

typedef enum { SL_FLASH_DENSITY, SL_SOIL_RESISTIVITY, SL_N_QUANTITIES } SlQuantity;

typedef enum {
  SL_FLASHES_UNKNOWN,
  SL_FLASHES_ALL, /* those within clouds too */
  SL_FLASHES_STROKES,
  SL_FLASHES_TO_GROUND,
} SlFlashKind;

typedef struct {
  char *unit;   /* as it is stated, or as the data are known to have it; NULL for none */
  int quantity; /* the SlQuantity that it is about, or SL_NO_CHOICE */
  SlFlashKind kind;
  gboolean is_zero_missing;
  /* Its description speaks against the unit, or against the usual one if it states none. */
  gboolean doubts_unit, doubts_year;
} SlLegend;

SlLegend sl_raster_legend(const SlRasterFile *file);
void sl_legend_clear(SlLegend *legend);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlLegend, sl_legend_clear)

/* The SlQuantity that @unit measures, or SL_NO_CHOICE. */
int sl_unit_quantity(const SlUnit *unit);

/* Opens @variable, or with NULL the one that is known to hold @quantity. Where there are several
 * others the result has no bands, and lists them. */
SlRasterFile *sl_grid_open_file(const char *path, SlQuantity quantity, const char *variable,
                                GError **error);
