/* Opens a raster, finds where it lies, and reads its cells. */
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

static GStrv
list_variables(GDALDatasetH dataset)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (char **item = GDALGetMetadata(dataset, "SUBDATASETS"); item && *item; item++) {
    g_autofree char *name = strstr(*item, "_NAME=") && strrchr(*item, ':')
                                ? g_utf8_make_valid(strrchr(*item, ':') + 1, -1)
                                : NULL;
    if (name)
      g_strv_builder_add(names, name);
  }
  return g_strv_builder_end(names);
}

/* NASA's climatologies are known by their size, since their axes are not marked as GDAL needs. */
static gboolean
find_transform(SlGdalRaster *self)
{
  static const struct {
    int width, height;
    double top;
  } layouts[] = {{720, 360, 90}, {3600, 760, 38}};
  const SlRasterFile *file = &self->file;

  if (GDALGetGeoTransform(self->dataset, self->transform) == CE_None)
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++) {
    if (strstr(file->variable, "HRFC") && file->width == layouts[i].width &&
        file->height == layouts[i].height) {
      memcpy(self->transform,
             (double[]){-180, 360.0 / file->width, 0, layouts[i].top, 0, -360.0 / file->width},
             sizeof self->transform);
      return TRUE;
    }
  }
  return FALSE;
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
 */
static SlMapsStatus
find_crs(SlGdalRaster *self, const char *path, const char *given)
{
  OGRSpatialReferenceH own = GDALGetSpatialRef(self->dataset);

  if (own && !OSRIsLocal(own))
    self->crs = OSRClone(own);
  else
    self->crs = given ? sl_gdal_named_crs(given) : crs_beside(path);
  self->file.is_crs_assumed = !self->crs && !given && !is_of(self->dataset, "GTiff") &&
                              !is_of(self->dataset, "GPKG") && looks_like_degrees(self);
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
      OSRIsGeographic(self->crs) && self->transform[1] > 0 && self->transform[2] == 0
          ? 360 / self->transform[1]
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

static void
describe(SlGdalRaster *self)
{
  static const char *const keys[] = {"long_name", "TIFFTAG_IMAGEDESCRIPTION", "NC_GLOBAL#title",
                                     "SOURCE"};
  SlRasterFile *file = &self->file;
  GDALRasterBandH band = GDALGetRasterBand(self->dataset, 1);
  const char *unit = GDALGetRasterUnitType(band);
  g_autoptr(GString) words = g_string_new(GDALGetDescription(band));

  unit = unit && *unit ? unit : GDALGetMetadataItem(band, "units", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    const char *text = GDALGetMetadataItem(i == 0 ? band : self->dataset, keys[i], NULL);
    if (text && *text)
      g_string_append(words->len ? g_string_append_c(words, '\n') : words, text);
  }
  file->width = GDALGetRasterXSize(self->dataset);
  file->height = GDALGetRasterYSize(self->dataset);
  file->variable = valid_text(GDALGetMetadataItem(band, "NETCDF_VARNAME", NULL));
  file->unit = valid_text(unit ? unit : GDALGetMetadataItem(self->dataset, "units", NULL));
  file->description = valid_text(words->str);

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

static SlMapsStatus
open_raster(SlGdalRaster *self, const char *path, const char *variable, const char *crs)
{
  self->dataset = open_dataset(path);
  if (!self->dataset)
    return SL_MAPS_DAMAGED;
  if (GDALGetRasterCount(self->dataset) == 0 && is_of(self->dataset, "netCDF")) {
    g_autofree char *name = g_strdup_printf("NETCDF:\"%s\":%s", path, variable ? variable : "");

    self->file.variables = list_variables(self->dataset);
    if (!variable || !g_strv_contains((const char *const *)self->file.variables, variable))
      return SL_MAPS_DONE;
    GDALClose(self->dataset);
    self->dataset = open_dataset(name);
  }
  self->file.n_bands = self->dataset ? GDALGetRasterCount(self->dataset) : 0;
  if (self->file.n_bands == 0)
    return SL_MAPS_DAMAGED;
  if (!make_room_for_blocks(GDALGetRasterBand(self->dataset, 1)))
    return SL_MAPS_BLOCKS_TOO_LARGE;
  describe(self);
  self->file.is_ascii_grid = is_of(self->dataset, "AAIGrid");

  const SlMapsStatus status = find_transform(self) ? find_crs(self, path, crs) : SL_MAPS_NO_PLACE;
  return status == SL_MAPS_DONE ? find_extent(self) : status;
}

SlMapsStatus
sl_gdal_open_raster(const char *path, const char *variable, const char *crs, SlRasterFile **raster,
                    char **detail)
{
  SlGdalRaster *self = g_new0(SlGdalRaster, 1);

  CPLErrorReset();

  const SlMapsStatus status = open_raster(self, path, variable, crs);
  *detail = status == SL_MAPS_DAMAGED ? sl_gdal_last_error() : NULL;
  *raster = status == SL_MAPS_DONE ? &self->file : NULL;
  if (!*raster)
    sl_gdal_close_raster(&self->file);
  return status;
}

void
sl_gdal_close_raster(SlRasterFile *raster)
{
  SlGdalRaster *self = (SlGdalRaster *)raster;

  if (self->dataset)
    GDALClose(self->dataset);
  g_clear_pointer(&self->from_wgs84, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&self->crs, OSRDestroySpatialReference);
  g_free(raster->variable);
  g_free(raster->unit);
  g_free(raster->description);
  g_free(raster->credit);
  g_strfreev(raster->variables);
  g_free(self);
}

void
sl_gdal_to_cells(SlRasterFile *raster, SlPosition *positions, guint n)
{
  SlGdalRaster *self = (SlGdalRaster *)raster;

  for (SlPosition *at = positions; at < positions + n; at++) {
    if (self->from_wgs84 && !OCTTransform(self->from_wgs84, 1, &at->longitude, &at->latitude, NULL))
      *at = (SlPosition){NAN, NAN};
    GDALApplyGeoTransform(self->inverse, at->longitude, at->latitude, &at->longitude,
                          &at->latitude);
  }
}

gboolean
sl_gdal_read_cells(SlRasterFile *raster, int band, int left, int top, int width, int height,
                   float *values)
{
  GDALRasterBandH own = GDALGetRasterBand(((SlGdalRaster *)raster)->dataset, band + 1);
  const gsize n = (gsize)width * (gsize)height;
  const double scale = GDALGetRasterScale(own, NULL), offset = GDALGetRasterOffset(own, NULL);
  g_autofree guint8 *is_valid = g_malloc0(n);

  if (GDALRasterIO(own, GF_Read, left, top, width, height, values, width, height, GDT_Float32, 0,
                   0) != CE_None ||
      GDALRasterIO(GDALGetMaskBand(own), GF_Read, left, top, width, height, is_valid, width, height,
                   GDT_Byte, 0, 0) != CE_None)
    return FALSE;
  for (gsize i = 0; i < n; i++)
    values[i] = is_valid[i] ? (float)(values[i] * scale + offset) : NAN;
  return TRUE;
}
