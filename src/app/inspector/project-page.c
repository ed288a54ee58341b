#include "app/inspector/project-page.h"

#include "app/fields/form.h"

enum { REGION, OPTIONS, TITLE_BLOCK, ALTERNATIVE, N_FORMS };

struct _SlProjectPage {
  GtkBox parent_instance;

  SlEditor *editor;
  GtkWidget *region; /* holds its form */
  GtkWidget *forms[N_FORMS];
  GtkWidget *switches[SL_MAX_METHODS];
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(SlProjectPage, sl_project_page, GTK_TYPE_BOX)

static void
refresh(SlProjectPage *self)
{
  const SlProject *project = sl_editor_project(self->editor);
  const SlRecord *const records[N_FORMS] = {&project->region->record, &project->options->record,
                                            &project->record,
                                            &sl_editor_alternative(self->editor)->record};

  for (int i = 0; i < N_FORMS; i++)
    sl_form_show_one(SL_FORM(self->forms[i]), records[i]);
  /* Until the thunderstorms are known the verdict asks for them, and once is enough. */
  if (!isnan(sl_flash_density(&project->region->record)) ||
      sl_editor_alternative(self->editor)->sections->len == 0 || project->map->flash_density)
    gtk_widget_show(self->region);
  self->is_showing = TRUE;
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    gtk_switch_set_active(GTK_SWITCH(self->switches[id]), (project->methods & (1U << id)) != 0);
    gtk_widget_set_sensitive(self->switches[id],
                             project->methods != (1U << id)); /* one has to stay */
  }
  self->is_showing = FALSE;
}

static void
on_switched(SlProjectPage *self, GParamSpec *spec, GtkWidget *toggle)
{
  SlDocument *document = sl_editor_document(self->editor);
  const SlProject *project = sl_editor_project(self->editor);

  if (self->is_showing)
    return;
  sl_document_begin(document, _("Methods"));
  SL_EDIT(document, project, methods,
          SL_VALUE_CHOICE(project->methods ^ (1U << sl_get_index(toggle))));
  sl_document_commit(document);
}

static void
add_methods(SlProjectPage *self)
{
  GtkWidget *group = sl_pack(GTK_WIDGET(self), sl_column_box_new(6));

  sl_pack(group, sl_label_new(_("Methods"), "heading"));
  GtkWidget *list = sl_pack(group, sl_boxed_list_new());
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlMethod *method = sl_method(id);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", method->name,
                                  "subtitle", _(method->question), "focusable", FALSE, NULL);

    self->switches[id] = g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
    sl_set_tooltip(row, method->edition);
    sl_set_index(self->switches[id], (int)id);
    sl_set_name(self->switches[id], method->name);
    SL_FOLLOW(self->switches[id], "notify::active", on_switched, self);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), self->switches[id]);
    gtk_list_box_append(GTK_LIST_BOX(list), row);
  }
}

static void
sl_project_page_class_init(SlProjectPageClass *klass)
{
}

static void
sl_project_page_init(SlProjectPage *self)
{
}

GtkWidget *
sl_project_page_new(SlEditor *editor)
{
  static const char *const kinds[N_FORMS] = {"region", "options", NULL, "alternatives"};
  SlProjectPage *self = g_object_new(SL_TYPE_PROJECT_PAGE, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 14, NULL);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->region = sl_pack(GTK_WIDGET(self), sl_column_box_new(0));
  gtk_widget_hide(self->region);
  for (int i = 0; i < N_FORMS; i++) {
    if (i == OPTIONS)
      add_methods(self);
    self->forms[i] =
        sl_pack(i == REGION ? self->region : GTK_WIDGET(self), sl_form_new(editor, kinds[i]));
  }
  SL_FOLLOW(editor, "changed", refresh, self);
  refresh(self);
  return GTK_WIDGET(self);
}

void
sl_project_page_reveal(SlProjectPage *self, const SlRecord *record, const SlField *field)
{
  gtk_widget_show(self->region);
  for (int i = 0; i < N_FORMS; i++)
    if (sl_form_reveal(SL_FORM(self->forms[i]), record, field))
      return;
}
