/* Law 7, guess by guess: the value as assumed, the worst case, and what is asked. */
#include "risk/judging.h"
#include "risk/scope.h"

#define WITHOUT_SOIL(methods) PROJECT(methods, "'thunderstorm_days':40")
#define WITH_STORMS(methods, storms) PROJECT(methods, storms ",'soil_resistivity_ohm_m':400")
/* A metre of buried bare cable in 3000 Ω·m, where D is 0.283 √ρ (K.47 eq. 10). */
#define K47_IN_ROCK (K47_BURIED / 6.73 * 0.283 * sqrt(3000))
#define INSTALLATION_ASSUMED ",'installation_assumed':true"
#define CABLE_ASSUMED ",'cable_assumed':true"

/* @value is NAN for a criterion that only the worst case has. */
static const SlAssessment *
check_undecided(const SlProject *project, const char *id, double value, double worst_case,
                SlGuessSet guesses)
{
  const SlAssessment *assessment = assessed(project);
  const SlCriterion *criterion = criterion_at(assessment, id, NULL);

  g_assert_nonnull(criterion);
  if (isnan(value))
    g_assert_true(isnan(criterion->value) && criterion->is_worst_case_only);
  else
    assert_close(criterion->value, value);
  assert_close(criterion->worst_case, worst_case);
  g_assert_cmpint(criterion->verdict, ==, SL_INCOMPLETE);
  g_assert_cmpint(assessment->verdict, ==, SL_INCOMPLETE);
  g_assert_cmphex(sl_criterion_depends_on(assessment, criterion), ==, guesses);
  return assessment;
}

static const SlAssessment *
check_waits_for(SlGuess guess, const SlProject *project, const char *id, double value,
                double worst_case)
{
  const SlAssessment *assessment =
      check_undecided(project, id, value, worst_case, SL_GUESS_BIT(guess));

  g_assert_cmpstr(questions_of(assessment), ==, sl_guess_code(guess));
  return assessment;
}

/* Nothing is asked. @worst_case is NAN where none is shown. */
static void
check_decided(SlVerdict verdict, const SlProject *project, const char *id, double value,
              double worst_case)
{
  const SlAssessment *assessment = assessed(project);
  const SlCriterion *criterion = criterion_at(assessment, id, NULL);

  assert_close(criterion->value, value);
  if (isnan(worst_case))
    g_assert_true(isnan(criterion->worst_case));
  else
    assert_close(criterion->worst_case, worst_case);
  g_assert_cmpint(assessment->verdict, ==, verdict);
  g_assert_cmphex(sl_criterion_depends_on(assessment, criterion), ==, 0);
  g_assert_cmpstr(questions_of(assessment), ==, "");
}

static SlProject *
span(const char *head, const char *section)
{
  return chain(head, "", section, "", NULL);
}

static double
break_even(const SlProject *project, SlGuess guess)
{
  const SlAssessment *assessment = assessed(project);
  return sl_question_break_even(assessment, question_about(assessment, guess));
}

static void
test_soil(void)
{
  const char *head = WITHOUT_SOIL("'k47'");

  check_decided(SL_TOLERABLE, span(head, BURIED(1000, "bare")), "R_d", 1000 * K47_BURIED,
                1000 * K47_IN_ROCK);
  check_waits_for(SL_GUESS_SOIL, span(head, BURIED(2000, "bare")), "R_d", 2000 * K47_BURIED,
                  2000 * K47_IN_ROCK);
  check_decided(SL_EXCEEDED, span(head, BURIED(3000, "bare")), "R_d", 3000 * K47_BURIED, NAN);
  check_decided(SL_TOLERABLE, span(head, BURIED(2000, "bare") ",'soil_resistivity_ohm_m':400"),
                "R_d", 2000 * K47_BURIED, NAN);
  /* K.89's 400 Ω·m are its own. The shield bears 2 × 4000 / (8 × 4 × √400) kA (eq. IV.2). */
  check_decided(SL_TOLERABLE,
                chain(WITHOUT_SOIL("'k89'"), "", AERIAL(700, "plastic"), CUSTOMER, NULL), "NP",
                700 * NP_AERIAL * p_of(12.5), NAN);
}

