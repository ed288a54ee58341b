#include "document/json-tree.h"

#include "document/json-scan.h"

/* In the tree a long list stands as [STAND_IN + its index]. The check lets no such number through.
 */
#define STAND_IN G_GINT64_CONSTANT(1000000000000000000)

struct SlJsonTree {
  JsonParser *parser;
  GArray *long_lists; /* SlJsonLongList */
};

static GString *
without_long_lists(const char *text, gsize length, const GArray *long_lists)
{
  GString *rest = g_string_new(NULL);
  const char *at = text;

  for (guint i = 0; i < long_lists->len; i++) {
    const GPtrArray *cuts = g_array_index(long_lists, SlJsonLongList, i).cuts;
    g_string_append_len(rest, at, (const char *)cuts->pdata[0] - at);
    g_string_append_printf(rest, "[%" G_GINT64_FORMAT, STAND_IN + i);
    at = cuts->pdata[cuts->len - 1];
  }
  return g_string_append_len(rest, at, text + length - at);
}

SlJsonTree *
sl_json_tree_new(const char *text, gsize length, GError **error)
{
  g_autoptr(GArray) long_lists = sl_json_check(text, length, error);
  if (!long_lists)
    return NULL;

  g_autoptr(GString) rest = without_long_lists(text, length, long_lists);
  g_autoptr(JsonParser) parser = json_parser_new();
  if (!json_parser_load_from_data(parser, rest->str, (gssize)rest->len, error))
    return NULL;

  SlJsonTree *tree = g_new(SlJsonTree, 1);
  *tree = (SlJsonTree){g_steal_pointer(&parser), g_steal_pointer(&long_lists)};
  return tree;
}

void
sl_json_tree_free(SlJsonTree *tree)
{
  g_object_unref(tree->parser);
  g_array_unref(tree->long_lists);
  g_free(tree);
}

JsonNode *
sl_json_tree_root(const SlJsonTree *tree)
{
  return json_parser_get_root(tree->parser);
}

gboolean
sl_json_holds(JsonNode *node, GType type)
{
  return JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == type;
}

SlJsonItems
sl_json_items(const SlJsonTree *tree, JsonNode *list)
{
  JsonArray *array = json_node_get_array(list);
  JsonNode *only = json_array_get_length(array) == 1 ? json_array_get_element(array, 0) : NULL;

  if (!only || !sl_json_holds(only, G_TYPE_INT64) || json_node_get_int(only) < STAND_IN)
    return (SlJsonItems){json_array_get_length(array), .batch = array};

  const SlJsonLongList *own =
      &g_array_index(tree->long_lists, SlJsonLongList, json_node_get_int(only) - STAND_IN);
  return (SlJsonItems){own->n_items, .cuts = (const char *const *)own->cuts->pdata,
                       .parser = json_parser_new()};
}

/* json-glib spends as long on a space as on a letter. No string holds a line break. */
static void
drop_indentation(GString *text)
{
  char *to = text->str;
  gboolean is_indent = FALSE;

  for (const char *c = text->str; *c; c++) {
    is_indent = *c == '\n' || (is_indent && *c == ' ');
    *to = *c;
    to += !is_indent;
  }
  g_string_truncate(text, (gsize)(to - text->str));
}

static void
parse_batch(SlJsonItems *items)
{
  const char *const *cuts = items->cuts + items->n_walked / SL_JSON_BATCH;
  g_autoptr(GString) text = g_string_new_len(cuts[0], cuts[1] + 1 - cuts[0]);
  g_autoptr(GError) error = NULL;

  text->str[0] = '[';
  text->str[text->len - 1] = ']';
  drop_indentation(text);
  if (!json_parser_load_from_data(items->parser, text->str, (gssize)text->len, &error))
    g_error("json-glib refuses text that passed the check: %s", error->message);
  items->batch = json_node_get_array(json_parser_get_root(items->parser));
}

JsonNode *
sl_json_items_next(SlJsonItems *items)
{
  const guint index = items->cuts ? items->n_walked % SL_JSON_BATCH : items->n_walked;

  if (items->n_walked == items->n)
    return NULL;
  if (items->cuts && index == 0)
    parse_batch(items);
  items->n_walked++;
  return json_array_get_element(items->batch, index);
}

void
sl_json_items_clear(SlJsonItems *items)
{
  g_clear_object(&items->parser);
}

void
sl_json_tree_write(const SlJsonTree *tree, JsonNode *node, SlJsonWriter *writer)
{
  JsonNode *child = NULL;

  if (JSON_NODE_HOLDS_OBJECT(node)) {
    JsonObjectIter members;
    const char *key = NULL;
    sl_json_open(writer, '{');
    json_object_iter_init_ordered(&members, json_node_get_object(node));
    while (json_object_iter_next_ordered(&members, &key, &child))
      sl_json_tree_write(tree, child, sl_json_key(writer, key));
    sl_json_close(writer, '}');
  } else if (JSON_NODE_HOLDS_ARRAY(node)) {
    g_auto(SlJsonItems) items = sl_json_items(tree, node);
    sl_json_open(writer, '[');
    while ((child = sl_json_items_next(&items)))
      sl_json_tree_write(tree, child, writer);
    sl_json_close(writer, ']');
  } else if (sl_json_holds(node, G_TYPE_INT64)) {
    g_autofree char *digits = g_strdup_printf("%" G_GINT64_FORMAT, json_node_get_int(node));
    sl_json_raw(writer, digits);
  } else if (sl_json_holds(node, G_TYPE_DOUBLE)) {
    sl_json_number(writer, json_node_get_double(node));
  } else if (sl_json_holds(node, G_TYPE_BOOLEAN)) {
    sl_json_boolean(writer, json_node_get_boolean(node));
  } else {
    sl_json_string(writer, JSON_NODE_HOLDS_NULL(node) ? NULL : json_node_get_string(node));
  }
}
