#include "app/import/feature-list.h"

#include "formats/headings.h"
#include "model/number.h"

struct _SlFeatureList {
  GtkBox parent_instance;

  SlFeatureSet *set;
  GByteArray *taken;
  gboolean is_showing;
};

static guint changed_signal;

/* The list is its own model: a row needs only its position, so the items are empty. */
static GType
item_type(GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
count_items(GListModel *model)
{
  return SL_FEATURE_LIST(model)->taken->len;
}

static gpointer
item_at(GListModel *model, guint position)
{
  return position < count_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void
model_init(GListModelInterface *interface)
{
  interface->get_item_type = item_type;
  interface->get_n_items = count_items;
  interface->get_item = item_at;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(SlFeatureList, sl_feature_list, GTK_TYPE_BOX,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, model_init))

static void
on_toggled(SlFeatureList *self, GtkCheckButton *check)
{
  if (self->is_showing)
    return;
  self->taken->data[sl_get_index(GTK_WIDGET(check))] = (guint8)gtk_check_button_get_active(check);
  g_signal_emit(self, changed_signal, 0);
}

static void
on_setup(SlFeatureList *self, GtkListItem *item)
{
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", sl_label_new(NULL, NULL), NULL);

  SL_FOLLOW(check, "toggled", on_toggled, self);
  gtk_list_item_set_activatable(item, FALSE);
  gtk_list_item_set_child(item, check);
}

static char *
title_of(SlFeatureList *self, const SlFeature *feature)
{
  static const char *const shapes[] = {[SL_SHAPE_NONE] = N_("Row"),
                                       [SL_SHAPE_LINE] = N_("Line"),
                                       [SL_SHAPE_POINT] = N_("Point"),
                                       [SL_SHAPE_OTHER] = N_("Other")};
  GString *title = g_string_new(NULL);

  g_string_printf(title, "%s %u ", _(shapes[feature->shape]), feature->number);
  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    const char *key = sl_heading_meaning(self->set->headings->pdata[cell->column], FALSE).key;
    g_autofree char *text = (self->set->is_table ? i < 4 : g_strcmp0(key, "name") == 0)
                                ? sl_text_excerpt(cell->text)
                                : NULL;
    if (text)
      g_string_append_printf(title, " %s", text);
  }
  return g_string_free(title, FALSE);
}

static void
on_bind(SlFeatureList *self, GtkListItem *item)
{
  GtkCheckButton *check = GTK_CHECK_BUTTON(gtk_list_item_get_child(item));
  const guint index = gtk_list_item_get_position(item);
  g_autofree char *title = title_of(self, sl_feature_at(self->set, index));

  self->is_showing = TRUE;
  sl_set_index(GTK_WIDGET(check), (int)index);
  sl_set_name(GTK_WIDGET(check), title);
  gtk_label_set_text(GTK_LABEL(gtk_check_button_get_child(check)), title);
  gtk_check_button_set_active(check, self->taken->data[index]);
  self->is_showing = FALSE;
}

static void
on_all_or_none(SlFeatureList *self, GtkWidget *button)
{
  memset(self->taken->data, sl_get_index(button), self->taken->len);
  g_list_model_items_changed(G_LIST_MODEL(self), 0, self->taken->len, self->taken->len);
  g_signal_emit(self, changed_signal, 0);
}

/* The view refers to its model, which is its own ancestor. */
static void
sl_feature_list_unroot(GtkWidget *widget)
{
  gtk_list_view_set_model(GTK_LIST_VIEW(gtk_scrolled_window_get_child(
                              GTK_SCROLLED_WINDOW(gtk_widget_get_last_child(widget)))),
                          NULL);
  GTK_WIDGET_CLASS(sl_feature_list_parent_class)->unroot(widget);
}

static void
sl_feature_list_finalize(GObject *object)
{
  SlFeatureList *self = SL_FEATURE_LIST(object);

  sl_feature_set_unref(self->set);
  g_byte_array_unref(self->taken);
  G_OBJECT_CLASS(sl_feature_list_parent_class)->finalize(object);
}

static void
sl_feature_list_class_init(SlFeatureListClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_feature_list_finalize;
  GTK_WIDGET_CLASS(klass)->unroot = sl_feature_list_unroot;
  changed_signal = g_signal_new("changed", SL_TYPE_FEATURE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
sl_feature_list_init(SlFeatureList *self)
{
  GtkWidget *buttons = sl_pack(GTK_WIDGET(self), sl_styled(sl_row_box_new(4), "tool-strip"));

  for (int takes = TRUE; takes >= FALSE; takes--) {
    GtkWidget *button =
        sl_pack(buttons, gtk_button_new_with_label(takes ? _("Take All") : _("Take None")));
    sl_set_index(button, takes);
    SL_FOLLOW(button, "clicked", on_all_or_none, self);
  }
}

GtkWidget *
sl_feature_list_new(SlFeatureSet *set, GByteArray *taken)
{
  SlFeatureList *self = g_object_new(SL_TYPE_FEATURE_LIST, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 6, NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  self->set = sl_feature_set_ref(set);
  self->taken = g_byte_array_ref(taken);
  SL_FOLLOW(factory, "setup", on_setup, self);
  SL_FOLLOW(factory, "bind", on_bind, self);

  GtkWidget *list = gtk_list_view_new(
      GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(g_object_ref(self)))), factory);
  sl_pack(GTK_WIDGET(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "vexpand", TRUE,
                                         "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  return GTK_WIDGET(self);
}
