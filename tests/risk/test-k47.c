#include "support/support.h"

#define CABLES                                                                                     \
  "'cables':[{'id':'bare','pairs':2,'conductor_diameter_mm':0.8},"                                 \
  "{'id':'alu','pairs':10,'sheath_resistance_ohm_km':5},"                                          \
  "{'id':'lead','insulation':'paper','sheath_resistance_ohm_km':1,'armour_resistance_ohm_km':1},"  \
  "{'id':'hung','sheath_resistance_ohm_km':0.5,'supporting_wire':true},"                           \
  "{'id':'glass','kind':'fibre','fibre_type':'A'},{'id':'fibre','kind':'fibre','fibre_type':'B'}]"
#define WITH(options)                                                                              \
  "'methods':['k47'],'region':{'ground_flash_density':4},'options':{'k47':{" options "}}," CABLES
#define HEAD WITH("")
#define MEASURE(name) ",'protection':{'measure':" name "}"

static double
step(const SlProject *project, const char *element, const char *symbol)
{
  return step_of(first_of(project), "R_d", element, symbol);
}

static double
along(const char *section, const char *symbol)
{
  return step(chain(HEAD, "", section, "", NULL), "s1", symbol);
}

static double
at_end(const char *section, const char *node, const char *symbol)
{
  return step(chain(HEAD, "", section, node, NULL), "n2", symbol);
}

static void
test_flash_density(void)
{
  const char *section = BURIED(100, "alu");

  assert_close(
      step(chain("'region':{'thunderstorm_days':50}," CABLES, "", section, "", NULL), "s1", "N_g"),
      5);
  assert_close(
      step(chain("'region':{'thunderstorm_days':50,'flash_density_formula':'power'}," CABLES, "",
                 section, "", NULL),
           "s1", "N_g"),
      0.04 * pow(50, 1.25));
  /* A section's own thunderstorm days replace the region's flash density too. */
  assert_close(along(BURIED(100, "alu") ",'thunderstorm_days':90", "N_g"), 9);
}

static void
test_striking_distance(void)
{
  assert_close(along(BURIED(100, "alu") ",'soil_resistivity_ohm_m':100", "D"), 4.82);
  assert_close(along(BURIED(100, "alu"), "D"), 2.91 + 0.191 * 20);
  assert_close(along(BURIED(100, "alu") ",'soil_resistivity_ohm_m':2500", "D"), 0.283 * 50);
  assert_close(along(AERIAL(100, "alu") ",'height_m':8", "D"), 24);
  g_assert_nonnull(
      finding_of(chain(HEAD, "", AERIAL(100, "alu") ",'height_m':16", "", NULL), "outside_range"));
  g_assert_null(
      finding_of(chain(HEAD, "", AERIAL(100, "alu") ",'height_m':15", "", NULL), "outside_range"));
}

static void
test_flashes_to_line(void)
{
  assert_close(along(AERIAL(1000, "bare"), "N_L"), 2 * 4 * 1000 * 18e-6);
  assert_close(along(BURIED(1000, "bare"), "N_L"), 2 * 4 * 1000 * 6.73 * 2.5e-6);
  assert_close(along(AERIAL(1000, "bare") ",'surroundings':'taller'", "C_d"), 0.25);
  assert_close(along(AERIAL(1000, "bare") ",'surroundings':'smaller'", "C_d"), 0.5);
  assert_close(along(AERIAL(1000, "bare") ",'surroundings':'hilltop'", "C_d"), 2);
  assert_close(along(AERIAL(1000, "bare"), "R_V"), 0.144 * 2e-3);
  assert_close(along(BURIED(1000, "bare"), "R_V"), 0.1346 * 3e-3);
}

static void
test_end_deduction(void)
{
  const char *house = HOUSE("customer", "");
  const SlProject *within_reach = chain(HEAD, house, AERIAL(30, "bare"), house, NULL);

  assert_close(step(chain(HEAD, house, AERIAL(100, "bare"), house, NULL), "s1", "N_L"),
               2 * 4 * (100 - 3 * 12) * 18e-6);
  assert_close(step(chain(WITH("'end_deduction':false"), house, AERIAL(100, "bare"), house, NULL),
                    "s1", "N_L"),
               2 * 4 * 100 * 18e-6);
  assert_close(step(within_reach, "s1", "N_L"), 0);
  g_assert_nonnull(finding_of(within_reach, "all_deducted"));
}

