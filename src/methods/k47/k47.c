/* K.47: the risk of each line (clause 5.1, appendix II). */
#include "methods/k47/k47.h"

#include "methods/k47/inputs.h"
#include "risk/audit.h"
#include "risk/paths.h"

static const SlCriterionType risk_of_damage = {
    "R_d",
    "R_d",
    N_("Risk from direct flashes"),
    NULL,
    "K.47 eq. 3",
    N_("Protect the sections with the largest share: shield wires, a duct or a tube where buried; "
       "burying or an earthed supporting wire where aerial."),
    .usual_limit = 1e-3};
static const SlCriterionType total_risk = {
    "R_total",
    "R_total",
    N_("Risk from flashes and surges"),
    NULL,
    "K.47 clause 1",
    N_("Fit coordinated SPDs against the surges, or protect the sections with the largest share "
       "against direct flashes."),
    .usual_limit = 1e-3,
    .adds_surges = TRUE};

static const SlComponent line_component = {"R_V", N_("Flashes to the line")};
static const SlComponent structure_component = {"R_B", N_("Flashes to structures")};

static const SlFindingType nothing_to_assess = {
    "no_metallic_line", SL_SEVERITY_INFO, "K.47 clause 1",
    N_("K.47 assesses copper and coaxial lines, and there are none here.")};
static const SlFindingType fibre_left_out = {
    "fibre_left_out", SL_SEVERITY_WARNING, "K.47 clause 1",
    N_("Fibre with metal in it is left out. K.25 assesses it."), SL_MERGED};
static const SlFindingType structure_left_out = {
    "structure_left_out", SL_SEVERITY_INFO, "K.47 clause 4",
    N_("No metallic line enters it, so it is left out."), SL_MERGED};
static const SlFindingType spd_unused = {
    "spd_without_structure", SL_SEVERITY_INFO, "K.47 clause 7.5",
    N_("Under K.47, SPDs count only where a line enters a structure."), SL_MERGED};
static const SlFindingType typical_losses = {
    "typical_loss", SL_SEVERITY_INFO, "K.47 appendix II",
    N_("{field} is not given, and is taken as the standard’s typical {value}.")};
static const SlFindingType loss_given_twice = {
    "loss_given_twice", SL_SEVERITY_INFO, "K.47 eq. II.1",
    N_("{field} is entered as {value}, and its outage gives {0}. The higher one counts.")};
static const SlFindingType too_many_users = {
    "too_many_users", SL_SEVERITY_WARNING, "K.47 eq. II.1",
    N_("More users are cut off than are served. All of those served are counted.")};
static const SlFindingType allowance_left = {
    "allowance", SL_SEVERITY_INFO, "K.47 clause 1",
    N_("R_T − R_d = {0} is left for surges from flashes near the line.")};
static const SlFindingType no_allowance = {
    "no_allowance", SL_SEVERITY_INFO, "K.47 clause 1",
    N_("R_d is {0} above R_T, so nothing is left for surges from flashes near the line.")};
static const SlFindingType joins_standards = {
    "joins_standards", SL_SEVERITY_INFO, "K.47 clause 1",
    N_("R_total joins two standards. K.47 leaves R_T − R_d for induced surges and refers to K.46, "
       "for which IEC 61663-2’s R_pi stands in.")};
static const SlFindingType continuity = {
    "continuity", SL_SEVERITY_CONDITION, "K.47 clause 7.1",
    N_("Carry each cable’s sheath and armour through every joint, and bond them to the bonding bar "
       "at both ends.")};

#define LOSS_FORMULA(symbol, label)                                                                \
  {                                                                                                \
    symbol, label, NULL, "K.47 eq. II.1", "min($1, $3) * $2 / ($3 * 8760)"                         \
  }

static const SlFormula outage_of_all = {"L", N_("Loss, all users"), NULL, "K.47 eq. II.1",
                                        "$1 / 8760"};

