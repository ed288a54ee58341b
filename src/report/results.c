/* Each alternative's verdicts, with their charts, tables and working. */
#include "draw/areas.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/names.h"
#include "model/number.h"
#include "report/chapters.h"

/* In a standard report, the working is of so many elements with the largest shares. */
enum { MOST_WORKED = 12, MOST_WORKED_OF_MANY = 1 };

static void
set_table(SlFlow *flow, const SlTable *source, SlNetwork *network)
{
  const guint n_columns = sl_table_count_columns(source->type);
  g_autofree char *alignments = g_strdup_printf("l%.*s", (int)n_columns, "dddddddd");
  g_autoptr(GPtrArray) headings = g_ptr_array_new_with_free_func(g_free);

  g_ptr_array_add(headings, sl_notation(_(source->type->title), SL_MARKUP));
  for (const SlColumn *column = source->type->columns; column->symbol; column++) {
    g_autofree char *heading = sl_column_heading(column);
    g_ptr_array_add(headings, sl_notation(heading, SL_MARKUP));
  }

  SlFlowTable *table = sl_flow_table_new(alignments, (const char *const *)headings->pdata);
  for (guint i = 0; i < source->rows->len; i++) {
    const SlRow *row = &g_array_index(source->rows, SlRow, i);
    sl_flow_table_take_text(table, sl_row_label(row, network));
    for (guint j = 0; j < n_columns; j++)
      sl_flow_table_add(table, sl_number_result(row->cells[j]).text);
  }
  sl_flow_table(flow, table);
}

/* Criteria of one subject often rest on the same table and areas, which are then set once. */
static gboolean
is_first_time(const SlWriting *writing, const SlCriterion *criterion, gconstpointer what,
              const SlResult *result)
{
  return g_hash_table_add(writing->seen, g_strdup_printf("%p %p %p %p", (gconstpointer)result,
                                                         (gconstpointer)criterion->line,
                                                         (gconstpointer)criterion->subject, what));
}

static void
set_criterion(const SlWriting *writing, const SlResult *result, const SlCriterion *criterion)
{
  SlFlow *flow = writing->flow;
  g_autoptr(SlBreakdown) breakdown = sl_result_explain(result, criterion, SL_DETAIL_ALL, NULL);
  const gboolean is_abridged = sl_writing_abridges(writing, result->network);

  if (criterion->line && sl_network_lines(result->network)->n > 1)
    sl_flow_take_plain(flow, SL_TEXT_CAPTION, sl_describe_line(result->network, criterion->line));
  /* A line's own page has its chart already. */
  if (is_abridged && !g_hash_table_add(writing->seen, sl_chart_key(criterion)))
    sl_write_verdict_in_words(flow, criterion, &(GArray){0}, result->network);
  else
    sl_write_verdict(flow, result, breakdown, is_abridged ? 6 : 10);
  if (isnan(criterion->value))
    return;
  if (breakdown->areas->len > 0 && is_first_time(writing, criterion, NULL, result)) {
    sl_flow_reserve(flow, 230 * SL_CHART_SCALE + 20);
    sl_flow_begin_figure(flow, 230, SL_CHART_SCALE);
    cairo_translate(flow->painter.cr, (flow->width / SL_CHART_SCALE - 520) / 2, 0);
    sl_areas_paint(&flow->painter, breakdown->areas, result->network, 520, 222);
    sl_flow_end_figure(flow);
    sl_flow_plain(
        flow, SL_TEXT_SMALL,
        _("The site’s risk areas from above. The directions of the services are schematic."));
  }
  /* The tables behind a sum of two methods' risks stand with those risks. */
  for (guint i = 0; !is_abridged && !criterion->type->adds_surges && i < breakdown->tables->len;
       i++)
    if (is_first_time(writing, criterion, g_array_index(breakdown->tables, SlTable, i).type,
                      result))
      set_table(flow, &g_array_index(breakdown->tables, SlTable, i), result->network);
  sl_write_working(writing, breakdown, result->network,
                   is_abridged ? MOST_WORKED_OF_MANY : MOST_WORKED);
}

