/* The page with the report's options beside a preview of its pages. */
#pragma once

#include "app/common/page.h"

#define SL_TYPE_REPORT_PAGE (sl_report_page_get_type())
G_DECLARE_FINAL_TYPE(SlReportPage, sl_report_page, SL, REPORT_PAGE, SlPage)
