/* Small projects that once had a false verdict. data/verdicts/expected.json lists those that are
 * right for each alternative, and each project's notes say why. */
#include "cli/run.h"
#include "document/storage.h"

#define FOLDER SOURCE_DIR "/tests/data/verdicts"

static gboolean
is_among(const char *verdict, JsonArray *verdicts)
{
  for (guint i = 0; i < json_array_get_length(verdicts); i++)
    if (g_str_equal(json_array_get_string_element(verdicts, i), verdict))
      return TRUE;
  return FALSE;
}

static void
test_project(gconstpointer name)
{
  g_autoptr(JsonNode) all = json_from_string(contents_of(FOLDER "/expected.json"), NULL);
  JsonObject *expected = json_object_get_object_member(json_node_get_object(all), name);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(SlProject) project =
      sl_project_load(keep(g_build_filename(FOLDER, name, NULL)), warnings, NULL, NULL);

  g_assert_cmpuint(warnings->len, ==, 0);
  g_assert_cmpuint(project->alternatives->len, ==, json_object_get_size(expected));
  for (guint i = 0; i < project->alternatives->len; i++) {
    const SlAlternative *alternative = project->alternatives->pdata[i];
    g_autoptr(SlAssessment) assessment = sl_assess(alternative, project->methods);
    const char *verdict = sl_verdict_name(assessment->verdict);

    if (!is_among(verdict, json_object_get_array_member(expected, alternative->name)))
      g_test_fail_printf("“%s” is %s", alternative->name, verdict);
  }
}

/* Each route is a line of 4 or 5 km, which is too long for K.47 unless a guess flatters it. */
static void
test_route(gconstpointer name)
{
  const char *path = scratch("imported.strikeline");
  const Run import = run("import", keep(g_build_filename(FOLDER, name, NULL)), "--output", path,
                         "--thunderstorm-days", "50");

  g_assert_cmpint(import.status, ==, 0);

  g_autoptr(SlProject) project = sl_project_load(path, NULL, NULL, NULL);
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_K47);
  g_assert_cmpint(assessment->verdict, >=, SL_INCOMPLETE);
}

int
main(int argc, char **argv)
{
  g_autoptr(GDir) folder = g_dir_open(FOLDER, 0, NULL);

  test_init(&argc, &argv);
  g_assert_nonnull(folder);
  for (const char *name = NULL; (name = g_dir_read_name(folder));) {
    g_autofree char *path = g_strconcat("/verdicts/", name, NULL);

    if (!g_str_equal(name, "expected.json"))
      g_test_add_data_func_full(path, g_strdup(name),
                                g_str_has_suffix(name, ".strikeline") ? test_project : test_route,
                                g_free);
  }
  return g_test_run();
}
