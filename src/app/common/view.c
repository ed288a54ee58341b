#include "app/common/view.h"

typedef struct {
  SlEditor *editor;
} SlViewPrivate;

enum { PROP_EDITOR = 1 };

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(SlView, sl_view, GTK_TYPE_BOX)

static void
hand_on(GtkWidget *widget, SlEditor *editor)
{
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (SL_IS_VIEW(child))
      g_object_set(child, "editor", editor, NULL);
    else
      hand_on(child, editor);
}

static void
sl_view_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlViewPrivate *own = sl_view_get_instance_private(SL_VIEW(object));
  g_value_set_object(value, own->editor);
}

static void
sl_view_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlView *self = SL_VIEW(object);
  SlViewPrivate *own = sl_view_get_instance_private(self);

  g_return_if_fail(!own->editor);
  own->editor = g_value_dup_object(value);
  hand_on(GTK_WIDGET(self), own->editor);
  SL_VIEW_GET_CLASS(self)->attach(self, own->editor);
}

static void
sl_view_finalize(GObject *object)
{
  SlViewPrivate *own = sl_view_get_instance_private(SL_VIEW(object));

  g_clear_object(&own->editor);
  G_OBJECT_CLASS(sl_view_parent_class)->finalize(object);
}

static void
sl_view_class_init(SlViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->get_property = sl_view_get_property;
  object_class->set_property = sl_view_set_property;
  object_class->finalize = sl_view_finalize;
  g_object_class_install_property(
      object_class, PROP_EDITOR,
      g_param_spec_object("editor", NULL, NULL, SL_TYPE_EDITOR, SL_PARAM_PLAIN));
}

static void
sl_view_init(SlView *self)
{
}
