/* For people: the verdict first, then where the risk lies, then what was assumed. */
#include "cli/grid.h"
#include "cli/output.h"
#include "document/format.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/names.h"
#include "model/number.h"
#include "risk/line-summary.h"
#include "risk/question-words.h"
#include "risk/scope.h"

/* Without --explain, longer lists are cut to this many lines. */
#define MOST_LINES 12

static guint
lines_shown(const SlOutput *output, guint n)
{
  return output->explains || n <= MOST_LINES + 1 ? n : MOST_LINES;
}

/* "R_d = 7.93 × 10⁻⁴, at worst 1.46 × 10⁻³" */
static char *
value_and_worst_case(const SlCriterion *criterion)
{
  g_autofree char *equation = sl_criterion_equation(criterion, SL_PLAIN),
                  *worst_case = sl_criterion_worst_case_text(criterion);

  return worst_case ? g_strdup_printf(_("%s, at worst %s"), equation, worst_case)
                    : g_steal_pointer(&equation);
}

static void
add_criterion_row(SlGrid *grid, const SlResult *result, const SlCriterion *criterion)
{
  g_autofree char *limit = sl_criterion_limit_text(criterion);

  sl_grid_add(grid, sl_verdict_sign(criterion->verdict));
  sl_grid_add(grid, result->method->name);
  sl_grid_take(grid, value_and_worst_case(criterion));
  sl_grid_take(grid, isnan(criterion->limit) ? NULL : g_strdup_printf(_("limit %s"), limit));
  sl_grid_add(grid, sl_criterion_verdict_label(criterion));
  sl_grid_take(grid, criterion->subject
                         ? sl_describe_title(result->network, &criterion->subject->record)
                         : NULL);
}

/* "not assessed under IEC 61663-2 and K.89", or NULL. */
static char *
left_out_text(const SlAssessment *assessment, const SlLine *line)
{
  const SlMethodSet methods = sl_assessment_left_out(assessment, line);
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (methods & 1U << id)
      g_ptr_array_add(names, (char *)sl_method(id)->name);

  g_autofree char *list = sl_describe_list(names);
  return methods ? g_strdup_printf(_("not assessed under %s"), list) : NULL;
}

/* Where they do, the scope of the whole says it for each. */
static gboolean
do_lines_leave_out_the_same(const SlAssessment *assessment)
{
  const SlLines *lines = sl_network_lines(assessment->network);
  const SlMethodSet of_any = sl_assessment_left_out(assessment, NULL);

  for (guint i = 0; i < lines->n; i++)
    if (sl_assessment_left_out(assessment, &lines->all[i]) != of_any)
      return FALSE;
  return TRUE;
}

static void
add_line_row(SlGrid *grid, const SlAssessment *assessment, const SlLineVerdict *own,
             gboolean names_left_out)
{
  SlNetwork *network = assessment->network;
  const SlCriterion *sum = sl_line_worst_sum(assessment, own->line);
  const double for_100_km = sum ? sl_criterion_for_100_km(sum, network) : NAN;

  sl_grid_add(grid, sl_verdict_sign(own->verdict));
  sl_grid_take(grid, sl_describe_line(network, own->line));
  sl_grid_take(grid, sl_describe_line_facts(own->line));
  sl_grid_take(grid, sl_line_verdict_ratio_text(own));
  sl_grid_add(grid, own->worst ? own->result->method->name : NULL);
  sl_grid_take(grid, own->worst ? value_and_worst_case(own->worst) : NULL);
  sl_grid_take(grid, !sum || isnan(for_100_km)
                         ? NULL
                         : g_strdup_printf(_("%s = %s for 100 km"), sum->type->symbol,
                                           sl_number_result(for_100_km).text));
  sl_grid_take(grid, names_left_out ? left_out_text(assessment, own->line) : NULL);
}

