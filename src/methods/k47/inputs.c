#include "methods/k47/inputs.h"

#include "model/fields.h"

double
sl_k47_users_affected(const SlK47Options *options)
{
  return isnan(options->users_affected) ? options->users_served : options->users_affected;
}

double
sl_k47_outage_loss(const SlK47Options *options, double outage_h)
{
  const double users = MIN(sl_k47_users_affected(options), options->users_served);

  if (sl_loss_is_by_users(&options->record))
    return outage_h / SL_HOURS_A_YEAR;
  return users * outage_h / (options->users_served * SL_HOURS_A_YEAR);
}

/* Where both the loss and its outage are given, the higher loss counts. */
static double
loss_in_force(const SlK47Options *options, double entered, double outage_h, double typical)
{
  const double loss = fmax(entered, sl_k47_outage_loss(options, outage_h));
  return isnan(loss) ? typical : loss;
}

static const SlChoice shield_wire_method_choices[] = {
    [SL_WIRES_BY_CURRENT] = {"failure_current", N_("Failure current")},
    [SL_WIRES_BY_TABLE] = {"table", N_("Table 2")},
    {NULL},
};

#define OWNER SlK47Options
/* The last figure in each is the one that appendix II proposes. */
DERIVES(loss_aerial, loss_in_force(self, self->loss_aerial, self->outage_aerial_h, 2e-3))
DERIVES(loss_buried, loss_in_force(self, self->loss_buried, self->outage_buried_h, 3e-3))
DERIVES(loss_structure, loss_in_force(self, self->loss_structure, self->outage_structure_h, 2e-3))
DERIVES(users_affected, sl_k47_users_affected(self))
APPLIES(counts_users, !sl_loss_is_by_users(&self->record) &&
                          (!isnan(self->outage_aerial_h) || !isnan(self->outage_buried_h) ||
                           !isnan(self->outage_structure_h)))
#define OUTAGE(member, text)                                                                       \
  HOURS(member, text, NAN),                                                                        \
      .symbol = "t", .flags = SL_FIELD_RARE,                                                       \
      .help = N_("Time without service after one damage. Gives the loss by K.47 eq. II.1, unless " \
                 "a higher loss is entered.")
static const SlField options_fields[] = {
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-3), .symbol = "R_T",
     .group = N_("K.47 options"), .usual = {0, 1e-3}, .usual_clause = "K.47 clause 5.1",
     .help = N_("The yearly loss of service that may be accepted.")},
    {LOSS(loss_aerial, N_("Loss, aerial"), NAN), .symbol = "L_a", .derive = loss_aerial,
     .help = LOSS_HELP},
    {LOSS(loss_buried, N_("Loss, buried"), NAN), .symbol = "L_b", .derive = loss_buried,
     .help = LOSS_HELP},
    {LOSS(loss_structure, N_("Loss, structure"), NAN), .symbol = "L_s", .derive = loss_structure,
     .help = LOSS_HELP},
    {BOOLEAN(end_deduction, N_("End deduction"), TRUE),
     .help =
         N_("Shortens a section by three times the height of a structure that ends the line, "
            "which takes the flashes there (eq. 4 and 5). The standard’s own examples omit it.")},
    {ENUM(shield_wire_method, N_("Shield wires by"), shield_wire_method_choices,
          SL_WIRES_BY_CURRENT),
     .help = N_("Whether wires raise the failure current (eq. 19) or earn the fixed factors of "
                "Table 2.")},
    {OUTAGE(outage_aerial_h, N_("Outage, aerial"))},
    {OUTAGE(outage_buried_h, N_("Outage, buried"))},
    {OUTAGE(outage_structure_h, N_("Outage, structure"))},
    {NUMBER(users_affected, N_("Users cut off"), 1e-3, 1e9, NAN), .symbol = "n_p",
     .derive = users_affected, .flags = SL_FIELD_RARE, .applies = counts_users,
     .help = N_("The mean number of users who lose service after one damage. Left empty, it is all "
                "of them.")},
    {NUMBER(users_served, N_("Users served"), 1, 1e9, 1), .symbol = "n_t", .flags = SL_FIELD_RARE,
     .applies = counts_users},
};
static SCHEMA(options_schema, N_("K.47 options"), options_fields);
#undef OWNER

const SlOwnField sl_k47_route_separation = {
    SL_KIND_SECTION,
    "earthing",
    {OWN_NUMBER("route_separation_m", N_("Distance to a spare route"), 0, 1e7, NAN), .symbol = "s",
     .unit = "m", .flags = SL_FIELD_RARE,
     .help =
         N_("Where a second route runs beside this one: checks that one flash cannot hit both.")}};

static const SlOwnField *const own_fields[] = {&sl_k47_route_separation, NULL};

static const SlFieldKeys shared_fields[] = {
    {SL_KIND_CABLE,
     {"insulation", "pairs", "conductor_diameter_mm", "diameter_mm", "supporting_wire",
      "breakdown_voltage_v", "test_current_ka"}},
    {SL_KIND_SECTION, {"height_m", "surroundings", "environment", "earthing"}},
    {SL_KIND_PROTECTION, {"shielding_factor", "wire_diameter_mm", "layout"}},
    {SL_KIND_NODE, {"users", "equipment"}},
    {SL_KIND_STRUCTURE, {"surroundings", "services", "entrance_protection"}},
    {SL_KIND_OPTIONS, {"lines", "loss_share"}},
    {SL_KIND_PRICES,
     {"entrance_shield_wire_per_m", "entrance_duct_per_m", "entrance_protective_cable_per_m",
      "entrance_steel_tube_per_m"}},
    {SL_KIND_ALLOWED, {"entrance_protection"}},
    {0},
};

const SlMethodInputs sl_k47_inputs = {
    .options = &options_schema, .shared = shared_fields, .own = own_fields};
