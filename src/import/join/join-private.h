/* Between the two halves of joining: snap.c finds where pieces meet, and join.c cuts and merges. */
#pragma once

#include "import/join/join.h"
#include "import/join/sets.h"

/* Places that are this near each other are one. */
#define SL_EXACT_M 0.05

/* A knot is a place where pieces end or are cut. Knots that are joined share a leader. */
typedef struct {
  SlPosition position;
  guint leader;
  guint n_ends, ends[2]; /* the first two, each as 2 × its piece + 1 for the far end */
  gboolean has_point;
  gboolean is_named; /* ends meet here by their names, however far apart they are drawn */
} SlKnot;

/* Where a piece is cut: at a share of one of its legs. */
typedef struct {
  guint piece, leg;
  double share;
  guint knot;
} SlCut;

typedef struct {
  const SlLooseLines *loose;
  SlJoined *joined;
  GArray *knots, *cuts;
  guint *end_knots; /* by end; SL_NOWHERE for those of a repeated piece */
} SlSnapped;

/* By piece, and then along it. */
int sl_cut_compare(const SlCut *a, const SlCut *b);
void sl_snap(SlSnapped *snapped, SlProgress *progress);
/* A new array by piece, in which those that would be joined have one number. One that exactly
 * repeats another has SL_NOWHERE. */
guint *sl_find_routes(const SlLooseLines *loose, SlProgress *progress);
SlKnot *sl_knot_leader(const SlSnapped *snapped, guint knot);
void sl_knots_unite(SlSnapped *snapped, guint a, guint b);
double sl_piece_length(const SlLooseLines *loose, const SlPosition *positions, guint n);
