/* Reads a project file by walking the field table. */
#include "document/encoding.h"
#include "document/format.h"
#include "document/json-scan.h"
#include "document/json-tree.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#define VERSION_KEY "strikeline"
#define MOST_WARNINGS 50

/* One step of the way from the root to a value. It is spelt out only for a message. */
typedef struct Path {
  const struct Path *parent;
  const char *key; /* NULL for an item of a list */
  guint index;
} Path;

typedef struct {
  const char *name;
  GBytes *text;
  GPtrArray *warnings;
  guint n_warnings;
  GError **error;
  GHashTable *ids[SL_MAX_KINDS]; /* the records of the list of each kind that was read last */
} Reader;

static void
spell_path(GString *out, const Path *path)
{
  if (!path)
    return;
  spell_path(out, path->parent);
  if (path->key)
    g_string_append_printf(out, out->len ? ".%s" : "%s", path->key);
  else
    g_string_append_printf(out, "[%u]", path->index);
}

G_GNUC_PRINTF(3, 4)
static gboolean
fail(Reader *reader, const Path *path, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autoptr(GString) spelt = g_string_new(NULL);
  spell_path(spelt, path);
  g_autofree char *place = sl_json_locate(g_bytes_get_data(reader->text, NULL),
                                          g_bytes_get_size(reader->text), spelt->str);
  g_set_error(reader->error, SL_ERROR, SL_ERROR_INVALID, "%s:%s: %s%s%s", reader->name, place,
              spelt->str, path ? ": " : "", cause);
  return FALSE;
}

static gboolean
holds_number(JsonNode *node)
{
  return sl_json_holds(node, G_TYPE_DOUBLE) || sl_json_holds(node, G_TYPE_INT64);
}

static gboolean
wrong_type(Reader *reader, const Path *path, JsonNode *node, const char *wanted)
{
  const char *found = _("a number");

  if (sl_json_holds(node, G_TYPE_STRING)) {
    g_autofree char *shown = sl_text_excerpt(json_node_get_string(node));
    return fail(reader, path, _("expected %s, but found the text “%s”"), wanted, shown);
  }
  if (JSON_NODE_HOLDS_OBJECT(node))
    found = _("an object");
  else if (JSON_NODE_HOLDS_ARRAY(node))
    found = _("a list");
  else if (JSON_NODE_HOLDS_NULL(node))
    found = "null";
  else if (sl_json_holds(node, G_TYPE_BOOLEAN))
    found = _("true or false");
  return fail(reader, path, _("expected %s, but found %s"), wanted, found);
}

static void
keep_unknown(Reader *reader, SlRecord *record, const Path *path, const char *key, JsonNode *node)
{
  g_autoptr(GString) json = g_string_new(NULL);

  sl_json_write_node(&SL_JSON_WRITER(json, FALSE), node);
  sl_record_keep_unknown_key(record, key, json->str);
  if (!reader->warnings || ++reader->n_warnings > MOST_WARNINGS)
    return;

  g_autoptr(GString) spelt = g_string_new(NULL);
  g_autofree char *shown = sl_text_excerpt(key);
  spell_path(spelt, path);

  const char *nearest = sl_schema_nearest_key(record->kind, key);
  g_autofree char *hint =
      nearest ? g_strdup_printf(_(". The nearest known key is “%s”"), nearest) : NULL;
  g_ptr_array_add(
      reader->warnings,
      g_strdup_printf(_("%s: %s%sthe key “%s” is not known, and is kept but not used%s"),
                      reader->name, spelt->str, path ? ": " : "", shown, hint ? hint : ""));
}

static gboolean
read_number(Reader *reader, const Path *path, const SlField *field, JsonNode *node, SlValue *value)
{
  g_autoptr(GError) cause = NULL;

  if (!holds_number(node))
    return wrong_type(reader, path, node, _("a number"));
  *value = SL_VALUE_NUMBER(json_node_get_double(node) + 0.0); /* no negative zero */
  return sl_field_check_number(field, value->number, &cause) ||
         fail(reader, path, "%s", cause->message);
}

static gboolean
read_choice(Reader *reader, const Path *path, const SlField *field, JsonNode *node, int *choice)
{
  g_autoptr(GError) cause = NULL;

  if (!sl_json_holds(node, G_TYPE_STRING)) {
    g_autofree char *wanted = g_strdup_printf(_("a name such as “%s”"), field->choices[0].name);
    return wrong_type(reader, path, node, wanted);
  }
  return sl_field_find_choice(field, json_node_get_string(node), choice, &cause) ||
         fail(reader, path, "%s", cause->message);
}