/* The limit is reached where D is 1e-3 / (6e-8 L): for 2000 m in 806 Ω·m, for 1500 m in 1541. */
static void
test_soil_break_even(void)
{
  static const struct {
    const char *section;
    double passes, fails;
  } cases[] = {{BURIED(2000, "bare"), 800, 810}, {BURIED(1500, "bare"), 1500, 1600}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    SlProject *project = span(WITHOUT_SOIL("'k47'"), cases[i].section);

    assert_close(break_even(project, SL_GUESS_SOIL), cases[i].passes);
    SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_NUMBER(cases[i].passes));
    g_assert_cmpint(assessed(project)->verdict, ==, SL_TOLERABLE);
    SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_NUMBER(cases[i].fails));
    g_assert_cmpint(assessed(project)->verdict, ==, SL_EXCEEDED);
  }
}

static void
test_installation(void)
{
  /* In 25 Ω·m a flash reaches buried cable from only 2.41 m, so there poles are the worse. */
  const SlProject *mixed =
      chain(UNDER("'k47'"), "", AERIAL(1500, "bare") INSTALLATION_ASSUMED, "",
            BURIED(1500, "bare") INSTALLATION_ASSUMED ",'soil_resistivity_ohm_m':25", "", NULL);

  check_waits_for(SL_GUESS_INSTALLATION,
                  span(UNDER("'k47'"), AERIAL(3000, "bare") INSTALLATION_ASSUMED), "R_d",
                  3000 * K47_AERIAL, 3000 * K47_BURIED);
  check_waits_for(SL_GUESS_INSTALLATION,
                  chain(UNDER("'iec61663'"), EXCHANGE, BURIED(500, "bare") INSTALLATION_ASSUMED,
                        CUSTOMER, NULL),
                  "R_p1", 250 * R_PI_AT_CUSTOMER, 500 * R_PI_AT_CUSTOMER);
  check_waits_for(SL_GUESS_INSTALLATION, mixed, "R_d",
                  1500 * (K47_AERIAL + K47_BURIED * 2.41 / 6.73), 1500 * (K47_AERIAL + K47_BURIED));
}

static void
test_cable(void)
{
  const char *glass = BURIED(3000, "glass") CABLE_ASSUMED;
  const char *either = BURIED(3000, "glass") CABLE_ASSUMED ",'medium_assumed':true";

  /* The armoured cable fails at its test current of 40 kA. */
  check_waits_for(SL_GUESS_CABLE, span(UNDER("'k47'"), BURIED(3000, "armoured") CABLE_ASSUMED),
                  "R_d", 3000 * K47_BURIED * p_of(40), 3000 * K47_BURIED);
  check_waits_for(SL_GUESS_CABLE, span(UNDER("'k25'"), glass), "F_p", 0, 3000 * BURIED_DAMAGES);
  check_decided(SL_TOLERABLE, span(UNDER("'k47'"), glass), "R_d", 0, NAN);
  check_waits_for(SL_GUESS_CABLE, span(UNDER("'k47'"), either), "R_d", 0, 3000 * K47_BURIED);
  check_waits_for(SL_GUESS_CABLE, chain(UNDER("'k89'"), EXCHANGE, either, CUSTOMER, NULL), "NP",
                  NAN, 1500 * NP_AERIAL);
}

static SlProject *
with_house_of_assumed_size(void)
{
  return chain(UNDER("'k47'"), "", AERIAL(3400, "bare"), HOUSE("customer", ",'size_assumed':true"),
               NULL);
}

/* The greater height takes no more off the line. */
static void
test_size(void)
{
  const double line = (3400 - 18) * K47_AERIAL,
               twice_as_high_m2 = 100 + 6 * 12 * 20 + 9 * G_PI * 144;

  check_waits_for(SL_GUESS_SIZE, with_house_of_assumed_size(), "R_d", line + K47_HOUSE,
                  line + K47_HOUSE * twice_as_high_m2 / HOUSE_M2);
}

