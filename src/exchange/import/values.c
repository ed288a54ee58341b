/* Reads a feature's cells into a section or node. */
#include "document/catalogue.h"
#include "document/edit.h"
#include "exchange/flat.h"
#include "exchange/import/importer.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

/* Past this, a column called "cable" holds serial numbers rather than kinds of cable. */
enum { MOST_MADE_UP_CABLES = 100 };

static const SlMeaning *
meaning_of(const SlImporter *self, const SlCell *cell)
{
  return &g_array_index(self->choices->meanings, SlMeaning, cell->column);
}

const SlCell *
sl_importer_cell(const SlImporter *self, const SlFeature *feature, const char *key)
{
  for (guint i = 0; i < feature->n_cells; i++)
    if (g_strcmp0(meaning_of(self, sl_feature_cell(self->survey, feature, i))->key, key) == 0)
      return sl_feature_cell(self->survey, feature, i);
  return NULL;
}

const char *
sl_importer_text(const SlImporter *self, const SlFeature *feature, const char *key)
{
  const SlCell *cell = sl_importer_cell(self, feature, key);
  return cell ? cell->text : NULL;
}

static gboolean
is_plain_number(const char *text, double *number)
{
  char *end = NULL;

  *number = g_ascii_strtod(text, &end) + 0.0;
  return !*end && isfinite(*number) && !text[strspn(text, "0123456789+-.eE")];
}

/* A cell such as 1,5 or 1,234.5 shows the decimal sign of its column; failing that, of the table.
 */
void
sl_importer_find_decimals(SlImporter *self)
{
  const guint n_columns = self->choices->meanings->len;
  g_autofree guint8 *signs = g_new0(guint8, n_columns + 1); /* SlDecimal as bits; the last of all */
  g_autofree const SlFlatField **flats = g_new0(const SlFlatField *, n_columns + 1);

  for (guint i = 0; i < n_columns; i++)
    flats[i] =
        sl_flat_find(SL_KIND_SECTION, g_array_index(self->choices->meanings, SlMeaning, i).key);
  for (guint i = 0; self->survey->is_table && i < self->survey->cells->len; i++) {
    const SlCell *cell = &g_array_index(self->survey->cells, SlCell, i);
    SlNumberReadings both;
    if (flats[cell->column] && sl_flat_is_number(flats[cell->column]) &&
        strpbrk(cell->text, ".,") &&
        sl_number_read(cell->text, flats[cell->column]->field->unit, &both, NULL))
      signs[n_columns] |= signs[cell->column] |= (isnan(both.by_comma) ? SL_DECIMAL_POINT : 0) |
                                                 (isnan(both.by_point) ? SL_DECIMAL_COMMA : 0);
  }
  self->decimals = g_new0(SlDecimal, n_columns + 1);
  for (guint i = 0; i < n_columns; i++) {
    const guint shown = signs[i] ? signs[i] : signs[n_columns];
    self->decimals[i] = self->choices->decimal ? self->choices->decimal
                                               : shown % (SL_DECIMAL_POINT | SL_DECIMAL_COMMA);
  }
}

gboolean
sl_importer_number(SlImporter *self, const SlFeature *feature, const SlCell *cell, const char *unit,
                   double *number)
{
  const SlDecimal decimal = self->decimals[cell->column];
  const char *own_unit = meaning_of(self, cell)->unit;
  const char last = cell->text[strlen(cell->text) - 1];
  const gboolean has_unit = !g_ascii_isdigit(last);
  /* GDAL gives a workbook's numbers and its text alike. Only text has a zero after its decimals. */
  const gboolean is_workbook = self->survey->has_plain_numbers && self->survey->is_table;
  const gboolean is_typed = is_workbook && (has_unit || strchr(cell->text, ',') ||
                                            (last == '0' && strchr(cell->text, '.')));
  const gboolean is_plain =
      self->survey->has_plain_numbers && !is_typed && decimal != SL_DECIMAL_COMMA;

  if (is_plain && !*own_unit && is_plain_number(cell->text, number))
    return TRUE;

  g_autofree char *text =
      g_strjoin(" ", cell->text, has_unit || !*own_unit ? NULL : own_unit, NULL);
  SlNumberReadings both;
  if (!sl_number_read(text, unit, &both, self->error))
    return sl_importer_blame(self, feature, cell);
  if (!islessgreater(both.by_point, both.by_comma))
    *number = fmin(both.by_point, both.by_comma);
  else if (decimal == SL_DECIMAL_COMMA && (!is_workbook || is_typed || self->choices->decimal))
    *number = both.by_comma;
  else if (decimal == SL_DECIMAL_POINT || (is_plain && !strchr(text, ',')))
    *number = both.by_point;
  else
    return sl_number_refuse_ambiguous(text, both, self->error) ||
           sl_importer_blame(self, feature, cell);
  return TRUE;
}

