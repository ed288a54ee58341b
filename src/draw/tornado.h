/* How far each uncertain input moves a result, the widest first. */
#pragma once

#include "draw/paint.h"
#include "study/sensitivity.h"

double sl_tornado_height(const SlSensitivity *sensitivity);
void sl_tornado_paint(const SlPainter *painter, const SlSensitivity *sensitivity, double width);
