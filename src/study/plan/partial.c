#include "study/plan/partial.h"

#include "risk/measures.h"

/* A plan in which one section is split: the part has the measure, and the rest a lesser one. */
typedef struct {
  const SlTrial *trial;
  const SlSection *whole;
  SlAlternative *alternative;
  SlSection *part, *rest;
} Split;

static SlPlanScore
score_at(const Split *split, double part_m)
{
  SL_SET(split->part, length_m, SL_VALUE_NUMBER(part_m));
  SL_SET(split->rest, length_m, SL_VALUE_NUMBER(split->whole->length_m - part_m));

  g_autoptr(SlAssessment) assessment =
      sl_assess_partly(split->alternative, split->trial->methods, SL_ASSESS_VALUES);
  g_autoptr(SlBill) bill = sl_bill_new(split->trial->choices->base, assessment->network);
  return sl_trial_score(split->trial, assessment, bill->cost);
}

static gboolean
is_acceptable(const Split *split, double part_m)
{
  const SlPlanScore score = score_at(split, part_m);
  return isnan(split->trial->budget) ? score.is_tolerable
                                     : sl_trial_affords(split->trial, score.cost);
}

/* In whole metres: the shortest part that is enough, or the longest within the budget; or NAN. */
static double
find_length(const Split *split, double least_m, double most_m)
{
  double good = isnan(split->trial->budget) ? most_m : least_m, bad = least_m + most_m - good;

  if (!is_acceptable(split, good))
    return NAN;
  if (is_acceptable(split, bad))
    return bad;
  while (fabs(good - bad) > 1) {
    const double middle = floor((good + bad) / 2);
    *(is_acceptable(split, middle) ? &good : &bad) = middle;
  }
  return good;
}

/* @changes ends with the one for the part. */
static void
try_split(const SlTrial *trial, GArray *changes, double least_m, double most_m,
          SlCandidatePlan *best)
{
  const SlAlternative *base = trial->choices->base;
  SlChange *change = &g_array_index(changes, SlChange, changes->len - 1);
  g_autoptr(SlAlternative) alternative = sl_plan_carry_out(base, changes);
  SlSection *halves[] = {alternative->sections->pdata[change->element],
                         alternative->sections->pdata[base->sections->len]};
  Split split = {trial, base->sections->pdata[change->element], alternative,
                 halves[change->is_at_end], halves[!change->is_at_end]};

  change->length_m = find_length(&split, least_m, most_m);
  if (isnan(change->length_m))
    return;

  SlPlanScore score = score_at(&split, change->length_m);
  score.n_runs = best->score.n_runs + 1;
  if (sl_trial_prefers(trial, &score, &best->score)) {
    g_array_unref(best->changes);
    *best = (SlCandidatePlan){g_array_ref(changes), score};
  }
}

/* Picks do not hold the earths that their SPDs turned out to need. */
static void
keep_earths(GArray *changes, const GArray *model)
{
  for (guint i = 0, j = 0; i < changes->len; i++) {
    SlChange *change = &g_array_index(changes, SlChange, i);
    if (change->kind != SL_CHANGE_SPD)
      continue;
    while (j < model->len && (g_array_index(model, SlChange, j).kind != SL_CHANGE_SPD ||
                              g_array_index(model, SlChange, j).element < change->element))
      j++;
    if (j < model->len && g_array_index(model, SlChange, j).element == change->element)
      change->earthing_ohm = g_array_index(model, SlChange, j).earthing_ohm;
  }
}

static void
try_section(const SlTrial *trial, const guint *picks, guint slot, SlCandidatePlan *best)
{
  const SlChoices *choices = trial->choices;
  const SlSection *section = choices->base->sections->pdata[slot];
  const double shortest_m = ceil(sl_term_protection_length(NULL, section).value);
  g_autofree guint *lesser = sl_picks_copy(choices, picks);
  SlChange part = *sl_choices_option(choices, slot, picks[slot]);

  for (lesser[slot] = 0; lesser[slot] < picks[slot]; lesser[slot]++) {
    const SlChange *rest = sl_choices_option(choices, slot, lesser[slot]);
    const double most_m =
        floor(section->length_m - (lesser[slot] > 0 || section->protection ? shortest_m : 1));
    const gboolean side_matters = section->from->structure || section->to->structure ||
                                  (trial->methods & sl_methods_following_paths());

    if (rest->cable != part.cable || most_m < shortest_m)
      continue;
    for (part.is_at_end = FALSE;
         part.is_at_end <= side_matters && !sl_deadline_has_passed(&trial->deadline);
         part.is_at_end++) {
      g_autoptr(GArray) changes = sl_picks_changes(choices, lesser);
      keep_earths(changes, trial->best.changes);
      part.length_m = shortest_m;
      g_array_append_vals(changes, &part, 1);
      try_split(trial, changes, shortest_m, most_m, best);
    }
  }
}

static gboolean
is_divisible(const SlChoices *choices, guint slot, guint option)
{
  return option > 0 && !sl_choices_is_conversion(choices, slot, option) &&
         !sl_choices_needs_spds(choices, slot, option);
}

static int
compare_by_length(const SlSection *const *a, const SlSection *const *b)
{
  return ((*a)->length_m < (*b)->length_m) - ((*a)->length_m > (*b)->length_m);
}

static void
try_plan(const SlTrial *trial, const guint *picks, SlCandidatePlan *best)
{
  enum { MOST_ALIKE = 4 };
  const SlChoices *choices = trial->choices;
  g_autoptr(GPtrArray) changed = g_ptr_array_new();
  g_autoptr(GHashTable) tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint slot = 0; slot < choices->base->sections->len; slot++)
    if (is_divisible(choices, slot, picks[slot]))
      g_ptr_array_add(changed, choices->base->sections->pdata[slot]);
  /* Of many sections that get the same measure on the same cable, the longest few will do. */
  g_ptr_array_sort(changed, (GCompareFunc)compare_by_length);
  for (guint i = 0; i < changed->len; i++) {
    const SlSection *section = changed->pdata[i];
    char *kind = g_strdup_printf("%u %u %d", picks[section->record.index],
                                 section->cable->record.index, section->installation);
    const guint n_alike = GPOINTER_TO_UINT(g_hash_table_lookup(tried, kind));

    g_hash_table_replace(tried, kind, GUINT_TO_POINTER(n_alike + 1));
    if (n_alike < MOST_ALIKE)
      try_section(trial, picks, section->record.index, best);
  }
}

void
sl_try_parts(const SlTrial *trial, SlCandidatePlan *best)
{
  enum { MOST_TRIED = 40 };
  g_autofree guint *picks = sl_picks_copy(trial->choices, trial->best_picks);

  /* With a budget, a part is what is left of a section that the money does not reach. */
  if (isnan(trial->budget)) {
    try_plan(trial, picks, best);
    return;
  }
  for (guint slot = 0; slot < trial->choices->base->sections->len && slot < MOST_TRIED; slot++) {
    const guint own = picks[slot];

    for (picks[slot]++; picks[slot] < sl_choices_slot(trial->choices, slot)->n_options;
         picks[slot]++)
      if (is_divisible(trial->choices, slot, picks[slot]))
        try_section(trial, picks, slot, best);
    picks[slot] = own;
  }
}
