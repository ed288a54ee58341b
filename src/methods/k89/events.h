/* K.89: the dangerous events that a line brings to a building (annex A, appendix IV). */
#pragma once

#include "risk/run.h"

typedef struct {
  SlTerm flashes;     /* N_L */
  SlTerm probability; /* P_LD */
  SlTerm events;      /* their product */
} SlK89Events;

/* N_L = N_g 40 L C_I C_E C_T × 10⁻⁶ flashes a year, for L in m (annex A); with K.47's areas, 2 D
 * stands for 40 C_I. P_LD is 1 unless @is_shielded_to_entry, which says that the shield is unbroken
 * from this section to the building. Then it is p(2 U_w / (8 R √ρ)), with ρ no less than 100 Ω·m
 * (clause IV.2), or comes from the table. */
SlK89Events sl_k89_section_events(SlWorking *w, const SlSection *section,
                                  gboolean is_shielded_to_entry);
/* Gives N_L and P_LD, by the same equations, for another service that enters a building. */
SlK89Events sl_k89_service_events(SlWorking *w, const SlService *service);
/* N_D = N_g A_d C_d × 10⁻⁶ flashes a year, for A_d in m² (annex A). */
SlTerm sl_k89_structure_flashes(SlWorking *w, const SlStructure *structure);
