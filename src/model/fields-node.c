/* The field table: nodes, and the structures that stand on them. */
#include "model/fields.h"

static const SlChoice equipment_choices[] = {
    [SL_EQUIPMENT_NONE] = {"none", N_("None")},
    [SL_EQUIPMENT_ISOLATED] = {"isolated", N_("Isolated from earth")},
    [SL_EQUIPMENT_EARTHED] = {"earthed", N_("Earthed")},
    {NULL},
};

#define OWNER SlNode
DERIVES(equipment, sl_node_equipment(self))
APPLIES(can_have_users, !sl_node_is_site(self))
static const SlField node_fields[] = {
    {ID()},
    {TEXT(name, N_("Name")), .group = N_("Node")},
    {MEMBER(position, SL_FIELD_POSITION, N_("Position")),
     .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
    {ENUM(equipment, N_("Equipment"), equipment_choices, SL_EQUIPMENT_NONE), .derive = equipment,
     .guess = SL_GUESS_EQUIPMENT, FOR_SOME_METHODS,
     .help = N_("Earthed equipment stops a surge. An exchange or a remote site has it unless you "
                "say otherwise, and with none it is only a structure that the line passes.")},
    {NUMBER(users, N_("Users"), 0, 1e9, NAN), .symbol = "n_u", .applies = can_have_users,
     FOR_SOME_METHODS,
     .help = N_("Those who are served here. Left empty, a customer or a bare end has one. Enter 0 "
                "for a spare end.")},
    {CHILD(spd, N_("Surge protectors (SPDs)"), SL_KIND_SPD),
     .help = N_("Fitted on every conductor at this node.")},
    {CHILD(structure, N_("Structure"), SL_KIND_STRUCTURE), .group = N_("Structure"),
     .guess = SL_GUESS_BARE_END},
    {BOOLEAN(equipment_assumed, N_("Equipment assumed"), FALSE), .flags = SL_FIELD_NO_FORM},
    {TEXT(gap_to, N_("Gap to")), .flags = SL_FIELD_NO_FORM, .guess = SL_GUESS_GAP},
    {NUMBER(gap_m, N_("Width of the gap"), 0.001, 1e8, 1), .unit = "m", .flags = SL_FIELD_NO_FORM},
};
SCHEMA(sl_node_schema, N_("Node"), node_fields);
#undef OWNER

static const SlChoice level_choices[] = {
    [SL_SPD_LEVEL_I] = {"I", "I"},
    [SL_SPD_LEVEL_II] = {"II", "II"},
    [SL_SPD_LEVEL_III_IV] = {"III-IV", "III–IV"},
    {NULL},
};

#define OWNER SlSpd
APPLIES(is_at_a_node, self->record.parent && self->record.parent->kind == SL_KIND_NODE)
static const SlField spd_fields[] = {
    {ENUM(level, N_("Protection level"), level_choices, SL_SPD_LEVEL_III_IV), FOR_SOME_METHODS,
     .flags = SL_FIELD_ASSUMED, .help = N_("Level I withstands the largest currents.")},
    {BOOLEAN(coordinated, N_("Coordinated"), FALSE), FOR_SOME_METHODS,
     .help = N_("Matched to what the equipment withstands, and bonded with short leads.")},
    {NUMBER(earthing_ohm, N_("Earthing resistance"), 0, 1e6, NAN), .symbol = "R_e", .unit = "Ω",
     .applies = is_at_a_node, .guess = SL_GUESS_SPD_EARTH, FOR_SOME_METHODS,
     .help = N_("Along the line, the sheath may need a low one (IEC 61663-2 annex B). With it, "
                "these SPDs also relieve unshielded cable nearby.")},
};
SCHEMA(sl_spd_schema, N_("SPD"), spd_fields);
#undef OWNER

static const SlChoice role_choices[] = {
    [SL_ROLE_EXCHANGE] = {"exchange", N_("Exchange")},
    [SL_ROLE_REMOTE] = {"remote", N_("Remote site")},
    [SL_ROLE_CUSTOMER] = {"customer", N_("Customer")},
    {NULL},
};

/* The factors for K.89 are those of IEC 62305-2; docs/conformance/k89.md says how they were got. */
static const SlChoice lps_choices[] = {
    {"none", N_("None"), 1},      {"IV", N_("Class IV"), 0.2}, {"III", N_("Class III"), 0.1},
    {"II", N_("Class II"), 0.05}, {"I", N_("Class I"), 0.02},  {NULL},
};

#define OWNER SlStructure
DERIVES(collection_area, sl_structure_area(self))
#define DIMENSION(member, text, name)                                                              \
  NUMBER(member, text, 0, 10000, NAN), .symbol = (name), .unit = "m",                              \
                                       .varies_with = "structure_size"
static const SlField structure_fields[] = {
    {ENUM(role, N_("Structure"), role_choices, SL_ROLE_CUSTOMER), .flags = SL_FIELD_REQUIRED},
    {DIMENSION(length_m, N_("Length"), "a")},
    {DIMENSION(width_m, N_("Width"), "b")},
    {DIMENSION(height_m, N_("Height"), "h"), .guess = SL_GUESS_SIZE, .usual = {0, 60},
     .usual_clause = "K.39 clause 8"},
    {NUMBER(collection_area_m2, N_("Collection area"), 0, 1e10, NAN), .symbol = "A_d",
     .varies_with = "structure_size", .unit = "m²", .derive = collection_area,
     .derived_from = N_("derived"), .flags = SL_FIELD_RARE,
     .help = N_("Enter it for a structure that is not a plain block. It counts where it is larger "
                "than the dimensions give.")},
    {ENUM(surroundings, N_("Nearby objects"), sl_surroundings_choices, SL_ISOLATED),
     .flags = SL_FIELD_ASSUMED, FOR_SOME_METHODS,
     .help = N_("Trees and buildings beside the structure take some of its flashes.")},
    {INTEGER(services, N_("Metal services"), 1, 10000, 2), .symbol = "n", .flags = SL_FIELD_ASSUMED,
     FOR_SOME_METHODS,
     .help =
         N_("Cables and pipes that enter and share the lightning current, this line included.")},
    {BOOLEAN(exposed, N_("Exposed"), TRUE), FOR_SOME_METHODS,
     .help = N_("Whether direct flashes to it count under K.25 and IEC 61663-2.")},
    {THUNDERSTORM_DAYS(), .derived_from = N_("region"), .flags = SL_FIELD_RARE},
    {FLASH_DENSITY(), .derived_from = N_("region"), .flags = SL_FIELD_RARE},
    {CHILD(entrance_protection, N_("Entrance protection"), SL_KIND_ENTRANCE), FOR_SOME_METHODS,
     .group = N_("Protection")},
    {FACTOR(lps, N_("Lightning protection"), lps_choices, 1), .symbol = "P_B", FOR_SOME_METHODS,
     .help = N_("The class of the structure’s lightning protection system.")},
    {LIST(other_services, N_("Other services"), SL_KIND_SERVICE, 100), FOR_SOME_METHODS,
     .guess = SL_GUESS_SERVICES, .help = N_("Power and any other line that enters.")},
    {LIST(zones, N_("Zones"), SL_KIND_ZONE, 100), FOR_SOME_METHODS,
     .help = N_("Parts of the building that differ in floor, fire risk or use.")},
    {CHILD(site, N_("Describe the site"), SL_KIND_SITE), .group = N_("Site"),
     .help = N_("The building’s material, its inner protection and a mast beside it.")},
    {BOOLEAN(size_assumed, N_("Size assumed"), FALSE), .flags = SL_FIELD_NO_FORM},
    {STORMS_CONFIRMED()},
    {SAMPLED(density_sampled, N_("Flash density from a raster"))},
};
SCHEMA(sl_structure_schema, N_("Structure"), structure_fields);
#undef OWNER

static const SlChoice entrance_measure_choices[] = {
    [SL_SHIELD_WIRES] = {"shield_wires", N_("Shield wires")},
    [SL_DUCT] = {"duct", N_("Protective duct")},
    [SL_PROTECTIVE_CABLE] = {"protective_cable", N_("Protective cable")},
    [SL_STEEL_TUBE] = {"steel_tube", N_("Steel tube")},
    {NULL},
};

#define OWNER SlEntrance
APPLIES(is_wires, self->measure == SL_SHIELD_WIRES)
APPLIES(is_conduit, self->measure != SL_SHIELD_WIRES)
static const SlField entrance_fields[] = {
    {ENUM(measure, N_("Entrance protection"), entrance_measure_choices, SL_STEEL_TUBE),
     .flags = SL_FIELD_REQUIRED},
    {INTEGER(wires, N_("Wires"), 1, SL_MAX_WIRES, 1), .symbol = "n_w", .applies = is_wires},
    {LENGTH(N_("Protected length")), .symbol = "L_r",
     .help = N_("Left empty, it is taken to be the full length that the standard asks for.")},
    {NUMBER(resistivity_ohm_mm2_m, N_("Resistivity of the metal"), 1e-3, 100, NAN), .symbol = "ρ_c",
     .unit = "Ω·mm²/m", .applies = is_conduit, .flags = SL_FIELD_RARE,
     .help = N_("With the covering’s breakdown voltage, gives the least cross-section.")},
    {NUMBER(covering_breakdown_kv, N_("Covering’s breakdown"), 0.01, 1e4, NAN), .symbol = "U_cov",
     .unit = "kV", .applies = is_conduit, .flags = SL_FIELD_RARE},
};
SCHEMA(sl_entrance_schema, N_("Entrance protection"), entrance_fields);
#undef OWNER

#define OWNER SlService
static const SlField service_fields[] = {
    {TEXT(name, N_("Name"))},
    {ENUM(installation, N_("Installation"), sl_installation_choices, SL_AERIAL),
     .flags = SL_FIELD_REQUIRED},
    {MEMBER(length_m, SL_FIELD_NUMBER, N_("Length")), .range = {LENGTH_RANGE_M}, .fallback = 1000,
     .symbol = "L", .unit = "m", .varies_with = "length", .flags = SL_FIELD_REQUIRED},
    {ENUM(environment, N_("Environment"), sl_environment_choices, SL_RURAL), FOR_SOME_METHODS,
     .flags = SL_FIELD_ASSUMED},
    {BOOLEAN(isolation_transformer, N_("Isolation transformer"), FALSE), FOR_SOME_METHODS,
     .help = N_("At the entry, withstanding more than 20 kV.")},
    {RESISTANCE(sheath_resistance_ohm_km, N_("Sheath resistance")), .symbol = "R",
     .help = N_("Leave empty for an unshielded line.")},
    {CHILD(spd, N_("Surge protectors (SPDs)"), SL_KIND_SPD)},
};
SCHEMA(sl_service_schema, N_("Service"), service_fields);
#undef OWNER

#define OWNER SlZone
static const SlField zone_fields[] = {
    {TEXT(name, N_("Name"))},
    {NUMBER(persons, N_("Persons"), 0, 1e7, 1), .symbol = "n_z"},
    {NUMBER(hours_per_year, N_("Time present"), 0, SL_HOURS_A_YEAR, SL_HOURS_A_YEAR),
     .symbol = "t_z", .unit = N_("h/yr")},
};
SCHEMA(sl_zone_schema, N_("Zone"), zone_fields);
#undef OWNER

#define OWNER SlSite
static const SlField site_fields[] = {
    {CHILD(mast, N_("Mast beside it"), SL_KIND_MAST)},
};
SCHEMA(sl_site_schema, N_("Site"), site_fields);
#undef OWNER

#define OWNER SlMast
static const SlField mast_fields[] = {
    {NUMBER(height_m, N_("Mast height"), 0, 10000, 30), .symbol = "h_a",
     .varies_with = "structure_size", .unit = "m", .flags = SL_FIELD_REQUIRED, .usual = {0, 60},
     .usual_clause = "K.39 clause 8"},
    {NUMBER(distance_m, N_("Distance to the mast"), 0, 1e5, 0), .symbol = "x_a", .unit = "m",
     .flags = SL_FIELD_ASSUMED, .help = N_("From the building’s end wall.")},
};
SCHEMA(sl_mast_schema, N_("Mast"), mast_fields);
#undef OWNER
