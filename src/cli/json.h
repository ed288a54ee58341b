/* The parts that the commands' JSON has in common. Its keys are a promise to scripts. */
#pragma once

#include "cli/output.h"
#include "document/json-writer.h"

/* Opens and closes a document of one line. */
void sl_json_begin(SlJsonWriter *json, const char *file);
void sl_json_end(SlJsonWriter *json);

/* Frees @text. */
void sl_json_taken(SlJsonWriter *json, const char *key, char *text);
/* "element", and for a service or zone, which has no id, "part". */
void sl_json_place(SlJsonWriter *json, const SlRecord *record);
/* "scope", "left_out" and "questions", and "tolerable_thunderstorm_days" if those are missing. */
void sl_json_scope_and_questions(SlJsonWriter *json, const SlAssessment *assessment);
/* "verdict", its scope and questions, and "methods" with each one's verdict and criteria. */
void sl_json_verdicts(SlJsonWriter *json, const SlAssessment *assessment);
