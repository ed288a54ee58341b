/* The separate routes of one network: ranked by risk, and made projects of their own. */
#pragma once

#include "document/document.h"
#include "document/storage.h"
#include "model/progress.h"
#include "risk/result.h"

/* Routes that a recorded gap parts may well be one, so they stay in one part. */
typedef struct {
  char *name;                  /* of its longest section that has one, or NULL */
  GPtrArray *nodes, *sections; /* of the network */
  double length_m;
  SlVerdict verdict;      /* the gravest of its lines', under the project's methods */
  const SlMethod *method; /* that of its worst criterion, or NULL */
  const SlCriterionType *criterion;
  double value, limit; /* NAN if an input is missing */
} SlPart;

guint sl_network_count_parts(SlNetwork *network);
/* SlPart, the worst first; without results, the longest. */
GArray *sl_network_parts(SlNetwork *network);
/* "✕ R_d = 1.32 × 10⁻³" */
char *sl_part_verdict(const SlPart *part);
SlProject *sl_part_project(const SlPart *part);
/* As STEM-001.strikeline and so on, in order. Each is guarded like any other output. */
gboolean sl_parts_save(const GArray *parts, const char *stem, SlGuard *guard, SlProgress *progress,
                       GError **error);

/* Adds the one alternative of @imported, with the cables that it uses, in one undo step. It takes
 * the place of a project's only alternative if that is empty. A region that has no thunderstorms
 * yet takes the import's; with @takes_settings, all settings do. */
const SlAlternative *sl_edit_add_import(SlDocument *document, const SlProject *imported,
                                        gboolean takes_settings);
