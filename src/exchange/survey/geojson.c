#include "exchange/survey/geojson.h"

#include <string.h>

/* How many brackets are open around a member of: the root, an item of "features" or the
 * "properties" of "crs". */
enum { ROOT_DEPTH = 1, ITEM_DEPTH = 3 };

typedef struct {
  const char *start, *end;
} Span;

typedef struct {
  gboolean has_geometry, has_right_type;
} Feature;

typedef struct {
  gssize depth;
  Span root_key, key, crs;
  Feature root, item;
} Walk;

static gboolean
is(Span span, const char *word)
{
  return (gsize)(span.end - span.start) == strlen(word) &&
         memcmp(span.start, word, strlen(word)) == 0;
}

/* A string with its quotes, a run of digits, or one other character. */
static Span
token_at(const char *start, const char *end)
{
  const char *at = start + 1;

  if (*start == '"') {
    while (at < end && *at != '"')
      at += *at == '\\' && at + 1 < end ? 2 : 1;
    at += at < end;
  }
  while (g_ascii_isdigit(*start) && at < end && g_ascii_isdigit(*at))
    at++;
  return (Span){start, at};
}

/* The object that the walk is in, if that is where a feature stands. */
static Feature *
feature_here(Walk *walk)
{
  if (walk->depth == ROOT_DEPTH)
    return &walk->root;
  return walk->depth == ITEM_DEPTH && is(walk->root_key, "\"features\"") ? &walk->item : NULL;
}

static void
take_member(Walk *walk, Span value)
{
  Feature *feature = feature_here(walk);

  if (walk->depth == ROOT_DEPTH)
    walk->root_key = walk->key;
  if (feature && is(walk->key, "\"geometry\""))
    feature->has_geometry = TRUE;
  if (feature && is(walk->key, "\"type\""))
    feature->has_right_type = is(value, "\"Feature\"") || is(value, "\"FeatureCollection\"");
  if (is(walk->root_key, "\"crs\"") && !is(walk->key, "\"type\"") && walk->depth <= ITEM_DEPTH &&
      (*value.start == '"' || g_ascii_isdigit(*value.start)))
    walk->crs = value;
}

static char *
other_crs(Span span)
{
  g_autofree char *name = g_strndup(span.start, (gsize)(span.end - span.start));

  if (!name ||
      g_regex_match_simple("\\b(4326|4979)\\b|(CRS|WGS).?84h?\"", name, G_REGEX_CASELESS, 0))
    return NULL;
  return g_strdup(g_strstrip(g_strdelimit(name, "\"", ' ')));
}

SlGeojson
sl_geojson_prepare(GBytes *text)
{
  gsize length = 0;
  const char *start = g_bytes_get_data(text, &length), *copied = start;
  g_autoptr(GString) right = g_string_new(NULL);
  Walk walk = {0};
  Span last = {start, start};

  for (gsize at = 0; at < length;) {
    const Span token = token_at(start + at, start + length);
    const char first = *token.start;
    at = (gsize)(token.end - start);
    if (g_ascii_isspace(first))
      continue;
    if (first == ':')
      walk.key = last;
    else if (is(last, ":"))
      take_member(&walk, token);

    Feature *ended = first == '}' ? feature_here(&walk) : NULL;
    if (ended && ended->has_geometry && !ended->has_right_type) {
      /* Of two equal keys, GDAL keeps the last. */
      g_string_append_len(right, copied, token.start - copied);
      g_string_append(right, ",\"type\":\"Feature\"");
      copied = token.start;
    }
    if (ended)
      *ended = (Feature){0};
    walk.depth += (first == '{' || first == '[') - (first == '}' || first == ']');
    last = token;
  }
  if (right->len == 0)
    return (SlGeojson){g_bytes_ref(text), other_crs(walk.crs)};
  g_string_append_len(right, copied, start + length - copied);
  return (SlGeojson){g_string_free_to_bytes(g_steal_pointer(&right)), other_crs(walk.crs)};
}
