#include "draw/plan-view.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

#define EARTH_RADIUS_M 6371000.0
enum { FOOT = 46, MOST_LABELS = 80, MOST_DOTS = 600 };

double
sl_risk_per_km(const SlSection *section, const SlOverlay *overlay)
{
  return overlay ? 1000 * overlay->section_shares[section->record.index] * overlay->value /
                       section->length_m
                 : NAN;
}

SlGrading
sl_grading(const SlAlternative *alternative, const SlOverlay *overlay)
{
  SlGrading grading = {NAN, NAN};

  for (guint i = 0; i < alternative->sections->len; i++) {
    const double risk = sl_risk_per_km(alternative->sections->pdata[i], overlay);
    if (risk > 0)
      grading = (SlGrading){fmin(grading.least, risk), fmax(grading.most, risk)};
  }
  /* Rounding noise is not to be shown as a difference, nor one speck to flatten all the rest. */
  grading.least =
      grading.least > 0.99 * grading.most ? grading.most : fmax(grading.least, grading.most / 1000);
  return grading;
}

guint
sl_grade(const SlGrading *grading, double risk_per_km)
{
  if (!(risk_per_km > 0))
    return 0;
  if (grading->least == grading->most)
    return SL_N_GRADES / 2;
  return 1 + (guint)CLAMP((SL_N_GRADES - 1) * log(risk_per_km / grading->least) /
                              log(grading->most / grading->least),
                          0, SL_N_GRADES - 2);
}

guint32
sl_grade_rgb(guint grade, gboolean is_on_dark)
{
  static const guint32 ramps[2][SL_N_GRADES] = {
      {0x8a8986, 0xe8b63a, 0xf08a24, 0xdd4f1e, 0xb0192f, 0x660b3a},
      {0x8a8986, 0x8f7a3d, 0xc98a35, 0xf2783f, 0xff8f87, 0xffd0dc}};
  return ramps[is_on_dark][grade];
}

static SlPlanPoint
project(const SlPlanLayout *layout, SlPosition position)
{
  return (SlPlanPoint){
      layout->metres_a_radian * remainder(position.longitude - layout->longitude, 360) * G_PI / 180,
      -layout->metres_a_radian * asinh(tan(CLAMP(position.latitude, -89, 89) * G_PI / 180))};
}

SlPlanLayout *
sl_plan_layout_new(const SlAlternative *alternative)
{
  SlPlanLayout *layout = g_new(SlPlanLayout, 1);
  g_autoptr(GArray) positions = sl_path_new(NULL, 0);
  double south = 90, north = -90, west = 0, east = 0;

  *layout = (SlPlanLayout){alternative, .points = g_array_new(FALSE, FALSE, sizeof(SlPlanPoint)),
                           .firsts = g_new0(guint, alternative->sections->len + 1)};
  for (guint i = 0; i < alternative->sections->len; i++) {
    g_autoptr(GArray) course = sl_section_course(alternative->sections->pdata[i]);
    if (course)
      g_array_append_vals(positions, course->data, course->len);
    layout->firsts[i + 1] = positions->len;
  }
  for (guint i = 0; i < positions->len; i++) {
    const SlPosition *position = &g_array_index(positions, SlPosition, i);
    const double along =
        remainder(position->longitude - g_array_index(positions, SlPosition, 0).longitude, 360);
    south = MIN(south, position->latitude);
    north = MAX(north, position->latitude);
    west = MIN(west, along);
    east = MAX(east, along);
  }
  if (positions->len == 0)
    return layout;
  layout->longitude = g_array_index(positions, SlPosition, 0).longitude + (west + east) / 2;
  layout->metres_a_radian = EARTH_RADIUS_M * cos(CLAMP((south + north) / 2, -89, 89) * G_PI / 180);
  for (guint i = 0; i < positions->len; i++) {
    const SlPlanPoint point = project(layout, g_array_index(positions, SlPosition, i));
    g_array_append_vals(layout->points, &point, 1);
  }

  const SlPlanPoint corner =
      project(layout, (SlPosition){layout->longitude - (east - west) / 2, north});
  layout->bounds = (SlBox){corner.x, corner.y, -2 * corner.x,
                           project(layout, (SlPosition){0, south}).y - corner.y};
  return layout;
}

void
sl_plan_layout_free(SlPlanLayout *layout)
{
  g_array_unref(layout->points);
  g_free(layout->firsts);
  g_free(layout);
}

