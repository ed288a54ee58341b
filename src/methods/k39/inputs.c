#include "methods/k39/inputs.h"

#include "model/fields.h"

#define OWNER SlK39Options
static const SlField options_fields[] = {
    {LIMIT(tolerable_damage, N_("Tolerable damage"), 1e-3), .symbol = "R_accept",
     .group = N_("K.39 options")},
    {LIMIT(tolerable_service, N_("Tolerable loss of service"), 1e-4), .symbol = "R_accept"},
    {LIMIT(tolerable_frequency, N_("Tolerable damages"), NAN), .symbol = "F_accept",
     .unit = N_("/yr"), .help = N_("The standard sets no limit. Enter one to have it checked.")},
    {LIMIT(tolerable_injury, N_("Tolerable injury"), NAN), .symbol = "R_accept",
     .help = N_("The standard sets no limit. Enter one to have it checked.")},
    {LOSS(loss_direct, N_("Damage by a direct flash"), 0.8), .symbol = "δ_d",
     .flags = SL_FIELD_RARE, .help = N_("The share of the hardware that one damage destroys.")},
    {LOSS(loss_indirect, N_("Damage by a surge"), 0.2), .symbol = "δ_s", .flags = SL_FIELD_RARE,
     .help = N_("The share of the hardware that one damage destroys.")},
    {HOURS(outage_h, N_("Outage"), 24), .symbol = "t", .flags = SL_FIELD_RARE},
    {NUMBER(affected_fraction, N_("Share of users cut off"), 1e-12, 1, 1), .symbol = "x",
     .flags = SL_FIELD_RARE},
};
static SCHEMA(options_schema, N_("K.39 options"), options_fields);
#undef OWNER

/* Unless it is entered, p_a is the building's own p_1 × p_2b. */
static double
mast_probability(const SlRecord *mast)
{
  return sl_own_number(mast->parent, &sl_k39_building) *
         sl_own_number(mast->parent, &sl_k39_internal_measures);
}

/* K.39 Table 1. */
static const SlChoice building_choices[] = {
    {"non_screening", N_("Wood, brick or plain concrete"), 1},
    {"reinforced_concrete", N_("Reinforced concrete"), 0.1},
    {"metal_container", N_("Metal container"), 0.01},
    {NULL},
};

const SlOwnField sl_k39_building = {SL_KIND_SITE,
                                    "mast",
                                    {OWN_FACTOR("building", N_("Material"), building_choices, 1),
                                     .symbol = "p_1", .flags = SL_FIELD_ASSUMED}};

/* K.39 Table 2b. */
static const SlChoice internal_measures_choices[] = {
    {"none", N_("None"), 1},
    {"k27", N_("Bonding to K.27"), 0.5},
    {"iec62305", N_("Installation to IEC 62305"), 0.1},
    {NULL},
};

const SlOwnField sl_k39_internal_measures = {
    SL_KIND_SITE,
    "mast",
    {OWN_FACTOR("internal_measures", N_("Inner protection"), internal_measures_choices, 1),
     .symbol = "p_2b"}};

/* K.39 Table 4. */
static const SlChoice surface_choices[] = {
    {"wet_concrete", N_("Wet concrete or humus"), 1e-2},
    {"dry_concrete", N_("Dry concrete"), 1e-3},
    {"asphalt", N_("Asphalt or wood"), 1e-5},
    {"insulation", N_("Insulating layer"), 1e-6},
    {NULL},
};

const SlOwnField sl_k39_surface = {SL_KIND_SITE,
                                   "mast",
                                   {OWN_FACTOR("surface", N_("Surface"), surface_choices, 1),
                                    .symbol = "p_4", .flags = SL_FIELD_ASSUMED,
                                    .help = N_("What people stand on in the working area.")}};

const SlOwnField sl_k39_mast_probability = {
    SL_KIND_MAST,
    NULL,
    {OWN_NUMBER("probability", N_("Damage by a flash to it"), 0, 1, NAN), .symbol = "p_a",
     .derive = mast_probability, .derived_from = N_("derived"),
     .help = N_("A probability. Well bonded antenna cables bring it down to about 0.01.")}};

static const SlOwnField bonding_k27_price = {
    SL_KIND_PRICES, "aerial_per_m", {OWN_PRICE("bonding_k27", N_("Bonding to K.27"))}};

static const SlOwnField installation_iec62305_price = {
    SL_KIND_PRICES,
    "aerial_per_m",
    {OWN_PRICE("installation_iec62305", N_("Installation to IEC 62305")), .flags = SL_FIELD_RARE}};

static const SlOwnField *const own_fields[] = {&sl_k39_building,
                                               &sl_k39_internal_measures,
                                               &sl_k39_surface,
                                               &sl_k39_mast_probability,
                                               &bonding_k27_price,
                                               &installation_iec62305_price,
                                               NULL};

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_NODE, {"equipment"}},
    {SL_KIND_SPD, {"coordinated"}},
    {SL_KIND_STRUCTURE, {"lps", "other_services"}},
    {SL_KIND_SERVICE, {"isolation_transformer"}},
    {SL_KIND_PRICES,
     {"lps_iv", "lps_iii", "lps_ii", "lps_i", "service_spds", "isolation_transformer",
      "insulating_floor"}},
    {SL_KIND_ALLOWED, {"building_measures"}},
    {0},
};

const SlMethodInputs sl_k39_inputs = {
    .options = &options_schema, .shared = shared_fields, .own = own_fields};
