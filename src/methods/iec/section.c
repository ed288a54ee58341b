#include "methods/iec/section.h"

#include "methods/iec/inputs.h"
#include "model/runs.h"
#include "risk/lightning.h"
#include "risk/measures.h"

static const SlFindingType wire_without_spds = {
    "wire_without_spds", SL_SEVERITY_WARNING, "IEC 61663-2 clause 7.4 b",
    N_("Over unshielded cable, an earthed supporting wire needs SPDs to the conductors at both its "
       "ends. This one lacks them, and earns nothing."),
    SL_MERGED};

SlTerm
sl_iec_environment_factor(SlWorking *w, const SlSection *section)
{
  static const SlFormula typical = {"K′_e", N_("Environment, fully built"), NULL,
                                    "IEC 61663-2 annex G"};
  static const SlFormula open_country = {"K_e", N_("Environment factor"), NULL,
                                         "IEC 61663-2 annex G"};
  static const SlFormula corrected = {"K_e", N_("Environment factor"), NULL, "IEC 61663-2 annex G",
                                      "1 + $1 * ($2 - 1)"};
  static const double factors[] = {[SL_URBAN_TALL] = 0, [SL_URBAN] = 0.1, [SL_SUBURBAN] = 0.5};

  const SlTerm environment = sl_term_environment(w, section);

  if (environment.value >= SL_RURAL)
    return SL_STEP(w, open_country, 1, environment);
  const SlTerm built = SL_STEP(w, typical, factors[section->environment], environment);
  const SlTerm share = sl_term_own(w, &section->record, &sl_iec_built_fraction);
  return SL_STEP(w, corrected, 1 + share.value * (built.value - 1), share, built);
}

static SlTerm
intrinsic_shielding(SlWorking *w, const SlCable *cable)
{
  static const SlFormula none = {"K_s", N_("Shielding factor"),
                                 NULL,  "IEC 61663-2 clause 5.3",
                                 NULL,  N_("The cable is unshielded.")};
  static const SlFormula formula = {"K_s", N_("Shielding factor"), NULL, "IEC 61663-2 eq. 1",
                                    "1 / (1 + 46 / $1)"};

  if (!sl_cable_is_shielded(cable))
    return SL_STEP(w, none, 1);
  const SlTerm resistance = sl_term_sheath_resistance(w, cable);
  return SL_STEP(w, formula, 1 / (1 + 46 / resistance.value), resistance);
}

static SlTerm
shielding_from_unshielded_point(SlWorking *w, const SlSection *section, SlTerm intrinsic)
{
  static const SlFormula earthed = {
      "K′_s",         N_("Shielding, seen from beyond the shield"),
      NULL,           "IEC 61663-2 clause 5.3",
      "max(0.5, $1)", N_("The shield is earthed through no more than 100 Ω.")};
  static const SlFormula floating = {
      "K′_s", N_("Shielding, seen from beyond the shield"),
      NULL,   "IEC 61663-2 clause 5.3",
      NULL,   N_("A shield that is not well earthed does nothing for cable beyond its end.")};

  if (sl_section_is_well_earthed(section))
    return SL_STEP(w, earthed, MAX(0.5, intrinsic.value), intrinsic);
  return SL_STEP(w, floating, 1);
}

