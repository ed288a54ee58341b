/* Law 7: a verdict claims no more than was assessed. */
#include "risk/judging.h"
#include "risk/scope.h"

#define ALL "'k47','k25','iec61663','k89'"
#define DESCRIBED_HOME HOUSE("customer", ",'zones':[{}],'other_services':[]")

static const char *
scope_of(const char *head, const char *section, const char *end)
{
  return keep(sl_assessment_scope(assessed(chain(head, "", section, end, NULL)), NULL));
}

static void
test_default_methods(void)
{
  g_assert_cmphex(parse("{'strikeline':1,'alternatives':[{}]}")->methods, ==,
                  SL_K47 | SL_K25 | SL_IEC | SL_K89);
}

static void
test_methods_left_out(void)
{
  const char *copper = AERIAL(100, "bare");

  g_assert_null(scope_of(UNDER(ALL), copper, DESCRIBED_HOME));
  g_assert_null(scope_of(UNDER("'k47'"), AERIAL(100, "glass"), CUSTOMER));
  g_assert_cmpstr(scope_of(UNDER("'k47'"), copper, SPARE_END), ==,
                  "Tolerable for direct flashes. Induced surges were not assessed.");
  g_assert_cmpstr(scope_of(UNDER("'k47'"), AERIAL(9000, "bare"), SPARE_END), ==,
                  "Induced surges were not assessed.");
  assert_contains(scope_of(UNDER("'k47','iec61663'"), copper, CUSTOMER),
                  "Dangerous surges in buildings were not assessed.");
  assert_contains(scope_of(UNDER(ALL), copper, CUSTOMER), "own risk to life was not assessed.");
  assert_contains(scope_of(UNDER(ALL), copper, EXCHANGE), "equipment was not assessed.");
}

static void
test_each_line_has_its_own(void)
{
  const SlProject *project =
      network_of(UNDER("'k47'"), "a-b " AERIAL(100, "bare"), "c-d " AERIAL(100, "glass"),
                 "e-f " AERIAL(100, "wired"), NULL);
  const SlAssessment *assessment = assessed(project);
  const SlLine *lines = sl_network_lines(assessment->network)->all;

  g_assert_cmphex(sl_assessment_left_out(assessment, &lines[0]), ==, SL_IEC);
  g_assert_cmphex(sl_assessment_left_out(assessment, &lines[1]), ==, 0);
  g_assert_cmphex(sl_assessment_left_out(assessment, &lines[2]), ==, SL_K25);
  g_assert_cmphex(sl_assessment_left_out(assessment, NULL), ==, SL_IEC | SL_K25);
}

static void
test_raised_limits(void)
{
  static const char *const cases[][2] = {
      {"'k47':{'tolerable_risk':0.002}", "A limit of K.47"},
      {"'k25':{'tolerable_frequency':0.2}", "A limit of K.25"},
      {"'iec61663':{'tolerable_risk':0.002}", "A limit of IEC 61663-2"},
      {"'k89':{'tolerable_events':0.2}", "A limit of K.89"},
      {"'k89':{'tolerable_risk':2e-5}", "A limit of K.89"},
      {"'k39':{'tolerable_damage':0.002}", "A limit of K.39"},
      {"'k39':{'tolerable_service':0.002}", "A limit of K.39"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const SlProject *project =
        chain(keep(g_strdup_printf(UNDER(ALL ",'k39'") ",'options':{%s}", cases[i][0])), EXCHANGE,
              AERIAL(100, "wired"), "", AERIAL(100, "bare"), DESCRIBED_HOME, NULL);
    assert_contains(keep(sl_assessment_scope(assessed(project), NULL)), cases[i][1]);
  }
  g_assert_null(scope_of(UNDER(ALL) ",'options':{'k47':{'tolerable_risk':9e-4}}",
                         AERIAL(100, "bare"), DESCRIBED_HOME));
}

static void
test_assumptions_of_k25(void)
{
  const char *scope = scope_of(UNDER(ALL), AERIAL(100, "wired"), CUSTOMER);

  assert_contains(scope, "assumed limits");
  assert_contains(scope, "typical currents");
  g_assert_null(scope_of("'region':{" KNOWN_REGION "},"
                         "'options':{'k25':{'tolerable_risk':1e-4,'loss_cable':1e-3}},"
                         "'cables':[{'id':'tested','kind':'fibre','fibre_type':'B',"
                         "'test_current_ka':60,'connection_current_ka':30}]",
                         AERIAL(100, "tested"), SPARE_END));
}

/* K.89 Table 2 leaves R_1 to the building's owner. A typical home on 600 m of line fails it. */
static void
test_risk_to_life(void)
{
  const SlProject *typical = chain(UNDER("'k89'"), "", AERIAL(600, "bare"), CUSTOMER, NULL);
  const SlProject *without_zones =
      chain(UNDER("'k89'"), "", AERIAL(10, "bare"),
            HOUSE("customer", ",'other_services':[{'installation':'buried','length_m':10}]"), NULL);

  assert_close(value_at(typical, "R_1", "n2"), (HOUSE_FLASHES + 600 * NP_AERIAL) * 1.1e-4);
  g_assert_cmpint(criterion_at(assessed(typical), "R_1", "n2")->verdict, ==, SL_NOT_APPLICABLE);
  g_assert_cmpint(assessed(typical)->verdict, ==, SL_TOLERABLE);
  g_assert_nonnull(finding_of(typical, "typical_building_fails"));
  g_assert_cmpint(assessed(without_zones)->verdict, ==, SL_INCOMPLETE);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/scope/default-methods", test_default_methods);
  g_test_add_func("/scope/methods-left-out", test_methods_left_out);
  g_test_add_func("/scope/each-line-has-its-own", test_each_line_has_its_own);
  g_test_add_func("/scope/raised-limits", test_raised_limits);
  g_test_add_func("/scope/assumptions-of-k25", test_assumptions_of_k25);
  g_test_add_func("/scope/risk-to-life", test_risk_to_life);
  return g_test_run();
}
