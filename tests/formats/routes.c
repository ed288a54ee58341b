#include "formats/routes.h"

#include "cli/run.h"
#include "import/parts.h"

const char *
file_of(const char *name, const char *text)
{
  g_assert_true(g_file_set_contents(scratch(name), text, -1, NULL));
  return scratch(name);
}

SlFeatureSet *
features_of(const char *path, const char *crs)
{
  g_autoptr(GError) error = NULL;
  SlFeatureSet *set = sl_feature_set_read(path, crs, NULL, &error);

  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)sl_feature_set_unref, set);
  return set;
}

SlImport *
import_with(const SlFeatureSet *set, const SlImportChoices *choices, const SlProject *base)
{
  g_autoptr(SlImportChoices) usual = sl_import_choices_new(set);
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) decisions = sl_decisions_new();
  SlImport *import = sl_import_new(set, choices ? choices : usual, base, decisions, NULL, &error);

  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)sl_import_free, import);
  return import;
}

SlImport *
import_of(const char *path)
{
  return import_with(features_of(path, NULL), NULL, NULL);
}

SlImport *
import_answering(const char *path, SlTopic topic, const char *subject, const char *answer)
{
  const SlFeatureSet *set = features_of(path, NULL);
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);

  sl_choices_answer(choices, topic, subject, answer);
  return import_with(set, choices, NULL);
}

const char *
refusal_of(const char *path, const char *crs)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlFeatureSet) set = sl_feature_set_read(path, crs, NULL, &error);
  g_autoptr(SlImportChoices) choices = set ? sl_import_choices_new(set) : NULL;
  g_autoptr(GArray) decisions = sl_decisions_new();
  g_autoptr(SlImport) import =
      set ? sl_import_new(set, choices, NULL, decisions, NULL, &error) : NULL;

  if (import || !error)
    g_error("%s was imported", path);
  assert_contains(error->message, strrchr(path, '/'));
  return keep(g_strdup(error->message));
}

const char *
notes_of(const SlImport *import)
{
  GString *all = g_string_new(NULL);

  for (guint i = 0; i < import->notes->len; i++)
    g_string_append_printf(all, "%s\n", (char *)import->notes->pdata[i]);
  return keep(g_string_free(all, FALSE));
}

static int
by_length(const SlSection *const *a, const SlSection *const *b)
{
  const int difference = (int)(lround((*a)->length_m) - lround((*b)->length_m));
  return difference ? difference : (int)(*a)->installation - (int)(*b)->installation;
}

const char *
outline_of(const SlImport *import)
{
  g_autoptr(GPtrArray) sections = g_ptr_array_copy(first_of(import->project)->sections, NULL, NULL);
  GString *all = g_string_new(NULL);

  g_ptr_array_set_free_func(sections, NULL);
  g_ptr_array_sort(sections, (GCompareFunc)by_length);
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    g_string_append_printf(all, "%s%.0f %s", i ? ", " : "", section->length_m,
                           section->installation == SL_AERIAL ? "aerial" : "buried");
  }
  return keep(g_string_free(all, FALSE));
}

const char *
zip_of(const char *name, const char *pattern)
{
  output_of("python3", "-c",
            "import glob, os, sys, zipfile\n"
            "with zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED) as z:\n"
            "  for f in glob.glob(sys.argv[2]): z.write(f, 'files/' + os.path.basename(f))",
            scratch(name), scratch(pattern), NULL);
  return scratch(name);
}

const char *
archive_of(const char *name, ...)
{
  g_autoptr(GPtrArray) words = g_ptr_array_new();
  va_list members;

  g_ptr_array_add(words, keep(g_find_program_in_path("python3")));
  g_ptr_array_add(words, "-c");
  g_ptr_array_add(words,
                  "import sys, zipfile\n"
                  "with zipfile.ZipFile(sys.argv[1], 'w') as z:\n"
                  "  for member in zip(sys.argv[2::2], sys.argv[3::2]): z.writestr(*member)");
  g_ptr_array_add(words, (char *)scratch(name));
  va_start(members, name);
  do
    g_ptr_array_add(words, va_arg(members, char *));
  while (words->pdata[words->len - 1]);
  va_end(members);
  g_assert_cmpint(run_words((const char **)words->pdata).status, ==, 0);
  return scratch(name);
}

Tally
tally_of(const SlProject *project)
{
  const SlAlternative *alternative = first_of(project);
  g_autoptr(SlNetwork) network = sl_network_new(alternative);
  Tally tally = {.n_parts = sl_network_count_parts(network)};

  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    tally.length_m += section->length_m;
    tally.aerial_m += section->installation == SL_AERIAL ? section->length_m : 0;
    tally.fibre_m += section->cable->kind == SL_CABLE_FIBRE ? section->length_m : 0;
    tally.metal_free_m += section->cable->fibre_type == SL_FIBRE_A ? section->length_m : 0;
  }
  for (guint i = 0; i < alternative->nodes->len; i++) {
    const SlNode *node = alternative->nodes->pdata[i];
    tally.n_ends += sl_network_junction(network, node).n == 1;
    tally.users += isnan(node->users) ? 0 : node->users;
    if (node->structure)
      tally.n_structures[node->structure->role]++;
  }
  return tally;
}

const char *
outcome_of(const SlProject *project)
{
  const Tally tally = tally_of(project);
  const struct {
    double value, usual;
    const char *word;
  } figures[] = {{tally.length_m, -1, "m"},
                 {tally.aerial_m, 0, "aerial"},
                 {tally.fibre_m, 0, "fibre"},
                 {tally.metal_free_m, 0, "metal-free"},
                 {tally.n_parts, 1, "parts"},
                 {tally.n_ends, 2, "ends"},
                 {tally.n_structures[SL_ROLE_EXCHANGE], 0, "exchanges"},
                 {tally.n_structures[SL_ROLE_REMOTE], 0, "remotes"},
                 {tally.n_structures[SL_ROLE_CUSTOMER], 0, "customers"},
                 {tally.users, 0, "users"}};
  GString *text = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
    if (figures[i].value != figures[i].usual)
      g_string_append_printf(text, "%s%.0f %s", i ? ", " : "", figures[i].value, figures[i].word);
  return keep(g_string_free(text, FALSE));
}

const char *
file_of_case(const Case *own)
{
  return file_of(own->file, keep(g_strdelimit(g_strdup(own->text),
                                              strstr(own->file, "json") ? "'" : "\"", '"')));
}

void
check_case(gconstpointer data)
{
  const Case *own = data;
  const char *path = file_of_case(own), *crs = strstr(own->file, ".dxf") ? "local" : NULL;

  if (*own->outcome == '!') {
    assert_contains(refusal_of(path, crs), own->outcome + 1);
    return;
  }

  const SlImport *import = import_with(features_of(path, crs), NULL, NULL);
  g_assert_cmpstr(outcome_of(import->project), ==, own->outcome);
  if (own->note)
    assert_contains(notes_of(import), own->note);
}
