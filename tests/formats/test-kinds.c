/* Kinds of file that are easily misread, each beside files that an over-eager rule would break. A
 * hundredth of a degree is 1113 m along the equator, and 1106 m northward. */
#include "cli/run.h"
#include "formats/routes.h"

#include <glib/gstdio.h>

#define KML(body) "<kml><Document>" body "</Document></kml>"
/* With no document around them, folders are like the layers of a GIS. */
#define LAYERS(body) "<kml>" body "</kml>"
#define IN(name, body) "<Folder><name>" name "</name>" body "</Folder>"
#define MARK(name, body) "<Placemark><name>" name "</name>" body "</Placemark>"
#define PATH(points) "<LineString><coordinates>" points "</coordinates></LineString>"
#define LINE(name, points) MARK(name, PATH(points))
#define POINT(name, at) MARK(name, "<Point><coordinates>" at "</coordinates></Point>")
#define DESCRIBED(html)                                                                            \
  KML(MARK("a", "<description><![CDATA[" html "]]></description>" PATH(FIRST)))
#define FIRST "0,0 0.01,0"
#define SECOND "0.01,0 0.02,0"
#define BOTH "0,0 0.02,0"
#define FIRST_JSON "[0,0],[0.01,0]"
#define SECOND_JSON "[0.01,0],[0.02,0]"
#define POLES IN("Poles", POINT("1", "0,0") POINT("2", "0.0005,0.0001") POINT("3", "0.001,0"))
#define TRACK(from, to)                                                                            \
  "<gx:Track><gx:coord>" from "</gx:coord><gx:coord>" to "</gx:coord></gx:Track>"

#define DXF(blocks, entities)                                                                      \
  "0\nSECTION\n2\nBLOCKS\n" blocks "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n" entities                 \
  "0\nENDSEC\n0\nEOF\n"
#define DXF_LINE(layer, from, to) "0\nLINE\n8\n" layer "\n10\n" from "\n20\n0\n11\n" to "\n21\n0\n"
#define BLOCK(name, base, body)                                                                    \
  "0\nBLOCK\n8\n0\n2\n" name "\n70\n0\n10\n" base "\n20\n0\n" body "0\nENDBLK\n"
#define INSERT(layer, name, x, more) "0\nINSERT\n8\n" layer "\n2\n" name "\n10\n" x "\n20\n0\n" more

