/* Finds where pieces meet. Ends at the very same place are joined first. Only an end that is then
 * still loose reaches out as far as the tolerance, so that a line of very short pieces, or two
 * lines side by side, keep their shape. */
#include "import/join/join-private.h"
#include "import/join/legs.h"
#include "model/path.h"

#include <math.h>

/* A bound on the work at one end, for a line of very short pieces. */
enum { MOST_OWN = 64 };

typedef struct {
  SlSnapped *snapped;
  SlLegIndex legs;
  guint *owner; /* by piece: 1 + the knot from which it was last reached along its line */
} Snapper;

static SlKnot *
knot_at(const SlSnapped *snapped, guint index)
{
  return &g_array_index(snapped->knots, SlKnot, index);
}

SlKnot *
sl_knot_leader(const SlSnapped *snapped, guint knot)
{
  while (knot_at(snapped, knot)->leader != knot)
    knot = knot_at(snapped, knot)->leader =
        knot_at(snapped, knot_at(snapped, knot)->leader)->leader;
  return knot_at(snapped, knot);
}

void
sl_knots_unite(SlSnapped *snapped, guint a, guint b)
{
  SlKnot *kept = sl_knot_leader(snapped, a), *other = sl_knot_leader(snapped, b);

  kept->has_point |= other->has_point;
  kept->is_named |= other->is_named;
  other->leader = kept->leader;
}

double
sl_piece_length(const SlLooseLines *loose, const SlPosition *positions, guint n)
{
  double length_m = 0;

  for (guint i = 0; i + 1 < n; i++)
    length_m += loose->distance_m(positions[i], positions[i + 1]);
  return length_m;
}

/* To about a centimetre. */
static guint64
place_code(SlPosition position)
{
  return (guint64)llround((position.longitude + 180) * 1e7) % 3600000000U << 32 |
         (guint64)llround((position.latitude + 90) * 1e7);
}

