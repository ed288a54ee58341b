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

/* The factors are those of IEC 62305-2; docs/conformance/k89.md says how they were got. */
static const SlChoice transformer_choices[] = {
    {"none", N_("Low voltage or signal"), 1},
    {"high_voltage", N_("High voltage, transformer"), 0.2},
    {NULL},
};

const SlOwnField sl_k89_transformer = {
    SL_KIND_SERVICE,
    "isolation_transformer",
    {OWN_FACTOR("transformer", N_("Line type"), transformer_choices, 1), .symbol = "C_T"}};

static const SlChoice floor_choices[] = {
    {"concrete", N_("Soil or concrete"), 1e-2},
    {"ceramic", N_("Marble or ceramic"), 1e-3},
    {"gravel", N_("Gravel or carpet"), 1e-4},
    {"asphalt", N_("Asphalt, linoleum or wood"), 1e-5},
    {NULL},
};

const SlOwnField sl_k89_floor = {SL_KIND_ZONE,
                                 NULL,
                                 {OWN_FACTOR("floor", N_("Floor"), floor_choices, 1),
                                  .symbol = "r_t", .flags = SL_FIELD_ASSUMED}};

static const SlChoice fire_risk_choices[] = {
    {"low", N_("Low"), 1e-3},
    {"ordinary", N_("Ordinary"), 1e-2},
    {"high", N_("High"), 0.1},
    {"none", N_("None"), 0},
    {NULL},
};

const SlOwnField sl_k89_fire_risk = {
    SL_KIND_ZONE,
    NULL,
    {OWN_FACTOR("fire_risk", N_("Fire risk"), fire_risk_choices, 1), .symbol = "r_f",
     .flags = SL_FIELD_ASSUMED}};

static const SlChoice fire_provisions_choices[] = {
    {"none", N_("None"), 1},
    {"manual", N_("Manual"), 0.5},
    {"automatic", N_("Automatic"), 0.2},
    {NULL},
};

const SlOwnField sl_k89_fire_provisions = {
    SL_KIND_ZONE,
    NULL,
    {OWN_FACTOR("fire_provisions", N_("Fire fighting"), fire_provisions_choices, 1),
     .symbol = "r_p"}};

static const SlChoice hazard_choices[] = {
    {"none", N_("None"), 1},
    {"low_panic", N_("Low panic"), 2},
    {"average_panic", N_("Average panic, or hard to evacuate"), 5},
    {"high_panic", N_("High panic"), 10},
    {NULL},
};

const SlOwnField sl_k89_hazard = {
    SL_KIND_ZONE,
    NULL,
    {OWN_FACTOR("hazard", N_("Special hazard"), hazard_choices, 100), .symbol = "h_z"}};

static const SlChoice damage_loss_choices[] = {
    {"other", N_("Home or other"), 0.01},
    {"industry", N_("Industry or commerce"), 0.02},
    {"entertainment", N_("Public entertainment"), 0.05},
    {"hospital", N_("Hospital, hotel or school"), 0.1},
    {NULL},
};

const SlOwnField sl_k89_damage_loss = {
    SL_KIND_ZONE,
    NULL,
    {OWN_FACTOR("damage_loss", N_("Use"), damage_loss_choices, 1), .symbol = "L_F",
     .varies_with = "loss", .flags = SL_FIELD_ASSUMED}};

static const SlChoice touch_protection_choices[] = {
    {"none", N_("None"), 1},
    {"warning_notices", N_("Warning notices"), 0.1},
    {"insulation", N_("Insulation or equipotential soil"), 0.01},
    {"no_access", N_("No access"), 0},
    {NULL},
};

const SlOwnField sl_k89_touch_protection = {
    SL_KIND_ZONE,
    NULL,
    {OWN_FACTOR("touch_protection", N_("Guard, flash to building"), touch_protection_choices, 1),
     .symbol = "P_TA", .help = N_("Protection against touch and step voltages.")}};

static const SlChoice line_touch_protection_choices[] = {
    {"none", N_("None"), 1},
    {"warning_notices", N_("Warning notices"), 0.1},
    {"insulation", N_("Insulation"), 0.01},
    {"no_access", N_("No access"), 0},
    {NULL},
};

const SlOwnField sl_k89_line_touch_protection = {
    SL_KIND_ZONE,
    NULL,
    {OWN_FACTOR("line_touch_protection", N_("Guard, flash to line"), line_touch_protection_choices,
                1),
     .symbol = "P_TU", .help = N_("Protection against touch voltages.")}};

static const SlOwnField fire_manual_price = {
    SL_KIND_PRICES,
    "insulating_floor",
    {OWN_PRICE("fire_manual", N_("Manual fire fighting, each zone"))}};

static const SlOwnField fire_automatic_price = {
    SL_KIND_PRICES,
    "insulating_floor",
    {OWN_PRICE("fire_automatic", N_("Automatic fire fighting, each zone")),
     .flags = SL_FIELD_RARE}};

static const SlOwnField warning_notices_price = {
    SL_KIND_PRICES,
    "insulating_floor",
    {OWN_PRICE("warning_notices", N_("Warning notices, each guard")), .flags = SL_FIELD_RARE}};

static const SlOwnField touch_insulation_price = {
    SL_KIND_PRICES,
    "insulating_floor",
    {OWN_PRICE("touch_insulation", N_("Insulation against touch, each guard")),
     .flags = SL_FIELD_RARE}};

static const SlOwnField *const own_fields[] = {&sl_k89_transformer,
                                               &sl_k89_floor,
                                               &sl_k89_fire_risk,
                                               &sl_k89_fire_provisions,
                                               &sl_k89_hazard,
                                               &sl_k89_damage_loss,
                                               &sl_k89_touch_protection,
                                               &sl_k89_line_touch_protection,
                                               &fire_manual_price,
                                               &fire_automatic_price,
                                               &warning_notices_price,
                                               &touch_insulation_price,
                                               NULL};

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_CABLE, {"pairs", "conductor_diameter_mm"}},
    {SL_KIND_SECTION, {"height_m", "surroundings", "environment"}},
    {SL_KIND_NODE, {"equipment", "users"}},
    {SL_KIND_SPD, {"level"}},
    {SL_KIND_STRUCTURE, {"surroundings", "lps", "other_services", "zones"}},
    {SL_KIND_SERVICE, {"environment"}},
    {SL_KIND_PRICES,
     {"spd_ii_per_conductor", "spd_i_per_conductor", "lps_iv", "lps_iii", "lps_ii", "lps_i",
      "service_spds", "service_spds_ii", "service_spds_i", "insulating_floor"}},
    {SL_KIND_ALLOWED, {"building_measures"}},
    {0},
};

const SlMethodInputs sl_k89_inputs = {
    .options = &options_schema, .shared = shared_fields, .own = own_fields};
