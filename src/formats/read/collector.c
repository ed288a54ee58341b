#include "formats/read/collector.h"

#include "document/encoding.h"
#include "model/i18n.h"
#include "model/number.h"

#include <math.h>

void
sl_collector_note(SlCollector *self, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_ptr_array_add(self->set->notes, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

void
sl_collector_note_encoding(SlCollector *self)
{
  if (!self->has_guessed_encoding)
    sl_collector_note(
        self, "%s",
        _("The file is not UTF-8, and was read as Windows-1252. Check the accents in its text."));
  self->has_guessed_encoding = TRUE;
}

const char *
sl_collector_keep(SlCollector *self, const char *text)
{
  g_autofree char *converted = NULL;

  /* Old shapefiles and drawings state no encoding. */
  if (!g_utf8_validate(text, -1, NULL)) {
    converted = sl_decode_name(text);
    sl_collector_note_encoding(self);
  } else if (*text && (g_ascii_isspace(*text) || g_ascii_isspace(text[strlen(text) - 1]))) {
    converted = g_strdup(text);
  }
  return g_string_chunk_insert_const(self->set->texts, converted ? g_strstrip(converted) : text);
}

guint
sl_collector_add_layer(SlCollector *self, SlLayer layer)
{
  layer.name = sl_collector_keep(self, layer.name);
  layer.remark = layer.remark ? sl_collector_keep(self, layer.remark) : NULL;
  return self->feature.layer = g_array_append_vals(self->set->layers, &layer, 1)->len - 1;
}

SlLayer *
sl_collector_layer(SlCollector *self, const char *name)
{
  guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->layers, name));

  if (place == 0) {
    place = sl_collector_add_layer(self, (SlLayer){name, SL_NO_LAYER}) + 1;
    g_hash_table_insert(self->layers, g_strdup(name), GUINT_TO_POINTER(place));
  }
  return sl_layer_at(self->set, self->feature.layer = place - 1);
}

gboolean
sl_collector_feature(SlCollector *self, guint number)
{
  self->feature = (SlFeature){SL_SHAPE_NONE, self->feature.layer, number, self->set->cells->len};
  /* How many features are to come is not known, so the bar only nears its half. */
  sl_progress_set(self->progress,
                  0.5 * self->set->features->len / (self->set->features->len + 20000.0));
  return !self->sink.error && sl_progress_goes_on(self->progress, &self->sink.error);
}

void
sl_collector_cell(SlCollector *self, const char *heading, SlCell cell)
{
  SlFeatureSet *set = self->set;
  guint column = GPOINTER_TO_UINT(g_hash_table_lookup(self->columns, heading));

  if (!cell.text[strspn(cell.text, " \t\r\n")] || self->sink.error)
    return;
  if (cell.place >= SL_MAX_COLUMNS_READ || set->cells->len == SL_MAX_CELLS ||
      (column == 0 && set->headings->len == SL_MAX_COLUMNS_READ)) {
    g_set_error(&self->sink.error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: it is past the limit of %d columns or %d cells"), set->name,
                SL_MAX_COLUMNS_READ, SL_MAX_CELLS);
    return;
  }
  if (column == 0) {
    g_ptr_array_add(set->headings, (char *)sl_collector_keep(self, heading));
    g_hash_table_insert(self->columns, g_strdup(heading),
                        GUINT_TO_POINTER(column = set->headings->len));
  }
  cell.column = (guint16)(column - 1);
  cell.text = sl_collector_keep(self, cell.text);
  g_array_append_vals(set->cells, &cell, 1);
  self->feature.n_cells++;
}

/* A map that is centred on the Pacific saves longitudes up to 360°. A long leg out there is more
 * likely in metres. */
static gboolean
is_in_range(const SlCollector *self, const SlPosition *positions, guint n, guint at)
{
  enum { LONGEST_LEG_DEGREES = 10 };
  const double longitude = fabs(positions[at].longitude);

  return fabs(positions[at].latitude) <= 90 &&
         (longitude <= 180 ||
          (longitude <= 360 && !self->sink.plane.has_origin &&
           fabs(positions[at].longitude - positions[at ? at - 1 : MIN(1, n - 1)].longitude) <
               LONGEST_LEG_DEGREES));
}

