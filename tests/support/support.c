#include "support/support.h"

#include <stdio.h>

#include "document/format.h"
#include "document/storage.h"
#include "methods/standards.h"

void
check_close(const char *place, const char *what, double actual, double expected, double share)
{
  if (!(fabs(actual - expected) <= share * fabs(expected)))
    g_error("%s: %s is %.12g, not %.12g", place, what, actual, expected);
}

void
check_contains(const char *place, const char *text, const char *part)
{
  if (!text || !strstr(text, part))
    g_error("%s: “%s” is not in “%.3000s”", place, part, text ? text : "(null)");
}

static char *own_home;

static void
remove_within(const char *folder)
{
  g_autoptr(GDir) files =
      g_file_test(folder, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(folder, 0, NULL);

  for (const char *name = NULL; files && (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    remove_within(path);
    (void)remove(path);
  }
}

static void
remove_home(void)
{
  remove_within(own_home);
  (void)remove(own_home);
}

/* G_TEST_OPTION_ISOLATE_DIRS would do this, but it leaks on purpose, which hides leaks of ours. */
void
test_init(int *argc, char ***argv)
{
  own_home = g_dir_make_tmp("strikeline-XXXXXX", NULL);
  g_assert_nonnull(own_home);
  g_setenv("HOME", own_home, TRUE);
  for (const char *const *name =
           (const char *[]){"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", NULL};
       *name; name++)
    g_unsetenv(*name);
  g_assert_cmpint(atexit(remove_home), ==, 0);
  g_test_init(argc, argv, NULL);
  sl_register_standards();
}

char *
keep(char *text)
{
  g_test_queue_free(text);
  return text;
}

SlProject *
keep_project(SlProject *project)
{
  g_test_queue_destroy((GDestroyNotify)sl_project_free, project);
  return project;
}

const char *
scratch(const char *name)
{
  if (own_home)
    g_test_queue_destroy((GDestroyNotify)remove_within, own_home);
  return keep(g_build_filename(g_get_home_dir(), name, NULL));
}

const char *
source_path(const char *relative)
{
  return keep(g_build_filename(SOURCE_DIR, relative, NULL));
}

const char *
contents_of(const char *path)
{
  g_autoptr(GError) error = NULL;
  char *text = NULL;

  g_file_get_contents(path, &text, NULL, &error);
  g_assert_no_error(error);
  return keep(text);
}

const char *
text_of(const SlProject *project)
{
  g_autoptr(GBytes) bytes = sl_project_serialize(project);
  return keep(g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)));
}

void
assert_opens(const SlProject *project)
{
  g_autoptr(GBytes) saved = sl_project_serialize(project);
  g_autoptr(GError) error = NULL;
  g_autoptr(SlProject) again = sl_project_parse(saved, "saved", NULL, &error);

  g_assert_no_error(error);
  g_assert_true(sl_record_equal(&project->record, &again->record));
}

const char *
output_of(const char *program, ...)
{
  g_autoptr(GPtrArray) words = g_ptr_array_new();
  g_autoptr(GError) error = NULL;
  char *output = NULL;
  int status = 0;
  va_list rest;

  va_start(rest, program);
  for (const char *word = program; word; word = va_arg(rest, const char *))
    g_ptr_array_add(words, (char *)word);
  va_end(rest);
  g_ptr_array_add(words, NULL);
  g_spawn_sync(NULL, (char **)words->pdata, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL,
               &status, &error);
  g_assert_no_error(error);
  g_assert_cmpint(status, ==, 0);
  return keep(output);
}

GBytes *
json_bytes(const char *json)
{
  return g_bytes_new_take(g_strdelimit(g_strdup(json), "'", '"'), strlen(json));
}

SlProject *
parse(const char *json)
{
  g_autoptr(GBytes) bytes = json_bytes(json);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  SlProject *project = sl_project_parse(bytes, "test", warnings, &error);

  g_assert_no_error(error);
  g_assert_cmpstr(warnings->len ? warnings->pdata[0] : NULL, ==, NULL);
  return keep_project(project);
}

static SlProject *
load(const char *folder, const char *name)
{
  g_autoptr(GError) error = NULL;
  SlProject *project = sl_project_load(
      keep(g_strdup_printf("%s/%s/%s.strikeline", SOURCE_DIR, folder, name)), NULL, NULL, &error);

  g_assert_no_error(error);
  return keep_project(project);
}

SlProject *
example(const char *name)
{
  return load("data/examples", name);
}

