/* The page on which a route is drawn: tabs, tools, canvas, results and inspector. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_ROUTE_PAGE (sl_route_page_get_type())
G_DECLARE_FINAL_TYPE(SlRoutePage, sl_route_page, SL, ROUTE_PAGE, AdwBin)

GtkWidget *sl_route_page_new(SlEditor *editor);
/* Gives @window the action groups "route" and "canvas". */
void sl_route_page_attach(SlRoutePage *self, GtkWidget *window);
