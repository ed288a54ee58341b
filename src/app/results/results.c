#include "app/results/results.h"

#include "app/common/deferred.h"
#include "app/common/wrap-box.h"
#include "app/fields/entry.h"
#include "app/results/chart-view.h"
#include "app/results/details.h"
#include "app/results/findings.h"
#include "app/results/section-table.h"
#include "app/results/verdict.h"
#include "model/path.h"

struct _SlResults {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *methods[SL_MAX_METHODS];
  GtkWidget *bar, *switcher, *views;
  GtkScrolledWindow *chart_room;
  GtkStackPage *findings;
};

G_DEFINE_FINAL_TYPE(SlResults, sl_results, SL_TYPE_VIEW)

static void
show_method(SlResults *self, const SlMethod *method)
{
  const SlResult *result = sl_editor_assessment(self->editor)->results[sl_method_id(method)];
  GtkWidget *button = self->methods[sl_method_id(method)];
  GtkWidget *sign = gtk_widget_get_last_child(gtk_button_get_child(GTK_BUTTON(button)));
  const SlVerdict verdict =
      result ? sl_criteria_verdict(sl_result_of_line(result, sl_editor_line(self->editor)))
             : SL_NOT_APPLICABLE;
  const char *mark = result ? sl_verdict_sign(verdict) : "+";

  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), result == sl_editor_result(self->editor));
  if (g_str_equal(mark, gtk_label_get_text(GTK_LABEL(sign))))
    return;

  g_autofree char *name =
      result ? g_strdup_printf(_("%s: %s"), method->name, sl_verdict_label(verdict))
             : g_strdup_printf(_("Assess by %s too"), method->name);
  g_autofree char *tooltip = g_strconcat(name, "\n", _(method->question), NULL);
  gtk_label_set_text(GTK_LABEL(sign), mark);
  sl_set_verdict_class(sign, verdict);
  sl_set_class(button, "inherited", !result);
  sl_set_name(button, name);
  sl_set_tooltip(button, tooltip);
}

/* While an input is missing the chart is empty, and its room goes to the question for that input.
 * Under any other question it takes only the room that is left, if a map needs its own. */
static void
fit_chart(SlResults *self)
{
  const SlCriterion *criterion = sl_editor_criterion(self->editor);
  const gboolean is_chart =
      g_strcmp0(gtk_stack_get_visible_child_name(GTK_STACK(self->views)), "chart") == 0;
  const gboolean gives_way = sl_editor_verdict(self->editor).verdict == SL_INCOMPLETE &&
                             (sl_editor_line(self->editor) ||
                              sl_alternative_is_on_map(sl_editor_alternative(self->editor)));

  gtk_widget_set_visible(self->views, !is_chart || !criterion || !isnan(criterion->value));
  gtk_scrolled_window_set_policy(self->chart_room, GTK_POLICY_NEVER,
                                 gives_way ? GTK_POLICY_EXTERNAL : GTK_POLICY_NEVER);
}

static void
refresh(SlResults *self)
{
  const guint n_urgent = sl_count_urgent_findings(sl_editor_result(self->editor));

  fit_chart(self);
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    show_method(self, sl_method(id));
  g_autofree char *title =
      n_urgent ? g_strdup_printf(_("Findings (%u)"), n_urgent) : g_strdup(_("Findings"));
  if (!g_str_equal(title, gtk_stack_page_get_title(self->findings)))
    gtk_stack_page_set_title(self->findings, title);
}

static void
on_method_clicked(SlResults *self, GtkWidget *button)
{
  sl_entry_commit_focused(button);
  sl_editor_show_method(self->editor, (SlMethodId)sl_get_index(button));
}

static GtkWidget *
method_button_new(SlResults *self, SlMethodId id)
{
  GtkWidget *button = sl_styled(gtk_toggle_button_new(), "flat chip"), *box = sl_row_box_new(5);

  sl_pack(box, gtk_label_new(sl_method(id)->name));
  sl_pack(box, sl_styled(gtk_label_new(NULL), "sign"));
  gtk_button_set_child(GTK_BUTTON(button), box);
  sl_set_index(button, (int)id);
  SL_FOLLOW(button, "clicked", on_method_clicked, self);
  return button;
}

static void
sl_results_attach(SlView *view, SlEditor *editor)
{
  SlResults *self = SL_RESULTS(view);

  self->editor = editor;
  SL_FOLLOW(self->views, "notify::visible-child-name", fit_chart, self);
  SL_FOLLOW(editor, "changed", refresh, self);
  refresh(self);
}

static void
sl_results_class_init(SlResultsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_results_attach;
  g_type_ensure(SL_TYPE_WRAP_BOX);
  g_type_ensure(SL_TYPE_VERDICT_VIEW);
  g_type_ensure(SL_TYPE_CHART_VIEW);
  g_type_ensure(SL_TYPE_DEFERRED);
  g_type_ensure(SL_TYPE_SECTION_TABLE);
  g_type_ensure(SL_TYPE_DETAILS);
  g_type_ensure(SL_TYPE_FINDINGS);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/results/results.ui");
  gtk_widget_class_bind_template_child(widget_class, SlResults, bar);
  gtk_widget_class_bind_template_child(widget_class, SlResults, switcher);
  gtk_widget_class_bind_template_child(widget_class, SlResults, views);
  gtk_widget_class_bind_template_child(widget_class, SlResults, chart_room);
  gtk_widget_class_bind_template_child(widget_class, SlResults, findings);
}

static void
sl_results_init(SlResults *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_box_layout_set_homogeneous(GTK_BOX_LAYOUT(gtk_widget_get_layout_manager(self->switcher)),
                                 FALSE);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    self->methods[id] = method_button_new(self, id);
    gtk_box_insert_child_after(GTK_BOX(self->bar), self->methods[id],
                               id ? self->methods[id - 1] : NULL);
  }
}

void
sl_results_show_view(SlResults *self, const char *name)
{
  gtk_stack_set_visible_child_name(GTK_STACK(self->views), name);
}
