/* Opens the manual, and the list of shortcuts. */
#pragma once

#include <gtk/gtk.h>

/* @page is the id of one in help/C. Without a help viewer, it opens as HTML. */
void sl_help_show(GtkWindow *window, const char *page);
void sl_help_show_shortcuts(GtkWindow *window);
