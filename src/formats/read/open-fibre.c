/* The Open Fibre Data Standard's own JSON: networks, each with its nodes and spans. They get the
 * headings that the standard's tables have. */
#include "formats/read/formats.h"
#include "formats/read/json-cells.h"

typedef struct {
  SlCollector *collector;
  const char *list, *geometry; /* "spans" and "route", or "nodes" and "location" */
  GArray *positions;
} Reader;

static void
add_cell(const Reader *self, const char *heading, JsonNode *value)
{
  g_autofree char *text = sl_json_cell_text(value);

  sl_collector_cell(self->collector, heading, (SlCell){.text = text});
}

/* The coordinates have been checked, so a list holds either numbers or lists. */
static void
add_positions(const Reader *self, JsonNode *list)
{
  double numbers[2];
  guint n = 0;

  for (guint i = 0; i < sl_json_count(list); i++) {
    JsonNode *item = sl_json_item(list, i);
    if (sl_json_is_number(item) && n < 2)
      numbers[n++] = json_node_get_double(item);
    else if (JSON_NODE_HOLDS_ARRAY(item))
      add_positions(self, item);
  }
  if (n == 2)
    g_array_append_vals(self->positions, &(SlPosition){numbers[0], numbers[1]}, 1);
}

static void
add_feature(const Reader *self, JsonNode *network, JsonNode *item)
{
  const guint *counts = sl_collector_layer(self->collector, self->list)->counts;
  JsonObjectIter members;
  const char *key = NULL;
  JsonNode *value = NULL;

  sl_collector_feature(self->collector,
                       1 + counts[SL_SHAPE_NONE] + counts[SL_SHAPE_LINE] + counts[SL_SHAPE_POINT]);
  add_cell(self, "network.id", sl_json_member(network, "id"));
  json_object_iter_init_ordered(&members, json_node_get_object(item));
  while (json_object_iter_next_ordered(&members, &key, &value)) {
    g_autofree char *heading = g_strdup_printf("%s/0/%s", self->list, key);
    if (g_str_equal(key, "supportingInfrastructure"))
      add_cell(self, "supportingInfrastructure.type", sl_json_member(value, "type"));
    else if (!g_str_equal(key, self->geometry))
      add_cell(self, heading, value);
  }
  g_array_set_size(self->positions, 0);
  add_positions(self, sl_json_member(sl_json_member(item, self->geometry), "coordinates"));

  const guint n = self->positions->len;
  sl_collector_shape(self->collector,
                     n == 0   ? SL_SHAPE_NONE
                     : n == 1 ? SL_SHAPE_POINT
                              : SL_SHAPE_LINE,
                     n ? &g_array_index(self->positions, SlPosition, 0) : NULL, n);
}

static void
add_network(Reader *self, JsonNode *network)
{
  static const char *const lists[][2] = {{"spans", "route"}, {"nodes", "location"}};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
    JsonNode *items = sl_json_member(network, lists[i][0]);

    self->list = lists[i][0];
    self->geometry = lists[i][1];
    for (guint j = 0; j < sl_json_count(items); j++)
      if (JSON_NODE_HOLDS_OBJECT(sl_json_item(items, j)))
        add_feature(self, network, sl_json_item(items, j));
  }
}

gboolean
sl_read_open_fibre(SlCollector *collector, GBytes *text, GError **error)
{
  g_autoptr(JsonParser) parser =
      sl_json_parse(g_bytes_get_data(text, NULL), g_bytes_get_size(text), error);
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  Reader self = {collector, .positions = positions};

  if (!parser) {
    g_prefix_error(error, "%s:", collector->set->name);
    return FALSE;
  }

  JsonNode *networks = sl_json_member(json_parser_get_root(parser), "networks");
  for (guint i = 0; i < sl_json_count(networks); i++)
    add_network(&self, sl_json_item(networks, i));
  add_network(&self, json_parser_get_root(parser));
  return sl_collector_goes_on(collector, error);
}
