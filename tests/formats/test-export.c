/* What is exported comes back the same, and other programs can read it. */
#include "formats/export/export.h"
#include "formats/export/sheets.h"
#include "formats/routes.h"
#include "model/path.h"
#include "support/generate.h"

static const char *const whole_formats[] = {"a.kml", "a.kmz", "a.geojson", "a.gpkg", "a.xlsx"};

static SlProject *
placed(SlProject *project)
{
  for (guint i = 0; i < first_of(project)->nodes->len; i++) {
    SlNode *node = first_of(project)->nodes->pdata[i];
    SL_SET(node, position, SL_VALUE_POSITIONS(sl_path_new(&(SlPosition){2 + 0.01 * i, 48.5}, 1)));
  }
  return project;
}

static const char *
export_as(const SlProject *project, const char *name)
{
  g_autoptr(GError) error = NULL;

  sl_export(first_of(project), project->methods, scratch(name), NULL, &error);
  g_assert_no_error(error);
  return scratch(name);
}

static void
assert_same_risk(const SlProject *project, const SlProject *again)
{
  g_autoptr(SlAssessment) a = sl_assess(first_of(project), project->methods),
                          b = sl_assess(first_of(again), again->methods);

  g_assert_cmpuint(again->methods, ==, project->methods);
  g_assert_cmpuint(first_of(again)->sections->len, ==, first_of(project)->sections->len);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    for (guint i = 0; a->results[id] && i < a->results[id]->criteria->len; i++) {
      const double before = g_array_index(a->results[id]->criteria, SlCriterion, i).value,
                   after = g_array_index(b->results[id]->criteria, SlCriterion, i).value;
      if (!isnan(before) || !isnan(after))
        assert_close(after, before);
    }
  }
}

static void
test_examples_come_back(void)
{
  g_auto(GStrv) names = example_names();

  for (char **name = names; *name; name++) {
    const SlProject *project = placed(example(*name));
    for (gsize i = 0; i < G_N_ELEMENTS(whole_formats); i++) {
      g_test_message("%s as %s", *name, whole_formats[i]);
      assert_same_risk(project, import_of(export_as(project, whole_formats[i]))->project);
    }
  }
}

static void
test_guesses_and_answers_come_back(void)
{
  const SlProject *project = placed(test_file("format-1-guesses"));

  for (gsize i = 0; i < G_N_ELEMENTS(whole_formats); i++) {
    const SlProject *again = import_of(export_as(project, whole_formats[i]))->project;

    g_test_message("As %s", whole_formats[i]);
    g_assert_true(sl_structure_states_services(node_of(again, "hut")->structure));
    g_assert_true(node_of(again, "hut")->equipment_assumed);
    g_assert_cmpstr(node_of(again, "near")->gap_to, ==, "far");
    g_assert_true(node_of(again, "farm")->structure->storms.is_confirmed);
  }
}

static void
test_any_network_comes_back(void)
{
  for (guint seed = 0; seed < 50; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const SlProject *project = placed(keep_project(random_project(random, 8, PLAUSIBLE)));

    g_test_message("Seed %u", seed);
    if (first_of(project)->sections->len > 0)
      assert_same_risk(project, import_of(export_as(project, whole_formats[seed % 5]))->project);
  }
}

static void
test_csv_needs_its_base(void)
{
  const SlProject *project = example("k47-iii-3");
  const SlProject *again =
      import_with(features_of(export_as(project, "a.csv"), NULL), NULL, project)->project;

  for (guint i = 0; i < first_of(project)->nodes->len; i++)
    SL_SET((SlNode *)first_of(project)->nodes->pdata[i], structure, SL_VALUE_UNSET);
  assert_same_risk(project, again);
}

