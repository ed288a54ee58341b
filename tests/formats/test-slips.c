/* Files that GDAL alone misreads, or reads in part, without a word. */
#include "formats/routes.h"

#include <stdio.h>

#define LINE(points) "<LineString><coordinates>" points "</coordinates></LineString>"
#define PLACEMARK(content) "<Placemark>" content "</Placemark>"
#define GEOJSON(type, points)                                                                      \
  "{'type':'FeatureCollection','features':[{'type':'" type "','properties':{'type':'aerial'},"     \
  "'geometry':{'type':'LineString','coordinates':" points "}}]}"

static const char *
kml_of(const char *body)
{
  return file_of("a.kml", keep(g_strconcat("<kml>\n", body, "</kml>", NULL)));
}

static const char *
kml_with(const char *points)
{
  return kml_of(keep(g_strdup_printf(PLACEMARK(LINE("%s")), points)));
}

static const char *
geojson_of(const char *text)
{
  return file_of("a.geojson", keep(g_strdelimit(g_strdup(text), "'", '"')));
}

static void
test_kml_coordinates(void)
{
  static const char *const good[] = {"0,0\n.01,0\t+2e-2,0", "<![CDATA[0,0 0.02,0]]>",
                                     "0 , 0 , 5&#10;0.02,0,5,"},
                           *const bad[] = {"0x2,0",
                                           "0.0.2,0",
                                           "0.02",
                                           "0.02 0",
                                           "0.02-1,0",
                                           "0.02,,0",
                                           "0,02,0,0",
                                           "0.02e,0",
                                           "- 0.02,0",
                                           "nan,0",
                                           "<![CDATA[0.0q2,0]]>",
                                           "<!-- -->0.0q2,0",
                                           "<b>0.02,0</b>"};

  for (gsize i = 0; i < G_N_ELEMENTS(good); i++)
    g_assert_cmpstr(outline_of(import_of(kml_with(good[i]))), ==, "2226 buried");
  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
    assert_contains(refusal_of(kml_with(keep(g_strconcat("0,0\n", bad[i], NULL))), NULL),
                    "a.kml:3: these coordinates");
}

static void
test_kml_track_without_times(void)
{
  const char *path =
      kml_of(PLACEMARK("<gx:MultiTrack><gx:Track><gx:coord>0 0 0</gx:coord><gx:coord>0.02 0 "
                       "9</gx:coord></gx:Track></gx:MultiTrack>"));
  g_assert_cmpstr(outline_of(import_of(path)), ==, "2226 buried");
}

static void
test_kml_data_without_schema(void)
{
  const char *path = kml_of(
      PLACEMARK("<ExtendedData><SchemaData schemaUrl='#gone'><SimpleData "
                "name='Type'>aerial</SimpleData></SchemaData></ExtendedData>" LINE("0,0 0.02,0")));
  g_assert_cmpstr(outline_of(import_of(path)), ==, "2226 aerial");
}

static void
test_kml_lines_out_of_place(void)
{
  static const char *const bodies[] = {
      PLACEMARK(LINE("0,0 0.01,0")) PLACEMARK(LINE("1,0 1.01,0")),
      PLACEMARK(LINE("0,0 0.01,0") LINE("1,0 1.01,0")),
      "<Document>" PLACEMARK(LINE("0,0 0.01,0")) "<folder>" PLACEMARK(
          LINE("1,0 1.01,0")) "</folder></Document>",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(bodies); i++)
    g_assert_cmpstr(outline_of(import_of(kml_of(bodies[i]))), ==, "1113 buried, 1113 buried");
  assert_contains(notes_of(import_of(kml_of(PLACEMARK(LINE("0,0 0.01,0")) LINE("1,0 1.01,0")))),
                  "1 line is skipped");
  g_assert_null(strstr(notes_of(import_of(kml_with("0,0 0.01,0"))), "skipped"));
}

static void
test_kml_nesting(void)
{
  g_autoptr(GString) body = g_string_new(NULL);

  for (int i = 0; i < 1000; i++)
    g_string_append(body, "<Folder>");
  assert_contains(refusal_of(kml_of(body->str), NULL), "limit of 90 levels");
}

