#include "app/report/report-choices.h"

#include "app/fields/chooser.h"
#include "app/fields/field-row.h"
#include "model/describe.h"
#include "model/names.h"
#include "model/number.h"

struct _SlReportChoices {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *lines, *logo, *no_logo, *methods[SL_MAX_METHODS], *method_list, *alternatives;
  GPtrArray *checks; /* one for each alternative */
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(SlReportChoices, sl_report_choices, SL_TYPE_VIEW)

static void
on_alternative_toggled(SlReportChoices *self, GtkWidget *check)
{
  if (self->is_showing)
    return;
  sl_editor_set(
      self->editor,
      &(GPtrArray){&sl_editor_project(self->editor)->alternatives->pdata[sl_get_index(check)], 1},
      SL_FIELD(SL_KIND_ALTERNATIVE, SlAlternative, in_report),
      gtk_check_button_get_active(GTK_CHECK_BUTTON(check)) ? SL_VALUE_UNSET
                                                           : SL_VALUE_NUMBER(FALSE));
}

static void
set_setting(SlReportChoices *self, const SlField *field, SlValue value)
{
  gpointer settings = sl_editor_project(self->editor)->report;
  sl_editor_set(self->editor, &(GPtrArray){&settings, 1}, field, value);
}

/* With none of the project's methods chosen, the report covers them all. */
static SlMethodSet
chosen_methods(const SlProject *project)
{
  return project->report->methods & project->methods ? project->report->methods : sl_all_methods();
}

static void
on_method_toggled(SlReportChoices *self, GtkWidget *check)
{
  const SlMethodSet methods =
      chosen_methods(sl_editor_project(self->editor)) ^ (1U << sl_get_index(check));

  if (!self->is_showing && methods != 0)
    set_setting(self, SL_FIELD(SL_KIND_REPORT, SlReportSettings, methods),
                methods == sl_all_methods() ? SL_VALUE_UNSET : SL_VALUE_CHOICE(methods));
}

static void
on_no_logo(SlReportChoices *self)
{
  set_setting(self, SL_FIELD(SL_KIND_REPORT, SlReportSettings, logo), SL_VALUE_UNSET);
}

static void
add_line(SlReportChoices *self, const SlLineVerdict *own, const char *const *picked)
{
  g_autofree char *name = sl_describe_line(sl_editor_network(self->editor), own->line);
  g_autofree char *verdict = sl_line_verdict_text(sl_editor_assessment(self->editor), own->line);

  sl_chooser_add(SL_CHOOSER(self->lines), name, verdict, (int)own->line->index,
                 g_strv_contains(picked, name));
}

static void
on_fill_lines(SlReportChoices *self, SlChooser *chooser)
{
  enum { MOST_LISTED = 100 };
  const GArray *ranking = sl_editor_ranking(self->editor);
  g_auto(GStrv) picked = sl_text_rows(sl_editor_project(self->editor)->report->lines);

  sl_chooser_add(chooser, _("All"), NULL, SL_NO_CHOICE, !*picked);
  for (guint i = 0; i < ranking->len; i++)
    if (i < MOST_LISTED ||
        g_array_index(ranking, SlLineVerdict, i).line == sl_editor_line(self->editor))
      add_line(self, &g_array_index(ranking, SlLineVerdict, i), (const char *const *)picked);
  if (ranking->len > MOST_LISTED)
    sl_chooser_add_heading(chooser, _("For any other, first choose it on the Route page"));
}

/* Choosing a line adds it to those that are picked, or takes it away again. */
static void
on_line_chosen(SlReportChoices *self, int index)
{
  SlNetwork *network = sl_editor_network(self->editor);
  g_auto(GStrv) picked = sl_text_rows(sl_editor_project(self->editor)->report->lines);
  g_autofree char *name = index == SL_NO_CHOICE
                              ? NULL
                              : sl_describe_line(network, &sl_network_lines(network)->all[index]);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; name && picked[i]; i++)
    if (!g_str_equal(picked[i], name))
      g_string_append_printf(text, "%s\n", picked[i]);
  if (name && !g_strv_contains((const char *const *)picked, name))
    g_string_append(text, name);
  set_setting(self, SL_FIELD(SL_KIND_REPORT, SlReportSettings, lines),
              text->len ? SL_VALUE_TEXT(g_strchomp(text->str)) : SL_VALUE_UNSET);
}

