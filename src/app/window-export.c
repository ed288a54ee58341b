/* The report as a PDF, written from a snapshot so that editing can go on. */
#include "app/window-private.h"
#include "report/report.h"

typedef struct {
  SlProject *snapshot;
  char *path;
  GApplication *application; /* held, so that closing the window does not cut the export short */
} Export;

static void
export_free(Export *export)
{
  sl_project_free(export->snapshot);
  g_free(export->path);
  g_free(export);
}

static void
write_report(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
  const Export *export = data;
  const SlReportOptions options = {export->snapshot->alternatives, export->snapshot->methods};
  GError *error = NULL;

  if (sl_report_write(export->snapshot, &options, export->path, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void
on_written(GObject *source, GAsyncResult *result, gpointer window)
{
  g_autoptr(SlWindow) self = window;
  const Export *export = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(export->path);
  g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
  g_autofree char *uri = g_filename_to_uri(export->path, NULL, NULL);
  const gboolean is_written = g_task_propagate_boolean(G_TASK(result), &error);

  self->n_exports--;
  g_application_release(export->application);
  if (!gtk_widget_get_realized(GTK_WIDGET(self)))
    return;
  if (is_written)
    sl_window_toast(self, text, uri ? _("_Open") : NULL, uri ? "win.launch" : NULL,
                    uri ? g_variant_new_string(uri) : NULL);
  else
    sl_tell(GTK_WIDGET(self), _("The PDF Could Not Be Written"), error->message);
}

void
sl_window_export_pdf(SlWindow *self, const char *path)
{
  if (!sl_window_make_ready(self))
    return;
  if (sl_window_find_showing(self, path)) {
    sl_tell(GTK_WIDGET(self), _("The PDF Could Not Be Written"),
            _("That file is an open project. Choose another name."));
    return;
  }

  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, g_object_ref(self));
  Export *export = g_new(Export, 1);
  *export = (Export){sl_project_copy(sl_editor_project(self->editor)), g_strdup(path),
                     G_APPLICATION(gtk_window_get_application(GTK_WINDOW(self)))};
  g_application_hold(export->application);
  self->n_exports++;
  g_task_set_task_data(task, export, (GDestroyNotify)export_free);
  g_task_run_in_thread(task, write_report);
}

gboolean
sl_window_is_exporting(SlWindow *self)
{
  return self->n_exports > 0;
}

void
sl_window_ask_to_export(SlWindow *self)
{
  static const SlFileRequest request = {
      N_("Export the Report"), N_("_Export"), GTK_FILE_CHOOSER_ACTION_SAVE,
      N_("PDF documents"),     "pdf",         sl_window_export_pdf};

  if (sl_window_make_ready(self))
    sl_window_choose_file(self, &request);
}
