/* What an import marks as a guess, so that it cannot make a verdict green. */
#include "cli/run.h"
#include "formats/routes.h"
#include "import/parts.h"
#include "risk/summary.h"

static const char *
map_of(const char *features)
{
  return file_of_case(&(Case){.file = "a.geojson", keep(g_strdup_printf(MAP_OF("%s"), features))});
}

static const char *
equipment_of(const SlImport *import)
{
  const GPtrArray *nodes = first_of(import->project)->nodes;

  for (guint i = 0; i < nodes->len; i++) {
    const SlNode *node = nodes->pdata[i];
    if (!node->structure)
      continue;
    if (!sl_record_is_given(&node->record, SL_FIELD_OF(node, equipment)))
      return node->equipment_assumed ? "assumed" : "unstated";
    g_assert_false(node->equipment_assumed);
    return node->equipment == SL_EQUIPMENT_NONE ? "none" : "earthed";
  }
  return "no structure";
}

static const char *
map_with_point(const char *properties)
{
  return map_of(
      keep(g_strdup_printf(MAP_LINE("", "[0,0],[0.01,0]") MAP_POINT("%s", "0.005,0"), properties)));
}

static void
test_sites(void)
{
  static const char *const cases[][2] = {
      {"'type':'Cross-connect cabinet'", "none"},
      {"'name':'PCP 12'", "none"},
      {"'type':'pillar'", "none"},
      {"'type':'Splice cabinet'", "none"},
      {"'type':'FDH'", "none"},
      {"'name':'SRO 4'", "none"},
      {"'type':'Sous-répartiteur'", "none"},
      {"'type':'Armario de distribución'", "none"},
      {"'type':'Armário passivo'", "none"},
      {"'type':'cabinet','name':'PCP 3'", "none"},
      {"'type':'DSLAM'", "earthed"},
      {"'type':'MSAN cabinet'", "earthed"},
      {"'type':'OLT'", "earthed"},
      {"'role':'exchange'", "earthed"},
      {"'type':'cabinet'", "assumed"},
      {"'type':'hut'", "assumed"},
      {"'type':'DSLAM and cross-connect'", "assumed"},
      {"'name':'Larkfield Exchange'", "assumed"},
      {"'type':'cabinet','equipment':'DSLAM'", "earthed"},
      {"'type':'cabinet','equipment':'none'", "none"},
      {"'type':'cabinet','equipment':'splitters'", "none"},
      {"'name':'Pillar Rock'", "no structure"},
      {"'type':'splice closure'", "no structure"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i][0]);
    g_assert_cmpstr(equipment_of(import_of(map_with_point(cases[i][0]))), ==, cases[i][1]);
  }

  const char *path = map_with_point("'type':'cabinet'");
  g_assert_cmpstr(equipment_of(import_answering(path, SL_TOPIC_ROLE_OF, "cabinet", "remote")), ==,
                  "earthed");
  g_assert_cmpstr(equipment_of(import_answering(path, SL_TOPIC_ROLE_OF, "cabinet", "passive")), ==,
                  "none");
}

static void
test_sites_at_one_node(void)
{
  g_assert_cmpstr(equipment_of(import_of(map_of(MAP_LINE("", "[0,0],[0.01,0]") MAP_POINT(
                      "'type':'PCP'", "0,0") MAP_POINT("'type':'DSLAM'", "0,0")))),
                  ==, "earthed");
  g_assert_cmpstr(equipment_of(import_of(map_of(MAP_LINE("", "[0,0],[0.01,0]") MAP_POINT(
                      "'type':'DSLAM'", "0,0") MAP_POINT("'type':'cabinet'", "0,0")))),
                  ==, "earthed");
}

/* The first letters of what is assumed of the last section: installation, cable and medium. */
static const char *
guesses_of(const SlImport *import)
{
  const GPtrArray *sections = first_of(import->project)->sections;
  const SlSection *section = sections->pdata[sections->len - 1];

  return keep(g_strconcat(section->installation_assumed ? "i" : "",
                          section->cable_assumed ? "c" : "", section->medium_assumed ? "m" : "",
                          NULL));
}

