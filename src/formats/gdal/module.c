/* Sets GDAL up so that it reaches nothing but the file in hand; and archives and distances. */
#include "formats/gdal/module.h"

#include "config.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <geodesic.h>
#include <ogr_srs_api.h>

static struct geod_geodesic wgs84;

static CPLHTTPResult *
refuse_to_fetch(const char *url, CSLConstList options, GDALProgressFunc progress,
                void *progress_data, CPLHTTPFetchWriteFunc write, void *write_data, void *data)
{
  CPLHTTPResult *result = CPLCalloc(1, sizeof(CPLHTTPResult));

  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("no network connection is made");
  return result;
}

static double
distance_m(SlPosition from, SlPosition to)
{
  double metres = 0;

  geod_inverse(&wgs84, from.latitude, from.longitude, to.latitude, to.longitude, &metres, NULL,
               NULL);
  return metres;
}

static void
take_back(const char *path)
{
  VSIUnlink(path);
}

static void
clear_member(SlZipMember *member)
{
  g_free(member->name);
}

static GArray *
list_zip(const char *path)
{
  g_autofree char *archive = g_strdup_printf("/vsizip/{%s}", path);
  char **names = VSIReadDirRecursive(archive);
  if (!names)
    return NULL;

  GArray *members = g_array_new(FALSE, FALSE, sizeof(SlZipMember));
  g_array_set_clear_func(members, (GDestroyNotify)clear_member);
  for (char **name = names; *name; name++) {
    g_autofree char *whole = g_strconcat(archive, "/", *name, NULL);
    VSIStatBufL status;
    if (VSIStatL(whole, &status) == 0 && !VSI_ISDIR(status.st_mode))
      g_array_append_vals(members, &(SlZipMember){g_strdup(*name), (guint64)status.st_size}, 1);
  }
  CSLDestroy(names);
  return members;
}

static GBytes *
unzip(const char *path, const SlZipMember *member)
{
  g_autofree char *whole = g_strdup_printf("/vsizip/{%s}/%s", path, member->name);
  VSILFILE *file = VSIFOpenL(whole, "rb");
  if (!file)
    return NULL;

  g_autofree char *data = g_malloc(member->size + 1);
  const gboolean is_whole = VSIFReadL(data, 1, member->size, file) == member->size;
  return VSIFCloseL(file) == 0 && is_whole ? g_bytes_new_take(g_steal_pointer(&data), member->size)
                                           : NULL;
}

static GBytes *
zip(const char *name, GBytes *content)
{
  g_autofree char *archive = sl_gdal_scratch_name(".zip"),
                  *member = g_strconcat("/vsizip/", archive, "/", name, NULL);
  VSILFILE *file = VSIFOpenL(member, "wb");
  if (!file)
    return NULL;

  const gboolean is_whole =
      VSIFWriteL(g_bytes_get_data(content, NULL), 1, g_bytes_get_size(content), file) ==
      g_bytes_get_size(content);
  const gboolean is_closed = VSIFCloseL(file) == 0;
  g_autoptr(GBytes) bytes = sl_gdal_take_file(archive);
  return is_whole && is_closed ? g_steal_pointer(&bytes) : NULL;
}

/* A list at each opening is not enough: GDAL opens the overviews beside a file with any driver, and
 * some drivers make connections of their own. */
static void
keep_only_trusted_drivers(void)
{
  static const char *const trusted[] = {
      "AAIGrid", "DXF",          "ESRI Shapefile", "ESRIJSON", "GML",
      "GPKG",    "GTiff",        "GeoJSON",        "JPEG",     "MBTiles",
      "MEM",     "MapInfo File", "Memory",         "PNG",      "SQLite",
      "WEBP",    "XLS",          "XLSX",           "netCDF",   "OpenFileGDB",
      NULL};

  for (int i = GDALGetDriverCount(); i-- > 0;) {
    GDALDriverH driver = GDALGetDriver(i);
    if (!g_strv_contains(trusted, GDALGetDriverShortName(driver))) {
      GDALDeregisterDriver(driver);
      GDALDestroyDriver(driver);
    }
  }
}

const SlMaps *
sl_maps_start(void)
{
  static const SlMaps maps = {SL_VERSION,
                              sl_gdal_read,
                              sl_gdal_read_wkt,
                              sl_gdal_to_wgs84,
                              distance_m,
                              sl_gdal_file_of_bytes,
                              take_back,
                              list_zip,
                              unzip,
                              zip,
                              sl_gdal_write,
                              sl_gdal_update,
                              sl_gdal_open_raster,
                              sl_gdal_close_raster,
                              sl_gdal_to_cells,
                              sl_gdal_read_cells,
                              sl_gdal_warp};
  static const char *const settings[][2] = {
      {"GDAL_DRIVER_PATH", "disable"},
      {"GDAL_PYTHON_DRIVER_PATH", "disable"},
      {"GDAL_PAM_ENABLED", "NO"},
      {"GDAL_CACHEMAX", "64"}, /* MB */
      {"GDAL_ERROR_ON_LIBJPEG_WARNING", "YES"},
      /* In a grid of whole numbers, “nan” would otherwise be 0. */
      {"AAIGRID_DATATYPE", "Float64"},
      {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
      {"SPATIALITE_LOAD", "NO"},
      {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
      {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
      {"OGR_GEOJSON_MAX_OBJ_SIZE", "0"},
      {"OGR_XLS_HEADERS", "DISABLE"},
      {"OGR_XLS_FIELD_TYPES", "STRING"},
      /* Most blocks are symbols, whose strokes are no part of the route. blocks.c tells which. */
      {"DXF_INLINE_BLOCKS", "FALSE"},
      {"OGR_ARC_STEPSIZE", "1"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
    CPLSetConfigOption(settings[i][0], settings[i][1]);
  CPLSetErrorHandler(CPLQuietErrorHandler);
  CPLHTTPSetFetchCallback(refuse_to_fetch, NULL);
  OSRSetPROJEnableNetwork(FALSE);
  GDALAllRegister();
  keep_only_trusted_drivers();
  geod_init(&wgs84, 6378137, 1 / 298.257223563);
  return &maps;
}
