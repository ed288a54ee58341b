/* Sheets as a GeoPackage or an xlsx workbook, in memory. */
#include "exchange/gdal/module.h"

#include <ogr_api.h>
#include <ogr_srs_api.h>

static OGRGeometryH
geometry_of(const GArray *path)
{
  OGRGeometryH geometry = OGR_G_CreateGeometry(path->len == 1 ? wkbPoint : wkbLineString);

  for (guint i = 0; i < path->len; i++)
    OGR_G_AddPoint_2D(geometry, g_array_index(path, SlPosition, i).longitude,
                      g_array_index(path, SlPosition, i).latitude);
  return geometry;
}

static gboolean
write_row(OGRLayerH layer, const SlSheet *sheet, guint row, gboolean has_geometry)
{
  OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));

  for (guint i = 0; i < sheet->headings->len; i++) {
    const char *text = sheet->cells->pdata[row * sheet->headings->len + i];
    if (text && sheet->are_numbers->data[i])
      OGR_F_SetFieldDouble(feature, (int)i, g_ascii_strtod(text, NULL));
    else if (text)
      OGR_F_SetFieldString(feature, (int)i, text);
  }
  if (has_geometry && sheet->paths->pdata[row])
    OGR_F_SetGeometryDirectly(feature, geometry_of(sheet->paths->pdata[row]));

  const gboolean is_written = OGR_L_CreateFeature(layer, feature) == OGRERR_NONE;
  OGR_F_Destroy(feature);
  return is_written;
}

static gboolean
write_sheet(GDALDatasetH dataset, const SlSheet *sheet, OGRSpatialReferenceH crs)
{
  OGRwkbGeometryType type = wkbNone;

  for (guint i = 0; crs && i < sheet->paths->len; i++)
    if (sheet->paths->pdata[i])
      type = ((const GArray *)sheet->paths->pdata[i])->len == 1 ? wkbPoint : wkbLineString;

  OGRLayerH layer =
      GDALDatasetCreateLayer(dataset, sheet->name, type == wkbNone ? NULL : crs, type, NULL);
  gboolean is_written = layer != NULL;
  for (guint i = 0; is_written && i < sheet->headings->len; i++) {
    OGRFieldDefnH field = OGR_Fld_Create(sheet->headings->pdata[i],
                                         sheet->are_numbers->data[i] ? OFTReal : OFTString);
    is_written = OGR_L_CreateField(layer, field, TRUE) == OGRERR_NONE;
    OGR_Fld_Destroy(field);
  }
  is_written = is_written && OGR_L_StartTransaction(layer) == OGRERR_NONE;
  for (guint row = 0; is_written && row < sheet->paths->len; row++)
    is_written = write_row(layer, sheet, row, type != wkbNone);
  return is_written && OGR_L_CommitTransaction(layer) == OGRERR_NONE;
}

GBytes *
sl_gdal_write(SlFileFormat format, const SlSheet *sheets, guint n_sheets, char **detail)
{
  const gboolean is_map = format == SL_FILE_GEOPACKAGE;
  g_autofree char *name = sl_gdal_scratch_name(is_map ? ".gpkg" : ".xlsx");
  GDALDriverH driver = GDALGetDriverByName(is_map ? "GPKG" : "XLSX");
  OGRSpatialReferenceH crs = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);

  CPLErrorReset();
  OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
  GDALDatasetH dataset = driver ? GDALCreate(driver, name, 0, 0, 0, GDT_Unknown, NULL) : NULL;
  gboolean is_written = dataset != NULL;
  for (guint i = 0; is_written && i < n_sheets; i++)
    is_written = write_sheet(dataset, &sheets[i], is_map ? crs : NULL);
  if (dataset)
    GDALClose(dataset);
  OSRRelease(crs);

  g_autoptr(GBytes) bytes = sl_gdal_take_file(name);
  *detail = sl_gdal_last_error();
  return is_written && !*detail ? g_steal_pointer(&bytes) : NULL;
}
