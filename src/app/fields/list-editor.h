/* A list within a form, such as a building's zones: each item folds out to a form of its own. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_LIST_EDITOR (sl_list_editor_get_type())
G_DECLARE_FINAL_TYPE(SlListEditor, sl_list_editor, SL, LIST_EDITOR, GtkBox)

GtkWidget *sl_list_editor_new(SlEditor *editor, const SlField *list);
/* Hidden while @owner is NULL. */
void sl_list_editor_show(SlListEditor *self, const SlRecord *owner);
gboolean sl_list_editor_reveal(SlListEditor *self, const SlRecord *record, const SlField *field);
