/* Scales one uncertain input throughout a project, as for a sensitivity or a break-even value. */
#pragma once

#include "model/project.h"

/* The key of the uncertain input at @index, such as "soil"; NULL past the last. The project's
 * ranges have a least and a most for each. */
const char *sl_uncertain_input(guint index);

/* The region's figure stands for all where it has one. Otherwise the input is in per cent of what
 * is entered. */
typedef struct {
  const char *key, *label, *unit;
  double entered;
  SlRange percent; /* the range that the project gives it */
  double most;     /* that the input can be, in the unit of @entered */

  GArray *values;
} SlScaling;

/* It changes @project directly, which must be a copy, and puts it back when it is cleared. */
SlScaling sl_scaling_begin(SlProject *project, const char *input);
/* Areas go with the square of @factor. No value leaves its field's range. */
void sl_scaling_set(const SlScaling *scaling, double factor);
void sl_scaling_clear(SlScaling *scaling);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlScaling, sl_scaling_clear)
