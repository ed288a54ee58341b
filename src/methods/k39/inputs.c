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

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_NODE, {"equipment"}},
    {SL_KIND_SPD, {"coordinated"}},
    {SL_KIND_STRUCTURE, {"lps", "other_services"}},
    {SL_KIND_SERVICE, {"isolation_transformer"}},
    {SL_KIND_SITE, {"building", "internal_measures", "surface"}},
    {SL_KIND_MAST, {"probability"}},
    {SL_KIND_PRICES,
     {"lps_iv", "lps_iii", "lps_ii", "lps_i", "service_spds", "isolation_transformer",
      "insulating_floor", "bonding_k27", "installation_iec62305"}},
    {SL_KIND_ALLOWED, {"building_measures"}},
    {0},
};

const SlMethodInputs sl_k39_inputs = {.options = &options_schema, .shared = shared_fields};
