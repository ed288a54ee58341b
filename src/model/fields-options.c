/* The field table: each method's limits, losses and ways of calculating. */
#include "model/fields.h"

#define LIMIT(member, text, initial) NUMBER(member, text, 1e-15, 1e6, initial)
#define LOSS(member, text, initial) NUMBER(member, text, 1e-12, 1, initial), .varies_with = "loss"
#define HOURS(member, text, initial)                                                               \
  NUMBER(member, text, 1e-3, SL_HOURS_A_YEAR, initial), .unit = "h"
#define METHOD(member, text, kind, method)                                                         \
  CHILD(member, text, kind), .flags = SL_FIELD_ALWAYS, .methods = (method)

static const SlChoice lines_choices[] = {
    [SL_LINES_CONNECTED] = {"connected", N_("All that is connected")},
    [SL_LINES_BETWEEN_SITES] = {"between_sites", N_("From site to site")},
    {NULL},
};

static const SlChoice loss_share_choices[] = {
    [SL_LOSS_WHOLE_LINE] = {"whole_line", N_("Everyone on the line")},
    [SL_LOSS_BY_USERS] = {"by_users", N_("The users behind it")},
    {NULL},
};

#define OWNER SlOptions
static const SlField options_fields[] = {
    {ENUM(lines, N_("A line is"), lines_choices, SL_LINES_CONNECTED), .group = N_("Network"),
     .methods = SL_K47 | SL_K25,
     .help = N_("Every limit is a limit for one line. From site to site, each cable that leaves an "
                "exchange or a remote site starts a line of its own.")},
    {ENUM(loss_share, N_("A damage cuts off"), loss_share_choices, SL_LOSS_WHOLE_LINE),
     .methods = SL_K47 | SL_K25,
     .help = N_("The standards’ examples count every damage against all users. K.47 eq. II.1 "
                "counts only those who lose service.")},
    {METHOD(k47, "K.47", SL_KIND_K47_OPTIONS, SL_K47)},
    {METHOD(k25, "K.25", SL_KIND_K25_OPTIONS, SL_K25)},
    {METHOD(iec61663, "IEC 61663-2", SL_KIND_IEC_OPTIONS, SL_IEC)},
    {METHOD(k89, "K.89", SL_KIND_K89_OPTIONS, SL_K89)},
    {METHOD(k39, "K.39", SL_KIND_K39_OPTIONS, SL_K39)},
};
SCHEMA(sl_options_schema, N_("Options"), options_fields);
#undef OWNER

static const SlChoice shield_wire_method_choices[] = {
    [SL_WIRES_BY_CURRENT] = {"failure_current", N_("Failure current")},
    [SL_WIRES_BY_TABLE] = {"table", N_("Table 2")},
    {NULL},
};

#define OWNER SlK47Options
DERIVES(k47_loss_aerial, sl_k47_loss_aerial(self))
DERIVES(k47_loss_buried, sl_k47_loss_buried(self))
DERIVES(k47_loss_structure, sl_k47_loss_structure(self))
DERIVES(k47_users_affected, sl_k47_users_affected(self))
APPLIES(counts_users, !sl_loss_is_by_users(&self->record) &&
                          (!isnan(self->outage_aerial_h) || !isnan(self->outage_buried_h) ||
                           !isnan(self->outage_structure_h)))
#define OUTAGE(member, text)                                                                       \
  HOURS(member, text, NAN),                                                                        \
      .symbol = "t", .flags = SL_FIELD_RARE,                                                       \
      .help = N_("Time without service after one damage. Gives the loss by K.47 eq. II.1, unless " \
                 "a higher loss is entered.")
