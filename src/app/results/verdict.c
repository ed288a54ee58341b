#include "app/results/verdict.h"

#include "app/common/wrap-box.h"
#include "app/fields/chooser.h"
#include "app/results/questions-view.h"
#include "app/results/working-dialog.h"
#include "document/edit.h"
#include "model/describe.h"
#include "risk/scope.h"

enum { MOST_SUBJECTS = 200 };

struct _SlVerdictView {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *line, *sentence, *find;
  GtkWidget *value_button, *value, *verdict, *words;
  GtkWidget *whole, *whole_sign, *whole_words, *scope;
  GtkWidget *choices, *types, *subject;
};

G_DEFINE_FINAL_TYPE(SlVerdictView, sl_verdict_view, SL_TYPE_VIEW)

static void
on_value_clicked(SlVerdictView *self)
{
  sl_working_dialog_present(self->editor, GTK_WIDGET(self), NULL);
}

static void
on_whole_clicked(SlVerdictView *self)
{
  const SlLineVerdict whole = sl_editor_verdict(self->editor);

  sl_editor_show_method(self->editor, sl_method_id(whole.result->method));
  sl_editor_show_criterion(self->editor, NULL, whole.worst->subject);
  if (whole.worst->subject && sl_editor_selection(self->editor)->len > 0)
    sl_editor_select(self->editor, &whole.worst->subject->record);
}

static void
on_type_clicked(SlVerdictView *self, GtkWidget *button)
{
  const SlResult *result = sl_editor_result(self->editor);
  const SlCriterion *shown = sl_editor_criterion(self->editor);
  const gboolean is_chosen =
      shown != sl_criteria_worst(sl_editor_criteria(self->editor), shown->type);

  sl_editor_show_criterion(self->editor, result->method->criteria[sl_get_index(button)],
                           is_chosen ? shown->subject : NULL);
}

static int
compare_by_value(const void *a, const void *b)
{
  const SlCriterion *x = *(const SlCriterion *const *)a, *y = *(const SlCriterion *const *)b;
  if (x->verdict != y->verdict)
    return (int)y->verdict - (int)x->verdict;
  return (x->value < y->value) - (x->value > y->value);
}

static GPtrArray *
criteria_of_type(SlVerdictView *self, const SlCriterionType *type)
{
  const SlCriteria shown = sl_editor_criteria(self->editor);
  GPtrArray *criteria = g_ptr_array_new();

  for (guint i = 0; i < shown.n; i++)
    if (shown.all[i].type == type)
      g_ptr_array_add(criteria, (SlCriterion *)&shown.all[i]);
  return criteria;
}

static void
on_fill_subjects(SlVerdictView *self, SlChooser *chooser)
{
  const SlResult *result = sl_editor_result(self->editor);
  const SlCriterion *shown = sl_editor_criterion(self->editor);
  g_autoptr(GPtrArray) criteria = criteria_of_type(self, shown->type);

  g_ptr_array_sort(criteria, compare_by_value);
  for (guint i = 0; i < MIN(criteria->len, MOST_SUBJECTS); i++) {
    const SlCriterion *criterion = criteria->pdata[i];
    g_autofree char *title = sl_describe_title(result->network, &criterion->subject->record);
    g_autofree char *value = sl_criterion_value_text(criterion);
    g_autofree char *detail = g_strdup_printf("%s %s", value, sl_verdict_sign(criterion->verdict));
    sl_chooser_add(chooser, title, detail, (int)criterion->subject->record.index,
                   criterion == shown);
  }
  if (criteria->len > MOST_SUBJECTS)
    sl_chooser_add_heading(chooser, _("For any other, select it in the drawing"));
}

static void
on_subject_chosen(SlVerdictView *self, int index)
{
  sl_editor_select(self->editor, sl_editor_alternative(self->editor)->nodes->pdata[index]);
}

static char *
chip_text(const SlCriterion *criterion, SlTextStyle style)
{
  return isnan(criterion->value) ? sl_notation(criterion->type->symbol, style)
                                 : sl_criterion_equation(criterion, style);
}

