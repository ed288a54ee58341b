#include "study/plan/trial.h"

#include "model/runs.h"

static double
price_option(SlTrial *trial, SlCovering *in_place, const SlRecord *original, const SlChange *change)
{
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

static SlCovering *
covering_in_place(const SlTrial *trial)
{
  return sl_covering_new(trial->network, (const SlNode *const *)trial->choices->base->nodes->pdata);
}

SlTrial *
sl_trial_new(const SlChoices *choices, SlMethodSet methods, SlDeadline deadline)
{
  SlTrial *trial = g_new(SlTrial, 1);
  SlAlternative *copy = sl_alternative_copy(choices->base);
  const guint n_nodes = copy->nodes->len;

  *trial = (SlTrial){choices,
                     methods,
                     .deadline = deadline,
                     .prices = g_new0(double, choices->options->len + 1),
                     .best_picks = sl_picks_new(choices),
                     .copy = copy,
                     .network = sl_network_new(copy),
                     .picks = sl_picks_new(choices),
                     .excess = g_new0(double, n_nodes + sl_network_lines(choices->network)->n + 1),
                     .losses = g_new0(double, n_nodes + 1),
                     .costs = g_new0(double, choices->slots->len + 1),
                     .is_stale = g_new0(guint8, n_nodes + 1)};
  sl_trial_aim(trial, 1, NAN);

  g_autoptr(SlCovering) in_place = covering_in_place(trial);
  for (guint slot = 0; slot < choices->slots->len; slot++) {
    const SlSlot *own = sl_choices_slot(choices, slot);
    for (guint option = 1; option < own->n_options; option++)
      trial->prices[own->first + option] =
          price_option(trial, in_place, own->element, sl_choices_option(choices, slot, option));
  }
  return trial;
}

void
sl_trial_free(SlTrial *trial)
{
  sl_assessment_free(trial->assessment);
  sl_network_free(trial->network);
  sl_alternative_free(trial->copy);
  g_clear_pointer(&trial->changes, g_array_unref);
  g_clear_pointer(&trial->best.changes, g_array_unref);
  g_free(trial->prices);
  g_free(trial->best_picks);
  g_free(trial->picks);
  g_free(trial->excess);
  g_free(trial->losses);
  g_free(trial->costs);
  g_free(trial->is_stale);
  g_free(trial);
}

void
sl_trial_aim(SlTrial *trial, double target, double budget)
{
  trial->target = target;
  trial->budget = budget;
  g_clear_pointer(&trial->best.changes, g_array_unref);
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

static double
price_node(const SlTrial *trial, guint index)
{
  const SlNode *node = trial->copy->nodes->pdata[index];
  const SlJunction entering = sl_network_junction(trial->network, node);
  const double cost =
      sl_price_node(trial->choices->base->nodes->pdata[index], node, entering, NULL);

  for (guint i = 0; i < entering.n; i++) {
    const guint slot = entering.sections[i]->record.index;
    if (sl_choices_is_conversion(trial->choices, slot, trial->picks[slot]))
      return cost + sl_price_terminal(trial->network, node, NULL);
  }
  return cost;
}

static void
set_node(SlTrial *trial, guint index, const guint *picks)
{
  const guint first = trial->choices->node_slots[index],
              end = trial->choices->node_slots[index + 1];
  SlRecord *node = trial->copy->nodes->pdata[index];

  if (trial->is_stale[index] ||
      memcmp(trial->picks + first, picks + first, sizeof(guint) * (end - first)) != 0) {
    sl_change_restore(node, trial->choices->base->nodes->pdata[index]);
    for (guint slot = first; slot < end; slot++) {
      trial->picks[slot] = picks[slot];
      sl_change_apply(sl_choices_option(trial->choices, slot, picks[slot]), node);
    }
    trial->is_stale[index] = FALSE;
    trial->costs[first] = NAN;
  }
  if (isnan(trial->costs[first]))
    trial->costs[first] = price_node(trial, index);
}

double
sl_trial_set(SlTrial *trial, const guint *picks)
{
  const SlChoices *choices = trial->choices;
  g_autoptr(SlCovering) covering = NULL;
  double cost = 0;

  g_clear_pointer(&trial->assessment, sl_assessment_free);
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
    cost += trial->costs[slot];
    if (picks[slot + 1] == 0)
      continue;
    if (!covering)
      covering = covering_in_place(trial);
    cost += sl_covering_lay(covering, trial->copy->nodes->pdata[i], NULL);
  }
  return cost;
}

static gboolean
is_waived(const SlCriterion *criterion)
{
  return criterion->verdict == SL_NOT_APPLICABLE ||
         (criterion->type->is_met_by_spds && criterion->subject && criterion->subject->spd);
}

gboolean
sl_trial_fails(const SlTrial *trial, const SlCriterion *criterion)
{
  return isnan(criterion->value) || criterion->verdict == SL_EXCEEDED ||
         (!is_waived(criterion) && criterion->value > trial->target * criterion->limit);
}

/* A loss is that of all the users, so one that they share counts by its mean (K.47 eq. II.1). */
static double
loss_of(const SlNetwork *network, const SlCriterion *criterion)
{
  if (criterion->type->adds_surges)
    return 0;
  if (criterion->subject)
    return MAX(sl_network_users_at(network, criterion->subject), 1) * criterion->value /
           criterion->limit;
  if (criterion->worst_off && !isnan(criterion->mean))
    return criterion->line->users * criterion->mean / criterion->limit;
  return MAX(criterion->line ? criterion->line->users : 0, 1) * criterion->value / criterion->limit;
}

/* @excess and @losses are as in SlTrial, or both NULL. */
static void
add_criterion(const SlTrial *trial, const SlNetwork *network, const SlCriterion *criterion,
              SlPlanScore *score, double *excess, double *losses)
{
  /* A limit counts a little for being missed at all, and a missing value more than any other. */
  const double for_each = 0.01, for_missing = 1e4;
  const double ratio = isnan(criterion->value) ? INFINITY : criterion->value / criterion->limit;
  const SlNode *place = criterion->subject ? criterion->subject : criterion->worst_off;
  if (is_waived(criterion))
    return;

  const double loss = isnan(criterion->value) ? INFINITY : loss_of(network, criterion);
  const double over = sl_trial_fails(trial, criterion)
                          ? for_each + MIN(log(ratio / trial->target), for_missing)
                          : 0;
  score->ratio = MAX(score->ratio, ratio);
  score->loss += loss;
  score->excess += over;
  if (excess && place)
    excess[place->record.index] += over;
  else if (excess && criterion->line)
    excess[trial->copy->nodes->len + criterion->line->index] += over;
  if (losses && criterion->subject)
    losses[criterion->subject->record.index] += loss;
}

static SlPlanScore
score_of(const SlTrial *trial, const SlAssessment *assessment, double cost, double *excess,
         double *losses)
{
  SlPlanScore score = {cost};

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;

    const GArray *criteria = result->method->is_sum ? result->by_line : result->criteria;
    for (guint i = 0; i < criteria->len; i++)
      add_criterion(trial, assessment->network, &g_array_index(criteria, SlCriterion, i), &score,
                    excess, losses);
  }
  score.is_tolerable = score.excess == 0;
  return score;
}

