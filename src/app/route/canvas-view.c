/* Which part of the scene is on show: zoom, pan and fit. */
#include "app/route/canvas-private.h"

#define MOST_ZOOM 4.0
#define MOST_STRETCH 1.5
#define MOST_FITTED_ZOOM 1.1
#define LEAST_WORKING_ZOOM 0.62 /* an edit never shrinks the drawing past its small print */
#define LEAST_WAY_ZOOM 0.85     /* a way through a network scrolls rather than shrink */
#define LEAST_WAY_STRETCH 0.62
#define TOP_ROOM 12.0 /* for the names above the letters */

static double
extent(SlCanvas *self, GtkOrientation orientation)
{
  return gtk_widget_get_size(GTK_WIDGET(self), orientation);
}

static double
zoom_for_whole(SlCanvas *self)
{
  const SlScene *scene = sl_canvas_scene(self);
  const double across = extent(self, GTK_ORIENTATION_HORIZONTAL) / MAX(self->natural_width, 1);
  const double down = extent(self, GTK_ORIENTATION_VERTICAL) / (scene->height + TOP_ROOM);

  return CLAMP(MIN(across, down < SL_DETAIL_ZOOM ? 0.94 * down : down), 1e-7, MOST_FITTED_ZOOM);
}

/* Sections widen to use the room beside the route: a little when it is near, and more for the
 * outline of a tall tree, which would otherwise be a thin strip. */
static void
stretch_to_fill(SlCanvas *self)
{
  const double room = extent(self, GTK_ORIENTATION_HORIZONTAL) / self->zoom *
                      (self->zoom < SL_DETAIL_ZOOM ? 0.96 : 1);
  const double most = zoom_for_whole(self) < SL_DETAIL_ZOOM
                          ? CLAMP(MOST_STRETCH * SL_DETAIL_ZOOM / self->zoom, MOST_STRETCH, 12)
                          : MOST_STRETCH;
  const double stretch =
      CLAMP((room - 2 * SL_LANE_MARGIN) / MAX(self->natural_width - 2 * SL_LANE_MARGIN, 1),
            sl_editor_way(self->editor) ? LEAST_WAY_STRETCH : 1, most);

  if (stretch != self->stretch)
    g_clear_pointer(&self->scene, sl_scene_free);
  self->stretch = stretch;
}

/* Centres what fits, and leaves no gap beside what does not. */
static double
tidy_origin(double origin, double size, double room)
{
  return round(size <= room + 0.5 ? (room - size) / 2 : CLAMP(origin, room - size, 0));
}

static void
follow_route(SlCanvas *self)
{
  const double width = extent(self, GTK_ORIENTATION_HORIZONTAL),
               height = extent(self, GTK_ORIENTATION_VERTICAL);
  const double whole = zoom_for_whole(self), top = round(TOP_ROOM * self->zoom);

  if (self->scene->way)
    self->zoom =
        MIN(CLAMP(width / (2 * SL_LANE_MARGIN + 0.75 * (self->natural_width - 2 * SL_LANE_MARGIN)),
                  LEAST_WAY_ZOOM, 1),
            MAX(height, 100) / (self->scene->height + TOP_ROOM));
  else
    self->zoom = self->wants_whole ? whole : MAX(whole, MIN(self->zoom, LEAST_WORKING_ZOOM));
  stretch_to_fill(self);
  self->origin_x = tidy_origin(self->origin_x, sl_canvas_scene(self)->width * self->zoom, width);
  self->origin_y =
      tidy_origin(self->origin_y - top, (self->scene->height + TOP_ROOM) * self->zoom, height) +
      round(TOP_ROOM * self->zoom);
}

static double
shift_into_view(double start, double size, double room)
{
  if (start + size > room && start > 0)
    return -MIN(start + size - room + 40, start);
  return start < 0 && start + size < room ? MIN(40 - start, room - start - size) : 0;
}

void
sl_canvas_settle_view(SlCanvas *self)
{
  if (self->drag.kind == SL_DRAG_NONE && self->is_fitted)
    follow_route(self);
  if (self->drag.kind == SL_DRAG_NONE && self->wants_selection && self->cursor &&
      sl_scene_lane_node_of(sl_canvas_scene(self), self->cursor)) {
    const SlBox box = sl_canvas_bounds(self, self->cursor);
    self->origin_x +=
        round(shift_into_view(box.x, box.width, extent(self, GTK_ORIENTATION_HORIZONTAL)));
    self->origin_y +=
        round(shift_into_view(box.y, box.height, extent(self, GTK_ORIENTATION_VERTICAL)));
  }
  self->wants_selection = FALSE;

  const SlScene *scene = sl_canvas_scene(self);
  const double origins[] = {self->origin_x, self->origin_y},
               sizes[] = {scene->width, scene->height};
  self->is_adjusting = TRUE;
  for (GtkOrientation i = 0; i < 2 && self->adjustments[i]; i++) {
    const double page = extent(self, i), value = -origins[i];
    const double lower = i == GTK_ORIENTATION_VERTICAL ? -floor(TOP_ROOM * self->zoom) : 0;
    gtk_adjustment_configure(self->adjustments[i], value, MIN(lower, value),
                             MAX(floor(sizes[i] * self->zoom) - 1, value + page), 40, page * 0.9,
                             page);
  }
  self->is_adjusting = FALSE;
}

