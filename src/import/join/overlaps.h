/* Cables that share a trench or poles are one route. Where pieces run together, all but one are cut
 * away, and what is left of them ends on that one. */
#pragma once

#include "import/join/join.h"

/* By piece. */
typedef struct {
  guint group;        /* only pieces of one group can share a route */
  const char *trench; /* and not if both name one, at different addresses */
  double priority;    /* the highest stays; among equals, the first */
} SlSharing;

typedef struct {
  GArray *pieces;   /* SlPiece */
  GPtrArray *paths; /* that the trimmed ones point into */
  guint n_trimmed;
  double trimmed_m;
} SlTrimmed;

SlTrimmed sl_trim_overlaps(const SlLooseLines *loose, const SlSharing *sharings,
                           SlProgress *progress);
void sl_trimmed_clear(SlTrimmed *trimmed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlTrimmed, sl_trimmed_clear)
