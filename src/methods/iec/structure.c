#include "methods/iec/structure.h"

#include "methods/iec/inputs.h"
#include "methods/iec/section.h"
#include "methods/iec/spds.h"
#include "risk/lightning.h"
#include "risk/measures.h"
#include "risk/site.h"

static const SlFindingType far_electrodes = {
    "entrance_electrodes", SL_SEVERITY_INFO, "IEC 61663-2 eq. 45, 46",
    N_("Earth electrodes at the far end of the entrance protection would make up its length: {0} m "
       "of rods or {1} m of horizontal wire.")};
static const SlFindingType spd_current = {
    "spd_rating", SL_SEVERITY_CONDITION, "IEC 61663-2 eq. 42, annex C",
    N_("The cable and its SPDs carry up to {0} kA from a flash to the structure. Bond them with at "
       "least {1} mm².")};
static const SlFindingType floating_shield = {
    "floating_shield", SL_SEVERITY_WARNING, "IEC 61663-2 annex C",
    N_("The shield that enters stops after {0} m, before it meets any earth, so the line counts as "
       "unshielded. Carry it on to earthed equipment, or earth it through at most 100 Ω."),
    SL_MERGED};

#define SHORTEST_KM 1e-12 /* keeps a current finite where a length is lost to rounding */

static gboolean
shield_meets_earth(const SlIecLine *line, SlIecSide side)
{
  return sl_cable_is_shielded(sl_iec_side_section(line, side)->cable) &&
         (sl_iec_has(line, sl_iec_side_find(line, side, SL_IEC_SHIELD_END), SL_IEC_CUT) ||
          sl_iec_way_to_earth(line, side, SL_IEC_SHIELD_END).is_earthed_on_way);
}

/* The current has not left the cable until L_p, so a shield that begins nearer feels all of it. */
static gboolean
has_shield_near(const SlIecLine *line, SlIecSide side)
{
  const SlSection *entering = sl_iec_side_section(line, side);
  const guint change = sl_iec_side_find(line, side, SL_IEC_SHIELD_END);

  return sl_cable_is_shielded(entering->cable) ||
         (!sl_iec_has(line, change, SL_IEC_CUT) &&
          sl_iec_distance(line, side.at, change) <
              sl_term_protection_length(NULL, entering).value * (1 - SL_ROUNDING));
}

/* Where the line stops counting as unshielded: at a shield that meets the earth, or at a cut. */
static guint
end_of_unshielded(const SlIecLine *line, SlIecSide side)
{
  const guint cut = sl_iec_side_find(line, side, SL_IEC_CUT);
  const SlIecSide from_cut = {cut, !side.is_onward};
  const guint end = sl_cable_is_shielded(sl_iec_side_section(line, from_cut)->cable)
                        ? sl_iec_side_find(line, from_cut, SL_IEC_SHIELD_END)
                        : cut;
  /* The shield that enters is known to meet no earth on this side, so the search starts past it. */
  const SlIecSide past = {sl_iec_side_find(line, side, SL_IEC_SHIELD_END), side.is_onward};

  if (past.at == end)
    return end;
  if (!side.is_onward) {
    const guint earthed = sl_iec_has(line, past.at, SL_IEC_EARTHED_SHIELD_END)
                              ? past.at
                              : sl_iec_side_find(line, past, SL_IEC_EARTHED_SHIELD_END);
    return earthed != SL_IEC_NONE && earthed > end ? earthed : end;
  }

  const guint earthed = sl_iec_side_find(line, past, SL_IEC_EARTHED_SHIELD_END);
  return earthed <= end ? sl_iec_previous(line, earthed, SL_IEC_SHIELD_END) : end;
}

/* Behind SPDs the conductors share the current with the sheath, all the way to the earth. */
static SlTerm
shielded_with_spds(SlWorking *w, const SlIecLine *line, SlIecSide side, SlTerm *sheath)
{
  static const SlFormula pairs_formula = {
      "R_m",     N_("All conductors in parallel"),
      "Ω/km",    "IEC 61663-2 clause F.2.1.3",
      "$1 / $2", N_("Of the cable with the least copper on the way.")};
  static const SlFormula lower = {"I_f", N_("Current that the cable bears"), "kA",
                                  "IEC 61663-2 eq. C.6, C.8, C.9", "min($1, $2)"};
  const SlIecWay way = sl_iec_way_to_earth(line, side, SL_IEC_CUT);
  const SlConductors conductors =
      sl_term_conductors(w, sl_iec_line_weakest_cable(line, way.from, way.to, SL_IEC_BY_COPPER));
  const SlTerm conductor = sl_term_conductor_resistance(w, &conductors);
  const SlTerm pairs = SL_STEP(w, pairs_formula, conductor.value / conductors.count.value,
                               conductor, conductors.count);

  *sheath = sl_iec_way_breakdown_current(w, line, &way,
                                         sl_iec_way_resistance(w, line, &way, pairs, TRUE));
  const SlTerm melting = sl_iec_melting_current(
      w, sl_iec_line_weakest_cable(line, way.from, way.to, SL_IEC_BY_MELTING));
  return SL_STEP(w, lower, MIN(sheath->value, melting.value), *sheath, melting);
}

