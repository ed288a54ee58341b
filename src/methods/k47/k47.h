/* ITU-T K.47 (2008): direct flashes to metallic lines and to the structures that they enter. */
#pragma once

#include "risk/entries.h"
#include "risk/line-sums.h"

typedef struct {
  SlTerm frequency, risk;
} SlK47Part;

/* The expected loss per damage, for each of the three places that a flash can strike. */
typedef struct {
  SlTerm aerial, buried, structure;
} SlK47Losses;

/* F_V = 2 N_g L′ D C_d p(I_a) K_p × 10⁻⁶ damages a year, times K_d = 2.5 where buried (eq. 4, 5,
 * 15). L′ is the length less 3 h for each structure that ends the line there, and lengths are in m.
 * The risk is F_V times the loss (eq. 1 to 3). */
SlK47Part sl_k47_section(SlRun *run, const SlK47Losses *losses, const SlSection *section);
/* F_B = N_g A_d C_d p(I_a) K_p × 10⁻⁶ damages a year, for A_d in m² (eq. 6, 15), and its risk. */
SlK47Part sl_k47_structure(SlRun *run, const SlK47Losses *losses, const SlNode *node,
                           const SlWayIn *way);
/* The current in kA that the section bears of a flash to a structure (eq. 12 to 14, A.4 to A.7), as
 * an SlBorneCurrent. */
double sl_k47_borne_current(const SlSection *section, gboolean has_spds);