static void
test_failure_current(void)
{
  const double effective = G_PI * 200 * 30 / log(2 * 6 / 0.01);

  assert_close(along(BURIED(100, "alu"), "I_a"), 2 * 5000 / (8 * 5 * 20.0));
  assert_close(along(BURIED(100, "alu"), "p"), p_of(12.5));
  assert_close(along(BURIED(100, "lead"), "I_a"), 2 * 1500 / (8 * 0.5 * 20));
  assert_close(along(BURIED(100, "lead"), "p"), p_of(37.5));
  assert_close(along(BURIED(100, "lead") ",'soil_resistivity_ohm_m':100", "I_a"), 40);
  assert_close(along(BURIED(100, "hung"), "I_a"), 20);
  assert_close(along(AERIAL(100, "alu"), "p"), 1);
  assert_close(along(AERIAL(100, "hung"), "I_a"), 5);
  assert_close(along(AERIAL(100, "alu") ",'earthing':{'spacing_m':200,'resistance_ohm':30}", "I_a"),
               2 * 5000 / (8 * 5 * sqrt(effective)));
}

static void
test_structure(void)
{
  const char *house = HOUSE("customer", ",'services':3,'surroundings':'hilltop'");

  assert_close(at_end(BURIED(100, "bare"), house, "R_B"), 4 * HOUSE_M2 * 2 * 1e-6 * 2e-3);
  assert_close(at_end(BURIED(100, "alu"), house, "I_a"), 2 * 3 * 6.25);
  assert_close(at_end(AERIAL(100, "alu"), house, "I_a"), 2 * 3 * 5000 / (2000 * 5.0));
  assert_close(at_end(AERIAL(100, "hung"), house, "I_a"), 2 * 3 * 2.5);
  /* One flash is one damage, in the weaker cable. */
  assert_close(
      step(chain(HEAD, "", BURIED(100, "lead"), house, BURIED(100, "alu"), "", NULL), "n2", "F_B"),
      4 * HOUSE_M2 * 2e-6 * p_of(37.5));
}

static void
test_spds(void)
{
  const char *house = HOUSE("customer", "") ",'spd':{}";
  const double area = G_PI * 0.25 * 0.25, conductor = 17.24 / area;

  assert_close(at_end(BURIED(100, "bare"), house, "I_a"), 2 * 2 * 4 * 8 * G_PI * 0.4 * 0.4);
  assert_close(at_end(BURIED(100, "alu"), house, "I_f"), 6.25 * (20 * 5 + conductor) / conductor);
  assert_close(at_end(BURIED(100, "alu"), house, "I′_f"), 8 * area * (20 * 5 + conductor) / 5);
  assert_close(at_end(BURIED(100, "alu"), house, "I_a"),
               2 * 2 * 6.25 * (20 * 5 + conductor) / conductor);
  g_assert_nonnull(
      finding_of(chain(HEAD, "", BURIED(100, "alu"), "'spd':{}", NULL), "spd_without_structure"));
}

