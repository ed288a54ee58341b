/* A spatial index that is built once: boxes in the order of a space-filling curve, packed into a
 * tree. */
#pragma once

#include <glib.h>

/* Floats keep it small, and are rounded outward. */
typedef struct {
  float west, south, east, north;
} SlBounds;

SlBounds sl_bounds_of(double west, double south, double east, double north);

typedef struct SlBoxTree SlBoxTree;

SlBoxTree *sl_box_tree_new(const SlBounds *boxes, guint n);
void sl_box_tree_free(SlBoxTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBoxTree, sl_box_tree_free)
/* Sets @found to the indices, as guint, of the boxes that meet @box; of more than @most, to some.
 */
void sl_box_tree_search(const SlBoxTree *tree, SlBounds box, guint most, GArray *found);