static const Case cases[] = {
    {"nodes/in-no-order", "a.csv",
     "Name,Lat,Lon\nN1,0,0\nN2,0.005,0.005\nN3,0.001,0\nN4,0.005,0.004\nN5,0,0.001\nN6,0.004,0."
     "005\n",
     "!a list of places"},
    {"nodes/far-apart", "a.csv", "Node,Lat,Lon\nN1,0,0\nN2,0,0.3\nN3,0,0.6\n", "!a list of places"},
    {"nodes/with-row-numbers", "a.csv", "id,Name,Lat,Lon\n1,Alton,0,0\n2,Bray,0,0.01\n",
     "!a list of places"},
    {"nodes/far-apart-in-a-stated-order", "a.csv",
     "Name,Order,Lat,Lon\nBray,2,0,0.1\nAlton,1,0,0\nCole,3,0,0.2\n", "22264 m"},
    {"nodes/poles-that-cross-the-road", "a.csv",
     "Pole,Lat,Lon\n1,0,0\n2,0.0003,0.0004\n3,0,0.0008\n4,0.0003,0.0012\n5,0,0.0016\n",
     "222 m, 222 aerial"},

    {"folders/named-after-an-exchange", "a.kml",
     KML(IN("Alton Exchange", LINE("a", FIRST) POINT("Alton Exchange", "0,0") POINT("7", "0.005,0")
                                  POINT("8", "0.01,0"))),
     "1113 m, 1 exchanges"},
    {"folders/unknown-within-a-pop", "a.kml",
     KML(LINE("a", FIRST) IN("POP", IN("Stalpi", POINT("a", "0,0") POINT("b", "0.01,0")))),
     "1113 m"},
    {"folders/zones-of-cabinets", "a.kml",
     KML(LINE("a", FIRST) IN("Cabinets", IN("North", POINT("a", "0,0") POINT("b", "0.01,0")
                                                         POINT("Pole 3", "0.005,0")))),
     "1113 m, 2 remotes"},
    {"folders/exchanges-of-a-company", "a.kml",
     KML(LINE("a", FIRST) IN("Acme exchanges", POINT("Alton", "0,0") POINT("Bray", "0.01,0"))),
     "1113 m, 2 exchanges"},

    {"coordinates/with-other-words", "a.csv",
     "Pole,GPS Lat (field),GPS Lng (field)\n1,0,0\n2,0,0.001\n", "111 m, 111 aerial"},
    {"coordinates/axis-in-brackets", "a.csv",
     "Pole,Coordinates (Lat),Coordinates (Long)\n1,0,0\n2,0,0.001\n", "111 m, 111 aerial"},
    {"coordinates/two-pairs", "a.csv",
     "Pole,Old lat,Old long,New lat,New long\n1,0,0,0,0\n2,0,0.001,0,0.002\n", "111 m, 111 aerial",
     "not used: “New lat”, “New long”"},
    {"coordinates/are-not-offered-as-lengths", "a.csv",
     "Pole,Breite,Laenge\n1,48.1,11.5\n2,48.1,11.6\n", "!no column is known as a length"},

    {"supports/half-on-a-strand", "a.kml",
     KML(IN("Fibre", LINE("a", BOTH)) IN("Strand", LINE("s", FIRST))
             IN("Conduit_v2", LINE("d", SECOND))),
     "2226 m, 1113 aerial, 2226 fibre", "2 ducts, trenches and strands carry cables"},
    {"supports/a-spare-duct", "a.kml",
     KML(IN("Fibre", LINE("a", FIRST)) IN("Ducts", LINE("1", FIRST) LINE("2", SECOND))),
     "1113 m, 1113 fibre", "is left out where no cable"},
    {"supports/as-the-buried-part", "a.kml",
     KML(IN("Aerial cable", LINE("a", FIRST)) IN("Trench", LINE("b", SECOND))),
     "2226 m, 1113 aerial", "is taken as cable, though none is drawn"},
    {"supports/under-an-aerial-cable", "a.kml",
     KML(IN("Aerial cable", LINE("a", FIRST)) IN("Ducts", LINE("b", BOTH))),
     "3340 m, 1113 aerial, 1 ends"},
    {"supports/that-name-their-cable", "a.kml",
     KML(IN("Fibre", LINE("a", FIRST)) IN(
         "Ducts", MARK("d", "<description>Cable ID: 7\nMedia: PVC</description>" PATH(FIRST)))),
     "1113 m, 1113 fibre"},
    {"supports/by-type", "a.geojson",
     MAP_OF(MAP_LINE("'type':'strand'", FIRST_JSON) MAP_LINE("'type':'fiber cable'", FIRST_JSON)),
     "1113 m, 1113 aerial, 1113 fibre"},
    {"supports/in-a-table", "a.csv",
     "From,To,Length (m),Type\nA,B,100,Strand\nB,A,104,Fibre cable\nB,C,50,Duct\nB,C,52,Fibre "
     "cable\n",
     "156 m, 104 aerial, 156 fibre"},
    {"supports/strands-of-a-fibre", "a.kml", KML(LINE("48 strand", FIRST)), "1113 m, 1113 fibre"},
    {"supports/poles-along-a-part", "a.kml",
     KML(LINE("a", "0,0 0.0005,0.0001 0.001,0 0.011,0") POLES), "1227 m, 113 aerial"},
    {"supports/poles-beside-a-buried-cable", "a.kml",
     KML(IN("Buried", LINE("a", "0,0 0.0005,0.0001 0.001,0")) POLES), "113 m"},
    {"supports/a-riser-at-each-end", "a.kml",
     KML(LINE("a", FIRST) IN("Poles", POINT("1", "0,0") POINT("2", "0.01,0"))), "1113 m"},
    {"supports/handholes", "a.kml",
     KML(LINE("a", "0,0 0.001,0") IN("Handholes", POINT("1", "0,0") POINT("2", "0.001,0"))),
     "111 m"},

    {"utilities/with-unknown-words", "a.kml",
     LAYERS(IN("Fiber", LINE("a", FIRST)) IN("WATER_DIST_2019", LINE("b", SECOND))
                IN("roads_clip", LINE("c", "0,1 1,1"))),
     "1113 m, 1113 fibre", "“WATER_DIST_2019” is left out"},
    {"utilities/streets-and-towns", "a.kml",
     KML(IN("Fibre", LINE("a", FIRST)) IN("Water Lane", LINE("b", SECOND))
             IN("Eau Claire", LINE("c", "0.02,0 0.03,0"))),
     "3340 m, 1113 fibre"},
    {"utilities/an-unknown-layer", "a.kml",
     LAYERS(IN("Telecom", LINE("a", FIRST)) IN("Fernwaerme", LINE("b", SECOND))), "2226 m",
     "“Fernwaerme” is taken as cable, though"},
    {"utilities/by-attribute", "a.geojson",
     MAP_OF(MAP_LINE("'utility':'Telecom'", FIRST_JSON)
                MAP_LINE("'utility':'Sanitary sewer PVC'", SECOND_JSON)),
     "1113 m", "“Sanitary sewer PVC” is no telecommunication cable"},

    {"codes/zones", "a.csv", "Length (m),Name,Zone\n1,FO CU-12,CU\n2,Fibre OH07,UG\n",
     "3 m, 3 fibre"},
    {"codes/copper-by-its-symbol", "a.csv", "Length (m),Cable\n1,Cu 0.4\n2,CU50\n4,48F\n",
     "7 m, 4 fibre"},
    {"codes/laying-before-a-count", "a.kml", KML(LINE("OH 48F", FIRST)),
     "1113 m, 1113 aerial, 1113 fibre"},
    {"codes/layer-of-a-drawing", "a.dxf", DXF("", DXF_LINE("FTTH_CU12", "0", "100")),
     "100 m, 100 fibre"},

    {"cores/of-copper", "a.csv", "Length (m),Cable\n1,4 core\n2,24 core copper\n4,96 cores\n",
     "7 m, 4 fibre"},
    {"cores/in-a-column", "a.csv", "Length (m),Cores\n1,2\n2,48\n", "3 m, 2 fibre"},

    {"unknown/type-among-media", "a.csv", "Length (m),Type\n1,Fiber\n2,Fiber\n4,ZQ\n",
     "7 m, 7 fibre", "“ZQ” is not known"},
    {"unknown/code-of-a-medium", "a.geojson", MAP_OF(MAP_LINE("'media':20", FIRST_JSON)), "1113 m",
     "“20” is not known"},
    {"unknown/type-of-a-line", "a.geojson", MAP_OF(MAP_LINE("'type':'Gold'", FIRST_JSON)), "1113 m",
     "In the column “type”, this value is not understood: “Gold”"},
    {"unknown/kind-of-point", "a.geojson",
     MAP_OF(MAP_LINE("", FIRST_JSON) MAP_POINT("'type':'KVz'", "0,0")), "1113 m",
     "“KVz” is not understood"},
    {"unknown/attributes", "a.geojson", MAP_OF(MAP_LINE("'owner':'us','length':9", FIRST_JSON)),
     "1113 m", "not used: “owner”, “length”"},
    {"unknown/value-of-a-field", "a.geojson",
     MAP_OF(MAP_LINE("'soil':'clay','height':0", FIRST_JSON)), "1113 m", "“clay”"},

    {"status/retired", "a.geojson",
     MAP_OF(MAP_LINE("'state':'Active'", FIRST_JSON) MAP_LINE("'state':'Retired'", SECOND_JSON)),
     "1113 m", "its status is “Retired”"},
    {"status/still-there", "a.geojson",
     MAP_OF(MAP_LINE("'status':'To be removed'", FIRST_JSON)
                MAP_LINE("'status':'Not abandoned'", SECOND_JSON)),
     "2226 m", "“To be removed”, which is not understood"},
    {"status/ticked", "a.csv", "Length (m),Abandoned\n1,no\n2,yes\n", "1 m"},
    {"status/of-a-folder", "a.kml",
     KML(LINE("a", FIRST) IN("Abandoned", IN("Fibre", LINE("b", SECOND)))), "1113 m"},
    {"status/of-a-railway", "a.kml",
     KML(LINE("a", FIRST) IN("Fibre along abandoned railway", LINE("b", SECOND))),
     "2226 m, 1113 fibre"},

    {"domains/in-esri-json", "a.json",
     "{'geometryType':'esriGeometryPolyline','spatialReference':{'wkid':4326},'fields':[{'name':'"
     "PLACEMENT',"
     "'type':'esriFieldTypeInteger','domain':{'codedValues':[{'code':1,'name':'Aerial'}]}}],'"
     "features':["
     "{'attributes':{'PLACEMENT':1},'geometry':{'paths':[[" FIRST_JSON "]]}}]}",
     "1113 m, 1113 aerial"},

    {"descriptions/plain-cells-above", "a.kml",
     DESCRIBED(
         "<table><tr><td>Aerial</td><td>Fibers</td></tr><tr><td>No</td><td>96</td></tr></table>"),
     "1113 m, 1113 fibre"},
    {"descriptions/a-caption", "a.kml",
     DESCRIBED("<table><tr><th>Field</th><th>Value</th></tr><tr><td>Placement</td><td>Aerial</td></"
               "tr></table>"),
     "1113 m, 1113 aerial"},
    {"descriptions/pairs", "a.kml",
     DESCRIBED("<table><tr><td>Placement</td><td>Aerial</td></tr><tr><td>Fibers</td><td>96</td></"
               "tr></table>"),
     "1113 m, 1113 aerial, 1113 fibre"},
    {"descriptions/two-pairs-a-row", "a.kml",
     DESCRIBED("<table><tr><th>Id</th><td>7</td><th>Pose</th><td>a&eacute;rien</td></tr></table>"),
     "1113 m, 1113 aerial"},
    {"descriptions/one-column", "a.kml",
     DESCRIBED("<table><tr><th>Placement</th></tr><tr><td>Aerial</td></tr></table>"),
     "1113 m, 1113 aerial"},

    {"ditto/words", "a.csv",
     "Name,Length (m),Installation,Cable\na,1,aerial,48F\nb,2,do.,idem\nPhase 2\nc,4,same,〃\n",
     "7 m, 7 aerial, 7 fibre"},
    {"ditto/length", "a.csv", "From,To,Length (m)\nA,B,50\nB,C,''\n", "100 m"},
    {"ditto/a-town-called-same", "a.csv",
     "From,To,Length (m)\nMoshi,Mwanga,50\nMwanga,Same,50\nSame,DO,1\n", "101 m"},

    {"chainage/stations", "a.csv", "Begin Sta,End Sta\n10+00,12+50\n12+50,20+00\n", "305 m"},
    {"chainage/kilometres", "a.csv", "From km;To km\n2,5;3,25\n3,25;4\n", "1500 m"},
    {"chainage/backward", "a.csv", "PK début;PK fin\nPK 5+020;PK 3+150,5\n", "1870 m"},
    {"chainage/stakes", "a.csv", "Estaca inicial;Estaca final\n10+00;12+10\n", "50 m"},
    {"chainage/one-column", "a.csv", "Station,Installation\n0+000,aerial\n1+200,buried\n2+000,\n",
     "2000 m, 1200 aerial"},
    {"chainage/with-a-jump", "a.csv", "From chainage,To chainage\n0+000,1+000\n1+200,2+000\n",
     "1800 m", "“1+200”"},
    {"chainage/beside-a-length", "a.csv", "From,To,Length (m)\n0+000,1+000,1030\n", "1030 m"},

    {"feet/and-inches", "a.csv",
     "From;To;Length\nA;B;100 ft 6 in\nB;C;1,000'-5 1/2\"\nC;D;99′ 0″\n", "366 m"},
    {"feet/too-many-inches", "a.csv", "From;To;Length\nA;B;100' 60\"\n", "!is not a number"},

    {"json/topology", "a.json", "{'type':'Topology','objects':{},'arcs':[]}", "!it is TopoJSON"},
    {"json/sequence", "a.geojson",
     "{'type':'Point','coordinates':[0,0]}\n{'type':'Point','coordinates':[0,1]}",
     "!a sequence of GeoJSON"},
    {"json/after-a-comment", "a.json", "// ours\n{}", "!does not start with"},
    {"json/list", "a.json", "[{'lat':1}]", "!a JSON list"},
    {"json/cut-short", "a.json", "{'nodes':[{'id'", "!damaged"},
    {"json/foreign-members", "a.geojson",
     "{'spatialReference':1,'style':{'paths':['a'],'coordinates':['x','y']},'features':[{'type':'"
     "Feature','label':{'coordinates':[1]},"
     "'geometry':{'type':'LineString','coordinates':[" FIRST_JSON
     "]}}],'type':'FeatureCollection'}",
     "1113 m"},
    {"formats/by-name", "a.dwg", "x", "!an AutoCAD drawing"},
    {"formats/by-content", "a.dxf", "AC1027", "!an AutoCAD drawing"},
    {"formats/web-page", "a.xls", "<html><table></table></html>", "!a web page"},
    {"formats/text-as-a-workbook", "a.xls", "From\tTo\tLength (m)\nA\tB\t5\n", "5 m"},
    {"formats/kml-as-kmz", "a.kmz", KML(LINE("a", FIRST)), "1113 m"},

    {"kml/tracks-that-run-on", "a.kml",
     KML(MARK("a", "<gx:MultiTrack><gx:interpolate>1</gx:interpolate>" TRACK("0 0 0", "0.01 0 0")
                       TRACK("0.02 0 0", "0.03 0 0") "</gx:MultiTrack>")),
     "3340 m"},
    {"kml/tracks-apart", "a.kml",
     KML(MARK("a", "<gx:MultiTrack>" TRACK("0 0 0", "0.01 0 0")
                       TRACK("0.02 0 0", "0.03 0 0") "</gx:MultiTrack>")),
     "2226 m, 2 parts, 4 ends"},
    {"gpx/names-of-points", "a.gpx",
     "<gpx><rte><rtept lat='0' lon='0'><name>Aerial</name></rtept><rtept lat='0' "
     "lon='0.01'/></rte></gpx>",
     "1113 m"},

    /* The inner block starts at 1000 + 2 × (110 − 10), and is 2 × 100 long. */
    {"blocks/nested-scaled-and-turned", "a.dxf",
     DXF(BLOCK("IN", "5", DXF_LINE("0", "5", "105"))
             BLOCK("OUT", "10", INSERT("0", "IN", "110", "50\n90\n")),
         DXF_LINE("CABLE", "0", "1200") INSERT("CABLE", "OUT", "1000", "41\n2\n42\n2\n")),
     "1400 m"},
    {"blocks/mirrored", "a.dxf",
     DXF(BLOCK("B", "0", DXF_LINE("0", "0", "100")),
         DXF_LINE("CABLE", "-50", "0") INSERT("CABLE", "b", "50", "210\n0\n220\n0\n230\n-1\n")),
     "150 m"},
    {"blocks/a-symbol", "a.dxf",
     DXF(BLOCK("CABINET", "0", DXF_LINE("0", "0", "8")),
         DXF_LINE("CABLE", "0", "100") INSERT("0", "CABINET", "100", "")),
     "100 m, 1 remotes"},
    {"blocks/a-title", "a.dxf",
     DXF(BLOCK("TITLE", "0", DXF_LINE("0", "0", "800")),
         DXF_LINE("CABLE", "0", "100") INSERT("0", "TITLE", "100", "")),
     "100 m"},
    {"blocks/invisible", "a.dxf",
     DXF(BLOCK("B", "0", DXF_LINE("0", "0", "800")),
         DXF_LINE("CABLE", "0", "100") INSERT("CABLE", "B", "100", "60\n1\n")),
     "100 m"},
    {"blocks/within-themselves", "a.dxf",
     DXF(BLOCK("B", "0", DXF_LINE("0", "0", "800") INSERT("0", "B", "1", "")),
         INSERT("CABLE", "B", "0", "")),
     "!hold each other"},
};

