#include "study/plan/lots.h"

static guint
leader_of(guint *leaders, guint line)
{
  while (leaders[line] != line)
    line = leaders[line] = leaders[leaders[line]];
  return line;
}

static void
bind_lines_at(SlNetwork *network, const SlNode *site, guint *leaders)
{
  const SlJunction junction = sl_network_junction(network, site);
  const SlLines *lines = sl_network_lines(network);

  for (guint i = 1; i < junction.n; i++)
    leaders[leader_of(leaders, sl_lines_of_section(lines, junction.sections[i])->index)] =
        leader_of(leaders, sl_lines_of_section(lines, junction.sections[0])->index);
}

static void
bind_lines(const SlAssessment *assessment, guint *leaders)
{
  const GPtrArray *nodes = sl_network_alternative(assessment->network)->nodes;
  gboolean follows_surges = FALSE;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result || result->method->is_sum)
      continue;

    follows_surges = TRUE;
    for (guint i = 0; i < result->criteria->len && !result->method->follows_paths; i++) {
      const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
      if (criterion->verdict == SL_EXCEEDED && sl_node_is_site(criterion->subject))
        bind_lines_at(assessment->network, criterion->subject, leaders);
    }
  }
  for (guint i = 0; follows_surges && i < nodes->len; i++)
    if (sl_node_is_site(nodes->pdata[i]) && !sl_node_cuts(nodes->pdata[i]))
      bind_lines_at(assessment->network, nodes->pdata[i], leaders);
}

static SlLot *
lot_new(const SlProject *project)
{
  SlLot *lot = g_new(SlLot, 1);

  *lot = (SlLot){sl_alternative_new(project), g_ptr_array_new(), g_ptr_array_new(),
                 g_array_new(FALSE, TRUE, sizeof(guint8))};
  return lot;
}

static void
lot_free(SlLot *lot)
{
  sl_alternative_free(lot->alternative);
  g_ptr_array_unref(lot->sections);
  g_ptr_array_unref(lot->nodes);
  g_array_unref(lot->is_shared);
  g_free(lot);
}

/* @copies holds, by node index, the copy that was last made, for whichever lot. */
static SlRecord *
copy_of_node(SlLot *lot, const SlNode *node, SlRecord **copies)
{
  SlRecord **copy = &copies[node->record.index];

  if (!*copy || (*copy)->parent != &lot->alternative->record) {
    *copy = sl_record_copy(&node->record);
    sl_record_append(&lot->alternative->record, SL_FIELD_OF(lot->alternative, nodes), *copy);
    g_ptr_array_add(lot->nodes, (SlNode *)node);
  }
  return *copy;
}

static void
fill_lot(SlLot *lot, const SlNetwork *network, SlRecord **copies)
{
  g_autofree guint *n_cables = g_new0(guint, 2 * (gsize)lot->sections->len + lot->nodes->len + 1);

  for (guint i = 0; i < lot->sections->len; i++) {
    const SlSection *section = lot->sections->pdata[i];
    SlSection *copy = (SlSection *)sl_record_copy(&section->record);

    SL_SET(copy, from, SL_VALUE_RECORD(copy_of_node(lot, section->from, copies)));
    SL_SET(copy, to, SL_VALUE_RECORD(copy_of_node(lot, section->to, copies)));
    sl_record_append(&lot->alternative->record, SL_FIELD_OF(lot->alternative, sections),
                     &copy->record);
    n_cables[copy->from->record.index]++;
    n_cables[copy->to->record.index]++;
  }
  g_array_set_size(lot->is_shared, lot->nodes->len);
  for (guint i = 0; i < lot->nodes->len; i++)
    g_array_index(lot->is_shared, guint8, i) =
        n_cables[i] < sl_network_junction(network, lot->nodes->pdata[i]).n;
}

/* A structure that no cable enters has criteria of its own under K.89 and K.39. */
static void
add_lone_structures(const SlAssessment *assessment, SlVerdict wanted, GPtrArray *lots,
                    SlRecord **copies)
{
  const SlProject *project = sl_project_of(&sl_network_alternative(assessment->network)->record);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    for (guint i = 0; assessment->results[id] && i < assessment->results[id]->criteria->len; i++) {
      const SlCriterion *criterion =
          &g_array_index(assessment->results[id]->criteria, SlCriterion, i);
      const SlNode *node = criterion->subject;
      if (criterion->verdict != wanted || !node || copies[node->record.index] ||
          sl_network_junction(assessment->network, node).n > 0)
        continue;

      SlLot *lot = lot_new(project);
      copy_of_node(lot, node, copies);
      g_array_set_size(lot->is_shared, 1);
      g_ptr_array_add(lots, lot);
    }
  }
}

GPtrArray *
sl_lots_new(const SlAssessment *assessment)
{
  const SlAlternative *whole = sl_network_alternative(assessment->network);
  const SlLines *lines = sl_network_lines(assessment->network);
  GPtrArray *lots = g_ptr_array_new_with_free_func((GDestroyNotify)lot_free);
  g_autofree guint *leaders = g_new0(guint, lines->n + 1);
  g_autofree SlLot **by_leader = g_new0(SlLot *, lines->n + 1);
  g_autofree SlRecord **copies = g_new0(SlRecord *, whole->nodes->len + 1);

  for (guint i = 0; i < lines->n; i++)
    leaders[i] = i;
  bind_lines(assessment, leaders);
  for (guint i = 0; i < lines->n; i++) {
    SlLot **lot = &by_leader[leader_of(leaders, i)];
    if (!*lot && sl_assessment_of_line(assessment, &lines->all[i]).verdict == assessment->verdict) {
      *lot = lot_new(sl_project_of(&whole->record));
      g_ptr_array_add(lots, *lot);
    }
  }
  for (guint i = 0; i < lines->n; i++) {
    SlLot *lot = by_leader[leader_of(leaders, i)];
    for (guint j = 0; lot && j < lines->all[i].n_sections; j++)
      g_ptr_array_add(lot->sections, (SlSection *)lines->all[i].sections[j]);
    if (lot)
      lot->n_lines++;
  }
  for (guint i = 0; i < lots->len; i++)
    fill_lot(lots->pdata[i], assessment->network, copies);
  add_lone_structures(assessment, assessment->verdict, lots, copies);
  return lots;
}

void
sl_lot_translate(const SlLot *lot, const GArray *changes, GArray *whole)
{
  for (guint i = 0; i < changes->len; i++) {
    SlChange change = g_array_index(changes, SlChange, i);
    const SlRecord *original =
        (change.kind == SL_CHANGE_SECTION ? lot->sections : lot->nodes)->pdata[change.element];

    change.element = original->index;
    g_array_append_vals(whole, &change, 1);
  }
}
