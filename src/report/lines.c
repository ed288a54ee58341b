/* A network by its lines: the summary, the table of them all, and a page for each that matters. */
#include "model/describe.h"
#include "model/directions.h"
#include "model/i18n.h"
#include "model/names.h"
#include "model/number.h"
#include "model/text.h"
#include "report/chapters.h"

enum {
  MOST_IN_SUMMARY = 5,
  MOST_WITH_A_PAGE = 20,
  MOST_PAGES = 28, /* for the table and those pages together, at standard depth */
  MOST_ROWS = 5,   /* of stretches or ends, on a line's page */
  MANY_LINES = 400,
};

static gboolean
has_name(SlNetwork *network, const SlLine *line, const char *name)
{
  g_autofree char *described = sl_describe_line(network, line);
  g_autofree char *own = sl_text_without_isolation(described);
  return g_str_equal(own, name);
}

GArray *
sl_pick_lines(const SlAssessment *assessment, const char *const *names, gboolean *is_found)
{
  GArray *ranked = sl_assessment_rank_lines(assessment);
  g_autofree guint8 *is_picked = g_new0(guint8, ranked->len + 1);
  guint n_kept = 0;

  if (!*names)
    return ranked;
  for (guint i = 0; names[i]; i++) {
    gboolean has_any = FALSE;

    /* A line's whole name picks that line alone. Failing one, words pick all that have them. */
    for (int by_words = FALSE; by_words <= TRUE && !has_any; by_words++) {
      for (guint j = 0; j < ranked->len; j++) {
        const SlLine *line = g_array_index(ranked, SlLineVerdict, j).line;
        if ((by_words ? sl_line_matches : has_name)(assessment->network, line, names[i]))
          is_picked[j] = has_any = TRUE;
      }
    }
    is_found[i] |= has_any;
  }
  for (guint i = 0; i < ranked->len; i++)
    if (is_picked[i])
      g_array_index(ranked, SlLineVerdict, n_kept++) = g_array_index(ranked, SlLineVerdict, i);
  return g_array_set_size(ranked, n_kept);
}

const GArray *
sl_reported_lines(const SlWriting *writing, const SlAssessment *assessment)
{
  guint index = 0;

  g_ptr_array_find((GPtrArray *)writing->assessments, assessment, &index);
  return writing->rankings->pdata[index];
}

/* In a long table each name keeps to one row. Its two ends are what tell it from the others. */
static char *
shortened(char *name)
{
  enum { HEAD = 24, TAIL = 14 };
  const glong length = g_utf8_strlen(name, -1);
  if (length <= HEAD + TAIL + 1)
    return name;

  g_autofree char *whole = name, *head = g_utf8_substring(whole, 0, HEAD);
  return g_strconcat(head, "…", g_utf8_offset_to_pointer(whole, length - TAIL), NULL);
}

static char *
criterion_markup(const SlLineVerdict *own)
{
  g_autofree char *equation = own->worst ? sl_criterion_values_markup(own->worst) : NULL;
  return equation ? g_strconcat(own->result->method->name, "  ", equation, NULL) : NULL;
}

/* It names its criterion, since the line's worst may be another, which is about one end. */
static char *
for_100_km_markup(const SlAssessment *assessment, const SlLine *line)
{
  const SlCriterion *sum = sl_line_worst_sum(assessment, line);
  g_autofree char *symbol = sum ? sl_notation(sum->type->symbol, SL_MARKUP) : NULL;

  return sum ? g_strdup_printf("%s = %s", symbol,
                               sl_number_result(sum->value * 100e3 / line->length_m).text)
             : NULL;
}

