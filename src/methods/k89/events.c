#include "methods/k89/events.h"

#include "methods/k89/inputs.h"
#include "risk/lightning.h"
#include "risk/site.h"

#define FLASHES(clause, expression)                                                                \
  {                                                                                                \
    "N_L", N_("Flashes to the line"), N_("/yr"), clause, expression                                \
  }
#define PROBABILITY(clause, expression, note)                                                      \
  {                                                                                                \
    "P_LD", N_("Probability of a dangerous surge"), NULL, clause, expression, note                 \
  }

static const SlK89Options *
options_of(const SlRecord *record)
{
  return sl_k89_options(sl_project_of(record));
}

/* What sections and other services have in common. */
typedef struct {
  const SlK89Options *options;
  SlTerm density, length, installation, environment, transformer, soil;
  SlTerm resistance; /* NAN where the line is not shielded up to the entry */
} Line;

static SlTerm
flashes(SlWorking *w, const Line *line, SlTerm distance)
{
  static const SlFormula environment_formula = {"C_E", N_("Environment factor"), NULL,
                                                "K.89 Table A.1"};
  static const SlFormula installation_formula = {"C_I", N_("Installation factor"), NULL,
                                                 "K.89 clause IV.1"};
  static const SlFormula by_strip =
      FLASHES("K.89 annex A, clause IV.1", "$1 * 40 * $2 * $3 * $4 * $5 * 1e-6");
  static const SlFormula by_distance =
      FLASHES("K.89 clause IV.1", "$1 * 2 * $2 * $3 * $4 * $5 * 1e-6");
  const SlTerm environment =
      SL_STEP(w, environment_formula, sl_environment_factor((SlEnvironment)line->environment.value),
              line->environment);
  const double per_width =
      line->density.value * line->length.value * environment.value * line->transformer.value * 1e-6;

  if (line->options->line_areas == SL_AREAS_K47)
    return SL_STEP(w, by_distance, 2 * distance.value * per_width, line->density, line->length,
                   distance, environment, line->transformer);
  const SlTerm installation = SL_STEP(
      w, installation_formula, line->installation.value == SL_BURIED ? 0.5 : 1, line->installation);
  return SL_STEP(w, by_strip, 40 * installation.value * per_width, line->density, line->length,
                 installation, environment, line->transformer);
}

static double
tabulated_probability(double resistance_ohm_km, double withstand_kv)
{
  static const double voltages[] = {1, 1.5, 2.5, 4, 6}, resistances[] = {1, 5, 20};
  static const double table[3][5] = {
      {0.6, 0.4, 0.2, 0.04, 0.02}, {0.9, 0.8, 0.6, 0.3, 0.1}, {1, 1, 0.95, 0.9, 0.8}};
  gsize column = 0;

  while (column + 1 < G_N_ELEMENTS(voltages) && voltages[column + 1] <= withstand_kv)
    column++;
  for (gsize row = 0; row < G_N_ELEMENTS(resistances); row++)
    if (resistance_ohm_km <= resistances[row])
      return table[row][column];
  return 1;
}

static SlTerm
probability(SlWorking *w, const Line *line)
{
  static const SlFormula unshielded = PROBABILITY(
      "K.89 clause B.5", NULL, N_("There is no unbroken shield from here to the building."));
  static const SlFormula tabulated =
      PROBABILITY("K.89 clause B.5", NULL, N_("From IEC 62305-2 Table B.8."));
  static const SlFormula computed = PROBABILITY("K.89 clause IV.2", "$1", NULL);
  static const SlFormula current_formula = {"I_a", N_("Failure current"), "kA", "K.89 clause IV.2",
                                            "2 * 1000 * $1 / (8 * $2 * sqrt(max($3, 100)))"};

  if (isnan(line->resistance.value))
    return SL_STEP(w, unshielded, 1);

  const SlTerm voltage = SL_INPUT(w, line->options, withstand_voltage_kv);
  if (line->options->shield_probability == SL_SHIELD_BY_TABLE)
    return SL_STEP(w, tabulated, tabulated_probability(line->resistance.value, voltage.value),
                   line->resistance, voltage);

  const SlTerm current = SL_STEP(
      w, current_formula,
      2 * 1000 * voltage.value / (8 * line->resistance.value * sqrt(MAX(line->soil.value, 100))),
      voltage, line->resistance, line->soil);
  const SlTerm share = sl_term_probability(w, current);
  return SL_STEP(w, computed, share.value, share);
}

