#include "study/plan/sum.h"

/* The engine adds in another order, so a plan right at the limit could round to just above it. A
 * budget is the user's own round figure, and may be spent to the last cent. */
#define RISK_MARGIN (1 - 1e-12)
#define BUDGET_MARGIN (1 + 1e-12)

/* With a budget, cost is the weight and risk the value, so each group's order is turned round. */
typedef struct {
  SlKnapsack problem;
  double capacity;
  SlLoad *turned;
} Posed;

static guint
own_item(const Posed *posed, guint group, guint item)
{
  return posed->turned ? posed->problem.firsts[group] + posed->problem.firsts[group + 1] - 1 - item
                       : item;
}

static Posed
pose(const SlGroups *groups, double limit, gboolean is_budget)
{
  Posed posed = {sl_groups_knapsack(groups), limit * (is_budget ? BUDGET_MARGIN : RISK_MARGIN),
                 is_budget ? g_new0(SlLoad, groups->items->len + 1) : NULL};

  for (guint group = 0; is_budget && group < posed.problem.n_groups; group++)
    for (guint i = posed.problem.firsts[group]; i < posed.problem.firsts[group + 1]; i++)
      posed.turned[own_item(&posed, group, i)] =
          (SlLoad){posed.problem.items[i].weight, posed.problem.items[i].value};
  if (is_budget)
    posed.problem.items = posed.turned;
  return posed;
}

/* Frees @items and what @posed holds. */
static guint *
picks_of(const SlChoices *choices, const SlGroups *groups, const Posed *posed, guint *items)
{
  guint *picks = sl_picks_new(choices);

  for (guint group = 0; group < posed->problem.n_groups; group++)
    sl_groups_take(groups, own_item(posed, group, items[group]), picks);
  g_free(items);
  g_free(posed->turned);
  return picks;
}

SlSumPlan
sl_sum_plan(const SlChoices *choices, const SlGroups *groups, double limit, gboolean is_budget,
            const SlDeadline *deadline)
{
  const Posed posed = pose(groups, limit, is_budget);
  const SlPacking packing = sl_knapsack_solve(&posed.problem, posed.capacity, deadline);
  SlSumPlan plan = {NULL, packing.fits ? packing.bound : INFINITY, packing.is_optimal,
                    .rate = is_budget && packing.rate > 0 ? 1 / packing.rate : packing.rate};

  for (guint group = 0; group < posed.problem.n_groups; group++)
    plan.risk +=
        g_array_index(groups->items, SlLoad, own_item(&posed, group, packing.picks[group])).weight;
  plan.picks = picks_of(choices, groups, &posed, packing.picks);
  return plan;
}

guint *
sl_sum_greedy_picks(const SlChoices *choices, const SlGroups *groups, double limit,
                    gboolean is_budget)
{
  const Posed posed = pose(groups, limit, is_budget);
  const SlRelaxation relaxed = sl_knapsack_relax(&posed.problem, posed.capacity);

  if (!is_budget && relaxed.split_group != G_MAXUINT)
    relaxed.picks[relaxed.split_group] = relaxed.lighter_item;
  return picks_of(choices, groups, &posed, relaxed.picks);
}

double
sl_sum_relaxed_bound(const SlGroups *groups, double limit, gboolean is_budget)
{
  const Posed posed = pose(groups, limit, is_budget);
  const SlRelaxation relaxed = sl_knapsack_relax(&posed.problem, posed.capacity);

  g_free(relaxed.picks);
  g_free(posed.turned);
  return MAX(relaxed.value, 0);
}
