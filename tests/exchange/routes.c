#include "exchange/routes.h"

const char *
file_of(const char *name, const char *text)
{
  g_assert_true(g_file_set_contents(scratch(name), text, -1, NULL));
  return scratch(name);
}

SlSurvey *
survey_of(const char *path, const char *crs)
{
  g_autoptr(GError) error = NULL;
  SlSurvey *survey = sl_survey_read(path, crs, NULL, &error);

  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)sl_survey_unref, survey);
  return survey;
}

SlImport *
import_with(const SlSurvey *survey, const SlImportChoices *choices, const SlProject *base)
{
  g_autoptr(SlImportChoices) usual = sl_import_choices_new(survey);
  g_autoptr(GError) error = NULL;
  SlImport *import = sl_import_new(survey, choices ? choices : usual, base, NULL, &error);

  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)sl_import_free, import);
  return import;
}

SlImport *
import_of(const char *path)
{
  return import_with(survey_of(path, NULL), NULL, NULL);
}

const char *
refusal_of(const char *path, const char *crs)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlSurvey) survey = sl_survey_read(path, crs, NULL, &error);
  g_autoptr(SlImportChoices) choices = survey ? sl_import_choices_new(survey) : NULL;
  g_autoptr(SlImport) import = survey ? sl_import_new(survey, choices, NULL, NULL, &error) : NULL;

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
