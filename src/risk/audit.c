#include "risk/audit.h"

#include "model/runs.h"

static const SlFindingType assumed = {
    "assumed", SL_SEVERITY_INFO, NULL,
    N_("Nothing is entered for “{field}”, so it is taken as “{value}”."), SL_MERGED};
static const SlFindingType below_range = {"outside_range", SL_SEVERITY_WARNING, NULL,
                                          N_("{field} is {value}, below the {0} that the standard "
                                             "sets as the least. It counts as {0}.")};
static const SlFindingType above_range = {"outside_range", SL_SEVERITY_WARNING, NULL,
                                          N_("{field} is {value}, above the {0} that the standard "
                                             "sets as the most. It is used as given.")};
static const SlFindingType no_flash_density = {
    "missing_flash_density", SL_SEVERITY_ERROR, NULL,
    N_("Enter the thunderstorm days or the flash density."), SL_MERGED};
static const SlFindingType no_dimensions = {
    "missing_dimensions", SL_SEVERITY_ERROR, NULL,
    N_("Enter the length, width and height, or the collection area.")};
static const SlFindingType hill_in_one = {
    "hill_mismatch", SL_SEVERITY_WARNING, NULL,
    N_("Only one of “Nearby objects” and “Environment” puts it on a hill. It counts as on a hill "
       "in both."),
    SL_MERGED};
static const SlFindingType unsuited_measure = {
    "measure_unsuited", SL_SEVERITY_WARNING, "K.47 clause 7.2",
    N_("This protection is not for the way that the section is installed, and earns nothing.")};
static const SlFindingType linear_formula = {
    "linear_flash_density", SL_SEVERITY_WARNING, NULL,
    N_("The flash density comes from the linear formula, but this standard knows only the power "
       "law. Let each standard use its own, or enter the flash density."),
    SL_MERGED};

static const SlFindingType unused = {
    "unused_input", SL_SEVERITY_INFO, NULL,
    N_("“{field}” is entered but does not apply here, so it changes nothing."), SL_MERGED};
static const SlFindingType fibre_by_type = {
    "fibre_by_type", SL_SEVERITY_WARNING, "K.25 clause 5.1",
    N_("It has a fibre type, so it is taken as fibre, although its kind does not say so.")};
static const SlFindingType metal_in_type_a = {
    "metal_in_type_a", SL_SEVERITY_WARNING, "K.25 clause 5.1",
    N_("Type A is metal-free, but this cable is said to have metal in it. It is taken as type B.")};
static const SlFindingType pairs_in_fibre = {
    "pairs_in_fibre", SL_SEVERITY_WARNING, "IEC 61663-2 clause 1, K.25 clause 5.1",
    N_("This fibre cable has copper pairs, so it is assessed as a metallic line too, and as type C "
       "or D. If it has none, clear “{field}”.")};
static const SlFindingType zero_storms = {
    "zero_lightning", SL_SEVERITY_WARNING, NULL,
    N_("“{field}” is 0. Nowhere has no lightning at all, so it counts as not entered."), SL_MERGED};
static const SlFindingType area_too_small = {
    "area_too_small", SL_SEVERITY_WARNING, "K.47 eq. 7",
    N_("The dimensions give a collection area of {0} m², more than the {value} entered. The larger "
       "one counts.")};
static const SlFindingType storms_disagree = {
    "storms_disagree", SL_SEVERITY_WARNING, "K.47 eq. 8",
    N_("The flash density is {value}, but the thunderstorm days suggest {0}. Each is used as "
       "given, "
       "where a standard asks for it: check both."),
    SL_MERGED};
static const SlFindingType wires_disagree = {
    "wires_disagree", SL_SEVERITY_WARNING, NULL,
    N_("The number of wires is {0}, but the layout has {1}. The smaller number counts.")};
static const SlFindingType factor_overrides = {
    "shielding_factor_given", SL_SEVERITY_INFO, "K.47 eq. 19",
    N_("A shielding factor is entered, so the number of wires and their layout do not change it."),
    SL_MERGED};

static const SlFindingType short_break = {
    "short_break", SL_SEVERITY_WARNING, NULL,
    N_("This other cable is too short to stop lightning current, so the line is taken to run on "
       "through it. A break needs {0} m, or equipment at its ends."),
    SL_MERGED};

static const SlFindingType assumed_on_import = {
    "assumed_on_import", SL_SEVERITY_WARNING, NULL,
    N_("The imported file does not say, so “{field}” is assumed to be “{value}”. Check it, and "
       "enter it to confirm."),
    SL_MERGED};
static const SlFindingType size_assumed = {
    "size_assumed", SL_SEVERITY_WARNING, NULL,
    N_("The imported file gives no size, so a typical one is assumed. Enter the real one."),
    SL_MERGED};
static const SlFindingType outside_raster = {
    "outside_raster", SL_SEVERITY_WARNING, NULL,
    N_("The raster of flashes has no value here, so the region’s flash density applies."),
    SL_MERGED};
