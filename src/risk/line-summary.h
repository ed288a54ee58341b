/* How the lines of a network fare, in numbers and in words. */
#pragma once

#include "risk/summary.h"

typedef struct {
  guint n_lines, with_verdict[SL_EXCEEDED + 1];
  double length_m;
  double users, tolerable_users; /* the second are those on lines that are tolerable */
  gboolean has_sites;
  SlVerdict verdict; /* of the whole, which takes in structures that no line reaches */
} SlLineCount;

SlLineCount sl_count_lines(const SlAssessment *assessment);
/* "2 of 13 lines need protection" */
char *sl_line_count_headline(const SlLineCount *count);
/* "22.9 km, 46 users", and what the headline leaves out. */
char *sl_line_count_facts(const SlLineCount *count);

/* "4.8 × limit", or why the line has no such figure. */
char *sl_line_verdict_ratio_text(const SlLineVerdict *verdict);
/* "✓ 0.9 × limit" */
char *sl_line_verdict_text(const SlAssessment *assessment, const SlLine *line);
/* The worst of the criteria that are about @line as a whole, and so grow with its length; or NULL.
 */
const SlCriterion *sl_line_worst_sum(const SlAssessment *assessment, const SlLine *line);
/* The section that ends the path most worth showing: that to a criterion's subject or its worst-off
 * user, or else the line's longest. @criterion may be NULL. */
const SlSection *sl_line_telling_end(SlNetwork *network, const SlLine *line,
                                     const SlCriterion *criterion);
