/* The plan view beside the side view. It shares the selection, and can split a section. */
#pragma once

#include "app/common/widgets.h"

#define SL_TYPE_MAP_VIEW (sl_map_view_get_type())
G_DECLARE_FINAL_TYPE(SlMapView, sl_map_view, SL, MAP_VIEW, AdwBin)

GtkWidget *sl_map_view_new(SlEditor *editor);
