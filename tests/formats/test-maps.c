/* Map files of each format, and the untidy forms that they come in. */
#include "formats/routes.h"
#include "import/parts.h"

#include <stdio.h>

#define LINE(points)                                                                               \
  "<Placemark><LineString><coordinates>" points "</coordinates></LineString></Placemark>"
#define POINT(name, at)                                                                            \
  "<Placemark><name>" name "</name><Point><coordinates>" at "</coordinates></Point></Placemark>"
#define LAID(how, points)                                                                          \
  "<Placemark><ExtendedData><Data name='Type'><value>" how                                         \
  "</value></Data></ExtendedData><LineString><coordinates>" points                                 \
  "</coordinates></LineString></Placemark>"
#define TWO_KINDS LAID("Overhead", "0,0 0.01,0") LAID("Duct", "0.01,0 0.01,0.01")

static const char *
kml_of(const char *body)
{
  return file_of("route.kml", keep(g_strconcat("<?xml version='1.0' encoding='UTF-8'?><kml "
                                               "xmlns='http://www.opengis.net/kml/2.2'><Document>",
                                               body, "</Document></kml>", NULL)));
}

static guint
count_parts(const SlImport *import)
{
  g_autoptr(SlNetwork) network = sl_network_new(first_of(import->project));
  return sl_network_count_parts(network);
}

static void
test_shuffled_pieces(void)
{
  for (guint seed = 0; seed < 5; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) body = g_string_new(NULL);
    int n_repeats = 0;

    for (int i = 0; i < 300; i++) {
      const int piece = i * 77 % 300, is_reversed = g_rand_boolean(random);
      const int n = g_rand_int_range(random, 0, 10) ? 1 : 2;
      for (int copy = 0; copy < n; copy++)
        g_string_append_printf(body, LINE("0.%03d,0 0.%03d,0"), piece + (is_reversed ^ copy),
                               piece + !(is_reversed ^ copy));
      n_repeats += n - 1;
    }
    const SlImport *import = import_of(kml_of(body->str));
    g_assert_cmpstr(outline_of(import), ==, "33396 buried");
    assert_within(import->dropped_m, n_repeats * EAST_M, 1e-6);
  }
}

static void
test_tolerance(void)
{
  /* The gap is 5.6 m. */
  const SlFeatureSet *set = features_of(kml_of(LINE("0,0 0.01,0") LINE("0.01005,0 0.02,0")), NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);

  g_assert_cmpuint(count_parts(import_with(set, choices, NULL)), ==, 2);
  sl_choices_answer(choices, SL_TOPIC_TOLERANCE, NULL, "6");
  g_assert_cmpuint(count_parts(import_with(set, choices, NULL)), ==, 1);
}

static void
test_branch_and_crossing(void)
{
  const SlImport *branch = import_of(kml_of(LINE("0,0 0.03,0") LINE("0.01,0.01 0.01,0")));
  const SlImport *crossing = import_of(kml_of(LINE("0,0 0.03,0") LINE("0.01,0.01 0.01,-0.01")));
  const SlImport *ring = import_of(kml_of(LINE("0,0 0.01,0 0.01,0.01 0,0.01 0,0")));

  g_assert_cmpstr(outline_of(branch), ==, "1106 buried, 1113 buried, 2226 buried");
  g_assert_cmpuint(count_parts(branch), ==, 1);
  g_assert_cmpuint(count_parts(crossing), ==, 2);
  assert_within(ring->length_m, 20 * (EAST_M + NORTH_M), 1e-6);
  g_assert_cmpuint(first_of(ring->project)->nodes->len, ==, first_of(ring->project)->sections->len);
}

static void
test_untidy_kml(void)
{
  const SlImport *import =
      import_of(kml_of("<Folder><name>Phase 1</name><Folder><name>Aerial</name>" LINE(
          "\n\t 0,0,120\n   0.01, 0, 95  \n") "</Folder></Folder>"
                                              "<Folder><name>Rest</name><Placemark><MultiGeometry>"
                                              "<LineString><coordinates>0.01,0 "
                                              "0.02,0</coordinates></LineString>"
                                              "<LineString><coordinates>0.03,0 "
                                              "0.02,0</coordinates></LineString></MultiGeometry></"
                                              "Placemark>"
                                              "<Placemark><Polygon><outerBoundaryIs><LinearRing><"
                                              "coordinates>0,0 1,0 1,1 0,0</coordinates>"
                                              "</LinearRing></outerBoundaryIs></Polygon></"
                                              "Placemark>" POINT("North", "1,1") "</Folder>"));

  g_assert_cmpstr(outline_of(import), ==, "1113 aerial, 2226 buried");
  assert_contains(notes_of(import), "1 polygon");
  assert_contains(notes_of(import), "1 point");
}

