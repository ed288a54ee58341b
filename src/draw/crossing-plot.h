/* A section's risk, aerial against buried, over soil resistivity. */
#pragma once

#include "draw/paint.h"
#include "study/crossing.h"

void sl_crossing_paint(const SlPainter *painter, const SlCrossing *crossing, double width,
                       double height);
