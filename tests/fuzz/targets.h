/* Each parser of ours, with all that follows from what it accepts. A fault aborts. */
#pragma once

#include <glib.h>

typedef struct {
  const char *name; /* also that of its folder in tests/fuzz/corpus */
  /* Whether the input was accepted. */
  gboolean (*run)(GBytes *input);
  gboolean reads_projects;
} FuzzTarget;

extern const FuzzTarget fuzz_targets[15];
