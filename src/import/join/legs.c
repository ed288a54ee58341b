#include "import/join/legs.h"

#include <math.h>

enum { MOST_FOUND = 512 };

static SlBounds
bounds_of(SlPosition a, SlPosition b, double reach_m)
{
  const gboolean wraps = fabs(a.longitude - b.longitude) > 180;
  const double north = reach_m / 110000,
               east = reach_m > 0 ? north / MAX(cos(a.latitude * G_PI / 180), 1e-6) : 0;

  return sl_bounds_of(
      wraps ? -180 : MIN(a.longitude, b.longitude) - east, MIN(a.latitude, b.latitude) - north,
      wraps ? 180 : MAX(a.longitude, b.longitude) + east, MAX(a.latitude, b.latitude) + north);
}

SlLegIndex
sl_leg_index(const SlPiece *pieces, guint n, const guint8 *is_left_out)
{
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(SlBounds));
  SlLegIndex index = {g_array_new(FALSE, FALSE, sizeof(SlLeg)),
                      g_array_new(FALSE, FALSE, sizeof(guint))};

  for (guint i = 0; i < n; i++) {
    for (guint leg = 0; !(is_left_out && is_left_out[i]) && leg + 1 < pieces[i].n_positions;
         leg++) {
      const SlBounds box = bounds_of(pieces[i].positions[leg], pieces[i].positions[leg + 1], 0);
      g_array_append_vals(boxes, &box, 1);
      g_array_append_vals(index.legs, &(SlLeg){i, leg}, 1);
    }
  }
  index.tree = sl_box_tree_new((const SlBounds *)(gconstpointer)boxes->data, boxes->len);
  return index;
}

void
sl_leg_index_clear(SlLegIndex *index)
{
  g_array_unref(index->legs);
  g_array_unref(index->found);
  sl_box_tree_free(index->tree);
}

guint
sl_leg_index_search(const SlLegIndex *index, SlPosition a, SlPosition b, double reach_m)
{
  sl_box_tree_search(index->tree, bounds_of(a, b, reach_m), MOST_FOUND, index->found);
  return index->found->len;
}
