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
  g_free(trial->tidiest.picks);
  g_free(trial->picks);
  g_free(trial->costs);
  g_free(trial);
}

static void
set_section(SlTrial *trial, guint index, guint option)
{
  const SlSection *original = trial->choices->base->sections->pdata[index];
  SlSection *section = trial->copy->sections->pdata[index];

  trial->picks[index] = option;
  sl_change_restore(&section->record, &original->record);
  sl_change_apply(sl_choices_option(trial->choices, index, option), &section->record);
  trial->costs[index] = sl_price_section(original, section, NULL);
  /* What is fitted at its ends is priced by its cable: NAN marks a price to work out again. */
  trial->costs[trial->choices->node_slots[section->from->record.index]] = NAN;
  trial->costs[trial->choices->node_slots[section->to->record.index]] = NAN;
}

static void
set_node(SlTrial *trial, guint index, const guint *picks)
{
  const guint first = trial->choices->node_slots[index],
              end = trial->choices->node_slots[index + 1];
  const SlNode *original = trial->choices->base->nodes->pdata[index];
  SlNode *node = trial->copy->nodes->pdata[index];

  if (memcmp(trial->picks + first, picks + first, sizeof(guint) * (end - first)) != 0) {
    sl_change_restore(&node->record, &original->record);
    for (guint slot = first; slot < end; slot++) {
      trial->picks[slot] = picks[slot];
      sl_change_apply(sl_choices_option(trial->choices, slot, picks[slot]), &node->record);
    }
    trial->costs[first] = NAN;
  }
  if (isnan(trial->costs[first]))
    trial->costs[first] =
        sl_price_node(original, node, sl_network_junction(trial->network, node), NULL);
}

static SlCovering *
covering_in_place(const SlTrial *trial)
{
  return sl_covering_new(trial->network, (const SlNode *const *)trial->choices->base->nodes->pdata);
}

double
sl_trial_set(SlTrial *trial, const guint *picks)
{
  const SlChoices *choices = trial->choices;
  g_autoptr(SlCovering) covering = NULL;
  double cost = 0;

  for (guint i = 0; i < choices->base->sections->len; i++) {
    const guint option = sl_picks_option(choices, picks, i);
    if (option != trial->picks[i])
      set_section(trial, i, option);
    cost += trial->costs[i];
  }
  sl_network_refresh(trial->network);
  for (guint i = 0; i < choices->base->nodes->len; i++) {
    const guint slot = choices->node_slots[i];

    set_node(trial, i, picks);
    if (picks[slot + 1] > 0 && !covering)
      covering = covering_in_place(trial);
    trial->costs[slot + 1] =
        picks[slot + 1] > 0 ? sl_covering_lay(covering, trial->copy->nodes->pdata[i], NULL) : 0;
    cost += trial->costs[slot] + trial->costs[slot + 1];
  }
  return cost;
}

double
sl_trial_price(SlTrial *trial, SlCovering *in_place, guint slot, guint option)
{
  const SlRecord *original = sl_choices_slot(trial->choices, slot)->element;
  const SlChange *change = sl_choices_option(trial->choices, slot, option);
  SlRecord *copy = (original->kind == SL_KIND_NODE ? trial->copy->nodes : trial->copy->sections)
                       ->pdata[original->index];
  double cost = 0;

  sl_change_apply(change, copy);
  if (change->kind == SL_CHANGE_ENTRANCE)
    cost = sl_covering_quote(in_place, (SlNode *)copy);
  else if (original->kind == SL_KIND_NODE)
    cost = sl_price_node((const SlNode *)original, (SlNode *)copy,
                         sl_network_junction(trial->network, (SlNode *)copy), NULL);
  else
    cost = sl_price_section((const SlSection *)original, (SlSection *)copy, NULL);
  sl_change_restore(copy, original);
  return cost;
}