static void
test_shield_wires(void)
{
  const char *by_table = WITH("'shield_wire_method':'table'");

  assert_close(along(BURIED(100, "alu") MEASURE("'shield_wires'"), "p"), p_of(12.5 / 0.6));
  assert_close(along(BURIED(100, "alu") MEASURE("'shield_wires'"), "K_p"),
               p_of(12.5 / 0.6) / p_of(12.5));
  assert_close(along(BURIED(100, "alu") MEASURE("'shield_wires','wires':2"), "p"),
               p_of(12.5 / 0.4));
  assert_close(along(BURIED(100, "alu") MEASURE("'shield_wires','wires':3"), "p"),
               p_of(12.5 / 0.3));
  assert_close(along(BURIED(100, "alu") MEASURE("'shield_wires','shielding_factor':0.5"), "p"),
               p_of(25));
  assert_close(along(BURIED(100, "alu")
                         MEASURE("'shield_wires','layout':[{'across_m':0,'above_m':0.5}]"),
                     "η"),
               log(0.5 / 0.005) / log(0.25 / (0.005 * 0.01)));
  assert_close(along(AERIAL(100, "alu") MEASURE("'earthed_supporting_wire'"), "p"), p_of(5 / 0.6));
  g_assert_nonnull(
      finding_of(chain(HEAD, "", BURIED(100, "bare") MEASURE("'shield_wires'"), "", NULL),
                 "wires_earn_nothing"));
  assert_close(
      step(chain(by_table, "", BURIED(1000, "alu") MEASURE("'shield_wires','wires':2"), "", NULL),
           "s1", "F_V"),
      0.1346 * p_of(12.5) * 0.35);
  assert_close(step(chain(by_table, "", BURIED(1000, "bare") MEASURE("'shield_wires'"), "", NULL),
                    "s1", "F_V"),
               0.1346 * 0.6);
  assert_close(
      step(chain(by_table, "", BURIED(1000, "bare") MEASURE("'shield_wires','wires':3"), "", NULL),
           "s1", "F_V"),
      0.1346 * 0.2);
}

static void
test_conduits(void)
{
  assert_close(along(BURIED(1000, "bare") MEASURE("'duct'"), "F_V"), 0.1346 * 0.1);
  assert_close(along(BURIED(1000, "bare") MEASURE("'protective_cable'"), "F_V"), 0.1346 * 0.02);
  assert_close(along(BURIED(1000, "bare") MEASURE("'steel_tube'"), "F_V"), 0.1346 * 0.01);
  assert_close(along(AERIAL(1000, "bare") MEASURE("'steel_tube'"), "F_V"), 0.144);
  g_assert_nonnull(finding_of(
      chain(HEAD, "", AERIAL(100, "bare") MEASURE("'steel_tube'"), "", NULL), "measure_unsuited"));
  assert_close(at_end(BURIED(100, "bare") MEASURE("'steel_tube'"), HOUSE("customer", ""), "F_B"),
               4 * HOUSE_M2 * 1e-6);
}

#define ENTRANCE(more) HOUSE("customer", ",'entrance_protection':{'measure':'duct'" more "}")

static void
test_entrance_protection(void)
{
  const double flashes = 4 * HOUSE_M2 * 1e-6;

  assert_close(at_end(BURIED(100, "bare"), ENTRANCE(""), "L_p"), 50);
  assert_close(at_end(BURIED(100, "bare"), ENTRANCE(",'length_m':80"), "F_B"), flashes * 0.1);
  assert_close(at_end(BURIED(100, "bare"), ENTRANCE(",'length_m':40"), "F_B"),
               flashes * 0.1 * 50 / 40);
  assert_close(at_end(BURIED(100, "bare"), ENTRANCE(",'length_m':24"), "F_B"), flashes);
  assert_close(at_end(BURIED(100, "alu"),
                      ENTRANCE(",'resistivity_ohm_mm2_m':0.12,'covering_breakdown_kv':30"),
                      "S_min"),
               50 * 0.12 * 6.25 / 30);
}

static void
test_fibre(void)
{
  const SlProject *mixed =
      chain(HEAD, "", BURIED(1000, "fibre"), "", BURIED(1000, "bare"), "", NULL);
  const SlProject *metal_free = chain(HEAD, "", BURIED(1000, "glass"), HOUSE("customer", ""), NULL);

  assert_close(step(mixed, "", "R_d"), 0.1346 * 3e-3);
  g_assert_nonnull(finding_of(mixed, "fibre_left_out"));
  assert_close(step(metal_free, "", "R_d"), 0);
  g_assert_cmpint(result_of(first_of(metal_free))->verdict, ==, SL_TOLERABLE);
  g_assert_cmpint(result_of(first_of(chain(HEAD, "", BURIED(1000, "fibre"), "", NULL)))->verdict,
                  ==, SL_NOT_APPLICABLE);
}

