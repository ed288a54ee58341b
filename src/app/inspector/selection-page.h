/* The fields of the selected sections and nodes, and their working. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_SELECTION_PAGE (sl_selection_page_get_type())
G_DECLARE_FINAL_TYPE(SlSelectionPage, sl_selection_page, SL, SELECTION_PAGE, SlView)

void sl_selection_page_reveal(SlSelectionPage *self, const SlRecord *record, const SlField *field);