SlIecSection
sl_iec_section(SlWorking *w, const SlSection *section)
{
  static const SlFormula installation = {"K_i", N_("Installation factor"), NULL,
                                         "IEC 61663-2 Table 1"};
  static const SlFormula conventional[] = {
      {"L′_c", N_("Conventional length, from unshielded"), "m", "IEC 61663-2 eq. 2",
       "$1 * $2 * $3 * $4"},
      {"L_c", N_("Conventional length"), "m", "IEC 61663-2 eq. 2", "$1 * $2 * $3 * $4"},
  };
  static const SlFormula exposure[] = {
      {"X′", N_("Exposure, from unshielded"), NULL, "IEC 61663-2 eq. D.8", "$1 * sqrt($2) * $3"},
      {"X", N_("Exposure"), NULL, "IEC 61663-2 eq. D.8", "$1 * sqrt($2) * $3"},
  };
  const gboolean views_differ =
      sl_cable_is_shielded(section->cable) && !sl_section_touches_soil(section);
  const SlTerm days = sl_term_thunderstorm_days(w, &section->record, SL_FLASH_POWER);
  const SlTerm soil = sl_term_soil_resistivity(w, section), length = SL_INPUT(w, section, length_m);
  SlIecSection own;

  own.environment = sl_iec_environment_factor(w, section);
  own.installation = SL_STEP(w, installation, section->installation == SL_BURIED ? 0.5 : 1,
                             SL_INPUT(w, section, installation));
  for (int view = SL_IEC_FROM_SHIELDED; view >= SL_IEC_FROM_UNSHIELDED; view--) {
    if (view == SL_IEC_FROM_UNSHIELDED && !views_differ) {
      own.shielding[view] = own.shielding[SL_IEC_FROM_SHIELDED];
      own.conventional[view] = own.conventional[SL_IEC_FROM_SHIELDED];
      own.exposure[view] = own.exposure[SL_IEC_FROM_SHIELDED];
      break;
    }
    own.shielding[view] =
        view == SL_IEC_FROM_SHIELDED
            ? intrinsic_shielding(w, section->cable)
            : shielding_from_unshielded_point(w, section, own.shielding[SL_IEC_FROM_SHIELDED]);
    own.conventional[view] = SL_STEP(
        w, conventional[view],
        own.environment.value * own.shielding[view].value * own.installation.value * length.value,
        own.environment, own.shielding[view], own.installation, length);
    own.exposure[view] =
        SL_STEP(w, exposure[view], days.value * sqrt(soil.value) * own.conventional[view].value,
                days, soil, own.conventional[view]);
  }
  return own;
}

SlTerm
sl_iec_location_factor(SlWorking *w, SlTerm surroundings)
{
  static const SlFormula formula = {"C_e", N_("Location factor"), NULL, "IEC 61663-2 clause 6.4"};
  static const double factors[] = {[SL_TALLER] = 0.25,
                                   [SL_SAME_HEIGHT] = 0.25,
                                   [SL_SMALLER] = 0.5,
                                   [SL_ISOLATED] = 1,
                                   [SL_HILLTOP] = 2};
  return SL_STEP(w, formula, factors[(int)surroundings.value], surroundings);
}

static double
factor_by_table(SlMeasure measure, int wires)
{
  switch (measure) {
  case SL_SHIELD_WIRES:
    return wires > 1 ? 0.4 : 0.6;
  case SL_DUCT:
    return 0.1;
  case SL_PROTECTIVE_CABLE:
    return 0.02;
  case SL_STEEL_TUBE:
    return 0.01;
  case SL_EARTHED_SUPPORTING_WIRE:
    return 0.3;
  }
  return 1;
}

SlTerm
sl_iec_protection_factor(SlWorking *w, SlTerm measure, int wires)
{
  static const SlFormula formula = {"K_p", N_("Protection factor"), NULL,
                                    "IEC 61663-2 Table 3, clause 7.4"};
  return SL_STEP(w, formula, factor_by_table((SlMeasure)measure.value, wires), measure);
}

static SlTerm
flashes_to_line(SlWorking *w, const SlSection *section, SlTerm environment)
{
  static const SlFormula correction_formula = {
      "K_d", N_("Damage correction"),
      NULL,  "IEC 61663-2 clause 6.4",
      NULL,  N_("1 for shielded cable and 2.5 for unshielded.")};
  static const SlFormula buried = {"N_d", N_("Flashes to the line"), N_("/yr"),
                                   "IEC 61663-2 eq. 35", "$1 * $2 * $3 * 2 * $4 * $5 * 1e-6"};
  static const SlFormula aerial = {"N_d", N_("Flashes to the line"), N_("/yr"),
                                   "IEC 61663-2 eq. 36", "$1 * $2 * $3 * 2 * 3 * $4 * $5 * 1e-6"};
  const SlTerm density = sl_term_flash_density(w, &section->record, SL_FLASH_POWER),
               length = SL_INPUT(w, section, length_m);
  const double per_width = environment.value * density.value * 2 * length.value * 1e-6;

  if (section->installation == SL_AERIAL) {
    const SlTerm location = sl_iec_location_factor(w, sl_term_surroundings(w, section));
    const SlTerm height = sl_term_line_height(w, section);
    return SL_STEP(w, aerial, location.value * 3 * height.value * per_width, environment, location,
                   density, height, length);
  }
  const SlTerm correction =
      SL_STEP(w, correction_formula, sl_cable_is_shielded(section->cable) ? 1 : 2.5);
  const SlTerm distance = sl_term_striking_distance(w, section);
  return SL_STEP(w, buried, correction.value * distance.value * per_width, environment, correction,
                 density, distance, length);
}

