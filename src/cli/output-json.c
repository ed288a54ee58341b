/* One JSON document a line for each file. */
#include "cli/json.h"
#include "document/format.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/names.h"
#include "risk/question-words.h"
#include "risk/scope.h"
#include "risk/summary.h"

static void
write_element(SlJsonWriter *json, const char *key, const SlRecord *record)
{
  const SlRecord *element = sl_element_of(record);
  sl_json_string(sl_json_key(json, key), element ? sl_record_id(element) : NULL);
}

void
sl_json_taken(SlJsonWriter *json, const char *key, char *text)
{
  sl_json_string(sl_json_key(json, key), text);
  g_free(text);
}

static void
open_about(SlJsonWriter *json, const char *id_key, const SlCriterion *criterion)
{
  sl_json_open(json, '{');
  sl_json_string(sl_json_key(json, id_key), criterion->type->id);
  write_element(json, "subject", (const SlRecord *)criterion->subject);
}

void
sl_json_place(SlJsonWriter *json, const SlRecord *record)
{
  write_element(json, "element", record);
  if (record->kind == SL_KIND_SERVICE || record->kind == SL_KIND_ZONE)
    sl_json_taken(json, "part", sl_describe_name(NULL, record));
}

/* Frees @texts. */
static void
write_texts(SlJsonWriter *json, const char *key, GStrv texts)
{
  sl_json_open(sl_json_key(json, key), '[');
  for (guint i = 0; texts[i]; i++)
    sl_json_string(json, texts[i]);
  sl_json_close(json, ']');
  g_strfreev(texts);
}

static void
write_against_limit(SlJsonWriter *json, const SlCriterion *criterion,
                    const SlAssessment *assessment)
{
  const double for_100_km = sl_criterion_for_100_km(criterion, assessment->network);

  sl_json_number(sl_json_key(json, "value"), criterion->value);
  sl_json_number(sl_json_key(json, "limit"), criterion->limit);
  sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(criterion->verdict));
  if (criterion->is_undecided || !isnan(criterion->worst_case)) {
    sl_json_number(sl_json_key(json, "worst_case"), criterion->worst_case);
    write_texts(json, "depends_on", sl_output_question_codes(assessment, criterion));
  }
  if (!isnan(for_100_km))
    sl_json_number(sl_json_key(json, "value_for_100_km"), for_100_km);
  if (criterion->worst_off) {
    sl_json_number(sl_json_key(json, "mean"), criterion->mean);
    sl_json_open(sl_json_key(json, "worst_off"), '{');
    write_element(json, "node", &criterion->worst_off->record);
    sl_json_number(sl_json_key(json, "value"), criterion->value);
    sl_json_close(json, '}');
  }
}

static void
write_criteria(SlJsonWriter *json, const SlResult *result)
{
  sl_json_open(sl_json_key(json, "criteria"), '[');
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    open_about(json, "id", criterion);
    write_against_limit(json, criterion, result->assessment);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_contributions(SlJsonWriter *json, const SlBreakdown *breakdown)
{
  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlContribution *contribution =
        &g_array_index(breakdown->contributions, SlContribution, i);
    open_about(json, "criterion", &breakdown->criterion);
    sl_json_place(json, contribution->record);
    sl_json_string(sl_json_key(json, "component"), contribution->component->id);
    sl_json_number(sl_json_key(json, "value"), contribution->value);
    sl_json_close(json, '}');
  }
}

static void
write_working(SlJsonWriter *json, const SlBreakdown *breakdown)
{
  const GPtrArray *steps = sl_working_steps(breakdown->working);

  for (guint i = 0; i < steps->len; i++) {
    const SlStep *step = steps->pdata[i];
    open_about(json, "criterion", &breakdown->criterion);
    sl_json_place(json, step->record);
    sl_json_string(sl_json_key(json, "symbol"), step->formula->symbol);
    sl_json_number(sl_json_key(json, "value"), step->value);
    sl_json_string(sl_json_key(json, "unit"), step->formula->unit);
    sl_json_string(sl_json_key(json, "clause"), step->formula->clause);
    sl_json_string(sl_json_key(json, "label"), sl_step_label(step));
    sl_json_taken(json, "formula", sl_step_formula_text(step, SL_PLAIN));
    sl_json_taken(json, "numbers", sl_step_numbers_text(step, SL_PLAIN));
    sl_json_taken(json, "remark", sl_step_remark(step, SL_PLAIN));
    sl_json_close(json, '}');
  }
}

