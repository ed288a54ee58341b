#include "support/support.h"

#define WITH(options)                                                                              \
  "'methods':['k89'],'region':{'ground_flash_density':4},'options':{'k89':{" options "}},"         \
  "'cables':[{'id':'bare','pairs':10},{'id':'alu','sheath_resistance_ohm_km':4}]"
#define HEAD WITH("")
#define HOME HOUSE("customer", "")
#define FLASHES (4 * HOUSE_M2 * 1e-6)

static double
events(const SlProject *project)
{
  return criterion_of(first_of(project), "NP")->value;
}

static double
owner(const char *node, const char *element, const char *symbol)
{
  return step_of(first_of(chain(HEAD, "", AERIAL(1000, "bare"), node, NULL)), "R_1", element,
                 symbol);
}

static void
test_flashes_to_line(void)
{
  assert_close(events(chain(HEAD, "", AERIAL(1000, "bare"), HOME, NULL)), 0.16);
  assert_close(
      events(chain(HEAD, "", BURIED(1000, "bare") ",'environment':'suburban'", HOME, NULL)), 0.04);
  assert_close(events(chain(WITH("'line_areas':'k47'"), "", BURIED(1000, "bare"), HOME, NULL)),
               4 * 2 * 6.73e-3);
  assert_close(events(chain(HEAD, "", AERIAL(9000, "bare"), "'equipment':'earthed'",
                            AERIAL(500, "bare"), HOME, NULL)),
               0.08);
}

static void
test_shield(void)
{
  const double probability = p_of(2 * 4000 / (8 * 4 * 20.0));

  assert_close(events(chain(HEAD, "", AERIAL(1000, "bare"), "", AERIAL(1000, "alu"), HOME, NULL)),
               0.16 + 0.16 * probability);
  assert_close(events(chain(HEAD, "", AERIAL(1000, "alu"), "", AERIAL(1000, "bare"), HOME, NULL)),
               0.32);
  assert_close(
      events(chain(HEAD, "", AERIAL(1000, "alu") ",'soil_resistivity_ohm_m':10", HOME, NULL)),
      0.16 * p_of(25));
  assert_close(
      events(chain(WITH("'shield_probability':'table'"), "", AERIAL(1000, "alu"), HOME, NULL)),
      0.16 * 0.3);
  assert_close(events(chain(WITH("'shield_probability':'table','withstand_voltage_kv':1.5"), "",
                            AERIAL(1000, "alu"), HOME, NULL)),
               0.16 * 0.8);
}

static void
test_operators_check(void)
{
  const SlProject *due = chain(HEAD, "", AERIAL(1000, "bare"), HOME, NULL);

  g_assert_cmpint(criterion_of(first_of(due), "NP")->verdict, ==, SL_EXCEEDED);
  assert_close(finding_of(due, "gdt_due")->numbers[0], 8 * G_PI * 0.25 * 0.25);
  assert_close(step_of(first_of(due), "NP", "n2", "L_L"), 2500 / 4.0);
  g_assert_cmpint(
      criterion_of(first_of(chain(HEAD, "", AERIAL(1000, "bare"), HOME ",'spd':{}", NULL)), "NP")
          ->verdict,
      ==, SL_TOLERABLE);
  g_assert_cmpint(
      criterion_of(first_of(chain(HEAD, "", AERIAL(600, "bare"), HOME, NULL)), "NP")->verdict, ==,
      SL_TOLERABLE);
}

