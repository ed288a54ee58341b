/* The side panel of a page. It keeps each form within it showing the project's one record of that
 * form's kind. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_SETTINGS_PANEL (sl_settings_panel_get_type())
G_DECLARE_FINAL_TYPE(SlSettingsPanel, sl_settings_panel, SL, SETTINGS_PANEL, SlView)
