#include "document/format.h"
#include "fuzz/mutate.h"
#include "model/path.h"
#include "support/generate.h"
#include "support/support.h"

static void
collect(SlRecord *record, GPtrArray *all)
{
  const SlSchema *schema = sl_schema(record->kind);

  g_ptr_array_add(all, record);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type == SL_FIELD_CHILD && sl_record_target(record, field))
      collect(sl_record_target(record, field), all);
    for (guint i = 0; field->type == SL_FIELD_LIST && i < sl_record_list(record, field)->len; i++)
      collect(sl_record_list(record, field)->pdata[i], all);
  }
}

/* Mostly near each other, and some at a pole, on the antimeridian or at the same spot. */
static GArray *
random_positions(GRand *random, guint n)
{
  static const SlPosition centres[] = {{7, 45},  {7, 45},      {7, 45},  {0, 0},
                                       {180, 0}, {-180, -0.1}, {10, 90}, {-173, -45}};
  GArray *positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));

  for (guint i = 0; i < n; i++) {
    SlPosition at = centres[below(random, G_N_ELEMENTS(centres))];
    const double reach = below(random, 4) ? pow(0.1, below(random, 9)) : 0;

    at.longitude -= copysign(g_rand_double(random) * reach, at.longitude);
    at.latitude -= copysign(g_rand_double(random) * reach, at.latitude);
    g_array_append_val(positions, at);
  }
  return positions;
}

static const char *
random_text(GRand *random)
{
  static const char *const texts[] = {"",
                                      " ",
                                      "a\nb\r\nc\t",
                                      "\x01\x1b[31m\x7f",
                                      "\uFFFE\uFFFF",
                                      "\u202Eab", // NOLINT(misc-misleading-bidirectional)
                                      "\u2069x",
                                      "ไทย हिन्दी",
                                      "\U0001F329\u200D",
                                      "<b>&amp;]]>",
                                      "%s%n{0}",
                                      "'\"\\",
                                      "=A1+1",
                                      "1,500",
                                      "n1",
                                      "Total",
                                      "2026-12-25",
                                      "12:30",
                                      "007",
                                      "[1]",
                                      "true",
                                      " n2",
                                      "_x005F_",
                                      "1e3",
                                      "n/a",
                                      "_x000A_",
                                      "e\u0301\u0301",
                                      "\u2028\xC2\x85"};
  return texts[below(random, G_N_ELEMENTS(texts))];
}

static SlRecord *
any_target(GRand *random, const SlRecord *record, const SlField *field)
{
  const GPtrArray *list =
      field->target == SL_KIND_CABLE
          ? sl_project_of(record)->cables
          : ((const SlAlternative *)sl_record_ancestor(record, SL_KIND_ALTERNATIVE))->nodes;
  return list->len ? list->pdata[below(random, list->len)] : NULL;
}

/* What is removed goes to @removed, since a section may still refer to it. */
static void
change_list(GRand *random, SlRecord *record, const SlField *field, GPtrArray *removed)
{
  const GPtrArray *list = sl_record_list(record, field);
  const SlField *id = sl_schema_find(field->target, "id");

  if (list->len > 0 && below(random, 4) == 0) {
    g_ptr_array_add(removed, sl_record_steal(record, field, below(random, list->len)));
    return;
  }

  SlRecord *item = list->len > 0 && (id || below(random, 2))
                       ? sl_record_copy(list->pdata[below(random, list->len)])
                       : random_record(random, field->target, PLAUSIBLE);
  g_autofree char *fresh = id ? sl_list_fresh_id(list, "x") : NULL;
  if (id)
    sl_record_set(item, id, SL_VALUE_TEXT(fresh));
  sl_record_append(record, field, item);
}

static void
change_field(GRand *random, SlRecord *record, const SlField *field, GPtrArray *removed)
{
  if (field->flags & SL_FIELD_ALWAYS)
    return;
  if (field->type == SL_FIELD_LIST)
    change_list(random, record, field, removed);
  else if (field->type == SL_FIELD_REFERENCE && any_target(random, record, field))
    sl_record_set(record, field, SL_VALUE_RECORD(any_target(random, record, field)));
  else if (field->type == SL_FIELD_ID || (field->type == SL_FIELD_TEXT && below(random, 2)))
    sl_record_set(record, field, SL_VALUE_TEXT(random_text(random)));
  else if (!(field->flags & SL_FIELD_REQUIRED) && below(random, 5) == 0)
    sl_record_set(record, field, SL_VALUE_UNSET);
  else if (field->type == SL_FIELD_POSITION || field->type == SL_FIELD_PATH)
    sl_record_set(record, field,
                  SL_VALUE_POSITIONS(random_positions(
                      random, field->type == SL_FIELD_PATH ? 2 + below(random, 3) : 1)));
  else if (field->type == SL_FIELD_METHODS)
    sl_record_set(record, field, SL_VALUE_CHOICE(1 + below(random, SL_ALL_METHODS)));
  else if (field->type != SL_FIELD_REFERENCE)
    sl_record_set(record, field,
                  random_value(random, field, below(random, 3) ? PLAUSIBLE : EXTREME));
}

/* Without the indentation, more of a project fits within the fuzzer's limit. */
static char *
on_one_line(const SlProject *project)
{
  g_autoptr(GBytes) bytes = sl_project_serialize(project);
  const char *text = g_bytes_get_data(bytes, NULL);
  GString *line = g_string_new(NULL);
  gboolean is_indent = FALSE;

  for (gsize i = 0; i < g_bytes_get_size(bytes); i++) {
    is_indent = text[i] == '\n' || (is_indent && text[i] == ' ');
    if (!is_indent)
      g_string_append_c(line, text[i]);
  }
  return g_string_free(line, FALSE);
}

char *
mutate_project(GRand *random, const char *text)
{
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GPtrArray) removed = g_ptr_array_new_with_free_func((GDestroyNotify)sl_record_free);
  g_autoptr(SlProject) project =
      below(random, 200) ? sl_project_parse(bytes, "input", NULL, NULL)
                         : random_project(random, 4, below(random, 2) ? PLAUSIBLE : EXTREME);

  for (guint n = 1 + below(random, 4); project && n > 0; n--) {
    g_autoptr(GPtrArray) records = g_ptr_array_new();
    collect(&project->record, records);

    SlRecord *record = records->pdata[below(random, records->len)];
    const SlSchema *schema = sl_schema(record->kind);
    if (schema->n_fields > 0)
      change_field(random, record, &schema->fields[below(random, schema->n_fields)], removed);
  }
  return project ? on_one_line(project) : NULL;
}