/* At f times the height, R_d is (980 + 0.576 f + 8.143 f²) × 10⁻⁶, so the limit is at f = 1.53. */
static void
test_size_break_even(void)
{
  SlProject *project = with_house_of_assumed_size();
  SlStructure *house = node_of(project, "n2")->structure;

  assert_close(break_even(project, SL_GUESS_SIZE), 1.5);
  SL_SET(house, size_assumed, SL_VALUE_UNSET);
  SL_SET(house, height_m, SL_VALUE_NUMBER(1.5 * 6));
  g_assert_cmpint(assessed(project)->verdict, ==, SL_TOLERABLE);
  SL_SET(house, height_m, SL_VALUE_NUMBER(1.6 * 6));
  g_assert_cmpint(assessed(project)->verdict, ==, SL_EXCEEDED);
}

static SlProject *
through(const char *node)
{
  return chain(UNDER("'k47'") ",'options':{'lines':'between_sites'}", "", AERIAL(2000, "bare"),
               node, AERIAL(2000, "bare"), "", NULL);
}

static void
test_equipment(void)
{
  const double half = (2000 - 18) * K47_AERIAL + K47_HOUSE, whole = 4000 * K47_AERIAL + K47_HOUSE;

  check_waits_for(SL_GUESS_EQUIPMENT, through(CABINET), "R_d", half, whole);
  check_waits_for(SL_GUESS_EQUIPMENT, through(EXCHANGE ",'equipment_assumed':true"), "R_d", half,
                  whole);
  check_decided(SL_TOLERABLE, through(EXCHANGE), "R_d", half, NAN);
  check_decided(SL_TOLERABLE, through(CABINET ",'equipment':'earthed'"), "R_d", half, NAN);
  check_decided(SL_EXCEEDED, through(CABINET ",'equipment':'none'"), "R_d", whole, NAN);
  /* Copper only leaves this cabinet, so something in it feeds the line. */
  check_decided(SL_TOLERABLE,
                chain(UNDER("'k89'"), EXCHANGE, AERIAL(9000, "glass"), CABINET, AERIAL(500, "bare"),
                      CUSTOMER, NULL),
                "NP", 500 * NP_AERIAL, NAN);
}

/* The SPDs pass 200 A into 10.4 Ω of sheath that bears 1500 V, so eq. B.4 asks for 26.9 Ω. Each
 * metre has a conventional length of 0.04 m. Without them the paper at the joint is the worst. */
static void
test_earth_of_spds(void)
{
  const double divided = 104 * R_PI_AT_EXCHANGE, undivided = 120 * 4.6e-6 * 800 * 2.7e-3;
  SlProject *project = chain(UNDER("'iec61663'"), EXCHANGE, BURIED(2600, "paper"),
                             "'spd':{'coordinated':true}", BURIED(400, "plastic"), CUSTOMER, NULL);
  SlSpd *spd = node_of(project, "n2")->spd;

  check_waits_for(SL_GUESS_SPD_EARTH, project, "R_p1", divided, undivided);
  assert_close(break_even(project, SL_GUESS_SPD_EARTH), 26);
  SL_SET(spd, earthing_ohm, SL_VALUE_NUMBER(26.8));
  check_decided(SL_TOLERABLE, project, "R_p1", divided, NAN);
  SL_SET(spd, earthing_ohm, SL_VALUE_NUMBER(27));
  check_decided(SL_EXCEEDED, project, "R_p1", undivided, NAN);
}

static void
test_gap(void)
{
  check_waits_for(SL_GUESS_GAP,
                  network_of(UNDER("'k47'"), "b 'gap_to':'c','gap_m':4",
                             "a-b " AERIAL(2000, "bare"), "c-d " AERIAL(1800, "bare"), NULL),
                  "R_d", 2000 * K47_AERIAL, 3804 * K47_AERIAL);
  check_decided(SL_TOLERABLE,
                network_of(UNDER("'k47'"), "b 'gap_to':'c','gap_m':4", "a-b " AERIAL(200, "bare"),
                           "c-d " AERIAL(100, "bare"), NULL),
                "R_d", 200 * K47_AERIAL, 304 * K47_AERIAL);
}

