/* IEC 61663-2 annex C: how far a current runs along the cable before it finds the earth, and how
 * much of it the cable bears on that way. */
#pragma once

#include "methods/iec/line.h"

/* A stop, and the direction in which a current leaves it. */
typedef struct {
  guint at;
  gboolean is_onward; /* away from the start */
} SlIecSide;

typedef struct {
  guint from, to;             /* the stops between which it lies, in the order of the path */
  guint farthest;             /* the stop whose section is the last on the way */
  double last_m;              /* how much of that section is on the way */
  gboolean is_earthed_on_way; /* it ends in the soil or at an earthing, not at a stop */
} SlIecWay;

static inline const SlSection *
sl_iec_side_section(const SlIecLine *line, SlIecSide side)
{
  return sl_iec_stop(line, side.is_onward ? side.at + 1 : side.at)->section;
}

/* The nearest stop with @feature in the side's direction. */
static inline guint
sl_iec_side_find(const SlIecLine *line, SlIecSide side, SlIecFeature feature)
{
  return (side.is_onward ? sl_iec_next : sl_iec_previous)(line, side.at, feature);
}

/* The length of the path between two stops, in either order. */
static inline double
sl_iec_distance(const SlIecLine *line, guint a, guint b)
{
  return fabs(sl_iec_stop(line, a)->length_m - sl_iec_stop(line, b)->length_m);
}

/* The way to where the sheath meets the earth, or else to the next stop with the feature @limit.
 * The line must go on as far as such a stop. */
SlIecWay sl_iec_way_to_earth(const SlIecLine *line, SlIecSide side, SlIecFeature limit);
/* Σ R l over a way, Ω, with each sheath in parallel with @parallel, which may be INFINITY. With
 * @list_sections the working shows each section. */
SlTerm sl_iec_way_resistance(SlWorking *w, const SlIecLine *line, const SlIecWay *way,
                             SlTerm parallel, gboolean list_sections);
/* I_s = U_b / (1000 Σ R l), in kA, for the lowest U_b on the way in V and its @resistance in Ω (eq.
 * C.4). */
SlTerm sl_iec_way_breakdown_current(SlWorking *w, const SlIecLine *line, const SlIecWay *way,
                                    SlTerm resistance);
