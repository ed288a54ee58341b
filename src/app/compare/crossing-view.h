/* Aerial against buried over soil resistivity, for the selected section or else the riskiest. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_CROSSING_VIEW (sl_crossing_view_get_type())
G_DECLARE_FINAL_TYPE(SlCrossingView, sl_crossing_view, SL, CROSSING_VIEW, SlView)
