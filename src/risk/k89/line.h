/* K.89: the dangerous events that a line brings to a building (annex A, appendix IV). */
#pragma once

#include "risk/run.h"

typedef struct {
  SlTerm flashes;     /* N_L */
  SlTerm probability; /* P_LD */
  SlTerm events;      /* their product */
} SlK89Events;

/* @is_shielded_to_entry: the shield is unbroken from this section to the building. */
SlK89Events sl_k89_section_events(SlWorking *w, const SlSection *section,
                                  gboolean is_shielded_to_entry);
SlK89Events sl_k89_service_events(SlWorking *w, const SlService *service);
/* N_D. */
SlTerm sl_k89_structure_flashes(SlWorking *w, const SlStructure *structure);

/* The telecommunication line of one building, summed. */
typedef struct {
  const SlNode *far_end; /* NULL if there is no line */
  const SlSection *entering;
  double length_m;
  double flashes;         /* Σ N_L */
  double events;          /* Σ N_L P_LD */
  double far_probability; /* P_LD of the farthest section */
  gboolean is_ducted;     /* wholly in protective cable or bonded metal */
} SlK89Line;

/* By node index: the line from each node back to the nearest earthed equipment or the root. */
SlK89Line *sl_k89_lines_back(const SlTree *tree);
/* The sections of @node's line, from the building outward. A root has no way back, so its line
 * runs to the nearest earthed equipment, or else to the farthest end. */
GPtrArray *sl_k89_line_sections(SlNetwork *network, const SlNode *node);
SlK89Line sl_k89_line_of(const SlNode *node, const GPtrArray *sections);
