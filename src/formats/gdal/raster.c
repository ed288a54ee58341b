/* Opens a raster, and finds where it lies and what it says of itself. */
#include "formats/gdal/module.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>

static const char *const drivers[] = {"GTiff", "MBTiles", "GPKG",    "PNG",
                                      "JPEG",  "netCDF",  "AAIGrid", NULL};

static GDALDatasetH
open_dataset(const char *name)
{
  return GDALOpenEx(name, GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR, drivers, NULL,
                    NULL);
}

static gboolean
is_of(GDALDatasetH dataset, const char *driver)
{
  return g_str_equal(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), driver);
}

/* Lists the variables, and gives GDAL's name for the one that is @wanted, or NULL. One that is
 * spelt just so goes before one in another letter case. */
static char *
find_variable(SlGdalRaster *self, const char *wanted)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  const char *found = NULL;

  for (char **item = GDALGetMetadata(self->dataset, "SUBDATASETS"); item && *item; item++) {
    const char *whole = strstr(*item, "_NAME="), *last = strrchr(*item, ':');
    g_autofree char *name = whole && last ? g_utf8_make_valid(last + 1, -1) : NULL;
    if (!name)
      continue;
    g_strv_builder_add(names, name);
    if (wanted && (found ? g_str_equal(name, wanted) : g_ascii_strcasecmp(name, wanted) == 0)) {
      found = whole + strlen("_NAME=");
      g_free(self->file.variable);
      self->file.variable = g_steal_pointer(&name);
    }
  }
  self->file.variables = g_strv_builder_end(names);
  return g_strdup(found);
}

/* A world file gives no system, but a .prj file may lie beside it. */
static OGRSpatialReferenceH
crs_beside(const char *path)
{
  g_autofree char *name = g_strdup(CPLResetExtension(path, "prj"));
  char **lines =
      g_file_test(name, G_FILE_TEST_IS_REGULAR) ? CSLLoad2(name, 200, 20000, NULL) : NULL;
  OGRSpatialReferenceH crs = lines ? OSRNewSpatialReference(NULL) : NULL;

  if (crs && OSRImportFromESRI(crs, lines) != OGRERR_NONE)
    g_clear_pointer(&crs, OSRDestroySpatialReference);
  CSLDestroy(lines);
  return crs;
}

static gboolean
looks_like_degrees(const SlGdalRaster *self)
{
  const double *t = self->transform, right = t[0] + t[1] * self->file.width,
               bottom = t[3] + t[5] * self->file.height;
  return fmin(t[0], right) >= -181 && fmax(t[0], right) <= 361 &&
         fmax(fabs(t[3]), fabs(bottom)) <= 91;
}

/* A GeoTIFF and a GeoPackage have a place for their system, so one that is empty is not guessed at.
 * Nor is that of a netCDF variable that has its true places in other variables. */
static gboolean
may_be_in_degrees(const SlGdalRaster *self)
{
  GDALRasterBandH band = GDALGetRasterBand(self->dataset, 1);

  if (is_of(self->dataset, "GTiff") || is_of(self->dataset, "GPKG") || self->is_projected)
    return FALSE;
  if (self->is_in_degrees)
    return fabs(self->transform[3] + self->transform[5] * self->file.height / 2) <= 90;
  return looks_like_degrees(self) && !GDALGetMetadata(self->dataset, "GEOLOCATION") &&
         !GDALGetMetadataItem(band, "grid_mapping", NULL);
}

static SlMapsStatus
find_crs(SlGdalRaster *self, const char *path, const char *given)
{
  OGRSpatialReferenceH own = GDALGetSpatialRef(self->dataset);

  if (!self->crs && own && !OSRIsLocal(own) && !(self->is_in_degrees && OSRIsProjected(own)))
    self->crs = OSRClone(own);
  if (!self->crs)
    self->crs = given ? sl_gdal_named_crs(given) : crs_beside(path);
  self->file.is_crs_assumed = !self->crs && !given && may_be_in_degrees(self);
  if (self->file.is_crs_assumed)
    self->crs = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  if (!self->crs)
    return given ? SL_MAPS_UNKNOWN_CRS : SL_MAPS_NO_CRS;
  OSRSetAxisMappingStrategy(self->crs, OAMS_TRADITIONAL_GIS_ORDER);
  return SL_MAPS_DONE;
}

