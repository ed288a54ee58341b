/* Results as they are put into words. */
#include "support/support.h"

static const char *
ratio_text(double ratio)
{
  const SlCriterion criterion = {sl_method(SL_METHOD_K47)->criteria[0], .value = ratio, .limit = 1};
  return keep(sl_criterion_ratio_text(&criterion));
}

static void
test_ratio_near_one_shows_its_side(void)
{
  g_assert_cmpstr(ratio_text(4.83), ==, "4.8 × limit");
  g_assert_cmpstr(ratio_text(1.004), ==, "1.004 × limit");
  g_assert_cmpstr(ratio_text(0.9996), ==, "0.9996 × limit");
  g_assert_cmpstr(ratio_text(1), ==, "1 × limit");
  g_assert_cmpstr(ratio_text(0.002), ==, "< 0.01 × limit");
}

static double
for_100_km(const char *section)
{
  const SlProject *project =
      chain("'region':{'ground_flash_density':4},'cables':[{'id':'c'}]", "", section, "", NULL);
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_K47);

  return sl_criterion_for_100_km(sl_result_worst(assessment->results[SL_METHOD_K47], NULL),
                                 assessment->network);
}

/* Each kilometre of this line takes 4 × 0.036 flashes a year, and each costs 2 × 10⁻³. */
static void
test_only_a_backbone_has_a_value_for_100_km(void)
{
  assert_close(for_100_km(AERIAL(300000, "c")), 100 * 0.144 * 2e-3);
  g_assert_true(isnan(for_100_km(AERIAL(3000, "c"))));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/words/ratio-near-one-shows-its-side", test_ratio_near_one_shows_its_side);
  g_test_add_func("/words/only-a-backbone-has-a-value-for-100-km",
                  test_only_a_backbone_has_a_value_for_100_km);
  return g_test_run();
}
