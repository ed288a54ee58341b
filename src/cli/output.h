/* The forms in which `assess` prints. Each appends one file's assessments to @out. */
#pragma once

#include "risk/result.h"

typedef struct {
  const char *file; /* UTF-8 */
  const SlProject *project;
  GPtrArray *assessments; /* SlAssessment */
  gboolean explains;
  gboolean is_first; /* of the files printed */
} SlOutput;

void sl_output_text(GString *out, const SlOutput *output);
void sl_output_json(GString *out, const SlOutput *output);
void sl_output_csv(GString *out, const SlOutput *output);
/* A row for each line. */
void sl_output_csv_of_lines(GString *out, const SlOutput *output);
/* The table of verdicts with which the text starts. A network's lines are counted and ranked first.
 */
void sl_output_verdicts(GString *out, const SlOutput *output, const SlAssessment *assessment);
/* What the verdict leaves out, and the questions that it waits for, with how to answer them. */
void sl_output_scope_and_questions(GString *out, const SlAssessment *assessment);

/* The codes of the questions that decide @criterion. Free it with g_strfreev(). */
GStrv sl_output_question_codes(const SlAssessment *assessment, const SlCriterion *criterion);
/* The keys of the methods that bear on @line, or with NULL on any, and did not assess it. Free it
 * with g_strfreev(). */
GStrv sl_output_left_out_keys(const SlAssessment *assessment, const SlLine *line);

/* The criteria whose contributions are listed: the worst subject of each, or all when explaining.
 */
GPtrArray *sl_output_listed_criteria(const SlOutput *output, const SlResult *result);
