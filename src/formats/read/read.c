/* Opens a route file of any format, within the limits, and hands it to its reader. */
#include "document/storage.h"
#include "formats/read/formats.h"
#include "formats/read/other-formats.h"
#include "formats/read/table.h"
#include "formats/read/workbook.h"
#include "model/i18n.h"

static gboolean
read_grid(SlCollector *grid, const SlMaps *maps, const SlMapSource *source, GBytes *bytes,
          GError **error)
{
  if (source->format == SL_FILE_XLS) {
    sl_collector_note(grid, "%s",
                      _("An xls file does not show its number formats, merged cells or hidden "
                        "sheets. If it has any, save it as xlsx."));
    return sl_read_with_gdal(grid, maps, source, error);
  }

  g_autoptr(SlArchive) archive = sl_archive_open(grid, maps, bytes, error);
  if (!archive || source->format == SL_FILE_XLSX)
    return archive && sl_read_xlsx(grid, archive, error);

  g_autoptr(GBytes) content =
      sl_archive_unpack(archive, sl_archive_find(archive, "", "content.xml"), error);
  return content && sl_read_ods(grid, content, error);
}

static gboolean
read_workbook(SlCollector *collector, const SlMaps *maps, const SlMapSource *source, GBytes *bytes,
              GError **error)
{
  g_autoptr(SlFeatureSet) cells = sl_feature_set_new(collector->set->name, NULL);
  g_auto(SlCollector) grid;

  sl_collector_init(&grid, cells, collector->progress);
  cells->is_table = TRUE;
  return read_grid(&grid, maps, source, bytes, error) && sl_table_read(collector, cells, error);
}

static gboolean
read_lone_kml(SlCollector *collector, GBytes *bytes, GError **error)
{
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(SlKmlLink));
  const gboolean is_read = sl_read_kml(collector, bytes, SL_NO_LAYER, links, error);

  if (links->len > 0)
    sl_collector_note(collector, "%s", _("The file has network links, which are not followed."));
  return is_read;
}

static gboolean
read_zipped(SlCollector *collector, const SlMaps *maps, GBytes *bytes, gboolean is_kmz,
            GError **error)
{
  g_autoptr(SlArchive) archive = sl_archive_open(collector, maps, bytes, error);
  return archive && sl_read_archive(archive, is_kmz, error);
}

static gboolean
starts_with(GBytes *bytes, const char *start)
{
  return g_bytes_get_size(bytes) >= strlen(start) &&
         g_ascii_strncasecmp(g_bytes_get_data(bytes, NULL), start, strlen(start)) == 0;
}

