/* The flags, exit codes and keys of compare, plan, report, import and export. */
#include "cli/run.h"
#include "formats/routes.h"

static const char *
done(Run result)
{
  g_assert_cmpstr(result.err, ==, "");
  g_assert_cmpint(result.status, ==, 0);
  return result.out;
}

static void
assert_refused(Run result, const char *cause)
{
  g_assert_cmpint(result.status, ==, 2);
  assert_contains(result.err, cause);
}

static void
assert_keys(const char *json, const char *path, const char *keys)
{
  g_auto(GStrv) names = g_strsplit(keys, " ", -1);

  for (char **name = names; *name; name++)
    if (!json_object_has_member(json_node_get_object(find(json, path)), *name))
      g_error("%s has no %s", path, *name);
}

static double
number_at(const char *json, const char *path)
{
  return json_node_get_double(find(json, path));
}

/* K.47 III.3 with prices. */
static const char *
priced(const char *prices)
{
  GString *text = g_string_new(contents_of(RURAL));

  g_string_insert(text, 1, keep(g_strdup_printf("'prices':{%s},", prices)));
  return write_file("priced.strikeline", keep(g_string_free(text, FALSE)));
}

static void
test_compare(void)
{
  const char *path = priced("'aerial_per_m':8,'buried_per_m':18");
  const char *json = done(run("compare", path, "--all-aerial", "--all-buried", "--baseline",
                              "As built", "--method", "k47", "--sensitivity", "--format", "json"));

  assert_keys(json, "$", "strikeline file baseline currency missing_prices alternatives");
  assert_keys(json, "$.alternatives[2]",
              "name verdict methods damages_a_year build protection repairs_a_year total_a_year "
              "differences");
  assert_keys(json, "$.alternatives[2].differences[0]", "element field label before after");
  assert_close(number_at(json, "$.alternatives[0].build"), 3900 * 18 + 400 * 8);
  assert_close(number_at(json, "$.alternatives[2].build"), 4300 * 8);
  g_assert_true(json_node_is_null(find(json, "$.alternatives[0].total_a_year")));
  assert_contains(done(run("compare", path, "--format", "csv")),
                  "alternative,baseline,method,criterion,value,limit,verdict,damages_a_year,build,"
                  "protection,repairs_a_year,total_a_year");
  assert_contains(done(run("compare", path)), "1.32 × 10⁻³");
  assert_refused(run("compare", path, "--baseline", "Nowhere"), "Nowhere");
}

static void
test_plan(void)
{
  const char *path = priced("'shield_wire_per_m':2,'steel_tube_per_m':20"),
             *out = scratch("planned.strikeline");
  const char *json = done(run("plan", path, "--method", "k47", "--alternative", "As built",
                              "--time-limit", "30", "--format", "json", "--output", out));

  assert_keys(json, "$",
              "tolerable optimal cost lower_bound budget currency changes verdict methods "
              "obstacles ranking");
  assert_keys(json, "$.changes[0]", "element measure label wires cable quantity unit price cost");
  assert_close(number_at(json, "$.cost"), 2400 * 2);
  g_assert_true(json_node_get_boolean(find(json, "$.optimal")));
  g_assert_cmpfloat(number_at(done(run("assess", out, "--format", "json")),
                              "$.alternatives[2].methods.k47.criteria[0].value"),
                    <, 1e-3);
  g_assert_cmpfloat(number_at(done(run("plan", path, "--partial", "--format", "json")), "$.cost"),
                    <, 4800);
  assert_close(number_at(done(run("plan", path, "--budget", "3000", "--format", "json")), "$.cost"),
               1500 * 2);
  assert_close(number_at(done(run("plan", path, "--without", "shield_wires", "--lock", "s2",
                                  "--format", "json")),
                         "$.cost"),
               1500 * 20);
  assert_refused(run("plan", path, "--method", "k48"), "k48");
  assert_refused(run("plan", path, "--alternative", "Nowhere"), "Nowhere");
  assert_refused(run("plan", path, "--budget", "-1"), "--budget");
  assert_refused(run("plan", path, "--without", "luck"), "luck");
  assert_refused(run("plan", path, "--lock", "s9"), "s9");
  assert_refused(run("plan", priced("'duct_per_m':-1")), "duct_per_m");
}

