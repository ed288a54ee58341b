/* The project's cables, one at a time, and the user's own catalogue. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_CABLES_PAGE (sl_cables_page_get_type())
G_DECLARE_FINAL_TYPE(SlCablesPage, sl_cables_page, SL, CABLES_PAGE, SlView)

void sl_cables_page_reveal(SlCablesPage *self, const SlCable *cable, const SlField *field);
