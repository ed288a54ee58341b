/* Cuts JSON text into tokens. It judges nothing, so that the strict check of projects and the
 * forgiving reader of GeoJSON can both build on it. */
#pragma once

#include <glib.h>

/* A string with its quotes, a number, a word, or one other character. It is empty at the end of
 * the text. */
typedef struct {
  const char *start, *end;
  gboolean is_plain_string; /* closed, and without an escape or a control character */
} SlJsonToken;

/* The first token from @at on, after any white space. The text needs no NUL at its @end. */
SlJsonToken sl_json_token(const char *at, const char *end);
gboolean sl_json_token_is(SlJsonToken token, const char *text);
