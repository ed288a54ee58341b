/* What leaves the window: the report as a PDF or on paper, and pictures. */
#include "app/report/report-job.h"
#include "app/window/window-private.h"
#include "document/files.h"
#include "document/storage.h"

SlGuard *
sl_window_guard_new(SlWindow *self)
{
  SlGuard *guard = sl_guard_new();

  sl_guard_add_project(guard, sl_editor_project(self->editor),
                       sl_document_path(sl_editor_document(self->editor)));
  return guard;
}

void
sl_window_announce_file(SlWindow *self, const char *path, const SlGuard *guard)
{
  g_autofree char *name = g_filename_display_basename(path),
                  *uri = g_filename_to_uri(path, NULL, NULL);
  g_autoptr(GString) text = g_string_new(NULL), warnings = g_string_new(NULL);

  g_string_printf(text, _("Exported “%s”"), name);
  for (guint i = 0; i < guard->notes->len; i++)
    g_string_append_printf(text, i ? " %s" : ". %s", (const char *)guard->notes->pdata[i]);
  for (guint i = 0; i < guard->warnings->len; i++)
    g_string_append_printf(warnings, i ? "\n\n%s" : "%s", (const char *)guard->warnings->pdata[i]);
  sl_window_toast(self, text->str, uri ? _("_Open") : NULL, uri ? "win.launch" : NULL,
                  uri ? g_variant_new_string(uri) : NULL);
  if (warnings->len > 0)
    sl_tell(GTK_WIDGET(self), _("Exported With Warnings"), warnings->str);
}

static void
on_pdf_written(SlJob *job, GtkWidget *window)
{
  if (job->error)
    sl_tell(window, _("The PDF Could Not Be Written"), job->error->message);
  else
    sl_window_announce_file(SL_WINDOW(window), ((SlReportJob *)job)->path, job->guard);
}

void
sl_window_export_pdf(SlWindow *self, const char *path)
{
  if (!sl_window_can_start_job(self))
    return;
  if (sl_window_find_showing(self, path)) {
    sl_tell(GTK_WIDGET(self), _("The PDF Could Not Be Written"),
            _("That file is an open project. Choose another name."));
    return;
  }

  SlReportJob *export = sl_report_job_new(self->editor, path, on_pdf_written);
  export->job.guard = sl_window_guard_new(self);
  export->writes = export->job.outlives_owner = TRUE;
  sl_window_start_job(self, &export->job, _("Writing the PDF"));
}

void
sl_window_ask_to_export(SlWindow *self)
{
  static const SlFileRequest request = {
      N_("Export the Report"), N_("_Export"), GTK_FILE_CHOOSER_ACTION_SAVE,
      N_("PDF documents"),     "pdf",         sl_window_export_pdf};

  if (sl_window_can_start_job(self))
    sl_window_choose_file(self, &request);
}

/* On paper of another size than the report's, the page is shrunk to fit. */
static void
draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int index, const SlReport *report)
{
  const SlPageSize size = sl_report_page_size(report);
  const double width = gtk_print_context_get_width(context),
               scale = MIN(
                   1, MIN(width / size.width, gtk_print_context_get_height(context) / size.height));
  cairo_t *cr = gtk_print_context_get_cairo_context(context);

  cairo_translate(cr, (width - scale * size.width) / 2, 0);
  cairo_scale(cr, scale, scale);
  sl_report_paint_page(report, (guint)index, cr);
}

static void
on_printed(SlWindow *self, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
  g_autoptr(GError) error = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error(operation, &error);
  if (error)
    sl_tell(GTK_WIDGET(self), _("The Report Could Not Be Printed"), error->message);
}

