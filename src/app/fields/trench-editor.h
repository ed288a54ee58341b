/* A cable in cross-section, whose shield wires can be dragged into place. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_TRENCH_EDITOR (sl_trench_editor_get_type())
G_DECLARE_FINAL_TYPE(SlTrenchEditor, sl_trench_editor, SL, TRENCH_EDITOR, GtkDrawingArea)

GtkWidget *sl_trench_editor_new(SlEditor *editor);
void sl_trench_editor_show(SlTrenchEditor *self, const SlProtection *protection);
