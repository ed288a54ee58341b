/* K.25: the lightning currents at which a fibre cable fails (clause 5, annexes A and B). Each is in
 * kA, and NAN for a cable that lacks the figures. */
#pragma once

#include "risk/run.h"

/* Whether the type is missing, or the sheath resistance that type C needs. */
gboolean sl_k25_lacks_figures(const SlCable *cable);
/* I_a for a flash to the section. */
SlTerm sl_k25_failure_current(SlRun *run, SlWorking *w, const SlSection *section);
/* What the cable bears of a structure's current. @sheath gets I_s, or NAN if it plays no part. */
SlTerm sl_k25_borne_current(SlWorking *w, const SlSection *section, SlTerm *sheath);
