/* One value with its formula, numbers and clause, and links down to what was put in. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_WORKING_DIALOG (sl_working_dialog_get_type())
G_DECLARE_FINAL_TYPE(SlWorkingDialog, sl_working_dialog, SL, WORKING_DIALOG, AdwWindow)

/* Opens at the step that matches @like, from any working of the shown criterion; with NULL, at the
 * criterion's value. */
void sl_working_dialog_present(SlEditor *editor, GtkWidget *near, const SlStep *like);

/* A row with a step's name and value. */
GtkWidget *sl_step_row_new(void);
/* @subject, which may be NULL, says what the step is about. */
void sl_step_row_show(GtkListBoxRow *row, const SlStep *step, const char *subject);
