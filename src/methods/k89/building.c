#include "methods/k89/building.h"

#include "methods/k89/events.h"
#include "methods/k89/inputs.h"
#include "model/runs.h"
#include "risk/measures.h"

static const SlComponent shock_direct = {"R_A", N_("Shock, flash to the building")};
static const SlComponent fire_direct = {"R_B", N_("Fire, flash to the building")};
static const SlComponent shock_by_line = {"R_U", N_("Shock, flash to a line")};
static const SlComponent fire_by_line = {"R_V", N_("Fire, flash to a line")};
static const SlTableType services_table = {
    "services",
    N_("Flashes to the services"),
    {{"NP", N_("/yr")}, {"P_EB"}, {"C_LD"}, {"R_U"}, {"R_V"}}};
static const SlTableType building_table = {
    "building", N_("Flashes to the building"), {{"N_D", N_("/yr")}, {"P_B"}, {"R_A"}, {"R_B"}}};

static const SlFindingType default_zone = {
    "default_zone", SL_SEVERITY_INFO, "K.89 Table I.5",
    N_("No zones are listed, so one is assumed: a home with a concrete floor and a low fire risk, "
       "in use all year."),
    SL_MERGED};
static const SlFindingType nobody = {"nobody", SL_SEVERITY_WARNING, "K.89 annex C",
                                     N_("Its zones hold no persons, so the risk to life is 0.")};
static const SlFindingType may_be_hospital = {
    "needs_further_components", SL_SEVERITY_WARNING, "K.89 clause 6.3",
    N_("If this is a hospital or has a risk of explosion, R_1 lacks components and is too low."),
    SL_MERGED};
static const SlFindingType owners_spds = {"owner_spds", SL_SEVERITY_CONDITION, "K.89 clause 8",
                                          N_("These SPDs are the building owner’s to fit, unless "
                                             "the service’s operator does so for its own network."),
                                          SL_MERGED};
static const SlFindingType owners_lps = {
    "owner_lps", SL_SEVERITY_CONDITION, "K.89 clause 8",
    N_("The lightning protection system is the building owner’s to install."), SL_MERGED};
static const SlFindingType duct_too_short = {
    "run_too_short", SL_SEVERITY_WARNING, "K.89 clause B.5",
    N_("The whole line is in a duct or tube, but that runs for only {0} m and earns nothing. In "
       "this soil it needs {1} m."),
    SL_MERGED};

/* The losses of annex C, summed over the zones with each zone's guard against touch. */
typedef struct {
  SlTerm shock_direct, shock_by_line, fire;
} Losses;

typedef struct {
  SlSum direct, by_line, fire;
} LossSums;

static void
add_zone(SlWorking *w, const SlZone *zone, const SlK89Options *options, SlTerm persons,
         LossSums *sums)
{
  static const SlFormula presence_formula = {"f_z", N_("Presence"), NULL, "K.89 annex C",
                                             "$1 / $2 * $3 / 8760"};
  static const SlFormula shock_formula = {
      "L_A", N_("Loss by shock"), NULL, "K.89 annex C", "$1 * $2 * $3", N_("L_U is the same.")};
  static const SlFormula fire_formula = {
      "L_B",          N_("Loss by fire"),       NULL,
      "K.89 annex C", "$1 * $2 * $3 * $4 * $5", N_("L_V is the same.")};
  static const SlFormula direct = {"G_A", N_("Guarded loss, flash to the building"), NULL,
                                   "K.89 clause B.1", "$1 * $2"};
  static const SlFormula by_line = {"G_U", N_("Guarded loss, flash to a line"), NULL,
                                    "K.89 clause B.5", "$1 * $2"};
  const SlTerm presence = SL_STEP(
      w, presence_formula, zone->persons / persons.value * zone->hours_per_year / SL_HOURS_A_YEAR,
      SL_INPUT(w, zone, persons), persons, SL_INPUT(w, zone, hours_per_year));
  const SlTerm floor = sl_term_own(w, &zone->record, &sl_k89_floor);
  const SlTerm shock = SL_STEP(w, shock_formula, floor.value * options->loss_touch * presence.value,
                               floor, SL_INPUT(w, options, loss_touch), presence);
  const SlTerm provisions = sl_term_own(w, &zone->record, &sl_k89_fire_provisions);
  const SlTerm fire_risk = sl_term_own(w, &zone->record, &sl_k89_fire_risk);
  const SlTerm hazard = sl_term_own(w, &zone->record, &sl_k89_hazard);
  const SlTerm loss = sl_term_own(w, &zone->record, &sl_k89_damage_loss);
  const SlTerm guard = sl_term_own(w, &zone->record, &sl_k89_touch_protection);
  const SlTerm line_guard = sl_term_own(w, &zone->record, &sl_k89_line_touch_protection);

  sl_sum_add(
      &sums->fire, w,
      SL_STEP(w, fire_formula,
              provisions.value * fire_risk.value * hazard.value * loss.value * presence.value,
              provisions, fire_risk, hazard, loss, presence));
  sl_sum_add(&sums->direct, w, SL_STEP(w, direct, guard.value * shock.value, guard, shock));
  sl_sum_add(&sums->by_line, w,
             SL_STEP(w, by_line, line_guard.value * shock.value, line_guard, shock));
}

