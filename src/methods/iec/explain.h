/* IEC 61663-2: the working of one path, laid out afresh and with every point on it. */
#pragma once

#include "risk/run.h"

/* R_pi, R_p1 and R_p2 of the path that ends at the step @end of SlPaths. */
SlTerm sl_iec_explain_surges(SlRun *run, guint end);
SlTerm sl_iec_explain_with_surges(SlRun *run, guint end);
SlTerm sl_iec_explain_with_flashes(SlRun *run, guint end);
