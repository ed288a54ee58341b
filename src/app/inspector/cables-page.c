#include "app/inspector/cables-page.h"

#include "app/fields/cable-choices.h"
#include "app/fields/chooser.h"
#include "app/fields/form.h"
#include "app/inspector/sheath-calculator.h"
#include "document/catalogue.h"
#include "document/edit.h"
#include "model/describe.h"

struct _SlCablesPage {
  SlView parent_instance;

  SlEditor *editor;
  const SlCable *cable; /* NULL only while the project has none */
  GtkWidget *chooser, *tools, *remove, *uses, *form, *calculator;
  GtkWidget *own, *own_note;
};

enum { NEW_CABLE = -1 };

G_DEFINE_FINAL_TYPE(SlCablesPage, sl_cables_page, SL_TYPE_VIEW)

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

static void
sl_cables_page_attach(SlView *view, SlEditor *editor)
{
  SlCablesPage *self = SL_CABLES_PAGE(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", on_selection_changed, self);
  on_selection_changed(self);
}

static void
sl_cables_page_class_init(SlCablesPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_cables_page_attach;
  g_type_ensure(SL_TYPE_CHOOSER);
  g_type_ensure(SL_TYPE_FORM);
  g_type_ensure(SL_TYPE_SHEATH_CALCULATOR);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/inspector/cables-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, chooser);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, tools);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, uses);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, remove);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, form);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, calculator);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, own);
  gtk_widget_class_bind_template_child(widget_class, SlCablesPage, own_note);
  gtk_widget_class_bind_template_callback(widget_class, on_map);
  gtk_widget_class_bind_template_callback(widget_class, on_fill);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_keep);
  gtk_widget_class_bind_template_callback(widget_class, on_duplicate);
  gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void
sl_cables_page_init(SlCablesPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
sl_cables_page_reveal(SlCablesPage *self, const SlCable *cable, const SlField *field)
{
  show_cable(self, cable);
  if (!sl_form_reveal(SL_FORM(self->form), &cable->record, field))
    gtk_widget_grab_focus(self->chooser);
}
