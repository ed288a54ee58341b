/* What each option costs and adds to a method that is a sum, as the engine gives it for a probe.
 *
 * A section's options fall into builds, one for each cable and installation. A structure's term is
 * the largest that any entering section gives it, by that section's build and the structure's
 * fitting, which is an option for its SPDs with one for its entrance. */
#pragma once

#include "model/progress.h"
#include "study/plan/choices.h"

typedef struct {
  double cost, risk;
} SlTerms;

typedef struct {
  guint n_builds;
  guint *builds;    /* each build's first option; one more marks the end of the last */
  SlTerms *options; /* a NAN risk where the option lacks an input */
  SlTerms *ends[2]; /* by build and then fitting; NULL where no structure stands */
} SlSectionTerms;

/* By section index. For @partly, each option's risk is the least that any part of it could leave.
 */
SlSectionTerms *sl_terms_new(const SlChoices *choices, const SlMethod *method, gboolean partly,
                             const SlProgress *progress);
void sl_terms_free(SlSectionTerms *terms, const SlChoices *choices);

guint sl_count_fittings(const SlChoices *choices, const SlNode *node);
/* The fitting's option in the node's first slot (0) or its second (1). */
guint sl_fitting_option(const SlChoices *choices, const SlNode *node, guint fitting, guint slot);