static void
on_ready_to_print(SlJob *job, GtkWidget *window)
{
  SlReportJob *own = (SlReportJob *)job;
  if (job->error) {
    sl_tell(window, _("The Report Could Not Be Printed"), job->error->message);
    return;
  }

  SlReport *report = g_steal_pointer(&own->report);
  g_autoptr(GtkPaperSize) paper = gtk_paper_size_new(
      sl_report_page_size(report).width > 600 ? GTK_PAPER_NAME_LETTER : GTK_PAPER_NAME_A4);
  g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
  gtk_page_setup_set_paper_size(setup, paper);

  g_autoptr(GtkPrintOperation) operation = g_object_new(
      GTK_TYPE_PRINT_OPERATION, "default-page-setup", setup, "job-name", sl_report_title(report),
      "n-pages", (int)sl_report_count_pages(report), "unit", GTK_UNIT_POINTS, "use-full-page", TRUE,
      "embed-page-setup", TRUE, "show-progress", TRUE, "allow-async", !own->path, "export-filename",
      own->path, NULL);
  g_object_set_data_full(G_OBJECT(operation), "report", report, (GDestroyNotify)sl_report_free);
  g_signal_connect(operation, "draw-page", G_CALLBACK(draw_page), report);
  SL_FOLLOW(operation, "done", on_printed, window);
  gtk_print_operation_run(operation,
                          own->path ? GTK_PRINT_OPERATION_ACTION_EXPORT
                                    : GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                          GTK_WINDOW(window), NULL);
}

void
sl_window_print(SlWindow *self, const char *path)
{
  if (sl_window_can_start_job(self))
    sl_window_start_job(self, &sl_report_job_new(self->editor, path, on_ready_to_print)->job,
                        _("Laying out the pages"));
}

static void
save_picture(SlWindow *self, const char *path)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlGuard) guard = sl_window_guard_new(self);

  if (sl_file_replace(path, self->picture, guard, &error))
    sl_window_announce_file(self, path, guard);
  else
    sl_tell(GTK_WIDGET(self), _("The Picture Could Not Be Saved"), error->message);
}

void
sl_window_ask_to_save_picture(SlWindow *self, GVariant *picture)
{
  static const SlFileRequest requests[] = {
      [SL_PICTURE_SVG] = {N_("Save the Picture"), N_("_Save"), GTK_FILE_CHOOSER_ACTION_SAVE,
                          N_("SVG drawings"), "svg", save_picture},
      [SL_PICTURE_PNG] = {N_("Save the Picture"), N_("_Save"), GTK_FILE_CHOOSER_ACTION_SAVE,
                          N_("PNG pictures"), "png", save_picture},
  };

  g_autoptr(GVariant) bytes = NULL;
  guint32 format = 0;

  g_variant_get(picture, "(@ayu)", &bytes, &format);
  g_return_if_fail(format < G_N_ELEMENTS(requests));
  g_clear_pointer(&self->picture, g_bytes_unref);
  self->picture = g_variant_get_data_as_bytes(bytes);
  sl_window_choose_file(self, &requests[format]);
}

void
sl_window_set_logo(SlWindow *self, const char *path)
{
  SlDocument *document = sl_editor_document(self->editor);
  g_autofree char *name = sl_file_name_for(path, sl_document_path(document));

  if (!g_utf8_validate(name, -1, NULL)) {
    sl_tell(GTK_WIDGET(self), _("The Logo Could Not Be Used"),
            _("Its path is not valid text. Rename the file or its folder."));
    return;
  }
  sl_document_begin(document, _("Logo"));
  SL_EDIT(document, sl_document_project(document)->report, logo, SL_VALUE_TEXT(name));
  sl_document_commit(document);
}

void
sl_window_ask_for_logo(SlWindow *self)
{
  static const SlFileRequest request = {N_("Choose a Logo"),          N_("_Open"),
                                        GTK_FILE_CHOOSER_ACTION_OPEN, N_("Pictures"),
                                        "png jpg jpeg svg",           sl_window_set_logo};

  if (sl_window_make_ready(self))
    sl_window_choose_file(self, &request);
}
