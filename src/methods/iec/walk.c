#include "methods/iec/walk.h"

#include "methods/iec/point.h"
#include "methods/iec/structure.h"

/* What is known on arriving at a stop, whatever follows it. */
typedef struct {
  guint first_point, n_points; /* the candidates for the worst point, in SlIecWalk.points */
  guint n_after_pruning;
  guint n_settled;       /* structures whose cables have been followed as far as a cut */
  SlIecShare structures; /* of those */
} Carried;

void
sl_iec_walk_init(SlIecWalk *walk, const SlRun *run)
{
  *walk = (SlIecWalk){.paths = sl_network_paths(run->network),
                      .carried = g_array_new(FALSE, FALSE, sizeof(Carried)),
                      .points = g_array_new(FALSE, FALSE, sizeof(SlIecSide))};
  sl_iec_line_init(&walk->line, run);
}

void
sl_iec_walk_clear(SlIecWalk *walk)
{
  sl_iec_line_clear(&walk->line);
  g_array_unref(walk->carried);
  g_array_unref(walk->points);
}

static Carried *
carried_at(const SlIecWalk *walk, guint at)
{
  return &g_array_index(walk->carried, Carried, at);
}

static void
settle_structures(SlIecWalk *walk, Carried *carried, guint before)
{
  const GArray *struck = walk->line.with[SL_IEC_STRUCK];

  while (carried->n_settled < sl_iec_stop(&walk->line, before)->before[SL_IEC_STRUCK]) {
    const SlIecStruck own = sl_iec_structure(&walk->line.silent, &walk->line,
                                             g_array_index(struck, guint, carried->n_settled++));
    carried->structures.damages += own.damages.value;
    carried->structures.risk += own.risk.value;
  }
}

/* Earlier stops keep their candidates for other branches, so a copy is pruned. */
static void
prune(SlIecWalk *walk, Carried *carried)
{
  const guint copy = walk->points->len;

  g_array_set_size(walk->points, copy + carried->n_points);
  for (guint i = 0; i < carried->n_points; i++)
    g_array_index(walk->points, SlIecSide, copy + i) =
        g_array_index(walk->points, SlIecSide, carried->first_point + i);
  sl_iec_prune_points(&walk->line, walk->points, copy);
  carried->first_point = copy;
  carried->n_points = carried->n_after_pruning = walk->points->len - copy;
}

/* Takes in the stop that the path has just left. */
static void
carry_on(SlIecWalk *walk)
{
  const guint left = walk->line.stops->len - 2;
  Carried next = *carried_at(walk, left);

  if (sl_iec_has(&walk->line, left, SL_IEC_CUT))
    settle_structures(walk, &next, left);
  sl_iec_add_points(&walk->line, left, walk->points);
  next.n_points = walk->points->len - next.first_point;
  if (next.n_points > 2 * next.n_after_pruning + 8)
    prune(walk, &next);
  g_array_append_vals(walk->carried, &next, 1);
}

static void
step_to(SlIecWalk *walk, const SlPathStep *step)
{
  const Carried *previous = step->depth ? carried_at(walk, step->depth - 1) : NULL;

  g_array_set_size(walk->points, previous ? previous->first_point + previous->n_points : 0);
  g_array_set_size(walk->carried, step->depth);
  sl_iec_line_truncate(&walk->line, step->depth);
  sl_iec_line_push(&walk->line, step->node, step->section);
  if (step->section)
    carry_on(walk);
  else
    g_array_append_vals(walk->carried, &(Carried){0}, 1);
}

static void
close_path(SlIecWalk *walk)
{
  sl_iec_line_close(&walk->line);
  carry_on(walk);

  const guint last = walk->line.stops->len - 1;
  const SlIecStop *end = sl_iec_stop(&walk->line, last);
  Carried carried = *carried_at(walk, last);

  settle_structures(walk, &carried, last);
  walk->structures = carried.structures;
  walk->flashes = (SlIecShare){end->direct_damages, end->direct_risk};
  walk->surges = (SlIecShare){0};
  for (guint i = 0; i < carried.n_points; i++) {
    const SlIecReach reach =
        sl_iec_reach(&walk->line, g_array_index(walk->points, SlIecSide, carried.first_point + i));
    if (reach.risk > walk->surges.risk)
      walk->surges = (SlIecShare){reach.damages, reach.risk};
  }
  if (isnan(end->exposure[SL_IEC_FROM_UNSHIELDED]))
    walk->surges = (SlIecShare){NAN, NAN};
}

gboolean
sl_iec_walk_next(SlIecWalk *walk)
{
  walk->n_shared = G_MAXUINT;
  while (walk->next < walk->paths->n_steps) {
    const SlPathStep *step = &walk->paths->steps[walk->next++];
    walk->n_shared = MIN(walk->n_shared, step->depth);

    step_to(walk, step);
    if (step->ending != SL_PATH_GOES_ON) {
      walk->end = walk->next - 1;
      close_path(walk);
      return TRUE;
    }
  }
  return FALSE;
}
