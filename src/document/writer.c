/* Writes a project file: indented, in the field table's order, and with only what the user set. */
#include "document/format.h"
#include "document/json-writer.h"
#include "model/number.h"

static gboolean has_content(const SlRecord *record);

static gboolean
is_written(const SlRecord *record, const SlField *field)
{
  if (field->type == SL_FIELD_LIST)
    return sl_record_list(record, field)->len > 0 || sl_record_is_given(record, field) ||
           record->kind == SL_KIND_ALTERNATIVE;
  if (field->flags & SL_FIELD_ALWAYS)
    return sl_record_is_given(record, field) || has_content(sl_record_target(record, field));
  return sl_record_is_given(record, field);
}

static gboolean
has_content(const SlRecord *record)
{
  const SlSchema *schema = sl_schema(record->kind);
  for (guint i = 0; i < schema->n_fields; i++)
    if (is_written(record, &schema->fields[i]))
      return TRUE;
  return record->unknown_keys != NULL;
}

static gboolean
is_for_the_report(const SlField *field)
{
  return (field->type == SL_FIELD_CHILD && field->target == SL_KIND_REPORT) ||
         (field->type == SL_FIELD_BOOLEAN && g_str_equal(field->key, "in_report"));
}

static void
write_position(SlJsonWriter *writer, SlPosition position)
{
  g_autofree char *pair = g_strdup_printf("[%s, %s]", sl_number_exact(position.longitude).text,
                                          sl_number_exact(position.latitude).text);
  sl_json_raw(writer, pair);
}

static void write_members(SlJsonWriter *writer, const SlRecord *record);

static void
write_record(SlJsonWriter *writer, const SlRecord *record)
{
  sl_json_open(writer, '{');
  write_members(writer, record);
  sl_json_close(writer, '}');
  if (writer->checksum && writer->out->len > 1U << 16) {
    g_checksum_update(writer->checksum, (const guchar *)writer->out->str, (gssize)writer->out->len);
    g_string_truncate(writer->out, 0);
  }
}

static void
write_items(SlJsonWriter *writer, const SlRecord *record, const SlField *field)
{
  sl_json_open(writer, '[');
  if (field->type == SL_FIELD_LIST) {
    const GPtrArray *list = sl_record_list(record, field);
    for (guint i = 0; i < list->len; i++)
      write_record(writer, list->pdata[i]);
  } else if (field->type == SL_FIELD_PATH) {
    const GArray *path = sl_record_positions(record, field);
    for (guint i = 0; i < path->len; i++)
      write_position(writer, g_array_index(path, SlPosition, i));
  } else {
    for (SlMethodId method = 0; method < sl_count_methods(); method++)
      if (sl_record_choice(record, field) & (1 << method))
        sl_json_string(writer, field->choices[method].name);
  }
  sl_json_close(writer, ']');
}

static void
write_value(SlJsonWriter *writer, const SlRecord *record, const SlField *field)
{
  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    sl_json_string(writer, sl_record_text(record, field));
    break;
  case SL_FIELD_BOOLEAN:
    sl_json_boolean(writer, sl_record_number(record, field) != 0);
    break;
  case SL_FIELD_NUMBER:
  case SL_FIELD_INTEGER:
    sl_json_number(writer, sl_record_number(record, field));
    break;
  case SL_FIELD_FACTOR:
  case SL_FIELD_ENUM: {
    const SlValue value = sl_record_get(record, field);
    if (value.choice == SL_NO_CHOICE)
      sl_json_number(writer, value.number);
    else
      sl_json_string(writer, field->choices[value.choice].name);
    break;
  }
  case SL_FIELD_POSITION:
    write_position(writer, g_array_index(sl_record_positions(record, field), SlPosition, 0));
    break;
  case SL_FIELD_REFERENCE:
    sl_json_string(writer, sl_record_id(sl_record_target(record, field)));
    break;
  case SL_FIELD_CHILD:
    write_record(writer, sl_record_target(record, field));
    break;
  case SL_FIELD_METHODS:
  case SL_FIELD_PATH:
  case SL_FIELD_LIST:
    write_items(writer, record, field);
    break;
  }
}

static void
write_members(SlJsonWriter *writer, const SlRecord *record)
{
  const SlSchema *schema = sl_schema(record->kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if (is_written(record, field) && !(writer->checksum && is_for_the_report(field)))
      write_value(sl_json_key(writer, field->key), record, field);
  for (guint i = 0; record->unknown_keys && i < record->unknown_keys->len; i++) {
    const SlUnknownKey *unknown = &g_array_index(record->unknown_keys, SlUnknownKey, i);
    sl_json_raw(sl_json_key(writer, unknown->key), unknown->json);
  }
}

static void
write_project(SlJsonWriter *writer, const SlProject *project)
{
  sl_json_open(writer, '{');
  sl_json_number(sl_json_key(writer, "strikeline"), SL_FORMAT_VERSION);
  write_members(writer, &project->record);
  sl_json_close(writer, '}');
  g_string_append_c(writer->out, '\n');
}

GBytes *
sl_project_serialize(const SlProject *project)
{
  SlJsonWriter writer = SL_JSON_WRITER(g_string_new(NULL), TRUE);

  write_project(&writer, project);
  return g_string_free_to_bytes(writer.out);
}

char *
sl_project_digest(const SlProject *project)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  SlJsonWriter writer = SL_JSON_WRITER(text, TRUE);

  writer.checksum = checksum;
  write_project(&writer, project);
  g_checksum_update(checksum, (const guchar *)text->str, (gssize)text->len);
  return g_strdup(g_checksum_get_string(checksum));
}

char *
sl_list_serialize(const SlRecord *record, const SlField *list)
{
  SlJsonWriter writer = SL_JSON_WRITER(g_string_new(NULL), FALSE);

  write_items(&writer, record, list);
  return g_string_free(writer.out, FALSE);
}
