/* What an import tells the user about itself. */
#include "formats/routes.h"
#include "import/parts.h"
#include "import/preview.h"

#define LINE(points) "<LineString><coordinates>" points "</coordinates></LineString>"
#define NAMED(name, shape) "<Placemark><name>" name "</name>" shape "</Placemark>"
#define POINT(at) "<Point><coordinates>" at "</coordinates></Point>"
#define FOLDER(name, content) "<Folder><name>" name "</name>" content "</Folder>"

static const char *
kml_of(const char *body)
{
  return file_of("a.kml", keep(g_strconcat("<kml><Document>", body, "</Document></kml>", NULL)));
}

/* Each decision on @topic, as "subject=answer;". */
static const char *
decided(const char *path, SlTopic topic)
{
  const SlFeatureSet *set = features_of(path, NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);
  g_autoptr(GArray) decisions = sl_decisions_new();
  g_autoptr(SlImport) import = sl_import_new(set, choices, NULL, decisions, NULL, NULL);
  GString *text = g_string_new(NULL);

  g_assert_nonnull(import);
  for (guint i = 0; i < decisions->len; i++) {
    const SlDecision *decision = &g_array_index(decisions, SlDecision, i);
    if (decision->topic == topic)
      g_string_append_printf(text, "%s=%s;", decision->subject ? decision->subject : "",
                             decision->answer);
  }
  return keep(g_string_free(text, FALSE));
}

static void
test_each_layer_with_features_is_offered(void)
{
  const char *path = kml_of(FOLDER("Cable", NAMED("a", LINE("0,0 0.01,0")) NAMED("b", POINT("0,0")))
                                FOLDER("Empty", "") FOLDER("Roads", NAMED("c", LINE("0,1 1,1")))
                                    FOLDER("Marks", NAMED("d", POINT("0.01,0"))));
  const char *layers = decided(path, SL_TOPIC_LAYER);

  assert_contains(layers, "Cable=take;");
  assert_contains(layers, "Roads=leave;");
  assert_contains(layers, "Marks=take;");
  g_assert_null(strstr(layers, "Empty"));
}

static void
test_a_document_is_a_layer_too(void)
{
  const char *path = kml_of("<Document><name>Aerial</name>" NAMED(
      "a", LINE("0,0 0.01,0")) "</Document>" NAMED("b", LINE("0.01,0 0.03,0")));

  g_assert_cmpstr(outline_of(import_of(path)), ==, "1113 aerial, 2226 buried");
}

static void
test_each_kind_of_point_has_its_role(void)
{
  const char *roles = decided(file_of("a.csv", "Pole,Type,Lat,Lon\n1,exchange,0,0\n2,pole,0,0."
                                               "001\n3,customer,0,0.002\n4,banana,0,0.003\n"),
                              SL_TOPIC_ROLE_OF);

  assert_contains(roles, "exchange=exchange;");
  assert_contains(roles, "customer=customer;");
  assert_contains(roles, "banana=none;");
}

static void
test_assumed_cables_are_counted(void)
{
  assert_contains(
      notes_of(import_of(file_of("a.csv", "From,To,Length (m)\nA,B,5\nB,C,5\nC,D,5\n"))),
      "3 lines are assumed to have the cable");
}

static void
test_branches_are_counted(void)
{
  assert_contains(notes_of(import_of(
                      kml_of(NAMED("a", LINE("0,0 0.02,0")) NAMED("b", LINE("0.01,0 0.01,0.01"))))),
                  "1 line ends on another");
  g_assert_null(strstr(notes_of(import_of(kml_of(NAMED("a", LINE("0,0 0.02,0"))))), "branch"));
}

static void
test_a_polygon_is_no_row(void)
{
  const SlImport *import = import_of(file_of(
      "a.csv",
      "From,To,WKT\nA,B,\"LINESTRING (0 0, 0.01 0)\"\nB,C,\"POLYGON ((0 0, 1 0, 1 1, 0 0))\"\n"));

  g_assert_cmpstr(outline_of(import), ==, "1113 buried");
  assert_contains(notes_of(import), "1 row is skipped");
}

static void
test_a_named_end_lies_at_that_end(void)
{
  const char *text = "{'type':'Feature','properties':{'from_node':'Alton','to_node':'Bray'},'"
                     "geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0],[0.01,0.02]]}}";
  const SlSection *section = section_of(
      import_of(file_of("a.geojson", keep(g_strdelimit(g_strdup(text), "'", '"'))))->project, "s1");

  g_assert_cmpstr(section->from->name, ==, "Alton");
  g_assert_cmpstr(section->to->name, ==, "Bray");
  assert_close(g_array_index(section->to->position, SlPosition, 0).latitude, 0.02);
}

static void
test_settings_come_along(void)
{
  const SlProject *rural = example("k47-iii-3");
  g_autoptr(SlDocument) document = sl_document_new(
      sl_project_copy(chain("'cables':[{'id':'c'}]", "", AERIAL(9, "c"), "", NULL)));
  const SlProject *project = sl_document_project(document);

  sl_edit_add_import(document, rural, FALSE);
  g_assert_true(sl_record_equal(&project->region->record, &rural->region->record));
  g_assert_null(project->title);
  sl_edit_add_import(document, rural, TRUE);
  g_assert_cmpstr(project->title, ==, rural->title);
}

static const char *
preview_of(const char *name)
{
  const SlImport *import = import_of(kml_of(keep(g_strdup_printf(
      NAMED("a", LINE("0,0 0.01,0.01")) FOLDER("Exchanges", NAMED("%s", POINT("0,0"))), name))));
  g_autoptr(SlNetwork) network = sl_network_new(first_of(import->project));
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 400, 300);
  cairo_t *cr = cairo_create(surface);
  SlPainter painter = sl_painter_new(cr, SL_THEME_LIGHT, NULL);

  sl_import_preview_paint(&painter, network, NULL, 400, 300);
  sl_painter_clear(&painter);
  cairo_destroy(cr);
  cairo_surface_flush(surface);

  char *sum = g_compute_checksum_for_data(G_CHECKSUM_MD5, cairo_image_surface_get_data(surface),
                                          300 * cairo_image_surface_get_stride(surface));
  cairo_surface_destroy(surface);
  return keep(sum);
}

static void
test_the_preview_names_a_site(void)
{
  g_assert_cmpstr(preview_of("Alton"), ==, preview_of("Alton"));
  g_assert_cmpstr(preview_of("Alton"), !=, preview_of("Bray"));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  g_test_add_func("/telling/each-layer-with-features-is-offered",
                  test_each_layer_with_features_is_offered);
  g_test_add_func("/telling/a-document-is-a-layer-too", test_a_document_is_a_layer_too);
  g_test_add_func("/telling/each-kind-of-point-has-its-role", test_each_kind_of_point_has_its_role);
  g_test_add_func("/telling/assumed-cables-are-counted", test_assumed_cables_are_counted);
  g_test_add_func("/telling/branches-are-counted", test_branches_are_counted);
  g_test_add_func("/telling/a-polygon-is-no-row", test_a_polygon_is_no_row);
  g_test_add_func("/telling/a-named-end-lies-at-that-end", test_a_named_end_lies_at_that_end);
  g_test_add_func("/telling/settings-come-along", test_settings_come_along);
  g_test_add_func("/telling/the-preview-names-a-site", test_the_preview_names_a_site);
  return g_test_run();
}
