/* The table of criteria: each with its value, worst case, limit and verdict. */
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"

#define UNBROKEN(markup) "<span allow_breaks=\"false\">" markup "</span>"

char *
sl_criterion_values_markup(const SlCriterion *criterion)
{
  g_autofree char *equation = sl_criterion_equation(criterion, SL_MARKUP),
                  *worst_case = sl_criterion_worst_case_text(criterion);

  return worst_case ? g_strdup_printf(_("%s, at worst %s"), equation, worst_case)
                    : g_steal_pointer(&equation);
}

void
sl_list_worst_criteria(GArray *rows, const SlAssessment *assessment, const SlLine *line)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;

    for (const SlCriterionType *const *type = result->method->criteria; *type; type++) {
      const SlCriterion *worst = sl_criteria_worst(sl_result_of_line(result, line), *type);
      if (worst)
        g_array_append_vals(rows, &(SlCriterionRow){result, worst}, 1);
    }
    if (!line && result->criteria->len == 0 && result->verdict == assessment->verdict)
      g_array_append_vals(rows, &(SlCriterionRow){result, NULL}, 1);
  }
}

/* "Subscriber’s line to 6 North Street; mean over the users 4.1 × 10⁻⁴", or NULL where the
 * criterion is that of a whole line. */
static char *
subscriber_markup(const SlCriterion *criterion, SlNetwork *network)
{
  if (!criterion->worst_off || sl_network_is_single_line(network))
    return NULL;

  g_autofree char *name = sl_describe_name(network, &criterion->worst_off->record),
                  *escaped = g_markup_escape_text(name, -1);
  g_autofree char *mean = g_strdup_printf(UNBROKEN("%s"), sl_number_result(criterion->mean).text);

  if (isnan(criterion->mean))
    return g_strdup_printf(_("Subscriber’s line to %s"), escaped);
  return g_strdup_printf(_("Subscriber’s line to %s; mean over the users %s"), escaped, mean);
}

static char *
title_markup(const SlCriterion *criterion, SlNetwork *network)
{
  g_autofree char *title = sl_criterion_title(criterion, network),
                  *symbol = sl_notation(criterion->type->symbol, SL_MARKUP),
                  *subscriber = subscriber_markup(criterion, network);
  GString *markup = g_string_new(NULL);

  sl_notation_append_verbatim(markup, title, SL_MARKUP);
  g_string_append_printf(markup, " " UNBROKEN("(%s)"), symbol);
  if (subscriber)
    g_string_append_printf(markup, "\n<small>%s</small>", subscriber);
  return g_string_free(markup, FALSE);
}

/* A tolerable value that no guess raises is its own worst case. One that fails has none. */
static char *
worst_case_text(const SlCriterion *criterion)
{
  return isnan(criterion->worst_case) && criterion->verdict == SL_TOLERABLE
             ? sl_criterion_value_text(criterion)
             : sl_criterion_worst_case_text(criterion);
}

static void
add_row(SlFlowTable *table, const SlCriterionRow *row, gboolean has_worst_cases)
{
  const SlCriterion *criterion = row->criterion;
  const SlResult *result = row->result;

  sl_flow_table_add(table, result->method->name);
  sl_flow_table_take(table, criterion ? title_markup(criterion, result->network)
                                      : g_markup_escape_text(_(result->method->question), -1));
  sl_flow_table_take_text(table, criterion ? sl_criterion_value_text(criterion) : NULL);
  if (has_worst_cases)
    sl_flow_table_take_text(table, criterion ? worst_case_text(criterion) : NULL);
  sl_flow_table_take_text(table, criterion ? sl_criterion_limit_text(criterion) : NULL);
  sl_flow_table_take(
      table, criterion
                 ? sl_verdict_markup(criterion->verdict, sl_criterion_verdict_label(criterion))
                 : sl_verdict_markup(result->verdict, sl_verdict_label(result->verdict)));
}