static void
show_type(GtkWidget *button, const SlCriterion *criterion, gboolean is_current)
{
  g_autofree char *equation = chip_text(criterion, SL_MARKUP);
  g_autofree char *plain = chip_text(criterion, SL_PLAIN);
  g_autofree char *name = g_strdup_printf("%s, %s, %s", _(criterion->type->label), plain,
                                          sl_criterion_verdict_label(criterion));
  GtkWidget *box = gtk_button_get_child(GTK_BUTTON(button));

  sl_label_show_markup(gtk_widget_get_first_child(box), equation);
  gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)),
                     sl_verdict_sign(criterion->verdict));
  sl_set_verdict_class(gtk_widget_get_last_child(box), criterion->verdict);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), is_current);
  sl_set_tooltip(button, _(criterion->type->label));
  sl_set_name(button, name);
}

static GtkWidget *
add_type_button(SlVerdictView *self, int index)
{
  GtkWidget *button =
                sl_pack(self->types, sl_styled(gtk_toggle_button_new(), "flat chip criterion")),
            *box = sl_row_box_new(5);

  sl_pack(box, sl_label_new(NULL, NULL));
  sl_pack(box, sl_styled(gtk_label_new(NULL), "sign"));
  gtk_button_set_child(GTK_BUTTON(button), box);
  sl_set_index(button, index);
  SL_FOLLOW(button, "clicked", on_type_clicked, self);
  return button;
}

/* The criterion of @type that belongs beside @shown: that of the same subject, or the worst where
 * either is about the line as a whole. */
static const SlCriterion *
companion_of(SlCriteria criteria, const SlCriterion *shown, const SlCriterionType *type)
{
  const SlCriterion *worst = sl_criteria_worst(criteria, type);

  return worst && worst->subject && shown->subject
             ? sl_criteria_find(criteria, type, shown->subject)
             : worst;
}

static gboolean
has_any_value(SlCriteria criteria)
{
  for (guint i = 0; i < criteria.n; i++)
    if (!isnan(criteria.all[i].value))
      return TRUE;
  return FALSE;
}

static void
show_choices(SlVerdictView *self, const SlResult *result, const SlCriterion *shown)
{
  GtkWidget *button = gtk_widget_get_first_child(self->types);

  const SlCriteria criteria = sl_editor_criteria(self->editor);

  gtk_widget_set_visible(self->choices, criteria.n > 1 && has_any_value(criteria));
  if (!shown || criteria.n == 1)
    return;
  for (int i = 0; result->method->criteria[i]; i++, button = gtk_widget_get_next_sibling(button)) {
    const SlCriterion *criterion = companion_of(criteria, shown, result->method->criteria[i]);
    if (!button)
      button = add_type_button(self, i);
    gtk_widget_set_visible(button, criterion != NULL);
    if (criterion)
      show_type(button, criterion, criterion == shown);
  }
  for (; button; button = gtk_widget_get_next_sibling(button))
    gtk_widget_hide(button);

  g_autoptr(GPtrArray) alike = criteria_of_type(self, shown->type);
  g_autofree char *title =
      shown->subject ? sl_describe_title(result->network, &shown->subject->record) : g_strdup("");
  gtk_widget_set_visible(self->subject, alike->len > 1 && !sl_editor_line(self->editor));
  sl_chooser_set_text(SL_CHOOSER(self->subject), title);
}

static char *
words_of(SlVerdictView *self, const SlResult *result, const SlCriterion *criterion)
{
  if (!criterion && result->criteria->len > 0)
    return g_markup_printf_escaped(_("%s does not assess this line."), result->method->name);
  if (!criterion || (isnan(criterion->value) && !criterion->is_undecided))
    return sl_result_reason(result, SL_MARKUP);

  const GArray *shares = sl_editor_shares(self->editor, sl_network_grouping(result->network));
  g_autofree char *plain = sl_criterion_plain_words(
      criterion, shares->len && !criterion->worst_off ? &g_array_index(shares, SlShare, 0) : NULL,
      result->network);
  return g_markup_escape_text(plain, -1);
}

/* Tells of a verdict on the line that is graver than that of the criterion on show. */
static void
show_whole(SlVerdictView *self, const SlLineVerdict *whole)
{
  g_autofree char *title = sl_criterion_title(whole->worst, whole->result->network);
  g_autofree char *ratio = sl_criterion_ratio_text(whole->worst);
  g_autofree char *cause =
      whole->verdict == SL_EXCEEDED
          ? g_strdup_printf(_("%s under %s: %s"), ratio, whole->result->method->name, title)
          : g_strdup_printf(_("%s: %s"), whole->result->method->name, title);
  g_autofree char *markup =
      g_markup_printf_escaped("<b>%s</b>  %s",
                              whole->verdict == SL_EXCEEDED ? _("The line needs protection")
                                                            : _("The line has no verdict yet"),
                              cause);

  gtk_label_set_text(GTK_LABEL(self->whole_sign), sl_verdict_sign(whole->verdict));
  sl_set_verdict_class(self->whole_sign, whole->verdict);
  sl_label_show_markup(self->whole_words, markup);
  sl_set_name(self->whole, gtk_label_get_text(GTK_LABEL(self->whole_words)));
}