static void
append_lines(GString *out, const SlOutput *output, const SlAssessment *assessment)
{
  const SlLineCount count = sl_count_lines(assessment);
  const guint n_shown = lines_shown(output, count.n_lines);
  g_autoptr(GArray) ranked = sl_assessment_rank_lines(assessment);
  g_autofree char *headline = sl_line_count_headline(&count), *facts = sl_line_count_facts(&count);
  const gboolean names_left_out = !do_lines_leave_out_the_same(assessment);
  SlGrid *grid = sl_grid_new("lllrllll");

  g_string_append_printf(out, "  %s (%s)\n", headline, facts);
  for (guint i = 0; i < n_shown; i++)
    add_line_row(grid, assessment, &g_array_index(ranked, SlLineVerdict, i), names_left_out);
  sl_grid_finish(grid, out, 2);
  if (n_shown < ranked->len)
    g_string_append_printf(out, _("    %u more are listed with --by-line.\n"),
                           ranked->len - n_shown);
  g_string_append_printf(out, "\n  %s\n", _("The worst of each criterion:"));
}

void
sl_output_verdicts(GString *out, const SlOutput *output, const SlAssessment *assessment)
{
  SlGrid *grid = sl_grid_new("llllll");

  if (!sl_network_is_single_line(assessment->network))
    append_lines(out, output, assessment);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;

    g_autoptr(GPtrArray) listed = sl_output_listed_criteria(output, result);
    for (guint i = 0; i < listed->len; i++)
      add_criterion_row(grid, result, listed->pdata[i]);
    if (listed->len == 0) {
      const char *const cells[] = {sl_verdict_sign(result->verdict),
                                   result->method->name,
                                   "",
                                   "",
                                   sl_verdict_label(result->verdict),
                                   ""};
      for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        sl_grid_add(grid, cells[i]);
    }
  }
  sl_grid_finish(grid, out, 2);
}

/* Takes ownership of @text. */
static void
append_question(GString *out, char *text, const char *how_to_answer)
{
  g_autofree char *with_sign = g_strconcat(sl_verdict_sign(SL_INCOMPLETE), "  ", text, NULL);

  sl_append_wrapped(out, with_sign, 2, 3);
  sl_append_wrapped(out, how_to_answer, 5, 0);
  g_free(text);
}

static void
append_storm_days(GString *out, const SlAssessment *assessment)
{
  g_autofree char *days = sl_storm_days_text(sl_tolerable_storm_days(assessment, NULL),
                                             sl_network_lines(assessment->network)->n > 1);

  append_question(out, g_strjoin(" ", _("No figure for lightning is given."), days, NULL),
                  _("Set the region’s “thunderstorm_days” or “ground_flash_density”."));
}

void
sl_output_scope_and_questions(GString *out, const SlAssessment *assessment)
{
  g_autofree char *scope = sl_assessment_scope(assessment, NULL);
  g_autoptr(GArray) questions = sl_assessment_questions(assessment, NULL);
  const gboolean lacks_storms = sl_assessment_lacks_storms(assessment, NULL);

  if (scope)
    sl_append_wrapped(g_string_append_c(out, '\n'), scope, 2, 0);
  if (lacks_storms || questions->len > 0)
    g_string_append_printf(out, "\n  %s\n", _("Open questions:"));
  if (lacks_storms)
    append_storm_days(out, assessment);
  for (guint i = 0; i < questions->len; i++) {
    const SlQuestion *question = &g_array_index(questions, SlQuestion, i);
    g_autofree char *how_to_answer = sl_question_how_to_answer(question);

    append_question(out, sl_question_in_full(assessment, question), how_to_answer);
  }
  if (questions->len > 1)
    sl_append_wrapped(
        out, _("Where a question says what passes, it takes the other guesses as assumed."), 2, 0);
}