/* It lives as long as the program, because the working points at its fields. */
static const SlZone *
zone_of_defaults(void)
{
  static SlRecord *zone;
  if (g_once_init_enter(&zone))
    g_once_init_leave(&zone, sl_record_new(SL_KIND_ZONE));
  return (const SlZone *)zone;
}

static Losses
zone_losses(SlRun *run, const SlStructure *structure)
{
  static const SlFormula persons_sum = {"n_t", N_("Persons in all"), NULL, "K.89 annex C", SL_SUM};
  static const SlFormula direct_sum = {"G_A", N_("Guarded loss, building, all zones"), NULL,
                                       "K.89 annex C", SL_SUM};
  static const SlFormula by_line_sum = {"G_U", N_("Guarded loss, lines, all zones"), NULL,
                                        "K.89 annex C", SL_SUM};
  static const SlFormula fire_sum = {"L_B", N_("Loss by fire, all zones"), NULL, "K.89 annex C",
                                     SL_SUM};
  const GPtrArray *zones = structure->zones;
  const guint n_zones = MAX(zones->len, 1);
  SlWorking *w = sl_run_working(run, &structure->record);
  SlSum all = {0};
  LossSums sums = {0};

  if (zones->len == 0)
    SL_FIND_AT(run, default_zone, structure, zones);
  for (guint i = 0; i < n_zones; i++) {
    const SlZone *zone = zones->len ? zones->pdata[i] : zone_of_defaults();
    sl_sum_add(&all, w, SL_INPUT(w, zone, persons));
  }
  const SlTerm persons = sl_sum_finish(&all, w, &persons_sum);
  if (persons.value == 0)
    SL_FIND_AT(run, nobody, structure, zones);

  for (guint i = 0; i < n_zones && persons.value > 0; i++) {
    const SlZone *zone = zones->len ? zones->pdata[i] : zone_of_defaults();
    if (sl_own_number(&zone->record, &sl_k89_damage_loss) >= 0.1 ||
        sl_own_number(&zone->record, &sl_k89_fire_risk) > 0.1)
      SL_FIND(run, may_be_hospital, &zone->record);
    add_zone(sl_run_working(run, zones->len ? &zone->record : &structure->record), zone,
             sl_k89_options(run->project), persons, &sums);
  }
  w = sl_run_working(run, &structure->record);

  Losses losses;
  losses.shock_direct = sl_sum_finish(&sums.direct, w, &direct_sum);
  losses.shock_by_line = sl_sum_finish(&sums.by_line, w, &by_line_sum);
  losses.fire = sl_sum_finish(&sums.fire, w, &fire_sum);
  return losses;
}

static void
add_building(SlRun *run, const SlStructure *structure, const Losses *losses, SlSum *risks)
{
  static const SlFormula shock_formula = {"R_A", N_("Shock, flash to the building"), NULL,
                                          "K.89 clause B.1, Table I.8", "$1 * $2 * $3"};
  static const SlFormula fire_formula = {"R_B", N_("Fire, flash to the building"), NULL,
                                         "K.89 clause B.2, Table I.8", "$1 * $2 * $3"};
  const SlRecord *node = structure->record.parent;
  SlWorking *w = sl_run_working(run, &structure->record);
  const SlTerm flashes = sl_k89_structure_flashes(w, structure), lps = SL_FACTOR(w, structure, lps);
  const SlTerm shock =
      SL_STEP(w, shock_formula, flashes.value * lps.value * losses->shock_direct.value, flashes,
              lps, losses->shock_direct);
  const SlTerm fire = SL_STEP(w, fire_formula, flashes.value * lps.value * losses->fire.value,
                              flashes, lps, losses->fire);

  if (lps.value < 1)
    SL_FIND_AT(run, owners_lps, structure, lps);
  sl_sum_add(risks, w, shock);
  sl_sum_add(risks, w, fire);
  sl_run_contribute(run, node, &shock_direct, shock.value);
  sl_run_contribute(run, node, &fire_direct, fire.value);
  SL_ROW(run, building_table, node, NULL, flashes.value, lps.value, shock.value, fire.value);
}

