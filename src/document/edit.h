/* Edits that keep a project sound. Each is one undo step, or part of the open one. */
#pragma once

#include "document/document.h"

/* A record that can be saved as it is: its required fields hold their starting values. */
SlRecord *sl_record_new_filled(SlKind kind);

/* Sets one field. Gives TRUE if a protection had to go because it no longer suits. */
gboolean sl_edit_set(SlDocument *document, const SlRecord *record, const SlField *field,
                     SlValue value);
/* Sets the choice that leads a child, such as a structure's role, and makes the child if need be.
 * SL_NO_CHOICE removes the child. */
void sl_edit_set_child_choice(SlDocument *document, const SlRecord *owner, const SlField *child,
                              int choice);

void sl_edit_set_structure(SlDocument *document, const SlNode *node, SlRole role);
/* The same for one who knows what stands there: a remote site is stated to have equipment. */
void sl_edit_place_structure(SlDocument *document, const SlNode *node, SlRole role);
/* What a structure at @node most likely is. */
SlRole sl_edit_likely_role(SlNetwork *network, const SlNode *node);
void sl_edit_fit_spds(SlDocument *document, const SlNode *node, gboolean coordinated);

/* Turns a count of shield wires into a layout, with the wires spaced evenly. */
void sl_edit_lay_out_wires(SlDocument *document, const SlProtection *protection);
/* Adds a wire to the layout, where it is furthest from the others. */
void sl_edit_add_wire(SlDocument *document, const SlProtection *protection);

/* Names an alternative that is not yet in @project, with a number if that name is taken there. */
void sl_alternative_name_freshly(SlAlternative *alternative, const SlProject *project,
                                 const char *shown);
/* Takes ownership of @alternative, and puts it last. */
void sl_edit_add_alternative(SlDocument *document, SlAlternative *alternative, const char *label);
const SlAlternative *sl_edit_duplicate_alternative(SlDocument *document,
                                                   const SlAlternative *alternative);
/* The project's cable that equals @cable but for its id, or NULL. */
const SlCable *sl_project_find_cable_like(const SlProject *project, const SlCable *cable);
/* Gives the project's cable that equals @cable, adding a copy if it has none. */
const SlCable *sl_edit_adopt_cable(SlDocument *document, const SlCable *cable);
/* @cable itself if it suits @installation, or else the catalogue's fitting one, adopted. */
const SlCable *sl_edit_adopt_fitting(SlDocument *document, const SlCable *cable,
                                     SlInstallation installation);
const SlCable *sl_edit_new_cable(SlDocument *document);
const SlCable *sl_edit_duplicate_cable(SlDocument *document, const SlCable *cable);
/* How many sections use @cable, over all alternatives. One in use cannot be removed. */
guint sl_cable_count_uses(const SlCable *cable);
