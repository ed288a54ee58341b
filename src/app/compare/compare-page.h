/* The page on which alternatives are set side by side. */
#pragma once

#include "app/common/page.h"

#define SL_TYPE_COMPARE_PAGE (sl_compare_page_get_type())
G_DECLARE_FINAL_TYPE(SlComparePage, sl_compare_page, SL, COMPARE_PAGE, SlPage)
