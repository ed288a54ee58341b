/* The tornado chart of the shown alternative and criterion. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_FIRMNESS_VIEW (sl_firmness_view_get_type())
G_DECLARE_FINAL_TYPE(SlFirmnessView, sl_firmness_view, SL, FIRMNESS_VIEW, GtkBox)

GtkWidget *sl_firmness_view_new(SlEditor *editor);
