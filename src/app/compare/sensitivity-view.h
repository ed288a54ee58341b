/* The tornado chart of the shown alternative and criterion. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_SENSITIVITY_VIEW (sl_sensitivity_view_get_type())
G_DECLARE_FINAL_TYPE(SlSensitivityView, sl_sensitivity_view, SL, SENSITIVITY_VIEW, SlView)
