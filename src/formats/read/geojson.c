#include "formats/read/geojson.h"

#include "document/encoding.h"
#include "document/json-token.h"
#include "formats/read/formats.h"
#include "formats/read/json-cells.h"
#include "formats/read/other-formats.h"
#include "model/i18n.h"

#include <math.h>

/* How many brackets are open around a member of: the root, an item of "features" or the
 * "properties" of "crs". */
enum { ROOT_DEPTH = 1, ITEM_DEPTH = 3 };

typedef struct {
  gboolean has_geometry, has_right_type;
} Feature;

/* What the innermost object has said of a geometry. */
typedef struct {
  SlJsonToken type;
  const char *coordinates;
  int levels; /* of brackets around each number */
} Geometry;

typedef struct {
  const char *start, *end, *copied;
  GString *right; /* the text up to what is copied, once something has had to be mended */
  SlGeojson result;
  gssize depth, properties_depth;
  SlJsonToken root_key, key, crs;
  Feature root, item;
  Geometry geometry;
  const char *slip; /* where the coordinates go wrong, or NULL */
} Walk;

/* The object that the walk is in, if that is where a feature stands. */
static Feature *
feature_here(Walk *walk)
{
  if (walk->depth == ROOT_DEPTH)
    return &walk->root;
  return walk->depth == ITEM_DEPTH && sl_json_token_is(walk->root_key, "\"features\"") ? &walk->item
                                                                                       : NULL;
}

static void
mend(Walk *walk, SlJsonToken wrong, const char *right)
{
  g_string_append(g_string_append_len(walk->right, walk->copied, wrong.start - walk->copied),
                  right);
  walk->copied = wrong.end;
}

static gboolean
take_coordinate(Walk *walk, SlJsonToken token, guint index)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE * 2], *end = NULL;
  SlRange *range = index ? &walk->result.y : &walk->result.x;

  g_snprintf(digits, sizeof digits, "%.*s",
             (int)MIN(token.end - token.start, (gssize)sizeof digits), token.start);

  const double number = g_ascii_strtod(digits, &end);
  const gboolean is_number = !*end && isfinite(number);
  if (index < 2)
    *range = (SlRange){fmin(range->min, number), fmax(range->max, number)};
  else if (!is_number)
    mend(walk, token, "0");
  return is_number || index >= 2;
}

/* Checks the list that opens at @at, and gives where it ends. */
static const char *
take_coordinates(Walk *walk, const char *at)
{
  guint n_numbers = 0;
  int level = 0;

  walk->geometry.coordinates = at;
  walk->geometry.levels = 0;
  do {
    const SlJsonToken token = sl_json_token(at, walk->end);
    gboolean is_sound = TRUE;

    at = token.start;
    if (at == walk->end)
      break;
    if (*at == '[' || *at == ']') {
      is_sound = *at == '[' ? n_numbers == 0 : n_numbers != 1;
      level += *at == '[' ? 1 : -1;
      n_numbers = 0;
    } else if (*at != ',') {
      walk->geometry.levels = walk->geometry.levels ? walk->geometry.levels : level;
      is_sound = level == walk->geometry.levels && take_coordinate(walk, token, n_numbers++);
    }
    walk->slip = is_sound ? NULL : at;
    at = token.end;
  } while (level > 0 && at < walk->end && !walk->slip);
  return at;
}

static void
finish_geometry(Walk *walk)
{
  static const struct {
    const char *type;
    int levels;
  } types[] = {{"\"Point\"", 1},           {"\"MultiPoint\"", 2}, {"\"LineString\"", 2},
               {"\"MultiLineString\"", 3}, {"\"Polygon\"", 3},    {"\"MultiPolygon\"", 4}};
  const Geometry geometry = walk->geometry;
  const gsize length = (gsize)(geometry.type.end - geometry.type.start);
  gboolean fits = geometry.levels == 0 || length == 0;

  for (gsize i = 0; !fits && i < G_N_ELEMENTS(types); i++)
    fits = length == strlen(types[i].type) &&
           g_ascii_strncasecmp(geometry.type.start, types[i].type, length) == 0 &&
           geometry.levels == types[i].levels;
  walk->slip = fits ? NULL : geometry.coordinates;
}

static void
take_root_member(Walk *walk, SlJsonToken value)
{
  walk->root_key = walk->key;
  walk->result.is_cut_off |=
      sl_json_token_is(walk->key, "\"exceededTransferLimit\"") && sl_json_token_is(value, "true");
}

/* RFC 7946 clause 6.1 allows members of any other name in a collection and in a feature. */
static gboolean
is_foreign(const Walk *walk)
{
  static const char *const own[] = {"\"type\"",       "\"features\"",    "\"geometry\"",
                                    "\"geometries\"", "\"coordinates\"", "\"properties\"",
                                    "\"attributes\"", "\"crs\""};

  for (gsize i = 0; i < G_N_ELEMENTS(own); i++)
    if (sl_json_token_is(walk->key, own[i]))
      return FALSE;
  return walk->result.dialect == SL_JSON_GEOJSON;
}