static SlTerm
loss(SlRun *run, const SlFormula *formula, const SlField *field, const SlField *outage)
{
  const SlK47Options *options = sl_k47_options(run->project);
  const SlRecord *record = &options->record;
  const double hours = sl_record_number(record, outage);
  const double by_outage = sl_k47_outage_loss(options, hours);
  const gboolean is_given = sl_record_is_given(record, field);
  const double value = field->derive(record);
  /* Any element may use the losses, so they are recorded whatever the working's focus. */
  SlWorking *any = run->breakdown ? run->breakdown->working : NULL;
  SlWorking *w = sl_run_whole_working(run);

  if (!is_given && isnan(hours))
    sl_run_add_finding(run, &(SlFinding){&typical_losses, record, field});
  if (is_given && !isnan(hours))
    sl_run_add_finding(run, &(SlFinding){&loss_given_twice, record, field, {by_outage}});
  if (value == by_outage && sl_loss_is_by_users(record))
    return SL_STEP(w, outage_of_all, value, sl_working_add_input(w, record, outage, hours));
  if (value == by_outage)
    return SL_STEP(
        w, *formula, value, SL_DERIVED(w, options, users_affected, sl_k47_users_affected(options)),
        sl_working_add_input(w, record, outage, hours), SL_INPUT(w, options, users_served));
  return any ? sl_working_add_input(any, record, field, value) : (SlTerm){value};
}

static SlK47Losses
losses_per_damage(SlRun *run)
{
  static const SlFormula aerial = LOSS_FORMULA("L_a", N_("Loss, aerial"));
  static const SlFormula buried = LOSS_FORMULA("L_b", N_("Loss, buried"));
  static const SlFormula structure = LOSS_FORMULA("L_s", N_("Loss, structure"));
  const SlK47Options *options = sl_k47_options(run->project);
  SlK47Losses losses;

  if (options->users_affected > options->users_served && !sl_loss_is_by_users(&options->record))
    SL_FIND_AT(run, too_many_users, options, users_affected);
  losses.aerial =
      loss(run, &aerial, SL_FIELD_OF(options, loss_aerial), SL_FIELD_OF(options, outage_aerial_h));
  losses.buried =
      loss(run, &buried, SL_FIELD_OF(options, loss_buried), SL_FIELD_OF(options, outage_buried_h));
  losses.structure = loss(run, &structure, SL_FIELD_OF(options, loss_structure),
                          SL_FIELD_OF(options, outage_structure_h));
  return losses;
}

static gboolean
is_left_to_k25(const SlCable *cable)
{
  return sl_cable_has_metal(cable) && !sl_cable_is_copper(cable);
}

/* Metal-free fibre alone has a true risk of 0; with other fibre it is K.25's. */
static gboolean
applies(const SlSection *const *sections, guint n)
{
  gboolean is_metal_free = n > 0;
  for (guint i = 0; i < n; i++) {
    if (sl_cable_is_copper(sections[i]->cable))
      return TRUE;
    is_metal_free &= !sl_cable_has_metal(sections[i]->cable);
  }
  return is_metal_free;
}

/* What the lines are assessed with. */
typedef struct {
  SlRun *run;
  SlK47Losses losses;
  SlLineSums *sums;
  SlEntries *entries;
  SlSum frequency, risk; /* of the present line, for its working */
} Assessor;

static void
add_part(Assessor *self, const SlLine *line, const SlRecord *element, SlK47Part part)
{
  const SlWorking *whole = sl_run_whole_working(self->run);

  if (!sl_line_sums_count(self->sums, line, element))
    return;
  sl_sum_add(&self->frequency, whole, part.frequency);
  sl_sum_add(&self->risk, whole, part.risk);
  sl_line_sums_add(self->sums, line, element, (SlAmounts){part.risk.value, part.frequency.value});
  sl_run_contribute_damages(
      self->run, element, element->kind == SL_KIND_SECTION ? &line_component : &structure_component,
      part.risk.value, part.frequency.value);
}

/* Gives the sum of the terms that count. */
static SlTerm
add_up_line(Assessor *self, const SlLine *line)
{
  static const SlFormula frequency_sum = {"F_d", N_("Damages"), N_("/yr"), "K.47 clause 4", SL_SUM};
  static const SlFormula risk_sum = {"R_d", N_("Risk from direct flashes"), NULL, "K.47 eq. 3",
                                     SL_SUM};

  self->frequency = self->risk = (SlSum){0};
  for (guint i = 0; i < line->n_sections; i++) {
    const SlSection *section = line->sections[i];
    if (!is_left_to_k25(section->cable) && sl_line_sums_want(self->sums, line, &section->record))
      add_part(self, line, &section->record, sl_k47_section(self->run, &self->losses, section));
  }
  sl_entries_choose(self->entries, line);
  for (guint i = 0; i < line->n_nodes; i++) {
    const SlNode *node = line->nodes[i];
    const SlWayIn way = sl_entries_way_in(self->entries, node);
    if (!way.entering || !sl_line_sums_want(self->sums, line, &node->record))
      continue;

    const SlK47Part part = sl_k47_structure(self->run, &self->losses, node, &way);
    add_part(self, line, &node->record, part);
    sl_run_note_entry(self->run, way.entering, part.risk.value);
  }
  sl_line_sums_finish(self->sums, line);

  SlWorking *w = sl_run_whole_working(self->run);
  sl_sum_finish(&self->frequency, w, &frequency_sum);
  return sl_sum_finish(&self->risk, w, &risk_sum);
}

