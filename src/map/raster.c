#include "map/raster.h"

#include "map/ascii-grid.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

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

/* NULL for a file that is damaged. */
static char *
cause_of(SlMapsStatus status, const char *crs, const char *detail)
{
  g_autofree char *system = sl_text_excerpt(crs ? crs : ""),
                  *line = sl_text_one_line(detail ? detail : "");

  switch (status) {
  case SL_MAPS_NO_CRS:
    return g_strdup(_("the file does not state its coordinate system"));
  case SL_MAPS_UNKNOWN_CRS:
    return crs ? g_strdup_printf(_("“%s” is not a known coordinate system"), system)
               : g_strdup(_("its coordinate system cannot be turned into longitude and latitude"));
  case SL_MAPS_OUTSIDE_CRS:
    return g_strdup(_("the coordinates are out of range for their coordinate system"));
  case SL_MAPS_NO_PLACE:
    return g_strdup(_("it has no coordinate system and no place on the ground. A picture needs its "
                      "world file"));
  case SL_MAPS_BLOCKS_TOO_LARGE:
    return g_strdup_printf(_("it is stored in blocks larger than the limit of %d MiB. Save it "
                             "again as a tiled GeoTIFF"),
                           SL_MOST_BLOCK_MIB);
  case SL_MAPS_BAD_AXIS:
    return g_strdup_printf(_("the spacing of its axis “%s” does not make a grid: it has a gap, "
                             "turns back, or has only one place"),
                           line);
  case SL_MAPS_EXTRA_AXES:
    return g_strdup(_("its values vary along more axes than longitude, latitude and time. Save "
                      "the one level that you need"));
  case SL_MAPS_BAD_SIDE_FILE:
    return g_strdup_printf(_("the .aux.xml file beside it may change its values or its place, "
                             "but its “%s” cannot be used"),
                           line);
  case SL_MAPS_DOUBTED:
    return g_strdup_printf(_("its values or its place may be misread, since GDAL warns: %s"), line);
  default:
    return NULL;
  }
}

static SlRasterFile *
open_raster(SlRasterSource source, GError **error)
{
  const char *path = source.path;
  g_autofree char *name = g_filename_display_name(path),
                  *whole = g_canonicalize_filename(path, NULL), *detail = NULL;
  SlRasterFile *file = NULL;
  GStatBuf facts;

  /* GDAL would take some names for addresses, and would wait for ever on a pipe. */
  if (!g_file_test(whole, G_FILE_TEST_IS_REGULAR)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("%s: there is no such file"), name);
    return NULL;
  }
  if (g_stat(whole, &facts) == 0 && facts.st_size == 0) {
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, "%s: %s", name, _("the file is empty"));
    return NULL;
  }

  const SlMaps *maps = sl_maps(error);
  if (!maps)
    return NULL;
  source.path = whole;

  const SlMapsStatus status = maps->open_raster(&source, &file, &detail);
  const gboolean needs_crs =
      status == SL_MAPS_NO_CRS || (status == SL_MAPS_UNKNOWN_CRS && source.crs);
  g_autofree char *cause = cause_of(status, source.crs, detail);
  if (cause)
    g_set_error(error, SL_ERROR, needs_crs ? SL_ERROR_NEEDS_CRS : SL_ERROR_INVALID, "%s: %s", name,
                cause);
  else if (!file)
    sl_raster_refuse_damaged(path, error);
  if (file && file->is_ascii_grid && !check_ascii_grid(path, name, file, error))
    g_clear_pointer(&file, sl_raster_file_close);
  return file;
}

SlRasterFile *
sl_raster_open_picture(const char *path, const char *crs, GError **error)
{
  return open_raster((SlRasterSource){path, .is_picture = TRUE, .crs = crs}, error);
}

SlRasterFile *
sl_raster_open_values(const char *path, const char *variable, GError **error)
{
  return open_raster((SlRasterSource){path, .variable = variable}, error);
}

void
sl_raster_file_close(SlRasterFile *file)
{
  sl_maps(NULL)->close_raster(file);
}
