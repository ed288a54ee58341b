#include "model/record.h"

#include <math.h>

#define MEMBER(Type, record, field) G_STRUCT_MEMBER(Type, record, (field)->offset)

static guint64
field_bit(const SlRecord *record, const SlField *field)
{
  return G_GUINT64_CONSTANT(1) << (field - sl_schema(record->kind)->fields);
}

static SlValue
default_value(const SlField *field)
{
  const gboolean is_index = field->type == SL_FIELD_ENUM || field->type == SL_FIELD_FACTOR ||
                            field->type == SL_FIELD_METHODS;
  if (is_index)
    return (SlValue){.choice = (int)field->fallback};
  return (SlValue){.number = field->fallback};
}

/* The content, borrowed. */
static SlValue
peek(const SlRecord *record, const SlField *field)
{
  SlValue value = {.given = sl_record_is_given(record, field)};

  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    value.text = MEMBER(char *, record, field);
    break;
  case SL_FIELD_NUMBER:
    value.number = MEMBER(double, record, field);
    break;
  case SL_FIELD_INTEGER:
  case SL_FIELD_BOOLEAN:
    value.number = MEMBER(int, record, field);
    break;
  case SL_FIELD_ENUM:
  case SL_FIELD_METHODS:
    value.choice = MEMBER(int, record, field);
    break;
  case SL_FIELD_FACTOR:
    value.number = MEMBER(SlFactor, record, field).value;
    value.choice = MEMBER(SlFactor, record, field).choice;
    break;
  case SL_FIELD_POSITION:
  case SL_FIELD_PATH:
    value.positions = MEMBER(GArray *, record, field);
    break;
  case SL_FIELD_REFERENCE:
  case SL_FIELD_CHILD:
    value.record = MEMBER(SlRecord *, record, field);
    break;
  case SL_FIELD_LIST:
    break;
  }
  return value;
}

/* Overwrites the content without freeing it. */
static void
poke(SlRecord *record, const SlField *field, SlValue value)
{
  if (value.given)
    record->given |= field_bit(record, field);
  else
    record->given &= ~field_bit(record, field);
  if (!value.given && field->type != SL_FIELD_CHILD)
    value = default_value(field);

  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    MEMBER(char *, record, field) = value.text;
    break;
  case SL_FIELD_NUMBER:
    MEMBER(double, record, field) = value.number;
    break;
  case SL_FIELD_INTEGER:
  case SL_FIELD_BOOLEAN:
    MEMBER(int, record, field) = (int)value.number;
    break;
  case SL_FIELD_ENUM:
  case SL_FIELD_METHODS:
    MEMBER(int, record, field) = value.choice;
    break;
  case SL_FIELD_FACTOR:
    if (value.choice != SL_NO_CHOICE)
      value.number = field->choices[value.choice].factor;
    MEMBER(SlFactor, record, field) = (SlFactor){value.number, value.choice};
    break;
  case SL_FIELD_POSITION:
  case SL_FIELD_PATH:
    MEMBER(GArray *, record, field) = value.positions;
    break;
  case SL_FIELD_CHILD:
    if (!value.record && (field->flags & SL_FIELD_ALWAYS))
      value.record = sl_record_new(field->target);
    if (value.record)
      value.record->parent = record;
    G_GNUC_FALLTHROUGH;
  case SL_FIELD_REFERENCE:
    MEMBER(SlRecord *, record, field) = value.record;
    break;
  case SL_FIELD_LIST:
    break;
  }
}

SlRecord *
sl_record_new(SlKind kind)
{
  const SlSchema *schema = sl_schema(kind);
  SlRecord *record = g_malloc0(schema->size);

  record->kind = kind;
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type == SL_FIELD_LIST)
      MEMBER(GPtrArray *, record, field) =
          g_ptr_array_new_with_free_func((GDestroyNotify)sl_record_free);
    else
      poke(record, field, SL_VALUE_UNSET);
  }
  return record;
}

