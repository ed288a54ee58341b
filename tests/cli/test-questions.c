/* What the commands say of a verdict's scope, its worst case and its questions. */
#include "cli/run.h"

/* With 4 flashes per km², each of which damages unshielded cable, K.47 gives a metre this R_d. */
#define AERIAL_PER_M (4 * 36e-6 * 2e-3)
#define BURIED_PER_M(striking_m) (2 * 4 * 2.5e-6 * 3e-3 * (striking_m))
/* K.47 eq. 10, at 400 and at 3000 Ω·m. */
#define ASSUMED_STRIKING_M (2.91 + 0.191 * 20)
#define WORST_STRIKING_M (0.283 * sqrt(3000))

#define STORMS "'thunderstorm_days':40"
#define KNOWN STORMS ",'soil_resistivity_ohm_m':400"
#define FIRST "$.alternatives[0]"
#define RISK FIRST ".methods.k47.criteria[0]"

static const char *
line_file(const char *region, const char *section)
{
  return write_file(
      "line.strikeline",
      keep(g_strdup_printf("{'strikeline':1,'methods':['k47'],'region':{%s},'cables':[{'id':'c'}],"
                           "'alternatives':[{'name':'A','nodes':[{'id':'a'},{'id':'b'}],"
                           "'sections':[{'id':'s','from':'a','to':'b',%s}]}]}",
                           region, section)));
}

static const char *
json_of(const char *path)
{
  return run("assess", "--format", "json", path).out;
}

static double
number_at(const char *json, const char *path)
{
  return json_node_get_double(find(json, path));
}

/* As compact JSON. */
static const char *
text_at(const char *json, const char *path)
{
  return keep(json_to_string(find(json, path), FALSE));
}

/* Undoes the wrapping of lines and the padding of columns. */
static const char *
on_one_line(const char *text)
{
  g_autoptr(GRegex) space = g_regex_new("[\\s\\x{a0}]+", 0, 0, NULL);
  return keep(g_regex_replace_literal(space, text, -1, 0, " ", 0, NULL));
}

/* 2000 m pass up to a striking distance of 8.33 m, which is that of 806 Ω·m. */
static void
test_soil(void)
{
  const char *path = line_file(STORMS, BURIED(2000, "c")), *json = json_of(path);
  const char *text = on_one_line(run("assess", path).out);

  g_assert_cmpstr(text_at(json, RISK ".verdict"), ==, "\"incomplete\"");
  assert_close(number_at(json, RISK ".value"), 2000 * BURIED_PER_M(ASSUMED_STRIKING_M));
  assert_close(number_at(json, RISK ".worst_case"), 2000 * BURIED_PER_M(WORST_STRIKING_M));
  g_assert_cmpstr(text_at(json, RISK ".depends_on"), ==, "[\"soil\"]");
  g_assert_cmpstr(text_at(json, FIRST ".lines[0].criteria[0].depends_on"), ==, "[\"soil\"]");
  g_assert_cmpstr(text_at(json, FIRST ".questions[0].code"), ==, "\"soil\"");
  assert_close(number_at(json, FIRST ".questions[0].break_even"), 800);
  assert_contains(text_at(json, FIRST ".questions[0].how_to_answer"), "soil_resistivity_ohm_m");
  assert_contains(text, "R_d = 8.08 × 10⁻⁴, at worst 1.86 × 10⁻³");
  assert_contains(text, "passes up to 800 Ω·m");
  assert_contains(text, "soil_resistivity_ohm_m");
  g_assert_cmpint(run("assess", "--check", path).status, ==, 1);
}

static void
test_assumed_installation(void)
{
  const char *json = json_of(line_file(KNOWN, AERIAL(3000, "c") ",'installation_assumed':true"));

  assert_close(number_at(json, RISK ".value"), 3000 * AERIAL_PER_M);
  assert_close(number_at(json, RISK ".worst_case"), 3000 * BURIED_PER_M(ASSUMED_STRIKING_M));
  g_assert_cmpstr(text_at(json, RISK ".depends_on"), ==, "[\"installation\"]");
  g_assert_cmpstr(text_at(json, FIRST ".questions[0].elements"), ==, "[\"s\"]");
  g_assert_true(json_node_is_null(find(json, FIRST ".questions[0].break_even")));
}

static void
test_guess_that_decides_nothing(void)
{
  const char *path = line_file(STORMS, BURIED(500, "c")), *json = json_of(path);

  g_assert_cmpstr(text_at(json, FIRST ".verdict"), ==, "\"tolerable\"");
  assert_close(number_at(json, RISK ".worst_case"), 500 * BURIED_PER_M(WORST_STRIKING_M));
  g_assert_cmpstr(text_at(json, RISK ".depends_on"), ==, "[]");
  g_assert_cmpstr(text_at(json, FIRST ".questions"), ==, "[]");
  g_assert_null(strstr(run("assess", path).out, "Open questions"));
}

static void
test_no_guess(void)
{
  const char *json = json_of(line_file(KNOWN, BURIED(2000, "c")));

  g_assert_cmpstr(text_at(json, FIRST ".verdict"), ==, "\"tolerable\"");
  g_assert_null(strstr(json, "worst_case"));
  g_assert_null(strstr(json, "depends_on"));
  g_assert_null(strstr(json, "tolerable_thunderstorm_days"));
}

