/* Hands the layers and features of a file to a sink, in WGS 84. */
#include "formats/gdal/blocks.h"
#include "formats/gdal/module.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

static const struct {
  const char *suffix, *drivers[3], *options[4];
} formats[] = {
    [SL_FILE_GEOJSON] = {".geojson",
                         {"GeoJSON"},
                         {"FLATTEN_NESTED_ATTRIBUTES=YES", "NESTED_ATTRIBUTE_SEPARATOR=.",
                          "DATE_AS_STRING=YES"}},
    [SL_FILE_GEOPACKAGE] = {".gpkg", {"GPKG"}},
    [SL_FILE_SHAPEFILE] = {".shp", {"ESRI Shapefile"}},
    [SL_FILE_DXF] = {".dxf", {"DXF"}},
    [SL_FILE_ESRI_JSON] = {".json", {"ESRIJSON"}, {"FEATURE_SERVER_PAGING=NO"}},
    [SL_FILE_MAPINFO] = {".mif", {"MapInfo File"}},
    [SL_FILE_GML] = {".gml",
                     {"GML"},
                     {"DOWNLOAD_SCHEMA=NO", "WRITE_GFS=NO", "FORCE_SRS_DETECTION=YES"}},
    [SL_FILE_GEODATABASE] = {".gdb", {"OpenFileGDB"}},
    [SL_FILE_XLS] = {".xls", {"XLS"}},
};

typedef struct {
  SlMapSink *sink;
  const char *crs;
  SlFileFormat format;
  gboolean doubts_wgs84;
  OGRSpatialReferenceH stated; /* by the layer; NULL if it states none */
  OGRCoordinateTransformationH transformation;
  gboolean is_prepared;
  double plane_unit_m; /* 0 unless the coordinates are those of a local drawing */
  GArray *positions;
  SlMapsStatus status;
  SlBlocks *blocks; /* of a drawing */
  double unit_m;    /* of its coordinates, roughly; 0 until it is needed */
} Reading;

