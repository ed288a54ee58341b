#include "import/join/covers.h"

#include "model/path.h"

#include <math.h>

/* Lines that run together for less than this merely cross or part at a small angle. */
#define SHORTEST_SHARE_M 20.0

/* Moves the ends of @cover on from the start of the leg @own; FALSE if @other covers none of it. */
static gboolean
cover_leg(const SlPosition *own, double length_m, const SlPosition *other, SlCover *cover)
{
  double shares[2], along = 0;

  sl_leg_distance(other[0], own[0], own[1], &shares[0]);
  sl_leg_distance(other[1], own[0], own[1], &shares[1]);
  if (fabs(shares[0] - shares[1]) * length_m < 0.01)
    return FALSE;

  const double ends[] = {fmin(shares[0], shares[1]), fmax(shares[0], shares[1])};
  for (int side = 0; side < 2; side++) {
    if (sl_leg_distance(sl_position_between(own[0], own[1], ends[side]), other[0], other[1],
                        &along) > SL_SAME_ROUTE_M)
      return FALSE;
    cover->feet[side] = sl_position_between(other[0], other[1], along);
  }
  cover->from_m += ends[0] * length_m;
  cover->to_m += ends[1] * length_m;
  return TRUE;
}

double
sl_find_covers(const SlPiece *line, const SlPiece *pieces, const SlLegIndex *legs, GArray *covers)
{
  double start_m = 0;

  g_array_set_size(covers, 0);
  for (const SlPosition *own = line->positions; own + 1 < line->positions + line->n_positions;
       own++) {
    const double length_m = sl_position_distance(own[0], own[1]);
    const guint n = sl_leg_index_search(legs, own[0], own[1], SL_SAME_ROUTE_M);

    for (guint i = 0; i < n; i++) {
      const SlLeg leg = sl_leg_found(legs, i);
      SlCover cover = {start_m, start_m, .piece = leg.piece};

      if (&pieces[leg.piece] != line &&
          cover_leg(own, length_m, &pieces[leg.piece].positions[leg.leg], &cover))
        g_array_append_vals(covers, &cover, 1);
    }
    start_m += length_m;
  }
  return start_m;
}

static int
compare_covers(const SlCover *a, const SlCover *b)
{
  return (a->from_m > b->from_m) - (a->from_m < b->from_m);
}

void
sl_merge_covers(GArray *covers, double length_m)
{
  guint n = 0;

  g_array_sort(covers, (GCompareFunc)compare_covers);
  for (guint i = 0; i < covers->len;) {
    SlCover run = g_array_index(covers, SlCover, i);

    for (i++; i < covers->len &&
              g_array_index(covers, SlCover, i).from_m <= run.to_m + SL_LONGEST_BREAK_M;
         i++) {
      const SlCover *next = &g_array_index(covers, SlCover, i);
      run = next->to_m > run.to_m
                ? (SlCover){run.from_m, next->to_m, {run.feet[0], next->feet[1]}, run.piece}
                : run;
    }

    const gboolean is_whole =
        run.from_m <= SL_LONGEST_BREAK_M && run.to_m >= length_m - SL_LONGEST_BREAK_M;
    if (run.to_m - run.from_m >=
        (is_whole ? fmax(SL_LONGEST_BREAK_M, 0.8 * length_m) : SHORTEST_SHARE_M))
      g_array_index(covers, SlCover, n++) = run;
  }
  g_array_set_size(covers, n);
}

static int
compare_place(const double *at_m, const SlCover *cover)
{
  return (*at_m > cover->to_m) - (*at_m < cover->from_m);
}

const SlCover *
sl_cover_at(const GArray *covers, double at_m)
{
  return covers->len == 0 ? NULL
                          : bsearch(&at_m, covers->data, covers->len, sizeof(SlCover),
                                    (GCompareFunc)compare_place);
}