void
sl_record_free(SlRecord *record)
{
  if (!record)
    return;
  const SlSchema *schema = sl_schema(record->kind);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type == SL_FIELD_LIST) {
      g_ptr_array_unref(sl_record_list(record, field));
    } else if (field->type == SL_FIELD_CHILD || sl_record_is_given(record, field)) {
      SlValue value = peek(record, field);
      sl_value_clear(&value, field);
    }
  }
  g_clear_pointer(&record->unknown_keys, g_array_unref);
  g_free(record);
}

/* A copy under way: the lists that references point into come first in their schemas, so the
 * copy of a target exists by the time a reference to it is met. */
typedef struct {
  const SlRecord *original[SL_MAX_KINDS];
  SlRecord *copy[SL_MAX_KINDS];
} Copying;

static SlRecord *
copied_target(const Copying *copying, SlRecord *target)
{
  if (!target || !target->parent || copying->original[target->parent->kind] != target->parent)
    return target;
  const GPtrArray *list =
      sl_record_list(copying->copy[target->parent->kind], sl_record_holder(target));
  return list->pdata[target->index];
}

static SlRecord *copy_record(const SlRecord *record, Copying *copying);

/* @copy starts as the bytes of the original, and gets its own of what that points to. */
static void
copy_content(SlRecord *copy, const SlField *field, Copying *copying)
{
  if (field->type == SL_FIELD_LIST) {
    const GPtrArray *list = sl_record_list(copy, field);

    MEMBER(GPtrArray *, copy, field) =
        g_ptr_array_new_full(list->len, (GDestroyNotify)sl_record_free);
    for (guint i = 0; i < list->len; i++)
      sl_record_append(copy, field, copy_record(list->pdata[i], copying));
  } else if (field->type == SL_FIELD_TEXT || field->type == SL_FIELD_ID) {
    MEMBER(char *, copy, field) = g_strdup(MEMBER(char *, copy, field));
  } else if (field->type == SL_FIELD_REFERENCE) {
    MEMBER(SlRecord *, copy, field) = copied_target(copying, MEMBER(SlRecord *, copy, field));
  } else if (field->type == SL_FIELD_CHILD && MEMBER(SlRecord *, copy, field)) {
    MEMBER(SlRecord *, copy, field) = copy_record(MEMBER(SlRecord *, copy, field), copying);
    MEMBER(SlRecord *, copy, field)->parent = copy;
  } else if ((field->type == SL_FIELD_POSITION || field->type == SL_FIELD_PATH) &&
             MEMBER(GArray *, copy, field)) {
    MEMBER(GArray *, copy, field) = g_array_copy(MEMBER(GArray *, copy, field));
  }
}

static SlRecord *
copy_record(const SlRecord *record, Copying *copying)
{
  const SlSchema *schema = sl_schema(record->kind);
  SlRecord *copy = g_memdup2(record, schema->size);

  *copy = (SlRecord){record->kind, .given = record->given};
  copying->original[record->kind] = record;
  copying->copy[record->kind] = copy;
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    copy_content(copy, field, copying);
  for (guint i = 0; record->unknown_keys && i < record->unknown_keys->len; i++) {
    const SlUnknownKey *unknown = &g_array_index(record->unknown_keys, SlUnknownKey, i);
    sl_record_keep_unknown_key(copy, unknown->key, unknown->json);
  }
  return copy;
}

SlRecord *
sl_record_copy(const SlRecord *record)
{
  Copying copying = {0};
  return copy_record(record, &copying);
}

static gboolean
positions_equal(const GArray *a, const GArray *b)
{
  if (!a || !b || a->len != b->len)
    return a == b;
  for (guint i = 0; i < a->len; i++) {
    const SlPosition p = g_array_index(a, SlPosition, i), q = g_array_index(b, SlPosition, i);
    if (p.longitude != q.longitude || p.latitude != q.latitude)
      return FALSE;
  }
  return TRUE;
}

