/* ITU-T K.25 (2000): direct flashes to optical fibre cable that has metal in it. */
#include "methods/k25/currents.h"
#include "methods/k25/inputs.h"
#include "risk/audit.h"
#include "risk/entries.h"
#include "risk/lightning.h"
#include "risk/line-sums.h"
#include "risk/measures.h"
#include "risk/site.h"

#define REMEDY                                                                                     \
  N_("Choose metal-free cable or one with a higher failure current, add shield wires where "       \
     "buried, or earth an aerial sheath along the route.")
static const SlCriterionType primary_failures = {
    "F_p", "F_p", N_("Primary failures"), N_("/yr"), "K.25 eq. 7", REMEDY, .usual_limit = 0.1};
static const SlCriterionType risk_of_failures = {
    "R_d", "R_d", N_("Risk of primary failures"), NULL, "K.25 eq. 9", REMEDY, .usual_limit = 1e-4};

static const SlComponent buried_component = {"F_pb", N_("Flashes to buried cable")};
static const SlComponent aerial_component = {"F_pa", N_("Flashes to aerial cable")};
static const SlComponent structure_component = {"F_ps", N_("Flashes to structures")};
static const SlTableType section_table = {
    "sections",
    N_("Flashes to the cable"),
    {{"K_e"}, {"N_d", N_("/yr")}, {"I_a", "kA"}, {"p"}, {"K_p"}, {"F_p", N_("/yr")}}};
static const SlTableType structure_table = {
    "structures",
    N_("Flashes to exposed structures"),
    {{"A", "m²"}, {"N_d", N_("/yr")}, {"I_a", "kA"}, {"p"}, {"K_p"}, {"F_ps", N_("/yr")}}};

static const SlFindingType no_fibre = {
    "no_fibre", SL_SEVERITY_INFO, "K.25 clause 5.1",
    N_("K.25 assesses optical fibre cable, and there is none here.")};
static const SlFindingType copper_left_out = {
    "copper_left_out", SL_SEVERITY_INFO, "K.25 clause 4",
    N_("Copper and coaxial cable is left out. K.47 assesses it."), SL_MERGED};
static const SlFindingType not_exposed = {
    "not_exposed", SL_SEVERITY_INFO, "K.25 clause A.3",
    N_("It is marked as not exposed, so flashes to it are left out."), SL_MERGED};
static const SlFindingType no_type = {"missing_fibre_type", SL_SEVERITY_ERROR, "K.25 clause 5.1",
                                      N_("Choose the fibre type, A to D.")};
static const SlFindingType no_sheath = {"missing_sheath_resistance", SL_SEVERITY_ERROR,
                                        "K.25 annex B",
                                        N_("Enter the sheath resistance, which type C needs.")};
static const SlFindingType two_sheaths = {"two_sheaths", SL_SEVERITY_WARNING, "K.25 clause 5.1",
                                          N_("The standard excludes cable with two metal sheaths. "
                                             "Sheath and armour are taken in parallel.")};
static const SlFindingType borrowed_measure = {
    "measure_from_k47", SL_SEVERITY_INFO, "K.47 Table 1, 2",
    N_("K.25 has no factor for this protection, so K.47’s is used."), SL_MERGED};
static const SlFindingType wires_earn_nothing = {
    "wires_earn_nothing", SL_SEVERITY_WARNING, "K.25 eq. 10",
    N_("Wires multiply the failure current, which is 0 here, so they earn nothing. Enter the "
       "cable’s tested currents.")};
static const SlFindingType structure_left_out = {
    "structure_left_out", SL_SEVERITY_INFO, "K.25 clause A.3",
    N_("No fibre with metal in it enters, so it is left out."), SL_MERGED};
static const SlFindingType spd_unused = {
    "spd_unused", SL_SEVERITY_INFO, "K.25 clause 7.1",
    N_("K.25 has no factor for SPDs, so they earn nothing here."), SL_MERGED};
static const SlFindingType continuity = {
    "continuity", SL_SEVERITY_CONDITION, "K.25 clause 7.1",
    N_("Carry the cable’s metal parts through every joint, and bond them at both ends to the "
       "bonding bar, directly or through an SPD.")};

/* The line that is being assessed, with its sums so far. */
typedef struct {
  SlRun *run;
  const SlLine *line;
  SlLineSums *sums;
  SlEntries *entries;
  SlSum cable, structures, risk;
} Line;

