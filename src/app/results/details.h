/* The tables behind the shown criterion, laid out as in the standard's own examples. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_DETAILS (sl_details_get_type())
G_DECLARE_FINAL_TYPE(SlDetails, sl_details, SL, DETAILS, SlView)
