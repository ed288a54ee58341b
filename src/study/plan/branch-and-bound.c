/* Depth-first branch and bound: first over the sections' options, with the programme's relaxation
 * as the bound, and then over the measures at nodes, with the engine. */
#include "study/plan/search.h"

enum { MOST_SLOTS = 400 };
/* In sections assessed. A network of a few sections is likely to be worth much more of it. */
enum { EFFORT = 100000, EFFORT_FOR_FEW = 1500000, FEW_SECTIONS = 8 };

typedef struct {
  SlProgramme *programme;
  SlTrial *trial;
  const SlChoices *choices;
  guint *options; /* by section index, or SL_ANY_OPTION */
  guint *picks;
  guint64 end;
  gboolean last_is_strongest; /* of each node's options, which an entrance in place may upset */
  gboolean has_given_up;
} Enumeration;

static gboolean
goes_on(Enumeration *self)
{
  self->trial->effort++;
  self->has_given_up |=
      self->trial->effort > self->end || sl_deadline_has_passed(&self->trial->deadline);
  return !self->has_given_up;
}

static gboolean
is_too_dear(const SlTrial *trial, double cost)
{
  if (!isnan(trial->budget))
    return !sl_trial_affords(trial, cost);
  return isinf(cost) || (trial->best.score.is_tolerable &&
                         cost >= trial->best.score.cost * (1 - SL_KNAPSACK_TOLERANCE));
}

/* More protection never raises a risk (law 4), so the strongest of all that is left shows the best
 * that can be reached. */
static gboolean
is_hopeless(Enumeration *self, guint first)
{
  SlTrial *trial = self->trial;
  g_autofree guint *picks = sl_picks_copy(self->choices, self->picks);

  if (!self->last_is_strongest)
    return FALSE;
  for (guint slot = first; slot < self->choices->slots->len; slot++)
    picks[slot] = sl_choices_slot(self->choices, slot)->n_options - 1;

  const SlPlanScore score = sl_trial_run(trial, picks);
  if (isnan(trial->budget) || trial->best.score.is_tolerable)
    return !score.is_tolerable || (!isnan(trial->budget) && score.loss > trial->best.score.loss);
  return !score.is_tolerable && score.loss > trial->best.score.loss;
}

/* The slots from @first on are empty. */
static void
branch_on_nodes(Enumeration *self, guint first)
{
  SlTrial *trial = self->trial;

  if (!goes_on(self) || is_too_dear(trial, sl_trial_set(trial, self->picks)))
    return;
  if (sl_trial_run(trial, self->picks).is_tolerable && isnan(trial->budget))
    return;
  for (guint slot = first; slot < self->choices->slots->len && !self->has_given_up; slot++) {
    const guint n_options = sl_choices_slot(self->choices, slot)->n_options;

    if (n_options > 1 && is_hopeless(self, slot))
      return;
    for (self->picks[slot] = 1; self->picks[slot] < n_options; self->picks[slot]++)
      branch_on_nodes(self, slot + 1);
    self->picks[slot] = 0;
  }
}

static double
least_cost(Enumeration *self, guint n_settled)
{
  double cost = 0;

  if (isnan(self->trial->budget))
    return sl_programme_bound_with(self->programme, self->options);
  for (guint i = 0; i < n_settled; i++)
    cost += sl_trial_price(self->trial, i, self->options[i]);
  return cost;
}

/* Settles whether the copper that @leader decides for becomes fibre. */
static void
set_conversion(Enumeration *self, guint leader, gboolean converts)
{
  for (guint i = leader; i < self->choices->base->sections->len; i++)
    if (self->choices->leaders[i] == leader)
      self->options[i] =
          converts ? sl_choices_slot(self->choices, i)->n_options - 1 : SL_ANY_OPTION;
}

static void
branch_on_sections(Enumeration *self, guint slot)
{
  const SlChoices *choices = self->choices;
  const guint n_sections = choices->base->sections->len;
  gboolean may_convert = FALSE;

  /* The relaxation takes what is not settled to stay copper. */
  for (guint i = slot; i < n_sections; i++)
    may_convert |= choices->leaders[i] == i;
  if (!goes_on(self) || (!may_convert && is_too_dear(self->trial, least_cost(self, slot))))
    return;
  if (slot == n_sections) {
    memcpy(self->picks, self->options, sizeof(guint) * n_sections);
    branch_on_nodes(self, n_sections);
    return;
  }
  if (self->options[slot] != SL_ANY_OPTION) {
    branch_on_sections(self, slot + 1);
    return;
  }
  for (guint option = 0; option < sl_choices_slot(choices, slot)->n_options; option++) {
    const gboolean converts = sl_choices_is_conversion(choices, slot, option);

    if (converts && choices->leaders[slot] != slot)
      continue;
    if (converts)
      set_conversion(self, slot, TRUE);
    self->options[slot] = option;
    branch_on_sections(self, slot + 1);
    if (converts)
      set_conversion(self, slot, FALSE);
  }
  self->options[slot] = SL_ANY_OPTION;
}

gboolean
sl_search_exhaust(SlProgramme *programme)
{
  SlTrial *trial = programme->trial;
  const SlAlternative *base = trial->choices->base;
  if (base->sections->len > SL_MOST_EXHAUSTED_SECTIONS || trial->choices->slots->len > MOST_SLOTS)
    return FALSE;

  const guint64 effort = base->sections->len <= FEW_SECTIONS ? EFFORT_FOR_FEW : EFFORT;
  guint options[SL_MOST_EXHAUSTED_SECTIONS + 1];
  g_autofree guint *picks = sl_picks_new(trial->choices);
  Enumeration self = {programme, trial, trial->choices, options, picks, trial->effort + effort,
                      TRUE};

  for (gsize i = 0; i < G_N_ELEMENTS(options); i++)
    options[i] = SL_ANY_OPTION;
  for (guint i = 0; i < base->nodes->len; i++) {
    const SlStructure *structure = ((const SlNode *)base->nodes->pdata[i])->structure;
    if (structure && structure->entrance_protection)
      self.last_is_strongest = FALSE;
  }
  branch_on_sections(&self, 0);
  return !self.has_given_up;
}