static void
test_gpx_coordinates(void)
{
  static const char *const bad[] = {"lat='0' lon='1,02'", "lat='x' lon='1'", "lon='1'"};

  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
    const char *text = keep(g_strdup_printf(
        "<gpx version='1.1'><rte><rtept lat='0' lon='0'/>\n<rtept %s/></rte></gpx>", bad[i]));
    assert_contains(refusal_of(file_of("a.gpx", text), NULL), "a.gpx:2: these coordinates");
  }
}

static void
test_geojson(void)
{
  g_assert_cmpstr(outline_of(import_of(geojson_of(GEOJSON("feature", "[[0,0],[0.02,0]]")))), ==,
                  "2226 aerial");

  /* On its central meridian, UTM has a scale of 0.9996. */
  const char *projected = geojson_of(GEOJSON("Feature", "[[500000,0],[500000,9996]]"));
  assert_contains(refusal_of(projected, NULL), "coordinate system");
  g_assert_cmpstr(outline_of(import_with(features_of(projected, "32631"), NULL, NULL)), ==,
                  "10000 aerial");
  assert_contains(refusal_of(geojson_of(GEOJSON("Feature", "[[500000,0],[1e308,0]]")), "3857"),
                  "out of range");
}

#define AERIAL_LINE                                                                                \
  "'properties':{'name':'a\\'}','type':'aerial'},"                                                 \
  "'geometry':{'type':'LineString','coordinates':[[0,0],[0.02,0]]}"

static void
test_geojson_feature_types(void)
{
  static const char *const types[] = {"'type':'Feature',", "'type' : 'FEATURE',",
                                      "'type':'Faeture',", "'type':null,", ""};

  for (gsize i = 0; i < G_N_ELEMENTS(types); i++) {
    const char *feature = keep(g_strconcat("{", types[i], AERIAL_LINE "}", NULL)),
               *many = keep(
                   g_strconcat("{'type':'FeatureCollection','features':[", feature, "]}", NULL));
    g_assert_cmpstr(outline_of(import_of(geojson_of(many))), ==, "2226 aerial");
    g_assert_cmpstr(outline_of(import_of(geojson_of(feature))), ==, "2226 aerial");
  }
}

static const char *
geojson_in(const char *crs)
{
  return geojson_of(keep(g_strconcat("{'type':'FeatureCollection','crs':", crs,
                                     ",'features':[{'type':'Feature'," AERIAL_LINE "}]}", NULL)));
}

static void
test_geojson_systems(void)
{
  static const char *const
      known[] = {"null", "{'type':'name','properties':{'name':'urn:ogc:def:crs:OGC:1.3:CRS84'}}",
                 "{'properties':{'name':'EPSG:4326'},'type':'name'}",
                 "{'type':'EPSG','properties':{'code':4326}}",
                 "{'type':'name','properties':{'name':'EPSG:4258'}}"},
      *const unknown[] = {"{'type':'name','properties':{'name':'EPSG:99999'}}",
                          "{'type':'EPSG','properties':{'code':99999}}",
                          "{'type':'link','properties':{'href':'99999.prj','type':'esriwkt'}}",
                          "'grid 99999'"};

  for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
    g_assert_cmpstr(outline_of(import_of(geojson_in(known[i]))), ==, "2226 aerial");
  for (gsize i = 0; i < G_N_ELEMENTS(unknown); i++) {
    const char *path = geojson_in(unknown[i]), *refusal = refusal_of(path, NULL);
    assert_contains(refusal, "99999");
    assert_contains(refusal, "is not a known coordinate system");
    g_assert_cmpstr(outline_of(import_with(features_of(path, "local:km"), NULL, NULL)), ==,
                    "20 aerial");
  }
}

static const char *
drawing_in_feet_to(const char *x)
{
  char *text = g_strconcat("0 SECTION 2 HEADER 9 $INSUNITS 70 2 0 ENDSEC 0 SECTION 2 ENTITIES 0 "
                           "LINE 8 A 10 700000 20 0 11 ",
                           x, " 21 0 0 ENDSEC 0 EOF ", NULL);
  return file_of("a.dxf", keep(g_strdelimit(text, " ", '\n')));
}

