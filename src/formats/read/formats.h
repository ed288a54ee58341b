/* The readers, one for each format. Each adds what the file holds to the collector's set. */
#pragma once

#include "formats/read/collector.h"

/* A KML file's link to another, which is followed only within an archive. */
typedef struct {
  const char *address;
  guint layer; /* the folder that stands for it */
} SlKmlLink;

/* The file's folders hang below @parent, which may be SL_NO_LAYER. Adds SlKmlLink to @links. */
gboolean sl_read_kml(SlCollector *collector, GBytes *bytes, guint parent, GArray *links,
                     GError **error);
gboolean sl_read_gpx(SlCollector *collector, GBytes *bytes, GError **error);
/* GeoJSON, Esri JSON or the Open Fibre Data Standard's own. */
gboolean sl_read_json(SlCollector *collector, const SlMaps *maps, GBytes *bytes, GError **error);
gboolean sl_read_open_fibre(SlCollector *collector, GBytes *text, GError **error);
gboolean sl_read_dxf(SlCollector *collector, const SlMaps *maps, GBytes *bytes, GError **error);

/* GDAL reads these two formats, once their coordinates are known to be numbers. */
gboolean sl_check_gml(SlCollector *collector, GBytes *bytes, GError **error);
gboolean sl_check_mif(GBytes *bytes, const char *name, GError **error);

/* Gives the features of a map the cells of their rows in its layers without shapes. */
gboolean sl_join_side_tables(SlCollector *collector, GError **error);

/* The cells of a description: the rows of an HTML table, and lines such as "Placement: Aerial".
 * What is left over becomes the cell "description". */
void sl_read_description(SlCollector *collector, const char *html);
