#include "app/results/findings.h"

#include "document/edit.h"

enum { MOST_ROWS = 100 };

struct _SlFindings {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *list, *none, *expander, *assumptions, *rest;
};

G_DEFINE_FINAL_TYPE(SlFindings, sl_findings, SL_TYPE_VIEW)

/* Findings come first, then conditions. NULL past both. */
static const SlFinding *
finding_at(const SlResult *result, guint index)
{
  if (index < result->findings->len)
    return &g_array_index(result->findings, SlFinding, index);
  index -= result->findings->len;
  return index < result->conditions->len ? &g_array_index(result->conditions, SlFinding, index)
                                         : NULL;
}

static void
on_row_activated(SlFindings *self, GtkListBoxRow *row)
{
  const SlFinding finding =
      *finding_at(sl_editor_result(self->editor), (guint)sl_get_index(GTK_WIDGET(row)));
  g_autoptr(GPtrArray) elements = sl_finding_elements(&finding);

  sl_editor_reveal(self->editor, finding.record, finding.field);
  /* With all of them selected, one edit answers the finding. */
  if (elements->len > 1 && ((const SlRecord *)elements->pdata[0])->kind != SL_KIND_CABLE &&
      !finding.type->is_about_line)
    sl_editor_select_many(self->editor, elements);
}

static GtkListBoxRow *
row_at(SlFindings *self, GtkWidget *list, int index)
{
  if (!gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), index)) {
    GtkWidget *box = sl_row_box_new(10);
    sl_pack(box, g_object_new(GTK_TYPE_LABEL, "width-chars", 10, "xalign", 0.0, "valign",
                              GTK_ALIGN_START, NULL));
    sl_pack(box, sl_paragraph_new(NULL, NULL));

    gtk_list_box_append(GTK_LIST_BOX(list), box);
  }
  return gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), index);
}

static void
show_finding(GtkListBoxRow *row, const SlFinding *finding, SlNetwork *network)
{
  static const SlVerdict tones[] = {[SL_SEVERITY_ERROR] = SL_EXCEEDED,
                                    [SL_SEVERITY_WARNING] = SL_INCOMPLETE,
                                    [SL_SEVERITY_CONDITION] = SL_NOT_APPLICABLE};
  GtkWidget *severity = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
  g_autofree char *markup = sl_finding_sentence(finding, network, SL_MARKUP);
  g_autofree char *plain = sl_finding_sentence(finding, network, SL_PLAIN);

  gtk_label_set_text(GTK_LABEL(severity), sl_severity_label(finding->type->severity));
  sl_set_verdict_class(severity, tones[finding->type->severity]);
  gtk_label_set_markup(GTK_LABEL(gtk_widget_get_next_sibling(severity)), markup);
  gtk_list_box_row_set_activatable(row, finding->record != NULL);
  sl_set_name(GTK_WIDGET(row), plain);
}

static void
fill(SlFindings *self, GtkWidget *list, guint first, guint n)
{
  const SlResult *result = sl_editor_result(self->editor);

  for (guint i = 0; i < n; i++) {
    GtkListBoxRow *row = row_at(self, list, (int)i);
    sl_set_index(GTK_WIDGET(row), (int)(first + i));
    show_finding(row, finding_at(result, first + i), result->network);
  }
  for (GtkListBoxRow *row = NULL;
       (row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), (int)n));)
    gtk_list_box_remove(GTK_LIST_BOX(list), GTK_WIDGET(row));
  gtk_widget_set_visible(list, n > 0);
}

static void
refresh(SlFindings *self)
{
  const SlResult *result = sl_editor_result(self->editor);
  const guint n_urgent = sl_count_urgent_findings(result),
              n_others = result->findings->len + result->conditions->len - n_urgent;
  const guint n_left = n_urgent + n_others - MIN(n_urgent, MOST_ROWS) - MIN(n_others, MOST_ROWS);

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  fill(self, self->list, 0, MIN(n_urgent, MOST_ROWS));
  fill(self, self->assumptions, n_urgent, MIN(n_others, MOST_ROWS));

  g_autofree char *title = g_strdup_printf(_("Assumptions and conditions (%u)"), n_others);
  g_autofree char *rest = g_strdup_printf(
      ngettext("%u more is in the report.", "%u more are in the report.", n_left), n_left);
  g_object_set(self->expander, "label", title, "visible", n_others > 0, NULL);
  g_object_set(self->rest, "label", rest, "visible", n_left > 0, NULL);
  gtk_widget_set_visible(self->none, n_urgent == 0);
}

static void
sl_findings_attach(SlView *view, SlEditor *editor)
{
  SlFindings *self = SL_FINDINGS(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
}

static void
sl_findings_class_init(SlFindingsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_findings_attach;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/results/findings.ui");
  gtk_widget_class_bind_template_child(widget_class, SlFindings, list);
  gtk_widget_class_bind_template_child(widget_class, SlFindings, none);
  gtk_widget_class_bind_template_child(widget_class, SlFindings, expander);
  gtk_widget_class_bind_template_child(widget_class, SlFindings, assumptions);
  gtk_widget_class_bind_template_child(widget_class, SlFindings, rest);
  gtk_widget_class_bind_template_callback(widget_class, refresh);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
sl_findings_init(SlFindings *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

/* The findings are sorted by their severity. */
guint
sl_count_urgent_findings(const SlResult *result)
{
  guint n = 0;

  while (n < result->findings->len &&
         g_array_index(result->findings, SlFinding, n).type->severity <= SL_SEVERITY_WARNING)
    n++;
  return n;
}