static SlSection *
section_with(const char *heading, const char *value, gboolean is_map)
{
  const Case own =
      is_map
          ? (Case){.file = "a.geojson",
                   keep(g_strdup_printf(MAP_OF(MAP_LINE("'%s':'%s'", FIRST_JSON)), heading, value))}
          : (Case){.file = "a.csv",
                   keep(g_strdup_printf("Length (m),%s\n100,%s\n", heading, value))};

  return section_of(import_of(file_of_case(&own))->project, "s1");
}

static void
test_maps_and_tables_alike(void)
{
  for (gboolean is_map = FALSE; is_map <= TRUE; is_map++) {
    assert_close(section_with("Resistivity (ohm m)", "900", is_map)->soil_resistivity_ohm_m, 900);
    assert_close(section_with("soil_resis", "900", is_map)->soil_resistivity_ohm_m, 900);
    assert_close(section_with("Pole height (ft)", "25", is_map)->height_m, 7.62);
    assert_close(section_with("Thunderstorm days", "80", is_map)->storms.thunderstorm_days, 80);
    assert_close(section_with("thundersto", "80", is_map)->storms.thunderstorm_days, 80);
    g_assert_nonnull(section_with("Shield wires", "2", is_map)->protection);
    g_assert_null(section_with("Wires", "2", is_map)->protection);
  }
  g_assert_null(section_with("Protection", "PVC", TRUE)->protection);
}

