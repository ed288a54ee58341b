/* The base of the window's pages: something to look at, and a side panel. In a narrow window the
 * panel lies over the page.
 *
 * Properties: "content", "panel" and "shows-panel". */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_PAGE (sl_page_get_type())
G_DECLARE_DERIVABLE_TYPE(SlPage, sl_page, SL, PAGE, SlView)

struct _SlPageClass {
  SlViewClass parent_class;
};
