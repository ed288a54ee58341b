#include "app/window/welcome.h"

#include "app/common/wrap-box.h"
#include "app/window/starters.h"
#include "document/storage.h"
#include "document/template.h"
#include "draw/overview.h"
#include "risk/scope.h"

#include <glib/gstdio.h>

struct _SlWelcome {
  AdwBin parent_instance;

  GtkWidget *recent_part, *recent, *templates, *examples;
};

G_DEFINE_FINAL_TYPE(SlWelcome, sl_welcome, ADW_TYPE_BIN)

/* NULL for a file that is too large to read at once, or cannot be read. */
static SlProject *
project_of(GtkActionable *starter)
{
  enum { MOST_BYTES = 500000 };
  const char *action = gtk_actionable_get_action_name(starter);
  GVariant *target = gtk_actionable_get_action_target_value(starter);
  GStatBuf status;

  if (g_str_equal(action, "win.new-from"))
    return sl_template_build(g_variant_get_string(target, NULL));
  if (g_str_equal(action, "win.open-example"))
    return sl_example_load(g_variant_get_string(target, NULL), NULL);
  return g_stat(g_variant_get_bytestring(target), &status) == 0 && status.st_size <= MOST_BYTES
             ? sl_project_load(g_variant_get_bytestring(target), NULL, NULL, NULL)
             : NULL;
}

/* The drawing of a network has the colours of its verdicts, so the tooltip says what they omit. */
static void
show_scope(GtkWidget *area, GtkWidget *starter, const SlAssessment *assessment)
{
  const char *summary = gtk_widget_get_tooltip_text(starter);
  g_autofree char *scope = sl_assessment_scope(assessment, NULL);
  g_autofree char *text = g_strjoin("\n", summary ? summary : "", scope, NULL);

  sl_set_tooltip(area, text);
}

/* GTK keeps what is drawn here until the size or the style changes. */
static void
draw_starter(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer starter)
{
  g_autoptr(SlProject) project = project_of(starter);
  g_autoptr(SlAssessment) assessment =
      project ? sl_assess(project->alternatives->pdata[0], project->methods) : NULL;
  g_auto(SlPainter) painter = sl_widget_painter(GTK_WIDGET(area), cr);

  if (!assessment)
    return;
  sl_overview_paint(&painter, assessment, NULL, NULL, width, height);
  show_scope(GTK_WIDGET(area), starter, assessment);
}

static GtkWidget *
starter_new(GMenuModel *model, int index)
{
  g_autofree char *title = NULL, *summary = NULL, *action = NULL;
  g_autoptr(GVariant) target =
      g_menu_model_get_item_attribute_value(model, index, G_MENU_ATTRIBUTE_TARGET, NULL);
  GtkWidget *box = sl_column_box_new(0);
  GtkWidget *drawing =
      sl_pack(box, g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 160, "content-height", 56,
                                "margin-bottom", 4, "accessible-role",
                                GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));

  g_menu_model_get_item_attribute(model, index, "title", "s", &title);
  g_menu_model_get_item_attribute(model, index, "summary", "s", &summary);
  g_menu_model_get_item_attribute(model, index, G_MENU_ATTRIBUTE_ACTION, "s", &action);
  gtk_label_set_max_width_chars(GTK_LABEL(sl_pack(box, sl_label_new(title, NULL))), 18);
  gtk_label_set_max_width_chars(GTK_LABEL(sl_pack(box, sl_label_new(summary, "caption dim-label"))),
                                18);

  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "action-target", target,
                                   "action-name", action, "tooltip-text", summary, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(drawing), draw_starter, button, NULL);
  sl_redraw_with_style(drawing);
  sl_set_name(button, title);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 summary, -1);
  return g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", sl_styled(button, "card starter"),
                      "focusable", FALSE, NULL);
}

/* Takes ownership of @model. */
static void
add_starters(GtkWidget *grid, GMenuModel *model, int first)
{
  for (int i = first; i < g_menu_model_get_n_items(model); i++)
    gtk_flow_box_append(GTK_FLOW_BOX(grid), starter_new(model, i));
  g_object_unref(model);
}

static void
sl_welcome_class_init(SlWelcomeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  g_type_ensure(SL_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/window/welcome.ui");
  gtk_widget_class_bind_template_child(widget_class, SlWelcome, recent_part);
  gtk_widget_class_bind_template_child(widget_class, SlWelcome, recent);
  gtk_widget_class_bind_template_child(widget_class, SlWelcome, templates);
  gtk_widget_class_bind_template_child(widget_class, SlWelcome, examples);
}

static void
sl_welcome_init(SlWelcome *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
sl_welcome_new(void)
{
  SlWelcome *self = g_object_new(SL_TYPE_WELCOME, NULL);

  add_starters(self->recent, sl_starters_recent(), 0);
  add_starters(self->templates, sl_starters_templates(), 1);
  add_starters(self->examples, sl_starters_examples(), 0);
  gtk_widget_set_visible(self->recent_part, gtk_widget_get_first_child(self->recent) != NULL);
  return GTK_WIDGET(self);
}
