/* What GDAL passes over in JSON. It drops the properties of a feature whose "type" is missing or
 * misspelt, drops a part of a line that has a bad point, and takes a coordinate system that it does
 * not know for WGS 84. */
#pragma once

#include "formats/read/json-survey.h"
#include "model/field.h"

typedef struct {
  GBytes *text; /* with each feature's type put right, and no null altitudes; NULL on an error */
  SlJsonDialect dialect;
  gboolean names_crs;
  char *other_crs;     /* the system that the file names, unless that is WGS 84; or NULL */
  gboolean is_cut_off; /* a server says that it had more features than it sent */
  SlRange x, y;        /* of all coordinates */
} SlGeojson;

/* Takes any UTF-8, and leaves it to GDAL to refuse what is not JSON. An error's message starts with
 * the number of the line. */
SlGeojson sl_geojson_prepare(GBytes *text, SlJsonDialect dialect, GError **error);
