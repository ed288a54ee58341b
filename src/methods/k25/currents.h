/* K.25: the lightning currents at which a fibre cable fails (clause 5, annexes A and B). Each is in
 * kA, and NAN for a cable that lacks the figures. */
#pragma once

#include "risk/run.h"

/* Whether the type is missing, or the sheath resistance that type C needs. */
gboolean sl_k25_lacks_figures(const SlCable *cable);
/* I_a = min(I_t, 2 I_c) for a flash to the section. Type C is also held to 2 I_s (eq. 1 to 3), or
 * where aerial and not earthed to J = 4 I_s² / k with k = ρ E_0 / 400² (eq. 4 to 6, B-3). E_0 is
 * 250 to 500 kV/m for ρ of 100 to 1000 Ω·m. */
SlTerm sl_k25_failure_current(SlRun *run, SlWorking *w, const SlSection *section);
/* I_f = min(I_c, I_s): what the cable bears of a structure's current (eq. A-11). @sheath gets I_s,
 * or NAN for the types in which it plays no part. */
SlTerm sl_k25_borne_current(SlWorking *w, const SlSection *section, SlTerm *sheath);
