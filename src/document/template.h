/* Lines to start from. None has a flash density: that is for the user to bring. */
#pragma once

#include "model/project.h"

typedef struct {
  const char *id;
  const char *title, *summary;
} SlTemplate;

/* The first is the reference configuration, and the last has no line at all. NULL past it. */
const SlTemplate *sl_template(guint index);
/* NULL if there is no such template. */
SlProject *sl_template_build(const char *id);