static void
test_names_stay_text(void)
{
  static const char *const names[] = {
      "=1+1",      "+x",  "-x", "@SUM(A1)",  "<b>&amp;</b> ]]>", "<![CDATA[x]]>", "{\"a\": 1}",
      "a,\"b\";c", "007", "線", "a_x000A_b", "_x005F_x0041_",    "2026-12-25"};
  const SlProject *project = placed(example("k47-iii-3"));

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    SL_SET(section_of(project, "s1"), name, SL_VALUE_TEXT(names[i]));
    for (gsize j = 0; j <= G_N_ELEMENTS(whole_formats); j++) {
      const char *path = export_as(project, j ? whole_formats[j - 1] : "a.csv");
      g_test_message("%s in %s", names[i], path);
      g_assert_cmpstr(section_of(import_of(path)->project, "s1")->name, ==, names[i]);
    }
  }
  SL_SET(section_of(project, "s1"), name, SL_VALUE_TEXT("=1+1"));
  assert_contains(contents_of(export_as(project, "a.csv")), "'=1+1");
  g_assert_cmpstr(output_of("python3", "-c",
                            "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); "
                            "print(any(b'<f>' in z.read(n) for n in z.namelist()))",
                            export_as(project, "a.xlsx"), NULL),
                  ==, "False\n");
}

/* Python's XML parser is strict, as a spreadsheet's is. */
static void
test_workbook_holds_any_character(void)
{
  const SlProject *project = example("k47-iii-3");

  SL_SET(section_of(project, "s1"), name, SL_VALUE_TEXT("a\x01\uFFFE\uFFFFz"));
  SL_SET((SlProject *)project, title, SL_VALUE_TEXT("\uFFFE _x000A_"));

  const char *path = export_as(project, "a.xlsx");
  assert_contains(output_of("python3", "-c",
                            "import sys, zipfile, xml.etree.ElementTree as tree; "
                            "z = zipfile.ZipFile(sys.argv[1]); "
                            "print(*tree.fromstring(z.read('xl/sharedStrings.xml')).itertext())",
                            path, NULL),
                  "a_x0001__xFFFE__xFFFF_z");

  const SlProject *again = import_of(path)->project;
  g_assert_cmpstr(section_of(again, "s1")->name, ==, section_of(project, "s1")->name);
  g_assert_cmpstr(again->title, ==, project->title);
}

static const char *
warnings_of_export(const SlProject *project, const char *name)
{
  g_autoptr(SlGuard) guard = sl_guard_new();

  g_assert_true(sl_export(first_of(project), project->methods, scratch(name), guard, NULL));
  g_ptr_array_add(guard->warnings, NULL);
  return keep(g_strjoinv("\n", (char **)guard->warnings->pdata));
}

static void
test_any_id_comes_back(void)
{
  const SlProject *project = placed(example("k47-iii-3"));
  const GPtrArray *nodes = first_of(project)->nodes;

  /* Without its space, the last node would be the first, and close a ring. */
  SL_SET((SlNode *)nodes->pdata[0], id, SL_VALUE_TEXT("P1"));
  SL_SET((SlNode *)nodes->pdata[nodes->len - 1], id, SL_VALUE_TEXT("P1 "));
  SL_SET((SlNode *)nodes->pdata[1], id, SL_VALUE_TEXT(" P2"));
  SL_SET((SlNode *)nodes->pdata[2], id, SL_VALUE_TEXT("2026-12-25"));
  SL_SET(section_of(project, "s1")->cable, id, SL_VALUE_TEXT("a\nb"));
  SL_SET(section_of(project, "s1"), id, SL_VALUE_TEXT(" "));
  for (gsize i = 0; i < G_N_ELEMENTS(whole_formats); i++) {
    assert_contains(warnings_of_export(project, whole_formats[i]), "4 ids are changed");

    const SlProject *again = import_of(scratch(whole_formats[i]))->project;
    assert_same_risk(project, again);
    g_assert_cmpuint(first_of(again)->nodes->len, ==, nodes->len);
    g_assert_nonnull(node_of(again, "P2"));
  }
  g_assert_cmpstr(((const SlNode *)nodes->pdata[1])->id, ==, " P2");
}

