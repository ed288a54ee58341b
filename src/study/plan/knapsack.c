/* The relaxation settles most groups. Over the rest, nearest to its break first, a dynamic
 * programme keeps the partial solutions that are neither dominated nor cut off by a bound.
 *
 * Sections of one cable in one soil are all the same bargain, which leaves a subset-sum problem in
 * which bounds cut nothing. So the programme runs with a limit on its states, which finds a good
 * solution soon, and three further bounds often prove that one optimal: values come in steps, so
 * do weights, and a least number of groups has to change. Failing that, the limit is raised. */
#include "study/plan/knapsack.h"

#include <math.h>

enum { FIRST_WIDTH = 1 << 9, LAST_WIDTH = 1 << 19, MOST_TRACES = 6000000 };

typedef struct {
  double value, weight;
  guint32 trace;
  guint32 item; /* 1 + the item picked in this stage, or 0 */
} State;

typedef struct {
  guint32 before, item;
} Trace;

typedef struct {
  guint group;
  double up, down; /* the best rates at which it saves weight, and value */
  double gain;     /* the most weight that it can save */
  gboolean is_ordered;
} Stage;

typedef struct {
  const SlKnapsack *problem;
  const SlDeadline *deadline;
  double capacity;
  SlRelaxation relaxed;
  double *penalties; /* by item: what picking it adds to the relaxation's bound */
  guint *group_of;   /* by item */
  SlPacking best;

  double gap;    /* an item with a larger penalty is in no better solution */
  double room;   /* the capacity, less what the live items cannot use */
  double target; /* a solution worth having has at most this value */
  GArray *traces;
} Solver;

static gboolean
is_live(const Solver *solver, guint item)
{
  return solver->penalties[item] <= solver->gap ||
         item == solver->relaxed.picks[solver->group_of[item]];
}

static SlLoad
sum_of(const SlKnapsack *problem, const guint *picks)
{
  long double value = 0, weight = 0;

  for (guint group = 0; group < problem->n_groups; group++) {
    value += problem->items[picks[group]].value;
    weight += problem->items[picks[group]].weight;
  }
  return (SlLoad){(double)value, (double)weight};
}

/* Takes @amount into the greatest common divisor, in ten-thousandths; −1 once there is none. */
static gint64
divide_commonly(gint64 divisor, double amount)
{
  const double scaled = fabs(amount) * 1e4;

  if (divisor < 0 || scaled < 0.5 || scaled > 1e13 ||
      fabs(scaled - round(scaled)) > 1e-13 * scaled + 1e-7)
    return amount == 0 ? divisor : -1;
  for (gint64 other = llround(scaled); other != 0;) {
    const gint64 rest = divisor % other;
    divisor = other;
    other = rest;
  }
  return divisor;
}

/* The largest figure up to @most that differs from @origin by whole steps. */
static double
down_to_step(double most, double origin, gint64 divisor)
{
  const double step = (double)divisor / 1e4, slack = 1e-12 * (fabs(most) + fabs(origin));
  return divisor > 0 ? MIN(origin + floor((most - origin + slack) / step) * step + slack, most)
                     : most;
}

