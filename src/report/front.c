/* What a client reads: title block, summary and contents; and the lines for signing. */
#include "model/describe.h"
#include "model/i18n.h"
#include "model/names.h"
#include "report/chapters.h"
#include "risk/questions.h"
#include "risk/scope.h"
#include "study/bill.h"

#define LOGO_WIDTH 130.0
#define LOGO_HEIGHT 52.0

/* Gives the width that it takes from the title. */
static double
set_logo(SlFlow *flow, cairo_surface_t *logo)
{
  const double width = cairo_image_surface_get_width(logo),
               scale = MIN(LOGO_WIDTH / width, LOGO_HEIGHT / cairo_image_surface_get_height(logo));
  cairo_t *cr = flow->painter.cr;

  cairo_save(cr);
  cairo_translate(cr, SL_PAGE_MARGIN + flow->width - width * scale, flow->y);
  cairo_scale(cr, scale, scale);
  cairo_set_source_surface(cr, logo, 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);
  return width * scale + 16;
}

void
sl_write_title_block(const SlWriting *writing, const char *title, cairo_surface_t *logo)
{
  const SlProject *project = writing->project;
  const SlField *fields[] = {SL_FIELD_OF(project, client), SL_FIELD_OF(project, reference),
                             SL_FIELD_OF(project, author)};
  SlFlow *flow = writing->flow;
  SlFlowTable *table = sl_flow_table_new("ll", NULL);
  g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>", title);
  const double below_logo = flow->y + (logo ? LOGO_HEIGHT : 0);

  sl_flow_lay_out(flow, markup, g_utf8_strlen(title, -1) > 90 ? 13 : 21,
                  flow->width - (logo ? set_logo(flow, logo) : 0));
  sl_flow_set_lines(flow, SL_PAGE_MARGIN, SL_INK);
  flow->y = MAX(flow->y, below_logo) + 8;
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    if (sl_record_text(&project->record, fields[i])) {
      sl_flow_table_take(table, g_markup_printf_escaped("<b>%s</b>", _(fields[i]->label)));
      sl_flow_table_take_text(table, sl_describe_value(&project->record, fields[i]));
    }
  }
  sl_flow_table_take(table, g_markup_printf_escaped("<b>%s</b>", _("Date")));
  sl_flow_table_add(table, writing->date);
  sl_flow_table(flow, table);
}

static void
advise_on_tolerable(SlFlow *flow, const SlAssessment *assessment, const char *name)
{
  const SlProject *project = sl_project_of(&sl_assessed(assessment)->record);
  const SlAlternative *base =
      sl_project_find_alternative(project, sl_assessed(assessment)->planned_from);
  g_autoptr(SlBill) bill = base ? sl_bill_new(base, assessment->network) : NULL;
  g_autofree char *cost = bill && bill->cost > 0 ? sl_describe_money(project, bill->cost) : NULL;
  g_autoptr(GPtrArray) reservations = sl_assessment_reservations(assessment, NULL);
  g_autofree char *claim = NULL;

  if (reservations->len > 0)
    claim = g_strdup_printf(_("“%s” meets the limits that were assessed, with the reservations "
                              "that its verdict names."),
                            name);
  else
    claim = g_strdup_printf(_("“%s” meets every limit and needs no further protection."), name);

  GString *text = g_string_new(claim);
  if (cost)
    g_string_append_printf(g_string_append_c(text, ' '), _("Its added protection costs %s."), cost);
  g_string_append(g_string_append_c(text, ' '),
                  _("It must be built to the standards’ installation conditions."));
  sl_flow_take_plain(flow, SL_TEXT_BULLET, g_string_free(text, FALSE));
}

/* What keeps the verdicts on a network from meaning what they seem to. */
static void
advise_on_network(SlFlow *flow, const SlAssessment *assessment)
{
  const SlResult *result = NULL;
  const guint n_left = sl_count_lines(assessment).with_verdict[SL_NOT_APPLICABLE];

  if (!sl_assessment_worst(assessment, &result))
    return;
  for (guint i = 0; i < result->findings->len; i++) {
    const SlFinding *finding = &g_array_index(result->findings, SlFinding, i);
    if (finding->type->severity == SL_SEVERITY_WARNING && finding->type->is_about_line)
      sl_flow_take_plain(flow, SL_TEXT_BULLET,
                         sl_finding_sentence(finding, result->network, SL_PLAIN));
  }
  if (n_left > 0 && sl_network_lines(assessment->network)->n > 1)
    sl_flow_take_plain(
        flow, SL_TEXT_BULLET,
        g_strdup_printf(
            ngettext("No chosen method assesses %u of the lines, so it has no verdict.",
                     "No chosen method assesses %u of the lines, so they have no verdict.", n_left),
            n_left));
}