static const SlFindingType partly_outside_raster = {
    "partly_outside_raster", SL_SEVERITY_WARNING, NULL,
    N_("The raster has a value for only a part of this. The region’s stands in for the rest, in "
       "“{field}”."),
    SL_MERGED};
static const SlFindingType moved_without_raster = {
    "moved_without_raster", SL_SEVERITY_WARNING, NULL,
    N_("This was drawn or moved while its raster could not be read, so “{field}” is that of "
       "another place."),
    SL_MERGED};

/* What is worth looking at in one kind of record, and which assumptions have been met already. */
typedef struct {
  const SlField *fields[SL_MAX_FIELDS];
  guint n_fields;
  gboolean is_ready;
} Checklist;

struct SlAudit {
  SlMethodSet method;
  Checklist checklists[SL_MAX_KINDS];
  guint8 *cables_seen;
  gboolean region_seen;
};

SlAudit *
sl_audit_new(const SlProject *project, SlMethodId method)
{
  SlAudit *audit = g_new0(SlAudit, 1);
  audit->method = 1U << method;
  audit->cables_seen = g_new0(guint8, project->cables->len + 1);
  return audit;
}

void
sl_audit_free(SlAudit *audit)
{
  g_free(audit->cables_seen);
  g_free(audit);
}

static const Checklist *
checklist_for(SlAudit *audit, SlKind kind)
{
  Checklist *checklist = &audit->checklists[kind];
  if (checklist->is_ready)
    return checklist;

  const SlSchema *schema = sl_schema(kind);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    const gboolean has_parts = field->type == SL_FIELD_CHILD || field->type == SL_FIELD_LIST;
    if (sl_field_serves(field, audit->method) &&
        (has_parts || field->applies || field->usual_clause || (field->flags & SL_FIELD_ASSUMED)))
      checklist->fields[checklist->n_fields++] = field;
  }
  checklist->is_ready = TRUE;
  return checklist;
}

static void
audit_value(SlRun *run, const SlRecord *record, const SlField *field)
{
  if (!sl_record_is_given(record, field)) {
    /* Elements share a finding only if the same value is assumed for them. */
    sl_run_add_finding(
        run, &(SlFinding){&assumed, record, field, {field->derive ? field->derive(record) : 0}});
  } else if (field->usual_clause) {
    const double value = sl_record_number(record, field);
    if (value < field->usual.min)
      sl_run_add_finding(run, &(SlFinding){&below_range, record, field, {field->usual.min}});
    if (value > field->usual.max)
      sl_run_add_finding(run, &(SlFinding){&above_range, record, field, {field->usual.max}});
  }
}

void
sl_audit_record(SlRun *run, const SlRecord *record)
{
  if (!run->audit || !record)
    return;

  const Checklist *checklist = checklist_for(run->audit, record->kind);
  for (guint i = 0; i < checklist->n_fields; i++) {
    const SlField *field = checklist->fields[i];
    const gboolean is_given = field->type == SL_FIELD_LIST ? sl_record_list(record, field)->len > 0
                                                           : sl_record_is_given(record, field);
    if (!is_given && !(field->flags & (SL_FIELD_ASSUMED | SL_FIELD_ALWAYS)))
      continue;
    if (field->applies && !field->applies(record)) {
      if (is_given)
        sl_run_add_finding(run, &(SlFinding){&unused, record, field});
    } else if (field->type == SL_FIELD_CHILD) {
      sl_audit_record(run, sl_record_target(record, field));
    } else if (field->type == SL_FIELD_LIST) {
      const GPtrArray *list = sl_record_list(record, field);
      for (guint j = 0; j < list->len; j++)
        sl_audit_record(run, list->pdata[j]);
    } else {
      audit_value(run, record, field);
    }
  }
}

void
sl_audit_cable(SlRun *run, const SlCable *cable)
{
  if (run->audit && !run->audit->cables_seen[cable->record.index]) {
    run->audit->cables_seen[cable->record.index] = TRUE;
    sl_audit_record(run, &cable->record);
    if (cable->kind != SL_CABLE_FIBRE && sl_cable_is_fibre(cable))
      SL_FIND_AT(run, fibre_by_type, cable, kind);
    if (sl_cable_is_hybrid(cable))
      SL_FIND_AT(run, pairs_in_fibre, cable, pairs);
    else if (cable->fibre_type != sl_cable_fibre_type(cable))
      SL_FIND_AT(run, metal_in_type_a, cable, fibre_type);
  }
}

void
sl_audit_region(SlRun *run)
{
  if (run->audit && !run->audit->region_seen) {
    run->audit->region_seen = TRUE;
    sl_audit_record(run, &run->project->region->record);
  }
}

static void
audit_sample(SlRun *run, const SlRecord *place, const char *key, double covered_share)
{
  if (covered_share < 1)
    sl_run_add_finding(
        run, &(SlFinding){covered_share > 0 ? &partly_outside_raster : &moved_without_raster, place,
                          sl_schema_find(place->kind, key)});
}