double
sl_trial_least_cost(SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  g_autofree guint *none = sl_picks_new(choices);
  g_autofree double *conversions = g_new0(double, choices->slots->len + 1); /* by leader */
  double least = INFINITY;

  sl_trial_set(trial, none);

  g_autoptr(SlCovering) in_place = covering_in_place(trial);
  for (guint slot = choices->slots->len; slot-- > 0;) {
    for (guint option = 1; option < sl_choices_slot(choices, slot)->n_options; option++) {
      double cost = sl_trial_price(trial, in_place, slot, option);
      if (sl_choices_is_conversion(choices, slot, option)) {
        conversions[choices->leaders[slot]] += cost;
        cost = choices->leaders[slot] == slot ? conversions[slot] : INFINITY;
      }
      least = MIN(least, cost);
    }
  }
  return least;
}

/* Of a sum's criteria for one line, which come one after the other, only the worst counts. */
static gboolean
is_outweighed(const SlResult *result, guint index)
{
  if (!result->method->is_sum)
    return FALSE;

  const SlCriterion *own = &g_array_index(result->by_line, SlCriterion, index);
  return (index > 0 && own[-1].line == own->line && !sl_criterion_is_worse(own, &own[-1])) ||
         (index + 1 < result->by_line->len && own[1].line == own->line &&
          sl_criterion_is_worse(&own[1], own));
}

SlPlanScore
sl_plan_score_of(const SlAssessment *assessment, double cost, gboolean has_budget)
{
  /* Each exceeded limit counts a little for itself. Under a budget, so does risk within limits. */
  const double for_each = 0.01, within = has_budget ? 1e-4 : 0;
  SlPlanScore score = {cost, .is_tolerable = assessment->verdict <= SL_TOLERABLE};

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;

    const GArray *criteria = result->method->is_sum ? result->by_line : result->criteria;
    for (guint i = 0; i < criteria->len; i++) {
      const SlCriterion *criterion = &g_array_index(criteria, SlCriterion, i);
      const double ratio = criterion->value / criterion->limit;
      if (criterion->verdict == SL_INCOMPLETE)
        return (SlPlanScore){cost, INFINITY, INFINITY};
      /* A limit may be met in another way than by staying under it, as K.89's is by SPDs. */
      if ((criterion->verdict != SL_EXCEEDED && !(ratio <= 1)) || is_outweighed(result, i))
        continue;
      score.ratio = MAX(score.ratio, ratio);
      score.excess += criterion->verdict == SL_EXCEEDED ? for_each + log(ratio) : within * ratio;
    }
  }
  return score;
}

gboolean
sl_plan_score_beats(const SlPlanScore *a, const SlPlanScore *b)
{
  if (a->excess < b->excess * (1 - 1e-11) || b->excess < a->excess * (1 - 1e-11))
    return a->excess < b->excess;
  if (a->cost < b->cost * (1 - 1e-12) || b->cost < a->cost * (1 - 1e-12))
    return a->cost < b->cost;
  return a->n_runs < b->n_runs;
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
    if (all[i + 1].score.cost - all[i - 1].score.cost <
        all[closest + 1].score.cost - all[closest - 1].score.cost)
      closest = i;
  g_array_remove_index(efficient, closest);
}

static void
keep_if_efficient(SlTrial *trial, SlPlanScore score)
{
  GArray *all = trial->efficient;
  guint at = 0;

  for (guint i = 0; i < all->len; i++) {
    const SlPlanScore *other = &g_array_index(all, SlTried, i).score;
    if (other->cost <= score.cost && other->ratio <= score.ratio * (1 + 1e-11))
      return;
    at += other->cost < score.cost;
  }
  while (at < all->len && g_array_index(all, SlTried, at).score.ratio >= score.ratio)
    g_array_remove_index(all, at);
  g_array_insert_vals(all, at, &(SlTried){score, sl_picks_copy(trial->choices, trial->picks)}, 1);
  if (all->len > MOST_EFFICIENT)
    make_room(all);
}

