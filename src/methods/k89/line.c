#include "methods/k89/line.h"

#include "methods/k89/events.h"
#include "risk/measures.h"

static SlK89Events
events_if_unbroken(const SlSection *section)
{
  return sl_k89_section_events(NULL, section, sl_cable_is_shielded(section->cable));
}

/* What a section brings to a line, or the whole ring that it is part of. */
typedef struct {
  double length_m, flashes;
  double events; /* if the shield is unbroken from here to the building */
  gboolean has_unshielded, has_unducted;
  const SlSection *short_duct;
} Block;

static void
add_section(const SlRun *run, Block *block, const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  const SlK89Events own = events_if_unbroken(section);

  sl_run_note_section(run, section, own.flashes.value);
  block->length_m += section->length_m;
  block->flashes += own.flashes.value;
  block->events += own.events.value;
  block->has_unshielded |= !sl_cable_is_shielded(section->cable);
  block->has_unducted |= !protection || sl_measure_is_wires(protection->measure);
  if (!block->has_unducted && sl_protection_is_short(run, section))
    block->short_duct = section;
}

/* @rings remembers, by block, the rings that have been added up. */
static Block
block_of(const SlRun *run, const SlPaths *paths, const SlSection *section, Block *rings)
{
  const SlBlock *block = sl_paths_block(paths, section);
  Block single = {0};
  Block *sums =
      block->n_sections > 1 ? &rings[paths->blocks->of_section[section->record.index]] : &single;

  if (sums->length_m == 0)
    for (guint i = 0; i < block->n_sections; i++)
      add_section(run, sums, sl_block_section(paths->blocks, block, i));
  return *sums;
}

static Block *
rings_new(const SlPaths *paths)
{
  return g_new0(Block, paths->has_repeats ? paths->blocks->all->len : 1);
}

static void
take_in(SlK89Line *line, const Block *block)
{
  line->length_m += block->length_m;
  line->flashes += block->flashes;
  line->has_unshielded |= block->has_unshielded;
  line->has_unducted |= block->has_unducted;
  if (block->short_duct)
    line->short_duct = block->short_duct;
}

/* @distance_m is from the far end to where @section begins. Gives whether that is within L_p. */
static gboolean
compare_at_far_end(SlK89Line *line, const SlSection *section, double distance_m)
{
  if (!line->weakest_far)
    line->far_reach_m = sl_term_protection_length(NULL, section).value;
  if (distance_m >= line->far_reach_m * (1 - SL_ROUNDING))
    return FALSE;
  if (!line->weakest_far || events_if_unbroken(section).probability.value >
                                events_if_unbroken(line->weakest_far).probability.value)
    line->weakest_far = section;
  return TRUE;
}

SlK89Line *
sl_k89_lines_back(const SlRun *run)
{
  const SlPaths *paths = sl_network_paths(run->network);
  SlK89Line *lines = g_new0(SlK89Line, paths->n_steps + 1);
  g_autofree Block *rings = rings_new(paths);

  for (guint i = 0; i < paths->n_steps; i++) {
    const SlPathStep *step = &paths->steps[i];
    if (!step->section)
      continue;

    const SlPathStep *previous = &paths->steps[step->previous];

    SlK89Line *line = &lines[i];

    *line = previous->section && !sl_node_cuts(previous->node)
                ? lines[step->previous]
                : (SlK89Line){.far_end = previous->node};
    const gboolean is_counted = sl_paths_stay_in_ring(paths, line->entering, step->section);
    line->entering = step->section;
    compare_at_far_end(line, step->section, line->way_m);
    line->way_m += step->section->length_m;
    if (is_counted)
      continue;

    const Block own = block_of(run, paths, step->section, rings);
    take_in(line, &own);
    /* One unshielded section undoes every shield behind it. */
    line->events = own.has_unshielded ? line->flashes : line->events + own.events;
  }
  return lines;
}

gboolean
sl_k89_ends_outward_line(const SlPathStep *step)
{
  return step->ending != SL_PATH_GOES_ON || sl_node_cuts(step->node);
}

static void
find_far_end(SlK89Line *line, const SlPaths *paths, const SlPathStep *end)
{
  double distance_m = 0;

  line->far_end = end->ending == SL_PATH_CLOSES_RING ? NULL : end->node;
  for (const SlPathStep *step = end;
       step->section && compare_at_far_end(line, step->section, distance_m);
       step = &paths->steps[step->previous])
    distance_m += step->section->length_m;
}

SlK89Line *
sl_k89_lines_out(const SlRun *run)
{
  const SlPaths *paths = sl_network_paths(run->network);
  SlK89Line *lines = g_new0(SlK89Line, paths->n_steps + 1);
  g_autofree Block *rings = rings_new(paths);

  for (guint i = 0; i < paths->n_steps; i++) {
    const SlPathStep *step = &paths->steps[i];
    const SlPathStep *previous = step->section ? &paths->steps[step->previous] : NULL;
    if (!previous ||
        !(previous->section ? lines[step->previous].entering && !sl_node_cuts(previous->node)
                            : sl_node_has_people(previous->node)))
      continue;

    SlK89Line *line = &lines[i];

    *line = previous->section ? lines[step->previous] : (SlK89Line){step->section};
    line->far_end = NULL;
    line->weakest_far = NULL;
    if (!sl_paths_stay_in_ring(paths, previous->section, step->section)) {
      const Block own = block_of(run, paths, step->section, rings);
      take_in(line, &own);
      line->events += line->has_unshielded ? own.flashes : own.events;
    }
    if (sl_k89_ends_outward_line(step))
      find_far_end(line, paths, step);
  }
  return lines;
}

const SlNode *
sl_k89_start_of(const SlPaths *paths, guint step)
{
  while (paths->steps[step].section)
    step = paths->steps[step].previous;
  return paths->steps[step].node;
}

GPtrArray *
sl_k89_line_sections(const SlPaths *paths, const SlNode *building, guint step)
{
  if (sl_k89_start_of(paths, step) == building)
    return sl_paths_sections(paths, step);

  GPtrArray *sections = g_ptr_array_new();
  do {
    g_ptr_array_add(sections, (SlSection *)paths->steps[step].section);
    step = paths->steps[step].previous;
  } while (paths->steps[step].section && !sl_node_cuts(paths->steps[step].node));
  return sections;
}
