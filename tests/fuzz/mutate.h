/* Changes that leave an input well formed. Changed bytes alone seldom get past the syntax, and
 * leave all that lies behind it untried. Each function gives new text, or NULL if it cannot. */
#pragma once

#include <glib.h>

static inline guint
below(GRand *random, gsize n)
{
  return (guint)g_rand_int_range(random, 0, (int)n);
}

/* Sets, clears, adds, removes or rewires a few things in a project, by the field table. */
char *mutate_project(GRand *random, const char *text);
/* Replaces a word or a number, or repeats or drops a row, an element or a JSON value. */
char *mutate_text(GRand *random, const char *text, const GPtrArray *words);
