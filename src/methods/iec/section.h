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

SlIecSection sl_iec_section(SlWorking *w, const SlSection *section);
SlTerm sl_iec_environment_factor(SlWorking *w, const SlSection *section);
SlIecDirect sl_iec_direct_flashes(SlRun *run, SlWorking *w, const SlSection *section,
                                  SlTerm environment);
/* C_e, from a `surroundings` input. */
SlTerm sl_iec_location_factor(SlWorking *w, SlTerm surroundings);
/* K_p from Table 3 and clause 7.4 b, from a `measure` input. */
SlTerm sl_iec_protection_factor(SlWorking *w, SlTerm measure, int wires);

/* Annex C's l for a sheath that goes on as in @section, m; INFINITY if it never meets the earth. */
double sl_iec_length_to_earth(const SlSection *section);
/* The length to an earth, in m, but no less than L_p: what each metre of the section counts against
 * where it is one among others, so that a closely earthed stub is no earth. */
double sl_iec_length_for_one_earth(const SlSection *section);
/* The current at which the conductors melt behind SPDs, kA: eq. C.7, or m I_c without a shield. */
SlTerm sl_iec_melting_current(SlWorking *w, const SlCable *cable);
