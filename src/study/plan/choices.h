/* All that a plan could do to one alternative. Each slot is one decision, whose first option
 * changes nothing; a plan is a pick for each slot. */
#pragma once

#include "study/plan/plan.h"

typedef struct {
  const SlRecord *element;
  guint first, n_options; /* in SlChoices.options */
} SlSlot;

/* Section i has slot i. Its options with the same cable and installation stand together. A node's
 * slots come after all of those: its SPDs, its entrance, and then any in its building. */
typedef struct {
  const SlAlternative *base;
  SlNetwork *network;
  GArray *slots, *options; /* SlSlot, SlChange */
  guint *node_slots;       /* by node index: its first slot; one more marks the end of the last */
} SlChoices;

/* With @needs_prices, only what has a price is on offer. */
SlChoices *sl_choices_new(const SlAlternative *base, SlMethodSet methods, gboolean needs_prices);
void sl_choices_free(SlChoices *choices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlChoices, sl_choices_free)

static inline const SlSlot *
sl_choices_slot(const SlChoices *choices, guint slot)
{
  return &g_array_index(choices->slots, SlSlot, slot);
}

static inline const SlChange *
sl_choices_option(const SlChoices *choices, guint slot, guint option)
{
  return &g_array_index(choices->options, SlChange, sl_choices_slot(choices, slot)->first + option);
}

/* Picks that change nothing, and a copy of some. */
guint *sl_picks_new(const SlChoices *choices);
guint *sl_picks_copy(const SlChoices *choices, const guint *picks);
/* SlChange. */
GArray *sl_picks_changes(const SlChoices *choices, const guint *picks);
