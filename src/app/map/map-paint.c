/* Paints the map view, from the ground up. */
#include "app/map/map-private.h"
#include "draw/network-view.h"
#include "draw/plan-view.h"
#include "model/describe.h"
#include "model/path.h"
#include "risk/scope.h"

/* The first alternative lies faintly under any other. */
static void
paint_first_alternative(SlMapView *self, const SlPainter *painter)
{
  const SlAlternative *first = sl_editor_project(self->editor)->alternatives->pdata[0];
  if (!self->is_on_map || first == self->shown)
    return;

  g_autoptr(SlPlanLayout) layout = sl_plan_layout_new_at(first, &self->origin);
  for (guint i = 0; i < first->sections->len; i++) {
    sl_plan_trace(painter->cr, layout, &self->camera, i);
    sl_paint_colour(painter, SL_INK, 0.3);
    cairo_set_line_width(painter->cr, 4);
    cairo_stroke(painter->cr);
  }
}

static void
paint_routes(SlMapView *self, const SlPainter *painter, const SlNetworkView *view)
{
  paint_first_alternative(self, painter);
  sl_network_view_paint_routes(painter, view);
}

static void
renew_routes(SlMapView *self, const SlPainter *painter, const SlNetworkView *view)
{
  const int scale = gtk_widget_get_scale_factor(self->figure);
  const guint64 fingerprint =
      ((sl_network_view_fingerprint(view) * 8 + painter->theme) * 8 + (guint)scale) * 2 +
      (self->shown->record.index > 0);

  if (!self->routes.picture || fingerprint != self->routes.fingerprint ||
      self->shown->sections->len == 0) {
    g_clear_pointer(&self->routes.picture, cairo_surface_destroy);
    self->routes.picture = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)view->camera.width * scale, (int)view->camera.height * scale);
    self->routes.fingerprint = fingerprint;
    cairo_surface_set_device_scale(self->routes.picture, scale, scale);

    const SlPainter own = {cairo_create(self->routes.picture), painter->theme, painter->layout};
    paint_routes(self, &own, view);
    cairo_destroy(own.cr);
  }
  self->routes.camera = self->camera;
}

/* While a large network is panned its picture is only shifted, and is painted anew at each pause.
 */
static void
paint_kept_routes(SlMapView *self, const SlPainter *painter, const SlNetworkView *view)
{
  enum { QUICK_POINTS = 1000 };
  const SlPlanCamera *now = &self->camera, *then = &self->routes.camera;
  const gboolean shifts = self->routes.pause && self->routes.picture &&
                          self->layout->points->len > QUICK_POINTS && now->scale == then->scale &&
                          now->width == then->width && now->height == then->height;

  if (!shifts)
    renew_routes(self, painter, view);
  cairo_set_source_surface(painter->cr, self->routes.picture,
                           round((then->centre.x - now->centre.x) * now->scale),
                           round((then->centre.y - now->centre.y) * now->scale));
  cairo_paint(painter->cr);
}

static void
paint_network(SlMapView *self, const SlPainter *painter)
{
  SlEditor *editor = self->editor;
  const SlLines *lines = sl_network_lines(sl_editor_network(editor));
  const SlNetworkView view = {sl_editor_assessment(editor),
                              self->layout,
                              self->camera,
                              lines->n == 1 ? lines->all : sl_editor_line(editor),
                              self->tool == SL_TOOL_SELECT ? sl_editor_way(editor) : NULL,
                              sl_editor_selected(editor),
                              sl_editor_hovered(editor),
                              .has_backdrop = self->ground.view.picture != NULL};

  if (self->is_by_risk) {
    paint_first_alternative(self, painter);
    sl_plan_paint(painter, self->layout, sl_editor_network(editor), &self->camera,
                  &(SlSchematicView){sl_editor_map_overlay(editor), view.selected, view.hovered});
    return;
  }
  sl_network_view_paint_glow(painter, &view);
  if (painter->theme == SL_THEME_PRINT)
    paint_routes(self, painter, &view);
  else
    paint_kept_routes(self, painter, &view);
  sl_network_view_paint_marks(painter, &view);
}

/* "412 m · ✓ 0.4 × limit" */
static void
paint_pen(SlMapView *self, const SlPainter *painter)
{
  const SlPlanPoint start =
      sl_plan_position_at(self->layout, &self->camera, self->pen.start.position);
  const SlLine *line =
      sl_editor_single(self->editor)
          ? sl_network_line_of(sl_editor_network(self->editor), sl_editor_single(self->editor))
          : NULL;

  sl_handles_paint(painter, &(GArray){(char *)&(SlHandle){SL_HANDLE_BEND, .at = start}, 1});
  if (!line || !self->pen.is_previewing)
    return;

  const SlLineVerdict own = sl_assessment_of_line(sl_editor_assessment(self->editor), line);
  g_autofree char *length = sl_describe_length(self->pen.length_m),
                  *ratio = sl_line_verdict_ratio_text(&own);
  g_autofree char *text =
      g_strdup_printf("%s · %s %s", length, sl_verdict_sign(own.verdict), ratio);
  g_autoptr(GPtrArray) reservations =
      sl_assessment_reservations(sl_editor_assessment(self->editor), line);
  sl_sketch_paint_tag(painter, &self->camera, self->pointer, text, reservations,
                      sl_verdict_colour(own.verdict));
}

void
sl_map_paint(SlMapView *self, const SlPainter *painter)
{
  sl_map_prepare(self);
  if (self->is_on_map)
    sl_map_paint_ground(self, painter);
  paint_network(self, painter);
  if (!self->is_on_map)
    return;
  sl_ground_paint_credit(painter, &self->camera, self->ground.view.credit);
  if (self->layer != SL_NO_CHOICE && self->ground.view.picture)
    sl_sketch_paint_legend(painter, &self->camera,
                           self->layer == SL_FLASH_DENSITY
                               ? _("Flashes to ground, per km² and year")
                               : _("Soil resistivity, in Ω·m"),
                           self->ground.view.range, sl_value_rgb);
  if (painter->theme == SL_THEME_PRINT)
    return;
  if (self->tool == SL_TOOL_SELECT) {
    g_autoptr(GArray) handles =
        sl_handles_of(self->layout, &self->camera, sl_editor_selection(self->editor));
    sl_handles_paint(painter, handles);
  }
  if (self->pen.is_down)
    paint_pen(self, painter);
  if (self->has_crosshair)
    sl_sketch_paint_crosshair(painter, self->pointer);
}
