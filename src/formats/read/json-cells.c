#include "formats/read/json-cells.h"

#include "model/number.h"

JsonNode *
sl_json_member(JsonNode *object, const char *key)
{
  return object && JSON_NODE_HOLDS_OBJECT(object)
             ? json_object_get_member(json_node_get_object(object), key)
             : NULL;
}

gboolean
sl_json_is_number(JsonNode *node)
{
  return node && (sl_json_holds(node, G_TYPE_DOUBLE) || sl_json_holds(node, G_TYPE_INT64));
}

static void
append_value(GString *text, JsonNode *value)
{
  for (guint i = 0; i < sl_json_count(value); i++)
    append_value(text->len ? g_string_append(text, ", ") : text, sl_json_item(value, i));
  if (sl_json_is_number(value))
    g_string_append(text, sl_number_exact(json_node_get_double(value)).text);
  else if (value && sl_json_holds(value, G_TYPE_STRING))
    g_string_append(text, json_node_get_string(value));
  else if (sl_json_member(value, "id"))
    append_value(text, sl_json_member(value, "id"));
}

char *
sl_json_cell_text(JsonNode *value)
{
  GString *text = g_string_new(NULL);

  append_value(text, value);
  return g_string_free(text, FALSE);
}
