/* What the commands say of a network's lines. */
#include "cli/run.h"

#define DISTRICT write_file("district.strikeline", text_of(example("district")))
#define HEAD                                                                                       \
  "{'strikeline':1,'region':{'thunderstorm_days':40},'methods':['k47'],'cables':[{'id':'c'}],"     \
  "'options':{'lines':'between_sites','loss_share':'by_users'},"

static const char *
network_file(const char *nodes, const char *sections)
{
  return write_file("network.strikeline",
                    keep(g_strdup_printf(HEAD "'alternatives':[{'nodes':[%s],'sections':[%s]}]}",
                                         nodes, sections)));
}

/* K.47's R_d of a subscriber's line in the district, with @way_m from the cabinet to the house. Of
 * 9 flashes per km², each to the aerial line does damage. The cabinet, 2 m high, and the house, 4 m
 * high among others, take 18 m off the line, and add their own flashes. Those to the cabinet do
 * damage from 2 × 2 × 5000 V / (2000 × 3 Ω/km). */
static double
district_risk(double way_m)
{
  const double cabinet_m2 = 100 + 6 * 2 * 20 + 9 * G_PI * 4,
               house_m2 = 100 + 6 * 4 * 20 + 9 * G_PI * 16;
  const double p = 0.01 * exp(4.605 - 0.0117 * 2 * 2 * 5000 / 6000);

  return 9e-6 * 2e-3 * (36 * (way_m - 18) + cabinet_m2 * p + house_m2 * 0.5);
}

static void
test_json(void)
{
  const char *json = run("assess", "--format", "json", DISTRICT).out;

  g_assert_cmpstr(json_node_get_string(find(json, "$.alternatives[0].lines[0].verdict")), ==,
                  "exceeded");
  g_assert_cmpstr(json_node_get_string(find(json, "$.alternatives[0].lines[2].name")), ==,
                  "Cabinet 4, North4 Street");
  g_assert_cmpuint(
      json_array_get_length(json_node_get_array(find(json, "$.alternatives[0].lines[2].sections"))),
      ==, 24);
  assert_close(json_node_get_double(find(json, "$.alternatives[0].lines[2].users")), 12);
  g_assert_cmpstr(json_node_get_string(find(json, "$.alternatives[0].lines[2].criteria[0].method")),
                  ==, "k47");
  assert_within(json_node_get_double(find(json, "$.alternatives[0].lines[2].criteria[0].value")),
                district_risk(1334.6), 1e-4);
  assert_within(json_node_get_double(find(json, "$.alternatives[0].lines[2].criteria[0].mean")),
                4.957e-4, 3e-4);
  assert_within(json_node_get_double(find(json, "$.alternatives[0].lines[10].criteria[0].value")),
                district_risk(332.0), 1e-4);
}

static void
test_text_and_csv(void)
{
  const char *text = run("assess", DISTRICT).out;
  g_auto(GStrv) rows = g_strsplit(run("assess", "--by-line", DISTRICT).out, "\n", -1);

  assert_contains(text, "As built: Protection needed\n  2 of 13 lines need protection");
  assert_contains(text, "North4 Street, 12 spans");
  assert_contains(text, "23 North4 Street"); /* the last house, whose line is the longest */
  g_assert_cmpuint(g_strv_length(rows), ==, 1 + 13 + 1);
  assert_contains(rows[3], "\"Cabinet 4, North4 Street\",R4-North4x1,24,");
  g_assert_cmpint(run("assess", "--by-line", "--format", "json", DISTRICT).status, ==, 2);
}

static void
test_export(void)
{
  const char *path = scratch("district.geojson");

  g_assert_cmpint(run("export", DISTRICT, "--output", path).status, ==, 0);
  g_assert_cmpstr(json_node_get_string(find(contents_of(path), "$.features[0].properties.line")),
                  ==, "District exchange – Cabinet 1");
  g_assert_cmpstr(json_node_get_string(find(contents_of(path), "$.features[0].properties.verdict")),
                  ==, "exceeded");
  g_assert_cmpstr(json_node_get_string(find(contents_of(path), "$.features[1].properties.verdict")),
                  ==, "tolerable");
  /* This one is not on the worst line. */
  g_assert_cmpfloat(
      json_node_get_double(find(contents_of(path), "$.features[1].properties.k47_R_d")), >, 0);
}

/* Each metre of unshielded aerial line takes 4 × 36 × 10⁻⁶ flashes a year, with a loss of 0.002. */
static void
test_backbone(void)
{
  const char *path =
      network_file("{'id':'a'},{'id':'b'}",
                   "{'id':'s','name':'Coast','from':'a','to':'b'," AERIAL(400000, "c") "}");
  const char *json = run("assess", "--format", "json", path).out;

  assert_close(
      json_node_get_double(find(json, "$.alternatives[0].lines[0].criteria[0].value_for_100_km")),
      1e5 * 144e-6 * 2e-3);
  assert_contains(json, "backbone_without_sites");
  assert_contains(json, "Coast (V1 – V2): The line reaches no exchange or remote site");
}

static void
test_odd_networks(void)
{
  const char *site = "{'id':'e','name':'Depot'," HOUSE("exchange", "") "}";
  const char *drop = "{'id':'s','from':'e','to':'h'," AERIAL(5018, "c") "}";
  const char *nobody =
      keep(g_strconcat(site, ",{'id':'h','name':'Barn','users':0},{'id':'x','name':'Lost'}", NULL));
  const Run unused = run("assess", "--check", network_file(nobody, drop));
  const Run negative =
      run("assess", network_file(keep(g_strconcat(site, ",{'id':'h','users':-1}", NULL)), drop));
  const Run loop =
      run("assess", network_file(site, "{'id':'s','from':'e','to':'e'," AERIAL(50, "c") "}"));

  /* 5000 m give 1.44 × 10⁻³ and the depot 1.47 × 10⁻⁵, which no lack of users may share away. */
  g_assert_cmpint(unused.status, ==, 1);
  assert_contains(unused.out, "R_d = 1.45 × 10⁻³");
  assert_contains(unused.out, "Node Lost: No section reaches it");
  g_assert_cmpint(negative.status, ==, 2);
  assert_contains(negative.err, "users");
  g_assert_cmpint(loop.status, ==, 2);
  assert_contains(loop.err, "sections[0]");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/lines-output/json", test_json);
  g_test_add_func("/lines-output/text-and-csv", test_text_and_csv);
  g_test_add_func("/lines-output/export", test_export);
  g_test_add_func("/lines-output/backbone", test_backbone);
  g_test_add_func("/lines-output/odd-networks", test_odd_networks);
  return g_test_run();
}
