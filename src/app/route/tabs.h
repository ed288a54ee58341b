/* The alternatives as tabs, each with its verdict. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_TABS (sl_tabs_get_type())
G_DECLARE_FINAL_TYPE(SlTabs, sl_tabs, SL, TABS, SlView)
