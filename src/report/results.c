/* The report's verdicts, drawings, charts, tables and findings. */
#include "draw/areas.h"
#include "draw/chart.h"
#include "draw/schematic.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"
#include "risk/readings.h"

/* Points for each pixel of the painters. */
#define DRAWING_SCALE 0.5
#define CHART_SCALE 0.64

static char *
verdict_markup(SlVerdict verdict, const char *label)
{
  g_autofree char *text = g_markup_printf_escaped("<b>%s %s</b>", sl_verdict_sign(verdict), label);
  return sl_markup_coloured(text, sl_verdict_colour(verdict));
}

static void
add_criterion_cells(SlFlowTable *table, const SlCriterion *criterion, SlNetwork *network)
{
  sl_flow_table_take_text(table, sl_criterion_title(criterion, network));
  sl_flow_table_take(table, sl_criterion_equation(criterion, SL_MARKUP));
  sl_flow_table_take_text(table, sl_criterion_limit_text(criterion));
  sl_flow_table_take(table,
                     verdict_markup(criterion->verdict, sl_criterion_verdict_label(criterion)));
}

static SlFlowTable *
criteria_table(gboolean names_method)
{
  const char *const headings[] = {_("Method"), _("Criterion"), _("Value"), _("Limit"),
                                  _("Verdict")};
  SlFlowTable *table = sl_flow_table_new(names_method ? "llrrl" : "lrrl", TRUE);

  for (gsize i = names_method ? 0 : 1; i < G_N_ELEMENTS(headings); i++)
    sl_flow_table_add(table, headings[i]);
  return table;
}

static void
add_method_rows(SlFlowTable *table, const SlResult *result)
{
  for (const SlCriterionType *const *type = result->method->criteria; *type; type++) {
    const SlCriterion *worst = sl_result_worst(result, *type);
    if (worst) {
      sl_flow_table_add(table, result->method->name);
      add_criterion_cells(table, worst, result->network);
    }
  }
  if (result->criteria->len == 0) {
    const char *const cells[] = {result->method->name, _(result->method->question), "", ""};
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
      sl_flow_table_add(table, cells[i]);
    sl_flow_table_take(table, verdict_markup(result->verdict, sl_verdict_label(result->verdict)));
  }
}

static void
set_title_block(SlFlow *flow, const SlProject *project)
{
  const SlField *fields[] = {SL_FIELD_OF(project, client), SL_FIELD_OF(project, reference),
                             SL_FIELD_OF(project, author)};
  SlFlowTable *table = sl_flow_table_new("ll", FALSE);
  g_autoptr(GDateTime) now = sl_report_time();
  g_autofree char *title = sl_report_title(project);

  sl_flow_plain(flow, SL_TEXT_TITLE, title);
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    if (sl_record_text(&project->record, fields[i])) {
      sl_flow_table_add(table, _(fields[i]->label));
      sl_flow_table_take_text(table, sl_describe_value(&project->record, fields[i]));
    }
  }
  sl_flow_table_add(table, _("Date"));
  sl_flow_table_take_text(table, g_date_time_format(now, "%F"));
  sl_flow_table(flow, table);
  if (project->notes)
    sl_flow_plain(flow, SL_TEXT_BODY, project->notes);
}

void
sl_report_summary(SlFlow *flow, const SlProject *project, const GPtrArray *assessments)
{
  set_title_block(flow, project);
  sl_flow_plain(flow, SL_TEXT_CHAPTER, _("Summary"));
  for (guint i = 0; i < assessments->len; i++) {
    const SlAssessment *assessment = assessments->pdata[i];
    g_autofree char *name =
        sl_describe_name(NULL, &sl_network_alternative(assessment->network)->record);
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    g_autofree char *verdict =
        verdict_markup(assessment->verdict, sl_verdict_label(assessment->verdict));
    g_autofree char *caption = g_strdup_printf("%s   %s", escaped, verdict);
    SlFlowTable *table = criteria_table(TRUE);

    sl_flow_text(flow, SL_TEXT_CAPTION, caption);
    for (SlMethodId id = 0; id < SL_N_METHODS; id++)
      if (assessment->results[id])
        add_method_rows(table, assessment->results[id]);
    sl_flow_table(flow, table);
  }
}