static void
audit_zeros(SlRun *run, const SlRecord *place, const SlStorms *entered)
{
  if (entered->thunderstorm_days == 0)
    sl_run_add_finding(
        run, &(SlFinding){&zero_storms, place, sl_schema_find(place->kind, "thunderstorm_days")});
  if (entered->ground_flash_density == 0)
    sl_run_add_finding(run, &(SlFinding){&zero_storms, place,
                                         sl_schema_find(place->kind, "ground_flash_density")});
}

static void
audit_storms(SlRun *run, const SlRecord *place, const SlStorms *entered)
{
  const SlRecord *source = sl_storms_source(place);
  const SlStorms storms = sl_storms_of(source);
  const double days = storms.thunderstorm_days, density = storms.ground_flash_density;

  audit_zeros(run, place, entered);
  if (source != place)
    audit_zeros(run, source, &run->project->region->storms);
  if (isnan(days) && isnan(density))
    SL_FIND_AT(run, no_flash_density, run->project->region, storms.thunderstorm_days);
  if (source != place && run->project->map->flash_density)
    sl_run_add_finding(run, &(SlFinding){&outside_raster, place,
                                         sl_schema_find(place->kind, "ground_flash_density")});
  /* Maps of the two seldom agree closely, but a factor of three points to a slip. */
  if (!storms.is_confirmed && (density > 3 * days / 10 || 3 * density < days / 10))
    sl_run_add_finding(run, &(SlFinding){&storms_disagree,
                                         source,
                                         sl_schema_find(source->kind, "ground_flash_density"),
                                         {days / 10}});
}

static void
audit_wires(SlRun *run, const SlProtection *protection)
{
  if (protection->layout->len > 0 && SL_GIVEN(protection, wires) &&
      protection->wires != (int)protection->layout->len)
    SL_FIND_AT(run, wires_disagree, protection, wires, protection->wires, protection->layout->len);
  if (!isnan(protection->shielding_factor) &&
      sl_field_serves(SL_FIELD_OF(protection, shielding_factor), run->audit->method))
    SL_FIND_AT(run, factor_overrides, protection, shielding_factor);
}

void
sl_audit_section(SlRun *run, const SlSection *section)
{
  if (!run->audit)
    return;
  sl_audit_record(run, &section->record);
  sl_audit_cable(run, section->cable);
  audit_storms(run, &section->record, &section->storms);
  audit_sample(run, &section->record, "ground_flash_density", section->density_sampled);
  audit_sample(run, &section->record, "soil_resistivity_ohm_m", section->soil_sampled);
  if (isnan(section->soil_resistivity_ohm_m))
    sl_audit_region(run);
  if (section->surroundings == SL_HILLTOP && section->environment != SL_RURAL_HILL)
    SL_FIND_AT(run, hill_in_one, section, environment);
  if (section->surroundings != SL_HILLTOP && section->environment == SL_RURAL_HILL)
    SL_FIND_AT(run, hill_in_one, section, surroundings);
  if (section->installation_assumed)
    SL_FIND_AT(run, assumed_on_import, section, installation, section->installation);
  if (section->cable_assumed)
    SL_FIND_AT(run, assumed_on_import, section, cable, section->cable->record.index);
  if (section->protection && !sl_section_protection(section))
    SL_FIND_AT(run, unsuited_measure, section, protection);
  else if (section->protection && section->protection->measure == SL_SHIELD_WIRES)
    audit_wires(run, section->protection);
}

void
sl_audit_structure(SlRun *run, const SlNode *node)
{
  const SlStructure *structure = node->structure;

  if (!run->audit)
    return;
  sl_audit_record(run, &node->record);
  audit_storms(run, &structure->record, &structure->storms);
  audit_sample(run, &structure->record, "ground_flash_density", structure->density_sampled);
  if (structure->size_assumed)
    SL_FIND_AT(run, size_assumed, structure, height_m);
  if (structure->collection_area_m2 < 0.995 * sl_structure_area(structure))
    SL_FIND_AT(run, area_too_small, structure, collection_area_m2, sl_structure_area(structure));
  if (isnan(sl_structure_area(structure)))
    SL_FIND_AT(run, no_dimensions, structure, height_m);
}

void
sl_audit_power_law(SlRun *run, const SlRecord *place)
{
  const SlRegion *region = run->project->region;
  const SlStorms storms = sl_storms_of(sl_storms_source(place));

  if (run->audit && region->flash_density_formula == SL_FLASH_LINEAR &&
      isnan(storms.ground_flash_density) && !isnan(storms.thunderstorm_days))
    SL_FIND_AT(run, linear_formula, region, flash_density_formula);
}

void
sl_audit_breaks(SlRun *run, SlCableFamily family)
{
  for (guint i = 0; run->audit && i < run->alternative->sections->len; i++) {
    const SlSection *section = run->alternative->sections->pdata[i];
    if (!sl_cable_is_of(section->cable, family) &&
        sl_network_carries(run->network, family, section))
      SL_FIND_AT(run, short_break, section, length_m, SL_SHORTEST_BREAK_M);
  }
}
