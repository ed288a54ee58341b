/* Which design to build. The cable is unshielded, so each flash that it collects is a damage (K.47
 * 6.2), and the figures can be worked out here: a kilometre collects 2 D N_g / 1000 flashes a year,
 * with D = 3 H = 18 m in the air and D = 0.482 √ρ = 2.41 m in soil of 25 Ω·m, where K_d = 2.5
 * multiplies it. */
#include "cli/run.h"
#include "document/catalogue.h"
#include "formats/price-list.h"
#include "study/recommendation.h"
#include "study/sensitivity.h"

#define AERIAL_DAMAGES 0.036
#define BURIED_DAMAGES 0.01205
#define ANNUITY 0.1 /* ten years at no interest */
#define PRICES                                                                                     \
  "'currency':'EUR','aerial_per_m':10,'buried_per_m':20,'repair_aerial':1000,'repair_buried':"     \
  "2000,'life_years':10,'interest_percent':0"
#define LINE(name, section)                                                                        \
  "{'name':'" name                                                                                 \
  "','nodes':[{'id':'a'},{'id':'b'}],'sections':[{'id':'s','from':'a','to':'b'," section "}]}"

static const char *
two_designs(double density, const char *prices)
{
  return keep(
      g_strdup_printf("{'strikeline':1,'methods':['k47'],'region':{'ground_flash_density':%g,'soil_"
                      "resistivity_ohm_m':25},'prices':{%s},'cables':[{'id':'c','pairs':2}],"
                      "'alternatives':[" LINE("Poles", AERIAL(1000, "c")) "," LINE(
                          "Trench", BURIED(1000, "c")) "]}",
                      density, prices));
}

static SlRecommendation *
recommend(const char *json)
{
  const SlProject *project = parse(json);
  SlRecommendation *recommendation = sl_recommend(project->alternatives, project->methods, NULL);

  sl_recommendation_probe(recommendation, TRUE, NULL);
  return recommendation;
}

static void
test_lowest_total(void)
{
  g_autoptr(SlRecommendation) own = recommend(two_designs(5, PRICES ",'spd_per_conductor':1"));
  const double poles = 10000 * ANNUITY + 5 * AERIAL_DAMAGES * 1000,
               trench = 20000 * ANNUITY + 5 * BURIED_DAMAGES * 2000;
  const SlBreakEven *price = &g_array_index(own->break_evens, SlBreakEven, 0), *density = price + 1;

  g_assert_cmpstr(own->best->name, ==, "Poles");
  assert_within(own->best->costs.total_a_year, poles, 1e-6);
  assert_within(((const SlDesign *)own->designs->pdata[1])->costs.total_a_year, trench, 1e-6);
  assert_within(price->below.value, 20 - (trench - poles) / (1000 * ANNUITY), 1e-6);
  g_assert_true(isnan(price->above.value));
  assert_contains(keep(sl_break_even_words(price)), "EUR/m");
  /* The aerial line reaches its limit of 10⁻³, with a loss of 2 × 10⁻³ for each damage. */
  assert_within(density->above.value, 0.5 / AERIAL_DAMAGES, 0.01);
  g_assert_cmpstr(density->above.then->name, ==, "Trench");
  g_assert_null(own->mixed);
}

static void
test_protection_counts(void)
{
  /* Both fail at 30 flashes. A steel tube has K_p = 0.01, and suits only the trench. */
  g_autoptr(SlRecommendation) own = recommend(two_designs(30, PRICES ",'steel_tube_per_m':7"));

  g_assert_cmpstr(own->best->name, ==, "Trench");
  assert_close(own->best->planned->bill->cost, 7000);
  assert_within(own->best->costs.total_a_year, 27000 * ANNUITY + 0.01 * 30 * BURIED_DAMAGES * 2000,
                1e-6);
  g_assert_false(((const SlDesign *)own->designs->pdata[0])->is_enough);
}

static void
test_recommends_nothing(void)
{
  g_autoptr(SlRecommendation) unpriced = recommend(two_designs(5, "'aerial_per_m':10")),
                              no_measure = recommend(two_designs(20, PRICES)),
                              hopeless =
                                  recommend(two_designs(30, PRICES ",'spd_per_conductor':1"));

  g_assert_null(unpriced->best);
  assert_contains(keep(sl_recommendation_words(unpriced)), "Building, buried");
  g_assert_cmpint(no_measure->advice, ==, SL_LACKS_PRICE);
  g_assert_cmpint(hopeless->advice, ==, SL_NOTHING_IS_ENOUGH);
  g_assert_null(hopeless->best);
  assert_contains(keep(sl_recommendation_words(hopeless)), "“Poles” is left out.");
  assert_contains(keep(sl_recommendation_words(hopeless)), "“Trench” is left out.");
}

