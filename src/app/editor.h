/* What one window is looking at: a document, one of its alternatives, a selection and a criterion;
 * and in a network, one line and one way through it. Widgets read all of that from here.
 *
 * Signals: "changed" (the project, the alternative or the criterion; it stands for the other two
 * as well), "project-changed" (just before that, if it was the project), "selection-changed",
 * "hover-changed", "line-chosen" (from a list, and so perhaps out of view), "rename" (the
 * alternative), "reveal" (record, field), and "message" (text, whether to offer Undo). */
#pragma once

#include "document/document.h"
#include "draw/overlay.h"
#include "risk/line-summary.h"

#define SL_TYPE_EDITOR (sl_editor_get_type())
G_DECLARE_FINAL_TYPE(SlEditor, sl_editor, SL, EDITOR, GObject)

SlEditor *sl_editor_new(SlDocument *document);
/* Keeps the editor alive for as long as @user, and gives it back. */
SlEditor *sl_editor_keep_alive_for(SlEditor *self, GObject *user);
/* Calls @callback with @user first, for as long as that lives. */
#define SL_FOLLOW(instance, signal, callback, user)                                                \
  g_signal_connect_object(instance, signal, G_CALLBACK(callback), user, G_CONNECT_SWAPPED)

SlDocument *sl_editor_document(SlEditor *self);
const SlProject *sl_editor_project(SlEditor *self);
const SlAlternative *sl_editor_alternative(SlEditor *self);
/* Elements with the same ids stay selected. */
void sl_editor_show_alternative(SlEditor *self, const SlAlternative *alternative);
/* Call before a command. It emits "interrupted", on which a view ends what it is in the midst of,
 * and drops any trial. FALSE during a drag, which goes on. */
gboolean sl_editor_make_ready(SlEditor *self);
void sl_editor_undo(SlEditor *self);
void sl_editor_redo(SlEditor *self);

/* These hold until the next "changed". Criterion, breakdown and shares may be NULL. */
const SlAssessment *sl_editor_assessment(SlEditor *self);
SlNetwork *sl_editor_network(SlEditor *self);
const SlResult *sl_editor_result(SlEditor *self);
SlCriteria sl_editor_criteria(SlEditor *self); /* those of the line on show */
const SlCriterion *sl_editor_criterion(SlEditor *self);
const SlBreakdown *sl_editor_breakdown(SlEditor *self);
const GArray *sl_editor_shares(SlEditor *self, SlGrouping grouping);
const SlOverlay *sl_editor_overlay(SlEditor *self);
/* The same with a share for every section, for a map that is coloured by risk. */
const SlOverlay *sl_editor_map_overlay(SlEditor *self);
/* How the line on show fares under all the methods. Its line is NULL where the verdict is that of
 * the whole alternative, as for a single line or a structure that no line reaches. */
SlLineVerdict sl_editor_verdict(SlEditor *self);
/* SlLineVerdict for every line, the worst first. */
const GArray *sl_editor_ranking(SlEditor *self);
/* Both are NULL unless the alternative is more than a single line. The way follows the selection,
 * and with none it leads to the worst-off end. */
const SlLine *sl_editor_line(SlEditor *self);
GPtrArray *sl_editor_way(SlEditor *self);

/* Selects nothing, and turns to a method that gives the line its verdict. */
void sl_editor_show_line(SlEditor *self, const SlLine *line);

/* Adds the method to the project if need be. */
void sl_editor_show_method(SlEditor *self, SlMethodId method);
/* The first whose verdict is that of the whole. */
void sl_editor_show_decisive_method(SlEditor *self);
/* NULL for either stands for the worst. */
void sl_editor_show_criterion(SlEditor *self, const SlCriterionType *type, const SlNode *subject);

/* Nodes and sections, in the order in which they were chosen, and the same as a set. */
const GPtrArray *sl_editor_selection(SlEditor *self);
GHashTable *sl_editor_selected(SlEditor *self);
GPtrArray *sl_editor_selection_of(SlEditor *self, SlKind kind);
/* The selected element if there is exactly one. */
const SlRecord *sl_editor_single(SlEditor *self);
/* NULL selects nothing. */
void sl_editor_select(SlEditor *self, const SlRecord *element);
void sl_editor_select_many(SlEditor *self, const GPtrArray *elements);
/* Selects all of a section's stretch, and shows the way through that section. */
void sl_editor_select_stretch(SlEditor *self, const SlSection *section);
/* In a network, the stretch that holds all of @records, if they are several; otherwise NULL. */
const SlStretch *sl_editor_common_stretch(SlEditor *self, const GPtrArray *records);
void sl_editor_toggle(SlEditor *self, const SlRecord *element);

const SlRecord *sl_editor_hovered(SlEditor *self);
void sl_editor_hover(SlEditor *self, const SlRecord *element);

/* Selects what @record belongs to and leads the user to @field, which may be NULL. */
void sl_editor_reveal(SlEditor *self, const SlRecord *record, const SlField *field);
/* Emits "ground-chosen", on which the map shows what lies between two corners. */
void sl_editor_show_ground(SlEditor *self, const SlPosition corners[2]);
void sl_editor_say(SlEditor *self, const char *text, gboolean offers_undo);
/* Sets a field of all @records in one undo step, and takes ownership of @value. */
void sl_editor_set(SlEditor *self, const GPtrArray *records, const SlField *field, SlValue value);
