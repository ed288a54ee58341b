/* GPX: waypoints, routes and tracks, each kind as a layer. */
#include "formats/read/formats.h"
#include "formats/read/xml.h"
#include "model/i18n.h"

typedef struct {
  SlXmlWalk walk;
  guint feature_depth; /* 0 outside a waypoint, a route or a track */
  guint point_depth;   /* 0 outside a point of a route or a track */
  GArray *positions;
  GArray *segment_ends; /* guint, into the positions */
  gboolean is_waypoint;
} Gpx;

static gboolean
read_decimal(const char *text, double *number)
{
  const char *end = sl_skip_decimal(text + strspn(text, SL_XML_SPACE));

  *number = g_ascii_strtod(text, NULL);
  return end && !end[strspn(end, SL_XML_SPACE)];
}

static void
read_position(Gpx *self)
{
  SlXmlWalk *walk = &self->walk;
  SlPosition position;

  if (read_decimal(sl_xml_attribute(walk, "lon"), &position.longitude) &&
      read_decimal(sl_xml_attribute(walk, "lat"), &position.latitude))
    g_array_append_vals(self->positions, &position, 1);
  else
    sl_xml_fail(walk, sl_xml_line(walk),
                _("these coordinates are not numbers in the form longitude,latitude"));
}

static void
on_start(SlXmlWalk *walk, const char *element)
{
  static const char *const layers[][2] = {
      {"wpt", "waypoints"}, {"rte", "routes"}, {"trk", "tracks"}};
  Gpx *self = (Gpx *)walk;

  for (gsize i = 0; !self->feature_depth && i < G_N_ELEMENTS(layers); i++) {
    if (!g_str_equal(element, layers[i][0]))
      continue;

    const guint *counts = sl_collector_layer(walk->collector, layers[i][1])->counts;
    sl_collector_feature(walk->collector, 1 + counts[SL_SHAPE_LINE] + counts[SL_SHAPE_POINT] +
                                              counts[SL_SHAPE_OTHER]);
    self->feature_depth = walk->depth;
    self->is_waypoint = i == 0;
  }
  if (!self->feature_depth)
    return;

  const gboolean is_vertex = g_str_equal(element, "rtept") || g_str_equal(element, "trkpt");
  /* Garmin lists the bends of the road up to the next point within each point of a route. */
  if (is_vertex || g_str_equal(element, self->point_depth ? "rpt" : "wpt"))
    read_position(self);
  if (is_vertex && !self->point_depth)
    self->point_depth = walk->depth;
  else if (g_str_equal(element, "link"))
    walk->skipped_depth = walk->depth;
}

static void
end_feature(Gpx *self)
{
  guint first = 0;

  if (self->segment_ends->len == 0 ||
      g_array_index(self->segment_ends, guint, self->segment_ends->len - 1) < self->positions->len)
    g_array_append_vals(self->segment_ends, &self->positions->len, 1);
  for (guint i = 0; i < self->segment_ends->len; i++) {
    const guint end = g_array_index(self->segment_ends, guint, i);
    sl_collector_shape(self->walk.collector, self->is_waypoint ? SL_SHAPE_POINT : SL_SHAPE_LINE,
                       end > first ? &g_array_index(self->positions, SlPosition, first) : NULL,
                       end - first);
    first = end;
  }
  g_array_set_size(self->positions, 0);
  g_array_set_size(self->segment_ends, 0);
  self->feature_depth = 0;
}

static void
on_end(SlXmlWalk *walk, const char *element)
{
  Gpx *self = (Gpx *)walk;

  if (!self->feature_depth || (self->point_depth && walk->depth > self->point_depth))
    return;
  if (walk->depth == self->point_depth)
    self->point_depth = 0;
  else if (walk->depth == self->feature_depth)
    end_feature(self);
  else if (g_str_equal(element, "trkseg"))
    g_array_append_vals(self->segment_ends, &self->positions->len, 1);
  else
    sl_collector_cell(walk->collector, element,
                      (SlCell){.type = SL_CELL_PROSE, .text = walk->text->str});
}

gboolean
sl_read_gpx(SlCollector *collector, GBytes *bytes, GError **error)
{
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(SlPosition)),
                    ends = g_array_new(FALSE, FALSE, sizeof(guint));
  Gpx self = {{on_start, on_end, collector}, .positions = positions, .segment_ends = ends};

  return sl_xml_walk(&self.walk, bytes, error);
}
