#include "draw/glyphs.h"

static void
paint_mast(const SlPainter *painter, const SlLaneHeights *heights, double x, double height_m)
{
  cairo_t *cr = painter->cr;
  const double height = CLAMP(29 * pow(height_m, 0.44), 40, MIN(110, heights->ground - 30)),
               top = heights->ground - height;
  const int n_bays = (int)(height / 12);

  sl_path_line(cr, x - 8, heights->ground, x, top);
  cairo_line_to(cr, x + 8, heights->ground);
  for (int i = 1; i < n_bays; i++)
    cairo_line_to(cr, x + (i % 2 ? -8 : 8) * (1 - (double)i / n_bays),
                  heights->ground - height * i / n_bays);
  sl_path_line(cr, x - 5, top + 6, x + 5, top + 6);
  sl_paint_stroke(painter, SL_INK_DIM, 1.3);
}

static void
paint_windows(const SlPainter *painter, SlBox box)
{
  const int n_columns = (int)((box.width - 8) / 20), n_rows = (int)((box.height - 20) / 22);

  for (int row = 0; row < n_rows; row++)
    for (int column = 0; column < n_columns; column++)
      cairo_rectangle(painter->cr, box.x + box.width / 2 + (column - n_columns / 2.0) * 20 + 4,
                      box.y + 11 + row * 22, 12, 12);
  sl_paint_fill(painter, SL_PAPER_COLOUR, 1);
}

void
sl_glyph_building(const SlPainter *painter, const SlLaneNode *lane_node)
{
  cairo_t *cr = painter->cr;
  const SlStructure *structure = lane_node->node->structure;
  const SlBox box = sl_lane_node_building(lane_node);
  const double right = box.x + box.width;

  if (structure->site && structure->site->mast)
    paint_mast(painter, lane_node->heights, right + 16, structure->site->mast->height_m);
  if (structure->lps.value < 1) {
    sl_path_line(cr, lane_node->x + 10, box.y + 14, lane_node->x + 10, box.y - 9);
    sl_paint_stroke(painter, SL_MEASURE_COLOUR, 2);
  }
  if (structure->role == SL_ROLE_CUSTOMER) {
    const double eaves = box.y + MIN(0.36 * box.height, 0.4 * box.width);
    sl_path_line(cr, box.x, lane_node->heights->ground, box.x, eaves);
    cairo_line_to(cr, lane_node->x, box.y);
    cairo_line_to(cr, right, eaves);
    cairo_line_to(cr, right, lane_node->heights->ground);
    cairo_close_path(cr);
  } else {
    sl_path_rounded(cr, box.x, box.y, box.width, box.height, 2);
  }
  sl_paint_outlined(painter, SL_WALL, SL_INK_DIM, 1.4);

  if (structure->role == SL_ROLE_EXCHANGE) {
    paint_windows(painter, box);
  } else if (structure->role == SL_ROLE_CUSTOMER) {
    const double door = MIN(24, 0.45 * box.height);
    cairo_rectangle(cr, lane_node->x + box.width / 8, lane_node->heights->ground - door - 1,
                    box.width / 5, door);
    sl_paint_fill(painter, SL_PAPER_COLOUR, 1);
  } else {
    for (int i = 0; i < 3; i++)
      sl_path_line(cr, box.x + 7, box.y + 8 + 4 * i, right - 7, box.y + 8 + 4 * i);
    sl_paint_stroke(painter, SL_INK_DIM, 1);
  }
}

void
sl_glyph_pole(const SlPainter *painter, const SlLaneHeights *heights, double x)
{
  sl_path_line(painter->cr, x, heights->aerial - 10, x, heights->ground + 6);
  sl_path_line(painter->cr, x - 8, heights->aerial - 2, x + 8, heights->aerial - 2);
  sl_paint_stroke(painter, SL_INK_DIM, 2.6);
}

void
sl_glyph_earth(const SlPainter *painter, double x, double y, SlColour colour)
{
  sl_path_line(painter->cr, x, y, x, y + 8);
  for (int i = 0; i < 3; i++)
    sl_path_line(painter->cr, x - 6 + 2 * i, y + 8 + 3 * i, x + 6 - 2 * i, y + 8 + 3 * i);
  sl_paint_stroke(painter, colour, 1.4);
}

