/* IEC 61663-2: currents in the sheath, from a struck structure (6.3, 7.3, annex C) and from SPDs
 * along the line (7.2.2, annex B). */
#pragma once

#include "risk/iec/line.h"

typedef struct {
  SlTerm damages, risk;
} SlIecStruck;

/* F_ps and R_ps of the exposed structure at the stop @at. The line must run on from there as far
 * as the next bond, or be closed. Findings go to @run, so pass a silent one to repeat a visit. */
SlIecStruck sl_iec_structure(SlRun *run, const SlIecLine *line, guint at);
/* What the SPDs at the stop @at, which is not the root, ask of their earthing and bonding. */
void sl_iec_check_spds(SlRun *run, const SlIecLine *line, guint at);