/* Adds the failures a year of a section or of a node's structure, and the risk that they bring. */
static void
add_failures(Line *line, const SlRecord *element, const SlComponent *component, SlTerm failures)
{
  static const SlFormula formula = {"R_d", N_("Risk"), NULL, "K.25 eq. 9", "$1 * $2"};
  SlRun *run = line->run;
  const SlK25Options *options = sl_k25_options(run->project);
  const gboolean is_cable = element->kind == SL_KIND_SECTION;
  const gboolean shows_risk = sl_run_explains(run, &risk_of_failures);
  const SlWorking *whole = sl_run_whole_working(run);
  SlWorking *w = shows_risk ? sl_run_working(run, element) : NULL;
  const SlTerm loss =
      is_cable ? SL_INPUT(w, options, loss_cable) : SL_INPUT(w, options, loss_structure);
  const SlTerm risk = SL_STEP(w, formula, failures.value * loss.value, failures, loss);

  if (!sl_line_sums_count(line->sums, line->line, element))
    return;
  sl_line_sums_add(line->sums, line->line, element, (SlAmounts){risk.value, failures.value});
  sl_sum_add(is_cable ? &line->cable : &line->structures, whole, failures);
  sl_sum_add(&line->risk, shows_risk ? whole : NULL, risk);
  sl_run_contribute_damages(run, element, component, shows_risk ? risk.value : failures.value,
                            failures.value);
}

static SlTerm
flashes_to_cable(SlWorking *w, const SlSection *section, SlTerm environment)
{
#define FLASHES(clause, expression, note)                                                          \
  {                                                                                                \
    "N_d", N_("Flashes to the cable"), N_("/yr"), clause, expression, note                         \
  }
  static const SlFormula buried = FLASHES("K.25 eq. A-3", "2.5 * $1 * $2 * 2 * $3 * $4 * 1e-6",
                                          N_("2.5 is the damage correction factor K_d."));
  static const SlFormula aerial =
      FLASHES("K.25 eq. A-8, A-9", "$1 * 6 * $2 * $3 * $4 * 1e-6", NULL);
  const SlTerm density = sl_term_flash_density(w, &section->record, SL_FLASH_POWER);
  const SlTerm length = SL_INPUT(w, section, length_m);
  const double per_width = density.value * environment.value * length.value * 1e-6;

  if (section->installation == SL_AERIAL) {
    const SlTerm height = sl_term_line_height(w, section);
    return SL_STEP(w, aerial, 6 * height.value * per_width, density, environment, height, length);
  }
  const SlTerm distance = sl_term_striking_distance(w, section);
  return SL_STEP(w, buried, 2.5 * 2 * distance.value * per_width, density, environment, distance,
                 length);
}

static SlTerm
current_with_wires(SlRun *run, SlWorking *w, const SlSection *section, SlTerm current)
{
  static const SlFormula formula = {"I′_a", N_("Failure current with wires"), "kA", "K.25 eq. 10",
                                    "$1 / $2"};
  const SlTerm shielding = sl_term_shielding_factor(run, w, section);

  if (current.value == 0)
    SL_FIND_AT(run, wires_earn_nothing, section, protection);
  return SL_STEP(w, formula, current.value / shielding.value, current, shielding);
}

/* I_a, p and K_p of a section. Wires in a run of full length act through p, and others through K_p.
 */
static SlEnteringCable
resistance_of(SlRun *run, SlWorking *w, const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  const gboolean has_wires = protection && sl_measure_is_wires(protection->measure);
  const gboolean raises_current = has_wires && !sl_protection_is_short(run, section);
  SlEnteringCable own = {section, sl_k25_failure_current(run, w, section)};

  if (raises_current) {
    own.current = current_with_wires(run, w, section, own.current);
    sl_term_protection_length(w, section);
  }
  own.probability = sl_term_probability(w, own.current);
  if (!protection || raises_current)
    own.protection = sl_term_no_protection(w);
  else
    own.protection = sl_term_run_factor(
        run, w, section,
        has_wires ? sl_term_gain_of_wires(w, own.probability,
                                          current_with_wires(run, w, section, own.current))
                  : sl_term_protection_factor(w, SL_INPUT(w, protection, measure), 0));
  return own;
}

