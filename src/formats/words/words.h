/* Comparing what people type: without regard to letter case, accents, spacing or punctuation. */
#pragma once

#include "model/field.h"

/* Lower case without accents, with one space between words and around them all. */
char *sl_words_fold(const char *text);
/* Whether @folded is one of the phrases in @list, which has a bar between each two. */
gboolean sl_words_are_among(const char *folded, const char *list);

/* Gives a key that is equal for all spellings of one name: it ignores letter case, runs of spaces,
 * and how an accent is stored. Unlike folding, it keeps P-1.1 apart from P-11, and São apart from
 * Sao. */
char *sl_name_key(const char *name);

/* TRUE, FALSE, or SL_NO_CHOICE. */
int sl_truth_of(const char *text);
/* Whether a cell says only that its value is not known or does not apply: "n/a", "TBD", a dash. */
gboolean sl_is_placeholder(const char *text);

/* The symbol of the unit of length that all of @text names, such as "ft" for "linear feet"; or
 * NULL. */
const char *sl_length_unit_of(const char *text);
/* Metres in one of the units that the function above gives. */
double sl_length_unit_m(const char *symbol);

/* A new text: “a”, “b” and so on in the order given, and how many more if they are very many. */
char *sl_quote_some(const GPtrArray *texts);
