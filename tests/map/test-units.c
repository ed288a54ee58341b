/* The units of rasters. The factors follow from 1 mi = 1.609344 km and a year of 365.25 days. */
#include "map/unit.h"
#include "support/support.h"

#include <locale.h>

#define MI2 (1.609344 * 1.609344)

static void
assert_unit(const char *text, SlUnitKind kind, double value_of_2)
{
  const SlUnit unit = sl_unit_parse(text);

  g_test_message("%s", text);
  g_assert_cmpint(unit.kind, ==, kind);
  assert_within(sl_unit_convert(&unit, 2), value_of_2, 1e-9);
}

static void
test_flash_densities(void)
{
  static const struct {
    const char *text;
    double factor;
  } cases[] = {{"flashes/km^2/year", 1},
               {"Flashes/Km2/Yr", 1},
               {"km-2 yr-1", 1},
               {"km-2.a-1", 1},
               {"fl km⁻² yr⁻¹", 1},
               {"km^{-2} y^{-1}", 1},
               {"km**-2 year**-1", 1},
               {"/km²·yr", 1},
               {"1/(km2 a)", 1},
               {"[#/km2/yr]", 1},
               {"no. of flashes per sq. km per annum", 1},
               {"cloud-to-ground flashes per square kilometre and year", 1},
               {"flashes_per_km2_per_year", 1},
               {"impacts/km²/an", 1},
               {"éclairs par km² et par an", 1},
               {"rayos por km2 por año", 1},
               {"strokes km-2 d-1", 365.25},
               {"flashes/km2/month", 12},
               {"count km-2 hr-1", 365.25 * 24},
               {"m-2 s-1", 1e6 * 365.25 * 86400},
               {"flashes/mi2/yr", 1 / MI2},
               {"flashes per square mile per year", 1 / MI2},
               {"flashes/km2/10 yr", 0.1},
               {"flashes/km2/decade", 0.1},
               {"flashes/100 km2/yr", 0.01},
               {"flashes (100 km2)-1 yr-1", 0.01},
               {"flashes/ha/yr", 100},
               {"0.1 flashes/km2/yr", 0.1},
               {"1e-3 km-2 day-1", 0.36525},
               {"10^-3 km-2 day-1", 0.36525}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_unit(cases[i].text, SL_UNIT_FLASH_DENSITY, 2 * cases[i].factor);
  assert_unit("flashes/mi²", SL_UNIT_PER_AREA, 2 / MI2);
}

static void
test_soil(void)
{
  static const char *const plain[] = {"ohm m",      "Ohm-m",     "OHM.M", "Ω·m",
                                      "Ωm",         "\u2126 m",  "Ω.m",   "ohm*m",
                                      "ohm metres", "ohm-meter", "ohmm"};

  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
    assert_unit(plain[i], SL_UNIT_RESISTIVITY, 2);
  assert_unit("ohm-cm", SL_UNIT_RESISTIVITY, 0.02);
  assert_unit("kΩ·m", SL_UNIT_RESISTIVITY, 2000);
  assert_unit("ohm ft", SL_UNIT_RESISTIVITY, 0.6096);
  assert_unit("log10(Ohm m)", SL_UNIT_RESISTIVITY, 100);
  assert_unit("mS/m", SL_UNIT_CONDUCTIVITY, 500);
  assert_unit("mS m-1", SL_UNIT_CONDUCTIVITY, 500);
  assert_unit("millisiemens per metre", SL_UNIT_CONDUCTIVITY, 500);
  assert_unit("dS/m", SL_UNIT_CONDUCTIVITY, 5);
  assert_unit("µS/cm", SL_UNIT_CONDUCTIVITY, 5000);
  assert_unit("mmho/m", SL_UNIT_CONDUCTIVITY, 500);
  assert_unit("log10 S/m", SL_UNIT_CONDUCTIVITY, 0.01);
}

static void
test_not_understood(void)
{
  static const char *const texts[] = {"",
                                      "1",
                                      "flashes",
                                      "flashes/yr",
                                      "flashes per cell per year",
                                      "days/yr",
                                      "km2 yr",
                                      "m",
                                      "flashes/km2/yr*100",
                                      "flashes/km2/yr x 10",
                                      "flashes/km2/yr/10",
                                      "flashes/km2/season",
                                      "flashes/km/yr",
                                      "flashes/km2/yr (1995-2014)",
                                      "log10(flashes/km2/yr)",
                                      "0 km-2 yr-1",
                                      "thousand flashes/km2/yr",
                                      "flashes/deg2/yr",
                                      "ohm",
                                      "ohm/m",
                                      "ln(ohm m)",
                                      "log(ohm m)",
                                      "ms/m",
                                      "%",
                                      "ohm\nm",
                                      "((ohm m",
                                      "\xff"};

  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_test_message("Text %zu", i);
    g_assert_cmpint(sl_unit_parse(texts[i]).kind, ==, SL_UNIT_UNKNOWN);
  }
}

/* It comes first, so that UDUNITS reads its own tables under that locale too. */
static void
test_decimal_comma_in_the_locale(void)
{
  output_of("localedef", "-i", "de_DE", "-f", "UTF-8", scratch("de_DE.UTF-8"), NULL);
  g_setenv("LOCPATH", scratch(""), TRUE);
  g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
  assert_unit("0.5 flashes/mi2/day", SL_UNIT_FLASH_DENSITY, 365.25 / MI2);
  g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
  g_unsetenv("LOCPATH");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/units/decimal-comma-in-the-locale", test_decimal_comma_in_the_locale);
  g_test_add_func("/units/flash-densities", test_flash_densities);
  g_test_add_func("/units/soil", test_soil);
  g_test_add_func("/units/not-understood", test_not_understood);
  return g_test_run();
}
