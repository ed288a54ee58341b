#include "app/results/working-dialog.h"

#include "app/fields/field-row.h"
#include "model/describe.h"

enum { MOST_OPERANDS = 300 };

struct _SlWorkingDialog {
  AdwWindow parent_instance;

  SlEditor *editor;
  SlBreakdown *breakdown;
  GPtrArray *trail; /* the steps that led here, the shown one last */

  GtkWidget *back, *title, *formula, *clause, *remark, *operands_group, *operands;
};

G_DEFINE_FINAL_TYPE(SlWorkingDialog, sl_working_dialog, ADW_TYPE_WINDOW)

GtkWidget *
sl_step_row_new(void)
{
  GtkWidget *box = sl_row_box_new(6);

  sl_pack(box, sl_paragraph_new(NULL, NULL));
  gtk_label_set_max_width_chars(GTK_LABEL(sl_pack(box, sl_label_new(NULL, "numeric"))), 26);
  sl_pack(box, sl_styled(gtk_image_new(), "dim-label"));
  return sl_styled(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL), "compact");
}

void
sl_step_row_show(GtkListBoxRow *row, const SlStep *step, const char *subject)
{
  GtkWidget *label = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
  GtkWidget *number = gtk_widget_get_next_sibling(label);
  GtkImage *icon = GTK_IMAGE(gtk_widget_get_next_sibling(number));
  const char *icon_name = step->formula ? "go-next-symbolic" : "document-edit-symbolic";
  const char *origin = step->formula ? NULL : sl_describe_origin(step->record, step->field);
  g_autofree char *name = sl_field_label_markup(sl_step_label(step), sl_step_symbol(step));
  g_autofree char *second_line =
      subject ? g_markup_printf_escaped("\n<span size=\"small\" alpha=\"60%%\">%s</span>", subject)
              : NULL;
  g_autofree char *markup = g_strconcat(name, second_line, NULL);
  g_autofree char *value = sl_step_value_text(step);
  g_autofree char *text = origin ? g_strdup_printf("%s (%s)", value, origin) : g_strdup(value);
  g_autofree char *spoken = g_strdup_printf(_("%s: %s"), sl_step_label(step), text);

  gtk_label_set_markup(GTK_LABEL(label), markup);
  gtk_label_set_text(GTK_LABEL(number), text);
  /* Only the user's own text can be long enough to need cutting. */
  gtk_label_set_ellipsize(GTK_LABEL(number), g_utf8_strlen(text, -1) > 26 ? PANGO_ELLIPSIZE_END
                                                                          : PANGO_ELLIPSIZE_NONE);
  if (g_strcmp0(gtk_image_get_icon_name(icon), icon_name) != 0)
    gtk_image_set_from_icon_name(icon, icon_name);
  sl_set_name(GTK_WIDGET(row), spoken);
}

static const SlStep *
shown_step(SlWorkingDialog *self)
{
  return self->trail->pdata[self->trail->len - 1];
}

static char *
subject_of(SlWorkingDialog *self, const SlStep *step)
{
  return sl_step_subject(step, sl_editor_network(self->editor));
}

/* One line each for the formula, the numbers and the value. */
static char *
equation_markup(const SlStep *step)
{
  g_autofree char *symbol = sl_notation(sl_step_symbol(step), SL_MARKUP);
  g_autofree char *formula = step->n_operands ? sl_step_formula_text(step, SL_LINKED) : NULL;
  g_autofree char *numbers = formula ? sl_step_numbers_text(step, SL_MARKUP) : NULL;
  g_autofree char *value = sl_step_value_text(step);
  g_autofree char *bold = g_markup_printf_escaped("<b>%s</b>", value);

  if (!formula)
    return g_strdup_printf("%s = %s", symbol, bold);
  /* The symbol again, unseen, lines the equals signs up. */
  return g_strdup_printf(
      "%s = %s\n<span alpha=\"1\">%s</span> = %s\n<span alpha=\"1\">%s</span> = %s", symbol,
      formula, symbol, numbers, symbol, bold);
}

static int
compare_operands(const void *a, const void *b)
{
  const double x = (*(const SlTerm *const *)a)->value, y = (*(const SlTerm *const *)b)->value;
  return (x < y) - (x > y);
}

static void
list_operands(SlWorkingDialog *self, const SlStep *step)
{
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  g_autofree char *own_subject = subject_of(self, step);

  for (guint i = 0; i < step->n_operands; i++)
    if (step->operands[i].step)
      g_ptr_array_add(terms, (SlTerm *)&step->operands[i]);
  if (terms->len > 12)
    g_ptr_array_sort(terms, compare_operands);

  sl_list_box_clear(self->operands);
  for (guint i = 0; i < MIN(terms->len, MOST_OPERANDS); i++) {
    const SlTerm *term = terms->pdata[i];
    GtkWidget *row = sl_step_row_new();
    g_autofree char *subject = subject_of(self, term->step);
    sl_step_row_show(GTK_LIST_BOX_ROW(row), term->step,
                     g_str_equal(subject, own_subject) ? NULL : subject);
    sl_set_index(row, (int)(term - step->operands));
    gtk_list_box_append(GTK_LIST_BOX(self->operands), row);
  }
  gtk_widget_set_visible(self->operands_group, terms->len > 0);
}