/* A house at the end of 1000 m of aerial line has 4 × 40 × 1000 × 10⁻⁶ dangerous surges a year. */
static void
test_criterion_of_the_worst_case_alone(void)
{
  const char *path = write_file(
      "bare.strikeline",
      "{'strikeline':1,'methods':['k89'],'region':{" KNOWN "},'cables':[{'id':'c'}],"
      "'alternatives':[{'nodes':[{'id':'a'," HOUSE(
          "exchange", "") "},{'id':'b'}],"
                          "'sections':[{'id':'s','from':'a','to':'b'," AERIAL(1000, "c") "}]}]}");
  const char *json = run("assess", "--format", "json", "--explain", path).out;

  g_assert_true(json_node_is_null(find(json, FIRST ".methods.k89.criteria[0].value")));
  assert_close(number_at(json, FIRST ".methods.k89.criteria[0].worst_case"), 0.16);
  g_assert_cmpstr(text_at(json, FIRST ".methods.k89.criteria[0].depends_on"), ==, "[\"bare_end\"]");
  assert_contains(on_one_line(run("assess", "--explain", path).out), "= –, at worst 0.160");
  assert_contains(run("assess", "--format", "csv", "--explain", path).out,
                  ",k89,NP,b,,0.1,incomplete,");
}

/* Each thunderstorm day gives 5000 m of aerial line 3.6 × 10⁻⁵, so 27 pass and 28 do not. */
static void
test_no_lightning(void)
{
  const char *path = line_file("", AERIAL(5000, "c"));

  assert_close(number_at(json_of(path), FIRST ".tolerable_thunderstorm_days"), 27);
  assert_contains(on_one_line(run("assess", path).out), "up to 27 thunderstorm days");
}

static void
test_scope(void)
{
  const char *path = line_file(KNOWN, AERIAL(100, "c")), *json = json_of(path);
  const char *scope = "Tolerable for direct flashes. Induced surges were not assessed.";

  assert_contains(text_at(json, FIRST ".scope"), scope);
  assert_contains(text_at(json, FIRST ".left_out"), "\"iec61663\"");
  assert_contains(text_at(json, FIRST ".lines[0].scope"), scope);
  assert_contains(text_at(json, FIRST ".lines[0].left_out"), "\"iec61663\"");
  assert_contains(on_one_line(run("assess", path).out), scope);
  assert_contains(run("assess", "--format", "csv", path).out, scope);
  assert_contains(run("assess", "--by-line", path).out, scope);
  assert_contains(text_at(run("compare", "--format", "json", path).out, FIRST ".scope"), scope);
  g_assert_null(strstr(run("assess", "--method", "k47", "--method", "iec61663", path).out,
                       "Induced surges were not assessed"));
}

static void
test_scope_of_each_line(void)
{
  const char *path = write_file(
      "two.strikeline",
      "{'strikeline':1,'methods':['k47','k25'],'region':{" KNOWN "},'cables':[{'id':'c'},"
      "{'id':'f','kind':'fibre','fibre_type':'A'}],'alternatives':[{'nodes':[{'id':'a'},{'id':'b'},"
      "{'id':'x'},{'id':'y'}],'sections':[{'id':'s','from':'a','to':'b'," AERIAL(
          100, "c") "},"
                    "{'id':'t','from':'x','to':'y'," AERIAL(100, "f") "}]}]}");
  const char *json = json_of(path);
  g_auto(GStrv) parts = g_strsplit(run("assess", path).out, "not assessed under IEC 61663-2", -1);

  assert_contains(text_at(json, FIRST ".lines[0].left_out"), "\"iec61663\"");
  g_assert_cmpstr(text_at(json, FIRST ".lines[1].left_out"), ==, "[]");
  g_assert_true(json_node_is_null(find(json, FIRST ".lines[1].scope")));
  g_assert_cmpuint(g_strv_length(parts), ==, 2);
}

static void
test_csv(void)
{
  const char *path = line_file(STORMS, BURIED(2000, "c"));
  const char *const tables[] = {run("assess", "--format", "csv", path).out,
                                run("assess", "--by-line", path).out};

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    assert_contains(tables[i], ",worst_case,depends_on,mean,left_out,scope\n");
    g_assert_true(g_regex_match_simple(",0\\.001860\\d*,soil,,iec61663", tables[i], 0, 0));
  }
}

static void
test_ranked_import(void)
{
  const char *table = write_file("a.csv", "from;to;length_m\nA;B;2000\n"),
             *base = line_file(STORMS, AERIAL(1, "c")), *out = scratch("out.strikeline");
  const char *json =
      run("import", table, "--base", base, "--rank", "--format", "json", "--output", out).out;

  g_assert_cmpstr(text_at(json, "$.parts[0].verdict"), ==, "\"incomplete\"");
  assert_contains(text_at(json, "$.left_out"), "\"iec61663\"");
  assert_contains(text_at(json, "$.questions"), "\"soil\"");
  assert_contains(on_one_line(run("import", table, "--base", base, "--rank", "--output", out).out),
                  "Induced surges were not assessed.");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/questions/soil", test_soil);
  g_test_add_func("/questions/assumed-installation", test_assumed_installation);
  g_test_add_func("/questions/guess-that-decides-nothing", test_guess_that_decides_nothing);
  g_test_add_func("/questions/no-guess", test_no_guess);
  g_test_add_func("/questions/criterion-of-the-worst-case-alone",
                  test_criterion_of_the_worst_case_alone);
  g_test_add_func("/questions/no-lightning", test_no_lightning);
  g_test_add_func("/questions/scope", test_scope);
  g_test_add_func("/questions/scope-of-each-line", test_scope_of_each_line);
  g_test_add_func("/questions/csv", test_csv);
  g_test_add_func("/questions/ranked-import", test_ranked_import);
  return g_test_run();
}
