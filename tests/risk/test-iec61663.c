#include "support/support.h"

/* T_d √ρ is 40 × 20, and K_s is 0.08 for the shielded cables. */
#define HEAD                                                                                       \
  "'methods':['iec61663'],'region':{'thunderstorm_days':40},'cables':[{'id':'bare','pairs':10},"   \
  "{'id':'drop','pairs':2},"                                                                       \
  "{'id':'plastic','pairs':10,'sheath_resistance_ohm_km':4},"                                      \
  "{'id':'paper','pairs':50,'insulation':'paper','sheath_resistance_ohm_km':4},"                   \
  "{'id':'soil','sheath_resistance_ohm_km':4,'sheath_in_soil':true},"                              \
  "{'id':'fibre','kind':'fibre','fibre_type':'B'}]"
#define EXCHANGE HOUSE("exchange", ",'exposed':false")
#define CUSTOMER HOUSE("customer", ",'exposed':false")
#define SPD "'spd':{'coordinated':true}"
#define STORMS 800.0

static double
surge(const SlProject *project, const char *element, const char *symbol)
{
  return step_of(first_of(project), "R_p1", element, symbol);
}

static double
direct(const char *section, const char *symbol)
{
  return step_of(first_of(chain(HEAD, EXCHANGE, section, CUSTOMER, NULL)), "R_p2", "s1", symbol);
}

static double
conventional(const char *section)
{
  return surge(chain(HEAD, EXCHANGE, section, CUSTOMER, NULL), "s1", "L_c");
}

static void
test_conventional_length(void)
{
  assert_close(conventional(AERIAL(1000, "bare")), 1000);
  assert_close(conventional(BURIED(1000, "bare")), 500);
  assert_close(conventional(AERIAL(1000, "plastic")), 80);
  assert_close(conventional(AERIAL(1000, "bare") ",'environment':'urban_tall'"), 0);
  assert_close(conventional(AERIAL(1000, "bare") ",'environment':'urban'"), 100);
  assert_close(conventional(AERIAL(1000, "bare") ",'environment':'suburban','built_fraction':0.5"),
               750);
}

static double
seen_by_customer(const char *feeder)
{
  return surge(chain(HEAD, EXCHANGE, feeder, "", AERIAL(100, "bare"), CUSTOMER, NULL), "n3",
               "L_cT");
}

static void
test_shield_seen_from_unshielded(void)
{
  assert_close(seen_by_customer(BURIED(1000, "plastic")), 500 + 100);
  assert_close(seen_by_customer(BURIED(1000, "soil")), 40 + 100);
  assert_close(seen_by_customer(
                   BURIED(1000, "plastic") ",'earthing':{'spacing_m':200,'resistance_ohm':100}"),
               250 + 100);
  assert_close(seen_by_customer(
                   BURIED(1000, "plastic") ",'earthing':{'spacing_m':200,'resistance_ohm':101}"),
               500 + 100);
}

static void
test_points(void)
{
  const SlProject *line = chain(HEAD, EXCHANGE, BURIED(1000, "paper"), "", BURIED(2000, "plastic"),
                                "", AERIAL(100, "bare"), CUSTOMER, NULL);

  assert_close(surge(line, "n1", "R_pi"), 2.8e-6 * STORMS * 220 * 1e-3);
  assert_close(surge(line, "n2", "R_pi"), 4.6e-6 * STORMS * 220 * 2.7e-3);
  assert_close(surge(line, "n2", "R_pi#2"), 5.3e-7 * STORMS * 120 * 2.7e-3);
  assert_close(surge(line, "n3", "R_pi"), 5.3e-7 * STORMS * 180 * 2.1e-3);
  assert_close(surge(line, "n3", "R_pi#2"), 5.3e-7 * STORMS * 1600 * 2.1e-3);
  assert_close(surge(line, "", "R_p1"), 4.6e-6 * STORMS * 1600 * 6.8e-4);
  assert_close(surge(line, "n4", "L_lim"), 1e-3 / (4.6e-6 * STORMS * 6.8e-4));
  assert_close(surge(chain(HEAD, CUSTOMER, AERIAL(100, "bare"), CUSTOMER, NULL), "", "R_p1"),
               9.6e-6 * STORMS * 100 * 6.8e-4);
}

static void
test_earthed_equipment_cuts(void)
{
  const SlProject *line = chain(HEAD, EXCHANGE, AERIAL(1000, "bare"), "'equipment':'earthed'",
                                AERIAL(300, "bare"), CUSTOMER, NULL);

  assert_close(surge(line, "n3", "L_cT"), 300);
  assert_close(surge(line, "", "R_p1"), 4.6e-6 * STORMS * 1000 * 1e-3);
  assert_close(surge(chain(HEAD, EXCHANGE, AERIAL(1000, "bare"), "'equipment':'isolated'",
                           AERIAL(300, "bare"), CUSTOMER, NULL),
                     "n3", "L_cT"),
               1300);
}

