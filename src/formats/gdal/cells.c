/* Reads a raster's cells, and judges what GDAL says while it does. */
#include "formats/gdal/module.h"

static void CPL_STDCALL
keep_message(CPLErr severity, CPLErrorNum number, const char *message)
{
  SlGdalMessages *messages = CPLGetErrorHandlerUserData();
  /* After these GDAL goes on without a tag, or with its own idea of the layout. */
  static const char harmful[] = "tag ignored|ScaleY|ByteCounts|not spaced evenly|is not a L|"
                                "discarding|corrupt|premature|truncat|not enough data";
  g_autofree char *text = g_utf8_make_valid(message, -1);

  if (severity < CE_Warning)
    return;
  if (severity > CE_Warning || g_regex_match_simple(harmful, text, G_REGEX_CASELESS, 0)) {
    if (!messages->harmful)
      messages->harmful = g_steal_pointer(&text);
  } else if (!messages->other) {
    messages->other = g_steal_pointer(&text);
  }
}

void
sl_gdal_messages_start(SlGdalMessages *messages)
{
  *messages = (SlGdalMessages){NULL};
  CPLPushErrorHandlerEx(keep_message, messages);
}

void
sl_gdal_messages_clear(SlGdalMessages *messages)
{
  CPLPopErrorHandler();
  g_free(messages->harmful);
  g_free(messages->other);
}

void
sl_gdal_find_codings(SlGdalRaster *self)
{
  self->n_codings = self->array ? 1 : self->file.n_bands;
  self->codings = g_new(SlGdalCoding, (gsize)self->n_codings);
  for (int i = 0; i < self->n_codings; i++) {
    GDALRasterBandH band = GDALGetRasterBand(self->dataset, i + 1);
    int has_no_data = FALSE;
    const double no_data = GDALGetRasterNoDataValue(band, &has_no_data);

    self->codings[i] = (SlGdalCoding){GDALGetRasterScale(band, NULL),
                                      GDALGetRasterOffset(band, NULL),
                                      {has_no_data ? no_data : NAN, NAN}};
  }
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
    if (raster->is_uneven)
      *at = sl_gdal_uneven_cell(self, *at);
  }
}

/* As they are stored, with NAN under the band's mask. A value for no data is left as it is. */
static gboolean
read_band(GDALRasterBandH band, const SlCellRange *range, double *values)
{
  const int width = range->width, height = range->height;
  const gsize n = (gsize)width * (gsize)height;

  if (GDALRasterIO(band, GF_Read, range->left, range->top, width, height, values, width, height,
                   GDT_Float64, 0, 0) != CE_None)
    return FALSE;
  if (GDALGetMaskFlags(band) == GMF_NODATA || GDALGetMaskFlags(band) == GMF_ALL_VALID)
    return TRUE;

  g_autofree guint8 *is_valid = g_malloc0(n);
  if (GDALRasterIO(GDALGetMaskBand(band), GF_Read, range->left, range->top, width, height, is_valid,
                   width, height, GDT_Byte, 0, 0) != CE_None)
    return FALSE;
  for (gsize i = 0; i < n; i++)
    values[i] = is_valid[i] ? values[i] : NAN;
  return TRUE;
}

/* Headers give a float's value for no data with too few digits, such as −3.40282e38. */
static gboolean
is_no_data(double value, double no_data)
{
  return (float)value == (float)no_data ||
         (fabs(no_data) > 1e30 && fabs(value / no_data - 1) < 1e-5);
}

/* A month without a flash is not a month without data, even where 0 is said to stand for that. */
static void
decode(const SlRasterFile *file, const SlGdalCoding *coding, double *values, gsize n)
{
  const gboolean keeps_zero = file->n_bands > 1 && coding->offset == 0;

  for (gsize i = 0; i < n; i++) {
    const gboolean is_missing =
        is_no_data(values[i], coding->no_data[0]) || is_no_data(values[i], coding->no_data[1]);
    values[i] = is_missing && !(keeps_zero && values[i] == 0)
                    ? NAN
                    : values[i] * coding->scale + coding->offset;
  }
}

gboolean
sl_gdal_read_cells(SlRasterFile *raster, const SlCellRange *range, double *values)
{
  const SlGdalRaster *self = (SlGdalRaster *)raster;
  const gsize n = (gsize)range->width * (gsize)range->height;
  g_auto(SlGdalMessages) messages;

  sl_gdal_messages_start(&messages);
  if (self->array && !sl_gdal_read_array(self->array, range, values))
    return FALSE;
  for (int i = 0; i < range->n_bands; i++) {
    const int band = range->first_band + i;
    double *own = values + (gsize)i * n;

    if (!self->array && !read_band(GDALGetRasterBand(self->dataset, band + 1), range, own))
      return FALSE;
    decode(raster, &self->codings[self->array ? 0 : band], own, n);
  }
  if (messages.other && !raster->warning)
    raster->warning = g_steal_pointer(&messages.other);
  return !messages.harmful;
}