SlPlanCamera
sl_plan_fit(const SlPlanLayout *layout, double width, double height)
{
  const SlBox *box = &layout->bounds;
  const double scale = MIN(MAX(width - 72, 10) / MAX(box->width, 1),
                           MAX(height - FOOT - 40, 10) / MAX(box->height, 1));

  return (SlPlanCamera){width,
                        height,
                        {box->x + box->width / 2, box->y + box->height / 2 + FOOT / 2.0 / scale},
                        scale};
}

static SlPlanPoint
on_screen(const SlPlanCamera *camera, SlPlanPoint point)
{
  return (SlPlanPoint){camera->width / 2 + (point.x - camera->centre.x) * camera->scale,
                       camera->height / 2 + (point.y - camera->centre.y) * camera->scale};
}

static SlPlanPoint
point_at(const SlPlanLayout *layout, const SlPlanCamera *camera, guint index)
{
  return on_screen(camera, g_array_index(layout->points, SlPlanPoint, index));
}

static SlPlanPoint
node_at(const SlPlanLayout *layout, const SlPlanCamera *camera, const SlNode *node)
{
  return node->position
             ? on_screen(camera, project(layout, g_array_index(node->position, SlPosition, 0)))
             : (SlPlanPoint){NAN, NAN};
}

SlPlanHit
sl_plan_hit(const SlPlanLayout *layout, const SlPlanCamera *camera, double x, double y)
{
  const SlAlternative *alternative = layout->alternative;
  SlPlanHit hit = {NULL};
  double least = 7;

  for (guint i = 0; i < alternative->nodes->len; i++) {
    const SlPlanPoint at = node_at(layout, camera, alternative->nodes->pdata[i]);
    if (hypot(at.x - x, at.y - y) < least) {
      least = hypot(at.x - x, at.y - y);
      hit.element = alternative->nodes->pdata[i];
    }
  }
  least = hit.element ? 0 : 9;
  for (guint i = 0; least > 0 && i < alternative->sections->len; i++) {
    double so_far = 0;
    for (guint j = layout->firsts[i]; j + 1 < layout->firsts[i + 1]; j++) {
      const SlPlanPoint a = point_at(layout, camera, j), b = point_at(layout, camera, j + 1);
      const double dx = b.x - a.x, dy = b.y - a.y, length = sqrt(dx * dx + dy * dy);
      const double t =
          length > 0 ? CLAMP(((x - a.x) * dx + (y - a.y) * dy) / (length * length), 0, 1) : 0;
      if (hypot(a.x + t * dx - x, a.y + t * dy - y) < least) {
        least = hypot(a.x + t * dx - x, a.y + t * dy - y);
        hit = (SlPlanHit){alternative->sections->pdata[i], so_far + t * length};
      }
      so_far += length;
    }
    if (hit.element == alternative->sections->pdata[i])
      hit.share = so_far > 0 ? hit.share / so_far : 0.5;
  }
  return hit;
}

/* Cuts a leg to the picture, since cairo's coordinates overflow at a high zoom. */
static gboolean
clip_leg(const SlPlanCamera *camera, SlPlanPoint *a, SlPlanPoint *b)
{
  const double dx = b->x - a->x, dy = b->y - a->y, margin = 20;
  const double towards[] = {-dx, dx, -dy, dy},
               room[] = {a->x + margin, camera->width + margin - a->x, a->y + margin,
                         camera->height + margin - a->y};
  double enter = 0, leave = 1;

  for (int i = 0; i < 4; i++) {
    if (towards[i] == 0 && room[i] < 0)
      return FALSE;
    if (towards[i] < 0)
      enter = MAX(enter, room[i] / towards[i]);
    if (towards[i] > 0)
      leave = MIN(leave, room[i] / towards[i]);
  }
  if (leave < 1)
    *b = (SlPlanPoint){a->x + leave * dx, a->y + leave * dy};
  *a = (SlPlanPoint){a->x + enter * dx, a->y + enter * dy};
  return enter <= leave;
}

