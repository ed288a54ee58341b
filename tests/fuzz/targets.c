#include "fuzz/targets.h"

#include "document/clipping.h"
#include "document/format.h"
#include "draw/scene.h"
#include "formats/price-list.h"
#include "formats/read/dxf.h"
#include "formats/read/formats.h"
#include "formats/read/geojson.h"
#include "formats/read/table.h"
#include "formats/read/workbook.h"
#include "import/import.h"
#include "map/ascii-grid.h"
#include "model/coordinates.h"
#include "model/number.h"
#include "risk/result.h"
#include "study/plan/planner.h"
#include "support/support.h"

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

/* A plan that is called enough is so when it is carried out and assessed afresh. */
static void
plan(SlProject *project)
{
  const SlAlternative *base = project->alternatives->pdata[0];

  project->study->time_limit_s = 0.05;

  g_autoptr(SlProposal) proposal = sl_find_protection(base, project->methods, FALSE, NULL, NULL);
  if (!proposal)
    return;

  g_autoptr(SlPlanned) planned = sl_planned_new(base, proposal->plan.changes, project->methods);
  g_autofree char *words = sl_proposal_words(proposal, project);
  g_assert_true(!proposal->plan.score.is_tolerable || planned->assessment->verdict <= SL_TOLERABLE);
  g_assert_true(g_utf8_validate(words, -1, NULL));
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
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      check_result(assessment->results[id], assessment->network);
  }
  plan(again);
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
import_set(const SlFeatureSet *set, GError **error)
{
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);
  g_autoptr(GArray) decisions = sl_decisions_new();

  choices->thunderstorm_days = 50;

  g_autoptr(SlImport) import = sl_import_new(set, choices, NULL, decisions, NULL, error);
  for (guint i = 0; import && i < import->notes->len; i++)
    g_assert_true(g_utf8_validate(import->notes->pdata[i], -1, NULL));
  if (import)
    carry_through(import->project);
  return import != NULL;
}

/* The readers stop short of GDAL, which has fuzzers of its own. */
static gboolean
read_and_import(gboolean (*read)(SlCollector *, GBytes *, GError **), GBytes *input)
{
  g_autoptr(SlFeatureSet) set = sl_feature_set_new("input", NULL);
  g_autoptr(GError) error = NULL;
  g_auto(SlCollector) collector;

  sl_collector_init(&collector, set, NULL);

  const gboolean is_imported = read(&collector, input, &error) && import_set(set, &error);
  return check_outcome(is_imported, error);
}

static gboolean
run_table(GBytes *input)
{
  return read_and_import(sl_table_parse, input);
}

static gboolean
read_kml(SlCollector *collector, GBytes *input, GError **error)
{
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(SlKmlLink));
  return sl_read_kml(collector, input, SL_NO_LAYER, links, error);
}

static gboolean
run_xml(GBytes *input)
{
  const gboolean is_gpx = read_and_import(sl_read_gpx, input);

  read_and_import(sl_check_gml, input);
  return read_and_import(read_kml, input) || is_gpx;
}

/* An archive of the input's parts, which have a form feed between each two. */
static const char *const xlsx_parts[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                         "xl/styles.xml", "xl/strings.xml", "xl/sheet.xml"};

static GBytes *
unzip_part(const char *path, const SlZipMember *member)
{
  g_auto(GStrv) parts = g_strsplit(path, "\f", G_N_ELEMENTS(xlsx_parts));
  return member->size < g_strv_length(parts)
             ? g_bytes_new(parts[member->size], strlen(parts[member->size]))
             : NULL;
}

static gboolean
read_xlsx(SlCollector *grid, GBytes *input, GError **error)
{
  g_autofree char *text = as_text(input);
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  SlZipMember members[G_N_ELEMENTS(xlsx_parts)];

  for (guint i = 0; i < G_N_ELEMENTS(members); i++) {
    members[i] = (SlZipMember){(char *)xlsx_parts[i], i};
    g_hash_table_insert(by_name, members[i].name, &members[i]);
  }
  return sl_read_xlsx(grid, &(SlArchive){grid, &(SlMaps){.unzip = unzip_part}, text, NULL, by_name},
                      error);
}

