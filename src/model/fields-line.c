/* The field table: cables, and sections with their earthing and protection. */
#include "model/fields.h"

const SlChoice sl_installation_choices[] = {
    [SL_AERIAL] = {"aerial", N_("Aerial")},
    [SL_BURIED] = {"buried", N_("Buried")},
    {NULL},
};

const SlChoice sl_surroundings_choices[] = {
    [SL_TALLER] = {"taller", N_("Taller")},
    [SL_SAME_HEIGHT] = {"same_height", N_("Same height")},
    [SL_SMALLER] = {"smaller", N_("Smaller")},
    [SL_ISOLATED] = {"isolated", N_("None (isolated)")},
    [SL_HILLTOP] = {"hilltop", N_("None (hilltop)")},
    {NULL},
};

const SlChoice sl_environment_choices[] = {
    [SL_URBAN_TALL] = {"urban_tall", N_("Urban, tall buildings")},
    [SL_URBAN] = {"urban", N_("Urban")},
    [SL_SUBURBAN] = {"suburban", N_("Suburban")},
    [SL_RURAL] = {"rural", N_("Rural")},
    [SL_RURAL_HILL] = {"rural_hill", N_("Rural, on a hill")},
    {NULL},
};

static const SlChoice kind_choices[] = {
    [SL_CABLE_SYMMETRIC] = {"symmetric", N_("Copper pairs")},
    [SL_CABLE_COAXIAL] = {"coaxial", N_("Coaxial")},
    [SL_CABLE_FIBRE] = {"fibre", N_("Fibre")},
    {NULL},
};

static const SlChoice fibre_type_choices[] = {
    [SL_FIBRE_A] = {"A", N_("A: metal-free")},
    [SL_FIBRE_B] = {"B", N_("B: metal sheath")},
    [SL_FIBRE_C] = {"C", N_("C: metal sheath and core")},
    [SL_FIBRE_D] = {"D", N_("D: metal in the core")},
    {NULL},
};

static const SlChoice insulation_choices[] = {
    [SL_PAPER] = {"paper", N_("Paper")},
    [SL_PLASTIC] = {"plastic", N_("Plastic")},
    {NULL},
};

#define OWNER SlCable
APPLIES(is_copper, sl_cable_is_copper(self))
APPLIES(is_fibre, sl_cable_is_fibre(self))
APPLIES(may_have_sheath, sl_cable_may_have_sheath(self))
APPLIES(is_shielded_copper, sl_cable_is_shielded(self) && sl_cable_is_copper(self))
APPLIES(has_metal, sl_cable_has_metal(self))
APPLIES(is_metal_fibre, sl_cable_is_of(self, SL_FAMILY_METAL_FIBRE))
APPLIES(can_break_down,
        sl_cable_is_shielded(self) && (sl_cable_is_copper(self) || self->fibre_type == SL_FIBRE_C))
APPLIES(takes_an_arc,
        sl_cable_is_fibre(self) ? sl_cable_has_metal(self) : sl_cable_is_shielded(self))
