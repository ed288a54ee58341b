/* Unbroken runs of sections. What a measure, a bare sheath or a break in the metal is worth
 * depends on the length of the whole run, however many sections it is drawn as. */
#pragma once

#include "model/blocks.h"
#include "model/breaks.h"
#include "model/partition.h"

struct SlRuns {
  SlPartition *protected, *in_soil;
  /* If above 0, every protected run is taken to have this length, and every wire its SPDs. */
  double assumed_m;
  SlBlocks *wires; /* of the earthed supporting wires, with the nodes that have SPDs as roots */
  guint8 *carried[SL_N_FAMILIES]; /* by section index */
};

/* sl_network_runs() keeps one for each network, and the functions below fill it as needed. */
void sl_runs_free(SlRuns *runs);

gboolean sl_section_has_earthed_wire(const SlSection *section);
/* Whether the section is buried with a measure, and so is part of a protected run. */
gboolean sl_section_is_in_protected_run(const SlSection *section);
/* L_r: the length of the buried sections with any measure that touch one another; else 0. */
double sl_network_protected_run(SlNetwork *network, const SlSection *section);
/* The length, in m, of the touching sections whose sheath touches the soil; else 0. */
double sl_network_soil_run(SlNetwork *network, const SlSection *section);

/* Whether the section has an earthed supporting wire that runs on both ways as far as SPDs. */
gboolean sl_network_wire_joins_spds(SlNetwork *network, const SlSection *section);
/* Whether lightning current in cable of @family flows on through @section: it is of that family,
 * or it is a short piece of other cable that is joined to it with no equipment between. */
gboolean sl_network_carries(SlNetwork *network, SlCableFamily family, const SlSection *section);
