/* Paints a raster in any coordinate system as a view in Web Mercator. */
#include "formats/gdal/module.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal_utils.h>
#include <math.h>

#define MERCATOR_RADIUS_M 6378137.0

static int
goes_on(double share, const char *message, void *progress)
{
  return !progress || !g_atomic_int_get(&((SlProgress *)progress)->is_cancelled);
}

static char **
add_number(char **words, double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return CSLAddString(words, g_ascii_dtostr(text, sizeof text, number));
}

/* In memory, with a last band that tells where the raster has a value. */
static GDALDatasetH
warp(SlGdalRaster *self, const SlMapFrame *frame, gboolean has_palette, SlProgress *progress)
{
  const double metres = frame->radians_a_pixel * MERCATOR_RADIUS_M,
               left = frame->left * MERCATOR_RADIUS_M, top = -frame->top * MERCATOR_RADIUS_M;
  char **words = CSLTokenizeString("-of MEM -t_srs EPSG:3857 -dstalpha -wm 32 -r"), *crs = NULL;

  OSRExportToWkt(self->crs, &crs);
  words =
      CSLAddString(CSLAddString(CSLAddString(words, has_palette ? "near" : "bilinear"), "-s_srs"),
                   crs ? crs : "");
  words = add_number(add_number(CSLAddString(words, "-te"), left), top - frame->height * metres);
  words = add_number(add_number(words, left + frame->width * metres), top);
  words = add_number(add_number(CSLAddString(words, "-ts"), frame->width), frame->height);

  GDALWarpAppOptions *options = GDALWarpAppOptionsNew(words, NULL);
  GDALDatasetH view = NULL;
  if (options) {
    GDALWarpAppOptionsSetProgress(options, goes_on, progress);
    view = GDALWarp("", NULL, 1, &self->dataset, options, NULL);
    GDALWarpAppOptionsFree(options);
  }
  CSLDestroy(words);
  CPLFree(crs);
  return view;
}

/* Values that are not bytes are spread from black to white over what is in view. */
static void
read_channel(GDALDatasetH view, int index, const SlMapFrame *frame, const guint8 *alpha,
             guint8 *channel)
{
  GDALRasterBandH band = GDALGetRasterBand(view, index);
  const gsize n = (gsize)frame->width * (gsize)frame->height;
  const gboolean is_bytes = !alpha || GDALGetRasterDataType(band) == GDT_Byte;
  g_autofree float *values = is_bytes ? NULL : g_new0(float, n);
  float least = INFINITY, most = -INFINITY;

  if (GDALRasterIO(band, GF_Read, 0, 0, frame->width, frame->height,
                   is_bytes ? (void *)channel : values, frame->width, frame->height,
                   is_bytes ? GDT_Byte : GDT_Float32, 0, 0) != CE_None ||
      is_bytes)
    return;
  for (gsize i = 0; i < n; i++) {
    least = alpha[i] ? fminf(least, values[i]) : least;
    most = alpha[i] ? fmaxf(most, values[i]) : most;
  }
  for (gsize i = 0; i < n; i++)
    channel[i] = alpha[i] && most > least && isfinite(values[i] / (most - least))
                     ? (guint8)(255 * ((values[i] - least) / (most - least)))
                     : 128;
}

static guint32
premultiplied(guint red, guint green, guint blue, guint alpha)
{
  return alpha << 24 | (red * alpha / 255) << 16 | (green * alpha / 255) << 8 | blue * alpha / 255;
}

gboolean
sl_gdal_warp(SlRasterFile *raster, const SlMapFrame *frame, guint32 *pixels, SlProgress *progress)
{
  SlGdalRaster *self = (SlGdalRaster *)raster;
  GDALColorTableH palette = GDALGetRasterColorTable(GDALGetRasterBand(self->dataset, 1));
  GDALDatasetH view = warp(self, frame, palette != NULL, progress);
  if (!view)
    return FALSE;

  const gsize n = (gsize)frame->width * (gsize)frame->height;
  const int n_bands = GDALGetRasterCount(view), n_colours = n_bands > 3 ? 3 : 1;
  g_autofree guint8 *channels = g_malloc0(4 * n);
  const guint8 *alpha = channels + 3 * n, *green = channels + (n_colours > 1 ? n : 0),
               *blue = channels + (n_colours > 1 ? 2 * n : 0);

  read_channel(view, n_bands, frame, NULL, channels + 3 * n);
  for (int i = 0; i < n_colours; i++)
    read_channel(view, i + 1, frame, palette ? NULL : alpha, channels + (gsize)i * n);
  for (gsize i = 0; i < n; i++) {
    const GDALColorEntry *entry = palette ? GDALGetColorEntry(palette, channels[i]) : NULL;
    pixels[i] = entry ? premultiplied((guint8)entry->c1, (guint8)entry->c2, (guint8)entry->c3,
                                      MIN(alpha[i], (guint8)entry->c4))
                      : premultiplied(channels[i], green[i], blue[i], alpha[i]);
  }
  GDALClose(view);
  return TRUE;
}
