#include "app/fields/settings-panel.h"

#include "app/fields/form.h"

struct _SlSettingsPanel {
  SlView parent_instance;

  SlEditor *editor;
};

G_DEFINE_FINAL_TYPE(SlSettingsPanel, sl_settings_panel, SL_TYPE_VIEW)

static const SlRecord *
find_record(const SlRecord *owner, SlKind kind)
{
  const SlSchema *schema = sl_schema(owner->kind);
  const SlRecord *found = owner->kind == kind ? owner : NULL;

  for (guint i = 0; !found && i < schema->n_fields; i++)
    if (schema->fields[i].flags & SL_FIELD_ALWAYS)
      found = find_record(sl_record_target(owner, &schema->fields[i]), kind);
  return found;
}

static void
show_forms(const SlProject *project, GtkWidget *widget)
{
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (SL_IS_FORM(child))
      sl_form_show_one(SL_FORM(child), find_record(&project->record, sl_form_kind(SL_FORM(child))));
    else if (!SL_IS_VIEW(child))
      show_forms(project, child);
}

static void
refresh(SlSettingsPanel *self)
{
  show_forms(sl_editor_project(self->editor), GTK_WIDGET(self));
}

static void
sl_settings_panel_attach(SlView *view, SlEditor *editor)
{
  SlSettingsPanel *self = SL_SETTINGS_PANEL(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_settings_panel_class_init(SlSettingsPanelClass *klass)
{
  SL_VIEW_CLASS(klass)->attach = sl_settings_panel_attach;
}

static void
sl_settings_panel_init(SlSettingsPanel *self)
{
  g_object_set(sl_styled(GTK_WIDGET(self), "inspector background"), "orientation",
               GTK_ORIENTATION_VERTICAL, "hexpand", FALSE, NULL);
}
