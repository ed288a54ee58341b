#include "study/plan/tree-knapsack.h"
#include "support/support.h"

static double
best_by_trying_all(const SlKnapsack *problem, guint group, double value, double room)
{
  double best = INFINITY;

  if (group == problem->n_groups)
    return room >= 0 ? value : INFINITY;
  for (guint i = problem->firsts[group]; i < problem->firsts[group + 1]; i++)
    best = fmin(best, best_by_trying_all(problem, group + 1, value + problem->items[i].value,
                                         room - problem->items[i].weight));
  return best;
}

static SlPacking
solve_and_check(const SlKnapsack *problem, double capacity, double seconds)
{
  const SlDeadline deadline = sl_deadline_in(seconds, NULL);
  const SlPacking packing = sl_knapsack_solve(problem, capacity, &deadline);
  double value = 0, weight = 0;

  for (guint group = 0; group < problem->n_groups; group++) {
    g_assert_cmpuint(packing.picks[group] - problem->firsts[group], <,
                     problem->firsts[group + 1] - problem->firsts[group]);
    value += problem->items[packing.picks[group]].value;
    weight += problem->items[packing.picks[group]].weight;
  }
  g_free(packing.picks);
  assert_close(packing.value, value);
  g_assert_cmpint(packing.fits, ==, weight <= capacity * (1 + 1e-13));
  g_assert_cmpfloat(packing.bound, <=, packing.value);
  return packing;
}

/* Unrelated, proportional and nearly equal items, with values or weights in whole steps or not. */
static void
test_against_trying_all(void)
{
  for (guint seed = 0; seed < 1500; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    SlLoad items[48];
    guint firsts[13] = {0};
    const SlKnapsack problem = {items, firsts, 1 + seed % 11};
    double heaviest = 0;

    for (guint group = 0, n = 0; group < problem.n_groups; firsts[++group] = n) {
      double size = seed % 3 == 2 ? g_rand_double_range(random, 498, 502)
                                  : g_rand_double_range(random, 20, 900);
      size = seed % 2 ? round(size) : size;
      SlLoad load = {0, seed % 5 ? size * 1e-7 : size * 8};
      heaviest += load.weight;
      for (int k = 0, most = g_rand_int_range(random, 1, 5); k < most; k++) {
        items[n++] = load;
        load.value += seed % 3 ? size * (k + 2) : g_rand_int_range(random, 1, 900);
        load.weight *= seed % 3 ? 0.5 : g_rand_double_range(random, 0.1, 0.95);
      }
    }
    const double capacity = heaviest * g_rand_double_range(random, 0.3, 1.02);
    const double expected = best_by_trying_all(&problem, 0, 0, capacity);
    const SlPacking packing = solve_and_check(&problem, capacity, 600);

    g_assert_cmpint(packing.fits, ==, isfinite(expected) != 0);
    g_assert_true(packing.is_optimal);
    if (packing.fits)
      assert_within(packing.value, expected, SL_KNAPSACK_TOLERANCE);
  }
}

/* Here the optimum is plain: 100 items are too few whichever they are, so the 101 smallest. */
static void
test_many_alike(void)
{
  SlLoad items[400];
  guint firsts[201] = {0};
  double all = 0, expected = 0;

  for (guint i = 0; i < 200; i++) {
    const guint rank = i * 77 % 200;
    const double size = 500 + sqrt(rank) / 10;
    items[2 * i] = (SlLoad){0, size};
    items[2 * i + 1] = (SlLoad){G_PI * size, size / 2};
    firsts[i + 1] = 2 * i + 2;
    all += size;
    expected += rank < 101 ? G_PI * size : 0;
  }
  const SlPacking packing =
      solve_and_check(&(SlKnapsack){items, firsts, 200}, all - 250 * 100.6, 600);
  g_assert_true(packing.is_optimal);
  assert_close(packing.value, expected);
}

static void
test_out_of_time(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  SlLoad items[44];
  guint firsts[23] = {0};
  double all = 0;

  for (guint i = 0; i < 22; i++) {
    const double size = g_rand_double_range(random, 100, 900);
    items[2 * i] = (SlLoad){0, size};
    items[2 * i + 1] = (SlLoad){size, 0};
    firsts[i + 1] = 2 * i + 2;
    all += size;
  }
  const SlKnapsack problem = {items, firsts, 22};
  const SlPacking packing = solve_and_check(&problem, all / 2, 0);
  g_assert_true(packing.fits);
  g_assert_false(packing.is_optimal);
  g_assert_cmpfloat(packing.bound, <=, best_by_trying_all(&problem, 0, 0, all / 2));
  assert_within(packing.bound, all / 2, 1e-9);
}

/* Of the weight of 15, 7 must go: 4 at a price of 1, 2 at a price of 2, and 1 at a price of 3. */
static void
test_relaxation(void)
{
  const SlLoad items[] = {{10, 9}, {14, 5}, {26, 1}, {100, 6}, {104, 4}};
  const SlRelaxation relaxed =
      sl_knapsack_relax(&(SlKnapsack){items, (const guint[]){0, 3, 5}, 2}, 8);

  assert_close(relaxed.value, 110 + 4 * 1 + 2 * 2 + 1 * 3);
  assert_close(relaxed.rate, 3);
  g_assert_cmpuint(relaxed.split_group, ==, 0);
  g_free(relaxed.picks);
}

/* All points lie on one straight line, but for four that cost less. */
/* A trunk and two branches weigh 10 each, and 15 may lie along a way. Weight costs 3 on the trunk
 * and 2 on a branch, so the trunk is the better buy until one branch is safe by itself. */
static void
test_a_trunk_serves_both_branches(void)
{
  static const SlLoad items[] = {{0, 10}, {30, 0}, {0, 10}, {20, 0}, {0, 10}, {20, 0}};
  static const guint firsts[] = {0, 2, 4, 6};
  const SlBranch all[] = {{SL_NO_BRANCH, 0, 1}, {0, 1, 1}, {0, 2, 1}};
  const struct {
    double end_weight, bound;
  } cases[] = {{0, 5 * 3}, {4, 5 * 3 + 4 * 2}, {16, INFINITY}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(SlBranch));

    g_array_append_vals(branches, all, G_N_ELEMENTS(all));
    g_array_index(branches, SlBranch, 2).end_weight = cases[i].end_weight;

    const SlPacking packing = sl_tree_knapsack_solve(&(SlKnapsack){items, firsts, 3}, branches, 15,
                                                     SL_PACK_RELAXED, &(SlDeadline){0});
    g_assert_cmpfloat(packing.bound, ==, cases[i].bound);
    g_assert_cmpuint(packing.picks[0], ==, 1);
    g_assert_cmpuint(packing.picks[1], ==, 2);
    g_free(packing.picks);
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/knapsack/against-trying-all", test_against_trying_all);
  g_test_add_func("/knapsack/many-alike", test_many_alike);
  g_test_add_func("/knapsack/out-of-time", test_out_of_time);
  g_test_add_func("/knapsack/relaxation", test_relaxation);
  g_test_add_func("/knapsack/a-trunk-serves-both-branches", test_a_trunk_serves_both_branches);
  return g_test_run();
}
