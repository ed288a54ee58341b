/* The cables that a worst case lays in place of one that was assumed. */
#pragma once

#include "risk/scenario.h"

typedef enum {
  SL_WEAKEST_COPPER,
  SL_WEAKEST_FIBRE,
  SL_WEAKEST_OF_EITHER,
  SL_PAPER_COPPER,
  SL_N_STAND_INS
} SlStandIn;

/* @section is one of @scenario. */
void sl_stand_in_lay(SlScenario *scenario, SlSection *section, SlStandIn kind);
