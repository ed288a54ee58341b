/* Hands the layers and features of a file to a sink, in WGS 84. */
#include "exchange/gdal/module.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

static const struct {
  const char *suffix, *drivers[3], *options[4];
} formats[] = {
    [SL_FILE_KML] = {".kml", {"LIBKML"}},
    [SL_FILE_GEOJSON] = {".geojson",
                         {"GeoJSON"},
                         {"FLATTEN_NESTED_ATTRIBUTES=YES", "NESTED_ATTRIBUTE_SEPARATOR=.",
                          "DATE_AS_STRING=YES"}},
    [SL_FILE_GEOPACKAGE] = {".gpkg", {"GPKG"}},
    [SL_FILE_SHAPEFILE] = {".shp", {"ESRI Shapefile"}},
    [SL_FILE_GPX] = {".gpx", {"GPX"}},
    [SL_FILE_DXF] = {".dxf", {"DXF"}},
    [SL_FILE_XLSX] = {".xlsx", {"XLSX"}},
    [SL_FILE_ODS] = {".ods", {"ODS"}},
};

typedef struct {
  SlMapSink *sink;
  const char *crs;
  SlFileFormat format;
  gboolean names_other_crs;
  OGRSpatialReferenceH stated; /* by the layer; NULL if it states none */
  OGRCoordinateTransformationH transformation;
  gboolean is_prepared;
  GArray *positions;
  SlMapsStatus status;
} Reading;

static OGRSpatialReferenceH
named_crs(const char *name, SlPosition near)
{
  OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
  OGRErr error = OGRERR_FAILURE;
  const double unit_m = sl_local_unit_m(name);

  if (unit_m > 0) {
    error = OSRSetAE(crs, 0, 0, near.longitude * unit_m, near.latitude * unit_m);
    error = error ? error : OSRSetWellKnownGeogCS(crs, "WGS84");
    error = error ? error : OSRSetLinearUnitsAndUpdateParameters(crs, "unit", unit_m);
  } else if (*name && !name[strspn(name, "0123456789")]) {
    error = OSRImportFromEPSG(crs, (int)MIN(g_ascii_strtoull(name, NULL, 10), G_MAXINT));
  } else if (!strstr(name, "/vsi") && !strstr(name, "://")) {
    error = OSRSetFromUserInput(crs, name);
  }
  if (error == OGRERR_NONE)
    return crs;
  OSRDestroySpatialReference(crs);
  return NULL;
}

/* Not before the first coordinates: a layer that has none needs no system. */
static gboolean
prepare(Reading *reading, SlPosition first)
{
  /* GDAL takes GeoJSON to be in degrees if it states no system, or an unknown one. */
  if (reading->format == SL_FILE_GEOJSON && reading->stated && OSRIsGeographic(reading->stated) &&
      (MAX(fabs(first.longitude), fabs(first.latitude)) > 360 ||
       (reading->names_other_crs && g_strcmp0(OSRGetName(reading->stated), "WGS 84") == 0)))
    reading->stated = NULL;
  if (!reading->stated && !reading->crs) {
    reading->status = SL_MAPS_NO_CRS;
    return FALSE;
  }
  OGRSpatialReferenceH source =
      reading->stated ? OSRClone(reading->stated) : named_crs(reading->crs, first);
  OGRSpatialReferenceH target = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);

  OSRSetAxisMappingStrategy(target, OAMS_TRADITIONAL_GIS_ORDER);
  if (source && !reading->stated)
    OSRSetAxisMappingStrategy(source, OAMS_TRADITIONAL_GIS_ORDER);
  reading->is_prepared =
      source && (OSRIsSame(source, target) ||
                 (reading->transformation = OCTNewCoordinateTransformation(source, target)));
  if (!reading->is_prepared)
    reading->status = SL_MAPS_UNKNOWN_CRS;
  OSRDestroySpatialReference(source);
  OSRDestroySpatialReference(target);
  return reading->is_prepared;
}

static void
forget_crs(Reading *reading)
{
  g_clear_pointer(&reading->transformation, OCTDestroyCoordinateTransformation);
  reading->is_prepared = FALSE;
}

static gboolean
send_shape(Reading *reading, SlShape shape, const SlPosition *positions, guint n)
{
  if (!reading->sink->shape(reading->sink, shape, positions, n))
    reading->status = SL_MAPS_STOPPED;
  return reading->status == SL_MAPS_DONE;
}

