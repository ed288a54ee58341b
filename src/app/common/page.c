#include "app/common/page.h"

typedef struct {
  AdwFlap *flap;
} SlPagePrivate;

typedef enum { PROP_CONTENT = 1, PROP_PANEL, PROP_SHOWS_PANEL, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

/* Each property is one of the flap's under another name. */
static const char *const flap_properties[N_PROPS] = {
    [PROP_CONTENT] = "content", [PROP_PANEL] = "flap", [PROP_SHOWS_PANEL] = "reveal-flap"};

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(SlPage, sl_page, SL_TYPE_VIEW)

static void
on_flap_moved(SlPage *self)
{
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SHOWS_PANEL]);
}

static void
sl_page_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlPagePrivate *own = sl_page_get_instance_private(SL_PAGE(object));
  g_object_get_property(G_OBJECT(own->flap), flap_properties[id], value);
}

static void
sl_page_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  const SlPagePrivate *own = sl_page_get_instance_private(SL_PAGE(object));
  g_object_set_property(G_OBJECT(own->flap), flap_properties[id], value);
}

static void
sl_page_class_init(SlPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->get_property = sl_page_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_page_set_property;
  properties[PROP_CONTENT] =
      g_param_spec_object("content", NULL, NULL, GTK_TYPE_WIDGET, SL_PARAM_PLAIN);
  properties[PROP_PANEL] =
      g_param_spec_object("panel", NULL, NULL, GTK_TYPE_WIDGET, SL_PARAM_PLAIN);
  properties[PROP_SHOWS_PANEL] =
      g_param_spec_boolean("shows-panel", NULL, NULL, TRUE, SL_PARAM_STATE);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/common/page.ui");
  gtk_widget_class_bind_template_child_private(widget_class, SlPage, flap);
  gtk_widget_class_bind_template_callback(widget_class, on_flap_moved);
}

static void
sl_page_init(SlPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