/* Opens a figure of @height pixels. The caller paints, and then restores the context. */
static void
begin_figure(SlFlow *flow, double height, double scale)
{
  const double top = sl_flow_reserve(flow, height * scale);

  cairo_save(flow->painter.cr);
  cairo_rectangle(flow->painter.cr, SL_PAGE_MARGIN, top, SL_TEXT_WIDTH, height * scale);
  cairo_clip(flow->painter.cr);
  cairo_translate(flow->painter.cr, SL_PAGE_MARGIN, top);
  cairo_scale(flow->painter.cr, scale, scale);
  flow->y += height * scale + 3;
}

void
sl_report_drawing(SlFlow *flow, const SlAssessment *assessment)
{
  const double width = SL_TEXT_WIDTH / DRAWING_SCALE, headroom = 8;
  g_autoptr(SlScene) scene = sl_scene_new_wrapped(assessment->network, width);
  const SlResult *gravest = NULL;

  for (SlMethodId id = 0; id < SL_N_METHODS; id++)
    if (assessment->results[id] &&
        (!gravest || assessment->results[id]->verdict > gravest->verdict))
      gravest = assessment->results[id];

  const SlCriterion *worst = gravest ? sl_result_worst(gravest, NULL) : NULL;
  g_autoptr(SlBreakdown) breakdown =
      worst ? sl_result_explain(gravest, worst, SL_DETAIL_CONTRIBUTIONS, NULL) : NULL;
  g_autoptr(SlOverlay) overlay = worst ? sl_overlay_new(gravest, breakdown) : NULL;
  const gboolean is_whole = scene->lanes->len == 1;

  if (is_whole)
    sl_scene_stretch(scene, sl_scene_stretch_to_fill(scene, width));
  for (int row = 0; row * SL_LANE_HEIGHT < scene->height; row++) {
    begin_figure(flow, SL_LANE_HEIGHT + headroom - 8, DRAWING_SCALE);
    cairo_translate(flow->painter.cr, is_whole ? (width - scene->width) / 2 : 0,
                    headroom - (double)row * SL_LANE_HEIGHT);
    sl_schematic_paint(&flow->painter, scene, &(SlSchematicView){overlay, .zoom = 1});
    cairo_restore(flow->painter.cr);
  }
  if (scene->lanes->len == 0) {
    sl_flow_plain(flow, SL_TEXT_BODY, _("This alternative has no line."));
    return;
  }

  g_autoptr(GString) caption = g_string_new(NULL);
  sl_notation_append(caption, _("Side view, not to scale."), SL_MARKUP);
  if (!is_whole)
    g_string_append_printf(caption, " %s",
                           _("A hollow letter repeats a node that is drawn in full elsewhere."));
  if (worst) {
    g_autofree char *symbol = sl_notation(worst->type->symbol, SL_MARKUP);
    g_string_append_c(caption, ' ');
    g_string_append_printf(caption, _("The shares are of %s under %s."), symbol,
                           gravest->method->name);
  }
  sl_flow_text(flow, SL_TEXT_SMALL, caption->str);
}

static void
set_table(SlFlow *flow, const SlTable *source, SlNetwork *network)
{
  const guint n_columns = sl_table_count_columns(source->type);
  g_autofree char *alignments = g_strdup_printf("l%.*s", (int)n_columns, "rrrrrrrr");
  SlFlowTable *table = sl_flow_table_new(alignments, TRUE);

  sl_flow_table_add(table, _(source->type->title));
  for (const SlColumn *column = source->type->columns; column->symbol; column++) {
    g_autofree char *heading = sl_column_heading(column);
    sl_flow_table_take(table, sl_notation(heading, SL_MARKUP));
  }
  for (guint i = 0; i < source->rows->len; i++) {
    const SlRow *row = &g_array_index(source->rows, SlRow, i);
    sl_flow_table_take_text(table, sl_row_label(row, network));
    for (guint j = 0; j < n_columns; j++)
      sl_flow_table_add(table, sl_number_result(row->cells[j]).text);
  }
  sl_flow_table(flow, table);
}

