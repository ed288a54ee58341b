#include "study/plan/search.h"

#include "study/probe.h"

/* Trying everything is given up after this many elements have been assessed. */
enum { MOST_EXHAUSTIVE_WORK = 1500000, MOST_EXHAUSTIVE_SLOTS = 64 };

/* Sections assessed, for each second of the time limit. That is about a tenth of it. */
enum { EFFORT_FOR_A_SECOND = 8000 };

static gboolean
is_late(const SlTrial *trial)
{
  return sl_deadline_has_passed(&trial->deadline);
}

static guint
count_options(const SlTrial *trial, guint slot)
{
  return sl_choices_slot(trial->choices, slot)->n_options;
}

static gboolean
is_no_worse(const SlPlanScore *score, const SlPlanScore *than)
{
  return score->excess <= than->excess * (1 + 1e-11);
}

/* Drops all of these slots' picks if the plan is none the worse, and else tries each half. */
static void
drop_picks(SlTrial *trial, guint *picks, const guint *slots, guint n, SlPlanScore *now)
{
  if (n == 0 || is_late(trial))
    return;

  g_autofree guint *without = sl_picks_copy(trial->choices, picks);
  for (guint i = 0; i < n; i++)
    without[slots[i]] = 0;

  const SlPlanScore score = sl_trial_run(trial, without);
  if (is_no_worse(&score, now)) {
    *now = score;
    memcpy(picks, without, sizeof(guint) * trial->choices->slots->len);
  } else if (n > 1) {
    drop_picks(trial, picks, slots, n / 2, now);
    drop_picks(trial, picks, slots + n / 2, n - n / 2, now);
  }
}

static int
compare_by_cost(const guint *a, const guint *b, const double *costs)
{
  return (costs[*a] < costs[*b]) - (costs[*a] > costs[*b]);
}

/* Makes the plan cheaper wherever that leaves it none the worse, the dearest measures first. */
static void
trim(SlTrial *trial, guint *picks)
{
  g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(guint));
  SlPlanScore now = sl_trial_run(trial, picks);

  for (guint slot = 0; slot < trial->choices->slots->len; slot++)
    g_array_append_vals(slots, &slot, picks[slot] > 0);
  g_array_sort_with_data(slots, (GCompareDataFunc)compare_by_cost, trial->costs);
  drop_picks(trial, picks, (const guint *)(gconstpointer)slots->data, slots->len, &now);
  for (guint i = 0; i < slots->len; i++) {
    const guint slot = g_array_index(slots, guint, i);
    for (guint option = 1;
         picks[slot] > 0 && option < count_options(trial, slot) && !is_late(trial); option++) {
      const guint kept = picks[slot];
      picks[slot] = option;
      const SlPlanScore score = sl_trial_set(trial, picks) < now.cost
                                    ? sl_trial_run(trial, picks)
                                    : (SlPlanScore){.excess = INFINITY};
      if (is_no_worse(&score, &now))
        now = score;
      else
        picks[slot] = kept;
    }
  }
}

void
sl_search_trim_best(SlTrial *trial)
{
  g_autofree guint *picks = sl_picks_copy(trial->choices, trial->best.picks);
  trim(trial, picks);
}

typedef struct {
  guint slot, option;
  guint age;    /* of the plan against which it was last weighed */
  double merit; /* score gained for each unit of cost; 0 if none */
  SlPlanScore score;
} Move;

static void
weigh(SlTrial *trial, guint *picks, const SlPlanScore *now, Move *move)
{
  const guint kept = picks[move->slot];

  picks[move->slot] = move->option;
  move->merit = 0;
  if (kept != move->option && sl_trial_affords(trial, sl_trial_set(trial, picks))) {
    move->score = sl_trial_run(trial, picks);
    if (!is_no_worse(now, &move->score))
      move->merit = (now->excess - move->score.excess) / MAX(move->score.cost - now->cost, 1e-9);
  }
  picks[move->slot] = kept;
}

/* Takes the move that gains most for its cost, again and again. A move is weighed anew only when it
 * seems the best, since moves seldom improve as others are taken. Gives whether it took any. */
static gboolean
take_best_moves(SlTrial *trial, guint *picks, guint barred_slot)
{
  g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(Move));
  SlPlanScore now = sl_trial_run(trial, picks);
  guint age = 0;

  for (guint slot = 0; slot < trial->choices->slots->len && now.excess > 0; slot++) {
    for (guint option = 1;
         slot != barred_slot && option < count_options(trial, slot) && !is_late(trial); option++) {
      Move move = {slot, option};
      weigh(trial, picks, &now, &move);
      g_array_append_vals(moves, &move, move.merit > 0);
    }
  }
  while (now.excess > 0 && moves->len > 0 && !is_late(trial)) {
    guint top = 0;
    for (guint i = 1; i < moves->len; i++)
      top = g_array_index(moves, Move, i).merit > g_array_index(moves, Move, top).merit ? i : top;

    Move *move = &g_array_index(moves, Move, top);
    if (move->age == age) {
      picks[move->slot] = move->option;
      now = move->score;
      move->merit = 0;
      age++;
    } else {
      weigh(trial, picks, &now, move);
      move->age = age;
    }
    if (move->merit == 0)
      g_array_remove_index_fast(moves, top);
  }
  return age > 0 && now.excess > 0;
}

