#include "risk/result.h"

#include "risk/audit.h"
#include "risk/by-line.h"
#include "risk/worst-case.h"

static SlRun
start_run(SlNetwork *network, const SlAssessment *assessment)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  return (SlRun){sl_project_of(&alternative->record), alternative, network, assessment};
}

/* Puts the gravest first, and moves the conditions to their own list. */
static void
sort_findings(SlResult *result)
{
  g_autoptr(GArray) all = g_steal_pointer(&result->findings);

  result->findings = g_array_sized_new(FALSE, FALSE, sizeof(SlFinding), all->len);
  result->conditions = g_array_new(FALSE, FALSE, sizeof(SlFinding));
  for (SlSeverity severity = 0; severity <= SL_SEVERITY_CONDITION; severity++) {
    GArray *list = severity == SL_SEVERITY_CONDITION ? result->conditions : result->findings;
    for (guint i = 0; i < all->len; i++)
      if (g_array_index(all, SlFinding, i).type->severity == severity)
        g_array_append_vals(list, &g_array_index(all, SlFinding, i), 1);
  }
}

static GArray *
run_method(const SlMethod *method, SlAssessment *assessment, gboolean wants_findings,
           double *section_risks)
{
  SlResult *result = g_new(SlResult, 1);
  g_autoptr(GArray) merged = g_array_new(FALSE, FALSE, sizeof(SlFinding));
  g_autoptr(GHashTable) at_junctions = sl_finding_set_new();
  SlRun run = start_run(assessment->network, assessment);

  *result = (SlResult){method, assessment->network, assessment,
                       .findings = g_array_new(FALSE, FALSE, sizeof(SlFinding))};
  assessment->results[sl_method_id(method)] = result;
  run.result = result;
  run.section_risks = section_risks;
  run.criteria = g_array_new(FALSE, FALSE, sizeof(SlCriterion));
  if (wants_findings) {
    run.merged = merged;
    run.at_junctions = at_junctions;
    run.audit = sl_audit_new(run.project, sl_method_id(method));
  }
  method->assess(&run);
  g_clear_pointer(&run.audit, sl_audit_free);
  g_array_append_vals(result->findings, merged->data, merged->len);
  sort_findings(result);
  return run.criteria;
}

void
sl_run_methods(SlAssessment *assessment, SlMethodSet methods, gboolean wants_findings,
               double *const *section_risks, GArray *found[SL_MAX_METHODS])
{
  const SlMethodSet first = methods & sl_methods_assessing_surges();
  const SlMethodSet turns[] = {first, methods & ~first};

  for (gsize turn = 0; turn < G_N_ELEMENTS(turns); turn++)
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if (turns[turn] & 1U << id)
        found[id] = run_method(sl_method(id), assessment, wants_findings,
                               section_risks ? section_risks[id] : NULL);
}

SlAssessment *
sl_assess_partly(const SlAlternative *alternative, SlMethodSet methods, SlAssessFlags flags)
{
  SlAssessment *assessment = g_new(SlAssessment, 1);
  GArray *found[SL_MAX_METHODS] = {0};

  *assessment = (SlAssessment){sl_network_new(alternative), .methods = methods};
  sl_run_methods(assessment, methods, (flags & SL_ASSESS_FINDINGS) != 0, NULL, found);
  if (flags & SL_ASSESS_WORST_CASE) {
    assessment->guesses = sl_guesses_find(assessment->network, methods);

    g_autoptr(SlWorstCase) worst_case =
        sl_worst_case_new(assessment->network, methods, assessment->guesses);
    sl_worst_case_judge(worst_case, assessment->guesses->open, found, TRUE);
  }
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    SlResult *result = assessment->results[id];
    if (!result)
      continue;
    sl_result_sort_criteria(result, found[id]);
    result->verdict = sl_criteria_verdict(sl_result_of_line(result, NULL));
    assessment->verdict = MAX(assessment->verdict, result->verdict);
    g_array_unref(found[id]);
  }
  return assessment;
}

SlAssessment *
sl_assess(const SlAlternative *alternative, SlMethodSet methods)
{
  return sl_assess_partly(alternative, methods, SL_ASSESS_FINDINGS | SL_ASSESS_WORST_CASE);
}

static void
free_findings(GArray *findings)
{
  for (guint i = 0; i < findings->len; i++)
    g_clear_pointer(&g_array_index(findings, SlFinding, i).merged, g_ptr_array_unref);
  g_array_unref(findings);
}

void
sl_result_free(SlResult *result)
{
  g_clear_pointer(&result->criteria, g_array_unref);
  g_clear_pointer(&result->by_line, g_array_unref);
  g_free(result->line_firsts);
  g_free(result->surge_risks);
  g_free(result->most_earthing_ohm);
  free_findings(result->findings);
  free_findings(result->conditions);
  g_free(result);
}

void
sl_assessment_free(SlAssessment *assessment)
{
  if (!assessment)
    return;
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    g_clear_pointer(&assessment->results[id], sl_result_free);
  g_clear_pointer(&assessment->guesses, sl_guesses_free);
  sl_network_free(assessment->network);
  g_free(assessment);
}

