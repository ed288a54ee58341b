/* Route, Compare, Protect and Report. All but the first are made when first shown. Its actions are
 * in the group "pages": show, find-protection, install-all and install-selected. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_PAGES (sl_pages_get_type())
G_DECLARE_FINAL_TYPE(SlPages, sl_pages, SL, PAGES, AdwBin)

/* Gives @window the pages' action groups, and binds its switcher and the side panel's toggle. */
GtkWidget *sl_pages_new(SlEditor *editor, GtkWidget *window, GtkStackSwitcher *switcher,
                        GtkToggleButton *panel_toggle);

/* What a page other than the route is made of: @content, and @panel beside it in a flap. */
GtkWidget *sl_page_frame_new(GtkWidget *content, GtkWidget *panel);