static gboolean
send_points(Reading *reading, OGRGeometryH geometry, SlShape shape)
{
  const guint n = (guint)OGR_G_GetPointCount(geometry);
  SlPosition *positions =
      &g_array_index(g_array_set_size(reading->positions, n + 1), SlPosition, 0);

  OGR_G_GetPoints(geometry, &positions->longitude, sizeof(SlPosition), &positions->latitude,
                  sizeof(SlPosition), NULL, 0);
  if (n > 0 && !reading->is_prepared && !prepare(reading, positions[0]))
    return FALSE;
  for (guint i = 0; reading->transformation && i < n; i++) {
    if (!OCTTransform(reading->transformation, 1, &positions[i].longitude, &positions[i].latitude,
                      NULL)) {
      reading->status = SL_MAPS_OUTSIDE_CRS;
      return FALSE;
    }
  }
  return send_shape(reading, shape, positions, n);
}

/* GDAL itself limits how deeply collections nest. */
static gboolean
send_geometry(Reading *reading, OGRGeometryH geometry)
{
  const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
  gboolean goes_on = TRUE;

  if (type == wkbPoint || type == wkbLineString)
    return send_points(reading, geometry, type == wkbPoint ? SL_SHAPE_POINT : SL_SHAPE_LINE);
  if (OGR_GT_IsCurve(type)) {
    OGRGeometryH linear = OGR_G_GetLinearGeometry(geometry, 0, NULL);
    goes_on = send_points(reading, linear, SL_SHAPE_LINE);
    OGR_G_DestroyGeometry(linear);
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
    for (int i = 0; goes_on && i < OGR_G_GetGeometryCount(geometry); i++)
      goes_on = send_geometry(reading, OGR_G_GetGeometryRef(geometry, i));
  } else {
    goes_on = send_shape(reading, SL_SHAPE_OTHER, NULL, 0);
  }
  return goes_on;
}

static void
send_values(SlMapSink *sink, OGRFeatureH feature)
{
  for (int i = 0; i < OGR_F_GetFieldCount(feature); i++) {
    if (!OGR_F_IsFieldSetAndNotNull(feature, i))
      continue;

    OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature, i);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *joined = NULL;
    const char *text = NULL;
    if (OGR_Fld_GetType(field) == OFTReal)
      text = g_ascii_dtostr(number, sizeof number, OGR_F_GetFieldAsDouble(feature, i));
    else if (OGR_Fld_GetType(field) == OFTStringList)
      text = joined = OGR_F_GetFieldAsStringList(feature, i)
                          ? g_strjoinv(", ", OGR_F_GetFieldAsStringList(feature, i))
                          : g_strdup("");
    else
      text = OGR_F_GetFieldAsString(feature, i);
    sink->value(sink, (guint)i, OGR_Fld_GetNameRef(field), text);
  }
}

static const char *
text_of(OGRFeatureH feature, const char *field)
{
  const int index = OGR_F_GetFieldIndex(feature, field);
  return index < 0 ? "" : OGR_F_GetFieldAsString(feature, index);
}

/* A drawing keeps all its entities in one of GDAL's layers, and names their own in a field. */
static gboolean
send_entity(Reading *reading, OGRFeatureH feature, guint number)
{
  SlMapSink *sink = reading->sink;
  const char *classes = text_of(feature, "SubClasses");
  const gboolean is_label = *text_of(feature, "Text") || *text_of(feature, "PaperSpace") == '1' ||
                            strstr(classes, "Dimension") || strstr(classes, "Leader") ||
                            (strstr(classes, "Circle") && !strstr(classes, "Arc"));

  if (!sink->layer(sink, text_of(feature, "Layer")) || !sink->feature(sink, number))
    return FALSE;
  sink->value(sink, 0, "type", text_of(feature, "BlockName"));
  if (is_label || !OGR_F_GetGeometryRef(feature))
    return send_shape(reading, SL_SHAPE_OTHER, NULL, 0);
  return send_geometry(reading, OGR_F_GetGeometryRef(feature));
}

static gboolean
send_feature(Reading *reading, OGRFeatureH feature, guint number)
{
  OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);

  if (!reading->sink->feature(reading->sink, number))
    return FALSE;
  send_values(reading->sink, feature);
  return geometry && !OGR_G_IsEmpty(geometry) ? send_geometry(reading, geometry)
                                              : send_shape(reading, SL_SHAPE_NONE, NULL, 0);
}

static gboolean
repeats_others(SlFileFormat format, const char *layer)
{
  return (format == SL_FILE_GPX && g_str_has_suffix(layer, "_points")) ||
         (format == SL_FILE_DXF && g_str_equal(layer, "blocks"));
}

