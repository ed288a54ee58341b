/* A cable and its shield wires in cross-section. */
#pragma once

#include "draw/paint.h"

/* The map between metres from the cable's axis, upward, and the picture. */
typedef struct {
  double centre_x, centre_y, scale;
} SlTrenchView;

SlTrenchView sl_trench_view(const SlProtection *protection, double width, double height);
/* The index of the wire at a point of the picture, or −1. */
int sl_trench_hit(const SlTrenchView *view, const SlProtection *protection, double x, double y);
void sl_trench_paint(const SlPainter *painter, const SlTrenchView *view,
                     const SlProtection *protection, double width, double height);