static SlTerm
section_failures(SlRun *run, const SlSection *section)
{
  static const SlFormula environment_formula = {"K_e", N_("Environment factor"), NULL,
                                                "K.25 appendix III"};

  static const SlFormula buried = {"F_pb", N_("Failures"), N_("/yr"), "K.25 eq. A-1, 10",
                                   "$1 * $2 * $3"};
  static const SlFormula aerial = {"F_pa", N_("Failures"), N_("/yr"), "K.25 eq. A-10",
                                   "$1 * $2 * $3"};
  static const SlFormula metal_free = {
      "F_p",     N_("Failures"),
      N_("/yr"), "K.25 clause 7.2",
      NULL,      N_("Lightning does not damage metal-free cable.")};
  const gboolean is_buried = section->installation == SL_BURIED;

  const SlProtection *protection = sl_section_protection(section);
  SlWorking *w = sl_run_working(run, &section->record);

  if (!sl_cable_has_metal(section->cable))
    return SL_STEP(w, metal_free, 0);
  sl_audit_section(run, section);
  sl_audit_power_law(run, &section->record);
  sl_measure_conditions(run, section);
  if (protection && protection->measure != SL_SHIELD_WIRES)
    SL_FIND(run, borrowed_measure, &section->record);

  const SlTerm place = sl_term_environment(w, section);
  const SlTerm environment =
      SL_STEP(w, environment_formula, sl_environment_factor((SlEnvironment)place.value), place);
  const SlTerm flashes = flashes_to_cable(w, section, environment);
  const SlEnteringCable own = resistance_of(run, w, section);
  const SlTerm failures = SL_STEP(w, *(is_buried ? &buried : &aerial),
                                  flashes.value * own.probability.value * own.protection.value,
                                  flashes, own.probability, own.protection);

  SL_ROW(run, section_table, &section->record, NULL, environment.value, flashes.value,
         own.current.value, own.probability.value, own.protection.value, failures.value);
  return failures;
}

static double
borne_current(const SlSection *section, gboolean has_spds)
{
  SlTerm sheath;
  return sl_k25_borne_current(NULL, section, &sheath).value;
}

static SlEnteringCable
assess_entry(SlRun *run, SlWorking *w, const SlNode *node, const SlWayIn *way)
{
  static const SlFormula struck = {
      "I_a",         N_("Failure current"),
      "kA",          "K.25 eq. A-11",
      "2 * $1 * $2", N_("Half of a flash goes to earth, and the services share the rest.")};
  const SlStructure *structure = node->structure;
  const SlEntrance *entrance = structure->entrance_protection;
  SlEnteringCable entry = {way->weakest};
  SlTerm sheath;

  sl_way_in_explain(run, w, node, way);

  const SlTerm borne = sl_k25_borne_current(w, way->weakest, &sheath);
  entry.current = SL_STEP(w, struck, 2 * structure->services * borne.value,
                          SL_INPUT(w, structure, services), borne);
  entry.probability = sl_term_probability(w, entry.current);
  entry.protection =
      sl_term_entrance_by_table(run, w, entrance, SL_FAMILY_METAL_FIBRE, way->entering);
  if (entrance) {
    SL_FIND(run, borrowed_measure, &entrance->record);
    sl_entrance_cross_section(run, w, entrance, way->entering, sheath);
  }
  return entry;
}

static SlTerm
structure_failures(SlRun *run, const SlNode *node, const SlWayIn *way)
{
  static const SlFormula flashes_formula = {"N_d", N_("Flashes to the structure"), N_("/yr"),
                                            "K.25 clause A.3", "$1 * $2 * 1e-6"};
  static const SlFormula formula = {
      "F_ps",         N_("Failures"),
      N_("/yr"),      "K.25 eq. A-11",
      "$1 * $2 * $3", N_("Of several cables that enter, the one likeliest to fail counts.")};
  const SlStructure *structure = node->structure;
  SlWorking *w = sl_run_working(run, &node->record);

  sl_audit_structure(run, node);
  sl_audit_power_law(run, &structure->record);

  const SlTerm density = sl_term_flash_density(w, &structure->record, SL_FLASH_POWER);
  const SlTerm area = sl_term_collection_area(w, structure);
  const SlTerm flashes =
      SL_STEP(w, flashes_formula, density.value * area.value * 1e-6, density, area);
  const SlEnteringCable entry = assess_entry(run, w, node, way);
  const SlTerm failures =
      SL_STEP(w, formula, flashes.value * entry.probability.value * entry.protection.value, flashes,
              entry.probability, entry.protection);

  SL_ROW(run, structure_table, &node->record, NULL, area.value, flashes.value, entry.current.value,
         entry.probability.value, entry.protection.value, failures.value);
  return failures;
}

