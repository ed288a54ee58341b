/* Questions in plain words, the same in the window, the report and the terminal. Each function
 * gives plain text for the caller to free. */
#pragma once

#include "risk/questions.h"

/* "What is the ground like?" */
char *sl_question_text(const SlQuestion *question, SlNetwork *network);
/* "It is assumed to be 400 Ω·m, and may be up to 3000 Ω·m." */
char *sl_question_assumption(const SlQuestion *question);
/* "The line passes up to 590 Ω·m.", from sl_question_break_even(); NULL for NAN. */
char *sl_question_break_even_text(const SlQuestion *question, double break_even);
/* The three together, for a page that is printed. It finds the break-even. */
char *sl_question_in_full(const SlAssessment *assessment, const SlQuestion *question);
/* The keys that answer it in a project file, for someone who has no window. */
char *sl_question_how_to_answer(const SlQuestion *question);
/* "soil and installation", for a sentence on what something rests on. */
char *sl_guesses_text(SlGuessSet guesses);

/* "The line passes up to 23 thunderstorm days a year.", from sl_tolerable_storm_days(); NULL for 0.
 */
char *sl_storm_days_text(guint days, gboolean is_of_several_lines);