static void
test_spds(void)
{
  const SlProject *plain = chain(HEAD, EXCHANGE, AERIAL(1000, "bare"), CUSTOMER ",'spd':{}", NULL);
  const SlProject *between = chain(HEAD, EXCHANGE "," SPD, BURIED(1000, "paper"), "",
                                   BURIED(1000, "plastic"), CUSTOMER "," SPD, NULL);
  const SlProject *divided =
      chain(HEAD, EXCHANGE, BURIED(1000, "plastic"), SPD, BURIED(3000, "plastic"), CUSTOMER, NULL);

  assert_close(
      surge(chain(HEAD, EXCHANGE, AERIAL(1000, "bare"), CUSTOMER "," SPD, NULL), "n2", "F_pi"),
      4.6e-6 * STORMS * 1000 * 0.01);
  assert_close(surge(plain, "n2", "F_pi"), 4.6e-6 * STORMS * 1000);
  g_assert_nonnull(finding_of(plain, "spd_not_coordinated"));
  assert_close(surge(between, "n2", "K_p"), 0.01);
  assert_close(surge(divided, "n1", "L_cT"), 40);
  assert_close(surge(divided, "n3", "L_cT"), 120);
}

static double
behind_spds(const char *spd)
{
  return surge(
      chain(HEAD, EXCHANGE, AERIAL(5000, "bare"), spd, AERIAL(100, "bare"), CUSTOMER, NULL), "n3",
      "F_pi");
}

/* Eq. 39. Twenty conductors pass 80 A. */
static void
test_spds_near_unshielded_point(void)
{
  assert_close(behind_spds("'spd':{'coordinated':true,'earthing_ohm':5}"),
               2.41 * STORMS * 100 * pow(1500 - 5 * 80, -1.8));
  assert_close(behind_spds("'spd':{'coordinated':true,'earthing_ohm':20}"), 4.6e-6 * STORMS * 5100);
  assert_close(behind_spds(SPD), 4.6e-6 * STORMS * 5100);
}

static void
test_marks(void)
{
  SlProject *project = example("iec61663-f-2-1-2");
  g_autoptr(GPtrArray) marks = sl_result_spd_marks(result_of(first_of(project)));

  /* Of annex F's six points, T2a, T3+ and S are above the limit. */
  g_assert_cmpuint(marks->len, ==, 3);
  g_assert_true(g_ptr_array_find(marks, node_of(project, "n3"), NULL) &&
                g_ptr_array_find(marks, node_of(project, "n4"), NULL) &&
                g_ptr_array_find(marks, node_of(project, "n5"), NULL));
}

static void
test_direct_flashes(void)
{
  assert_close(direct(BURIED(1000, "plastic"), "R_pd"), 4 * 2 * 6.73e-3 * 3.1e-3);
  assert_close(direct(BURIED(1000, "bare"), "F_pb"), 2.5 * 4 * 2 * 6.73e-3);
  assert_close(direct(AERIAL(1000, "bare") ",'surroundings':'same_height'", "R_pd"),
               0.25 * 4 * 36e-3 * 2.1e-3);
  assert_close(direct(BURIED(10, "bare") ",'protection':{'measure':'shield_wires'}", "K_p"), 0.6);
  assert_close(
      direct(BURIED(10, "bare") ",'protection':{'measure':'shield_wires','wires':3}", "K_p"), 0.4);
  assert_close(direct(BURIED(10, "bare") ",'protection':{'measure':'duct'}", "K_p"), 0.1);
  assert_close(direct(BURIED(10, "bare") ",'protection':{'measure':'protective_cable'}", "K_p"),
               0.02);
  assert_close(direct(BURIED(10, "bare") ",'protection':{'measure':'steel_tube'}", "K_p"), 0.01);
  assert_close(
      direct(AERIAL(10, "plastic") ",'protection':{'measure':'earthed_supporting_wire'}", "K_p"),
      0.3);
}

static double
struck(const char *section, const char *node, const char *symbol)
{
  return surge(chain(HEAD, EXCHANGE, section, node, NULL), "n2", symbol);
}

static void
test_exposed_structure(void)
{
  const char *house = HOUSE("customer", ""), *with_spds = HOUSE("customer", "") "," SPD;
  const double area = G_PI * 0.25 * 0.25, conductor = 17.24 / area;

  assert_close(struck(AERIAL(100, "bare"), house, "R_ps"), 4 * HOUSE_M2 * 1e-6 * 3.1e-3);
  assert_close(struck(BURIED(2000, "plastic"), house, "I"), 2 * 2 * 5 / (4 * 2.0));
  assert_close(struck(BURIED(2000, "soil"), house, "I_s"), 5 / (4 * 0.16));
  assert_close(struck(BURIED(2000, "plastic") ",'earthing':{'spacing_m':250,'resistance_ohm':30}",
                      house, "I_s"),
               5 / (4 * 0.25));
  assert_close(struck(BURIED(2000, "plastic"), with_spds, "I_s"),
               5 / (2 / (1 / 4.0 + 20 / conductor)));
  assert_close(struck(AERIAL(50, "bare"), with_spds, "I"), 2 * 2 * 20 * 8 * area);
  assert_close(struck(AERIAL(2000, "bare"), with_spds, "I"), 2 * 2 * 20 * 15 / (conductor * 2));
}

