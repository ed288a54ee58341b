/* What a plan rests on, and what it must buy to earn its credit. */
#include "study/recommendation.h"
#include "support/support.h"

#define SOIL "'region':{'thunderstorm_days':60,'soil_resistivity_ohm_m':400}"
#define NO_SOIL "'region':{'ground_flash_density':4},'methods':['k47'],'cables':[{'id':'c'}]"
#define FIBRE "{'id':'f','kind':'fibre','fibre_type':'A','price_per_m':1}"

static SlProposal *
find(const SlProject *project)
{
  g_autoptr(GError) error = NULL;
  SlProposal *proposal =
      sl_find_protection(first_of(project), project->methods, FALSE, NULL, &error);

  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)sl_proposal_free, proposal);
  return proposal;
}

static SlPlanned *
plan(const SlProject *project)
{
  SlPlanned *planned =
      sl_planned_new(first_of(project), find(project)->plan.changes, project->methods);

  g_test_queue_destroy((GDestroyNotify)sl_planned_free, planned);
  return planned;
}

static double
quantity_of(const SlPlanned *planned, const SlPricedWork *work)
{
  double quantity = 0;

  for (guint i = 0; i < planned->bill->items->len; i++)
    if (g_array_index(planned->bill->items, SlItem, i).work == work)
      quantity += g_array_index(planned->bill->items, SlItem, i).quantity;
  return quantity;
}

/* K.47 eq. 5: R_d is 2 × 4 × 1000 × 0.283 √ρ × 2.5e-6 × 3e-3. That is 0.93e-3 at 3000 Ω·m for each
 * kilometre, and 0.41e-3 at the assumed 400 Ω·m. */
static void
test_an_undecided_line_needs_an_answer(void)
{
  SlProject *project =
      chain(NO_SOIL ",'prices':{'steel_tube_per_m':1,'buried_per_m':9,'repair_buried':100,"
                    "'life_years':10,'interest_percent':0}",
            "", BURIED(1500, "c"), "", NULL);
  g_autoptr(SlRecommendation) advice = sl_recommend(project->alternatives, SL_K47, NULL);

  g_assert_cmpuint(find(project)->plan.changes->len, ==, 0);
  assert_contains(sl_proposal_heading(find(project)), "an answer, not protection");
  g_assert_cmpuint(sl_planned_rests_on(plan(project)), ==, SL_GUESS_BIT(SL_GUESS_SOIL));
  assert_contains(keep(sl_recommendation_heading(advice)), "an answer, not protection");
  assert_contains(keep(sl_recommendation_words(advice)), "What is the ground like?");
  g_assert_null(strstr(keep(sl_recommendation_words(advice)), "It is tolerable"));
}

static void
test_what_is_built_is_not_assumed(void)
{
  const SlProject *project =
      chain(SOIL ",'methods':['k47'],'cables':[{'id':'c'}," FIBRE "]", "",
            AERIAL(9000, "c") ",'installation_assumed':true,'cable_assumed':true", "", NULL);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(SlChange));

  g_array_append_vals(changes, &(SlChange){SL_CHANGE_SECTION, 0, 1, TRUE, SL_KEEP}, 1);

  g_autoptr(SlAlternative) built = sl_plan_carry_out(first_of(project), changes);
  const SlSection *section = built->sections->pdata[0];
  g_assert_false(section->installation_assumed || section->cable_assumed);
}

static void
test_fibre_needs_terminals(void)
{
  SlProject *project =
      chain(SOIL ",'methods':['k47'],'cables':[{'id':'c'}," FIBRE "]", HOUSE("exchange", ""),
            AERIAL(4000, "c"), "", AERIAL(5000, "c"), HOUSE("customer", ""), NULL);
  const SlPlanned *unpriced = plan(project);

  assert_close(quantity_of(unpriced, &sl_terminal_work), 2);
  assert_close(unpriced->bill->cost, 9000);
  assert_contains(keep(sl_bill_unpriced_words(unpriced->bill)), "Fibre terminal");
  SL_SET(project->prices, fibre_terminal, SL_VALUE_NUMBER(350));
  assert_close(plan(project)->bill->cost, 9000 + 2 * 350);
  g_assert_null(sl_bill_unpriced_words(plan(project)->bill));
}

/* The SPDs inject 200 A, and 3 km of a sheath of 10 Ω/km bear 1500 V / 30 Ω = 50 A. So eq. B.4 asks
 * for 30 × 50 / 150 = 10 Ω; the other side, of 2.9 km, for 29 × 51.7 / 148.3 = 10.1 Ω. */
