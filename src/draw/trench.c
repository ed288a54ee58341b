#include "draw/trench.h"

#include "model/describe.h"
#include "risk/measures.h"

SlTrenchView
sl_trench_view(const SlProtection *protection, double width, double height)
{
  SlConductor wires[SL_MAX_WIRES];
  const guint n = sl_protection_conductors(protection, wires);
  double extent_m = 0.4;

  for (guint i = 0; i < n; i++)
    extent_m = MAX(extent_m, 1.2 * MAX(fabs(wires[i].x) * height / width, fabs(wires[i].y)));
  return (SlTrenchView){width / 2, height / 2, height / 2 / extent_m};
}

int
sl_trench_hit(const SlTrenchView *view, const SlProtection *protection, double x, double y)
{
  SlConductor wires[SL_MAX_WIRES];

  for (int i = (int)sl_protection_conductors(protection, wires); i-- > 0;)
    if (hypot(view->centre_x + wires[i].x * view->scale - x,
              view->centre_y - wires[i].y * view->scale - y) <= 11)
      return i;
  return -1;
}

void
sl_trench_paint(const SlPainter *painter, const SlTrenchView *view, const SlProtection *protection,
                double width, double height)
{
  cairo_t *cr = painter->cr;
  SlConductor wires[SL_MAX_WIRES];
  const guint n = sl_protection_conductors(protection, wires);
  const double ring_m = 0.25 * pow(2, floor(log2(MAX(height / 2 / view->scale / 0.3, 1))));
  g_autofree char *ring = sl_describe_length(ring_m);

  sl_path_rounded(cr, 0, 0, width, height, 8);
  sl_paint_fill(painter, SL_SOIL, 1);
  sl_path_circle(cr, view->centre_x, view->centre_y, ring_m * view->scale);
  sl_path_line(cr, 0, view->centre_y, width, view->centre_y);
  sl_path_line(cr, view->centre_x, 0, view->centre_x, height);
  sl_paint_dashed(painter, SL_GROUND_LINE, 1, 3, 3);
  sl_paint_text(painter, ring, view->centre_x + ring_m * view->scale + 4, view->centre_y + 10,
                &(SlTextLook){11, SL_INK_DIM});
  sl_path_circle(cr, view->centre_x, view->centre_y, 6);
  sl_paint_outlined(painter, SL_PAPER_COLOUR, SL_BURIED_COLOUR, 4);

  for (guint i = 0; i < n; i++) {
    const double x = view->centre_x + wires[i].x * view->scale,
                 y = view->centre_y - wires[i].y * view->scale;
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    sl_path_circle(cr, x, y, 8);
    sl_paint_fill(painter, SL_MEASURE_COLOUR, 1);
    sl_paint_text(painter, number, x, y, &(SlTextLook){10, SL_PAPER_COLOUR, 0.5, .is_bold = TRUE});
  }
}
