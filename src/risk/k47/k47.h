/* ITU-T K.47 (2008): direct flashes to metallic lines and to the structures that they enter. */
#pragma once

#include "risk/run.h"

typedef struct {
  SlTerm frequency, risk;
} SlK47Part;

/* The expected loss per damage, for each of the three places that a flash can strike. */
typedef struct {
  SlTerm aerial, buried, structure;
} SlK47Losses;

SlK47Part sl_k47_section(SlRun *run, const SlSection *section, const SlK47Losses *losses);
/* @node must have a structure that a metallic section enters. */
SlK47Part sl_k47_structure(SlRun *run, const SlNode *node, const SlK47Losses *losses);
