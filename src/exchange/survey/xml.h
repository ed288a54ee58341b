/* KML and GPX on their way to GDAL, whose drivers read past a slip in a coordinate without a word.
 */
#pragma once

#include "exchange/maps.h"

typedef struct {
  GBytes *text;  /* UTF-8, in a form that the driver reads faithfully */
  guint n_lines; /* of a KML file; the driver drops any that are out of place */
  gboolean has_network_links, is_encoding_guessed;
} SlXml;

/* @name is for messages. On failure the text is NULL. */
SlXml sl_xml_prepare(GBytes *bytes, SlFileFormat format, const char *name, GError **error);

/* The end of the decimal number that @text starts with, or NULL. */
const char *sl_skip_decimal(const char *text);
