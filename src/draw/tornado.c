#include "draw/tornado.h"

#include "draw/plot.h"
#include "model/i18n.h"
#include "model/number.h"
#include "risk/summary.h"

enum { TOP = 42, PITCH = 38, END_ROOM = 66 };

double
sl_tornado_height(const SlSensitivity *sensitivity)
{
  return TOP + PITCH * sensitivity->swings->len + 2;
}

static SlAxis
make_axis(const SlPainter *painter, const SlSensitivity *sensitivity, double width)
{
  const SlCriterion *criterion = &sensitivity->criterion;
  SlAxis axis = {NULL, criterion->value, criterion->value, .end = width - END_ROOM};

  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    g_autofree char *words = sl_swing_words(sensitivity, swing);
    axis.min = MIN(axis.min, MIN(swing->at_least, swing->at_most));
    axis.max = MAX(axis.max, MAX(swing->at_least, swing->at_most));
    axis.start =
        MAX(axis.start,
            MIN(sl_measure_text(painter, words, &(SlTextLook){11.5}), 0.42 * width) + END_ROOM + 8);
  }
  /* A limit far off the scale would flatten the bars. */
  if (criterion->limit < 2 * axis.max && criterion->limit > axis.min / 4) {
    axis.min = MIN(axis.min, criterion->limit);
    axis.max = MAX(axis.max, criterion->limit);
  }
  return axis;
}

/* The side of the least input is hollow, and that of the most is full. */
static void
paint_side(const SlPainter *painter, const SlSwing *swing, gboolean is_most, const SlAxis *axis,
           double centre, double y)
{
  const double x = sl_axis_position(axis, is_most ? swing->at_most : swing->at_least);
  const gboolean is_right = is_most == (swing->at_most >= swing->at_least);
  g_autofree char *input =
      sl_swing_input_text(swing, is_most ? swing->inputs.max : swing->inputs.min);

  cairo_rectangle(painter->cr, MIN(x, centre), y - 8, fabs(x - centre), 16);
  sl_paint_colour(painter, SL_ACCENT, is_most ? 1 : 0.22);
  cairo_fill_preserve(painter->cr);
  sl_paint_stroke(painter, SL_ACCENT, 1);
  sl_paint_text(painter, input, is_right ? MAX(x, centre) + 6 : MIN(x, centre) - 6, y,
                &(SlTextLook){11.5, SL_INK_DIM, !is_right});
}

void
sl_tornado_paint(const SlPainter *painter, const SlSensitivity *sensitivity, double width)
{
  const SlCriterion *criterion = &sensitivity->criterion;
  const SlAxis axis = make_axis(painter, sensitivity, width);
  const double centre = floor(sl_axis_position(&axis, criterion->value)) + 0.5,
               bottom = sl_tornado_height(sensitivity);
  g_autofree char *equation = sl_criterion_equation(criterion, SL_MARKUP);

  if (criterion->limit >= axis.min && criterion->limit <= axis.max) {
    const double x = floor(sl_axis_position(&axis, criterion->limit)) + 0.5;
    g_autofree char *limit = sl_criterion_limit_text(criterion),
                    *text = g_strdup_printf(_("limit %s"), limit);
    sl_path_line(painter->cr, x, 22, x, bottom);
    sl_paint_dashed(painter, SL_DANGER, 1.5, 5, 3);
    sl_paint_text(painter, text, x + (x < centre || x > width - 110 ? -6 : 6), 29,
                  &(SlTextLook){12, SL_DANGER, x < centre || x > width - 110});
  }
  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    const double y = TOP + PITCH * (i + 0.5), room = axis.start - END_ROOM;
    g_autofree char *words = sl_swing_words(sensitivity, swing);

    sl_paint_text(painter, swing->label, 0, y - 8, &(SlTextLook){13, SL_INK, 0, room, TRUE});
    sl_paint_text(painter, words, 0, y + 8, &(SlTextLook){11.5, SL_INK_DIM, 0, room});
    paint_side(painter, swing, FALSE, &axis, centre, y);
    paint_side(painter, swing, TRUE, &axis, centre, y);
  }
  sl_path_line(painter->cr, centre, 20, centre, bottom);
  sl_paint_stroke(painter, SL_INK, 1);
  sl_paint_text(painter, equation, centre, 9,
                &(SlTextLook){12.5, SL_INK, 0.5, .is_bold = TRUE, .is_markup = TRUE});
}