static void
test_height_of_a_mast(void)
{
  const Case own = {
      .file = "a.geojson",
      MAP_OF(MAP_LINE("", FIRST_JSON) MAP_POINT("'type':'base station','height':42", "0,0"))};

  assert_close(node_of(import_of(file_of_case(&own))->project, "n1")->structure->height_m, 42);
}

#define KEYED(heading, key, points)                                                                \
  MARK("a", "<ExtendedData><Data name='" heading "'><value>" key                                   \
            "</value></Data></ExtendedData>" PATH(points))

static void
test_side_tables(void)
{
  const char *keyed = KML(KEYED("cable_id", "1", FIRST) KEYED("cable_id", "2", SECOND)),
             *numbered = KML(KEYED("id", "1", FIRST));
  const SlImport *joined =
      import_of(archive_of("a.zip", "a.kml", keyed, "b.csv",
                           "cable_id,placement\n2,aerial\n3,aerial\n", "c.dwg", "", NULL));

  g_assert_cmpstr(outline_of(joined), ==, "1113 aerial, 1113 buried");
  assert_contains(notes_of(joined), "left out: “c.dwg”");
  assert_contains(notes_of(joined), "That is in: “b”");
  g_assert_cmpstr(outline_of(import_of(archive_of("b.zip", "a.kml", numbered, "b.csv",
                                                  "id,placement\n1,aerial\n", NULL))),
                  ==, "1113 buried");
  g_assert_cmpstr(
      outline_of(import_of(archive_of("c.zip", "a.kml", keyed, "b.csv",
                                      "cable_id,placement\n2,aerial\n2,buried\n", NULL))),
      ==, "1113 buried, 1113 buried");
  assert_contains(refusal_of(archive_of("d.zip", "plan.dgn", "x", NULL), NULL),
                  "a MicroStation drawing");
}

