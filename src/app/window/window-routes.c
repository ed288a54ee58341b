/* Routes in and out: from a file, the clipboard or a drop, and to a map or a table. */
#include "app/import/import-dialog.h"
#include "app/window/window-private.h"
#include "document/template.h"
#include "formats/export/export.h"
#include "import/parts.h"
#include "model/path.h"

static void
on_import_chosen(SlWindow *self, const SlProject *imported)
{
  const gboolean is_new = !self->editor;

  if (is_new)
    sl_window_show_project(self, sl_template_build("empty"));
  sl_editor_show_alternative(
      self->editor, sl_edit_add_import(sl_editor_document(self->editor), imported, is_new));
  gtk_widget_activate_action(GTK_WIDGET(self), "pages.show", "s", "route");
  gtk_widget_activate_action(GTK_WIDGET(self), "canvas.fit", NULL);
  sl_editor_show_decisive_method(self->editor);
  sl_editor_say(self->editor, _("Imported"), TRUE);
}

static void
offer_import(SlWindow *self, const char *path, const char *rows)
{
  const SlProject *project = self->editor ? sl_editor_project(self->editor) : NULL;

  SL_FOLLOW(sl_import_dialog_present(GTK_WINDOW(self), project, path, rows), "chosen",
            on_import_chosen, self);
}

void
sl_window_import(SlWindow *self, const char *path)
{
  gtk_window_present(GTK_WINDOW(self));
  if (!self->editor || sl_window_make_ready(self))
    offer_import(self, path, NULL);
}

static void
ask_to_import(SlWindow *self)
{
  static const SlFileRequest request = {
      N_("Import a Route"),
      N_("_Open"),
      GTK_FILE_CHOOSER_ACTION_OPEN,
      N_("Maps, drawings and tables"),
      "kml kmz geojson json gpkg shp zip gpx dxf mif tab gml csv tsv txt xlsx xlsm xls ods",
      sl_window_import};
  sl_window_choose_file(self, &request);
}

static void
import_text(SlWindow *self, GVariant *text)
{
  offer_import(self, NULL, g_variant_get_string(text, NULL));
}

static void
on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer window)
{
  g_autoptr(SlWindow) self = window;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  if (text && *text)
    offer_import(self, NULL, text);
  else
    sl_window_toast(self, _("Copy the rows in a spreadsheet first, with their headings"), NULL,
                    NULL, NULL);
}

static void
import_pasted(SlWindow *self)
{
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_clipboard_read,
                                g_object_ref(self));
}

typedef struct {
  SlJob job;
  char *path;
} Export;

static void
export_on_thread(SlJob *job)
{
  sl_export(job->snapshot->alternatives->pdata[0], job->snapshot->methods, ((Export *)job)->path,
            job->guard, &job->error);
}

static void
on_exported(SlJob *job, GtkWidget *window)
{
  if (job->error)
    sl_tell(window, _("The Route Could Not Be Exported"), job->error->message);
  else
    sl_window_announce_file(SL_WINDOW(window), ((Export *)job)->path, job->guard);
}

static void
clear_export(SlJob *job)
{
  g_free(((Export *)job)->path);
}

void
sl_window_export_route(SlWindow *self, const char *path)
{
  if (!sl_window_can_start_job(self))
    return;

  Export *export = g_new(Export, 1);
  *export = (Export){{export_on_thread, on_exported, clear_export,
                      sl_project_with_only(sl_editor_alternative(self->editor)), TRUE},
                     g_strdup(path)};
  export->job.guard = sl_window_guard_new(self);
  sl_window_start_job(self, &export->job, _("Exporting"));
}

#define REQUEST(kind, suffix)                                                                      \
  {                                                                                                \
    N_("Export the Route"), N_("_Export"), GTK_FILE_CHOOSER_ACTION_SAVE, kind, suffix,             \
        sl_window_export_route                                                                     \
  }

static void
ask_to_export(SlWindow *self, GVariant *suffix)
{
  enum { N_MAP_FORMATS = 4 };
  static const SlFileRequest requests[] = {
      REQUEST("KML", "kml"),         REQUEST("KMZ", "kmz"), REQUEST("GeoJSON", "geojson"),
      REQUEST("GeoPackage", "gpkg"), REQUEST("CSV", "csv"), REQUEST("Excel", "xlsx"),
      REQUEST("SVG", "svg"),         REQUEST("PNG", "png")};

  for (gsize i = 0; i < G_N_ELEMENTS(requests); i++) {
    if (!g_str_equal(requests[i].suffix, g_variant_get_string(suffix, NULL)) ||
        !sl_window_can_start_job(self))
      continue;
    if (i < N_MAP_FORMATS && !sl_alternative_has_coordinates(sl_editor_alternative(self->editor)))
      sl_tell(GTK_WIDGET(self), _("This Route Has No Coordinates"),
              _("A map format needs them. Place the route on the map first, or export a table or a "
                "picture."));
    else
      sl_window_choose_file(self, &requests[i]);
  }
}

static gboolean
on_drop(SlWindow *self, const GValue *value)
{
  const char *path = g_file_peek_path(g_value_get_object(value));

  if (path)
    sl_window_open(self, path);
  return path != NULL;
}

void
sl_window_init_routes(SlWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);

  sl_add_action(G_ACTION_MAP(self), "import", NULL, G_CALLBACK(ask_to_import), G_OBJECT(self));
  sl_add_action(G_ACTION_MAP(self), "import-pasted", NULL, G_CALLBACK(import_pasted),
                G_OBJECT(self));
  sl_add_action(G_ACTION_MAP(self), "import-text", "s", G_CALLBACK(import_text), G_OBJECT(self));
  sl_add_action(G_ACTION_MAP(self), "export-route", "s", G_CALLBACK(ask_to_export), G_OBJECT(self));
  /* Ahead of the canvas, which would take a file's address for a tool's name. */
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drop), GTK_PHASE_CAPTURE);
  SL_FOLLOW(drop, "drop", on_drop, self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
