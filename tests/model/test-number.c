#include "model/error.h"
#include "model/number.h"
#include "support/generate.h"
#include "support/support.h"

#include <locale.h>

static double
read_as(const char *text, const char *unit)
{
  g_autoptr(GError) error = NULL;
  double readings[2];

  sl_number_parse(text, unit, readings, &error);
  g_assert_no_error(error);
  return readings[0];
}

static void
test_typed(void)
{
  static const struct {
    const char *text, *unit;
    double value;
  } cases[] = {
      {"1,5", "m", 1.5},         {"1.5", "m", 1.5},         {"2e-3", NULL, 0.002},
      {"1.2 km", "m", 1200},     {"1,1KM", "m", 1100},      {" 1 500 m ", "m", 1500},
      {"1.500,5", "m", 1500.5},  {"1,500.5", "m", 1500.5},  {"0,500", "m", 0.5},
      {"100 ft", "m", 30.48},    {"1 × 10⁻³", NULL, 0.001}, {"−2", "m", -2},
      {"600 ohm m", "Ω·m", 600}, {"5 kV", "V", 5000},       {"50 %", NULL, 0.5},
      {"1,500,000", "m", 1.5e6},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpfloat(read_as(cases[i].text, cases[i].unit), ==, cases[i].value);
}

static void
test_refused(void)
{
  static const char *const texts[] = {"",    "abc",  "1.2.3", "12 kg", "1e999", "nan",
                                      "inf", "0x10", "1-2",   "1 2",   "\xff"};
  double readings[2];

  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(sl_number_parse(texts[i], "m", readings, &error));
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
  }
}

static void
test_ambiguous(void)
{
  g_autoptr(GError) error = NULL;
  double readings[2];

  g_assert_false(sl_number_parse("1,500", "m", readings, &error));
  g_assert_error(error, SL_ERROR, SL_ERROR_AMBIGUOUS);
  g_assert_cmpfloat(readings[0], ==, 1.5);
  g_assert_cmpfloat(readings[1], ==, 1500);
}

static void
test_shown(void)
{
  g_assert_cmpstr(sl_number_result(0.0013186).text, ==, "1.32 × 10⁻³");
  g_assert_cmpstr(sl_number_result(0.00099996).text, ==, "1.00 × 10⁻³");
  g_assert_cmpstr(sl_number_result(0.28457).text, ==, "0.285");
  g_assert_cmpstr(sl_number_result(4827.4).text, ==, "4827");
  g_assert_cmpstr(sl_number_exact(0.1).text, ==, "0.1");
  g_assert_cmpstr(sl_number_exact(1e-8).text, ==, "1e-8");
}

static void
check_round_trips(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  for (SlKind kind = 0; kind < sl_count_kinds(); kind++) {
    for (const SlField *field = sl_schema(kind)->fields;
         field < sl_schema(kind)->fields + sl_schema(kind)->n_fields; field++) {
      for (int i = 0; i < 30 && field->type == SL_FIELD_NUMBER; i++) {
        const double value = i ? random_value(random, field, EXTREME).number : 1.234;
        assert_within(
            read_as(keep(sl_number_with_unit(sl_number_input(value), field->unit)), field->unit),
            value, 1e-11);
        g_assert_cmpfloat(g_ascii_strtod(sl_number_exact(value).text, NULL), ==, value);
      }
    }
  }
}

/* What a field shows can be committed as it stands, with a decimal point or a decimal comma. */
static void
test_round_trip(void)
{
  check_round_trips();
  output_of("localedef", "-i", "de_DE", "-f", "UTF-8", scratch("de_DE.UTF-8"), NULL);
  g_setenv("LOCPATH", g_get_home_dir(), TRUE);
  g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
  g_assert_cmpstr(sl_number_result(0.28457).text, ==, "0,285");
  check_round_trips();
  g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/number/typed", test_typed);
  g_test_add_func("/number/refused", test_refused);
  g_test_add_func("/number/ambiguous", test_ambiguous);
  g_test_add_func("/number/shown", test_shown);
  g_test_add_func("/number/round-trip", test_round_trip);
  return g_test_run();
}
