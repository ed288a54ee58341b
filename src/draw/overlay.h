/* What a result adds to the drawings of a route. */
#pragma once

#include "risk/result.h"

typedef struct {
  double *section_shares, *node_shares; /* by index, of the criterion's value */
  guint8 *marked;                       /* by node index: SPDs are due */
  gboolean is_exceeded;
  const SlCriterionType *type; /* NULL without a criterion */
  double value;
} SlOverlay;

/* @breakdown may be NULL. */
SlOverlay *sl_overlay_new(const SlResult *result, const SlBreakdown *breakdown);
void sl_overlay_free(SlOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlOverlay, sl_overlay_free)

/* Gives every section its own term as its share, also those off the way that gave the value. */
void sl_overlay_cover_all_sections(SlOverlay *overlay, const SlResult *result);

/* The shares and marks of the criterion that is worst; NULL if there is none. */
SlOverlay *sl_overlay_of_worst(const SlAssessment *assessment);