static void
test_bare_end(void)
{
  const char *iec = UNDER("'iec61663'"), *k89 = UNDER("'k89'");

  check_waits_for(SL_GUESS_BARE_END, chain(iec, EXCHANGE, AERIAL(400, "bare"), "", NULL), "R_p1",
                  400 * R_PI_AT_EXCHANGE, 400 * R_PI_AT_CUSTOMER + HOUSE_FLASHES * 3.1e-3);
  check_decided(SL_TOLERABLE, chain(iec, EXCHANGE, AERIAL(400, "bare"), SPARE_END, NULL), "R_p1",
                400 * R_PI_AT_EXCHANGE, NAN);
  check_waits_for(SL_GUESS_BARE_END, chain(k89, EXCHANGE, AERIAL(700, "bare"), "", NULL), "NP", NAN,
                  700 * NP_AERIAL);
  /* The end that is taken as the start is no house, and under K.47 none is. */
  check_decided(SL_TOLERABLE, chain(iec, "", AERIAL(300, "bare"), CUSTOMER, NULL), "R_p1",
                300 * R_PI_AT_CUSTOMER, NAN);
  check_decided(SL_TOLERABLE, span(UNDER("'k47'"), AERIAL(3470, "bare")), "R_d", 3470 * K47_AERIAL,
                NAN);
}

/* IEC 61663-2 alone passes with a house at the end, and K.47 alone supposes none. */
static void
test_bare_end_in_the_total_risk(void)
{
  const double direct = (370 - 18) * K47_AERIAL + K47_HOUSE;

  check_waits_for(
      SL_GUESS_BARE_END, chain(UNDER("'k47','iec61663'"), EXCHANGE, AERIAL(370, "bare"), "", NULL),
      "R_total", direct + 370 * R_PI_AT_EXCHANGE, direct + K47_HOUSE + 370 * R_PI_AT_CUSTOMER);
}

#define CONTAINER(more) HOUSE("exchange", ",'site':{'building':'metal_container'}" more)
#define HOME(more) HOUSE("customer", ",'zones':[{}]" more)

/* Under K.39 the power line's strip is 2000 m wide, and covers half of the disc of 400 m. */
static void
test_other_services(void)
{
  const double site = 0.8 * 0.01 * HOUSE_FLASHES;
  const double power =
      0.2 * 4e-6 * (2000 * 1000 - HOUSE_M2 / 2 + 0.01 * (G_PI * 400 * 400 - HOUSE_M2) / 2);
  const double shock_and_fire = 1e-2 * 1e-2 + 1e-3 * 1e-2;
  const double home = (HOUSE_FLASHES + 100 * NP_AERIAL) * shock_and_fire;
  const char *k39 = UNDER("'k39'"), *k89 = UNDER("'k89'");

  check_waits_for(SL_GUESS_SERVICES, chain(k39, CONTAINER(""), NULL), "R_damage", site,
                  site + power);
  check_decided(SL_TOLERABLE, chain(k39, CONTAINER(",'other_services':[]"), NULL), "R_damage", site,
                NAN);
  check_waits_for(SL_GUESS_SERVICES, chain(k89, "", AERIAL(100, "bare"), HOME(""), NULL), "R_1",
                  home, home + 1000 * NP_AERIAL * shock_and_fire);
  check_decided(SL_TOLERABLE,
                chain(k89, "", AERIAL(100, "bare"), HOME(",'other_services':[]"), NULL), "R_1",
                home, NAN);
}

static void
test_zero_lightning(void)
{
  const SlProject *nowhere =
      span(WITH_STORMS("'k47'", "'thunderstorm_days':0"), AERIAL(10, "bare"));
  const SlProject *section = span(UNDER("'k47'"), AERIAL(4000, "bare") ",'ground_flash_density':0");

  g_assert_true(isnan(value_at(nowhere, "R_d", NULL)));
  g_assert_cmpint(assessed(nowhere)->verdict, ==, SL_INCOMPLETE);
  check_decided(SL_EXCEEDED, section, "R_d", 4000 * K47_AERIAL, NAN);
  g_assert_true(finding_of(nowhere, "zero_lightning") && finding_of(section, "zero_lightning"));
  check_decided(SL_EXCEEDED,
                span(WITH_STORMS("'k47'", "'thunderstorm_days':40,'ground_flash_density':0"),
                     AERIAL(4000, "bare")),
                "R_d", 4000 * K47_AERIAL, NAN);
}

