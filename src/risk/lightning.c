#include "risk/lightning.h"

#include "model/i18n.h"

#define FLASH_DENSITY(clause, expression)                                                          \
  {                                                                                                \
    "N_g", N_("Flash density"), N_("/km²·yr"), clause, expression                                  \
  }
#define THUNDERSTORM_DAYS(clause, expression)                                                      \
  {                                                                                                \
    "T_d", N_("Thunderstorm days"), N_("/yr"), clause, expression                                  \
  }

static SlTerm
storms_input(SlWorking *w, const SlRecord *source, const char *key, double value)
{
  return sl_working_add_input(w, source, sl_schema_find(source->kind, key), value);
}

SlTerm
sl_term_flash_density(SlWorking *w, const SlRecord *place, SlFlashFormula own)
{
  static const SlFormula power = FLASH_DENSITY("K.47 eq. 8a", "0.04 * $1^1.25");
  static const SlFormula linear = FLASH_DENSITY("K.47 eq. 8b", "0.1 * $1");
  const double density = sl_flash_density_by(place, own);
  if (!w)
    return (SlTerm){density};

  const SlRecord *source = sl_storms_source(place);
  const SlStorms storms = sl_storms_of(source);
  if (!isnan(storms.ground_flash_density))
    return storms_input(w, source, "ground_flash_density", density);
  return SL_STEP(w, *(sl_flash_formula(place, own) == SL_FLASH_POWER ? &power : &linear), density,
                 storms_input(w, source, "thunderstorm_days", storms.thunderstorm_days));
}

SlTerm
sl_term_thunderstorm_days(SlWorking *w, const SlRecord *place, SlFlashFormula own)
{
  static const SlFormula power = THUNDERSTORM_DAYS("K.47 eq. 8a", "($1 / 0.04)^0.8");
  static const SlFormula linear = THUNDERSTORM_DAYS("K.47 eq. 8b", "10 * $1");
  const double days = sl_thunderstorm_days_by(place, own);
  if (!w)
    return (SlTerm){days};

  const SlRecord *source = sl_storms_source(place);
  const SlStorms storms = sl_storms_of(source);
  if (!isnan(storms.thunderstorm_days))
    return storms_input(w, source, "thunderstorm_days", days);
  return SL_STEP(w, *(sl_flash_formula(place, own) == SL_FLASH_POWER ? &power : &linear), days,
                 storms_input(w, source, "ground_flash_density", storms.ground_flash_density));
}

SlTerm
sl_term_soil_resistivity(SlWorking *w, const SlSection *section)
{
  return SL_DERIVED(w, section, soil_resistivity_ohm_m, sl_section_soil_resistivity(section));
}

SlTerm
sl_term_line_height(SlWorking *w, const SlSection *section)
{
  static const SlFormula raised = {"H", N_("Line height that counts"), "m", "K.47 clause 5.4.3",
                                   "max($1, 4)"};
  const SlTerm height = SL_INPUT(w, section, height_m);

  return height.value >= SL_LEAST_LINE_HEIGHT_M
             ? height
             : SL_STEP(w, raised, SL_LEAST_LINE_HEIGHT_M, height);
}

SlTerm
sl_term_surroundings(SlWorking *w, const SlSection *section)
{
  if (section->environment == SL_RURAL_HILL && section->surroundings != SL_HILLTOP)
    return (SlTerm){SL_HILLTOP, SL_INPUT(w, section, environment).step};
  return SL_INPUT(w, section, surroundings);
}

SlTerm
sl_term_environment(SlWorking *w, const SlSection *section)
{
  if (section->surroundings == SL_HILLTOP && section->environment != SL_RURAL_HILL)
    return (SlTerm){SL_RURAL_HILL, SL_INPUT(w, section, surroundings).step};
  return SL_INPUT(w, section, environment);
}

