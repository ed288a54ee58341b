/* Where a project can start from: templates, the standards' examples and recent files. The welcome
 * page and the Open menu list the same. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* Items with a label, an action of the window, and the attributes "title" and "summary". */
GMenuModel *sl_starters_templates(void);
GMenuModel *sl_starters_examples(void);
GMenuModel *sl_starters_recent(void);

/* @name is that of a file in data/examples, without its suffix. */
SlProject *sl_example_load(const char *name, GError **error);