/* Where several points are as bad as each other, SPDs at one of them gain nothing. */
static gboolean
fit_marked_spds(SlTrial *trial, guint *picks, guint barred_slot)
{
  g_autofree guint *fitted = sl_picks_copy(trial->choices, picks);
  gboolean has_fitted = FALSE;

  sl_trial_set(trial, picks);
  g_autoptr(SlAssessment) assessment =
      sl_assess_partly(trial->copy, trial->methods, SL_ASSESS_VALUES);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    g_autoptr(GPtrArray) marks =
        assessment->results[id] ? sl_result_spd_marks(assessment->results[id]) : NULL;
    for (guint i = 0; marks && i < marks->len; i++) {
      const guint slot = trial->choices->node_slots[((const SlRecord *)marks->pdata[i])->index];
      if (fitted[slot] == 0 && slot != barred_slot && count_options(trial, slot) > 1)
        fitted[slot] = has_fitted = 1;
    }
  }
  if (!has_fitted || !sl_trial_affords(trial, sl_trial_set(trial, fitted)))
    return FALSE;
  memcpy(picks, fitted, sizeof(guint) * trial->choices->slots->len);
  return TRUE;
}

static void
climb(SlTrial *trial, guint *picks, guint barred_slot)
{
  while (!is_late(trial) &&
         (take_best_moves(trial, picks, barred_slot) || fit_marked_spds(trial, picks, barred_slot)))
    continue;
  trim(trial, picks);
}

/* By direct flashes, which is a fair guide for the other methods too. */
static guint
safest_option(const SlTrial *trial, SlProbe *probe, guint slot)
{
  const SlSection *section = (const SlSection *)sl_choices_slot(trial->choices, slot)->element;
  double least = INFINITY;
  guint safest = 0;

  sl_probe_load(probe, section, FALSE);
  for (guint option = 0; option < count_options(trial, slot); option++) {
    sl_change_restore(&probe->section->record, &section->record);
    sl_change_apply(sl_choices_option(trial->choices, slot, option), &probe->section->record);
    const double risk = sl_probe_terms(probe, sl_method_summing(section->cable), NULL).section;
    if (risk < least) {
      least = risk;
      safest = option;
    }
  }
  return safest;
}

/* Starts from too much and trims it. On a large network this is what gives an answer in time. */
static void
descend(SlTrial *trial, const guint *seed)
{
  const SlChoices *choices = trial->choices;
  g_autoptr(SlProbe) probe = sl_probe_new(sl_project_of(&choices->base->record));
  g_autofree guint *picks = seed ? sl_picks_copy(choices, seed) : sl_picks_new(choices);

  for (guint slot = choices->base->sections->len; slot < choices->slots->len; slot++)
    picks[slot] = count_options(trial, slot) - 1;
  if (!sl_trial_run(trial, picks).is_tolerable)
    for (guint slot = 0; slot < choices->base->sections->len; slot++)
      picks[slot] = safest_option(trial, probe, slot);
  trim(trial, picks);
}

/* Does without each measure of the best plan in turn, and makes up for it otherwise. It gives up
 * after so much effort without a gain, and not by the clock, so that one project has one plan. */
static void
exchange(SlTrial *trial)
{
  const double patience =
      EFFORT_FOR_A_SECOND * sl_project_of(&trial->choices->base->record)->study->time_limit_s;
  guint64 last_gain = trial->effort;

  for (gboolean has_gained = TRUE; has_gained;) {
    has_gained = FALSE;
    for (guint slot = 0; slot < trial->choices->slots->len &&
                         (double)(trial->effort - last_gain) < patience && !is_late(trial);
         slot++) {
      if (trial->best.picks[slot] == 0)
        continue;

      const SlPlanScore before = trial->best.score;
      g_autofree guint *picks = sl_picks_copy(trial->choices, trial->best.picks);
      picks[slot] = 0;
      climb(trial, picks, slot);
      if (sl_plan_score_beats(&trial->best.score, &before)) {
        has_gained = TRUE;
        last_gain = trial->effort;
      }
    }
  }
}

/* Sections come before nodes, so a further pick never lowers the cost. */
static gboolean
try_all(SlTrial *trial, guint *picks, guint first, gint64 *work_left)
{
  for (guint slot = first; slot < trial->choices->slots->len; slot++) {
    for (picks[slot] = count_options(trial, slot) - 1; picks[slot] > 0; picks[slot]--) {
      if (sl_picks_option(trial->choices, picks, slot) != picks[slot] ||
          (sl_choices_is_conversion(trial->choices, slot, picks[slot]) &&
           trial->choices->leaders[slot] != slot))
        continue;

      const double cost = sl_trial_set(trial, picks);
      *work_left -= 4 + trial->choices->base->sections->len;
      if (*work_left < 0 || is_late(trial))
        return FALSE;
      if (!sl_trial_affords(trial, cost) ||
          (trial->best.score.excess == 0 && cost > trial->best.score.cost * (1 + 1e-12)))
        continue;
      if (sl_trial_run(trial, picks).excess > 0 && !try_all(trial, picks, slot + 1, work_left))
        return FALSE;
    }
  }
  return TRUE;
}

gboolean
sl_search(SlTrial *trial, const guint *seed)
{
  g_autofree guint *picks = sl_picks_new(trial->choices);
  gint64 work_left = MOST_EXHAUSTIVE_WORK;
  guint n_open = 0;

  descend(trial, seed);
  if (seed) {
    g_autofree guint *seeded = sl_picks_copy(trial->choices, seed);
    climb(trial, seeded, SL_NO_SLOT);
  }
  climb(trial, picks, SL_NO_SLOT);
  exchange(trial);

  for (guint slot = 0; slot < trial->choices->slots->len; slot++) {
    n_open += count_options(trial, slot) > 1;
    picks[slot] = 0;
  }
  return n_open <= MOST_EXHAUSTIVE_SLOTS && try_all(trial, picks, 0, &work_left) &&
         !sl_choices_are_open_ended(trial->choices);
}
