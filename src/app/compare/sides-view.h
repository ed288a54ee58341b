/* The alternatives in columns, their bars, and the inputs that differ. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_SIDES_VIEW (sl_sides_view_get_type())
G_DECLARE_FINAL_TYPE(SlSidesView, sl_sides_view, SL, SIDES_VIEW, GtkBox)

GtkWidget *sl_sides_view_new(SlEditor *editor);
