#include "draw/overview.h"

#include "draw/network-view.h"

/* In the scene's pixels. It is fixed, so that the strips stay the same when a window is resized. */
#define STRIP_WIDTH 1300.0
#define HEADROOM 10.0

static void
paint_single_line(const SlPainter *painter, SlNetwork *network, const SlOverlay *overlay,
                  GHashTable *lit, double width, double height)
{
  const double least_with_glyphs = 0.14;
  g_autoptr(SlScene) scene = sl_scene_new(network);
  double top = -HEADROOM, bottom = scene->height;

  if (scene->lanes->len == 0)
    return;

  /* Without words, sections can be narrower, and the room for letters and lengths is saved. */
  const gboolean is_wordless = MIN(width / scene->width, height / (bottom - top)) < SL_DETAIL_ZOOM;
  if (is_wordless && scene->lanes->len == 1)
    sl_scene_stretch(scene, 0.6);
  top += is_wordless ? sl_roomy_lane.aerial - 24 : 0;
  bottom -= is_wordless ? sl_roomy_lane.lane - sl_roomy_lane.soil_bottom : 0;

  const double zoom = MIN(1, MIN(width / scene->width, height / (bottom - top)));
  sl_scene_stretch(scene, sl_scene_stretch_to_fill(scene, width / zoom));
  cairo_save(painter->cr);
  cairo_rectangle(painter->cr, 0, 0, width, height);
  cairo_clip(painter->cr);
  cairo_translate(painter->cr, (width - zoom * scene->width) / 2,
                  (height - zoom * (top + bottom)) / 2);
  cairo_scale(painter->cr, zoom, zoom);
  sl_schematic_paint(
      painter, scene,
      &(SlSchematicView){overlay, lit,
                         .zoom = zoom > least_with_glyphs ? MAX(zoom, SL_DETAIL_ZOOM) : zoom,
                         .is_wordless = is_wordless});
  cairo_restore(painter->cr);
}

static void
paint_network(const SlPainter *painter, const SlAssessment *assessment, GHashTable *lit,
              double width, double height)
{
  const double least_with_words = 120;
  const gboolean is_wordless = height < least_with_words;
  g_autoptr(SlPlanLayout) layout = sl_plan_layout_of_network(assessment->network);
  /* Without words, no room is kept for them. */
  SlPlanCamera camera =
      sl_plan_fit(&layout->bounds, width + 64 * is_wordless, height + SL_PLAN_FOOT * is_wordless);

  camera.width = width;
  camera.height = height;
  if (is_wordless)
    camera.centre.y = layout->bounds.y + layout->bounds.height / 2;
  sl_network_view_paint(painter, &(SlNetworkView){assessment, layout, camera, .selected = lit,
                                                  .is_wordless = is_wordless});
}

void
sl_overview_paint(const SlPainter *painter, const SlAssessment *assessment,
                  const SlOverlay *overlay, GHashTable *lit, double width, double height)
{
  if (sl_network_is_single_line(assessment->network))
    paint_single_line(painter, assessment->network, overlay, lit, width, height);
  else
    paint_network(painter, assessment, lit, width, height);
}

guint
sl_count_strips(SlNetwork *network)
{
  if (!sl_network_is_single_line(network))
    return 1;

  g_autoptr(SlScene) scene = sl_scene_new_wrapped(network, STRIP_WIDTH);
  return MAX(1, (guint)ceil(scene->height / sl_roomy_lane.lane));
}

void
sl_strip_paint(const SlPainter *painter, const SlAssessment *assessment, guint strip,
               const SlSchematicView *view, double width, double height)
{
  if (sl_count_strips(assessment->network) == 1) {
    sl_overview_paint(painter, assessment, view->overlay, view->selected, width, height);
    return;
  }

  g_autoptr(SlScene) scene = sl_scene_new_wrapped(assessment->network, STRIP_WIDTH);
  const double zoom = MIN(width / STRIP_WIDTH, height / (sl_roomy_lane.lane + HEADROOM));
  cairo_save(painter->cr);
  cairo_scale(painter->cr, zoom, zoom);
  cairo_rectangle(painter->cr, 0, 2, width / zoom, sl_roomy_lane.lane);
  cairo_clip(painter->cr);
  cairo_translate(painter->cr, 0, HEADROOM - (double)strip * sl_roomy_lane.lane);
  sl_schematic_paint(painter, scene, view);
  cairo_restore(painter->cr);
}

GBytes *
sl_route_picture(const SlAssessment *assessment, const SlOverlay *overlay, SlPictureFormat format,
                 GError **error)
{
  SlNetwork *network = assessment->network;
  if (!sl_network_is_single_line(network)) {
    SlPicture picture = sl_picture_begin(format, 1200, 750);
    paint_network(&picture.painter, assessment, NULL, 1200, 750);
    return sl_picture_finish(&picture, error);
  }

  g_autoptr(SlScene) scene = sl_scene_new(network);
  const double widest = MAX(2400, 260 * sqrt(scene->lane_nodes->len));

  if (scene->width > widest || scene->height > 2 * widest) {
    sl_scene_free(scene);
    scene = sl_scene_new_wrapped(network, widest);
  }
  SlPicture picture = sl_picture_begin(format, scene->width, scene->height);
  sl_schematic_paint(&picture.painter, scene, &(SlSchematicView){overlay, .zoom = 1});
  return sl_picture_finish(&picture, error);
}
