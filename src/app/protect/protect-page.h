/* The page on which protection is found, previewed and applied. */
#pragma once

#include "app/common/page.h"

#define SL_TYPE_PROTECT_PAGE (sl_protect_page_get_type())
G_DECLARE_FINAL_TYPE(SlProtectPage, sl_protect_page, SL, PROTECT_PAGE, SlPage)

void sl_protect_page_find(SlProtectPage *self);
