#include "draw/glyphs.h"
#include "draw/schematic-private.h"
#include "model/i18n.h"

/* The strength of the glow behind an element. */
static double
glow_of(const SlSchematicView *view, const SlRecord *element)
{
  if (sl_view_has_selected(view, element))
    return 0.32;
  return element == view->hovered ? 0.16 : 0;
}

gboolean
sl_schematic_shows_handle(const SlScene *scene, const SlLaneNode *lane_node,
                          const SlSchematicView *view)
{
  const SlRecord *node = &lane_node->node->record;
  return view->has_handles && view->zoom >= SL_DETAIL_ZOOM && !lane_node->is_echo &&
         (!sl_scene_next_section(scene, lane_node) || node == view->hovered ||
          sl_view_has_selected(view, node));
}

static int
count_spans(const SlLaneNode *right)
{
  return MAX((int)round((right->x - right[-1].x) / 84), 1);
}

static double
pole_x(const SlLaneNode *right, int index)
{
  return round(right[-1].x + (right->x - right[-1].x) * index / count_spans(right));
}

/* Buried cable comes up into a building, or to meet an aerial section. */
static double
riser_top(const SlLaneNode *lane_node, const SlSection *other)
{
  if (sl_lane_node_building(lane_node).width > 0)
    return lane_node->heights->ground;
  return other && other->installation == SL_AERIAL ? lane_node->heights->aerial
                                                   : lane_node->heights->buried;
}

static void
trace_section(const SlPainting *p, const SlLaneNode *right)
{
  cairo_t *cr = p->painter->cr;
  const SlLaneNode *left = right - 1;
  double x = 0, y = 0, end_x = 0, end_y = 0;

  if (right->section->installation == SL_BURIED) {
    sl_path_line(cr, left->x, riser_top(left, left->section), left->x, p->at->buried);
    cairo_line_to(cr, right->x, p->at->buried);
    cairo_line_to(cr, right->x, riser_top(right, sl_scene_next_section(p->scene, right)));
    return;
  }
  sl_lane_node_attachment(left, SL_AERIAL, 1, &x, &y);
  sl_lane_node_attachment(right, SL_AERIAL, -1, &end_x, &end_y);
  cairo_move_to(cr, x, y);
  for (int i = 1, n = count_spans(right); i <= n; i++) {
    const double next_x = i < n ? pole_x(right, i) : end_x, next_y = i < n ? p->at->aerial : end_y;
    const double third = (next_x - x) / 3, rise = (next_y - y) / 3, sag = third * 0.55;
    cairo_curve_to(cr, x + third, y + rise + sag, next_x - third, next_y - rise + sag, next_x,
                   next_y);
    x = next_x;
    y = next_y;
  }
}

static void
paint_aerial_fittings(const SlPainting *p, const SlLaneNode *right)
{
  const gboolean has_wire = sl_section_protection(right->section) != NULL;
  const int n = count_spans(right);

  for (int i = 1; i < n; i++) {
    sl_glyph_pole(p->painter, p->at, pole_x(right, i));
    if (has_wire || right->section->earthing)
      sl_glyph_earth(p->painter, pole_x(right, i), p->at->ground + 6, SL_MEASURE_COLOUR);
  }
  if (has_wire) {
    sl_path_line(p->painter->cr, right[-1].x, p->at->aerial - 10, right->x, p->at->aerial - 10);
    sl_paint_stroke(p->painter, SL_MEASURE_COLOUR, 1.8);
  }
}

static void
paint_buried_fittings(const SlPainting *p, const SlLaneNode *right)
{
  const SlProtection *protection = sl_section_protection(right->section);

  if (protection)
    sl_glyph_buried_measure(p->painter, p->at, protection->measure, sl_protection_wires(protection),
                            right[-1].x + 12, right->x - 12);
  if (right->section->earthing)
    sl_glyph_earth(p->painter, right[-1].x + 24, p->at->buried + 4, SL_MEASURE_COLOUR);
}

static void
paint_section(const SlPainting *p, const SlLaneNode *right)
{
  const double glow = glow_of(p->view, &right->section->record);

  if (glow > 0) {
    trace_section(p, right);
    sl_paint_colour(p->painter, SL_ACCENT, glow);
    cairo_set_line_width(p->painter->cr, 20);
    cairo_stroke(p->painter->cr);
  }
  (right->section->installation == SL_AERIAL ? paint_aerial_fittings
                                             : paint_buried_fittings)(p, right);
  trace_section(p, right);
  sl_glyph_cable(p->painter, right->section);
}

static gboolean
meets(const SlPainting *p, const SlLaneNode *lane_node, SlInstallation installation)
{
  const SlSection *next = sl_scene_next_section(p->scene, lane_node);
  return (lane_node->section && lane_node->section->installation == installation) ||
         (next && next->installation == installation);
}

