#include "import/join/overlaps.h"

#include "import/join/join-private.h"
#include "import/join/legs.h"
#include "model/path.h"

#include <math.h>

/* Lines that run together for less than this merely cross or part at a small angle. */
#define SHORTEST_SHARE_M 20.0
/* At a bend, the outer line is uncovered for about this long. */
#define LONGEST_BREAK_M (2 * SL_SAME_ROUTE_M)

/* A part of a piece that another covers, in metres along it. */
typedef struct {
  double from_m, to_m;
  SlPosition feet[2]; /* the nearest points of the other */
} Cover;

typedef struct {
  const SlLooseLines *loose;
  const SlSharing *sharings;
  SlLegIndex legs;
  GArray *covers;
  SlTrimmed trimmed;
} Trimmer;

static gboolean
gives_way(const Trimmer *self, guint piece, guint other)
{
  const SlSharing *a = &self->sharings[piece], *b = &self->sharings[other];

  return a->group == b->group && (!a->trench || !b->trench || a->trench == b->trench) &&
         (b->priority > a->priority || (b->priority == a->priority && other < piece));
}

static void
cover_leg(Trimmer *self, const SlPosition *own, double start_m, double length_m,
          const SlPosition *other)
{
  double shares[2], along = 0;
  Cover cover;

  sl_leg_distance(other[0], own[0], own[1], &shares[0]);
  sl_leg_distance(other[1], own[0], own[1], &shares[1]);
  for (int side = 0; side < 2; side++) {
    const double share = side ? fmax(shares[0], shares[1]) : fmin(shares[0], shares[1]);
    if (fabs(shares[0] - shares[1]) * length_m < 0.01 ||
        sl_leg_distance(sl_position_between(own[0], own[1], share), other[0], other[1], &along) >
            SL_SAME_ROUTE_M)
      return;
    *(side ? &cover.to_m : &cover.from_m) = start_m + share * length_m;
    cover.feet[side] = sl_position_between(other[0], other[1], along);
  }
  g_array_append_vals(self->covers, &cover, 1);
}

/* Gives the piece's length, as the covers measure it. */
static double
find_covers(Trimmer *self, guint index)
{
  const SlPiece *piece = &self->loose->pieces[index];
  double start_m = 0;

  g_array_set_size(self->covers, 0);
  for (const SlPosition *own = piece->positions; own + 1 < piece->positions + piece->n_positions;
       own++) {
    const double length_m = sl_position_distance(own[0], own[1]);
    const guint n = sl_leg_index_search(&self->legs, own[0], own[1], SL_SAME_ROUTE_M);

    for (guint i = 0; i < n; i++) {
      const SlLeg leg = sl_leg_found(&self->legs, i);
      if (gives_way(self, index, leg.piece))
        cover_leg(self, own, start_m, length_m, &self->loose->pieces[leg.piece].positions[leg.leg]);
    }
    start_m += length_m;
  }
  return start_m;
}

static int
compare_covers(const Cover *a, const Cover *b)
{
  return (a->from_m > b->from_m) - (a->from_m < b->from_m);
}

/* Joins the covers that touch, and keeps those that are long enough. */
static void
merge_covers(GArray *covers, double length_m)
{
  guint n = 0;

  g_array_sort(covers, (GCompareFunc)compare_covers);
  for (guint i = 0; i < covers->len;) {
    Cover run = g_array_index(covers, Cover, i);

    for (i++;
         i < covers->len && g_array_index(covers, Cover, i).from_m <= run.to_m + LONGEST_BREAK_M;
         i++) {
      const Cover *next = &g_array_index(covers, Cover, i);
      run = next->to_m > run.to_m ? (Cover){run.from_m, next->to_m, {run.feet[0], next->feet[1]}}
                                  : run;
    }

    const gboolean is_whole =
        run.from_m <= LONGEST_BREAK_M && run.to_m >= length_m - LONGEST_BREAK_M;
    if (run.to_m - run.from_m >=
        (is_whole ? fmax(LONGEST_BREAK_M, 0.8 * length_m) : SHORTEST_SHARE_M))
      g_array_index(covers, Cover, n++) = run;
  }
  g_array_set_size(covers, n);
}

/* The part of @piece between two covers, of which each may be NULL at the piece's end. Gives its
 * length. */
static double
keep_between(Trimmer *self, const SlPiece *piece, const Cover *before, const Cover *after,
             double length_m)
{
  const double from_m = before ? before->to_m : 0, to_m = after ? after->from_m : length_m;
  double at_m = 0;

  if (to_m - from_m <= LONGEST_BREAK_M)
    return 0;

  GArray *path = sl_path_new(before ? &before->feet[1] : piece->positions, 1);
  for (guint i = 1; i + 1 < piece->n_positions && at_m < to_m; i++) {
    at_m += sl_position_distance(piece->positions[i - 1], piece->positions[i]);
    if (at_m > from_m + (before ? SL_SAME_ROUTE_M : 0) &&
        at_m < to_m - (after ? SL_SAME_ROUTE_M : 0))
      g_array_append_vals(path, &piece->positions[i], 1);
  }
  g_array_append_vals(path, after ? &after->feet[0] : &piece->positions[piece->n_positions - 1], 1);
  g_ptr_array_add(self->trimmed.paths, path);

  const SlPiece part = {&g_array_index(path, SlPosition, 0),
                        path->len,
                        piece->kind,
                        {before ? 0 : piece->ties[0], after ? 0 : piece->ties[1]},
                        piece->source};
  g_array_append_vals(self->trimmed.pieces, &part, 1);
  return sl_piece_length(self->loose, part.positions, part.n_positions);
}

static void
trim(Trimmer *self, guint index)
{
  const SlPiece *piece = &self->loose->pieces[index];
  const double length_m = find_covers(self, index);
  const GArray *covers = self->covers;

  merge_covers(self->covers, length_m);
  if (covers->len == 0) {
    g_array_append_vals(self->trimmed.pieces, piece, 1);
    return;
  }
  self->trimmed.n_trimmed++;
  self->trimmed.trimmed_m += sl_piece_length(self->loose, piece->positions, piece->n_positions);
  for (guint i = 0; i <= covers->len; i++)
    self->trimmed.trimmed_m -=
        keep_between(self, piece, i > 0 ? &g_array_index(covers, Cover, i - 1) : NULL,
                     i < covers->len ? &g_array_index(covers, Cover, i) : NULL, length_m);
}

SlTrimmed
sl_trim_overlaps(const SlLooseLines *loose, const SlSharing *sharings, const SlProgress *progress)
{
  g_auto(SlLegIndex) legs = sl_leg_index(loose->pieces, loose->n_pieces, NULL);
  g_autoptr(GArray) covers = g_array_new(FALSE, FALSE, sizeof(Cover));
  Trimmer self = {loose,
                  sharings,
                  legs,
                  covers,
                  {g_array_sized_new(FALSE, FALSE, sizeof(SlPiece), loose->n_pieces + 1),
                   g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)}};

  for (guint i = 0; i < loose->n_pieces && !sl_progress_is_cancelled(progress); i++)
    trim(&self, i);
  return self.trimmed;
}

void
sl_trimmed_clear(SlTrimmed *trimmed)
{
  g_array_unref(trimmed->pieces);
  g_ptr_array_unref(trimmed->paths);
}
