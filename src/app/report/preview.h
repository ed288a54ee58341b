/* The report's pages, one under another. Only those in view are painted. */
#pragma once

#include "app/common/widgets.h"
#include "report/report.h"

#define SL_TYPE_PREVIEW (sl_preview_get_type())
G_DECLARE_FINAL_TYPE(SlPreview, sl_preview, SL, PREVIEW, GtkBox)

/* Takes ownership of @report, which may be NULL. The place in it is kept. */
void sl_preview_show(SlPreview *self, SlReport *report);
const SlReport *sl_preview_report(SlPreview *self);