/* Methods that lack the same input share a sentence. */
static void
advise_on_missing_inputs(SlFlow *flow, const SlAssessment *assessment, const char *name)
{
  g_autoptr(GHashTable) reasons = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    const SlCriterion *worst = result ? sl_result_worst(result, NULL) : NULL;
    if (!result || result->verdict != SL_INCOMPLETE || (worst && worst->is_undecided))
      continue;

    g_autofree char *reason = sl_result_reason(result, SL_PLAIN);
    if (g_hash_table_add(reasons, g_strdup(reason)))
      sl_flow_take_plain(flow, SL_TEXT_BULLET,
                         g_strdup_printf(_("“%s” lacks an input. %s"), name, reason));
  }
}

/* A remedy is given once, with the first alternative that needs it; with NULL @remedies, not at
 * all. */
static void
advise(SlFlow *flow, const SlAssessment *assessment, GHashTable *remedies)
{
  g_autofree char *name = sl_describe_name(NULL, &sl_assessed(assessment)->record);
  g_autoptr(GArray) questions = sl_assessment_questions(assessment, NULL);

  if (assessment->verdict == SL_TOLERABLE)
    advise_on_tolerable(flow, assessment, name);
  advise_on_network(flow, assessment);
  if (assessment->verdict == SL_NOT_APPLICABLE)
    sl_flow_take_plain(
        flow, SL_TEXT_BULLET,
        g_strdup_printf(_("None of the chosen methods gives a verdict on “%s”."), name));
  advise_on_missing_inputs(flow, assessment, name);
  if (questions->len > 0)
    sl_flow_take_plain(flow, SL_TEXT_BULLET,
                       g_strdup_printf(_("Answer the open questions on “%s”. What waits for them "
                                         "cannot be signed as tolerable."),
                                       name));
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result || result->verdict != SL_EXCEEDED)
      continue;

    const SlCriterion *worst = sl_result_worst(result, NULL);
    g_autoptr(SlBreakdown) breakdown =
        sl_result_explain(result, worst, SL_DETAIL_CONTRIBUTIONS, NULL);
    g_autoptr(GArray) shares =
        sl_breakdown_shares(breakdown, sl_network_grouping(result->network), result->network);
    g_autofree char *words = sl_criterion_plain_words(
        worst, shares->len ? &g_array_index(shares, SlShare, 0) : NULL, result->network);
    g_autofree char *line = worst->line && sl_network_lines(result->network)->n > 1
                                ? sl_describe_line(result->network, worst->line)
                                : NULL;
    g_autofree char *where = line ? g_strdup_printf(_("The worst line is %s."), line) : NULL;
    g_autofree char *why = where ? g_strjoin(" ", where, words, NULL) : g_strdup(words);
    sl_flow_take_plain(
        flow, SL_TEXT_BULLET,
        g_strdup_printf(_("“%s” needs protection under %s. %s %s"), name, result->method->name, why,
                        remedies && g_hash_table_add(remedies, (SlCriterionType *)worst->type)
                            ? _(worst->type->remedy)
                            : ""));
  }
}

