/* One criterion for every alternative, as bars on one scale. */
#pragma once

#include "draw/paint.h"
#include "study/comparison.h"

double sl_comparison_bars_height(const SlComparison *comparison);
void sl_comparison_bars_paint(const SlPainter *painter, const SlComparison *comparison,
                              const SlYardstick *yardstick, double width);