static void
test_cables(void)
{
  static const char *const cases[][2] = {
      {"Length (m)\n100\n", "icm"},
      {"Length (m),Installation,Medium\n100,buried,copper\n", "c"},
      {"Length (m),Cable\n100,48F ADSS\n", ""},
      {"Length (m),Installation,Cable\n100,buried,metal-free fibre\n", ""},
      {"Length (m),Installation,Cable\n100,buried,alu-50\n", ""},
      {"Length (m),Cable\n1,24F\n2,48F\n4,\n", "icm"},
      {"Length (m),Remark\n100,new fibre\n", "icm"},
      {"Length (m),Cable,Pairs\n100,ADSS,10\n", "cm"},
      {"Length (m),Type\n1,Fibre\n2,Fibre\n4,ZQ\n", "icm"},
      {"Length (m),Installation,Name\n100,buried,48 core\n", "cm"},
      {"Length (m),Cable,Armour\n100,ADSS,SJSA\n", "c"},
      {"Length (m),Cable,Fibre type\n100,ADSS,OS2\n", ""},
      {"Length (m),Cable,Buried\n100,alu-50,partly\n", "i"},
      {"Length (m),Cable,Aerial\n100,alu-50,No\n", ""},
      {"From,To,Length (m),Cable\nA,B,100,shielded-100\nA,B,100,\n", "icm"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i][0]);
    g_assert_cmpstr(guesses_of(import_of(file_of("a.csv", cases[i][0]))), ==, cases[i][1]);
  }

  const char *path = file_of("a.csv", cases[0][0]);
  g_assert_cmpstr(guesses_of(import_answering(path, SL_TOPIC_INSTALLATION, NULL, "buried")), ==,
                  "cm");
  g_assert_cmpstr(guesses_of(import_answering(path, SL_TOPIC_MEDIUM, NULL, "fibre")), ==, "ic");
  g_assert_cmpstr(guesses_of(import_answering(path, SL_TOPIC_CABLE, NULL, "alu-50")), ==, "i");
}

/* "4 m to 1, 11 m to 2": each gap's width, and the number of sections at the node across it. */
static const char *
gaps_of(const SlProject *project)
{
  const SlAlternative *alternative = first_of(project);
  g_autoptr(SlNetwork) network = sl_network_new(alternative);
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < alternative->nodes->len; i++) {
    const SlNode *node = alternative->nodes->pdata[i];
    if (!node->gap_to)
      continue;

    const SlNode *across = (const SlNode *)sl_list_find(alternative->nodes, node->gap_to);
    g_assert_nonnull(across);
    g_assert_cmpuint(sl_network_junction(network, node).n, ==, 1);
    g_string_append_printf(text, "%s%.0f m to %u", text->len ? ", " : "", node->gap_m,
                           sl_network_junction(network, across).n);
  }
  return keep(g_string_free(text, FALSE));
}

static void
test_gaps(void)
{
  static const char *const cases[][2] = {
      {MAP_LINE("", "[0,0],[0.01,0]") MAP_LINE("", "[0.01004,0],[0.02,0]"), "4 m to 1"},
      {MAP_LINE("", "[0,0],[0.01,0]") MAP_LINE("", "[0.003,0.0001],[0.003,0.01]")
           MAP_LINE("", "[0.007,-0.00005],[0.007,-0.01]"),
       "11 m to 2, 6 m to 2"},
      /* Two ends that are nearest to each other still reach the third route. */
      {MAP_LINE("", "[0,0],[0.01,0]") MAP_LINE("", "[0.005,0.0001],[0,0.01]")
           MAP_LINE("", "[0.00503,0.0001],[0.01,0.01]"),
       "3 m to 1, 11 m to 2"},
      {MAP_LINE("", "[0,0],[1,0]") MAP_LINE("", "[1.01,0],[2,0]"), ""},
      {MAP_LINE("", "[0,0],[0.01,0]") MAP_LINE("", "[0.005,0.01],[0.005,0.0001]")
           MAP_POINT("'type':'customer'", "0.005,0.0001"),
       ""},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(gaps_of(import_of(map_of(cases[i][0]))->project), ==, cases[i][1]);
  assert_within(import_of(map_of(cases[1][0]))->length_m, 10 * EAST_M + 19.85 * NORTH_M, 1e-5);
}

static void
test_marks_are_kept(void)
{
  static const char *const exports[] = {"b.kml", "b.geojson", "b.gpkg", "b.xlsx"};
  const char *path =
      map_of(MAP_LINE("", "[0,0],[0.01,0]") MAP_LINE("", "[0.003,0.0001],[0.003,0.01]")
                 MAP_LINE("", "[1,0],[1.001,0]") MAP_POINT("'type':'cabinet'", "0,0"));
  const char *project = scratch("a.strikeline");

  g_assert_cmpint(run("import", path, "--output", project).status, ==, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(exports); i++) {
    g_assert_cmpint(run("export", project, "--output", scratch(exports[i])).status, ==, 0);

    const SlImport *again = import_of(scratch(exports[i]));
    g_assert_cmpstr(gaps_of(again->project), ==, "11 m to 2");
    g_assert_cmpstr(equipment_of(again), ==, "assumed");
    g_assert_cmpstr(guesses_of(again), ==, "icm");
  }
  g_assert_cmpint(run("import", path, "--split", "--output", scratch("p")).status, ==, 0);
  g_assert_cmpstr(gaps_of(parse(contents_of(scratch("p-001.strikeline")))), ==, "11 m to 2");
  g_assert_cmpstr(gaps_of(parse(contents_of(scratch("p-002.strikeline")))), ==, "");
  g_assert_false(g_file_test(scratch("p-003.strikeline"), G_FILE_TEST_EXISTS));
}

static void
test_rank_is_the_windows(void)
{
  const SlFeatureSet *set =
      features_of(map_of(MAP_LINE("", "[0,0],[0.001,0]") MAP_LINE("'cable':'ADSS'", "[1,0],[1.1,0]")
                             MAP_LINE("'installation':'aerial','pairs':20", "[2,0],[2.1,0]")),
                  NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);

  choices->thunderstorm_days = 50;

  const SlProject *project = import_with(set, choices, NULL)->project;
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));
  g_autoptr(GArray) parts = sl_network_parts(network);
  g_assert_false(sl_record_is_given(&project->record, SL_FIELD_OF(project, methods)));
  g_assert_cmpint(g_array_index(parts, SlPart, 0).verdict, ==, SL_EXCEEDED);
  for (guint i = 0; i < parts->len; i++) {
    g_autoptr(SlProject) own = sl_part_project(&g_array_index(parts, SlPart, i));
    g_autoptr(SlAssessment) assessment = sl_assess(first_of(own), own->methods);
    g_assert_cmpint(g_array_index(parts, SlPart, i).verdict, ==, assessment->verdict);
  }
}