static gboolean
read_workbook(gboolean (*read)(SlCollector *, GBytes *, GError **), SlCollector *collector,
              GBytes *input, GError **error)
{
  g_autoptr(SlFeatureSet) cells = sl_feature_set_new("input", NULL);
  g_auto(SlCollector) grid;

  sl_collector_init(&grid, cells, NULL);
  collector->set->has_plain_numbers = TRUE;
  return read(&grid, input, error) && sl_table_read(collector, cells, error);
}

static gboolean
read_whole_xlsx(SlCollector *collector, GBytes *input, GError **error)
{
  return read_workbook(read_xlsx, collector, input, error);
}

static gboolean
read_whole_ods(SlCollector *collector, GBytes *input, GError **error)
{
  return read_workbook(sl_read_ods, collector, input, error);
}

static gboolean
run_xlsx(GBytes *input)
{
  return read_and_import(read_whole_xlsx, input);
}

static gboolean
run_ods(GBytes *input)
{
  return read_and_import(read_whole_ods, input);
}

/* A file counts as good if it needs no mending and is on WGS 84. */
static gboolean
run_geojson(GBytes *input)
{
  g_autofree char *words = as_text(input);
  g_autoptr(GBytes) text = g_bytes_new(words, strlen(words));
  g_autoptr(GError) error = NULL;
  const SlGeojson geojson = sl_geojson_prepare(text, &error);
  g_autoptr(GBytes) right = geojson.text;
  g_autofree char *crs = geojson.other_crs;

  g_assert_true(!crs || g_utf8_validate(crs, -1, NULL));
  return check_outcome(right != NULL, error) && !crs && g_bytes_equal(right, text);
}

static gboolean
run_open_fibre(GBytes *input)
{
  g_autofree char *words = as_text(input);
  g_autoptr(GBytes) text = g_bytes_new(words, strlen(words));

  return *words && read_and_import(sl_read_open_fibre, text);
}

static gboolean
run_drawing(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlFeatureSet) set = sl_feature_set_new("input", "local");
  g_auto(SlCollector) collector;

  sl_collector_init(&collector, set, NULL);

  const SlDrawing drawing = sl_dxf_prepare(&collector, input, &error);
  g_autoptr(GBytes) text = drawing.text;
  g_ptr_array_unref(drawing.hidden_layers);

  const gboolean is_sound = text && sl_check_mif(input, "input", &error);
  return check_outcome(is_sound, error);
}

static gboolean
run_position(GBytes *input)
{
  g_autofree char *text = as_text(input);
  g_autoptr(GError) error = NULL;
  SlPosition position, again;
  const gboolean is_read = sl_position_parse(text, &position, &error);

  if (!check_outcome(is_read, error))
    return FALSE;

  g_autofree char *written = sl_position_text(position);
  g_assert_true(sl_position_parse(written, &again, NULL));
  g_assert_cmpfloat_with_epsilon(again.latitude, position.latitude, 1e-5);
  g_assert_cmpfloat_with_epsilon(again.longitude, position.longitude, 1e-5);
  return TRUE;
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

static gboolean
run_prices(GBytes *input)
{
  g_autoptr(SlDocument) document = sl_document_new(stormy_project());
  g_autoptr(SlFeatureSet) table = sl_feature_set_new("input", NULL);
  g_autoptr(GError) error = NULL;
  g_auto(SlCollector) collector;
  guint n_taken = 0;

  sl_collector_init(&collector, table, NULL);

  const gboolean is_read = sl_table_parse(&collector, input, &error) &&
                           sl_edit_take_prices(document, table, &n_taken, &error);
  carry_through(sl_document_project(document));
  return check_outcome(is_read, error);
}

static gboolean
run_grid(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  FILE *file = fmemopen((void *)g_bytes_get_data(input, NULL), g_bytes_get_size(input), "r");
  const gboolean is_sound = sl_ascii_grid_check(file, "input", 4, &error);

  (void)fclose(file);
  return check_outcome(is_sound, error);
}

const FuzzTarget fuzz_targets[] = {{"project", run_project},
                                   {"table", run_table},
                                   {"xml", run_xml},
                                   {"geojson", run_geojson},
                                   {"drawing", run_drawing},
                                   {"number", run_number},
                                   {"clipboard", run_clipboard},
                                   {"xlsx", run_xlsx},
                                   {"ods", run_ods},
                                   {"open-fibre", run_open_fibre},
                                   {"position", run_position},
                                   {"prices", run_prices},
                                   {"grid", run_grid}};