static gboolean
read_methods(Reader *reader, const Path *path, const SlField *field, JsonNode *node, SlValue *value)
{
  if (!JSON_NODE_HOLDS_ARRAY(node))
    return wrong_type(reader, path, node, _("a list"));

  const guint n_items = sl_json_count(node);
  if (n_items == 0)
    return fail(reader, path, "%s", _("the list needs at least one entry"));
  for (guint i = 0; i < n_items; i++) {
    int method = 0;
    if (!read_choice(reader, &(Path){path, NULL, i}, field, sl_json_item(node, i), &method))
      return FALSE;
    value->choice |= 1 << method;
  }
  return TRUE;
}

static gboolean
read_position(Reader *reader, const Path *path, JsonNode *node, GArray *positions)
{
  JsonArray *pair = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;

  if (!pair || json_array_get_length(pair) != 2 || !holds_number(json_array_get_element(pair, 0)) ||
      !holds_number(json_array_get_element(pair, 1)))
    return fail(reader, path, "%s", _("a position is two numbers: [longitude, latitude]"));

  const SlPosition position = {json_array_get_double_element(pair, 0),
                               json_array_get_double_element(pair, 1)};
  if (fabs(position.longitude) > 180 || fabs(position.latitude) > 90)
    return fail(reader, path, "%s",
                _("a longitude is within ±180 and a latitude within ±90, in that order"));
  g_array_append_vals(positions, &position, 1);
  return TRUE;
}

static gboolean
read_positions(Reader *reader, const Path *path, const SlField *field, JsonNode *node,
               SlValue *value)
{
  value->positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  if (field->type == SL_FIELD_POSITION)
    return read_position(reader, path, node, value->positions);
  if (!JSON_NODE_HOLDS_ARRAY(node))
    return wrong_type(reader, path, node, _("a list"));

  const guint n_items = sl_json_count(node);
  for (guint i = 0; i < n_items; i++)
    if (!read_position(reader, &(Path){path, NULL, i}, sl_json_item(node, i), value->positions))
      return FALSE;
  return TRUE;
}

static gboolean
read_reference(Reader *reader, const Path *path, const SlField *field, JsonNode *node,
               SlValue *value)
{
  GHashTable *targets = reader->ids[field->target];

  if (!sl_json_holds(node, G_TYPE_STRING))
    return wrong_type(reader, path, node, _("an id in quotes"));
  value->record = targets ? g_hash_table_lookup(targets, json_node_get_string(node)) : NULL;
  if (value->record)
    return TRUE;

  g_autofree char *shown = sl_text_excerpt(json_node_get_string(node));
  if (field->target == SL_KIND_CABLE)
    return fail(reader, path, _("there is no cable with the id “%s”"), shown);
  return fail(reader, path, _("this alternative has no node with the id “%s”"), shown);
}

static gboolean read_record(Reader *reader, const Path *path, SlRecord *record, JsonNode *node);

static gboolean
read_value(Reader *reader, const Path *path, const SlField *field, JsonNode *node, SlValue *value)
{
  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    if (!sl_json_holds(node, G_TYPE_STRING))
      return wrong_type(reader, path, node, _("text in quotes"));
    value->text = json_node_dup_string(node);
    return field->type == SL_FIELD_TEXT || *value->text ||
           fail(reader, path, "%s", _("an id cannot be empty"));
  case SL_FIELD_NUMBER:
  case SL_FIELD_INTEGER:
    return read_number(reader, path, field, node, value);
  case SL_FIELD_BOOLEAN:
    if (!sl_json_holds(node, G_TYPE_BOOLEAN))
      return wrong_type(reader, path, node, _("true or false"));
    value->number = json_node_get_boolean(node);
    return TRUE;
  case SL_FIELD_FACTOR:
    if (holds_number(node))
      return read_number(reader, path, field, node, value);
    G_GNUC_FALLTHROUGH;
  case SL_FIELD_ENUM:
    return read_choice(reader, path, field, node, &value->choice);
  case SL_FIELD_METHODS:
    return read_methods(reader, path, field, node, value);
  case SL_FIELD_POSITION:
  case SL_FIELD_PATH:
    return read_positions(reader, path, field, node, value);
  case SL_FIELD_REFERENCE:
    return read_reference(reader, path, field, node, value);
  case SL_FIELD_CHILD:
    value->record = sl_record_new(field->target);
    return read_record(reader, path, value->record, node);
  case SL_FIELD_LIST:
    break;
  }
  g_assert_not_reached();
}

