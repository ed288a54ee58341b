/* IEC 61663-2: what SPDs along a path ask of their earthing and bonding (7.2.2, annex B). */
#pragma once

#include "methods/iec/sheath.h"

typedef struct {
  double injected_a; /* n I_i; 0 where no SPDs have been looked at */
  double bonding_mm2;
  double borne_a;  /* by the sheath */
  double most_ohm; /* R_g; INFINITY where the sheath bears all that is injected */
} SlIecSpdNeeds;

/* What the SPDs at a stop need for the cable on one side. The path must be closed. */
SlIecSpdNeeds sl_iec_spd_needs(SlWorking *w, const SlIecLine *line, SlIecSide side);
/* The stricter of two sets of needs. */
SlIecSpdNeeds sl_iec_spd_needs_join(SlIecSpdNeeds a, SlIecSpdNeeds b);
/* Joins what the coordinated SPDs along a closed path need to @needs, which is by node index. The
 * path before it had the same first @n_shared stops. */
void sl_iec_spd_needs_gather(const SlIecLine *line, guint n_shared, SlIecSpdNeeds *needs);
/* Puts the needs among the conditions. */
void sl_iec_spd_needs_state(SlRun *run, const SlSpd *spd, const SlIecSpdNeeds *needs);
/* The cross-section in mm² of the lead that bonds a cable which carries @current_ka: the greatest
 * of I / 8, two of the cable's conductors, and 1.2 (eq. 41). */
double sl_iec_bonding_mm2(const SlCable *cable, double current_ka);