static void
test_route_separation(void)
{
  const SlProject *close =
      chain(HEAD, "", BURIED(1000, "bare") ",'route_separation_m':40,'soil_resistivity_ohm_m':1000",
            "", NULL);

  assert_close(finding_of(close, "routes_too_close")->numbers[1], 50);
  assert_close(
      finding_of(chain(HEAD, "",
                       BURIED(1000, "bare") ",'route_separation_m':40,'soil_resistivity_ohm_m':100",
                       "", NULL),
                 "routes_apart")
          ->numbers[1],
      30);
  assert_close(along(BURIED(1000, "bare") ",'route_separation_m':400", "R_V"), 0.1346 * 3e-3);
}

static void
test_losses_and_limit(void)
{
  const SlProject *project = chain(
      WITH("'outage_aerial_h':12,'users_affected':30,'users_served':100,'tolerable_risk':0.002"),
      "", AERIAL(1000, "bare"), "", NULL);

  assert_close(step(project, "", "R_d"), 0.144 * 30 * 12 / (100 * 8760.0));
  assert_close(step(project, "", "R_T − R_d"), 0.002 - 0.144 * 30 * 12 / (100 * 8760.0));
  g_assert_nonnull(finding_of(project, "outside_range"));
  g_assert_cmpint(result_of(first_of(chain(HEAD, "", AERIAL(3472, "bare"), "", NULL)))->verdict, ==,
                  SL_TOLERABLE);
  g_assert_cmpint(result_of(first_of(chain(HEAD, "", AERIAL(3473, "bare"), "", NULL)))->verdict, ==,
                  SL_EXCEEDED);
}

static void
test_missing_input(void)
{
  const SlProject *no_storms = chain(CABLES, "", AERIAL(100, "bare"), "", NULL);
  const SlProject *no_size =
      chain(HEAD, "", AERIAL(100, "bare"), "'structure':{'role':'customer'}", NULL);

  g_assert_cmpint(result_of(first_of(no_storms))->verdict, ==, SL_INCOMPLETE);
  g_assert_nonnull(finding_of(no_storms, "missing_flash_density"));
  g_assert_cmpint(result_of(first_of(no_size))->verdict, ==, SL_INCOMPLETE);
  g_assert_nonnull(finding_of(no_size, "missing_dimensions"));
}

/* L_p is 50 m, and less than half of it earns nothing. */
static void
test_short_entrance_is_told(void)
{
  const SlProject *shorter = chain(HEAD, "", BURIED(100, "bare"), ENTRANCE(",'length_m':40"), NULL),
                  *useless = chain(HEAD, "", BURIED(100, "bare"), ENTRANCE(",'length_m':24"), NULL);

  g_assert_nonnull(finding_of(shorter, "entrance_short"));
  g_assert_null(finding_of(shorter, "entrance_too_short"));
  g_assert_nonnull(finding_of(useless, "entrance_too_short"));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/k47/flash-density", test_flash_density);
  g_test_add_func("/k47/striking-distance", test_striking_distance);
  g_test_add_func("/k47/flashes-to-line", test_flashes_to_line);
  g_test_add_func("/k47/end-deduction", test_end_deduction);
  g_test_add_func("/k47/failure-current", test_failure_current);
  g_test_add_func("/k47/structure", test_structure);
  g_test_add_func("/k47/spds", test_spds);
  g_test_add_func("/k47/shield-wires", test_shield_wires);
  g_test_add_func("/k47/conduits", test_conduits);
  g_test_add_func("/k47/entrance-protection", test_entrance_protection);
  g_test_add_func("/k47/fibre", test_fibre);
  g_test_add_func("/k47/route-separation", test_route_separation);
  g_test_add_func("/k47/losses-and-limit", test_losses_and_limit);
  g_test_add_func("/k47/missing-input", test_missing_input);
  g_test_add_func("/k47/short-entrance-is-told", test_short_entrance_is_told);
  return g_test_run();
}
