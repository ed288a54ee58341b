/* Results as they are put into words. */
#include "cli/run.h"
#include "risk/line-summary.h"

static const char *
ratio_text(double ratio)
{
  const SlCriterion criterion = {sl_method(SL_METHOD_K47)->criteria[0], .value = ratio, .limit = 1,
                                 .verdict = ratio > 1 ? SL_EXCEEDED : SL_TOLERABLE};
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

static const char *
plain_words(SlVerdict verdict, double ratio, double damages_a_year)
{
  const SlCriterion criterion = {sl_method(SL_METHOD_K47)->criteria[0], .value = ratio, .limit = 1,
                                 .verdict = verdict, .damages_a_year = damages_a_year};
  g_autofree char *words = sl_criterion_plain_words(&criterion, NULL, NULL);

  return keep(g_str_to_ascii(words, "C"));
}

static void
test_a_result_in_plain_words(void)
{
  g_assert_cmpstr(plain_words(SL_EXCEEDED, 2.5, 0.04), ==,
                  "2.50 times the limit. About one damage every 25 years.");
  g_assert_cmpstr(plain_words(SL_TOLERABLE, 0.25, 1), ==,
                  "25 % of the limit. About one damage a year.");
  g_assert_cmpstr(plain_words(SL_TOLERABLE, 0.999, 3.2), ==,
                  "Just within the limit. About 3.2 damages a year.");
  g_assert_cmpstr(plain_words(SL_TOLERABLE, 2, 0), ==,
                  "Above the limit, and met by the SPDs at the entry. No damage is expected.");
}

/* The headline, and the facts that follow the length. */
static const char *
counted(guint n_tolerable, guint n_incomplete, guint n_exceeded, guint n_left)
{
  const SlLineCount count = {n_tolerable + n_incomplete + n_exceeded + n_left,
                             {[SL_NOT_APPLICABLE] = n_left,
                              [SL_TOLERABLE] = n_tolerable,
                              [SL_INCOMPLETE] = n_incomplete,
                              [SL_EXCEEDED] = n_exceeded}};
  const char *facts = strchr(keep(sl_line_count_facts(&count)), 'm') + 1;

  return keep(g_strconcat(keep(sl_line_count_headline(&count)), "|", facts, NULL));
}

static void
test_lines_are_counted_by_verdict(void)
{
  g_assert_cmpstr(counted(3, 0, 0, 0), ==, "All 3 lines are tolerable|");
  g_assert_cmpstr(counted(2, 0, 0, 1), ==, "2 of 3 lines are tolerable| · 1 is not assessed");
  g_assert_cmpstr(counted(1, 2, 0, 0), ==, "2 of 3 lines need an answer|");
  g_assert_cmpstr(counted(2, 0, 1, 0), ==, "1 of 3 lines needs protection|");
  g_assert_cmpstr(counted(0, 1, 2, 0), ==, "2 of 3 lines need protection| · 1 needs an answer");
  g_assert_cmpstr(counted(0, 0, 0, 3), ==, "No chosen method assesses these lines|");
}

static void
test_powers(void)
{
  const char *path = write_file(
      "a.strikeline",
      text_of(chain(
          "'region':{'thunderstorm_days':40,'flash_density_formula':'power'},'cables':[{'id':'c'}]",
          "", AERIAL(100, "c"), HOUSE("customer", ""), NULL)));
  const char *working = run("assess", path, "--explain").out;

  assert_contains(working, "T_d^1.25");
  assert_contains(working, "× 6²");
}

static void
test_of_equal_risks_the_more_frequent_is_the_worse(void)
{
  const SlCriterion rare = {sl_method(SL_METHOD_K47)->criteria[0], .value = 1, .limit = 2,
                            .verdict = SL_TOLERABLE, .damages_a_year = 0.1};
  SlCriterion frequent = rare;

  frequent.damages_a_year = 0.2;
  g_assert_true(sl_criterion_is_worse(&frequent, &rare));
  g_assert_false(sl_criterion_is_worse(&rare, &frequent));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/words/ratio-near-one-shows-its-side", test_ratio_near_one_shows_its_side);
  g_test_add_func("/words/only-a-backbone-has-a-value-for-100-km",
                  test_only_a_backbone_has_a_value_for_100_km);
  g_test_add_func("/words/a-result-in-plain-words", test_a_result_in_plain_words);
  g_test_add_func("/words/lines-are-counted-by-verdict", test_lines_are_counted_by_verdict);
  g_test_add_func("/words/powers", test_powers);
  g_test_add_func("/words/of-equal-risks-the-more-frequent-is-the-worse",
                  test_of_equal_risks_the_more_frequent_is_the_worse);
  return g_test_run();
}
