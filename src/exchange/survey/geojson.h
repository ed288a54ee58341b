/* What GDAL passes over in GeoJSON: it drops the properties of a feature whose "type" is missing or
 * misspelt, and takes a coordinate system that it does not know for WGS 84. */
#pragma once

#include <glib.h>

typedef struct {
  GBytes *text;    /* with each feature's type put right */
  char *other_crs; /* the system that the file names, unless that is WGS 84; or NULL */
} SlGeojson;

/* Takes any UTF-8, and leaves it to GDAL to refuse what is not JSON. */
SlGeojson sl_geojson_prepare(GBytes *text);
