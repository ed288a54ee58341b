/* ITU-T K.89 (2012): the risk to people in a building that a metallic line enters. */
#include "methods/k89/building.h"
#include "methods/k89/events.h"
#include "methods/k89/inputs.h"
#include "risk/audit.h"
#include "risk/lightning.h"
#include "risk/paths.h"

static const SlCriterionType operators_check = {
    "NP",
    "N_L × P_LD",
    N_("Dangerous surges from the line"),
    N_("/yr"),
    "K.89 clause 7.3.1",
    N_("Fit gas discharge tubes where the line enters the building."),
    .usual_limit = 0.1,
    .is_met_by_spds = TRUE};
static const SlCriterionType risk_to_life = {
    "R_1",
    "R_1",
    N_("Risk to life"),
    NULL,
    "K.89 clause 7.3.2",
    N_("Fit SPDs of a higher level on the services with the largest share. Where flashes to the "
       "building lead, give it lightning protection."),
    .usual_limit = 1e-5};

static const SlComponent events_component = {"NP", N_("Flashes to the line")};
static const SlTableType line_table = {
    "sections",
    N_("The telecommunication line"),
    {{"L", "m"}, {"N_L", N_("/yr")}, {"P_LD"}, {"NP", N_("/yr")}}};

static const SlFindingType no_building = {"no_building", SL_SEVERITY_INFO, "K.89 clause 1",
                                          N_("K.89 assesses customers’ buildings, and other "
                                             "structures that list zones. There are none here.")};
static const SlFindingType no_line = {
    "no_line", SL_SEVERITY_WARNING, "K.89 clause 5",
    N_("No copper or coaxial line enters it, so only the building and its other services count."),
    SL_MERGED};
static const SlFindingType other_cables = {
    "cables_left_out", SL_SEVERITY_WARNING, "K.89 clause A.1",
    N_("More than one cable with metal in it enters, and only one line is counted. List the others "
       "under “Other services”."),
    SL_MERGED};
static const SlFindingType no_other_services = {
    "no_other_services", SL_SEVERITY_INFO, "K.89 clause 7.3.2",
    N_("No other services are listed. A power line adds to the risk: enter it if there is one."),
    SL_MERGED};
static const SlFindingType building_not_assessed = {
    "building_not_assessed", SL_SEVERITY_INFO, "K.89 Table 2",
    N_("It lists neither zones nor other services, so its own risk R_1 is not assessed. The value "
       "shown is that of a typical home."),
    SL_MERGED};
static const SlFindingType typical_building_fails = {
    "typical_building_fails", SL_SEVERITY_WARNING, "K.89 Table 2",
    N_("A typical home in its place would exceed the limit on R_1. Its owner should assess it: "
       "list its zones and other services."),
    SL_MERGED};
static const SlFindingType no_zones = {
    "missing_zones", SL_SEVERITY_ERROR, "K.89 clause 7.3.2",
    N_("List its zones. Without them, the risk to life cannot be called tolerable."), SL_MERGED};
static const SlFindingType components_left_out = {
    "components_left_out", SL_SEVERITY_INFO, "K.89 clause 6.3",
    N_("R_C, R_M, R_W and R_Z are not computed. A hospital, or a building with a risk of "
       "explosion, needs them from IEC 62305-2.")};
static const SlFindingType gdt_due = {
    "gdt_due", SL_SEVERITY_WARNING, "K.89 clause 7.3.1, I.10",
    N_("Fit a GDT here, rated for {0} kA (10/350 µs) on each conductor: the line is {1} m long, "
       "and its limit length L_L is {2} m.")};
static const SlFindingType gdt_fitted = {"gdt_rating", SL_SEVERITY_CONDITION, "K.89 clause 8, I.10",
                                         N_("The network operator fits and keeps the GDTs at the "
                                            "entry, each rated for {0} kA (10/350 µs)."),
                                         SL_MERGED};
