#include "draw/comparison-bars.h"

#include "draw/plot.h"
#include "model/i18n.h"
#include "risk/summary.h"

enum { TOP = 24, PITCH = 25, VALUE_ROOM = 190 };

double
sl_comparison_bars_height(const SlComparison *comparison)
{
  return TOP + PITCH * comparison->sides->len + 6;
}

static void
paint_bar(const SlPainter *painter, const SlAxis *axis, const SlCriterion *criterion,
          const char *change, double limit_x, double y)
{
  g_autofree char *value = criterion ? sl_criterion_value_text(criterion)
                                     : g_strdup(sl_verdict_label(SL_NOT_APPLICABLE));
  /* The sign comes last, where a cross cannot be read as "times". */
  g_autofree char *text =
      g_strconcat(value, "  ", change ? change : "", change && *change ? "  " : "",
                  criterion ? sl_verdict_sign(criterion->verdict) : "", NULL);
  const SlTextLook look = {12.5, SL_INK};
  double x = criterion ? sl_axis_position(axis, criterion->value) : axis->start;

  if (criterion && criterion->value > 0) {
    sl_path_rounded(painter->cr, axis->start, y - 8, MAX(x - axis->start, 2), 16, 2);
    sl_paint_fill(painter, sl_verdict_colour(criterion->verdict), 0.85);
  }
  if (x < limit_x && x + 12 + sl_measure_text(painter, text, &look) > limit_x)
    x = limit_x;
  sl_paint_text(painter, text, x + 8, y, &look);
}

void
sl_comparison_bars_paint(const SlPainter *painter, const SlComparison *comparison,
                         const SlYardstick *yardstick, double width)
{
  SlAxis axis = {.end = width - VALUE_ROOM, .start = 100};
  const SlCriterion *any = NULL;

  for (guint i = 0; i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    const SlCriterion *criterion = sl_compared_criterion(side, yardstick);
    axis.start = MAX(axis.start,
                     MIN(sl_measure_text(painter, side->name, &(SlTextLook){13, .is_bold = TRUE}),
                         0.28 * width) +
                         14);
    any = criterion ? criterion : any;
    axis.max = criterion ? fmax(axis.max, criterion->value) : axis.max;
  }
  const gboolean shows_limit =
      any && (any->limit < 25 * axis.max || (axis.max == 0 && !isnan(any->limit)));
  axis.max = shows_limit ? MAX(axis.max, any->limit) : axis.max;

  const double limit_x = shows_limit ? floor(sl_axis_position(&axis, any->limit)) + 0.5 : NAN;
  g_autofree char *symbol = sl_notation(yardstick->type->symbol, SL_MARKUP);
  g_autofree char *label =
      g_markup_printf_escaped("%s: %s", yardstick->method->name, _(yardstick->type->label));
  g_autofree char *title = g_strconcat(label, " ", symbol, NULL);
  const double title_end =
      sl_paint_text(painter, title, 0, 10, &(SlTextLook){12.5, SL_INK_DIM, .is_markup = TRUE});

  for (guint i = 0; i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    g_autofree char *change = sl_comparison_change_text(comparison, side, yardstick);
    g_autofree char *remark = change ? g_strdup_printf("(%s)", change) : NULL;
    const double y = TOP + PITCH * (i + 0.5);
    sl_paint_text(painter, side->name, axis.start - 12, y,
                  &(SlTextLook){13, SL_INK, 1, axis.start - 13, side == comparison->baseline});
    paint_bar(painter, &axis, sl_compared_criterion(side, yardstick), remark, limit_x, y);
  }
  if (shows_limit) {
    g_autofree char *limit = sl_criterion_limit_text(any),
                    *text = g_strdup_printf(_("limit %s"), limit);
    sl_path_line(painter->cr, limit_x, limit_x > title_end + 6 ? 3 : 20, limit_x,
                 sl_comparison_bars_height(comparison) - 2);
    sl_paint_dashed(painter, SL_DANGER, 1.5, 5, 3);
    sl_paint_text(painter, text, MAX(limit_x, title_end + 12) + 7, 10,
                  &(SlTextLook){12, SL_DANGER});
  }
}
