/* The report's logo, and which alternatives and methods it covers. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_REPORT_CHOICES (sl_report_choices_get_type())
G_DECLARE_FINAL_TYPE(SlReportChoices, sl_report_choices, SL, REPORT_CHOICES, SlView)
