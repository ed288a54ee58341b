/* A copy of an alternative and its project's settings, on which inputs are tried and taken back. */
#pragma once

#include "model/project.h"

typedef struct {
  SlProject *project;
  SlAlternative *alternative; /* its nodes and sections have the indices of the original's */

  /*< private >*/
  GArray *changes;
  GHashTable *nodes_by_id;
} SlScenario;

SlScenario *sl_scenario_new(const SlAlternative *original);
void sl_scenario_free(SlScenario *scenario);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlScenario, sl_scenario_free)

/* The copy of the original's region, or of one of its sections or nodes, or of a node's child. */
SlRecord *sl_scenario_copy_of(const SlScenario *scenario, const SlRecord *original);
/* NULL if there is none. */
SlNode *sl_scenario_find_node(SlScenario *scenario, const char *id);

/* These change the copy, and take ownership of @value and @item. */
void sl_scenario_set(SlScenario *scenario, SlRecord *record, const SlField *field, SlValue value);
void sl_scenario_append(SlScenario *scenario, SlRecord *record, const SlField *list,
                        SlRecord *item);
#define SL_SUPPOSE(scenario, object, member, value)                                                \
  sl_scenario_set(scenario, &(object)->record, SL_FIELD_OF(object, member), value)

/* Takes back all changes. */
void sl_scenario_reset(SlScenario *scenario);
