/* K.47: flashes to the line (clauses 5.2, 6.1 and 7). */
#include "methods/k47/inputs.h"
#include "methods/k47/k47.h"
#include "risk/audit.h"
#include "risk/lightning.h"
#include "risk/measures.h"

static const SlTableType table = {
    "sections",
    N_("Flashes to the line"),
    {{"D", "m"}, {"N_L", N_("/yr")}, {"I_s", "kA"}, {"I_a", "kA"}, {"p"}, {"K_p"}, {"R_V"}}};

static const SlFindingType all_deducted = {
    "all_deducted", SL_SEVERITY_INFO, "K.47 eq. 4, 5",
    N_("It lies wholly within reach of the structures at its ends, which take its flashes."),
    SL_MERGED};
static const SlFindingType aerial_unearthed = {
    "aerial_unearthed", SL_SEVERITY_INFO, "K.47 note A.2",
    N_("The aerial sheath has no earthing along the route, so its failure current is taken as {0} "
       "kA."),
    SL_MERGED};
static const SlFindingType wires_on_unshielded = {
    "wires_earn_nothing", SL_SEVERITY_WARNING, "K.47 eq. 19",
    N_("Wires multiply the failure current, which is 0 here, so they earn nothing. Use shielded "
       "cable, a duct or a tube, or let the options take wires from Table 2.")};
static const SlFindingType layout_unused = {
    "layout_unused", SL_SEVERITY_INFO, "K.47 Table 2",
    N_("The table goes by the number of wires, up to three. A layout, a shielding factor and "
       "further wires are not used."),
    SL_MERGED};
static const SlFindingType routes_apart = {"routes_apart", SL_SEVERITY_INFO, "K.47 clause 7.7",
                                           N_("The spare route is {0} m away, and {1} m keeps one "
                                              "flash from hitting both. R_d is unchanged.")};
static const SlFindingType routes_close = {
    "routes_too_close", SL_SEVERITY_WARNING, "K.47 clause 7.7",
    N_("The spare route is {0} m away, and one flash may hit both. Keep them {1} m apart.")};
static const SlFindingType routes_beyond_range = {
    "routes_beyond_range", SL_SEVERITY_WARNING, "K.47 clause 7.7",
    N_("The standard gives no separation of routes for soil above 1000 Ω·m. The 50 m used may be "
       "too little.")};

static SlTerm
end_height(const SlRun *run, SlWorking *w, const SlNode *node)
{
  const SlStructure *structure = node->structure;
  return sl_network_ends_at_structure(run->network, node)
             ? SL_DERIVED(w, structure, height_m, sl_structure_height(structure))
             : (SlTerm){0};
}

static SlTerm
exposed_length(SlRun *run, SlWorking *w, const SlSection *section)
{
  static const SlFormula formula = {"L′", N_("Exposed length"), "m", "K.47 eq. 4, 5",
                                    "max($1 - 3 * ($2 + $3), 0)"};
  const SlTerm length = SL_INPUT(w, section, length_m);

  if (!sl_k47_options(run->project)->end_deduction ||
      (!sl_network_ends_at_structure(run->network, section->from) &&
       !sl_network_ends_at_structure(run->network, section->to)))
    return length;

  const SlTerm a = end_height(run, w, section->from), b = end_height(run, w, section->to);
  const SlTerm exposed =
      SL_STEP(w, formula, MAX(length.value - 3 * (a.value + b.value), 0), length, a, b);
  if (exposed.value == 0)
    SL_FIND(run, all_deducted, &section->record);
  return exposed;
}

static SlTerm
flashes_to_line(SlRun *run, SlWorking *w, const SlSection *section, SlTerm distance)
{
#define FLASHES(clause, expression, note)                                                          \
  {                                                                                                \
    "N_L", N_("Flashes to the line"), N_("/yr"), clause, expression, note                          \
  }
  static const SlFormula aerial = FLASHES("K.47 eq. 4", "2 * $1 * $2 * $3 * $4 * 1e-6", NULL);
  static const SlFormula buried = FLASHES("K.47 eq. 5", "2 * $1 * $2 * $3 * $4 * 2.5 * 1e-6",
                                          N_("2.5 is the damage correction factor K_d."));
  const gboolean is_buried = section->installation == SL_BURIED;
  const SlTerm density = sl_term_flash_density(w, &section->record, SL_FLASH_LINEAR);
  const SlTerm length = exposed_length(run, w, section);
  const SlTerm location = sl_term_location_factor(w, sl_term_surroundings(w, section));

  return SL_STEP(w, *(is_buried ? &buried : &aerial),
                 2 * density.value * length.value * distance.value * location.value *
                     (is_buried ? 2.5 : 1) * 1e-6,
                 density, length, distance, location);
}

