/* What holds for the whole project: region, methods and their options, and the title block. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_PROJECT_PAGE (sl_project_page_get_type())
G_DECLARE_FINAL_TYPE(SlProjectPage, sl_project_page, SL, PROJECT_PAGE, SlView)

void sl_project_page_reveal(SlProjectPage *self, const SlRecord *record, const SlField *field);
