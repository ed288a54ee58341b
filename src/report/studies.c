/* The comparison, the protection plans and the sensitivity. */
#include "draw/comparison-bars.h"
#include "draw/tornado.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"
#include "risk/summary.h"
#include "study/bill.h"

/* More bars than this would not fit a page. */
enum { MOST_BARS = 36 };
/* Of the changes in a large network, unless the report is a full one. */
enum { MOST_CHANGES = 20 };

static void
set_costs(SlFlow *flow, const SlComparison *comparison)
{
  g_autoptr(GPtrArray) headings = g_ptr_array_new(), rows = g_ptr_array_new();
  g_autoptr(GString) alignments = g_string_new("l");

  g_ptr_array_add(headings, _("Alternative"));
  for (const SlCostRow *row = sl_cost_rows; row->key; row++) {
    g_autofree char *text = sl_cost_row_text(row, comparison, comparison->baseline);
    if (!text)
      continue;
    g_ptr_array_add(rows, (SlCostRow *)row);
    g_ptr_array_add(headings, _(row->label));
    g_string_append_c(alignments, 'd');
  }

  SlFlowTable *table = sl_flow_table_new(alignments->str, (const char *const *)headings->pdata);
  for (guint i = 0; i < comparison->sides->len; i++) {
    sl_flow_table_add(table, ((const SlCompared *)comparison->sides->pdata[i])->name);
    for (guint j = 0; j < rows->len; j++)
      sl_flow_table_take_text(
          table, sl_cost_row_text(rows->pdata[j], comparison, comparison->sides->pdata[i]));
  }
  sl_flow_table(flow, table);
  if (comparison->missing_prices->len == 0)
    sl_flow_take_plain(flow, SL_TEXT_SMALL, sl_comparison_cost_note(comparison));
}

static guint
count_shown(const SlWriting *writing, const SlCompared *side, guint n)
{
  return sl_writing_abridges(writing, side->assessment->network) ? MIN(n, MOST_CHANGES) : n;
}

static void
say_how_many_more(SlFlow *flow, guint n)
{
  if (n > 0)
    sl_flow_take_plain(flow, SL_TEXT_SMALL,
                       g_strdup_printf(ngettext("A full report has %u more like this.",
                                                "A full report has %u more like this.", n),
                                       n));
}

static void
set_counts(SlFlow *flow, const SlComparison *comparison)
{
  SlFlowTable *table = sl_flow_table_new(
      "lrr", SL_HEADINGS(_("Alternative"), _("Lines that pass"), _("Users on those lines")));

  for (guint i = 0; comparison->has_lines && i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    sl_flow_table_add(table, side->name);
    sl_flow_table_take_text(table, sl_compared_lines_text(side));
    sl_flow_table_take_text(table, sl_compared_users_text(side));
  }
  sl_flow_table(flow, table);
}

static void
set_line_changes(const SlWriting *writing, const SlComparison *comparison, const SlCompared *side)
{
  const guint n_shown = count_shown(writing, side, side->line_changes->len);
  if (n_shown == 0)
    return;

  SlFlowTable *table = sl_flow_table_new("ll", NULL);
  sl_flow_take_plain(writing->flow, SL_TEXT_CAPTION,
                     g_strdup_printf(_("Lines that change in “%s”"), side->name));
  for (guint i = 0; i < n_shown; i++) {
    const SlLineChange *change = &g_array_index(side->line_changes, SlLineChange, i);
    sl_flow_table_take_text(
        table, sl_line_change_name(change, comparison->baseline->assessment, side->assessment));
    sl_flow_table_take_text(table, sl_line_change_text(change));
  }
  sl_flow_table(writing->flow, table);
  say_how_many_more(writing->flow, side->line_changes->len - n_shown);
}

static void
set_comparison(const SlWriting *writing)
{
  SlFlow *flow = writing->flow;
  g_autoptr(SlComparison) comparison =
      sl_comparison_new(writing->alternatives, writing->methods, NULL);

  sl_flow_plain(flow, SL_TEXT_CHAPTER, _("Comparison"));
  for (guint i = 0; comparison->sides->len <= MOST_BARS && i < comparison->yardsticks->len; i++) {
    sl_flow_begin_figure(flow, sl_comparison_bars_height(comparison) + 6, SL_CHART_SCALE);
    sl_comparison_bars_paint(&flow->painter, comparison,
                             &g_array_index(comparison->yardsticks, SlYardstick, i),
                             flow->width / SL_CHART_SCALE);
    sl_flow_end_figure(flow);
  }
  set_counts(flow, comparison);
  set_costs(flow, comparison);
  for (guint i = 0; i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    if (side == comparison->baseline)
      continue;
    set_line_changes(writing, comparison, side);

    g_autoptr(GArray) merged = sl_differences_merged(side->differences, side->assessment->network);
    SlFlowTable *table = sl_flow_table_new(
        "llll", SL_HEADINGS(_("Input"), _("Baseline"), _("This alternative"), _("Where")));
    sl_flow_take_plain(flow, merged->len ? SL_TEXT_CAPTION : SL_TEXT_BODY,
                       g_strdup_printf(merged->len ? _("How “%s” differs from “%s”")
                                                   : _("“%s” has the same inputs as “%s”"),
                                       side->name, comparison->baseline->name));
    for (guint j = 0; j < count_shown(writing, side, merged->len); j++) {
      const SlDifference *difference = &g_array_index(merged, SlDifference, j);
      const char *const cells[] = {difference->label, difference->before, difference->after,
                                   difference->place};
      for (gsize k = 0; k < G_N_ELEMENTS(cells); k++)
        sl_flow_table_add(table, cells[k]);
    }
    sl_flow_table(flow, table);
    say_how_many_more(flow, merged->len - count_shown(writing, side, merged->len));
  }
}

