#include "formats/read/other-formats.h"

#include "formats/words/words.h"
#include "model/i18n.h"

static const struct {
  const char *suffixes, *start, *what;
} others[] = {
    {"dwg", "AC10", N_("an AutoCAD drawing (DWG), not an ASCII DXF")},
    {"dxb", "AutoCAD Binary DXF", N_("a binary DXF, not an ASCII one")},
    {"dgn", NULL, N_("a MicroStation drawing (DGN)")},
    {"gdb|gdbtable", NULL, N_("a File Geodatabase, whose folder must be zipped first")},
    {"mdb|accdb", NULL, N_("an Access database or Personal Geodatabase")},
    {"sqlite|db|spatialite|geodatabase", NULL, N_("an SQLite database, not a GeoPackage")},
    {"osm|pbf|o5m", NULL, N_("an OpenStreetMap extract")},
    {"fgb", "fgb\3", N_("a FlatGeobuf file")},
    {"parquet|geoparquet", NULL, N_("a Parquet file")},
    {"topojson", NULL, N_("a TopoJSON file")},
    {"geojsonl|geojsons|ndjson|jsonl", NULL, N_("a sequence of GeoJSON texts")},
    {"graphml|gexf", NULL, N_("a graph of nodes and edges")},
    {"tcx|fit", NULL, N_("a Garmin activity, not a GPX file")},
    {"qgs|qgz|aprx|mxd|lyr|lyrx|qlr|vrt", NULL, N_("a GIS project, which only names its layers")},
    {"dbf|shx|prj|cpg", NULL, N_("one part of a shapefile, whose .shp file is the one to import")},
    {"mid", NULL, N_("one part of a MapInfo file, whose .mif file is the one to import")},
    {"xlsb", NULL, N_("a binary Excel workbook")},
    {"fods", NULL, N_("a flat OpenDocument spreadsheet")},
    {"numbers", NULL, N_("an Apple Numbers spreadsheet")},
    {"html|htm", "<!DOCTYPE html", N_("a web page")},
    {"", "<html", N_("a web page")},
    {"pdf", "%PDF-", N_("a PDF document")},
    {"tif|tiff|png|jpg|jpeg|svg|nc|asc", NULL, N_("a picture or a raster, which holds no lines")},
    {"7z", "7z\xBC\xAF", N_("a 7-Zip archive, which must be unpacked first")},
    {"rar", "Rar!\x1A", N_("a RAR archive, which must be unpacked first")},
    {"gz|tgz|tar|bz2|xz", "\x1F\x8B",
     N_("an archive other than zip, which must be unpacked first")},
    {"strikeline", NULL, N_("a Strikeline project, which is opened and not imported")},
};

const char *
sl_other_format_of_name(const char *path)
{
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *lower = strrchr(name, '.') ? g_ascii_strdown(strrchr(name, '.'), -1) : NULL;
  g_autofree char *suffix = sl_words_fold(lower ? lower : "");

  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    if (sl_words_are_among(suffix, others[i].suffixes))
      return _(others[i].what);
  return NULL;
}

const char *
sl_other_format_of_content(GBytes *bytes)
{
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    if (others[i].start && g_bytes_get_size(bytes) >= strlen(others[i].start) &&
        g_ascii_strncasecmp(g_bytes_get_data(bytes, NULL), others[i].start,
                            strlen(others[i].start)) == 0)
      return _(others[i].what);
  return NULL;
}

gboolean
sl_refuse_other_format(const SlCollector *collector, const char *what, GError **error)
{
  g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
              _("%s: it is %s. Import reads kml, kmz, geojson, gpkg, shp, zip, gpx, dxf, mif, tab, "
                "gml, csv, tsv, xlsx, xls and ods"),
              collector->set->name, what);
  return FALSE;
}
