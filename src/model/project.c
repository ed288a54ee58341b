#include "model/project.h"

static double
given_or(double value, double fallback)
{
  return isnan(value) ? fallback : value;
}

SlProject *
sl_project_new(void)
{
  return (SlProject *)sl_record_new(SL_KIND_PROJECT);
}

SlProject *
sl_project_new_recommended(void)
{
  SlProject *project = sl_project_new();

  SL_SET(project->region, flash_density_formula, SL_VALUE_CHOICE(SL_FLASH_EACH));
  SL_SET(project->options, lines, SL_VALUE_CHOICE(SL_LINES_BETWEEN_SITES));
  SL_SET(project->options, loss_share, SL_VALUE_CHOICE(SL_LOSS_BY_USERS));
  return project;
}

SlProject *
sl_project_copy(const SlProject *project)
{
  return (SlProject *)sl_record_copy(&project->record);
}

void
sl_project_free(SlProject *project)
{
  sl_record_free((SlRecord *)project);
}

SlProject *
sl_project_copy_settings(const SlProject *project)
{
  SlProject shallow = *project;

  shallow.alternatives = &(GPtrArray){0};
  return sl_project_copy(&shallow);
}

SlProject *
sl_project_with_only(const SlAlternative *alternative)
{
  SlProject *project = sl_project_copy_settings(sl_project_of(&alternative->record));
  SlAlternative *copy = (SlAlternative *)sl_record_copy(&alternative->record);

  for (guint i = 0; i < copy->sections->len; i++) {
    SlSection *section = copy->sections->pdata[i];
    section->cable = project->cables->pdata[section->cable->record.index];
  }
  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives), &copy->record);
  return project;
}

SlAlternative *
sl_alternative_copy(const SlAlternative *alternative)
{
  SlRecord *copy = sl_record_copy(&alternative->record);

  copy->parent = alternative->record.parent;
  copy->index = alternative->record.index;
  return (SlAlternative *)copy;
}

SlAlternative *
sl_alternative_new(const SlProject *project)
{
  SlRecord *record = sl_record_new(SL_KIND_ALTERNATIVE);

  record->parent = (SlRecord *)&project->record;
  return (SlAlternative *)record;
}

void
sl_alternative_free(SlAlternative *alternative)
{
  sl_record_free((SlRecord *)alternative);
}

SlRecord *
sl_element_of(const SlRecord *record)
{
  while (record && record->kind != SL_KIND_NODE && record->kind != SL_KIND_SECTION &&
         record->kind != SL_KIND_CABLE)
    record = record->parent;
  return (SlRecord *)record;
}

SlRecord *
sl_list_find(const GPtrArray *list, const char *id)
{
  for (guint i = 0; i < list->len; i++)
    if (g_strcmp0(sl_record_id(list->pdata[i]), id) == 0)
      return list->pdata[i];
  return NULL;
}

GHashTable *
sl_list_index(const GPtrArray *list)
{
  GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < list->len; i++)
    g_hash_table_insert(index, (char *)sl_record_id(list->pdata[i]), list->pdata[i]);
  return index;
}

const SlRecord *
sl_storms_source(const SlRecord *place)
{
  const SlStorms own = sl_storms_of(place);
  const gboolean says_nothing = isnan(own.thunderstorm_days) && isnan(own.ground_flash_density);
  return says_nothing ? &sl_project_of(place)->region->record : place;
}

SlFlashFormula
sl_flash_formula(const SlRecord *place, SlFlashFormula own)
{
  const SlFlashFormula chosen = sl_project_of(place)->region->flash_density_formula;
  return chosen == SL_FLASH_EACH ? own : chosen;
}

double
sl_flash_density_by(const SlRecord *place, SlFlashFormula own)
{
  const SlStorms storms = sl_storms_of(sl_storms_source(place));

  if (!isnan(storms.ground_flash_density))
    return storms.ground_flash_density;
  if (sl_flash_formula(place, own) == SL_FLASH_POWER)
    return 0.04 * pow(storms.thunderstorm_days, 1.25);
  return storms.thunderstorm_days / 10;
}