static void
test_contradictory_lightning(void)
{
  static const struct {
    const char *region, *section;
    double density, at_worst;
  } cases[] = {
      {",'ground_flash_density':1.3", "", 1.3, 4},
      {",'ground_flash_density':1.4", "", 1.4, NAN},
      {",'ground_flash_density':1.3,'storms_confirmed':true", "", 1.3, NAN},
      {"", ",'thunderstorm_days':13", 1.3, 4},
      {"", ",'thunderstorm_days':14", 1.4, NAN},
      {"", ",'thunderstorm_days':13,'storms_confirmed':true", 1.3, NAN},
      {"", ",'ground_flash_density':1.3", 1.3, 4},
      {"", ",'ground_flash_density':1.3,'density_sampled':1", 1.3, NAN},
      {"", ",'ground_flash_density':2,'thunderstorm_days':70", 2, 7},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const SlProject *project =
        span(keep(g_strdup_printf(PROJECT("'k47'", KNOWN_REGION "%s"), cases[i].region)),
             keep(g_strconcat(AERIAL(4000, "bare"), cases[i].section, NULL)));
    const double for_each_flash = 1000 * K47_AERIAL;

    g_test_message("%s%s", cases[i].region, cases[i].section);
    if (isnan(cases[i].at_worst))
      check_decided(SL_TOLERABLE, project, "R_d", cases[i].density * for_each_flash, NAN);
    else
      check_waits_for(SL_GUESS_STORMS, project, "R_d", cases[i].density * for_each_flash,
                      cases[i].at_worst * for_each_flash);
  }
  /* Surges follow the thunderstorm days, and here those are the lower figure. */
  check_waits_for(
      SL_GUESS_STORMS,
      chain(WITH_STORMS("'iec61663'", "'thunderstorm_days':10,'ground_flash_density':4"), EXCHANGE,
            AERIAL(800, "bare"), CUSTOMER, NULL),
      "R_p1", 200 * R_PI_AT_CUSTOMER, 800 * R_PI_AT_CUSTOMER);
}

/* Each alone leaves the line within its limit. */
static void
test_guesses_together(void)
{
  const SlProject *project = span(WITHOUT_SOIL("'k47'"), AERIAL(2000, "bare") INSTALLATION_ASSUMED);

  g_assert_cmpstr(questions_of(check_undecided(
                      project, "R_d", 2000 * K47_AERIAL, 2000 * K47_IN_ROCK,
                      SL_GUESS_BIT(SL_GUESS_INSTALLATION) | SL_GUESS_BIT(SL_GUESS_SOIL))),
                  ==, "installation soil");
  g_assert_true(isnan(break_even(project, SL_GUESS_SOIL)));
}

static void
test_idle_guesses_ask_nothing(void)
{
  const char *all = WITHOUT_SOIL("'k47','k25','iec61663','k89'");
  const char *house = HOUSE("customer", ",'size_assumed':true");
  const SlAssessment *short_line = assessed(
      chain(all, EXCHANGE, BURIED(30, "armoured") INSTALLATION_ASSUMED CABLE_ASSUMED, "", NULL));
  const SlAssessment *metal_free =
      assessed(chain(all, EXCHANGE, BURIED(90000, "glass") INSTALLATION_ASSUMED, house, NULL));

  g_assert_cmpint(short_line->verdict, ==, SL_TOLERABLE);
  g_assert_cmpint(metal_free->verdict, ==, SL_TOLERABLE);
  g_assert_cmpstr(questions_of(short_line), ==, "");
  g_assert_cmpstr(questions_of(metal_free), ==, "");
  g_assert_cmpstr(
      questions_of(assessed(chain(WITHOUT_SOIL("'k47'"), "", BURIED(2000, "bare"), house, NULL))),
      ==, "soil");
}

static guint
tolerable_days(const char *section)
{
  const SlAssessment *assessment = assessed(span(PROJECT("'k47'", ""), section));

  g_assert_true(sl_assessment_lacks_storms(assessment, NULL));
  return sl_tolerable_storm_days(assessment, NULL);
}

