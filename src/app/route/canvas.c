#include "app/route/canvas-private.h"

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

G_DEFINE_FINAL_TYPE_WITH_CODE(SlCanvas, sl_canvas, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

static gboolean
on_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  SL_CANVAS(widget)->is_refreshing = FALSE;
  if (SL_CANVAS(widget)->width > 0)
    sl_canvas_settle_view(SL_CANVAS(widget));
  gtk_widget_queue_allocate(widget);
  return G_SOURCE_REMOVE;
}

/* The view settles before the frame's layout. Within it, the scrollbars' call for a new layout is
 * lost unless the scrolled window is being laid out too, as it is when our size changes. */
void
sl_canvas_refresh(SlCanvas *self)
{
  if (!self->is_refreshing)
    gtk_widget_add_tick_callback(GTK_WIDGET(self), on_frame, NULL, NULL);
  self->is_refreshing = TRUE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const SlScene *
sl_canvas_scene(SlCanvas *self)
{
  if (self->scene)
    return self->scene;

  SlNetwork *network = self->held ? self->held : sl_editor_network(self->editor);
  GPtrArray *way = sl_editor_way(self->editor);
  self->scene = way ? sl_scene_new_way(network, way, self->opened) : sl_scene_new(network);
  self->natural_width = self->scene->width;
  sl_scene_stretch(self->scene, self->stretch);
  return self->scene;
}

SlSchematicView
sl_canvas_view(SlCanvas *self)
{
  return (SlSchematicView){sl_editor_overlay(self->editor), sl_editor_selected(self->editor),
                           sl_editor_hovered(self->editor), self->zoom, TRUE};
}

void
sl_canvas_hold_picture(SlCanvas *self, gboolean holds)
{
  g_clear_pointer(&self->scene, sl_scene_free);
  g_clear_pointer(&self->held, sl_network_free);
  if (!holds)
    return;
  self->held = sl_network_new(sl_editor_alternative(self->editor));
  /* Letters are worked out on first use, which must come before the preview adds a node. */
  sl_network_letters(self->held, sl_scene_lane_node(sl_canvas_scene(self), 0)->node);
}

void
sl_canvas_to_scene(const SlCanvas *self, double *x, double *y)
{
  *x = (*x - self->origin_x) / self->zoom;
  *y = (*y - self->origin_y) / self->zoom;
}

SlHit
sl_canvas_hit(SlCanvas *self, double x, double y)
{
  const SlScene *scene = sl_canvas_scene(self);
  const SlSchematicView view = sl_canvas_view(self);
  const gboolean has_detail = self->zoom >= SL_DETAIL_ZOOM;

  sl_canvas_to_scene(self, &x, &y);
  SlHit hit = sl_scene_hit(scene, x, y);
  if ((hit.kind == SL_HIT_MARK && !(has_detail && view.overlay->marked[hit.element->index])) ||
      (hit.kind == SL_HIT_HANDLE && !has_detail))
    return (SlHit){SL_HIT_NOTHING};
  if (hit.kind == SL_HIT_LENGTH && !has_detail)
    hit.kind = SL_HIT_SECTION;
  return hit;
}

static void
paint_notice(SlCanvas *self, const SlPainter *painter, const char *text, double y)
{
  const double width = gtk_widget_get_width(GTK_WIDGET(self));
  const SlTextLook look = {14, SL_PAPER_COLOUR, 0.5, width - 48};
  const double own = sl_measure_text(painter, text, &look) + 28;

  sl_path_rounded(painter->cr, (width - own) / 2, y - 15, own, 30, 15);
  sl_paint_fill(painter, SL_INK, 0.9);
  sl_paint_text(painter, text, width / 2, y, &look);
}

static void
paint_cursor(SlCanvas *self, const SlPainter *painter)
{
  const SlBox box = sl_canvas_bounds(self, self->cursor);

  if (box.width <= 0)
    return;
  sl_path_rounded(painter->cr, box.x - 1, box.y - 1, box.width + 2, box.height + 2,
                  MIN(10, box.width / 2));
  sl_paint_dashed(painter, SL_ACCENT, 2, 4, 3);
}

static void
sl_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  SlCanvas *self = SL_CANVAS(widget);
  const int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
  cairo_t *cr =
      gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
  g_auto(SlPainter) painter = sl_widget_painter(widget, cr);
  const SlScene *scene = sl_canvas_scene(self);
  const SlSchematicView view = sl_canvas_view(self);

  cairo_rectangle(cr, 0, 0, width, height);
  cairo_clip(cr);
  cairo_save(cr);
  cairo_translate(cr, self->origin_x, self->origin_y);
  cairo_scale(cr, self->zoom, self->zoom);
  sl_schematic_paint(&painter, scene, &view);
  sl_canvas_paint_drag(self, &painter);
  cairo_restore(cr);

  if (gtk_widget_has_visible_focus(widget) && self->cursor)
    paint_cursor(self, &painter);
  if (self->picking_from)
    paint_notice(self, &painter, _("Choose the node to connect to. Escape cancels."), height - 24);
  if (scene->lane_nodes->len == 0)
    sl_paint_text(&painter, _("Start the line with + Buried or + Aerial, or press B or A."),
                  width / 2.0, height / 2.0, &(SlTextLook){15, SL_INK_DIM, 0.5, width - 24});
  cairo_destroy(cr);
}