/* Gives whether any section is of fibre. */
static gboolean
check_cables(SlRun *run)
{
  const GPtrArray *sections = run->alternative->sections;
  g_autofree guint8 *seen = g_new0(guint8, run->project->cables->len + 1);
  gboolean has_fibre = FALSE;

  for (guint i = 0; i < sections->len; i++) {
    const SlCable *cable = ((const SlSection *)sections->pdata[i])->cable;
    if (!sl_cable_is_fibre(cable) || seen[cable->record.index])
      continue;
    seen[cable->record.index] = has_fibre = TRUE;
    sl_audit_cable(run, cable);
    if (sl_cable_fibre_type(cable) == SL_FIBRE_UNKNOWN)
      SL_FIND_AT(run, no_type, cable, fibre_type);
    else if (sl_k25_lacks_figures(cable))
      SL_FIND_AT(run, no_sheath, cable, sheath_resistance_ohm_km);
    if (sl_cable_is_shielded(cable) &&
        !isnan(cable->sheath_resistance_ohm_km + cable->armour_resistance_ohm_km))
      SL_FIND_AT(run, two_sheaths, cable, armour_resistance_ohm_km);
  }
  return has_fibre;
}

/* Gives whether the line has any fibre. */
static gboolean
add_elements(Line *assessed)
{
  SlRun *run = assessed->run;
  const SlLine *line = assessed->line;
  gboolean has_fibre = FALSE;

  for (guint i = 0; i < line->n_sections; i++) {
    const SlSection *section = line->sections[i];
    if (!sl_cable_is_fibre(section->cable)) {
      SL_FIND(run, copper_left_out, &section->record);
      continue;
    }
    has_fibre = TRUE;
    if (sl_line_sums_want(assessed->sums, line, &section->record))
      add_failures(assessed, &section->record,
                   section->installation == SL_BURIED ? &buried_component : &aerial_component,
                   section_failures(run, section));
  }
  sl_entries_choose(assessed->entries, line);
  for (guint i = 0; i < line->n_nodes; i++) {
    const SlNode *node = line->nodes[i];
    const SlWayIn way = sl_entries_way_in(assessed->entries, node);
    if (!way.entering || !sl_line_sums_want(assessed->sums, line, &node->record))
      continue;
    if (node->structure->exposed)
      add_failures(assessed, &node->record, &structure_component,
                   structure_failures(run, node, &way));
    else
      SL_FIND_AT(run, not_exposed, node->structure, exposed);
  }
  return has_fibre;
}

static void
assess_line(Line *line)
{
  static const SlFormula cable_sum = {"F_pc", N_("Failures along the cable"), N_("/yr"),
                                      "K.25 eq. 7", SL_SUM};
  static const SlFormula structure_sum = {"F_ps", N_("Failures at structures"), N_("/yr"),
                                          "K.25 eq. 7", SL_SUM};
  static const SlFormula total_formula = {"F_p", N_("Primary failures"), N_("/yr"), "K.25 eq. 7",
                                          "$1 + $2"};
  static const SlFormula risk_sum = {"R_d", N_("Risk of primary failures"), NULL, "K.25 eq. 9",
                                     SL_SUM};
  static const SlFormula limit_formula = {"F_a", N_("Tolerable failures"), N_("/yr"),
                                          "K.25 eq. II-1", "$1 / $2"};
  SlRun *run = line->run;
  const SlK25Options *options = sl_k25_options(run->project);
  const double limit = sl_k25_tolerable_frequency(options);

  if (!add_elements(line))
    return;

  SlWorking *w = sl_run_whole_working(run);
  const SlTerm cable = sl_sum_finish(&line->cable, w, &cable_sum);
  const SlTerm structures = sl_sum_finish(&line->structures, w, &structure_sum);
  const SlTerm total = SL_STEP(w, total_formula, cable.value + structures.value, cable, structures);
  if (sl_run_explains(run, &risk_of_failures)) {
    sl_run_conclude(run, sl_sum_finish(&line->risk, w, &risk_sum));
    return;
  }
  if (isnan(options->tolerable_frequency))
    (void)SL_STEP(w, limit_formula, limit, SL_INPUT(w, options, tolerable_risk),
                  SL_INPUT(w, options, loss_cable));
  sl_run_conclude(run, total);
  if (!run->result)
    return;
  sl_line_sums_finish(line->sums, line->line);
  sl_line_sums_conclude(line->sums, line->line, &primary_failures, SL_BY_DAMAGES, limit);
  sl_line_sums_conclude(line->sums, line->line, &risk_of_failures, SL_BY_RISK,
                        options->tolerable_risk);
}

