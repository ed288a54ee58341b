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