/* Gives where the walk goes on, if that is past the whole value; otherwise NULL. */
static const char *
take_member(Walk *walk, SlJsonToken value)
{
  Feature *feature = feature_here(walk);

  if (walk->depth == ROOT_DEPTH)
    take_root_member(walk, value);
  if (feature && is_foreign(walk))
    return sl_json_skip_value(value, walk->end);
  if (feature && sl_json_token_is(walk->key, "\"geometry\""))
    feature->has_geometry = TRUE;
  if (feature && sl_json_token_is(walk->key, "\"type\""))
    feature->has_right_type =
        sl_json_token_is(value, "\"Feature\"") || sl_json_token_is(value, "\"FeatureCollection\"");
  if (feature &&
      (sl_json_token_is(walk->key, "\"properties\"") ||
       sl_json_token_is(walk->key, "\"attributes\"")) &&
      *value.start == '{')
    walk->properties_depth = walk->depth + 1;
  if (sl_json_token_is(walk->root_key, "\"crs\"") && !sl_json_token_is(walk->key, "\"type\"") &&
      walk->depth <= ITEM_DEPTH && (*value.start == '"' || g_ascii_isdigit(*value.start)))
    walk->crs = value;
  if (walk->properties_depth)
    return NULL;
  if (sl_json_token_is(walk->key, "\"type\""))
    walk->geometry.type = value;
  /* Esri's features need not say more of themselves than this. */
  if (sl_json_token_is(walk->key, "\"paths\"") || sl_json_token_is(walk->key, "\"curvePaths\""))
    walk->result.dialect = SL_JSON_ESRI;
  return *value.start == '[' && (sl_json_token_is(walk->key, "\"coordinates\"") ||
                                 sl_json_token_is(walk->key, "\"paths\"") ||
                                 sl_json_token_is(walk->key, "\"curvePaths\""))
             ? take_coordinates(walk, value.start)
             : NULL;
}

static void
take_bracket(Walk *walk, SlJsonToken token)
{
  const char first = *token.start;
  Feature *ended = first == '}' ? feature_here(walk) : NULL;

  /* Of two equal keys, GDAL keeps the last. */
  if (ended && ended->has_geometry && !ended->has_right_type &&
      walk->result.dialect == SL_JSON_GEOJSON)
    mend(walk, token, ",\"type\":\"Feature\"}");
  if (ended)
    *ended = (Feature){0};
  if (first == '}')
    finish_geometry(walk);
  if (first == '{' || first == '}')
    walk->geometry = (Geometry){0};
  if (first == '}' && walk->depth == walk->properties_depth)
    walk->properties_depth = 0;
  walk->depth += (first == '{' || first == '[') - (first == '}' || first == ']');
}

static char *
other_crs(SlJsonToken token)
{
  g_autofree char *name = g_strndup(token.start, (gsize)(token.end - token.start));

  if (!name ||
      g_regex_match_simple("\\b(4326|4979)\\b|(CRS|WGS).?84h?\"", name, G_REGEX_CASELESS, 0))
    return NULL;
  return g_strdup(g_strstrip(g_strdelimit(name, "\"", ' ')));
}

SlGeojson
sl_geojson_prepare(GBytes *text, SlJsonDialect dialect, GError **error)
{
  const char *start = g_bytes_get_size(text) ? g_bytes_get_data(text, NULL) : "";
  g_autoptr(GString) right = g_string_new(NULL);
  Walk walk = {start,
               start + g_bytes_get_size(text),
               start,
               right,
               {.dialect = dialect, .x = {NAN, NAN}, .y = {NAN, NAN}}};
  SlJsonToken last = {start, start};

  for (const char *at = start; at < walk.end && !walk.slip;) {
    const SlJsonToken token = sl_json_token(at, walk.end);
    at = token.end;
    if (token.start == walk.end)
      break;
    if (*token.start == ':')
      walk.key = last;

    const char *past = sl_json_token_is(last, ":") ? take_member(&walk, token) : NULL;
    if (past)
      at = past;
    else
      take_bracket(&walk, token);
    last = token;
  }
  if (walk.slip) {
    guint line = 1;
    for (const char *c = start; c < walk.slip; c++)
      line += *c == '\n';
    g_set_error(
        error, SL_ERROR, SL_ERROR_SYNTAX, "%u: %s", line,
        _("these coordinates are not pairs of numbers, nested as their geometry’s type needs"));
    return (SlGeojson){NULL};
  }
  if (right->len > 0)
    mend(&walk, (SlJsonToken){walk.end, walk.end}, "");
  walk.result.text =
      right->len ? g_string_free_to_bytes(g_steal_pointer(&right)) : g_bytes_ref(text);
  walk.result.names_crs = walk.crs.start != NULL;
  walk.result.other_crs = other_crs(walk.crs);
  return walk.result;
}