static void
test_points_are_nodes(void)
{
  const SlImport *import = import_of(kml_of(LINE("0,0 0.03,0") POINT("Main exchange", "0,0") POINT(
      "Armoire 4", "0.01,0.0001") POINT("Cliente", "0.03,0")));
  const GPtrArray *nodes = first_of(import->project)->nodes;
  guint roles = 0;

  g_assert_cmpstr(outline_of(import), ==, "1113 buried, 2226 buried");
  for (guint i = 0; i < nodes->len; i++)
    roles |= 1U << ((SlNode *)nodes->pdata[i])->structure->role;
  g_assert_cmpuint(roles, ==,
                   1U << SL_ROLE_EXCHANGE | 1U << SL_ROLE_REMOTE | 1U << SL_ROLE_CUSTOMER);
}

static void
test_formats_and_projections(void)
{
  static const char *const targets[][2] = {{"a.geojson", "EPSG:4326"},
                                           {"b.geojson", "EPSG:3857"},
                                           {"c.gpkg", "EPSG:32631"},
                                           {"d.shp", "EPSG:32631"}};
  const char *source = kml_of(TWO_KINDS), *expected = "1106 buried, 1113 aerial";

  g_assert_cmpstr(outline_of(import_of(source)), ==, expected);
  g_assert_cmpstr(outline_of(import_of(zip_of("a.kmz", "route.kml"))), ==, expected);
  for (gsize i = 0; i < G_N_ELEMENTS(targets); i++) {
    output_of("ogr2ogr", "-q", "-select", "Type", "-t_srs", targets[i][1], scratch(targets[i][0]),
              source, NULL);
    g_assert_cmpstr(outline_of(import_of(scratch(targets[i][0]))), ==, expected);
  }
  g_assert_cmpstr(outline_of(import_of(zip_of("shapes.zip", "d.*"))), ==, expected);
  g_assert_cmpint(remove(scratch("d.prj")), ==, 0);
  assert_contains(refusal_of(scratch("d.shp"), NULL), "coordinate system");
  assert_contains(refusal_of(scratch("d.shp"), "EPSG:1"), "EPSG:1");
  g_assert_cmpstr(outline_of(import_with(features_of(scratch("d.shp"), "32631"), NULL, NULL)), ==,
                  expected);
}

static void
test_gpx(void)
{
  const SlImport *import = import_of(file_of(
      "walk.gpx",
      "<?xml version='1.0'?><gpx version='1.1' creator='x' "
      "xmlns='http://www.topografix.com/GPX/1/1'>"
      "<rte><name>Pole route</name><rtept lat='0' lon='0'/><rtept lat='0' lon='0.01'/></rte>"
      "<trk><trkseg><trkpt lat='0' lon='0.01'/><trkpt lat='0.01' "
      "lon='0.01'/></trkseg></trk></gpx>"));

  g_assert_cmpstr(outline_of(import), ==, "1106 buried, 1113 aerial");
}

static void
test_drawing(void)
{
  const char *path = file_of(
      "plan.dxf",
      keep(g_strdelimit(g_strdup("0 SECTION 2 ENTITIES "
                                 "0 LINE 8 AERIAL 10 100 20 200 11 400 21 600 "
                                 "0 LINE 8 DUCT 10 400 20 600 11 400 21 850 "
                                 "0 ARC 100 AcDbEntity 8 DUCT 100 AcDbCircle 10 500 20 850 40 100 "
                                 "100 AcDbArc 50 90 51 180 "
                                 "0 CIRCLE 100 AcDbEntity 8 DUCT 100 AcDbCircle 10 400 20 600 40 5 "
                                 "0 TEXT 8 NOTES 10 100 20 200 1 North 0 ENDSEC 0 EOF "),
                        " ", '\n')));
  const SlImport *import = import_with(features_of(path, "local"), NULL, NULL);

  assert_contains(refusal_of(path, NULL), "coordinate system");
  g_assert_cmpstr(outline_of(import), ==, "407 buried, 500 aerial");
  g_assert_null(((SlSection *)first_of(import->project)->sections->pdata[0])->path);
}

