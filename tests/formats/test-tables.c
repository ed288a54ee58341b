/* Span tables as people save them. */
#include "formats/routes.h"

#define CLEAN "from,to,length_m,installation\nA,Bé,1500.25,buried\nBé,C,800,aerial\n"

static void
assert_like_clean(const char *path)
{
  const SlImport *import = import_of(path);

  g_assert_cmpstr(outline_of(import), ==, "800 aerial, 1500 buried");
  assert_close(section_of(import->project, "s1")->length_m, 1500.25);
  g_assert_cmpstr(section_of(import->project, "s2")->from->id, ==, "Bé");
  g_assert_cmpuint(first_of(import->project)->nodes->len, ==, 3);
}

static void
test_untidy_forms(void)
{
  static const char *const forms[] = {
      CLEAN,
      ("\xef\xbb\xbf" CLEAN),
      "from;to;length_m;installation\r\nA;Bé;1500,25;buried\r\nBé;C;800;aerial\r\n",
      "from;to;length_m;installation\nA;Bé;1.500,25;buried\nBé;C;800;aerial",
      "from;to;length_m;installation\rA;Bé;1\u202f500,25;buried\rBé;C;800;aerial\r",
      "sep=;\nfrom;to;length_m;installation\nA;Bé;1500,25;buried\nBé;C;800;aerial\n",
      "FROM\tTo\tLENGTH\tInstallation\nA\tBé\t1,500.25\tBURIED\nBÉ\tC\t800\tAerial\n",
      "from,to,length_m,installation\n\"A\",\"Bé\",\"1,500.25\",buried\nBé, C , 800 , aerial\n",
      ("Line 7, spring survey\n,,,\n\nfrom,to,length_m,installation\n\nA,Bé,1500.25,buried\n,,,\n"
       "Bé,C,800,aerial\n\nTotal,,2300.25,\n"),
      (CLEAN ",,2300.25,\n"),
      "From,To,Length (km),Type\nA,Bé,1.50025,Underground\nBé,C,0.8,Overhead\n",
      "From,To,Length,Installation\nA,Bé,1.50025 km,duct\nBé,C,800 m,on poles\n",
      "De;Vers;Longueur (m);Mode de pose\nA;Bé;1500,25;Enterré\nBé;C;800;Aérien\n",
      "Origem;Destino;Comprimento [km];Instalação\nA;Bé;1,50025;subterrâneo\nBé;C;0,8;aéreo\n",
      "Desde;Hasta;Longitud;Tendido\nA;Bé;1500,25;soterrado\nBé;C;800;aéreo\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
    g_test_message("Form %zu", i);
    assert_like_clean(file_of("spans.csv", forms[i]));
  }
}

static void
test_encodings(void)
{
  static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"};

  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
    gsize size = 0;
    g_autofree char *text = g_convert(CLEAN, -1, encodings[i], "UTF-8", NULL, &size, NULL);
    g_assert_true(g_file_set_contents(scratch("SPANS.TSV"), text, (gssize)size, NULL));
    assert_like_clean(scratch("SPANS.TSV"));
  }
  assert_contains(notes_of(import_of(scratch("SPANS.TSV"))), "Windows-1252");
}

static void
test_workbooks(void)
{
  const char *table = file_of("spans.csv", "Survey,b,c,d\nfrom,to,Length (km),installation\n"
                                           "A,Bé,1.50025,buried\nBé,C,0.8,aerial\nTotal,,2.3,\n");

  for (const char *const *name = (const char *[]){"a.xlsx", "a.ods", NULL}; *name; name++) {
    output_of("ogr2ogr", "-q", scratch(*name), table, NULL);
    assert_like_clean(scratch(*name));
    assert_contains(notes_of(import_of(scratch(*name))), "totals row");
  }
}

static void
test_pasted_rows(void)
{
  static const char rows[] = "Length (ft)\tInstallation\n1000\taerial\n2000\tburied\n";
  g_autoptr(GBytes) bytes = g_bytes_new_static(rows, strlen(rows));
  g_autoptr(SlFeatureSet) set = sl_feature_set_parse(bytes, "Pasted", NULL, NULL);
  const SlImport *import = import_with(set, NULL, NULL);

  assert_close(import->length_m, 3000 * 0.3048);
  g_assert_true(section_of(import->project, "s1")->to == section_of(import->project, "s2")->from);
  assert_contains(notes_of(import), "joined end to end");
}

