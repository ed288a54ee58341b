/* What the toolbar, the menus and the keys do to the selection. */
#pragma once

#include "app/editor.h"

typedef struct {
  const char *name; /* of its action, in the group "route" */
  void (*run)(SlEditor *editor);
  gboolean (*is_possible)(SlEditor *editor); /* NULL for always */
} SlCommand;

/* Ends with a NULL name. */
extern const SlCommand sl_commands[];

/* Gives the selected sections the measure, where it suits them. Choosing shield wires again adds
 * one. */
void sl_command_protect(SlEditor *editor, SlMeasure measure);
/* Removes the selection whole, with the sections that end at its nodes. */
void sl_command_cut(SlEditor *editor);
/* Joins a clipping to the selected node, or else adds it as a separate line. */
void sl_command_paste(SlEditor *editor, const char *text);
gboolean sl_command_has_selection(SlEditor *editor);