static void
set_working(SlFlow *flow, const SlWorking *working, SlNetwork *network)
{
  const GPtrArray *steps = sl_working_steps(working);
  g_autofree char *heading = NULL;
  SlFlowTable *table = NULL;

  for (guint i = 0; i < steps->len; i++) {
    const SlStep *step = steps->pdata[i];
    g_autofree char *subject = sl_step_subject(step, network);
    g_autofree char *equation = sl_step_equation(step, SL_MARKUP);
    g_autofree char *remark = sl_step_remark(step, SL_MARKUP);

    if (!table || g_strcmp0(subject, heading) != 0) {
      if (table)
        sl_flow_table(flow, table);
      table = sl_flow_table_new("llr", TRUE);
      sl_flow_table_add(table, subject);
      sl_flow_table_add(table, _("Working"));
      sl_flow_table_add(table, _("Clause"));
      g_free(heading);
      heading = g_steal_pointer(&subject);
    }
    sl_flow_table_add(table, sl_step_label(step));
    sl_flow_table_take(table, remark ? g_strdup_printf("%s\n<small>%s</small>", equation, remark)
                                     : g_strdup(equation));
    sl_flow_table_take_text(table, sl_notation_clause(step->formula->clause));
  }
  if (table)
    sl_flow_table(flow, table);
}

static void
set_verdict(SlFlow *flow, const SlCriterion *criterion, const GArray *shares, SlNetwork *network)
{
  g_autofree char *title = sl_criterion_title(criterion, network);
  g_autofree char *equation = sl_criterion_equation(criterion, SL_MARKUP);
  g_autofree char *verdict =
      verdict_markup(criterion->verdict, sl_criterion_verdict_label(criterion));
  g_autofree char *words = sl_criterion_plain_words(
      criterion, shares->len ? &g_array_index(shares, SlShare, 0) : NULL, network);
  g_autoptr(GString) text = g_string_new(NULL);

  sl_notation_append_verbatim(text, title, SL_MARKUP);
  g_string_append_printf(text, ": %s   %s\n<span weight=\"normal\">", equation, verdict);
  sl_notation_append_verbatim(text, words, SL_MARKUP);
  if (criterion->verdict == SL_EXCEEDED) {
    g_string_append_c(text, ' ');
    sl_notation_append(text, _(criterion->type->remedy), SL_MARKUP);
  }
  g_string_append(text, "</span>");
  sl_flow_text(flow, SL_TEXT_CAPTION, text->str);
}

/* Criteria of one subject often rest on the same table and areas, which are then set once. */
static void
set_criterion(SlFlow *flow, const SlResult *result, const SlCriterion *criterion, gboolean explains,
              GHashTable *already_set)
{
  g_autoptr(SlBreakdown) breakdown =
      sl_result_explain(result, criterion, explains ? SL_DETAIL_ALL : SL_DETAIL_TABLES, NULL);
  g_autoptr(GArray) shares = sl_breakdown_shares(breakdown, SL_BY_ELEMENT);
  const SlChart chart = {criterion, shares, result->network, SL_TEXT_WIDTH / CHART_SCALE,
                         sl_chart_height(shares->len, 10)};

  set_verdict(flow, criterion, shares, result->network);
  if (!isnan(criterion->value)) {
    begin_figure(flow, chart.height + 6, CHART_SCALE);
    sl_chart_paint(&flow->painter, &chart);
    cairo_restore(flow->painter.cr);
  }
  if (breakdown->areas->len > 0 &&
      g_hash_table_add(already_set, g_strdup_printf("%p", (gconstpointer)criterion->subject))) {
    begin_figure(flow, 230, CHART_SCALE);
    cairo_translate(flow->painter.cr, (chart.width - 520) / 2, 0);
    sl_areas_paint(&flow->painter, breakdown->areas, result->network, 520, 222);
    cairo_restore(flow->painter.cr);
    sl_flow_plain(
        flow, SL_TEXT_SMALL,
        _("The site’s risk areas from above. The directions of the services are schematic."));
  }
  for (guint i = 0; i < breakdown->tables->len; i++) {
    const SlTable *table = &g_array_index(breakdown->tables, SlTable, i);
    if (g_hash_table_add(already_set, g_strdup_printf("%p %p", (gconstpointer)criterion->subject,
                                                      (gconstpointer)table->type)))
      set_table(flow, table, result->network);
  }
  if (explains)
    set_working(flow, breakdown->working, result->network);
}