static void
test_ambiguous_number(void)
{
  const char *path = file_of("spans.csv", "from;to;length\nA;B;200\nB;C;1,500\n");
  const SlFeatureSet *set = features_of(path, NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);

  assert_contains(refusal_of(path, NULL), "cell C3");
  assert_contains(refusal_of(path, NULL), "1500");
  assert_contains(refusal_of(path, NULL), "1.5");
  sl_choices_answer(choices, SL_TOPIC_DECIMAL, NULL, "point");
  assert_close(import_with(set, choices, NULL)->length_m, 1700);
  sl_choices_answer(choices, SL_TOPIC_DECIMAL, NULL, "comma");
  assert_close(import_with(set, choices, NULL)->length_m, 201.5);
}

static void
test_bad_tables(void)
{
  static const char *const cases[][2] = {
      {"", "empty"},
      {"from,to,length_m\n", "no sections"},
      {"from,to,length_m\nA,B,-4\n", "cell C2"},
      {"from,to,length_m\nA,B,long\n", "cell C2"},
      {"from,to,length_m\nA,B,nan\n", "cell C2"},
      {"from,to,length_m\nA,B,3 kg\n", "cell C2"},
      {"from,to,length_m\nA,B,4\nB,C,\n", "row 3: the length is missing"},
      {"from,to,length_m\nA,,4\n", "“to” is missing"},
      {"from,to,length_m\nA,a,4\n", "the same node"},
      {"from,to,length_m\n\"A,B,4\n", "never closed"},
      {"id,from,to,length_m\nx,A,B,4\nx,B,C,4\n", "repeated"},
      {"from,to,length_m,installation\nA,B,4,floating\n", "neither aerial nor buried"},
      {"from,to,length_m,installation\nA,B,4,5,buried\n", "2"},
      {"from,to,length_m,length_m\nA,B,4,5\n", "length_m"},
      {"wkt\nLINESTRING(0 0 0 1\n", "2"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("Case %zu", i);
    assert_contains(refusal_of(file_of("bad.csv", cases[i][0]), NULL), cases[i][1]);
  }
}

static void
test_geometry_column(void)
{
  const char *path = file_of("a.csv", "WKT,type\n\"LINESTRING (0 0, 0.01 0)\",aerial\n"
                                      "\"LINESTRING (0.01 0.01, 0.01 0)\",buried\n");
  const char *projected = file_of("b.csv", "geometry\n\"LINESTRING (500000 0, 501000 0)\"\n");

  assert_within(import_of(path)->length_m, 10 * (EAST_M + NORTH_M), 1e-6);
  g_assert_cmpuint(first_of(import_of(path)->project)->nodes->len, ==, 3);
  assert_contains(refusal_of(projected, NULL), "coordinate system");
  /* UTM's scale on the central meridian is 0.9996. */
  assert_within(import_with(features_of(projected, "EPSG:32631"), NULL, NULL)->length_m,
                1000 / 0.9996, 1e-6);
}

static void
test_base_and_assumptions(void)
{
  SlProject *base = example("k47-iii-3");
  const SlFeatureSet *set = features_of(file_of("a.csv", "from,to,length_m\nA,B,100\n"), NULL);
  const SlProject *project = import_with(set, NULL, base)->project;

  g_assert_true(sl_record_equal(&project->region->record, &base->region->record));
  g_assert_cmpuint(project->alternatives->len, ==, 1);
  g_assert_true(section_of(project, "s1")->cable == project->cables->pdata[0]);
  g_assert_cmpint(section_of(project, "s1")->installation, ==, SL_BURIED);
  g_assert_true(section_of(project, "s1")->installation_assumed);
  g_assert_true(section_of(project, "s1")->cable_assumed);
  g_assert_nonnull(finding_of(project, "assumed_on_import"));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/tables/untidy-forms", test_untidy_forms);
  g_test_add_func("/tables/encodings", test_encodings);
  g_test_add_func("/tables/workbooks", test_workbooks);
  g_test_add_func("/tables/pasted-rows", test_pasted_rows);
  g_test_add_func("/tables/ambiguous-number", test_ambiguous_number);
  g_test_add_func("/tables/bad-tables", test_bad_tables);
  g_test_add_func("/tables/geometry-column", test_geometry_column);
  g_test_add_func("/tables/base-and-assumptions", test_base_and_assumptions);
  return g_test_run();
}
