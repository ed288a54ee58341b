/* The commands, flags, exit codes and keys that scripts depend on. */
#include "cli/run.h"

#define SUBURB source_path("data/examples/k47-iii-1.strikeline")

static void
test_text(void)
{
  const Run done = run("assess", RURAL);

  g_assert_cmpint(done.status, ==, 0);
  g_assert_cmpstr(done.err, ==, "");
  assert_contains(done.out, "\nAs built: Protection needed\n");
  assert_contains(done.out, "R_d = 1.32 × 10⁻³");
  assert_contains(run("assess", RURAL, "--explain").out, "I_a = min(I_t, 2 × I_s)");
}

#define K47 "$.alternatives[0].methods.k47"

static void
test_json(void)
{
  static const char *const keys[] = {"$.strikeline",
                                     "$.file",
                                     "$.alternatives[0].name",
                                     K47 ".verdict",
                                     K47 ".criteria[0].id",
                                     K47 ".criteria[0].verdict",
                                     K47 ".contributions[0].criterion",
                                     K47 ".contributions[0].subject",
                                     K47 ".contributions[0].element",
                                     K47 ".contributions[0].component",
                                     K47 ".contributions[0].value",
                                     K47 ".findings[0].severity",
                                     K47 ".findings[0].element",
                                     K47 ".findings[0].code",
                                     K47 ".findings[0].message"};
  g_auto(GStrv) lines = g_strsplit(run("assess", RURAL, SUBURB, "--format", "json").out, "\n", -1);

  g_assert_cmpuint(g_strv_length(lines), ==, 3);
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    g_assert_nonnull(find(lines[0], keys[i]));
  assert_within(json_node_get_double(find(lines[0], K47 ".criteria[0].value")), 1.319e-3, 4e-4);
  assert_within(
      json_node_get_double(find(lines[0], "$.alternatives[1].methods.k47.criteria[0].value")),
      0.7419e-3, 1e-4);
  assert_close(json_node_get_double(find(lines[0], K47 ".criteria[0].limit")), 1e-3);
  g_assert_true(json_node_is_null(find(lines[0], K47 ".criteria[0].subject")));
  g_assert_cmpstr(json_node_get_string(find(lines[0], "$.alternatives[0].verdict")), ==,
                  "exceeded");
  g_assert_cmpstr(json_node_get_string(find(lines[1], "$.alternatives[0].verdict")), ==,
                  "tolerable");
}

static void
test_choice_of_methods(void)
{
  const char *json = run("assess", RURAL, "--format=json", "--method", "k25", "--method",
                         "iec61663", "--alternative", "One shield wire")
                         .out;

  g_assert_cmpuint(json_array_get_length(json_node_get_array(find(json, "$.alternatives"))), ==, 1);
  g_assert_cmpuint(
      json_object_get_size(json_node_get_object(find(json, "$.alternatives[0].methods"))), ==, 2);
  g_assert_cmpstr(json_node_get_string(find(json, "$.alternatives[0].methods.k25.verdict")), ==,
                  "not_applicable");
  g_assert_cmpstr(
      json_node_get_string(find(json, "$.alternatives[0].methods.iec61663.criteria[0].subject")),
      ==, "n4");
}

#define NO_STORMS                                                                                  \
  "{'strikeline':1,'cables':[{'id':'c'}],'alternatives':[{'name':'=1+1, "                          \
  "x','nodes':[{'id':'a'},{'id':'b'}],'sections':[{'id':'s','from':'a','to':'b'," BURIED(          \
      5, "c") "}]}]}"

static void
test_check(void)
{
  g_assert_cmpint(run("assess", SUBURB, "--check").status, ==, 0);
  g_assert_cmpint(run("assess", SUBURB, RURAL, "--check").status, ==, 1);
  g_assert_cmpint(run("assess", RURAL, "--check", "--alternative", "One shield wire").status, ==,
                  0);
  g_assert_cmpint(run("assess", write_file("a.strikeline", NO_STORMS), "--check").status, ==, 1);
  g_assert_true(json_node_is_null(find(
      run("assess", scratch("a.strikeline"), "--format", "json").out, K47 ".criteria[0].value")));
}

static void
test_csv(void)
{
  const Run done = run("assess", write_file("bad.strikeline", "{"), RURAL,
                       write_file("a.strikeline", NO_STORMS), "--format", "csv");

  g_assert_cmpint(done.status, ==, 2);
  assert_contains(done.err, "bad.strikeline:1:2");
  g_assert_true(
      g_str_has_prefix(done.out, "file,alternative,method,criterion,subject,value,limit,verdict"));
  assert_contains(done.out, ",As built,k47,R_d,,0.001318");
  assert_contains(done.out, ",\"'=1+1, x\",k47,R_d,,,0.001,incomplete");
}

static void
test_bad_usage(void)
{
  const Run cases[] = {run("assess"),
                       run("asses"),
                       run("assess", RURAL, "--format", "xml"),
                       run("assess", RURAL, "--method", "k99"),
                       run("assess", RURAL, "--alternative", "None such"),
                       run("assess", RURAL, "--nonsense"),
                       run("assess", scratch("missing")),
                       run("assess", SOURCE_DIR),
                       run("report", RURAL),
                       run("report", RURAL, "--output", scratch("no/folder.pdf"))};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_cmpint(cases[i].status, ==, 2);
    g_assert_cmpstr(cases[i].out, ==, "");
    g_assert_cmpstr(cases[i].err, !=, "");
  }
  assert_contains(run("--help").out, "assess");
  assert_contains(run("assess", "--help").out, "--explain");
  g_assert_true(g_regex_match_simple("^strikeline-cli \\d+\\.\\d+", run("--version").out, 0, 0));
}

static void
test_report(void)
{
  const char *project = write_file("a.strikeline", NO_STORMS), *before = contents_of(project);

  g_assert_cmpint(run("report", RURAL, "--output", scratch("r.pdf")).status, ==, 0);
  assert_contains(output_of("pdftotext", scratch("r.pdf"), "-", NULL), "Protection needed");
  g_assert_cmpint(run("report", project, "--output", project).status, ==, 2);
  g_assert_cmpstr(contents_of(project), ==, before);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/cli/text", test_text);
  g_test_add_func("/cli/json", test_json);
  g_test_add_func("/cli/choice-of-methods", test_choice_of_methods);
  g_test_add_func("/cli/check", test_check);
  g_test_add_func("/cli/csv", test_csv);
  g_test_add_func("/cli/bad-usage", test_bad_usage);
  g_test_add_func("/cli/report", test_report);
  return g_test_run();
}
