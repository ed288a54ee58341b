/* Reads the logo for the title block. */
#include "document/storage.h"
#include "model/error.h"
#include "model/i18n.h"
#include "report/chapters.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* About 600 dots to the inch on the page. */
enum { LONGEST_SIDE = 1100, MOST_MEGAPIXELS = 64 };

static void
on_size_known(GdkPixbufLoader *loader, int width, int height, gboolean *is_too_large)
{
  const double scale = (double)LONGEST_SIDE / MAX(MAX(width, height), 1);
  const gboolean is_drawing = gdk_pixbuf_format_is_scalable(gdk_pixbuf_loader_get_format(loader));

  *is_too_large = !is_drawing && (double)width * height > MOST_MEGAPIXELS * 1e6;
  if (*is_too_large)
    gdk_pixbuf_loader_set_size(loader, 0, 0); /* which stops the loader */
  else if (scale < 1 || is_drawing)
    gdk_pixbuf_loader_set_size(loader, MAX((int)(width * scale), 1), MAX((int)(height * scale), 1));
}

/* On white, since some printers make a poor job of transparency. */
static cairo_surface_t *
surface_of(GdkPixbuf *pixbuf)
{
  const int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf),
            n_channels = gdk_pixbuf_get_n_channels(pixbuf);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);

  cairo_surface_flush(surface);
  for (int y = 0; y < height; y++) {
    const guint8 *from =
        gdk_pixbuf_read_pixels(pixbuf) + (gsize)y * gdk_pixbuf_get_rowstride(pixbuf);
    guint8 *to =
        cairo_image_surface_get_data(surface) + (gsize)y * cairo_image_surface_get_stride(surface);
    for (int x = 0; x < width; x++, from += n_channels, to += sizeof(guint32)) {
      const guint alpha = n_channels == 4 ? from[3] : 255;
      guint32 pixel = 0;
      for (int i = 0; i < 3; i++)
        pixel = pixel << 8 | (from[i] * alpha / 255 + 255 - alpha);
      memcpy(to, &pixel, sizeof pixel);
    }
  }
  cairo_surface_mark_dirty(surface);
  return surface;
}

/* By its first bytes: gdk-pixbuf's own guess needs the MIME database, which a server may lack. */
static GdkPixbufLoader *
loader_for(GBytes *bytes)
{
  const guint8 first = g_bytes_get_size(bytes) ? *(const guint8 *)g_bytes_get_data(bytes, NULL) : 0;
  return gdk_pixbuf_loader_new_with_type(first == 0x89   ? "png"
                                         : first == 0xff ? "jpeg"
                                                         : "svg",
                                         NULL);
}

cairo_surface_t *
sl_logo_load(const char *path, const char *project_path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname(project_path ? project_path : "");
  g_autofree char *whole =
      g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
  g_autofree char *name = g_filename_display_name(whole);

  if (!g_file_test(whole, G_FILE_TEST_IS_REGULAR)) {
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: the logo cannot be read: there is no such file"), name);
    return NULL;
  }
  g_autoptr(GBytes) bytes = sl_file_read(whole, error);
  if (!bytes)
    return NULL;

  g_autoptr(GdkPixbufLoader) loader = loader_for(bytes);
  gboolean is_too_large = FALSE;
  if (loader)
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size_known), &is_too_large);
  const gboolean is_written =
      loader && g_bytes_get_size(bytes) > 0 && gdk_pixbuf_loader_write_bytes(loader, bytes, NULL);
  if (loader && gdk_pixbuf_loader_close(loader, NULL) && is_written && !is_too_large &&
      gdk_pixbuf_loader_get_pixbuf(loader)) {
    g_autoptr(GdkPixbuf) upright =
        gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
    return surface_of(upright);
  }
  g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
              _("%s: the logo cannot be read: it must be a whole PNG, JPEG or SVG picture of at "
                "most %d megapixels"),
              name, MOST_MEGAPIXELS);
  return NULL;
}
