/* The page on which a route is drawn: tabs, tools, canvas, results and inspector. */
#pragma once

#include "app/common/page.h"

#define SL_TYPE_ROUTE_PAGE (sl_route_page_get_type())
G_DECLARE_FINAL_TYPE(SlRoutePage, sl_route_page, SL, ROUTE_PAGE, SlPage)

/* Gives @window the action groups "route" and "canvas". */
void sl_route_page_offer_actions(SlRoutePage *self, GtkWidget *window);
