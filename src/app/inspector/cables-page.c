#include "app/inspector/cables-page.h"

#include "app/fields/cable-choices.h"
#include "app/fields/form.h"
#include "app/inspector/sheath-calculator.h"
#include "document/catalogue.h"
#include "document/edit.h"
#include "model/describe.h"

struct _SlCablesPage {
  GtkBox parent_instance;

  SlEditor *editor;
  const SlCable *cable; /* NULL only while the project has none */
  GtkWidget *chooser, *tools, *remove, *uses, *form, *calculator;
  GtkWidget *own, *own_note;
};

enum { NEW_CABLE = -1 };

G_DEFINE_FINAL_TYPE(SlCablesPage, sl_cables_page, GTK_TYPE_BOX)

static void
refresh(SlCablesPage *self)
{
  const GPtrArray *cables = sl_editor_project(self->editor)->cables;

  if (!self->cable || !self->cable->record.parent)
    self->cable = cables->len ? cables->pdata[0] : NULL;

  const SlCable *cable = gtk_widget_get_mapped(GTK_WIDGET(self)) ? self->cable : NULL;
  const guint n_uses = cable ? sl_cable_count_uses(cable) : 0;
  g_autofree char *name =
      cable ? sl_describe_name(NULL, &cable->record) : g_strdup(_("Add a Cable"));
  g_autofree char *uses =
      g_strdup_printf(ngettext("Used by %u section", "Used by %u sections", n_uses), n_uses);
  sl_chooser_set_text(SL_CHOOSER(self->chooser), name);
  gtk_label_set_text(GTK_LABEL(self->uses), uses);
  gtk_widget_set_visible(self->tools, cable != NULL);
  gtk_widget_set_sensitive(self->remove, n_uses == 0);
  sl_form_show_one(SL_FORM(self->form), (const SlRecord *)cable);
  sl_sheath_calculator_show(SL_SHEATH_CALCULATOR(self->calculator), cable);
}

static void
show_cable(SlCablesPage *self, const SlCable *cable)
{
  self->cable = cable;
  refresh(self);
}

static void
on_selection_changed(SlCablesPage *self)
{
  const SlRecord *element = sl_editor_single(self->editor);
  if (element && element->kind == SL_KIND_SECTION)
    show_cable(self, ((const SlSection *)element)->cable);
}

static void
on_fill(SlCablesPage *self, SlChooser *chooser)
{
  sl_cable_choices_add_project(chooser, sl_editor_project(self->editor), self->cable);
  sl_chooser_add(chooser, _("New Cable"), NULL, NEW_CABLE, FALSE);
  sl_cable_choices_add_catalogue(chooser, sl_editor_project(self->editor));
}

static void
on_chosen(SlCablesPage *self, int value)
{
  SlDocument *document = sl_editor_document(self->editor);

  show_cable(self, value == NEW_CABLE
                       ? sl_edit_new_cable(document)
                       : sl_cable_choices_take(SL_CHOOSER(self->chooser), document, value));
}

static void
on_duplicate(SlCablesPage *self)
{
  show_cable(self, sl_edit_duplicate_cable(sl_editor_document(self->editor), self->cable));
}

static void
on_remove(SlCablesPage *self)
{
  SlDocument *document = sl_editor_document(self->editor);

  sl_document_begin(document, _("Delete Cable"));
  sl_document_remove(document, &self->cable->record);
  sl_document_commit(document);
  sl_editor_say(self->editor, _("Cable deleted"), TRUE);
}

static void list_own(SlCablesPage *self);

static void
on_keep(SlCablesPage *self)
{
  g_autoptr(GError) error = NULL;

  if (sl_catalogue_keep(self->cable, &error))
    sl_editor_say(self->editor, _("Kept in your catalogue, for other projects"), FALSE);
  else
    sl_tell(GTK_WIDGET(self), _("The Cable Could Not Be Kept"), error->message);
  list_own(self);
}

static void
on_forget_answered(SlCablesPage *self, const char *response, GObject *dialog)
{
  g_autoptr(GError) error = NULL;

  if (g_str_equal(response, "remove") &&
      !sl_catalogue_forget(g_object_get_data(dialog, "id"), &error))
    sl_tell(GTK_WIDGET(self), _("The Cable Could Not Be Removed"), error->message);
  list_own(self);
}