static void
trace_section(cairo_t *cr, const SlPlanLayout *layout, const SlPlanCamera *camera, guint index)
{
  const guint first = layout->firsts[index], end = layout->firsts[index + 1];
  SlPlanPoint pen = {NAN, NAN};

  for (guint from = first, to = first + 1; to < end; to++) {
    SlPlanPoint a = point_at(layout, camera, from), b = point_at(layout, camera, to);
    if (to + 1 < end && fabs(a.x - b.x) + fabs(a.y - b.y) < 0.75)
      continue;
    from = to;
    if (!clip_leg(camera, &a, &b))
      continue;
    if (a.x != pen.x || a.y != pen.y)
      cairo_move_to(cr, a.x, a.y);
    cairo_line_to(cr, b.x, b.y);
    pen = b;
  }
}

/* A higher grade is wider as well as stronger in colour. */
static void
stroke_grade(const SlPainter *painter, guint grade)
{
  const guint32 rgb = sl_grade_rgb(grade, painter->theme == SL_THEME_DARK ||
                                              painter->theme == SL_THEME_HIGH_CONTRAST_DARK);

  cairo_set_source_rgb(painter->cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
                       (rgb & 0xff) / 255.0);
  cairo_set_line_width(painter->cr, grade ? 1 + 0.7 * grade : 1.8);
  cairo_stroke(painter->cr);
}

static gboolean
is_lit(const SlSchematicView *view, const SlRecord *element)
{
  return element == view->hovered ||
         (view->selected && g_hash_table_contains(view->selected, element));
}

static gboolean
takes_room(GArray *taken, SlBox box)
{
  for (guint i = 0; i < taken->len; i++) {
    const SlBox *other = &g_array_index(taken, SlBox, i);
    if (box.x < other->x + other->width && other->x < box.x + box.width &&
        box.y < other->y + other->height && other->y < box.y + box.height)
      return FALSE;
  }
  g_array_append_vals(taken, &box, 1);
  return TRUE;
}

static void
paint_label(const SlPainter *painter, const SlPlanCamera *camera, const char *text, SlPlanPoint at,
            GArray *taken)
{
  const SlTextLook look = {11.5, SL_INK, 0, 120};
  const double width = sl_measure_text(painter, text, &look);
  const SlBox box = {at.x + 9 + width < camera->width - 4 ? at.x + 7 : at.x - 11 - width, at.y - 17,
                     width + 4, 15};

  if (box.y < 0 || box.y > camera->height - FOOT - 15 || !takes_room(taken, box))
    return;
  sl_path_rounded(painter->cr, box.x, box.y, box.width, box.height, 3);
  sl_paint_fill(painter, SL_PAPER_COLOUR, 0.75);
  sl_paint_text(painter, text, box.x + 2, box.y + 7.5, &look);
}

static void
paint_nodes(const SlPainter *painter, const SlPlanLayout *layout, SlNetwork *network,
            const SlPlanCamera *camera, const SlSchematicView *view)
{
  g_autoptr(GPtrArray) shown = g_ptr_array_new();
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(SlBox));

  for (guint i = 0; i < layout->alternative->nodes->len; i++) {
    const SlPlanPoint at = node_at(layout, camera, layout->alternative->nodes->pdata[i]);
    if (at.x > -8 && at.x < camera->width + 8 && at.y > -8 && at.y < camera->height + 8)
      g_ptr_array_add(shown, layout->alternative->nodes->pdata[i]);
  }
  for (guint i = 0; i < shown->len; i++) {
    const SlNode *node = shown->pdata[i];
    const SlPlanPoint at = node_at(layout, camera, node);
    const double radius = shown->len > MOST_LABELS ? 1.8 : 3.2;
    if (is_lit(view, &node->record)) {
      sl_path_circle(painter->cr, at.x, at.y, 10);
      sl_paint_fill(painter, SL_ACCENT, 0.4);
    }
    if (shown->len > MOST_DOTS)
      continue;
    if (node->structure)
      cairo_rectangle(painter->cr, at.x - radius - 1, at.y - radius - 1, 2 * radius + 2,
                      2 * radius + 2);
    else
      sl_path_circle(painter->cr, at.x, at.y, radius);
    sl_paint_outlined(painter, node->structure ? SL_INK : SL_PAPER_COLOUR, SL_INK, radius / 2.5);
  }
  for (guint i = 0; shown->len <= MOST_LABELS && i < shown->len; i++) {
    const SlNode *node = shown->pdata[i];
    g_autofree char *name =
        network || sl_record_name(&node->record) ? sl_describe_name(network, &node->record) : NULL;
    if (name)
      paint_label(painter, camera, name, node_at(layout, camera, node), taken);
  }
}