SlProject *
test_file(const char *name)
{
  return load("tests/data", name);
}

GStrv
example_names(void)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_autoptr(GDir) folder = g_dir_open(SOURCE_DIR "/data/examples", 0, NULL);

  for (const char *file = NULL; (file = g_dir_read_name(folder));) {
    g_autofree char *name = g_strndup(file, strcspn(file, "."));
    g_strv_builder_add(names, name);
  }
  GStrv all = g_strv_builder_end(names);
  g_assert_cmpuint(g_strv_length(all), >=, 10);
  return all;
}

SlProject *
chain(const char *head, ...)
{
  g_autoptr(GString) nodes = g_string_new(NULL);
  g_autoptr(GString) sections = g_string_new(NULL);
  const char *keys = NULL;
  va_list rest;

  va_start(rest, head);
  for (int i = 0; (keys = va_arg(rest, const char *)); i++) {
    const int n = i / 2 + 1;
    if (i % 2 == 0)
      g_string_append_printf(nodes, "%s{'id':'n%d'%s%s}", i ? "," : "", n, *keys ? "," : "", keys);
    else
      g_string_append_printf(sections, "%s{'id':'s%d','from':'n%d','to':'n%d',%s}",
                             n > 1 ? "," : "", n, n, n + 1, keys);
  }
  va_end(rest);
  return parse(
      keep(g_strdup_printf("{'strikeline':1,%s,'alternatives':[{'nodes':[%s],'sections':[%s]}]}",
                           head, nodes->str, sections->str)));
}

SlAlternative *
first_of(const SlProject *project)
{
  return project->alternatives->pdata[0];
}

SlSection *
section_of(const SlProject *project, const char *id)
{
  return (SlSection *)sl_list_find(first_of(project)->sections, id);
}

SlNode *
node_of(const SlProject *project, const char *id)
{
  return (SlNode *)sl_list_find(first_of(project)->nodes, id);
}

const SlResult *
result_of(const SlAlternative *alternative)
{
  const int method = g_bit_nth_lsf(sl_project_of(&alternative->record)->methods, -1);
  SlAssessment *assessment = sl_assess(alternative, 1U << method);

  g_test_queue_destroy((GDestroyNotify)sl_assessment_free, assessment);
  return assessment->results[method];
}

static const SlCriterion *
worst_called(const SlResult *result, const char *id)
{
  for (const SlCriterionType *const *type = result->method->criteria; *type; type++)
    if (g_str_equal((*type)->id, id) && sl_result_worst(result, *type))
      return sl_result_worst(result, *type);
  g_error("There is no criterion %s", id);
}

const SlCriterion *
criterion_of(const SlAlternative *alternative, const char *id)
{
  return worst_called(result_of(alternative), id);
}

static const char *
name_of(const SlRecord *record)
{
  if (record->kind == SL_KIND_SERVICE)
    return sl_record_name(record);
  return sl_element_of(record) ? sl_record_id(sl_element_of(record)) : "";
}

double
step_of(const SlAlternative *alternative, const char *criterion, const char *element,
        const char *symbol)
{
  const SlResult *result = result_of(alternative);
  g_autoptr(SlBreakdown) breakdown =
      sl_result_explain(result, worst_called(result, criterion), SL_DETAIL_WORKING, NULL);
  const GPtrArray *steps = sl_working_steps(breakdown->working);
  g_auto(GStrv) parts = g_strsplit(symbol, "#", 2);
  gint64 left = parts[1] ? g_ascii_strtoll(parts[1], NULL, 10) : 1;

  for (guint i = 0; i < steps->len; i++) {
    const SlStep *step = steps->pdata[i];
    if (g_str_equal(sl_step_symbol(step), parts[0]) &&
        g_strcmp0(name_of(step->record), element) == 0 && --left == 0)
      return step->value;
  }
  g_error("The working of %s has no %s for “%s”", criterion, symbol, element);
}

const SlFinding *
finding_of(const SlProject *project, const char *code)
{
  const SlResult *result = result_of(first_of(project));
  const GArray *lists[] = {result->findings, result->conditions};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      if (g_str_equal(g_array_index(lists[i], SlFinding, j).type->code, code))
        return &g_array_index(lists[i], SlFinding, j);
  return NULL;
}

double
p_of(double current_ka)
{
  if (current_ka == 0)
    return 1;
  return exp(current_ka <= 20 ? 4.605 - 0.0117 * current_ka : 5.063 - 0.0346 * current_ka) / 100;
}
