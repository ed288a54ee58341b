#include "methods/iec/covers.h"

#include "methods/iec/point.h"
#include "methods/iec/walk.h"

static void
narrow(SlCover *cover, const SlIecLine *line, SlIecSide point, double allowed, double earthing_ohm)
{
  const SlIecReach reach = sl_iec_reach(line, point);
  const double factor = reach.has_spd || !sl_iec_acts(line, point.at) ? 1 : SL_IEC_SPD_FACTOR;
  SlCover own = {0};

  /* SPDs on either side divide a shield, so only at the path's end do those before it tell all. */
  if (!(reach.risk > allowed) || (reach.view == SL_IEC_FROM_SHIELDED && reach.to > point.at))
    return;
  for (guint state = 0; state < SL_COVER_STATES; state++) {
    const double risk =
        state + 1 < SL_COVER_STATES && point.at > reach.from + state + 1
            ? sl_iec_risk_behind_spds(line, &reach, point.at - state - 1, earthing_ohm)
            : reach.risk;

    if (risk <= allowed)
      own.without_spds |= 1U << state;
    if (risk * factor <= allowed)
      own.with_spds |= 1U << state;
  }
  cover->without_spds &= own.without_spds;
  /* A point that nothing saves asks nothing of the nodes before it. */
  if (own.with_spds)
    cover->with_spds &= own.with_spds;
}

SlCover *
sl_iec_find_covers(SlRun *run, const double *allowed, double earthing_ohm)
{
  const SlPaths *paths = sl_network_paths(run->network);
  SlCover *covers = g_new(SlCover, paths->n_steps + 1);
  g_auto(SlIecWalk) walk;

  for (guint i = 0; i < paths->n_steps; i++)
    covers[i] = (SlCover){G_MAXUINT32, G_MAXUINT32};
  sl_iec_walk_init(&walk, run);
  while (sl_iec_walk_next(&walk)) {
    const double most = allowed[paths->steps[walk.end].node->record.index];

    for (guint step = walk.end; walk.surges.risk > most && step != SL_NO_STEP;
         step = paths->steps[step].previous) {
      const guint at = paths->steps[step].depth;

      for (int side = 0; side < 2 && sl_iec_has(&walk.line, at, SL_IEC_POINT); side++)
        if (sl_iec_side_section(&walk.line, (SlIecSide){at, side == 1}))
          narrow(&covers[step], &walk.line, (SlIecSide){at, side == 1}, most, earthing_ohm);
    }
  }
  return covers;
}
