/* Sheets as a GeoPackage or an xlsx workbook in memory, or into a GeoPackage that exists. */
#include "formats/gdal/module.h"

#include <ogr_api.h>
#include <ogr_srs_api.h>

#define OUR_DESCRIPTION "Exported by Strikeline"

static OGRGeometryH
geometry_of(const GArray *path)
{
  OGRGeometryH geometry = OGR_G_CreateGeometry(path->len == 1 ? wkbPoint : wkbLineString);

  for (guint i = 0; i < path->len; i++)
    OGR_G_AddPoint_2D(geometry, g_array_index(path, SlPosition, i).longitude,
                      g_array_index(path, SlPosition, i).latitude);
  return geometry;
}

/* A workbook spells what XML cannot hold as _xHHHH_, and so it must spell an underscore that would
 * start such a code (ECMA-376, part 1, 22.9.2.19). GDAL does neither. */
static char *
workbook_text(const char *text)
{
  GString *out = g_string_new(NULL);

  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    const gunichar letter = g_utf8_get_char(at);
    const gboolean starts_code = letter == '_' && at[1] == 'x' && g_ascii_isxdigit(at[2]);

    if (starts_code || (letter < ' ' && letter != '\n' && letter != '\t') || letter == 0xFFFE ||
        letter == 0xFFFF)
      g_string_append_printf(out, "_x%04X_", letter);
    else
      g_string_append_unichar(out, letter);
  }
  return g_string_free(out, FALSE);
}

static gboolean
write_row(OGRLayerH layer, const SlSheet *sheet, guint row, gboolean is_workbook)
{
  OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));

  for (guint i = 0; i < sheet->headings->len; i++) {
    const char *text = sheet->cells->pdata[row * sheet->headings->len + i];
    g_autofree char *spelt = text && is_workbook ? workbook_text(text) : NULL;

    if (text && sheet->are_numbers->data[i])
      OGR_F_SetFieldDouble(feature, (int)i, g_ascii_strtod(text, NULL));
    else if (text)
      OGR_F_SetFieldString(feature, (int)i, spelt ? spelt : text);
  }
  if (!is_workbook && sheet->paths->pdata[row])
    OGR_F_SetGeometryDirectly(feature, geometry_of(sheet->paths->pdata[row]));

  const gboolean is_written = OGR_L_CreateFeature(layer, feature) == OGRERR_NONE;
  OGR_F_Destroy(feature);
  return is_written;
}

/* A workbook's sheet has no @crs. */
static gboolean
write_sheet(GDALDatasetH dataset, const SlSheet *sheet, const char *name, OGRSpatialReferenceH crs)
{
  /* GDAL would add a spatial index after the transaction. */
  static const char *const options[] = {"DESCRIPTION=" OUR_DESCRIPTION, "SPATIAL_INDEX=NO", NULL};
  OGRwkbGeometryType type = wkbNone;

  for (guint i = 0; crs && i < sheet->paths->len; i++)
    if (sheet->paths->pdata[i])
      type = ((const GArray *)sheet->paths->pdata[i])->len == 1 ? wkbPoint : wkbLineString;

  OGRLayerH layer = GDALDatasetCreateLayer(dataset, name, type == wkbNone ? NULL : crs, type,
                                           crs ? (char **)options : NULL);
  gboolean is_written = layer != NULL;
  for (guint i = 0; is_written && i < sheet->headings->len; i++) {
    OGRFieldDefnH field = OGR_Fld_Create(sheet->headings->pdata[i],
                                         sheet->are_numbers->data[i] ? OFTReal : OFTString);
    is_written = OGR_L_CreateField(layer, field, TRUE) == OGRERR_NONE;
    OGR_Fld_Destroy(field);
  }
  for (guint row = 0; is_written && row < sheet->paths->len; row++)
    is_written = write_row(layer, sheet, row, !crs);
  return is_written;
}

static gboolean
has_field(OGRLayerH layer, const char *name)
{
  return layer && OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name) >= 0;
}

/* Exports without the description are known by the project's settings, which ride on the sections.
 */