static void
paint_scale_and_north(const SlPainter *painter, const SlPlanLayout *layout,
                      const SlPlanCamera *camera)
{
  /* Mercator's scale changes with latitude, so it is taken at the picture's middle. */
  const double latitude = atan(sinh(-camera->centre.y / layout->metres_a_radian));
  const double pixels_a_metre =
      camera->scale * layout->metres_a_radian / (EARTH_RADIUS_M * cos(latitude));
  const double most_m = MIN(90, camera->width / 4) / pixels_a_metre,
               power = pow(10, floor(log10(most_m)));
  const double bar_m = power * (most_m >= 5 * power   ? 5
                                : most_m >= 2 * power ? 2
                                                      : 1),
               y = floor(camera->height - 12) + 0.5, x = camera->width - 18;
  g_autofree char *length = sl_describe_length(bar_m);
  cairo_t *cr = painter->cr;

  sl_path_line(cr, 10.5, y - 4, 10.5, y);
  cairo_rel_line_to(cr, round(bar_m * pixels_a_metre), 0);
  cairo_rel_line_to(cr, 0, -4);
  sl_paint_stroke(painter, SL_INK, 1.2);
  sl_paint_text(painter, length, 10, y - 13, &(SlTextLook){11.5, SL_INK});
  sl_path_line(cr, x, 20, x + 6, 40);
  cairo_line_to(cr, x, 35);
  cairo_line_to(cr, x - 6, 40);
  sl_paint_fill(painter, SL_INK, 1);
  sl_paint_text(painter, C_("north", "N"), x, 11, &(SlTextLook){12, SL_INK, 0.5, .is_bold = TRUE});
}

static void
paint_legend(const SlPainter *painter, const SlPlanCamera *camera, const SlGrading *grading,
             const SlOverlay *overlay)
{
  const double right = camera->width - 10, step = 32, left = right - step * (SL_N_GRADES - 1),
               y = camera->height - 24;
  const gboolean is_even = grading->least == grading->most;
  g_autofree char *symbol = sl_notation(overlay->type->symbol, SL_MARKUP),
                  *title = g_strdup_printf(_("%s per km"), symbol);

  sl_paint_text(painter, title, right, y - 12, &(SlTextLook){11, SL_INK_DIM, 1, .is_markup = TRUE});
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
  for (guint grade = is_even ? SL_N_GRADES - 1 : 1; grade < SL_N_GRADES; grade++) {
    sl_path_line(painter->cr, left + step * (grade - 1), y, left + step * grade, y);
    stroke_grade(painter, is_even ? SL_N_GRADES / 2 : grade);
  }
  if (!is_even)
    sl_paint_text(painter, sl_number_rounded(grading->least, 2).text, left, y + 13,
                  &(SlTextLook){11, SL_INK});
  sl_paint_text(painter, sl_number_rounded(grading->most, 2).text, right, y + 13,
                &(SlTextLook){11, SL_INK, 1});
}

void
sl_plan_paint(const SlPainter *painter, const SlPlanLayout *layout, SlNetwork *network,
              const SlPlanCamera *camera, const SlSchematicView *view)
{
  const GPtrArray *sections = layout->alternative->sections;
  const SlGrading grading = sl_grading(layout->alternative, view->overlay);
  cairo_t *cr = painter->cr;
  if (layout->points->len == 0)
    return;

  cairo_save(cr);
  cairo_rectangle(cr, 0, 0, camera->width, camera->height - FOOT);
  cairo_clip(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0; i < sections->len; i++)
    if (is_lit(view, sections->pdata[i]))
      trace_section(cr, layout, camera, i);
  sl_paint_colour(painter, SL_ACCENT, 0.4);
  cairo_set_line_width(cr, 13);
  cairo_stroke(cr);
  for (guint i = 0; i < sections->len; i++) {
    trace_section(cr, layout, camera, i);
    stroke_grade(painter, sl_grade(&grading, sl_risk_per_km(sections->pdata[i], view->overlay)));
  }
  paint_nodes(painter, layout, network, camera, view);
  cairo_restore(cr);

  cairo_save(cr);
  paint_scale_and_north(painter, layout, camera);
  if (grading.most > 0)
    paint_legend(painter, camera, &grading, view->overlay);
  cairo_restore(cr);
}
