/* The bar chart, which shares selection and hover with the drawing, and a site's risk areas. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_CHART_VIEW (sl_chart_view_get_type())
G_DECLARE_FINAL_TYPE(SlChartView, sl_chart_view, SL, CHART_VIEW, SlView)
