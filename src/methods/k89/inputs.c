#include "methods/k89/inputs.h"

#include "model/fields.h"

static const SlChoice line_areas_choices[] = {
    [SL_AREAS_IEC62305] = {"iec62305", "IEC 62305-2"},
    [SL_AREAS_K47] = {"k47", "K.47"},
    {NULL},
};

static const SlChoice shield_probability_choices[] = {
    [SL_SHIELD_BY_FORMULA] = {"formula", N_("Formula")},
    [SL_SHIELD_BY_TABLE] = {"table", N_("Table")},
    {NULL},
};

#define OWNER SlK89Options
static const SlField options_fields[] = {
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-5), .symbol = "R_T",
     .group = N_("K.89 options"), .help = N_("The yearly risk to life that may be accepted.")},
    {LIMIT(tolerable_events, N_("Limit for a GDT"), 0.1), .symbol = "NP_T", .unit = N_("/yr"),
     .help = N_("From this many dangerous surges a year, the operator fits gas discharge tubes.")},
    {LOSS(loss_touch, N_("Loss by shock"), 1e-2), .symbol = "L_T", .flags = SL_FIELD_RARE},
    {ENUM(line_areas, N_("Collection areas"), line_areas_choices, SL_AREAS_IEC62305),
     .help = N_("A strip of fixed width, or one that follows height and soil (appendix IV.1).")},
    {ENUM(shield_probability, N_("Shields by"), shield_probability_choices, SL_SHIELD_BY_FORMULA),
     .help = N_("P_LD from the formula of appendix IV.2, or from a table that holds for soil of "
                "100 Ω·m.")},
    {NUMBER(withstand_voltage_kv, N_("Hazardous voltage"), 1, 100, 4), .symbol = "U_w",
     .unit = "kV", .flags = SL_FIELD_RARE},
};
static SCHEMA(options_schema, N_("K.89 options"), options_fields);
#undef OWNER

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_CABLE, {"pairs", "conductor_diameter_mm"}},
    {SL_KIND_SECTION, {"height_m", "environment"}},
    {SL_KIND_NODE, {"equipment"}},
    {SL_KIND_SPD, {"level"}},
    {SL_KIND_STRUCTURE, {"surroundings", "lps", "other_services", "zones"}},
    {SL_KIND_SERVICE, {"environment", "transformer"}},
    {SL_KIND_PRICES,
     {"spd_ii_per_conductor", "spd_i_per_conductor", "lps_iv", "lps_iii", "lps_ii", "lps_i",
      "service_spds", "service_spds_ii", "service_spds_i", "fire_manual", "fire_automatic",
      "warning_notices", "touch_insulation", "insulating_floor"}},
    {SL_KIND_ALLOWED, {"building_measures"}},
    {0},
};

const SlMethodInputs sl_k89_inputs = {.options = &options_schema, .shared = shared_fields};
