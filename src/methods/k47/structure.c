/* K.47: flashes to a structure that the line enters (clauses 5.3, 6.2, 7.5 and A.3). */
#include "methods/k47/k47.h"
#include "risk/audit.h"
#include "risk/lightning.h"
#include "risk/measures.h"
#include "risk/site.h"

static const SlFindingType no_height = {
    "missing_height", SL_SEVERITY_INFO, NULL,
    N_("The height is not given, so nothing is deducted from the lines that enter."), SL_MERGED};

static const SlTableType table = {
    "structures",
    N_("Flashes to structures"),
    {{"A_d", "m²"}, {"N_D", N_("/yr")}, {"I_s", "kA"}, {"I_a", "kA"}, {"p"}, {"K_p"}, {"R_B"}}};

static const SlFindingType borrowed_current = {
    "aerial_entry_unearthed", SL_SEVERITY_INFO, "K.25 eq. B-2",
    N_("Aerial cable without earthing enters here. K.47 gives no sheath breakdown current for it, "
       "so K.25’s is used, up to 2.5 kA."),
    SL_MERGED};
static const SlFindingType spd_rating = {"spd_rating", SL_SEVERITY_CONDITION, "K.47 clause 7.5",
                                         N_("Connect SPDs that meet K.12 between every conductor "
                                            "and the bonding bar, each able to carry {0} kA."),
                                         SL_MERGED};

static SlTerm
unearthed_sheath_current(SlWorking *w, const SlCable *cable)
{
  static const SlFormula capped = {
      "I_s",          N_("Sheath breakdown current, capped"),
      "kA",           "K.47 note A.2",
      "min($1, 2.5)", N_("Half of the 5 kA that the note allows aerial cable.")};
  const SlTerm current = sl_term_unearthed_breakdown_current(w, cable);

  return SL_STEP(w, capped, MIN(current.value, 2.5), current);
}

static SlTerm
sheath_current(SlWorking *w, const SlSection *section)
{
  if (!sl_sheath_is_earthed(section))
    return unearthed_sheath_current(w, section->cable);

  const SlTerm earthed = sl_term_sheath_breakdown_current(w, section);
  if (section->installation == SL_BURIED ||
      earthed.value >= unearthed_sheath_current(NULL, section->cable).value)
    return earthed;
  return sl_term_no_worse_for_earthing(w, earthed, unearthed_sheath_current(w, section->cable));
}

/* What the whole cable bears when SPDs bring its conductors in. */
static SlTerm
current_with_spds(SlWorking *w, const SlCable *cable, SlTerm sheath)
{
  static const SlFormula all_conductors = {"I_f", N_("Current that the cable bears"), "kA",
                                           "K.47 eq. 13", "$1 * $2"};
  static const SlFormula shared = {"I_f", N_("Current at which the sheath fails"), "kA",
                                   "K.47 eq. A.4", "$1 * ($2 * $3 + $4) / $4"};
  static const SlFormula lower = {"I_f", N_("Current that the cable bears"), "kA",
                                  "K.47 eq. A.6, A.7", "min($1, $2)"};
  const SlConductors conductors = sl_term_conductors(w, cable);

  if (!sl_cable_is_shielded(cable))
    return SL_STEP(w, all_conductors, conductors.count.value * conductors.melting_current.value,
                   conductors.count, conductors.melting_current);

  const SlTerm r_sheath = sl_term_sheath_resistance(w, cable);
  const SlTerm r_conductor = sl_term_conductor_resistance(w, &conductors);
  const SlTerm breakdown =
      SL_STEP(w, shared,
              sheath.value * (conductors.count.value * r_sheath.value + r_conductor.value) /
                  r_conductor.value,
              sheath, conductors.count, r_sheath, r_conductor);
  const SlTerm melting = sl_term_shared_melting_current(w, &conductors, r_conductor, r_sheath);
  return SL_STEP(w, lower, MIN(breakdown.value, melting.value), breakdown, melting);
}

