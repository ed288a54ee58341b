#include "draw/cost-curve.h"

#include "draw/plot.h"
#include "model/i18n.h"
#include "model/number.h"

static SlPlot
plot_of(const SlCostCurve *curve)
{
  const SlProposal *proposal = curve->proposal;
  const double limit = proposal->is_one_sum ? proposal->before.limit : 1;
  SlPlot plot = {.x.max = fmax(proposal->budget, 1e-9), .y.max = limit};

  for (guint i = 0; i < proposal->curve->len; i++) {
    const SlPlanScore *score = &g_array_index(proposal->curve, SlCandidatePlan, i).score;
    plot.x.max = MAX(plot.x.max, score->cost);
    plot.y.max = MAX(plot.y.max, score->ratio * limit);
  }
  /* Far above the limit, all the plans that matter would lie on the axis. */
  plot.y.is_log = plot.y.max > 10 * limit;
  plot.y.min = plot.y.is_log ? limit / 10 : 0;
  plot.x.max *= 1.03;
  plot.y.max *= 1.1;
  sl_plot_place(&plot, curve->width, curve->height);
  return plot;
}

static double
y_of(const SlCostCurve *curve, const SlPlot *plot, double ratio)
{
  return sl_axis_position(
      &plot->y,
      MAX(ratio * (curve->proposal->is_one_sum ? curve->proposal->before.limit : 1), plot->y.min));
}

const SlCandidatePlan *
sl_cost_curve_hit(const SlCostCurve *curve, double x, double y)
{
  const SlPlot plot = plot_of(curve);
  const SlCandidatePlan *nearest = NULL;
  double least = 28;

  for (guint i = 0; i < curve->proposal->curve->len; i++) {
    const SlCandidatePlan *candidate = &g_array_index(curve->proposal->curve, SlCandidatePlan, i);
    const double distance = hypot(sl_axis_position(&plot.x, candidate->score.cost) - x,
                                  y_of(curve, &plot, candidate->score.ratio) - y);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

static void
paint_limits(const SlPainter *painter, const SlCostCurve *curve, const SlPlot *plot)
{
  const double y = floor(y_of(curve, plot, 1)) + 0.5,
               x = floor(sl_axis_position(&plot->x, curve->proposal->budget)) + 0.5;

  sl_path_line(painter->cr, plot->x.start, y, plot->x.end, y);
  sl_paint_dashed(painter, SL_DANGER, 1.5, 5, 3);
  sl_paint_text(painter, _("limit"), plot->x.end, y - 10, &(SlTextLook){12, SL_DANGER, 1});
  if (isnan(curve->proposal->budget))
    return;
  sl_path_line(painter->cr, x, plot->y.start, x, plot->y.end);
  sl_paint_dashed(painter, SL_INK_DIM, 1.2, 2, 3);
  sl_paint_text(painter, _("budget"), x - 5, plot->y.start - 10, &(SlTextLook){12, SL_INK_DIM, 1});
}

void
sl_cost_curve_paint(const SlPainter *painter, const SlCostCurve *curve)
{
  const SlProposal *proposal = curve->proposal;
  const char *currency = curve->project->prices->currency;
  g_autofree char *name = currency && *currency ? sl_text_excerpt(currency) : NULL;
  g_autofree char *cost = name ? g_markup_printf_escaped("%s (%s)", _("Cost"), name)
                               : g_markup_escape_text(_("Cost"), -1);
  g_autofree char *risk = sl_notation(proposal->is_one_sum ? proposal->before.type->symbol
                                                           : _("Worst value over its limit"),
                                      SL_MARKUP);
  SlPlot plot = plot_of(curve);

  plot.x.title = cost;
  plot.y.title = risk;
  sl_plot_paint_axes(painter, &plot);
  paint_limits(painter, curve, &plot);
  for (guint i = 0; i < proposal->curve->len; i++) {
    const SlPlanScore *score = &g_array_index(proposal->curve, SlCandidatePlan, i).score;
    cairo_line_to(painter->cr, sl_axis_position(&plot.x, score->cost),
                  y_of(curve, &plot, score->ratio));
  }
  sl_paint_stroke(painter, SL_INK_FAINT, 1.5);
  /* A plan that is enough is a full dot, and any other a hollow one. */
  for (guint i = 0; i < proposal->curve->len; i++) {
    const SlCandidatePlan *candidate = &g_array_index(proposal->curve, SlCandidatePlan, i);
    const double x = sl_axis_position(&plot.x, candidate->score.cost),
                 y = y_of(curve, &plot, candidate->score.ratio);
    sl_path_circle(painter->cr, x, y, 3.6);
    sl_paint_outlined(painter, candidate->score.is_tolerable ? SL_SAFE : SL_PAPER_COLOUR,
                      candidate->score.is_tolerable ? SL_SAFE : SL_INK_DIM, 1.5);
    if (candidate->changes == curve->shown) {
      sl_path_circle(painter->cr, x, y, 9);
      sl_paint_stroke(painter, SL_ACCENT, 2.5);
    }
  }
}
