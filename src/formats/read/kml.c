/* KML. GDAL's drivers lose the tree of folders, read past a slip in a coordinate, and slow down
 * with the square of the folders, so the file is read here. Names count in any letter case. */
#include "formats/read/formats.h"
#include "formats/read/xml.h"
#include "model/i18n.h"

typedef struct {
  SlShape shape;
  guint first, n; /* among the placemark's positions */
} Part;

typedef struct {
  SlXmlWalk walk;
  GArray *links;
  guint layer;           /* the open folder, or SL_NO_LAYER */
  guint placemark_depth; /* 0 outside one */
  GArray *parts, *positions;
  GString *datum, *description;
  int first_line; /* of the coordinates in hand */
  guint n_strays; /* lines outside any placemark */
  guint n_tours;
  guint first_track; /* among the parts: that of the open MultiTrack */
  gboolean joins_tracks;
} Kml;

static gboolean
is(const char *element, const char *name)
{
  return g_ascii_strcasecmp(element, name) == 0;
}

static gboolean
is_folder(const char *element)
{
  return is(element, "Folder") || is(element, "Document") || is(element, "NetworkLink");
}

/* Reads one point and drops its altitude. Gives where it ends, or NULL. A track has spaces where a
 * line has commas. */
static const char *
read_point(const char *at, gboolean is_in_track, SlPosition *position)
{
  for (int i = 0; i < 3; i++) {
    const char *end = sl_skip_decimal(at);
    if (!end || (*end && !strchr(SL_XML_SPACE ",", *end)))
      return NULL;
    if (i < 2)
      *(i ? &position->latitude : &position->longitude) = g_ascii_strtod(at, NULL);

    at = end + strspn(end, SL_XML_SPACE);
    const gboolean has_comma = *at == ',';
    at += has_comma + strspn(at + has_comma, SL_XML_SPACE);
    if (!*at || (!has_comma && !is_in_track))
      return i > 0 ? at : NULL;
  }
  return NULL;
}

static void
read_coordinates(Kml *self, gboolean is_in_track)
{
  const char *text = self->walk.text->str, *at = text + strspn(text, SL_XML_SPACE), *next = NULL;
  SlPosition position;

  for (; *at && (next = read_point(at, is_in_track, &position)); at = next) {
    g_array_append_vals(self->positions, &position, 1);
    g_array_index(self->parts, Part, self->parts->len - 1).n++;
  }
  for (const char *c = text; *at && c < at; c++)
    self->first_line += *c == '\n';
  if (*at)
    sl_xml_fail(&self->walk, self->first_line,
                _("these coordinates are not numbers in the form longitude,latitude"));
}

static void
start_placemark(Kml *self)
{
  SlCollector *collector = self->walk.collector;

  if (self->layer == SL_NO_LAYER)
    self->layer = sl_collector_add_layer(collector, (SlLayer){"", SL_NO_LAYER});

  const guint *counts = sl_layer_at(collector->set, self->layer)->counts;
  collector->feature.layer = self->layer;
  sl_collector_feature(collector, 1 + counts[SL_SHAPE_NONE] + counts[SL_SHAPE_LINE] +
                                      counts[SL_SHAPE_POINT] + counts[SL_SHAPE_OTHER]);
  self->placemark_depth = self->walk.depth;
  g_array_set_size(self->parts, 0);
  g_array_set_size(self->positions, 0);
  g_string_truncate(self->description, 0);
}

/* The description comes last, so that a stated attribute of the same name is found first. */
static void
end_placemark(Kml *self)
{
  SlCollector *collector = self->walk.collector;

  if (self->description->len > 0)
    sl_read_description(collector, self->description->str);
  for (guint i = 0; i < self->parts->len; i++) {
    const Part *part = &g_array_index(self->parts, Part, i);
    sl_collector_shape(collector, part->shape,
                       part->n ? &g_array_index(self->positions, SlPosition, part->first) : NULL,
                       part->n);
  }
  if (self->parts->len == 0)
    sl_collector_shape(collector, SL_SHAPE_NONE, NULL, 0);
  self->placemark_depth = 0;
}

static void
start_in_placemark(Kml *self, const char *element)
{
  SlXmlWalk *walk = &self->walk;
  const SlShape shape =
      is(element, "LineString") || is(element, "Track") ||
              (is(element, "LinearRing") && !is(sl_xml_parent(walk), "outerBoundaryIs"))
          ? SL_SHAPE_LINE
      : is(element, "Point") ? SL_SHAPE_POINT
      : is(element, "Polygon") || (is(element, "Model") && !is(sl_xml_parent(walk), "Track"))
          ? SL_SHAPE_OTHER
          : SL_SHAPE_NONE;

  if (shape != SL_SHAPE_NONE)
    g_array_append_vals(self->parts, &(Part){shape, self->positions->len}, 1);
  if (is(element, "MultiTrack")) {
    self->first_track = self->parts->len;
    self->joins_tracks = FALSE;
  }
  if (is(element, "Model") || is(element, "innerBoundaryIs") || is(element, "SimpleArrayData"))
    walk->skipped_depth = walk->depth;
  else if (is(element, "coordinates") || is(element, "coord"))
    self->first_line = sl_xml_line(walk);
  else if (is(element, "Data") || is(element, "SimpleData"))
    g_string_assign(self->datum, sl_xml_attribute(walk, "name"));
  if (is(element, "coordinates") || is(element, "coord") || is(element, "description"))
    walk->keeping_depth = walk->depth;
}

