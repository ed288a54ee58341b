/* Cuts the pieces where they meet, drops what then repeats, and merges runs. */
#include "import/join/join-private.h"
#include "model/path.h"

#include <math.h>

/* A piece between two knots: its own positions from one to before another, between two ends. */
typedef struct {
  guint piece, first, end;
  SlPosition ends[2];
  guint knots[2];
  double length_m;
  gboolean is_used;
} Edge;

typedef struct {
  SlSnapped snapped;
  GArray *edges;
  guint *first_at, *edges_at; /* by knot, into the second: the edges that end there */
  guint *joint_of;            /* by knot: 1 + its joint, or 0 */
} Joiner;

int
sl_cut_compare(const SlCut *a, const SlCut *b)
{
  if (a->piece != b->piece || a->leg != b->leg)
    return a->piece < b->piece || (a->piece == b->piece && a->leg < b->leg) ? -1 : 1;
  return (a->share > b->share) - (a->share < b->share);
}

static void
extend_path(GArray *path, SlPosition position)
{
  const SlPosition *last = path->len > 0 ? &g_array_index(path, SlPosition, path->len - 1) : NULL;

  if (!last || last->longitude != position.longitude || last->latitude != position.latitude)
    g_array_append_vals(path, &position, 1);
}

static void
trace_edge(const Joiner *joiner, const Edge *edge, gboolean is_backward, GArray *path)
{
  const SlPosition *positions = joiner->snapped.loose->pieces[edge->piece].positions;

  extend_path(path, edge->ends[is_backward]);
  for (guint i = edge->first; i < edge->end; i++)
    extend_path(path, positions[is_backward ? edge->end - 1 - (i - edge->first) : i]);
  extend_path(path, edge->ends[!is_backward]);
}

/* A wide tolerance closes gaps, but must not swallow cable. */
static double
speck_m(const Joiner *joiner)
{
  enum { LONGEST_SPECK_M = 10 };
  return MIN(joiner->snapped.loose->tolerance_m, LONGEST_SPECK_M);
}

static void
add_edge(Joiner *joiner, Edge edge, gboolean is_between_cuts, GArray *path)
{
  trace_edge(joiner, &edge, FALSE, g_array_set_size(path, 0));
  edge.length_m =
      sl_piece_length(joiner->snapped.loose, &g_array_index(path, SlPosition, 0), path->len);
  /* Two lines that leave at almost the same place leave at one. */
  if ((is_between_cuts && edge.length_m <= speck_m(joiner)) || edge.length_m < 0.01)
    sl_knots_unite(&joiner->snapped, edge.knots[0], edge.knots[1]);
  g_array_append_vals(joiner->edges, &edge, 1);
}

static void
cut_pieces(Joiner *joiner)
{
  const SlSnapped *snapped = &joiner->snapped;
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  guint next = 0;

  g_array_sort(snapped->cuts, (GCompareFunc)sl_cut_compare);
  for (guint i = 0; i < snapped->loose->n_pieces; i++) {
    const SlPiece *piece = &snapped->loose->pieces[i];
    Edge edge = {i, 1, .ends = {piece->positions[0]}, .knots = {snapped->end_knots[2 * i]}};
    if (edge.knots[0] == SL_NOWHERE)
      continue;

    for (const guint first = next;
         next < snapped->cuts->len && g_array_index(snapped->cuts, SlCut, next).piece == i;
         next++) {
      const SlCut *cut = &g_array_index(snapped->cuts, SlCut, next);
      edge.end = cut->leg + 1;
      edge.ends[1] = g_array_index(snapped->knots, SlKnot, cut->knot).position;
      edge.knots[1] = cut->knot;
      add_edge(joiner, edge, next > first, path);
      edge = (Edge){i, cut->leg + 1, .ends = {edge.ends[1]}, .knots = {cut->knot}};
    }
    edge.end = piece->n_positions - 1;
    edge.ends[1] = piece->positions[edge.end];
    edge.knots[1] = snapped->end_knots[2 * i + 1];
    add_edge(joiner, edge, FALSE, path);
  }
}

static int
compare_edges(const Edge *const *left, const Edge *const *right)
{
  const Edge *a = *left, *b = *right;
  const guint64 x = (guint64)MIN(a->knots[0], a->knots[1]) << 32 | MAX(a->knots[0], a->knots[1]);
  const guint64 y = (guint64)MIN(b->knots[0], b->knots[1]) << 32 | MAX(b->knots[0], b->knots[1]);

  return x != y ? (x > y) - (x < y) : (a->length_m > b->length_m) - (a->length_m < b->length_m);
}

static SlPosition
position_along(const Joiner *joiner, const Edge *edge, gboolean is_backward, double share)
{
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(SlPosition));

  trace_edge(joiner, edge, is_backward, path);
  if (path->len < 2)
    return edge->ends[0];

  const SlPathCut cut = sl_path_cut(path, share);
  g_autoptr(GArray) point = cut.point;
  g_array_unref(cut.before);
  g_array_unref(cut.after);
  return g_array_index(point, SlPosition, 0);
}

