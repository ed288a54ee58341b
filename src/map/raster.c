#include "map/raster.h"

#include "map/ascii-grid.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#include <gio/gio.h>

gboolean
sl_raster_refuse_damaged(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s: it is damaged, or is not a GeoTIFF, netCDF, ASCII grid, MBTiles, GeoPackage, "
                "PNG or JPEG raster"),
              name);
  return FALSE;
}

static gboolean
check_ascii_grid(const char *path, const char *name, const SlRasterFile *raster, GError **error)
{
  FILE *text = fopen(path, "rbe");
  if (!text)
    return sl_raster_refuse_damaged(path, error);

  const gboolean is_sound =
      sl_ascii_grid_check(text, name, (guint64)raster->width * (guint64)raster->height, error);
  (void)fclose(text);
  return is_sound;
}

SlRasterFile *
sl_raster_file_open(const char *path, const char *variable, const char *crs, GError **error)
{
  g_autofree char *name = g_filename_display_name(path),
                  *whole = g_canonicalize_filename(path, NULL), *detail = NULL,
                  *system = sl_text_excerpt(crs ? crs : "");
  SlRasterFile *file = NULL;

  /* GDAL would take some names for addresses, and would wait for ever on a pipe. */
  if (!g_file_test(whole, G_FILE_TEST_IS_REGULAR)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("%s: there is no such file"), name);
    return NULL;
  }

  const SlMaps *maps = sl_maps(error);
  const SlMapsStatus status =
      maps ? maps->open_raster(whole, variable, crs, &file, &detail) : SL_MAPS_DONE;
  if (status == SL_MAPS_NO_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_NEEDS_CRS,
                _("%s: the file does not state its coordinate system"), name);
  else if (status == SL_MAPS_UNKNOWN_CRS && crs)
    g_set_error(error, SL_ERROR, SL_ERROR_NEEDS_CRS, _("%s: “%s” is not a known coordinate system"),
                name, system);
  else if (status == SL_MAPS_UNKNOWN_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: its coordinate system cannot be turned into longitude and latitude"), name);
  else if (status == SL_MAPS_OUTSIDE_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: the coordinates are out of range for their coordinate system"), name);
  else if (status == SL_MAPS_NO_PLACE)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: it has no coordinate system and no place on the ground. A picture needs its "
                  "world file"),
                name);
  else if (status == SL_MAPS_BLOCKS_TOO_LARGE)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: it is stored in blocks larger than the limit of %d MiB. Save it again as a "
                  "tiled GeoTIFF"),
                name, SL_MOST_BLOCK_MIB);
  else if (status != SL_MAPS_DONE)
    sl_raster_refuse_damaged(path, error);
  if (file && file->is_ascii_grid && !check_ascii_grid(path, name, file, error))
    g_clear_pointer(&file, sl_raster_file_close);
  return file;
}

void
sl_raster_file_close(SlRasterFile *file)
{
  sl_maps(NULL)->close_raster(file);
}
