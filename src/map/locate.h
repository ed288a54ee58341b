/* Gives sections and structures the values of a raster at their places. */
#pragma once

#include "document/document.h"
#include "map/grid.h"

typedef struct {
  guint n_located;  /* wholly or in part */
  guint n_outside;  /* with no value there */
  guint n_unplaced; /* with no coordinates */
  SlRange range;    /* of the values */
} SlLocated;

/* All of the project, in one undo step that also keeps @settings, which it takes. Values that the
 * user has typed stay unless @replaces_typed. After an error nothing has changed. */
gboolean sl_edit_locate(SlDocument *document, SlValueGrid *grid, SlQuantity quantity,
                        SlRaster *settings, gboolean replaces_typed, SlLocated *located,
                        GError **error);
/* Takes the raster away, and the values that came from it. */
void sl_edit_forget_raster(SlDocument *document, SlQuantity quantity);
/* "12 sections and structures have their flash density from the raster: 3.1 to 4.5 /km²·yr." */
char *sl_located_text(const SlLocated *located, SlQuantity quantity);
/* Says how far the raster's values count and how far the region's do. NULL if no section or
 * structure has its value from a raster. To be freed. */
char *sl_raster_precedence_text(const SlProject *project, SlQuantity quantity);
/* Whether the user has given the region a value that could take the raster's place. */
gboolean sl_region_gives(const SlRegion *region, SlQuantity quantity);

/* From now on, what is drawn or moved in @document takes its values from the project's rasters.
 * They are opened when they are first needed. */
void sl_document_follow_rasters(SlDocument *document);
/* Lets later edits of such a document use @grid, which it takes, in place of opening the project's
 * raster again. */
void sl_document_keep_grid(SlDocument *document, SlQuantity quantity, SlValueGrid *grid);