static SlK89Events
events_of(SlWorking *w, const Line *line, SlTerm distance)
{
  static const SlFormula formula = {"NP", N_("Dangerous surges"), N_("/yr"), "K.89 clause 7.3.1",
                                    "$1 * $2"};
  SlK89Events events;

  events.flashes = flashes(w, line, distance);
  events.probability = probability(w, line);
  events.events = SL_STEP(w, formula, events.flashes.value * events.probability.value,
                          events.flashes, events.probability);
  return events;
}

SlK89Events
sl_k89_section_events(SlWorking *w, const SlSection *section, gboolean is_shielded_to_entry)
{
  static const SlFormula no_transformer = {
      "C_T", N_("Line type factor"), NULL, "K.89 Table I.3", NULL, N_("A telecommunication line.")};
  Line line = {options_of(&section->record),
               sl_term_flash_density(w, &section->record, SL_FLASH_LINEAR)};

  line.length = SL_INPUT(w, section, length_m);
  line.installation = SL_INPUT(w, section, installation);
  line.environment = sl_term_environment(w, section);
  line.transformer = SL_STEP(w, no_transformer, 1);
  line.soil = sl_term_soil_resistivity(w, section);
  line.resistance =
      is_shielded_to_entry ? sl_term_sheath_resistance(w, section->cable) : (SlTerm){NAN};
  return events_of(w, &line,
                   line.options->line_areas == SL_AREAS_K47 ? sl_term_striking_distance(w, section)
                                                            : (SlTerm){0});
}

SlK89Events
sl_k89_service_events(SlWorking *w, const SlService *service)
{
  static const SlFormula aerial = {"D",  N_("Striking distance"),           "m", "K.89 clause IV.1",
                                   NULL, N_("Three times a height of 6 m.")};
  const SlRegion *region = sl_project_of(&service->record)->region;
  Line line = {options_of(&service->record),
               sl_term_flash_density(w, service->record.parent, SL_FLASH_LINEAR)};
  SlTerm distance = {0};

  line.length = SL_INPUT(w, service, length_m);
  line.installation = SL_INPUT(w, service, installation);
  line.environment = SL_INPUT(w, service, environment);
  line.transformer = sl_term_own(w, &service->record, &sl_k89_transformer);
  line.soil = SL_INPUT(w, region, soil_resistivity_ohm_m);
  line.resistance = SL_INPUT(w, service, sheath_resistance_ohm_km);
  if (line.options->line_areas == SL_AREAS_K47)
    distance = service->installation == SL_BURIED ? sl_term_buried_striking_distance(w, line.soil)
                                                  : SL_STEP(w, aerial, 18);
  return events_of(w, &line, distance);
}

SlTerm
sl_k89_structure_flashes(SlWorking *w, const SlStructure *structure)
{
  static const SlFormula formula = {"N_D", N_("Flashes to the structure"), N_("/yr"),
                                    "K.89 annex A, Table I.6", "$1 * $2 * $3 * 1e-6"};
  const SlTerm density = sl_term_flash_density(w, &structure->record, SL_FLASH_LINEAR);
  const SlTerm area = sl_term_collection_area(w, structure);
  const SlTerm location = sl_term_location_factor(w, SL_INPUT(w, structure, surroundings));

  return SL_STEP(w, formula, density.value * area.value * location.value * 1e-6, density, area,
                 location);
}