static const SlFindingType owners_bonding = {
    "owner_bonding", SL_SEVERITY_CONDITION, "K.89 clause 8",
    N_("The building’s owner answers for its earthing, its bonding bar and the whole risk "
       "analysis; the network operator for the check of N_L × P_LD and for bonding its own "
       "cables.")};
static const SlFindingType off_the_lines = {
    "on_no_line", SL_SEVERITY_INFO, "K.89 clause A.1",
    N_("It lies on no building’s copper line, so it is left out."), SL_MERGED};

/* States what the operator needs besides the verdict: the limit length and the GDT's current. */
static void
advise_operator(SlRun *run, const SlNode *node, const SlK89Feed *line)
{
  static const SlFormula length_formula = {"L",  N_("Length of the line"),
                                           "m",  "K.89 clause A.1",
                                           NULL, N_("Back to the nearest earthed equipment.")};
  static const SlFormula limit_formula = {
      "L_L",
      N_("Limit length"),
      "m",
      "K.89 clause 7.3.1",
      "$1 * $2 / $3",
      N_("For a uniform line this is 2500 / (N_g C_E C_I P_LD).")};
  static const SlFormula current_formula = {
      "I_f",
      N_("Current for the GDT"),
      "kA",
      "K.89 clause I.10",
      "min(0.25 * 200 / $1, $2)",
      N_("A flash of 200 kA to one unshielded cable; a shield would take part of it.")};
  const SlK89Options *options = sl_k89_options(run->project);
  SlWorking *w = sl_run_working(run, &node->record);
  const SlTerm length = SL_STEP(w, length_formula, line->sums.length_m);
  SlTerm limit = {NAN};

  if (line->events.value > 1e-30)
    limit = SL_STEP(w, limit_formula, length.value * options->tolerable_events / line->events.value,
                    length, SL_INPUT(w, options, tolerable_events), line->events);

  g_assert(line->sums.entering);
  const SlConductors conductors = sl_term_conductors(w, line->sums.entering->cable);
  const SlTerm current =
      SL_STEP(w, current_formula,
              MIN(0.25 * 200 / conductors.count.value, conductors.melting_current.value),
              conductors.count, conductors.melting_current);
  if (node->spd)
    SL_FIND(run, gdt_fitted, &node->record, current.value);
  else if (line->events.value >= options->tolerable_events)
    SL_FIND_AT(run, gdt_due, node, spd, current.value, length.value, limit.value);
}

static SlK89Feed
feed_of(const SlK89Line *line)
{
  const SlSection *far = line->weakest_far;

  return (SlK89Feed){*line,
                     {line->events},
                     far ? sl_k89_section_events(NULL, far, !line->has_unshielded).probability
                         : (SlTerm){1}};
}

typedef struct {
  SlRun *run;
  const SlPaths *paths;
  const SlK89Line **worst; /* by node index: the building's line with the most surges */
  guint8 *steps_seen, *sections_seen, *nodes_seen;
} PathWalk;

/* Lines share sections, and each is audited once. */
static void
audit_block(PathWalk *walk, const SlSection *section)
{
  const SlBlock *block = sl_paths_block(walk->paths, section);

  if (walk->sections_seen[section->record.index])
    return;
  for (guint i = 0; i < block->n_sections; i++) {
    const SlSection *own = sl_block_section(walk->paths->blocks, block, i);

    sl_audit_section(walk->run, own);
    walk->sections_seen[own->record.index] = TRUE;
  }
}

static gboolean
is_described(const SlStructure *building)
{
  return building->zones->len > 0 || building->other_services->len > 0;
}

static void
audit_line(PathWalk *walk, const SlK89Line *line, guint step)
{
  const SlNode *far_end = line->far_end;

  for (; walk->paths->steps[step].section && !walk->steps_seen[step];
       step = walk->paths->steps[step].previous) {
    const SlPathStep *at = &walk->paths->steps[step];
    walk->steps_seen[step] = TRUE;
    audit_block(walk, at->section);
    if (sl_node_cuts(walk->paths->steps[at->previous].node))
      break;
  }
  /* A building whose own risk is assessed is audited with that. */
  if (far_end && far_end->structure &&
      !(sl_node_has_people(far_end) && is_described(far_end->structure)) &&
      !walk->nodes_seen[far_end->record.index]) {
    walk->nodes_seen[far_end->record.index] = TRUE;
    sl_audit_structure(walk->run, far_end);
  }
}

