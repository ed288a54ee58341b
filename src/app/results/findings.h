/* The shown method's findings and installation conditions. Each leads to its input. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_FINDINGS (sl_findings_get_type())
G_DECLARE_FINAL_TYPE(SlFindings, sl_findings, SL, FINDINGS, SlView)

/* Errors and warnings, which need attention. The others are assumptions. */
guint sl_count_urgent_findings(const SlResult *result);