static void
set_findings(SlFlow *flow, const char *caption, const GArray *findings, SlNetwork *network)
{
  if (findings->len > 0)
    sl_flow_plain(flow, SL_TEXT_CAPTION, caption);
  for (guint i = 0; i < findings->len; i++) {
    const SlFinding *finding = &g_array_index(findings, SlFinding, i);
    g_autofree char *sentence = sl_finding_sentence(finding, network, SL_MARKUP);
    g_autofree char *text =
        finding->type->severity <= SL_SEVERITY_WARNING
            ? g_strdup_printf("<b>%s.</b> %s", sl_severity_label(finding->type->severity), sentence)
            : g_strdup(sentence);
    sl_flow_text(flow, SL_TEXT_BULLET, text);
  }
}

void
sl_report_result(SlFlow *flow, const SlResult *result, gboolean explains)
{
  g_autofree char *heading =
      g_strdup_printf("%s: %s", result->method->name, _(result->method->question));
  g_autoptr(GHashTable) already_set = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint n_set = 0;

  sl_flow_plain(flow, SL_TEXT_SECTION, heading);
  if (result->criteria->len == 0) {
    g_autofree char *reason = sl_result_reason(result, SL_MARKUP);
    sl_flow_text(flow, SL_TEXT_BODY, reason);
    return;
  }
  for (const SlCriterionType *const *type = result->method->criteria; *type; type++) {
    const SlCriterion *worst = sl_result_worst(result, *type);
    if (worst)
      set_criterion(flow, result, worst, explains, already_set);
    n_set += worst != NULL;
  }
  if (n_set < result->criteria->len) {
    SlFlowTable *table = criteria_table(FALSE);
    sl_flow_plain(flow, SL_TEXT_CAPTION,
                  _("The worst of each criterion is shown above. These are all of them."));
    for (guint i = 0; i < result->criteria->len; i++)
      add_criterion_cells(table, &g_array_index(result->criteria, SlCriterion, i), result->network);
    sl_flow_table(flow, table);
  }
  set_findings(flow, _("Findings and assumptions"), result->findings, result->network);
  set_findings(flow, _("The result holds on these conditions"), result->conditions,
               result->network);
}

void
sl_report_readings(SlFlow *flow, const GPtrArray *assessments)
{
  sl_flow_plain(flow, SL_TEXT_CHAPTER, _("Standards"));
  sl_flow_plain(flow, SL_TEXT_BODY,
                _("These are the editions used; later ones may exist. Where a text leaves a gap or "
                  "has a misprint, it is read as follows."));
  for (SlMethodId id = 0; id < SL_N_METHODS; id++) {
    gboolean is_used = FALSE;
    for (guint i = 0; i < assessments->len; i++) {
      const SlResult *result = ((const SlAssessment *)assessments->pdata[i])->results[id];
      is_used |= result && result->criteria->len > 0;
    }
    if (!is_used)
      continue;
    sl_flow_plain(flow, SL_TEXT_CAPTION, sl_method(id)->edition);
    for (const char *const *reading = sl_method_readings(id); *reading; reading++) {
      g_autofree char *markup = sl_notation(_(*reading), SL_MARKUP);
      sl_flow_text(flow, SL_TEXT_BULLET, markup);
    }
  }
}
