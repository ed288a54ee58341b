/* Hopcroft and Tarjan's search for biconnected components, without recursion. An imagined node is
 * joined to every root, which puts the ways between roots into one component. */
#include "model/blocks.h"

#define NO_LINK G_MAXUINT

typedef struct {
  guint next_link; /* the next to follow from here: twice a section's place, plus its side */
  guint order;     /* of discovery, from 1; the imagined node has 0 */
  guint low;       /* the least order that it or its descendants are joined to */
  guint n_pending; /* how many sections were pending when it was reached */
  gboolean is_root;
  const SlSection *arrival;
} Visit;

struct SlBlockSearch {
  Visit *visits; /* by node index */
  const SlSection *const *sections;
  guint *links;              /* by link: the next one at the same node */
  const SlSection **pending; /* followed, and in no block yet */
  guint n_pending, n_discovered;
  guint n_placed; /* of the sections, in blocks */
};

SlBlocks *
sl_blocks_new(const SlAlternative *alternative)
{
  const guint n_sections = alternative->sections->len, n_nodes = alternative->nodes->len;
  SlBlocks *blocks = g_new(SlBlocks, 1);

  *blocks = (SlBlocks){g_array_sized_new(FALSE, FALSE, sizeof(SlBlock), n_sections + 1),
                       g_new(const SlSection *, n_sections + 1), g_new(guint, n_sections + 1),
                       g_new0(guint, n_nodes + 1), g_new(SlBlockSearch, 1)};
  *blocks->search =
      (SlBlockSearch){g_new0(Visit, n_nodes + 1), NULL, g_new(guint, 2 * (gsize)n_sections + 1),
                      g_new(const SlSection *, n_sections + 1)};
  for (guint i = 0; i < n_sections; i++)
    blocks->of_section[i] = SL_NO_BLOCK;
  return blocks;
}

void
sl_blocks_free(SlBlocks *blocks)
{
  g_free(blocks->search->links);
  g_free(blocks->search->pending);
  g_free(blocks->search->visits);
  g_free(blocks->search);
  g_array_unref(blocks->all);
  g_free(blocks->sections);
  g_free(blocks->of_section);
  g_free(blocks->of_node);
  g_free(blocks);
}

static Visit *
visit_of(const SlBlockSearch *search, const SlNode *node)
{
  return &search->visits[node->record.index];
}

static const SlNode *
node_of_link(const SlBlockSearch *search, guint link)
{
  return link % 2 ? search->sections[link / 2]->to : search->sections[link / 2]->from;
}

static void
discover(SlBlockSearch *search, const SlNode *node, const SlSection *arrival)
{
  Visit *visit = visit_of(search, node);

  visit->order = ++search->n_discovered;
  visit->low = visit->is_root ? 0 : visit->order;
  visit->n_pending = search->n_pending;
  visit->arrival = arrival;
}

/* Makes a block of the pending sections from the place @first on. */
static void
close_block(SlBlocks *blocks, guint first, const SlNode *head)
{
  SlBlockSearch *search = blocks->search;
  const SlBlock block = {SL_NO_BLOCK, head, search->n_placed, search->n_pending - first};
  const guint index = blocks->all->len;

  for (guint i = first; i < search->n_pending; i++) {
    const SlSection *section = search->pending[i];

    blocks->sections[search->n_placed++] = section;
    blocks->of_section[section->record.index] = index;
    /* The head is reached by a block that closes later, and is overwritten then. */
    blocks->of_node[section->from->record.index] = index;
    blocks->of_node[section->to->record.index] = index;
  }
  search->n_pending = first;
  g_array_append_vals(blocks->all, &block, 1);
}

/* Gives the node from which the search goes on. */
static const SlNode *
follow_link(SlBlockSearch *search, const SlNode *node)
{
  Visit *visit = visit_of(search, node);
  const SlSection *section = search->sections[visit->next_link / 2];
  const SlNode *next = node_of_link(search, visit->next_link ^ 1);

  visit->next_link = search->links[visit->next_link];
  if (section == visit->arrival)
    return node;

  const guint order = visit_of(search, next)->order;
  if (order > visit->order)
    return node;
  if (order == 0)
    discover(search, next, section);
  else
    visit->low = MIN(visit->low, order);
  search->pending[search->n_pending++] = section;
  return order == 0 ? next : node;
}

static void
search_from(SlBlocks *blocks, const SlNode *root)
{
  SlBlockSearch *search = blocks->search;
  const guint first_block = blocks->all->len;
  const SlNode *node = root;

  discover(search, root, NULL);
  for (;;) {
    const Visit *visit = visit_of(search, node);

    if (visit->next_link != NO_LINK) {
      node = follow_link(search, node);
      continue;
    }
    if (!visit->arrival)
      break;
    node = sl_section_other_end(visit->arrival, node);

    Visit *above = visit_of(search, node);
    above->low = MIN(above->low, visit->low);
    if (visit->low >= above->order)
      close_block(blocks, visit->n_pending, node);
  }
  close_block(blocks, 0, NULL);
  blocks->of_node[root->record.index] = blocks->all->len - 1;
  for (guint i = first_block; i + 1 < blocks->all->len; i++)
    g_array_index(blocks->all, SlBlock, i).parent =
        blocks->of_node[sl_block(blocks, i)->head->record.index];
}

void
sl_blocks_add(SlBlocks *blocks, const SlSection *const *sections, guint n_sections,
              const GPtrArray *roots)
{
  SlBlockSearch *search = blocks->search;

  search->sections = sections;

  for (guint link = 0; link < 2 * n_sections; link++)
    *visit_of(search, node_of_link(search, link)) = (Visit){NO_LINK};
  for (guint i = 0; i < roots->len; i++)
    *visit_of(search, roots->pdata[i]) = (Visit){NO_LINK, .is_root = TRUE};
  for (guint link = 0; link < 2 * n_sections; link++) {
    Visit *visit = visit_of(search, node_of_link(search, link));

    search->links[link] = visit->next_link;
    visit->next_link = link;
  }
  for (guint i = 0; i < roots->len; i++)
    if (visit_of(search, roots->pdata[i])->order == 0)
      search_from(blocks, roots->pdata[i]);
}
