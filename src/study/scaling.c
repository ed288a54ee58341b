#include "study/scaling.h"

#include "model/i18n.h"

/* One value that the input scales. */
typedef struct {
  SlRecord *record;
  const SlField *field;
  SlValue original;
  double value;
} Knob;

const char *
sl_uncertain_input(guint index)
{
  const SlSchema *ranges = sl_schema(SL_KIND_RANGES);
  return 2 * index < ranges->n_fields ? ranges->fields[2 * index].varies_with : NULL;
}

/* The first field of @kind that varies with @input, or NULL. */
static const SlField *
find_varying(SlKind kind, const char *input)
{
  const SlSchema *schema = sl_schema(kind);

  for (guint i = 0; i < schema->n_fields; i++)
    if (g_strcmp0(schema->fields[i].varies_with, input) == 0)
      return &schema->fields[i];
  return NULL;
}

/* What is inherited or derived is no knob: it follows its source. */
static gboolean
is_knob(const char *input, const SlRecord *record, const SlField *field)
{
  return g_strcmp0(field->varies_with, input) == 0 &&
         (sl_record_origin(record, field) == SL_ORIGIN_GIVEN ||
          sl_record_origin(record, field) == SL_ORIGIN_DEFAULT);
}

static void
find_knobs(const char *input, SlRecord *record, GArray *knobs)
{
  const SlSchema *schema = sl_schema(record->kind);

  if (record->kind == SL_KIND_RANGES)
    return;
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type == SL_FIELD_CHILD && sl_record_target(record, field))
      find_knobs(input, sl_record_target(record, field), knobs);
    for (guint i = 0; field->type == SL_FIELD_LIST && i < sl_record_list(record, field)->len; i++)
      find_knobs(input, sl_record_list(record, field)->pdata[i], knobs);
    if (is_knob(input, record, field))
      g_array_append_vals(
          knobs,
          &(Knob){record, field, sl_record_get(record, field), sl_record_number(record, field)}, 1);
  }
}

SlScaling
sl_scaling_begin(SlProject *project, const char *input)
{
  const SlRecord *ranges = &project->study->ranges->record;
  const SlField *least = find_varying(SL_KIND_RANGES, input), *most = least + 1;
  SlScaling scaling = {input,
                       _(least->group),
                       "%",
                       100,
                       {sl_record_number(ranges, least), sl_record_number(ranges, most)},
                       INFINITY,
                       g_array_new(FALSE, FALSE, sizeof(Knob))};

  find_knobs(input, &project->record, scaling.values);

  const Knob *first = scaling.values->len ? &g_array_index(scaling.values, Knob, 0) : NULL;
  if (first && first->record->kind == SL_KIND_REGION)
    return (SlScaling){first->field->key, _(first->field->label),  first->field->unit, first->value,
                       scaling.percent,   first->field->range.max, scaling.values};
  return scaling;
}

void
sl_scaling_set(const SlScaling *scaling, double factor)
{
  for (guint i = 0; i < scaling->values->len; i++) {
    const Knob *knob = &g_array_index(scaling->values, Knob, i);
    const double value =
        knob->value * factor * (g_strcmp0(knob->field->unit, "m²") == 0 ? factor : 1);

    sl_record_set(
        knob->record, knob->field,
        (SlValue){.given = TRUE,
                  .choice = SL_NO_CHOICE,
                  .number = CLAMP(value, knob->field->range.min, knob->field->range.max)});
  }
}

void
sl_scaling_clear(SlScaling *scaling)
{
  for (guint i = 0; i < scaling->values->len; i++) {
    const Knob *knob = &g_array_index(scaling->values, Knob, i);
    sl_record_set(knob->record, knob->field, knob->original);
  }
  g_array_unref(scaling->values);
}
