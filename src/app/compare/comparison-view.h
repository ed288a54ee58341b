/* The alternatives in columns, their bars, and the inputs that differ. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_COMPARISON_VIEW (sl_comparison_view_get_type())
G_DECLARE_FINAL_TYPE(SlComparisonView, sl_comparison_view, SL, COMPARISON_VIEW, SlView)
