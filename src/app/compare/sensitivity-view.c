#include "app/compare/sensitivity-view.h"

#include "app/common/figure.h"
#include "app/common/job.h"
#include "app/fields/chooser.h"
#include "draw/tornado.h"

struct _SlSensitivityView {
  SlView parent_instance;

  SlEditor *editor;
  SlJob *job;
  SlSensitivity *sensitivity;
  GtkWidget *chooser, *words, *chart;
};

typedef struct {
  SlJob job;
  guint alternative;
  const SlMethod *method;
  const SlCriterionType *type;
  SlSensitivity *found;
} Study;

/* A chooser's value is a method and one of its criteria. */
enum { MOST_CRITERIA = 8 };

G_DEFINE_FINAL_TYPE(SlSensitivityView, sl_sensitivity_view, SL_TYPE_VIEW)

static void
work(SlJob *job)
{
  Study *study = (Study *)job;
  study->found = sl_sensitivity_new(job->snapshot->alternatives->pdata[study->alternative],
                                    study->method, study->type, &job->progress);
}

static void
finish(SlJob *job, GtkWidget *owner)
{
  SlSensitivityView *self = SL_SENSITIVITY_VIEW(owner);
  const SlSensitivity *sensitivity = self->sensitivity = g_steal_pointer(&((Study *)job)->found);
  g_autofree char *words = sl_sensitivity_words(sensitivity);
  g_autoptr(GString) description = g_string_new(NULL);

  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    g_autofree char *own = sl_swing_words(sensitivity, swing);
    g_string_append_printf(description, "%s: %s. ", swing->label, own);
  }
  gtk_label_set_text(GTK_LABEL(self->words), words);
  gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self->chart),
                                      (int)sl_tornado_height(sensitivity));
  sl_figure_describe(self->chart, description->str);
}

static void
clear(SlJob *job)
{
  g_clear_pointer(&((Study *)job)->found, sl_sensitivity_free);
}

static char *
name_of(const SlMethod *method, const SlCriterionType *type)
{
  return g_strdup_printf(_("%s: %s"), method->name, _(type->label));
}

static void
refresh(SlSensitivityView *self)
{
  const SlCriterion *criterion = sl_editor_criterion(self->editor);
  const SlResult *result = sl_editor_result(self->editor);
  const gboolean has_value = criterion && !isnan(sl_result_worst(result, criterion->type)->value);
  g_autofree char *name =
      criterion ? name_of(result->method, criterion->type) : g_strdup(result->method->name);
  g_autofree char *words =
      has_value ? g_strdup(_("Working it out…")) : sl_result_reason(result, SL_PLAIN);

  sl_job_cancel(&self->job);
  g_clear_pointer(&self->sensitivity, sl_sensitivity_free);
  sl_chooser_set_text(SL_CHOOSER(self->chooser), name);
  gtk_label_set_text(GTK_LABEL(self->words), words);
  gtk_widget_set_visible(self->chart, has_value);
  sl_figure_describe(self->chart, words);
  if (!has_value)
    return;

  Study *study = g_new(Study, 1);
  *study = (Study){{work, finish, clear, sl_project_copy(sl_editor_project(self->editor))},
                   sl_editor_alternative(self->editor)->record.index,
                   result->method,
                   criterion->type};
  sl_job_start(&study->job, GTK_WIDGET(self), &self->job);
}

static void
on_paint(SlSensitivityView *self, const SlPainter *painter, double width)
{
  if (self->sensitivity)
    sl_tornado_paint(painter, self->sensitivity, width);
}

static void
on_fill(SlSensitivityView *self, SlChooser *chooser)
{
  const SlCriterion *shown = sl_editor_criterion(self->editor);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    for (int i = 0; sl_editor_assessment(self->editor)->results[id] && sl_method(id)->criteria[i];
         i++) {
      g_autofree char *name = name_of(sl_method(id), sl_method(id)->criteria[i]);
      sl_chooser_add(chooser, name, NULL, (int)id * MOST_CRITERIA + i,
                     shown && shown->type == sl_method(id)->criteria[i]);
    }
  }
}

static void
on_chosen(SlSensitivityView *self, int value)
{
  const SlMethod *method = sl_method((SlMethodId)(value / MOST_CRITERIA));

  sl_editor_show_method(self->editor, sl_method_id(method));
  sl_editor_show_criterion(self->editor, method->criteria[value % MOST_CRITERIA], NULL);
}

static void
sl_sensitivity_view_finalize(GObject *object)
{
  g_clear_pointer(&SL_SENSITIVITY_VIEW(object)->sensitivity, sl_sensitivity_free);
  G_OBJECT_CLASS(sl_sensitivity_view_parent_class)->finalize(object);
}

static void
sl_sensitivity_view_attach(SlView *view, SlEditor *editor)
{
  SlSensitivityView *self = SL_SENSITIVITY_VIEW(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_sensitivity_view_class_init(SlSensitivityViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_sensitivity_view_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_sensitivity_view_attach;
  g_type_ensure(SL_TYPE_CHOOSER);
  g_type_ensure(SL_TYPE_FIGURE);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/compare/sensitivity-view.ui");
  gtk_widget_class_bind_template_child(widget_class, SlSensitivityView, chooser);
  gtk_widget_class_bind_template_child(widget_class, SlSensitivityView, words);
  gtk_widget_class_bind_template_child(widget_class, SlSensitivityView, chart);
  gtk_widget_class_bind_template_callback(widget_class, on_fill);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_paint);
}

static void
sl_sensitivity_view_init(SlSensitivityView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
