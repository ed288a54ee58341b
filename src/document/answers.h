/* The answers that one click can give to a question (risk/questions.h). */
#pragma once

#include "document/document.h"
#include "risk/questions.h"

typedef struct {
  char *label;  /* for a button, as plain text */
  char *detail; /* "100 Ω·m", or NULL */
} SlAnswer;

/* SlAnswer, for the caller to unref. @break_even is from sl_question_break_even(). */
GArray *sl_question_answers(const SlQuestion *question, double break_even);
/* The field in which another answer can be typed or chosen for all of its records, or NULL. */
const SlField *sl_question_field(const SlQuestion *question);
/* Gives the answer at @index to all of the question's records, as one undo step. The question must
 * be of the document's present state. */
void sl_edit_answer(SlDocument *document, const SlQuestion *question, double break_even,
                    guint index);