#define LOSS_HELP N_("The share of a year’s service that one damage costs.")
static const SlField k47_fields[] = {
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-3), .symbol = "R_T",
     .group = N_("K.47 options"), .usual = {0, 1e-3}, .usual_clause = "K.47 clause 5.1",
     .help = N_("The yearly loss of service that may be accepted.")},
    {LOSS(loss_aerial, N_("Loss, aerial"), NAN), .symbol = "L_a", .derive = k47_loss_aerial,
     .help = LOSS_HELP},
    {LOSS(loss_buried, N_("Loss, buried"), NAN), .symbol = "L_b", .derive = k47_loss_buried,
     .help = LOSS_HELP},
    {LOSS(loss_structure, N_("Loss, structure"), NAN), .symbol = "L_s",
     .derive = k47_loss_structure, .help = LOSS_HELP},
    {BOOLEAN(end_deduction, N_("End deduction"), TRUE),
     .help = N_("Shortens a section by three times the height of a structure at its end, which "
                "takes the flashes there (eq. 4 and 5). The standard’s own examples omit it.")},
    {ENUM(shield_wire_method, N_("Shield wires by"), shield_wire_method_choices,
          SL_WIRES_BY_CURRENT),
     .help = N_("Whether wires raise the failure current (eq. 19) or earn the fixed factors of "
                "Table 2.")},
    {OUTAGE(outage_aerial_h, N_("Outage, aerial"))},
    {OUTAGE(outage_buried_h, N_("Outage, buried"))},
    {OUTAGE(outage_structure_h, N_("Outage, structure"))},
    {NUMBER(users_affected, N_("Users cut off"), 1e-3, 1e9, NAN), .symbol = "n_p",
     .derive = k47_users_affected, .flags = SL_FIELD_RARE, .applies = counts_users,
     .help = N_("The mean number of users who lose service after one damage. Left empty, it is all "
                "of them.")},
    {NUMBER(users_served, N_("Users served"), 1, 1e9, 1), .symbol = "n_t", .flags = SL_FIELD_RARE,
     .applies = counts_users},
};
SCHEMA(sl_k47_options_schema, N_("K.47 options"), k47_fields);
#undef OWNER

#define OWNER SlK25Options
DERIVES(k25_tolerable_frequency, sl_k25_tolerable_frequency(self))
static const SlField k25_fields[] = {
    {LIMIT(tolerable_frequency, N_("Tolerable failures"), NAN), .symbol = "F_a", .unit = N_("/yr"),
     .group = N_("K.25 options"), .derive = k25_tolerable_frequency, .derived_from = N_("derived"),
     .help = N_("Unless entered, the tolerable risk divided by the loss (eq. II-1).")},
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-4), .symbol = "R_a", .flags = SL_FIELD_ASSUMED},
    {LOSS(loss_cable, N_("Loss, cable"), 1e-3), .symbol = "δ_c", .flags = SL_FIELD_ASSUMED,
     .help = LOSS_HELP},
    {LOSS(loss_structure, N_("Loss, structure"), 1e-3), .symbol = "δ_s", .flags = SL_FIELD_ASSUMED,
     .help = LOSS_HELP},
};
SCHEMA(sl_k25_options_schema, N_("K.25 options"), k25_fields);
#undef OWNER

#define OWNER SlIecOptions
/* The defaults are those of annex E. */
#define IEC_LOSS(member, text, name, initial)                                                      \
  LOSS(member, text, initial), .symbol = (name), .flags = SL_FIELD_RARE, .help = LOSS_HELP
static const SlField iec_fields[] = {
    {LIMIT(tolerable_risk, N_("Tolerable risk"), 1e-3), .symbol = "R_a",
     .group = N_("IEC 61663-2 options"), .usual = {0, 1e-3}, .usual_clause = "IEC 61663-2 eq. 9"},
    {IEC_LOSS(loss_exchange, N_("Loss, exchange"), "δ_i", 1.0e-3)},
    {IEC_LOSS(loss_equipment, N_("Loss, line equipment"), "δ_i", 1.0e-3)},
    {IEC_LOSS(loss_customer, N_("Loss, customer"), "δ_i", 6.8e-4)},
    {IEC_LOSS(loss_transition, N_("Loss, transition"), "δ_i", 2.7e-3)},
    {IEC_LOSS(loss_shield_end, N_("Loss, end of shield"), "δ_i", 2.1e-3)},
    {IEC_LOSS(loss_aerial, N_("Loss, aerial"), "δ_a", 2.1e-3)},
    {IEC_LOSS(loss_buried, N_("Loss, buried"), "δ_b", 3.1e-3)},
    {IEC_LOSS(loss_structure, N_("Loss, structure"), "δ_s", 3.1e-3)},
};
SCHEMA(sl_iec_options_schema, N_("IEC 61663-2 options"), iec_fields);
#undef OWNER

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
static const SlField k89_fields[] = {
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
SCHEMA(sl_k89_options_schema, N_("K.89 options"), k89_fields);
#undef OWNER

#define OWNER SlK39Options
static const SlField k39_fields[] = {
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
SCHEMA(sl_k39_options_schema, N_("K.39 options"), k39_fields);
#undef OWNER
