#include "app/fields/chooser.h"

typedef enum { PROP_SUBJECT = 1, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlChooser {
  GtkButton parent_instance;

  GtkWidget *label;
  char *name;
  GtkWidget *items, *current; /* while the list is being filled */
};

enum { FILL, CHOSEN, N_SIGNALS };
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(SlChooser, sl_chooser, GTK_TYPE_BUTTON)

static void
on_item_clicked(SlChooser *self, GtkWidget *item)
{
  const int value = sl_get_index(item);

  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(item, GTK_TYPE_POPOVER)));
  gtk_widget_grab_focus(GTK_WIDGET(self));
  g_signal_emit(self, signals[CHOSEN], 0, value);
}

static void
sl_chooser_clicked(GtkButton *button)
{
  SlChooser *self = SL_CHOOSER(button);
  GtkWidget *popover = sl_styled(gtk_popover_new(), "choices");

  self->items = sl_column_box_new(0);
  self->current = NULL;
  g_signal_emit(self, signals[FILL], 0);

  GtkWidget *scroller = sl_scroller_new(g_steal_pointer(&self->items));
  g_object_set(scroller, "propagate-natural-height", TRUE, "propagate-natural-width", TRUE,
               "max-content-height", 420, NULL);
  gtk_popover_set_child(GTK_POPOVER(popover), scroller);
  gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
  /* Not on the button itself, whose gesture would take the clicks meant for the items. */
  GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(self));
  GtkAllocation place;
  gtk_widget_get_allocation(GTK_WIDGET(self), &place);
  sl_pop_up_once(popover, parent, &place);
  if (self->current)
    gtk_widget_grab_focus(g_steal_pointer(&self->current));
}

static void
sl_chooser_finalize(GObject *object)
{
  g_free(SL_CHOOSER(object)->name);
  G_OBJECT_CLASS(sl_chooser_parent_class)->finalize(object);
}

static void
sl_chooser_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlChooser *self = SL_CHOOSER(object);

  switch ((Property)id) {
  case PROP_SUBJECT:
    g_value_set_string(value, self->name);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_chooser_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlChooser *self = SL_CHOOSER(object);

  switch ((Property)id) {
  case PROP_SUBJECT:
    g_free(self->name);
    self->name = g_value_dup_string(value);
    sl_set_name(GTK_WIDGET(self), self->name);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_chooser_class_init(SlChooserClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_chooser_finalize;
  G_OBJECT_CLASS(klass)->get_property = sl_chooser_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_chooser_set_property;
  properties[PROP_SUBJECT] = g_param_spec_string("subject", NULL, NULL, NULL, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  GTK_BUTTON_CLASS(klass)->clicked = sl_chooser_clicked;
  signals[FILL] =
      g_signal_new("fill", SL_TYPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[CHOSEN] = g_signal_new("chosen", SL_TYPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
sl_chooser_init(SlChooser *self)
{
  GtkWidget *box = sl_row_box_new(4);

  self->label = sl_pack(box, sl_label_new(NULL, NULL));
  sl_pack(box, gtk_image_new_from_icon_name("pan-down-symbolic"));
  gtk_button_set_child(GTK_BUTTON(self), box);
  gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_CENTER);
  sl_styled(GTK_WIDGET(self), "flat chooser");
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_HAS_POPUP, TRUE, -1);
}

GtkWidget *
sl_chooser_new(const char *subject)
{
  return g_object_new(SL_TYPE_CHOOSER, "subject", subject, NULL);
}

void
sl_chooser_set_text(SlChooser *self, const char *text)
{
  if (g_str_equal(text, sl_chooser_text(self)))
    return;

  g_autofree char *name = g_strdup_printf(_("%s: %s"), self->name, text);
  gtk_label_set_text(GTK_LABEL(self->label), text);
  sl_set_name(GTK_WIDGET(self), g_str_equal(text, self->name) ? text : name);
}

const char *
sl_chooser_text(SlChooser *self)
{
  return gtk_label_get_text(GTK_LABEL(self->label));
}

void
sl_chooser_add(SlChooser *self, const char *label, const char *detail, int value,
               gboolean is_current)
{
  GtkWidget *item = sl_pack(self->items, sl_styled(gtk_button_new(), "flat"));
  GtkWidget *box = sl_row_box_new(8);
  GtkWidget *words = sl_pack(box, sl_expanding(sl_column_box_new(0)));

  gtk_label_set_max_width_chars(GTK_LABEL(sl_pack(words, sl_label_new(label, NULL))), 40);
  if (detail)
    gtk_label_set_max_width_chars(
        GTK_LABEL(sl_pack(words, sl_label_new(detail, "caption dim-label"))), 48);
  gtk_widget_set_opacity(sl_pack(box, gtk_image_new_from_icon_name("object-select-symbolic")),
                         is_current);
  gtk_button_set_child(GTK_BUTTON(item), box);
  sl_set_name(item, label);
  sl_set_index(item, value);
  g_signal_connect_object(item, "clicked", G_CALLBACK(on_item_clicked), self, G_CONNECT_SWAPPED);
  if (is_current || !self->current)
    self->current = item;
}

void
sl_chooser_add_heading(SlChooser *self, const char *heading)
{
  sl_pack(self->items, sl_label_new(heading, "caption-heading dim-label choices-heading"));
}
