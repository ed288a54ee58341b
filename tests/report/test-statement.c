/* Page one claims no more than was assessed, and says what was guessed.
 *
 * With 4 flashes per km², K.47 gives a metre of unshielded cable an R_d of 2.88 × 10⁻⁷ on poles.
 * Buried, it has 4.04 × 10⁻⁷ in soil of 400 Ω·m, and 9.30 × 10⁻⁷ in soil of 3000 Ω·m. */
#include "document/template.h"
#include "report/pages.h"

#define STORMS "'region':{'thunderstorm_days':40},"
#define KNOWN "'region':{'thunderstorm_days':40,'soil_resistivity_ohm_m':400},"
#define ONLY_K47 "'methods':['k47'],"
#define CABLES                                                                                     \
  "'cables':[{'id':'c'},{'id':'steel','name':'Armoured','armour_resistance_ohm_km':2},"            \
  "{'id':'f','kind':'fibre','fibre_type':'A'}],"

/* @start and @end are further keys of the two nodes, each after a comma. */
static const char *
line_report(const char *settings, const char *start, const char *end, const char *section)
{
  return write_pdf(parse(keep(g_strdup_printf(
      "{'strikeline':1,%s" CABLES "'alternatives':[{'name':'A','nodes':[{'id':'a'%s},{'id':'b'%s}],"
      "'sections':[{'id':'s','from':'a','to':'b',%s}]}]}",
      settings, start, end, section))));
}

static const char *
page_one(const char *settings, const char *section)
{
  return text_on(line_report(settings, "", "", section), 1);
}

static void
test_scope(void)
{
  const char *partial = page_one(KNOWN ONLY_K47, AERIAL(2500, "c"));
  const char *whole = page_one(KNOWN, AERIAL(2500, "f"));

  assert_contains(partial, "Tolerable for direct flashes. Induced surges were not assessed.");
  g_assert_null(strstr(partial, "no further protection"));
  g_assert_null(strstr(partial, "every limit"));
  g_assert_null(strstr(partial, "Guessed"));
  assert_contains(whole, "needs no further protection");
}

static void
test_guesses_that_hold(void)
{
  const char *path =
      line_report(STORMS ONLY_K47, "", "",
                  BURIED(500, "steel") ",'installation_assumed':true,'cable_assumed':true");
  const char *page = text_on(path, 1);

  assert_contains(
      page, "Guessed: the installation (Buried), the cable (Armoured) and the soil (400 Ω·m).");
  assert_contains(page, "The verdict holds with every guess at its worst.");
  assert_contains(page, "4.65 × 10⁻⁴ 1 × 10⁻³ ✓ Tolerable");
  assert_contains(text_on(path, 0), "Buried (guessed) Armoured (guessed)");
}

/* 2000 m pass up to a striking distance of 8.33 m, which is that of 806 Ω·m. */
static void
test_open_question(void)
{
  const char *page = page_one(STORMS ONLY_K47, BURIED(2000, "c"));

  assert_contains(page, "What is the ground like?");
  assert_contains(page, "passes up to 800 Ω·m");
  assert_contains(page, "8.08 × 10⁻⁴ 1.86 × 10⁻³ 1 × 10⁻³ ? Answer needed");
  g_assert_false(g_regex_match_simple("Tolerable|verdict holds|meets", page, 0, 0));
}

static void
test_several_questions(void)
{
  const char *page = page_one(STORMS ONLY_K47, BURIED(4000, "steel") ",'cable_assumed':true");

  assert_contains(page, "Which cable");
  assert_contains(page, "Ω·m. That takes the other guesses as assumed.");
}

/* The table of lines has remarks too, and a backbone's value for 100 km is that of its R_d. */
static void
test_several_lines(void)
{
  const char *page =
      text_on(write_pdf(parse(
                  "{'strikeline':1," KNOWN CABLES "'alternatives':[{'nodes':[{'id':'a'},{'id':'b'},"
                  "{'id':'x'},{'id':'y'," HOUSE(
                      "customer", "") "}],'sections':["
                                      "{'id':'s','from':'a','to':'b'," AERIAL(
                                          400000, "c") "},"
                                                       "{'id':'t','from':'x','to':'y'," AERIAL(
                                                           2500, "c") "}]}]}")),
              1);

  assert_contains(page, "2 of 2 lines need protection");
  assert_contains(page, "= 0.0288");
  assert_contains(page, "joins two standards");
}

