/* Inputs that could flatter a line, and the credit that has conditions. */
#include "risk/judging.h"

#define SPDS "'spd':{'coordinated':true}"
#define WIRE ",'protection':{'measure':'earthed_supporting_wire'}"
#define WITH_CABLE(methods, keys)                                                                  \
  "'methods':[" methods "],'region':{" KNOWN_REGION "},'cables':[{'id':'c'," keys "}]"

static double
to_customer(const char *head, const char *section, const char *criterion)
{
  return value_at(chain(head, "", section, CUSTOMER, NULL), criterion, NULL);
}

static double
between_poles(const char *head, const char *section, const char *criterion)
{
  return value_at(chain(head, "", section, "", NULL), criterion, NULL);
}

/* The length that two spans of 100 m lose to the structure between them. */
static double
deducted_m(const char *node)
{
  const SlProject *project =
      chain(UNDER("'k47'"), "", AERIAL(100, "bare"), node, AERIAL(100, "bare"), "", NULL);

  return round(200 - (value_at(project, "R_d", NULL) - K47_HOUSE) / K47_AERIAL);
}

static void
test_end_deduction(void)
{
  assert_close(to_customer(UNDER("'k47'"), AERIAL(100, "bare"), "R_d"),
               82 * K47_AERIAL + K47_HOUSE);
  assert_close(to_customer(UNDER("'k47'"), AERIAL(10, "bare"), "R_d"), K47_HOUSE);
  assert_close(deducted_m(CUSTOMER), 0);
  assert_close(deducted_m(CABINET ",'equipment':'none'"), 0);
  assert_close(deducted_m(CABINET ",'equipment':'earthed'"), 2 * 18);
}

static void
test_hill_counts_in_both(void)
{
  static const char *const hills[] = {",'surroundings':'hilltop'", ",'environment':'rural_hill'",
                                      ",'surroundings':'hilltop','environment':'rural_hill'",
                                      ",'surroundings':'hilltop','environment':'urban'",
                                      ",'surroundings':'taller','environment':'rural_hill'"};

  for (gsize i = 0; i < G_N_ELEMENTS(hills); i++) {
    const char *copper = keep(g_strconcat(AERIAL(1000, "bare"), hills[i], NULL));
    const char *fibre = keep(g_strconcat(AERIAL(1000, "wired"), hills[i], NULL));

    assert_close(between_poles(UNDER("'k47'"), copper, "R_d"), 2000 * K47_AERIAL);
    assert_close(between_poles(UNDER("'k25'"), fibre, "F_p"), 2000 * AERIAL_FLASHES);
    assert_close(to_customer(UNDER("'iec61663'"), copper, "R_p2"), 2000 * R_P2_AERIAL);
    assert_close(to_customer(UNDER("'iec61663'"), copper, "R_p1"), 1000 * R_PI_AT_CUSTOMER);
    assert_close(to_customer(UNDER("'k89'"), copper, "NP"), 2000 * NP_AERIAL);
  }
}

/* 600 m at 4 m collect as much as 400 m at the usual 6 m. */
static void
test_low_line(void)
{
  const char *copper = AERIAL(600, "bare") ",'height_m':1";

  assert_close(between_poles(UNDER("'k47'"), copper, "R_d"), 400 * K47_AERIAL);
  assert_close(between_poles(UNDER("'k25'"), AERIAL(600, "wired") ",'height_m':1", "F_p"),
               400 * AERIAL_FLASHES);
  assert_close(to_customer(UNDER("'iec61663'"), copper, "R_p2"), 400 * R_P2_AERIAL);
  assert_close(to_customer(UNDER("'k89'") ",'options':{'k89':{'line_areas':'k47'}}", copper, "NP"),
               400 * AERIAL_FLASHES);
  g_assert_nonnull(finding_of(chain(UNDER("'k47'"), "", copper, "", NULL), "outside_range"));
}

/* With its supporting wire it bears 5 kA (the note to K.47 A.2). By A.3 it would bear 0.15 kA. */
static void
test_poor_earthing_weakens_nothing(void)
{
  assert_close(
      between_poles(WITH_CABLE("'k47'", "'sheath_resistance_ohm_km':10,'supporting_wire':true"),
                    AERIAL(1000, "c") ",'earthing':{'spacing_m':2000,'resistance_ohm':900}", "R_d"),
      1000 * K47_AERIAL * p_of(5));
}

#define HYBRID(methods, more) WITH_CABLE(methods, "'kind':'fibre','fibre_type':'A','pairs':2" more)

