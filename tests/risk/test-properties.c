/* Any value that a file may hold, under every method. The seeds are fixed. */
#include "risk/questions.h"
#include "support/generate.h"
#include "support/support.h"

enum { N_SEEDS = 2000 };

static void
check_sound(const SlResult *result, guint seed)
{
  const gboolean has_error =
      result->findings->len &&
      g_array_index(result->findings, SlFinding, 0).type->severity == SL_SEVERITY_ERROR;

  if (result->criteria->len == 0)
    g_assert_cmpstr(keep(sl_result_reason(result, SL_PLAIN)), !=, "");
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    /* K.89's R_1 of a building that is not described has no verdict, and so needs no input. */
    if (isnan(criterion->value) && criterion->verdict == SL_NOT_APPLICABLE &&
        result->method == sl_method(SL_METHOD_K89))
      continue;

    const gboolean is_sound =
        isnan(criterion->value)
            ? criterion->verdict == SL_INCOMPLETE && (has_error || criterion->is_worst_case_only)
            : isfinite(criterion->value) && criterion->value >= 0;
    if (!is_sound || isinf(criterion->worst_case) || criterion->worst_case < 0 ||
        (criterion->is_worst_case_only && !sl_criterion_depends_on(result->assessment, criterion)))
      g_error("Seed %u: %s is %g", seed, criterion->type->id, criterion->value);
  }
}

/* Whatever a file may hold gives a finite value, or a finding that says what to enter. A criterion
 * that only the worst case has, as for a house at a bare end, has no value and asks a question. */
static void
test_extreme_values(void)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 8, EXTREME);
    g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_ALL_METHODS);

    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      check_sound(assessment->results[id], seed);
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/properties/extreme-values", test_extreme_values);
  return g_test_run();
}
