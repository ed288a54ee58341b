/* Disjoint sets, in an array that holds for each item another of its set, or itself. */
#pragma once

#include <glib.h>

static inline guint
sl_set_of(guint *sets, guint item)
{
  while (sets[item] != item) {
    sets[item] = sets[sets[item]];
    item = sets[item];
  }
  return item;
}

static inline void
sl_sets_unite(guint *sets, guint kept, guint other)
{
  const guint leader = sl_set_of(sets, kept);

  sets[sl_set_of(sets, other)] = leader;
}
