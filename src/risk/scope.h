/* What a verdict covers, and what it leaves out or rests on, so that it claims no more than was
 * assessed. @line may be NULL, for the whole network. */
#pragma once

#include "risk/result.h"

/* The methods that bear on the line, and did not assess it. */
SlMethodSet sl_assessment_left_out(const SlAssessment *assessment, const SlLine *line);
/* Sentences of plain text, each once, for the caller to unref: "Induced surges were not assessed."
 */
GPtrArray *sl_assessment_reservations(const SlAssessment *assessment, const SlLine *line);
/* Those sentences as one text to free, or NULL if there are none. For a tolerable verdict it opens
 * with what is covered: "Tolerable for direct flashes. Induced surges were not assessed." */
char *sl_assessment_scope(const SlAssessment *assessment, const SlLine *line);
