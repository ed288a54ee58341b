#include "draw/plan-marks.h"

#include "model/describe.h"
#include "model/i18n.h"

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

void
sl_plan_paint_label(const SlPainter *painter, const SlPlanCamera *camera, const char *text,
                    SlPlanPoint at, gboolean is_bold, GArray *taken)
{
  const SlTextLook look = {11.5, SL_INK, 0, 150, is_bold};
  const double width = sl_measure_text(painter, text, &look) + 4;

  /* Above right, above left, below right, below left. */
  for (int corner = 0; corner < 4; corner++) {
    const SlBox box = {corner % 2 ? at.x - 9 - width : at.x + 9, corner < 2 ? at.y - 19 : at.y + 4,
                       width, 15};
    if (!(box.x > 2 && box.x + width < camera->width - 2 && box.y >= 0 &&
          box.y <= camera->height - 42) ||
        !takes_room(taken, box))
      continue;
    sl_path_rounded(painter->cr, box.x, box.y, box.width, box.height, 3);
    sl_paint_fill(painter, SL_PAPER_COLOUR, 0.75);
    sl_paint_text(painter, text, box.x + 2, box.y + 7.5, &look);
    return;
  }
}

void
sl_plan_paint_scale(const SlPainter *painter, const SlPlanLayout *layout,
                    const SlPlanCamera *camera)
{
  /* Mercator's scale changes with latitude, so it is taken at the picture's middle. */
  const double latitude = atan(sinh(-camera->centre.y / layout->metres_a_radian));
  const double pixels_a_metre =
      camera->scale * layout->metres_a_radian / (SL_EARTH_RADIUS_M * cos(latitude));
  const double most_m = MIN(90, camera->width / 4) / pixels_a_metre,
               power = pow(10, floor(log10(most_m)));
  const double bar_m = power * (most_m >= 5 * power   ? 5
                                : most_m >= 2 * power ? 2
                                                      : 1),
               y = floor(camera->height - 7) + 0.5, x = camera->width - 18;
  g_autofree char *length = sl_describe_length(bar_m);
  cairo_t *cr = painter->cr;

  sl_path_line(cr, 10.5, y - 4, 10.5, y);
  cairo_rel_line_to(cr, round(bar_m * pixels_a_metre), 0);
  cairo_rel_line_to(cr, 0, -4);
  sl_paint_stroke(painter, SL_INK, 1.2);
  sl_paint_text(painter, length, 10, y - 12, &(SlTextLook){11.5, SL_INK});
  sl_path_line(cr, x, 20, x + 6, 40);
  cairo_line_to(cr, x, 35);
  cairo_line_to(cr, x - 6, 40);
  sl_paint_fill(painter, SL_INK, 1);
  sl_paint_text(painter, C_("north", "N"), x, 11, &(SlTextLook){12, SL_INK, 0.5, .is_bold = TRUE});
}

double
sl_plan_paint_key(const SlPainter *painter, const char *text, double right, double y)
{
  const double left =
      right - sl_paint_text(painter, text, right, y, &(SlTextLook){11, SL_INK, 1}) - 22;

  sl_path_line(painter->cr, left, y, left + 17.5, y);
  return left - 12;
}