/* R_1 is the owner's to answer for (Table 2), and says little until the building is described. */
static void
qualify_owners_risk(SlRun *run, SlCriterion *risk)
{
  const SlStructure *building = risk->subject->structure;

  if (!is_described(building)) {
    if (risk->verdict == SL_EXCEEDED)
      SL_FIND_AT(run, typical_building_fails, building, zones);
    risk->verdict = SL_NOT_APPLICABLE;
  } else if (building->zones->len == 0 && risk->verdict == SL_TOLERABLE) {
    SL_FIND_AT(run, no_zones, building, zones);
    risk->verdict = SL_INCOMPLETE;
  }
}

static void
assess_line(PathWalk *walk, const SlNode *node, const SlK89Line *line, guint step)
{
  SlRun *run = walk->run, silent = sl_run_silent(run);
  const SlK89Options *options = sl_k89_options(run->project);
  g_assert(node);
  const SlK89Line **worst = &walk->worst[node->record.index];
  const SlK89Feed feed = feed_of(line);
  SlCriterion *check = sl_paths_add_criterion(
      run, step, SL_SAME_EITHER_WAY,
      (SlCriterion){&operators_check, node, line->events, options->tolerable_events, NAN});

  /* The limit says when GDTs are due, so having them meets it. */
  if (!isnan(check->value))
    check->verdict = check->value >= check->limit && !node->spd ? SL_EXCEEDED : SL_TOLERABLE;
  qualify_owners_risk(
      run, sl_paths_add_criterion(run, step, SL_NEARLY_SAME_EITHER_WAY,
                                  (SlCriterion){&risk_to_life, node,
                                                sl_k89_owners_risk(&silent, node, &feed).value,
                                                options->tolerable_risk, NAN}));
  if (run->merged)
    audit_line(walk, line, step);
  if (!*worst || line->events > (*worst)->events)
    *worst = line;
}

/* A line that passes a house is one line, although two cables meet there. */
static gboolean
has_other_cables(SlNetwork *network, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(network, node);
  guint n_copper = 0;

  for (guint i = 0; i < junction.n; i++) {
    if (sl_cable_has_metal(junction.sections[i]->cable) &&
        !sl_cable_is_copper(junction.sections[i]->cable))
      return junction.n > 1;
    n_copper += (guint)sl_cable_is_copper(junction.sections[i]->cable);
  }
  return n_copper > 1 && !sl_node_is_passed_by(node);
}

/* Notes the findings about a building, and assesses one that has no @line. */
static void
finish_building(SlRun *run, const SlNode *node, const SlK89Line *line)
{
  const SlK89Feed feed = line ? feed_of(line) : (SlK89Feed){0};

  SlRun silent = sl_run_silent(run);
  const gboolean is_assessed = is_described(node->structure);

  if (is_assessed)
    sl_audit_structure(run, node);
  else
    SL_FIND_AT(run, building_not_assessed, node->structure, zones);
  if (is_assessed && !sl_structure_states_services(node->structure))
    SL_FIND_AT(run, no_other_services, node->structure, other_services);

  const double risk = line && !(is_assessed && run->merged)
                          ? NAN
                          : sl_k89_owners_risk(is_assessed ? run : &silent, node, &feed).value;
  if (!line) {
    if (is_assessed)
      SL_FIND(run, no_line, &node->record);
    qualify_owners_risk(
        run, sl_run_criterion(run, (SlCriterion){&risk_to_life, node, risk,
                                                 sl_k89_options(run->project)->tolerable_risk, NAN,
                                                 .path = SL_NO_STEP}));
    return;
  }
  if (has_other_cables(run->network, node))
    SL_FIND_AT(run, other_cables, node->structure, other_services);
  advise_operator(run, node, &feed);
}

