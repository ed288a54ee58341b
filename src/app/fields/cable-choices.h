/* Cables as the items of a chooser: the project's, the user's own and the typical ones. */
#pragma once

#include "app/fields/chooser.h"
#include "document/document.h"

/* The values that these give their items are never negative. */
void sl_cable_choices_add_project(SlChooser *chooser, const SlProject *project,
                                  const SlCable *current);
void sl_cable_choices_add_catalogue(SlChooser *chooser, const SlProject *project);
/* The chosen cable, which is copied into the project if it comes from the catalogue. */
const SlCable *sl_cable_choices_take(SlChooser *chooser, SlDocument *document, int value);
