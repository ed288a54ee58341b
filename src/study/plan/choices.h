/* All that a plan could do to one alternative. Each slot is one decision, whose first option
 * changes nothing; a plan is a pick for each slot. */
#pragma once

#include "study/plan/plan.h"

typedef struct {
  const SlRecord *element;
  guint first, n_options; /* in SlChoices.options */
} SlSlot;

#define SL_NO_SLOT G_MAXUINT

/* Section i has slot i. Its options with the same cable and installation stand together. A node's
 * slots come after all of those: its SPDs, its entrance, and then any in its building. Their
 * options come the weakest first.
 *
 * Fibre replaces all the copper between equipment or none of it. That conversion is the last option
 * of each of the copper's sections, and the first of those sections decides for all. */
typedef struct {
  const SlAlternative *base;
  SlNetwork *network;
  GArray *slots, *options; /* SlSlot, SlChange */
  guint *node_slots;       /* by node index: its first slot; one more marks the end of the last */
  guint *leaders; /* by section index: the slot that decides its conversion, or SL_NO_SLOT */
  gboolean has_line_spds; /* a method credits SPDs along the line, and asks for them at wires */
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

static inline gboolean
sl_choices_is_conversion(const SlChoices *choices, guint slot, guint option)
{
  return slot < choices->base->sections->len && choices->leaders[slot] != SL_NO_SLOT &&
         option + 1 == sl_choices_slot(choices, slot)->n_options;
}

/* The option that counts in @slot, which a conversion may overrule. */
static inline guint
sl_picks_option(const SlChoices *choices, const guint *picks, guint slot)
{
  const guint leader = slot < choices->base->sections->len ? choices->leaders[slot] : SL_NO_SLOT;

  if (leader == SL_NO_SLOT)
    return picks[slot];
  if (sl_choices_is_conversion(choices, leader, picks[leader]))
    return sl_choices_slot(choices, slot)->n_options - 1;
  return sl_choices_is_conversion(choices, slot, picks[slot]) ? 0 : picks[slot];
}

/* Whether the option is a supporting wire over unshielded cable, which needs SPDs at both its ends
 * (IEC 61663-2 clause 7.4 b). */
gboolean sl_choices_needs_spds(const SlChoices *choices, guint slot, guint option);

/* Picks that change nothing, and a copy of some. */
guint *sl_picks_new(const SlChoices *choices);
guint *sl_picks_copy(const SlChoices *choices, const guint *picks);
/* SlChange. */
GArray *sl_picks_changes(const SlChoices *choices, const guint *picks);