double
sl_thunderstorm_days_by(const SlRecord *place, SlFlashFormula own)
{
  const SlStorms storms = sl_storms_of(sl_storms_source(place));

  if (!isnan(storms.thunderstorm_days))
    return storms.thunderstorm_days;
  if (sl_flash_formula(place, own) == SL_FLASH_POWER)
    return pow(storms.ground_flash_density / 0.04, 0.8);
  return 10 * storms.ground_flash_density;
}

double
sl_flash_density(const SlRecord *place)
{
  return sl_flash_density_by(place, SL_FLASH_LINEAR);
}

double
sl_thunderstorm_days(const SlRecord *place)
{
  return sl_thunderstorm_days_by(place, SL_FLASH_LINEAR);
}

gboolean
sl_loss_is_by_users(const SlRecord *record)
{
  const SlRecord *project = sl_record_ancestor(record, SL_KIND_PROJECT);
  return project && ((const SlProject *)project)->options->loss_share == SL_LOSS_BY_USERS;
}

gboolean
sl_cable_is_hybrid(const SlCable *cable)
{
  return sl_cable_is_fibre(cable) && SL_GIVEN(cable, pairs);
}

SlFibreType
sl_cable_fibre_type(const SlCable *cable)
{
  const gboolean has_resistance =
      !isnan(cable->sheath_resistance_ohm_km) || !isnan(cable->armour_resistance_ohm_km);

  if (cable->fibre_type < SL_FIBRE_C && sl_cable_is_hybrid(cable))
    return has_resistance ? SL_FIBRE_C : SL_FIBRE_D;
  if (cable->fibre_type != SL_FIBRE_A)
    return cable->fibre_type;

  const gboolean has_metal = has_resistance || cable->supporting_wire || cable->sheath_in_soil ||
                             (cable->kind != SL_CABLE_FIBRE && SL_GIVEN(cable, kind));
  return has_metal ? SL_FIBRE_B : SL_FIBRE_A;
}

int
sl_cable_count_conductors(const SlCable *cable)
{
  return cable->kind == SL_CABLE_COAXIAL ? cable->pairs : 2 * cable->pairs;
}

gboolean
sl_cable_may_have_sheath(const SlCable *cable)
{
  return sl_cable_has_metal(cable) && cable->fibre_type != SL_FIBRE_D;
}

gboolean
sl_cable_is_shielded(const SlCable *cable)
{
  return sl_cable_may_have_sheath(cable) &&
         !(isnan(cable->sheath_resistance_ohm_km) && isnan(cable->armour_resistance_ohm_km));
}

double
sl_cable_resistance(const SlCable *cable)
{
  const double sheath = cable->sheath_resistance_ohm_km, armour = cable->armour_resistance_ohm_km;

  if (!sl_cable_is_shielded(cable))
    return NAN;
  if (isnan(sheath) || isnan(armour))
    return given_or(sheath, armour);
  return sheath * armour / (sheath + armour);
}

/* K.47 annex A. */
double
sl_cable_breakdown_voltage(const SlCable *cable)
{
  const gboolean is_paper = sl_cable_is_copper(cable) && cable->insulation == SL_PAPER;
  return given_or(cable->breakdown_voltage_v, is_paper ? 1500 : 5000);
}

/* K.47 clause 6.1. Fibre of type D has no sheath to take an arc. */
double
sl_cable_test_current(const SlCable *cable)
{
  const double typical = isnan(cable->armour_resistance_ohm_km) ? 20 : 40;
  const gboolean has_sheath = sl_cable_has_metal(cable) && sl_cable_fibre_type(cable) != SL_FIBRE_D;
  return given_or(cable->test_current_ka, has_sheath ? typical : 0);
}

double
sl_cable_connection_current(const SlCable *cable)
{
  return given_or(cable->connection_current_ka, sl_cable_test_current(cable) / 2);
}

gboolean
sl_node_cuts(const SlNode *node)
{
  return sl_node_equipment(node) == SL_EQUIPMENT_EARTHED;
}

gboolean
sl_node_is_passed_by(const SlNode *node)
{
  return sl_node_is_customer(node) && !sl_node_cuts(node);
}

