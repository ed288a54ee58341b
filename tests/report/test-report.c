#include "document/format.h"
#include "document/storage.h"
#include "methods/k47/inputs.h"
#include "report/pages.h"
#include "report/report.h"
#include "study/plan/planner.h"
#include "support/generate.h"
#include "support/support.h"

static const char *
read_back(const SlProject *project, gboolean is_full)
{
  SL_SET(project->report, depth, SL_VALUE_CHOICE(is_full ? SL_DEPTH_FULL : SL_DEPTH_STANDARD));
  SL_SET(project->report, logo, SL_VALUE_UNSET);
  return text_on(write_pdf(project), 0);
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
test_full_report_lists_all(void)
{
  g_autoptr(SlProject) project = regular_project(150, 10, SL_ALL_METHODS);

  for (guint i = 0; i < 150; i++)
    SL_SET((SlSection *)first_of(project)->sections->pdata[i], name,
           SL_VALUE_TEXT(keep(g_strdup_printf("Span%03u", i))));
  SL_SET(project, methods, SL_VALUE_CHOICE(SL_K47));
  const char *text = read_back(project, TRUE);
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

    assert_contains(text, "Approval");
    g_assert_false(g_regex_match_simple("\\b(nan|inf)\\b|\\(null\\)", text, 0, 0));
  }
}

static void
test_page_one(void)
{
  SlProject *project = example("k47-iii-3");
  static const char *const wanted[] = {"Client Northern Lines",
                                       "Date 3 May 2026",
                                       "1500 m",
                                       "1.32 × 10⁻³ 1 × 10⁻³ ✕ Protection needed",
                                       "7.42 × 10⁻⁴ 1 × 10⁻³ ✓ Tolerable",
                                       "What to do",
                                       "shield wires, a duct",
                                       "Page 1 of"};

  SL_SET(project, client, SL_VALUE_TEXT("Northern Lines"));
  SL_SET(project->report, date, SL_VALUE_TEXT("3 May 2026"));
  const char *text = text_on(write_pdf(project), 1);
  for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
    assert_contains(text, wanted[i]);
}

static void
test_depths(void)
{
  g_autoptr(SlProject) project = regular_project(40, 1, SL_K47);
  guint n_worked[3];

  for (SlDepth depth = 0; depth <= SL_DEPTH_FULL; depth++) {
    SL_SET(project->report, depth, SL_VALUE_CHOICE(depth));
    const char *text = text_on(write_pdf(project), 0);
    g_auto(GStrv) parts = g_strsplit(text, "Striking distance", -1);
    n_worked[depth] = g_strv_length(parts) - 1;
    assert_contains(text, "Prepared");
    g_assert_cmpint(strstr(text, "drawn in full with its results") != NULL, ==,
                    depth == SL_DEPTH_FULL);
    assert_contains(text, keep(sl_project_digest(project)));
    g_assert_cmpint(strstr(text, "Page 1 of 1 ") != NULL, ==, depth == SL_DEPTH_SUMMARY);
  }
  g_assert_cmpuint(n_worked[SL_DEPTH_SUMMARY], ==, 0);
  g_assert_cmpuint(n_worked[SL_DEPTH_STANDARD], ==, 1); /* the spans are one stretch */
  g_assert_cmpuint(n_worked[SL_DEPTH_FULL], ==, 40);
}

static void
test_only_what_applies(void)
{
  SlProject *project = example("k47-iii-3");

  assert_contains(read_back(project, FALSE), "Lay the shield wires");
  SL_SET((SlAlternative *)project->alternatives->pdata[1], in_report, SL_VALUE_NUMBER(FALSE));
  const char *text = read_back(project, FALSE);
  assert_contains(text, "bond them to the bonding bar");
  assert_contains(text, "ITU-T K.47 (04/2008)");
  g_assert_false(g_regex_match_simple(
      "One shield wire|Lay the shield|never both|Eq. A.5|Comparison", text, 0, 0));
}

