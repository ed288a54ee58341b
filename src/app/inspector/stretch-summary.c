#include "app/inspector/stretch-summary.h"

#include "app/results/working-dialog.h"
#include "model/number.h"
#include "model/subscribers.h"
#include "risk/line-sums.h"

struct _SlStretchSummary {
  SlView parent_instance;

  SlEditor *editor;
  GtkLabel *heading, *users, *damages, *share;
  GtkWidget *users_row, *damages_row, *off_way;
};

G_DEFINE_FINAL_TYPE(SlStretchSummary, sl_stretch_summary, SL_TYPE_VIEW)

static void
on_row_activated(SlStretchSummary *self)
{
  sl_working_dialog_present(self->editor, GTK_WIDGET(self), NULL);
}

static void
show_users(SlStretchSummary *self, const SlLine *line)
{
  const GPtrArray *selection = sl_editor_selection(self->editor);
  SlNetwork *network = sl_editor_network(self->editor);
  SlRange users = {INFINITY, 0};

  for (guint i = 0; line && i < selection->len; i++) {
    const SlRecord *element = selection->pdata[i];
    if (element->kind != SL_KIND_SECTION || sl_network_line_of(network, element) != line)
      continue;

    const double cut_off = sl_network_users_cut_off(network, line, element);
    users = (SlRange){MIN(users.min, cut_off), MAX(users.max, cut_off)};
  }
  gtk_widget_set_visible(self->users_row, users.min <= users.max);
  if (!line || users.min > users.max)
    return;

  const SlNumberText least = sl_number_amount(users.min), most = sl_number_amount(users.max),
                     all = sl_number_amount(line->users);
  g_autofree char *text =
      users.min == users.max
          ? g_strdup_printf(_("%s of %s"), most.text, all.text)
          : g_strdup_printf(_("%s to %s of %s"), least.text, most.text, all.text);
  gtk_label_set_text(self->users, text);
}

/* What the selected elements contribute to @breakdown. */
static SlAmounts
sum_of_selection(SlStretchSummary *self, const SlBreakdown *breakdown)
{
  SlAmounts sum = {0};

  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlContribution *part = &g_array_index(breakdown->contributions, SlContribution, i);
    if (!g_hash_table_contains(sl_editor_selected(self->editor), sl_element_of(part->record)))
      continue;
    sum.risk += part->value;
    sum.damages_a_year += isnan(part->damages_a_year) ? 0 : part->damages_a_year;
  }
  return sum;
}

static void
refresh(SlStretchSummary *self)
{
  const SlBreakdown *breakdown =
      sl_editor_selection(self->editor)->len > 1 && sl_editor_line(self->editor)
          ? sl_editor_breakdown(self->editor)
          : NULL;

  gtk_widget_set_visible(GTK_WIDGET(self), breakdown && !isnan(breakdown->criterion.value));
  if (!breakdown || isnan(breakdown->criterion.value))
    return;

  /* A subscriber's line holds only some of the sections, and the others are damaged too. */
  const SlResult *result = sl_editor_result(self->editor);
  const SlLine *line = sl_editor_line(self->editor);
  const gboolean is_of_one_way = result->method->is_sum && sl_line_is_judged_by_subscribers(line);
  g_autoptr(SlBreakdown) all =
      is_of_one_way ? sl_method_terms(result->method, result->method->criteria[0], result->network)
                    : NULL;
  const double value = sum_of_selection(self, breakdown).risk;
  const double damages = sum_of_selection(self, all ? all : breakdown).damages_a_year;
  g_autofree char *heading = g_strdup_printf(_("Working (%s)"), result->method->name);
  g_autofree char *a_year = sl_number_with_unit(sl_number_result(damages), N_("/yr"));
  g_autofree char *share =
      sl_number_with_unit(sl_number_result(value), breakdown->criterion.type->unit);
  gtk_label_set_text(self->heading, heading);
  show_users(self, is_of_one_way ? line : NULL);
  gtk_widget_set_visible(self->off_way, is_of_one_way && value == 0 && damages > 0);
  gtk_widget_set_visible(self->damages_row, damages > 0);
  gtk_label_set_text(self->damages, a_year);
  gtk_label_set_text(self->share, share);
}

static void
sl_stretch_summary_attach(SlView *view, SlEditor *editor)
{
  SlStretchSummary *self = SL_STRETCH_SUMMARY(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", refresh, self);
  refresh(self);
}

static void
sl_stretch_summary_class_init(SlStretchSummaryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_stretch_summary_attach;
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/inspector/stretch-summary.ui");
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, heading);
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, users_row);
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, users);
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, damages_row);
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, damages);
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, share);
  gtk_widget_class_bind_template_child(widget_class, SlStretchSummary, off_way);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
sl_stretch_summary_init(SlStretchSummary *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
