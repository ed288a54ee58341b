#include "app/inspector/working-list.h"

#include "app/results/working-dialog.h"
#include "risk/line-sums.h"

enum { MOST_STEPS = 120 };

struct _SlWorkingList {
  SlView parent_instance;

  SlEditor *editor;
  SlBreakdown *breakdown;
  GtkWidget *heading, *list, *empty, *off_way;
};

G_DEFINE_FINAL_TYPE(SlWorkingList, sl_working_list, SL_TYPE_VIEW)

static const SlStep *
step_of(SlWorkingList *self, GtkListBoxRow *row)
{
  return sl_working_steps(self->breakdown->working)->pdata[gtk_list_box_row_get_index(row)];
}

static void
on_row_activated(SlWorkingList *self, GtkListBoxRow *row)
{
  sl_working_dialog_present(self->editor, GTK_WIDGET(self), step_of(self, row));
}

static gboolean
on_query_tooltip(SlWorkingList *self, int x, int y, gboolean is_by_keyboard, GtkTooltip *tooltip,
                 GtkListBoxRow *row)
{
  const SlStep *step = step_of(self, row);
  g_autofree char *equation = sl_step_equation(step, SL_MARKUP);
  g_autofree char *clause = sl_notation_clause(step->formula->clause);
  g_autofree char *markup = g_strdup_printf("%s\n<small>%s</small>", equation, clause);

  gtk_tooltip_set_markup(tooltip, markup);
  return TRUE;
}

static GtkListBoxRow *
row_at(SlWorkingList *self, int index)
{
  if (!gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), index)) {
    GtkWidget *row = sl_step_row_new();
    gtk_widget_set_has_tooltip(row, TRUE);
    SL_FOLLOW(row, "query-tooltip", on_query_tooltip, self);
    gtk_list_box_append(GTK_LIST_BOX(self->list), row);
  }
  return gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), index);
}

static gboolean
contributes(const SlBreakdown *breakdown, const SlRecord *element)
{
  for (guint i = 0; i < breakdown->contributions->len; i++)
    if (sl_element_of(g_array_index(breakdown->contributions, SlContribution, i).record) == element)
      return TRUE;
  return FALSE;
}

static void
refresh(SlWorkingList *self)
{
  const SlRecord *element = sl_editor_single(self->editor);
  const SlCriterion *criterion = sl_editor_criterion(self->editor);
  const SlResult *result = sl_editor_result(self->editor);
  const gboolean has_working = element && criterion && !isnan(criterion->value);

  g_clear_pointer(&self->breakdown, sl_breakdown_free);
  gtk_widget_set_visible(GTK_WIDGET(self), has_working);
  if (!has_working)
    return;
  self->breakdown = sl_result_explain(result, criterion, SL_DETAIL_WORKING, element);

  const GPtrArray *steps = sl_working_steps(self->breakdown->working);
  const guint n = MIN(steps->len, MOST_STEPS);
  const SlRecord *part = element;
  g_autofree char *heading = g_strdup_printf(_("Working (%s)"), result->method->name);
  for (guint i = 0; i < n; i++) {
    const SlStep *step = steps->pdata[i];
    const gboolean starts_part = step->record != part && (step->record->kind == SL_KIND_ZONE ||
                                                          step->record->kind == SL_KIND_SERVICE);
    g_autofree char *subject = starts_part ? sl_step_subject(step, result->network) : NULL;
    part = step->record;
    sl_step_row_show(row_at(self, (int)i), step, subject);
    gtk_widget_show(GTK_WIDGET(row_at(self, (int)i)));
  }
  for (int i = (int)n; gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), i); i++)
    gtk_widget_hide(GTK_WIDGET(row_at(self, i)));
  gtk_label_set_text(GTK_LABEL(self->heading), heading);
  gtk_widget_set_visible(self->list, n > 0);
  gtk_widget_set_visible(self->empty, n == 0);
  gtk_widget_set_visible(self->off_way, n > 0 && result->method->is_sum && criterion->line &&
                                            sl_line_is_judged_by_subscribers(criterion->line) &&
                                            !contributes(self->breakdown, element));
}

static void
sl_working_list_finalize(GObject *object)
{
  sl_breakdown_free(SL_WORKING_LIST(object)->breakdown);
  G_OBJECT_CLASS(sl_working_list_parent_class)->finalize(object);
}

static void
sl_working_list_attach(SlView *view, SlEditor *editor)
{
  SlWorkingList *self = SL_WORKING_LIST(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", refresh, self);
  refresh(self);
}

static void
sl_working_list_class_init(SlWorkingListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_working_list_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_working_list_attach;
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/inspector/working-list.ui");
  gtk_widget_class_bind_template_child(widget_class, SlWorkingList, heading);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingList, list);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingList, empty);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingList, off_way);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
sl_working_list_init(SlWorkingList *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
