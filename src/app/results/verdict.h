/* The value, its verdict in plain words, and the method's other criteria. While an input is
 * missing, that input is asked for here. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_VERDICT_VIEW (sl_verdict_view_get_type())
G_DECLARE_FINAL_TYPE(SlVerdictView, sl_verdict_view, SL, VERDICT_VIEW, SlView)
