/* Where one line runs along others. */
#pragma once

#include "import/join/legs.h"

/* A part of a line that another piece covers, in metres along it on the sphere. */
typedef struct {
  double from_m, to_m;
  SlPosition feet[2]; /* the nearest points of the other */
  guint piece;        /* the other; of merged covers, the first */
} SlCover;

/* Sets @covers to those of @line by each leg of @pieces, which @legs indexes, but for the piece
 * that is @line itself. Gives the line's length. */
double sl_find_covers(const SlPiece *line, const SlPiece *pieces, const SlLegIndex *legs,
                      GArray *covers);
/* Sorts the covers of a line of @length_m, joins those that touch, and keeps those that are long
 * enough to be more than a crossing. */
void sl_merge_covers(GArray *covers, double length_m);
/* The one of the merged @covers that holds the point @at_m along the line, or NULL. */
const SlCover *sl_cover_at(const GArray *covers, double at_m);