/* A MapInfo table may stand for other tables anywhere, which are not opened. */
static gboolean
names_other_tables(GBytes *bytes)
{
  g_autofree char *text =
      g_ascii_strdown(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
  return starts_with(bytes, "!table") &&
         (strstr(text, "create view") || strstr(text, "isseamless"));
}

static gboolean
holds(GBytes *bytes, const char *text)
{
  enum { MOST = 2048 };
  return g_strstr_len(g_bytes_get_data(bytes, NULL), (gssize)MIN(g_bytes_get_size(bytes), MOST),
                      text) != NULL;
}

/* Two formats end in .tab, and a file often has the suffix of its format's twin. Web programs give
 * text with separators the suffix of a workbook. */
static SlFileFormat
format_of(const char *path, GBytes *bytes)
{
  const SlFileFormat format = sl_file_format(path);
  const gboolean is_zip = starts_with(bytes, "PK\3\4");

  switch (format) {
  case SL_FILE_TABLE:
    return starts_with(bytes, "!table") ? SL_FILE_MAPINFO : is_zip ? SL_FILE_XLSX : format;
  case SL_FILE_KML:
    return is_zip ? SL_FILE_KMZ : format;
  case SL_FILE_KMZ:
    return !is_zip && holds(bytes, "<kml") ? SL_FILE_KML : format;
  case SL_FILE_XLS:
    return is_zip                                                           ? SL_FILE_XLSX
           : holds(bytes, "\t") && holds(bytes, "\n") && !holds(bytes, "<") ? SL_FILE_TABLE
                                                                            : format;
  default:
    return format;
  }
}

/* What a file is that only has the suffix of @format; NULL if nothing speaks against that. */
static const char *
other_format_of(SlFileFormat format, GBytes *bytes)
{
  if (format == SL_FILE_XLSX && starts_with(bytes, "\xD0\xCF\x11\xE0"))
    return _("a workbook with a password, or an xls file under another name");
  if (format == SL_FILE_XLS && (holds(bytes, "<table") || holds(bytes, "<html")))
    return _("a web page. Open it in a spreadsheet program, and save it as xlsx");
  if (format == SL_FILE_XLS && holds(bytes, "<Workbook"))
    return _("an XML spreadsheet of Excel 2003. Save it as xlsx");
  if (format == SL_FILE_GML && holds(bytes, "graph [") && !holds(bytes, "<"))
    return _("a graph of nodes and edges, in the Graph Modelling Language");
  /* A table's first cell may be any text. */
  return format == SL_FILE_TABLE && starts_with(bytes, "AC10") ? NULL
                                                               : sl_other_format_of_content(bytes);
}

static gboolean
read_map(SlCollector *collector, const SlMaps *maps, SlMapSource source, GBytes *bytes,
         GError **error)
{
  switch (source.format) {
  case SL_FILE_KML:
    return read_lone_kml(collector, bytes, error);
  case SL_FILE_GPX:
    return sl_read_gpx(collector, bytes, error);
  case SL_FILE_GEOJSON:
    return sl_read_json(collector, maps, bytes, error);
  case SL_FILE_DXF:
    return sl_read_dxf(collector, maps, bytes, error);
  case SL_FILE_KMZ:
  case SL_FILE_ZIP:
    return read_zipped(collector, maps, bytes, source.format == SL_FILE_KMZ, error);
  case SL_FILE_XLS:
  case SL_FILE_XLSX:
  case SL_FILE_ODS:
    return read_workbook(collector, maps, &source, bytes, error);
  case SL_FILE_GML:
    /* From memory, so that the driver neither reads a schema beside it nor leaves one there. */
    source.bytes = bytes;
    return sl_check_gml(collector, bytes, error) &&
           sl_read_with_gdal(collector, maps, &source, error);
  case SL_FILE_MAPINFO:
    if (names_other_tables(bytes))
      return sl_collector_refuse(collector, SL_ERROR_INVALID,
                                 _("it only names other tables. Import those instead"), error);
    return sl_check_mif(bytes, collector->set->name, error) &&
           sl_read_with_gdal(collector, maps, &source, error);
  case SL_FILE_GEOPACKAGE:
    return sl_read_with_gdal(collector, maps, &source, error) &&
           sl_join_side_tables(collector, error);
  default:
    return sl_read_with_gdal(collector, maps, &source, error);
  }
}

static gboolean
read_file(SlCollector *collector, const char *path, GError **error)
{
  SlFeatureSet *set = collector->set;

  if (sl_file_format(path) > SL_FILE_ODS && sl_other_format_of_name(path))
    return sl_refuse_other_format(collector, sl_other_format_of_name(path), error);
  if (sl_file_format(path) > SL_FILE_ODS)
    return sl_collector_refuse(
        collector, SL_ERROR_INVALID,
        _("its name does not end in a format that can be imported: kml, kmz, geojson, json, "
          "gpkg, shp, zip, gpx, dxf, mif, tab, gml, csv, tsv, xlsx, xls or ods"),
        error);

  /* This shows that it is a real file within the limit, before GDAL makes more of its name. */
  g_autoptr(GBytes) bytes = sl_file_read(path, error);
  if (!bytes)
    return FALSE;
  if (g_bytes_get_size(bytes) == 0)
    return sl_collector_refuse(collector, SL_ERROR_SYNTAX, _("the file is empty"), error);

  const SlFileFormat format = format_of(path, bytes);
  if (other_format_of(format, bytes))
    return sl_refuse_other_format(collector, other_format_of(format, bytes), error);
  if (format == SL_FILE_TABLE)
    return sl_table_parse(collector, bytes, error);

  const SlMaps *maps = sl_maps(error);
  g_autofree char *whole = g_canonicalize_filename(path, NULL);
  if (!maps) {
    g_prefix_error(error, "%s: ", set->name);
    return FALSE;
  }
  set->has_plain_numbers = TRUE;
  if (!read_map(collector, maps, (SlMapSource){format, NULL, whole, NULL, set->crs}, bytes, error))
    return FALSE;
  if (set->plane.has_origin && collector->sink.has_own_crs)
    return sl_collector_refuse(
        collector, SL_ERROR_NEEDS_CRS,
        _("some layers state their coordinate system, so the others cannot be on a local one"),
        error);
  if (set->crs && collector->sink.has_own_crs)
    sl_collector_note(collector, "%s",
                      _("Where the file shows its own coordinate system, that one is used."));
  return TRUE;
}

SlFeatureSet *
sl_feature_set_read(const char *path, const char *crs, SlProgress *progress, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(SlFeatureSet) set = sl_feature_set_new(name, crs);
  g_auto(SlCollector) collector;

  sl_collector_init(&collector, set, progress);
  return read_file(&collector, path, error) ? g_steal_pointer(&set) : NULL;
}

SlFeatureSet *
sl_feature_set_parse(GBytes *text, const char *name, const char *crs, GError **error)
{
  g_autoptr(SlFeatureSet) set = sl_feature_set_new(name, crs);
  g_auto(SlCollector) collector;

  sl_collector_init(&collector, set, NULL);
  return sl_table_parse(&collector, text, error) ? g_steal_pointer(&set) : NULL;
}
