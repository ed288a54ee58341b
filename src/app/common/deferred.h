/* What the first frame does not show is not made before it. */
#pragma once

#include "app/editor.h"

#include <adwaita.h>

typedef GtkWidget *(*SlViewMaker)(SlEditor *editor);

/* Holds a view that is made when it first comes on show. */
GtkWidget *sl_deferred_view_new(SlEditor *editor, SlViewMaker make);
/* Makes it at once if need be. */
GtkWidget *sl_deferred_view(GtkWidget *holder);

/* The button's popover is made when it is first pressed. */
void sl_defer_menu(GtkWidget *button, GMenuModel *menu);
