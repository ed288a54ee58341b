/* The side panel of a page: forms for the project's settings, under one or more tabs. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"

#define SL_TYPE_SETTINGS_PANEL (sl_settings_panel_get_type())
G_DECLARE_FINAL_TYPE(SlSettingsPanel, sl_settings_panel, SL, SETTINGS_PANEL, GtkBox)

SlSettingsPanel *sl_settings_panel_new(SlEditor *editor);
/* What is added next goes under this tab. */
void sl_settings_panel_add_tab(SlSettingsPanel *self, const char *title);
GtkWidget *sl_settings_panel_add(SlSettingsPanel *self, GtkWidget *widget);
/* The fields of the project's one record of @kind, from the key @first to before the key @end.
 * NULL stands for the start and the end. */
void sl_settings_panel_add_form(SlSettingsPanel *self, SlKind kind, const char *first,
                                const char *end);
