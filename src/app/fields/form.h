/* The rows for one kind of record, made from the field table. A row shows while its field applies,
 * and is updated in place.
 *
 * Properties, to be set before the editor: "of" is the key under which a file holds such records,
 * such as "cables", or NULL for the project. The rows run from the key "first" to before the key
 * "end"; NULL stands for the start and the end. */
#pragma once

#include "app/common/view.h"
#include "app/fields/field-row.h"

#define SL_TYPE_FORM (sl_form_get_type())
G_DECLARE_FINAL_TYPE(SlForm, sl_form, SL, FORM, SlView)

GtkWidget *sl_form_new(SlEditor *editor, const char *of);
SlKind sl_form_kind(SlForm *self);
/* Call on every change. A field that applies to only some of @records edits those. NULL for none.
 */
void sl_form_show(SlForm *self, const GPtrArray *records);
void sl_form_show_one(SlForm *self, const SlRecord *record);
/* Unfolds and focuses the row for @field of @record, if the form shows it. */
gboolean sl_form_reveal(SlForm *self, const SlRecord *record, const SlField *field);
