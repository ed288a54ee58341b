#include "draw/crossing-plot.h"

#include "draw/plot.h"
#include "model/i18n.h"
#include "model/number.h"

/* Aerial is dashed as well as blue, as on the canvas. */
static void
stroke_as(const SlPainter *painter, SlInstallation installation)
{
  if (installation == SL_AERIAL)
    sl_paint_dashed(painter, SL_AERIAL_COLOUR, 2.2, 7, 4);
  else
    sl_paint_stroke(painter, SL_BURIED_COLOUR, 2.6);
}

static void
paint_marks(const SlPainter *painter, const SlPlot *plot, const SlCrossing *crossing)
{
  const double own_x = sl_axis_position(&plot->x, crossing->own_soil_ohm_m);

  sl_path_line(painter->cr, own_x, plot->y.start, own_x, plot->y.end);
  sl_paint_dashed(painter, SL_INK_DIM, 1, 2, 3);
  sl_paint_text(painter, _("this soil"), own_x + (own_x > plot->x.end - 90 ? -5 : 5),
                plot->y.end + 9, &(SlTextLook){12, SL_INK_DIM, own_x > plot->x.end - 90});
  for (SlInstallation way = SL_AERIAL; way <= SL_BURIED; way++) {
    sl_path_circle(painter->cr, own_x, sl_axis_position(&plot->y, crossing->own_risk[way]), 4);
    sl_paint_fill(painter, way == SL_AERIAL ? SL_AERIAL_COLOUR : SL_BURIED_COLOUR, 1);
  }
  for (guint i = 0, at = 1; i < crossing->n_crossings; i++) {
    const double soil = crossing->crossings_ohm_m[i], *soils = crossing->soil_ohm_m,
                 *risks = crossing->risk[SL_AERIAL];
    while (at + 1 < SL_CROSSING_POINTS && soils[at] < soil)
      at++;

    const double risk = risks[at - 1] + (risks[at] - risks[at - 1]) * (soil - soils[at - 1]) /
                                            (soils[at] - soils[at - 1]);
    const double x = sl_axis_position(&plot->x, soil), y = sl_axis_position(&plot->y, risk);
    g_autofree char *label = sl_number_with_unit(sl_number_result(soil), "Ω·m");
    sl_path_circle(painter->cr, x, y, 5);
    sl_paint_outlined(painter, SL_PAPER_COLOUR, SL_INK, 2);
    sl_paint_text(painter, label, x + (x < plot->x.start + 80 ? 6 : -6), y - 14,
                  &(SlTextLook){12.5, SL_INK, x >= plot->x.start + 80, .is_bold = TRUE});
  }
}

void
sl_crossing_paint(const SlPainter *painter, const SlCrossing *crossing, double width, double height)
{
  const SlCriterionType *type = crossing->method->criteria[0];
  g_autofree char *symbol = sl_notation(type->symbol, SL_MARKUP);
  g_autofree char *title =
      g_strdup_printf(_("The section’s part of %s, under %s"), symbol, crossing->method->name);
  SlPlot plot = {{_("Soil resistivity ρ (Ω·m)"), crossing->soil_ohm_m[0],
                  crossing->soil_ohm_m[SL_CROSSING_POINTS - 1], TRUE},
                 {title}};

  for (int i = 0; i < SL_CROSSING_POINTS; i++)
    plot.y.max =
        fmax(plot.y.max, 1.05 * fmax(crossing->risk[SL_AERIAL][i], crossing->risk[SL_BURIED][i]));
  if (!(plot.y.max > 0))
    return;
  sl_plot_place(&plot, width, height);
  sl_plot_paint_axes(painter, &plot);

  double right = plot.x.end;
  for (int way = SL_BURIED; way >= SL_AERIAL; way--) {
    for (int i = 0; i < SL_CROSSING_POINTS; i++)
      cairo_line_to(painter->cr, sl_axis_position(&plot.x, crossing->soil_ohm_m[i]),
                    sl_axis_position(&plot.y, crossing->risk[way][i]));
    stroke_as(painter, (SlInstallation)way);
    right -= sl_paint_text(painter, way == SL_AERIAL ? _("Aerial") : _("Buried"), right, 10,
                           &(SlTextLook){12.5, SL_INK, 1}) +
             50;
    sl_path_line(painter->cr, right + 15, 10, right + 44, 10);
    stroke_as(painter, (SlInstallation)way);
  }
  paint_marks(painter, &plot, crossing);
}
