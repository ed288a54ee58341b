#include "model/starts.h"

#include "model/heap.h"
#include "model/runs.h"

static gboolean
lacks_copper(const SlSection *section)
{
  return !sl_cable_is_copper(section->cable);
}

typedef struct {
  SlNetwork *network;
  SlStarts *starts;
  SlPartition *fibres;
  guint8 *has_site;      /* by group of fibres */
  double *to_building_m; /* by node index; NULL until a start has to be guessed */
} Finder;

static gboolean
is_copper(const Finder *finder, const SlSection *section)
{
  return sl_network_carries(finder->network, SL_FAMILY_COPPER, section);
}

static SlStartKind
kind_of(const Finder *finder, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(finder->network, node);
  SlStartKind kind = SL_START_NONE;

  if (sl_node_is_site(node))
    return sl_node_cuts(node) ? SL_START_EARTHED_SITE : SL_START_SITE;
  if (!sl_node_is_plain_joint(node) || junction.n == 1)
    kind = SL_START_GUESSED;
  for (guint i = 0; i < junction.n; i++) {
    if (is_copper(finder, junction.sections[i]))
      continue;

    const guint group = finder->fibres->groups[junction.sections[i]->record.index];
    if (finder->has_site[group])
      return node->structure ? SL_START_CUSTOMER_FED_FROM_SITE : SL_START_FED_FROM_SITE;
    /* A stub of fibre feeds nothing. */
    if (finder->fibres->lengths_m[group] >= SL_SHORTEST_BREAK_M * (1 - SL_ROUNDING))
      kind = node->structure ? SL_START_CUSTOMER_FED : SL_START_FED;
  }
  return kind;
}

/* Lists in @piece the nodes that copper joins to its first, and counts their cables. */
static void
list_piece(const Finder *finder, GPtrArray *piece, guint8 *is_listed)
{
  for (guint at = 0; at < piece->len; at++) {
    const SlNode *node = piece->pdata[at];
    const SlJunction junction = sl_network_junction(finder->network, node);

    is_listed[node->record.index] = TRUE;
    for (guint i = 0; i < junction.n; i++) {
      SlNode *next = sl_section_other_end(junction.sections[i], node);
      if (!is_copper(finder, junction.sections[i]))
        continue;
      finder->starts->nodes[node->record.index].n_cables++;
      if (!is_listed[next->record.index])
        g_ptr_array_add(piece, next);
      is_listed[next->record.index] = TRUE;
    }
  }
}

/* Dijkstra's algorithm, along the copper from all buildings at once. */
static double *
measure_from_buildings(const Finder *finder)
{
  const GPtrArray *nodes = sl_network_alternative(finder->network)->nodes;
  g_autoptr(GArray) heap = g_array_new(FALSE, FALSE, sizeof(SlReached));
  double *distances_m = g_new0(double, nodes->len + 1);

  for (guint i = 0; i < nodes->len; i++) {
    if (((const SlNode *)nodes->pdata[i])->structure)
      sl_heap_push(heap, (SlReached){0, nodes->pdata[i]});
    else
      distances_m[i] = INFINITY;
  }
  while (heap->len) {
    const SlReached reached = sl_heap_pop(heap);
    const SlJunction junction = sl_network_junction(finder->network, reached.node);

    if (reached.distance_m > distances_m[reached.node->record.index])
      continue;
    for (guint i = 0; i < junction.n; i++) {
      const SlReached next = {reached.distance_m + junction.sections[i]->length_m,
                              sl_section_other_end(junction.sections[i], reached.node)};
      if (is_copper(finder, junction.sections[i]) &&
          next.distance_m < distances_m[next.node->record.index]) {
        distances_m[next.node->record.index] = next.distance_m;
        sl_heap_push(heap, next);
      }
    }
  }
  return distances_m;
}

static void
start_at(SlStarts *starts, const SlNode *node, SlStartKind kind)
{
  starts->nodes[node->record.index].kind = kind;
  g_ptr_array_add(starts->all, (SlNode *)node);
}

/* Where nothing says which end feeds the copper, the one farthest from any building gives them the
 * longest lines. A stub beside a house then cannot pass for its exchange. Ends that tie are all
 * taken, so that the worst of them counts. */
static void
guess_starts(Finder *finder, const GPtrArray *piece)
{
  SlStarts *starts = finder->starts;
  const guint first = starts->all->len;
  double farthest_m = 0;

  starts->has_guessed = TRUE;
  if (!finder->to_building_m)
    finder->to_building_m = measure_from_buildings(finder);
  for (guint i = 0; i < piece->len; i++) {
    const SlNode *node = piece->pdata[i];
    if (kind_of(finder, node) == SL_START_GUESSED)
      farthest_m = MAX(farthest_m, finder->to_building_m[node->record.index]);
  }
  for (guint i = 0; i < piece->len; i++) {
    const SlNode *node = piece->pdata[i];
    if (kind_of(finder, node) == SL_START_GUESSED &&
        finder->to_building_m[node->record.index] >= farthest_m * (1 - SL_ROUNDING))
      start_at(starts, node, SL_START_TIED);
  }
  if (starts->all->len == first + 1)
    starts->nodes[((const SlRecord *)starts->all->pdata[first])->index].kind = SL_START_GUESSED;
}

static void
choose_starts(Finder *finder, const GPtrArray *piece)
{
  SlStartKind best = SL_START_NONE;

  for (guint i = 0; i < piece->len; i++)
    best = MIN(best, kind_of(finder, piece->pdata[i]));
  if (best == SL_START_SITE)
    best = SL_START_FED_FROM_SITE;
  if (best == SL_START_GUESSED)
    guess_starts(finder, piece);
  for (guint i = 0; best < SL_START_GUESSED && i < piece->len; i++) {
    const SlStartKind kind = kind_of(finder, piece->pdata[i]);
    if (kind <= best)
      start_at(finder->starts, piece->pdata[i], kind);
  }
}

static int
compare_ids(const SlNode *const *a, const SlNode *const *b)
{
  return sl_id_compare((*a)->id, (*b)->id);
}

SlStarts *
sl_starts_new(SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const GPtrArray *nodes = alternative->nodes;
  g_autoptr(SlPartition) fibres = sl_partition_new(network, (SlPartitionRule){lacks_copper});
  g_autofree guint8 *has_site = g_new0(guint8, fibres->n_groups + 1);
  g_autofree guint8 *is_listed = g_new0(guint8, nodes->len + 1);
  g_autoptr(GPtrArray) piece = g_ptr_array_new();
  Finder finder = {network, g_new(SlStarts, 1), fibres, has_site};

  *finder.starts = (SlStarts){g_new0(SlStart, nodes->len + 1), g_ptr_array_new()};
  for (guint i = 0; i < nodes->len; i++)
    finder.starts->nodes[i].kind = SL_START_NONE;

  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    if (lacks_copper(section) && (sl_node_is_site(section->from) || sl_node_is_site(section->to)))
      has_site[fibres->groups[i]] = TRUE;
  }
  for (guint i = 0; i < nodes->len; i++) {
    if (is_listed[i])
      continue;
    g_ptr_array_set_size(piece, 0);
    g_ptr_array_add(piece, nodes->pdata[i]);
    list_piece(&finder, piece, is_listed);
    if (piece->len > 1)
      choose_starts(&finder, piece);
  }
  g_ptr_array_sort(finder.starts->all, (GCompareFunc)compare_ids);
  g_free(finder.to_building_m);
  return finder.starts;
}

void
sl_starts_free(SlStarts *starts)
{
  g_free(starts->nodes);
  g_ptr_array_unref(starts->all);
  g_free(starts);
}
