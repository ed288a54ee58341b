#include "import/join/gaps.h"

#include "import/join/legs.h"
#include "model/path.h"

#include <math.h>

#define ALWAYS_SMALL_M 25.0
#define NEVER_SMALL_M 9000.0
#define SMALL_SHARE 0.1 /* of the shorter of the two routes */

/* By joint. */
typedef struct {
  guint leader, degree;
  double route_m; /* at a leader */
} Joint;

static Joint *
leader_of(Joint *joints, guint joint)
{
  while (joints[joint].leader != joint)
    joint = joints[joint].leader = joints[joints[joint].leader].leader;
  return &joints[joint];
}

static double
small_m(double route_m)
{
  return CLAMP(SMALL_SHARE * route_m, ALWAYS_SMALL_M, NEVER_SMALL_M);
}

/* The search widens by steps, since near a dense line a wide one finds only that line. */
static SlGap
gap_at(const SlJoined *joined, const SlLegIndex *legs, Joint *joints, guint joint)
{
  const Joint *own = leader_of(joints, joint);
  SlGap gap = {g_array_index(joined->joints, SlPosition, joint), .length_m = INFINITY};

  for (int step = 3; step >= 0 && isinf(gap.length_m); step--) {
    const double reach_m = small_m(own->route_m) / pow(5, step);
    const guint n = sl_leg_index_search(legs, gap.end, gap.end, reach_m);

    for (guint i = 0; i < n; i++) {
      const SlLeg leg = sl_leg_found(legs, i);
      const SlJoinedLine *line = &g_array_index(joined->lines, SlJoinedLine, leg.piece);
      const SlPosition *ends = &g_array_index(line->path, SlPosition, leg.leg);
      const Joint *other = leader_of(joints, line->from);
      double share = 0;
      const double distance_m =
          other == own ? INFINITY : sl_leg_distance(gap.end, ends[0], ends[1], &share);

      if (distance_m < gap.length_m && distance_m <= fmin(reach_m, small_m(other->route_m)))
        gap = (SlGap){gap.end, sl_position_between(ends[0], ends[1], share), distance_m};
    }
  }
  return gap;
}

GArray *
sl_find_gaps(const SlJoined *joined)
{
  GArray *gaps = g_array_new(FALSE, FALSE, sizeof(SlGap));
  g_autofree Joint *joints = g_new0(Joint, joined->joints->len + 1);
  g_autofree SlPiece *pieces = g_new0(SlPiece, joined->lines->len + 1);
  guint n_routes = joined->joints->len;

  for (guint i = 0; i < joined->joints->len; i++)
    joints[i].leader = i;
  for (guint i = 0; i < joined->lines->len; i++) {
    const SlJoinedLine *line = &g_array_index(joined->lines, SlJoinedLine, i);
    Joint *kept = leader_of(joints, line->from), *other = leader_of(joints, line->to);

    pieces[i] = (SlPiece){&g_array_index(line->path, SlPosition, 0), line->path->len};
    joints[line->from].degree++;
    joints[line->to].degree++;
    n_routes -= kept != other;
    kept->route_m += line->length_m + (kept != other ? other->route_m : 0);
    other->leader = kept->leader;
  }
  if (n_routes < 2)
    return gaps;

  g_auto(SlLegIndex) legs = sl_leg_index(pieces, joined->lines->len, NULL);
  for (guint i = 0; i < joined->joints->len; i++) {
    const SlGap gap =
        joints[i].degree == 1 ? gap_at(joined, &legs, joints, i) : (SlGap){.length_m = INFINITY};
    if (isfinite(gap.length_m))
      g_array_append_vals(gaps, &gap, 1);
  }
  return gaps;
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