/* R_d is in proportion to the days. The soil is not known either, and is taken at its worst. */
static void
test_tolerable_storm_days(void)
{
  g_assert_cmpuint(tolerable_days(AERIAL(1000, "bare")), ==, (guint)(40e-3 / (1000 * K47_AERIAL)));
  g_assert_cmpuint(tolerable_days(BURIED(900, "bare")), ==, (guint)(40e-3 / (900 * K47_IN_ROCK)));
  g_assert_cmpuint(tolerable_days(AERIAL(100, "bare")), ==, 366);
  g_assert_cmpuint(tolerable_days(AERIAL(200000, "bare")), ==, 0);
  g_assert_false(sl_assessment_lacks_storms(
      assessed(span(WITHOUT_SOIL("'k47'"), BURIED(2000, "bare"))), NULL));
}

static const SlAssessment *
assessed_alternative(const char *file, guint index)
{
  SlProject *project = test_file(keep(g_strconcat("guesses/", file, NULL)));
  return assessed(keep_project(sl_project_with_only(project->alternatives->pdata[index])));
}

/* The second alternative of each file is one way in which the first may turn out. */
static void
test_transitions_on_paper(void)
{
  g_assert_cmpint(assessed_alternative("mixed-cable-paper", 1)->verdict, ==, SL_EXCEEDED);
  g_assert_cmpstr(questions_of(assessed_alternative("mixed-cable-paper", 0)), ==, "cable");
  g_assert_cmpint(assessed_alternative("mixed-installation-paper", 1)->verdict, ==, SL_EXCEEDED);
  g_assert_cmpstr(questions_of(assessed_alternative("mixed-installation-paper", 0)), ==,
                  "installation");
}

static void
test_spare_metre_hides_no_users(void)
{
  for (guint i = 0; i < 2; i++)
    g_assert_cmpstr(questions_of(assessed_alternative("users-before-a-spare-stub", i)), ==,
                    "bare_end");
}

static void
test_passive_sites_need_an_earth(void)
{
  for (guint i = 0; i < 2; i++)
    g_assert_cmpstr(questions_of(assessed_alternative("passive-exchange-spds", i)), ==,
                    "spd_earth");
}

static void
test_fibre_fed_cabinet(void)
{
  g_assert_cmpint(assessed_alternative("fibre-fed-cabinet-asked", 0)->verdict, ==, SL_TOLERABLE);
}

static void
test_scope_of_assumed_medium(void)
{
  g_assert_true(sl_assessment_left_out(assessed_alternative("scope-of-assumed-medium", 0), NULL) &
                SL_IEC);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/guessed-inputs/soil", test_soil);
  g_test_add_func("/guessed-inputs/soil-break-even", test_soil_break_even);
  g_test_add_func("/guessed-inputs/installation", test_installation);
  g_test_add_func("/guessed-inputs/cable", test_cable);
  g_test_add_func("/guessed-inputs/size", test_size);
  g_test_add_func("/guessed-inputs/size-break-even", test_size_break_even);
  g_test_add_func("/guessed-inputs/equipment", test_equipment);
  g_test_add_func("/guessed-inputs/earth-of-spds", test_earth_of_spds);
  g_test_add_func("/guessed-inputs/gap", test_gap);
  g_test_add_func("/guessed-inputs/bare-end", test_bare_end);
  g_test_add_func("/guessed-inputs/bare-end-in-the-total-risk", test_bare_end_in_the_total_risk);
  g_test_add_func("/guessed-inputs/other-services", test_other_services);
  g_test_add_func("/guessed-inputs/zero-lightning", test_zero_lightning);
  g_test_add_func("/guessed-inputs/contradictory-lightning", test_contradictory_lightning);
  g_test_add_func("/guessed-inputs/guesses-together", test_guesses_together);
  g_test_add_func("/guessed-inputs/idle-guesses-ask-nothing", test_idle_guesses_ask_nothing);
  g_test_add_func("/guessed-inputs/tolerable-storm-days", test_tolerable_storm_days);
  g_test_add_func("/guessed-inputs/transitions-on-paper", test_transitions_on_paper);
  g_test_add_func("/guessed-inputs/spare-metre-hides-no-users", test_spare_metre_hides_no_users);
  g_test_add_func("/guessed-inputs/passive-sites-need-an-earth", test_passive_sites_need_an_earth);
  g_test_add_func("/guessed-inputs/fibre-fed-cabinet", test_fibre_fed_cabinet);
  g_test_add_func("/guessed-inputs/scope-of-assumed-medium", test_scope_of_assumed_medium);
  return g_test_run();
}
