/* What planners call things, in English, French, Portuguese and Spanish. */
#pragma once

#include "model/project.h"

/* A column's key is one of flat.h's, or one of these. */
#define SL_KEY_GEOMETRY "geometry"
#define SL_KEY_PROJECT "strikeline" /* an export's settings and cables */
#define SL_KEY_RESULT "result"      /* an export's results, which are not read */

typedef struct {
  const char *key; /* NULL if it is not known */
  char unit[16];   /* as the heading gives it, or "" */
} SlMeaning;

/* A map's attributes are taken more strictly than a table's headings. */
SlMeaning sl_heading_meaning(const char *heading, gboolean is_table);

/* Lower case without accents, with one space between words and around them all. */
char *sl_words_fold(const char *text);

/* SL_NO_CHOICE unless the words of exactly one are in @text. */
int sl_installation_in(const char *text);
int sl_role_in(const char *text);
gboolean sl_says_total(const char *text);
/* TRUE, FALSE, or SL_NO_CHOICE. */
int sl_truth_of(const char *text);
