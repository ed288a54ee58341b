/* The physics that the standards share. Each function gives one quantity, and records its working
 * in @w, which may be NULL. A result is NAN where an input is missing.
 *
 * Currents are in kA, voltages in V, lengths in m, the resistances R of cable in Ω/km, and the
 * soil's resistivity ρ in Ω·m. Equations are K.47's unless another standard is named. */
#pragma once

#include "risk/working.h"

/* N_g, in flashes to a km² and year, at a section or structure: as given, or from the thunderstorm
 * days as 0.04 T_d^1.25 (eq. 8a) or 0.1 T_d (eq. 8b). @own is the formula that the calling standard
 * prefers. */
SlTerm sl_term_flash_density(SlWorking *w, const SlRecord *place, SlFlashFormula own);
/* T_d, in days a year: as given, or by the inverse of the same formula. */
SlTerm sl_term_thunderstorm_days(SlWorking *w, const SlRecord *place, SlFlashFormula own);
/* The section's own ρ, or else the region's. */
SlTerm sl_term_soil_resistivity(SlWorking *w, const SlSection *section);

/* H of an aerial section, and no less than 4 m (clause 5.4.3). */
SlTerm sl_term_line_height(SlWorking *w, const SlSection *section);
/* A section's SlSurroundings and SlEnvironment. A hill that is stated in one counts in both. */
SlTerm sl_term_surroundings(SlWorking *w, const SlSection *section);
SlTerm sl_term_environment(SlWorking *w, const SlSection *section);
/* p(i) = 0.01 exp(a − b i), the share of flashes whose peak is at least the current i ≥ 0 (eq. 9).
 * Up to 20 kA, a = 4.605 and b = 0.0117; above, a = 5.063 and b = 0.0346. p(0) is exactly 1. */
SlTerm sl_term_probability(SlWorking *w, SlTerm current);
/* D, how far from a buried cable a flash still reaches it (eq. 10): 0.482 √ρ up to 100 Ω·m, 0.283
 * √ρ from 1000 Ω·m, and 2.91 + 0.191 √ρ between. */
SlTerm sl_term_buried_striking_distance(SlWorking *w, SlTerm soil_resistivity);
/* D of a section: as above where buried, and 3 H where aerial (eq. 11, for a height H of 4 to 15
 * m). */
SlTerm sl_term_striking_distance(SlWorking *w, const SlSection *section);
/* A_d = a b + 6 h (a + b) + 9 π h², in m², of the building without its mast (eq. 7). An area that
 * is entered counts instead if it is larger. */
SlTerm sl_term_building_area(SlWorking *w, const SlStructure *structure);
/* C_d, from 0.25 among taller objects to 2 on a hilltop (clause 5.4.4). @surroundings holds an
 * SlSurroundings. */
SlTerm sl_term_location_factor(SlWorking *w, SlTerm surroundings);
/* K.25's K_e (appendix III) and K.89's C_E (Table A.1), from 0.01 among tall buildings to 2 on a
 * rural hill. */
double sl_environment_factor(SlEnvironment environment);

/* R = R_sh R_ar / (R_sh + R_ar), or the one of the two that is given (clause A.1). */
SlTerm sl_term_sheath_resistance(SlWorking *w, const SlCable *cable);
/* U_b as given, or else 1500 V for paper and 5000 V for plastic. */
SlTerm sl_term_breakdown_voltage(SlWorking *w, const SlCable *cable);
/* I_t as given, or else 40 kA with armour and 20 kA without; K.25's type D has 0. */
SlTerm sl_term_test_current(SlWorking *w, const SlCable *cable);

/* Whether the sheath's current finds earth along the section: buried, or with earthing points. */
gboolean sl_sheath_is_earthed(const SlSection *section);
/* I_s, the current in the sheath of a shielded section that punctures its insulation. Where buried
 * it is U_b / (8 R √ρ) (eq. A.1), and otherwise one of the next two. */
SlTerm sl_term_sheath_breakdown_current(SlWorking *w, const SlSection *section);
/* I_s = U_b / (8 R √ρ_e) of an aerial sheath that is earthed every d metres through R_g ohms (eq.
 * A.2), with ρ_e = π d R_g / ln(2 H / a) for a cable of radius a (eq. A.3). */
SlTerm sl_term_earthed_breakdown_current(SlWorking *w, const SlSection *section, SlTerm spacing,
                                         SlTerm resistance);
/* I_s = U_b / (2000 R) of an aerial sheath without earthing (K.25 eq. B-2, as reconstructed). */
SlTerm sl_term_unearthed_breakdown_current(SlWorking *w, const SlCable *cable);
/* The higher of the currents that an aerial sheath bears with its earthing and without. */
SlTerm sl_term_no_worse_for_earthing(SlWorking *w, SlTerm earthed, SlTerm unearthed);

typedef struct {
  SlTerm count;           /* m */
  SlTerm area;            /* S_c, mm² */
  SlTerm melting_current; /* I_c of one conductor */
} SlConductors;

/* m is two for each pair, or one for each coaxial tube. S_c = π d² / 4 for a diameter d in mm, and
 * I_c = 8 S_c (clause 6.2, eq. 14). */
SlConductors sl_term_conductors(SlWorking *w, const SlCable *cable);
/* R_c = 17.24 / S_c, of one copper conductor at 20 °C. */
SlTerm sl_term_conductor_resistance(SlWorking *w, const SlConductors *conductors);
/* I′_f = I_c (m R + R_c) / R, the current in sheath and conductors together at which SPDs make the
 * conductors melt (eq. A.5 with its divisor corrected, and IEC 61663-2 eq. C.7). */
SlTerm sl_term_shared_melting_current(SlWorking *w, const SlConductors *conductors,
                                      SlTerm conductor_resistance, SlTerm sheath_resistance);
/* I_a = 2 n I_f, the flash to a structure with n services that sends the current I_f into each of
 * them (eq. 12, 13). */
SlTerm sl_term_structure_failure_current(SlWorking *w, const SlStructure *structure,
                                         SlTerm cable_current);
