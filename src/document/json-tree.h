/* Checked JSON text as json-glib's nodes. A long list is parsed a batch at a time as it is walked,
 * since a tree of a whole network takes nine times the memory of its file. */
#pragma once

#include "document/json-writer.h"

#include <json-glib/json-glib.h>

typedef struct SlJsonTree SlJsonTree;

/* @text must outlive the tree. An error's message starts with "line:column: ". */
SlJsonTree *sl_json_tree_new(const char *text, gsize length, GError **error);
void sl_json_tree_free(SlJsonTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlJsonTree, sl_json_tree_free)

JsonNode *sl_json_tree_root(const SlJsonTree *tree);
void sl_json_tree_write(const SlJsonTree *tree, JsonNode *node, SlJsonWriter *writer);

/* A walk along a list. Only this may read a list that can be long. */
typedef struct {
  guint n;
  guint n_walked;
  JsonArray *batch;
  const char *const *cuts; /* NULL if the batch is the whole list */
  JsonParser *parser;
} SlJsonItems;

SlJsonItems sl_json_items(const SlJsonTree *tree, JsonNode *list);
/* NULL after the last. An item lives until the next call. */
JsonNode *sl_json_items_next(SlJsonItems *items);
void sl_json_items_clear(SlJsonItems *items);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlJsonItems, sl_json_items_clear)

gboolean sl_json_holds(JsonNode *node, GType type);