static void
add_share_row(SlGrid *grid, char *label, const char *id, double value, double total)
{
  enum { BAR_CELLS = 20 };
  GString *bar = g_string_new(NULL);

  for (int i = 0; i < BAR_CELLS && i + 0.5 < BAR_CELLS * value / total; i++)
    g_string_append(bar, "█");
  sl_grid_take(grid, label);
  sl_grid_add(grid, id);
  sl_grid_add(grid, sl_number_result(value).text);
  sl_grid_add(grid, sl_number_percent(value / total).text);
  sl_grid_take(grid, g_string_free(bar, FALSE));
}

static void
append_shares(GString *out, const SlOutput *output, const SlBreakdown *breakdown,
              const GArray *shares, SlNetwork *network)
{
  const guint n_shown = lines_shown(output, shares->len);
  SlGrid *grid = sl_grid_new("llrrl");
  double rest = 0;

  for (guint i = 0; i < shares->len; i++) {
    const SlShare *share = &g_array_index(shares, SlShare, i);
    g_autofree char *id = sl_text_one_line(
        sl_share_is_of_several(share) ? "" : sl_record_id(sl_element_of(share->record)));
    if (i < n_shown)
      add_share_row(grid, sl_share_label(share, network), id, share->value,
                    breakdown->criterion.value);
    else
      rest += share->value;
  }
  if (n_shown < shares->len)
    add_share_row(grid, g_strdup_printf(_("The other %u"), shares->len - n_shown), "", rest,
                  breakdown->criterion.value);
  sl_grid_finish(grid, out, 4);
}

static void
append_table(GString *out, const SlTable *table, SlNetwork *network)
{
  const guint n_columns = sl_table_count_columns(table->type);
  g_autofree char *alignments = g_strdup_printf("l%.*s", (int)n_columns, "rrrrrrrr");
  SlGrid *grid = sl_grid_new(alignments);

  sl_grid_add(grid, _(table->type->title));
  for (const SlColumn *column = table->type->columns; column->symbol; column++)
    sl_grid_take(grid, sl_column_heading(column));
  for (guint i = 0; i < table->rows->len; i++) {
    const SlRow *row = &g_array_index(table->rows, SlRow, i);
    sl_grid_take(grid, sl_row_label(row, network));
    for (guint j = 0; j < n_columns; j++)
      sl_grid_add(grid, sl_number_result(row->cells[j]).text);
  }
  g_string_append_c(out, '\n');
  sl_grid_finish(grid, out, 4);
}

static void
append_working(GString *out, const SlWorking *working, SlNetwork *network)
{
  const GPtrArray *steps = sl_working_steps(working);
  g_autofree char *heading = NULL;

  for (guint i = 0; i < steps->len; i++) {
    const SlStep *step = steps->pdata[i];
    g_autofree char *title = sl_step_subject(step, network);
    g_autofree char *clause = sl_notation_clause(step->formula->clause);
    g_autofree char *equation = sl_step_equation(step, SL_PLAIN);
    g_autofree char *remark = sl_step_remark(step, SL_PLAIN);

    if (g_strcmp0(title, heading) != 0) {
      g_string_append_printf(out, "\n    %s\n", title);
      g_free(heading);
      heading = g_steal_pointer(&title);
    }
    g_string_append_printf(out, "      %s (%s)\n", sl_step_label(step), clause);
    sl_append_wrapped(out, equation, 8, 4);
    if (remark)
      sl_append_wrapped(out, remark, 8, 0);
  }
}