static SlMapsStatus
find_extent(SlGdalRaster *self)
{
  SlRasterFile *file = &self->file;
  double x[2], y[2];

  /* PROJ would search for seconds for a way from such a system. Its unit is in radians. */
  if (!(fabs(OSRGetPrimeMeridian(self->crs, NULL)) <= 360 &&
        OSRGetAngularUnits(self->crs, NULL) <= 1))
    return SL_MAPS_UNKNOWN_CRS;
  for (int i = 0; i < 2; i++) {
    GDALApplyGeoTransform(self->transform, i * file->width, i * file->height, &x[i], &y[i]);
    if (!sl_gdal_is_within_reach(x[i], y[i]))
      return SL_MAPS_OUTSIDE_CRS;
  }

  OGRSpatialReferenceH wgs84 = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  OSRSetAxisMappingStrategy(wgs84, OAMS_TRADITIONAL_GIS_ORDER);

  const gboolean is_wgs84 = OSRIsSame(self->crs, wgs84);
  OGRCoordinateTransformationH to_wgs84 =
      is_wgs84 ? NULL : OCTNewCoordinateTransformation(self->crs, wgs84);
  const gboolean is_found = is_wgs84 || (to_wgs84 && OCTTransform(to_wgs84, 2, x, y, NULL));

  self->from_wgs84 = is_wgs84 ? NULL : OCTNewCoordinateTransformation(wgs84, self->crs);
  file->corners[0] =
      is_found ? (SlPosition){fmin(x[0], x[1]), fmin(y[0], y[1])} : (SlPosition){-180, -85};
  file->corners[1] =
      is_found ? (SlPosition){fmax(x[0], x[1]), fmax(y[0], y[1])} : (SlPosition){180, 85};
  file->columns_around =
      OSRIsGeographic(self->crs) && self->transform[1] != 0 && self->transform[2] == 0
          ? 360 / fabs(self->transform[1])
          : 0;
  g_clear_pointer(&to_wgs84, OCTDestroyCoordinateTransformation);
  OSRDestroySpatialReference(wgs84);
  return (is_wgs84 || self->from_wgs84) && GDALInvGeoTransform(self->transform, self->inverse)
             ? SL_MAPS_DONE
             : SL_MAPS_UNKNOWN_CRS;
}

static char *
valid_text(const char *text)
{
  return g_utf8_make_valid(text ? text : "", -1);
}

/* NULL if it states none. */
static const char *
unit_of(GDALDatasetH dataset)
{
  GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
  const char *const stated[] = {
      GDALGetRasterUnitType(band), GDALGetMetadataItem(band, "units", NULL),
      GDALGetMetadataItem(band, "unit", NULL), GDALGetMetadataItem(dataset, "units", NULL),
      GDALGetMetadataItem(dataset, "unit", NULL)};

  for (gsize i = 0; i < G_N_ELEMENTS(stated); i++)
    if (stated[i] && *stated[i])
      return stated[i];
  return NULL;
}

static void
describe(SlGdalRaster *self)
{
  static const char *const keys[] = {"long_name", "TIFFTAG_IMAGEDESCRIPTION", "NC_GLOBAL#title",
                                     "SOURCE"};
  SlRasterFile *file = &self->file;
  GDALRasterBandH band = GDALGetRasterBand(self->dataset, 1);
  g_autoptr(GString) words = g_string_new(GDALGetDescription(band));

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    const char *text = GDALGetMetadataItem(i == 0 ? band : self->dataset, keys[i], NULL);
    if (text && *text)
      g_string_append(words->len ? g_string_append_c(words, '\n') : words, text);
  }
  file->width = GDALGetRasterXSize(self->dataset);
  file->height = GDALGetRasterYSize(self->dataset);
  if (!file->variable)
    file->variable = valid_text(GDALGetMetadataItem(band, "NETCDF_VARNAME", NULL));
  file->unit = valid_text(unit_of(self->dataset));
  file->description = valid_text(words->str);
  file->is_ascii_grid = is_of(self->dataset, "AAIGrid");
  file->is_picture =
      GDALGetRasterColorTable(band) || is_of(self->dataset, "PNG") || is_of(self->dataset, "JPEG");

  /* That of MBTiles is HTML. */
  const char *credit = GDALGetMetadataItem(
      self->dataset, is_of(self->dataset, "GTiff") ? "TIFFTAG_COPYRIGHT" : "attribution", NULL);
  g_autofree char *valid = valid_text(credit);
  g_autoptr(GRegex) tag = g_regex_new("<[^<>]*>", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal(tag, valid, -1, 0, "", 0, NULL);
  GString *plain = g_string_new(bare);
  g_string_replace(plain, "&copy;", "©", 0);
  file->credit = g_string_free(plain, FALSE);
}

/* GDAL decodes a whole block for any cell in it. If a block and its mask do not fit the cache, it
 * does so again for every few cells. */