APPLIES(may_have_pairs, sl_cable_is_copper(self) || self->fibre_type >= SL_FIBRE_C)
DERIVES(pairs, sl_cable_is_copper(self) ? self->pairs : 0)
DERIVES(breakdown_voltage, sl_cable_breakdown_voltage(self))
DERIVES(test_current, sl_cable_test_current(self))
DERIVES(connection_current, sl_cable_connection_current(self))
static const SlField cable_fields[] = {
    {ID()},
    {TEXT(name, N_("Name")), .group = N_("Cable")},
    {ENUM(kind, N_("Kind"), kind_choices, SL_CABLE_SYMMETRIC)},
    {ENUM(fibre_type, N_("Fibre type"), fibre_type_choices, SL_FIBRE_UNKNOWN), .applies = is_fibre,
     .help = N_("Where the cable has metal in it (K.25 clause 5.1).")},
    {ENUM(insulation, N_("Insulation"), insulation_choices, SL_PLASTIC), .applies = is_copper,
     .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS},
    {INTEGER(pairs, N_("Pairs"), 1, 100000, 1), .symbol = "n_pairs", .applies = may_have_pairs,
     .derive = pairs, .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS},
    {NUMBER(conductor_diameter_mm, N_("Conductor diameter"), 0.01, 50, 0.5), .symbol = "d_c",
     .unit = "mm", .applies = is_copper, .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS},
    {NUMBER(diameter_mm, N_("Outer diameter"), 1, 500, 20), .symbol = "d_o", .unit = "mm",
     .applies = has_metal, .flags = SL_FIELD_RARE, FOR_SOME_METHODS,
     .help = N_("Matters for an earthed aerial sheath and for a layout of shield wires.")},
    {RESISTANCE(sheath_resistance_ohm_km, N_("Sheath resistance")), .symbol = "R_sh",
     .group = N_("Shield"), .applies = may_have_sheath,
     .help = N_("Leave this and the armour empty for unshielded cable.")},
    {RESISTANCE(armour_resistance_ohm_km, N_("Armour resistance")), .symbol = "R_ar",
     .applies = may_have_sheath, .help = N_("Leave empty for cable without armour.")},
    {BOOLEAN(sheath_in_soil, N_("Sheath touches the soil"), FALSE), .applies = is_shielded_copper,
     FOR_SOME_METHODS,
     .help = N_("Where buried, the sheath is bare or has a conducting covering.")},
    {BOOLEAN(supporting_wire, N_("Supporting wire"), FALSE), .applies = is_shielded_copper,
     FOR_SOME_METHODS, .help = N_("A metal messenger that carries the cable between poles.")},
    {NUMBER(breakdown_voltage_v, N_("Breakdown voltage"), 10, 1e6, NAN), .symbol = "U_b",
     .varies_with = "breakdown", .unit = "V", .group = N_("Tested strength"),
     .applies = can_break_down, .derive = breakdown_voltage, .flags = SL_FIELD_ASSUMED,
     FOR_SOME_METHODS,
     .help = N_("The impulse voltage that punctures the insulation between core and sheath.")},
    {NUMBER(test_current_ka, N_("Test current"), 0, 1000, NAN), .symbol = "I_t",
     .varies_with = "test_current", .unit = "kA", .applies = takes_an_arc, .derive = test_current,
     .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS,
     .help = N_("The least arc current that damages the cable.")},
    {NUMBER(connection_current_ka, N_("Connection current"), 0, 1000, NAN), .symbol = "I_c",
     .unit = "kA", .applies = is_metal_fibre, .derive = connection_current,
     .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS,
     .help = N_("The least current that damages the bonds at joints and ends.")},
    {PRICE(price_per_m, N_("Price")), .unit = "/m", .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK,
     .help = N_("Of this cable, laid. With a price, a plan may put it in place of another.")},
    {TEXT(source, N_("Source")), .flags = SL_FIELD_RARE,
     .help = N_("Where these figures came from, for the report.")},
};
SCHEMA(sl_cable_schema, N_("Cable"), cable_fields);
#undef OWNER