static void
test_mixed_design(void)
{
  /* Burying the first kilometre, in the open, is enough. The second is in the lee of taller things.
   */
  const SlProject *project =
      chain("'methods':['k47'],'region':{'ground_flash_density':12,'soil_resistivity_ohm_m':25},'"
            "prices':{" PRICES ",'spd_per_conductor':1},'cables':[{'id':'c','pairs':2}]",
            "", BURIED(1000, "c"), "", BURIED(1000, "c") ",'surroundings':'taller'", "", NULL);
  g_autoptr(SlRecommendation) own = recommend(text_of(project));

  g_assert_cmpint(
      ((const SlSection *)own->mixed->planned->alternative->sections->pdata[0])->installation, ==,
      SL_BURIED);
  assert_within(own->mixed->costs.total_a_year,
                30000 * ANNUITY + 12 * (BURIED_DAMAGES * 2000 + 0.25 * AERIAL_DAMAGES * 1000),
                1e-6);
}

static void
test_command_and_report(void)
{
  const char *path = write_file("a.strikeline", two_designs(30, PRICES ",'steel_tube_per_m':7"));
  const char *json =
      run("compare", path, "--protect", "--format", "json", "--output", scratch("b.strikeline"))
          .out;

  g_assert_cmpstr(json_node_get_string(find(json, "$.recommended")), ==, "Trench");
  g_assert_false(json_node_get_boolean(find(json, "$.alternatives[0].protected.tolerable")));
  assert_close(json_node_get_double(find(json, "$.alternatives[1].protected.cost")), 7000);
  g_assert_cmpint(
      run("assess", scratch("b.strikeline"), "--alternative", "Trench, protected", "--check")
          .status,
      ==, 0);
  for (const char *const *file = (const char *const[]){path, scratch("b.strikeline"), NULL}; *file;
       file++) {
    run("report", *file, "-o", scratch("a.pdf"));
    assert_contains(output_of("pdftotext", "-l", "1", scratch("a.pdf"), "-", NULL),
                    "Build “Trench");
    assert_contains(output_of("pdftotext", "-l", "1", scratch("a.pdf"), "-", NULL), "Steel tube");
  }
  run("report", write_file("c.strikeline", two_designs(30, "")), "-o", scratch("a.pdf"));
  assert_contains(output_of("pdftotext", "-l", "1", scratch("a.pdf"), "-", NULL),
                  "Each of these alone brings “Trench” within its limits");
}

static void
test_fitting_cable(void)
{
  g_autoptr(SlProject) typical = sl_catalogue_typical();
  const SlCable *lead = (const SlCable *)sl_list_find(typical->cables, "lead-400");
  g_autoptr(SlRecord) aerial = (SlRecord *)sl_catalogue_fitting(lead, SL_AERIAL);

  g_assert_cmpint(((const SlCable *)aerial)->pairs, ==, 400);
  g_assert_true(((const SlCable *)aerial)->supporting_wire);
  g_assert_null(sl_catalogue_fitting(lead, SL_BURIED));
  assert_contains(run("compare", RURAL, "--all-aerial", "--cable", "fitting").out,
                  "Aluminium, aerial, 400 pairs");
}

static void
test_price_lists(void)
{
  static const char *const bad[][2] = {{"duct_per_m,3,EUR\nluck,1,EUR", "not a known item"},
                                       {"duct_per_m,3,EUR\nbury_per_m,1,USD", "USD"},
                                       {"duct_per_m,3,EUR\nbury_per_m,-1,EUR", "-1"},
                                       {"duct_per_m,3,EUR\nduct_per_m,4,EUR", "another price"}};
  const SlProject *priced = parse(two_designs(5, PRICES ",'duct_per_m':1.125"));
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(parse(two_designs(5, ""))));
  const SlPrices *prices = sl_document_project(document)->prices;
  guint n = 0;

  g_assert_true(sl_own_price_list_keep(priced, NULL));
  g_assert_true(sl_edit_read_price_list(document, keep(sl_own_price_list_path()), &n, NULL));
  g_assert_true(sl_record_equal(&prices->record, &priced->prices->record));
  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(sl_edit_read_price_list(
        document,
        write_file("bad.csv", keep(g_strconcat("item,price,currency\n", bad[i][0], NULL))), &n,
        &error));
    assert_contains(error->message, "row 3");
    assert_contains(error->message, bad[i][1]);
    assert_close(prices->duct_per_m, 1.125);
  }
  g_assert_true(sl_edit_read_price_list(
      document,
      write_file("untidy.csv",
                 "Our prices\n\nITEM;Prix;Devise\nDuct_per_m;2,5;eur\n\ncable:C;1,250;EUR\n"),
      &n, NULL));
  assert_close(prices->duct_per_m, 2.5);
  assert_close(((const SlCable *)sl_document_project(document)->cables->pdata[0])->price_per_m,
               1.25);
}

