#include "formats/flat.h"

#include "document/edit.h"
#include "document/format.h"
#include "formats/words/words.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

static void
list_fields(GArray *all, SlKind kind, const SlFlatField *parent)
{
  const SlSchema *schema = sl_schema(kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type == SL_FIELD_PATH || field->type == SL_FIELD_POSITION ||
        (parent && field == sl_field_lead(parent->field)))
      continue;

    SlFlatField flat = parent ? *parent : (SlFlatField){0};
    flat.key = parent ? g_strconcat(parent->key, "_", field->key, NULL) : g_strdup(field->key);
    flat.words = sl_words_fold(flat.key);
    flat.label_words = sl_words_fold(field->label);
    flat.field = flat.path[flat.depth++] = field;
    g_array_append_vals(all, &flat, 1);
    if (field->type == SL_FIELD_CHILD)
      list_fields(all, field->target, &flat);
  }
}

const SlFlatField *
sl_flat_fields(SlKind kind)
{
  static GArray *lists[SL_MAX_KINDS];

  if (g_once_init_enter(&lists[kind])) {
    GArray *all = g_array_new(TRUE, FALSE, sizeof(SlFlatField));
    list_fields(all, kind, NULL);
    g_once_init_leave(&lists[kind], all);
  }
  return &g_array_index(lists[kind], SlFlatField, 0);
}

const SlFlatField *
sl_flat_find(SlKind kind, const char *key)
{
  for (const SlFlatField *flat = sl_flat_fields(kind); key && flat->key; flat++)
    if (g_str_equal(flat->key, key))
      return flat;
  return NULL;
}

gboolean
sl_flat_is_number(const SlFlatField *flat)
{
  return flat->field->type == SL_FIELD_NUMBER || flat->field->type == SL_FIELD_INTEGER;
}

static char *
spell(const SlRecord *record, const SlField *field)
{
  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    return g_strdup(sl_record_text(record, field));
  case SL_FIELD_BOOLEAN:
    return g_strdup(sl_record_number(record, field) != 0 ? "true" : "false");
  case SL_FIELD_REFERENCE:
    return g_strdup(sl_record_id(sl_record_target(record, field)));
  case SL_FIELD_CHILD:
    return sl_field_lead(field) ? spell(sl_record_target(record, field), sl_field_lead(field))
                                : g_strdup("true");
  default: {
    const SlValue value = sl_record_get(record, field);
    return g_strdup(field->choices && value.choice != SL_NO_CHOICE
                        ? field->choices[value.choice].name
                        : sl_number_exact(value.number).text);
  }
  }
}

char *
sl_flat_get(const SlRecord *element, const SlFlatField *flat)
{
  for (guint i = 0; element && i + 1 < flat->depth; i++)
    element = sl_record_target(element, flat->path[i]);
  if (!element)
    return NULL;

  const gboolean is_given = sl_record_is_given(element, flat->field);
  if (flat->field->type != SL_FIELD_LIST)
    return is_given ? spell(element, flat->field) : NULL;
  /* A list that is given and empty says that there are none. */
  return is_given || sl_record_list(element, flat->field)->len > 0
             ? sl_list_serialize(element, flat->field)
             : NULL;
}

static SlRecord *
make_parts(SlRecord *record, const SlFlatField *flat, guint depth)
{
  for (guint i = 0; i < depth; i++) {
    if (!sl_record_target(record, flat->path[i]))
      sl_record_set(record, flat->path[i],
                    SL_VALUE_RECORD(sl_record_new_filled(flat->path[i]->target)));
    record = sl_record_target(record, flat->path[i]);
  }
  return record;
}

gboolean
sl_flat_set_number(SlRecord *element, const SlFlatField *flat, double number, GError **error)
{
  if (!sl_field_check_number(flat->field, number, error))
    return FALSE;
  sl_record_set(make_parts(element, flat, flat->depth - 1), flat->field, SL_VALUE_NUMBER(number));
  return TRUE;
}

/* By its name in files, or by its label. */
static gboolean
set_choice(SlRecord *record, const SlField *field, const char *text, GError **error)
{
  g_autofree char *folded = sl_words_fold(text);
  int choice = 0;

  for (; field->choices[choice].name; choice++) {
    g_autofree char *label = sl_words_fold(field->choices[choice].label),
                    *translated = sl_words_fold(_(field->choices[choice].label));
    if (g_str_equal(folded, label) || g_str_equal(folded, translated))
      break;
  }
  if (!sl_field_find_choice(field, text, &choice, NULL) && !field->choices[choice].name)
    return sl_field_find_choice(field, text, &choice, error);
  sl_record_set(record, field, SL_VALUE_CHOICE(choice));
  return TRUE;
}

/* "2 shield wires" and "shield wire" too. */
static gboolean
set_lead(SlRecord *part, const SlField *lead, const char *text, GError **error)
{
  g_autofree char *folded = sl_words_fold(text);
  const SlField *wires = sl_schema_find(part->kind, "wires");
  char *rest = folded;
  const double count = g_ascii_isdigit(folded[1]) ? g_ascii_strtod(folded, &rest) : NAN;

  if (!wires || !(g_str_equal(rest, " shield wire ") || g_str_equal(rest, " shield wires ")))
    return set_choice(part, lead, text, error);
  if (!isnan(count) && !sl_field_check_number(wires, count, error))
    return FALSE;
  sl_record_set(part, lead, SL_VALUE_CHOICE(SL_SHIELD_WIRES));
  if (!isnan(count))
    sl_record_set(part, wires, SL_VALUE_NUMBER(count));
  return TRUE;
}

gboolean
sl_flat_set_text(SlRecord *element, const SlFlatField *flat, const char *text, GError **error)
{
  const SlField *field = flat->field, *lead = sl_field_lead(field);
  const gboolean is_switch = field->type == SL_FIELD_BOOLEAN || field->type == SL_FIELD_CHILD;
  const int truth = is_switch ? sl_truth_of(text) : SL_NO_CHOICE;
  char *end = NULL;

  if (field->type == SL_FIELD_CHILD && truth == FALSE)
    return TRUE;
  if (lead)
    return set_lead(make_parts(element, flat, flat->depth), lead, text, error);
  if (is_switch && truth == SL_NO_CHOICE) {
    g_autofree char *shown = sl_text_excerpt(text);
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("“%s” is neither yes nor no"), shown);
    return FALSE;
  }
  if (field->type == SL_FIELD_FACTOR && isfinite(g_ascii_strtod(text, &end)) && !*end)
    return sl_flat_set_number(element, flat, g_ascii_strtod(text, NULL), error);

  SlRecord *record = make_parts(element, flat, flat->depth - (field->type != SL_FIELD_CHILD));
  if (field->type == SL_FIELD_LIST)
    return sl_list_parse(record, field, text, error);
  if (field->choices)
    return set_choice(record, field, text, error);
  if (field->type != SL_FIELD_CHILD)
    sl_record_set(record, field, is_switch ? SL_VALUE_NUMBER(truth) : SL_VALUE_TEXT(text));
  return TRUE;
}
