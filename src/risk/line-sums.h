/* Adds up the terms of a method that is a sum, over what its limit holds for: the whole line, or
 * with `loss_share: by_users` each subscriber's line, of which the worst counts. */
#pragma once

#include "risk/run.h"

/* What a section or structure adds, or all that add up. */
typedef struct {
  double risk, damages_a_year;
} SlAmounts;

typedef enum { SL_BY_RISK, SL_BY_DAMAGES } SlSummed;

typedef struct SlLineSums SlLineSums;

SlLineSums *sl_line_sums_new(SlRun *run);
void sl_line_sums_free(SlLineSums *sums);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlLineSums, sl_line_sums_free)

/* For explaining: from now on only the subscriber's line to @end counts. That is a section or
 * node of @line, or NULL for its sites. */
void sl_line_sums_restrict(SlLineSums *sums, const SlLine *line, const SlRecord *end);
/* Whether the term of a section, or of a node's structure, belongs to what is being added up. */
gboolean sl_line_sums_count(const SlLineSums *sums, const SlLine *line, const SlRecord *element);

/* Whether it is to be worked out: it counts, or its own working is asked for. */
gboolean sl_line_sums_want(const SlLineSums *sums, const SlLine *line, const SlRecord *element);

void sl_line_sums_add(SlLineSums *sums, const SlLine *line, const SlRecord *element,
                      SlAmounts term);
/* To be called once, after all the terms of @line and before the two functions below. */
void sl_line_sums_finish(SlLineSums *sums, const SlLine *line);

/* Of the subscriber's line to @end, or else of the whole line. */
SlAmounts sl_line_sums_to(const SlLineSums *sums, const SlLine *line, const SlRecord *end);
/* Adds the line's criterion to the run. */
void sl_line_sums_conclude(const SlLineSums *sums, const SlLine *line, const SlCriterionType *type,
                           SlSummed summed, double limit);

/* Whether @line is judged by its subscribers' lines. One without a site counts whole. */
gboolean sl_line_is_judged_by_subscribers(const SlLine *line);