static void
note_left_out(SlRun *run, const SlEntries *entries)
{
  const GPtrArray *sections = run->alternative->sections, *nodes = run->alternative->nodes;

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (is_left_to_k25(section->cable))
      SL_FIND(run, fibre_left_out, &section->record);
  }
  for (guint i = 0; i < nodes->len; i++) {
    const SlNode *node = nodes->pdata[i];
    if (node->structure && !sl_entries_have_entered(entries, node))
      SL_FIND(run, structure_left_out, &node->record);
    else if (!node->structure && node->spd)
      SL_FIND(run, spd_unused, &node->record);
  }
}

/* What the subscriber's line of a path's end leads to. A site has no such line of its own, nor has
 * the node at which a ring closes, so there it is the cable that arrives. */
static const SlRecord *
subscriber_at(const SlPathStep *end)
{
  if (end->ending == SL_PATH_CLOSES_RING || sl_node_is_site(end->node))
    return &end->section->record;
  return &end->node->record;
}

/* Clause 1 leaves only R_T − R_d for induced surges, at each end. */
static void
add_totals(SlRun *run, const SlLineSums *sums, const SlResult *surges)
{
  const SlPaths *paths = sl_network_paths(run->network);
  const SlLines *lines = sl_network_lines(run->network);

  for (guint i = 0; i < paths->n_steps; i++) {
    const SlPathStep *end = &paths->steps[i];
    if (end->ending == SL_PATH_GOES_ON)
      continue;

    const SlAmounts direct =
        sl_line_sums_to(sums, sl_lines_of_section(lines, end->section), subscriber_at(end));
    sl_paths_add_criterion(run, i, SL_DIFFERS_BY_WAY,
                           (SlCriterion){&total_risk, end->node,
                                         direct.risk + surges->surge_risks[i],
                                         sl_k47_options(run->project)->tolerable_risk, NAN});
  }
  SL_FIND(run, joins_standards, NULL);
  if (paths->has_crowded)
    sl_paths_audit(run);
}

static void
note_allowance(SlRun *run)
{
  double left = INFINITY;

  for (guint i = 0; i < run->criteria->len; i++) {
    const SlCriterion *own = &g_array_index(run->criteria, SlCriterion, i);
    if (isnan(own->value))
      return;
    left = MIN(left, own->limit - own->value);
  }
  SL_FIND(run, *(left >= 0 ? &allowance_left : &no_allowance), NULL, fabs(left));
}

static void
assess(SlRun *run)
{
  const GPtrArray *sections = run->alternative->sections;
  const SlK47Options *options = sl_k47_options(run->project);

  if (!applies((const SlSection *const *)sections->pdata, sections->len)) {
    SL_FIND(run, nothing_to_assess, NULL);
    return;
  }
  sl_audit_record(run, &options->record);
  sl_audit_breaks(run, SL_FAMILY_COPPER);
  SL_FIND(run, continuity, NULL);

  const SlLines *lines = sl_network_lines(run->network);
  const SlResult *surges = sl_assessment_surges(run->assessment);
  g_autoptr(SlLineSums) sums = sl_line_sums_new(run);
  g_autoptr(SlEntries) entries = sl_entries_new(run, SL_FAMILY_COPPER, sl_k47_borne_current);
  Assessor assessor = {run, losses_per_damage(run), sums, entries};

  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    if (applies(line->sections, line->n_sections)) {
      add_up_line(&assessor, line);
      sl_line_sums_conclude(sums, line, &risk_of_damage, SL_BY_RISK, options->tolerable_risk);
    }
  }
  note_left_out(run, entries);
  note_allowance(run);
  if (surges && surges->surge_risks)
    add_totals(run, sums, surges);
}

