#include "app/fields/list-editor.h"

#include "app/fields/form.h"
#include "app/fields/trench-editor.h"
#include "document/edit.h"
#include "model/describe.h"

typedef struct {
  GtkWidget *box, *expander, *form;
} Item;

struct _SlListEditor {
  GtkBox parent_instance;

  SlEditor *editor;
  const SlField *list;
  const SlRecord *owner;
  GtkWidget *add;
  GtkWidget *none;   /* for a list that is a guess while it is empty */
  GtkWidget *trench; /* for a list of wires */
  GArray *items;     /* Item; those past the list's end are hidden */
};

G_DEFINE_FINAL_TYPE(SlListEditor, sl_list_editor, GTK_TYPE_BOX)

static void
refresh(SlListEditor *self)
{
  sl_list_editor_show(self, self->owner);
}

static void
on_add(SlListEditor *self)
{
  SlDocument *document = sl_editor_document(self->editor);
  const GPtrArray *records = sl_record_list(self->owner, self->list);

  sl_document_begin(document, _(self->list->label));
  if (self->trench)
    sl_edit_add_wire(document, (const SlProtection *)self->owner);
  else
    sl_document_append(document, self->owner, self->list, sl_record_new_filled(self->list->target));
  sl_document_commit(document);
  sl_list_editor_reveal(self, records->pdata[records->len - 1],
                        sl_schema(self->list->target)->fields);
}

static void
on_remove(SlListEditor *self, GtkWidget *button)
{
  SlDocument *document = sl_editor_document(self->editor);

  gtk_widget_grab_focus(self->add);
  sl_document_begin(document, _(self->list->label));
  sl_document_remove(document,
                     sl_record_list(self->owner, self->list)->pdata[sl_get_index(button)]);
  sl_document_commit(document);
}

static gboolean
is_stated_empty(SlListEditor *self)
{
  return self->owner && sl_record_is_given(self->owner, self->list) &&
         sl_record_list(self->owner, self->list)->len == 0;
}

static void
on_none_toggled(SlListEditor *self)
{
  SlDocument *document = sl_editor_document(self->editor);
  const gboolean is_none = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->none));

  if (is_none == is_stated_empty(self))
    return;
  sl_document_begin(document, _(self->list->label));
  sl_document_set(document, self->owner, self->list, (SlValue){.given = is_none});
  sl_document_commit(document);
}

static void
add_item(SlListEditor *self)
{
  Item item = {sl_pack(GTK_WIDGET(self), sl_column_box_new(4))};
  GtkWidget *head = sl_pack(item.box, sl_row_box_new(6));

  item.expander = sl_pack(head, sl_expanding(gtk_expander_new(NULL)));
  gtk_widget_set_valign(item.expander, GTK_ALIGN_CENTER);
  gtk_expander_set_label_widget(GTK_EXPANDER(item.expander), sl_label_new(NULL, NULL));
  GtkWidget *remove = sl_pack(head, sl_icon_button_new("user-trash-symbolic", _("Remove")));
  item.form = sl_pack(item.box, sl_form_new(self->editor, self->list->key));
  sl_set_index(remove, (int)self->items->len);
  SL_FOLLOW(remove, "clicked", on_remove, self);
  SL_FOLLOW(item.expander, "notify::expanded", refresh, self);
  g_array_append_val(self->items, item);
}

static gboolean
sl_list_editor_grab_focus(GtkWidget *widget)
{
  return gtk_widget_grab_focus(SL_LIST_EDITOR(widget)->add);
}

static void
sl_list_editor_finalize(GObject *object)
{
  g_array_unref(SL_LIST_EDITOR(object)->items);
  G_OBJECT_CLASS(sl_list_editor_parent_class)->finalize(object);
}

static void
sl_list_editor_class_init(SlListEditorClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_list_editor_finalize;
  GTK_WIDGET_CLASS(klass)->grab_focus = sl_list_editor_grab_focus;
}

static void
sl_list_editor_init(SlListEditor *self)
{
  self->items = g_array_new(FALSE, FALSE, sizeof(Item));
}

GtkWidget *
sl_list_editor_new(SlEditor *editor, const SlField *list)
{
  SlListEditor *self = g_object_new(SL_TYPE_LIST_EDITOR, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 2, "visible", FALSE, NULL);
  GtkWidget *head = sl_pack(GTK_WIDGET(self), sl_row_box_new(6));
  g_autofree char *add = g_strdup_printf(_("Add %s"), _(sl_schema(list->target)->label));

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->list = list;
  GtkWidget *heading = sl_pack(head, sl_expanding(sl_label_new(_(list->label), "heading")));
  if (list->help)
    sl_set_tooltip(heading, _(list->help));
  if (list->guess) {
    self->none = sl_pack(head, gtk_check_button_new_with_label(_("None")));
    sl_set_tooltip(self->none, _("It is known that there are none"));
    SL_FOLLOW(self->none, "toggled", on_none_toggled, self);
  }
  self->add = sl_pack(head, sl_icon_button_new("list-add-symbolic", add));
  SL_FOLLOW(self->add, "clicked", on_add, self);
  if (list->target == SL_KIND_WIRE)
    self->trench = sl_pack(GTK_WIDGET(self), sl_trench_editor_new(editor));
  return GTK_WIDGET(self);
}

void
sl_list_editor_show(SlListEditor *self, const SlRecord *owner)
{
  const GPtrArray *records = owner ? sl_record_list(owner, self->list) : NULL;
  const guint n = records ? records->len : 0;

  self->owner = owner;
  while (self->items->len < n)
    add_item(self);
  for (guint i = 0; i < self->items->len; i++) {
    const Item *item = &g_array_index(self->items, Item, i);
    GtkExpander *expander = GTK_EXPANDER(item->expander);
    g_autofree char *name = i < n ? sl_describe_name(NULL, records->pdata[i]) : NULL;

    sl_form_show_one(SL_FORM(item->form),
                     i < n && gtk_expander_get_expanded(expander) ? records->pdata[i] : NULL);
    gtk_label_set_text(GTK_LABEL(gtk_expander_get_label_widget(expander)), name ? name : "");
    gtk_widget_set_visible(item->box, i < n);
  }
  const guint n_in_effect =
      self->trench && owner ? (guint)sl_protection_wires((const SlProtection *)owner) : n;
  if (self->trench)
    sl_trench_editor_show(SL_TRENCH_EDITOR(self->trench), (const SlProtection *)owner);
  if (self->none) {
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->none), is_stated_empty(self));
    gtk_widget_set_visible(self->none, n == 0);
  }
  gtk_widget_set_sensitive(self->add, n_in_effect < self->list->max_items);
  gtk_widget_set_visible(GTK_WIDGET(self), owner != NULL);
}

gboolean
sl_list_editor_reveal(SlListEditor *self, const SlRecord *record, const SlField *field)
{
  const SlRecord *holder = sl_record_ancestor(record, self->list->target);
  if (!holder || holder->parent != self->owner)
    return FALSE;

  const Item *item = &g_array_index(self->items, Item, holder->index);
  gtk_expander_set_expanded(GTK_EXPANDER(item->expander), TRUE);
  return sl_form_reveal(SL_FORM(item->form), record, field) ||
         gtk_widget_grab_focus(item->expander);
}