static void
test_long_name_is_told(void)
{
  const SlProject *project = placed(example("k47-iii-3"));

  SL_SET(section_of(project, "s1"), name, SL_VALUE_TEXT(keep(g_strnfill(32768, 'a'))));
  assert_contains(warnings_of_export(project, "a.xlsx"), "too long for a spreadsheet");
  assert_same_risk(project, import_of(scratch("a.xlsx"))->project);
  g_assert_cmpstr(warnings_of_export(project, "a.gpkg"), ==, "");
  g_assert_cmpuint(strlen(section_of(import_of(scratch("a.gpkg"))->project, "s1")->name), ==,
                   32768);
}

static void
test_results_and_pictures(void)
{
  const SlProject *project = placed(example("k47-iii-3"));

  /* The first section's risk is N_L p L_b = 0.2846 × 0.7151 × 0.003, with the factors of
   * figures.tsv. */
  assert_contains(output_of("ogrinfo", "-al", "-q", export_as(project, "a.gpkg"), NULL),
                  "= 0.00061");
  assert_contains(contents_of(export_as(project, "a.kml")), "<LineStyle><color>");
  assert_contains(output_of("identify", export_as(project, "a.png"), NULL), "PNG");
  assert_contains(output_of("xmllint", "--xpath", "name(/*)", export_as(project, "a.svg"), NULL),
                  "svg");
}

static void
test_failure_keeps_the_old_file(void)
{
  const SlProject *project = example("k47-iii-3");
  g_autoptr(GError) error = NULL;

  g_assert_false(sl_export(first_of(project), SL_K47, file_of("a.kml", "old"), NULL, &error));
  assert_contains(error->message, "coordinates");
  g_assert_cmpstr(contents_of(scratch("a.kml")), ==, "old");
  g_assert_false(sl_export(first_of(project), SL_K47, scratch("none/a.xlsx"), NULL, NULL));
  g_assert_false(sl_export(first_of(project), SL_K47, scratch("a.doc"), NULL, NULL));
}

static const char *
cell_under(const SlSheet *sheet, guint row, const char *heading)
{
  guint column = 0;

  g_assert_true(g_ptr_array_find_with_equal_func(sheet->headings, heading, g_str_equal, &column));
  return sl_sheet_cell(sheet, row, column);
}

/* The village's worst criterion is about a structure, and no section adds to it. */
static void
test_risk_per_km_has_section_terms(void)
{
  const SlProject *project = example("village");
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), project->methods);
  g_autoptr(SlSheets) sheets = sl_sheets_new(assessment, SL_FILE_TABLE);
  const SlSheet *sheet = &sheets->sheets[SL_SHEET_SECTIONS];
  guint n_at_risk = 0;

  for (guint row = 0; row < sheet->paths->len; row++) {
    const char *term = cell_under(sheet, row, cell_under(sheet, row, "risk_per_km_of"));
    const double per_km = g_ascii_strtod(cell_under(sheet, row, "risk_per_km"), NULL),
                 length_km = g_ascii_strtod(cell_under(sheet, row, "length_m"), NULL) / 1000;

    assert_close(per_km * length_km, term ? g_ascii_strtod(term, NULL) : 0);
    if (per_km > 0)
      n_at_risk++;
  }
  g_assert_cmpuint(n_at_risk, >, 0);
  assert_contains(contents_of(export_as(project, "a.kml")), sheets->graded_type->label);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/export/examples-come-back", test_examples_come_back);
  g_test_add_func("/export/guesses-and-answers-come-back", test_guesses_and_answers_come_back);
  g_test_add_func("/export/any-network-comes-back", test_any_network_comes_back);
  g_test_add_func("/export/csv-needs-its-base", test_csv_needs_its_base);
  g_test_add_func("/export/names-stay-text", test_names_stay_text);
  g_test_add_func("/export/workbook-holds-any-character", test_workbook_holds_any_character);
  g_test_add_func("/export/any-id-comes-back", test_any_id_comes_back);
  g_test_add_func("/export/long-name-is-told", test_long_name_is_told);
  g_test_add_func("/export/results-and-pictures", test_results_and_pictures);
  g_test_add_func("/export/risk-per-km-has-section-terms", test_risk_per_km_has_section_terms);
  g_test_add_func("/export/failure-keeps-the-old-file", test_failure_keeps_the_old_file);
  return g_test_run();
}