/* What stands behind the cables. */
static void
paint_site(const SlPainting *p, const SlLaneNode *lane_node)
{
  const gboolean has_building = sl_lane_node_building(lane_node).width > 0;
  const double glow = glow_of(p->view, &lane_node->node->record);

  if (glow > 0) {
    const SlBox box = sl_scene_bounds(p->scene, &lane_node->node->record);
    const double width =
        lane_node->is_echo ? sl_lane_node_badge(p->scene, lane_node).width + 10 : box.width;
    sl_path_rounded(p->painter->cr, lane_node->x - width / 2, p->at->badge - 18, width, box.height,
                    12);
    sl_paint_fill(p->painter, SL_ACCENT, glow * 0.6);
  }
  if (!p->view->is_wordless)
    sl_path_line(p->painter->cr, floor(lane_node->x) + 0.5, p->at->badge + 15,
                 floor(lane_node->x) + 0.5, p->at->buried);
  sl_paint_dashed(p->painter, SL_INK_FAINT, 1, 2, 4);
  if (has_building)
    sl_glyph_building(p->painter, lane_node);
  else if (meets(p, lane_node, SL_AERIAL))
    sl_glyph_pole(p->painter, p->at, lane_node->x + (meets(p, lane_node, SL_BURIED) ? 6 : 0));
  if (!has_building && !lane_node->is_echo && lane_node->node->equipment != SL_EQUIPMENT_NONE)
    sl_glyph_equipment(p->painter, lane_node);

  const SlEntrance *entrance =
      has_building ? lane_node->node->structure->entrance_protection : NULL;
  if (entrance)
    sl_glyph_buried_measure(p->painter, p->at, entrance->measure, entrance->wires,
                            lane_node->x - (lane_node->section ? 58 : 12),
                            lane_node->x + (lane_node->section ? 12 : 58));
}

/* What stands in front of the cables. */
static void
paint_node(const SlPainting *p, const SlLaneNode *lane_node)
{
  cairo_t *cr = p->painter->cr;
  double x = 0, y = 0;

  if (lane_node->node->spd && !lane_node->is_echo)
    sl_glyph_spd(p->painter, lane_node);
  sl_scene_joint(p->scene, lane_node, &x, &y);
  sl_path_circle(cr, x, y, 6);
  sl_paint_outlined(p->painter, SL_PAPER_COLOUR,
                    sl_view_has_selected(p->view, &lane_node->node->record) ? SL_ACCENT : SL_INK,
                    2);
  if (p->view->is_wordless)
    return;
  sl_paint_lane_node_words(p, lane_node);

  if (sl_painting_marks(p, lane_node)) {
    const SlBox box = sl_lane_node_mark(lane_node);
    sl_path_rounded(cr, box.x, box.y, box.width, box.height, 10);
    sl_paint_fill(p->painter, SL_DANGER, 1);
    sl_paint_text(p->painter, _("+ SPD"), lane_node->x, box.y + box.height / 2,
                  &(SlTextLook){12, SL_PAPER_COLOUR, 0.5, box.width, TRUE});
  }
  if (sl_schematic_shows_handle(p->scene, lane_node, p->view)) {
    const SlBox box = sl_lane_node_handle(p->scene, lane_node);
    const double centre = box.x + box.width / 2;
    sl_path_circle(cr, centre, p->at->badge, 10);
    sl_paint_outlined(p->painter, SL_PAPER_COLOUR, SL_ACCENT, 1.5);
    sl_path_line(cr, centre - 4.5, p->at->badge, centre + 4.5, p->at->badge);
    sl_path_line(cr, centre, p->at->badge - 4.5, centre, p->at->badge + 4.5);
    sl_paint_stroke(p->painter, SL_ACCENT, 1.6);
  }
}

/* From far away: cables as plain bars a pixel or two wide, and buildings as blocks. */
static void
paint_outline(const SlPainting *p, const SlLaneNode *first, const SlLaneNode *last)
{
  cairo_t *cr = p->painter->cr;
  const double thickness = 2.5 / p->view->zoom;
  const SlLaneNode *start = first;

  for (const SlLaneNode *lane_node = first + 1; lane_node <= last; lane_node++) {
    const SlSection *section = lane_node->section;
    const gboolean glows = glow_of(p->view, &section->record) > 0;
    const gboolean is_buried = section->installation == SL_BURIED;
    /* Many sections to a pixel are one bar. */
    if (lane_node < last && !glows && (lane_node->x - start->x) * p->view->zoom < 2)
      continue;

    const double own = glows ? 2.4 * thickness : thickness;
    const SlColour colour = is_buried ? SL_BURIED_COLOUR : SL_AERIAL_COLOUR;
    cairo_rectangle(cr, start->x, (is_buried ? p->at->buried : p->at->aerial) - own / 2,
                    lane_node->x - start->x, own);
    sl_paint_fill(p->painter, glows ? SL_INK : colour, 1);
    start = lane_node;
  }
  for (const SlLaneNode *lane_node = first; lane_node <= last && p->view->zoom > 0.03;
       lane_node++) {
    const SlBox box = sl_lane_node_building(lane_node);
    const gboolean glows = glow_of(p->view, &lane_node->node->record) > 0;
    if (box.width > 0)
      cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    else
      cairo_rectangle(cr, lane_node->x - thickness / 4, p->at->aerial, thickness / 2,
                      p->at->buried - p->at->aerial);
    const SlColour colour = sl_painting_marks(p, lane_node) ? SL_DANGER : SL_INK_FAINT;
    sl_paint_fill(p->painter, glows ? SL_ACCENT : colour, 1);
  }
}