static void
test_studies(void)
{
  SlProject *project = example("k47-iii-3");

  SL_SET(project->prices, shield_wire_per_m, SL_VALUE_NUMBER(2));
  g_autoptr(SlProposal) proposal = sl_find_protection(first_of(project), SL_K47, FALSE, NULL, NULL);
  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives),
                   &sl_plan_as_alternative(first_of(project), proposal->plan.changes)->record);
  const char *text = read_back(project, FALSE);
  assert_contains(text, "Section P/CD 1 shield wire 2400 m 2 4800");
  assert_contains(text, "Tolerable up to 37.9 thunderstorm days");
  assert_contains(text, "Protection None 1 shield wire Section E/P, Section P/CD");
}

static void
test_links_and_metadata(void)
{
  SlProject *project = example("k47-iii-3");

  SL_SET(project, author, SL_VALUE_TEXT("Büro für Netze"));
  SL_SET(project->report, paper, SL_VALUE_CHOICE(SL_PAPER_LETTER));
  const char *path = write_pdf(project),
             *info = replaced(output_of("pdfinfo", path, NULL), " +", " ");
  assert_contains(info, "Author: Büro für Netze");
  assert_contains(info, "612 x 792");
  g_assert_false(g_regex_match_simple(" no +(yes|no) +(yes|no) +\\d",
                                      output_of("pdffonts", path, NULL), 0, 0));
  g_assert_null(strstr(output_of("pdfimages", "-list", path, NULL), " image "));

  /* The contents' line, its link and its bookmark all lead to the page with the heading. */
  const char *contents =
      replaced(text_on(path, 0), "^.*? Contents .*? Comparison (\\d+) .*$", "\\1");
  const char *outline = output_of("pdftohtml", "-xml", "-stdout", "-i", path, NULL);
  assert_contains(text_on(path, (int)g_ascii_strtoll(contents, NULL, 10)), "4 Comparison");
  assert_contains(outline, keep(g_strdup_printf("<item page=\"%s\">4 Comparison", contents)));
  g_assert_true(g_regex_match_simple(keep(g_strdup_printf("#%s\">(<b>)?Comparison", contents)),
                                     outline, 0, 0));
}

static void
test_same_bytes(void)
{
  g_autoptr(GBytes) first = NULL;

  g_setenv("SOURCE_DATE_EPOCH", "1700000000", TRUE);
  for (int i = 0; i < 2; i++) {
    const char *path = scratch("same.pdf");
    output_of(g_getenv("STRIKELINE_CLI"), "report", source_path("data/examples/k39-i.strikeline"),
              "-o", path, NULL);
    g_autoptr(GBytes) bytes = sl_file_read(path, NULL);
    assert_contains(text_on(path, 1), "2023-11-14");
    g_assert_true(!first || g_bytes_equal(first, bytes));
    first = first ? first : g_bytes_ref(bytes);
    g_usleep(1100000);
  }
  g_unsetenv("SOURCE_DATE_EPOCH");
}

