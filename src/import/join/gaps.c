#include "import/join/gaps.h"

#include "import/join/join-private.h"
#include "import/join/legs.h"
#include "model/path.h"

#include <math.h>

#define ALWAYS_SMALL_M 25.0
#define NEVER_SMALL_M 200.0 /* more is no slip of the hand, however long the routes */
#define SMALL_SHARE 0.1     /* of the shorter of the two routes */

typedef struct {
  guint leader, degree;
  double route_m;  /* at a leader */
  guint route;     /* its leader before any gap was counted as closed */
  guint gap_route; /* that which its gap reaches, or SL_NOWHERE */
} Joint;

/* A gap, with the nearest point across it. */
typedef struct {
  SlGap gap;
  SlCut cut; /* its piece is a line */
} Candidate;

typedef struct {
  SlJoined *joined;
  const SlLooseLines *loose;
  Joint *joints;
  SlLegIndex legs;
} Finder;

static Joint *
leader_of(Joint *joints, guint joint)
{
  while (joints[joint].leader != joint)
    joint = joints[joint].leader = joints[joints[joint].leader].leader;
  return &joints[joint];
}

/* FALSE if they were one route already. */
static gboolean
unite(Joint *joints, guint a, guint b)
{
  Joint *kept = leader_of(joints, a), *other = leader_of(joints, b);

  if (kept == other)
    return FALSE;
  kept->route_m += other->route_m;
  other->leader = kept->leader;
  return TRUE;
}

static SlJoinedLine *
line_at(const Finder *self, guint index)
{
  return &g_array_index(self->joined->lines, SlJoinedLine, index);
}

static SlPosition
position_of(const Finder *self, guint joint)
{
  return g_array_index(self->joined->joints, SlPosition, joint);
}

static double
small_m(double route_m)
{
  return CLAMP(SMALL_SHARE * route_m, ALWAYS_SMALL_M, NEVER_SMALL_M);
}

/* The search widens by steps, since near a dense line a wide one finds only that line. */
static Candidate
candidate_at(const Finder *self, guint joint)
{
  const Joint *own = leader_of(self->joints, joint);
  Candidate best = {{position_of(self, joint), joint, .length_m = INFINITY}};

  for (int step = 2; step >= 0 && isinf(best.gap.length_m); step--) {
    const double reach_m = small_m(own->route_m) / pow(5, step);
    const guint n = sl_leg_index_search(&self->legs, best.gap.end, best.gap.end, reach_m);

    for (guint i = 0; i < n; i++) {
      const SlLeg leg = sl_leg_found(&self->legs, i);
      const SlJoinedLine *line = line_at(self, leg.piece);
      const SlPosition *ends = &g_array_index(line->path, SlPosition, leg.leg);
      const Joint *other = leader_of(self->joints, line->from);
      double share = 0;
      const double distance_m =
          other == own ? INFINITY : sl_leg_distance(best.gap.end, ends[0], ends[1], &share);

      if (distance_m < best.gap.length_m && distance_m <= fmin(reach_m, small_m(other->route_m))) {
        best.gap.length_m = distance_m;
        best.cut = (SlCut){leg.piece, leg.leg, share};
      }
    }
  }
  return best;
}

/* Whether a near end of the line across the gap has recorded it from its own side. */
static gboolean
is_recorded(const Finder *self, const Candidate *candidate)
{
  const SlJoinedLine *line = line_at(self, candidate->cut.piece);
  const guint ends[] = {line->from, line->to};

  for (gsize i = 0; i < G_N_ELEMENTS(ends); i++)
    if (self->joints[ends[i]].gap_route == self->joints[candidate->gap.from].route &&
        sl_position_distance(position_of(self, ends[i]), candidate->gap.end) <=
            candidate->gap.length_m + ALWAYS_SMALL_M)
      return TRUE;
  return FALSE;
}

static int
compare_widths(const Candidate *a, const Candidate *b)
{
  return (a->gap.length_m > b->gap.length_m) - (a->gap.length_m < b->gap.length_m);
}

/* One round of Borůvka's algorithm: each loose end reaches for its nearest other route. Two ends
 * that find each other may find a third route in the next. FALSE if nothing was added. */
static gboolean
add_round(const Finder *self, const guint8 *is_final, GArray *found)
{
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  const guint n_before = found->len;

  for (guint i = 0; i < self->joined->joints->len; i++) {
    if (self->joints[i].degree != 1 || is_final[i] || self->joints[i].gap_route != SL_NOWHERE)
      continue;

    const Candidate candidate = candidate_at(self, i);
    if (isfinite(candidate.gap.length_m))
      g_array_append_vals(candidates, &candidate, 1);
  }
  g_array_sort(candidates, (GCompareFunc)compare_widths);
  for (guint i = 0; i < candidates->len; i++) {
    const Candidate *candidate = &g_array_index(candidates, Candidate, i);
    const guint across = line_at(self, candidate->cut.piece)->from;

    if (!unite(self->joints, candidate->gap.from, across) && is_recorded(self, candidate))
      continue;
    self->joints[candidate->gap.from].gap_route = self->joints[across].route;
    g_array_append_vals(found, candidate, 1);
  }
  return found->len > n_before;
}