/* With a sheath of 10 Ω/km it is of type C, and bears 2 × 5000 / (8 × 10 × √400) kA. */
static void
test_fibre_with_pairs(void)
{
  const char *span = AERIAL(1000, "c");

  assert_close(between_poles(HYBRID("'k47'", ""), span, "R_d"), 1000 * K47_AERIAL);
  assert_close(to_customer(HYBRID("'iec61663'", ""), span, "R_p1"), 1000 * R_PI_AT_CUSTOMER);
  assert_close(to_customer(HYBRID("'k89'", ""), span, "NP"), 1000 * NP_AERIAL);
  assert_close(between_poles(HYBRID("'k25'", ""), span, "F_p"), 1000 * AERIAL_FLASHES);
  assert_close(
      between_poles(HYBRID("'k25'", ",'sheath_resistance_ohm_km':10"), BURIED(1000, "c"), "F_p"),
      1000 * BURIED_DAMAGES * p_of(6.25));
}

/* R_p2 of two spans of 500 m under a wire, as a share of that without it. */
static double
wire_factor(const char *start, const char *span, const char *joint, const char *end)
{
  return value_at(chain(UNDER("'iec61663'"), start, span, joint, span, end, NULL), "R_p2", NULL) /
         (1000 * R_P2_AERIAL);
}

/* IEC 61663-2 clause 7.4 b. */
static void
test_supporting_wire_needs_spds(void)
{
  const char *bare = AERIAL(500, "bare") WIRE;

  assert_close(wire_factor(EXCHANGE, AERIAL(500, "plastic") WIRE, "", CUSTOMER), 0.3);
  assert_close(wire_factor(EXCHANGE "," SPDS, bare, "", CUSTOMER "," SPDS), 0.3);
  assert_close(wire_factor(EXCHANGE "," SPDS, bare, SPDS, CUSTOMER), (0.3 + 1) / 2);
  assert_close(wire_factor(EXCHANGE "," SPDS, bare, "", CUSTOMER), 1);
  assert_close(wire_factor(EXCHANGE, bare, "", CUSTOMER "," SPDS), 1);
  g_assert_nonnull(
      finding_of(chain(UNDER("'iec61663'"), EXCHANGE, bare, CUSTOMER, NULL), "wire_without_spds"));
}

/* The earthing that annex B asks of the SPDs between two sections. */
static double
earth_needed(const char *head, const char *start, const char *before, const char *after)
{
  const SlProject *project = chain(head, start, before, SPDS, after, CUSTOMER, NULL);

  return result_of(first_of(project))->most_earthing_ohm[node_of(project, "n2")->record.index];
}

/* Eq. B.4 for 200 A into a sheath that bears 1500 V. */
static double
by_annex_b(double sheath_ohm)
{
  return 1500 / (200 - 1500 / sheath_ohm);
}

static void
test_earth_of_annex_b(void)
{
  const char *head = UNDER("'iec61663'"), *drop = AERIAL(100, "bare");

  assert_close(earth_needed(head, EXCHANGE, BURIED(3000, "paper"), drop), by_annex_b(12));
  assert_close(earth_needed(head, EXCHANGE, drop, BURIED(3000, "paper")), by_annex_b(12));
  assert_close(earth_needed(head, EXCHANGE, BURIED(3000, "paper"), BURIED(5000, "paper")),
               by_annex_b(20));
  /* The sheath bears the current where it has under 7.5 Ω. */
  g_assert_true(isinf(earth_needed(head, EXCHANGE, BURIED(1800, "paper"), drop)));
  g_assert_true(isinf(earth_needed(head, EXCHANGE, drop, drop)));
}

/* SPDs at the exchange cover (1500 − 500) / 3000 × 200 = 66.7 m. They also put the conductors in
 * parallel with the sheath, so only a cable with next to no metal needs an earth so near them. */
static void
test_cover_of_equation_40(void)
{
  const char *head =
      WITH_CABLE("'iec61663'", "'pairs':25,'conductor_diameter_mm':0.04,"
                               "'insulation':'paper','sheath_resistance_ohm_km':1000");
  const double conductors_ohm_km = 17.24 / (G_PI * 0.02 * 0.02) / 50;
  const char *onward = BURIED(5, "c");

  g_assert_true(isinf(earth_needed(head, EXCHANGE "," SPDS, BURIED(66, "c"), onward)));
  assert_close(earth_needed(head, EXCHANGE "," SPDS, BURIED(67, "c"), onward),
               by_annex_b(0.067 / (1e-3 + 1 / conductors_ohm_km)));
  assert_close(earth_needed(head, EXCHANGE, BURIED(66, "c"), onward), by_annex_b(66));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/safe-readings/end-deduction", test_end_deduction);
  g_test_add_func("/safe-readings/hill-counts-in-both", test_hill_counts_in_both);
  g_test_add_func("/safe-readings/low-line", test_low_line);
  g_test_add_func("/safe-readings/poor-earthing-weakens-nothing",
                  test_poor_earthing_weakens_nothing);
  g_test_add_func("/safe-readings/fibre-with-pairs", test_fibre_with_pairs);
  g_test_add_func("/safe-readings/supporting-wire-needs-spds", test_supporting_wire_needs_spds);
  g_test_add_func("/safe-readings/earth-of-annex-b", test_earth_of_annex_b);
  g_test_add_func("/safe-readings/cover-of-equation-40", test_cover_of_equation_40);
  return g_test_run();
}