void
sl_glyph_spd(const SlPainter *painter, const SlLaneNode *lane_node)
{
  cairo_t *cr = painter->cr;
  const double x = lane_node->x - 15, top = lane_node->heights->ground - 27;

  sl_glyph_earth(painter, x, lane_node->heights->ground - 3, SL_MEASURE_COLOUR);
  sl_path_line(cr, x, top + 5, lane_node->x, top + 5);
  sl_paint_stroke(painter, SL_MEASURE_COLOUR, 1.4);
  sl_path_rounded(cr, x - 8, top, 16, 23, 3);
  /* Coordinated ones are drawn solid. */
  const gboolean is_solid = lane_node->node->spd->coordinated;
  sl_paint_outlined(painter, is_solid ? SL_MEASURE_COLOUR : SL_PAPER_COLOUR, SL_MEASURE_COLOUR,
                    1.6);
  sl_path_line(cr, x + 2.5, top + 4, x - 3, top + 12);
  cairo_line_to(cr, x + 3, top + 11);
  cairo_line_to(cr, x - 2.5, top + 19);
  sl_paint_stroke(painter, is_solid ? SL_PAPER_COLOUR : SL_MEASURE_COLOUR, 1.7);
}

void
sl_glyph_equipment(const SlPainter *painter, const SlLaneNode *lane_node)
{
  sl_path_rounded(painter->cr, lane_node->x + 7, lane_node->heights->ground - 20, 16, 20, 2);
  sl_paint_outlined(painter, SL_WALL, SL_INK_DIM, 1.3);
  if (lane_node->node->equipment == SL_EQUIPMENT_EARTHED)
    sl_glyph_earth(painter, lane_node->x + 15, lane_node->heights->ground, SL_INK_DIM);
}

void
sl_glyph_buried_measure(const SlPainter *painter, const SlLaneHeights *heights, SlMeasure measure,
                        int wires, double left, double right)
{
  cairo_t *cr = painter->cr;

  if (measure == SL_SHIELD_WIRES) {
    const double pitch = MIN(4, (heights->buried - heights->ground - 11) / 3);
    for (int i = 0; i < MIN(wires, 4); i++)
      sl_path_line(cr, left, heights->buried - pitch * i - 11, right,
                   heights->buried - pitch * i - 11);
    sl_paint_stroke(painter, SL_MEASURE_COLOUR, 1.8);
    return;
  }
  sl_path_rounded(cr, left, heights->buried - 9, right - left, 18, measure == SL_DUCT ? 0.1 : 9);
  if (measure == SL_PROTECTIVE_CABLE)
    sl_paint_dashed(painter, SL_MEASURE_COLOUR, 2, 5, 4);
  else
    sl_paint_stroke(painter, SL_MEASURE_COLOUR, measure == SL_DUCT ? 1.3 : 2.8);
  for (int i = 1; measure == SL_DUCT && left + 9 * i + 6 < right; i++)
    sl_path_line(cr, left + 9 * i, heights->buried + 9, left + 9 * i + 6, heights->buried - 9);
  sl_paint_stroke(painter, SL_MEASURE_COLOUR, 0.8);
}

void
sl_glyph_cable(const SlPainter *painter, const SlSection *section)
{
  const SlCable *cable = section->cable;
  const SlColour colour = section->installation == SL_BURIED ? SL_BURIED_COLOUR : SL_AERIAL_COLOUR;
  const gboolean has_sheath =
      sl_cable_is_shielded(cable) || sl_cable_fibre_type(cable) == SL_FIBRE_B;

  /* A sheath is a casing around the core, and fibre is dotted. */
  if (has_sheath) {
    sl_paint_colour(painter, colour, 1);
    cairo_set_line_width(painter->cr, isnan(cable->armour_resistance_ohm_km) ? 5.5 : 7.5);
    cairo_stroke_preserve(painter->cr);
  }
  const SlColour core = has_sheath ? SL_PAPER_COLOUR : colour;
  if (sl_cable_is_copper(cable))
    sl_paint_stroke(painter, core, has_sheath ? 1.6 : 2);
  else
    sl_paint_dashed(painter, core, has_sheath ? 2.4 : 3, 0.5, 6);
}
