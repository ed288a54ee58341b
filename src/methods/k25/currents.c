#include "methods/k25/currents.h"

#include "risk/lightning.h"

static const SlFindingType wire_earthing_assumed = {
    "wire_earthing_assumed", SL_SEVERITY_INFO, "K.47 clause 7.6.2",
    N_("The earthed supporting wire earths the sheath. No earthing is entered, so it is taken as "
       "a 2.4 m rod of {0} Ω every 200 m."),
    SL_MERGED};

gboolean
sl_k25_lacks_figures(const SlCable *cable)
{
  return sl_cable_fibre_type(cable) == SL_FIBRE_UNKNOWN ||
         (sl_cable_fibre_type(cable) == SL_FIBRE_C && !sl_cable_is_shielded(cable));
}

static SlTerm
connection_current(SlWorking *w, const SlCable *cable)
{
  return SL_DERIVED(w, cable, connection_current_ka, sl_cable_connection_current(cable));
}

/* J: the flash to an unearthed aerial cable that drives I_s through its sheath. */
static SlTerm
flashover_current(SlWorking *w, const SlSection *section, SlTerm sheath)
{
  static const SlFormula gradient_formula = {
      "E_0",
      N_("Soil breakdown gradient"),
      "kV/m",
      "K.25 clause B.2.1",
      "min(max(250 + 250 * ln($1 / 100) / ln(10), 250), 500)",
      N_("The standard gives 250 at 100 Ω·m and 500 at 1000 Ω·m; between them it is taken as "
         "linear in log ρ.")};
  static const SlFormula k_formula = {"k",
                                      N_("Flashover constant"),
                                      "kA",
                                      "K.25 eq. B-3",
                                      "$1 * $2 / 400^2",
                                      N_("400 Ω is the sheath’s surge impedance.")};
  static const SlFormula current = {"J", N_("Flashover current"), "kA", "K.25 eq. B-3",
                                    "4 * $1^2 / $2"};
  const SlTerm soil = sl_term_soil_resistivity(w, section);
  const SlTerm gradient =
      SL_STEP(w, gradient_formula, CLAMP(250 + 250 * log10(soil.value / 100), 250, 500), soil);
  const SlTerm k = SL_STEP(w, k_formula, soil.value * gradient.value / (400 * 400), soil, gradient);

  return SL_STEP(w, current, 4 * sheath.value * sheath.value / k.value, sheath, k);
}

/* I_s of a sheath that is earthed through its supporting wire, in a way that is not stated. */
static SlTerm
current_through_wire(SlRun *run, SlWorking *w, const SlSection *section)
{
  static const SlFormula spacing = {"d", N_("Earthing spacing"), "m", "K.47 clause 7.6.2"};
  static const SlFormula rod = {"R_g",      N_("Earthing resistance"),
                                "Ω",        "K.47 clause 7.6.2",
                                "0.4 * $1", N_("That of a rod 2.4 m long.")};
  const SlTerm soil = sl_term_soil_resistivity(w, section);
  const SlTerm resistance = SL_STEP(w, rod, 0.4 * soil.value, soil);

  SL_FIND_AT(run, wire_earthing_assumed, section, earthing, resistance.value);
  return sl_term_earthed_breakdown_current(w, section, SL_STEP(w, spacing, 200), resistance);
}

SlTerm
sl_k25_failure_current(SlRun *run, SlWorking *w, const SlSection *section)
{
#define FAILURE(clause, expression)                                                                \
  {                                                                                                \
    "I_a", N_("Failure current"), "kA", clause, expression                                         \
  }
  static const SlFormula plain = FAILURE("K.25 clause 5.2, 5.3", "min($1, 2 * $2)");
  static const SlFormula earthed = FAILURE("K.25 eq. 1, 2, 3", "min($1, 2 * $2, 2 * $3)");
  static const SlFormula unearthed = FAILURE("K.25 eq. 4, 5, 6", "min($1, 2 * $2, $3)");
  const SlCable *cable = section->cable;

  if (sl_k25_lacks_figures(cable))
    return (SlTerm){NAN};

  const SlTerm test = sl_term_test_current(w, cable), connection = connection_current(w, cable);
  const double tested = MIN(test.value, 2 * connection.value);
  if (sl_cable_fibre_type(cable) != SL_FIBRE_C)
    return SL_STEP(w, plain, tested, test, connection);

  const gboolean is_earthed_by_wire =
      !sl_sheath_is_earthed(section) && sl_section_protection(section);
  const SlTerm sheath = is_earthed_by_wire ? current_through_wire(run, w, section)
                                           : sl_term_sheath_breakdown_current(w, section);
  if (is_earthed_by_wire || sl_sheath_is_earthed(section))
    return SL_STEP(w, earthed, MIN(tested, 2 * sheath.value), test, connection, sheath);
  const SlTerm flashover = flashover_current(w, section, sheath);
  return SL_STEP(w, unearthed, MIN(tested, flashover.value), test, connection, flashover);
}

SlTerm
sl_k25_borne_current(SlWorking *w, const SlSection *section, SlTerm *sheath)
{
  static const SlFormula lower = {"I_f", N_("Current that the cable bears"), "kA", "K.25 eq. A-11",
                                  "min($1, $2)"};
  const SlCable *cable = section->cable;

  *sheath = (SlTerm){NAN};
  if (sl_k25_lacks_figures(cable))
    return (SlTerm){NAN};

  const SlTerm connection = connection_current(w, cable);
  if (sl_cable_fibre_type(cable) != SL_FIBRE_C)
    return connection;
  *sheath = sl_term_sheath_breakdown_current(w, section);
  if (section->installation == SL_AERIAL &&
      sheath->value < sl_term_unearthed_breakdown_current(NULL, cable).value)
    *sheath =
        sl_term_no_worse_for_earthing(w, *sheath, sl_term_unearthed_breakdown_current(w, cable));
  return SL_STEP(w, lower, MIN(connection.value, sheath->value), connection, *sheath);
}