/* With no shield to be bonded to, the wire reaches the conductors only through SPDs. */
static gboolean
lacks_spds_at_wire(const SlRun *run, const SlSection *section)
{
  return sl_section_has_earthed_wire(section) && !sl_cable_is_shielded(section->cable) &&
         !sl_network_wire_joins_spds(run->network, section);
}

SlIecDirect
sl_iec_direct_flashes(SlRun *run, SlWorking *w, const SlSection *section, SlTerm environment)
{
  static const SlFormula buried = {"F_pb", N_("Damages"), N_("/yr"), "IEC 61663-2 eq. 35, 48",
                                   "$1 * $2"};
  static const SlFormula aerial = {"F_pa", N_("Damages"), N_("/yr"), "IEC 61663-2 eq. 36, 38",
                                   "$1 * $2"};
  static const SlFormula risk = {"R_pd", N_("Risk"), NULL, "IEC 61663-2 eq. H.3", "$1 * $2"};
  const SlIecOptions *options = sl_iec_options(sl_project_of(&section->record));
  const SlProtection *protection = sl_section_protection(section);
  const gboolean is_buried = section->installation == SL_BURIED;
  SlIecDirect direct;

  direct.flashes = flashes_to_line(w, section, environment);
  if (lacks_spds_at_wire(run, section)) {
    SL_FIND_AT(run, wire_without_spds, section, protection);
    direct.protection = sl_term_no_protection(w);
  } else if (protection) {
    const SlTerm full = sl_iec_protection_factor(w, SL_INPUT(w, protection, measure),
                                                 sl_protection_wires(protection));
    direct.protection = sl_term_run_factor(run, w, section, full);
  } else {
    direct.protection = sl_term_no_protection(w);
  }
  direct.damages =
      SL_STEP(w, *(is_buried ? &buried : &aerial), direct.flashes.value * direct.protection.value,
              direct.flashes, direct.protection);

  const SlTerm loss =
      is_buried ? SL_INPUT(w, options, loss_buried) : SL_INPUT(w, options, loss_aerial);
  direct.risk = SL_STEP(w, risk, direct.damages.value * loss.value, direct.damages, loss);
  return direct;
}

double
sl_iec_length_to_earth(const SlSection *section)
{
  return MIN(sl_section_touches_soil(section) ? 8 * sqrt(sl_section_soil_resistivity(section))
                                              : INFINITY,
             sl_section_is_well_earthed(section) ? section->earthing->spacing_m : INFINITY);
}

double
sl_iec_length_for_one_earth(const SlSection *section)
{
  return fmax(sl_iec_length_to_earth(section), sl_term_protection_length(NULL, section).value);
}

SlTerm
sl_iec_melting_current(SlWorking *w, const SlCable *cable)
{
  static const SlFormula unshielded = {"I′_f", N_("Current at which the conductors melt"), "kA",
                                       "IEC 61663-2 eq. C.1, C.2", "$1 * $2"};
  const SlConductors conductors = sl_term_conductors(w, cable);

  if (!sl_cable_is_shielded(cable))
    return SL_STEP(w, unshielded, conductors.count.value * conductors.melting_current.value,
                   conductors.count, conductors.melting_current);

  const SlTerm conductor = sl_term_conductor_resistance(w, &conductors);
  return sl_term_shared_melting_current(w, &conductors, conductor,
                                        sl_term_sheath_resistance(w, cable));
}