static guint
hash_piece(gconstpointer data)
{
  const SlPiece *piece = data;
  guint64 sum = piece->kind;

  for (guint i = 0; i < piece->n_positions; i++) {
    const guint64 mixed = place_code(piece->positions[i]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    sum += mixed ^ mixed >> 29;
  }
  return (guint)(sum ^ sum >> 32);
}

static gboolean
are_same_piece(gconstpointer left, gconstpointer right)
{
  const SlPiece *a = left, *b = right;
  gboolean forward = a->kind == b->kind && a->n_positions == b->n_positions, backward = forward;

  for (guint i = 0; (forward || backward) && i < a->n_positions; i++) {
    forward &= place_code(a->positions[i]) == place_code(b->positions[i]);
    backward &= place_code(a->positions[i]) == place_code(b->positions[b->n_positions - 1 - i]);
  }
  return forward || backward;
}

static guint
add_knot(SlSnapped *snapped, SlPosition position)
{
  return g_array_append_vals(snapped->knots, &(SlKnot){position, snapped->knots->len}, 1)->len - 1;
}

static guint
hash_place(gconstpointer position)
{
  return (guint)(place_code(*(const SlPosition *)position) *
                     G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >>
                 32);
}

static gboolean
are_same_place(gconstpointer a, gconstpointer b)
{
  return place_code(*(const SlPosition *)a) == place_code(*(const SlPosition *)b);
}

static void
tie_exact_ends(SlSnapped *snapped)
{
  const SlLooseLines *loose = snapped->loose;
  g_autoptr(GHashTable) pieces = g_hash_table_new(hash_piece, are_same_piece),
                        places = g_hash_table_new(hash_place, are_same_place);

  for (guint i = 0; i < loose->n_pieces; i++) {
    const SlPiece *piece = &loose->pieces[i];
    if (!g_hash_table_add(pieces, (SlPiece *)piece)) {
      snapped->end_knots[2 * i] = snapped->end_knots[2 * i + 1] = SL_NOWHERE;
      snapped->joined->n_repeats++;
      snapped->joined->repeats_m += sl_piece_length(loose, piece->positions, piece->n_positions);
      continue;
    }
    for (guint end = 2 * i; end < 2 * i + 2; end++) {
      const SlPosition *position = &piece->positions[end % 2 * (piece->n_positions - 1)];
      guint known = GPOINTER_TO_UINT(g_hash_table_lookup(places, position));
      if (known == 0)
        g_hash_table_insert(places, (SlPosition *)position,
                            GUINT_TO_POINTER(known = add_knot(snapped, *position) + 1));

      SlKnot *knot = knot_at(snapped, snapped->end_knots[end] = known - 1);
      if (knot->n_ends++ < G_N_ELEMENTS(knot->ends))
        knot->ends[knot->n_ends - 1] = end;
    }
  }
}

/* Marks the pieces that lie just behind a knot on its own line. */
static void
mark_own(Snapper *snapper, guint index, double reach_m)
{
  const SlSnapped *snapped = snapper->snapped;
  const SlKnot *start = knot_at(snapped, index);

  for (guint side = 0; side < MIN(start->n_ends, 2); side++) {
    guint end = start->ends[side];
    for (int i = 0; i < MOST_OWN; i++) {
      const SlKnot *far = knot_at(snapped, snapped->end_knots[end ^ 1]);
      snapper->owner[end / 2] = index + 1;
      if (far->n_ends != 2 || far == start ||
          sl_position_distance(start->position, far->position) > reach_m)
        break;
      end = far->ends[far->ends[0] == (end ^ 1)];
    }
  }
}

/* A long piece may come back to itself, so only what is near its end along it counts as its own. */
static gboolean
is_own(const Snapper *snapper, guint knot, SlLeg leg, double reach_m)
{
  const SlPiece *piece = &snapper->snapped->loose->pieces[leg.piece];
  const SlPosition at = knot_at(snapper->snapped, knot)->position;

  if (snapper->snapped->end_knots[2 * leg.piece] != knot &&
      snapper->snapped->end_knots[2 * leg.piece + 1] != knot &&
      snapper->owner[leg.piece] != knot + 1)
    return FALSE;
  for (int step = -1; step <= 1; step += 2) {
    gint64 i = (gint64)leg.leg + (step > 0);
    while (i >= 0 && i < piece->n_positions &&
           sl_position_distance(at, piece->positions[i]) <= 2 * reach_m)
      i += step;
    if ((i < 0 || i == piece->n_positions) &&
        sl_position_distance(at, piece->positions[step < 0 ? 0 : piece->n_positions - 1]) <=
            reach_m &&
        (snapper->snapped->end_knots[2 * leg.piece + (step > 0)] == knot ||
         snapper->snapped->end_knots[2 * leg.piece + (step < 0)] != knot))
      return TRUE;
  }
  return FALSE;
}

typedef struct {
  SlCut cut; /* its knot is SL_NOWHERE unless an end of the piece is near enough to stand for it */
  double distance_m;
} Nearest;

/* @own is the knot whose own line does not count, or SL_NOWHERE. */
static Nearest
find_nearest(const Snapper *snapper, SlPosition at, guint own, double reach_m)
{
  const SlSnapped *snapped = snapper->snapped;
  Nearest nearest = {{SL_NOWHERE}, reach_m};

  for (guint i = 0; i < snapper->legs.found->len; i++) {
    const SlLeg leg = sl_leg_found(&snapper->legs, i);
    const SlPosition *ends = &snapped->loose->pieces[leg.piece].positions[leg.leg];
    double share = 0;
    const double distance_m = sl_leg_distance(at, ends[0], ends[1], &share);
    if (distance_m <= nearest.distance_m &&
        (own == SL_NOWHERE || !is_own(snapper, own, leg, reach_m)))
      nearest = (Nearest){{leg.piece, leg.leg, share, SL_NOWHERE}, distance_m};
  }
  if (nearest.cut.piece == SL_NOWHERE)
    return nearest;

  const SlPosition *leg = &snapped->loose->pieces[nearest.cut.piece].positions[nearest.cut.leg];
  const SlPosition foot = sl_position_between(leg[0], leg[1], nearest.cut.share);
  double least_m = MIN(reach_m, snapped->loose->tolerance_m) + SL_EXACT_M;
  for (guint end = 2 * nearest.cut.piece; end < 2 * nearest.cut.piece + 2; end++) {
    const double distance_m =
        sl_position_distance(foot, knot_at(snapped, snapped->end_knots[end])->position);
    if (distance_m <= least_m && snapped->end_knots[end] != own) {
      least_m = distance_m;
      nearest.cut.knot = snapped->end_knots[end];
    }
  }
  return nearest;
}

static guint
knot_for(SlSnapped *snapped, SlCut cut)
{
  const SlPosition *leg = &snapped->loose->pieces[cut.piece].positions[cut.leg];

  if (cut.knot != SL_NOWHERE)
    return cut.knot;
  cut.knot = add_knot(snapped, sl_position_between(leg[0], leg[1], cut.share));
  g_array_append_vals(snapped->cuts, &cut, 1);
  return cut.knot;
}

static void
bridge(SlSnapped *snapped, guint to, guint from)
{
  snapped->joined->n_gaps += sl_knot_leader(snapped, to) != sl_knot_leader(snapped, from) &&
                             knot_at(snapped, to)->n_ends > 0;
  sl_knots_unite(snapped, to, from);
}

/* The loose end of the piece that @leg lies on, if it is within reach. */
static guint
loose_end_near(const Snapper *snapper, SlLeg leg, guint far, SlPosition at, double reach_m)
{
  const guint knot = snapper->snapped->end_knots[2 * leg.piece + far];
  const gboolean is_at_end =
      leg.leg == far * (snapper->snapped->loose->pieces[leg.piece].n_positions - 2);

  return is_at_end && knot_at(snapper->snapped, knot)->n_ends == 1 &&
                 sl_position_distance(at, knot_at(snapper->snapped, knot)->position) <= reach_m
             ? knot
             : SL_NOWHERE;
}

static void
snap_knot(Snapper *snapper, guint index)
{
  SlSnapped *snapped = snapper->snapped;
  const SlKnot knot = *knot_at(snapped, index);
  const double tolerance_m = MAX(snapped->loose->tolerance_m, SL_EXACT_M);
  double reach_m = knot.n_ends == 1 ? tolerance_m : SL_EXACT_M;

  sl_leg_index_search(&snapper->legs, knot.position, knot.position, reach_m);
  mark_own(snapper, index, reach_m);
  for (guint i = 0; knot.n_ends == 1 && i < 2 * snapper->legs.found->len; i++) {
    const SlLeg leg = sl_leg_found(&snapper->legs, i / 2);
    const guint other = loose_end_near(snapper, leg, i % 2, knot.position, tolerance_m);
    if (other == SL_NOWHERE || other == index || is_own(snapper, index, leg, tolerance_m))
      continue;
    bridge(snapped, other, index);
    snapper->owner[leg.piece] = index + 1;
    reach_m = 0;
  }

  const Nearest nearest =
      reach_m > 0 ? find_nearest(snapper, knot.position, index, reach_m) : (Nearest){{SL_NOWHERE}};
  if (nearest.cut.piece == SL_NOWHERE)
    return;
  snapped->joined->n_branches += nearest.cut.knot == SL_NOWHERE;
  bridge(snapped, knot_for(snapped, nearest.cut), index);
}

/* A new array of disjoint sets of knots: those that are connected so far. */
static guint *
connect_knots(const SlSnapped *snapped)
{
  guint *routes = g_new0(guint, snapped->knots->len + 1);

  for (guint i = 0; i < snapped->knots->len; i++)
    routes[i] = sl_knot_leader(snapped, i)->leader;
  for (guint i = 0; i < snapped->loose->n_pieces; i++)
    if (snapped->end_knots[2 * i] != SL_NOWHERE)
      sl_sets_unite(routes, snapped->end_knots[2 * i + 1], snapped->end_knots[2 * i]);
  for (guint i = 0; i < snapped->cuts->len; i++) {
    const SlCut *cut = &g_array_index(snapped->cuts, SlCut, i);
    sl_sets_unite(routes, snapped->end_knots[2 * cut->piece], cut->knot);
  }
  return routes;
}

/* Joins a knot to the nearest line within @reach_m that it is not yet connected to. If @route is
 * not 0, only the pieces that have it count. */
static void
join_other_route(Snapper *snapper, guint *routes, guint knot, double reach_m, guint route)
{
  SlSnapped *snapped = snapper->snapped;
  const SlPosition at = knot_at(snapped, knot)->position;
  GArray *found = snapper->legs.found;
  const guint n = sl_leg_index_search(&snapper->legs, at, at, reach_m);
  guint n_kept = 0;

  for (guint i = 0; i < n; i++) {
    const guint piece = sl_leg_found(&snapper->legs, i).piece;
    if (sl_set_of(routes, snapped->end_knots[2 * piece]) != sl_set_of(routes, knot) &&
        (route == 0 || snapped->loose->pieces[piece].route == route))
      g_array_index(found, guint, n_kept++) = g_array_index(found, guint, i);
  }
  g_array_set_size(found, n_kept);

  const Nearest nearest = find_nearest(snapper, at, SL_NOWHERE, reach_m);
  if (nearest.cut.piece == SL_NOWHERE)
    return;
  sl_sets_unite(routes, snapped->end_knots[2 * nearest.cut.piece], knot);
  snapped->joined->n_branches += nearest.cut.knot == SL_NOWHERE;
  bridge(snapped, knot_for(snapped, nearest.cut), knot);
}

/* The numbers of the routes that trimming has broken. */
static GHashTable *
find_broken(const SlSnapped *snapped, guint *routes)
{
  g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL); /* by route, to 1 + a knot */
  GHashTable *broken = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < snapped->loose->n_pieces; i++) {
    const guint route = snapped->loose->pieces[i].route, knot = snapped->end_knots[2 * i];
    if (route == 0 || knot == SL_NOWHERE)
      continue;

    const guint first = GPOINTER_TO_UINT(g_hash_table_lookup(firsts, GUINT_TO_POINTER(route)));
    if (first == 0)
      g_hash_table_insert(firsts, GUINT_TO_POINTER(route), GUINT_TO_POINTER(knot + 1));
    else if (sl_set_of(routes, first - 1) != sl_set_of(routes, knot))
      g_hash_table_add(broken, GUINT_TO_POINTER(route));
  }
  return broken;
}