static void
test_open_fibre(void)
{
  const SlImport *import = import_of(file_of(
      "spans.geojson",
      keep(g_strdelimit(
          g_strdup("{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'id':'"
                   "x','name':'Trunk',"
                   "'start':{'id':'1','name':'West'},'end':{'id':'2','name':'East'},'deployment':['"
                   "aerial']},"
                   "'geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},"
                   "{'type':'Feature','properties':{'id':'y','name':'Trunk','start':{'id':'2'},'"
                   "end':{'id':'3'},"
                   "'deployment':['belowGround']},"
                   "'geometry':{'type':'LineString','coordinates':[[0.0105,0],[0.0305,0]]}}]}"),
          "'", '"'))));

  g_assert_cmpstr(outline_of(import), ==, "1113 aerial, 2226 buried");
  g_assert_cmpuint(count_parts(import), ==, 1);
  g_assert_cmpstr(section_of(import->project, "y")->from->name, ==, "East");
  g_assert_cmpstr(section_of(import->project, "x")->name, ==, "West – East (Trunk)");
}

static void
test_picking_layers(void)
{
  const SlFeatureSet *set = features_of(
      kml_of("<Folder><name>A</name>" LINE("0,0 0.01,0") "</Folder><Folder><name>B</name>" LINE(
          "1,0 1.02,0") LINE("2,0 2.03,0") "</Folder>"),
      NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);

  sl_choices_answer(choices, SL_TOPIC_INSTALLATION, NULL, "aerial");
  sl_choices_answer(choices, SL_TOPIC_LAYER, "A", "leave");
  choices->features->data[2] = FALSE;
  g_assert_cmpstr(outline_of(import_with(set, choices, NULL)), ==, "2226 aerial");
}

static void
test_parts(void)
{
  const SlFeatureSet *set =
      features_of(kml_of(LINE("0,0 0.01,0") LINE("1,0 1.03,0") LINE("2,0 2.02,0")), NULL);
  g_autoptr(SlNetwork) network =
      sl_network_new(first_of(import_with(set, NULL, example("k47-iii-3"))->project));
  g_autoptr(GArray) parts = sl_network_parts(network);
  const SlPart *worst = &g_array_index(parts, SlPart, 0);

  assert_within(worst->length_m, 30 * EAST_M, 1e-6);
  assert_within(worst->value, 3 * worst[2].value, 1e-5);
  g_assert_true(sl_parts_save(parts, scratch("part"), NULL, NULL, NULL));
  assert_close(
      criterion_of(first_of(parse(contents_of(scratch("part-001.strikeline")))), "R_d")->value,
      worst->value);
}

static void
test_bad_files(void)
{
  static const char *const names[] = {"a.kml", "a.kmz", "a.geojson", "a.gpkg", "a.shp", "a.zip",
                                      "a.gpx", "a.dxf", "a.xlsx",    "a.ods",  "a.doc"};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    refusal_of(file_of(names[i], ""), NULL);
    refusal_of(file_of(names[i], "<not what {it says"), "local");
  }
  assert_contains(refusal_of(file_of("a.kml", ""), NULL), "is empty");
  assert_contains(
      refusal_of(file_of("a.kml", "<!DOCTYPE kml [<!ENTITY e 'x'>]><kml>" TWO_KINDS "</kml>"),
                 NULL),
      "XML entities");
  assert_contains(refusal_of(kml_of(POINT("x", "0,0")), NULL), "no lines");
  assert_contains(refusal_of(kml_of(LINE("0,0 0,95")), NULL), "95");
  assert_contains(refusal_of(kml_of(LINE("0,0 400,0")), NULL), "400");
  refusal_of(kml_of("<Placemark><LineString><coordinates>0,0 1,0"), NULL);
}

