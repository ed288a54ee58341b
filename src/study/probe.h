/* One section and its two ends, taken out of their network, so that the engine can be asked what
 * each of them would add to a method that is a sum. Any protected run is taken to be long. */
#pragma once

#include "risk/result.h"

typedef struct {
  SlAlternative *alternative;
  SlNetwork *network;
  SlSection *section;
  SlNode *ends[2]; /* from and to */
} SlProbe;

typedef struct {
  double section, ends[2];
} SlProbeTerms;

SlProbe *sl_probe_new(const SlProject *project);
void sl_probe_free(SlProbe *probe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlProbe, sl_probe_free)

/* Makes one end like @node, or bare if that is NULL. */
void sl_probe_load_end(SlProbe *probe, int side, const SlNode *node);
void sl_probe_load_section(SlProbe *probe, const SlSection *section);
/* With a NULL @type, for the method's first criterion. Losses are not shared among users. */
SlProbeTerms sl_probe_terms(const SlProbe *probe, const SlMethod *method,
                            const SlCriterionType *type);
