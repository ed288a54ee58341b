/* IEC 61663-2: the findings and conditions. Paths share their sections and nodes, and each of
 * those is looked at once, on the longest path through it. */
#pragma once

#include "methods/iec/spds.h"
#include "methods/iec/walk.h"

typedef struct {
  SlRun *run;
  guint8 *sections_seen, *nodes_seen; /* by index */
  SlIecSpdNeeds *needs;               /* by node index */
} SlIecAudit;

SlIecAudit sl_iec_audit_start(SlRun *run);
/* Looks at what is new on the walk's present path. */
void sl_iec_audit_path(SlIecAudit *audit, const SlIecWalk *walk);
/* States what the SPDs need and what no path has taken in, and releases @audit. */
void sl_iec_audit_finish(SlIecAudit *audit);