static void
test_awkward_text(void)
{
  SlProject *project = example("k47-iii-3");
  g_autoptr(GString) notes = g_string_new(NULL), name = g_string_new(NULL);

  for (int i = 0; i < 150; i++)
    g_string_append_printf(notes, "Line %d of the notes.\n", i);
  for (int i = 0; i < 60; i++)
    g_string_append_printf(name, "w%03d ", i);
  SL_SET(project, notes, SL_VALUE_TEXT(notes->str));
  SL_SET(project, client, SL_VALUE_TEXT("北站电信 Société"));
  SL_SET(project, reference, SL_VALUE_TEXT("محطة"));
  SL_SET(project->region, source,
         SL_VALUE_TEXT(keep(g_strconcat(notes->str, notes->str, notes->str, "The end.", NULL))));
  SL_SET(section_of(project, "s1"), name, SL_VALUE_TEXT(name->str));

  const char *path = write_pdf(project), *text = text_on(path, 0);
  assert_contains(text, "北站电信 Société");
  assert_contains(text, "Line 149 of the notes.");
  assert_contains(text, "The end.");
  assert_contains(text, "w059");
  g_assert_true(g_regex_match_simple("محطة|ةطحم", text, 0, 0));

  /* Nothing is set outside the margins. */
  g_autoptr(GRegex) box = g_regex_new("xMax=\"([0-9.]+)\" yMax=\"([0-9.]+)\"", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  for (g_regex_match(box, output_of("pdftotext", "-bbox", path, "-", NULL), G_REGEX_MATCH_DEFAULT,
                     &match);
       g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_assert_cmpfloat(g_ascii_strtod(keep(g_match_info_fetch(match, 1)), NULL), <, 595.28 - 50);
    g_assert_cmpfloat(g_ascii_strtod(keep(g_match_info_fetch(match, 2)), NULL), <, 841.89 - 25);
  }
}

static const char *
report_with_names(const char *name)
{
  const SlProject *project = keep_project(streets_project(2, 4, SL_K47));

  for (guint i = 0; i < first_of(project)->nodes->len; i++)
    SL_SET((SlNode *)first_of(project)->nodes->pdata[i], name,
           name ? SL_VALUE_TEXT(name) : SL_VALUE_UNSET);
  SL_SET(project->options, lines, SL_VALUE_CHOICE(SL_LINES_BETWEEN_SITES));
  return replaced(read_back(project, FALSE), "[0-9a-f]{12,}", "digest");
}

static void
test_empty_name_is_none(void)
{
  g_assert_cmpstr(report_with_names(""), ==, report_with_names(NULL));
}

static void
test_logo(void)
{
  SlProject *project = example("k47-iii-1");
  const char *const good[] = {scratch("logo.png"), scratch("logo.jpg")}, *bad = scratch("bad.png");

  for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
    output_of("convert", "-size", "90x30", "xc:red", good[i], NULL);
    SL_SET(project->report, logo, SL_VALUE_TEXT(good[i]));
    assert_contains(replaced(output_of("pdfimages", "-list", write_pdf(project), NULL), " +", " "),
                    "image 90 30");
  }
  for (int exists = 0; exists < 2; exists++) {
    g_autoptr(GError) error = NULL;
    SL_SET(project->report, logo, SL_VALUE_TEXT(bad));
    g_assert_null(sl_report_new(project, &(SlReportScope){0}, NULL, &error));
    assert_contains(error->message, "bad.png: the logo cannot be read");
    g_file_set_contents(bad, "\x89PNG\r\n\x1a\n and no more", -1, NULL);
  }
}

static void
test_cancelling_keeps_the_old_file(void)
{
  g_autoptr(SlReport) report = sl_report_new(example("k47-iii-1"), &(SlReportScope){0}, NULL, NULL);
  const char *path = scratch("old.pdf");
  SlProgress progress = {0};

  g_file_set_contents(path, "old", -1, NULL);
  sl_progress_cancel(&progress);
  g_assert_false(sl_report_write(report, path, NULL, &progress, NULL));
  g_assert_cmpstr(contents_of(path), ==, "old");
  g_assert_null(sl_report_new(example("k47-iii-1"), &(SlReportScope){0}, &progress, NULL));
}

static void
test_digest(void)
{
  SlProject *project = example("k47-iii-3");
  const char *plain = keep(g_compute_checksum_for_string(G_CHECKSUM_SHA256, text_of(project), -1));
  g_autoptr(SlProject) large = regular_project(2000, 10, SL_K47);

  g_assert_cmpstr(keep(sl_project_digest(large)), ==,
                  keep(g_compute_checksum_for_string(G_CHECKSUM_SHA256, text_of(large), -1)));
  assert_contains(output_of(g_getenv("STRIKELINE_CLI"), "assess",
                            source_path("data/examples/k47-iii-3.strikeline"), NULL),
                  plain);
  SL_SET(project->report, depth, SL_VALUE_CHOICE(SL_DEPTH_FULL));
  SL_SET(first_of(project), in_report, SL_VALUE_NUMBER(FALSE));
  g_assert_cmpstr(keep(sl_project_digest(project)), ==, plain);
  SL_SET(section_of(project, "s1"), length_m, SL_VALUE_NUMBER(1501));
  g_assert_cmpstr(keep(sl_project_digest(project)), !=, plain);
}

