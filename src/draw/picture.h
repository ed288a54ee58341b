/* A drawing or chart as a file's bytes: begin, paint, finish. */
#pragma once

#include "draw/paint.h"

typedef enum { SL_PICTURE_SVG, SL_PICTURE_PNG } SlPictureFormat;

typedef struct {
  SlPainter painter; /* on white, with the colours for print */
  SlPictureFormat format;
  GByteArray *bytes;
} SlPicture;

/* There is a margin around the size asked for. A PNG has two pixels to each, up to a limit. */
SlPicture sl_picture_begin(SlPictureFormat format, double width, double height);
GBytes *sl_picture_finish(SlPicture *picture, GError **error);

/* For cairo's stream surfaces: appends to a GByteArray. */
cairo_status_t sl_collect_bytes(void *array, const unsigned char *data, unsigned int length);
