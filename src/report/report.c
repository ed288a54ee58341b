/* Puts the chapters in order, and finishes the pages. */
#include "document/format.h"
#include "draw/fonts.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"
#include "risk/review.h"

#include <langinfo.h>

/* A report with more pages than this after its summary gets contents. */
enum { FEW_PAGES = 4 };

static SlPageSize
page_size(SlPaper paper)
{
#ifdef __GLIBC__
  /* glibc gives this number, in mm, in the place of a pointer. */
  const union {
    const char *pointer;
    unsigned int number;
  } width = {nl_langinfo(_NL_PAPER_WIDTH)};
  if (paper == SL_PAPER_BY_LOCALE && width.number == 216)
    paper = SL_PAPER_LETTER;
#endif
  return paper == SL_PAPER_LETTER ? (SlPageSize){612, 792} : (SlPageSize){595.28, 841.89};
}

static GDateTime *
time_of_report(void)
{
  const char *fixed = g_getenv("SOURCE_DATE_EPOCH");
  gint64 seconds = 0;

  if (fixed && g_ascii_string_to_signed(fixed, 10, 0, G_MAXUINT32, &seconds, NULL))
    return g_date_time_new_from_unix_utc(seconds);
  return g_date_time_new_now_local();
}

static GPtrArray *
chosen_alternatives(const SlProject *project, const SlReportScope *scope)
{
  GPtrArray *chosen = g_ptr_array_new();

  if (scope->alternatives)
    g_ptr_array_extend(chosen, (GPtrArray *)scope->alternatives, NULL, NULL);
  for (guint i = 0; !scope->alternatives && i < project->alternatives->len; i++)
    if (((const SlAlternative *)project->alternatives->pdata[i])->in_report)
      g_ptr_array_add(chosen, project->alternatives->pdata[i]);
  if (chosen->len == 0)
    g_ptr_array_extend(chosen, project->alternatives, NULL, NULL);
  return chosen;
}

static void
write_body(const SlWriting *writing, SlProgress *progress)
{
  sl_write_inputs(writing);
  for (guint i = 0; i < writing->assessments->len && !sl_progress_is_cancelled(progress); i++) {
    sl_progress_set(progress, 0.15 + 0.45 * i / writing->assessments->len);
    sl_write_results(writing, writing->assessments->pdata[i]);
  }
  sl_write_studies(writing, progress);
  sl_write_conditions(writing);
  sl_write_findings(writing);
  sl_flow_plain(writing->flow, SL_TEXT_CHAPTER, _("Approval"));
  sl_write_signatures(writing);
}

static void
finish_page(const SlReport *report, guint index, const char *digest)
{
  const double left = SL_PAGE_MARGIN, right = report->size.width - SL_PAGE_MARGIN,
               foot = report->size.height - 36;
  const SlTextLook look = {8, SL_INK_DIM}, at_right = {8, SL_INK_DIM, 1, (right - left) * 0.4};
  g_auto(SlPainter) painter =
      sl_painter_new(cairo_create(report->pages->pdata[index]), SL_THEME_PRINT, NULL);
  g_autofree char *number = g_strdup_printf(_("Page %u of %u"), index + 1, report->pages->len);
  g_autofree char *origin = g_strdup_printf(_("Strikeline %s, inputs %.12s"), SL_VERSION, digest);
  const char *chapter = "";

  /* The chapter that the page starts in. */
  for (guint i = 0; i < report->headings->len; i++) {
    const SlHeading *heading = &g_array_index(report->headings, SlHeading, i);
    if (heading->level == 0 &&
        (heading->page < index || (heading->page == index && heading->y < 80)))
      chapter = heading->title;
  }
  sl_paint_text(&painter, index ? report->title : _("Lightning risk of a telecommunication line"),
                left, 38, &(SlTextLook){8, SL_INK_DIM, 0, (right - left) * 0.57});
  sl_paint_text(&painter, chapter, right, 38, &at_right);
  sl_path_line(painter.cr, left, 47, right, 47);
  sl_paint_stroke(&painter, SL_INK_FAINT, 0.5);
  sl_paint_text(&painter, origin, left, foot, &look);
  sl_paint_text(&painter, number, right, foot, &at_right);
  for (guint i = 0; i < report->contents->len; i++) {
    const SlContentsLine *line = &g_array_index(report->contents, SlContentsLine, i);
    const SlHeading *heading = &g_array_index(report->headings, SlHeading, line->heading);
    g_autofree char *page = line->page == index ? g_strdup_printf("%u", heading->page + 1) : NULL;
    if (page)
      sl_paint_text(&painter, page, right, line->y + line->height / 2,
                    &(SlTextLook){9.5, SL_INK, 1, .is_bold = heading->level == 0});
  }
  cairo_destroy(painter.cr);
}

