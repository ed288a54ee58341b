/* One table for all files: a row for each criterion and, when explaining, each contribution; or a
 * row for each line. */
#include "cli/output.h"
#include "document/csv-writer.h"
#include "model/describe.h"
#include "model/names.h"
#include "risk/summary.h"

static void
append_row(GString *out, const SlOutput *output, const SlResult *result,
           const SlCriterion *criterion, const SlContribution *part)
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
  sl_csv_end_row(out);
}

static void
append_result(GString *out, const SlOutput *output, const SlResult *result)
{
  if (result->criteria->len == 0)
    append_row(out, output, result, NULL, NULL);
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    g_autoptr(SlBreakdown) breakdown =
        output->explains ? sl_result_explain(result, criterion, SL_DETAIL_CONTRIBUTIONS, NULL)
                         : NULL;

    append_row(out, output, result, criterion, NULL);
    for (guint j = 0; breakdown && j < breakdown->contributions->len; j++)
      append_row(out, output, result, criterion,
                 &g_array_index(breakdown->contributions, SlContribution, j));
  }
}

void
sl_output_csv(GString *out, const SlOutput *output)
{
  if (output->is_first)
    g_string_append(
        out, "file,alternative,method,criterion,subject,value,limit,verdict,element,component\n");
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if (assessment->results[id])
        append_result(out, output, assessment->results[id]);
  }
}

static void
append_line(GString *out, const SlOutput *output, SlNetwork *network, const SlLineVerdict *own)
{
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
  sl_csv_end_row(out);
}

void
sl_output_csv_of_lines(GString *out, const SlOutput *output)
{
  if (output->is_first)
    g_string_append(out,
                    "file,alternative,line,first_section,sections,length_m,users,verdict,method,"
                    "criterion,subject,value,limit,value_for_100_km,worst_off,worst_off_value\n");
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    g_autoptr(GArray) ranked = sl_assessment_rank_lines(assessment);

    for (guint j = 0; j < ranked->len; j++)
      append_line(out, output, assessment->network, &g_array_index(ranked, SlLineVerdict, j));
  }
}
