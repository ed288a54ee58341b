/* The worst case: what each criterion would be with its guesses at their worst together. The
 * ordinary methods assess it, on a copy of the alternative, so they know nothing of guesses. */
#pragma once

#include "risk/guesses.h"
#include "risk/result.h"

typedef struct SlWorstCase SlWorstCase;

/* @methods are those that are chosen. @network and @guesses must outlive it. */
SlWorstCase *sl_worst_case_new(SlNetwork *network, SlMethodSet methods, const SlGuesses *guesses);
void sl_worst_case_free(SlWorstCase *worst_case);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlWorstCase, sl_worst_case_free)

/* Takes the guesses in @set at their worst, for arrays of SlCriterion by method, which may be NULL.
 * A tolerable criterion gets its `worst_case`, and becomes incomplete if that fails. With
 * @may_add, a criterion that only the worst case has is added, without a value, if it fails. */
void sl_worst_case_judge(SlWorstCase *worst_case, SlGuessSet set,
                         GArray *const criteria[SL_MAX_METHODS], gboolean may_add);