void
sl_write_summary(const SlWriting *writing)
{
  SlFlow *flow = writing->flow;
  g_autoptr(GHashTable) remedies = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(SlCriterionRow));

  sl_flow_plain(flow, SL_TEXT_HEADING, _("Summary"));
  for (guint i = 0; i < writing->assessments->len; i++) {
    const SlAssessment *assessment = writing->assessments->pdata[i];
    if (!sl_network_is_single_line(assessment->network))
      sl_write_network_summary(writing, assessment, i == 0);
    else if (i == 0)
      sl_write_small_drawing(flow, assessment,
                             writing->depth != SL_DEPTH_SUMMARY &&
                                 !sl_writing_abridges(writing, assessment->network));
    if (sl_network_lines(assessment->network)->n <= 1)
      sl_list_worst_criteria(rows, assessment, NULL);
  }
  sl_write_criteria(flow, rows);
  sl_flow_plain(flow, SL_TEXT_HEADING,
                writing->recommendation && writing->recommendation->best ? _("As the designs stand")
                                                                         : _("What to do"));
  for (guint i = 0; i < writing->assessments->len; i++)
    advise(flow, writing->assessments->pdata[i],
           writing->recommendation && writing->recommendation->best ? NULL : remedies);
  if (writing->project->notes && *writing->project->notes) {
    sl_flow_plain(flow, SL_TEXT_HEADING, _("Notes"));
    sl_flow_plain(flow, SL_TEXT_BODY, writing->project->notes);
  }
}

void
sl_write_contents(SlFlow *flow, const GArray *headings, GArray *lines)
{
  const double pitch = 13.5;
  guint n_chapters = 0;

  for (guint i = 0; i < headings->len; i++)
    n_chapters += g_array_index(headings, SlHeading, i).level == 0;
  /* Rather than spill a few lines onto a page of their own, it lists the chapters alone. */
  const double room = flow->bottom - flow->y - 36;
  const gboolean is_brief = room < pitch * headings->len && room >= pitch * n_chapters;

  sl_flow_plain(flow, SL_TEXT_HEADING, _("Contents"));
  sl_flow_reserve(flow, pitch * (is_brief ? n_chapters : MIN(headings->len, 30)));
  for (guint i = 0; i < headings->len; i++) {
    const SlHeading *heading = &g_array_index(headings, SlHeading, i);
    if (is_brief && heading->level > 0)
      continue;

    const double top = sl_flow_reserve(flow, pitch), y = top + pitch / 2,
                 left = SL_PAGE_MARGIN + 18 * heading->level;
    const double start = left + 18 + 8 * heading->level, end = SL_PAGE_MARGIN + flow->width - 26;
    sl_paint_text(&flow->painter, heading->number, left, y,
                  &(SlTextLook){9.5, SL_INK_DIM, .is_bold = heading->level == 0});
    const double width =
        sl_paint_text(&flow->painter, heading->title, start, y,
                      &(SlTextLook){9.5, SL_INK, 0, end - start - 12, heading->level == 0});
    sl_path_line(flow->painter.cr, end, y + 3, start + width + 6, y + 3);
    sl_paint_dashed(&flow->painter, SL_INK_FAINT, 0.7, 0.7, 2.5);
    g_array_append_vals(lines, &(SlContentsLine){i, flow->pages->len - 1, top, pitch}, 1);
    flow->y += pitch;
  }
}

void
sl_write_signatures(const SlWriting *writing)
{
  const SlProject *project = writing->project;
  const char *const roles[][2] = {{_("Prepared"), project->author},
                                  {_("Checked"), project->report->checked_by},
                                  {_("Approved"), project->report->approved_by}};
  SlFlowTable *table =
      sl_flow_table_new("llll", SL_HEADINGS("", _("Name"), _("Date"), _("Signature")));
  g_autofree char *origin =
      g_markup_printf_escaped(_("Made with Strikeline %s. The SHA-256 of the inputs, which "
                                "“strikeline-cli assess” prints for the same project, is"),
                              SL_VERSION);
  g_autofree char *whole = g_strdup_printf("%s\n%s", origin, writing->digest);

  sl_flow_reserve(writing->flow, 150);
  for (gsize i = 0; i < G_N_ELEMENTS(roles); i++) {
    sl_flow_table_take(table, g_markup_printf_escaped("\n<b>%s</b>", roles[i][0]));
    sl_flow_table_take_text(table, g_strconcat("\n", roles[i][1], NULL));
    sl_flow_table_add(table, "");
    sl_flow_table_add(
        table, "\u2003\u2003\u2003\u2003\u2003\u2003\u2003\u2003\u2003\u2003"); /* room to sign */
  }
  sl_flow_table(writing->flow, table);
  sl_flow_text(writing->flow, SL_TEXT_SMALL, whole);
}
