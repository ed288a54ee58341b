#include "app/fields/settings-panel.h"

#include "app/fields/form.h"

struct _SlSettingsPanel {
  GtkBox parent_instance;

  SlEditor *editor;
  GtkWidget *switcher, *stack, *tab;
  GPtrArray *forms; /* each has its kind as its index */
};

G_DEFINE_FINAL_TYPE(SlSettingsPanel, sl_settings_panel, GTK_TYPE_BOX)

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
refresh(SlSettingsPanel *self)
{
  for (guint i = 0; i < self->forms->len; i++)
    sl_form_show_one(self->forms->pdata[i],
                     find_record(&sl_editor_project(self->editor)->record,
                                 (SlKind)sl_get_index(self->forms->pdata[i])));
}

static void
sl_settings_panel_finalize(GObject *object)
{
  g_ptr_array_unref(SL_SETTINGS_PANEL(object)->forms);
  G_OBJECT_CLASS(sl_settings_panel_parent_class)->finalize(object);
}

static void
sl_settings_panel_class_init(SlSettingsPanelClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_settings_panel_finalize;
}

static void
sl_settings_panel_init(SlSettingsPanel *self)
{
  self->forms = g_ptr_array_new();
  self->stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
  self->switcher = sl_pack(GTK_WIDGET(self), sl_quiet_switcher_new(GTK_STACK(self->stack)));
  sl_pack(GTK_WIDGET(self), self->stack);
}

SlSettingsPanel *
sl_settings_panel_new(SlEditor *editor)
{
  SlSettingsPanel *self =
      g_object_new(SL_TYPE_SETTINGS_PANEL, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  return self;
}

void
sl_settings_panel_add_tab(SlSettingsPanel *self, const char *title)
{
  gtk_widget_set_visible(self->switcher, self->tab != NULL);
  self->tab = sl_styled(sl_column_box_new(14), "page");
  gtk_stack_add_titled(GTK_STACK(self->stack), sl_scroller_new(self->tab), NULL, title);
}

GtkWidget *
sl_settings_panel_add(SlSettingsPanel *self, GtkWidget *widget)
{
  return sl_pack(self->tab, widget);
}

void
sl_settings_panel_add_form(SlSettingsPanel *self, SlKind kind, const char *first, const char *end)
{
  const SlRecord *record = find_record(&sl_editor_project(self->editor)->record, kind);
  GtkWidget *form =
      g_object_new(SL_TYPE_FORM, "of", record->parent ? sl_record_holder(record)->key : NULL,
                   "first", first, "end", end, "editor", self->editor, NULL);

  sl_set_index(form, (int)kind);
  g_ptr_array_add(self->forms, sl_pack(self->tab, form));
}