static void
append_criterion(GString *out, const SlOutput *output, const SlResult *result,
                 const SlCriterion *criterion)
{
  g_autoptr(SlBreakdown) breakdown = sl_result_explain(
      result, criterion, output->explains ? SL_DETAIL_ALL : SL_DETAIL_CONTRIBUTIONS, NULL);
  g_autoptr(GArray) shares = sl_breakdown_shares(
      breakdown, output->explains ? SL_BY_ELEMENT : sl_network_grouping(result->network),
      result->network);
  g_autofree char *title = sl_criterion_title(criterion, result->network);
  g_autofree char *words = sl_criterion_plain_words(criterion, NULL, result->network);
  g_autofree char *heading = g_strdup_printf("%s (%s). %s", title, criterion->type->symbol, words);

  g_string_append_c(out, '\n');
  if (criterion->line && sl_network_lines(result->network)->n > 1) {
    g_autofree char *line = sl_describe_line(result->network, criterion->line);
    sl_append_wrapped(out, line, 4, 0);
  }
  sl_append_wrapped(out, g_strchomp(heading), 4, 0);
  append_shares(out, output, breakdown, shares, result->network);
  for (guint i = 0; output->explains && i < breakdown->tables->len; i++)
    append_table(out, &g_array_index(breakdown->tables, SlTable, i), result->network);
  if (output->explains)
    append_working(out, breakdown->working, result->network);
}

static void
append_findings(GString *out, const SlOutput *output, const GArray *findings, SlNetwork *network)
{
  const guint n_shown = lines_shown(output, findings->len);

  g_string_append(out, findings->len ? "\n" : "");
  for (guint i = 0; i < n_shown; i++) {
    const SlFinding *finding = &g_array_index(findings, SlFinding, i);
    g_autofree char *sentence = sl_finding_sentence(finding, network, SL_PLAIN);
    g_autofree char *line =
        g_strdup_printf("[%s] %s", sl_severity_label(finding->type->severity), sentence);
    sl_append_wrapped(out, line, 4, 2);
  }
  if (n_shown < findings->len)
    g_string_append_printf(out, _("    %u more are listed with --explain.\n"),
                           findings->len - n_shown);
}

static void
append_result(GString *out, const SlOutput *output, const SlResult *result)
{
  g_autoptr(GPtrArray) listed = sl_output_listed_criteria(output, result);

  g_string_append_printf(out, "\n  %s: %s\n", result->method->edition, _(result->method->question));
  if (listed->len < result->criteria->len)
    g_string_append(
        out, _("    Each criterion is shown for its worst subject, and for all with --explain.\n"));
  for (guint i = 0; i < listed->len; i++)
    append_criterion(out, output, result, listed->pdata[i]);
  for (guint i = 0; output->explains && i < result->by_line->len; i++) {
    const SlCriterion *own = &g_array_index(result->by_line, SlCriterion, i);
    if (!own->subject && sl_result_find(result, own->type, NULL)->line != own->line)
      append_criterion(out, output, result, own);
  }
  append_findings(out, output, result->findings, result->network);
  if (output->explains)
    append_findings(out, output, result->conditions, result->network);
}

void
sl_output_text(GString *out, const SlOutput *output)
{
  g_autofree char *file = sl_text_one_line(output->file);
  g_autofree char *title = output->project->title ? sl_text_one_line(output->project->title) : NULL;

  g_string_append(out, output->is_first ? "" : "\n");
  g_string_append_printf(out, "%s%s%s%s\n", title ? title : "", title ? " (" : "", file,
                         title ? ")" : "");
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    g_autofree char *name =
        sl_describe_name(NULL, &sl_network_alternative(assessment->network)->record);
    g_string_append_printf(out, "\n%s: %s\n", name, sl_verdict_label(assessment->verdict));
    sl_output_verdicts(out, output, assessment);
    sl_output_scope_and_questions(out, assessment);
  }
  for (guint i = 0; i < output->assessments->len; i++) {
    const SlAssessment *assessment = output->assessments->pdata[i];
    g_autofree char *name =
        sl_describe_name(NULL, &sl_network_alternative(assessment->network)->record);
    g_string_append_printf(out, "\n── %s ──\n", name);
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if (assessment->results[id])
        append_result(out, output, assessment->results[id]);
  }
  g_autofree char *digest = sl_project_digest(output->project);
  g_string_append_c(out, '\n');
  g_string_append_printf(out, _("SHA-256 of the inputs: %s"), digest);
  g_string_append_c(out, '\n');
}