/* Each of these names a good file, which must stay unread. */
static void
test_nothing_is_followed(void)
{
  const char *other = scratch("other.kml");

  g_assert_cmpint(rename(kml_of(TWO_KINDS), other), ==, 0);
  refusal_of(kml_of(keep(g_strdup_printf("<NetworkLink><Link><href>%s</href></Link></NetworkLink>",
                                         other))),
             NULL);
  refusal_of(
      file_of("a.gpkg",
              keep(g_strdup_printf(
                  "<OGRVRTDataSource><OGRVRTLayer "
                  "name='other'><SrcDataSource>%s</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>",
                  other))),
      NULL);
  refusal_of(
      file_of("b.kml",
              keep(g_strdup_printf(
                  "<!DOCTYPE kml [<!ENTITY e SYSTEM '%s'>]><kml><Document>&e;</Document></kml>",
                  file_of("lines.xml", TWO_KINDS)))),
      NULL);
}

static void
test_unpacked_size(void)
{
  /* The archive's directory claims 1 GiB. */
  output_of("python3", "-c",
            "import struct, sys, zipfile\n"
            "with zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED) as z:\n"
            "  z.writestr('doc.kml', ' ' * 999); z.filelist[0].file_size = 1 << 30",
            scratch("big.kmz"), NULL);
  assert_contains(refusal_of(scratch("big.kmz"), NULL), "512 MiB");
}

/* A degree of longitude is 19.4 km long at 80° north, so the branch ends 3.9 m short of the line.
 */
static void
test_tolerance_far_north(void)
{
  const SlImport *import = import_answering(
      kml_of(LINE("0,79.99 0,80.01") LINE("0.01,80 0.0002,80")), SL_TOPIC_TOLERANCE, NULL, "5");

  g_assert_cmpuint(count_parts(import), ==, 1);
}

/* It is doc.kml, or else the first at the top, or else the first. */
static void
test_main_file_of_a_kmz(void)
{
  static const char *const archives[][3] = {{"a.kml", "doc.kml", "2226 buried"},
                                            {"files/a.kml", "b.kml", "2226 buried"},
                                            {"a.kml", "b.kml", "1113 buried"},
                                            {"a.kml", "files/b.kml", "1113 buried"},
                                            {"files/a.kml", "files/b.kml", "1113 buried"}};

  for (gsize i = 0; i < G_N_ELEMENTS(archives); i++)
    g_assert_cmpstr(outline_of(import_of(
                        archive_of("a.kmz", archives[i][0], "<kml>" LINE("0,0 0.01,0") "</kml>",
                                   archives[i][1], "<kml>" LINE("0,0 0.02,0") "</kml>", NULL))),
                    ==, archives[i][2]);
}

static void
test_all_files_of_a_zip(void)
{
  const char *first = "<kml>" LINE("0,0 0.01,0") "</kml>",
             *second = "<kml>" LINE("1,0 1.02,0") "</kml>";
  const SlImport *kmz = import_of(archive_of("a.kmz", "doc.kml", first, "icon.png", "", NULL));

  g_assert_cmpstr(outline_of(import_of(archive_of("a.zip", "a.kml", first, "b.kml", second, NULL))),
                  ==, "1113 buried, 2226 buried");
  g_assert_null(strstr(notes_of(kmz), "nothing links"));
  assert_contains(notes_of(import_of(archive_of("b.kmz", "doc.kml", first, "b.kml", second, NULL))),
                  "nothing links to them");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/maps/shuffled-pieces", test_shuffled_pieces);
  g_test_add_func("/maps/tolerance", test_tolerance);
  g_test_add_func("/maps/branch-and-crossing", test_branch_and_crossing);
  g_test_add_func("/maps/untidy-kml", test_untidy_kml);
  g_test_add_func("/maps/points-are-nodes", test_points_are_nodes);
  g_test_add_func("/maps/formats-and-projections", test_formats_and_projections);
  g_test_add_func("/maps/gpx", test_gpx);
  g_test_add_func("/maps/drawing", test_drawing);
  g_test_add_func("/maps/open-fibre", test_open_fibre);
  g_test_add_func("/maps/picking-layers", test_picking_layers);
  g_test_add_func("/maps/parts", test_parts);
  g_test_add_func("/maps/bad-files", test_bad_files);
  g_test_add_func("/maps/nothing-is-followed", test_nothing_is_followed);
  g_test_add_func("/maps/unpacked-size", test_unpacked_size);
  g_test_add_func("/maps/tolerance-far-north", test_tolerance_far_north);
  g_test_add_func("/maps/main-file-of-a-kmz", test_main_file_of_a_kmz);
  g_test_add_func("/maps/all-files-of-a-zip", test_all_files_of_a_zip);
  return g_test_run();
}
