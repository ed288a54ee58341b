/* The field table: prices, and the settings of comparison, planner and sensitivity. */
#include "model/fields.h"

#define OWNER SlPrices
#define PER_M(member, text) PRICE(member, text), .unit = "/m"
#define ENTRANCE(member, text) PER_M(member, text), FOR_SOME_METHODS
#define BUILDING(member, text) PRICE(member, text), FOR_SOME_METHODS, .flags = SL_FIELD_RARE
static const SlField prices_fields[] = {
    {TEXT(currency, N_("Currency")), .group = N_("Prices")},
    {PER_M(shield_wire_per_m, N_("Each shield wire"))},
    {PER_M(duct_per_m, N_("Protective duct"))},
    {PER_M(protective_cable_per_m, N_("Protective cable"))},
    {PER_M(steel_tube_per_m, N_("Steel tube"))},
    {PER_M(earthed_supporting_wire_per_m, N_("Earthed supporting wire"))},
    {PER_M(bury_per_m, N_("Burying")), .help = N_("Taking an aerial section down and burying it.")},
    {PRICE(spd_per_conductor, N_("SPD, each conductor")),
     .help = N_("Coordinated, of level III–IV. A pair has two conductors.")},
    {BUILDING(spd_ii_per_conductor, N_("Level II SPD, each conductor"))},
    {BUILDING(spd_i_per_conductor, N_("Level I SPD, each conductor"))},
    {PRICE(earth_electrode, N_("Earth electrode")), FOR_SOME_METHODS,
     .help = N_("One earth, for SPDs along the line.")},
    {PRICE(fibre_terminal, N_("Fibre terminal")),
     .help = N_("The equipment at one end, where fibre replaces copper.")},
    {ENTRANCE(entrance_shield_wire_per_m, N_("Shield wire at the entrance")),
     .group = N_("Prices at a structure’s entrance")},
    {ENTRANCE(entrance_duct_per_m, N_("Protective duct at the entrance"))},
    {ENTRANCE(entrance_protective_cable_per_m, N_("Protective cable at the entrance"))},
    {ENTRANCE(entrance_steel_tube_per_m, N_("Steel tube at the entrance"))},
    {PRICE(lps_iv, N_("Lightning protection, class IV")), FOR_SOME_METHODS,
     .group = N_("Prices in a building")},
    {BUILDING(lps_iii, N_("Lightning protection, class III"))},
    {BUILDING(lps_ii, N_("Lightning protection, class II"))},
    {BUILDING(lps_i, N_("Lightning protection, class I"))},
    {PRICE(service_spds, N_("SPDs on another service")), FOR_SOME_METHODS},
    {BUILDING(service_spds_ii, N_("Level II SPDs on another service"))},
    {BUILDING(service_spds_i, N_("Level I SPDs on another service"))},
    {PRICE(isolation_transformer, N_("Isolation transformer")), FOR_SOME_METHODS},
    {BUILDING(insulating_floor, N_("Insulating floor, each zone or site"))},
    {PER_M(aerial_per_m, N_("Building, aerial")), .group = N_("Cost over the line’s life"),
     .help = N_("Includes the cable, unless the cables have prices of their own.")},
    {PER_M(buried_per_m, N_("Building, buried")),
     .help = N_("Includes the cable, unless the cables have prices of their own.")},
    {PRICE(repair_aerial, N_("One repair, aerial"))},
    {PRICE(repair_buried, N_("One repair, buried"))},
    {PRICE(repair_structure, N_("One repair at a structure"))},
    {NUMBER(life_years, N_("Life"), 1, 1000, NAN), .unit = N_("yr")},
    {NUMBER(interest_percent, N_("Interest rate"), 0, 1000, NAN), .unit = "%"},
};
SCHEMA(sl_prices_schema, N_("Prices"), prices_fields);
#undef OWNER

static const SlChoice goal_choices[] = {
    [SL_GOAL_CHEAPEST] = {"cheapest", N_("Cheapest that is enough")},
    [SL_GOAL_BUDGET] = {"budget", N_("Lowest risk for a budget")},
    {NULL},
};