static SlTerm
unshielded_with_spds(SlWorking *w, const SlIecLine *line, SlIecSide side, SlTerm *sheath)
{
  static const SlFormula length_formula = {
      "l_c", N_("Length of unshielded cable"),
      "km",  "IEC 61663-2 eq. C.3",
      NULL,  N_("Up to an earthed shield, earthed equipment or the path’s end.")};
  static const SlFormula lower = {"I_f",
                                  N_("Current that the cable bears"),
                                  "kA",
                                  "IEC 61663-2 eq. C.1, C.2, C.3",
                                  "$1 * min($2, 15 / ($3 * $4))",
                                  N_("15 kV is the insulation’s breakdown voltage.")};
  static const SlFormula weaker = {
      "I_f",         N_("Current that the line bears"),
      "kA",          "IEC 61663-2 annex C, eq. 43",
      "min($1, $2)", N_("A shield begins within L_p, so it must bear the current too.")};
  const guint end = end_of_unshielded(line, side);
  const SlConductors conductors = sl_term_conductors(
      w, sl_iec_line_weakest_cable(line, MIN(side.at, end), MAX(side.at, end), SL_IEC_BY_COPPER));
  const SlTerm conductor = sl_term_conductor_resistance(w, &conductors);
  const SlTerm length =
      SL_STEP(w, length_formula, fmax(sl_iec_distance(line, side.at, end) / 1000, SHORTEST_KM));
  const double each = MIN(conductors.melting_current.value, 15 / (conductor.value * length.value));
  const SlTerm own = SL_STEP(w, lower, conductors.count.value * each, conductors.count,
                             conductors.melting_current, conductor, length);

  if (!has_shield_near(line, side))
    return own;

  const SlTerm shielded = shielded_with_spds(w, line, side, sheath);
  return SL_STEP(w, weaker, MIN(own.value, shielded.value), own, shielded);
}

/* What the cable on one side bears, kA. @sheath gets I_s, or NAN where no sheath takes part. */
static SlTerm
borne_current(SlRun *run, SlWorking *w, const SlIecLine *line, SlIecSide side, SlTerm *sheath)
{
  const SlNode *node = sl_iec_stop(line, side.at)->node;
  const gboolean is_shielded = shield_meets_earth(line, side);

  *sheath = (SlTerm){NAN};
  if (!is_shielded && sl_cable_is_shielded(sl_iec_side_section(line, side)->cable))
    SL_FIND(run, floating_shield, &node->record,
            sl_iec_distance(line, side.at, sl_iec_side_find(line, side, SL_IEC_SHIELD_END)));
  if (node->spd)
    return (is_shielded ? shielded_with_spds : unshielded_with_spds)(w, line, side, sheath);
  if (!is_shielded)
    return (SlTerm){0};

  const SlIecWay way = sl_iec_way_to_earth(line, side, SL_IEC_SHIELD_END);
  *sheath = sl_iec_way_breakdown_current(
      w, line, &way, sl_iec_way_resistance(w, line, &way, (SlTerm){INFINITY}, TRUE));
  return *sheath;
}

static SlTerm
entrance_factor(SlRun *run, SlWorking *w, const SlEntrance *entrance, const SlSection *section,
                SlTerm sheath)
{
  const SlTerm full = sl_iec_protection_factor(w, SL_INPUT(w, entrance, measure), entrance->wires);
  const SlTerm factor = sl_term_entrance_factor(run, w, entrance, SL_FAMILY_COPPER, section, full);
  const double needed_m = sl_term_protection_length(NULL, section).value;
  const double lacking_m = needed_m - entrance->length_m;

  if (lacking_m > 0 && lacking_m <= needed_m / 2)
    SL_FIND_AT(run, far_electrodes, entrance, length_m, lacking_m / 2, lacking_m);
  sl_entrance_cross_section(run, w, entrance, section, sheath);
  return factor;
}

