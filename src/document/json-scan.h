/* A strict pass over JSON text before json-glib sees it. That library overflows its stack on deep
 * nesting, reads 010 as 8, 1e999 as infinity and a 20-digit integer as −1, keeps the last of two
 * equal keys, ignores a second root and cuts a string at \u0000. All of these are refused here. */
#pragma once

#include <glib.h>

#define SL_JSON_MAX_DEPTH 64
#define SL_JSON_MAX_VALUES 30000000
#define SL_JSON_BATCH 64

/* A list of more than one batch of items, at the depth of an alternative's nodes and sections. */
typedef struct {
  guint n_items;
  GPtrArray *cuts; /* into the text: its brackets, and the comma between each two batches */
} SlJsonLongList;

/* Gives the long lists in their order, or NULL. An error's message starts with "line:column: ". */
GArray *sl_json_check(const char *text, gsize length, GError **error);

/* "line:column" of the value at @path, such as "cables[2].pairs", in text that passed the check. */
char *sl_json_locate(const char *text, gsize length, const char *path);