/* Assesses @only, or all lines if that is NULL. */
static void
assess_lines(SlRun *run, const SlLine *only)
{
  const SlLines *lines = sl_network_lines(run->network);
  const GPtrArray *nodes = run->alternative->nodes;
  g_autoptr(SlLineSums) sums = sl_line_sums_new(run);
  g_autoptr(SlEntries) entries = sl_entries_new(run, SL_FAMILY_METAL_FIBRE, borne_current);

  if (only)
    sl_line_sums_restrict(sums, only, (const SlRecord *)run->breakdown->criterion.worst_off);
  for (guint i = 0; i < (only ? 1 : lines->n); i++)
    assess_line(&(Line){run, only ? only : &lines->all[i], sums, entries});
  for (guint i = 0; run->result && i < nodes->len; i++) {
    const SlNode *node = nodes->pdata[i];
    if (node->structure && !sl_entries_have_entered(entries, node))
      SL_FIND(run, structure_left_out, &node->record);
    else if (node->spd)
      SL_FIND(run, spd_unused, &node->record);
  }
}

static void
assess(SlRun *run)
{
  if (!check_cables(run)) {
    SL_FIND(run, no_fibre, NULL);
    return;
  }
  sl_audit_record(run, &sl_k25_options(run->project)->record);
  sl_audit_breaks(run, SL_FAMILY_METAL_FIBRE);
  SL_FIND(run, continuity, NULL);
  assess_lines(run, NULL);
}

static void
explain(SlRun *run, const SlCriterion *criterion)
{
  assess_lines(run, criterion->line);
}

static const SlCriterionType *const criteria[] = {&primary_failures, &risk_of_failures, NULL};

static const SlClarification clarifications[] = {
    {SL_HAS_LINE,
     N_("Eq. B-2 and B-3 are reconstructed from a damaged text and their units. The typical δ and "
        "R_a of appendix II are illegible there, and are assumed.")},
    {SL_HAS_UNTESTED_FIBRE,
     N_("Without tested currents, I_t is K.47’s typical value (0 for type D), and I_c is half of "
        "it.")},
    {SL_HAS_STRUCTURE,
     N_("An exposed structure collects flashes over K.39’s direct area, its mast included, with no "
        "location factor.")},
    {SL_HAS_OTHER_MEASURE,
     N_("Ducts, protective cable, tubes, supporting wires and entrance protection earn what they "
        "earn under K.47.")},
    {SL_HAS_OTHER_MEASURE, N_("An earthed supporting wire earths the sheath, so J does not apply. "
                              "Unless entered, its earthing is taken as 0.4 ρ ohms every 200 m.")},
    {SL_HAS_STRUCTURE, sl_clarification_of_weakest},
    {SL_HAS_RUN, sl_clarification_of_runs},
    {SL_HAS_ENTRANCE, sl_clarification_of_entrances},
    {SL_HAS_SHORT_PIECE, sl_clarification_of_breaks},
    {SL_HAS_SHARES, sl_clarification_of_shares},
    {0},
};

static gboolean
bears_on(const SlNetwork *network, const SlLine *line)
{
  return sl_line_has_cable_of(line, SL_FAMILY_METAL_FIBRE);
}

static gboolean
has_assumed_limits(const SlResult *result, const SlLine *line)
{
  const SlK25Options *options = sl_k25_options(sl_project_of(&line->sections[0]->record));
  return !(SL_GIVEN(options, tolerable_risk) && SL_GIVEN(options, loss_cable)) &&
         bears_on(result->network, line);
}

static gboolean
has_assumed_currents(const SlResult *result, const SlLine *line)
{
  for (guint i = 0; i < line->n_sections; i++) {
    const SlCable *cable = line->sections[i]->cable;
    if (sl_cable_is_of(cable, SL_FAMILY_METAL_FIBRE) &&
        isnan(cable->test_current_ka + cable->connection_current_ka))
      return TRUE;
  }
  return FALSE;
}

static const SlReservation reservations[] = {
    {N_("It rests on assumed limits for K.25."), has_assumed_limits},
    {N_("It rests on typical currents for the fibre, not tested ones."), has_assumed_currents},
    {0},
};

const SlMethod sl_k25_method = {
    .key = "k25",
    .name = "K.25",
    .edition = "ITU-T K.25 (02/2000)",
    .question = N_("Direct flashes to fibre with metal in it"),
    .is_default = TRUE,
    .hazard = N_("direct flashes to fibre"),
    .left_out = N_("Direct flashes to fibre were not assessed."),
    .bears_on = bears_on,
    .reservations = reservations,
    .ignored_guesses = SL_GUESS_BIT(SL_GUESS_BARE_END),
    .inputs = &sl_k25_inputs,
    .criteria = criteria,
    .clarifications = clarifications,
    .assess = assess,
    .explain = explain,
    .is_sum = TRUE,
    .family = SL_FAMILY_METAL_FIBRE,
};