#define OWNER SlSection
APPLIES(is_aerial, self->installation == SL_AERIAL)
APPLIES(is_exposed_to_flashes, sl_cable_has_metal(self->cable))
APPLIES(can_be_earthed, sl_cable_is_shielded(self->cable))
DERIVES(soil_resistivity, sl_section_soil_resistivity(self))
static const SlField section_fields[] = {
    {ID()},
    {TEXT(name, N_("Name")), .group = N_("Line"), .flags = SL_FIELD_RARE},
    {REFERENCE(from, N_("From"), SL_KIND_NODE), .flags = SL_FIELD_REQUIRED | SL_FIELD_NO_FORM},
    {REFERENCE(to, N_("To"), SL_KIND_NODE), .flags = SL_FIELD_REQUIRED | SL_FIELD_NO_FORM},
    {LENGTH(N_("Length")), .symbol = "L", .varies_with = "length", .flags = SL_FIELD_REQUIRED},
    {ENUM(installation, N_("Installation"), sl_installation_choices, SL_BURIED),
     .flags = SL_FIELD_REQUIRED, .guess = SL_GUESS_INSTALLATION},
    {REFERENCE(cable, N_("Cable"), SL_KIND_CABLE), CARRIED_ON, .flags = SL_FIELD_REQUIRED,
     .guess = SL_GUESS_CABLE},
    {NUMBER(height_m, N_("Line height"), 0.5, 500, 6), .symbol = "H", .unit = "m",
     .varies_with = "line_height", .applies = is_aerial, .flags = SL_FIELD_ASSUMED,
     FOR_SOME_METHODS, .usual = {SL_LEAST_LINE_HEIGHT_M, 15}, .usual_clause = "K.47 eq. 11"},
    {CHILD(protection, N_("Protection"), SL_KIND_PROTECTION), .applies = is_exposed_to_flashes},
    {ENUM(surroundings, N_("Nearby objects"), sl_surroundings_choices, SL_ISOLATED), CARRIED_ON,
     .group = N_("Surroundings"), .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS,
     .help = N_("Trees, buildings and power lines beside the route take some of its flashes.")},
    {ENUM(environment, N_("Environment"), sl_environment_choices, SL_RURAL), CARRIED_ON,
     .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS,
     .help = N_("Tall buildings have more than six floors; suburban houses have one or two.")},
    {THUNDERSTORM_DAYS(), CARRIED_ON, .derived_from = N_("region"), .flags = SL_FIELD_RARE},
    {FLASH_DENSITY(), CARRIED_ON, .derived_from = N_("region"), .flags = SL_FIELD_RARE},
    {SOIL_RESISTIVITY(NAN), CARRIED_ON, .derive = soil_resistivity, .derived_from = N_("region")},
    {CHILD(earthing, N_("Sheath earthed along the route"), SL_KIND_EARTHING),
     .applies = can_be_earthed, .flags = SL_FIELD_RARE, FOR_SOME_METHODS},
    {MEMBER(path, SL_FIELD_PATH, N_("Path")), .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
    {BOOLEAN(locked, N_("Locked"), FALSE), .flags = SL_FIELD_RARE | SL_FIELD_NO_RISK,
     .help = N_("Find Protection leaves this section as it is.")},
    {BOOLEAN(installation_assumed, N_("Installation assumed"), FALSE), .flags = SL_FIELD_NO_FORM},
    {BOOLEAN(cable_assumed, N_("Cable assumed"), FALSE), .flags = SL_FIELD_NO_FORM},
    {BOOLEAN(medium_assumed, N_("Medium assumed"), FALSE), .flags = SL_FIELD_NO_FORM},
    {STORMS_CONFIRMED(), CARRIED_ON},
    {BOOLEAN(length_typed, N_("Length typed"), FALSE),
     .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
    {SAMPLED(density_sampled, N_("Flash density from a raster")), CARRIED_ON},
    {SAMPLED(soil_sampled, N_("Soil resistivity from a raster")), CARRIED_ON},
};
SCHEMA(sl_section_schema, N_("Section"), section_fields);
#undef OWNER

#define OWNER SlEarthing
/* A required field's fallback is what a new record starts with. */
static const SlField earthing_fields[] = {
    {NUMBER(spacing_m, N_("Earthing spacing"), 0.1, 1e6, 200), .symbol = "d", .unit = "m",
     .flags = SL_FIELD_REQUIRED},
    {NUMBER(resistance_ohm, N_("Earthing resistance"), 0.01, 1e6, 30), .symbol = "R_g", .unit = "Ω",
     .flags = SL_FIELD_REQUIRED, .help = N_("Of each earthing point.")},
};
SCHEMA(sl_earthing_schema, N_("Earthing"), earthing_fields);
#undef OWNER

static const SlChoice measure_choices[] = {
    [SL_SHIELD_WIRES] = {"shield_wires", N_("Shield wires")},
    [SL_DUCT] = {"duct", N_("Protective duct")},
    [SL_PROTECTIVE_CABLE] = {"protective_cable", N_("Protective cable")},
    [SL_STEEL_TUBE] = {"steel_tube", N_("Steel tube")},
    [SL_EARTHED_SUPPORTING_WIRE] = {"earthed_supporting_wire", N_("Earthed supporting wire")},
    {NULL},
};

static gboolean
suits_section(const SlRecord *section, int measure)
{
  return sl_measure_suits((SlMeasure)measure, ((const SlSection *)section)->installation);
}

#define OWNER SlProtection
APPLIES(is_wires, self->measure == SL_SHIELD_WIRES)
APPLIES(is_counted,
        self->measure == SL_SHIELD_WIRES && (self->layout->len == 0 || SL_GIVEN(self, wires)))
APPLIES(is_laid_out, self->measure == SL_SHIELD_WIRES && self->layout->len > 0)
static const SlField protection_fields[] = {
    {ENUM(measure, N_("Protection"), measure_choices, SL_SHIELD_WIRES), .flags = SL_FIELD_REQUIRED,
     .offers = suits_section},
    {INTEGER(wires, N_("Wires"), 1, SL_MAX_WIRES, 1), .symbol = "n_w", .applies = is_counted},
    {NUMBER(shielding_factor, N_("Shielding factor"), 0.001, 1, NAN), .symbol = "η",
     .applies = is_wires, .flags = SL_FIELD_RARE, FOR_SOME_METHODS,
     .help = N_("The share of the current that stays on the sheath. Overrides count and layout.")},
    {NUMBER(wire_diameter_mm, N_("Wire diameter"), 0.5, 100, 10), .symbol = "d_w", .unit = "mm",
     .applies = is_laid_out, .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS},
    {LIST(layout, N_("Layout of the wires"), SL_KIND_WIRE, SL_MAX_WIRES), .applies = is_wires,
     .flags = SL_FIELD_RARE, FOR_SOME_METHODS},
};
SCHEMA(sl_protection_schema, N_("Protection"), protection_fields);
#undef OWNER

#define OWNER SlWire
static const SlField wire_fields[] = {
    {NUMBER(across_m, N_("To the side"), -10, 10, 0), .unit = "m", .flags = SL_FIELD_REQUIRED},
    {NUMBER(above_m, N_("Above the cable"), -10, 10, 0.3), .unit = "m", .flags = SL_FIELD_REQUIRED},
};
SCHEMA(sl_wire_schema, N_("Wire"), wire_fields);
#undef OWNER
