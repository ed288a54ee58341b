/* IEC 61663-2: flashes to an exposed structure on a path (6.3, 7.3, annex C). */
#pragma once

#include "methods/iec/sheath.h"

typedef struct {
  SlTerm damages, risk;
} SlIecStruck;

/* F_ps and R_ps of the exposed structure at the stop @at, by the weaker of its cables on the path.
 * The path must run on from there as far as the next cut. */
SlIecStruck sl_iec_structure(SlRun *run, const SlIecLine *line, guint at);
/* Notes the findings and conditions about one of those cables. */
void sl_iec_audit_entry(SlRun *run, const SlIecLine *line, SlIecSide side);