/* These hold placemarks that only say how others would be changed. */
static void
skip_changes(Kml *self, const char *element)
{
  if (is(element, "Tour"))
    self->n_tours++;
  self->walk.skipped_depth = self->walk.depth;
}

static void
on_start(SlXmlWalk *walk, const char *element)
{
  Kml *self = (Kml *)walk;

  /* A description may be HTML that was not escaped. In coordinates, the tag makes an error. */
  if (walk->keeping_depth)
    g_string_append_printf(walk->text, "<%s>", element);
  else if (self->placemark_depth)
    start_in_placemark(self, element);
  else if (is(element, "Placemark"))
    start_placemark(self);
  else if (is(element, "Tour") || is(element, "NetworkLinkControl"))
    skip_changes(self, element);
  else if (is_folder(element))
    self->layer = sl_collector_add_layer(walk->collector, (SlLayer){"", self->layer});
  else
    self->n_strays += is(element, "LineString") || is(element, "Track");
}

static gboolean
says_off(GString *text)
{
  return is(g_strstrip(text->str), "0") || is(text->str, "false");
}

/* With "interpolate", each track runs on to the start of the next. */
static void
end_multi_track(Kml *self)
{
  if (!self->joins_tracks || self->first_track >= self->parts->len)
    return;

  Part *first = &g_array_index(self->parts, Part, self->first_track);
  first->n = self->positions->len - first->first;
  g_array_set_size(self->parts, self->first_track + 1);
}

static void
end_in_placemark(Kml *self, const char *element)
{
  SlXmlWalk *walk = &self->walk;
  const gboolean is_own = walk->depth == self->placemark_depth + 1;

  if (walk->depth == self->placemark_depth)
    end_placemark(self);
  else if ((is(element, "coordinates") || is(element, "coord")) && self->parts->len > 0)
    read_coordinates(self, is(element, "coord"));
  else if (is(element, "interpolate"))
    self->joins_tracks = !says_off(walk->text);
  else if (is(element, "MultiTrack"))
    end_multi_track(self);
  else if (is(element, "value") || is(element, "SimpleData"))
    sl_collector_cell(walk->collector, self->datum->str, (SlCell){.text = walk->text->str});
  else if (is_own && is(element, "name"))
    sl_collector_cell(walk->collector, "Name", (SlCell){.text = walk->text->str});
  else if (is_own && is(element, "description"))
    g_string_assign(self->description, walk->text->str);
  else if (is_own && is(element, "visibility"))
    walk->collector->feature.is_hidden = says_off(walk->text);
}

static void
end_in_folder(Kml *self, const char *element)
{
  SlXmlWalk *walk = &self->walk;
  SlLayer *layer = sl_layer_at(walk->collector->set, self->layer);
  const gboolean is_own = is_folder(sl_xml_parent(walk));

  if (is_folder(element))
    self->layer = layer->parent;
  else if (is_own && is(element, "name"))
    layer->name = sl_collector_keep(walk->collector, walk->text->str);
  else if (is_own && is(element, "description"))
    layer->remark = sl_collector_keep(walk->collector, walk->text->str);
  else if (is_own && is(element, "visibility"))
    layer->is_hidden = says_off(walk->text);
  else if (is(element, "href") &&
           (is(sl_xml_parent(walk), "Link") || is(sl_xml_parent(walk), "Url")))
    g_array_append_vals(
        self->links, &(SlKmlLink){sl_collector_keep(walk->collector, walk->text->str), self->layer},
        1);
}

static void
on_end(SlXmlWalk *walk, const char *element)
{
  Kml *self = (Kml *)walk;

  if (walk->keeping_depth)
    g_string_append_printf(walk->text, "</%s>", element);
  else if (self->placemark_depth)
    end_in_placemark(self, element);
  else if (self->layer != SL_NO_LAYER)
    end_in_folder(self, element);
}

gboolean
sl_read_kml(SlCollector *collector, GBytes *bytes, guint parent, GArray *links, GError **error)
{
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(Part)),
                    positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  g_autoptr(GString) datum = g_string_new(NULL), description = g_string_new(NULL);
  Kml self = {
      {on_start, on_end, collector}, links, parent, 0, parts, positions, datum, description};

  if (!sl_xml_walk(&self.walk, bytes, error))
    return FALSE;
  if (self.n_tours > 0)
    sl_collector_note(collector,
                      ngettext("%u tour is skipped.", "%u tours are skipped.", self.n_tours),
                      self.n_tours);
  if (self.n_strays > 0)
    sl_collector_note(collector,
                      ngettext("%u line is skipped, being in a place where KML allows none.",
                               "%u lines are skipped, being in places where KML allows none.",
                               self.n_strays),
                      self.n_strays);
  return TRUE;
}
