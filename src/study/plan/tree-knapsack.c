/* A dynamic programme over convex functions. For each branch, from the leaves up, it finds the
 * least value of the branch and all below it as a function of the capacity that is left to them.
 * Branches side by side add their functions, and groups in series merge their slopes. The way down
 * then rounds each branch's one fractional group, and hands what is left of the capacity on. */
#include "study/plan/tree-knapsack.h"

typedef struct {
  double rate, length; /* the value that each unit of weight saved costs, and how much is saved */
} Piece;

/* Convex and piecewise linear. It is @value from @weight up, and rises by its pieces below that. */
typedef struct {
  double value, weight;
  GArray *pieces;
} Function;

typedef struct {
  SlHullStep hull;
  double begins_at; /* the capacity below which the relaxation takes this step */
  double next_rate; /* at which the branches below could save the weight in its place */
} Step;

typedef struct {
  Function function;
  guint first_step, n_steps;
  double least_below; /* the capacity that the branch's end and the branches below it need */
  double left;        /* for them */
  gboolean has_children;
} Node;

static void
append_piece(GArray *pieces, Piece piece)
{
  Piece *last = pieces->len ? &g_array_index(pieces, Piece, pieces->len - 1) : NULL;

  if (last && last->rate == piece.rate)
    last->length += piece.length;
  else if (piece.length > 0)
    g_array_append_vals(pieces, &piece, 1);
}

static void
add_function(Function *sum, const Function *other)
{
  const Function *const both[] = {sum, other};
  GArray *pieces =
      g_array_sized_new(FALSE, FALSE, sizeof(Piece), sum->pieces->len + other->pieces->len);
  double ends[] = {sum->weight, other->weight}, rates[] = {0, 0};
  double at = MAX(ends[0], ends[1]);
  guint next[] = {0, 0};

  for (;;) {
    const int side = ends[1] > ends[0] ? 1 : 0;

    append_piece(pieces, (Piece){rates[0] + rates[1], at - ends[side]});
    at = ends[side];
    if (next[side] == both[side]->pieces->len)
      break;

    const Piece *piece = &g_array_index(both[side]->pieces, Piece, next[side]++);
    rates[side] = piece->rate;
    ends[side] -= piece->length;
  }
  g_array_unref(sum->pieces);
  *sum = (Function){sum->value + other->value, MAX(sum->weight, other->weight), pieces};
}