static void
paint_ground(const SlPainting *p, const SlLane *lane)
{
  cairo_t *cr = p->painter->cr;
  /* A lone lane's ground runs from edge to edge. */
  const gboolean is_alone = p->scene->lanes->len == 1;
  const double left =
      is_alone
          ? p->left
          : MAX(sl_scene_lane_node(p->scene, lane->first)->x - SL_LANE_MARGIN + 6, p->left - 20);
  const double right =
      is_alone ? p->right
               : MIN(sl_scene_lane_node(p->scene, lane->first + lane->n_lane_nodes - 1)->x +
                         SL_LANE_MARGIN - 6,
                     p->right + 20);

  cairo_rectangle(cr, left, p->at->ground, right - left, p->at->soil_bottom - p->at->ground);
  sl_paint_fill(p->painter, SL_SOIL, 1);
  cairo_rectangle(cr, left, p->at->ground - 0.5, right - left, 1.5);
  sl_paint_fill(p->painter, SL_GROUND_LINE, 1);
}

static void
paint_lane(const SlPainting *p, const SlLane *lane)
{
  const SlLaneNode *first = sl_scene_lane_node_before(p->scene, lane, p->left - SL_LANE_MARGIN);
  const SlLaneNode *last = sl_scene_lane_node_before(p->scene, lane, p->right + SL_LANE_MARGIN);

  last += sl_scene_next_section(p->scene, last) != NULL;
  paint_ground(p, lane);
  if (p->view->zoom < SL_DETAIL_ZOOM) {
    paint_outline(p, first, last);
    return;
  }
  for (const SlLaneNode *lane_node = first; lane_node <= last; lane_node++)
    paint_site(p, lane_node);
  for (const SlLaneNode *lane_node = first + 1; lane_node <= last; lane_node++) {
    paint_section(p, lane_node);
    if (!p->view->is_wordless)
      sl_paint_leg_words(p, lane_node);
  }
  for (const SlLaneNode *lane_node = first; lane_node <= last; lane_node++)
    paint_node(p, lane_node);
}

static void
paint_branch_lines(const SlPainting *p)
{
  for (guint i = 0; i < p->scene->lanes->len; i++) {
    const SlLane *lane = sl_scene_lane(p->scene, i);
    const SlLaneNode *origin =
        lane->origin == SL_NO_LANE_NODE ? NULL : sl_scene_lane_node(p->scene, lane->origin);
    if (!origin || origin->x < p->left || origin->x > p->right)
      continue;

    const double top = MAX(sl_scene_lane(p->scene, origin->lane)->y + p->at->soil_bottom, p->top);
    const double bottom = MIN(lane->y + p->at->badge, p->bottom),
                 width = MAX(1.5, 1 / p->view->zoom);
    if (top < bottom)
      cairo_rectangle(p->painter->cr, origin->x - width / 2, top, width, bottom - top);
  }
  sl_paint_fill(p->painter, SL_INK_FAINT, 1);
}

void
sl_schematic_paint(const SlPainter *painter, const SlScene *scene, const SlSchematicView *view)
{
  cairo_t *cr = painter->cr;
  SlPainting p = {painter, scene, view, scene->heights};

  cairo_clip_extents(cr, &p.left, &p.top, &p.right, &p.bottom);
  paint_branch_lines(&p);
  for (guint i = 0; i < scene->lanes->len; i++) {
    const SlLane *lane = sl_scene_lane(scene, i);
    const double left = sl_scene_lane_node(scene, lane->first)->x,
                 right = sl_scene_lane_node(scene, lane->first + lane->n_lane_nodes - 1)->x;
    const gboolean is_beside = scene->lanes->len > 1 &&
                               (left - SL_LANE_MARGIN > p.right || right + SL_LANE_MARGIN < p.left);
    if (lane->y + scene->heights->lane - 8 <= p.top || lane->y >= p.bottom || is_beside)
      continue;

    cairo_save(cr);
    cairo_translate(cr, 0, lane->y);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    paint_lane(&p, lane);
    cairo_restore(cr);
  }
}
