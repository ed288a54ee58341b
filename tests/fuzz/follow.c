#include "fuzz/follow.h"

#include "draw/scene.h"
#include "formats/export/export.h"
#include "import/import.h"
#include "model/path.h"
#include "report/report.h"
#include "risk/review.h"
#include "study/comparison.h"
#include "study/plan/planner.h"
#include "support/support.h"

#include <glib/gstdio.h>

typedef enum { PLAN, REPORT, EXPORT, FORMAT, OTHER_ANSWER, DECISION, ANSWER } Step;

static guint input_hash;
static gboolean makes_every_step;
static char *passing_folder;

void
follow_begin(GBytes *input)
{
  input_hash = g_bytes_hash(input);
}

void
follow_every_step(void)
{
  makes_every_step = TRUE;
}

static guint
pick(Step step, guint n)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(input_hash + 7919 * step);
  return (guint)g_rand_int_range(random, 0, (int)n);
}

static gboolean
one_in(guint n, Step step)
{
  return makes_every_step || pick(step, n) == 0;
}

static void
remove_passing_folder(void)
{
  g_autoptr(GDir) files = g_dir_open(passing_folder, 0, NULL);

  for (const char *name = NULL; (name = g_dir_read_name(files));) {
    g_autofree char *path = passing_file(name);
    g_unlink(path);
  }
  g_rmdir(passing_folder);
}

char *
passing_file(const char *name)
{
  if (!passing_folder) {
    passing_folder = g_dir_make_tmp("strikeline-fuzz-XXXXXX", NULL);
    g_assert_nonnull(passing_folder);
    g_assert_cmpint(atexit(remove_passing_folder), ==, 0);
  }
  return g_build_filename(passing_folder, name, NULL);
}

gboolean
check_outcome(gboolean is_accepted, const GError *error)
{
  g_assert_true(is_accepted == !error);
  g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
  return is_accepted;
}

static void
check_result(const SlResult *result, SlNetwork *network)
{
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    g_assert_true(isfinite(criterion->value) || criterion->verdict == SL_INCOMPLETE ||
                  (isnan(criterion->value) && criterion->verdict == SL_NOT_APPLICABLE));
    g_assert_false(criterion->value < 0);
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
assess(const SlAlternative *alternative)
{
  g_autoptr(SlAssessment) assessment = sl_assess_and_review(alternative, SL_ALL_METHODS);

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    check_result(assessment->results[id], assessment->network);

  g_autoptr(SlScene) screen = sl_scene_new(assessment->network),
                     paper = sl_scene_new_wrapped(assessment->network, 900);
  g_assert_true(isfinite(screen->width + screen->height + paper->width + paper->height));
}

/* A plan that is called enough is so when it is carried out and assessed afresh. */
static void
plan(const SlProject *project)
{
  const SlAlternative *base = first_of(project);
  g_autoptr(SlProposal) proposal = sl_find_protection(base, project->methods, FALSE, NULL, NULL);
  if (!proposal)
    return;

  g_autoptr(SlPlanned) planned = sl_planned_new(base, proposal->plan.changes, project->methods);
  g_autofree char *words = sl_proposal_words(proposal, project);
  g_assert_true(!proposal->plan.score.is_tolerable || planned->assessment->verdict != SL_EXCEEDED);
  g_assert_true(g_utf8_validate(words, -1, NULL));
}

/* Only a logo that is not there, or the name of no line, may fail a report. */
static void
report(SlProject *project)
{
  g_autofree char *path = passing_file("report.pdf");
  g_autoptr(GError) error = NULL;

  SL_SET(project->report, logo, SL_VALUE_UNSET);

  g_autoptr(SlReport) pages = sl_report_new(project, &(SlReportScope){NULL}, NULL, &error);
  if (!check_outcome(pages != NULL, error) && project->report->lines)
    return;
  g_assert_no_error(error);
  sl_report_write(pages, path, NULL, NULL, &error);
  g_assert_no_error(error);
}

static SlImport *
import_of_file(const char *path, GError **error)
{
  g_autoptr(SlFeatureSet) set = sl_feature_set_read(path, NULL, NULL, error);
  g_autoptr(SlImportChoices) choices = set ? sl_import_choices_new(set) : NULL;
  g_autoptr(GArray) decisions = sl_decisions_new();

  return set ? sl_import_new(set, choices, NULL, decisions, NULL, error) : NULL;
}

/* What is exported comes back with the same sections and the same risk. */
static void
check_exported(const SlAlternative *original, const char *path)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlImport) import = import_of_file(path, &error);

  g_assert_no_error(error);
  g_assert_cmpuint(first_of(import->project)->sections->len, ==, original->sections->len);

  g_autoptr(SlAssessment) before = sl_assess(original, SL_ALL_METHODS),
                          after = sl_assess(first_of(import->project), SL_ALL_METHODS);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlCriterion *was = sl_result_worst(before->results[id], NULL),
                      *is = sl_result_worst(after->results[id], NULL);
    g_assert_true(!was == !is);
    g_assert_true(!was || was->verdict == is->verdict);
    if (was && isfinite(was->value))
      assert_close(is->value / is->limit, was->value / was->limit);
  }
}

