#include "app/common/deferred.h"

typedef enum { PROP_VIEW_TYPE = 1, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlDeferred {
  SlView parent_instance;

  SlEditor *editor;
  GType view_type;
};

G_DEFINE_FINAL_TYPE(SlDeferred, sl_deferred, SL_TYPE_VIEW)

static void
sl_deferred_map(GtkWidget *widget)
{
  sl_deferred_view(widget);
  GTK_WIDGET_CLASS(sl_deferred_parent_class)->map(widget);
}

static void
sl_deferred_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlDeferred *self = SL_DEFERRED(object);

  switch ((Property)id) {
  case PROP_VIEW_TYPE:
    g_value_set_gtype(value, self->view_type);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_deferred_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlDeferred *self = SL_DEFERRED(object);

  switch ((Property)id) {
  case PROP_VIEW_TYPE:
    self->view_type = g_value_get_gtype(value);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_deferred_attach(SlView *view, SlEditor *editor)
{
  SlDeferred *self = SL_DEFERRED(view);

  self->editor = editor;
}

static void
sl_deferred_class_init(SlDeferredClass *klass)
{
  GTK_WIDGET_CLASS(klass)->map = sl_deferred_map;
  G_OBJECT_CLASS(klass)->get_property = sl_deferred_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_deferred_set_property;
  properties[PROP_VIEW_TYPE] =
      g_param_spec_gtype("view-type", NULL, NULL, SL_TYPE_VIEW, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  SL_VIEW_CLASS(klass)->attach = sl_deferred_attach;
}

static void
sl_deferred_init(SlDeferred *self)
{
  gtk_box_set_homogeneous(GTK_BOX(self), TRUE); /* so that the view fills it */
}

GtkWidget *
sl_deferred_view(GtkWidget *holder)
{
  const SlDeferred *self = SL_DEFERRED(holder);

  if (!gtk_widget_get_first_child(holder))
    sl_pack(holder, g_object_new(self->view_type, "editor", self->editor, NULL));
  return gtk_widget_get_first_child(holder);
}

static void
make_popover(GtkMenuButton *button, gpointer menu)
{
  if (!gtk_menu_button_get_menu_model(button))
    gtk_menu_button_set_menu_model(button, menu);
}

void
sl_defer_menu(GtkWidget *button, GMenuModel *menu)
{
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_popover, g_object_ref(menu),
                                        g_object_unref);
}