/* The catalogue has no undo. */
static void
on_forget(SlCablesPage *self, GObject *button)
{
  GtkWidget *dialog =
      sl_ask(GTK_WIDGET(self), _("Remove From Your Catalogue?"),
             _("Projects that use this cable keep their own copy of it."), "remove", _("_Remove"));

  g_object_set_data_full(G_OBJECT(dialog), "id", g_strdup(g_object_get_data(button, "id")), g_free);
  SL_FOLLOW(dialog, "response", on_forget_answered, self);
}

static void
list_own(SlCablesPage *self)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(SlProject) own = sl_catalogue_own(&error);
  const guint n = own ? own->cables->len : 0;

  sl_list_box_clear(self->own);
  for (guint i = 0; i < n; i++) {
    const SlCable *cable = own->cables->pdata[i];
    g_autofree char *name = sl_describe_name(NULL, &cable->record);
    GtkWidget *box = sl_row_box_new(6);

    sl_pack(box, sl_expanding(sl_label_new(name, NULL)));
    GtkWidget *forget =
        sl_pack(box, sl_icon_button_new("user-trash-symbolic", _("Remove From Your Catalogue")));
    g_object_set_data_full(G_OBJECT(forget), "id", g_strdup(cable->id), g_free);
    SL_FOLLOW(forget, "clicked", on_forget, self);
    gtk_list_box_append(
        GTK_LIST_BOX(self->own),
        sl_styled(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, NULL),
                  "compact"));
  }
  gtk_label_set_text(GTK_LABEL(self->own_note),
                     error ? error->message
                           : _("Cables that you keep with the star are offered in every project."));
  gtk_widget_set_visible(self->own, n > 0);
  gtk_widget_set_visible(self->own_note, n == 0);
}

static void
on_map(SlCablesPage *self)
{
  refresh(self);
  list_own(self);
}

static GtkWidget *
add_tool(SlCablesPage *self, const char *icon, const char *name,
         void (*callback)(SlCablesPage *self))
{
  GtkWidget *button = sl_pack(self->tools, sl_icon_button_new(icon, name));
  SL_FOLLOW(button, "clicked", callback, self);
  return button;
}

static void
sl_cables_page_class_init(SlCablesPageClass *klass)
{
}

static void
sl_cables_page_init(SlCablesPage *self)
{
  GtkWidget *head = sl_pack(GTK_WIDGET(self), sl_column_box_new(0));

  self->chooser = sl_pack(head, sl_styled(sl_chooser_new(_("Cable")), "title"));
  gtk_widget_set_halign(self->chooser, GTK_ALIGN_START);
  self->tools = sl_pack(head, sl_row_box_new(0));
  self->uses = sl_pack(self->tools, sl_expanding(sl_label_new(NULL, "dim-label")));
  add_tool(self, "non-starred-symbolic", _("Keep in Your Catalogue"), on_keep);
  add_tool(self, "edit-copy-symbolic", _("Duplicate Cable"), on_duplicate);
  self->remove = add_tool(self, "user-trash-symbolic", _("Delete Cable"), on_remove);
  SL_FOLLOW(self->chooser, "fill", on_fill, self);
  SL_FOLLOW(self->chooser, "chosen", on_chosen, self);
  g_signal_connect_after(self, "map", G_CALLBACK(on_map), NULL);
}

GtkWidget *
sl_cables_page_new(SlEditor *editor)
{
  SlCablesPage *self = g_object_new(SL_TYPE_CABLES_PAGE, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 14, NULL);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->form = sl_pack(GTK_WIDGET(self), sl_form_new(editor, "cables"));
  self->calculator = sl_pack(GTK_WIDGET(self), sl_sheath_calculator_new(editor));

  GtkWidget *group = sl_pack(GTK_WIDGET(self), sl_column_box_new(6));
  sl_pack(group, sl_label_new(_("Your catalogue"), "heading"));
  self->own = sl_pack(group, sl_boxed_list_new());
  self->own_note = sl_pack(group, sl_paragraph_new(NULL, "dim-label"));
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", on_selection_changed, self);
  on_selection_changed(self);
  return GTK_WIDGET(self);
}

void
sl_cables_page_reveal(SlCablesPage *self, const SlCable *cable, const SlField *field)
{
  show_cable(self, cable);
  if (!sl_form_reveal(SL_FORM(self->form), &cable->record, field))
    gtk_widget_grab_focus(self->chooser);
}