SlTerm
sl_term_probability(SlWorking *w, SlTerm current)
{
#define PROBABILITY(expression, note)                                                              \
  {                                                                                                \
    "p", N_("Probability of damage"), NULL, "K.47 eq. 9", expression, note                         \
  }
  static const SlFormula certain = PROBABILITY(NULL, N_("Every flash does damage."));
  static const SlFormula low = PROBABILITY("0.01 * exp(4.605 - 0.0117 * $1)", NULL);
  static const SlFormula high = PROBABILITY("0.01 * exp(5.063 - 0.0346 * $1)", NULL);
  const double i = current.value;

  if (i == 0)
    return SL_STEP(w, certain, 1, current);
  if (i <= 20)
    return SL_STEP(w, low, 0.01 * exp(4.605 - 0.0117 * i), current);
  return SL_STEP(w, high, 0.01 * exp(5.063 - 0.0346 * i), current);
}

#define STRIKING_DISTANCE(clause, expression)                                                      \
  {                                                                                                \
    "D", N_("Striking distance"), "m", clause, expression                                          \
  }

SlTerm
sl_term_buried_striking_distance(SlWorking *w, SlTerm soil_resistivity)
{
  static const SlFormula low = STRIKING_DISTANCE("K.47 eq. 10", "0.482 * sqrt($1)");
  static const SlFormula middle = STRIKING_DISTANCE("K.47 eq. 10", "2.91 + 0.191 * sqrt($1)");
  static const SlFormula high = STRIKING_DISTANCE("K.47 eq. 10", "0.283 * sqrt($1)");
  const double root = sqrt(soil_resistivity.value);

  if (soil_resistivity.value <= 100)
    return SL_STEP(w, low, 0.482 * root, soil_resistivity);
  if (soil_resistivity.value < 1000)
    return SL_STEP(w, middle, 2.91 + 0.191 * root, soil_resistivity);
  return SL_STEP(w, high, 0.283 * root, soil_resistivity);
}

SlTerm
sl_term_striking_distance(SlWorking *w, const SlSection *section)
{
  static const SlFormula aerial = STRIKING_DISTANCE("K.47 eq. 11", "3 * $1");

  if (section->installation == SL_BURIED)
    return sl_term_buried_striking_distance(w, sl_term_soil_resistivity(w, section));

  const SlTerm height = sl_term_line_height(w, section);
  return SL_STEP(w, aerial, 3 * height.value, height);
}

SlTerm
sl_term_building_area(SlWorking *w, const SlStructure *structure)
{
  static const SlFormula block = {"A_d", N_("Collection area"), "m²", "K.47 eq. 7",
                                  "$1 * $2 + 6 * $3 * ($1 + $2) + 9 * pi * $3^2"};

  if (structure->collection_area_m2 == sl_structure_area(structure))
    return SL_INPUT(w, structure, collection_area_m2);
  /* Beside a given area, a dimension that is left out counts as 0. */
  return SL_STEP(w, block, sl_structure_area(structure),
                 SL_DERIVED(w, structure, length_m, fmax(structure->length_m, 0)),
                 SL_DERIVED(w, structure, width_m, fmax(structure->width_m, 0)),
                 SL_DERIVED(w, structure, height_m, sl_structure_height(structure)));
}

SlTerm
sl_term_location_factor(SlWorking *w, SlTerm surroundings)
{
  static const SlFormula formula = {"C_d", N_("Location factor"), NULL, "K.47 clause 5.4.4"};
  static const double factors[] = {[SL_TALLER] = 0.25,
                                   [SL_SAME_HEIGHT] = 0.5,
                                   [SL_SMALLER] = 0.5,
                                   [SL_ISOLATED] = 1,
                                   [SL_HILLTOP] = 2};
  return SL_STEP(w, formula, factors[(int)surroundings.value], surroundings);
}

double
sl_environment_factor(SlEnvironment environment)
{
  static const double factors[] = {[SL_URBAN_TALL] = 0.01,
                                   [SL_URBAN] = 0.1,
                                   [SL_SUBURBAN] = 0.5,
                                   [SL_RURAL] = 1,
                                   [SL_RURAL_HILL] = 2};
  return factors[environment];
}