static void
test_local_units(void)
{
  static const struct {
    const char *crs;
    double metres;
  } units[] = {{"local:m", 1},    {"local:mm", 1e-3},   {"local:cm", 1e-2},
               {"local:km", 1e3}, {"local:in", 0.0254}, {"local:ft", 12 * 0.0254}};
  const char *path = file_of("a.csv", "WKT\n\"LINESTRING (0 0, 3000 4000)\"\n");

  for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
    assert_close(
        tally_of(import_with(features_of(path, units[i].crs), NULL, NULL)->project).length_m,
        5000 * units[i].metres);
}

static void
test_drawing(void)
{
  const char *path = drawing_in_feet_to("710000");
  const SlImport *in_feet = import_with(features_of(path, "local:ft"), NULL, NULL);

  assert_within(in_feet->length_m, 3048, 1e-6);
  g_assert_null(strstr(notes_of(in_feet), "another unit"));
  assert_contains(notes_of(import_with(features_of(path, "local"), NULL, NULL)), "“local:ft”");
  assert_contains(refusal_of(drawing_in_feet_to("710000,9"), "local"), "a.dxf:24: this coordinate");
}

static void
test_shapes_without_rows(void)
{
  const char *two = kml_of("<Document>" PLACEMARK(LINE("0,0 0.01,0"))
                               PLACEMARK(LINE("1,0 1.01,0")) "</Document>");

  output_of("ogr2ogr", "-q", "-select", "Name", scratch("two.shp"), two, NULL);
  output_of("ogr2ogr", "-q", "-select", "Name", "-limit", "1", scratch("one.shp"), two, NULL);
  g_assert_cmpint(rename(scratch("one.dbf"), scratch("two.dbf")), ==, 0);
  assert_contains(refusal_of(scratch("two.shp"), NULL), "fewer rows");
}

/* With every cell as text. */
static const char *
workbook_of(const char *rows)
{
  output_of("ogr2ogr", "-q", "-overwrite", scratch("a.xlsx"), file_of("a.csv", rows), NULL);
  return scratch("a.xlsx");
}

static void
test_numbers_as_text_in_workbooks(void)
{
  assert_contains(refusal_of(workbook_of("name,length_m\na,1.500\n"), NULL), "1.5 or 1500");
  assert_contains(refusal_of(workbook_of("name,length_m\na,1.125\nb,\"20,25\"\n"), NULL),
                  "1.125 or 1125");
  g_assert_cmpstr(outline_of(import_of(workbook_of("name,length_m\na,1.500\nb,\"20,25\"\n"))), ==,
                  "20 buried, 1500 buried");
  g_assert_cmpstr(outline_of(import_of(workbook_of("name,length_km\na,1.125\n"))), ==,
                  "1125 buried");
}

static void
test_drawing_with_other_line_ends(void)
{
  g_auto(GStrv) lines = g_strsplit(contents_of(drawing_in_feet_to("710000,9")), "\n", 0);

  assert_contains(refusal_of(file_of("b.dxf", keep(g_strjoinv("\r\n", lines))), "local"),
                  "b.dxf:24: this coordinate");
  assert_contains(refusal_of(file_of("b.dxf", keep(g_strjoinv("\r", lines))), "local"),
                  "b.dxf:24: this coordinate");
  assert_contains(refusal_of(file_of("b.dxf", keep(g_strjoinv("\n\r", lines))), "local"),
                  "b.dxf:24: this coordinate");
}

static const char *
outline_of_drawing(const char *text)
{
  return outline_of(import_with(features_of(file_of("b.dxf", text), "local"), NULL, NULL));
}

static void
test_untidy_drawing(void)
{
  const char *whole = contents_of(drawing_in_feet_to("710000"));
  const int before_end = (int)(strlen(whole) - strlen("0\nEOF\n"));
  g_auto(GStrv) lines = g_strsplit(whole, "\n", 0);

  g_assert_cmpstr(outline_of_drawing(keep(g_strconcat("\xEF\xBB\xBF", whole, "\n\n\x1A", NULL))),
                  ==, "10000 buried");
  g_assert_cmpstr(outline_of_drawing(keep(g_strjoinv(" \t\n  ", lines))), ==, "10000 buried");
  g_assert_cmpstr(outline_of_drawing(keep(g_strdup_printf("%.*s\n\n", before_end, whole))), ==,
                  "10000 buried");
}

