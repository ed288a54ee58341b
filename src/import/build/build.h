/* The last step of an import: nodes and sections from spans and places. */
#pragma once

#include "import/interpret/interpretation.h"

typedef struct {
  const SlMinutes *minutes;
  const SlInterpretation *route;
  SlAlternative *alternative; /* that is filled */
  double dropped_m;           /* of lines that share a route with others, or are specks */
  GArray *gaps;               /* SlGap; NULL unless the spans are joined by place */
} SlBuild;

gboolean sl_build_by_name(SlBuild *build);
gboolean sl_build_by_place(SlBuild *build);

/* What the two have in common. */
SlNode *sl_build_node(const SlBuild *build, const char *id, const SlPosition *position);
SlSection *sl_build_section(const SlBuild *build, const SlSection *model, SlNode *from, SlNode *to);
/* Adds what @place knows to @node. Users add up, and a site outranks a house. */
void sl_build_furnish(SlNode *node, const SlPlace *place);
/* Of two cables on one route, the one with the higher figure fails first. */
double sl_section_weakness(const SlSection *section);
gboolean sl_build_counts_shared_once(const SlBuild *build);
void sl_build_tell_shared(SlBuild *build, guint n, double length_m, SlCertainty certainty);