/* @sheath_current is left alone where the sheath's breakdown plays no part. */
static SlTerm
failure_current(SlRun *run, SlWorking *w, const SlSection *section, SlTerm *sheath_current)
{
#define FAILURE(clause, expression, note)                                                          \
  {                                                                                                \
    "I_a", N_("Failure current"), "kA", clause, expression, note                                   \
  }
  static const SlFormula unshielded =
      FAILURE("K.47 clause 6.1", NULL, N_("Unshielded cable is damaged by any flash."));
  static const SlFormula shielded = FAILURE("K.47 clause 6.1", "min($1, 2 * $2)", NULL);
  static const SlFormula bare = FAILURE(
      "K.47 note A.2", NULL,
      N_("Aerial cable with neither earthing nor a supporting wire is damaged by any flash."));
  static const SlFormula supported = FAILURE(
      "K.47 note A.2, appendix III", "min($1, 5)",
      N_("5 kA gives the 0.95 that the standard allows aerial cable with a supporting wire."));
  const SlCable *cable = section->cable;

  if (!sl_cable_is_shielded(cable))
    return SL_STEP(w, unshielded, 0);

  const SlTerm test = sl_term_test_current(w, cable);
  const gboolean has_wire = section->installation == SL_AERIAL &&
                            (cable->supporting_wire || sl_section_protection(section));
  if (!sl_sheath_is_earthed(section)) {
    const SlTerm current =
        has_wire ? SL_STEP(w, supported, MIN(test.value, 5), test) : SL_STEP(w, bare, 0);
    SL_FIND_AT(run, aerial_unearthed, section, earthing, current.value);
    return current;
  }

  *sheath_current = sl_term_sheath_breakdown_current(w, section);
  const SlTerm earthed =
      SL_STEP(w, shielded, MIN(test.value, 2 * sheath_current->value), test, *sheath_current);
  if (!has_wire || earthed.value >= MIN(test.value, 5))
    return earthed;
  return sl_term_no_worse_for_earthing(w, earthed, SL_STEP(w, supported, MIN(test.value, 5), test));
}

static SlTerm
current_with_wires(SlRun *run, SlWorking *w, const SlSection *section, SlTerm current)
{
  static const SlFormula formula = {"I′_a", N_("Failure current with wires"), "kA", "K.47 eq. 19",
                                    "$1 / $2"};
  const SlTerm shielding = sl_term_shielding_factor(run, w, section);

  if (current.value == 0)
    SL_FIND_AT(run, wires_on_unshielded, section, protection);
  return SL_STEP(w, formula, current.value / shielding.value, current, shielding);
}

/* Eq. 16 is the ratio of two values of eq. 9, and p already holds it: this is for the reader. */
static void
show_gain_of_wires(SlWorking *w, SlTerm before, SlTerm after)
{
#define GAIN(expression)                                                                           \
  {                                                                                                \
    "K_p", N_("Gain from the wires"), NULL, "K.47 eq. 16", expression, N_("Already part of p.")    \
  }
  static const SlFormula low = GAIN("exp(0.0117 * ($1 - $2))");
  static const SlFormula high = GAIN("exp(0.0346 * ($1 - $2))");
  static const SlFormula across = GAIN("exp(5.063 - 4.605 + 0.0117 * $1 - 0.0346 * $2)");
  const SlFormula *formula = after.value <= 20 ? &low : &across;

  if (w && before.value > 0)
    sl_working_add(w, before.value > 20 ? &high : formula,
                   sl_term_probability(NULL, after).value / sl_term_probability(NULL, before).value,
                   (SlTerm[]){before, after}, 2);
}

static SlTerm
table_factor(SlRun *run, SlWorking *w, const SlProtection *protection)
{
  if (protection->measure == SL_SHIELD_WIRES &&
      (protection->layout->len || protection->wires > 3 || !isnan(protection->shielding_factor)))
    SL_FIND(run, layout_unused, &protection->record);
  return sl_term_protection_factor(w, SL_INPUT(w, protection, measure),
                                   sl_protection_wires(protection));
}