/* Two loose ends that have found each other may both lie beside a third line. They join it too,
 * unless they are connected to it some other way. An end whose line has been trimmed away then
 * joins the one that took its place, which is a little further off; the nearest ends go first. */
static void
join_routes(Snapper *snapper, guint n_end_knots)
{
  enum { FARTHEST_M = 64 };
  const SlSnapped *snapped = snapper->snapped;
  const SlLooseLines *loose = snapped->loose;
  g_autofree guint *routes = connect_knots(snapped);

  for (guint i = 0; i < n_end_knots; i++)
    if (knot_at(snapped, i)->n_ends == 1)
      join_other_route(snapper, routes, i, loose->tolerance_m, 0);
  for (int reach_m = 1; reach_m <= FARTHEST_M; reach_m *= 2) {
    g_autoptr(GHashTable) broken = find_broken(snapped, routes);

    for (guint i = 0; g_hash_table_size(broken) > 0 && i < n_end_knots; i++) {
      const guint route = loose->pieces[knot_at(snapped, i)->ends[0] / 2].route;
      if (g_hash_table_contains(broken, GUINT_TO_POINTER(route)))
        join_other_route(snapper, routes, i, reach_m, route);
    }
  }
}

/* A point beside the end of a line belongs to that end, even if the line passes nearer. */
static guint
snap_point(Snapper *snapper, SlPosition at)
{
  SlSnapped *snapped = snapper->snapped;
  const double reach_m = snapped->loose->point_tolerance_m;

  sl_leg_index_search(&snapper->legs, at, at, reach_m);

  const Nearest nearest = find_nearest(snapper, at, SL_NOWHERE, reach_m);
  if (nearest.cut.piece == SL_NOWHERE)
    return SL_NOWHERE;

  double least_m = MIN(reach_m, 2 * nearest.distance_m + snapped->loose->tolerance_m);
  guint knot = SL_NOWHERE;
  for (guint i = 0; i < 2 * snapper->legs.found->len; i++) {
    const guint end =
        loose_end_near(snapper, sl_leg_found(&snapper->legs, i / 2), i % 2, at, least_m);
    if (end != SL_NOWHERE)
      least_m = sl_position_distance(at, knot_at(snapped, knot = end)->position);
  }
  if (knot == SL_NOWHERE)
    knot = knot_for(snapped, nearest.cut);
  sl_knot_leader(snapped, knot)->has_point = TRUE;
  return knot;
}

