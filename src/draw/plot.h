/* Axes for a plot of one quantity over another. */
#pragma once

#include "draw/paint.h"

typedef struct {
  const char *title; /* markup */
  double min, max;
  gboolean is_log;
  double start, end; /* where the least and the most are in the picture */
} SlAxis;

typedef struct {
  SlAxis x, y;
} SlPlot;

/* Sets where the axes lie in a picture of this size. */
void sl_plot_place(SlPlot *plot, double width, double height);
double sl_axis_position(const SlAxis *axis, double value);
/* The grid, with its numbers and titles. */
void sl_plot_paint_axes(const SlPainter *painter, const SlPlot *plot);