static void
set_line_costs(const SlWriting *writing, const SlAssessment *assessment, const SlBill *bill)
{
  g_autoptr(GArray) costs = sl_bill_by_line(bill, assessment->network);
  SlFlowTable *table = sl_flow_table_new("lld", SL_HEADINGS(_("Line"), _("Verdict"), _("Cost")));

  for (guint i = 0; sl_network_lines(assessment->network)->n > 1 && i < costs->len; i++) {
    const SlLineCost *own = &g_array_index(costs, SlLineCost, i);
    sl_flow_table_take_text(table, sl_line_cost_name(own, assessment->network));
    sl_flow_table_take_text(table, own->line ? sl_line_verdict_text(assessment, own->line) : NULL);
    sl_flow_table_take_text(table, sl_describe_money(writing->project, own->cost));
  }
  sl_flow_table(writing->flow, table);
}

static void
set_plan(const SlWriting *writing, const SlAssessment *assessment, const SlAlternative *base)
{
  SlFlow *flow = writing->flow;
  g_autoptr(SlBill) bill = sl_bill_new(base, assessment->network);
  g_autoptr(GArray) runs = sl_bill_runs(bill, assessment->network), totals = sl_bill_totals(bill);
  g_autofree char *name = sl_describe_name(NULL, &sl_assessed(assessment)->record),
                  *origin = sl_describe_name(NULL, &base->record);
  g_autofree char *unpriced = sl_bill_unpriced_words(bill);
  if (bill->items->len == 0)
    return;

  sl_flow_take_plain(flow, SL_TEXT_CHAPTER, g_strdup_printf(_("Protection plan: %s"), name));
  sl_flow_take_plain(
      flow, SL_TEXT_BODY,
      g_strdup_printf(
          _("This is what has to be added to “%s”. Measures that are in place there cost nothing."),
          origin));
  set_line_costs(writing, assessment, bill);
  if (totals->len < runs->len)
    g_array_append_vals(runs, totals->data, totals->len);
  sl_write_bill(writing, runs, assessment->network, bill->cost);
  if (unpriced)
    sl_flow_plain(flow, SL_TEXT_SMALL, unpriced);
}

static void
set_sensitivity(SlFlow *flow, const SlAssessment *assessment, gboolean *has_heading,
                SlProgress *progress)
{
  const SlResult *result = NULL;
  const SlCriterion *worst = sl_assessment_worst(assessment, &result);
  g_autoptr(SlSensitivity) sensitivity =
      worst ? sl_sensitivity_new(sl_assessed(assessment), result->method, worst->type, progress)
            : NULL;
  if (!sensitivity || sensitivity->swings->len == 0)
    return;

  g_autofree char *name = sl_describe_name(NULL, &sl_assessed(assessment)->record),
                  *words = sl_sensitivity_words(sensitivity);
  g_autofree char *caption = g_markup_printf_escaped("%s (%s)\n<span weight=\"normal\">%s</span>",
                                                     name, result->method->name, words);
  if (!*has_heading)
    sl_flow_plain(flow, SL_TEXT_CHAPTER, _("How firm is the verdict?"));
  *has_heading = TRUE;
  sl_flow_text(flow, SL_TEXT_CAPTION, caption);
  sl_flow_begin_figure(flow, sl_tornado_height(sensitivity) + 4, SL_CHART_SCALE);
  sl_tornado_paint(&flow->painter, sensitivity, flow->width / SL_CHART_SCALE);
  sl_flow_end_figure(flow);
}

void
sl_write_studies(const SlWriting *writing, SlProgress *progress)
{
  const GPtrArray *assessments = writing->assessments;
  gboolean has_heading = FALSE;

  if (assessments->len > 1)
    set_comparison(writing);
  sl_write_recommended_plan(writing);
  for (guint i = 0; i < assessments->len; i++) {
    const SlAlternative *base = sl_project_find_alternative(
        writing->project, sl_assessed(assessments->pdata[i])->planned_from);
    if (base)
      set_plan(writing, assessments->pdata[i], base);
  }
  for (guint i = 0; writing->project->report->sensitivity && i < assessments->len; i++) {
    sl_progress_set(progress, 0.6 + 0.15 * i / assessments->len);
    set_sensitivity(writing->flow, assessments->pdata[i], &has_heading, progress);
  }
}
