#include "methods/k25/inputs.h"

#include "model/fields.h"

double
sl_k25_tolerable_frequency(const SlK25Options *options)
{
  return isnan(options->tolerable_frequency) ? options->tolerable_risk / options->loss_cable
                                             : options->tolerable_frequency;
}

#define OWNER SlK25Options
DERIVES(tolerable_frequency, sl_k25_tolerable_frequency(self))
static const SlField options_fields[] = {
    {LIMIT(tolerable_frequency, N_("Tolerable failures"), NAN), .symbol = "F_a", .unit = N_("/yr"),
     .group = N_("K.25 options"), .derive = tolerable_frequency, .derived_from = N_("derived"),
     .help = N_("Unless entered, the tolerable risk divided by the loss (eq. II-1).")},
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-4), .symbol = "R_a", .flags = SL_FIELD_ASSUMED},
    {LOSS(loss_cable, N_("Loss, cable"), 1e-3), .symbol = "δ_c", .flags = SL_FIELD_ASSUMED,
     .help = LOSS_HELP},
    {LOSS(loss_structure, N_("Loss, structure"), 1e-3), .symbol = "δ_s", .flags = SL_FIELD_ASSUMED,
     .help = LOSS_HELP},
};
static SCHEMA(options_schema, N_("K.25 options"), options_fields);
#undef OWNER

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_CABLE,
     {"pairs", "diameter_mm", "breakdown_voltage_v", "test_current_ka", "connection_current_ka"}},
    {SL_KIND_SECTION, {"height_m", "surroundings", "environment", "earthing"}},
    {SL_KIND_PROTECTION, {"shielding_factor", "wire_diameter_mm", "layout"}},
    {SL_KIND_NODE, {"users", "equipment"}},
    {SL_KIND_STRUCTURE, {"services", "exposed", "entrance_protection"}},
    {SL_KIND_OPTIONS, {"lines", "loss_share"}},
    {SL_KIND_PRICES,
     {"entrance_shield_wire_per_m", "entrance_duct_per_m", "entrance_protective_cable_per_m",
      "entrance_steel_tube_per_m"}},
    {SL_KIND_ALLOWED, {"entrance_protection"}},
    {0},
};

const SlMethodInputs sl_k25_inputs = {.options = &options_schema, .shared = shared_fields};