static void
test_spds_along_the_line_get_their_earth(void)
{
  SlProject *project = chain(
      SOIL ",'methods':['iec61663'],'prices':{'spd_per_conductor':1,'earth_electrode':70},"
           "'cables':[{'id':'c','pairs':50,'insulation':'paper',"
           "'sheath_resistance_ohm_km':10}]",
      HOUSE("exchange", ""), AERIAL(3000, "c"), "", AERIAL(2900, "c"), HOUSE("customer", ""), NULL);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(SlChange));

  g_array_append_vals(changes, &(SlChange){SL_CHANGE_SPD, 1, .measure = SL_SPD_LEVEL_III_IV}, 1);

  g_autoptr(SlPlanned) bare = sl_planned_new(first_of(project), changes, SL_IEC);
  g_assert_true(sl_changes_add_earths(changes, bare->assessment));

  g_autoptr(SlPlanned) earthed = sl_planned_new(first_of(project), changes, SL_IEC);
  const double ohm = ((const SlNode *)earthed->alternative->nodes->pdata[1])->spd->earthing_ohm;
  g_assert_true(ohm <= 10 && ohm >= 9.9);
  assert_close(earthed->bill->cost, 200 + 70);
  g_assert_false(sl_changes_add_earths(changes, earthed->assessment));
}

static void
test_an_earth_in_place_needs_no_price(void)
{
  const SlProject *project = chain(
      SOIL ",'cables':[{'id':'c','pairs':1}],'prices':{'spd_per_conductor':5}", "",
      AERIAL(100, "c"), "'spd':{'coordinated':true,'earthing_ohm':5}", AERIAL(100, "c"), "", NULL);
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));

  assert_close(sl_costs(network, NULL).protection, 4 * 5);
}

static void
test_no_zone_is_invented(void)
{
  const SlProject *project =
      chain(SOIL ",'methods':['k89'],'cables':[{'id':'c','pairs':1}],'prices':{'spd_per_conductor':"
                 "5,'fire_manual':1,'warning_notices':1,'lps_iv':1}",
            HOUSE("exchange", ""), AERIAL(3000, "c"), HOUSE("customer", ""), NULL);
  const SlPlanned *planned = plan(project);

  assert_close(planned->bill->cost, 2 * 5);
  g_assert_true(
      sl_record_equal(&node_of(project, "n2")->structure->record,
                      &((const SlNode *)planned->alternative->nodes->pdata[1])->structure->record));
}

static double
damages_with(const char *cable)
{
  const SlProject *project = chain(keep(g_strdup_printf(SOIL ",'cables':[{'id':'c',%s}]", cable)),
                                   "", BURIED(1000, "c"), "", NULL);
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));

  return sl_costs(network, NULL).damages_a_year;
}

static void
test_fibre_with_pairs_is_repaired_once(void)
{
  assert_close(damages_with("'kind':'fibre','fibre_type':'D','pairs':2"),
               MAX(damages_with("'pairs':2"), damages_with("'kind':'fibre','fibre_type':'D'")));
}

static void
test_a_copy_of_a_cable_is_no_change(void)
{
  const SlProject *project = chain(NO_SOIL, "", BURIED(100, "c"), "", NULL);
  g_autoptr(SlProject) copy = sl_project_copy(project);
  g_autoptr(SlNetwork) network = sl_network_new(first_of(copy));
  g_autoptr(SlBill) bill = sl_bill_new(first_of(project), network);

  g_assert_cmpuint(bill->items->len, ==, 0);
}

/* By the figures above, 15 km has 6.1e-3 as assumed and 14e-3 at worst. A duct leaves a tenth of
 * that, and a tube a hundredth (K.47 Table 2). */
static void
test_a_ranked_measure_holds_at_worst(void)
{
  const GArray *ranking = find(chain(NO_SOIL, "", BURIED(15000, "c"), "", NULL))->ranking;
  guint n_found = 0;

  for (guint i = 0; i < ranking->len; i++) {
    const SlRanked *ranked = &g_array_index(ranking, SlRanked, i);
    const gboolean is_tube = g_str_equal(ranked->label, "Steel tube");

    if (is_tube || strstr(ranked->label, "duct")) {
      g_assert_cmpint(ranked->verdict, ==, is_tube ? SL_TOLERABLE : SL_INCOMPLETE);
      n_found++;
    }
  }
  g_assert_cmpuint(n_found, ==, 2);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  g_test_add_func("/conditions/undecided", test_an_undecided_line_needs_an_answer);
  g_test_add_func("/conditions/built-is-not-assumed", test_what_is_built_is_not_assumed);
  g_test_add_func("/conditions/terminals", test_fibre_needs_terminals);
  g_test_add_func("/conditions/earths", test_spds_along_the_line_get_their_earth);
  g_test_add_func("/conditions/earth-in-place", test_an_earth_in_place_needs_no_price);
  g_test_add_func("/conditions/no-zone", test_no_zone_is_invented);
  g_test_add_func("/conditions/fibre-with-pairs", test_fibre_with_pairs_is_repaired_once);
  g_test_add_func("/conditions/copy-of-a-cable", test_a_copy_of_a_cable_is_no_change);
  g_test_add_func("/conditions/ranked-at-worst", test_a_ranked_measure_holds_at_worst);
  return g_test_run();
}
