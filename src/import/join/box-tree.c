#include "import/join/box-tree.h"

#include <math.h>

enum { FAN = 8, MOST_LEVELS = 12 };

struct SlBoxTree {
  guint *order; /* of the leaves */
  SlBounds *levels[MOST_LEVELS];
  guint sizes[MOST_LEVELS];
  guint n_levels;
};

SlBounds
sl_bounds_of(double west, double south, double east, double north)
{
  return (SlBounds){nextafterf((float)west, -INFINITY), nextafterf((float)south, -INFINITY),
                    nextafterf((float)east, INFINITY), nextafterf((float)north, INFINITY)};
}

typedef struct {
  guint64 code;
  guint index;
} Leaf;

static guint64
spread_bits(double degrees)
{
  guint64 x = (guint64)(CLAMP(degrees + 181, 0, 362) * 1e7);

  x = (x | x << 16) & G_GUINT64_CONSTANT(0x0000ffff0000ffff);
  x = (x | x << 8) & G_GUINT64_CONSTANT(0x00ff00ff00ff00ff);
  x = (x | x << 4) & G_GUINT64_CONSTANT(0x0f0f0f0f0f0f0f0f);
  x = (x | x << 2) & G_GUINT64_CONSTANT(0x3333333333333333);
  return (x | x << 1) & G_GUINT64_CONSTANT(0x5555555555555555);
}

static int
compare_leaves(const void *a, const void *b)
{
  return (((const Leaf *)a)->code > ((const Leaf *)b)->code) -
         (((const Leaf *)a)->code < ((const Leaf *)b)->code);
}

SlBoxTree *
sl_box_tree_new(const SlBounds *boxes, guint n)
{
  SlBoxTree *tree = g_new(SlBoxTree, 1);
  g_autofree Leaf *leaves = g_new(Leaf, n + 1);

  *tree = (SlBoxTree){g_new(guint, n + 1), {g_new0(SlBounds, n + 1)}, {n}, 1};
  for (guint i = 0; i < n; i++)
    leaves[i] = (Leaf){spread_bits(((double)boxes[i].west + boxes[i].east) / 2) << 1 |
                           spread_bits(((double)boxes[i].south + boxes[i].north) / 2),
                       i};
  qsort(leaves, n, sizeof(Leaf), compare_leaves);
  for (guint i = 0; i < n; i++) {
    tree->order[i] = leaves[i].index;
    tree->levels[0][i] = boxes[leaves[i].index];
  }
  for (; n > FAN; n = tree->sizes[tree->n_levels++]) {
    const SlBounds *below = tree->levels[tree->n_levels - 1];
    SlBounds *level = tree->levels[tree->n_levels] =
        g_new0(SlBounds, tree->sizes[tree->n_levels] = (n + FAN - 1) / FAN);
    for (guint i = 0; i < n; i++) {
      const SlBounds own = below[i], so_far = i % FAN ? level[i / FAN] : own;
      level[i / FAN] = (SlBounds){MIN(own.west, so_far.west), MIN(own.south, so_far.south),
                                  MAX(own.east, so_far.east), MAX(own.north, so_far.north)};
    }
  }
  return tree;
}

void
sl_box_tree_free(SlBoxTree *tree)
{
  for (guint i = 0; i < tree->n_levels; i++)
    g_free(tree->levels[i]);
  g_free(tree->order);
  g_free(tree);
}

static void
search(const SlBoxTree *tree, guint level, guint first, const SlBounds *box, guint most,
       GArray *found)
{
  for (guint i = first; i < MIN(first + FAN, tree->sizes[level]) && found->len < most; i++) {
    const SlBounds *own = &tree->levels[level][i];
    if (own->west > box->east || own->east < box->west || own->south > box->north ||
        own->north < box->south)
      continue;
    if (level == 0)
      g_array_append_vals(found, &tree->order[i], 1);
    else
      search(tree, level - 1, i * FAN, box, most, found);
  }
}

void
sl_box_tree_search(const SlBoxTree *tree, SlBounds box, guint most, GArray *found)
{
  g_array_set_size(found, 0);
  search(tree, tree->n_levels - 1, 0, &box, most, found);
}