SlPlanScore
sl_trial_score(const SlTrial *trial, const SlAssessment *assessment, double cost)
{
  return score_of(trial, assessment, cost, NULL, NULL);
}

static int
compare(double a, double b)
{
  if (a < b * (1 - 1e-11))
    return -1;
  return b < a * (1 - 1e-11) ? 1 : 0;
}

gboolean
sl_trial_prefers(const SlTrial *trial, const SlPlanScore *a, const SlPlanScore *b)
{
  const gboolean has_budget = !isnan(trial->budget);
  int order = has_budget ? b->is_tolerable - a->is_tolerable : compare(a->excess, b->excess);

  if (order == 0 && has_budget)
    order = compare(a->loss, b->loss);
  if (order == 0)
    order = compare(a->cost, b->cost);
  return order < 0 || (order == 0 && a->n_runs < b->n_runs);
}

gboolean
sl_trial_affords(const SlTrial *trial, double cost)
{
  return !(cost > trial->budget * (1 + 2e-12));
}

/* Each changed section is a run, and each that meets an earlier one of its kind joins two. */
static guint
count_runs(const SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  g_autoptr(GArray) kinds = g_array_new(FALSE, FALSE, sizeof(int));
  guint n_ends = 0, n_joints = 0;

  for (guint i = 0; i < choices->base->nodes->len; i++) {
    const SlJunction at = sl_network_junction(choices->network, choices->base->nodes->pdata[i]);

    g_array_set_size(kinds, 0);
    for (guint j = 0; j < at.n; j++) {
      const guint slot = at.sections[j]->record.index;
      if (trial->picks[slot] == 0)
        continue;

      const int kind = sl_change_kind_of_run(sl_choices_option(choices, slot, trial->picks[slot]));
      guint known = 0;
      while (known < kinds->len && g_array_index(kinds, int, known) != kind)
        known++;
      n_ends++;
      if (known < kinds->len)
        n_joints++;
      else
        g_array_append_vals(kinds, &kind, 1);
    }
  }
  /* A ring has a joint too many. */
  return n_ends / 2 > n_joints ? n_ends / 2 - n_joints : MIN(n_ends, 1);
}

