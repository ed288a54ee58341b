/* Every section in a table that sorts, edits in place and shares the selection. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_SECTION_TABLE (sl_section_table_get_type())
G_DECLARE_FINAL_TYPE(SlSectionTable, sl_section_table, SL, SECTION_TABLE, SlView)
