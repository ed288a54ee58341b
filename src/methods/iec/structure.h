/* IEC 61663-2: flashes to an exposed structure on a path (6.3, 7.3, annex C). */
#pragma once

#include "methods/iec/sheath.h"

typedef struct {
  SlTerm damages, risk;
} SlIecStruck;

/* F_ps = N_d p K_p, in damages a year (eq. 33, 38), and R_ps = F_ps δ_s (eq. H.2), of the exposed
 * structure at the stop @at. The weaker of its cables on the path counts. The path must run on from
 * there as far as the next cut. */
SlIecStruck sl_iec_structure(SlRun *run, const SlIecLine *line, guint at);
/* Notes the findings and conditions about one of those cables. */
void sl_iec_audit_entry(SlRun *run, const SlIecLine *line, SlIecSide side);
