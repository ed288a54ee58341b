#include "document/format.h"
#include "document/storage.h"
#include "model/error.h"
#include "support/generate.h"
#include "support/support.h"

#include <json-glib/json-glib.h>

#define ALTERNATIVES "'alternatives':[{'nodes':[],'sections':[]}]"
#define FILE_WITH(keys) "{'strikeline':1," keys "," ALTERNATIVES "}"
#define SECTION(keys)                                                                              \
  "{'strikeline':1,'cables':[{'id':'c'}],\n'alternatives':[{'nodes':[{'id':'a'},{'id':'b'}],\n'"   \
  "sections':[{'id':'s','from':'a'," keys "}]}]}"

static gboolean
is_same_json(JsonNode *a, JsonNode *b)
{
  if (!a || !b || JSON_NODE_TYPE(a) != JSON_NODE_TYPE(b))
    return FALSE;
  if (JSON_NODE_HOLDS_VALUE(a))
    return json_node_get_value_type(a) == G_TYPE_STRING
               ? json_node_equal(a, b)
               : json_node_get_double(a) == json_node_get_double(b);

  gboolean is_same = TRUE;
  if (JSON_NODE_HOLDS_ARRAY(a)) {
    JsonArray *x = json_node_get_array(a), *y = json_node_get_array(b);
    is_same = json_array_get_length(x) == json_array_get_length(y);
    for (guint i = 0; is_same && i < json_array_get_length(x); i++)
      is_same = is_same_json(json_array_get_element(x, i), json_array_get_element(y, i));
  } else if (JSON_NODE_HOLDS_OBJECT(a)) {
    g_autoptr(GList) keys = json_object_get_members(json_node_get_object(a));
    is_same = g_list_length(keys) == json_object_get_size(json_node_get_object(b));
    for (const GList *key = keys; is_same && key; key = key->next)
      is_same = is_same_json(json_object_get_member(json_node_get_object(a), key->data),
                             json_object_get_member(json_node_get_object(b), key->data));
  }
  return is_same;
}

static void
assert_same_json(const char *a, const char *b)
{
  g_autoptr(JsonNode) x = json_from_string(a, NULL);
  g_autoptr(JsonNode) y = json_from_string(b, NULL);

  if (!is_same_json(x, y))
    g_error("%s\nis not\n%s", a, b);
}

static SlProject *
parse_bytes(const char *data, gsize size, GPtrArray *warnings, GError **error)
{
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  return sl_project_parse(bytes, "x.strikeline", warnings, error);
}

static void
test_examples_lose_nothing(void)
{
  g_auto(GStrv) names = example_names();

  for (char **name = names; *name; name++)
    assert_same_json(
        text_of(example(*name)),
        contents_of(keep(g_strdup_printf(SOURCE_DIR "/data/examples/%s.strikeline", *name))));
}

static void
test_round_trip(void)
{
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 8, seed % 2 ? PLAUSIBLE : EXTREME);
    g_autoptr(GError) error = NULL;
    const char *text = text_of(project);
    g_autoptr(SlProject) again = parse_bytes(text, strlen(text), NULL, &error);

    g_assert_no_error(error);
    g_assert_true(sl_record_equal(&project->record, &again->record));
    g_assert_cmpstr(text_of(again), ==, text);
  }
}

static void
strike_off_given(const SlRecord *record, GHashTable *unused)
{
  const SlSchema *schema = sl_schema(record->kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    const GPtrArray *list = field->type == SL_FIELD_LIST ? sl_record_list(record, field) : NULL;
    if (sl_record_is_given(record, field) || (list && list->len) ||
        (field->flags & SL_FIELD_ALWAYS))
      g_hash_table_remove(unused, field);
    if (field->type == SL_FIELD_CHILD && sl_record_target(record, field))
      strike_off_given(sl_record_target(record, field), unused);
    for (guint i = 0; list && i < list->len; i++)
      strike_off_given(list->pdata[i], unused);
  }
}