/* A part that is said to be absent stays so, whatever its own columns hold. */
static gboolean
is_ruled_out(const SlImporter *self, const SlFeature *feature, const SlFlatField *flat)
{
  for (const SlFlatField *above = flat - 1; flat->depth > 1; above--)
    if (above->depth < flat->depth)
      return sl_importer_cell(self, feature, above->key) &&
             sl_truth_of(sl_importer_text(self, feature, above->key)) == FALSE;
  return FALSE;
}

static gboolean
is_set_elsewhere(const SlFlatField *flat)
{
  return flat->depth == 1 &&
         ((flat->field->flags & SL_FIELD_REQUIRED) || flat->field->type == SL_FIELD_TEXT);
}

static gboolean
fill(SlImporter *self, const SlFeature *feature, SlRecord *element)
{
  for (const SlFlatField *flat = sl_flat_fields(element->kind); flat->key; flat++) {
    const SlCell *cell = is_set_elsewhere(flat) ? NULL : sl_importer_cell(self, feature, flat->key);
    double number = 0;
    if (!cell || is_ruled_out(self, feature, flat) ||
        (sl_flat_is_number(flat) && g_str_equal(cell->text, "-")))
      continue;
    if (sl_flat_is_number(flat) &&
        !sl_importer_number(self, feature, cell, flat->field->unit, &number))
      return FALSE;
    if (number == 0 && flat->field->type == SL_FIELD_INTEGER &&
        g_str_equal(flat->field->key, "wires"))
      continue;
    if (!(sl_flat_is_number(flat) ? sl_flat_set_number(element, flat, number, self->error)
                                  : sl_flat_set_text(element, flat, cell->text, self->error)))
      return sl_importer_blame(self, feature, cell);
  }
  return TRUE;
}

static SlCable *
find_cable(const GPtrArray *cables, const char *text)
{
  g_autofree char *wanted = g_utf8_casefold(text, -1);
  SlCable *found = (SlCable *)sl_list_find(cables, text);

  for (guint i = 0; !found && i < cables->len; i++) {
    SlCable *cable = cables->pdata[i];
    g_autofree char *id = g_utf8_casefold(cable->id, -1),
                    *name = g_utf8_casefold(cable->name ? cable->name : cable->id, -1);
    found = g_str_equal(wanted, id) || g_str_equal(wanted, name) ? cable : NULL;
  }
  return found;
}

static SlCable *
add_cable(SlImporter *self, const SlCable *like)
{
  SlProject *project = self->import->project;
  SlRecord *copy = sl_record_copy(&like->record);

  sl_record_append(&project->record, SL_FIELD_OF(project, cables), copy);
  return (SlCable *)copy;
}

/* The project's, or a typical one, which is then added to it. NULL for @text gives the first. */
static SlCable *
known_cable(SlImporter *self, const char *text)
{
  const GPtrArray *cables = self->import->project->cables;
  SlCable *own = text ? find_cable(cables, text) : cables->len ? cables->pdata[0] : NULL;
  g_autoptr(SlProject) typical = own ? NULL : sl_catalogue_typical();
  const SlCable *listed = own    ? NULL
                          : text ? find_cable(typical->cables, text)
                                 : typical->cables->pdata[0];

  if (listed && sl_list_find(cables, listed->id))
    return (SlCable *)sl_list_find(cables, listed->id);
  return listed ? add_cable(self, listed) : own;
}

static gboolean
refuse_cable(const SlImporter *self, const char *text)
{
  g_autofree char *shown = sl_text_excerpt(text);
  g_autoptr(GString) ids = g_string_new(NULL);
  g_autoptr(SlProject) typical = sl_catalogue_typical();
  const GPtrArray *cables =
      self->import->project->cables->len ? self->import->project->cables : typical->cables;

  for (guint i = 0; i < MIN(cables->len, 12); i++)
    g_string_append_printf(ids, i ? ", %s" : "%s", ((const SlCable *)cables->pdata[i])->id);
  g_set_error(self->error, SL_ERROR, SL_ERROR_INVALID, _("there is no cable “%s”. There are: %s"),
              shown, ids->str);
  return FALSE;
}

gboolean
sl_importer_choose_default_cable(SlImporter *self)
{
  if (!self->choices->cable)
    return TRUE;
  self->default_cable = known_cable(self, self->choices->cable);
  return self->default_cable || refuse_cable(self, self->choices->cable);
}

static SlCable *
default_cable(SlImporter *self)
{
  g_autoptr(SlProject) typical =
      self->default_cable || self->has_base || self->is_export ? NULL : sl_catalogue_typical();

  if (!self->default_cable)
    self->default_cable =
        known_cable(self, typical ? ((const SlCable *)typical->cables->pdata[0])->id : NULL);
  return self->default_cable;
}

/* It has the name that the file gives and the figures of the default, for the user to correct. */
static SlCable *
make_up_cable(SlImporter *self, const char *text)
{
  if (g_hash_table_size(self->made_up_cables) >= MOST_MADE_UP_CABLES)
    return default_cable(self);

  SlCable *cable = add_cable(self, default_cable(self));
  SL_SET(cable, id, SL_VALUE_TEXT(text));
  SL_SET(cable, name, SL_VALUE_UNSET);
  SL_SET(cable, price_per_m, SL_VALUE_UNSET);
  g_hash_table_add(self->made_up_cables, cable);
  return cable;
}

