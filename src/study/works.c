#include "study/works.h"

#include "model/i18n.h"

#define WORK(name, label, price, allowed, is_by_length)                                            \
  {                                                                                                \
    name, label, G_STRUCT_OFFSET(SlPrices, price), G_STRUCT_OFFSET(SlAllowed, allowed),            \
        is_by_length                                                                               \
  }

const SlPricedWork sl_burying_work = WORK("bury", NULL, bury_per_m, burying, TRUE);
const SlPricedWork sl_cable_work = {"cable", NULL, 0, G_STRUCT_OFFSET(SlAllowed, cable_change),
                                    TRUE};

const SlPricedWork sl_earth_work = {"earth_electrode", NULL,
                                    G_STRUCT_OFFSET(SlPrices, earth_electrode),
                                    G_STRUCT_OFFSET(SlAllowed, spds), .is_accessory = TRUE};
const SlPricedWork sl_terminal_work = {
    "fibre_terminal", NULL, G_STRUCT_OFFSET(SlPrices, fibre_terminal),
    G_STRUCT_OFFSET(SlAllowed, cable_change), .is_accessory = TRUE};

#define ALONG(measure, price) WORK(#measure, NULL, price, measure, TRUE)
const SlPricedWork sl_section_works[] = {
    [SL_SHIELD_WIRES] = ALONG(shield_wires, shield_wire_per_m),
    [SL_DUCT] = ALONG(duct, duct_per_m),
    [SL_PROTECTIVE_CABLE] = ALONG(protective_cable, protective_cable_per_m),
    [SL_STEEL_TUBE] = ALONG(steel_tube, steel_tube_per_m),
    [SL_EARTHED_SUPPORTING_WIRE] = ALONG(earthed_supporting_wire, earthed_supporting_wire_per_m),
};

#define ENTRANCE(name, price) WORK(name, NULL, price, entrance_protection, TRUE)
const SlPricedWork sl_entrance_works[] = {
    [SL_SHIELD_WIRES] = ENTRANCE("entrance_shield_wires", entrance_shield_wire_per_m),
    [SL_DUCT] = ENTRANCE("entrance_duct", entrance_duct_per_m),
    [SL_PROTECTIVE_CABLE] = ENTRANCE("entrance_protective_cable", entrance_protective_cable_per_m),
    [SL_STEEL_TUBE] = ENTRANCE("entrance_steel_tube", entrance_steel_tube_per_m),
};

const SlPricedWork sl_spd_works[] = {
    [SL_SPD_LEVEL_I] = WORK("spd_i", N_("Level I SPDs"), spd_i_per_conductor, spds, FALSE),
    [SL_SPD_LEVEL_II] = WORK("spd_ii", N_("Level II SPDs"), spd_ii_per_conductor, spds, FALSE),
    [SL_SPD_LEVEL_III_IV] = WORK("spd", N_("SPDs"), spd_per_conductor, spds, FALSE),
};

static const SlBuildingMeasure shared_measures[] = {
    {SL_KIND_STRUCTURE, "lps", 1, .price = "lps_iv"},
    {SL_KIND_STRUCTURE, "lps", 2, .price = "lps_iii"},
    {SL_KIND_STRUCTURE, "lps", 3, .price = "lps_ii"},
    {SL_KIND_STRUCTURE, "lps", 4, .price = "lps_i"},
    {SL_KIND_SERVICE, "spd", SL_SPD_LEVEL_III_IV, .price = "service_spds", .label = N_("SPDs")},
    {SL_KIND_SERVICE, "spd", SL_SPD_LEVEL_II, .price = "service_spds_ii",
     .label = N_("Level II SPDs")},
    {SL_KIND_SERVICE, "spd", SL_SPD_LEVEL_I, .price = "service_spds_i",
     .label = N_("Level I SPDs")},
    {0},
};

static void
add_building_works(GArray *works, const SlBuildingMeasure *measures)
{
  for (const SlBuildingMeasure *measure = measures; measure && measure->key; measure++) {
    const SlBuildingWork work = {{measure->price, measure->label,
                                  sl_schema_find(SL_KIND_PRICES, measure->price)->offset,
                                  G_STRUCT_OFFSET(SlAllowed, building_measures)},
                                 measure->kind,
                                 sl_schema_find(measure->kind, measure->key),
                                 measure->choice,
                                 measure->is_incidental};
    g_array_append_vals(works, &work, 1);
  }
}

