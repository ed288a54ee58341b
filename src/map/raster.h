/* Opening a raster, with its faults in words. */
#pragma once

#include "formats/maps.h"

/* @variable and @crs may be NULL. One that states no system fails with SL_ERROR_NEEDS_CRS. */
SlRasterFile *sl_raster_file_open(const char *path, const char *variable, const char *crs,
                                  GError **error);
void sl_raster_file_close(SlRasterFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlRasterFile, sl_raster_file_close)

/* Sets the error for cells that cannot be read, and gives FALSE. */
gboolean sl_raster_refuse_damaged(const char *path, GError **error);