SlTerm
sl_term_sheath_resistance(SlWorking *w, const SlCable *cable)
{
  static const SlFormula parallel = {"R", N_("Sheath with armour"), "Ω/km", "K.47 clause A.1",
                                     "$1 * $2 / ($1 + $2)"};

  if (isnan(cable->armour_resistance_ohm_km))
    return SL_INPUT(w, cable, sheath_resistance_ohm_km);
  if (isnan(cable->sheath_resistance_ohm_km))
    return SL_INPUT(w, cable, armour_resistance_ohm_km);
  return SL_STEP(w, parallel, sl_cable_resistance(cable),
                 SL_INPUT(w, cable, sheath_resistance_ohm_km),
                 SL_INPUT(w, cable, armour_resistance_ohm_km));
}

SlTerm
sl_term_breakdown_voltage(SlWorking *w, const SlCable *cable)
{
  return SL_DERIVED(w, cable, breakdown_voltage_v, sl_cable_breakdown_voltage(cable));
}

SlTerm
sl_term_test_current(SlWorking *w, const SlCable *cable)
{
  return SL_DERIVED(w, cable, test_current_ka, sl_cable_test_current(cable));
}

gboolean
sl_sheath_is_earthed(const SlSection *section)
{
  return section->installation == SL_BURIED || section->earthing;
}

#define BREAKDOWN_CURRENT(clause, expression)                                                      \
  {                                                                                                \
    "I_s", N_("Sheath breakdown current"), "kA", clause, expression                                \
  }

static SlTerm
breakdown_in_earth(SlWorking *w, const SlFormula *formula, const SlCable *cable, SlTerm resistivity)
{
  const SlTerm voltage = sl_term_breakdown_voltage(w, cable);
  const SlTerm resistance = sl_term_sheath_resistance(w, cable);

  return SL_STEP(w, *formula, voltage.value / (8 * resistance.value * sqrt(resistivity.value)),
                 voltage, resistance, resistivity);
}

SlTerm
sl_term_earthed_breakdown_current(SlWorking *w, const SlSection *section, SlTerm spacing,
                                  SlTerm resistance)
{
  /* The equation's a is the cable's radius in metres. */
  static const SlFormula effective = {"ρ_e", N_("Effective resistivity"), "Ω·m", "K.47 eq. A.3",
                                      "pi * $1 * $2 / ln(2 * $3 / ($4 / 2000))"};
  static const SlFormula formula =
      BREAKDOWN_CURRENT("K.47 eq. A.2, K.25 eq. B-4", "$1 / (8 * $2 * sqrt($3))");
  const double radius_m = section->cable->diameter_mm / 2000;
  const SlTerm height = sl_term_line_height(w, section);

  return breakdown_in_earth(
      w, &formula, section->cable,
      SL_STEP(w, effective,
              G_PI * spacing.value * resistance.value / log(2 * height.value / radius_m), spacing,
              resistance, height, SL_INPUT(w, section->cable, diameter_mm)));
}

SlTerm
sl_term_unearthed_breakdown_current(SlWorking *w, const SlCable *cable)
{
  static const SlFormula formula = BREAKDOWN_CURRENT("K.25 eq. B-2", "$1 / (2000 * $2)");
  const SlTerm voltage = sl_term_breakdown_voltage(w, cable);
  const SlTerm resistance = sl_term_sheath_resistance(w, cable);

  return SL_STEP(w, formula, voltage.value / (2000 * resistance.value), voltage, resistance);
}

