#include "methods/k89/line.h"

#include "methods/k89/events.h"
#include "risk/measures.h"

static void
take_in(const SlRun *run, SlK89Line *line, const SlSection *section, const SlK89Events *own)
{
  const SlProtection *protection = sl_section_protection(section);

  line->length_m += section->length_m;
  line->flashes += own->flashes.value;
  line->has_unshielded |= !sl_cable_is_shielded(section->cable);
  line->has_unducted |= !protection || sl_measure_is_wires(protection->measure);
  if (!line->has_unducted && sl_protection_is_short(run, section))
    line->short_duct = section;
}

static SlK89Events
events_if_unbroken(const SlSection *section)
{
  return sl_k89_section_events(NULL, section, sl_cable_is_shielded(section->cable));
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

  for (guint i = 0; i < paths->n_steps; i++) {
    const SlPathStep *step = &paths->steps[i];
    if (!step->section)
      continue;

    const SlPathStep *previous = &paths->steps[step->previous];
    const SlK89Events own = events_if_unbroken(step->section);
    SlK89Line *line = &lines[i];

    *line = previous->section && !sl_node_cuts(previous->node)
                ? lines[step->previous]
                : (SlK89Line){.far_end = previous->node};
    line->entering = step->section;
    compare_at_far_end(line, step->section, line->length_m);
    take_in(run, line, step->section, &own);
    /* One unshielded section undoes every shield behind it. */
    line->events = sl_cable_is_shielded(step->section->cable) ? line->events + own.events.value
                                                              : line->flashes;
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

  for (guint i = 0; i < paths->n_steps; i++) {
    const SlPathStep *step = &paths->steps[i];
    const SlPathStep *previous = step->section ? &paths->steps[step->previous] : NULL;
    if (!previous ||
        !(previous->section ? lines[step->previous].entering && !sl_node_cuts(previous->node)
                            : sl_node_has_people(previous->node)))
      continue;

    const SlK89Events own = events_if_unbroken(step->section);
    SlK89Line *line = &lines[i];

    *line = previous->section ? lines[step->previous] : (SlK89Line){step->section};
    line->far_end = NULL;
    line->weakest_far = NULL;
    take_in(run, line, step->section, &own);
    line->events += line->has_unshielded ? own.flashes.value : own.events.value;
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
