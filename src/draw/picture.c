#include "draw/picture.h"

#include "model/error.h"
#include "model/i18n.h"

#include <cairo-svg.h>

#define MARGIN 12.0
#define MOST_PIXELS 24e6
#define LONGEST_SIDE 16000.0

cairo_status_t
sl_collect_bytes(void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

SlPicture
sl_picture_begin(SlPictureFormat format, double width, double height)
{
  const double w = ceil(width) + 2 * MARGIN, h = ceil(height) + 2 * MARGIN;
  const double scale = format == SL_PICTURE_SVG
                           ? 1
                           : MIN(MIN(2, LONGEST_SIDE / MAX(w, h)), sqrt(MOST_PIXELS / (w * h)));
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface =
      format == SL_PICTURE_SVG
          ? cairo_svg_surface_create_for_stream(sl_collect_bytes, bytes, w, h)
          : cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(w * scale),
                                       (int)ceil(h * scale));
  const SlPicture picture = {sl_painter_new(cairo_create(surface), SL_THEME_PRINT, NULL), format,
                             bytes};

  cairo_surface_destroy(surface);
  sl_paint_colour(&picture.painter, SL_PAPER_COLOUR, 1);
  cairo_paint(picture.painter.cr);
  cairo_scale(picture.painter.cr, scale, scale);
  cairo_translate(picture.painter.cr, MARGIN, MARGIN);
  return picture;
}

GBytes *
sl_picture_finish(SlPicture *picture, GError **error)
{
  cairo_surface_t *surface = cairo_get_target(picture->painter.cr);
  cairo_status_t status = cairo_status(picture->painter.cr);

  if (status == CAIRO_STATUS_SUCCESS && picture->format == SL_PICTURE_PNG)
    status = cairo_surface_write_to_png_stream(surface, sl_collect_bytes, picture->bytes);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_destroy(picture->painter.cr);
  sl_painter_clear(&picture->painter);

  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(picture->bytes);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_steal_pointer(&bytes);
  g_set_error(error, SL_ERROR, SL_ERROR_OUTPUT, _("the picture cannot be made: %s"),
              cairo_status_to_string(status));
  return NULL;
}
