#include "fuzz/targets.h"

#include "document/clipping.h"
#include "document/format.h"
#include "draw/scene.h"
#include "exchange/import/import.h"
#include "exchange/survey/dxf.h"
#include "exchange/survey/geojson.h"
#include "exchange/survey/xml.h"
#include "model/number.h"
#include "risk/result.h"

static void
check_result(const SlResult *result, SlNetwork *network)
{
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    g_assert_true(isfinite(criterion->value) || criterion->verdict == SL_INCOMPLETE ||
                  (isnan(criterion->value) && criterion->verdict == SL_NOT_APPLICABLE));
    if (i < 3)
      sl_breakdown_free(sl_result_explain(result, criterion, SL_DETAIL_WORKING, NULL));
  }
  for (guint i = 0; i < result->findings->len; i++) {
    g_autofree char *text =
        sl_finding_sentence(&g_array_index(result->findings, SlFinding, i), network, SL_PLAIN);
    g_assert_true(g_utf8_validate(text, -1, NULL));
  }
}

static void
carry_through(const SlProject *project)
{
  g_autoptr(GBytes) saved = sl_project_serialize(project);
  g_autoptr(GError) error = NULL;
  g_autoptr(SlProject) again = sl_project_parse(saved, "saved", NULL, &error);

  g_assert_no_error(error);
  g_assert_true(sl_record_equal(&project->record, &again->record));
  for (guint i = 0; i < project->alternatives->len; i++) {
    g_autoptr(SlAssessment) assessment = sl_assess(project->alternatives->pdata[i], SL_ALL_METHODS);
    g_autoptr(SlScene) screen = sl_scene_new(assessment->network),
                       paper = sl_scene_new_wrapped(assessment->network, 900);

    g_assert_true(isfinite(screen->width + screen->height + paper->width + paper->height));
    for (SlMethodId id = 0; id < SL_N_METHODS; id++)
      check_result(assessment->results[id], assessment->network);
  }
}

static gboolean
check_outcome(gboolean is_accepted, const GError *error)
{
  g_assert_true(is_accepted == !error);
  g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
  return is_accepted;
}

static SlProject *
stormy_project(void)
{
  static const char text[] = "{\"strikeline\": 1, \"region\": {\"thunderstorm_days\": 50}, "
                             "\"alternatives\": [{\"nodes\": [{\"id\": \"n1\"}]}]}";
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

  return sl_project_parse(bytes, "base", NULL, NULL);
}

/* As an entry or the clipboard gives it. */
static char *
as_text(GBytes *input)
{
  return g_bytes_get_size(input)
             ? g_utf8_make_valid(g_bytes_get_data(input, NULL), (gssize)g_bytes_get_size(input))
             : g_strdup("");
}

static gboolean
run_project(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(SlProject) project = sl_project_parse(input, "input", warnings, &error);

  if (project)
    carry_through(project);
  return check_outcome(project != NULL, error);
}

static gboolean
run_table(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlSurvey) survey = sl_survey_parse(input, "input", NULL, &error);
  g_autoptr(SlImportChoices) choices = survey ? sl_import_choices_new(survey) : NULL;

  if (choices)
    choices->thunderstorm_days = 50;

  g_autoptr(SlImport) import = survey ? sl_import_new(survey, choices, NULL, NULL, &error) : NULL;
  if (import)
    carry_through(import->project);
  return check_outcome(import != NULL, error);
}

/* These stop short of GDAL, which has fuzzers of its own. */
static gboolean
run_xml(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) gpx = sl_xml_prepare(input, SL_FILE_GPX, "input", NULL).text;
  const SlXml kml = sl_xml_prepare(input, SL_FILE_KML, "input", &error);
  g_autoptr(GBytes) text = kml.text;

  return check_outcome(text != NULL, error) && gpx;
}

/* It refuses nothing, so a file counts as good if it needs no mending and is on WGS 84. */
static gboolean
run_geojson(GBytes *input)
{
  g_autofree char *words = as_text(input);
  g_autoptr(GBytes) text = g_bytes_new(words, strlen(words));
  const SlGeojson geojson = sl_geojson_prepare(text);
  g_autoptr(GBytes) right = geojson.text;
  g_autofree char *crs = geojson.other_crs;

  g_assert_cmpuint(g_bytes_get_size(right), >=, g_bytes_get_size(text));
  g_assert_true(!crs || g_utf8_validate(crs, -1, NULL));
  return !crs && g_bytes_equal(right, text);
}

static gboolean
run_drawing(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlSurvey) survey = sl_survey_new("input");

  survey->is_local = TRUE;
  const gboolean is_sound = sl_dxf_check(survey, input, "local", &error);
  return check_outcome(is_sound, error);
}

static gboolean
run_number(GBytes *input)
{
  g_autofree char *text = as_text(input);
  g_autoptr(GError) error = NULL;
  double readings[2], again[2];

  const gboolean is_read = sl_number_parse(text, "m", readings, &error);

  if (!check_outcome(is_read, error))
    return FALSE;
  g_assert_true(isfinite(readings[0]));
  g_assert_true(sl_number_parse(sl_number_exact(readings[0]).text, "m", again, NULL) ||
                again[0] == readings[0] || again[1] == readings[0]);
  g_assert_true(g_utf8_validate(sl_number_result(readings[0]).text, -1, NULL));
  g_assert_true(g_utf8_validate(sl_number_amount(readings[0]).text, -1, NULL));

  g_autofree char *table =
      g_strdup_printf("length_m,installation\n%s,aerial\n", sl_number_exact(readings[0]).text);
  g_autoptr(GBytes) bytes = g_bytes_new_static(table, strlen(table));
  run_table(bytes);
  return TRUE;
}

static gboolean
run_clipboard(GBytes *input)
{
  g_autofree char *text = as_text(input);
  g_autoptr(SlDocument) document = sl_document_new(stormy_project());
  const SlAlternative *alternative = sl_document_project(document)->alternatives->pdata[0];
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) added = sl_clipping_paste(
      document, alternative, strlen(text) % 2 ? alternative->nodes->pdata[0] : NULL, text, &error);

  carry_through(sl_document_project(document));
  return check_outcome(added != NULL, error);
}

const FuzzTarget fuzz_targets[] = {
    {"project", run_project},    {"table", run_table},     {"xml", run_xml},
    {"geojson", run_geojson},    {"drawing", run_drawing}, {"number", run_number},
    {"clipboard", run_clipboard}};