/* Each thunderstorm day gives 5000 m of aerial line 3.6 × 10⁻⁵. */
static void
test_no_lightning(void)
{
  assert_contains(page_one(ONLY_K47, AERIAL(5000, "c")), "up to 27 thunderstorm days");
}

/* A house at the end of 1000 m of aerial line has 4 × 40 × 1000 × 10⁻⁶ dangerous surges a year. */
static void
test_criterion_of_the_worst_case_alone(void)
{
  const char *path =
      line_report(KNOWN "'methods':['k89'],", "," HOUSE("exchange", ""), "", AERIAL(1000, "c"));

  assert_contains(text_on(path, 1), "– 0.160 /yr 0.1 /yr ? Answer needed");
  assert_contains(text_on(path, 0), "arises only with the guesses at their worst");
}

static void
test_stated_inputs(void)
{
  const char *stated = line_report(KNOWN, "," HOUSE("exchange", ""),
                                   ",'users':7," HOUSE("customer", ",'other_services':[]"),
                                   AERIAL(100, "c") ",'storms_confirmed':true");

  assert_contains(text_on(stated, 0), "Other services: None");
  assert_contains(text_on(stated, 0), "Users: 7");
  assert_contains(text_on(stated, 0), "Lightning figures confirmed: Yes");
}

static void
test_default_methods(void)
{
  const char *path =
      line_report(KNOWN, "," HOUSE("exchange", ""), "," HOUSE("customer", ""), AERIAL(100, "c"));
  const char *page = text_on(path, 1);

  assert_contains(page, "joins two standards");
  assert_contains(page, "The buildings’ own risk to life was not assessed.");
  assert_contains(page, "typical building");
  g_assert_null(strstr(text_on(path, 0), "Other services: None"));
}

/* The exchange takes 18 m off the line and adds 1.47 × 10⁻⁵. So the farm's 2082 m give 6.14 × 10⁻⁴,
 * and the three users at the mill have 2.88 × 10⁻⁴ less. */
static void
test_subscribers_line(void)
{
  const char *page = text_on(
      write_pdf(
          parse("{'strikeline':1," KNOWN ONLY_K47 CABLES "'options':{'loss_share':'by_users'},"
                "'alternatives':[{'nodes':[{'id':'e'," HOUSE(
                    "exchange",
                    "") "},{'id':'j'},"
                        "{'id':'m','name':'Mill','users':3},{'id':'f','name':'Farm'}],'sections':["
                        "{'id':'s','from':'e','to':'j'," AERIAL(
                            100, "c") "},"
                                      "{'id':'t','from':'j','to':'m'," AERIAL(
                                          1000, "c") "},"
                                                     "{'id':'u','from':'j','to':'f'," AERIAL(
                                                         2000, "c") "}]}]}")),
      1);

  assert_contains(page, "6.14 × 10⁻⁴");
  assert_contains(page, "Subscriber’s line to Farm; mean over the users 3.98 × 10⁻⁴");
}

static void
test_templates(void)
{
  for (guint i = 0; sl_template(i + 1); i++) {
    SlProject *project = keep_project(sl_template_build(sl_template(i)->id));

    SL_SET(project->report, depth, SL_VALUE_CHOICE(SL_DEPTH_SUMMARY));
    const char *page = text_on(write_pdf(project), 1);
    assert_contains(page, "No figure for lightning is given.");
    g_assert_null(strstr(page, "meets"));
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/statement/scope", test_scope);
  g_test_add_func("/statement/guesses-that-hold", test_guesses_that_hold);
  g_test_add_func("/statement/open-question", test_open_question);
  g_test_add_func("/statement/several-questions", test_several_questions);
  g_test_add_func("/statement/several-lines", test_several_lines);
  g_test_add_func("/statement/no-lightning", test_no_lightning);
  g_test_add_func("/statement/criterion-of-the-worst-case-alone",
                  test_criterion_of_the_worst_case_alone);
  g_test_add_func("/statement/stated-inputs", test_stated_inputs);
  g_test_add_func("/statement/default-methods", test_default_methods);
  g_test_add_func("/statement/subscribers-line", test_subscribers_line);
  g_test_add_func("/statement/templates", test_templates);
  return g_test_run();
}
