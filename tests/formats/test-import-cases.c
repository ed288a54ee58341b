/* The files in tests/data/import, each with what a planner would expect of it in expected.json. */
#include "formats/routes.h"

#include <json-glib/json-glib.h>

static JsonObject *cases;

static void
check_length(JsonObject *expected, const char *key, double length_m)
{
  if (json_object_has_member(expected, key))
    g_assert_cmpfloat_with_epsilon(length_m, json_object_get_double_member(expected, key),
                                   0.005 * length_m + 1e-9);
}

/* A case has at most one flag. */
static const char *
flag_of(JsonObject *expected, const char *flag)
{
  JsonArray *flags = json_object_has_member(expected, "flags")
                         ? json_object_get_array_member(expected, "flags")
                         : NULL;

  return flags && g_str_equal(json_array_get_string_element(flags, 0), flag)
             ? json_array_get_string_element(flags, 1)
             : NULL;
}

static void
check_file(gconstpointer name)
{
  static const char *const roles[] = {"exchange", "remote", "customer"};
  JsonObject *expected = json_object_get_object_member(cases, name);
  const char *path = keep(g_build_filename(source_path("tests/data/import"), name, NULL));

  if (json_object_has_member(expected, "refusal")) {
    assert_contains(refusal_of(path, NULL), json_object_get_string_member(expected, "refusal"));
    return;
  }

  const SlFeatureSet *set = features_of(path, flag_of(expected, "--crs"));
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);
  sl_choices_answer(choices, SL_TOPIC_TOLERANCE, NULL, flag_of(expected, "--tolerance"));

  const SlImport *import = import_with(set, choices, NULL);
  const Tally tally = tally_of(import->project);
  const char *note = json_object_get_string_member_with_default(expected, "note", NULL),
             *no_note = json_object_get_string_member_with_default(expected, "no_note", NULL);

  check_length(expected, "length_m", tally.length_m);
  check_length(expected, "aerial_m", tally.aerial_m);
  check_length(expected, "fibre_m", tally.fibre_m);
  check_length(expected, "metal_free_m", tally.metal_free_m);
  check_length(expected, "soil_ohm_m",
               sl_section_soil_resistivity(first_of(import->project)->sections->pdata[0]));
  check_length(expected, "parts", tally.n_parts);
  check_length(expected, "ends", tally.n_ends);
  for (gsize i = 0; json_object_has_member(expected, "structures") && i < G_N_ELEMENTS(roles); i++)
    g_assert_cmpint(tally.n_structures[i], ==,
                    json_object_get_int_member_with_default(
                        json_object_get_object_member(expected, "structures"), roles[i], 0));
  for (guint i = 0; json_object_has_member(expected, "names") &&
                    i < json_array_get_length(json_object_get_array_member(expected, "names"));
       i++)
    assert_contains(
        keep(g_utf8_normalize(text_of(import->project), -1, G_NORMALIZE_NFC)),
        json_array_get_string_element(json_object_get_array_member(expected, "names"), i));
  g_assert_true(!note || g_regex_match_simple(note, notes_of(import),
                                              G_REGEX_CASELESS | G_REGEX_MULTILINE, 0));
  g_assert_true(!no_note || !g_regex_match_simple(no_note, notes_of(import), G_REGEX_CASELESS, 0));
}

int
main(int argc, char **argv)
{
  g_autoptr(JsonParser) parser = json_parser_new();

  test_init(&argc, &argv);
  g_assert_true(
      json_parser_load_from_file(parser, SOURCE_DIR "/tests/data/import/expected.json", NULL));
  cases = json_node_get_object(json_parser_get_root(parser));

  g_autoptr(GList) names = json_object_get_members(cases);
  for (const GList *link = names; link; link = link->next) {
    g_autofree char *path = g_strconcat("/import-cases/", link->data, NULL);
    g_test_add_data_func(path, link->data, check_file);
  }
  return g_test_run();
}