/* Gives what the earths cost. */
static double
add_earths(SlTrial *trial)
{
  double cost = 0;

  if (!sl_changes_add_earths(trial->changes, trial->assessment))
    return 0;
  for (guint i = 0; i < trial->changes->len; i++) {
    const SlChange *change = &g_array_index(trial->changes, SlChange, i);
    if (change->kind != SL_CHANGE_SPD || change->earthing_ohm == 0)
      continue;
    sl_change_apply(change, trial->copy->nodes->pdata[change->element]);
    trial->is_stale[change->element] = TRUE;
    cost += price_node(trial, change->element) -
            trial->costs[trial->choices->node_slots[change->element]];
  }
  sl_assessment_free(trial->assessment);
  trial->assessment = sl_assess_partly(trial->copy, trial->methods, SL_ASSESS_VALUES);
  trial->effort += sl_trial_run_effort(trial);
  return cost;
}

/* A wire that lacks its SPDs cannot be built as it is listed, so it counts as a limit missed. */
static void
check_wires(SlTrial *trial, SlPlanScore *score)
{
  for (guint i = 0; i < trial->copy->sections->len; i++) {
    const SlSection *section = trial->copy->sections->pdata[i];

    if (sl_choices_needs_spds(trial->choices, i, trial->picks[i]) &&
        !sl_network_wire_joins_spds(trial->assessment->network, section)) {
      trial->excess[section->from->record.index] += 1;
      trial->excess[section->to->record.index] += 1;
      *score = (SlPlanScore){score->cost, score->ratio, score->excess + 1e4, INFINITY};
    }
  }
}

SlPlanScore
sl_trial_run(SlTrial *trial, const guint *picks)
{
  const SlChoices *choices = trial->choices;
  const guint n_nodes = trial->copy->nodes->len;
  double cost = sl_trial_set(trial, picks);

  g_clear_pointer(&trial->changes, g_array_unref);
  trial->changes = sl_picks_changes(choices, picks);
  trial->assessment = sl_assess_partly(trial->copy, trial->methods, SL_ASSESS_VALUES);
  trial->effort += sl_trial_run_effort(trial);
  cost += add_earths(trial);
  memset(trial->excess, 0, sizeof(double) * (n_nodes + sl_network_lines(choices->network)->n));
  memset(trial->losses, 0, sizeof(double) * n_nodes);

  SlPlanScore score = score_of(trial, trial->assessment, cost, trial->excess, trial->losses);
  check_wires(trial, &score);
  score.n_runs = count_runs(trial);
  if (!sl_trial_affords(trial, cost))
    return score;
  if (!trial->best.changes || sl_trial_prefers(trial, &score, &trial->best.score) ||
      (!sl_trial_prefers(trial, &trial->best.score, &score) &&
       trial->changes->len < trial->best.changes->len)) {
    g_clear_pointer(&trial->best.changes, g_array_unref);
    trial->best = (SlCandidatePlan){g_array_ref(trial->changes), score};
    memcpy(trial->best_picks, trial->picks, sizeof(guint) * choices->slots->len);
  }
  return score;
}

void
sl_trial_adopt(SlTrial *trial, const guint *picks)
{
  sl_trial_aim(trial, trial->target, trial->budget);
  sl_trial_run(trial, picks);
}

guint
sl_trial_cheapest_spds(const SlTrial *trial, guint node, gboolean is_earthed)
{
  const guint slot = trial->choices->node_slots[node];
  guint cheapest = 0;

  for (guint option = 1; option < sl_choices_slot(trial->choices, slot)->n_options; option++)
    if ((!is_earthed || sl_choices_option(trial->choices, slot, option)->earthing_ohm > 0) &&
        (cheapest == 0 ||
         sl_trial_price(trial, slot, option) < sl_trial_price(trial, slot, cheapest)))
      cheapest = option;
  return cheapest;
}

double *
sl_trial_conversion_prices(const SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  const guint n = choices->base->sections->len;
  double *prices = g_new(double, n + 1);

  for (guint i = 0; i < n; i++) {
    prices[i] = choices->leaders[i] == i ? 0 : INFINITY;
    if (choices->leaders[i] != SL_NO_SLOT)
      prices[choices->leaders[i]] +=
          sl_trial_price(trial, i, sl_choices_slot(choices, i)->n_options - 1);
  }
  return prices;
}
