/* One row of a form: label, control, a button that goes back to the default, and any warning
 * about the value. It stays empty until it is first shown. */
#pragma once

#include "app/fields/control.h"

#define SL_TYPE_FIELD_ROW (sl_field_row_get_type())
G_DECLARE_FINAL_TYPE(SlFieldRow, sl_field_row, SL, FIELD_ROW, GtkListBoxRow)

GtkWidget *sl_field_row_new(SlEditor *editor, const SlField *field);
/* With no @records the row is hidden. */
void sl_field_row_show(SlFieldRow *self, const GPtrArray *records);
/* Plain text in place of the field's label, for a row with an entry that is on show. */
void sl_field_row_set_title(SlFieldRow *self, const char *title);
/* "Soil resistivity ρ", as markup. */
char *sl_field_label_markup(const char *label, const char *symbol);