static SlTerm
explain_total(Assessor *assessor, const SlCriterion *criterion)
{
  static const SlFormula formula = {
      "R_total", N_("Risk from flashes and surges"),
      NULL,      "K.47 clause 1",
      "$1 + $2", N_("This joins two standards: IEC 61663-2’s R_pi stands in for K.46’s.")};
  SlRun *run = assessor->run;
  const SlPathStep *end = &sl_network_paths(run->network)->steps[criterion->path];

  sl_line_sums_restrict(assessor->sums, criterion->line, subscriber_at(end));

  const SlTerm direct = add_up_line(assessor, criterion->line);
  const SlTerm surges =
      sl_assessment_surges(run->assessment)->method->explain_surges(run, criterion->path);
  SlWorking *w = sl_run_whole_working(run);

  /* The shares of the sections tell more here than the points along the path. */
  g_array_set_size(run->breakdown->points, 0);
  return SL_STEP(w, formula, direct.value + surges.value, direct, surges);
}

static SlTerm
explain_direct(Assessor *assessor, const SlCriterion *criterion)
{
  static const SlFormula allowance = {"R_T − R_d", N_("Left for induced surges"), NULL,
                                      "K.47 clause 1", "$1 - $2"};
  const SlK47Options *options = sl_k47_options(assessor->run->project);

  sl_line_sums_restrict(assessor->sums, criterion->line, (const SlRecord *)criterion->worst_off);

  const SlTerm risk = add_up_line(assessor, criterion->line);
  SlWorking *w = sl_run_whole_working(assessor->run);
  (void)SL_STEP(w, allowance, options->tolerable_risk - risk.value,
                SL_INPUT(w, options, tolerable_risk), risk);
  return risk;
}

/* A criterion without a line asks for the terms of all lines. */
static void
explain(SlRun *run, const SlCriterion *criterion)
{
  const SlLines *lines = sl_network_lines(run->network);
  g_autoptr(SlLineSums) sums = sl_line_sums_new(run);
  g_autoptr(SlEntries) entries = sl_entries_new(run, SL_FAMILY_COPPER, sl_k47_borne_current);
  Assessor assessor = {run, losses_per_damage(run), sums, entries};

  if (criterion->line)
    sl_run_conclude(run, (criterion->type == &total_risk ? explain_total
                                                         : explain_direct)(&assessor, criterion));
  for (const SlLine *line = lines->all; !criterion->line && line < lines->all + lines->n; line++)
    if (applies(line->sections, line->n_sections))
      add_up_line(&assessor, line);
}

static const SlCriterionType *const criteria[] = {&risk_of_damage, &total_risk, NULL};

static const SlClarification clarifications[] = {
    {SL_HAS_BURIED,
     N_("The location factor C_d applies to buried sections too, as in example III.1.")},
    {SL_HAS_UNEARTHED_AERIAL_SHEATH,
     N_("Shielded aerial cable without earthing fails at 5 kA if it has a supporting wire, and at "
        "any current if not. For a flash to a structure, its I_s is that of K.25 eq. B-2, up to "
        "2.5 "
        "kA.")},
    {SL_HAS_STRUCTURE, sl_clarification_of_weakest},
    {SL_HAS_STRUCTURE, N_("Only SPDs and entrance protection reduce a structure’s term.")},
    {SL_HAS_MAST, sl_clarification_of_masts},
    {SL_HAS_RUN, sl_clarification_of_runs},
    {SL_HAS_ENTRANCE, sl_clarification_of_entrances},
    {SL_HAS_SHORT_PIECE, sl_clarification_of_breaks},
    {SL_HAS_SHARES, sl_clarification_of_shares},
    {SL_HAS_WIRES, N_("Shield wires act through eq. 19 or through Table 2, never both. An earthed "
                      "supporting wire "
                      "counts as one wire.")},
    {SL_HAS_SPD_AT_STRUCTURE,
     N_("Eq. A.5 is taken with R_s as its divisor, as current division and IEC 61663-2 eq. C.7 "
        "require.")},
    {0},
};

const SlMethod sl_k47_method = {
    .key = "k47",
    .name = "K.47",
    .edition = "ITU-T K.47 (04/2008)",
    .question = N_("Direct flashes to metallic lines"),
    .is_default = TRUE,
    .hazard = N_("direct flashes"),
    .left_out = N_("Direct flashes to copper were not assessed under K.47."),
    .bears_on = sl_bears_on_copper,
    .ignored_guesses = SL_GUESS_BIT(SL_GUESS_BARE_END),
    .inputs = &sl_k47_inputs,
    .criteria = criteria,
    .clarifications = clarifications,
    .credits = SL_CREDITS_SPDS_AT_STRUCTURES,
    .assess = assess,
    .explain = explain,
    .is_sum = TRUE,
    .family = SL_FAMILY_COPPER,
};
