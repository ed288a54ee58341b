/* What the first frame does not show is not made before it. */
#pragma once

#include "app/common/view.h"

/* Holds an SlView that is made when it first comes on show. Property: "view-type". */
#define SL_TYPE_DEFERRED (sl_deferred_get_type())
G_DECLARE_FINAL_TYPE(SlDeferred, sl_deferred, SL, DEFERRED, SlView)

/* Makes the view at once if need be. */
GtkWidget *sl_deferred_view(GtkWidget *holder);

/* The button's popover is made when it is first pressed. */
void sl_defer_menu(GtkWidget *button, GMenuModel *menu);
