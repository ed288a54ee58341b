/* Makes a network of loose lines. Ends that meet are joined, an end on another line makes a branch,
 * lines that merely cross stay apart, repeats are dropped, and runs of one kind become one line. */
#pragma once

#include "formats/maps.h"
#include "model/progress.h"

#define SL_NOWHERE G_MAXUINT
/* Lines that stay this near each other are in one trench or on the same poles. */
#define SL_SAME_ROUTE_M 2.0
/* At a bend, the outer of two such lines leaves the inner for about this long. */
#define SL_LONGEST_BREAK_M (2 * SL_SAME_ROUTE_M)

typedef struct {
  const SlPosition *positions;
  guint n_positions;
  guint kind;    /* pieces are merged, or repeat each other, only if they are of one kind */
  guint ties[2]; /* ends with the same number are joined wherever they lie; 0 for none */
  guint source;  /* the caller's own, which the parts of a trimmed piece keep */
  guint route;   /* pieces with one number were connected before they were trimmed; 0 for none */
} SlPiece;

typedef struct {
  guint from, to; /* joints */
  GArray *path;   /* SlPosition */
  double length_m;
  guint piece;    /* the one that makes up the most of it */
  double piece_m; /* how much that is */
} SlJoinedLine;

typedef struct {
  const SlPiece *pieces;
  guint n_pieces;
  const SlPosition *points; /* each becomes a joint if it is near enough to a line */
  guint n_points;
  double tolerance_m, point_tolerance_m;
  double (*distance_m)(SlPosition from, SlPosition to);
} SlLooseLines;

typedef struct {
  GArray *joints;      /* SlPosition */
  GArray *lines;       /* SlJoinedLine */
  guint *point_joints; /* by point; SL_NOWHERE for one that is too far */
  guint n_repeats, n_specks, n_branches, n_gaps;
  double repeats_m, specks_m; /* a speck is too short for its ends to be told apart */
  double gaps_m;              /* that the lines gain where gaps are closed */
} SlJoined;

/* Once @progress is cancelled, the result is sound but unfinished. */
SlJoined *sl_join(const SlLooseLines *loose, SlProgress *progress);
void sl_joined_free(SlJoined *joined);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlJoined, sl_joined_free)
