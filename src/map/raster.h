/* Opening a raster, with its faults in words. */
#pragma once

#include "formats/maps.h"

/* To be painted. @crs may be NULL. One that states no system fails with SL_ERROR_NEEDS_CRS. */
SlRasterFile *sl_raster_open_picture(const char *path, const char *crs, GError **error);
/* For its values, which are read as its axes and its side file say. A file with several variables
 * has no bands unless @variable, which may be NULL, is one of them. */
SlRasterFile *sl_raster_open_values(const char *path, const char *variable, GError **error);
void sl_raster_file_close(SlRasterFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlRasterFile, sl_raster_file_close)

/* Sets the error for cells that cannot be read, and gives FALSE. */
gboolean sl_raster_refuse_damaged(const char *path, GError **error);