static SlEnteringCable
assess_entry(SlRun *run, SlWorking *w, const SlIecLine *line, SlIecSide side, SlTerm *sheath)
{
  static const SlFormula struck = {
      "I",           N_("Failure current"),
      "kA",          "IEC 61663-2 eq. C.2, C.5, C.8",
      "2 * $1 * $2", N_("Half of a flash goes to earth, and the services share the rest.")};
  static const SlFormula unprotected = {
      "I",  N_("Failure current"),
      "kA", "K.47 clause 6.2",
      NULL, N_("Without SPDs or an earthed shield, any flash damages the cable.")};
  const SlNode *node = sl_iec_stop(line, side.at)->node;
  const SlStructure *structure = node->structure;
  const SlTerm borne = borne_current(run, w, line, side, sheath);
  SlEnteringCable entry = {sl_iec_side_section(line, side)};

  if (node->spd)
    SL_FIND(run, spd_current, &node->record, borne.value,
            sl_iec_bonding_mm2(entry.section->cable, borne.value));
  entry.current = borne.value > 0 ? SL_STEP(w, struck, 2 * structure->services * borne.value,
                                            SL_INPUT(w, structure, services), borne)
                                  : SL_STEP(w, unprotected, 0);
  entry.probability = sl_term_probability(w, entry.current);
  entry.protection =
      structure->entrance_protection
          ? entrance_factor(run, w, structure->entrance_protection, entry.section, *sheath)
          : sl_term_no_protection(w);
  return entry;
}

void
sl_iec_audit_entry(SlRun *run, const SlIecLine *line, SlIecSide side)
{
  SlTerm sheath;
  assess_entry(run, NULL, line, side, &sheath);
}

static SlIecSide
weaker_side(const SlRun *run, const SlIecLine *line, guint at)
{
  SlRun silent = sl_run_silent(run);
  SlTerm sheath;

  if (at == 0 || !sl_iec_stop(line, at + 1)->section)
    return (SlIecSide){at, at == 0};
  const SlEnteringCable back = assess_entry(&silent, NULL, line, (SlIecSide){at, FALSE}, &sheath);
  const SlEnteringCable onward = assess_entry(&silent, NULL, line, (SlIecSide){at, TRUE}, &sheath);
  return (SlIecSide){at, sl_entry_is_weaker(&onward, &back)};
}

SlIecStruck
sl_iec_structure(SlRun *run, const SlIecLine *line, guint at)
{
  static const SlTableType table = {"structures",
                                    N_("Flashes to exposed structures"),
                                    {{"N_d", N_("/yr")},
                                     {"I_s", "kA"},
                                     {"I", "kA"},
                                     {"p"},
                                     {"K_p"},
                                     {"F_ps", N_("/yr")},
                                     {"R_ps"}}};
  static const SlFormula flashes_formula = {"N_d", N_("Flashes to the structure"), N_("/yr"),
                                            "IEC 61663-2 clause 6.3", "$1 * $2 * $3 * 1e-6"};
  static const SlFormula damages = {"F_ps", N_("Damages by direct flashes"), N_("/yr"),
                                    "IEC 61663-2 eq. 33, 38", "$1 * $2 * $3"};
  static const SlFormula risk = {"R_ps", N_("Risk from direct flashes"), NULL,
                                 "IEC 61663-2 eq. H.2", "$1 * $2"};
  const SlIecOptions *options = sl_iec_options(run->project);
  const SlNode *node = sl_iec_stop(line, at)->node;
  const SlStructure *structure = node->structure;
  SlWorking *w = sl_run_working(run, &node->record);

  const SlTerm density = sl_term_flash_density(w, &structure->record, SL_FLASH_POWER);
  const SlTerm area = sl_term_collection_area(w, structure);
  const SlTerm location = sl_iec_location_factor(w, SL_INPUT(w, structure, surroundings));
  const SlTerm flashes =
      SL_STEP(w, flashes_formula, density.value * area.value * location.value * 1e-6, density, area,
              location);
  SlTerm sheath;
  const SlEnteringCable entry = assess_entry(run, w, line, weaker_side(run, line, at), &sheath);

  SlIecStruck struck;
  struck.damages =
      SL_STEP(w, damages, flashes.value * entry.probability.value * entry.protection.value, flashes,
              entry.probability, entry.protection);
  struck.risk = SL_STEP(w, risk, struck.damages.value * options->loss_structure, struck.damages,
                        SL_INPUT(w, options, loss_structure));
  SL_ROW(run, table, &node->record, NULL, flashes.value, sheath.value, entry.current.value,
         entry.probability.value, entry.protection.value, struck.damages.value, struck.risk.value);
  return struck;
}