/* Each term of R_1 is proportional to a loss. */
static void
test_losses_of_k89_vary(void)
{
  const SlAlternative *house = first_of(example("k89-i"));
  const SlCriterion *risk = criterion_of(house, "R_1");
  g_autoptr(SlSensitivity) sensitivity =
      sl_sensitivity_new(house, sl_method(SL_METHOD_K89), risk->type, NULL);
  double at_most = NAN;

  for (guint i = 0; i < sensitivity->swings->len; i++)
    if (g_str_equal(g_array_index(sensitivity->swings, SlSwing, i).key, "loss"))
      at_most = g_array_index(sensitivity->swings, SlSwing, i).at_most;
  assert_close(at_most, 1.3 * risk->value);
}

static void
test_screening_is_not_the_margin(void)
{
  const SlCriterion screening = {sl_method(SL_METHOD_K89)->criteria[0], .value = 0.374,
                                 .limit = 0.1, .verdict = SL_TOLERABLE},
                    risk = {sl_method(SL_METHOD_K89)->criteria[1], .value = 2e-6, .limit = 1e-5,
                            .verdict = SL_TOLERABLE};

  g_assert_true(sl_criterion_is_worse(&risk, &screening));
}

/* The keys, with those that may be left out in brackets. */
static const char *
prices_to_decide(const SlProject *project)
{
  g_autoptr(GPtrArray) assessments =
      g_ptr_array_new_with_free_func((GDestroyNotify)sl_assessment_free);
  GString *keys = g_string_new(NULL);
  guint n_required = 0;

  g_ptr_array_add(assessments, sl_assess(first_of(project), SL_K47));
  g_autoptr(GArray) prices = sl_prices_to_decide(assessments, &n_required);
  for (guint i = 0; i < prices->len; i++)
    g_string_append_printf(keys, i < n_required ? "%s " : "(%s) ",
                           g_array_index(prices, SlMissingPrice, i).field->key);
  return keep(g_string_free(keys, FALSE));
}

static void
test_prices_to_decide(void)
{
  const char *head = "'region':{'ground_flash_density':1},'cables':[{'id':'c'}]";

  g_assert_cmpstr(
      prices_to_decide(chain(head, "", AERIAL(100, "c"), "", NULL)), ==,
      "aerial_per_m buried_per_m repair_aerial repair_buried life_years interest_percent ");
  assert_contains(prices_to_decide(chain(head, "", AERIAL(100, "c"), HOUSE("customer", ""), NULL)),
                  "repair_structure");
  assert_contains(prices_to_decide(chain(head, "", BURIED(90000, "c"), "", NULL)),
                  "interest_percent (shield_wire_per_m) (steel_tube_per_m) ");
  assert_contains(prices_to_decide(chain(head, "", AERIAL(90000, "c"), "", NULL)),
                  "interest_percent (earthed_supporting_wire_per_m) (bury_per_m) ");
}

static void
test_price_at_which_burying_loses(void)
{
  g_autoptr(SlRecommendation) own =
      recommend(two_designs(5, "'aerial_per_m':30,'buried_per_m':20,'repair_aerial':0,'repair_"
                               "buried':0,'life_years':10,'interest_percent':0"));
  const SlBreakEven *price = &g_array_index(own->break_evens, SlBreakEven, 0);

  g_assert_cmpstr(own->best->name, ==, "Trench");
  assert_within(price->above.value, 30, 1e-6);
  g_assert_true(isnan(price->below.value));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/recommendation/lowest-total", test_lowest_total);
  g_test_add_func("/recommendation/protection-counts", test_protection_counts);
  g_test_add_func("/recommendation/recommends-nothing", test_recommends_nothing);
  g_test_add_func("/recommendation/mixed-design", test_mixed_design);
  g_test_add_func("/recommendation/command-and-report", test_command_and_report);
  g_test_add_func("/recommendation/fitting-cable", test_fitting_cable);
  g_test_add_func("/recommendation/price-lists", test_price_lists);
  g_test_add_func("/recommendation/losses-of-k89-vary", test_losses_of_k89_vary);
  g_test_add_func("/recommendation/screening-is-not-the-margin", test_screening_is_not_the_margin);
  g_test_add_func("/recommendation/prices-to-decide", test_prices_to_decide);
  g_test_add_func("/recommendation/price-at-which-burying-loses",
                  test_price_at_which_burying_loses);
  return g_test_run();
}