/* The figures are those of the district's lines in tests/data/networks. */
static void
test_network_page_one(void)
{
  const char *path = write_pdf(example("district")), *page = text_on(path, 1),
             *all = text_on(path, 0);

  assert_contains(page, "2 of 13 lines need protection");
  assert_contains(page, "1 District exchange – Cabinet 4 3140 m");
  assert_contains(page, "3 Cabinet 4, North4 Street 1899 m 12 K.47");
  assert_contains(all, "13 Cabinet 2 – Cabinet 3");
  assert_contains(all, "Line 2: District exchange – Cabinet 1");
  g_assert_null(strstr(all, "Line 3: "));
}

static guint
count_pages(const SlProject *project)
{
  g_autoptr(SlReport) report = sl_report_new(project, &(SlReportScope){0}, NULL, NULL);
  return sl_report_count_pages(report);
}

static void
test_network_page_counts(void)
{
  SlProject *village = example("village");

  g_assert_cmpuint(count_pages(village), <=, 12);
  SL_SET(village->report, paper, SL_VALUE_CHOICE(SL_PAPER_LETTER));
  g_assert_cmpuint(count_pages(village), <=, 12);

  /* One chain, one tree, some streets, and a line for every section, which all fail. */
  SlProject *const large[] = {
      regular_project(1000, 1, SL_ALL_METHODS), regular_project(1000, 200, SL_ALL_METHODS),
      streets_project(40, 25, SL_ALL_METHODS), streets_project(1000, 1, SL_ALL_METHODS)};
  for (gsize i = 0; i < G_N_ELEMENTS(large); i++) {
    SL_SET(large[i]->region, storms.thunderstorm_days, SL_VALUE_NUMBER(300));
    SL_SET(sl_k47_options(large[i]), tolerable_risk, SL_VALUE_NUMBER(1e-8));
    g_assert_cmpuint(count_pages(keep_project(large[i])), <=, 40);
  }
}

static void
test_picked_lines(void)
{
  SlProject *project = example("district");
  g_autoptr(GError) error = NULL;

  SL_SET(project->report, lines, SL_VALUE_TEXT("north4\n\n Cabinet 1 – Cabinet 2 "));
  const char *text = read_back(project, FALSE);
  assert_contains(text, "2 of 13 lines need protection");
  assert_contains(text, "cover 2 of the 13 lines");
  assert_contains(text, "Line 1: Cabinet 4, North4 Street");
  assert_contains(text, "Line 2: Cabinet 1 – Cabinet 2");
  assert_contains(text, "8.70 × 10⁻⁴");

  SL_SET(project->report, lines, SL_VALUE_TEXT("Atlantis"));
  g_assert_null(sl_report_new(project, &(SlReportScope){0}, NULL, &error));
  assert_contains(error->message, "“Atlantis”, but no line has that name");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/report/examples", test_examples);
  g_test_add_func("/report/text-stays-text", test_text_stays_text);
  g_test_add_func("/report/full-report-lists-all", test_full_report_lists_all);
  g_test_add_func("/report/any-project", test_any_project);
  g_test_add_func("/report/page-one", test_page_one);
  g_test_add_func("/report/depths", test_depths);
  g_test_add_func("/report/only-what-applies", test_only_what_applies);
  g_test_add_func("/report/studies", test_studies);
  g_test_add_func("/report/links-and-metadata", test_links_and_metadata);
  g_test_add_func("/report/same-bytes", test_same_bytes);
  g_test_add_func("/report/awkward-text", test_awkward_text);
  g_test_add_func("/report/empty-name-is-none", test_empty_name_is_none);
  g_test_add_func("/report/logo", test_logo);
  g_test_add_func("/report/cancelling-keeps-the-old-file", test_cancelling_keeps_the_old_file);
  g_test_add_func("/report/digest", test_digest);
  g_test_add_func("/report/network-page-one", test_network_page_one);
  g_test_add_func("/report/network-page-counts", test_network_page_counts);
  g_test_add_func("/report/picked-lines", test_picked_lines);
  return g_test_run();
}
