/* The side panel: the selection, the project and its cables. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_INSPECTOR (sl_inspector_get_type())
G_DECLARE_FINAL_TYPE(SlInspector, sl_inspector, SL, INSPECTOR, SlView)
