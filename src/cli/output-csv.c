/* One table for all files: a row for each criterion and, when explaining, each contribution. */
#include "cli/output.h"
#include "model/describe.h"
#include "model/number.h"
#include "risk/summary.h"

/* An apostrophe keeps a spreadsheet from running a name as a formula. */
static void
append_text(GString *out, const char *text)
{
  g_autoptr(GString) cell = g_string_new(text);
  const char first = cell->str[strspn(cell->str, " ")];

  if (first && strchr("=+-@\t\r\n", first))
    g_string_prepend_c(cell, '\'');
  if (strpbrk(cell->str, "\",;\t\r\n")) {
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(out, "\"%s\",", cell->str);
  } else {
    g_string_append_printf(out, "%s,", cell->str);
  }
}

static void
append_number(GString *out, double number)
{
  const SlNumberText text = isnan(number) ? (SlNumberText){""} : sl_number_exact(number);
  g_string_append_printf(out, "%s,", text.text);
}

static void
append_row(GString *out, const SlOutput *output, const SlResult *result,
           const SlCriterion *criterion, const SlContribution *part)
{
  g_autofree char *alternative =
      sl_describe_name(NULL, &sl_network_alternative(result->network)->record);
  const double value = criterion ? criterion->value : NAN;

  append_text(out, output->file);
  append_text(out, alternative);
  append_text(out, result->method->key);
  append_text(out, criterion ? criterion->type->id : NULL);
  append_text(out, criterion && criterion->subject ? criterion->subject->id : NULL);
  append_number(out, part ? part->value : value);
  append_number(out, criterion && !part ? criterion->limit : NAN);
  append_text(out, part ? NULL : sl_verdict_name(criterion ? criterion->verdict : result->verdict));
  append_text(out, part ? sl_record_id(sl_element_of(part->record)) : NULL);
  append_text(out, part ? part->component->id : NULL);
  out->str[out->len - 1] = '\n';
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
    for (SlMethodId id = 0; id < SL_N_METHODS; id++)
      if (assessment->results[id])
        append_result(out, output, assessment->results[id]);
  }
}
