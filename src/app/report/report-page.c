#include "app/report/report-page.h"

#include "app/common/job-bar.h"
#include "app/fields/settings-panel.h"
#include "app/report/preview.h"
#include "app/report/report-choices.h"
#include "app/report/report-job.h"
#include "app/window/pages.h"

struct _SlReportPage {
  AdwBin parent_instance;

  SlEditor *editor;
  SlJob *job;
  gboolean is_stale;
  GtkWidget *preview, *status, *job_bar;
};

G_DEFINE_FINAL_TYPE(SlReportPage, sl_report_page, ADW_TYPE_BIN)

static void
finish(SlJob *job, GtkWidget *owner)
{
  SlReportPage *self = SL_REPORT_PAGE(owner);
  SlReport *report = g_steal_pointer(&((SlReportJob *)job)->report);
  const guint n = report ? sl_report_count_pages(report) : 0;
  g_autofree char *text = report ? g_strdup_printf(ngettext("%u page", "%u pages", n), n)
                                 : g_utf8_make_valid(job->error->message, -1);

  self->is_stale = !report;
  gtk_widget_hide(self->job_bar);
  gtk_label_set_text(GTK_LABEL(self->status), text);
  sl_set_class(self->status, "error", !report);
  sl_preview_show(SL_PREVIEW(self->preview), report);
}

static void
refresh(SlReportPage *self)
{
  if (!self->is_stale || self->job)
    return;
  sl_job_start(&sl_report_job_new(self->editor, NULL, finish)->job, GTK_WIDGET(self), &self->job);
  sl_job_bar_follow(SL_JOB_BAR(self->job_bar), &self->job, _("Laying out the pages"));
}

static void
on_project_changed(SlReportPage *self)
{
  self->is_stale = TRUE;
  sl_job_cancel(&self->job);
  /* Pages that the user comes back to must not be those of an older project. */
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    sl_preview_show(SL_PREVIEW(self->preview), NULL);
}

static void
on_cancelled(SlReportPage *self)
{
  sl_preview_show(SL_PREVIEW(self->preview), NULL);
  gtk_label_set_text(GTK_LABEL(self->status),
                     _("The preview was cancelled. It starts again with the next change."));
}

static GtkWidget *
panel_new(SlEditor *editor)
{
  SlSettingsPanel *panel = sl_settings_panel_new(editor);

  sl_settings_panel_add_tab(panel, _("Options"));
  sl_settings_panel_add_form(panel, SL_KIND_REPORT, NULL, NULL);
  sl_settings_panel_add(panel, sl_report_choices_new(editor));
  sl_settings_panel_add_form(panel, SL_KIND_PROJECT, NULL, "region");
  return GTK_WIDGET(panel);
}

static void
sl_report_page_class_init(SlReportPageClass *klass)
{
}

static void
sl_report_page_init(SlReportPage *self)
{
  self->is_stale = TRUE;
}

GtkWidget *
sl_report_page_new(SlEditor *editor)
{
  SlReportPage *self = g_object_new(SL_TYPE_REPORT_PAGE, NULL);
  GtkWidget *column = sl_column_box_new(0),
            *bar = sl_pack(column, sl_styled(sl_row_box_new(8), "tabs"));
  GtkWidget *overlay = sl_pack(column, gtk_overlay_new());

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->status = sl_pack(bar, sl_paragraph_new(NULL, "aside"));
  sl_pack(bar, g_object_new(GTK_TYPE_BUTTON, "label", _("_Print…"), "use-underline", TRUE,
                            "action-name", "win.print", "valign", GTK_ALIGN_CENTER, NULL));
  self->preview = g_object_new(SL_TYPE_PREVIEW, NULL);
  self->job_bar = sl_styled(g_object_new(SL_TYPE_JOB_BAR, NULL), "background");
  gtk_widget_set_valign(self->job_bar, GTK_ALIGN_END);
  gtk_overlay_set_child(GTK_OVERLAY(overlay), self->preview);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->job_bar);
  adw_bin_set_child(ADW_BIN(self), sl_page_frame_new(column, panel_new(editor)));
  SL_FOLLOW(self->job_bar, "cancelled", on_cancelled, self);
  SL_FOLLOW(editor, "project-changed", on_project_changed, self);
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  return GTK_WIDGET(self);
}
