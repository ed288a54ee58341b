#include "formats/read/json-survey.h"

#include "model/i18n.h"

typedef enum {
  HAS_GEOJSON_TYPE = 1 << 0,
  HAS_FEATURES = 1 << 1, /* or a geometry */
  HAS_ESRI_KEY = 1 << 2,
  HAS_SPANS = 1 << 3,
  HAS_NODES = 1 << 4,
  HAS_EDGES = 1 << 5,
  HAS_ARCS = 1 << 6,
  HAS_ELEMENTS = 1 << 7,
  HAS_VERSION = 1 << 8,
} Signs;

static const struct {
  const char *key;
  Signs sign;
} keys[] = {
    {"\"features\"", HAS_FEATURES},
    {"\"geometry\"", HAS_FEATURES},
    {"\"coordinates\"", HAS_FEATURES},
    {"\"geometries\"", HAS_FEATURES},
    {"\"geometryType\"", HAS_ESRI_KEY},
    {"\"spatialReference\"", HAS_ESRI_KEY},
    {"\"paths\"", HAS_ESRI_KEY},
    {"\"networks\"", HAS_SPANS},
    {"\"spans\"", HAS_SPANS},
    {"\"nodes\"", HAS_NODES},
    {"\"edges\"", HAS_EDGES},
    {"\"links\"", HAS_EDGES},
    {"\"arcs\"", HAS_ARCS},
    {"\"elements\"", HAS_ELEMENTS},
    {"\"strikeline\"", HAS_VERSION},
};

const char *
sl_json_skip_value(SlJsonToken first, const char *end)
{
  gssize depth = 0;

  for (SlJsonToken token = first; token.start < end; token = sl_json_token(token.end, end)) {
    if (*token.start == '{' || *token.start == '[')
      depth++;
    else if (*token.start == '}' || *token.start == ']')
      depth--;
    if (depth <= 0)
      return token.end;
  }
  return end;
}

static Signs
sign_of(SlJsonToken key, SlJsonToken value)
{
  if (sl_json_token_is(key, "\"type\""))
    return sl_json_token_is(value, "\"FeatureCollection\"") ||
                   sl_json_token_is(value, "\"Feature\"")
               ? HAS_GEOJSON_TYPE
               : 0;
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    if (sl_json_token_is(key, keys[i].key))
      return keys[i].sign == HAS_SPANS && *value.start != '[' ? 0 : keys[i].sign;
  return 0;
}

static const char *
other_kind(Signs signs)
{
  if ((signs & HAS_NODES) && (signs & HAS_EDGES))
    return _("a graph of nodes and edges, not GeoJSON");
  if (signs & HAS_ARCS)
    return "TopoJSON";
  if (signs & HAS_ELEMENTS)
    return _("a list of elements, as OpenStreetMap’s Overpass gives it, not GeoJSON");
  return signs & HAS_VERSION ? _("a Strikeline project, which is opened and not imported")
                             : _("JSON, but not GeoJSON");
}

SlJsonSurvey
sl_json_survey(const char *start, const char *end)
{
  SlJsonSurvey survey = {SL_JSON_GEOJSON};
  SlJsonToken token = sl_json_token(start, end);
  Signs signs = 0;

  /* RFC 8142 puts this character before each feature. */
  if (token.start < end && *token.start == '\x1E')
    return (SlJsonSurvey){.other = _("a sequence of GeoJSON texts")};
  if (sl_json_token_is(token, "[") && sl_json_skip_value(token, end)[-1] == ']')
    return (SlJsonSurvey){.other = _("a JSON list, not GeoJSON")};
  if (!sl_json_token_is(token, "{"))
    return survey;
  do {
    const SlJsonToken key = sl_json_token(token.end, end), colon = sl_json_token(key.end, end),
                      value = sl_json_token(colon.end, end);
    if (sl_json_token_is(key, "}"))
      token = key;
    if (!sl_json_token_is(colon, ":") || value.start == end)
      break;

    const char *past = sl_json_skip_value(value, end);
    signs |= sign_of(key, value);
    if (sl_json_token_is(key, "\"fields\""))
      survey.fields = (SlJsonToken){value.start, past};
    token = sl_json_token(past, end);
  } while (sl_json_token_is(token, ","));

  const gboolean is_whole = sl_json_token_is(token, "}");
  if (is_whole && sl_json_token_is(sl_json_token(token.end, end), "{"))
    survey.other = _("a sequence of GeoJSON texts");
  else if ((signs & HAS_GEOJSON_TYPE) && (signs & HAS_FEATURES))
    survey.dialect = SL_JSON_GEOJSON;
  else if (signs & HAS_ESRI_KEY)
    survey.dialect = SL_JSON_ESRI;
  else if ((signs & HAS_SPANS) && !(signs & HAS_FEATURES))
    survey.dialect = SL_JSON_OPEN_FIBRE;
  else if (is_whole && !(signs & (HAS_FEATURES | HAS_GEOJSON_TYPE)))
    survey.other = other_kind(signs);
  return survey;
}
