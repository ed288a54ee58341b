/* K.89: the telecommunication line of a building. It runs back along the building's path to the
 * nearest earthed equipment or to the start. A start has no way back, so each path that leaves it
 * is a line of its own, as far as the first earthed equipment. */
#pragma once

#include "model/copper-paths.h"
#include "risk/run.h"

typedef struct {
  const SlSection *entering; /* NULL if there is no line */
  const SlNode *far_end;     /* NULL round a ring */
  /* Of the sections that begin within L_p of the far end, the one with the highest P_LD. */
  const SlSection *weakest_far;
  const SlSection *short_duct; /* one whose duct or tube runs for less than L_p, or NULL */
  double length_m;             /* with each ring on it whole, as the sums are */
  double way_m;                /* from the far end, along the path */
  double flashes;              /* Σ N_L */
  double events;               /* Σ N_L P_LD */
  double far_reach_m;          /* that L_p */
  gboolean has_unshielded, has_unducted;
} SlK89Line;

/* By step of SlPaths: the line from that step's node back towards its start. */
SlK89Line *sl_k89_lines_back(const SlRun *run);
/* By step: the line from a start with people in it out to that step. It has no `entering` past
 * earthed equipment, and a far end only where sl_k89_ends_outward_line() holds. */
SlK89Line *sl_k89_lines_out(const SlRun *run);
gboolean sl_k89_ends_outward_line(const SlPathStep *step);
const SlNode *sl_k89_start_of(const SlPaths *paths, guint step);
/* The sections of @building's line on the path that ends at @step, from the building outward. */
GPtrArray *sl_k89_line_sections(const SlPaths *paths, const SlNode *building, guint step);
