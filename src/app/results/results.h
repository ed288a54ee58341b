/* Under the drawing: the methods, the verdict, and a choice of chart, table, details and findings.
 */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_RESULTS (sl_results_get_type())
G_DECLARE_FINAL_TYPE(SlResults, sl_results, SL, RESULTS, SlView)

/* "chart", "sections", "details" or "findings". */
void sl_results_show_view(SlResults *self, const char *name);
