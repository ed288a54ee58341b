/* What a window shows until it has a project. */
#pragma once

#include "app/common/widgets.h"

GtkWidget *sl_welcome_new(void);
