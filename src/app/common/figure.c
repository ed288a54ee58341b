#include "app/common/figure.h"

struct _SlFigure {
  GtkDrawingArea parent_instance;
};

static guint paint_signal, menu_signal;

G_DEFINE_FINAL_TYPE(SlFigure, sl_figure, GTK_TYPE_DRAWING_AREA)

typedef struct {
  GtkWidget *widget;
  SlRenderFunc render;
} Source;

static void
copy_picture(GtkWidget *widget, GBytes *png)
{
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", png);

  gdk_clipboard_set_content(gtk_widget_get_clipboard(widget), content);
  gtk_widget_activate_action(widget, "win.say", "s", _("Picture copied"));
}

static void
on_action(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Source *source = data;
  const char *name = g_action_get_name(G_ACTION(action));
  const SlPictureFormat format = g_str_equal(name, "save-svg") ? SL_PICTURE_SVG : SL_PICTURE_PNG;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = source->render(source->widget, format, &error);

  if (!bytes)
    sl_tell(source->widget, _("The Picture Could Not Be Made"), error->message);
  else if (g_str_equal(name, "copy"))
    copy_picture(source->widget, bytes);
  else
    gtk_widget_activate_action(source->widget, "win.save-picture", "(@ayu)",
                               g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, bytes, TRUE),
                               format);
}

void
sl_offer_picture(GtkWidget *widget, SlRenderFunc render)
{
  static const GActionEntry entries[] = {
      {"copy", on_action}, {"save-svg", on_action}, {"save-png", on_action}};
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  Source *source = g_new(Source, 1);

  *source = (Source){widget, render};
  g_object_set_data_full(G_OBJECT(actions), "offer", source, g_free);
  g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), source);
  gtk_widget_insert_action_group(widget, "picture", G_ACTION_GROUP(actions));
}

static GBytes *
render(GtkWidget *widget, SlPictureFormat format, GError **error)
{
  const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
  SlPicture picture = sl_picture_begin(format, width, height);

  g_signal_emit(widget, paint_signal, 0, &picture.painter, width, height);
  return sl_picture_finish(&picture, error);
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  g_auto(SlPainter) painter = sl_widget_painter(GTK_WIDGET(area), cr);
  g_signal_emit(area, paint_signal, 0, &painter, (double)width, (double)height);
}

static void
show_menu(GtkWidget *widget, int n_presses, double x, double y)
{
  g_autoptr(GMenu) model = g_menu_new(), own = g_menu_new();

  g_signal_emit(widget, menu_signal, 0, model, x, y);
  g_menu_append(own, _("Copy as Picture"), "picture.copy");
  g_menu_append(own, _("Save as SVG…"), "picture.save-svg");
  g_menu_append(own, _("Save as PNG…"), "picture.save-png");
  g_menu_append_section(model, NULL, G_MENU_MODEL(own));

  GtkWidget *menu = gtk_popover_menu_new_from_model(G_MENU_MODEL(model));

  gtk_popover_set_has_arrow(GTK_POPOVER(menu), FALSE);
  gtk_widget_set_halign(menu, GTK_ALIGN_START);
  sl_pop_up_once(menu, widget, &(GdkRectangle){(int)x, (int)y, 1, 1});
}

static gboolean
on_menu_key(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  show_menu(widget, 1, 24, 24);
  return TRUE;
}

/* A drawing area has no layout manager to do this. */
static void
sl_figure_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  GTK_WIDGET_CLASS(sl_figure_parent_class)->size_allocate(widget, width, height, baseline);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    gtk_popover_present(GTK_POPOVER(child));
}

static void
sl_figure_class_init(SlFigureClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  widget_class->size_allocate = sl_figure_size_allocate;
  gtk_widget_class_set_css_name(widget_class, "figure");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, on_menu_key, NULL);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, on_menu_key, NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "picture.copy",
                                      NULL);
  menu_signal = g_signal_new("menu", SL_TYPE_FIGURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                             G_TYPE_NONE, 3, G_TYPE_MENU, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  paint_signal = g_signal_new("paint", SL_TYPE_FIGURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 3, G_TYPE_POINTER, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
sl_figure_init(SlFigure *self)
{
  GtkGesture *click = gtk_gesture_click_new();

  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(show_menu), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  sl_offer_picture(GTK_WIDGET(self), render);
  sl_redraw_with_style(GTK_WIDGET(self));
}

GtkWidget *
sl_figure_new(const char *name, int height)
{
  GtkWidget *figure = g_object_new(SL_TYPE_FIGURE, "content-height", height, NULL);

  sl_set_name(figure, name);
  return figure;
}

void
sl_figure_describe(GtkWidget *figure, const char *description)
{
  gtk_accessible_update_property(GTK_ACCESSIBLE(figure), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 description, -1);
  gtk_widget_queue_draw(figure);
}
