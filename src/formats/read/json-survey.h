/* Which kind of JSON a file is, by the members of its root. */
#pragma once

#include "document/json-token.h"

typedef enum { SL_JSON_GEOJSON, SL_JSON_ESRI, SL_JSON_OPEN_FIBRE } SlJsonDialect;

typedef struct {
  SlJsonDialect dialect;
  const char *other;  /* what the file is, translated, if it is none of those; otherwise NULL */
  SlJsonToken fields; /* all of Esri's list of that name; empty if there is none */
} SlJsonSurvey;

/* Text that is not JSON at all counts as GeoJSON, whose reader says where it goes wrong. */
SlJsonSurvey sl_json_survey(const char *start, const char *end);
/* Where the value that starts with @first ends. */
const char *sl_json_skip_value(SlJsonToken first, const char *end);
