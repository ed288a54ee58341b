#include "app/lines/line-row.h"

#include "app/common/widgets.h"

typedef enum {
  PROP_TITLE = 1,
  PROP_DETAIL,
  PROP_RATIO,
  PROP_SCOPE,
  PROP_VERDICT,
  PROP_END,
  PROP_CAN_OPEN,
  PROP_OPEN,
  N_PROPS
} Property;
static GParamSpec *properties[N_PROPS];

struct _SlLineRow {
  GtkBox parent_instance;

  GValue values[N_PROPS];
  GtkWidget *sign, *ratio, *opener;
};

G_DEFINE_FINAL_TYPE(SlLineRow, sl_line_row, GTK_TYPE_BOX)

static void
show_verdict(SlLineRow *self)
{
  const SlVerdict verdict = (SlVerdict)g_value_get_uint(&self->values[PROP_VERDICT]);

  gtk_label_set_text(GTK_LABEL(self->sign), sl_verdict_sign(verdict));
  sl_set_name(self->sign, sl_verdict_label(verdict));
  sl_set_verdict_class(self->sign, verdict);
  sl_set_verdict_class(self->ratio, verdict > SL_TOLERABLE ? verdict : SL_NOT_APPLICABLE);
}

/* A long name is cut short in the row, and what the verdict leaves out has no room there. */
static gboolean
sl_line_row_query_tooltip(GtkWidget *widget, int x, int y, gboolean is_by_keyboard,
                          GtkTooltip *tooltip)
{
  const GValue *values = SL_LINE_ROW(widget)->values;
  g_autofree char *text = g_strjoin("\n", g_value_get_string(&values[PROP_TITLE]),
                                    g_value_get_string(&values[PROP_SCOPE]), NULL);

  gtk_tooltip_set_text(tooltip, text);
  return TRUE;
}

static void
sl_line_row_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_copy(&SL_LINE_ROW(object)->values[id], value);
}

/* Every row is set again after each edit, and one that is the same must cost no layout. */
static void
sl_line_row_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlLineRow *self = SL_LINE_ROW(object);

  if (g_param_values_cmp(spec, value, &self->values[id]) == 0)
    return;
  g_value_copy(value, &self->values[id]);
  if (id == PROP_VERDICT)
    show_verdict(self);
  if (id == PROP_END)
    sl_set_class(GTK_WIDGET(self), "end", g_value_get_boolean(value));
  if (id == PROP_OPEN)
    gtk_button_set_icon_name(GTK_BUTTON(self->opener),
                             g_value_get_boolean(value) ? "pan-down-symbolic" : "pan-end-symbolic");
  g_object_notify_by_pspec(object, spec);
}

static void
sl_line_row_finalize(GObject *object)
{
  for (Property id = PROP_TITLE; id < N_PROPS; id++)
    g_value_unset(&SL_LINE_ROW(object)->values[id]);
  G_OBJECT_CLASS(sl_line_row_parent_class)->finalize(object);
}

static void
sl_line_row_class_init(SlLineRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->get_property = sl_line_row_get_property;
  object_class->set_property = sl_line_row_set_property;
  object_class->finalize = sl_line_row_finalize;
  widget_class->query_tooltip = sl_line_row_query_tooltip;
  properties[PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, SL_PARAM_STATE);
  properties[PROP_DETAIL] = g_param_spec_string("detail", NULL, NULL, NULL, SL_PARAM_STATE);
  properties[PROP_RATIO] = g_param_spec_string("ratio", NULL, NULL, NULL, SL_PARAM_STATE);
  properties[PROP_SCOPE] = g_param_spec_string("scope", NULL, NULL, NULL, SL_PARAM_STATE);
  properties[PROP_VERDICT] =
      g_param_spec_uint("verdict", NULL, NULL, 0, SL_EXCEEDED, 0, SL_PARAM_STATE);
  properties[PROP_END] = g_param_spec_boolean("end", NULL, NULL, FALSE, SL_PARAM_STATE);
  properties[PROP_CAN_OPEN] = g_param_spec_boolean("can-open", NULL, NULL, FALSE, SL_PARAM_STATE);
  properties[PROP_OPEN] = g_param_spec_boolean("open", NULL, NULL, FALSE, SL_PARAM_STATE);
  g_object_class_install_properties(object_class, N_PROPS, properties);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/lines/line-row.ui");
  gtk_widget_class_bind_template_child(widget_class, SlLineRow, sign);
  gtk_widget_class_bind_template_child(widget_class, SlLineRow, ratio);
  gtk_widget_class_bind_template_child(widget_class, SlLineRow, opener);
}

static void
sl_line_row_init(SlLineRow *self)
{
  for (Property id = PROP_TITLE; id < N_PROPS; id++)
    g_value_init(&self->values[id], properties[id]->value_type);
  gtk_widget_init_template(GTK_WIDGET(self));
  show_verdict(self);
}
