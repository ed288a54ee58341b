#include "app/report/preview.h"

#define GAP 16.0
#define WIDEST_ZOOM 1.5

struct _SlPreview {
  GtkBox parent_instance;

  SlReport *report;
  GtkWidget *area;
  GtkAdjustment *place; /* in pages, so that it outlasts a change of size */
  guint resize_idle;
};

G_DEFINE_FINAL_TYPE(SlPreview, sl_preview, GTK_TYPE_BOX)

static double
zoom_of(SlPreview *self)
{
  return CLAMP((gtk_widget_get_width(self->area) - 2 * GAP) /
                   sl_report_page_size(self->report).width,
               0.2, WIDEST_ZOOM);
}

static double
pitch_of(SlPreview *self)
{
  return ceil(sl_report_page_size(self->report).height * zoom_of(self)) + GAP;
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer preview)
{
  SlPreview *self = preview;
  if (!self->report)
    return;

  const SlPageSize size = sl_report_page_size(self->report);
  const double place = gtk_adjustment_get_value(self->place), zoom = zoom_of(self),
               pitch = pitch_of(self);
  for (guint i = (guint)place;
       i < sl_report_count_pages(self->report) && (i - place) * pitch < height; i++) {
    cairo_save(cr);
    cairo_translate(cr, round((width - size.width * zoom) / 2), round((i - place) * pitch + GAP));
    cairo_rectangle(cr, 0, 0, ceil(size.width * zoom), pitch - GAP);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.2);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill(cr);
    cairo_scale(cr, zoom, zoom);
    sl_report_paint_page(self->report, i, cr);
    cairo_restore(cr);
  }
}

static gboolean
adjust(SlPreview *self)
{
  self->resize_idle = 0;
  if (self->report) {
    const double pitch = pitch_of(self), in_view = gtk_widget_get_height(self->area) / pitch;
    gtk_adjustment_configure(self->place, gtk_adjustment_get_value(self->place), 0,
                             sl_report_count_pages(self->report) + GAP / pitch, 60 / pitch,
                             0.9 * in_view, in_view);
  }
  return G_SOURCE_REMOVE;
}

/* Not within the layout, where the scrollbar's call for a new one would be lost. */
static void
on_resize(SlPreview *self)
{
  if (!self->resize_idle)
    self->resize_idle = g_idle_add(G_SOURCE_FUNC(adjust), self);
}

static gboolean
move(SlPreview *self, double pages)
{
  gtk_adjustment_set_value(self->place, gtk_adjustment_get_value(self->place) + pages);
  return GDK_EVENT_STOP;
}

static gboolean
on_scroll(SlPreview *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  const gboolean is_wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
  return move(self,
              dy * gtk_adjustment_get_step_increment(self->place) * (is_wheel ? 1.5 : 1.0 / 30));
}

static gboolean
on_key(SlPreview *self, guint key, guint code, GdkModifierType modifiers)
{
  const double step = gtk_adjustment_get_step_increment(self->place),
               page = gtk_adjustment_get_page_increment(self->place),
               all = gtk_adjustment_get_upper(self->place);
  const struct {
    guint key;
    double pages;
  } moves[] = {{GDK_KEY_Up, -step},       {GDK_KEY_Down, step},  {GDK_KEY_Page_Up, -page},
               {GDK_KEY_Page_Down, page}, {GDK_KEY_space, page}, {GDK_KEY_Home, -all},
               {GDK_KEY_End, all}};

  for (gsize i = 0; i < G_N_ELEMENTS(moves) && !(modifiers & GDK_CONTROL_MASK); i++)
    if (moves[i].key == key)
      return move(self, moves[i].pages);
  return GDK_EVENT_PROPAGATE;
}

static void
on_pressed(SlPreview *self)
{
  gtk_widget_grab_focus(self->area);
}

static void
sl_preview_dispose(GObject *object)
{
  g_clear_handle_id(&SL_PREVIEW(object)->resize_idle, g_source_remove);
  g_clear_pointer(&SL_PREVIEW(object)->report, sl_report_free);
  G_OBJECT_CLASS(sl_preview_parent_class)->dispose(object);
}

static void
sl_preview_class_init(SlPreviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = sl_preview_dispose;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/report/preview.ui");
  gtk_widget_class_bind_template_child(widget_class, SlPreview, area);
  gtk_widget_class_bind_template_child(widget_class, SlPreview, place);
  gtk_widget_class_bind_template_callback(widget_class, on_resize);
  gtk_widget_class_bind_template_callback(widget_class, on_scroll);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
  gtk_widget_class_bind_template_callback(widget_class, on_pressed);
}

static void
sl_preview_init(SlPreview *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
  SL_FOLLOW(self->place, "value-changed", gtk_widget_queue_draw, self->area);
}

void
sl_preview_show(SlPreview *self, SlReport *report)
{
  g_clear_pointer(&self->report, sl_report_free);
  g_clear_handle_id(&self->resize_idle, g_source_remove);
  self->report = report;
  adjust(self);
  gtk_widget_queue_draw(self->area);
}

const SlReport *
sl_preview_report(SlPreview *self)
{
  return self->report;
}
