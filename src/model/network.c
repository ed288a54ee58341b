#include "model/network.h"

#include "model/copper-paths.h"
#include "model/directions.h"
#include "model/runs.h"
#include "model/stretches.h"
#include "model/subscribers.h"
#include "model/tree.h"
#include "model/vicinity.h"

typedef struct {
  char text[16];
} Letters;

struct SlNetwork {
  const SlAlternative *alternative;
  guint *first;           /* by node index, into ends; one more marks the end of the last */
  const SlSection **ends; /* every section, once for each of its nodes */
  SlTree *tree;
  SlPaths *paths;
  SlLines *lines;
  SlSubscribers *subscribers;
  SlDirections *directions;
  guint most_at_a_node;
  SlStretches *stretches;
  SlRuns *runs;
  SlVicinity *vicinity;
  Letters *letters;
};

SlNetwork *
sl_network_new(const SlAlternative *alternative)
{
  SlNetwork *network = g_new0(SlNetwork, 1);
  const GPtrArray *sections = alternative->sections;
  const guint n_nodes = alternative->nodes->len;
  const gsize n_ends = 2 * (gsize)sections->len;
  g_autofree guint *nodes = g_new0(guint, n_ends + 1); /* the index at each end of each section */
  g_autofree guint8 *is_dead_end = g_new0(guint8, n_nodes + 1);
  /* Counted two places along, summed, then used as cursors one place along: that leaves starts. */
  guint *first = g_new0(guint, n_nodes + 2);

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    nodes[2 * (gsize)i] = section->from->record.index;
    nodes[2 * (gsize)i + 1] = section->to->record.index;
  }
  for (gsize i = 0; i < n_ends; i++)
    first[nodes[i] + 2]++;
  for (guint i = 0; i < n_nodes; i++) {
    is_dead_end[i] = first[i + 2] == 1;
    network->most_at_a_node = MAX(network->most_at_a_node, first[i + 2]);
  }
  for (guint i = 2; i < n_nodes + 2; i++)
    first[i] += first[i - 1];
  network->ends = g_new(const SlSection *, n_ends + 1);
  for (int to_dead_ends = FALSE; to_dead_ends <= TRUE; to_dead_ends++)
    for (gsize i = 0; i < n_ends; i++)
      if (is_dead_end[nodes[i ^ 1]] == to_dead_ends)
        network->ends[first[nodes[i] + 1]++] = sections->pdata[i / 2];
  network->alternative = alternative;
  network->first = first;
  return network;
}

void
sl_network_refresh(SlNetwork *network)
{
  g_clear_pointer(&network->paths, sl_paths_free);
  sl_network_refresh_measures(network);
}

void
sl_network_refresh_measures(SlNetwork *network)
{
  g_clear_pointer(&network->stretches, sl_stretches_free);
  g_clear_pointer(&network->runs, sl_runs_free);
  g_clear_pointer(&network->letters, g_free);
}

void
sl_network_free(SlNetwork *network)
{
  sl_network_refresh(network);
  g_clear_pointer(&network->tree, sl_tree_free);
  g_clear_pointer(&network->directions, sl_directions_free);
  g_clear_pointer(&network->subscribers, sl_subscribers_free);
  g_clear_pointer(&network->lines, sl_lines_free);
  g_clear_pointer(&network->vicinity, sl_vicinity_free);
  g_free(network->ends);
  g_free(network->first);
  g_free(network);
}

const SlAlternative *
sl_network_alternative(const SlNetwork *network)
{
  return network->alternative;
}

SlJunction
sl_network_junction(const SlNetwork *network, const SlNode *node)
{
  const guint *first = &network->first[node->record.index];
  return (SlJunction){network->ends + first[0], first[1] - first[0]};
}

gboolean
sl_network_ends_at_structure(const SlNetwork *network, const SlNode *node)
{
  return node->structure && (sl_network_junction(network, node).n == 1 || sl_node_is_site(node));
}

const SlLines *
sl_network_lines(SlNetwork *network)
{
  if (!network->lines)
    network->lines = sl_lines_new(network);
  return network->lines;
}