OGRSpatialReferenceH
sl_gdal_named_crs(const char *name)
{
  OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
  OGRErr error = OGRERR_FAILURE;

  if (*name && !name[strspn(name, "0123456789")]) {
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
prepare(Reading *reading)
{
  if (reading->doubts_wgs84 && reading->stated &&
      g_strcmp0(OSRGetName(reading->stated), "WGS 84") == 0)
    reading->stated = NULL;
  if (!reading->stated && !reading->crs) {
    reading->status = SL_MAPS_NO_CRS;
    return FALSE;
  }
  reading->plane_unit_m = reading->stated ? 0 : sl_local_unit_m(reading->crs);
  if (reading->plane_unit_m > 0)
    return reading->is_prepared = TRUE;

  OGRSpatialReferenceH source =
      reading->stated ? OSRClone(reading->stated) : sl_gdal_named_crs(reading->crs);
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
transform(Reading *reading, SlPosition *positions, guint n)
{
  if (n > 0 && !reading->is_prepared && !prepare(reading))
    return FALSE;
  for (guint i = 0; reading->plane_unit_m > 0 && i < n; i++)
    positions[i] = sl_plane_position(&reading->sink->plane, reading->plane_unit_m,
                                     positions[i].longitude, positions[i].latitude);
  for (guint i = 0; reading->transformation && i < n; i++) {
    if (!sl_gdal_is_within_reach(positions[i].longitude, positions[i].latitude) ||
        !OCTTransform(reading->transformation, 1, &positions[i].longitude, &positions[i].latitude,
                      NULL)) {
      reading->status = SL_MAPS_OUTSIDE_CRS;
      return FALSE;
    }
  }
  return TRUE;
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
  if (!transform(reading, positions, n))
    return FALSE;
  reading->sink->has_own_crs |= reading->stated != NULL;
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
  } else if (type == wkbPolygon && OGR_G_GetGeometryCount(geometry) > 0 &&
             (reading->stated || reading->crs)) {
    goes_on = send_points(reading, OGR_G_GetGeometryRef(geometry, 0), SL_SHAPE_OTHER);
  } else {
    goes_on = send_shape(reading, SL_SHAPE_OTHER, NULL, 0);
  }
  return goes_on;
}

static double
unit_m_of(const char *crs_name)
{
  if (sl_local_unit_m(crs_name) > 0)
    return sl_local_unit_m(crs_name);

  OGRSpatialReferenceH crs = crs_name ? sl_gdal_named_crs(crs_name) : NULL;
  const double unit_m = !crs                   ? 1
                        : OSRIsGeographic(crs) ? SL_PLANE_METRES_A_DEGREE
                                               : OSRGetLinearUnits(crs, NULL);
  OSRDestroySpatialReference(crs);
  return unit_m;
}

/* A NULL geometry stands for a label. */
static gboolean
send_part(Reading *reading, const SlBlockPart *part, guint number)
{
  SlMapSink *sink = reading->sink;

  if (!sink->layer(sink, part->layer) || !sink->feature(sink, number))
    return FALSE;
  sink->value(sink, 0, "type", part->symbol);
  return part->geometry ? send_geometry(reading, part->geometry)
                        : send_shape(reading, SL_SHAPE_OTHER, NULL, 0);
}

/* A drawing keeps all its entities in one of GDAL's layers, and names their own in a field. */
static gboolean
send_entity(Reading *reading, OGRFeatureH entity, guint number)
{
  const gboolean is_label =
      *sl_entity_text(entity, "Text") || *sl_entity_text(entity, "PaperSpace") == '1';

  if (is_label || !*sl_entity_text(entity, "BlockName"))
    return send_part(reading,
                     &(SlBlockPart){is_label ? NULL : OGR_F_GetGeometryRef(entity),
                                    sl_entity_text(entity, "Layer"), ""},
                     number);
  if (reading->unit_m == 0)
    reading->unit_m = unit_m_of(reading->crs);

  g_autoptr(GArray) parts =
      sl_blocks_expand(reading->blocks, entity, SL_WIDEST_SYMBOL_M / reading->unit_m);
  if (!parts)
    reading->status = SL_MAPS_BLOCKS_TOO_DEEP;
  for (guint i = 0; parts && i < parts->len; i++)
    if (!send_part(reading, &g_array_index(parts, SlBlockPart, i), number))
      return FALSE;
  return parts != NULL;
}

static gboolean
send_feature(Reading *reading, OGRFeatureH feature, guint number)
{
  OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);

  if (!reading->sink->feature(reading->sink, number))
    return FALSE;
  sl_gdal_send_values(reading->sink, feature);
  return geometry && !OGR_G_IsEmpty(geometry) ? send_geometry(reading, geometry)
                                              : send_shape(reading, SL_SHAPE_NONE, NULL, 0);
}

static void
send_layer(Reading *reading, GDALDatasetH dataset, OGRLayerH layer)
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
  sl_gdal_send_domains(reading->sink, dataset, layer);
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

/* The start of the file beside @name that has @suffix in either letter case; NULL if there is none.
 */
static GBytes *
read_beside(const char *name, const char *suffix)
{
  enum { MOST = 64 };
  g_autofree char *capitals = g_ascii_strup(suffix, -1);
  VSILFILE *file = VSIFOpenL(CPLResetExtension(name, suffix), "rb");
  char start[MOST];

  if (!file && !(file = VSIFOpenL(CPLResetExtension(name, capitals), "rb")))
    return NULL;

  const gsize length = VSIFReadL(start, 1, MOST, file);
  VSIFCloseL(file);
  return g_bytes_new(start, length);
}

/* GDAL leaves out the shapes that have no row. Bytes 4 to 7 of a table hold its count of rows. */
static gboolean
lacks_rows(GDALDatasetH shapefile, const char *name)
{
  g_autoptr(GBytes) table = read_beside(name, "dbf");
  guint32 header[2] = {0, G_MAXUINT32};

  if (table && g_bytes_get_size(table) >= sizeof header)
    memcpy(header, g_bytes_get_data(table, NULL), sizeof header);
  return GDALDatasetGetLayerCount(shapefile) > 0 &&
         GUINT32_FROM_LE(header[1]) <
             OGR_L_GetFeatureCount(GDALDatasetGetLayer(shapefile, 0), TRUE);
}

/* Bytes 0 to 3 of a sound .shp file hold the number 9994. */
static gboolean
lacks_index(const char *name)
{
  g_autoptr(GBytes) shapes = read_beside(name, "shp"), index = read_beside(name, "shx");

  return !index && shapes && g_bytes_get_size(shapes) >= 4 &&
         memcmp(g_bytes_get_data(shapes, NULL), "\0\0\x27\x0A", 4) == 0;
}

static gboolean
lacks_attributes(GDALDatasetH mapinfo, const char *name)
{
  g_autoptr(GBytes) rows = read_beside(name, "mid");

  return !rows && EQUAL(CPLGetExtension(name), "mif") && GDALDatasetGetLayerCount(mapinfo) > 0 &&
         OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(GDALDatasetGetLayer(mapinfo, 0))) > 0;
}

/* GDAL knows "1251" in a .cpg file, but not "WIN1251" or "ANSI 1251". Without that file it takes
 * the table's mark 0x57 for Latin-1, though most programs write that mark over UTF-8 too; the text
 * is then left as it is, for the sink to recognise. NULL leaves the choice to GDAL. */
