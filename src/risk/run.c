#include "risk/run.h"

SlCriterion *
sl_run_criterion(SlRun *run, SlCriterion criterion)
{
  GArray *criteria = run->criteria;

  criterion.worst_case = NAN;
  criterion.verdict = SL_TOLERABLE;
  if (isnan(criterion.value))
    criterion.verdict = SL_INCOMPLETE;
  else if (isnan(criterion.limit))
    criterion.verdict = SL_NOT_APPLICABLE;
  else if (criterion.value > criterion.limit)
    criterion.verdict = SL_EXCEEDED;
  g_array_append_vals(criteria, &criterion, 1);
  return &g_array_index(criteria, SlCriterion, criteria->len - 1);
}

/* A node with several cables is met again on each of its lines and paths. */
static gboolean
repeats_itself(SlRun *run, const SlFinding *finding)
{
  const SlRecord *element = sl_element_of(finding->record);

  return element && element->kind == SL_KIND_NODE &&
         (run->revisits_ends || sl_network_junction(run->network, (const SlNode *)element).n > 1) &&
         !g_hash_table_add(run->at_junctions, g_memdup2(finding, sizeof *finding));
}

static void
merge_into(SlFinding *finding, const SlRecord *record)
{
  if (record == finding->record)
    return;
  if (!finding->merged) {
    finding->merged = g_ptr_array_new();
    g_ptr_array_add(finding->merged, (SlRecord *)finding->record);
  }
  g_ptr_array_add(finding->merged, (SlRecord *)record);
}

void
sl_run_add_finding(SlRun *run, const SlFinding *finding)
{
  if (!run->merged || repeats_itself(run, finding))
    return;
  if (!finding->type->merges) {
    g_array_append_vals(run->result->findings, finding, 1);
    return;
  }
  for (guint i = 0; i < run->merged->len; i++) {
    SlFinding *first = &g_array_index(run->merged, SlFinding, i);
    if (first->type == finding->type && first->field == finding->field &&
        first->numbers[0] == finding->numbers[0]) {
      merge_into(first, finding->record);
      return;
    }
  }
  /* The search above stays short however many different findings there are. */
  g_array_append_vals(run->merged->len < 256 ? run->merged : run->result->findings, finding, 1);
}

void
sl_run_contribute_damages(SlRun *run, const SlRecord *record, const SlComponent *component,
                          double value, double damages_a_year)
{
  const SlContribution contribution = {record, component, value, damages_a_year};
  if (run->breakdown)
    g_array_append_vals(run->breakdown->contributions, &contribution, 1);
}

void
sl_run_contribute(SlRun *run, const SlRecord *record, const SlComponent *component, double value)
{
  sl_run_contribute_damages(run, record, component, value, NAN);
}

void
sl_run_add_row(SlRun *run, const SlTableType *type, const SlRow *row)
{
  GArray *tables = run->breakdown->tables;
  guint at = 0;

  while (at < tables->len && g_array_index(tables, SlTable, at).type != type)
    at++;
  if (at == tables->len) {
    const SlTable table = {type, g_array_new(FALSE, FALSE, sizeof(SlRow))};
    g_array_append_vals(tables, &table, 1);
  }
  g_array_append_vals(g_array_index(tables, SlTable, at).rows, row, 1);
}

void
sl_run_add_area(SlRun *run, SlArea area)
{
  if (run->breakdown)
    g_array_append_vals(run->breakdown->areas, &area, 1);
}

void
sl_run_add_point(SlRun *run, SlPathPoint point)
{
  GArray *points = run->breakdown->points;
  SlPathPoint *last = points->len ? &g_array_index(points, SlPathPoint, points->len - 1) : NULL;

  if (last && last->node == point.node)
    last->value = MAX(last->value, point.value);
  else
    g_array_append_vals(points, &point, 1);
}

void
sl_run_conclude(SlRun *run, SlTerm total)
{
  if (run->breakdown)
    run->breakdown->total = total.step;
}