const SlSubscribers *
sl_network_subscribers(SlNetwork *network)
{
  if (!network->subscribers)
    network->subscribers = sl_subscribers_new(network);
  return network->subscribers;
}

gboolean
sl_network_is_single_line(SlNetwork *network)
{
  const SlLines *lines = sl_network_lines(network);

  return lines->n == 0 || (lines->n == 1 && network->most_at_a_node <= 2 &&
                           lines->all[0].n_nodes > lines->all[0].n_sections);
}

SlDirections *
sl_network_directions(SlNetwork *network)
{
  if (!network->directions)
    network->directions = sl_directions_new(network);
  return network->directions;
}

const SlStretches *
sl_network_stretches(SlNetwork *network)
{
  if (!network->stretches)
    network->stretches = sl_stretches_new(network);
  return network->stretches;
}

SlRuns *
sl_network_runs(SlNetwork *network)
{
  if (!network->runs)
    network->runs = g_new0(SlRuns, 1);
  return network->runs;
}

SlVicinity *
sl_network_vicinity(SlNetwork *network)
{
  if (!network->vicinity)
    network->vicinity = sl_vicinity_new(network);
  return network->vicinity;
}

const SlPaths *
sl_network_paths(SlNetwork *network)
{
  if (!network->paths)
    network->paths = sl_paths_new(network);
  return network->paths;
}

const SlTree *
sl_network_tree(SlNetwork *network)
{
  if (!network->tree)
    network->tree = sl_tree_new(network);
  return network->tree;
}

static const char letter_order[] = "ERSPCD";

/* One bit for each letter of letter_order. */
static guint
letter_bits(const SlNetwork *network, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(network, node);
  guint insulations = 0, installations = 0, shieldings = 0;

  for (guint i = 0; i < junction.n; i++) {
    const SlCable *cable = junction.sections[i]->cable;
    installations |= 1U << junction.sections[i]->installation;
    if (sl_cable_is_copper(cable)) {
      insulations |= 1U << cable->insulation;
      shieldings |= sl_cable_is_shielded(cable) ? 1 : 2;
    }
  }
  const guint both = 3;
  return (node->structure ? 1U << node->structure->role : 0) | (guint)(insulations == both) << 3 |
         (guint)(installations == both) << 4 | (guint)(shieldings == both) << 5;
}

static void
derive_letters(SlNetwork *network)
{
  const SlTree *tree = sl_network_tree(network);
  guint total[1 << 6] = {0}, seen[1 << 6] = {0};
  g_autofree guint8 *bits = g_new(guint8, tree->n_nodes);

  for (guint i = 0; i < tree->n_nodes; i++) {
    bits[i] = (guint8)letter_bits(network, tree->order[i]);
    total[bits[i]]++;
  }
  network->letters = g_new0(Letters, tree->n_nodes);
  for (guint i = 0; i < tree->n_nodes; i++) {
    char *text = network->letters[tree->order[i]->record.index].text;
    gsize length = 0;
    for (guint letter = 0; letter_order[letter]; letter++)
      if (bits[i] & (1U << letter))
        text[length++] = letter_order[letter];
    if (length == 0)
      text[length++] = 'V';
    if (total[bits[i]] > 1)
      g_snprintf(text + length, sizeof(Letters) - length, "%u", ++seen[bits[i]]);
  }
}

const char *
sl_network_letters(SlNetwork *network, const SlNode *node)
{
  if (!network->letters)
    derive_letters(network);
  return network->letters[node->record.index].text;
}

const SlNode *
sl_network_near_end(SlNetwork *network, const SlSection *section)
{
  const SlTree *tree = sl_network_tree(network);
  const double from = sl_tree_link(tree, section->from)->distance_m;
  const double to = sl_tree_link(tree, section->to)->distance_m;

  if (from != to)
    return from < to ? section->from : section->to;
  return sl_id_compare(section->from->id, section->to->id) < 0 ? section->from : section->to;
}