static void
test_damaged_drawing(void)
{
  static const char with_nul[] = "0\nSECTION\n2\nHEADER\n100\nA\r\0b\n",
                    cut_after_cr[] = "0\r\nSECTION\r\n2\r\nHEADER\r\n9\r\n$ACADVER\r";

  assert_contains(refusal_of(drawing_in_feet_to("710000 lost line"), "local"),
                  "a.dxf:25: the drawing is damaged");
  assert_contains(refusal_of(file_of("b.dxf", cut_after_cr), "local"), "damaged");
  g_assert_true(g_file_set_contents(scratch("c.dxf"), with_nul, sizeof with_nul - 1, NULL));
  assert_contains(refusal_of(scratch("c.dxf"), "local"), "c.dxf:7: the drawing is damaged");
}

static const char *
gml_with(const char *longitude)
{
  return keep(g_strconcat(
      "<FeatureCollection "
      "xmlns:gml='http://www.opengis.net/gml'><gml:featureMember><cable><pos>left</"
      "pos><shape>\n<gml:LineString srsName='EPSG:4326'><gml:posList>0 0 ",
      longitude,
      " 0 0.02 "
      "0</gml:posList></gml:LineString></shape></cable></gml:featureMember></FeatureCollection>",
      NULL));
}

static const char *
mif_with(const char *longitude)
{
  return keep(g_strconcat("Version 300\r\nCharset \"Neutral\"\r\nCoordSys Earth Projection 1, "
                          "104\r\nColumns 1\r\n  n Integer\r\nDATA\r\n\r\nPline 3\r\n0 0\r\n",
                          longitude,
                          " 0\r\n0.02 0\r\n    Pen(1,2,0)\r\nText\r\n  \"North\"\r\n  0 0 1 1\r\n  "
                          "  Font (\"Arial\",0,0,0)\r\n",
                          NULL));
}

static void
test_words_among_coordinates(void)
{
  static const char *const bad[] = {"NA", "0.0q1", "0,01"};

  g_assert_cmpstr(outline_of(import_of(file_of("a.gml", gml_with("0.01")))), ==, "2226 buried");
  file_of("a.mid", "1\n2\n");
  g_assert_cmpstr(outline_of(import_of(file_of("a.mif", mif_with("0.01")))), ==, "2226 buried");
  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
    assert_contains(refusal_of(file_of("a.gml", gml_with(bad[i])), NULL),
                    "a.gml:2: these coordinates");
    assert_contains(refusal_of(file_of("a.mif", mif_with(bad[i])), NULL),
                    "a.mif:10: these coordinates");
    assert_contains(refusal_of(zip_of("a.zip", "a.mi?"), NULL),
                    "a.zip/files/a.mif:10: these coordinates");
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/slips/kml-coordinates", test_kml_coordinates);
  g_test_add_func("/slips/kml-track-without-times", test_kml_track_without_times);
  g_test_add_func("/slips/kml-data-without-schema", test_kml_data_without_schema);
  g_test_add_func("/slips/kml-lines-out-of-place", test_kml_lines_out_of_place);
  g_test_add_func("/slips/kml-nesting", test_kml_nesting);
  g_test_add_func("/slips/gpx-coordinates", test_gpx_coordinates);
  g_test_add_func("/slips/geojson", test_geojson);
  g_test_add_func("/slips/geojson-feature-types", test_geojson_feature_types);
  g_test_add_func("/slips/geojson-systems", test_geojson_systems);
  g_test_add_func("/slips/drawing", test_drawing);
  g_test_add_func("/slips/local-units", test_local_units);
  g_test_add_func("/slips/shapes-without-rows", test_shapes_without_rows);
  g_test_add_func("/slips/numbers-as-text-in-workbooks", test_numbers_as_text_in_workbooks);
  g_test_add_func("/slips/drawing-with-other-line-ends", test_drawing_with_other_line_ends);
  g_test_add_func("/slips/untidy-drawing", test_untidy_drawing);
  g_test_add_func("/slips/damaged-drawing", test_damaged_drawing);
  g_test_add_func("/slips/words-among-coordinates", test_words_among_coordinates);
  return g_test_run();
}