static void
test_entrance_protection(void)
{
  const SlProject *project = chain(
      HEAD, EXCHANGE, BURIED(100, "bare"),
      HOUSE("customer", ",'entrance_protection':{'measure':'steel_tube','length_m':40}"), NULL);

  assert_close(surge(project, "n2", "F_ps"), 4 * HOUSE_M2 * 1e-6 * 0.01 * 50 / 40);
  assert_close(finding_of(project, "entrance_electrodes")->numbers[0], 5);
  assert_close(finding_of(project, "entrance_electrodes")->numbers[1], 10);
}

/* Annex B: 200 A from the SPDs, into 12 Ω of sheath that bears 1500 V. */
static void
test_shield_earthing(void)
{
  const SlProject *project =
      chain(HEAD, EXCHANGE, BURIED(3000, "paper"), "'spd':{'coordinated':true,'earthing_ohm':30}",
            AERIAL(100, "bare"), CUSTOMER, NULL);

  assert_close(surge(project, "n2", "R_g"), 12 * 125.0 / (200 - 125));
  g_assert_nonnull(finding_of(project, "shield_earthing_too_high"));
  assert_close(finding_of(project, "spd_bonding")->numbers[1], 1.2);
}

static void
test_partial_networks(void)
{
  const SlProject *ring =
      parse("{'strikeline':1," HEAD ",'alternatives':[{'nodes':[{'id':'e'," EXCHANGE
            "},{'id':'s'," CUSTOMER "}],'sections':["
            "{'id':'a','from':'e','to':'s'," AERIAL(
                900, "bare") "},{'id':'b','from':'e','to':'s'," AERIAL(200, "bare") "}]}]}");
  const SlProject *mixed =
      chain(HEAD, EXCHANGE, BURIED(9000, "fibre"), "", AERIAL(100, "bare"), CUSTOMER, NULL);

  assert_close(surge(ring, "s", "L_cT"), 900);
  g_assert_null(finding_of(ring, "ring_left_out"));
  assert_close(surge(mixed, "n3", "L_cT"), 100);
  g_assert_true(finding_of(mixed, "fibre_left_out") && finding_of(mixed, "no_exchange") &&
                finding_of(mixed, "bare_end"));
  g_assert_cmpint(
      result_of(first_of(chain(HEAD, EXCHANGE, BURIED(100, "fibre"), CUSTOMER, NULL)))->verdict, ==,
      SL_NOT_APPLICABLE);
}

/* 7.2.2 b 1: the SPDs divide the line, on whichever side of them the sheath lies in the soil. */
static void
test_spds_where_a_sheath_leaves_the_soil(void)
{
  const char *soil = BURIED(1000, "soil"), *bare = AERIAL(100, "bare");

  assert_close(surge(chain(HEAD, EXCHANGE, soil, SPD, bare, CUSTOMER, NULL), "n3", "L_cT"), 100);
  assert_close(surge(chain(HEAD, EXCHANGE, bare, SPD, soil, CUSTOMER, NULL), "n1", "L_cT"), 100);
}

/* Eq. C.1: the four conductors of the drop melt first, although twenty enter the structure. */
static void
test_least_copper_on_the_way(void)
{
  const char *struck_site = HOUSE("exchange", "") "," SPD, *house = HOUSE("customer", "") "," SPD;
  const double area = G_PI * 0.25 * 0.25, current = 2 * 2 * 4 * 8 * area;

  assert_close(
      surge(chain(HEAD, struck_site, AERIAL(20, "bare"), "", AERIAL(30, "drop"), CUSTOMER, NULL),
            "n1", "I"),
      current);
  assert_close(surge(chain(HEAD, EXCHANGE, AERIAL(30, "drop"), "", AERIAL(20, "bare"), house, NULL),
                     "n3", "I"),
               current);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/iec61663/conventional-length", test_conventional_length);
  g_test_add_func("/iec61663/shield-seen-from-unshielded", test_shield_seen_from_unshielded);
  g_test_add_func("/iec61663/points", test_points);
  g_test_add_func("/iec61663/earthed-equipment-cuts", test_earthed_equipment_cuts);
  g_test_add_func("/iec61663/spds", test_spds);
  g_test_add_func("/iec61663/spds-near-unshielded-point", test_spds_near_unshielded_point);
  g_test_add_func("/iec61663/marks", test_marks);
  g_test_add_func("/iec61663/direct-flashes", test_direct_flashes);
  g_test_add_func("/iec61663/exposed-structure", test_exposed_structure);
  g_test_add_func("/iec61663/entrance-protection", test_entrance_protection);
  g_test_add_func("/iec61663/shield-earthing", test_shield_earthing);
  g_test_add_func("/iec61663/partial-networks", test_partial_networks);
  g_test_add_func("/iec61663/spds-where-a-sheath-leaves-the-soil",
                  test_spds_where_a_sheath_leaves_the_soil);
  g_test_add_func("/iec61663/least-copper-on-the-way", test_least_copper_on_the_way);
  return g_test_run();
}