static char *
encoding_option(const char *name)
{
  enum { MARK_PLACE = 29, ANSI_MARK = 0x57 };
  g_autoptr(GBytes) page = read_beside(name, "cpg"), table = read_beside(name, "dbf");
  g_autofree char *text = page && g_bytes_get_size(page)
                              ? g_strndup(g_bytes_get_data(page, NULL), g_bytes_get_size(page))
                              : NULL;
  const char *number = text ? strpbrk(g_strstrip(text), "0123456789") : NULL;

  if (number && g_str_equal(number, "65001"))
    return g_strdup("ENCODING=UTF-8");
  if (number && g_regex_match_simple("^(win|windows|ansi|oem|cp)[-_ ]?\\d{3,4}$", text,
                                     G_REGEX_CASELESS | G_REGEX_RAW, 0))
    return g_strconcat("ENCODING=CP", number, NULL);
  if (!text && table && g_bytes_get_size(table) > MARK_PLACE &&
      ((const guint8 *)g_bytes_get_data(table, NULL))[MARK_PLACE] == ANSI_MARK)
    return g_strdup("ENCODING=");
  return NULL;
}

static GDALDatasetH
open_source(const SlMapSource *source, const char *name)
{
  g_autofree char *encoding = source->format == SL_FILE_SHAPEFILE ? encoding_option(name) : NULL;
  /* Without its prefix, the driver looks for its keys only at the start of the file. */
  g_autofree char *whole =
      g_strconcat(source->format == SL_FILE_ESRI_JSON ? "ESRIJSON:" : "", name, NULL);

  CPLErrorReset();
  CPLSetThreadLocalConfigOption("DXF_ENCODING", source->encoding);
  return GDALOpenEx(whole, GDAL_OF_VECTOR | GDAL_OF_READONLY, formats[source->format].drivers,
                    encoding ? (const char *[]){encoding, NULL} : formats[source->format].options,
                    NULL);
}

SlMapsStatus
sl_gdal_read(const SlMapSource *source, SlMapSink *sink, char **detail)
{
  g_autofree char *name =
      source->bytes    ? sl_gdal_file_of_bytes(source->bytes, formats[source->format].suffix)
      : source->member ? g_strdup_printf("/vsizip/{%s}/%s", source->path, source->member)
                       : g_strdup(source->path);
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  Reading reading = {sink, source->crs, source->format, source->doubts_wgs84,
                     .positions = positions};
  GDALDatasetH dataset = open_source(source, name);
  /* Some drivers read the file only now, and leave no other sign if they stop halfway. */
  const int n_layers = dataset ? GDALDatasetGetLayerCount(dataset) : 0;

  if (!dataset && source->format == SL_FILE_SHAPEFILE && lacks_index(name))
    reading.status = SL_MAPS_INDEX_MISSING;
  else if (!dataset || CPLGetLastErrorType() >= CE_Failure)
    reading.status = SL_MAPS_DAMAGED;
  else if (source->format == SL_FILE_SHAPEFILE && lacks_rows(dataset, name))
    reading.status = SL_MAPS_ROWS_MISSING;
  else if (source->format == SL_FILE_MAPINFO && lacks_attributes(dataset, name))
    reading.status = SL_MAPS_ATTRIBUTES_MISSING;
  if (reading.status == SL_MAPS_DONE && source->format == SL_FILE_DXF)
    reading.blocks = sl_blocks_new(GDALDatasetGetLayerByName(dataset, "blocks"));
  for (int i = 0; reading.status == SL_MAPS_DONE && i < n_layers; i++)
    if (source->format != SL_FILE_DXF ||
        !g_str_equal(OGR_L_GetName(GDALDatasetGetLayer(dataset, i)), "blocks"))
      send_layer(&reading, dataset, GDALDatasetGetLayer(dataset, i));

  g_autofree char *words = sl_gdal_last_error();
  if (words) {
    GString *text = g_string_new(words);
    g_string_replace(text, name, "…", 0);
    *detail = g_string_free(text, FALSE);
  }
  forget_crs(&reading);
  g_clear_pointer(&reading.blocks, sl_blocks_free);
  if (dataset)
    GDALClose(dataset);
  if (source->bytes)
    VSIUnlink(name);
  return reading.status;
}

SlMapsStatus
sl_gdal_to_wgs84(const char *crs, SlPosition *positions, guint n)
{
  SlMapSink sink = {0}; /* holds the origin, where @crs is a local plane */
  Reading reading = {.sink = &sink, .crs = crs};

  transform(&reading, positions, n);
  forget_crs(&reading);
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