static void
show_lines(SlReportChoices *self)
{
  g_auto(GStrv) picked = sl_text_rows(sl_editor_project(self->editor)->report->lines);
  const guint n = g_strv_length(picked);
  g_autofree char *text = n > 1 ? g_strdup_printf(ngettext("%u line", "%u lines", n), n)
                                : sl_text_one_line(n ? picked[0] : _("All"));

  sl_chooser_set_text(SL_CHOOSER(self->lines), text);
  gtk_widget_set_visible(gtk_widget_get_parent(self->lines),
                         n > 0 || sl_editor_ranking(self->editor)->len > 1);
}

static GtkWidget *
add_check(SlReportChoices *self, GtkWidget *box, int index, GCallback callback)
{
  GtkWidget *check =
      sl_pack(box, g_object_new(GTK_TYPE_CHECK_BUTTON, "child", sl_label_new(NULL, NULL), NULL));

  sl_set_index(check, index);
  SL_FOLLOW(check, "toggled", callback, self);
  return check;
}

/* The last one that is on has to stay on. */
static void
show_check(GtkWidget *check, const char *name, gboolean is_on, gboolean is_last)
{
  gtk_label_set_text(GTK_LABEL(gtk_check_button_get_child(GTK_CHECK_BUTTON(check))), name);
  sl_set_name(check, name);
  gtk_check_button_set_active(GTK_CHECK_BUTTON(check), is_on);
  gtk_widget_set_sensitive(check, !(is_on && is_last));
}

static void
refresh(SlReportChoices *self)
{
  const SlProject *project = sl_editor_project(self->editor);
  const GPtrArray *alternatives = project->alternatives;
  const SlMethodSet methods = chosen_methods(project) & project->methods;
  g_autofree char *logo = project->report->logo ? g_filename_display_basename(project->report->logo)
                                                : g_strdup(_("Choose…"));
  guint n_on = 0;

  self->is_showing = TRUE;
  show_lines(self);
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(self->logo))), logo);
  gtk_widget_set_visible(self->no_logo, project->report->logo != NULL);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    gtk_widget_set_visible(self->methods[id], (project->methods & (1U << id)) != 0);
    show_check(self->methods[id], sl_method(id)->name, (methods & (1U << id)) != 0,
               methods == 1U << id);
  }
  while (self->checks->len < alternatives->len)
    g_ptr_array_add(self->checks, add_check(self, self->alternatives, (int)self->checks->len,
                                            G_CALLBACK(on_alternative_toggled)));
  while (self->checks->len > alternatives->len)
    gtk_box_remove(GTK_BOX(self->alternatives),
                   g_ptr_array_steal_index(self->checks, self->checks->len - 1));
  for (guint i = 0; i < alternatives->len; i++)
    n_on += ((const SlAlternative *)alternatives->pdata[i])->in_report;
  for (guint i = 0; i < alternatives->len; i++) {
    g_autofree char *name = sl_describe_name(NULL, alternatives->pdata[i]);
    show_check(self->checks->pdata[i], name,
               ((const SlAlternative *)alternatives->pdata[i])->in_report, n_on == 1);
  }
  self->is_showing = FALSE;
}

static void
sl_report_choices_finalize(GObject *object)
{
  g_ptr_array_unref(SL_REPORT_CHOICES(object)->checks);
  G_OBJECT_CLASS(sl_report_choices_parent_class)->finalize(object);
}

static void
sl_report_choices_attach(SlView *view, SlEditor *editor)
{
  SlReportChoices *self = SL_REPORT_CHOICES(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_report_choices_class_init(SlReportChoicesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_report_choices_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_report_choices_attach;
  g_type_ensure(SL_TYPE_CHOOSER);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/report/report-choices.ui");
  gtk_widget_class_bind_template_child(widget_class, SlReportChoices, logo);
  gtk_widget_class_bind_template_child(widget_class, SlReportChoices, no_logo);
  gtk_widget_class_bind_template_child(widget_class, SlReportChoices, lines);
  gtk_widget_class_bind_template_child(widget_class, SlReportChoices, alternatives);
  gtk_widget_class_bind_template_child(widget_class, SlReportChoices, method_list);
  gtk_widget_class_bind_template_callback(widget_class, on_no_logo);
  gtk_widget_class_bind_template_callback(widget_class, on_fill_lines);
  gtk_widget_class_bind_template_callback(widget_class, on_line_chosen);
}

static void
sl_report_choices_init(SlReportChoices *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->checks = g_ptr_array_new();
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    self->methods[id] = add_check(self, self->method_list, (int)id, G_CALLBACK(on_method_toggled));
}
