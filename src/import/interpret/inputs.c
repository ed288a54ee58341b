/* The inputs that have a column of their own, such as a height or the soil; and each span's model.
 */
#include "formats/flat.h"
#include "formats/words/words.h"
#include "import/interpret/interpreter.h"
#include "model/error.h"

/* A part that is said to be absent stays so, whatever its own columns hold. */
static gboolean
is_ruled_out(const SlInterpreter *self, const SlFeature *feature, const SlFlatField *flat)
{
  for (const SlFlatField *above = flat - 1; flat->depth > 1; above--)
    if (above->depth < flat->depth)
      return sl_cell_of(self, feature, above->key) &&
             sl_truth_of(sl_text_of(self, feature, above->key)) == FALSE;
  return FALSE;
}

static gboolean
is_set_elsewhere(const SlFlatField *flat)
{
  return flat->depth == 1 &&
         ((flat->field->flags & SL_FIELD_REQUIRED) || g_str_equal(flat->key, "name"));
}

/* Who measures spans in feet measures heights so too. */
static gboolean
read_number(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell,
            const SlField *field, double *number)
{
  const gboolean is_length = g_strcmp0(field->unit, "m") == 0;
  const char *headed = sl_cell_meaning(self, cell)->unit, *unit = NULL;
  g_autofree char *digits =
      is_length ? sl_split_length_unit(cell->text, &unit) : g_strdup(cell->text);
  const gboolean is_bare = g_ascii_isdigit(cell->text[strlen(cell->text) - 1]);

  if (is_length && is_bare && !*headed)
    unit = cell->unit ? cell->unit
           : g_strcmp0(self->length_unit, "ft") == 0 &&
                   !g_str_has_suffix(sl_heading_of(self, cell), "_m")
               ? "ft"
               : NULL;
  else if (is_bare)
    unit = headed;

  const double factor = is_length && unit ? sl_length_unit_m(unit) : NAN;
  g_autofree char *text =
      g_strjoin(" ", digits, isnan(factor) && unit && *unit ? unit : NULL, NULL);
  if (!sl_cell_number(self, feature, cell, text, field->unit, number))
    return FALSE;
  *number = isnan(factor) || factor == 1 ? *number : round(*number * factor * 1e6) / 1e6;
  return TRUE;
}

static gboolean
fill_field(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell,
           SlRecord *element, const SlFlatField *flat)
{
  GError **error = self->minutes->error;
  double number = 0;

  if (!sl_flat_is_number(flat))
    return sl_flat_set_text(element, flat, cell->text, error) ||
           sl_blame(self->minutes, feature, cell);
  if (!read_number(self, feature, cell, flat->field, &number))
    return FALSE;
  return (number == 0 && g_str_equal(flat->field->key, "wires")) ||
         sl_flat_set_number(element, flat, number, error) || sl_blame(self->minutes, feature, cell);
}

/* Nobody wrote a map's "environment: forest" or "height: 0" for this program, so such a value is
 * listed and not refused. It must not leave a part, such as a protection, half made. */
static gboolean
try_field(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell,
          SlRecord *element, const SlFlatField *flat)
{
  g_autoptr(GArray) ignored = sl_decisions_new();
  g_autoptr(SlRecord) trial = sl_record_copy(element);
  g_autoptr(GError) error = NULL;
  SlInterpreter quiet = *self;

  quiet.minutes = &(SlMinutes){self->set, self->choices, ignored, .error = &error};
  if (fill_field(&quiet, feature, cell, trial, flat) ||
      (g_error_matches(error, SL_ERROR, SL_ERROR_AMBIGUOUS) && cell->type != SL_CELL_PROSE))
    return fill_field(self, feature, cell, element, flat);
  sl_list_unknown(self, cell);
  return TRUE;
}

/* In any file but an export, these have been read from words, or are the import's own to set. */
static gboolean
is_of_place(const SlFlatField *flat, const SlNode *node)
{
  return flat->depth > 1 ? flat->path[0] == SL_FIELD_OF(node, structure) && !node->structure
                         : flat->field == SL_FIELD_OF(node, structure) ||
                               flat->field == SL_FIELD_OF(node, users) ||
                               (flat->field->flags & SL_FIELD_NO_FORM);
}

/* Sets the fields of @element that have a column of their own. */
static gboolean
fill_fields(const SlInterpreter *self, const SlFeature *feature, SlRecord *element)
{
  const gboolean is_export = self->result->is_export, is_node = element->kind == SL_KIND_NODE;

  for (const SlFlatField *flat = sl_flat_fields(element->kind); flat->key; flat++) {
    if (is_set_elsewhere(flat) || !g_hash_table_contains(self->keys, flat->key) ||
        (is_node && !is_export && is_of_place(flat, (const SlNode *)element)))
      continue;

    const SlCell *cell = sl_cell_of(self, feature, flat->key);
    if (!cell || is_ruled_out(self, feature, flat))
      continue;
    if (is_export || (self->set->is_table && !is_node && !sl_is_placeholder(cell->text))) {
      if (!fill_field(self, feature, cell, element, flat))
        return FALSE;
    } else if (sl_is_placeholder(cell->text)) {
      sl_list_unknown(self, cell);
    } else if (!(is_node && (sl_says(self, cell->text, SL_TEXT_STATED).senses &
                             (SL_SAYS_ACTIVE | SL_SAYS_PASSIVE))) &&
               !try_field(self, feature, cell, element, flat)) {
      return FALSE;
    }
  }
  return TRUE;
}