/* What the cable bears of a structure's current. @sheath is NAN for unshielded cable. */
static SlTerm
borne_current(SlWorking *w, const SlSection *section, gboolean has_spds, SlTerm *sheath)
{
  const gboolean is_shielded = sl_cable_is_shielded(section->cable);

  *sheath = is_shielded ? sheath_current(w, section) : (SlTerm){NAN};
  if (has_spds)
    return current_with_spds(w, section->cable, *sheath);
  return is_shielded ? *sheath : (SlTerm){0};
}

double
sl_k47_borne_current(const SlSection *section, gboolean has_spds)
{
  SlTerm sheath;
  return borne_current(NULL, section, has_spds, &sheath).value;
}

static SlEnteringCable
assess_entry(SlRun *run, SlWorking *w, const SlNode *node, const SlWayIn *way, SlTerm *sheath)
{
  static const SlFormula unprotected = {
      "I_a", N_("Failure current"),
      "kA",  "K.47 eq. 13",
      NULL,  N_("Unshielded cable without SPDs is damaged by any flash.")};
  const SlEntrance *entrance = node->structure->entrance_protection;
  const SlSection *section = way->weakest;
  SlEnteringCable entry = {section};

  sl_way_in_explain(run, w, node, way);
  if (sl_cable_is_shielded(section->cable) && !sl_sheath_is_earthed(section))
    SL_FIND(run, borrowed_current, &node->record);
  if (node->spd)
    SL_FIND(run, spd_rating, &node->record,
            sl_term_conductors(NULL, section->cable).melting_current.value);

  const SlTerm borne = borne_current(w, section, node->spd != NULL, sheath);
  entry.current = borne.value > 0 ? sl_term_structure_failure_current(w, node->structure, borne)
                                  : SL_STEP(w, unprotected, 0);
  entry.probability = sl_term_probability(w, entry.current);
  entry.protection = sl_term_entrance_by_table(run, w, entrance, SL_FAMILY_COPPER, way->entering);
  if (entrance)
    sl_entrance_cross_section(run, w, entrance, way->entering, *sheath);
  return entry;
}

SlK47Part
sl_k47_structure(SlRun *run, const SlK47Losses *losses, const SlNode *node, const SlWayIn *way)
{
  static const SlFormula flashes_formula = {"N_D", N_("Flashes to the structure"), N_("/yr"),
                                            "K.47 eq. 6", "$1 * $2 * $3 * 1e-6"};
  static const SlFormula frequency = {
      "F_B",          N_("Damages"),
      N_("/yr"),      "K.47 eq. 6, 15",
      "$1 * $2 * $3", N_("Of several cables that enter, the one likeliest to fail counts.")};
  static const SlFormula risk = {"R_B", N_("Risk"), NULL, "K.47 eq. 1, 2, 3", "$1 * $2"};
  const SlStructure *structure = node->structure;
  SlWorking *w = sl_run_working(run, &node->record);

  sl_audit_structure(run, node);
  if (isnan(structure->height_m) && !isnan(sl_structure_area(structure)))
    SL_FIND_AT(run, no_height, structure, height_m);

  const SlTerm density = sl_term_flash_density(w, &structure->record, SL_FLASH_LINEAR);
  const SlTerm area = sl_term_collection_area(w, structure);
  const SlTerm location = sl_term_location_factor(w, SL_INPUT(w, structure, surroundings));
  const SlTerm flashes =
      SL_STEP(w, flashes_formula, density.value * area.value * location.value * 1e-6, density, area,
              location);
  SlTerm sheath;
  const SlEnteringCable entry = assess_entry(run, w, node, way, &sheath);

  SlK47Part part;
  part.frequency =
      SL_STEP(w, frequency, flashes.value * entry.probability.value * entry.protection.value,
              flashes, entry.probability, entry.protection);
  const SlTerm loss = losses->structure;
  part.risk = SL_STEP(w, risk, part.frequency.value * loss.value, part.frequency, loss);

  SL_ROW(run, table, &node->record, NULL, area.value, flashes.value, sheath.value,
         entry.current.value, entry.probability.value, entry.protection.value, part.risk.value);
  return part;
}
