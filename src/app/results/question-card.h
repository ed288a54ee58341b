/* Asks the questions that the line on show waits for, one at a time, with their answers. */
#pragma once

#include "app/common/view.h"
#include "risk/questions.h"

#define SL_TYPE_QUESTION_CARD (sl_question_card_get_type())
G_DECLARE_FINAL_TYPE(SlQuestionCard, sl_question_card, SL, QUESTION_CARD, SlView)

/* @questions are those of the whole alternative, or NULL while they are being found, and
 * @break_evens is indexed by guess. Call one of these on every change: the card keeps both
 * pointers. */
void sl_question_card_show(SlQuestionCard *self, const GArray *questions,
                           const double *break_evens);
void sl_question_card_hide(SlQuestionCard *self);
