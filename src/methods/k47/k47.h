/* ITU-T K.47 (2008): direct flashes to metallic lines and to the structures that they enter. */
#pragma once

#include "risk/entries.h"
#include "risk/sharing.h"

typedef struct {
  SlTerm frequency, risk;
} SlK47Part;

/* The expected loss per damage, for each of the three places that a flash can strike. */
typedef struct {
  SlTerm aerial, buried, structure;
} SlK47Losses;

/* The line that is being assessed. */
typedef struct {
  const SlLine *line;
  SlK47Losses losses;
  SlSharing *sharing;
} SlK47Line;

SlK47Part sl_k47_section(SlRun *run, const SlK47Line *line, const SlSection *section);
SlK47Part sl_k47_structure(SlRun *run, const SlK47Line *line, const SlNode *node,
                           const SlWayIn *way);
/* An SlBorneCurrent. */
double sl_k47_borne_current(const SlSection *section, gboolean has_spds);
