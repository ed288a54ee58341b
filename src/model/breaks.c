#include "model/breaks.h"

#include "model/heap.h"

/* A search from one splice along the other cable. */
typedef struct {
  const SlNetwork *network;
  SlCableFamily family;
  guint8 *has_own;     /* by node index: cable of the family ends here */
  double *distances_m; /* by node index; INFINITY where the search has not been */
  guint8 *leads_out;   /* by node index: a shortest way to the far side of a break passes here */
  GArray *heap;
  GPtrArray *reached; /* SlNode, the nearest first */
  guint8 *bridged;
} Search;

static gboolean
ends_a_break(const Search *search, const SlNode *node)
{
  return search->has_own[node->record.index] || !sl_node_is_plain_joint(node) ||
         sl_network_junction(search->network, node).n == 1;
}

/* No cable changes its kind in a cabinet without equipment, so one there hides no break. */
static gboolean
is_splice(const SlNode *node)
{
  return sl_node_is_plain_joint(node) ||
         (node->structure && !sl_node_is_customer(node) && !sl_node_is_site(node));
}

static gboolean
is_passed(const Search *search, const SlNode *node)
{
  return !search->has_own[node->record.index] && is_splice(node);
}

static void
reach_out(Search *search, const SlNode *splice)
{
  search->distances_m[splice->record.index] = 0;
  sl_heap_push(search->heap, (SlReached){0, splice});
  while (search->heap->len) {
    const SlReached at = sl_heap_pop(search->heap);
    const SlJunction junction = sl_network_junction(search->network, at.node);
    if (at.distance_m > search->distances_m[at.node->record.index])
      continue;

    g_ptr_array_add(search->reached, (SlNode *)at.node);
    for (guint i = 0; (at.node == splice || is_passed(search, at.node)) && i < junction.n; i++) {
      const SlSection *section = junction.sections[i];
      const SlReached next = {at.distance_m + section->length_m,
                              sl_section_other_end(section, at.node)};
      if (!sl_cable_is_of(section->cable, search->family) &&
          next.distance_m < SL_SHORTEST_BREAK_M * (1 - SL_ROUNDING) &&
          next.distance_m < search->distances_m[next.node->record.index]) {
        search->distances_m[next.node->record.index] = next.distance_m;
        sl_heap_push(search->heap, next);
      }
    }
  }
}

/* Goes back from each far side to the splice, and leaves the search ready for the next. */
static void
mark_ways_back(Search *search)
{
  for (guint at = search->reached->len; at-- > 0;) {
    const SlNode *node = search->reached->pdata[at];
    const SlJunction junction = sl_network_junction(search->network, node);
    const guint index = node->record.index;

    for (guint i = 0;
         at > 0 && (search->leads_out[index] || ends_a_break(search, node)) && i < junction.n;
         i++) {
      const SlSection *section = junction.sections[i];
      const guint before = sl_section_other_end(section, node)->record.index;
      if (search->distances_m[before] + section->length_m <=
          search->distances_m[index] * (1 + SL_ROUNDING))
        search->bridged[section->record.index] = search->leads_out[before] = TRUE;
    }
    search->distances_m[index] = INFINITY;
    search->leads_out[index] = FALSE;
  }
  g_ptr_array_set_size(search->reached, 0);
}

guint8 *
sl_breaks_find_bridged(const SlNetwork *network, SlCableFamily family)
{
  const GPtrArray *nodes = sl_network_alternative(network)->nodes;
  const GPtrArray *sections = sl_network_alternative(network)->sections;
  g_autofree guint8 *has_own = g_new0(guint8, nodes->len + 1),
                    *leads_out = g_new0(guint8, nodes->len + 1);
  g_autofree double *distances_m = g_new(double, nodes->len + 1);
  g_autoptr(GArray) heap = g_array_new(FALSE, FALSE, sizeof(SlReached));
  g_autoptr(GPtrArray) reached = g_ptr_array_new();
  Search search = {network,   family, has_own, distances_m,
                   leads_out, heap,   reached, g_new0(guint8, sections->len + 1)};

  for (guint i = 0; i < nodes->len; i++)
    distances_m[i] = INFINITY;
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (sl_cable_is_of(section->cable, family))
      has_own[section->from->record.index] = has_own[section->to->record.index] = TRUE;
  }
  for (guint i = 0; i < nodes->len; i++) {
    if (!has_own[i] || !is_splice(nodes->pdata[i]))
      continue;
    reach_out(&search, nodes->pdata[i]);
    mark_ways_back(&search);
  }
  return search.bridged;
}