static void
test_zones(void)
{
  const char *school =
      HOUSE("customer", ",'lps':'III','zones':[{'persons':30,'hours_per_year':2190,'floor':'"
                        "ceramic','fire_risk':'ordinary',"
                        "'fire_provisions':'manual','hazard':'average_panic','damage_loss':'"
                        "hospital','touch_protection':'warning_notices'},"
                        "{'persons':10,'line_touch_protection':'no_access'}]");
  const double shocks[] = {1e-3 * 1e-2 * 0.75 * 0.25, 1e-2 * 1e-2 * 0.25},
               fire = 0.5 * 1e-2 * 5 * 0.1 * 0.75 * 0.25 + 1e-3 * 0.01 * 0.25;

  assert_close(owner(school, "n2", "R_A"), FLASHES * 0.1 * (0.1 * shocks[0] + shocks[1]));
  assert_close(owner(school, "n2", "R_B"), FLASHES * 0.1 * fire);
  assert_close(owner(school, "n2", "R_U"), 0.16 * shocks[0]);
  assert_close(owner(school, "n2", "R_V"), 0.16 * fire);
  g_assert_nonnull(
      finding_of(chain(HEAD, "", AERIAL(10, "bare"), school, NULL), "needs_further_components"));
}

static void
test_services(void)
{
  const char *fed =
      HOUSE("customer", ",'other_services':[{'name':'Power','installation':'buried','length_m':"
                        "1000,'transformer':'high_voltage','spd':{'level':'II'}}]");
  const SlProject *in_tube =
      chain(HEAD, "", BURIED(1000, "bare") ",'protection':{'measure':'steel_tube'}", HOME, NULL);

  assert_close(owner(fed, "Power", "R_U"), 0.08 * 0.2 * 0.02 * 1e-4);
  assert_close(owner(HOME ",'spd':{}", "n2", "R_U"), 0.16 * 0.05 * 1e-4);
  assert_close(step_of(first_of(in_tube), "R_1", "n2", "R_U"), 0);
  assert_close(
      step_of(first_of(chain(HEAD, HOUSE("exchange", ""), AERIAL(1000, "bare"), HOME, NULL)), "R_1",
              "n2", "R_U"),
      (0.16 + FLASHES) * 1e-4);
}

static void
test_responsibilities(void)
{
  const SlProject *project =
      chain(HEAD, "", AERIAL(1000, "bare"),
            HOUSE("customer", ",'lps':'I','other_services':[{'installation':'aerial','length_m':10,"
                              "'spd':{}}]") ",'spd':{}",
            NULL);

  g_assert_true(finding_of(project, "gdt_rating") && finding_of(project, "owner_spds") &&
                finding_of(project, "owner_lps") && finding_of(project, "owner_bonding"));
}

static void
test_partial_networks(void)
{
  const SlProject *alone = chain(HEAD, HOUSE("customer", ",'zones':[{}]"), NULL);

  assert_close(criterion_of(first_of(alone), "R_1")->value, FLASHES * 1.1e-4);
  g_assert_nonnull(finding_of(alone, "no_line"));
  g_assert_nonnull(finding_of(chain(HEAD, "", AERIAL(10, "bare"), HOME ",'equipment':'earthed'",
                                    AERIAL(10, "bare"), "", NULL),
                              "cables_left_out"));
  g_assert_cmpint(
      result_of(first_of(chain(HEAD, HOUSE("exchange", ""), AERIAL(10, "bare"), "", NULL)))
          ->verdict,
      ==, SL_NOT_APPLICABLE);
}

/* Flashes to the house at the far end count in R_1, although its own risk is not assessed. */
static void
test_far_end_without_a_size(void)
{
  const SlProject *project = chain(HEAD, "'structure':{'role':'customer'}", AERIAL(10, "bare"),
                                   HOUSE("customer", ",'zones':[{}]"), NULL);

  g_assert_cmpint(result_of(first_of(project))->verdict, ==, SL_INCOMPLETE);
  g_assert_nonnull(finding_of(project, "missing_dimensions"));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/k89/flashes-to-line", test_flashes_to_line);
  g_test_add_func("/k89/shield", test_shield);
  g_test_add_func("/k89/operators-check", test_operators_check);
  g_test_add_func("/k89/zones", test_zones);
  g_test_add_func("/k89/services", test_services);
  g_test_add_func("/k89/responsibilities", test_responsibilities);
  g_test_add_func("/k89/partial-networks", test_partial_networks);
  g_test_add_func("/k89/far-end-without-a-size", test_far_end_without_a_size);
  return g_test_run();
}
