#include "app/common/job-bar.h"

typedef enum { PROP_TEXT = 1, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlJobBar {
  GtkBox parent_instance;

  SlJob **handle;
  char *text;
  GtkWidget *bar;
  guint timer;
};

static guint cancelled_signal;

G_DEFINE_FINAL_TYPE(SlJobBar, sl_job_bar, GTK_TYPE_BOX)

/* It first shows at the first tick, so that a quick job does not make it flash. */
static gboolean
on_tick(SlJobBar *self)
{
  gtk_widget_set_visible(GTK_WIDGET(self), *self->handle != NULL);
  if (!*self->handle) {
    self->timer = 0;
    return G_SOURCE_REMOVE;
  }
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->bar),
                                sl_progress_get(&(*self->handle)->progress));
  return G_SOURCE_CONTINUE;
}

static void
on_cancel(SlJobBar *self)
{
  sl_job_cancel(self->handle);
  gtk_widget_hide(GTK_WIDGET(self));
  g_signal_emit(self, cancelled_signal, 0);
}

static void
sl_job_bar_unroot(GtkWidget *widget)
{
  g_clear_handle_id(&SL_JOB_BAR(widget)->timer, g_source_remove);
  GTK_WIDGET_CLASS(sl_job_bar_parent_class)->unroot(widget);
}

static void
sl_job_bar_finalize(GObject *object)
{
  g_free(SL_JOB_BAR(object)->text);
  G_OBJECT_CLASS(sl_job_bar_parent_class)->finalize(object);
}

static void
sl_job_bar_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlJobBar *self = SL_JOB_BAR(object);

  switch ((Property)id) {
  case PROP_TEXT:
    g_value_set_string(value, self->text);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_job_bar_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlJobBar *self = SL_JOB_BAR(object);

  switch ((Property)id) {
  case PROP_TEXT:
    g_free(self->text);
    self->text = g_value_dup_string(value);
    sl_set_name(self->bar, self->text);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_job_bar_class_init(SlJobBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  GTK_WIDGET_CLASS(klass)->unroot = sl_job_bar_unroot;
  cancelled_signal = g_signal_new("cancelled", SL_TYPE_JOB_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  G_OBJECT_CLASS(klass)->finalize = sl_job_bar_finalize;
  G_OBJECT_CLASS(klass)->get_property = sl_job_bar_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_job_bar_set_property;
  properties[PROP_TEXT] = g_param_spec_string("text", NULL, NULL, NULL, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/common/job-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, SlJobBar, bar);
  gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void
sl_job_bar_init(SlJobBar *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
sl_job_bar_follow(SlJobBar *self, SlJob **handle, const char *text)
{
  self->handle = handle;
  g_object_set(self, "text", text, NULL);
  if (!self->timer)
    self->timer = g_timeout_add(150, G_SOURCE_FUNC(on_tick), self);
}