#define OWNER SlStudy
APPLIES(has_budget, self->goal == SL_GOAL_BUDGET)
static const SlField study_fields[] = {
    {TEXT(baseline, N_("Baseline")), .flags = SL_FIELD_NO_FORM},
    {ENUM(goal, N_("Goal"), goal_choices, SL_GOAL_CHEAPEST), .group = N_("Search")},
    {NUMBER(budget, N_("Budget"), 0, 1e15, NAN), .applies = has_budget},
    {NUMBER(margin_percent, N_("Margin"), 0, 99, 0), .unit = "%",
     .help = N_("A plan stays this far below each limit.")},
    {NUMBER(earthing_ohm, N_("Resistance of a new earth"), 0.1, 1000, 10), .unit = "Ω",
     .help = N_("What an earth electrode for SPDs along the line can reach, for its price.")},
    {BOOLEAN(partial_sections, N_("Protect part of a section"), FALSE),
     .help = N_("The plan may split a section, and leaves no protected part shorter than L_p (K.47 "
                "eq. 17).")},
    {NUMBER(time_limit_s, N_("Time limit"), 0.01, 86400, NAN), .unit = "s", .flags = SL_FIELD_RARE,
     .help = N_("After this long the search gives the best that it has found. Without a limit, the "
                "plan is the same every time.")},
    {CHILD(allow, N_("Measures"), SL_KIND_ALLOWED), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {CHILD(ranges, N_("Ranges"), SL_KIND_RANGES), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
};
SCHEMA(sl_study_schema, N_("Studies"), study_fields);
#undef OWNER

#define OWNER SlAllowed
static const SlField allowed_fields[] = {
    {BOOLEAN(shield_wires, N_("Shield wires"), TRUE), .group = N_("Measures that may be used")},
    {BOOLEAN(duct, N_("Protective duct"), TRUE)},
    {BOOLEAN(protective_cable, N_("Protective cable"), TRUE)},
    {BOOLEAN(steel_tube, N_("Steel tube"), TRUE)},
    {BOOLEAN(earthed_supporting_wire, N_("Earthed supporting wire"), TRUE)},
    {BOOLEAN(burying, N_("Burying"), TRUE)},
    {BOOLEAN(cable_change, N_("Another cable"), TRUE),
     .help = N_("One of the same kind with as many pairs, or metal-free fibre.")},
    {BOOLEAN(spds, N_("Surge protectors (SPDs)"), TRUE)},
    {BOOLEAN(entrance_protection, N_("Entrance protection"), TRUE), FOR_SOME_METHODS},
    {BOOLEAN(building_measures, N_("Measures in buildings"), TRUE), FOR_SOME_METHODS},
};
SCHEMA(sl_allowed_schema, N_("Measures"), allowed_fields);
#undef OWNER

#define OWNER SlRanges
#define BOUND(name, member, text, least, most, initial)                                            \
  MEMBER_AS(name, member, SL_FIELD_NUMBER, text), .range = {least, most}, .fallback = (initial),   \
                                                  .unit = "%"
/* Two rows: the least, which has the label of the input as its group and its key as
 * `varies_with`, and the most. */
// NOLINTBEGIN(bugprone-macro-parentheses): offsetof takes no brackets
#define RANGE(member, text, low, high)                                                             \
  {BOUND(#member "_low_percent", member.min, N_("Least"), 1, 100, low), .group = (text),           \
   .varies_with = #member},                                                                        \
  {                                                                                                \
    BOUND(#member "_high_percent", member.max, N_("Most"), 100, 10000, high)                       \
  }
// NOLINTEND(bugprone-macro-parentheses)
static const SlField ranges_fields[] = {
    RANGE(storms, N_("Thunderstorms"), 50, 200),
    RANGE(soil, N_("Soil resistivity"), 50, 200),
    RANGE(length, N_("Lengths"), 90, 110),
    RANGE(line_height, N_("Line height"), 80, 120),
    RANGE(sheath, N_("Sheath resistance"), 80, 120),
    RANGE(breakdown, N_("Breakdown voltage"), 70, 130),
    RANGE(test_current, N_("Test current"), 70, 130),
    RANGE(structure_size, N_("Size of structures"), 80, 120),
    RANGE(loss, N_("Loss per damage"), 70, 130),
};
SCHEMA(sl_ranges_schema, N_("Ranges"), ranges_fields);
#undef OWNER
