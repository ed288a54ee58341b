#include "report/report.h"
#include "support/generate.h"
#include "support/support.h"

/* The PDF's text, with single spaces for all white space. */
static const char *
read_back(const SlProject *project, gboolean explains)
{
  const char *path = scratch("report.pdf");
  g_autoptr(GRegex) space = g_regex_new("[\\s\\x{a0}\\x{202f}]+", 0, 0, NULL);
  g_autoptr(GError) error = NULL;

  sl_report_write(project, &(SlReportOptions){project->alternatives, project->methods, explains},
                  path, &error);
  g_assert_no_error(error);
  return keep(g_regex_replace(space, output_of("pdftotext", "-layout", path, "-", NULL), -1, 0, " ",
                              0, NULL));
}

static void
test_examples(void)
{
  static const char *const cases[][4] = {
      {"k47-iii-1", "5.53 × 10⁻⁴", "Tolerable", "E/PC"},
      {"k47-iii-2", "4.06 × 10⁻⁴", "Tolerable", "R/V"},
      {"k47-iii-3", "1.32 × 10⁻³", "7.42 × 10⁻⁴", "Protection needed"},
      {"k25-fibre", "0.701", "1.72", "0.572"},
      {"iec61663-f-2-1-1", "8.59 × 10⁻⁴", "1.17 × 10⁻³", "IEC 61663-2:2001"},
      {"iec61663-f-2-1-2", "3.54 × 10⁻³", "4.96 × 10⁻⁴", "5.20"},
      {"iec61663-f-2-1-3", "3.04 × 10⁻³", "2.07 × 10⁻³", "5.47 × 10⁻⁴"},
      {"iec61663-f-2-2", "255", "Buried, unshielded", "Aerial, shielded"},
      {"k89-i", "4.87 × 10⁻⁵", "1.75 × 10⁻⁶", "0.400"},
      {"k39-i", "4.67", "0.0505", "1.38 × 10⁻⁴"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *text = read_back(example(cases[i][0]), FALSE);
    for (int j = 1; j < 4; j++)
      assert_contains(text, cases[i][j]);
  }
}

static void
test_text_stays_text(void)
{
  SlProject *project = example("k47-iii-3");

  SL_SET(project, title, SL_VALUE_TEXT("AT&T <b>50 %s</b>"));
  SL_SET(first_of(project), name, SL_VALUE_TEXT("a_b <i>"));
  SL_SET(section_of(project, "s1"), name, SL_VALUE_TEXT("x^2 &amp;"));
  const char *text = read_back(project, TRUE);
  assert_contains(text, "AT&T <b>50 %s</b>");
  assert_contains(text, "a_b <i>");
  assert_contains(text, "x^2 &amp;");
}

static void
test_long_line(void)
{
  g_autoptr(SlProject) project = regular_project(150, 10, SL_ALL_METHODS);

  for (guint i = 0; i < 150; i++)
    SL_SET((SlSection *)first_of(project)->sections->pdata[i], name,
           SL_VALUE_TEXT(keep(g_strdup_printf("Span%03u", i))));
  const char *text = read_back(project, FALSE);
  for (guint i = 0; i < 150; i++)
    assert_contains(text, keep(g_strdup_printf("Span%03u", i)));
}

static void
test_any_project(void)
{
  for (guint seed = 0; seed < 12; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 6, seed % 2 ? PLAUSIBLE : EXTREME);
    const char *text = read_back(project, seed < 4);

    assert_contains(text, "K.39");
    g_assert_false(g_regex_match_simple("\\b(nan|inf)\\b|\\(null\\)", text, 0, 0));
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/report/examples", test_examples);
  g_test_add_func("/report/text-stays-text", test_text_stays_text);
  g_test_add_func("/report/long-line", test_long_line);
  g_test_add_func("/report/any-project", test_any_project);
  return g_test_run();
}