static void
test_version_1(void)
{
  static const char *const paths[] = {"tests/data/format-1.strikeline",
                                      "tests/data/format-1-studies.strikeline"};

  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(SlProject) project = sl_project_load(source_path(paths[i]), warnings, NULL, NULL);

    g_assert_nonnull(project);
    g_assert_cmpuint(warnings->len, ==, 0);
    g_assert_cmpstr(text_of(project), ==, contents_of(source_path(paths[i])));
  }
}

/* An empty list of other services says that there are none, and so is kept too. */
static void
test_saved_files_lose_nothing(void)
{
  static const char *const names[] = {"format-1-guesses", "format-1-map", "format-1-networks"};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const char *text =
        contents_of(keep(g_strdup_printf(SOURCE_DIR "/tests/data/%s.strikeline", names[i])));
    assert_same_json(text_of(parse(text)), text);
  }
}

/* The file is K.47's example III.3, with the keys of studies, report and import added. */
static void
test_version_1_results(void)
{
  const SlProject *project = keep_project(
      sl_project_load(source_path("tests/data/format-1-studies.strikeline"), NULL, NULL, NULL));

  assert_within(criterion_of(first_of(project), "R_d")->value, 1.319e-3, 1e-3);
  g_assert_cmpint(criterion_of(project->alternatives->pdata[1], "R_d")->verdict, ==, SL_TOLERABLE);
}

static void
test_unknown_keys_are_kept(void)
{
  const char *text = keep(g_strdelimit(
      g_strdup(FILE_WITH(
          "'region':{'thunderstorm_day':1e-8},'later':{'a':[1,0.1,null,true,'é\\n'],'':{}}")),
      "'", '"'));
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(SlProject) project = parse_bytes(text, strlen(text), warnings, NULL);

  g_assert_cmpuint(warnings->len, ==, 2);
  assert_contains(keep(g_strconcat(warnings->pdata[0], warnings->pdata[1], NULL)),
                  "nearest known key is “thunderstorm_days”");
  assert_same_json(text_of(keep_project(sl_project_copy(project))), text);
}

static void
test_bad_input(void)
{
  static const char *const cases[][2] = {
      {"", "the file is empty"},
      {"{\u00a0}", "invisible character U+00A0"},
      {"[]", "not a Strikeline project"},
      {"{}", "not a Strikeline project"},
      {"{'strikeline':2}", "version 2 is newer"},
      {"{'strikeline':1,\n'title':}", "x.strikeline:2:9"},
      {"{'strikeline':1,'alternatives':[]}", "at least one entry"},
      {FILE_WITH("'methods':[]"), "at least one entry"},
      {FILE_WITH("'methods':['k74']"), "Did you mean “k47”?"},
      {FILE_WITH("'title':'a'") "{}", "more follows"},
      {FILE_WITH("'title':'a','title':'b'"), "“title” is repeated"},
      {FILE_WITH("'title':'a','Title':'b'"), "“title” is repeated"},
      {FILE_WITH("'title':'a\\u0000b'"), "\\u0000"},
      {FILE_WITH("'title':'a\\ud800'"), "\\uD800"},
      {FILE_WITH("'title':7"), "expected text"},
      {FILE_WITH("'region':{'thunderstorm_days':010}"), "cannot start with a zero"},
      {FILE_WITH("'region':{'thunderstorm_days':1e999}"), "too large"},
      {FILE_WITH("'region':{'thunderstorm_days':1E999}"), "too large"},
      {FILE_WITH("'region':{'thunderstorm_days':18446744073709551615}"), "too many digits"},
      {FILE_WITH("'region':{'thunderstorm_days':'40'}"),
       "region.thunderstorm_days: expected a number"},
      {FILE_WITH("'region':{'thunderstorm_days':1,5}"), "decimal point"},
      {FILE_WITH("'cables':[{'id':'c'},{'id':'c'}]"), "the id “c” is repeated"},
      {FILE_WITH("'cables':[{'id':'c','pairs':1.5}]"), "whole number"},
      {SECTION("'to':'b'," BURIED(-5, "c")), "x.strikeline:3:"},
      {SECTION("'to':'b'," BURIED(-5, "c")),
       "alternatives[0].sections[0].length_m: Length cannot be negative"},
      {SECTION("'to':'b'," BURIED(5, "d")), "no cable with the id “d”"},
      {SECTION("'to':'z'," BURIED(5, "c")), "no node with the id “z”"},
      {SECTION("'to':'a'," BURIED(5, "c")), "the same node"},
      {SECTION("'to':'b','lenght_m':5,'installation':'buried','cable':'c'"),
       "Is “lenght_m” a slip"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) bytes = json_bytes(cases[i][0]);
    g_autoptr(GError) error = NULL;
    g_assert_null(sl_project_parse(bytes, "x.strikeline", NULL, &error));
    g_assert_true(g_str_has_prefix(error->message, "x.strikeline"));
    assert_contains(error->message, cases[i][1]);
  }
}

