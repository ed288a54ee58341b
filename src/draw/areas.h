/* A site's risk areas, seen from above and to scale. */
#pragma once

#include "draw/paint.h"

/* @areas: SlArea. Each service is drawn in a direction of its own, which the model does not know.
 */
void sl_areas_paint(const SlPainter *painter, const GArray *areas, SlNetwork *network, double width,
                    double height);
