#include "import/join/overlaps.h"

#include "import/join/covers.h"
#include "import/join/join-private.h"
#include "model/path.h"

#include <math.h>

typedef struct {
  const SlLooseLines *loose;
  const SlSharing *sharings;
  SlLegIndex legs;
  GArray *covers, *merged; /* SlCover */
  guint *shared;           /* disjoint sets of pieces: those that have given way to each other */
  SlTrimmed trimmed;
} Trimmer;

static gboolean
gives_way(const Trimmer *self, guint piece, guint other)
{
  const SlSharing *a = &self->sharings[piece], *b = &self->sharings[other];

  return a->group == b->group && (!a->trench || !b->trench || a->trench == b->trench) &&
         (b->priority > a->priority || (b->priority == a->priority && other < piece));
}

/* The part of @piece between two covers, of which each may be NULL at the piece's end. Gives its
 * length. */
static double
keep_between(Trimmer *self, const SlPiece *piece, const SlCover *before, const SlCover *after,
             double length_m)
{
  const double from_m = before ? before->to_m : 0, to_m = after ? after->from_m : length_m;
  double at_m = 0;

  if (to_m - from_m <= SL_LONGEST_BREAK_M)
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

/* Leaves in @merged where the piece gives way, and gives its length as the covers measure it. */
static double
find_shared(Trimmer *self, guint index)
{
  const double length_m =
      sl_find_covers(&self->loose->pieces[index], self->loose->pieces, &self->legs, self->covers);

  g_array_set_size(self->merged, 0);
  for (guint i = 0; i < self->covers->len; i++)
    if (gives_way(self, index, g_array_index(self->covers, SlCover, i).piece))
      g_array_append_vals(self->merged, &g_array_index(self->covers, SlCover, i), 1);
  sl_merge_covers(self->merged, length_m);
  for (guint i = 0; i < self->covers->len; i++) {
    const SlCover *cover = &g_array_index(self->covers, SlCover, i);
    if (gives_way(self, index, cover->piece) && sl_cover_at(self->merged, cover->from_m))
      sl_sets_unite(self->shared, cover->piece, index);
  }
  return length_m;
}

static void
trim(Trimmer *self, guint index)
{
  const SlPiece *piece = &self->loose->pieces[index];
  const double length_m = find_shared(self, index);
  const GArray *covers = self->merged;

  if (covers->len == 0) {
    g_array_append_vals(self->trimmed.pieces, piece, 1);
  } else {
    self->trimmed.n_trimmed++;
    self->trimmed.trimmed_m += sl_piece_length(self->loose, piece->positions, piece->n_positions);
  }
  for (guint i = 0; covers->len > 0 && i <= covers->len; i++)
    self->trimmed.trimmed_m -=
        keep_between(self, piece, i > 0 ? &g_array_index(covers, SlCover, i - 1) : NULL,
                     i < covers->len ? &g_array_index(covers, SlCover, i) : NULL, length_m);
}

/* What ended on a part that is cut away must end on the line that stays. So each piece is told
 * which others it was connected to. */
static void
number_routes(Trimmer *self, const guint *origins, SlProgress *progress)
{
  const guint n = self->loose->n_pieces;
  g_autofree guint *routes = sl_find_routes(self->loose, progress);
  g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL); /* by route, to 1 + a piece */

  for (guint i = 0; i < n; i++) {
    const guint first = GPOINTER_TO_UINT(g_hash_table_lookup(firsts, GUINT_TO_POINTER(routes[i])));
    if (first)
      sl_sets_unite(self->shared, first - 1, i);
    else if (routes[i] != SL_NOWHERE)
      g_hash_table_insert(firsts, GUINT_TO_POINTER(routes[i]), GUINT_TO_POINTER(i + 1));
  }
  for (guint i = 0; i < self->trimmed.pieces->len; i++)
    g_array_index(self->trimmed.pieces, SlPiece, i).route = 1 + sl_set_of(self->shared, origins[i]);
}

SlTrimmed
sl_trim_overlaps(const SlLooseLines *loose, const SlSharing *sharings, SlProgress *progress)
{
  g_auto(SlLegIndex) legs = sl_leg_index(loose->pieces, loose->n_pieces, NULL);
  g_autoptr(GArray) covers = g_array_new(FALSE, FALSE, sizeof(SlCover)),
                    merged = g_array_new(FALSE, FALSE, sizeof(SlCover)),
                    origins = g_array_sized_new(FALSE, FALSE, sizeof(guint), loose->n_pieces + 1);
  g_autofree guint *shared = g_new0(guint, loose->n_pieces + 1);
  Trimmer self = {loose,
                  sharings,
                  legs,
                  covers,
                  merged,
                  shared,
                  {g_array_sized_new(FALSE, FALSE, sizeof(SlPiece), loose->n_pieces + 1),
                   g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)}};

  for (guint i = 0; i < loose->n_pieces; i++)
    shared[i] = i;
  for (guint i = 0; i < loose->n_pieces && !sl_progress_is_cancelled(progress); i++) {
    trim(&self, i);
    while (origins->len < self.trimmed.pieces->len)
      g_array_append_vals(origins, &i, 1);
  }
  if (self.trimmed.n_trimmed > 0)
    number_routes(&self, &g_array_index(origins, guint, 0), progress);
  return self.trimmed;
}

void
sl_trimmed_clear(SlTrimmed *trimmed)
{
  g_array_unref(trimmed->pieces);
  g_ptr_array_unref(trimmed->paths);
}
