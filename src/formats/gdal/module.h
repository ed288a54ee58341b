/* Shared by the files of the module. */
#pragma once

#include "formats/maps.h"

#include <gdal.h>
#include <gmodule.h>
#include <math.h>
#include <ogr_srs_api.h>

G_MODULE_EXPORT const SlMaps *sl_maps_start(void);

/* A name in GDAL's memory that no other call uses. */
char *sl_gdal_scratch_name(const char *suffix);
/* Shows @bytes to GDAL under such a name, without a copy. They must outlive that file. */
char *sl_gdal_file_of_bytes(GBytes *bytes, const char *suffix);
/* Takes such a file out of GDAL's memory; NULL if it is not there. */
GBytes *sl_gdal_take_file(const char *name);
/* The last error's text, in UTF-8, or NULL. */
char *sl_gdal_last_error(void);

void sl_gdal_send_domains(SlMapSink *sink, GDALDatasetH dataset, OGRLayerH layer);
void sl_gdal_send_values(SlMapSink *sink, OGRFeatureH feature);
SlMapsStatus sl_gdal_read(const SlMapSource *source, SlMapSink *sink, char **detail);
SlMapsStatus sl_gdal_read_wkt(const char *text, const char *crs, SlMapSink *sink, char **detail);
SlMapsStatus sl_gdal_to_wgs84(const char *crs, SlPosition *positions, guint n);
GBytes *sl_gdal_write(SlFileFormat format, const SlSheet *sheets, guint n_sheets, char **detail);
gboolean sl_gdal_update(const char *path, const SlSheet *sheets, guint n_sheets, char **detail);

/* An EPSG code or any other name but an address; NULL if it is not known. */
OGRSpatialReferenceH sl_gdal_named_crs(const char *name);

/* No system reaches this far, even in millimetres. GDAL brings an x of Web Mercator back one turn
 * of the globe at a time, which for a huge one never ends. */
static inline gboolean
sl_gdal_is_within_reach(double x, double y)
{
  return fabs(x) < 1e11 && fabs(y) < 1e11;
}

/* What GDAL says on this thread between the start and the clearing: the first message that may mean
 * wrong values, and the first of the others. Each may be NULL, and may be taken. */
typedef struct {
  char *harmful, *other;
} SlGdalMessages;

void sl_gdal_messages_start(SlGdalMessages *messages);
void sl_gdal_messages_clear(SlGdalMessages *messages);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlGdalMessages, sl_gdal_messages_clear)

/* How a band's stored numbers give its values. */
typedef struct {
  double scale, offset;
  double no_data[2]; /* by the file and by its side file; NAN for none */
} SlGdalCoding;

typedef struct SlGdalArray SlGdalArray;

typedef struct {
  SlRasterFile file;
  GDALDatasetH dataset;
  SlGdalArray *array;    /* the netCDF variable that the values are read from, or NULL */
  SlGdalCoding *codings; /* one for each band, or one for all of an array */
  int n_codings;
  OGRSpatialReferenceH crs;
  OGRCoordinateTransformationH from_wgs84; /* NULL if it is in that already */
  gboolean is_in_degrees, is_projected;    /* as far as the axes of an array say */
  gboolean has_transform;
  double transform[6], inverse[6]; /* of an uneven grid, those of an even one as large */
} SlGdalRaster;

/* Reads the raster's variable by its own axes from now on, and sets its size and its transform.
 * SL_MAPS_NO_PLACE if those axes are not known. */
SlMapsStatus sl_gdal_open_array(SlGdalRaster *self, const char *path, char **detail);
void sl_gdal_close_array(SlGdalArray *array);
/* The stored numbers, in the order of read_cells(), with NAN for those that are not valid. */
gboolean sl_gdal_read_array(const SlGdalArray *array, const SlCellRange *range, double *values);
/* The true column and row of a place that has those of @even in the even grid. */
SlPosition sl_gdal_uneven_cell(const SlGdalRaster *self, SlPosition even);

void sl_gdal_find_codings(SlGdalRaster *self);
/* What the .aux.xml beside @path says replaces the codings, words, system and transform. */
SlMapsStatus sl_gdal_read_side_file(SlGdalRaster *self, const char *path, char **detail);

SlMapsStatus sl_gdal_open_raster(const SlRasterSource *source, SlRasterFile **raster,
                                 char **detail);
void sl_gdal_close_raster(SlRasterFile *raster);
void sl_gdal_to_cells(SlRasterFile *raster, SlPosition *positions, guint n);
gboolean sl_gdal_read_cells(SlRasterFile *raster, const SlCellRange *range, double *values);
gboolean sl_gdal_warp(SlRasterFile *raster, const SlMapFrame *frame, guint32 *pixels,
                      SlProgress *progress);