/* Between the same knots, of one kind and length, and together all along. */
static gboolean
repeats(const Joiner *joiner, const Edge *a, const Edge *b)
{
  const SlLooseLines *loose = joiner->snapped.loose;
  /* A wide tolerance joins ends. It does not make one line of two that run side by side. */
  const double tolerance_m = MIN(loose->tolerance_m, SL_SAME_ROUTE_M) + 0.1;
  gboolean is_same = loose->pieces[a->piece].kind == loose->pieces[b->piece].kind &&
                     fabs(a->length_m - b->length_m) <= 2 * tolerance_m;

  for (int i = 1; is_same && i < 8; i++)
    is_same = sl_position_distance(
                  position_along(joiner, a, FALSE, i / 8.0),
                  position_along(joiner, b, a->knots[0] != b->knots[0], i / 8.0)) <= tolerance_m;
  return is_same;
}

static void
drop_specks_and_repeats(Joiner *joiner)
{
  enum { MOST_COMPARED = 4 };
  SlJoined *joined = joiner->snapped.joined;
  g_autoptr(GPtrArray) sorted = g_ptr_array_new();

  for (guint i = 0; i < joiner->edges->len; i++) {
    Edge *edge = &g_array_index(joiner->edges, Edge, i);
    for (int side = 0; side < 2; side++)
      edge->knots[side] = sl_knot_leader(&joiner->snapped, edge->knots[side])->leader;
    edge->is_used = edge->knots[0] == edge->knots[1] && edge->length_m <= 2 * speck_m(joiner) + 0.1;
    joined->n_specks += edge->is_used && edge->length_m >= 0.01;
    joined->specks_m += edge->is_used ? edge->length_m : 0;
    if (!edge->is_used)
      g_ptr_array_add(sorted, edge);
  }
  g_ptr_array_sort(sorted, (GCompareFunc)compare_edges);
  for (guint i = 1; i < sorted->len; i++) {
    Edge *edge = sorted->pdata[i];
    for (guint back = 1; back <= MIN(i, MOST_COMPARED) && !edge->is_used; back++) {
      const Edge *other = sorted->pdata[i - back];
      const gboolean has_same_knots =
          MIN(edge->knots[0], edge->knots[1]) == MIN(other->knots[0], other->knots[1]) &&
          MAX(edge->knots[0], edge->knots[1]) == MAX(other->knots[0], other->knots[1]);
      edge->is_used = has_same_knots && repeats(joiner, edge, other);
    }
    joined->n_repeats += edge->is_used;
    joined->repeats_m += edge->is_used ? edge->length_m : 0;
  }
}

static void
list_edges_at_knots(Joiner *joiner)
{
  const guint n_knots = joiner->snapped.knots->len;
  guint *first = joiner->first_at = g_new0(guint, n_knots + 2);

  joiner->edges_at = g_new0(guint, 2 * joiner->edges->len + 1);
  for (int is_filling = FALSE; is_filling <= TRUE; is_filling++) {
    for (guint i = 0; i < 2 * joiner->edges->len; i++) {
      const Edge *edge = &g_array_index(joiner->edges, Edge, i / 2);
      if (!edge->is_used && is_filling)
        joiner->edges_at[first[edge->knots[i % 2] + 1]++] = i;
      else if (!edge->is_used)
        first[edge->knots[i % 2] + 2]++;
    }
    for (guint i = 2; !is_filling && i < n_knots + 2; i++)
      first[i] += first[i - 1];
  }
}

static guint
kind_of(const Joiner *joiner, guint edge_end)
{
  return joiner->snapped.loose->pieces[g_array_index(joiner->edges, Edge, edge_end / 2).piece].kind;
}

static gboolean
runs_through(const Joiner *joiner, guint knot)
{
  const guint *at = &joiner->edges_at[joiner->first_at[knot]];

  return joiner->first_at[knot + 1] - joiner->first_at[knot] == 2 && !joiner->joint_of[knot] &&
         !g_array_index(joiner->snapped.knots, SlKnot, knot).has_point &&
         kind_of(joiner, at[0]) == kind_of(joiner, at[1]);
}

static guint
add_joint(SlJoined *joined, SlPosition position)
{
  return g_array_append_vals(joined->joints, &position, 1)->len - 1;
}

static guint
joint_at(const Joiner *joiner, guint knot)
{
  if (!joiner->joint_of[knot])
    joiner->joint_of[knot] =
        add_joint(joiner->snapped.joined,
                  g_array_index(joiner->snapped.knots, SlKnot, knot).position) +
        1;
  return joiner->joint_of[knot] - 1;
}

