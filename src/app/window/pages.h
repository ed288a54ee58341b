/* Route, Compare, Protect and Report. All but the first are made when first shown.
 *
 * Property: "shows-panel", which is that of the page on show. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_PAGES (sl_pages_get_type())
G_DECLARE_FINAL_TYPE(SlPages, sl_pages, SL, PAGES, SlView)

GtkStack *sl_pages_stack(SlPages *self);
/* Gives @window the route page's action groups, and the group "pages": show, find-protection,
 * install-all and install-selected. */
void sl_pages_offer_actions(SlPages *self, GtkWidget *window);
