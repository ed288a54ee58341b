/* The questions that decide an undecided verdict: which guesses they are, where, and up to what
 * answer the line passes. All of this takes further assessments, so it is found only when asked. */
#pragma once

#include "risk/result.h"

typedef struct {
  SlGuess guess;
  GPtrArray *records; /* that one answer settles: the region, sections, nodes or their children */
  GPtrArray *lines;   /* SlLine: those whose verdict waits for it */
} SlQuestion;

/* The guesses that decide an undecided criterion of @assessment; 0 for any other. */
SlGuessSet sl_criterion_depends_on(const SlAssessment *assessment, const SlCriterion *criterion);

/* SlQuestion, for the caller to unref: what @line waits for or, with NULL, all the lines and lone
 * structures. One that fails whatever the answers are asks nothing. */
GArray *sl_assessment_questions(const SlAssessment *assessment, const SlLine *line);

/* The highest answer at which the question's lines pass, with the other guesses as assumed, rounded
 * down: in Ω·m for soil, in Ω for an earth, and as a factor on the height for a size. It is NAN for
 * other questions, and where this guess alone does not fail them. */
double sl_question_break_even(const SlAssessment *assessment, const SlQuestion *question);

/* Whether a criterion of @line, or with NULL of any, has no value for want of a lightning figure.
 */
gboolean sl_assessment_lacks_storms(const SlAssessment *assessment, const SlLine *line);
/* The most whole thunderstorm days in the region at which @line, or with NULL the whole network, is
 * tolerable whatever its guesses are: from 0, for none, to 366. */
guint sl_tolerable_storm_days(const SlAssessment *assessment, const SlLine *line);
