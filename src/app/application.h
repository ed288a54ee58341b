/* The application: its windows, its keys, and what it does on starting and stopping. */
#pragma once

#include <adwaita.h>

#define SL_TYPE_APPLICATION (sl_application_get_type())
G_DECLARE_FINAL_TYPE(SlApplication, sl_application, SL, APPLICATION, AdwApplication)

SlApplication *sl_application_new(GApplicationFlags flags);
