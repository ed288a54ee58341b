/* What several selected elements add to the result on show, all together. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_STRETCH_SUMMARY (sl_stretch_summary_get_type())
G_DECLARE_FINAL_TYPE(SlStretchSummary, sl_stretch_summary, SL, STRETCH_SUMMARY, SlView)