/* What a reader needs so as not to misread the row, as markup; NULL for most. */
static char *
remark_on(const SlCriterionRow *row)
{
  const SlCriterion *criterion = row->criterion;
  g_autofree char *symbol = criterion ? sl_notation(criterion->type->symbol, SL_MARKUP) : NULL;

  if (!criterion)
    return NULL;
  if (criterion->type->adds_surges)
    return g_strdup_printf(_("%s joins two standards: it adds the induced surges of %s to the "
                             "direct flashes of %s."),
                           symbol, sl_assessment_surges(row->result->assessment)->method->name,
                           row->result->method->name);
  if (criterion->verdict == SL_NOT_APPLICABLE && !isnan(criterion->value / criterion->limit))
    return g_strdup_printf(_("Where %s is not assessed, its value is a typical building’s."),
                           symbol);
  if (criterion->verdict == SL_TOLERABLE && criterion->value > criterion->limit * (1 + SL_ROUNDING))
    return g_strdup_printf(_("%s above its limit is met by the SPDs at the entry."), symbol);
  return NULL;
}

static gboolean
has_any_worst_case(const GArray *rows)
{
  for (guint i = 0; i < rows->len; i++) {
    const SlCriterion *criterion = g_array_index(rows, SlCriterionRow, i).criterion;
    if (criterion && !isnan(criterion->worst_case))
      return TRUE;
  }
  return FALSE;
}

void
sl_write_remarks(SlFlow *flow, const GArray *rows)
{
  g_autoptr(GString) remarks = g_string_new(NULL);

  if (has_any_worst_case(rows))
    g_string_append(remarks, _("The worst case takes all guesses at their worst together."));
  for (guint i = 0; i < rows->len; i++) {
    g_autofree char *remark = remark_on(&g_array_index(rows, SlCriterionRow, i));
    if (remark && !strstr(remarks->str, remark))
      g_string_append_printf(remarks, remarks->len ? " %s" : "%s", remark);
  }
  if (remarks->len > 0)
    sl_flow_text(flow, SL_TEXT_SMALL, remarks->str);
}

static const SlAlternative *
alternative_of(const GArray *rows, guint index)
{
  return sl_network_alternative(g_array_index(rows, SlCriterionRow, index).result->network);
}

static SlFlowTable *
table_new(gboolean has_alternatives, gboolean has_worst_cases)
{
  const struct {
    const char *heading;
    char alignment;
    gboolean is_shown;
  } columns[] = {{_("Alternative"), 'l', has_alternatives},
                 {_("Method"), 'l', TRUE},
                 {_("Criterion"), 'l', TRUE},
                 {_("Value"), 'd', TRUE},
                 {_("Worst case"), 'd', has_worst_cases},
                 {_("Limit"), 'd', TRUE},
                 {_("Verdict"), 'l', TRUE}};
  const char *headings[G_N_ELEMENTS(columns)] = {0};
  char alignments[G_N_ELEMENTS(columns) + 1] = {0};

  for (gsize i = 0, n = 0; i < G_N_ELEMENTS(columns); i++) {
    if (columns[i].is_shown) {
      headings[n] = columns[i].heading;
      alignments[n++] = columns[i].alignment;
    }
  }
  return sl_flow_table_new(alignments, headings);
}

void
sl_write_criteria(SlFlow *flow, const GArray *rows)
{
  const gboolean has_worst_cases = has_any_worst_case(rows),
                 has_alternatives = rows->len > 0 &&
                                    alternative_of(rows, 0) != alternative_of(rows, rows->len - 1);
  SlFlowTable *table = table_new(has_alternatives, has_worst_cases);
  for (guint i = 0; i < rows->len; i++) {
    /* An alternative's name stands in its first row. */
    if (has_alternatives && i > 0 && alternative_of(rows, i) == alternative_of(rows, i - 1)) {
      sl_flow_table_add(table, "");
    } else if (has_alternatives) {
      g_autofree char *name = sl_describe_name(NULL, &alternative_of(rows, i)->record);
      sl_flow_table_take(table, g_markup_printf_escaped("<b>%s</b>", name));
    }
    add_row(table, &g_array_index(rows, SlCriterionRow, i), has_worst_cases);
  }
  sl_flow_table(flow, table);
  sl_write_remarks(flow, rows);
}
