#include "risk/scenario.h"

typedef struct {
  SlRecord *record;
  const SlField *field;
  SlValue displaced; /* unused for a list, to which an item was appended */
} Change;

SlScenario *
sl_scenario_new(const SlAlternative *original)
{
  SlScenario *scenario = g_new(SlScenario, 1);
  SlProject *project = sl_project_with_only(original);

  *scenario = (SlScenario){project, project->alternatives->pdata[0],
                           g_array_new(FALSE, FALSE, sizeof(Change))};
  return scenario;
}

void
sl_scenario_free(SlScenario *scenario)
{
  sl_scenario_reset(scenario);
  g_array_unref(scenario->changes);
  g_clear_pointer(&scenario->nodes_by_id, g_hash_table_unref);
  sl_project_free(scenario->project);
  g_free(scenario);
}

SlRecord *
sl_scenario_copy_of(const SlScenario *scenario, const SlRecord *original)
{
  if (original->kind == SL_KIND_REGION)
    return &scenario->project->region->record;
  if (original->kind == SL_KIND_SECTION)
    return scenario->alternative->sections->pdata[original->index];
  if (original->kind == SL_KIND_NODE)
    return scenario->alternative->nodes->pdata[original->index];
  return sl_record_target(sl_scenario_copy_of(scenario, original->parent),
                          sl_record_holder(original));
}

SlNode *
sl_scenario_find_node(SlScenario *scenario, const char *id)
{
  if (!scenario->nodes_by_id)
    scenario->nodes_by_id = sl_list_index(scenario->alternative->nodes);
  return g_hash_table_lookup(scenario->nodes_by_id, id);
}

void
sl_scenario_set(SlScenario *scenario, SlRecord *record, const SlField *field, SlValue value)
{
  sl_record_swap(record, field, &value);
  g_array_append_vals(scenario->changes, &(Change){record, field, value}, 1);
}

void
sl_scenario_append(SlScenario *scenario, SlRecord *record, const SlField *list, SlRecord *item)
{
  sl_record_append(record, list, item);
  g_array_append_vals(scenario->changes, &(Change){record, list}, 1);
}

void
sl_scenario_reset(SlScenario *scenario)
{
  for (guint i = scenario->changes->len; i-- > 0;) {
    const Change *change = &g_array_index(scenario->changes, Change, i);

    if (change->field->type == SL_FIELD_LIST)
      sl_record_free(sl_record_steal(change->record, change->field,
                                     sl_record_list(change->record, change->field)->len - 1));
    else
      sl_record_set(change->record, change->field, change->displaced);
  }
  g_array_set_size(scenario->changes, 0);
}