static void
test_deep_nesting(void)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(parse_bytes(keep(g_strnfill(1000000, '[')), 1000000, NULL, &error));
  assert_contains(error->message, "deeper than the limit");
}

static void
test_spellings_of_numbers(void)
{
  static const char *const spellings[] = {"40",    "40.0",   "4e1",   "4E+1",
                                          "4.0E1", "400e-1", "0.4e2", "4e01"};

  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
    g_assert_cmpfloat(
        parse(keep(g_strdup_printf(FILE_WITH("'region':{'thunderstorm_days':%s}"), spellings[i])))
            ->region->storms.thunderstorm_days,
        ==, 40);
  g_assert_cmpfloat(
      parse(FILE_WITH("'region':{'thunderstorm_days':-0}"))->region->storms.thunderstorm_days, ==,
      0);
  g_assert_cmpfloat(
      parse(FILE_WITH("'region':{'thunderstorm_days':0e0}"))->region->storms.thunderstorm_days, ==,
      0);
  g_assert_cmpfloat(
      parse(FILE_WITH("'region':{'soil_resistivity_ohm_m':null}"))->region->soil_resistivity_ohm_m,
      ==, 400);
}

static void
test_spellings_of_text(void)
{
  g_assert_cmpstr(parse(FILE_WITH("'title':'\\ud83d\\ude00 \\u00e9\\/\\\\n\\t\\\\u0041'"))->title,
                  ==, "😀 é/\\n\t\\u0041");
  g_assert_cmpint(section_of(parse(SECTION("'TO':'b','Length_M':5,'installation':'Aerial','cable':'"
                                           "c','surroundings':'Same Height'")),
                             "s")
                      ->surroundings,
                  ==, SL_SAME_HEIGHT);
}

static void
test_encodings(void)
{
  static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32",
                                          "WINDOWS-1252"};
  const char *text = "{\"strikeline\":1,\r\n\"title\":\"Télé – 5 €\",\"alternatives\":[{}]}\r\n";
  const char *marked = keep(g_strconcat("\xef\xbb\xbf", text, NULL));

  g_assert_cmpstr(keep_project(parse_bytes(marked, strlen(marked), NULL, NULL))->title, ==,
                  "Télé – 5 €");
  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
    gsize size = 0;
    const char *data = keep(g_convert(text, -1, encodings[i], "UTF-8", NULL, &size, NULL));
    g_assert_cmpstr(keep_project(parse_bytes(data, size, NULL, NULL))->title, ==, "Télé – 5 €");
  }
}

static void
collect_fields(GHashTable *fields)
{
  for (SlKind kind = 0; kind < sl_count_kinds(); kind++)
    for (guint i = 0; i < sl_schema(kind)->n_fields; i++)
      g_hash_table_add(fields, (SlField *)&sl_schema(kind)->fields[i]);
}