static void
check_route_separation(SlRun *run, SlWorking *w, const SlSection *section)
{
  static const SlFormula formula = {"s_min",
                                    N_("Least distance to a spare route"),
                                    "m",
                                    "K.47 clause 7.7",
                                    "min(max(30 + 20 * ln($1 / 100) / ln(10), 30), 50)",
                                    N_("The standard gives 30 m at 100 Ω·m and 50 m at 1000 Ω·m; "
                                       "between them it is taken as linear in log ρ.")};
  const SlTerm soil = sl_term_soil_resistivity(w, section);
  const SlTerm least = SL_STEP(w, formula, CLAMP(30 + 20 * log10(soil.value / 100), 30, 50), soil);
  const double given = sl_own_number(&section->record, &sl_k47_route_separation);

  SL_FIND_AT_OWN(run, *(given < least.value ? &routes_close : &routes_apart), &section->record,
                 sl_k47_route_separation, given, least.value);
  if (soil.value > 1000)
    SL_FIND_AT_OWN(run, routes_beyond_range, &section->record, sl_k47_route_separation);
}

static SlK47Part
metal_free_section(SlWorking *w)
{
  static const SlFormula formula = {
      "R_V", N_("Risk"),
      NULL,  "K.47 clause 7.3.1",
      NULL,  N_("Lightning does not strike metal-free fibre: K_p is 0.")};

  return (SlK47Part){{0}, SL_STEP(w, formula, 0)};
}

/* How likely a flash is to damage a section. */
typedef struct {
  SlTerm sheath_current, current, probability;
  SlTerm factor; /* NAN where p holds all that its protection earns */
} Resistance;

static Resistance
resistance_of(SlRun *run, SlWorking *w, const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  const gboolean raises_current =
      protection && sl_measure_is_wires(protection->measure) &&
      sl_k47_options(run->project)->shield_wire_method == SL_WIRES_BY_CURRENT;
  Resistance own = {.sheath_current = {NAN}, .factor = {NAN}};

  own.current = failure_current(run, w, section, &own.sheath_current);
  if (raises_current && !sl_protection_is_short(run, section)) {
    const SlTerm unraised = own.current;
    own.current = current_with_wires(run, w, section, unraised);
    own.probability = sl_term_probability(w, own.current);
    show_gain_of_wires(w, unraised, own.current);
    return own;
  }
  own.probability = sl_term_probability(w, own.current);
  if (protection)
    own.factor = sl_term_run_factor(
        run, w, section,
        raises_current ? sl_term_gain_of_wires(w, own.probability,
                                               current_with_wires(run, w, section, own.current))
                       : table_factor(run, w, protection));
  return own;
}

SlK47Part
sl_k47_section(SlRun *run, const SlK47Losses *losses, const SlSection *section)
{
  static const SlFormula unprotected = {"F_V", N_("Damages"), N_("/yr"), "K.47 eq. 4, 5",
                                        "$1 * $2"};
  static const SlFormula protected = {"F_V", N_("Damages"), N_("/yr"), "K.47 eq. 4, 5, 15",
                                      "$1 * $2 * $3"};
  static const SlFormula risk = {"R_V", N_("Risk"), NULL, "K.47 eq. 1, 2, 3", "$1 * $2"};
  SlWorking *w = sl_run_working(run, &section->record);

  sl_audit_cable(run, section->cable);
  if (!sl_cable_has_metal(section->cable))
    return metal_free_section(w);
  sl_audit_section(run, section);
  sl_measure_conditions(run, section);

  const SlTerm distance = sl_term_striking_distance(w, section);
  const SlTerm flashes = flashes_to_line(run, w, section, distance);
  const Resistance own = resistance_of(run, w, section);
  const double factor = isnan(own.factor.value) ? 1 : own.factor.value;
  const double damages = flashes.value * own.probability.value * factor;

  SlK47Part part;
  part.frequency = isnan(own.factor.value)
                       ? SL_STEP(w, unprotected, damages, flashes, own.probability)
                       : SL_STEP(w, protected, damages, flashes, own.probability, own.factor);

  const SlTerm loss = section->installation == SL_BURIED ? losses->buried : losses->aerial;
  part.risk = SL_STEP(w, risk, part.frequency.value * loss.value, part.frequency, loss);

  if (!isnan(sl_own_number(&section->record, &sl_k47_route_separation)))
    check_route_separation(run, w, section);

  SL_ROW(run, table, &section->record, NULL, distance.value, flashes.value,
         own.sheath_current.value, own.current.value, own.probability.value, factor,
         part.risk.value);
  return part;
}