static gboolean
is_ours(GDALDatasetH dataset, OGRLayerH layer)
{
  const char *name = OGR_L_GetName(layer);

  return g_strcmp0(GDALGetMetadataItem(layer, "DESCRIPTION", NULL), OUR_DESCRIPTION) == 0 ||
         ((g_str_equal(name, "sections") || g_str_equal(name, "nodes")) && has_field(layer, "id") &&
          has_field(GDALDatasetGetLayerByName(dataset, "sections"), "strikeline") &&
          !GDALGetMetadataItem(GDALDatasetGetLayerByName(dataset, "sections"), "DESCRIPTION",
                               NULL));
}

static gboolean
delete_our_layers(GDALDatasetH dataset, const SlSheet *sheets, guint n_sheets)
{
  g_autoptr(GArray) ours = g_array_new(FALSE, FALSE, sizeof(int));
  gboolean is_done = TRUE;

  /* One that the user has renamed is a copy that they want to keep. */
  for (int i = GDALDatasetGetLayerCount(dataset) - 1; i >= 0; i--) {
    OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
    const char *name = OGR_L_GetName(layer);

    while (g_str_has_prefix(name, "strikeline_"))
      name += strlen("strikeline_");
    for (guint j = 0; j < n_sheets; j++)
      g_array_append_vals(ours, &i, g_str_equal(name, sheets[j].name) && is_ours(dataset, layer));
  }
  for (guint i = 0; is_done && i < ours->len; i++)
    is_done = GDALDatasetDeleteLayer(dataset, g_array_index(ours, int, i)) == OGRERR_NONE;
  return is_done;
}

/* Where someone else's layer has the name of ours, ours takes another. */
static gboolean
write_layers(GDALDatasetH dataset, const SlSheet *sheets, guint n_sheets)
{
  if (GDALDatasetStartTransaction(dataset, FALSE) != OGRERR_NONE)
    return FALSE;

  OGRSpatialReferenceH crs = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  gboolean is_written = delete_our_layers(dataset, sheets, n_sheets);
  OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
  for (guint i = 0; is_written && i < n_sheets; i++) {
    g_autoptr(GString) name = g_string_new(sheets[i].name);

    while (GDALDatasetGetLayerByName(dataset, name->str))
      g_string_prepend(name, "strikeline_");
    is_written = write_sheet(dataset, &sheets[i], name->str, crs);
  }
  OSRRelease(crs);
  if (is_written && CPLGetLastErrorType() < CE_Failure)
    return GDALDatasetCommitTransaction(dataset) == OGRERR_NONE;
  GDALDatasetRollbackTransaction(dataset);
  return FALSE;
}

GBytes *
sl_gdal_write(SlFileFormat format, const SlSheet *sheets, guint n_sheets, char **detail)
{
  const gboolean is_map = format == SL_FILE_GEOPACKAGE;
  g_autofree char *name = sl_gdal_scratch_name(is_map ? ".gpkg" : ".xlsx");
  GDALDriverH driver = GDALGetDriverByName(is_map ? "GPKG" : "XLSX");

  CPLErrorReset();
  GDALDatasetH dataset = driver ? GDALCreate(driver, name, 0, 0, 0, GDT_Unknown, NULL) : NULL;
  gboolean is_written = dataset && (!is_map || write_layers(dataset, sheets, n_sheets));
  for (guint i = 0; is_written && !is_map && i < n_sheets; i++)
    is_written = write_sheet(dataset, &sheets[i], sheets[i].name, NULL);
  if (dataset)
    GDALClose(dataset);

  g_autoptr(GBytes) bytes = sl_gdal_take_file(name);
  *detail = sl_gdal_last_error();
  return is_written && !*detail ? g_steal_pointer(&bytes) : NULL;
}

gboolean
sl_gdal_update(const char *path, const SlSheet *sheets, guint n_sheets, char **detail)
{
  CPLErrorReset();

  GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR,
                                    (const char *const[]){"GPKG", NULL}, NULL, NULL);
  const gboolean is_written = dataset && write_layers(dataset, sheets, n_sheets);

  *detail = is_written ? NULL : sl_gdal_last_error();
  if (dataset)
    GDALClose(dataset);
  return is_written;
}