/* Adds R_U and R_V of one service. Gives what one dangerous event adds to each, in @per_event. */
static void
add_service(SlRun *run, const SlRecord *about, SlTerm events, const SlSpd *spd, gboolean is_ducted,
            const Losses *losses, SlSum *risks, double per_event[2])
{
  static const SlFormula no_spd = {"P_EB", N_("Probability despite bonding"),
                                   NULL,   "K.89 clause B.5",
                                   NULL,   N_("There are no SPDs at the entry.")};
  static const SlFormula by_level = {"P_EB", N_("Probability despite bonding"), NULL,
                                     "K.89 clause B.5"};
  static const SlFormula duct_formula = {
      "C_LD",
      N_("Shielding of the route"),
      NULL,
      "K.89 clause B.5",
      NULL,
      N_("0 for a line wholly in protective cable, duct or tube that runs for at least L_p.")};
  static const SlFormula shock_formula = {"R_U", N_("Shock, flash to the line"), NULL,
                                          "K.89 clause B.5, Table I.8", "$1 * $2 * $3 * $4"};
  static const SlFormula fire_formula = {"R_V", N_("Fire, flash to the line"), NULL,
                                         "K.89 clause B.6, Table I.8", "$1 * $2 * $3 * $4"};
  static const double levels[] = {
      [SL_SPD_LEVEL_I] = 0.01, [SL_SPD_LEVEL_II] = 0.02, [SL_SPD_LEVEL_III_IV] = 0.05};
  SlWorking *w = sl_run_working(run, about);
  const SlTerm bonding = spd ? SL_STEP(w, by_level, levels[spd->level], SL_INPUT(w, spd, level))
                             : SL_STEP(w, no_spd, 1);
  const SlTerm duct = SL_STEP(w, duct_formula, is_ducted ? 0 : 1);

  per_event[0] = bonding.value * duct.value * losses->shock_by_line.value;
  per_event[1] = bonding.value * duct.value * losses->fire.value;

  const SlTerm shock = SL_STEP(w, shock_formula, events.value * per_event[0], events, bonding, duct,
                               losses->shock_by_line);
  const SlTerm fire =
      SL_STEP(w, fire_formula, events.value * per_event[1], events, bonding, duct, losses->fire);
  sl_sum_add(risks, w, shock);
  sl_sum_add(risks, w, fire);
  SL_ROW(run, services_table, about, about->kind == SL_KIND_NODE ? N_("this line") : NULL,
         events.value, bonding.value, duct.value, shock.value, fire.value);
}

static void
contribute_events(SlRun *run, const SlRecord *record, double events, const double per_event[2])
{
  sl_run_contribute(run, record, &shock_by_line, events * per_event[0]);
  sl_run_contribute(run, record, &fire_by_line, events * per_event[1]);
}

static void
add_telecom_line(SlRun *run, const SlNode *node, const SlK89Feed *line, const Losses *losses,
                 SlSum *risks)
{
  static const SlFormula with_far_end = {
      "NP′",          N_("Dangerous surges, far end included"),
      N_("/yr"),      "K.89 annex A, Table I.3",
      "$1 + $2 * $3", N_("Flashes to the structure at the line’s far end travel along it too.")};
  const SlStructure *far = line->sums.far_end ? line->sums.far_end->structure : NULL;
  const SlSection *short_duct = line->sums.has_unducted ? NULL : line->sums.short_duct;
  SlTerm events = line->events;
  double per_event[2], from_far_end = 0;

  if (far) {
    const SlTerm flashes = sl_k89_structure_flashes(sl_run_working(run, &far->record), far);
    SlWorking *w = sl_run_working(run, &node->record);
    from_far_end = flashes.value * line->far_probability.value;
    events = SL_STEP(w, with_far_end, events.value + from_far_end, events, flashes,
                     line->far_probability);
  }
  if (short_duct)
    SL_FIND_AT(run, duct_too_short, short_duct, protection,
               sl_network_protected_run(run->network, short_duct),
               sl_term_protection_length(NULL, short_duct).value);
  add_service(run, &node->record, events, node->spd, !line->sums.has_unducted && !short_duct,
              losses, risks, per_event);
  for (guint i = 0; line->parts && i < line->parts->len; i++) {
    const SlContribution *part = &g_array_index(line->parts, SlContribution, i);
    contribute_events(run, part->record, part->value, per_event);
  }
  if (far)
    contribute_events(run, far->record.parent, from_far_end, per_event);
}

SlTerm
sl_k89_owners_risk(SlRun *run, const SlNode *node, const SlK89Feed *line)
{
  static const SlFormula formula = {"R_1", N_("Risk to life"), NULL, "K.89 clause 6.3", SL_SUM};
  const GPtrArray *services = node->structure->other_services;
  const Losses losses = zone_losses(run, node->structure);
  SlSum risks = {0};

  add_building(run, node->structure, &losses, &risks);
  if (line->sums.entering)
    add_telecom_line(run, node, line, &losses, &risks);
  for (guint i = 0; i < services->len; i++) {
    const SlService *service = services->pdata[i];
    const SlTerm events =
        sl_k89_service_events(sl_run_working(run, &service->record), service).events;
    double per_event[2];

    add_service(run, &service->record, events, service->spd, FALSE, &losses, &risks, per_event);
    contribute_events(run, &service->record, events.value, per_event);
    if (service->spd)
      SL_FIND(run, owners_spds, &service->record);
  }
  return sl_sum_finish(&risks, sl_run_working(run, &node->record), &formula);
}
