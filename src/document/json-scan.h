/* A strict pass over JSON text, for what json-glib 1.6 cannot do before it builds the tree. It has
 * no limits, and overflows its stack on deep nesting. It reads 010 as 8, 1e999 as infinity, a
 * 20-digit integer as −1 and "c:\dir" as "c:dir", keeps the last of two equal keys, ignores a
 * second root and cuts a string at \u0000. It knows no value's place. Where it does refuse a slip,
 * it names the wrong token: for a comma before a closing brace it says that it expected “]”. */
#pragma once

#include <glib.h>

#define SL_JSON_MAX_DEPTH 64
#define SL_JSON_MAX_VALUES 30000000

/* An error's message starts with "line:column: ". */
gboolean sl_json_check(const char *text, gsize length, GError **error);

/* "line:column" of the value at @path, such as "cables[2].pairs", in text that passed the check. */
char *sl_json_locate(const char *text, gsize length, const char *path);