static gboolean
add_positions(SlCollector *self, const SlPosition *positions, guint n)
{
  for (guint i = 0; i < n; i++) {
    SlPosition position = positions[i];

    if (!is_in_range(self, positions, n, i)) {
      g_autofree char *place = sl_feature_place(self->set, &self->feature, NULL);
      g_set_error(&self->sink.error, SL_ERROR, SL_ERROR_INVALID,
                  _("%s: the coordinates %s; %s are out of range: a longitude is within ±180 and a "
                    "latitude within ±90, in that order"),
                  place, sl_number_trimmed(position.longitude, 9).text,
                  sl_number_trimmed(position.latitude, 9).text);
      return FALSE;
    }
    if (fabs(position.longitude) > 180 && !self->has_wrapped)
      sl_collector_note(self, "%s",
                        _("Longitudes past 180° are taken to run on around the globe."));
    self->has_wrapped |= fabs(position.longitude) > 180;
    position.longitude = remainder(position.longitude, 360);
    g_array_append_vals(self->set->positions, &position, 1);
  }
  return TRUE;
}

gboolean
sl_collector_shape(SlCollector *self, SlShape shape, const SlPosition *positions, guint n)
{
  SlFeatureSet *set = self->set;

  if (self->sink.error)
    return FALSE;
  if (set->features->len == SL_MAX_FEATURES || set->positions->len + n > SL_MAX_POSITIONS) {
    g_set_error(&self->sink.error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: it is past the limit of %d features or %d points"), set->name,
                SL_MAX_FEATURES, SL_MAX_POSITIONS);
    return FALSE;
  }
  self->feature.shape =
      n < (shape == SL_SHAPE_LINE ? 2 : 1) && shape != SL_SHAPE_NONE ? SL_SHAPE_OTHER : shape;
  self->feature.first_position = set->positions->len;
  self->feature.n_positions = n;
  if (!add_positions(self, positions, n))
    return FALSE;
  set->plane = self->sink.plane;
  g_array_append_vals(set->features, &self->feature, 1);
  sl_layer_at(set, self->feature.layer)->counts[self->feature.shape]++;
  return TRUE;
}

static gboolean
on_layer(SlMapSink *sink, const char *name)
{
  return sl_collector_layer((SlCollector *)sink, name) != NULL;
}

static gboolean
on_feature(SlMapSink *sink, guint number)
{
  return sl_collector_feature((SlCollector *)sink, number);
}

/* GDAL gathers most of OpenStreetMap's tags in one field: "location"=>"underground","ref"=>"7" */
static void
add_other_tags(SlCollector *self, const char *text)
{
  enum { MOST_COLUMNS = SL_MAX_COLUMNS_READ / 2 };
  g_auto(GStrv) tags = g_strsplit(text + (*text == '"'), "\",\"", -1);

  for (char **tag = tags; *tag; tag++) {
    char *arrow = strstr(*tag, "\"=>\"");
    if (!arrow)
      continue;
    *arrow = '\0';

    char *value = arrow + strlen("\"=>\"");
    if (!tag[1] && g_str_has_suffix(value, "\""))
      value[strlen(value) - 1] = '\0';
    if (self->set->headings->len < MOST_COLUMNS || g_hash_table_contains(self->columns, *tag))
      sl_collector_cell(self, *tag, (SlCell){.type = SL_CELL_PROSE, .text = value});
  }
}

static char *
key_of_code(guint layer, const char *heading, const char *code)
{
  return g_strdup_printf("%u\n%s\n%s", layer, heading, code);
}

void
sl_collector_code(SlCollector *self, guint layer, const char *heading, const char *code,
                  const char *words)
{
  g_hash_table_insert(self->codes, key_of_code(layer, heading, code),
                      (char *)sl_collector_keep(self, words));
}

static void
on_code(SlMapSink *sink, const char *heading, const char *code, const char *words)
{
  sl_collector_code((SlCollector *)sink, ((SlCollector *)sink)->feature.layer, heading, code,
                    words);
}

