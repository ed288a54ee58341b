#include "risk/measures.h"

#include "model/runs.h"
#include "risk/lightning.h"

static const SlFindingType wires_touch = {
    "wires_touch", SL_SEVERITY_WARNING, "K.25 appendix I",
    N_("In this layout a wire touches another or the cable. The wires count as one.")};
static const SlFindingType run_short = {
    "run_short", SL_SEVERITY_WARNING, "K.47 eq. 17, 18",
    N_("This protection runs for {0} m, and earns less than it would at the {1} m that it needs in "
       "this soil."),
    SL_MERGED};
static const SlFindingType run_too_short = {
    "run_too_short", SL_SEVERITY_WARNING, "K.47 eq. 17, clause 7.6.1",
    N_("This protection runs for {0} m, and earns nothing. In this soil it needs {1} m, and earns "
       "a part from half of that."),
    SL_MERGED};
static const SlFindingType wires_run_on = {
    "shield_wires", SL_SEVERITY_CONDITION, "K.47 clause 7.6, K.25 eq. I-2",
    N_("Lay the shield wires along the whole section, bond them to the sheath, and carry them on "
       "for at least {0} m past the exposed stretch."),
    SL_MERGED};
static const SlFindingType conduit_continuous = {
    "conduit", SL_SEVERITY_CONDITION, "K.47 clause 7.2",
    N_("Keep the protecting metal in contact with the soil and unbroken. Bridge each gap at a "
       "joint with a metal jacket or a cage of three wires."),
    SL_MERGED};
static const SlFindingType supporting_wire_earthed = {
    "supporting_wire_earthing", SL_SEVERITY_CONDITION, "K.47 clause 7.6.2",
    N_("Earth the supporting wire about every 200 m, with a 2.4 m rod or a 5 m radial, and bond it "
       "to the sheath at both ends."),
    SL_MERGED};

gboolean
sl_measure_is_wires(SlMeasure measure)
{
  return measure == SL_SHIELD_WIRES || measure == SL_EARTHED_SUPPORTING_WIRE;
}

#define SHIELDING(clause, note)                                                                    \
  {                                                                                                \
    "η", N_("Shielding factor"), NULL, clause, NULL, note                                          \
  }
/* Thin-wire theory can give less for a tight cage, or even under 0. */
#define LEAST_SHIELDING 0.001

static const SlFormula typical_shielding = SHIELDING("K.47 Table 1", NULL);
static const double shielding_by_count[] = {0.6, 0.4, 0.3};

static SlTerm
shielding_of_count(SlWorking *w, const SlProtection *protection)
{
  static const SlFormula circle =
      SHIELDING("K.25 appendix I", N_("Solved for wires spaced evenly, 0.25 m from the cable."));
  const SlTerm count = SL_INPUT(w, protection, wires);
  SlConductor wires[SL_MAX_WIRES];

  if (protection->wires <= 3)
    return SL_STEP(w, typical_shielding, shielding_by_count[protection->wires - 1], count);
  sl_conductors_on_circle((guint)protection->wires, wires);
  return SL_STEP(w, circle,
                 MAX(sl_shielding_factor(0.010, wires, (guint)protection->wires), LEAST_SHIELDING),
                 count);
}

static SlTerm
shielding_of_layout(SlRun *run, SlWorking *w, const SlSection *section)
{
  static const SlFormula laid_out = SHIELDING(
      "K.25 appendix I", N_("Solved for the layout: sheath and wires share one voltage drop."));
  const SlProtection *protection = section->protection;
  SlConductor wires[SL_MAX_WIRES];
  const guint n_wires = sl_protection_conductors(protection, wires);
  const double factor = sl_shielding_factor(section->cable->diameter_mm / 2000, wires, n_wires);

  if (isnan(factor)) {
    SL_FIND_AT(run, wires_touch, protection, layout);
    return SL_STEP(w, typical_shielding, shielding_by_count[0]);
  }
  return SL_STEP(w, laid_out, CLAMP(factor, LEAST_SHIELDING, 1),
                 SL_INPUT(w, protection, wire_diameter_mm),
                 SL_INPUT(w, section->cable, diameter_mm));
}

SlTerm
sl_term_shielding_factor(SlRun *run, SlWorking *w, const SlSection *section)
{
  static const SlFormula supporting =
      SHIELDING("K.47 Table 1", N_("An earthed supporting wire counts as one shield wire."));
  const SlProtection *protection = section->protection;
  SlRun silent = sl_run_silent(run);

  if (protection->measure == SL_EARTHED_SUPPORTING_WIRE)
    return SL_STEP(w, supporting, shielding_by_count[0]);
  if (!isnan(protection->shielding_factor))
    return SL_INPUT(w, protection, shielding_factor);
  if (protection->layout->len == 0)
    return shielding_of_count(w, protection);

  /* Where fewer wires are counted than laid out, the weaker of the two counts. */
  const gboolean count_is_weaker = sl_protection_wires(protection) < (int)protection->layout->len &&
                                   shielding_of_count(NULL, protection).value >
                                       shielding_of_layout(&silent, NULL, section).value;
  return count_is_weaker ? shielding_of_count(w, protection) : shielding_of_layout(run, w, section);
}

