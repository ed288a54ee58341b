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

typedef struct {
  SlRasterFile file;
  GDALDatasetH dataset;
  OGRSpatialReferenceH crs;
  OGRCoordinateTransformationH from_wgs84; /* NULL if it is in that already */
  double transform[6], inverse[6];
} SlGdalRaster;

SlMapsStatus sl_gdal_open_raster(const char *path, const char *variable, const char *crs,
                                 SlRasterFile **raster, char **detail);
void sl_gdal_close_raster(SlRasterFile *raster);
void sl_gdal_to_cells(SlRasterFile *raster, SlPosition *positions, guint n);
gboolean sl_gdal_read_cells(SlRasterFile *raster, int band, int left, int top, int width,
                            int height, float *values);
gboolean sl_gdal_warp(SlRasterFile *raster, const SlMapFrame *frame, guint32 *pixels,
                      SlProgress *progress);