static void
set_line_table(SlFlow *flow, const SlAssessment *assessment, const GArray *lines, guint n)
{
  SlNetwork *network = assessment->network;
  g_autoptr(GArray) criteria = g_array_new(FALSE, FALSE, sizeof(SlCriterionRow));
  gboolean has_backbone = FALSE;

  for (guint i = 0; i < n; i++)
    has_backbone |= sl_line_is_backbone(network, g_array_index(lines, SlLineVerdict, i).line);

  SlFlowTable *table = sl_flow_table_new(
      "rlrrll", SL_HEADINGS("", _("Line"), _("Length"), has_backbone ? _("For 100 km") : _("Users"),
                            _("Worst criterion"), _("Verdict")));
  for (guint i = 0; i < n; i++) {
    const SlLineVerdict *own = &g_array_index(lines, SlLineVerdict, i);
    char *name = sl_describe_line(network, own->line);
    g_autofree char *ratio = sl_line_verdict_ratio_text(own);

    sl_flow_table_take(table, g_strdup_printf("%u", i + 1));
    sl_flow_table_take_text(table, n > MANY_LINES ? shortened(name) : name);
    sl_flow_table_take_text(table, sl_describe_length(own->line->length_m));
    if (has_backbone)
      sl_flow_table_take(table, for_100_km_markup(assessment, own->line));
    else
      sl_flow_table_add(table, sl_number_amount(own->line->users).text);
    sl_flow_table_take(table, criterion_markup(own));
    sl_flow_table_take(table, sl_verdict_markup(own->verdict, ratio));
    g_array_append_vals(criteria, &(SlCriterionRow){own->result, own->worst}, 1);
  }
  sl_flow_table(flow, table);
  sl_write_remarks(flow, criteria);
}

static void
say_if_picked(SlFlow *flow, const GArray *lines, guint n_all)
{
  if (lines->len < n_all)
    sl_flow_take_plain(flow, SL_TEXT_BODY,
                       g_strdup_printf(ngettext("This report was asked to cover %u of the %u "
                                                "lines, and says nothing further of the others.",
                                                "This report was asked to cover %u of the %u "
                                                "lines, and says nothing further of the others.",
                                                lines->len),
                                       lines->len, n_all));
}

void
sl_write_network_summary(const SlWriting *writing, const SlAssessment *assessment,
                         gboolean has_overview)
{
  SlFlow *flow = writing->flow;
  const GArray *lines = sl_reported_lines(writing, assessment);
  const guint n_lines = sl_network_lines(assessment->network)->n,
              n_shown = MIN(lines->len, MOST_IN_SUMMARY);

  if (writing->assessments->len > 1 && (has_overview || n_lines > 1))
    sl_flow_take_plain(flow, SL_TEXT_CAPTION,
                       sl_describe_name(NULL, &sl_assessed(assessment)->record));
  if (has_overview)
    sl_write_overview(flow, assessment, lines, n_lines > 1 ? n_shown : 0);
  say_if_picked(flow, lines, n_lines);
  if (n_lines > 1)
    set_line_table(flow, assessment, lines, n_shown);
}

static void
set_criteria(SlFlow *flow, const SlAssessment *assessment, const SlLine *line)
{
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(SlCriterionRow));

  sl_list_worst_criteria(rows, assessment, line);
  sl_write_criteria(flow, rows);
}

/* "37 of 40 ends exceed a limit under IEC 61663-2. The worst: …" */
static void
set_ends(SlFlow *flow, const SlResult *result, const SlLine *line)
{
  g_autoptr(GPtrArray) ends = sl_criteria_rank_subjects(sl_result_of_line(result, line));
  g_autoptr(GString) worst = g_string_new(NULL);
  guint n = 0;

  for (; n < ends->len && ((const SlCriterion *)ends->pdata[n])->verdict == SL_EXCEEDED; n++) {
    const SlCriterion *end = ends->pdata[n];
    g_autofree char *title =
        n < MOST_ROWS ? sl_describe_title(result->network, &end->subject->record) : NULL;
    g_autofree char *ratio = title ? sl_criterion_ratio_text(end) : NULL;
    if (title)
      g_string_append_printf(worst, n ? "; %s (%s)" : "%s (%s)", title, ratio);
  }
  if (n > 0 && ends->len > 1)
    sl_flow_take_plain(
        flow, SL_TEXT_BULLET,
        g_strdup_printf(ngettext("%u of %u ends exceeds a limit under %s: %s.",
                                 "%u of %u ends exceed a limit under %s. The worst: %s.", n),
                        n, ends->len, result->method->name, worst->str));
}

static double
length_of(const SlGroup *group)
{
  double length_m = 0;

  for (guint i = 0; i < group->members->len; i++)
    length_m += ((const SlSection *)group->members->pdata[i])->length_m;
  return length_m;
}

static int
compare_lengths(const SlGroup *a, const SlGroup *b)
{
  return (length_of(a) < length_of(b)) - (length_of(a) > length_of(b));
}

static char *
build_of(const SlGroup *group)
{
  for (guint i = 1; i < group->members->len; i++)
    if (!sl_sections_are_alike(group->members->pdata[0], group->members->pdata[i]))
      return g_strdup(_("Mixed"));
  return sl_describe_build(group->members->pdata[0]);
}

