/* The breakdown of one criterion as bars against its limit. */
#pragma once

#include "draw/paint.h"
#include "risk/summary.h"

typedef struct {
  const SlCriterion *criterion;
  const GArray *shares; /* SlShare, the largest first */
  SlNetwork *network;
  double width, height;
  GHashTable *selected; /* a set of elements, or NULL */
  const SlRecord *hovered;
} SlChart;

/* The height that shows up to @most_bars bars under the whole. */
double sl_chart_height(guint n_shares, guint most_bars);
/* How many shares get a bar of their own. Any others are added up in one more. */
guint sl_chart_count_bars(const SlChart *chart);
/* The share whose bar is at this height, or NULL. */
const SlShare *sl_chart_hit(const SlChart *chart, double y);
void sl_chart_paint(const SlPainter *painter, const SlChart *chart);
