/* An imported route from above, coloured by what was understood of it, with its gaps marked. */
#pragma once

#include "draw/paint.h"
#include "model/network.h"

/* @gaps holds SlGap, and may be NULL. */
void sl_import_preview_paint(const SlPainter *painter, SlNetwork *network, const GArray *gaps,
                             double width, double height);