static void
test_shapefile_without_its_index(void)
{
  output_of("ogr2ogr", "-q", "-a_srs", "EPSG:4326", scratch("a.shp"),
            file_of("a.csv", "WKT,n\n\"LINESTRING (0 0, 1 0)\",1\n"), NULL);
  g_assert_cmpint(g_remove(scratch("a.shx")), ==, 0);
  assert_contains(refusal_of(scratch("a.shp"), NULL), ".shx file that belongs");
}

static void
test_answers(void)
{
  const char *ducts = file_of("a.kml", KML(IN("Fibre", LINE("a", FIRST))
                                               IN("Ducts", LINE("1", FIRST) LINE("2", SECOND)))),
             *old = file_of("a.csv", "Length (m),Status\n1,Live\n2,Abandoned in place\n");

  g_assert_cmpstr(outcome_of(import_answering(ducts, SL_TOPIC_SUPPORTS, NULL, "take")->project), ==,
                  "2226 m, 1113 fibre");
  assert_close(import_of(old)->length_m, 1);
  assert_close(import_answering(old, SL_TOPIC_FEATURES_OF, "Abandoned in place", "take")->length_m,
               3);
}

/* Spans that leave shared poles at small angles, so that many partly cover each other. */
static void
test_merging_keeps_a_tree_whole(void)
{
  enum { N_TREES = 300, N_SPANS = 14 };
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GString) text = g_string_new("<kml>");

  for (int tree = 0; tree < N_TREES; tree++) {
    SlPosition poles[N_SPANS + 1] = {{tree * 0.02, 0}};

    for (int i = 1; i <= N_SPANS; i++) {
      const SlPosition from = poles[g_rand_int_range(random, 0, i)];
      const double angle = (g_rand_int_range(random, 0, 4) ? 0 : G_PI / 2) +
                           g_rand_double_range(random, -0.08, 0.08),
                   degrees = g_rand_double_range(random, 5e-5, 6e-4);

      poles[i] =
          (SlPosition){from.longitude + degrees * cos(angle), from.latitude + degrees * sin(angle)};
      g_string_append_printf(text, LINE("%d pairs", "%.8f,%.8f %.8f,%.8f"),
                             g_rand_int_range(random, 1, 4) * 10, from.longitude, from.latitude,
                             poles[i].longitude, poles[i].latitude);
    }
  }

  const SlImport *import = import_of(file_of("a.kml", g_string_append(text, "</kml>")->str));
  g_assert_cmpfloat(import->dropped_m, >, 1000);
  g_assert_cmpuint(tally_of(import->project).n_parts, ==, N_TREES);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/kinds/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], check_case);
  }
  g_test_add_func("/kinds/maps-and-tables-alike", test_maps_and_tables_alike);
  g_test_add_func("/kinds/height-of-a-mast", test_height_of_a_mast);
  g_test_add_func("/kinds/side-tables", test_side_tables);
  g_test_add_func("/kinds/shapefile-without-its-index", test_shapefile_without_its_index);
  g_test_add_func("/kinds/answers", test_answers);
  g_test_add_func("/kinds/merging-keeps-a-tree-whole", test_merging_keeps_a_tree_whole);
  return g_test_run();
}
