/* Shared by editor.c and editor-selection.c. */
#pragma once

#include "app/editor.h"

struct _SlEditor {
  GObject parent_instance;

  SlDocument *document;
  const SlAlternative *alternative;
  guint alternative_index; /* where it last stood, for when it is removed */

  GPtrArray *selection;
  GHashTable *selected;
  const SlRecord *hovered;

  SlMethodId method;
  const SlCriterionType *type;
  const SlNode *subject;
  /* Sections stand for the line on show, since lines are derived anew after each edit. The second
   * takes over if the first is removed. */
  const SlSection *anchor, *spare_anchor;
  gboolean had_criteria; /* the method on show assessed the line before the last edit */
  gboolean was_decisive; /* and it gave the line its verdict */

  SlBreakdown *breakdown;
  GArray *shares[SL_N_GROUPINGS];
  SlOverlay *overlay, *map_overlay;
  GArray *ranking;
  GPtrArray *way;
};

/* Drops what was derived from the line and the criterion on show, and emits "changed". */
void sl_editor_announce(SlEditor *self);
/* Shows a method that gives the line on show its verdict. It emits nothing. */
void sl_editor_turn_to_decisive_method(SlEditor *self);
/* NULL where there is no way, as in a single line. */
const SlSection *sl_editor_last_of_way(SlEditor *self);
/* Keeps those of @elements that are in the alternative on show, each once. It emits nothing. */
void sl_editor_replace_selection(SlEditor *self, const GPtrArray *elements);
