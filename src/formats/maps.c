#include "formats/maps.h"

#include "model/error.h"
#include "model/i18n.h"
#include "model/places.h"

#include <gmodule.h>

SlModuleStart
sl_module_load(const char *name, const char *symbol)
{
  const char *chosen = g_getenv("STRIKELINE_MODULE_DIR");
  g_autofree char *folder = chosen ? g_strdup(chosen) : sl_own_path("src/formats", SL_MODULE_DIR);
  g_autofree char *path = g_strdup_printf("%s/%s.%s", folder, name, G_MODULE_SUFFIX);
  GModule *module = g_module_open(path, G_MODULE_BIND_LOCAL | G_MODULE_BIND_LAZY);
  SlModuleStart start = NULL;

  return module && g_module_symbol(module, symbol, (gpointer *)&start) ? start : NULL;
}

const SlMaps *
sl_maps(GError **error)
{
  static GMutex lock;
  static const SlMaps *maps;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

  if (maps)
    return maps;

  const SlMaps *(*start)(void) =
      (const SlMaps *(*)(void))sl_module_load("strikeline-maps", "sl_maps_start");
  maps = start ? start() : NULL;
  if (maps && !g_str_equal(maps->version, SL_VERSION))
    maps = NULL;
  if (!maps)
    g_set_error(error, SL_ERROR, SL_ERROR_NO_MODULE,
                _("map files and spreadsheets need the module %s, which cannot be loaded. Install "
                  "the package strikeline-maps, or build with libgdal-dev"),
                "strikeline-maps." G_MODULE_SUFFIX);
  return maps;
}

SlFileFormat
sl_file_format(const char *path)
{
  static const struct {
    const char *suffix;
    SlFileFormat format;
  } formats[] = {
      {".csv", SL_FILE_TABLE},       {".tsv", SL_FILE_TABLE},    {".tab", SL_FILE_TABLE},
      {".txt", SL_FILE_TABLE},       {".kml", SL_FILE_KML},      {".kmz", SL_FILE_KMZ},
      {".geojson", SL_FILE_GEOJSON}, {".json", SL_FILE_GEOJSON}, {".gpkg", SL_FILE_GEOPACKAGE},
      {".shp", SL_FILE_SHAPEFILE},   {".zip", SL_FILE_ZIP},      {".shz", SL_FILE_ZIP},
      {".gpx", SL_FILE_GPX},         {".dxf", SL_FILE_DXF},      {".xlsx", SL_FILE_XLSX},
      {".ods", SL_FILE_ODS},         {".xls", SL_FILE_XLS},      {".xlsm", SL_FILE_XLSX},
      {".mif", SL_FILE_MAPINFO},     {".gml", SL_FILE_GML},      {".svg", SL_FILE_SVG},
      {".png", SL_FILE_PNG},
  };
  const char *suffix = strrchr(path, '.');

  for (gsize i = 0; suffix && i < G_N_ELEMENTS(formats); i++)
    if (g_ascii_strcasecmp(suffix, formats[i].suffix) == 0)
      return formats[i].format;
  return SL_FILE_UNKNOWN;
}
