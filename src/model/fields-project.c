/* The field table: the project, its region and prices, and its alternatives. */
#include "model/fields.h"

static const SlChoice method_choices[] = {
    [SL_METHOD_K47] = {"k47", "K.47"},
    [SL_METHOD_K25] = {"k25", "K.25"},
    [SL_METHOD_IEC] = {"iec61663", "IEC 61663-2"},
    [SL_METHOD_K89] = {"k89", "K.89"},
    [SL_METHOD_K39] = {"k39", "K.39"},
    {NULL},
};

#define OWNER SlProject
static const SlField project_fields[] = {
    {TEXT(title, N_("Title")), .group = N_("Title block")},
    {TEXT(client, N_("Client"))},
    {TEXT(author, N_("Author"))},
    {TEXT(reference, N_("Reference"))},
    {TEXT(notes, N_("Notes")), .flags = SL_FIELD_MULTILINE},
    {CHILD(region, N_("Region"), SL_KIND_REGION), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {MEMBER(methods, SL_FIELD_METHODS, N_("Methods")), .choices = method_choices,
     .fallback = SL_K47 | SL_K25, .flags = SL_FIELD_NO_FORM},
    {CHILD(options, N_("Options"), SL_KIND_OPTIONS), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {CHILD(prices, N_("Prices"), SL_KIND_PRICES), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {LIST(cables, N_("Cables"), SL_KIND_CABLE, 100000), .flags = SL_FIELD_NO_FORM},
    {LIST(alternatives, N_("Alternatives"), SL_KIND_ALTERNATIVE, 1000),
     .flags = SL_FIELD_REQUIRED | SL_FIELD_NO_FORM},
};
SCHEMA(sl_project_schema, N_("Project"), project_fields);
#undef OWNER

static const SlChoice flash_formula_choices[] = {
    [SL_FLASH_LINEAR] = {"linear", N_("Linear")},
    [SL_FLASH_POWER] = {"power", N_("Power law")},
    {NULL},
};

#define OWNER SlRegion
static const SlField region_fields[] = {
    {THUNDERSTORM_DAYS(), .derived_from = N_("derived"), .group = N_("Region")},
    {FLASH_DENSITY(), .derived_from = N_("derived")},
    {ENUM(flash_density_formula, N_("Conversion"), flash_formula_choices, SL_FLASH_LINEAR),
     .help = N_("How flash density follows from thunderstorm days: 0.1 T_d (linear) or "
                "0.04 T_d^1.25 (power law).")},
    {SOIL_RESISTIVITY(400), .flags = SL_FIELD_ASSUMED},
    {TEXT(source, N_("Source")), .help = N_("Where these figures came from, for the report.")},
};
SCHEMA(sl_region_schema, N_("Region"), region_fields);
#undef OWNER

#define OWNER SlPrices
#define PRICE(member, text) NUMBER(member, text, 0, 1e12, NAN)
static const SlField prices_fields[] = {
    {TEXT(currency, N_("Currency")), .group = N_("Prices")},
    {PRICE(shield_wire_per_m, N_("Each shield wire")), .unit = "/m"},
    {PRICE(duct_per_m, N_("Protective duct")), .unit = "/m"},
    {PRICE(protective_cable_per_m, N_("Protective cable")), .unit = "/m"},
    {PRICE(steel_tube_per_m, N_("Steel tube")), .unit = "/m"},
    {PRICE(earthed_supporting_wire_per_m, N_("Earthed supporting wire")), .unit = "/m"},
    {PRICE(bury_per_m, N_("Burying")), .unit = "/m"},
    {PRICE(spd_per_conductor, N_("SPD, each conductor"))},
};
SCHEMA(sl_prices_schema, N_("Prices"), prices_fields);
#undef OWNER

#define OWNER SlAlternative
static const SlField alternative_fields[] = {
    {TEXT(name, N_("Name")), .group = N_("This alternative")},
    {TEXT(notes, N_("Notes")), .flags = SL_FIELD_MULTILINE},
    {LIST(nodes, N_("Nodes"), SL_KIND_NODE, 1000000), .flags = SL_FIELD_NO_FORM},
    {LIST(sections, N_("Sections"), SL_KIND_SECTION, 1000000), .flags = SL_FIELD_NO_FORM},
};
SCHEMA(sl_alternative_schema, N_("Alternative"), alternative_fields);
#undef OWNER
