#include "methods/iec/inputs.h"

#include "model/fields.h"

#define OWNER SlIecOptions
/* The defaults are those of annex E. */
#define IEC_LOSS(member, text, name, initial)                                                      \
  LOSS(member, text, initial), .symbol = (name), .flags = SL_FIELD_RARE, .help = LOSS_HELP
static const SlField options_fields[] = {
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-3), .symbol = "R_a",
     .group = N_("IEC 61663-2 options"), .usual = {0, 1e-3}, .usual_clause = "IEC 61663-2 eq. 9"},
    {IEC_LOSS(loss_exchange, N_("Loss, exchange"), "δ_i", 1.0e-3)},
    {IEC_LOSS(loss_equipment, N_("Loss, line equipment"), "δ_i", 1.0e-3)},
    {IEC_LOSS(loss_customer, N_("Loss, customer"), "δ_i", 6.8e-4)},
    {IEC_LOSS(loss_transition, N_("Loss, transition"), "δ_i", 2.7e-3)},
    {IEC_LOSS(loss_shield_end, N_("Loss, end of shield"), "δ_i", 2.1e-3)},
    {IEC_LOSS(loss_aerial, N_("Loss, aerial"), "δ_a", 2.1e-3)},
    {IEC_LOSS(loss_buried, N_("Loss, buried"), "δ_b", 3.1e-3)},
    {IEC_LOSS(loss_structure, N_("Loss, structure"), "δ_s", 3.1e-3)},
};
static SCHEMA(options_schema, N_("IEC 61663-2 options"), options_fields);
#undef OWNER

static gboolean
is_built_up(const SlRecord *section)
{
  return ((const SlSection *)section)->environment < SL_RURAL;
}

const SlOwnField sl_iec_built_fraction = {
    SL_KIND_SECTION,
    "thunderstorm_days",
    {OWN_NUMBER("built_fraction", N_("Share built on"), 0, 1, 1), .symbol = "φ", CARRIED_ON,
     .applies = is_built_up, .flags = SL_FIELD_ASSUMED,
     .help = N_("1 where the area is fully built up.")}};

static const SlOwnField *const own_fields[] = {&sl_iec_built_fraction, NULL};

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_CABLE,
     {"insulation", "pairs", "conductor_diameter_mm", "sheath_in_soil", "breakdown_voltage_v"}},
    {SL_KIND_SECTION, {"height_m", "surroundings", "environment", "earthing"}},
    {SL_KIND_NODE, {"equipment", "users"}},
    {SL_KIND_SPD, {"coordinated", "earthing_ohm"}},
    {SL_KIND_STRUCTURE, {"surroundings", "services", "exposed", "entrance_protection"}},
    {SL_KIND_PRICES,
     {"earth_electrode", "entrance_shield_wire_per_m", "entrance_duct_per_m",
      "entrance_protective_cable_per_m", "entrance_steel_tube_per_m"}},
    {SL_KIND_ALLOWED, {"entrance_protection"}},
    {0},
};

const SlMethodInputs sl_iec_inputs = {
    .options = &options_schema, .shared = shared_fields, .own = own_fields};