gboolean
sl_record_field_equal(const SlRecord *a, const SlRecord *b, const SlField *field)
{
  const SlValue x = peek(a, field), y = peek(b, field);

  if (field->type == SL_FIELD_LIST) {
    const GPtrArray *p = sl_record_list(a, field), *q = sl_record_list(b, field);
    gboolean equal = p->len == q->len && (p->len > 0 || x.given == y.given);
    for (guint i = 0; equal && i < p->len; i++)
      equal = sl_record_equal(p->pdata[i], q->pdata[i]);
    return equal;
  }
  if (field->type == SL_FIELD_CHILD)
    return x.record && y.record ? sl_record_equal(x.record, y.record) : x.record == y.record;
  if (!x.given || !y.given)
    return x.given == y.given;
  if (field->type == SL_FIELD_REFERENCE)
    return x.record && y.record && g_str_equal(sl_record_id(x.record), sl_record_id(y.record));
  return x.number == y.number && x.choice == y.choice && g_strcmp0(x.text, y.text) == 0 &&
         positions_equal(x.positions, y.positions);
}

gboolean
sl_record_equal(const SlRecord *a, const SlRecord *b)
{
  const SlSchema *schema = sl_schema(a->kind);
  const guint n_unknown = a->unknown_keys ? a->unknown_keys->len : 0;
  gboolean equal = a->kind == b->kind && n_unknown == (b->unknown_keys ? b->unknown_keys->len : 0);

  for (guint i = 0; equal && i < schema->n_fields; i++)
    equal = sl_record_field_equal(a, b, &schema->fields[i]);
  for (guint i = 0; equal && i < n_unknown; i++) {
    const SlUnknownKey *p = &g_array_index(a->unknown_keys, SlUnknownKey, i);
    const SlUnknownKey *q = &g_array_index(b->unknown_keys, SlUnknownKey, i);
    equal = g_str_equal(p->key, q->key) && g_str_equal(p->json, q->json);
  }
  return equal;
}

gboolean
sl_record_is_given(const SlRecord *record, const SlField *field)
{
  return (record->given & field_bit(record, field)) != 0;
}

gboolean
sl_record_applies(const SlRecord *record, const SlField *field, SlMethodSet methods)
{
  return sl_field_serves(field, methods) && (!field->applies || field->applies(record));
}

SlOrigin
sl_record_origin(const SlRecord *record, const SlField *field)
{
  if (sl_record_is_given(record, field))
    return SL_ORIGIN_GIVEN;

  switch (field->type) {
  case SL_FIELD_NUMBER:
    if (isnan(sl_record_number(record, field)))
      return SL_ORIGIN_NONE;
    break;
  case SL_FIELD_ENUM:
    if (sl_record_choice(record, field) == SL_NO_CHOICE)
      return SL_ORIGIN_NONE;
    break;
  case SL_FIELD_INTEGER:
  case SL_FIELD_BOOLEAN:
  case SL_FIELD_FACTOR:
  case SL_FIELD_METHODS:
    break;
  default:
    return SL_ORIGIN_NONE;
  }
  return field->derived_from ? SL_ORIGIN_DERIVED : SL_ORIGIN_DEFAULT;
}

double
sl_record_number(const SlRecord *record, const SlField *field)
{
  const SlValue value = peek(record, field);
  return !value.given && field->derive ? field->derive(record) : value.number;
}

int
sl_record_choice(const SlRecord *record, const SlField *field)
{
  const SlValue value = peek(record, field);

  if (!value.given && field->derive)
    return (int)field->derive(record);
  if (field->type == SL_FIELD_FACTOR && value.choice == SL_NO_CHOICE)
    for (int i = 0; field->choices[i].name; i++)
      if (field->choices[i].factor == value.number)
        return i;
  return value.choice;
}

const char *
sl_record_text(const SlRecord *record, const SlField *field)
{
  return peek(record, field).text;
}

GArray *
sl_record_positions(const SlRecord *record, const SlField *field)
{
  return peek(record, field).positions;
}

SlRecord *
sl_record_target(const SlRecord *record, const SlField *field)
{
  return peek(record, field).record;
}

GPtrArray *
sl_record_list(const SlRecord *record, const SlField *field)
{
  return MEMBER(GPtrArray *, record, field);
}

const char *
sl_record_id(const SlRecord *record)
{
  const SlField *first = sl_schema(record->kind)->fields;
  return first->type == SL_FIELD_ID ? sl_record_text(record, first) : NULL;
}

