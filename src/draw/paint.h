/* One painter for screen and paper: a cairo context, a palette and a font. */
#pragma once

#include "risk/result.h"

#include <pango/pangocairo.h>

typedef enum {
  SL_INK,
  SL_INK_DIM,
  SL_INK_FAINT,
  SL_PAPER_COLOUR,
  SL_SOIL,
  SL_GROUND_LINE,
  SL_WALL,
  SL_BURIED_COLOUR,
  SL_AERIAL_COLOUR,
  SL_STRUCTURE_COLOUR,
  SL_OTHER_COLOUR,
  SL_MEASURE_COLOUR,
  SL_ACCENT,
  SL_DANGER,
  SL_CAUTION,
  SL_SAFE,
  SL_N_COLOURS,
} SlColour;

typedef enum {
  SL_THEME_LIGHT,
  SL_THEME_DARK,
  SL_THEME_HIGH_CONTRAST,
  SL_THEME_HIGH_CONTRAST_DARK,
  SL_THEME_PRINT,
} SlTheme;

typedef struct {
  cairo_t *cr;
  SlTheme theme;
  PangoLayout *layout;
} SlPainter;

/* Text is laid out alike at every zoom and on every surface. @family may be NULL. */
SlPainter sl_painter_new(cairo_t *cr, SlTheme theme, const char *family);
void sl_painter_clear(SlPainter *painter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlPainter, sl_painter_clear)

guint32 sl_theme_rgb(SlTheme theme, SlColour colour);
SlColour sl_verdict_colour(SlVerdict verdict);

void sl_paint_colour(const SlPainter *painter, SlColour colour, double alpha);
/* These use up the current path. */
void sl_paint_stroke(const SlPainter *painter, SlColour colour, double width);
void sl_paint_dashed(const SlPainter *painter, SlColour colour, double width, double dash,
                     double gap);
void sl_paint_fill(const SlPainter *painter, SlColour colour, double alpha);
void sl_paint_outlined(const SlPainter *painter, SlColour fill, SlColour line, double width);

void sl_path_line(cairo_t *cr, double x1, double y1, double x2, double y2);
void sl_path_circle(cairo_t *cr, double x, double y, double radius);
void sl_path_rounded(cairo_t *cr, double x, double y, double width, double height, double radius);

typedef struct {
  double size;
  SlColour colour;
  double anchor; /* which part of the text stands at x: 0 its left, 0.5 its middle, 1 its right */
  double max_width; /* past which it ends in an ellipsis; 0 for no limit */
  gboolean is_bold, is_markup;
} SlTextLook;

/* Sets one line into the painter's layout, and gives its width. */
double sl_measure_text(const SlPainter *painter, const char *text, const SlTextLook *look);
/* Paints one line centred on @y, and gives its width. */
double sl_paint_text(const SlPainter *painter, const char *text, double x, double y,
                     const SlTextLook *look);
