/* The small pictures of the side view. Coordinates are within a lane. */
#pragma once

#include "draw/paint.h"
#include "draw/scene.h"

void sl_glyph_building(const SlPainter *painter, const SlLaneNode *lane_node);
void sl_glyph_pole(const SlPainter *painter, const SlLaneHeights *heights, double x);
/* An earth electrode, hanging from (@x, @y). */
void sl_glyph_earth(const SlPainter *painter, double x, double y, SlColour colour);
void sl_glyph_spd(const SlPainter *painter, const SlLaneNode *lane_node);
void sl_glyph_equipment(const SlPainter *painter, const SlLaneNode *lane_node);
/* A measure around or above buried cable, between two points. */
void sl_glyph_buried_measure(const SlPainter *painter, const SlLaneHeights *heights,
                             SlMeasure measure, int wires, double left, double right);
/* Strokes the current path as @section's cable: its build shows in the line, not in colour. */
void sl_glyph_cable(const SlPainter *painter, const SlSection *section);