static double
measure(const Finder *self, const GArray *path)
{
  return sl_piece_length(self->loose, &g_array_index(path, SlPosition, 0), path->len);
}

/* The joint at @cut: a near end of its line, or a new one. The line keeps its part before that. */
static guint
joint_for(const Finder *self, SlCut cut)
{
  SlJoinedLine *line = line_at(self, cut.piece);
  const SlPosition *leg = &g_array_index(line->path, SlPosition, cut.leg);
  const SlPosition foot = sl_position_between(leg[0], leg[1], cut.share);

  if (sl_position_distance(foot, position_of(self, line->to)) <= SL_SAME_ROUTE_M)
    return line->to;
  if (sl_position_distance(foot, position_of(self, line->from)) <= SL_SAME_ROUTE_M)
    return line->from;

  const double named_share = line->piece_m / line->length_m;
  SlJoinedLine rest = {self->joined->joints->len, line->to, sl_path_new(&foot, 1),
                       .piece = line->piece};
  g_array_append_vals(self->joined->joints, &foot, 1);
  g_array_append_vals(rest.path, leg + 1, line->path->len - cut.leg - 1);
  g_array_append_vals(g_array_set_size(line->path, cut.leg + 1), &foot, 1);
  rest.length_m = measure(self, rest.path);
  rest.piece_m = named_share * rest.length_m;
  line->to = rest.from;
  line->length_m = measure(self, line->path);
  line->piece_m = named_share * line->length_m;
  g_array_append_vals(self->joined->lines, &rest, 1);
  return rest.from;
}

/* Each line is cut from its far end, so that the cuts that wait keep their legs. */
static GArray *
add_joints(const Finder *self, GArray *found)
{
  GArray *gaps = g_array_new(FALSE, FALSE, sizeof(SlGap));

  for (guint i = found->len; i-- > 0;) {
    Candidate *candidate = &g_array_index(found, Candidate, i);
    const GArray *path = line_at(self, candidate->cut.piece)->path;
    const guint leg = MIN(candidate->cut.leg, path->len - 2);
    SlGap *gap = &candidate->gap;
    double share = 0;

    sl_leg_distance(gap->end, g_array_index(path, SlPosition, leg),
                    g_array_index(path, SlPosition, leg + 1), &share);
    gap->to = joint_for(self, (SlCut){candidate->cut.piece, leg, share});
    gap->length_m = self->loose->distance_m(gap->end, position_of(self, gap->to));
    g_array_append_vals(gaps, gap, 1);
  }
  return gaps;
}

static int
compare_cuts(const Candidate *a, const Candidate *b)
{
  return sl_cut_compare(&a->cut, &b->cut);
}

GArray *
sl_find_gaps(SlJoined *joined, const SlLooseLines *loose, const guint8 *is_final)
{
  g_autofree Joint *joints = g_new0(Joint, joined->joints->len + 1);
  g_autofree SlPiece *pieces = g_new0(SlPiece, joined->lines->len + 1);
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Candidate));
  guint n_routes = joined->joints->len;

  for (guint i = 0; i < joined->joints->len; i++)
    joints[i] = (Joint){i, .gap_route = SL_NOWHERE};
  for (guint i = 0; i < joined->lines->len; i++) {
    const SlJoinedLine *line = &g_array_index(joined->lines, SlJoinedLine, i);

    pieces[i] = (SlPiece){&g_array_index(line->path, SlPosition, 0), line->path->len};
    joints[line->from].degree++;
    joints[line->to].degree++;
    if (unite(joints, line->from, line->to))
      n_routes--;
    leader_of(joints, line->from)->route_m += line->length_m;
  }
  if (n_routes < 2)
    return g_array_new(FALSE, FALSE, sizeof(SlGap));
  for (guint i = 0; i < joined->joints->len; i++)
    joints[i].route = leader_of(joints, i)->leader;

  g_auto(SlLegIndex) legs = sl_leg_index(pieces, joined->lines->len, NULL);
  const Finder self = {joined, loose, joints, legs};
  while (add_round(&self, is_final, found))
    ;
  g_array_sort(found, (GCompareFunc)compare_cuts);
  return add_joints(&self, found);
}

double
sl_gaps_tolerance_m(const GArray *gaps)
{
  static const double steps[] = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10};
  double widest_m = 1;

  for (guint i = 0; i < gaps->len; i++)
    widest_m = fmax(widest_m, 1.01 * g_array_index(gaps, SlGap, i).length_m);

  const double decade = pow(10, floor(log10(widest_m)));
  const double *step = steps;
  while (step < steps + G_N_ELEMENTS(steps) - 1 && *step * decade < widest_m)
    step++;
  return *step * decade;
}
