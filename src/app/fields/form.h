/* The rows for one kind of record, made from the field table. A row shows while its field applies,
 * and is updated in place. */
#pragma once

#include "app/fields/field-row.h"

#define SL_TYPE_FORM (sl_form_get_type())
G_DECLARE_FINAL_TYPE(SlForm, sl_form, SL, FORM, GtkBox)

GtkWidget *sl_form_new(SlEditor *editor, SlKind kind);
/* The rows of one kind from @first to before @end. */
GtkWidget *sl_form_new_part(SlEditor *editor, const SlField *first, const SlField *end);
/* Call on every change. A field that applies to only some of @records edits those. NULL for none.
 */
void sl_form_show(SlForm *self, const GPtrArray *records);
void sl_form_show_one(SlForm *self, const SlRecord *record);
/* Unfolds and focuses the row for @field of @record, if the form shows it. */
gboolean sl_form_reveal(SlForm *self, const SlRecord *record, const SlField *field);