static gboolean
is_changed_alike(const SlTrial *trial, const SlSection *a, const SlSection *b)
{
  const guint i = a->record.index, j = b->record.index;

  return trial->picks[j] > 0 &&
         sl_change_kind_of_run(sl_choices_option(trial->choices, i, trial->picks[i])) ==
             sl_change_kind_of_run(sl_choices_option(trial->choices, j, trial->picks[j]));
}

static void
count_runs(const SlTrial *trial, SlPlanScore *score)
{
  const GPtrArray *sections = trial->copy->sections;
  g_autofree guint8 *is_seen = g_new0(guint8, sections->len + 1);
  g_autofree guint *passed_in = g_new0(guint, trial->copy->nodes->len + 1); /* which run */
  g_autoptr(GPtrArray) run = g_ptr_array_new();

  for (guint first = 0; first < sections->len; first++) {
    double length_m = 0, cost = 0;
    if (is_seen[first] || trial->picks[first] == 0)
      continue;

    is_seen[first] = TRUE;
    score->n_runs++;
    g_ptr_array_set_size(run, 0);
    g_ptr_array_add(run, sections->pdata[first]);
    for (guint at = 0; at < 2 * run->len; at++) {
      const SlSection *section = run->pdata[at / 2];
      const SlNode *end = at % 2 ? section->to : section->from;
      const SlJunction junction = sl_network_junction(trial->network, end);

      length_m += section->length_m / 2;
      cost += trial->costs[section->record.index] / 2;
      for (guint i = 0; passed_in[end->record.index] != score->n_runs && i < junction.n; i++) {
        if (!is_seen[junction.sections[i]->record.index] &&
            is_changed_alike(trial, section, junction.sections[i])) {
          is_seen[junction.sections[i]->record.index] = TRUE;
          g_ptr_array_add(run, (SlSection *)junction.sections[i]);
        }
      }
      passed_in[end->record.index] = score->n_runs;
    }
    if (length_m < SL_SPAN_M * run->len)
      score->fuss += SL_FUSS_M * cost / length_m;
  }
}

/* With a budget the fuss weighs on the risk, by the share of the cost that it is. */
static SlPlanScore
with_fuss(const SlTrial *trial, SlPlanScore score)
{
  if (!isnan(trial->budget) && score.cost > 0)
    score.excess = score.ratio * (1 + score.fuss / score.cost);
  else if (!isnan(trial->budget))
    score.excess = score.ratio;
  score.cost += score.fuss;
  return score;
}

static void
remember(const SlTrial *trial, SlPlanScore score, SlTried *tried)
{
  tried->score = score;
  memcpy(tried->picks, trial->picks, sizeof(guint) * trial->choices->slots->len);
}

SlPlanScore
sl_trial_run(SlTrial *trial, const guint *picks)
{
  const double cost = sl_trial_set(trial, picks);
  g_autoptr(SlAssessment) assessment =
      sl_assess_partly(trial->copy, trial->methods, SL_ASSESS_VALUES);
  SlPlanScore score = sl_plan_score_of(assessment, cost, !isnan(trial->budget));

  trial->effort += trial->copy->sections->len;
  count_runs(trial, &score);
  keep_if_efficient(trial, score);
  if (!sl_trial_affords(trial, cost))
    return score;

  const SlPlanScore own = with_fuss(trial, score), rival = with_fuss(trial, trial->tidiest.score);
  if (sl_plan_score_beats(&score, &trial->best.score))
    remember(trial, score, &trial->best);
  if (sl_plan_score_beats(&own, &rival))
    remember(trial, score, &trial->tidiest);
  return score;
}

const SlTried *
sl_trial_choice(const SlTrial *trial)
{
  const SlPlanScore *best = &trial->best.score, *tidiest = &trial->tidiest.score;
  const gboolean is_close = isnan(trial->budget)
                                ? tidiest->cost <= best->cost * SL_MOST_FOR_TIDINESS
                                : tidiest->ratio <= best->ratio * SL_MOST_FOR_TIDINESS;

  return is_close && tidiest->n_runs < best->n_runs && tidiest->is_tolerable >= best->is_tolerable
             ? &trial->tidiest
             : &trial->best;
}