static int
compare_kinds(const SlBuildingWork *a, const SlBuildingWork *b)
{
  return (int)a->kind - (int)b->kind;
}

const SlBuildingWork *
sl_building_works(void)
{
  static GArray *all;

  if (g_once_init_enter(&all)) {
    GArray *works = g_array_new(TRUE, FALSE, sizeof(SlBuildingWork));

    add_building_works(works, shared_measures);
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      add_building_works(works, sl_method(id)->measures);
    g_array_sort(works, (GCompareFunc)compare_kinds); /* which is stable */
    g_once_init_leave(&all, works);
  }
  return &g_array_index(all, SlBuildingWork, 0);
}

double
sl_priced_work_price(const SlPricedWork *work, const SlProject *project, const SlCable *cable)
{
  return work->price ? G_STRUCT_MEMBER(double, project->prices, work->price) : cable->price_per_m;
}

gboolean
sl_priced_work_is_allowed(const SlPricedWork *work, const SlProject *project)
{
  return G_STRUCT_MEMBER(gboolean, project->study->allow, work->allowed);
}

const SlField *
sl_priced_work_price_field(const SlPricedWork *work)
{
  return work->price ? sl_schema_field_at(SL_KIND_PRICES, work->price)
                     : SL_FIELD(SL_KIND_CABLE, SlCable, price_per_m);
}

guint
sl_structure_count_parts(const SlStructure *structure, SlKind kind)
{
  if (kind == SL_KIND_SERVICE)
    return structure->other_services->len;
  return kind == SL_KIND_ZONE ? structure->zones->len : 1;
}

SlRecord *
sl_structure_part(const SlStructure *structure, SlKind kind, guint index)
{
  if (kind == SL_KIND_STRUCTURE || !structure)
    return (SlRecord *)structure;
  if (kind == SL_KIND_SITE)
    return (SlRecord *)structure->site;

  const GPtrArray *list = kind == SL_KIND_ZONE ? structure->zones : structure->other_services;
  return index < list->len ? list->pdata[index] : NULL;
}

SlRecord *
sl_coordinated_spd_new(SlSpdLevel level, const SlSpd *old)
{
  SlSpd *spd = (SlSpd *)(old ? sl_record_copy(&old->record) : sl_record_new(SL_KIND_SPD));

  SL_SET(spd, level, SL_VALUE_CHOICE(level));
  SL_SET(spd, coordinated, SL_VALUE_NUMBER(TRUE));
  return &spd->record;
}

gboolean
sl_spd_meets(const SlSpd *spd, SlSpdLevel level)
{
  return spd && spd->coordinated && spd->level <= level;
}

gboolean
sl_building_work_is_met(const SlBuildingWork *work, const SlRecord *part)
{
  const SlField *field = work->field;

  if (!part)
    return FALSE;
  if (field->type == SL_FIELD_CHILD)
    return sl_spd_meets(((const SlService *)part)->spd, (SlSpdLevel)work->choice);
  if (field->type == SL_FIELD_BOOLEAN)
    return sl_record_number(part, field) != 0;
  return sl_record_number(part, field) <= field->choices[work->choice].factor;
}

void
sl_building_work_carry_out(const SlBuildingWork *work, SlStructure *structure, guint index)
{
  const SlField *field = work->field;
  SlRecord *part = sl_structure_part(structure, work->kind, index);
  SlValue value =
      field->type == SL_FIELD_BOOLEAN ? SL_VALUE_NUMBER(TRUE) : SL_VALUE_CHOICE(work->choice);

  if (!part && work->kind == SL_KIND_SITE) {
    part = sl_record_new(SL_KIND_SITE);
    SL_SET(structure, site, SL_VALUE_RECORD(part));
  }
  g_return_if_fail(part);
  if (field->type == SL_FIELD_CHILD)
    value = SL_VALUE_RECORD(
        sl_coordinated_spd_new((SlSpdLevel)work->choice, ((const SlService *)part)->spd));
  sl_record_set(part, field, value);
}