/* Each key is in the manual, and in a saved file that later versions must open. */
static void
test_every_key_is_covered(void)
{
  const char *manual = contents_of(source_path("docs/file-format.md"));
  g_autoptr(GHashTable) fields = g_hash_table_new(NULL, NULL);
  g_autoptr(GDir) folder = g_dir_open(source_path("tests/data"), 0, NULL);

  collect_fields(fields);
  g_autoptr(GList) all = g_hash_table_get_keys(fields);
  for (const char *name = NULL; (name = g_dir_read_name(folder));)
    if (g_str_has_prefix(name, "format-"))
      strike_off_given(&keep_project(sl_project_load(keep(g_build_filename(SOURCE_DIR, "tests/data",
                                                                           name, NULL)),
                                                     NULL, NULL, NULL))
                            ->record,
                       fields);
  for (const GList *link = all; link; link = link->next) {
    const SlField *field = link->data;
    assert_contains(manual, keep(g_strdup_printf("`%s`", field->key)));
    if (g_hash_table_contains(fields, field))
      g_test_fail_printf("No saved file uses “%s”", field->key);
  }
}

static void
test_long_lists(void)
{
  static const guint sizes[] = {62, 63, 64, 65, 127, 128, 129, 500};

  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_autoptr(GString) text =
        g_string_new("{'strikeline':1,'cables':[{'id':'c'}],'alternatives':[{'sections':[");
    for (guint k = 0; k < sizes[i]; k++)
      g_string_append_printf(
          text,
          "%s\n  {'id':'s%u','name':'  a,  b] "
          "','from':'n%u','to':'n%u','length_m':%u,'installation':'buried','cable':'c'}",
          k ? "," : "", k, k, k + 1, k + 1);
    g_string_append(text, "],'nodes':[{'id':'n0'}");
    for (guint k = 0; k < sizes[i]; k++)
      g_string_append_printf(text, " ,{'id':'n%u'}", k + 1);
    g_string_append(text, "],'unknown':[0");
    for (guint k = 0; k < sizes[i]; k++)
      g_string_append_printf(text, ",[%u]", k);
    g_strdelimit(g_string_append(text, "]}]}")->str, "'", '"');
    assert_same_json(text_of(keep_project(parse_bytes(text->str, text->len, NULL, NULL))),
                     text->str);

    g_autoptr(GError) error = NULL;
    g_string_replace(text, keep(g_strdup_printf("\"length_m\":%u,", sizes[i])), "\"length_m\":-1,",
                     1);
    g_assert_null(parse_bytes(text->str, text->len, NULL, &error));
    assert_contains(error->message, keep(g_strdup_printf("x.strikeline:%u:", sizes[i] + 1)));
    assert_contains(error->message, keep(g_strdup_printf("sections[%u].length_m", sizes[i] - 1)));
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/format/examples-lose-nothing", test_examples_lose_nothing);
  g_test_add_func("/format/round-trip", test_round_trip);
  g_test_add_func("/format/version-1", test_version_1);
  g_test_add_func("/format/saved-files-lose-nothing", test_saved_files_lose_nothing);
  g_test_add_func("/format/version-1-results", test_version_1_results);
  g_test_add_func("/format/unknown-keys-are-kept", test_unknown_keys_are_kept);
  g_test_add_func("/format/bad-input", test_bad_input);
  g_test_add_func("/format/long-lists", test_long_lists);
  g_test_add_func("/format/deep-nesting", test_deep_nesting);
  g_test_add_func("/format/spellings-of-numbers", test_spellings_of_numbers);
  g_test_add_func("/format/spellings-of-text", test_spellings_of_text);
  g_test_add_func("/format/encodings", test_encodings);
  g_test_add_func("/format/every-key-is-covered", test_every_key_is_covered);
  return g_test_run();
}
