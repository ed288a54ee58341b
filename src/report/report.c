/* Puts the chapters in order, and the pages into a PDF. */
#include "report/report.h"

#include "document/storage.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"

#include <cairo-pdf.h>

char *
sl_report_title(const SlProject *project)
{
  return sl_text_one_line(project->title && *project->title ? project->title
                                                            : _("Lightning risk assessment"));
}

GDateTime *
sl_report_time(void)
{
  const char *fixed = g_getenv("SOURCE_DATE_EPOCH");
  gint64 seconds = 0;

  if (fixed && g_ascii_string_to_signed(fixed, 10, 0, G_MAXUINT32, &seconds, NULL))
    return g_date_time_new_from_unix_utc(seconds);
  return g_date_time_new_now_local();
}

static void
compose(SlFlow *flow, const SlProject *project, const SlReportOptions *options)
{
  g_autoptr(GPtrArray) assessments =
      g_ptr_array_new_with_free_func((GDestroyNotify)sl_assessment_free);

  for (guint i = 0; i < options->alternatives->len; i++)
    g_ptr_array_add(assessments, sl_assess(options->alternatives->pdata[i], options->methods));
  sl_report_summary(flow, project, assessments);

  for (guint i = 0; i < assessments->len; i++) {
    const SlAssessment *assessment = assessments->pdata[i];
    const SlAlternative *alternative = sl_network_alternative(assessment->network);
    g_autofree char *name = sl_describe_name(NULL, &alternative->record);

    sl_flow_plain(flow, SL_TEXT_CHAPTER, name);
    if (alternative->notes)
      sl_flow_plain(flow, SL_TEXT_BODY, alternative->notes);
    sl_report_drawing(flow, assessment);
    for (SlMethodId id = 0; id < SL_N_METHODS; id++)
      if (assessment->results[id])
        sl_report_result(flow, assessment->results[id], options->explains);
    sl_report_route_inputs(flow, assessment->network, options->methods);
  }
  sl_report_shared_inputs(flow, project, options);
  sl_report_readings(flow, assessments);
}

static void
paint_page(const SlPainter *painter, const SlFlow *flow, guint index, const char *title)
{
  const double left = SL_PAGE_MARGIN, right = SL_PAGE_WIDTH - SL_PAGE_MARGIN,
               foot = SL_PAGE_HEIGHT - 36;
  g_autofree char *number = g_strdup_printf(_("Page %u of %u"), index + 1, flow->pages->len);

  cairo_set_source_surface(painter->cr, flow->pages->pdata[index], 0, 0);
  cairo_paint(painter->cr);
  sl_paint_text(painter, index ? title : _("Lightning risk of a telecommunication line"), left, 38,
                &(SlTextLook){8, SL_INK_DIM, 0, SL_TEXT_WIDTH});
  sl_path_line(painter->cr, left, 47, right, 47);
  sl_paint_stroke(painter, SL_INK_FAINT, 0.5);
  sl_paint_text(painter, "Strikeline " SL_VERSION, left, foot, &(SlTextLook){8, SL_INK_DIM});
  sl_paint_text(painter, number, right, foot, &(SlTextLook){8, SL_INK_DIM, 1});
  cairo_show_page(painter->cr);
}

/* They come after the pages, because cairo drops a link to a page that it has not seen. */
static void
add_bookmarks(cairo_surface_t *pdf, const GArray *bookmarks)
{
  int chapter = CAIRO_PDF_OUTLINE_ROOT;

  for (guint i = 0; i < bookmarks->len; i++) {
    const SlBookmark *bookmark = &g_array_index(bookmarks, SlBookmark, i);
    /* Whole numbers: cairo reads these by the locale. */
    g_autofree char *link = g_strdup_printf("page=%u pos=[0 %d]", bookmark->page, (int)bookmark->y);
    const int id = cairo_pdf_surface_add_outline(
        pdf, bookmark->level ? chapter : CAIRO_PDF_OUTLINE_ROOT, bookmark->title, link, 0);
    if (bookmark->level == 0)
      chapter = id;
  }
}

static void
add_metadata(cairo_surface_t *pdf, const SlProject *project, const char *title)
{
  g_autoptr(GDateTime) now = sl_report_time();
  g_autofree char *created = g_date_time_format(now, "%Y-%m-%dT%H:%M:%S%:z");

  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Strikeline " SL_VERSION);
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATE_DATE, created);
  if (project->author)
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_AUTHOR, project->author);
}

static cairo_status_t
collect(void *buffer, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(buffer, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
render(const SlFlow *flow, const SlProject *project, GByteArray *buffer)
{
  g_autofree char *title = sl_report_title(project);
  cairo_surface_t *pdf =
      cairo_pdf_surface_create_for_stream(collect, buffer, SL_PAGE_WIDTH, SL_PAGE_HEIGHT);
  g_auto(SlPainter) painter = sl_painter_new(cairo_create(pdf), SL_THEME_PRINT, NULL);

  add_metadata(pdf, project, title);
  for (guint i = 0; i < flow->pages->len; i++)
    paint_page(&painter, flow, i, title);
  add_bookmarks(pdf, flow->bookmarks);

  cairo_status_t status = cairo_status(painter.cr);
  cairo_destroy(painter.cr);
  cairo_surface_finish(pdf);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(pdf);
  cairo_surface_destroy(pdf);
  return status;
}

gboolean
sl_report_write(const SlProject *project, const SlReportOptions *options, const char *path,
                GError **error)
{
  GByteArray *buffer = g_byte_array_new();
  g_auto(SlFlow) flow;

  sl_flow_init(&flow);
  compose(&flow, project, options);

  const cairo_status_t status = render(&flow, project, buffer);
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(buffer);
  if (status == CAIRO_STATUS_SUCCESS)
    return sl_file_replace(path, bytes, error);

  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, SL_ERROR, SL_ERROR_OUTPUT, _("%s: the PDF cannot be made: %s"), name,
              cairo_status_to_string(status));
  return FALSE;
}