static void
write_findings(SlJsonWriter *json, const char *key, const GArray *findings, SlNetwork *network)
{
  sl_json_open(sl_json_key(json, key), '[');
  for (guint i = 0; i < findings->len; i++) {
    const SlFinding *finding = &g_array_index(findings, SlFinding, i);
    sl_json_open(json, '{');
    sl_json_string(sl_json_key(json, "severity"), sl_severity_name(finding->type->severity));
    write_element(json, "element", finding->record);
    sl_json_string(sl_json_key(json, "code"), finding->type->code);
    sl_json_taken(json, "message", sl_finding_sentence(finding, network, SL_PLAIN));
    sl_json_string(sl_json_key(json, "field"), finding->field ? finding->field->key : NULL);
    sl_json_number(sl_json_key(json, "count"), sl_finding_count(finding));
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

/* Breakdowns are made one at a time: all of a large tree's together would not fit in memory. */
static void
write_breakdowns(SlJsonWriter *json, const char *key, const SlOutput *output,
                 const SlResult *result, SlDetail detail)
{
  g_autoptr(GPtrArray) listed = sl_output_listed_criteria(output, result);

  sl_json_open(sl_json_key(json, key), '[');
  for (guint i = 0; i < listed->len; i++) {
    g_autoptr(SlBreakdown) breakdown = sl_result_explain(result, listed->pdata[i], detail, NULL);
    (detail == SL_DETAIL_WORKING ? write_working : write_contributions)(json, breakdown);
  }
  sl_json_close(json, ']');
}

static void
write_result(SlJsonWriter *json, const SlOutput *output, const SlResult *result)
{
  sl_json_open(sl_json_key(json, result->method->key), '{');
  sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(result->verdict));
  sl_json_string(sl_json_key(json, "edition"), result->method->edition);
  write_criteria(json, result);
  write_breakdowns(json, "contributions", output, result, SL_DETAIL_CONTRIBUTIONS);
  write_findings(json, "findings", result->findings, result->network);
  write_findings(json, "conditions", result->conditions, result->network);
  if (output->explains)
    write_breakdowns(json, "working", output, result, SL_DETAIL_WORKING);
  sl_json_close(json, '}');
}

static void
write_scope(SlJsonWriter *json, const SlAssessment *assessment, const SlLine *line)
{
  sl_json_taken(json, "scope", sl_assessment_scope(assessment, line));
  write_texts(json, "left_out", sl_output_left_out_keys(assessment, line));
}

static void
write_question(SlJsonWriter *json, const SlAssessment *assessment, const SlQuestion *question)
{
  const double break_even = sl_question_break_even(assessment, question);

  sl_json_open(json, '{');
  sl_json_string(sl_json_key(json, "code"), sl_guess_code(question->guess));
  sl_json_taken(json, "question", sl_question_text(question, assessment->network));
  sl_json_taken(json, "assumption", sl_question_assumption(question));
  sl_json_number(sl_json_key(json, "break_even"), break_even);
  sl_json_taken(json, "break_even_text", sl_question_break_even_text(question, break_even));
  sl_json_taken(json, "how_to_answer", sl_question_how_to_answer(question));
  sl_json_open(sl_json_key(json, "elements"), '[');
  for (guint i = 0; i < question->records->len; i++) {
    const SlRecord *element = sl_element_of(question->records->pdata[i]);
    if (element)
      sl_json_string(json, sl_record_id(element));
  }
  sl_json_close(json, ']');
  sl_json_close(json, '}');
}

void
sl_json_scope_and_questions(SlJsonWriter *json, const SlAssessment *assessment)
{
  g_autoptr(GArray) questions = sl_assessment_questions(assessment, NULL);

  write_scope(json, assessment, NULL);
  sl_json_open(sl_json_key(json, "questions"), '[');
  for (guint i = 0; i < questions->len; i++)
    write_question(json, assessment, &g_array_index(questions, SlQuestion, i));
  sl_json_close(json, ']');
  if (sl_assessment_lacks_storms(assessment, NULL))
    sl_json_number(sl_json_key(json, "tolerable_thunderstorm_days"),
                   sl_tolerable_storm_days(assessment, NULL));
}

/* A method lists the working of its worst line alone. */
static void
write_own_working(SlJsonWriter *json, const SlResult *result, const SlCriterion *criterion)
{
  g_autoptr(SlBreakdown) breakdown = sl_result_explain(result, criterion, SL_DETAIL_WORKING, NULL);

  sl_json_open(sl_json_key(json, "working"), '[');
  write_working(json, breakdown);
  sl_json_close(json, ']');
}

static void
write_line(SlJsonWriter *json, const SlOutput *output, const SlAssessment *assessment,
           const SlLineVerdict *own)
{
  sl_json_open(json, '{');
  sl_json_taken(json, "name", sl_describe_line(assessment->network, own->line));
  sl_json_open(sl_json_key(json, "sections"), '[');
  for (guint i = 0; i < own->line->n_sections; i++)
    sl_json_string(json, own->line->sections[i]->id);
  sl_json_close(json, ']');
  sl_json_number(sl_json_key(json, "length_m"), own->line->length_m);
  sl_json_number(sl_json_key(json, "users"), own->line->users);
  sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(own->verdict));
  write_scope(json, assessment, own->line);
  sl_json_open(sl_json_key(json, "criteria"), '[');
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    const SlCriteria criteria = result ? sl_result_of_line(result, own->line) : (SlCriteria){0};

    for (guint i = 0; i < criteria.n; i++) {
      open_about(json, "id", &criteria.all[i]);
      sl_json_string(sl_json_key(json, "method"), sl_method(id)->key);
      write_against_limit(json, &criteria.all[i], assessment);
      if (output->explains && !criteria.all[i].subject &&
          sl_network_lines(assessment->network)->n > 1)
        write_own_working(json, result, &criteria.all[i]);
      sl_json_close(json, '}');
    }
  }
  sl_json_close(json, ']');
  sl_json_close(json, '}');
}

