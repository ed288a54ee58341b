/* IEC 61663-2: what one section brings to a line (clauses 5, 6.4 and 7.4, annex G). */
#pragma once

#include "methods/iec/line.h"

typedef struct {
  SlTerm environment, installation;
  SlTerm shielding[SL_IEC_N_VIEWS];
  SlTerm conventional[SL_IEC_N_VIEWS]; /* L_c, m */
  SlTerm exposure[SL_IEC_N_VIEWS];     /* T_d √ρ L_c */
} SlIecSection;

typedef struct {
  SlTerm flashes, protection, damages, risk;
} SlIecDirect;

/* L_c = K_e K_s K_i L (eq. 2), as seen from either kind of point. K_i is 1 aerial and 0.5 buried
 * (Table 1). K_s = 1 / (1 + 46 / R) for a sheath of R Ω/km, as seen from shielded cable (eq. 1). */
SlIecSection sl_iec_section(SlWorking *w, const SlSection *section);
/* K_e = 1 + φ (K′_e − 1), from 0 to 1, where φ is the share that is built on (annex G). */
SlTerm sl_iec_environment_factor(SlWorking *w, const SlSection *section);
/* The flashes to a section in a year, for N_g per km² and lengths in m: K_e K_d N_g 2 D L × 10⁻⁶
 * where buried (eq. 35), and K_e C_e N_g 6 H L × 10⁻⁶ where aerial (eq. 36). The damages are those
 * times K_p, and the risk is the damages times δ (eq. H.3). */
SlIecDirect sl_iec_direct_flashes(SlRun *run, SlWorking *w, const SlSection *section,
                                  SlTerm environment);
/* C_e, from 0.25 to 2 (clause 6.4). @surroundings holds an SlSurroundings. */
SlTerm sl_iec_location_factor(SlWorking *w, SlTerm surroundings);
/* K_p from Table 3 and clause 7.4 b, from a `measure` input. */
SlTerm sl_iec_protection_factor(SlWorking *w, SlTerm measure, int wires);

/* Annex C's l for a sheath that goes on as in @section, in m: 8 √ρ in the soil, or the spacing of a
 * good earthing, whichever is less. INFINITY if it never meets the earth. */
double sl_iec_length_to_earth(const SlSection *section);
/* The length to an earth, in m, but no less than L_p: what each metre of the section counts against
 * where it is one among others, so that a closely earthed stub is no earth. */
double sl_iec_length_for_one_earth(const SlSection *section);
/* The current at which the conductors melt behind SPDs, kA: eq. C.7, or m I_c without a shield. */
SlTerm sl_iec_melting_current(SlWorking *w, const SlCable *cable);
