/* Which design to build. It is worked out on another thread after each edit, and vanishes with the
 * next.
 *
 * Signal: "price-chosen" (const SlField *), when a missing price is clicked. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_DECISION_VIEW (sl_decision_view_get_type())
G_DECLARE_FINAL_TYPE(SlDecisionView, sl_decision_view, SL, DECISION_VIEW, SlView)