/* GeoJSON that names no system is in degrees, unless its numbers or the user say otherwise. A
 * projection that would make a speck of the whole file was meant for some other file. */
static gboolean
is_in_degrees(const SlGeojson *geojson, const SlMaps *maps, const char *crs)
{
  enum { SPECK_M = 10 };
  SlPosition corners[] = {{geojson->x.min, geojson->y.min}, {geojson->x.max, geojson->y.max}};

  if (geojson->other_crs || fmax(fabs(geojson->x.min), fabs(geojson->x.max)) > 360 ||
      fmax(fabs(geojson->y.min), fabs(geojson->y.max)) > 360)
    return FALSE;
  return geojson->names_crs || !crs || isnan(geojson->x.min) ||
         (sl_local_unit_m(crs) == 0 && maps->to_wgs84(crs, corners, 2) == SL_MAPS_DONE &&
          maps->distance_m(corners[0], corners[1]) < SPECK_M);
}

/* GDAL passes over the coded domains in Esri's list of fields. A list that cannot be read leaves
 * the codes as they are, and they are then asked about. */
static void
read_esri_domains(SlCollector *collector, SlJsonToken fields)
{
  g_autoptr(JsonParser) parser =
      fields.start ? sl_json_parse(fields.start, (gsize)(fields.end - fields.start), NULL) : NULL;
  JsonNode *list = parser ? json_parser_get_root(parser) : NULL;

  for (guint i = 0; i < sl_json_count(list); i++) {
    JsonNode *field = sl_json_item(list, i),
             *values = sl_json_member(sl_json_member(field, "domain"), "codedValues");
    g_autofree char *heading = sl_json_cell_text(sl_json_member(field, "name"));

    for (guint j = 0; j < sl_json_count(values); j++) {
      g_autofree char *code = sl_json_cell_text(sl_json_member(sl_json_item(values, j), "code")),
                      *words = sl_json_cell_text(sl_json_member(sl_json_item(values, j), "name"));
      if (*words)
        sl_collector_code(collector, collector->set->layers->len, heading, code, words);
    }
  }
}

gboolean
sl_read_json(SlCollector *collector, const SlMaps *maps, GBytes *bytes, GError **error)
{
  const SlFeatureSet *set = collector->set;
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = sl_decode_text(bytes, &is_guessed, error);
  if (!text) {
    g_prefix_error(error, "%s: ", set->name);
    return FALSE;
  }

  const char *start = g_bytes_get_size(text) ? g_bytes_get_data(text, NULL) : "";
  const SlJsonSurvey survey = sl_json_survey(start, start + g_bytes_get_size(text));
  if (survey.other)
    return sl_refuse_other_format(collector, survey.other, error);

  const SlJsonToken first = sl_json_token(start, start + g_bytes_get_size(text));
  if (first.end > first.start && !strchr("{[", *first.start))
    return sl_collector_refuse(collector, SL_ERROR_SYNTAX,
                               _("its text does not start with “{”, as JSON does"), error);

  const SlGeojson geojson = sl_geojson_prepare(text, survey.dialect, error);
  g_autoptr(GBytes) right = geojson.text;
  g_autofree char *other = geojson.other_crs;
  if (!right) {
    g_prefix_error(error, "%s:", set->name);
    return FALSE;
  }
  if (g_bytes_get_size(text) == 0)
    return sl_collector_refuse(collector, SL_ERROR_SYNTAX, _("the file is empty"), error);
  if (geojson.is_cut_off)
    return sl_collector_refuse(collector, SL_ERROR_INVALID,
                               _("the server that made it sent only some of the features, as "
                                 "“exceededTransferLimit” says"),
                               error);
  if (is_guessed)
    sl_collector_note_encoding(collector);
  if (geojson.dialect == SL_JSON_OPEN_FIBRE)
    return sl_read_open_fibre(collector, right, error);

  const gboolean is_esri = geojson.dialect == SL_JSON_ESRI;
  const SlMapSource source = {is_esri ? SL_FILE_ESRI_JSON : SL_FILE_GEOJSON, right, .crs = set->crs,
                              .doubts_wgs84 = !is_esri && !is_in_degrees(&geojson, maps, set->crs)};
  char *detail = NULL;

  if (is_esri)
    read_esri_domains(collector, survey.fields);

  const SlMapsStatus status = maps->read(&source, &collector->sink, &detail);

  if (status == SL_MAPS_NO_CRS && other)
    return sl_collector_check(collector, SL_MAPS_UNKNOWN_CRS, detail, other, error);
  return sl_collector_check(collector, status, detail, set->crs, error);
}