static void
tie_named_ends(SlSnapped *snapped)
{
  g_autoptr(GHashTable) knots = g_hash_table_new(NULL, NULL); /* by tie, to 1 + the knot */

  for (guint end = 0; end < 2 * snapped->loose->n_pieces; end++) {
    const guint tie = snapped->loose->pieces[end / 2].ties[end % 2], knot = snapped->end_knots[end];
    const guint known = GPOINTER_TO_UINT(g_hash_table_lookup(knots, GUINT_TO_POINTER(tie)));

    if (tie == 0 || knot == SL_NOWHERE)
      continue;
    sl_knot_leader(snapped, knot)->is_named = TRUE;
    if (known)
      sl_knots_unite(snapped, known - 1, knot);
    else
      g_hash_table_insert(knots, GUINT_TO_POINTER(tie), GUINT_TO_POINTER(knot + 1));
  }
}

void
sl_snap(SlSnapped *snapped, SlProgress *progress)
{
  const SlLooseLines *loose = snapped->loose;
  g_autofree guint *owner = g_new0(guint, loose->n_pieces + 1);
  g_autofree guint8 *is_repeat = g_new0(guint8, loose->n_pieces + 1);

  tie_exact_ends(snapped);
  tie_named_ends(snapped);
  for (guint i = 0; i < loose->n_pieces; i++)
    is_repeat[i] = snapped->end_knots[2 * i] == SL_NOWHERE;

  g_auto(SlLegIndex) legs = sl_leg_index(loose->pieces, loose->n_pieces, is_repeat);
  Snapper snapper = {snapped, legs, owner};
  const guint n = snapped->knots->len;
  for (guint i = 0; i < n && !sl_progress_is_cancelled(progress); i++) {
    sl_progress_set(progress, 0.55 + 0.3 * i / n);
    snap_knot(&snapper, i);
  }
  join_routes(&snapper, n);
  for (guint i = 0; i < snapped->loose->n_points; i++)
    snapped->joined->point_joints[i] = sl_progress_is_cancelled(progress)
                                           ? SL_NOWHERE
                                           : snap_point(&snapper, snapped->loose->points[i]);
}

guint *
sl_find_routes(const SlLooseLines *loose, SlProgress *progress)
{
  g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(SlKnot)),
                    cuts = g_array_new(FALSE, FALSE, sizeof(SlCut));
  g_autofree guint *end_knots = g_new0(guint, 2 * loose->n_pieces + 1);
  SlLooseLines lines = *loose;
  SlSnapped snapped = {&lines, &(SlJoined){NULL}, knots, cuts, end_knots};
  guint *by_piece = g_new0(guint, loose->n_pieces + 1);

  lines.n_points = 0;
  sl_snap(&snapped, progress);

  g_autofree guint *routes = connect_knots(&snapped);
  for (guint i = 0; i < loose->n_pieces; i++)
    by_piece[i] = end_knots[2 * i] == SL_NOWHERE ? SL_NOWHERE : sl_set_of(routes, end_knots[2 * i]);
  return by_piece;
}
