/* Finds the straight legs of pieces that pass near a place. */
#pragma once

#include "import/join/box-tree.h"
#include "import/join/join.h"

typedef struct {
  guint piece, leg;
} SlLeg;

typedef struct {
  GArray *legs, *found;
  SlBoxTree *tree;
} SlLegIndex;

/* Pieces for which @is_left_out is set have no legs in it. That may be NULL. */
SlLegIndex sl_leg_index(const SlPiece *pieces, guint n, const guint8 *is_left_out);
void sl_leg_index_clear(SlLegIndex *index);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlLegIndex, sl_leg_index_clear)

/* Finds the legs that may come within @reach_m of the leg from @a to @b, and gives their number.
 * Where a great many lines pass through one place it finds only some, to bound the work. */
guint sl_leg_index_search(const SlLegIndex *index, SlPosition a, SlPosition b, double reach_m);

static inline SlLeg
sl_leg_found(const SlLegIndex *index, guint i)
{
  return g_array_index(index->legs, SlLeg, g_array_index(index->found, guint, i));
}