gboolean
sl_node_is_along_line(const SlNode *node)
{
  if (sl_node_cuts(node) || sl_node_is_customer(node))
    return FALSE;
  return !sl_node_is_site(node) || node->structure->role == SL_ROLE_REMOTE;
}

gboolean
sl_node_has_people(const SlNode *node)
{
  return sl_node_is_customer(node) || (node->structure && node->structure->zones->len > 0);
}

double
sl_structure_block_area(const SlStructure *structure)
{
  const double a = given_or(structure->length_m, 0), b = given_or(structure->width_m, 0),
               h = sl_structure_height(structure);
  return a * b + 6 * h * (a + b) + 9 * G_PI * h * h;
}

double
sl_structure_area(const SlStructure *structure)
{
  if (!isnan(structure->collection_area_m2))
    return MAX(structure->collection_area_m2, sl_structure_block_area(structure));
  return isnan(structure->length_m + structure->width_m + structure->height_m)
             ? NAN
             : sl_structure_block_area(structure);
}

gboolean
sl_structure_states_services(const SlStructure *structure)
{
  return structure->other_services->len > 0 || SL_GIVEN(structure, other_services);
}

void
sl_structure_give_typical_size(SlStructure *structure)
{
  static const double sizes_m[][3] = {[SL_ROLE_EXCHANGE] = {20, 30, 10},
                                      [SL_ROLE_REMOTE] = {1, 1, 2},
                                      [SL_ROLE_CUSTOMER] = {10, 10, 6}};
  const double *size_m = sizes_m[structure->role];

  SL_SET(structure, length_m, SL_VALUE_NUMBER(size_m[0]));
  SL_SET(structure, width_m, SL_VALUE_NUMBER(size_m[1]));
  SL_SET(structure, height_m, SL_VALUE_NUMBER(size_m[2]));
}

double
sl_structure_height(const SlStructure *structure)
{
  return given_or(structure->height_m, 0);
}

double
sl_section_soil_resistivity(const SlSection *section)
{
  if (!isnan(section->soil_resistivity_ohm_m))
    return section->soil_resistivity_ohm_m;
  return sl_project_of(&section->record)->region->soil_resistivity_ohm_m;
}

gboolean
sl_section_touches_soil(const SlSection *section)
{
  return section->installation == SL_BURIED && section->cable->sheath_in_soil &&
         sl_cable_is_shielded(section->cable);
}

gboolean
sl_section_is_well_earthed(const SlSection *section)
{
  return section->earthing && section->earthing->resistance_ohm <= 100 &&
         sl_cable_is_shielded(section->cable);
}

gboolean
sl_measure_suits(SlMeasure measure, SlInstallation installation)
{
  return (measure == SL_EARTHED_SUPPORTING_WIRE) == (installation == SL_AERIAL);
}

const SlProtection *
sl_section_protection(const SlSection *section)
{
  const SlProtection *protection = section->protection;
  return protection && sl_measure_suits(protection->measure, section->installation) ? protection
                                                                                    : NULL;
}

int
sl_protection_wires(const SlProtection *protection)
{
  const int laid_out = (int)protection->layout->len;

  if (protection->measure != SL_SHIELD_WIRES)
    return protection->measure == SL_EARTHED_SUPPORTING_WIRE ? 1 : 0;
  if (laid_out == 0)
    return protection->wires;
  return SL_GIVEN(protection, wires) ? MIN(protection->wires, laid_out) : laid_out;
}

guint64
sl_list_last_number(const GPtrArray *list, const char *prefix)
{
  guint64 last = 0, number = 0;
  for (guint i = 0; i < list->len; i++) {
    const char *id = sl_record_id(list->pdata[i]);
    if (g_str_has_prefix(id, prefix) &&
        g_ascii_string_to_unsigned(id + strlen(prefix), 10, 0, G_MAXINT64, &number, NULL))
      last = MAX(last, number);
  }
  return last;
}

char *
sl_list_fresh_id(const GPtrArray *list, const char *prefix)
{
  return g_strdup_printf("%s%" G_GUINT64_FORMAT, prefix, sl_list_last_number(list, prefix) + 1);
}