static void
compose(SlReport *report, SlWriting writing, cairo_surface_t *logo, SlGround *ground,
        SlProgress *progress)
{
  g_auto(SlFlow) front, body;

  sl_flow_init(&front, report->size.width, report->size.height, progress);
  sl_flow_init(&body, report->size.width, report->size.height, progress);
  front.ground = body.ground = ground;
  writing.flow = &body;
  if (writing.depth != SL_DEPTH_SUMMARY)
    write_body(&writing, progress);

  writing.flow = &front;
  sl_write_title_block(&writing, report->title, logo);
  sl_write_statements(&writing);
  if (writing.recommendation)
    sl_write_decision(&writing);
  sl_write_summary(&writing);
  if (writing.depth == SL_DEPTH_SUMMARY) {
    sl_flow_plain(&front, SL_TEXT_HEADING, _("Approval"));
    sl_write_signatures(&writing);
  } else if (body.pages->len > FEW_PAGES) {
    sl_write_contents(&front, body.headings, report->contents);
  }

  report->pages = g_ptr_array_ref(front.pages);
  report->headings = g_array_ref(body.headings);
  for (guint i = 0; i < body.headings->len; i++)
    g_array_index(body.headings, SlHeading, i).page += front.pages->len;
  for (guint i = 0; writing.depth != SL_DEPTH_SUMMARY && i < body.pages->len; i++)
    g_ptr_array_add(report->pages, cairo_surface_reference(body.pages->pdata[i]));
  for (guint i = 0; i < report->pages->len && !sl_progress_is_cancelled(progress); i++)
    finish_page(report, i, writing.digest);
}

/* For each assessment, the lines that the settings pick. Fails on a name that picks none. */
static GPtrArray *
pick_lines(const GPtrArray *assessments, const char *setting, GError **error)
{
  g_autoptr(GPtrArray) rankings = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_auto(GStrv) names = sl_text_rows(setting);
  g_autofree gboolean *is_found = g_new0(gboolean, g_strv_length(names) + 1);

  for (guint i = 0; i < assessments->len; i++)
    g_ptr_array_add(rankings,
                    sl_pick_lines(assessments->pdata[i], (const char *const *)names, is_found));
  for (guint i = 0; names[i]; i++) {
    g_autofree char *name = sl_text_excerpt(names[i]);
    if (!is_found[i]) {
      g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                  _("The report is to cover “%s”, but no line has that name"), name);
      return NULL;
    }
  }
  return g_steal_pointer(&rankings);
}

SlReport *
sl_report_new(const SlProject *project, const SlReportScope *scope, SlProgress *progress,
              GError **error)
{
  const SlReportSettings *settings = project->report;
  g_autoptr(GPtrArray) alternatives = chosen_alternatives(project, scope);
  g_autoptr(GPtrArray) assessments =
      g_ptr_array_new_with_free_func((GDestroyNotify)sl_assessment_free);
  const SlMethodSet own = project->methods & settings->methods
                              ? project->methods & settings->methods
                              : project->methods;
  const SlMethodSet methods = scope->methods ? scope->methods : own;
  for (guint i = 0; i < alternatives->len; i++)
    g_ptr_array_add(assessments, sl_assess_and_review(alternatives->pdata[i], methods));

  g_autoptr(GPtrArray) rankings = pick_lines(assessments, settings->lines, error);
  const gboolean has_logo = rankings && settings->logo && *settings->logo;
  cairo_surface_t *logo =
      has_logo ? sl_logo_load(settings->logo, scope->project_path, error) : NULL;
  if (!rankings || (has_logo && !logo))
    return NULL;

  g_autoptr(SlReport) report = g_new(SlReport, 1);
  g_autofree char *digest = sl_project_digest(project);
  *report = (SlReport){
      page_size(settings->paper),
      .contents = g_array_new(FALSE, FALSE, sizeof(SlContentsLine)),
      .title = sl_text_one_line(project->title && *project->title ? project->title
                                                                  : _("Lightning risk assessment")),
      .author = project->author ? sl_text_one_line(project->author) : NULL,
      .subject = g_strdup_printf(_("Lightning risk assessment. SHA-256 of the inputs: %s"), digest),
      .time = time_of_report(),
      .warnings = g_ptr_array_new_with_free_func(g_free)};
  sl_warn_of_missing_glyphs(project, report->warnings);

  g_autofree char *date = settings->date && *settings->date
                              ? sl_text_one_line(settings->date)
                              : g_date_time_format(report->time, "%F");
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(SlRecommendation) recommendation =
      sl_recommend_for_report(alternatives, assessments, methods, progress);
  compose(report,
          (SlWriting){NULL, project, alternatives, assessments, methods, settings->depth, date,
                      digest, seen, rankings, recommendation},
          logo, scope->ground, progress);
  g_clear_pointer(&logo, cairo_surface_destroy);
  return sl_progress_goes_on(progress, error) ? g_steal_pointer(&report) : NULL;
}

void
sl_report_free(SlReport *report)
{
  g_ptr_array_unref(report->pages);
  g_array_unref(report->headings);
  g_array_unref(report->contents);
  g_date_time_unref(report->time);
  g_ptr_array_unref(report->warnings);
  g_free(report->title);
  g_free(report->author);
  g_free(report->subject);
  g_free(report);
}

SlPageSize
sl_report_page_size(const SlReport *report)
{
  return report->size;
}

guint
sl_report_count_pages(const SlReport *report)
{
  return report->pages->len;
}

const char *
sl_report_title(const SlReport *report)
{
  return report->title;
}

void
sl_report_paint_page(const SlReport *report, guint index, cairo_t *cr)
{
  cairo_save(cr);
  cairo_set_source_surface(cr, report->pages->pdata[index], 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);
}
