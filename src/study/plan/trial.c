#include "study/plan/trial.h"

enum { MOST_EFFICIENT = 64 };

static void
clear_tried(SlTried *tried)
{
  g_free(tried->picks);
}

SlTrial *
sl_trial_new(const SlChoices *choices, SlMethodSet methods, double budget, SlDeadline deadline)
{
  SlTrial *trial = g_new(SlTrial, 1);
  SlAlternative *copy = sl_alternative_copy(choices->base);

  *trial = (SlTrial){choices,
                     methods,
                     budget,
                     deadline,
                     {{INFINITY, INFINITY, INFINITY}, sl_picks_new(choices)},
                     g_array_new(FALSE, FALSE, sizeof(SlTried)),
                     copy,
                     sl_network_new(copy),
                     sl_picks_new(choices),
                     g_new0(double, choices->slots->len + 1)};
  g_array_set_clear_func(trial->efficient, (GDestroyNotify)clear_tried);
  return trial;
}

void
sl_trial_free(SlTrial *trial)
{
  sl_network_free(trial->network);
  sl_alternative_free(trial->copy);
  g_array_unref(trial->efficient);
  g_free(trial->best.picks);
  g_free(trial->picks);
  g_free(trial->costs);
  g_free(trial);
}

/* Gives whether any of the element's slots, from @first to before @end, had another pick. */
static gboolean
follow(SlTrial *trial, SlRecord *element, guint first, guint end, const guint *picks)
{
  if (memcmp(trial->picks + first, picks + first, sizeof(guint) * (end - first)) == 0)
    return FALSE;
  sl_change_restore(element, sl_choices_slot(trial->choices, first)->element);
  for (guint slot = first; slot < end; slot++) {
    trial->picks[slot] = picks[slot];
    sl_change_apply(sl_choices_option(trial->choices, slot, picks[slot]), element);
  }
  return TRUE;
}

double
sl_trial_set(SlTrial *trial, const guint *picks)
{
  const SlAlternative *base = trial->choices->base;
  const guint *node_slots = trial->choices->node_slots;
  double cost = 0;

  for (guint i = 0; i < base->sections->len; i++) {
    SlSection *section = trial->copy->sections->pdata[i];
    if (picks[i] != trial->picks[i] && follow(trial, &section->record, i, i + 1, picks)) {
      trial->costs[i] = sl_price_section(base->sections->pdata[i], section, NULL);
      /* What is fitted at its ends is priced by its cable: NAN marks a price to work out again. */
      for (int side = 0; side < 2; side++) {
        double *fitted =
            &trial->costs[node_slots[(side ? section->to : section->from)->record.index]];
        *fitted = NAN;
      }
    }
    cost += trial->costs[i];
  }
  for (guint i = 0; i < base->nodes->len; i++) {
    SlNode *node = trial->copy->nodes->pdata[i];
    double *own = &trial->costs[node_slots[i]];
    if (follow(trial, &node->record, node_slots[i], node_slots[i + 1], picks) || isnan(*own))
      *own = sl_price_node(base->nodes->pdata[i], node, sl_network_junction(trial->network, node),
                           NULL);
    cost += *own;
  }
  return cost;
}

SlStanding
sl_standing_of(const SlAssessment *assessment, double cost, gboolean has_budget)
{
  /* Each exceeded limit counts a little for itself. Under a budget, so does risk within limits. */
  const double for_each = 0.01, within = has_budget ? 1e-4 : 0;
  SlStanding standing = {cost, .is_tolerable = assessment->verdict <= SL_TOLERABLE};

  for (SlMethodId id = 0; id < SL_N_METHODS; id++) {
    for (guint i = 0; assessment->results[id] && i < assessment->results[id]->criteria->len; i++) {
      const SlCriterion *criterion =
          &g_array_index(assessment->results[id]->criteria, SlCriterion, i);
      const double ratio = criterion->value / criterion->limit;
      if (criterion->verdict == SL_INCOMPLETE)
        return (SlStanding){cost, INFINITY, INFINITY};
      /* A limit may be met in another way than by staying under it, as K.89's is by SPDs. */
      if (criterion->verdict != SL_EXCEEDED && !(ratio <= 1))
        continue;
      standing.ratio = MAX(standing.ratio, ratio);
      standing.score += criterion->verdict == SL_EXCEEDED ? for_each + log(ratio) : within * ratio;
    }
  }
  return standing;
}

gboolean
sl_standing_beats(const SlStanding *a, const SlStanding *b)
{
  if (a->score < b->score * (1 - 1e-11) || b->score < a->score * (1 - 1e-11))
    return a->score < b->score;
  return a->cost < b->cost * (1 - 1e-12);
}

gboolean
sl_trial_affords(const SlTrial *trial, double cost)
{
  return !(cost > trial->budget * (1 + 2e-12));
}

/* Drops the plan that is closest in cost to its neighbours. */
static void
make_room(GArray *efficient)
{
  const SlTried *all = &g_array_index(efficient, SlTried, 0);
  guint closest = 1;

  for (guint i = 2; i + 1 < efficient->len; i++)
    if (all[i + 1].standing.cost - all[i - 1].standing.cost <
        all[closest + 1].standing.cost - all[closest - 1].standing.cost)
      closest = i;
  g_array_remove_index(efficient, closest);
}

static void
keep_if_efficient(SlTrial *trial, SlStanding standing)
{
  GArray *all = trial->efficient;
  guint at = 0;

  for (guint i = 0; i < all->len; i++) {
    const SlStanding *other = &g_array_index(all, SlTried, i).standing;
    if (other->cost <= standing.cost && other->ratio <= standing.ratio * (1 + 1e-11))
      return;
    at += other->cost < standing.cost;
  }
  while (at < all->len && g_array_index(all, SlTried, at).standing.ratio >= standing.ratio)
    g_array_remove_index(all, at);
  g_array_insert_vals(all, at, &(SlTried){standing, sl_picks_copy(trial->choices, trial->picks)},
                      1);
  if (all->len > MOST_EFFICIENT)
    make_room(all);
}

SlStanding
sl_trial_run(SlTrial *trial, const guint *picks)
{
  const double cost = sl_trial_set(trial, picks);
  g_autoptr(SlAssessment) assessment = sl_assess(trial->copy, trial->methods);
  const SlStanding standing = sl_standing_of(assessment, cost, !isnan(trial->budget));

  keep_if_efficient(trial, standing);
  if (sl_trial_affords(trial, cost) && sl_standing_beats(&standing, &trial->best.standing)) {
    trial->best.standing = standing;
    memcpy(trial->best.picks, trial->picks, sizeof(guint) * trial->choices->slots->len);
  }
  return standing;
}
