#include "model/subscribers.h"

#include <math.h>

static void
count_users(SlSubscribers *subscribers, const SlNetwork *network, const SlLine *line)
{
  double *behind = subscribers->users_behind;

  for (guint i = 0; i < line->n_nodes; i++)
    behind[sl_subscribers_line_to(subscribers, line, &line->nodes[i]->record)] +=
        sl_network_users_at(network, line->nodes[i]);
  for (guint i = subscribers->firsts[line->index]; i + 1 < subscribers->firsts[line->index + 1];
       i++)
    behind[sl_block(subscribers->blocks, i)->parent] += behind[i];
}

SlSubscribers *
sl_subscribers_new(SlNetwork *network)
{
  const SlLines *lines = sl_network_lines(network);
  SlSubscribers *subscribers = g_new(SlSubscribers, 1);
  g_autoptr(GPtrArray) sites = g_ptr_array_new();

  subscribers->blocks = sl_blocks_new(sl_network_alternative(network));
  subscribers->firsts = g_new0(guint, lines->n + 1);
  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    g_ptr_array_set_size(sites, 0);
    for (guint i = 0; i < line->n_nodes; i++)
      if (sl_node_is_site(line->nodes[i]))
        g_ptr_array_add(sites, (SlNode *)line->nodes[i]);
    sl_blocks_add(subscribers->blocks, line->sections, line->n_sections, sites);
    subscribers->firsts[line->index + 1] = subscribers->blocks->all->len;
  }
  subscribers->users_behind = g_new0(double, subscribers->blocks->all->len + 1);
  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++)
    if (line->n_sites > 0)
      count_users(subscribers, network, line);
  return subscribers;
}

void
sl_subscribers_free(SlSubscribers *subscribers)
{
  sl_blocks_free(subscribers->blocks);
  g_free(subscribers->firsts);
  g_free(subscribers->users_behind);
  g_free(subscribers);
}

guint
sl_subscribers_line_to(const SlSubscribers *subscribers, const SlLine *line,
                       const SlRecord *element)
{
  if (element->kind == SL_KIND_SECTION)
    return subscribers->blocks->of_section[element->index];
  /* A site may be in several lines. */
  if (sl_node_is_site((const SlNode *)element))
    return subscribers->firsts[line->index + 1] - 1;
  return subscribers->blocks->of_node[element->index];
}

/* The length of @block as part of a drop, as far as that matters. No node of a ring is farther from
 * its head than half way round. */
static double
drop_length(const SlBlocks *blocks, const SlBlock *block)
{
  const double share = block->n_sections > 1 ? 0.5 : 1;
  double length_m = 0;

  for (guint i = 0; i < block->n_sections && length_m < SL_SHORTEST_DROP_M; i++)
    length_m += share * sl_block_section(blocks, block, i)->length_m;
  return length_m;
}

guint
sl_subscribers_first_holding(const SlSubscribers *subscribers, const SlLine *line,
                             const SlRecord *element)
{
  guint index = sl_subscribers_line_to(subscribers, line, element);
  double drop_m = 0;

  while (element->kind == SL_KIND_NODE && sl_block(subscribers->blocks, index)->head) {
    const SlBlock *block = sl_block(subscribers->blocks, index);

    drop_m += drop_length(subscribers->blocks, block);
    if (drop_m >= SL_SHORTEST_DROP_M * (1 - SL_ROUNDING))
      break;
    index = block->parent;
  }
  return index;
}

double
sl_network_users_cut_off(SlNetwork *network, const SlLine *line, const SlRecord *element)
{
  if (line->n_sites == 0)
    return line->users;

  const SlSubscribers *subscribers = sl_network_subscribers(network);
  return subscribers->users_behind[sl_subscribers_first_holding(subscribers, line, element)];
}