static gboolean
read_list(Reader *reader, const Path *path, SlRecord *record, const SlField *field, JsonNode *node)
{
  if (!JSON_NODE_HOLDS_ARRAY(node))
    return wrong_type(reader, path, node, _("a list"));

  const guint n_items = sl_json_count(node);
  if (n_items > field->max_items)
    return fail(reader, path, _("the list is longer than the limit of %u"), field->max_items);
  if (n_items == 0 && (field->flags & SL_FIELD_REQUIRED))
    return fail(reader, path, "%s", _("the list needs at least one entry"));

  /* Where a list that is left out would be guessed at, an empty one says that there are none. */
  if (n_items == 0 && field->guess)
    sl_record_set(record, field, (SlValue){.given = TRUE});

  GHashTable *ids = reader->ids[field->target];
  for (guint i = 0; i < n_items; i++) {
    const Path item_path = {path, NULL, i};
    SlRecord *item = sl_record_new(field->target);

    sl_record_append(record, field, item);
    if (!read_record(reader, &item_path, item, sl_json_item(node, i)))
      return FALSE;
    if (ids && sl_record_id(item) && !g_hash_table_insert(ids, (char *)sl_record_id(item), item)) {
      g_autofree char *shown = sl_text_excerpt(sl_record_id(item));
      return fail(reader, &item_path, _("the id “%s” is repeated"), shown);
    }
  }
  return TRUE;
}

static gboolean
missing(Reader *reader, const Path *path, const SlRecord *record, const SlField *field)
{
  for (guint i = 0; record->unknown_keys && i < record->unknown_keys->len; i++) {
    const char *key = g_array_index(record->unknown_keys, SlUnknownKey, i).key;
    if (g_strcmp0(sl_schema_nearest_key(record->kind, key), field->key) == 0) {
      g_autofree char *shown = sl_text_excerpt(key);
      return fail(reader, path, _("“%s” is missing. Is “%s” a slip for it?"), field->key, shown);
    }
  }
  return fail(reader, path, _("“%s” is missing"), field->key);
}

static gboolean
read_field(Reader *reader, const Path *path, SlRecord *record, const SlField *field, JsonNode *node)
{
  SlValue value = {.given = TRUE};

  if (field->type == SL_FIELD_LIST)
    return read_list(reader, path, record, field, node);
  if (!read_value(reader, path, field, node, &value)) {
    sl_value_clear(&value, field);
    return FALSE;
  }
  sl_record_set(record, field, value);
  return TRUE;
}

typedef struct {
  const char *key; /* as the file spells it */
  JsonNode *node;
} Member;

static gboolean
sort_members(Reader *reader, const Path *path, SlRecord *record, JsonObject *object,
             Member *members)
{
  JsonObjectIter all;
  Member member;

  json_object_iter_init_ordered(&all, object);
  while (json_object_iter_next_ordered(&all, &member.key, &member.node)) {
    const SlField *field = sl_schema_find(record->kind, member.key);
    if (!field) {
      if (record->kind != SL_KIND_PROJECT || g_ascii_strcasecmp(member.key, VERSION_KEY) != 0)
        keep_unknown(reader, record, path, member.key, member.node);
      continue;
    }
    Member *place = &members[field - sl_schema(record->kind)->fields];
    if (place->key)
      return fail(reader, &(Path){path, member.key}, _("the key “%s” is repeated"), field->key);
    *place = member;
  }
  return TRUE;
}