const SlResult *
sl_assessment_surges(const SlAssessment *assessment)
{
  for (SlMethodId id = 0; assessment && id < sl_count_methods(); id++)
    if (sl_method(id)->explain_surges && assessment->results[id])
      return assessment->results[id];
  return NULL;
}

static void
clear_table(SlTable *table)
{
  g_array_unref(table->rows);
}

SlBreakdown *
sl_result_explain(const SlResult *result, const SlCriterion *criterion, SlDetail detail,
                  const SlRecord *focus)
{
  SlBreakdown *breakdown = g_new0(SlBreakdown, 1);
  SlRun run = start_run(result->network, result->assessment);

  breakdown->criterion = *criterion;
  breakdown->contributions = g_array_new(FALSE, FALSE, sizeof(SlContribution));
  breakdown->areas = g_array_new(FALSE, FALSE, sizeof(SlArea));
  breakdown->points = g_array_new(FALSE, FALSE, sizeof(SlPathPoint));
  if (detail & SL_DETAIL_TABLES) {
    breakdown->tables = g_array_new(FALSE, FALSE, sizeof(SlTable));
    g_array_set_clear_func(breakdown->tables, (GDestroyNotify)clear_table);
  }
  if (detail & SL_DETAIL_WORKING)
    breakdown->working = sl_working_new(focus);
  run.breakdown = breakdown;
  if (!criterion->is_worst_case_only)
    result->method->explain(&run, criterion);
  return breakdown;
}

SlBreakdown *
sl_method_terms(const SlMethod *method, const SlCriterionType *type, SlNetwork *network)
{
  return sl_result_explain(&(SlResult){method, network}, &(SlCriterion){type},
                           SL_DETAIL_CONTRIBUTIONS, NULL);
}

void
sl_breakdown_free(SlBreakdown *breakdown)
{
  if (!breakdown)
    return;
  g_array_unref(breakdown->contributions);
  g_array_unref(breakdown->areas);
  g_array_unref(breakdown->points);
  g_clear_pointer(&breakdown->tables, g_array_unref);
  g_clear_pointer(&breakdown->working, sl_working_free);
  g_free(breakdown);
}

GPtrArray *
sl_result_spd_marks(const SlResult *result)
{
  GPtrArray *nodes = g_ptr_array_new();
  SlRun run = start_run(result->network, result->assessment);

  if (result->method->mark && result->verdict == SL_EXCEEDED)
    result->method->mark(&run, nodes);
  return nodes;
}

/* A screening value may be over its limit and yet tolerable, because the full analysis is. It then
 * says nothing of how near the line is to failing, and ranks below other kinds of value. */
static double
nearness_to_failing(const SlCriterion *criterion, const SlCriterion *other)
{
  const double ratio = criterion->value / criterion->limit;

  if (criterion->is_undecided && other->is_undecided)
    return criterion->worst_case / criterion->limit;
  if (isnan(criterion->limit))
    return criterion->value;
  return criterion->verdict == SL_TOLERABLE && ratio > 1 + 1e-9 && criterion->type != other->type
             ? 0
             : ratio;
}

gboolean
sl_criterion_is_worse(const SlCriterion *a, const SlCriterion *b)
{
  if (a->verdict != b->verdict)
    return a->verdict > b->verdict;

  /* A missing input comes before a question, and that before a criterion with nothing to show. */
  if (a->is_undecided != b->is_undecided)
    return b->is_undecided;
  if (a->is_worst_case_only != b->is_worst_case_only)
    return b->is_worst_case_only;

  const double x = nearness_to_failing(a, b), y = nearness_to_failing(b, a);
  if (x > y || x < y)
    return x > y;
  if (a->damages_a_year > b->damages_a_year || a->damages_a_year < b->damages_a_year)
    return a->type == b->type && a->damages_a_year > b->damages_a_year;
  return a->subject && b->subject && sl_id_compare(a->subject->id, b->subject->id) < 0;
}

const SlCriterion *
sl_result_worst(const SlResult *result, const SlCriterionType *type)
{
  return sl_criteria_worst(sl_result_of_line(result, NULL), type);
}

const SlCriterion *
sl_assessment_worst(const SlAssessment *assessment, const SlResult **result)
{
  const SlCriterion *worst = NULL;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlCriterion *own =
        assessment->results[id] ? sl_result_worst(assessment->results[id], NULL) : NULL;
    if (!own || (worst && !sl_criterion_is_worse(own, worst)))
      continue;
    worst = own;
    if (result)
      *result = assessment->results[id];
  }
  return worst;
}

const SlCriterion *
sl_result_find(const SlResult *result, const SlCriterionType *type, const SlNode *subject)
{
  return sl_criteria_find(sl_result_of_line(result, NULL), type, subject);
}

guint
sl_table_count_columns(const SlTableType *type)
{
  guint n = 0;
  while (type->columns[n].symbol)
    n++;
  return n;
}