static void
set_stretches(SlFlow *flow, SlNetwork *network, const SlLine *line)
{
  g_autoptr(GArray) groups =
      sl_groups_of(network, &(GPtrArray){(gpointer *)line->sections, line->n_sections});
  SlFlowTable *table =
      sl_flow_table_new("lrl", SL_HEADINGS(_("Stretch"), _("Length"), _("Built of")));
  const guint n_shown = groups->len > MOST_ROWS + 1 ? MOST_ROWS : groups->len;
  double rest_m = line->length_m;

  g_array_sort(groups, (GCompareFunc)compare_lengths);
  for (guint i = 0; i < n_shown; i++) {
    const SlGroup *group = &g_array_index(groups, SlGroup, i);
    sl_flow_table_take_text(table, sl_describe_group(network, group));
    sl_flow_table_take_text(table, sl_describe_length(length_of(group)));
    sl_flow_table_take_text(table, build_of(group));
    rest_m -= length_of(group);
  }
  if (n_shown < groups->len) {
    sl_flow_table_take_text(table, g_strdup_printf(_("The other %u"), groups->len - n_shown));
    sl_flow_table_take_text(table, sl_describe_length(rest_m));
    sl_flow_table_add(table, "");
  }
  sl_flow_table(flow, table);
}

static void
set_line(const SlWriting *writing, const SlAssessment *assessment, const SlLineVerdict *own,
         guint number)
{
  SlFlow *flow = writing->flow;
  g_autofree char *name = sl_describe_line(assessment->network, own->line),
                  *facts = sl_describe_line_facts(own->line);
  g_autoptr(SlBreakdown) breakdown =
      own->worst ? sl_result_explain(own->result, own->worst, SL_DETAIL_CONTRIBUTIONS, NULL) : NULL;

  sl_flow_take_plain(flow, SL_TEXT_HEADING,
                     g_strdup_printf(_("Line %u: %s · %s"), number, name, facts));
  sl_flow_reserve(flow, 380);
  sl_write_line_drawing(flow, assessment, own);
  if (breakdown) {
    sl_write_verdict(flow, own->result, breakdown, 4);
    g_hash_table_add(writing->seen, sl_chart_key(own->worst));
  }
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (assessment->results[id])
      set_ends(flow, assessment->results[id], own->line);
  if (own->worst && own->verdict == SL_EXCEEDED)
    sl_flow_plain(flow, SL_TEXT_BULLET, _(own->worst->type->remedy));
  if (sl_network_lines(assessment->network)->n > 1)
    sl_write_line_statement(flow, assessment, own->line);
  set_criteria(flow, assessment, own->line);
  set_stretches(flow, assessment->network, own->line);
}

void
sl_write_lines(const SlWriting *writing, const SlAssessment *assessment)
{
  SlFlow *flow = writing->flow;
  const GArray *lines = sl_reported_lines(writing, assessment);
  const guint n_all = sl_network_lines(assessment->network)->n, first_page = flow->pages->len;
  const gboolean is_full = writing->depth == SL_DEPTH_FULL;
  guint n_due = 0, n_set = 0;

  if (n_all > 1) {
    sl_flow_plain(flow, SL_TEXT_SECTION, _("The lines, the worst first"));
    say_if_picked(flow, lines, n_all);
    set_line_table(flow, assessment, lines, lines->len);
  }
  /* Where none fails, the worst still has its page. So has each that was asked for. */
  while (n_due < lines->len && (is_full || n_due == 0 || lines->len < n_all ||
                                g_array_index(lines, SlLineVerdict, n_due).verdict == SL_EXCEEDED))
    n_due++;
  if (n_due > 0)
    sl_flow_plain(flow, SL_TEXT_SECTION, _("Line by line"));
  for (; n_set < n_due && !sl_progress_is_cancelled(flow->progress); n_set++) {
    if (!is_full && n_set > 0 &&
        (n_set == MOST_WITH_A_PAGE || flow->pages->len - first_page >= MOST_PAGES))
      break;
    set_line(writing, assessment, &g_array_index(lines, SlLineVerdict, n_set), n_set + 1);
  }
  if (n_set < n_due)
    sl_flow_take_plain(
        flow, SL_TEXT_SMALL,
        g_strdup_printf(ngettext("%u more line is in the table alone. A full report has a page for "
                                 "each, and lines can be picked by name.",
                                 "%u more lines are in the table alone. A full report has a page "
                                 "for each, and lines can be picked by name.",
                                 n_due - n_set),
                        n_due - n_set));
}
