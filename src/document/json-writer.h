/* Writes JSON. json-glib's own generator spells 1e-8 as 1e-08.0, which nothing can read. */
#pragma once

#include <glib.h>

typedef struct {
  GString *out;
  gboolean indents;
  guint depth;
  gboolean is_first; /* nothing has been written in the open object or array yet */
  gboolean after_key;
  GChecksum *checksum; /* if not NULL, the text is wanted only for this, and need not be kept */
} SlJsonWriter;

#define SL_JSON_WRITER(string, indented) ((SlJsonWriter){string, indented, 0, TRUE, FALSE})

/* @bracket is one of { [ and } ]. */
void sl_json_open(SlJsonWriter *writer, char bracket);
void sl_json_close(SlJsonWriter *writer, char bracket);
/* Gives @writer back, for the value that follows. */
SlJsonWriter *sl_json_key(SlJsonWriter *writer, const char *key);

/* NULL gives null. */
void sl_json_string(SlJsonWriter *writer, const char *text);
/* NAN gives null. */
void sl_json_number(SlJsonWriter *writer, double number);
void sl_json_boolean(SlJsonWriter *writer, gboolean value);
/* A value that is JSON already. */
void sl_json_raw(SlJsonWriter *writer, const char *json);