static int
compare_numbers(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* From the cheapest live items, so many groups must change, and no change comes for less than this.
 */
static double
bound_by_count(const Solver *solver)
{
  const SlKnapsack *problem = solver->problem;
  g_autofree double *gains = g_new(double, problem->n_groups + 1),
                    *prices = g_new(double, problem->n_groups + 1);
  double value = 0, excess = -solver->room;
  guint n = 0;

  for (guint group = 0; group < problem->n_groups; group++) {
    const SlLoad *cheapest = NULL, *next = NULL, *lightest = NULL;
    for (guint i = problem->firsts[group]; i < problem->firsts[group + 1]; i++) {
      if (!is_live(solver, i))
        continue;
      lightest = &problem->items[i];
      next = cheapest && !next ? lightest : next;
      cheapest = cheapest ? cheapest : lightest;
    }
    g_assert(cheapest);
    value += cheapest->value;
    excess += cheapest->weight;
    if (next) {
      gains[n] = cheapest->weight - lightest->weight;
      prices[n++] = next->value - cheapest->value;
    }
  }
  qsort(gains, n, sizeof(double), compare_numbers);
  qsort(prices, n, sizeof(double), compare_numbers);
  for (guint i = 0; i < n && excess > 1e-12 * solver->room; i++) {
    excess -= gains[n - 1 - i];
    value += prices[i];
  }
  return value;
}

/* After each better solution: fewer items are live, and the bounds rise. */
static void
tighten(Solver *solver)
{
  const SlKnapsack *problem = solver->problem;
  const SlLoad base = sum_of(problem, solver->relaxed.picks);
  const double wanted = solver->best.value - SL_KNAPSACK_TOLERANCE * fabs(solver->best.value);
  gint64 value_step = 0, weight_step = 0;

  solver->gap = wanted - solver->relaxed.value;
  for (guint i = 0; i < problem->firsts[problem->n_groups]; i++) {
    const SlLoad *own = &problem->items[solver->relaxed.picks[solver->group_of[i]]];
    if (!is_live(solver, i))
      continue;
    value_step = divide_commonly(value_step, problem->items[i].value - own->value);
    weight_step = divide_commonly(weight_step, problem->items[i].weight - own->weight);
  }
  solver->target = down_to_step(wanted, base.value, value_step);
  solver->room = down_to_step(solver->capacity, base.weight, weight_step);

  const double by_rate =
      solver->relaxed.value + solver->relaxed.rate * (solver->capacity - solver->room);
  const double by_count = by_rate > solver->target ? by_rate : bound_by_count(solver);
  solver->best.bound = MAX(by_rate, by_count);
  solver->best.is_optimal = solver->best.bound > solver->target || solver->best.value <= 0;
}

static Stage
make_stage(const Solver *solver, guint group)
{
  const SlKnapsack *problem = solver->problem;
  const guint pick = solver->relaxed.picks[group];
  const SlLoad *own = &problem->items[pick];
  Stage stage = {group, INFINITY, -1};

  for (guint i = problem->firsts[group]; i < problem->firsts[group + 1]; i++) {
    if (i == pick || !is_live(solver, i))
      continue;
    const double saved = own->weight - problem->items[i].weight,
                 rate = (problem->items[i].value - own->value) / saved;
    if (i > pick)
      stage.up = MIN(stage.up, rate);
    else
      stage.down = MAX(stage.down, rate);
    stage.gain = MAX(stage.gain, saved);
  }
  return stage;
}

/* To six digits, so that among equally good options the order is that of the groups, and sizes mix.
 */
static int
compare_rates(float x, float y, const Stage *a, const Stage *b)
{
  return x != y ? (x > y) - (x < y) : (a->group > b->group) - (a->group < b->group);
}

static int
compare_up(const Stage *const *a, const Stage *const *b)
{
  return compare_rates((float)MIN((*a)->up, 1e38), (float)MIN((*b)->up, 1e38), *a, *b);
}

static int
compare_down(const Stage *const *a, const Stage *const *b)
{
  return compare_rates((float)MIN((*b)->down, 1e38), (float)MIN((*a)->down, 1e38), *a, *b);
}

/* The unsettled groups, from either side of the break in turn. Each then holds the best rates and
 * the gain of all from it on, and an empty stage ends the list. */
static GArray *
order_stages(const Solver *solver)
{
  g_autofree Stage *all = g_new(Stage, solver->problem->n_groups + 1);
  g_autoptr(GPtrArray) ups = g_ptr_array_new(), downs = g_ptr_array_new();
  GArray *stages = g_array_new(FALSE, FALSE, sizeof(Stage));

  for (guint group = 0; group < solver->problem->n_groups; group++) {
    all[group] = make_stage(solver, group);
    if (all[group].gain > 0)
      g_ptr_array_add(ups, &all[group]);
    if (all[group].down >= 0)
      g_ptr_array_add(downs, &all[group]);
  }
  g_ptr_array_sort(ups, (GCompareFunc)compare_up);
  g_ptr_array_sort(downs, (GCompareFunc)compare_down);
  for (guint i = 0; i < 2 * MAX(ups->len, downs->len); i++) {
    const GPtrArray *side = i % 2 ? downs : ups;
    Stage *stage = i / 2 < side->len ? side->pdata[i / 2] : NULL;
    if (stage && !stage->is_ordered) {
      stage->is_ordered = TRUE;
      g_array_append_vals(stages, stage, 1);
    }
  }
  g_array_append_vals(stages, &(Stage){0, INFINITY, 0}, 1);
  for (guint i = stages->len - 1; i-- > 0;) {
    Stage *stage = &g_array_index(stages, Stage, i);
    stage->up = MIN(stage->up, stage[1].up);
    stage->down = MAX(stage->down, stage[1].down);
    stage->gain += stage[1].gain;
  }
  return stages;
}

static gboolean
is_promising(const Solver *solver, const State *state, const Stage *rest)
{
  const double excess = state->weight - solver->room;

  if (excess > rest->gain)
    return FALSE;
  return state->value + excess * (excess > 0 ? rest->up : rest->down) <= solver->target;
}

/* Merges @kept with @states moved by @shift. All are in order of rising value and falling weight.
 */
static void
merge(const Solver *solver, GArray *out, const GArray *kept, const GArray *states, State shift,
      const Stage *rest)
{
  const double same_value = 1e-13 * solver->best.value, same_weight = 1e-14 * solver->capacity;
  const State *a = (State *)(gpointer)kept->data, *b = (State *)(gpointer)states->data;
  double lightest = INFINITY;
  guint n = 0;

  g_array_set_size(out, kept->len + states->len);
  State *merged = (State *)(gpointer)out->data;
  for (guint i = 0, j = 0; i < kept->len || j < states->len;) {
    State next;
    if (j == states->len || (i < kept->len && a[i].value <= b[j].value + shift.value)) {
      next = a[i++];
    } else {
      next = (State){b[j].value + shift.value, b[j].weight + shift.weight, b[j].trace, shift.item};
      j++;
    }
    if (next.weight >= lightest - same_weight || !is_promising(solver, &next, rest))
      continue;
    n -= n > 0 && next.value <= merged[n - 1].value + same_value;
    merged[n++] = next;
    lightest = next.weight;
  }
  g_array_set_size(out, n);
}

static guint
first_that_fits(const Solver *solver, const GArray *states)
{
  guint low = 0, high = states->len;

  while (low < high) {
    const guint middle = (low + high) / 2;
    if (g_array_index(states, State, middle).weight <= solver->capacity)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

/* Keeps the states nearest to the capacity, and an even spread of the others. */
static void
thin(const Solver *solver, GArray *states, guint width)
{
  const guint centre = first_that_fits(solver, states), stride = 2 * states->len / width + 1;
  guint n = 0;

  for (guint i = 0; i < states->len; i++)
    if ((i + width / 4 >= centre && i < centre + width / 4) || i % stride == 0 ||
        i + 1 == states->len)
      g_array_index(states, State, n++) = g_array_index(states, State, i);
  g_array_set_size(states, n);
}

static void
record(Solver *solver, GArray *states)
{
  for (guint i = 0; i < states->len; i++) {
    State *state = &g_array_index(states, State, i);
    if (state->item) {
      state->trace =
          g_array_append_vals(solver->traces, &(Trace){state->trace, state->item - 1}, 1)->len;
      state->item = 0;
    }
  }

  const guint fitting = first_that_fits(solver, states);
  if (fitting == states->len || g_array_index(states, State, fitting).value > solver->target)
    return;
  memcpy(solver->best.picks, solver->relaxed.picks, sizeof(guint) * solver->problem->n_groups);
  for (guint32 at = g_array_index(states, State, fitting).trace; at != 0;) {
    const Trace trace = g_array_index(solver->traces, Trace, at - 1);
    solver->best.picks[solver->group_of[trace.item]] = trace.item;
    at = trace.before;
  }
  solver->best.value = sum_of(solver->problem, solver->best.picks).value;
  tighten(solver);
}

static void
swap(GArray **a, GArray **b)
{
  GArray *other = *a;
  *a = *b;
  *b = other;
}

/* Gives whether it looked at everything that could be better. */
static gboolean
search(Solver *solver, guint width)
{
  const SlKnapsack *problem = solver->problem;
  const SlLoad base = sum_of(problem, solver->relaxed.picks);
  g_autoptr(GArray) stages = order_stages(solver);
  g_autoptr(GArray) states = g_array_sized_new(FALSE, FALSE, sizeof(State), 16);
  g_autoptr(GArray) kept = g_array_copy(states), merged = g_array_copy(states);
  gboolean is_complete = TRUE;

  g_array_set_size(solver->traces, 0);
  g_array_append_vals(states, &(State){base.value, base.weight}, 1);
  for (guint at = 0; at + 1 < stages->len && states->len > 0 && !solver->best.is_optimal; at++) {
    const Stage *stage = &g_array_index(stages, Stage, at);
    const guint pick = solver->relaxed.picks[stage->group];

    g_array_set_size(kept, 0);
    for (guint i = problem->firsts[stage->group]; i < problem->firsts[stage->group + 1]; i++) {
      const State shift = {problem->items[i].value - problem->items[pick].value,
                           problem->items[i].weight - problem->items[pick].weight, 0,
                           i == pick ? 0 : i + 1};
      if (!is_live(solver, i))
        continue;
      if (solver->traces->len > MOST_TRACES ||
          (width > FIRST_WIDTH && sl_deadline_has_passed(solver->deadline)))
        return FALSE;
      merge(solver, merged, kept, states, shift, stage + 1);
      swap(&kept, &merged);
      is_complete &= kept->len <= width;
      if (kept->len > width)
        thin(solver, kept, width);
    }
    swap(&states, &kept);
    record(solver, states);
  }
  return is_complete;
}

static void
price_items(Solver *solver)
{
  const SlKnapsack *problem = solver->problem;

  for (guint group = 0; group < problem->n_groups; group++) {
    double least = INFINITY;
    for (guint i = problem->firsts[group]; i < problem->firsts[group + 1]; i++) {
      solver->group_of[i] = group;
      solver->penalties[i] =
          problem->items[i].value + solver->relaxed.rate * problem->items[i].weight;
      least = MIN(least, solver->penalties[i]);
    }
    for (guint i = problem->firsts[group]; i < problem->firsts[group + 1]; i++)
      solver->penalties[i] -= least;
  }
}

SlPacking
sl_knapsack_solve(const SlKnapsack *problem, double capacity, const SlDeadline *deadline)
{
  const SlRelaxation relaxed = sl_knapsack_relax(problem, capacity);
  SlPacking best = {g_memdup2(relaxed.picks, sizeof(guint) * (problem->n_groups + 1)),
                    .fits = isfinite(relaxed.value), .is_optimal = TRUE, .rate = relaxed.rate};
  G_GNUC_UNUSED g_autofree guint *relaxed_picks = relaxed.picks;

  if (relaxed.split_group != G_MAXUINT)
    best.picks[relaxed.split_group] = relaxed.lighter_item;
  best.bound = best.value = sum_of(problem, best.picks).value;
  if (relaxed.split_group == G_MAXUINT)
    return best;

  g_autofree double *penalties = g_new0(double, problem->firsts[problem->n_groups]);
  g_autofree guint *group_of = g_new0(guint, problem->firsts[problem->n_groups]);
  g_autoptr(GArray) traces = g_array_new(FALSE, FALSE, sizeof(Trace));
  Solver solver = {problem,   deadline, capacity, relaxed,
                   penalties, group_of, best,     .traces = traces};

  price_items(&solver);
  tighten(&solver);
  for (guint width = FIRST_WIDTH; width <= LAST_WIDTH && !solver.best.is_optimal &&
                                  !sl_progress_is_cancelled(deadline->progress);
       width *= 4)
    if (search(&solver, width))
      solver.best.is_optimal = TRUE;
  solver.best.bound = solver.best.is_optimal ? solver.best.value : MAX(solver.best.bound, 0);
  return solver.best;
}