static void
assess(SlRun *run)
{
  const SlPaths *paths = sl_network_paths(run->network);
  const GPtrArray *nodes = run->alternative->nodes, *sections = run->alternative->sections;
  g_autofree SlK89Line *back = sl_k89_lines_back(run), *out = sl_k89_lines_out(run);
  g_autofree const SlK89Line **worst = g_new0(const SlK89Line *, nodes->len + 1);
  g_autofree guint8 *steps_seen = g_new0(guint8, paths->n_steps + 1);
  g_autofree guint8 *sections_seen = g_new0(guint8, sections->len + 1);
  g_autofree guint8 *nodes_seen = g_new0(guint8, nodes->len + 1);
  PathWalk walk = {run, paths, worst, steps_seen, sections_seen, nodes_seen};
  const SlNode *start = NULL;

  run->revisits_ends = paths->has_repeats;

  for (guint i = 0; i < paths->n_steps; i++) {
    const SlPathStep *step = &paths->steps[i];
    if (!step->section)
      start = step->node;
    if (out[i].entering && sl_k89_ends_outward_line(step))
      assess_line(&walk, start, &out[i], i);
    if (step->ending == SL_PATH_ENDS && sl_node_has_people(step->node))
      assess_line(&walk, step->node, &back[i], i);
  }
  for (guint i = 0; i < nodes->len; i++)
    if (sl_node_has_people(nodes->pdata[i]))
      finish_building(run, nodes->pdata[i], worst[i]);
  if (run->criteria->len == 0) {
    SL_FIND(run, no_building, NULL);
    return;
  }
  for (guint i = 0; i < sections->len; i++)
    if (!sections_seen[i])
      SL_FIND(run, off_the_lines, sections->pdata[i]);
  sl_paths_audit(run);
  SL_FIND(run, components_left_out, NULL);
  SL_FIND(run, owners_bonding, NULL);
}

static gboolean
is_block_shielded(const SlPaths *paths, const SlSection *section)
{
  const SlBlock *block = sl_paths_block(paths, section);

  for (guint i = 0; i < block->n_sections; i++)
    if (!sl_cable_is_shielded(sl_block_section(paths->blocks, block, i)->cable))
      return FALSE;
  return TRUE;
}

static SlK89Feed
explain_line(SlRun *run, const SlNode *node, guint step, GArray *parts)
{
  static const SlFormula formula = {"NP", N_("Dangerous surges from the line"), N_("/yr"),
                                    "K.89 clause 7.3.1", SL_SUM};
  const SlPaths *paths = sl_network_paths(run->network);
  g_autofree SlK89Line *lines =
      (sl_k89_start_of(paths, step) == node ? sl_k89_lines_out : sl_k89_lines_back)(run);
  g_autoptr(GPtrArray) way = sl_k89_line_sections(paths, node, step);
  g_autoptr(GPtrArray) sections = sl_paths_with_rings(paths, way);
  const SlWorking *at_building = sl_run_working(run, &node->record);
  SlK89Feed line = {lines[step], .parts = parts};
  gboolean is_shielded = TRUE;
  SlSum sum = {0};

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (i == 0 || !sl_paths_stay_in_ring(paths, sections->pdata[i - 1], section))
      is_shielded &= is_block_shielded(paths, section);

    const SlK89Events own =
        sl_k89_section_events(sl_run_working(run, &section->record), section, is_shielded);
    sl_sum_add(&sum, at_building, own.events);
    if (section == line.sums.weakest_far || !is_shielded)
      line.far_probability = own.probability;
    g_array_append_vals(
        parts, &(SlContribution){&section->record, &events_component, own.events.value}, 1);
    SL_ROW(run, line_table, &section->record, NULL, section->length_m, own.flashes.value,
           own.probability.value, own.events.value);
  }
  line.events = sl_sum_finish(&sum, sl_run_working(run, &node->record), &formula);
  return line;
}

