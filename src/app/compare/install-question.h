/* Makes a copy of the alternative on show that is laid another way, after asking for its cable. */
#pragma once

#include "app/editor.h"

#include <gtk/gtk.h>

/* Unless @is_for_all, only the selected sections are laid anew. @near must hold @editor. */
void sl_ask_to_install(SlEditor *editor, GtkWidget *near, SlInstallation installation,
                       gboolean is_for_all);
