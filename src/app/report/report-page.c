#include "app/report/report-page.h"

#include "app/common/job-bar.h"
#include "app/fields/form.h"
#include "app/fields/settings-panel.h"
#include "app/report/preview.h"
#include "app/report/report-choices.h"
#include "app/report/report-job.h"

struct _SlReportPage {
  SlPage parent_instance;

  SlEditor *editor;
  SlJob *job;
  gboolean is_stale;
  GtkWidget *preview, *status, *job_bar;
};

G_DEFINE_FINAL_TYPE(SlReportPage, sl_report_page, SL_TYPE_PAGE)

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

static void
sl_report_page_attach(SlView *view, SlEditor *editor)
{
  SlReportPage *self = SL_REPORT_PAGE(view);

  self->editor = editor;
  SL_FOLLOW(editor, "project-changed", on_project_changed, self);
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_report_page_class_init(SlReportPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_report_page_attach;
  g_type_ensure(SL_TYPE_PREVIEW);
  g_type_ensure(SL_TYPE_JOB_BAR);
  g_type_ensure(SL_TYPE_SETTINGS_PANEL);
  g_type_ensure(SL_TYPE_FORM);
  g_type_ensure(SL_TYPE_REPORT_CHOICES);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/report/report-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlReportPage, status);
  gtk_widget_class_bind_template_child(widget_class, SlReportPage, preview);
  gtk_widget_class_bind_template_child(widget_class, SlReportPage, job_bar);
  gtk_widget_class_bind_template_callback(widget_class, on_cancelled);
}

static void
sl_report_page_init(SlReportPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->is_stale = TRUE;
}
