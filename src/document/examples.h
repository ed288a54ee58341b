/* The example projects in data/examples, most of which are the standards' own. */
#pragma once

#include "model/project.h"

typedef struct {
  const char *name;   /* of its file, without the suffix */
  const char *title;  /* short, and untranslated */
  const char *source; /* the standards that it is from or for */
} SlExample;

/* In the order in which they are offered; NULL past the last. */
const SlExample *sl_example(guint index);
/* Puts an example's title and notes, and those of its alternatives, into the user's language. */
void sl_example_translate(SlProject *project);