static void
show_scope(SlVerdictView *self, const SlLine *line)
{
  g_autofree char *scope = sl_assessment_scope(sl_editor_assessment(self->editor), line);
  g_autofree char *markup = scope ? g_markup_escape_text(scope, -1) : NULL;

  sl_label_show_markup(self->scope, markup);
  gtk_widget_set_visible(gtk_widget_get_parent(self->scope), scope != NULL);
}

static void
refresh(SlVerdictView *self)
{
  const SlResult *result = sl_editor_result(self->editor);
  const SlCriterion *criterion = sl_editor_criterion(self->editor);
  const gboolean has_value = criterion && !isnan(criterion->value);
  const SlLineVerdict whole = sl_editor_verdict(self->editor);
  const SlVerdict own = criterion ? criterion->verdict : SL_NOT_APPLICABLE;
  const gboolean is_overruled = whole.worst && whole.verdict > MAX(own, SL_TOLERABLE);
  /* One criterion that is met must not pass for the line's verdict, in word or in colour. */
  const gboolean is_met_in_vain = is_overruled && own == SL_TOLERABLE;
  const char *label = criterion ? sl_criterion_verdict_label(criterion) : sl_verdict_label(own);
  g_autofree char *words = words_of(self, result, criterion);
  g_autofree char *title = criterion ? sl_criterion_title(criterion, result->network)
                                     : g_strdup(_(result->method->question));
  g_autofree char *verdict =
      g_markup_printf_escaped("<b>%s</b>  <span alpha=\"60%%\">%s</span>",
                              is_met_in_vain ? _("This limit is met") : label, title);

  gtk_widget_set_visible(self->find, whole.verdict == SL_EXCEEDED);
  gtk_widget_set_visible(self->value_button, has_value);
  if (has_value) {
    g_autofree char *markup = sl_criterion_equation(criterion, SL_MARKUP);
    g_autofree char *plain = sl_criterion_equation(criterion, SL_PLAIN);
    gtk_label_set_markup(GTK_LABEL(self->value), markup);
    sl_set_verdict_class(self->value, is_met_in_vain ? SL_NOT_APPLICABLE : own);
    sl_set_name(self->value_button, plain);
  }
  sl_label_show_markup(self->verdict, verdict);
  sl_label_show_markup(self->words, words);
  gtk_widget_set_visible(self->whole, is_overruled);
  if (is_overruled)
    show_whole(self, &whole);
  show_scope(self, whole.line);
  show_choices(self, result, criterion);
}

static void
sl_verdict_view_attach(SlView *view, SlEditor *editor)
{
  SlVerdictView *self = SL_VERDICT_VIEW(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  refresh(self);
}

static void
sl_verdict_view_class_init(SlVerdictViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
  SL_VIEW_CLASS(klass)->attach = sl_verdict_view_attach;
  g_type_ensure(SL_TYPE_WRAP_BOX);
  g_type_ensure(SL_TYPE_CHOOSER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/results/verdict.ui");
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, line);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, value_button);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, value);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, find);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, whole);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, whole_sign);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, whole_words);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, scope);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, choices);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, subject);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, types);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, sentence);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, verdict);
  gtk_widget_class_bind_template_child(widget_class, SlVerdictView, words);
  gtk_widget_class_bind_template_callback(widget_class, on_value_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_whole_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_fill_subjects);
  gtk_widget_class_bind_template_callback(widget_class, on_subject_chosen);
}

static void
sl_verdict_view_init(SlVerdictView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_box_insert_child_after(GTK_BOX(self->line), sl_wrapping_bin_new(self->sentence),
                             self->value_button);
  gtk_box_insert_child_after(GTK_BOX(self), sl_wrapping_bin_new(self->scope), self->whole);
  sl_pack(GTK_WIDGET(self), sl_wrapping_bin_new(g_object_new(SL_TYPE_QUESTIONS_VIEW, NULL)));
}