static void
send_layer(Reading *reading, OGRLayerH layer)
{
  const SlFileFormat format = reading->format;
  OGRSpatialReferenceH crs = OGR_L_GetSpatialRef(layer);
  const gboolean is_stated = crs && !OSRIsLocal(crs) &&
                             !g_str_has_prefix(OSRGetName(crs) ? OSRGetName(crs) : "", "Undefined");
  gboolean goes_on =
      format == SL_FILE_DXF || reading->sink->layer(reading->sink, OGR_L_GetName(layer));
  OGRFeatureH feature = NULL;

  if (reading->stated || is_stated)
    forget_crs(reading);
  reading->stated = is_stated ? crs : NULL;
  CPLErrorReset();
  for (guint number = 1; goes_on && (feature = OGR_L_GetNextFeature(layer)); number++) {
    goes_on = CPLGetLastErrorType() < CE_Failure &&
              (format == SL_FILE_DXF ? send_entity : send_feature)(reading, feature, number);
    OGR_F_Destroy(feature);
    if (goes_on)
      CPLErrorReset();
  }
  if (reading->status == SL_MAPS_DONE &&
      (reading->sink->error || CPLGetLastErrorType() >= CE_Failure))
    reading->status = reading->sink->error ? SL_MAPS_STOPPED : SL_MAPS_DAMAGED;
}

/* GDAL leaves out the shapes that have no row. Bytes 4 to 7 of a table hold its count of rows. */
static gboolean
lacks_rows(GDALDatasetH shapefile)
{
  char **files = GDALGetFileList(shapefile);
  guint32 header[2] = {0, G_MAXUINT32};

  for (char **name = files; name && *name; name++) {
    VSILFILE *table = EQUAL(CPLGetExtension(*name), "dbf") ? VSIFOpenL(*name, "rb") : NULL;
    if (table) {
      VSIFReadL(header, sizeof header, 1, table);
      VSIFCloseL(table);
    }
  }
  CSLDestroy(files);
  return GDALDatasetGetLayerCount(shapefile) > 0 &&
         GUINT32_FROM_LE(header[1]) <
             OGR_L_GetFeatureCount(GDALDatasetGetLayer(shapefile, 0), TRUE);
}

SlMapsStatus
sl_gdal_read(const SlMapSource *source, SlMapSink *sink, char **detail)
{
  g_autofree char *name = source->member
                              ? g_strdup_printf("/vsizip/{%s}/%s", source->path, source->member)
                              : g_strdup(source->path);
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  Reading reading = {sink, source->crs, source->format, source->names_other_crs,
                     .positions = positions};

  if (source->bytes)
    name = sl_gdal_lend(source->bytes, formats[source->format].suffix);
  CPLErrorReset();
  GDALDatasetH dataset =
      GDALOpenEx(name, GDAL_OF_VECTOR | GDAL_OF_READONLY, formats[source->format].drivers,
                 formats[source->format].options, NULL);
  if (!dataset || CPLGetLastErrorType() >= CE_Failure)
    reading.status = SL_MAPS_DAMAGED;
  else if (source->format == SL_FILE_SHAPEFILE && lacks_rows(dataset))
    reading.status = SL_MAPS_ROWS_MISSING;
  for (int i = 0; reading.status == SL_MAPS_DONE && i < GDALDatasetGetLayerCount(dataset); i++)
    if (!repeats_others(source->format, OGR_L_GetName(GDALDatasetGetLayer(dataset, i))))
      send_layer(&reading, GDALDatasetGetLayer(dataset, i));

  g_autofree char *words = sl_gdal_last_error();
  if (words) {
    GString *text = g_string_new(words);
    g_string_replace(text, name, "…", 0);
    *detail = g_string_free(text, FALSE);
  }
  forget_crs(&reading);
  if (dataset)
    GDALClose(dataset);
  if (source->bytes)
    VSIUnlink(name);
  return reading.status;
}

/* Setting a transformation up takes milliseconds, so each thread keeps its last for the next row.
 */
static void
free_kept(gpointer data)
{
  Reading *reading = data;

  forget_crs(reading);
  g_free((char *)reading->crs);
  g_free(reading);
}

SlMapsStatus
sl_gdal_read_wkt(const char *text, const char *crs, SlMapSink *sink, char **detail)
{
  static GPrivate kept = G_PRIVATE_INIT(free_kept);
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  Reading *reading = g_private_get(&kept);
  OGRGeometryH geometry = NULL;
  char *rest = (char *)text;

  if (!reading || g_strcmp0(reading->crs, crs) != 0) {
    g_private_replace(&kept, reading = g_new0(Reading, 1));
    reading->crs = g_strdup(crs);
    reading->is_prepared = !crs;
  }
  reading->sink = sink;
  reading->positions = positions;
  reading->status = SL_MAPS_DONE;
  CPLErrorReset();
  if (OGR_G_CreateFromWkt(&rest, NULL, &geometry) != OGRERR_NONE || rest[strspn(rest, " \t\r\n")])
    reading->status = SL_MAPS_DAMAGED;
  else
    send_geometry(reading, geometry);
  OGR_G_DestroyGeometry(geometry);
  *detail = sl_gdal_last_error();
  return reading->status;
}