static void
write_lines(SlJsonWriter *json, const SlOutput *output, const SlAssessment *assessment)
{
  g_autoptr(GArray) ranked = sl_assessment_rank_lines(assessment);

  sl_json_open(sl_json_key(json, "lines"), '[');
  for (guint i = 0; i < ranked->len; i++)
    write_line(json, output, assessment, &g_array_index(ranked, SlLineVerdict, i));
  sl_json_close(json, ']');
}

void
sl_json_verdicts(SlJsonWriter *json, const SlAssessment *assessment)
{
  sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(assessment->verdict));
  sl_json_scope_and_questions(json, assessment);
  sl_json_open(sl_json_key(json, "methods"), '{');
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;
    sl_json_open(sl_json_key(json, result->method->key), '{');
    sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(result->verdict));
    write_criteria(json, result);
    sl_json_close(json, '}');
  }
  sl_json_close(json, '}');
}

void
sl_json_begin(SlJsonWriter *json, const char *file)
{
  sl_json_open(json, '{');
  sl_json_number(sl_json_key(json, "strikeline"), SL_FORMAT_VERSION);
  sl_json_string(sl_json_key(json, "file"), file);
}

void
sl_json_end(SlJsonWriter *json)
{
  sl_json_close(json, '}');
  g_string_append_c(json->out, '\n');
}

void
sl_output_json(GString *out, const SlOutput *output)
{
  SlJsonWriter *json = &SL_JSON_WRITER(out, FALSE);

  sl_json_begin(json, output->file);
  sl_json_open(sl_json_key(json, "alternatives"), '[');
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    const SlAlternative *alternative = sl_network_alternative(assessment->network);

    sl_json_open(json, '{');
    sl_json_taken(json, "name",
                  alternative->name ? g_strdup(alternative->name)
                                    : sl_describe_name(NULL, &alternative->record));
    sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(assessment->verdict));
    sl_json_scope_and_questions(json, assessment);
    write_lines(json, output, assessment);
    sl_json_open(sl_json_key(json, "methods"), '{');
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if (assessment->results[id])
        write_result(json, output, assessment->results[id]);
    sl_json_close(json, '}');
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
  sl_json_taken(json, "sha256", sl_project_digest(output->project));
  sl_json_end(json);
}
