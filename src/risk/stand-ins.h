/* The cables that a worst case lays in place of one that was assumed. */
#pragma once

#include "risk/scenario.h"

/* A cable that is both copper and fibre stands for one whose medium is not known. */
typedef enum {
  SL_STAND_IN_COPPER = 1 << 0,
  SL_STAND_IN_FIBRE = 1 << 1,
  SL_STAND_IN_PAPER = 1 << 2, /* the insulation of its copper */
} SlStandIn;

/* Lays the weakest cable of that @kind in @section, which is one of @scenario. */
void sl_stand_in_lay(SlScenario *scenario, SlSection *section, SlStandIn kind);