static gboolean
fill_cable(SlImporter *self, const SlFeature *feature, SlSection *section)
{
  const SlCell *cell = sl_importer_cell(self, feature, "cable");
  SlCable *cable = cell ? g_hash_table_lookup(self->cables, cell->text) : NULL;
  gboolean is_assumed = !cell;

  if (cell && !cable) {
    const char *chosen = g_hash_table_lookup(self->choices->cables, cell->text);
    cable = known_cable(self, chosen ? chosen : cell->text);
    /* In a table for a project that has its cables, an unknown one is more likely a slip. */
    if (!cable && self->has_base && self->survey->is_table && !self->choices->cable)
      return refuse_cable(self, cell->text) || sl_importer_blame(self, feature, cell);
    is_assumed = !cable;
    cable = cable ? cable : make_up_cable(self, cell->text);
    if (cable != self->default_cable || !is_assumed)
      g_hash_table_insert(self->cables, (char *)cell->text, cable);
  }
  SL_SET(section, cable, SL_VALUE_RECORD(cell ? &cable->record : &default_cable(self)->record));
  if (is_assumed || g_hash_table_contains(self->made_up_cables, cable))
    SL_SET(section, cable_assumed, SL_VALUE_NUMBER(TRUE));
  return TRUE;
}

static const char *
layer_name(const SlImporter *self, const SlFeature *feature)
{
  return g_array_index(self->survey->layers, SlLayer, feature->layer).name;
}

static gboolean
fill_installation(SlImporter *self, const SlFeature *feature, SlSection *section)
{
  const SlCell *cell = sl_importer_cell(self, feature, "installation");
  const char *chosen = cell ? g_hash_table_lookup(self->choices->installations, cell->text) : NULL,
             *name = sl_importer_text(self, feature, "name");
  int installation = cell ? sl_installation_in(chosen ? chosen : cell->text) : SL_NO_CHOICE;

  if (cell && installation == SL_NO_CHOICE && self->survey->is_table &&
      self->choices->installation == SL_NO_CHOICE) {
    g_autofree char *shown = sl_text_excerpt(cell->text),
                    *cause = g_strdup_printf(_("“%s” says neither aerial nor buried"), shown);
    return sl_importer_fail(self, feature, cell, cause);
  }
  if (cell && installation == SL_NO_CHOICE)
    g_hash_table_add(self->unknown_words, (char *)cell->text);
  if (!cell && !self->survey->is_table) {
    installation = name ? sl_installation_in(name) : SL_NO_CHOICE;
    installation =
        installation == SL_NO_CHOICE ? sl_installation_in(layer_name(self, feature)) : installation;
    self->n_named += installation != SL_NO_CHOICE;
  }
  if (installation == SL_NO_CHOICE) {
    installation =
        self->choices->installation == SL_NO_CHOICE ? SL_BURIED : self->choices->installation;
    SL_SET(section, installation_assumed, SL_VALUE_NUMBER(TRUE));
  }
  SL_SET(section, installation, SL_VALUE_CHOICE(installation));
  return TRUE;
}

gboolean
sl_importer_fill_section(SlImporter *self, const SlFeature *feature, SlSection *section)
{
  return fill_installation(self, feature, section) && fill_cable(self, feature, section) &&
         fill(self, feature, &section->record);
}

gboolean
sl_node_take_role(SlNode *node, const char *text)
{
  const int role = !node->structure ? sl_role_in(text ? text : "") : SL_NO_CHOICE;
  if (role == SL_NO_CHOICE)
    return FALSE;

  SlStructure *structure = (SlStructure *)sl_record_new(SL_KIND_STRUCTURE);
  SL_SET(structure, role, SL_VALUE_CHOICE(role));
  sl_structure_give_typical_size(structure);
  SL_SET(structure, size_assumed, SL_VALUE_NUMBER(TRUE));
  SL_SET(node, structure, SL_VALUE_RECORD(&structure->record));
  return TRUE;
}

gboolean
sl_importer_fill_node(SlImporter *self, const SlFeature *feature, SlNode *node)
{
  enum { LONGEST_KIND = 40 };
  const char *name = sl_importer_text(self, feature, "name");

  if (name && !node->name)
    SL_SET(node, name, SL_VALUE_TEXT(name));
  if (self->is_export)
    return fill(self, feature, &node->record);

  sl_node_take_role(node, sl_importer_text(self, feature, "structure"));
  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->survey, feature, i);
    if (!meaning_of(self, cell)->key || g_str_equal(meaning_of(self, cell)->key, "installation"))
      sl_node_take_role(node, g_utf8_strlen(cell->text, -1) <= LONGEST_KIND ? cell->text : "");
  }
  sl_node_take_role(node, name);
  sl_node_take_role(node, layer_name(self, feature));
  return TRUE;
}