static void
export_as(const SlProject *project, guint format)
{
  static const struct {
    const char *name;
    gboolean is_map, comes_back;
  } formats[] = {{"route.kml", TRUE, TRUE},   {"route.geojson", TRUE, TRUE},
                 {"route.gpkg", TRUE, TRUE},  {"route.xlsx", FALSE, TRUE},
                 {"route.csv", FALSE, FALSE}, {"route.svg", FALSE, FALSE}};
  const SlAlternative *alternative = first_of(project);
  g_autofree char *path = passing_file(formats[format].name);
  g_autoptr(GError) error = NULL;

  if (alternative->sections->len == 0 ||
      (formats[format].is_map && !sl_alternative_has_coordinates(alternative)))
    return;
  g_unlink(path);
  sl_export(alternative, project->methods, path, NULL, &error);
  g_assert_no_error(error);
  if (formats[format].comes_back)
    check_exported(alternative, path);
}

void
follow_project(const SlProject *project)
{
  enum { N_FORMATS = 6 };
  g_autoptr(SlProject) copy = sl_project_copy(project);

  assert_opens(project);
  for (guint i = 0; i < project->alternatives->len; i++)
    assess(project->alternatives->pdata[i]);
  sl_comparison_free(sl_comparison_new(project->alternatives, project->methods, NULL));
  SL_SET(copy->study, time_limit_s, SL_VALUE_NUMBER(0.05));
  if (one_in(4, PLAN))
    plan(copy);
  if (one_in(50, REPORT))
    report(copy);
  for (guint i = 0; i < N_FORMATS && one_in(20, EXPORT); i++)
    if (makes_every_step || i == pick(FORMAT, N_FORMATS))
      export_as(project, i);
}

static gboolean
import_and_follow(const SlFeatureSet *set, const SlImportChoices *choices, GArray *decisions,
                  GError **error)
{
  g_autoptr(SlImport) import = sl_import_new(set, choices, NULL, decisions, NULL, error);

  for (guint i = 0; import && i < import->notes->len; i++)
    g_assert_true(g_utf8_validate(import->notes->pdata[i], -1, NULL));
  if (import)
    follow_project(import->project);
  return import != NULL;
}

/* As a user would in the dialog: the question that is open, or else any. */
static gboolean
answer_otherwise(SlImportChoices *choices, const GArray *decisions)
{
  const SlDecision *decision = sl_decisions_find_open(decisions);

  if (!decision && decisions->len > 0)
    decision = &g_array_index(decisions, SlDecision, pick(DECISION, decisions->len));
  if (!decision)
    return FALSE;

  const SlField *field = &sl_topic(decision->topic)->field;
  const char *answer = field->choices
                           ? field->choices[pick(ANSWER, sl_field_count_choices(field))].name
                           : decision->proposal;
  if (answer)
    sl_choices_answer(choices, decision->topic, decision->subject, answer);
  return answer != NULL;
}

gboolean
follow_features(const SlFeatureSet *set, GError **error)
{
  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);
  g_autoptr(GArray) decisions = sl_decisions_new(), later = sl_decisions_new();
  g_autoptr(GError) later_error = NULL;

  choices->thunderstorm_days = 50;

  const gboolean is_imported = import_and_follow(set, choices, decisions, error);
  if (one_in(4, OTHER_ANSWER) && answer_otherwise(choices, decisions)) {
    const gboolean is_imported_later = import_and_follow(set, choices, later, &later_error);
    check_outcome(is_imported_later, later_error);
  }
  return is_imported;
}