/* A bare "height" is that of the structure too, such as a mast's. */
static gboolean
fill_place(const SlInterpreter *self, const SlPlace *place)
{
  SlNode *node = place->node;
  const SlCell *height = node->structure && !self->result->is_export && !self->are_poles
                             ? sl_value_of(self, place->feature, "height_m")
                             : NULL;
  const gboolean had_equipment = sl_record_is_given(&node->record, SL_FIELD_OF(node, equipment));

  if ((height && !try_field(self, place->feature, height, &node->record,
                            sl_flat_find(SL_KIND_NODE, "structure_height_m"))) ||
      !fill_fields(self, place->feature, &node->record))
    return FALSE;
  if (self->result->is_export)
    return TRUE;
  if (!had_equipment && sl_record_is_given(&node->record, SL_FIELD_OF(node, equipment)))
    SL_SET(node, equipment_assumed, SL_VALUE_UNSET);
  if (node->structure && sl_value_of(self, place->feature, "structure_length_m") &&
      sl_value_of(self, place->feature, "structure_width_m") &&
      (height || sl_value_of(self, place->feature, "structure_height_m")))
    SL_SET(node->structure, size_assumed, SL_VALUE_UNSET);
  return TRUE;
}

typedef struct {
  const SlInterpreter *interpreter;
  gboolean *is_input;   /* by column */
  GHashTable *by_cells; /* so that the many spans that are alike are read once */
  GHashTable *by_inputs;
} Modeller;

static char *
inputs_of(const SlSection *section)
{
  GString *text = g_string_new(NULL);

  for (const SlFlatField *flat = sl_flat_fields(SL_KIND_SECTION); flat->key; flat++) {
    g_autofree char *value = sl_flat_get(&section->record, flat);
    g_string_append(g_string_append_c(text, '\n'), value ? value : "");
  }
  return g_string_free(text, FALSE);
}

static char *
cells_of(const Modeller *self, const SlFeature *feature, SlLaying laying, SlCabling cabling)
{
  GString *text = g_string_new(NULL);

  g_string_printf(text, "%d %d %u %d %d", laying.installation, laying.is_assumed,
                  cabling.cable->record.index, cabling.is_assumed, cabling.is_medium_assumed);
  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->interpreter->set, feature, i);
    if (self->is_input[cell->column])
      g_string_append_printf(text, "\n%u %s %s", cell->column, cell->unit ? cell->unit : "",
                             cell->text);
  }
  return g_string_free(text, FALSE);
}

/* NULL on an error. */
static const SlSection *
model_of(const Modeller *self, const SlFeature *feature, SlLaying laying, SlCabling cabling)
{
  const SlInterpreter *interpreter = self->interpreter;
  g_autofree char *cells = cells_of(self, feature, laying, cabling);
  SlSection *model = g_hash_table_lookup(self->by_cells, cells);
  if (model)
    return model;

  g_autoptr(SlRecord) record = sl_record_new(SL_KIND_SECTION);
  SlSection *section = (SlSection *)record;
  SL_SET(section, installation, SL_VALUE_CHOICE(laying.installation));
  SL_SET(section, cable, SL_VALUE_RECORD((SlRecord *)&cabling.cable->record));
  if (laying.is_assumed)
    SL_SET(section, installation_assumed, SL_VALUE_NUMBER(TRUE));
  if (cabling.is_assumed)
    SL_SET(section, cable_assumed, SL_VALUE_NUMBER(TRUE));
  if (cabling.is_medium_assumed)
    SL_SET(section, medium_assumed, SL_VALUE_NUMBER(TRUE));
  if (!fill_fields(interpreter, feature, record))
    return NULL;

  g_autofree char *inputs = inputs_of(section);
  model = g_hash_table_lookup(self->by_inputs, inputs);
  if (!model) {
    g_ptr_array_add(interpreter->result->models, model = (SlSection *)g_steal_pointer(&record));
    g_hash_table_insert(self->by_inputs, g_steal_pointer(&inputs), model);
  }
  g_hash_table_insert(self->by_cells, g_steal_pointer(&cells), model);
  return model;
}

gboolean
sl_interpret_inputs(SlInterpreter *self)
{
  const guint n = self->result->spans->len;
  g_autofree SlCabling *cablings = g_new0(SlCabling, n + 1);
  g_autofree gboolean *is_input = g_new0(gboolean, self->set->headings->len + 1);
  g_autoptr(GHashTable) by_cells = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        by_inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const Modeller modeller = {self, is_input, by_cells, by_inputs};

  if (!sl_interpret_cables(self, cablings))
    return FALSE;
  for (guint i = 0; i < self->set->headings->len; i++) {
    const SlFlatField *flat = sl_flat_find(SL_KIND_SECTION, self->meanings[i].key);
    is_input[i] = flat && !is_set_elsewhere(flat);
  }
  for (guint i = 0; i < n; i++) {
    SlSpan *span = sl_span_at(self->result, i);
    span->model = model_of(&modeller, span->feature, span->laying, cablings[i]);
    if (!span->model)
      return FALSE;
  }
  for (guint i = 0; i < self->result->places->len; i++) {
    const SlPlace *place = &g_array_index(self->result->places, SlPlace, i);
    if (place->feature && !fill_place(self, place))
      return FALSE;
  }
  return TRUE;
}