static double
factor_by_table(SlMeasure measure, int wires)
{
  static const double by_wires[] = {0.6, 0.35, 0.2};

  switch (measure) {
  case SL_SHIELD_WIRES:
  case SL_EARTHED_SUPPORTING_WIRE:
    return by_wires[CLAMP(wires, 1, 3) - 1];
  case SL_DUCT:
    return 0.1;
  case SL_PROTECTIVE_CABLE:
    return 0.02;
  case SL_STEEL_TUBE:
    return 0.01;
  }
  return 1;
}

SlTerm
sl_term_protection_factor(SlWorking *w, SlTerm measure, int wires)
{
  static const SlFormula formula = {"K_p", N_("Protection factor"), NULL, "K.47 Table 2"};
  return SL_STEP(w, formula, factor_by_table((SlMeasure)measure.value, wires), measure);
}

SlTerm
sl_term_no_protection(SlWorking *w)
{
  static const SlFormula formula = {"K_p", N_("Protection factor"),
                                    NULL,  "K.47 Table 2",
                                    NULL,  N_("No measure earns a factor here.")};
  return SL_STEP(w, formula, 1);
}

SlTerm
sl_term_protection_length(SlWorking *w, const SlSection *section)
{
  static const SlFormula formula = {"L_p", N_("Protection length"), "m",
                                    "K.47 eq. 17, K.25 eq. I-2, IEC 61663-2 eq. 43",
                                    "2.5 * sqrt($1)"};
  const SlTerm soil = sl_term_soil_resistivity(w, section);
  return SL_STEP(w, formula, 2.5 * sqrt(soil.value), soil);
}

SlTerm
sl_term_shortened_factor(SlWorking *w, SlTerm full_factor, SlTerm needed, SlTerm laid)
{
#define SHORTENED(expression, note)                                                                \
  {                                                                                                \
    "K′_p", N_("Protection factor, short measure"), NULL, "K.47 eq. 18, IEC 61663-2 eq. 44",       \
        expression, note                                                                           \
  }
  static const SlFormula shortened = SHORTENED("min($1 * $2 / $3, 1)", NULL);
  static const SlFormula nothing =
      SHORTENED(NULL, N_("Under half of L_p, a measure earns nothing."));
  const double share = sl_share_of_length(laid.value, needed.value);

  if (share == 1)
    return full_factor;
  if (share == 0)
    return SL_STEP(w, nothing, 1, laid, needed);
  return SL_STEP(w, shortened, MIN(full_factor.value / share, 1), full_factor, needed, laid);
}

gboolean
sl_protection_is_short(const SlRun *run, const SlSection *section)
{
  const double needed_m = sl_term_protection_length(NULL, section).value;

  return sl_section_is_in_protected_run(section) && section->length_m < needed_m &&
         sl_share_of_length(sl_network_protected_run(run->network, section), needed_m) < 1;
}

SlTerm
sl_term_run_factor(SlRun *run, SlWorking *w, const SlSection *section, SlTerm full_factor)
{
  static const SlFormula run_length = {
      "L_r", N_("Length of the protected run"),
      "m",   "K.47 eq. 18",
      NULL,  N_("The buried sections with any measure that touch one another.")};

  if (!sl_protection_is_short(run, section))
    return full_factor;

  const SlTerm needed = sl_term_protection_length(w, section);
  const SlTerm laid = SL_STEP(w, run_length, sl_network_protected_run(run->network, section));
  SL_FIND_AT(run,
             *(sl_share_of_length(laid.value, needed.value) == 0 ? &run_too_short : &run_short),
             section, protection, laid.value, needed.value);
  return sl_term_shortened_factor(w, full_factor, needed, laid);
}

SlTerm
sl_term_gain_of_wires(SlWorking *w, SlTerm probability, SlTerm raised_current)
{
  static const SlFormula formula = {"K_p", N_("Gain from the wires"), NULL, "K.47 eq. 16",
                                    "$1 / $2"};
  const SlTerm raised = sl_term_probability(w, raised_current);

  return SL_STEP(w, formula, raised.value / probability.value, raised, probability);
}

void
sl_measure_conditions(SlRun *run, const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);

  if (!protection || !run->merged)
    return;
  if (protection->measure == SL_SHIELD_WIRES)
    SL_FIND(run, wires_run_on, &section->record, sl_term_protection_length(NULL, section).value);
  else if (protection->measure == SL_EARTHED_SUPPORTING_WIRE)
    SL_FIND(run, supporting_wire_earthed, &section->record);
  else
    SL_FIND(run, conduit_continuous, &section->record);
}

gboolean
sl_entry_is_weaker(const SlEnteringCable *entry, const SlEnteringCable *other)
{
  if (!other->section)
    return TRUE;

  const double a = entry->probability.value * entry->protection.value;
  const double b = other->probability.value * other->protection.value;
  /* A cable that cannot be assessed leaves the whole structure without an answer. */
  if (isnan(a) != isnan(b))
    return isnan(a) != 0;
  return a > b || (!(a < b) && sl_id_compare(entry->section->id, other->section->id) < 0);
}