/* A section cannot start and end at one node, so a ring is cut in half. */
static void
add_line(SlJoined *joined, SlJoinedLine line)
{
  if (line.from == line.to) {
    const SlPathCut cut = sl_path_cut(line.path, 0.5);
    const guint middle = add_joint(joined, g_array_index(cut.point, SlPosition, 0));
    g_array_unref(line.path);
    g_array_unref(cut.point);
    g_array_append_vals(joined->lines,
                        &(SlJoinedLine){line.from, middle, cut.before, line.length_m / 2,
                                        line.piece, line.piece_m / 2},
                        1);
    line =
        (SlJoinedLine){middle, line.to, cut.after, line.length_m / 2, line.piece, line.piece_m / 2};
  }
  g_array_append_vals(joined->lines, &line, 1);
}

/* The cable runs on across a gap that is closed, from the edge's own end to its knot. Ends that
 * have one name are at one node, whose place is merely in doubt. */
static void
bridge_to_knot(const Joiner *joiner, const Edge *edge, guint side, SlJoinedLine *line)
{
  const SlSnapped *snapped = &joiner->snapped;
  const SlKnot *knot = &g_array_index(snapped->knots, SlKnot, edge->knots[side]);
  const double apart_m = sl_position_distance(edge->ends[side], knot->position);

  if (apart_m <= SL_EXACT_M || (knot->is_named && apart_m > snapped->loose->tolerance_m))
    return;

  const double gap_m = snapped->loose->distance_m(edge->ends[side], knot->position);
  extend_path(line->path, knot->position);
  line->length_m += gap_m;
  snapped->joined->gaps_m += gap_m;
}

/* @end is 2 × an edge, + 1 to start from its far end. */
static void
follow_run(const Joiner *joiner, guint end)
{
  Edge *edge = &g_array_index(joiner->edges, Edge, end / 2);
  SlJoinedLine line = {joint_at(joiner, edge->knots[end % 2]),
                       .path = g_array_new(FALSE, FALSE, sizeof(SlPosition))};

  for (;; edge = &g_array_index(joiner->edges, Edge, end / 2)) {
    const guint far = edge->knots[!(end % 2)], *at = &joiner->edges_at[joiner->first_at[far]];
    edge->is_used = TRUE;
    bridge_to_knot(joiner, edge, end % 2, &line);
    trace_edge(joiner, edge, end % 2 != 0, line.path);
    bridge_to_knot(joiner, edge, 1 - end % 2, &line);
    line.length_m += edge->length_m;
    if (edge->length_m > line.piece_m) {
      line.piece = edge->piece;
      line.piece_m = edge->length_m;
    }
    if (!runs_through(joiner, far)) {
      line.to = joint_at(joiner, far);
      break;
    }
    end = at[at[0] == (end ^ 1)];
  }
  add_line(joiner->snapped.joined, line);
}

static void
clear_line(SlJoinedLine *line)
{
  g_clear_pointer(&line->path, g_array_unref);
}

SlJoined *
sl_join(const SlLooseLines *loose, SlProgress *progress)
{
  SlJoined *joined = g_new(SlJoined, 1);
  g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(SlKnot)),
                    cuts = g_array_new(FALSE, FALSE, sizeof(SlCut)),
                    edges = g_array_new(FALSE, FALSE, sizeof(Edge));
  g_autofree guint *end_knots = g_new0(guint, 2 * loose->n_pieces + 1);
  Joiner joiner = {{loose, joined, knots, cuts, end_knots}, edges};

  *joined = (SlJoined){g_array_new(FALSE, FALSE, sizeof(SlPosition)),
                       g_array_new(FALSE, FALSE, sizeof(SlJoinedLine)),
                       g_new0(guint, loose->n_points + 1)};
  g_array_set_clear_func(joined->lines, (GDestroyNotify)clear_line);
  sl_snap(&joiner.snapped, progress);
  cut_pieces(&joiner);
  drop_specks_and_repeats(&joiner);
  list_edges_at_knots(&joiner);

  g_autofree guint *joint_of = joiner.joint_of = g_new0(guint, knots->len + 1);
  /* What the first round leaves are rings with nothing on them. */
  for (int takes_rings = FALSE; takes_rings <= TRUE; takes_rings++)
    for (guint end = 0; end < 2 * edges->len; end++)
      if (!g_array_index(edges, Edge, end / 2).is_used &&
          (takes_rings ||
           !runs_through(&joiner, g_array_index(edges, Edge, end / 2).knots[end % 2])))
        follow_run(&joiner, end);
  for (guint i = 0; i < loose->n_points; i++)
    if (joined->point_joints[i] != SL_NOWHERE)
      joined->point_joints[i] =
          joint_of[sl_knot_leader(&joiner.snapped, joined->point_joints[i])->leader] - 1;
  g_free(joiner.first_at);
  g_free(joiner.edges_at);
  return joined;
}

void
sl_joined_free(SlJoined *joined)
{
  g_array_unref(joined->joints);
  g_array_unref(joined->lines);
  g_free(joined->point_joints);
  g_free(joined);
}