static void
sl_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  SlCanvas *self = SL_CANVAS(widget);

  if (width != self->width || height != self->height) {
    self->width = width;
    self->height = height;
    sl_canvas_settle_view(self);
    sl_canvas_renew_spots(self);
  }
  sl_canvas_allocate_spots(self);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_POPOVER(child))
      gtk_popover_present(GTK_POPOVER(child));
}

static void
on_selection_changed(SlCanvas *self)
{
  const GPtrArray *selection = sl_editor_selection(self->editor);

  const SlRecord *single = sl_editor_single(self->editor);
  const SlLaneNode *fold = single ? sl_canvas_fold_of(self, single) : NULL;

  if (self->drag.kind == SL_DRAG_NONE && (fold || selection->len == 0))
    sl_canvas_open(self, fold ? fold->section : NULL);
  if (selection->len > 0 && !g_hash_table_contains(sl_editor_selected(self->editor), self->cursor))
    self->cursor = selection->pdata[selection->len - 1];
  self->wants_selection = selection->len == 1 && self->drag.kind == SL_DRAG_NONE;
  sl_canvas_update_words(self);
  sl_canvas_refresh(self);
  /* A node that is off the way is picked in the overview. */
  if (self->picking_from && single && single->kind == SL_KIND_NODE &&
      single != &self->picking_from->record)
    sl_canvas_pick(self, single);
}

static void
on_changed(SlCanvas *self)
{
  const SlRecord *alternative = &sl_editor_alternative(self->editor)->record;

  if (!self->held)
    g_clear_pointer(&self->scene, sl_scene_free);
  g_ptr_array_set_size(self->spotted, 0);
  if (self->cursor && self->cursor->parent != alternative)
    self->cursor = NULL;
  if (self->opened && self->opened->record.parent != alternative)
    self->opened = NULL;
  if (self->picking_from && (self->picking_from->record.parent != alternative ||
                             (self->picking_section && !self->picking_section->record.parent)))
    self->picking_from = NULL;
  if (self->drag.element && self->drag.element->parent != alternative)
    sl_canvas_cancel_drag(self);
  sl_canvas_update_words(self);
  sl_canvas_refresh(self);
}

static void
sl_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, SL_CANVAS(object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void
sl_canvas_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    sl_canvas_set_adjustment(SL_CANVAS(object), (GtkOrientation)(id - PROP_HADJUSTMENT),
                             g_value_get_object(value));
}

static void
sl_canvas_dispose(GObject *object)
{
  SlCanvas *self = SL_CANVAS(object);

  g_clear_handle_id(&self->spots_timer, g_source_remove);
  g_ptr_array_set_size(self->spots, 0);
  for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  g_clear_object(&self->adjustments[0]);
  g_clear_object(&self->adjustments[1]);
  G_OBJECT_CLASS(sl_canvas_parent_class)->dispose(object);
}

static void
sl_canvas_finalize(GObject *object)
{
  SlCanvas *self = SL_CANVAS(object);

  sl_canvas_hold_picture(self, FALSE);
  g_clear_pointer(&self->drag.kept, g_ptr_array_unref);
  g_object_unref(self->actions);
  g_ptr_array_unref(self->spots);
  g_ptr_array_unref(self->spotted);
  G_OBJECT_CLASS(sl_canvas_parent_class)->finalize(object);
}

static void
sl_canvas_class_init(SlCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->get_property = sl_canvas_get_property;
  object_class->set_property = sl_canvas_set_property;
  object_class->dispose = sl_canvas_dispose;
  object_class->finalize = sl_canvas_finalize;
  widget_class->snapshot = sl_canvas_snapshot;
  widget_class->size_allocate = sl_canvas_size_allocate;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name(widget_class, "canvas");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
sl_canvas_init(SlCanvas *self)
{
  self->zoom = self->stretch = 1;
  self->is_fitted = self->wants_whole = TRUE;
  self->spots = g_ptr_array_new();
  self->spotted = g_ptr_array_new();
}

GtkWidget *
sl_canvas_new(SlEditor *editor)
{
  SlCanvas *self =
      g_object_new(SL_TYPE_CANVAS, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  SL_FOLLOW(editor, "changed", on_changed, self);
  SL_FOLLOW(editor, "selection-changed", on_selection_changed, self);
  SL_FOLLOW(editor, "hover-changed", gtk_widget_queue_draw, self);
  g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
  sl_redraw_with_style(GTK_WIDGET(self));
  sl_canvas_init_view(self);
  sl_canvas_init_drag(self);
  sl_canvas_init_keys(self);
  sl_canvas_init_menu(self);
  sl_canvas_init_words(self);
  return GTK_WIDGET(self);
}

SlBox
sl_canvas_bounds(SlCanvas *self, const SlRecord *element)
{
  const SlBox box = sl_scene_bounds(sl_canvas_scene(self), element);
  return (SlBox){self->origin_x + box.x * self->zoom, self->origin_y + box.y * self->zoom,
                 box.width * self->zoom, box.height * self->zoom};
}

double
sl_canvas_zoom(SlCanvas *self)
{
  return self->zoom;
}