static const char *
decode(const SlCollector *self, const char *heading, const char *text)
{
  if (g_hash_table_size(self->codes) == 0)
    return text;

  g_autofree char *key = key_of_code(self->feature.layer, heading, text);
  const char *words = g_hash_table_lookup(self->codes, key);
  return words ? words : text;
}

static void
on_value(SlMapSink *sink, guint place, const char *heading, const char *text)
{
  if (g_str_equal(heading, "other_tags"))
    add_other_tags((SlCollector *)sink, text);
  else
    sl_collector_cell((SlCollector *)sink, heading,
                      (SlCell){.place = (guint16)MIN(place, SL_MAX_COLUMNS_READ),
                               .text = decode((SlCollector *)sink, heading, text)});
}

static gboolean
on_shape(SlMapSink *sink, SlShape shape, const SlPosition *positions, guint n)
{
  return sl_collector_shape((SlCollector *)sink, shape, positions, n);
}

void
sl_collector_init(SlCollector *self, SlFeatureSet *set, SlProgress *progress)
{
  *self = (SlCollector){{on_layer, on_feature, on_value, on_shape, on_code},
                        set,
                        progress,
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

void
sl_collector_clear(SlCollector *self)
{
  g_hash_table_unref(self->columns);
  g_hash_table_unref(self->layers);
  g_hash_table_unref(self->codes);
  g_clear_error(&self->sink.error);
}

gboolean
sl_collector_goes_on(SlCollector *self, GError **error)
{
  if (!self->sink.error)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&self->sink.error));
  return FALSE;
}

gboolean
sl_collector_refuse(const SlCollector *self, SlError code, const char *cause, GError **error)
{
  g_set_error(error, SL_ERROR, (int)code, "%s: %s", self->set->name, cause);
  return FALSE;
}

gboolean
sl_collector_check(SlCollector *self, SlMapsStatus status, char *detail, const char *crs,
                   GError **error)
{
  g_autofree char *words = detail, *system = sl_text_excerpt(crs ? crs : "");
  g_autofree char *place = self->feature.number ? sl_feature_place(self->set, &self->feature, NULL)
                                                : g_strdup(self->set->name);
  const char *name = self->set->name;

  if (self->sink.error)
    g_propagate_error(error, g_steal_pointer(&self->sink.error));
  else if (status == SL_MAPS_NO_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_NEEDS_CRS,
                _("%s: the file does not state its coordinate system"), name);
  else if (status == SL_MAPS_UNKNOWN_CRS && crs)
    g_set_error(error, SL_ERROR, SL_ERROR_NEEDS_CRS, _("%s: “%s” is not a known coordinate system"),
                name, system);
  else if (status == SL_MAPS_UNKNOWN_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: its coordinate system cannot be turned into longitude and latitude"), name);
  else if (status == SL_MAPS_OUTSIDE_CRS)
    g_set_error(error, SL_ERROR, crs ? SL_ERROR_NEEDS_CRS : SL_ERROR_INVALID,
                _("%s: the coordinates are out of range for their coordinate system"), place);
  else if (status == SL_MAPS_ROWS_MISSING)
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: its .dbf file has fewer rows than there are shapes"), name);
  else if (status == SL_MAPS_ATTRIBUTES_MISSING)
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: its .mid file, which holds its attributes, is missing"), name);
  else if (status == SL_MAPS_INDEX_MISSING)
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: the .shx file that belongs beside the .shp file is missing"), name);
  else if (status == SL_MAPS_BLOCKS_TOO_DEEP)
    g_set_error(error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: its blocks hold each other too deeply or too often"), name);
  else if (status != SL_MAPS_DONE)
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: it is damaged, or not what its name says%s%s"), place, words ? ": " : "",
                words ? g_strdelimit(g_strstrip(words), "\n", ' ') : "");
  else
    return TRUE;
  return FALSE;
}

gboolean
sl_read_with_gdal(SlCollector *collector, const SlMaps *maps, const SlMapSource *source,
                  GError **error)
{
  char *detail = NULL;
  const SlMapsStatus status = maps->read(source, &collector->sink, &detail);

  return sl_collector_check(collector, status, detail, source->crs, error);
}