static gboolean
make_room_for_blocks(GDALRasterBandH band)
{
  int width = 0, height = 0;

  GDALGetBlockSize(band, &width, &height);

  const double bytes =
      (double)width * height * GDALGetDataTypeSizeBytes(GDALGetRasterDataType(band));
  if (bytes > SL_MOST_BLOCK_MIB << 20)
    return FALSE;
  GDALSetCacheMax64(MAX(GDALGetCacheMax64(), 3 * (GIntBig)bytes));
  return TRUE;
}

/* With the variable that the source names, if the file has several. It may then have no bands. */
static SlMapsStatus
open_bands(SlGdalRaster *self, const SlRasterSource *source)
{
  self->dataset = open_dataset(source->path);
  if (self->dataset && GDALGetRasterCount(self->dataset) == 0) {
    g_autofree char *name = find_variable(self, source->variable);

    if (!name)
      return *self->file.variables ? SL_MAPS_DONE : SL_MAPS_DAMAGED;
    GDALClose(self->dataset);
    self->dataset = open_dataset(name);
  }
  self->file.n_bands = self->dataset ? GDALGetRasterCount(self->dataset) : 0;
  if (self->file.n_bands == 0)
    return SL_MAPS_DAMAGED;
  if (!make_room_for_blocks(GDALGetRasterBand(self->dataset, 1)))
    return SL_MAPS_BLOCKS_TOO_LARGE;
  describe(self);
  self->has_transform = GDALGetGeoTransform(self->dataset, self->transform) == CE_None;
  /* GDAL reads these when they are first asked for, and may warn then. */
  GDALGetSpatialRef(self->dataset);
  GDALGetRasterNoDataValue(GDALGetRasterBand(self->dataset, 1), NULL);
  return SL_MAPS_DONE;
}

/* GDAL's @messages are about its own reading of the file, so they lapse where an array is read. */
static SlMapsStatus
prepare_values(SlGdalRaster *self, const char *path, SlGdalMessages *messages, char **detail)
{
  g_autofree char *harmful = g_steal_pointer(&messages->harmful),
                  *other = g_steal_pointer(&messages->other);
  SlMapsStatus status =
      is_of(self->dataset, "netCDF") ? sl_gdal_open_array(self, path, detail) : SL_MAPS_NO_PLACE;

  if (status != SL_MAPS_DONE && status != SL_MAPS_NO_PLACE)
    return status;
  if (harmful && !self->array) {
    *detail = g_steal_pointer(&harmful);
    return SL_MAPS_DOUBTED;
  }
  self->file.warning = self->array ? NULL : g_steal_pointer(&other);
  self->has_transform |= self->array != NULL;
  sl_gdal_find_codings(self);
  status = sl_gdal_read_side_file(self, path, detail);
  self->file.is_zero_missing = self->codings[0].no_data[0] == 0 || self->codings[0].no_data[1] == 0;
  self->file.is_zero_missing &= self->codings[0].offset == 0;
  return status;
}

static SlMapsStatus
open_raster(SlGdalRaster *self, const SlRasterSource *source, char **detail)
{
  g_auto(SlGdalMessages) messages;

  sl_gdal_messages_start(&messages);

  SlMapsStatus status = open_bands(self, source);
  if (status != SL_MAPS_DONE || self->file.n_bands == 0)
    return status;
  if (source->is_picture)
    sl_gdal_find_codings(self);
  else
    status = prepare_values(self, source->path, &messages, detail);
  if (status == SL_MAPS_DONE)
    status = self->has_transform ? find_crs(self, source->path, source->crs) : SL_MAPS_NO_PLACE;
  return status == SL_MAPS_DONE ? find_extent(self) : status;
}

SlMapsStatus
sl_gdal_open_raster(const SlRasterSource *source, SlRasterFile **raster, char **detail)
{
  SlGdalRaster *self = g_new0(SlGdalRaster, 1);
  const SlMapsStatus status = open_raster(self, source, detail);

  *raster = status == SL_MAPS_DONE ? &self->file : NULL;
  if (!*raster)
    sl_gdal_close_raster(&self->file);
  return status;
}

void
sl_gdal_close_raster(SlRasterFile *raster)
{
  SlGdalRaster *self = (SlGdalRaster *)raster;

  g_clear_pointer(&self->array, sl_gdal_close_array);
  if (self->dataset)
    GDALClose(self->dataset);
  g_free(self->codings);
  g_clear_pointer(&self->from_wgs84, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&self->crs, OSRDestroySpatialReference);
  g_free(raster->variable);
  g_free(raster->unit);
  g_free(raster->description);
  g_free(raster->credit);
  g_free(raster->warning);
  g_strfreev(raster->variables);
  g_free(self);
}