static void
explain(SlRun *run, const SlCriterion *criterion)
{
  const SlNode *node = criterion->subject;
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(SlContribution));
  const SlK89Feed line = criterion->path == SL_NO_STEP
                             ? (SlK89Feed){0}
                             : explain_line(run, node, criterion->path, parts);

  if (criterion->type == &risk_to_life) {
    sl_run_conclude(run, sl_k89_owners_risk(run, node, &line));
    return;
  }
  g_array_append_vals(run->breakdown->contributions, parts->data, parts->len);
  advise_operator(run, node, &line);
  sl_run_conclude(run, line.events);
}

static const SlCriterionType *const criteria[] = {&operators_check, &risk_to_life, NULL};

static const SlClarification clarifications[] = {
    {SL_HAS_LINE, N_("A building’s line runs back to each site, fibre feed or earthed equipment "
                     "that it reaches, and the worst counts. A ring on the way counts whole. P_LD "
                     "is 1 unless the shield is unbroken from a section to the entry.")},
    {SL_HAS_STRUCTURE, sl_clarification_of_houses},
    {SL_HAS_MAST, sl_clarification_of_masts},
    {SL_HAS_RUN, sl_clarification_of_runs},
    {SL_HAS_SHORT_PIECE, sl_clarification_of_breaks},
    {SL_HAS_LINE,
     N_("Flashes to a structure at the line’s far end are added to the line’s in R_U and R_V.")},
    {SL_HAS_LINE,
     N_("The factors that K.89 cites from IEC 62305-2 are second-hand, from two independent open "
        "implementations that agree. Check them against that standard.")},
    {0},
};

static const SlBuildingMeasure measures[] = {
    {SL_KIND_ZONE, "fire_provisions", 1, .price = "fire_manual",
     .label = N_("Manual fire fighting")},
    {SL_KIND_ZONE, "fire_provisions", 2, .price = "fire_automatic",
     .label = N_("Automatic fire fighting")},
    {SL_KIND_ZONE, "touch_protection", 1, .price = "warning_notices",
     .label = N_("Warning notices, flash to building")},
    {SL_KIND_ZONE, "touch_protection", 2, .price = "touch_insulation",
     .label = N_("Insulation, flash to building")},
    {SL_KIND_ZONE, "line_touch_protection", 1, .price = "warning_notices",
     .label = N_("Warning notices, flash to line")},
    {SL_KIND_ZONE, "line_touch_protection", 2, .price = "touch_insulation",
     .label = N_("Insulation, flash to line")},
    {SL_KIND_ZONE, "floor", 3, .price = "insulating_floor", .label = N_("Insulating floor"),
     .is_incidental = TRUE},
    {0},
};

static gboolean
bears_on(const SlNetwork *network, const SlLine *line)
{
  for (guint i = 0; i < line->n_nodes; i++)
    if (sl_node_has_people(line->nodes[i]))
      return sl_bears_on_copper(network, line);
  return FALSE;
}

static gboolean
has_undescribed_building(const SlResult *result, const SlLine *line)
{
  for (guint i = 0; i < line->n_nodes; i++)
    if (sl_node_has_people(line->nodes[i]) && !is_described(line->nodes[i]->structure))
      return TRUE;
  return FALSE;
}

static const SlReservation reservations[] = {
    {N_("The buildings’ own risk to life was not assessed."), has_undescribed_building},
    {0},
};

const SlMethod sl_k89_method = {
    .key = "k89",
    .name = "K.89",
    .edition = "ITU-T K.89 (2012)",
    .question = N_("People in the customer’s building"),
    .is_default = TRUE,
    .hazard = N_("dangerous surges in buildings"),
    .left_out = N_("Dangerous surges in buildings were not assessed."),
    .bears_on = bears_on,
    .reservations = reservations,
    /* K.89 has its own typical soil, of 400 Ω·m. */
    .ignored_guesses = SL_GUESS_BIT(SL_GUESS_SOIL),
    .inputs = &sl_k89_inputs,
    .criteria = criteria,
    .clarifications = clarifications,
    .credits = SL_CREDITS_SPDS_AT_STRUCTURES | SL_CREDITS_BUILDING_WORKS,
    .measures = measures,
    .assess = assess,
    .explain = explain,
};
