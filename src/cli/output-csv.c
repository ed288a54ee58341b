/* One table for all files: a row for each criterion and, when explaining, each contribution; or a
 * row for each line. */
#include "cli/output.h"
#include "document/csv-writer.h"
#include "model/describe.h"
#include "model/names.h"
#include "risk/scope.h"
#include "risk/summary.h"

/* The columns with which both tables end. */
#define LAST_COLUMNS "worst_case,depends_on,mean,left_out,scope\n"

/* What a verdict leaves out, as two cells. */
typedef struct {
  char *left_out, *sentences;
} Scope;

static Scope
scope_of(const SlAssessment *assessment, const SlLine *line)
{
  g_auto(GStrv) keys = sl_output_left_out_keys(assessment, line);
  return (Scope){g_strjoinv(" ", keys), sl_assessment_scope(assessment, line)};
}

static void
scope_clear(Scope *scope)
{
  g_free(scope->left_out);
  g_free(scope->sentences);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scope, scope_clear)

/* @criterion may be NULL. */
static void
end_row(GString *out, const SlAssessment *assessment, const SlCriterion *criterion,
        const Scope *scope)
{
  g_auto(GStrv) codes = criterion ? sl_output_question_codes(assessment, criterion) : NULL;
  g_autofree char *depends_on = codes ? g_strjoinv(" ", codes) : NULL;

  sl_csv_number(out, criterion ? criterion->worst_case : NAN);
  sl_csv_text(out, depends_on);
  sl_csv_number(out, criterion && criterion->worst_off ? criterion->mean : NAN);
  sl_csv_text(out, scope->left_out);
  sl_csv_text(out, scope->sentences);
  sl_csv_end_row(out);
}

static void
append_row(GString *out, const SlOutput *output, const SlResult *result,
           const SlCriterion *criterion, const SlContribution *part, const Scope *scope)
{
  g_autofree char *alternative =
      sl_describe_name(NULL, &sl_network_alternative(result->network)->record);
  const double value = criterion ? criterion->value : NAN;

  sl_csv_text(out, output->file);
  sl_csv_text(out, alternative);
  sl_csv_text(out, result->method->key);
  sl_csv_text(out, criterion ? criterion->type->id : NULL);
  sl_csv_text(out, criterion && criterion->subject ? criterion->subject->id : NULL);
  sl_csv_number(out, part ? part->value : value);
  sl_csv_number(out, criterion && !part ? criterion->limit : NAN);
  sl_csv_text(out, part ? NULL : sl_verdict_name(criterion ? criterion->verdict : result->verdict));
  sl_csv_text(out, part ? sl_record_id(sl_element_of(part->record)) : NULL);
  sl_csv_text(out, part ? part->component->id : NULL);
  end_row(out, result->assessment, part ? NULL : criterion, scope);
}

static void
append_result(GString *out, const SlOutput *output, const SlResult *result, const Scope *scope)
{
  if (result->criteria->len == 0)
    append_row(out, output, result, NULL, NULL, scope);
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    g_autoptr(SlBreakdown) breakdown =
        output->explains ? sl_result_explain(result, criterion, SL_DETAIL_CONTRIBUTIONS, NULL)
                         : NULL;

    append_row(out, output, result, criterion, NULL, scope);
    for (guint j = 0; breakdown && j < breakdown->contributions->len; j++)
      append_row(out, output, result, criterion,
                 &g_array_index(breakdown->contributions, SlContribution, j), &(Scope){0});
  }
}

void
sl_output_csv(GString *out, const SlOutput *output)
{
  if (output->is_first)
    g_string_append(out, "file,alternative,method,criterion,subject,value,limit,verdict,element,"
                         "component," LAST_COLUMNS);
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    g_auto(Scope) scope = scope_of(assessment, NULL);

    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if (assessment->results[id])
        append_result(out, output, assessment->results[id], &scope);
  }
}

static void
append_line(GString *out, const SlOutput *output, const SlAssessment *assessment,
            const SlLineVerdict *own)
{
  SlNetwork *network = assessment->network;
  g_auto(Scope) scope = scope_of(assessment, own->line);
  const SlCriterion *worst = own->worst;
  g_autofree char *alternative = sl_describe_name(NULL, &sl_network_alternative(network)->record);
  g_autofree char *name = sl_describe_line(network, own->line);

  sl_csv_text(out, output->file);
  sl_csv_text(out, alternative);
  sl_csv_text(out, name);
  sl_csv_text(out, own->line->sections[0]->id);
  sl_csv_number(out, own->line->n_sections);
  sl_csv_number(out, own->line->length_m);
  sl_csv_number(out, own->line->users);
  sl_csv_text(out, sl_verdict_name(own->verdict));
  sl_csv_text(out, worst ? own->result->method->key : NULL);
  sl_csv_text(out, worst ? worst->type->id : NULL);
  sl_csv_text(out, worst && worst->subject ? worst->subject->id : NULL);
  sl_csv_number(out, worst ? worst->value : NAN);
  sl_csv_number(out, worst ? worst->limit : NAN);
  sl_csv_number(out, worst ? sl_criterion_for_100_km(worst, network) : NAN);
  sl_csv_text(out, worst && worst->worst_off ? worst->worst_off->id : NULL);
  sl_csv_number(out, worst && worst->worst_off ? worst->value : NAN);
  end_row(out, assessment, worst, &scope);
}

void
sl_output_csv_of_lines(GString *out, const SlOutput *output)
{
  if (output->is_first)
    g_string_append(
        out,
        "file,alternative,line,first_section,sections,length_m,users,verdict,method,"
        "criterion,subject,value,limit,value_for_100_km,worst_off,worst_off_value," LAST_COLUMNS);
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    g_autoptr(GArray) ranked = sl_assessment_rank_lines(assessment);

    for (guint j = 0; j < ranked->len; j++)
      append_line(out, output, assessment, &g_array_index(ranked, SlLineVerdict, j));
  }
}