static void
view_moved(SlCanvas *self)
{
  sl_canvas_update_words(self);
  sl_canvas_refresh(self);
}

static void
on_scrolled(SlCanvas *self, GtkAdjustment *adjustment)
{
  if (self->is_adjusting)
    return;
  *(adjustment == self->adjustments[GTK_ORIENTATION_HORIZONTAL] ? &self->origin_x
                                                                : &self->origin_y) =
      -round(gtk_adjustment_get_value(adjustment));
  view_moved(self);
}

void
sl_canvas_set_adjustment(SlCanvas *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
  if (self->adjustments[orientation])
    g_signal_handlers_disconnect_by_data(self->adjustments[orientation], self);
  g_set_object(&self->adjustments[orientation], adjustment);
  if (adjustment)
    SL_FOLLOW(adjustment, "value-changed", on_scrolled, self);
}

static void
zoom_at(SlCanvas *self, double zoom, double x, double y)
{
  const double across = (x - self->origin_x) / self->zoom / MAX(sl_canvas_scene(self)->width, 1);
  const double down = (y - self->origin_y) / self->zoom;

  if (self->drag.kind != SL_DRAG_NONE)
    return;
  self->zoom = CLAMP(zoom, MIN(zoom_for_whole(self), SL_DETAIL_ZOOM) / 2, MOST_ZOOM);
  if (self->stretch > MOST_STRETCH || zoom_for_whole(self) < SL_DETAIL_ZOOM)
    stretch_to_fill(self);
  self->origin_x = round(x - across * MAX(sl_canvas_scene(self)->width, 1) * self->zoom);
  self->origin_y = round(y - down * self->zoom);
  self->is_fitted = FALSE;
  view_moved(self);
}

void
sl_canvas_zoom_by(SlCanvas *self, double factor)
{
  const double width = extent(self, GTK_ORIENTATION_HORIZONTAL),
               height = extent(self, GTK_ORIENTATION_VERTICAL);
  const SlRecord *element = sl_editor_single(self->editor);
  const SlBox box = element ? sl_canvas_bounds(self, element) : (SlBox){0, 0, width, height};

  zoom_at(self, self->zoom * factor, CLAMP(box.x + box.width / 2, 0, width),
          CLAMP(box.y + box.height / 2, 0, height));
}

void
sl_canvas_fit(SlCanvas *self)
{
  self->is_fitted = self->wants_whole = TRUE;
  view_moved(self);
}

static gboolean
on_wheel(SlCanvas *self, double dx, double dy, GtkEventController *controller)
{
  const gboolean is_in_pixels =
      gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) ==
      GDK_SCROLL_UNIT_SURFACE;

  if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  zoom_at(self, self->zoom * pow(1.2, is_in_pixels ? -dy / 25 : -dy), self->pointer_x,
          self->pointer_y);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin(SlCanvas *self)
{
  sl_canvas_cancel_drag(self);
  self->pinch_zoom = self->zoom;
}

static void
on_pinch(SlCanvas *self, double scale, GtkGesture *gesture)
{
  double x = self->pointer_x, y = self->pointer_y;

  gtk_gesture_get_bounding_box_center(gesture, &x, &y);
  zoom_at(self, self->pinch_zoom * scale, x, y);
}

static void
on_pan_begin(SlCanvas *self)
{
  self->pan_x = self->origin_x;
  self->pan_y = self->origin_y;
}

static void
on_pan(SlCanvas *self, double dx, double dy)
{
  self->origin_x = self->pan_x + round(dx);
  self->origin_y = self->pan_y + round(dy);
  self->is_fitted = FALSE;
  view_moved(self);
}

static void
on_document_changed(SlCanvas *self)
{
  self->wants_whole = FALSE;
}

void
sl_canvas_init_view(SlCanvas *self)
{
  GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *pinch = gtk_gesture_zoom_new(), *pan = gtk_gesture_drag_new();

  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(pan), GDK_BUTTON_MIDDLE);
  SL_FOLLOW(wheel, "scroll", on_wheel, self);
  SL_FOLLOW(pinch, "begin", on_pinch_begin, self);
  SL_FOLLOW(pinch, "scale-changed", on_pinch, self);
  SL_FOLLOW(pan, "drag-begin", on_pan_begin, self);
  SL_FOLLOW(pan, "drag-update", on_pan, self);
  SL_FOLLOW(sl_editor_document(self->editor), "changed", on_document_changed, self);
  gtk_widget_add_controller(GTK_WIDGET(self), wheel);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pinch));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pan));
}
