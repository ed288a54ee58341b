/* Symbols, clauses and formulas, set as plain text or as Pango markup. */
#pragma once

#include "risk/working.h"

typedef enum {
  SL_PLAIN,
  SL_MARKUP,
  SL_LINKED, /* markup for a label, in which operand n of a step links to "n" */
} SlTextStyle;

/* For users' text: it stays as it is. */
void sl_notation_append_verbatim(GString *out, const char *text, SlTextStyle style);
/* For our own text: I_s gets a subscript and T^1.25 a superscript. */
void sl_notation_append(GString *out, const char *text, SlTextStyle style);
char *sl_notation(const char *text, SlTextStyle style);

/* A clause such as "K.47 eq. 5", in the user's language. */
char *sl_notation_clause(const char *clause);
/* "22.9 kA" */
char *sl_step_value_text(const SlStep *step);
/* "min(I_t, 2 × I_s)" and "min(40, 2 × 11.46)". NULL for a step without an expression. */
char *sl_step_formula_text(const SlStep *step, SlTextStyle style);
char *sl_step_numbers_text(const SlStep *step, SlTextStyle style);
/* The whole of it: "I_a = min(I_t, 2 × I_s) = min(40, 2 × 11.46) = 22.9 kA". */
char *sl_step_equation(const SlStep *step, SlTextStyle style);
/* The step's note, and the choices that a looked-up value follows from. NULL if it has neither. */
char *sl_step_remark(const SlStep *step, SlTextStyle style);