static void
test_report(void)
{
  const char *pdf = scratch("a.pdf");

  done(run("report", RURAL, "--output", pdf, "--depth", "summary", "--paper", "letter", "--date",
           "Spring", "--checked-by", "Checker", "--approved-by", "Approver", "--no-sensitivity"));
  assert_contains(output_of("pdfinfo", pdf, NULL), "letter");
  assert_contains(output_of("pdftotext", pdf, "-", NULL), "Approver");
  assert_contains(
      output_of("pdftotext", pdf, "-", NULL),
      json_node_get_string(find(done(run("assess", RURAL, "--format", "json")), "$.sha256")));
  assert_refused(run("report", RURAL, "--output", pdf, "--logo", RURAL), "logo");
  assert_refused(run("report", RURAL, "--output", pdf, "--depth", "deep"), "deep");
  assert_refused(run("report", RURAL, "--output", "/dev/full"), "/dev/full");
  assert_contains(output_of("pdftotext", pdf, "-", NULL), "Spring");
}

static void
test_import_and_export(void)
{
  const char *table = file_of("a.csv", "from;to;Reach\nA;B;1,500\nC;D;200\n"),
             *out = scratch("a.strikeline");

  assert_refused(run("import", table, "--output", out, "--column", "Reach=length_m"), "--decimal");
  g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));

  const char *json =
      done(run("import", table, "--output", out, "--column", "Reach=length_m", "--decimal", "point",
               "--base", RURAL, "--installation", "aerial", "--cable", "drop-2",
               "--thunderstorm-days", "20", "--tolerance", "5", "--rank", "--format", "json"));
  assert_keys(json, "$", "strikeline file sections length_m dropped_m notes parts");
  assert_keys(json, "$.parts[1]", "name length_m method value limit");
  assert_close(number_at(json, "$.parts[0].length_m"), 1500);
  g_assert_cmpstr(section_of(parse(contents_of(out)), "s1")->cable->id, ==, "drop-2");
  g_assert_cmpint(section_of(parse(contents_of(out)), "s1")->installation, ==, SL_AERIAL);
  assert_close(parse(contents_of(out))->region->storms.thunderstorm_days, 20);

  done(run("export", out, "--output", scratch("b.csv"), "--method", "k47", "--alternative", "a"));
  done(run("import", scratch("b.csv"), "--output", scratch("b.strikeline"), "--base", out,
           "--split"));
  assert_close(section_of(parse(contents_of(scratch("b-002.strikeline"))), "s2")->length_m, 200);
  assert_refused(run("export", out, "--output", scratch("b.kml")), "coordinates");
  assert_refused(run("import", table, "--output", out, "--layer", "Nowhere"), "Nowhere");

  const char *projected = file_of("c.csv", "wkt\n\"LINESTRING (500000 0, 501000 0)\"\n");
  assert_refused(run("import", projected, "--output", out), "--crs");
  done(run("import", projected, "--output", out, "--crs", "EPSG:32631"));
}

static void
test_without_the_module(void)
{
  const char *folder = keep(g_strdup(g_getenv("STRIKELINE_MODULE_DIR"))),
             *out = scratch("a.strikeline");

  g_setenv("STRIKELINE_MODULE_DIR", scratch("none"), TRUE);
  assert_refused(run("import", file_of("a.kml", "<kml/>"), "--output", out), "strikeline-maps");
  done(run("import", file_of("a.csv", "length_m\n100\n"), "--output", out));
  done(run("export", out, "--output", scratch("b.csv")));
  g_setenv("STRIKELINE_MODULE_DIR", folder, TRUE);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/commands/compare", test_compare);
  g_test_add_func("/commands/plan", test_plan);
  g_test_add_func("/commands/report", test_report);
  g_test_add_func("/commands/import-and-export", test_import_and_export);
  g_test_add_func("/commands/without-the-module", test_without_the_module);
  return g_test_run();
}
