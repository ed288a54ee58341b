#include "study/plan/ranking.h"

#include "model/describe.h"
#include "model/names.h"
#include "risk/summary.h"
#include "study/plan/trial.h"

/* A measure removes little more than its element's share, so only the largest shares are tried. */
enum { MOST_ELEMENTS = 16, MOST_RANKED = 24 };

static void
clear_ranked(SlRanked *ranked)
{
  g_array_unref(ranked->changes);
  g_free(ranked->place);
  g_free(ranked->label);
}

static int
compare_ranked(const SlRanked *a, const SlRanked *b)
{
  return (a->removed < b->removed) - (a->removed > b->removed);
}

static GHashTable *
find_candidates(const SlResult *result, const SlCriterion *worst)
{
  g_autoptr(SlBreakdown) breakdown =
      sl_result_explain(result, worst, SL_DETAIL_CONTRIBUTIONS, NULL);
  g_autoptr(GArray) shares = sl_breakdown_shares(breakdown, SL_BY_ELEMENT, result->network);
  GHashTable *elements = g_hash_table_new(NULL, NULL);

  g_hash_table_add(elements, (SlNode *)worst->subject);
  for (guint i = 0; i < MIN(shares->len, MOST_ELEMENTS); i++) {
    SlRecord *element = sl_element_of(g_array_index(shares, SlShare, i).record);
    const SlJunction at = element->kind == SL_KIND_NODE
                              ? sl_network_junction(result->network, (SlNode *)element)
                              : (SlJunction){0};
    g_hash_table_add(elements, element);
    for (guint j = 0; j < MIN(at.n, MOST_ELEMENTS); j++)
      g_hash_table_add(elements, (SlSection *)at.sections[j]);
  }
  return elements;
}

static void
name_measure(SlRanked *ranked, const SlTrial *trial, const SlRecord *original)
{
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(SlItem));
  GString *label = g_string_new(NULL);

  if (original->kind == SL_KIND_NODE) {
    const SlNode *node = trial->copy->nodes->pdata[original->index];
    sl_price_node((const SlNode *)original, node, sl_network_junction(trial->network, node), items);
    if (g_array_index(ranked->changes, SlChange, 0).kind == SL_CHANGE_ENTRANCE) {
      const SlEntrance *entrance = node->structure->entrance_protection;
      g_array_append_vals(items,
                          &(SlItem){&sl_entrance_works[entrance->measure], original,
                                    .wires = g_array_index(ranked->changes, SlChange, 0).wires},
                          1);
    }
  } else {
    sl_price_section((const SlSection *)original, trial->copy->sections->pdata[original->index],
                     items);
  }
  for (guint i = 0; i < items->len; i++) {
    const SlItem *item = &g_array_index(items, SlItem, i);
    g_autofree char *own = sl_item_label(item);
    g_autofree char *part =
        item->place->kind == SL_KIND_SERVICE || item->place->kind == SL_KIND_ZONE
            ? sl_describe_name(NULL, item->place)
            : NULL;
    g_string_append(label, own);
    if (part)
      g_string_append_printf(label, " (%s)", part);
  }
  ranked->label = g_string_free(label, FALSE);
  ranked->place = ranked->changes->len > 1
                      ? sl_describe_line(trial->choices->network,
                                         sl_network_line_of(trial->choices->network, original))
                      : sl_describe_title(trial->choices->network, original);
}

static gboolean
is_single(const SlChange *change)
{
  return change->kind != SL_CHANGE_SECTION ||
         (change->cable != SL_KEEP) + change->buries + (change->measure != SL_KEEP) == 1;
}

/* @values is an assessment without the worst case, which only what passes needs. */
static SlVerdict
verdict_at_worst(const SlAssessment *values)
{
  if (values->verdict > SL_TOLERABLE)
    return SL_EXCEEDED;

  g_autoptr(SlAssessment) whole = sl_assess_partly(sl_network_alternative(values->network),
                                                   values->methods, SL_ASSESS_WORST_CASE);
  return MAX(whole->verdict, SL_TOLERABLE);
}

GArray *
sl_rank_measures(const SlAlternative *base, SlMethodSet methods, const SlDeadline *deadline)
{
  g_autoptr(SlChoices) choices = sl_choices_new(base, methods, FALSE);
  g_autoptr(SlTrial) trial = sl_trial_new(choices, methods, *deadline);
  g_autoptr(SlAssessment) before = sl_assess_partly(base, methods, SL_ASSESS_VALUES);
  const SlResult *result = NULL;
  const SlCriterion *worst = sl_assessment_worst(before, &result);
  g_autoptr(GHashTable) candidates = find_candidates(result, worst);
  g_autofree guint *picks = sl_picks_new(choices);
  GArray *ranking = g_array_new(FALSE, FALSE, sizeof(SlRanked));

  for (guint i = 0; i < base->sections->len; i++)
    if (choices->leaders[i] != SL_NO_SLOT &&
        g_hash_table_contains(candidates, base->sections->pdata[i]))
      g_hash_table_add(candidates, base->sections->pdata[choices->leaders[i]]);
  g_array_set_clear_func(ranking, (GDestroyNotify)clear_ranked);
  for (guint slot = 0; slot < choices->slots->len; slot++) {
    const SlSlot *own = sl_choices_slot(choices, slot);
    for (picks[slot] = 1;
         picks[slot] < own->n_options && g_hash_table_contains(candidates, own->element);
         picks[slot]++) {
      if (!is_single(sl_choices_option(choices, slot, picks[slot])) ||
          sl_deadline_has_passed(deadline))
        continue;
      sl_trial_set(trial, picks);

      g_autoptr(SlAssessment) after = sl_assess_partly(trial->copy, methods, SL_ASSESS_VALUES);
      const SlNode *subject =
          worst->subject ? trial->copy->nodes->pdata[worst->subject->record.index] : NULL;
      const SlCriterion *left =
          sl_result_find(after->results[sl_method_id(result->method)], worst->type, subject);
      SlRanked ranked = {.value = left ? left->value : 0, .verdict = verdict_at_worst(after)};
      ranked.removed = worst->value - ranked.value;
      if (!(ranked.removed > 1e-9 * worst->value) &&
          !(after->verdict <= SL_TOLERABLE && before->verdict == SL_EXCEEDED))
        continue;
      ranked.changes = sl_picks_changes(choices, picks);
      name_measure(&ranked, trial, own->element);
      g_array_append_vals(ranking, &ranked, 1);
    }
    picks[slot] = 0;
  }
  g_array_sort(ranking, (GCompareFunc)compare_ranked);
  g_array_set_size(ranking, MIN(ranking->len, MOST_RANKED));
  return ranking;
}