static void
refresh(SlWorkingDialog *self)
{
  const SlStep *step = shown_step(self);
  g_autofree char *subject = subject_of(self, step);
  g_autofree char *equation = equation_markup(step);
  g_autofree char *clause = sl_notation_clause(step->formula->clause);
  g_autofree char *remark = sl_step_remark(step, SL_MARKUP);

  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  g_object_set(self->title, "title", sl_step_label(step), "subtitle", subject, NULL);
  gtk_label_set_markup(GTK_LABEL(self->formula), equation);
  gtk_label_set_text(GTK_LABEL(self->clause), clause);
  sl_label_show_markup(self->remark, remark);
  list_operands(self, step);
  gtk_widget_set_visible(self->back, self->trail->len > 1);

  GtkListBoxRow *first = gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->operands), 0);
  gtk_window_set_focus(GTK_WINDOW(self), first ? GTK_WIDGET(first) : self->back);
}

static void
follow(SlWorkingDialog *self, guint operand)
{
  const SlStep step = *shown_step(self)->operands[operand].step;

  if (step.formula) {
    g_ptr_array_add(self->trail, (SlStep *)shown_step(self)->operands[operand].step);
    refresh(self);
    return;
  }
  g_autoptr(SlEditor) editor = g_object_ref(self->editor);
  gtk_window_destroy(GTK_WINDOW(self));
  sl_editor_reveal(editor, step.record, step.field);
}

static void
on_row_activated(SlWorkingDialog *self, GtkWidget *row)
{
  follow(self, (guint)sl_get_index(row));
}

/* Later, because the label goes on using its link after the click. */
static gboolean
follow_link(SlWorkingDialog *self)
{
  if (gtk_widget_get_visible(GTK_WIDGET(self)))
    follow(self, (guint)sl_get_index(self->formula));
  return G_SOURCE_REMOVE;
}

static gboolean
on_link(SlWorkingDialog *self, const char *target)
{
  sl_set_index(self->formula, (int)g_ascii_strtoll(target, NULL, 10));
  g_idle_add_full(G_PRIORITY_HIGH, G_SOURCE_FUNC(follow_link), g_object_ref(self), g_object_unref);
  return TRUE;
}

static void
go_back(GtkWidget *widget, const char *action, GVariant *parameter)
{
  SlWorkingDialog *self = SL_WORKING_DIALOG(widget);

  if (self->trail->len < 2)
    return;
  g_ptr_array_remove_index(self->trail, self->trail->len - 1);
  refresh(self);
}

static void
sl_working_dialog_finalize(GObject *object)
{
  sl_breakdown_free(SL_WORKING_DIALOG(object)->breakdown);
  g_ptr_array_unref(SL_WORKING_DIALOG(object)->trail);
  G_OBJECT_CLASS(sl_working_dialog_parent_class)->finalize(object);
}

static void
sl_working_dialog_class_init(SlWorkingDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_working_dialog_finalize;
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/results/working-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, back);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, title);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, formula);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, clause);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, remark);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, operands_group);
  gtk_widget_class_bind_template_child(widget_class, SlWorkingDialog, operands);
  gtk_widget_class_install_action(widget_class, "working.back", NULL, go_back);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Left, GDK_ALT_MASK, "working.back",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_BackSpace, 0, "working.back", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
sl_working_dialog_init(SlWorkingDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->trail = g_ptr_array_new();
  SL_FOLLOW(self->operands, "row-activated", on_row_activated, self);
  SL_FOLLOW(self->formula, "activate-link", on_link, self);
}

static const SlStep *
find_step(const SlWorking *working, const SlStep *like)
{
  const GPtrArray *steps = sl_working_steps(working);

  for (guint i = 0; i < steps->len; i++) {
    const SlStep *step = steps->pdata[i];
    if (step->formula == like->formula && step->record == like->record &&
        !islessgreater(step->value, like->value))
      return step;
  }
  return NULL;
}

void
sl_working_dialog_present(SlEditor *editor, GtkWidget *near, const SlStep *like)
{
  g_autoptr(SlBreakdown) breakdown = sl_result_explain(
      sl_editor_result(editor), sl_editor_criterion(editor), SL_DETAIL_WORKING, NULL);
  const SlStep *step = like ? find_step(breakdown->working, like) : breakdown->total;

  /* What is selected may lie off the subscriber's line on show, and so be no part of its working.
   */
  if (!step && like && sl_editor_single(editor)) {
    sl_breakdown_free(breakdown);
    breakdown = sl_result_explain(sl_editor_result(editor), sl_editor_criterion(editor),
                                  SL_DETAIL_WORKING, sl_editor_single(editor));
    step = find_step(breakdown->working, like);
  }
  if (!step)
    return;

  SlWorkingDialog *self =
      g_object_new(SL_TYPE_WORKING_DIALOG, "transient-for", gtk_widget_get_root(near), NULL);
  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->breakdown = g_steal_pointer(&breakdown);
  g_ptr_array_add(self->trail, (SlStep *)step);
  SL_FOLLOW(editor, "changed", gtk_window_destroy, self);
  refresh(self);
  gtk_window_present(GTK_WINDOW(self));
}
