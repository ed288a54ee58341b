#include "draw/plot.h"

#include "model/number.h"

void
sl_plot_place(SlPlot *plot, double width, double height)
{
  plot->x.start = 76;
  plot->x.end = width - 24;
  plot->y.start = height - 42;
  plot->y.end = 28;
}

double
sl_axis_position(const SlAxis *axis, double value)
{
  const double share = axis->is_log ? log(value / axis->min) / log(axis->max / axis->min)
                                    : (value - axis->min) / (axis->max - axis->min);
  return axis->start + (isfinite(share) ? share : 0) * (axis->end - axis->start);
}

enum { MOST_TICKS = 24 };

/* Round values, no closer than @room in the picture. Gives their number. */
static int
find_ticks(const SlAxis *axis, double room, double ticks[MOST_TICKS])
{
  const double n_wanted = CLAMP(fabs(axis->end - axis->start) / room, 2, 10);
  const double low = axis->is_log ? log10(axis->min) : axis->min,
               high = axis->is_log ? log10(axis->max) : axis->max;
  double step = pow(10, floor(log10((high - low) / n_wanted)));
  int n = 0;

  for (int i = 0; i < 3 && (high - low) / step > n_wanted; i++)
    step *= i == 1 ? 2.5 : 2;
  if (axis->is_log)
    step = ceil(step);
  for (const double first = ceil(low / step - 1e-9);
       n < MOST_TICKS && (first + n) * step <= high + step * 1e-9; n++)
    ticks[n] = axis->is_log ? pow(10, (first + n) * step) : (first + n) * step + 0.0;
  return n;
}

void
sl_plot_paint_axes(const SlPainter *painter, const SlPlot *plot)
{
  const SlAxis *x = &plot->x, *y = &plot->y;
  double ticks[MOST_TICKS];

  for (int i = 0, n = find_ticks(x, 72, ticks); i < n; i++) {
    const double at = floor(sl_axis_position(x, ticks[i])) + 0.5;
    sl_paint_text(
        painter,
        (ticks[i] < 1e7 ? sl_number_amount(ticks[i]) : sl_number_trimmed(ticks[i], 3)).text, at,
        y->start + 12, &(SlTextLook){12, SL_INK_DIM, 0.5});
    sl_path_line(painter->cr, at, y->start, at, y->end);
    sl_paint_stroke(painter, SL_INK_FAINT, 0.4);
  }
  for (int i = 0, n = find_ticks(y, 34, ticks); i < n; i++) {
    const double at = floor(sl_axis_position(y, ticks[i])) + 0.5;
    sl_paint_text(painter, sl_number_trimmed(ticks[i], 3).text, x->start - 7, at,
                  &(SlTextLook){12, SL_INK_DIM, 1});
    sl_path_line(painter->cr, x->start, at, x->end, at);
    sl_paint_stroke(painter, SL_INK_FAINT, 0.4);
  }
  sl_path_line(painter->cr, x->start + 0.5, y->end, x->start + 0.5, floor(y->start) + 0.5);
  cairo_line_to(painter->cr, x->end, floor(y->start) + 0.5);
  sl_paint_stroke(painter, SL_INK_DIM, 1);
  sl_paint_text(painter, x->title, (x->start + x->end) / 2, y->start + 31,
                &(SlTextLook){12.5, SL_INK, 0.5, .is_markup = TRUE});
  sl_paint_text(painter, y->title, 4, 10, &(SlTextLook){12.5, SL_INK, .is_markup = TRUE});
}