static int
compare_steps(const void *left, const void *right)
{
  const SlHullStep *a = &((const Step *)left)->hull, *b = &((const Step *)right)->hull;

  if (a->rate != b->rate)
    return a->rate < b->rate ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

static guint
list_steps(const SlKnapsack *groups, const SlBranch *branch, SlPackingMode mode, Step *steps)
{
  const guint end = branch->first_group + branch->n_groups;
  g_autofree SlHullStep *hulls =
      g_new(SlHullStep, groups->firsts[end] - groups->firsts[branch->first_group] + 1);
  guint n = 0;

  for (guint group = branch->first_group; group < end; group++)
    n += sl_knapsack_hull(groups, group, hulls + n);
  for (guint i = 0; i < n; i++) {
    steps[i] = (Step){hulls[i]};
    if (mode == SL_PACK_IN_ORDER)
      steps[i].hull.rate = exp(round(100 * log(hulls[i].rate)) / 100);
  }
  qsort(steps, n, sizeof *steps, compare_steps);
  return n;
}

static void
put_in_series(Node *node, const SlKnapsack *groups, const SlBranch *branch, Step *steps)
{
  Function *function = &node->function;
  g_autoptr(GArray) below = function->pieces;
  guint next = 0;

  node->least_below = function->weight;
  for (guint i = 0; i < below->len; i++)
    node->least_below -= g_array_index(below, Piece, i).length;
  for (guint group = branch->first_group; group < branch->first_group + branch->n_groups; group++) {
    function->value += groups->items[groups->firsts[group]].value;
    function->weight += groups->items[groups->firsts[group]].weight;
  }
  function->pieces = g_array_sized_new(FALSE, FALSE, sizeof(Piece), below->len + node->n_steps);

  long double at = function->weight;
  for (Step *step = steps; step < steps + node->n_steps; step++) {
    for (; next < below->len && g_array_index(below, Piece, next).rate < step->hull.rate; next++) {
      append_piece(function->pieces, g_array_index(below, Piece, next));
      at -= g_array_index(below, Piece, next).length;
    }
    step->begins_at = (double)at;
    step->next_rate = next < below->len ? g_array_index(below, Piece, next).rate : INFINITY;
    append_piece(function->pieces, (Piece){step->hull.rate, step->hull.saved});
    at -= step->hull.saved;
  }
  if (next < below->len)
    g_array_append_vals(function->pieces, &g_array_index(below, Piece, next), below->len - next);
}

static double
value_at(const Function *function, double capacity)
{
  long double excess = function->weight - capacity, value = function->value;

  for (guint i = 0; i < function->pieces->len && excess > 0; i++) {
    const Piece *piece = &g_array_index(function->pieces, Piece, i);
    value += piece->rate * MIN(piece->length, excess);
    excess -= piece->length;
  }
  return excess > 1e-12 * function->weight ? INFINITY : (double)value;
}

static void
round_branch(Node *node, const SlKnapsack *groups, const SlBranch *branch, const Step *steps,
             double capacity, guint *picks)
{
  node->left = capacity;
  for (guint group = branch->first_group; group < branch->first_group + branch->n_groups; group++) {
    picks[group] = groups->firsts[group];
    node->left -= groups->items[picks[group]].weight;
  }
  for (const Step *step = steps; step < steps + node->n_steps; step++) {
    const double needed = step->begins_at - capacity;
    const gboolean is_left_to_others =
        needed * step->next_rate < step->hull.saved * step->hull.rate / 2 &&
        node->left >= node->least_below;

    if (needed <= 0 || is_left_to_others)
      break;
    picks[step->hull.group] = step->hull.to;
    node->left += step->hull.saved;
  }
}

/* Gives the bound. */
static double
pack_exactly(const SlKnapsack *groups, const SlBranch *branch, double capacity,
             const SlDeadline *deadline, guint *picks)
{
  const guint origin = groups->firsts[branch->first_group];
  g_autofree guint *firsts = g_new(guint, branch->n_groups + 1);

  for (guint i = 0; i <= branch->n_groups; i++)
    firsts[i] = groups->firsts[branch->first_group + i] - origin;

  const SlPacking packing =
      sl_knapsack_solve(&(SlKnapsack){groups->items + origin, firsts, branch->n_groups},
                        capacity - branch->end_weight, deadline);
  for (guint i = 0; i < branch->n_groups; i++)
    picks[branch->first_group + i] = origin + packing.picks[i];
  g_free(packing.picks);
  return packing.fits ? packing.bound : INFINITY;
}

SlPacking
sl_tree_knapsack_solve(const SlKnapsack *groups, const GArray *branches, double capacity,
                       SlPackingMode mode, const SlDeadline *deadline)
{
  const SlBranch *all = (SlBranch *)(gpointer)branches->data;
  g_autofree Node *nodes = g_new0(Node, branches->len + 1);
  g_autofree Step *steps = g_new(Step, groups->firsts[groups->n_groups] + 1);
  SlPacking packing = {g_new0(guint, groups->n_groups + 1)};
  guint n_steps = 0;
  gboolean has_forks = FALSE;

  for (guint i = 0; i < branches->len; i++)
    nodes[i].function = (Function){0, all[i].end_weight, g_array_new(FALSE, FALSE, sizeof(Piece))};
  for (guint i = branches->len; i-- > 0;) {
    Node *node = &nodes[i];

    if (mode == SL_PACK_EXACTLY && all[i].parent == SL_NO_BRANCH && !node->has_children) {
      packing.bound += pack_exactly(groups, &all[i], capacity, deadline, packing.picks);
    } else {
      node->first_step = n_steps;
      node->n_steps = list_steps(groups, &all[i], mode, steps + n_steps);
      put_in_series(node, groups, &all[i], steps + n_steps);
      n_steps += node->n_steps;
      if (all[i].parent == SL_NO_BRANCH)
        packing.bound += value_at(&node->function, capacity);
    }
    if (all[i].parent != SL_NO_BRANCH) {
      add_function(&nodes[all[i].parent].function, &node->function);
      nodes[all[i].parent].has_children = has_forks = TRUE;
    }
    g_array_unref(node->function.pieces);
  }
  for (guint i = 0; i < branches->len; i++) {
    const gboolean is_root = all[i].parent == SL_NO_BRANCH;

    if (mode != SL_PACK_EXACTLY || !is_root || nodes[i].has_children)
      round_branch(&nodes[i], groups, &all[i], steps + nodes[i].first_step,
                   is_root ? capacity : nodes[all[i].parent].left, packing.picks);
  }
  packing.fits = isfinite(packing.bound);
  if (mode == SL_PACK_EXACTLY && packing.fits && has_forks)
    sl_tree_knapsack_enumerate(groups, branches, capacity, &packing);
  return packing;
}