SlTerm
sl_term_sheath_breakdown_current(SlWorking *w, const SlSection *section)
{
  static const SlFormula buried =
      BREAKDOWN_CURRENT("K.47 eq. A.1, K.25 eq. B-1", "$1 / (8 * $2 * sqrt($3))");
  const SlEarthing *earthing = section->earthing;

  if (section->installation == SL_BURIED)
    return breakdown_in_earth(w, &buried, section->cable, sl_term_soil_resistivity(w, section));
  if (!earthing)
    return sl_term_unearthed_breakdown_current(w, section->cable);
  return sl_term_earthed_breakdown_current(w, section, SL_INPUT(w, earthing, spacing_m),
                                           SL_INPUT(w, earthing, resistance_ohm));
}

SlTerm
sl_term_no_worse_for_earthing(SlWorking *w, SlTerm earthed, SlTerm unearthed)
{
  static const SlFormula formula = {"I_e",         N_("Current borne with this earthing"),
                                    "kA",          "K.47 note A.2",
                                    "max($1, $2)", N_("A poor earthing is no worse than none.")};

  return earthed.value >= unearthed.value
             ? earthed
             : SL_STEP(w, formula, unearthed.value, earthed, unearthed);
}

SlConductors
sl_term_conductors(SlWorking *w, const SlCable *cable)
{
  static const SlFormula count = {"m", N_("Conductors"), NULL, "K.47 clause 6.2", "2 * $1"};
  static const SlFormula coaxial = {"m",  N_("Conductors"),
                                    NULL, "K.47 clause 6.2",
                                    "$1", N_("A coaxial tube has one conductor.")};
  static const SlFormula area = {"S_c", N_("Conductor cross-section"), "mm²", "K.47 clause 6.2",
                                 "pi * $1^2 / 4"};
  static const SlFormula melting = {"I_c", N_("Current that a conductor bears"), "kA",
                                    "K.47 eq. 14", "8 * $1"};
  const double diameter = cable->conductor_diameter_mm;
  SlConductors conductors;

  conductors.count = SL_STEP(w, *(cable->kind == SL_CABLE_COAXIAL ? &coaxial : &count),
                             sl_cable_count_conductors(cable), SL_INPUT(w, cable, pairs));
  conductors.area =
      SL_STEP(w, area, G_PI * diameter * diameter / 4, SL_INPUT(w, cable, conductor_diameter_mm));
  conductors.melting_current = SL_STEP(w, melting, 8 * conductors.area.value, conductors.area);
  return conductors;
}

SlTerm
sl_term_conductor_resistance(SlWorking *w, const SlConductors *conductors)
{
  static const SlFormula formula = {"R_c",        N_("Conductor resistance"),
                                    "Ω/km",       "K.47 clause A.3",
                                    "17.24 / $1", N_("Copper at 20 °C.")};
  return SL_STEP(w, formula, 17.24 / conductors->area.value, conductors->area);
}

SlTerm
sl_term_shared_melting_current(SlWorking *w, const SlConductors *conductors,
                               SlTerm conductor_resistance, SlTerm sheath_resistance)
{
  static const SlFormula formula = {
      "I′_f",
      N_("Current at which conductors fail"),
      "kA",
      "K.47 eq. A.5, IEC 61663-2 eq. C.7",
      "$1 * ($2 * $3 + $4) / $3",
      N_("K.47 misprints the divisor as the conductor’s resistance.")};
  const double sheath = sheath_resistance.value;

  return SL_STEP(w, formula,
                 conductors->melting_current.value *
                     (conductors->count.value * sheath + conductor_resistance.value) / sheath,
                 conductors->melting_current, conductors->count, sheath_resistance,
                 conductor_resistance);
}

SlTerm
sl_term_structure_failure_current(SlWorking *w, const SlStructure *structure, SlTerm cable_current)
{
  static const SlFormula formula = {
      "I_a",         N_("Failure current"),
      "kA",          "K.47 eq. 12, 13, A.6, A.7",
      "2 * $1 * $2", N_("Half of a flash goes to earth, and the services share the rest.")};
  return SL_STEP(w, formula, 2 * structure->services * cable_current.value,
                 SL_INPUT(w, structure, services), cable_current);
}