/* A value that is not understood leaves in doubt what its folder says. */
static void
test_unknown_values_outweigh_folders(void)
{
  const char *path =
      file_of("a.kml", "<kml><Folder><name>Buried metal-free fibre</name><Placemark><description>"
                       "Placement: 7\nMedium: ZQ</description><LineString><coordinates>0,0 0.01,0"
                       "</coordinates></LineString></Placemark></Folder></kml>");

  g_assert_cmpstr(guesses_of(import_of(path)), ==, "icm");
  g_assert_cmpstr(
      guesses_of(import_of(file_of(
          "b.kml", "<kml><Folder><name>Strand North</name><Placemark><LineString><coordinates>0,0 "
                   "0.01,0</coordinates></LineString></Placemark></Folder></kml>"))),
      ==, "icm");
  g_assert_cmpstr(guesses_of(import_answering(path, SL_TOPIC_CABLE_OF, "ZQ", "fibre-a")), ==, "i");
  g_assert_cmpstr(guesses_of(import_answering(path, SL_TOPIC_INSTALLATION_OF, "7", "aerial")), ==,
                  "cm");
}

static const char *
k47_verdict_of(const char *path)
{
  const char *project = scratch("a.strikeline");

  g_assert_cmpint(
      run("import", path, "--thunderstorm-days", "50", "--force", "--output", project).status, ==,
      0);

  const SlProject *imported = parse(contents_of(project));
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(imported), imported->methods);
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (g_str_equal(sl_method(id)->key, "k47"))
      return sl_verdict_name(assessment->results[id]->verdict);
  g_assert_not_reached();
}

/* Each is 4 or 5 km of copper that a gap, a stub, a cabinet or a guess would make look safe. */
static void
test_no_route_passes_by_a_guess(void)
{
  static const char *const names[] = {"gap.geojson", "nothing-stated.csv", "overshoot.geojson",
                                      "passive-cabinet.geojson"};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const char *verdict = k47_verdict_of(
        keep(g_build_filename(source_path("tests/data/unsafe-routes"), names[i], NULL)));
    g_test_message("%s: %s", names[i], verdict);
    g_assert_true(g_str_equal(verdict, "exceeded") || g_str_equal(verdict, "incomplete"));
  }
  g_assert_cmpstr(k47_verdict_of(file_of("a.csv", "From,To,Length (m)\nA,B,10\n")), ==,
                  "tolerable");
}

static void
test_metal_free_passes_at_once(void)
{
  const SlFeatureSet *set =
      features_of(file_of("a.csv", "From,To,Length (km),Cable\nA,B,80,96F ADSS\n"), NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);

  choices->thunderstorm_days = 200;

  const SlProject *project = import_with(set, choices, NULL)->project;
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), project->methods);
  g_assert_cmpint(assessment->verdict, ==, SL_TOLERABLE);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  g_test_add_func("/guesses/sites", test_sites);
  g_test_add_func("/guesses/sites-at-one-node", test_sites_at_one_node);
  g_test_add_func("/guesses/cables", test_cables);
  g_test_add_func("/guesses/gaps", test_gaps);
  g_test_add_func("/guesses/marks-are-kept", test_marks_are_kept);
  g_test_add_func("/guesses/rank-is-the-windows", test_rank_is_the_windows);
  g_test_add_func("/guesses/unknown-values-outweigh-folders", test_unknown_values_outweigh_folders);
  g_test_add_func("/guesses/no-route-passes-by-a-guess", test_no_route_passes_by_a_guess);
  g_test_add_func("/guesses/metal-free-passes-at-once", test_metal_free_passes_at_once);
  return g_test_run();
}