const char *
sl_record_name(const SlRecord *record)
{
  const SlField *field = sl_schema_find(record->kind, "name");
  const char *name = field ? sl_record_text(record, field) : NULL;
  return name && *name ? name : NULL;
}

SlRecord *
sl_record_ancestor(const SlRecord *record, SlKind kind)
{
  while (record && record->kind != kind)
    record = record->parent;
  return (SlRecord *)record;
}

const SlField *
sl_record_holder(const SlRecord *record)
{
  const SlSchema *schema = sl_schema(record->parent->kind);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if ((field->type == SL_FIELD_CHILD || field->type == SL_FIELD_LIST) &&
        field->target == record->kind)
      return field;
  g_assert_not_reached();
}

gboolean
sl_record_is_within(const SlRecord *record, const SlRecord *root)
{
  return record && root && sl_record_ancestor(record, root->kind) == root;
}

SlValue
sl_record_get(const SlRecord *record, const SlField *field)
{
  const SlValue value = peek(record, field);
  return sl_value_copy(&value, field);
}

void
sl_record_swap(SlRecord *record, const SlField *field, SlValue *value)
{
  const SlValue old = peek(record, field);
  if (field->type == SL_FIELD_CHILD && old.record)
    old.record->parent = NULL;
  poke(record, field, *value);
  *value = old;
}

void
sl_record_set(SlRecord *record, const SlField *field, SlValue value)
{
  sl_record_swap(record, field, &value);
  sl_value_clear(&value, field);
}

static void
renumber(GPtrArray *list, guint first)
{
  for (guint i = first; i < list->len; i++)
    ((SlRecord *)list->pdata[i])->index = i;
}

void
sl_record_insert(SlRecord *record, const SlField *list, guint index, SlRecord *item)
{
  item->parent = record;
  g_ptr_array_insert(sl_record_list(record, list), (int)index, item);
  renumber(sl_record_list(record, list), index);
}

void
sl_record_append(SlRecord *record, const SlField *list, SlRecord *item)
{
  sl_record_insert(record, list, sl_record_list(record, list)->len, item);
}

SlRecord *
sl_record_steal(SlRecord *record, const SlField *list, guint index)
{
  SlRecord *item = g_ptr_array_steal_index(sl_record_list(record, list), index);
  item->parent = NULL;
  renumber(sl_record_list(record, list), index);
  return item;
}

static void
clear_unknown_key(SlUnknownKey *unknown)
{
  g_free(unknown->key);
  g_free(unknown->json);
}

void
sl_record_keep_unknown_key(SlRecord *record, const char *key, const char *json)
{
  const SlUnknownKey unknown = {g_strdup(key), g_strdup(json)};
  if (!record->unknown_keys) {
    record->unknown_keys = g_array_new(FALSE, FALSE, sizeof(SlUnknownKey));
    g_array_set_clear_func(record->unknown_keys, (GDestroyNotify)clear_unknown_key);
  }
  g_array_append_vals(record->unknown_keys, &unknown, 1);
}

SlValue
sl_value_copy(const SlValue *value, const SlField *field)
{
  SlValue copy = *value;
  copy.text = g_strdup(value->text);
  if (value->positions)
    copy.positions = g_array_copy(value->positions);
  if (field->type == SL_FIELD_CHILD && value->record)
    copy.record = sl_record_copy(value->record);
  return copy;
}

void
sl_value_clear(SlValue *value, const SlField *field)
{
  g_free(value->text);
  g_clear_pointer(&value->positions, g_array_unref);
  if (field->type == SL_FIELD_CHILD)
    sl_record_free(value->record);
  *value = SL_VALUE_UNSET;
}

int
sl_id_compare(const char *a, const char *b)
{
  static const char digits[] = "0123456789";

  while (*a && *b) {
    const gsize run_a = strspn(a, digits), run_b = strspn(b, digits);
    if (run_a && run_b && run_a != run_b)
      return run_a < run_b ? -1 : 1;
    const gsize length = run_a && run_b ? run_a : 1;
    const int order = strncmp(a, b, length);
    if (order != 0)
      return order;
    a += length;
    b += length;
  }
  return strcmp(a, b);
}
