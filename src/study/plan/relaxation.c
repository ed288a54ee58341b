/* The knapsack's linear relaxation: climb each group's convex hull, first where the most risk goes
 * for the money. */
#include "study/plan/knapsack.h"

#include <math.h>

typedef struct {
  gint64 rank; /* the rate, with rounding noise taken off so that equal rates tie */
  double rate, value;
  guint group, to;
} Step;

static double
rate_between(const SlLoad *from, const SlLoad *to)
{
  return (to->value - from->value) / (from->weight - to->weight);
}

/* Of equally good options the small come first, which leaves the least over at the break. */
static int
compare_steps(const void *left, const void *right)
{
  const Step *a = left, *b = right;

  if (a->rank != b->rank)
    return a->rank < b->rank ? -1 : 1;
  if (a->value != b->value)
    return a->value < b->value ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

guint
sl_knapsack_hull(const SlKnapsack *problem, guint group, SlHullStep *steps)
{
  const SlLoad *items = problem->items;
  const guint first = problem->firsts[group];
  guint n = 0;

  for (guint to = first + 1; to < problem->firsts[group + 1]; to++) {
    while (n > 0 && rate_between(&items[steps[n - 1].to], &items[to]) <= steps[n - 1].rate)
      n--;

    const SlLoad *from = &items[n > 0 ? steps[n - 1].to : first];
    steps[n++] = (SlHullStep){rate_between(from, &items[to]), items[to].value - from->value,
                              from->weight - items[to].weight, group, to};
  }
  return n;
}

static guint
list_steps(const SlKnapsack *problem, Step *steps)
{
  g_autofree SlHullStep *hulls = g_new(SlHullStep, problem->firsts[problem->n_groups] + 1);
  guint n = 0;

  for (guint group = 0; group < problem->n_groups; group++)
    n += sl_knapsack_hull(problem, group, hulls + n);
  for (guint i = 0; i < n; i++)
    steps[i] = (Step){llround(log(CLAMP(hulls[i].rate, 1e-300, 1e300)) * 1e10), hulls[i].rate,
                      hulls[i].value, hulls[i].group, hulls[i].to};
  qsort(steps, n, sizeof(Step), compare_steps);
  return n;
}

SlRelaxation
sl_knapsack_relax(const SlKnapsack *problem, double capacity)
{
  const SlLoad *items = problem->items;
  g_autofree Step *steps = g_new0(Step, problem->firsts[problem->n_groups] + 1);
  const guint n_steps = list_steps(problem, steps);
  SlRelaxation relaxed = {g_new0(guint, problem->n_groups + 1), G_MAXUINT, G_MAXUINT};
  long double weight = 0; /* a running difference of large sums would drown a small capacity */

  for (guint group = 0; group < problem->n_groups; group++) {
    relaxed.picks[group] = problem->firsts[group];
    weight += items[relaxed.picks[group]].weight;
  }
  for (guint i = 0; i < n_steps && weight > capacity; i++) {
    guint *pick = &relaxed.picks[steps[i].group];
    if (steps[i].to <= *pick)
      continue;
    weight -= (long double)items[*pick].weight - items[steps[i].to].weight;
    if (weight > capacity) {
      *pick = steps[i].to;
      continue;
    }
    relaxed.split_group = steps[i].group;
    relaxed.lighter_item = steps[i].to;
    relaxed.rate = steps[i].rate;
  }

  /* The Lagrangian is a bound at any rate, whatever rounding did to the order above. */
  relaxed.value = weight > capacity ? INFINITY : -relaxed.rate * capacity;
  for (guint group = 0; group < problem->n_groups; group++) {
    double least = INFINITY;
    for (guint i = problem->firsts[group]; i < problem->firsts[group + 1]; i++)
      least = MIN(least, items[i].value + relaxed.rate * items[i].weight);
    relaxed.value += least;
  }
  return relaxed;
}
