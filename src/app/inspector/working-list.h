/* The steps about the selected element. Each opens its working. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_WORKING_LIST (sl_working_list_get_type())
G_DECLARE_FINAL_TYPE(SlWorkingList, sl_working_list, SL, WORKING_LIST, SlView)