/* The criteria of the lines that are reported, and of structures that no line reaches. */
static GArray *
reported_criteria(const SlResult *result, const GArray *lines)
{
  GArray *all = g_array_new(FALSE, FALSE, sizeof(SlCriterion));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < lines->len; i++) {
    const SlCriteria own = sl_result_of_line(result, g_array_index(lines, SlLineVerdict, i).line);
    for (guint j = 0; j < own.n; j++) {
      /* A site's own criterion is the same in each of its lines. */
      const SlCriterion *one = &own.all[j];
      g_array_append_vals(
          all, one,
          !one->subject ||
              g_hash_table_add(seen, g_strdup_printf("%p %p %a", (gconstpointer)one->type,
                                                     (gconstpointer)one->subject, one->value)));
    }
  }
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *one = &g_array_index(result->criteria, SlCriterion, i);
    g_array_append_vals(all, one,
                        one->subject && sl_network_junction(result->network, one->subject).n == 0);
  }
  return all;
}

static void
set_all_criteria(SlFlow *flow, const SlResult *result, SlCriteria criteria)
{
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(SlCriterionRow));

  sl_flow_plain(flow, SL_TEXT_CAPTION,
                _("The worst of each criterion is shown above. These are all of them."));
  for (guint i = 0; i < criteria.n; i++)
    g_array_append_vals(rows, &(SlCriterionRow){result, &criteria.all[i]}, 1);
  sl_write_criteria(flow, rows);
}

static void
set_result(const SlWriting *writing, const SlResult *result, const GArray *lines)
{
  SlFlow *flow = writing->flow;
  const gboolean is_full = writing->depth == SL_DEPTH_FULL,
                 is_abridged = sl_writing_abridges(writing, result->network);
  g_autoptr(GArray) reported = reported_criteria(result, lines);
  const SlCriteria criteria = {(const SlCriterion *)(gconstpointer)reported->data, reported->len};
  guint n_set = 0;

  if (criteria.n == 0 && result->criteria->len > 0)
    return;
  sl_flow_take_plain(
      flow, SL_TEXT_SECTION,
      g_strdup_printf(_("%s: %s"), result->method->name, _(result->method->question)));
  if (criteria.n == 0) {
    g_autofree char *reason = sl_result_reason(result, SL_MARKUP);
    sl_flow_text(flow, SL_TEXT_BODY, reason);
  }
  for (guint i = 0; is_full && i < criteria.n && !sl_progress_is_cancelled(flow->progress); i++)
    set_criterion(writing, result, &criteria.all[i]);
  for (const SlCriterionType *const *type = result->method->criteria; !is_full && *type; type++) {
    const SlCriterion *worst = sl_criteria_worst(criteria, *type);
    if (worst && (!is_abridged || worst == sl_criteria_worst(criteria, NULL)))
      set_criterion(writing, result, worst);
    n_set += worst != NULL;
  }
  if (!is_full && !is_abridged && n_set < criteria.n && criteria.all[criteria.n - 1].subject)
    set_all_criteria(flow, result, criteria);
}

void
sl_write_results(const SlWriting *writing, const SlAssessment *assessment)
{
  const SlAlternative *alternative = sl_assessed(assessment);
  const gboolean is_abridged = sl_writing_abridges(writing, assessment->network);
  g_autofree char *name = sl_describe_name(NULL, &alternative->record);

  sl_flow_take_plain(writing->flow, SL_TEXT_CHAPTER, g_strdup_printf(_("Results: %s"), name));
  if (alternative->notes)
    sl_flow_plain(writing->flow, SL_TEXT_BODY, alternative->notes);
  if (is_abridged || !sl_network_is_single_line(assessment->network))
    sl_write_lines(writing, assessment);
  if (sl_network_is_single_line(assessment->network) ? !is_abridged
                                                     : writing->depth == SL_DEPTH_FULL)
    sl_write_drawing(writing->flow, assessment);
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (assessment->results[id])
      set_result(writing, assessment->results[id], sl_reported_lines(writing, assessment));
}