/* Fields are read in the table's order, which puts cables and nodes before what refers to them. */
static gboolean
read_record(Reader *reader, const Path *path, SlRecord *record, JsonNode *node)
{
  const SlSchema *schema = sl_schema(record->kind);
  Member members[SL_MAX_FIELDS];

  memset(members, 0, schema->n_fields * sizeof(Member));

  if (!JSON_NODE_HOLDS_OBJECT(node))
    return wrong_type(reader, path, node, _("an object"));
  if (!sort_members(reader, path, record, json_node_get_object(node), members))
    return FALSE;

  for (guint i = 0; i < schema->n_fields; i++) {
    const SlField *field = &schema->fields[i];
    const gboolean is_absent = !members[i].node || JSON_NODE_HOLDS_NULL(members[i].node);

    if (field->type == SL_FIELD_LIST && reader->ids[field->target])
      g_hash_table_remove_all(reader->ids[field->target]);
    if (is_absent && (field->flags & SL_FIELD_REQUIRED))
      return missing(reader, path, record, field);
    if (!is_absent &&
        !read_field(reader, &(Path){path, members[i].key}, record, field, members[i].node))
      return FALSE;
  }
  if (record->kind == SL_KIND_SECTION && ((SlSection *)record)->from == ((SlSection *)record)->to)
    return fail(reader, path, "%s", _("a section cannot start and end at the same node"));
  return TRUE;
}

/* Comes first: a newer file may differ in any other way. */
static gboolean
check_version(Reader *reader, JsonNode *root)
{
  JsonObjectIter all;
  Member member;
  gboolean is_found = FALSE;

  if (JSON_NODE_HOLDS_OBJECT(root))
    json_object_iter_init(&all, json_node_get_object(root));
  while (JSON_NODE_HOLDS_OBJECT(root) && json_object_iter_next(&all, &member.key, &member.node)) {
    const Path path = {NULL, member.key};
    if (g_ascii_strcasecmp(member.key, VERSION_KEY) != 0)
      continue;
    if (is_found)
      return fail(reader, &path, _("the key “%s” is repeated"), VERSION_KEY);
    if (!holds_number(member.node))
      return wrong_type(reader, &path, member.node, _("the format’s version number"));

    const double version = json_node_get_double(member.node);
    if (version > SL_FORMAT_VERSION)
      return fail(reader, &path,
                  _("format version %s is newer than this program, which reads up to %d. Update "
                    "Strikeline"),
                  sl_number_exact(version).text, SL_FORMAT_VERSION);
    if (version != SL_FORMAT_VERSION)
      return fail(reader, &path, _("there is no format version %s"), sl_number_exact(version).text);
    is_found = TRUE;
  }
  return is_found || fail(reader, NULL, "%s",
                          _("this is not a Strikeline project: the key “strikeline” with the "
                            "format version is missing"));
}

static SlProject *
read_project(Reader *reader, JsonNode *root)
{
  g_autoptr(SlProject) project = sl_project_new();

  for (SlKind kind = 0; kind < sl_count_kinds(); kind++)
    reader->ids[kind] = g_hash_table_new(g_str_hash, g_str_equal);
  const gboolean is_read =
      check_version(reader, root) && read_record(reader, NULL, &project->record, root);
  for (SlKind kind = 0; kind < sl_count_kinds(); kind++)
    g_hash_table_unref(reader->ids[kind]);

  if (reader->n_warnings > MOST_WARNINGS)
    g_ptr_array_add(reader->warnings,
                    g_strdup_printf(_("%s: further keys that are not known: %u"), reader->name,
                                    reader->n_warnings - MOST_WARNINGS));
  return is_read ? g_steal_pointer(&project) : NULL;
}

SlProject *
sl_project_parse(GBytes *bytes, const char *name, GPtrArray *warnings, GError **error)
{
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = sl_decode_text(bytes, &is_guessed, error);

  if (!text) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  gsize length = 0;
  const char *json = g_bytes_get_data(text, &length);
  g_autoptr(JsonParser) parser = sl_json_parse(json, length, error);
  if (!parser) {
    g_prefix_error(error, "%s:", name);
    return NULL;
  }
  if (is_guessed && warnings)
    g_ptr_array_add(warnings, g_strdup_printf(_("%s: the file is not UTF-8, and was read as "
                                                "Windows-1252. Check the accents in its text"),
                                              name));

  Reader reader = {name, text, warnings, .error = error};
  return read_project(&reader, json_parser_get_root(parser));
}

gboolean
sl_list_parse(SlRecord *record, const SlField *list, const char *json, GError **error)
{
  g_autoptr(GBytes) text = g_bytes_new_static(json, strlen(json));
  g_autoptr(JsonParser) parser = sl_json_parse(json, strlen(json), error);
  Reader reader = {list->key, text, .error = error};

  return parser && read_list(&reader, NULL, record, list, json_parser_get_root(parser));
}
