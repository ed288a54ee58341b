/* What GDAL passes over in a drawing: slips in coordinates, its unit and encoding, frozen layers,
 * and entities such as circles and dimensions, which it turns into lines. */
#pragma once

#include "formats/read/collector.h"

typedef struct {
  GBytes *text; /* without those entities; NULL on an error */
  gboolean is_utf8;
  GPtrArray *hidden_layers; /* their names, as the file spells them */
} SlDrawing;

SlDrawing sl_dxf_prepare(SlCollector *collector, GBytes *bytes, GError **error);
