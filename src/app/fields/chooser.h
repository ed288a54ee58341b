/* A button that shows one choice and offers the others. Its list is made only when it opens, so a
 * table can hold hundreds of them.
 *
 * Property: "subject", which tells a screen reader what is being chosen.
 * Signals: "fill", in which to add the items, and "chosen" (the item's value). */
#pragma once

#include "app/common/widgets.h"

#define SL_TYPE_CHOOSER (sl_chooser_get_type())
G_DECLARE_FINAL_TYPE(SlChooser, sl_chooser, SL, CHOOSER, GtkButton)

GtkWidget *sl_chooser_new(const char *subject);
void sl_chooser_set_text(SlChooser *self, const char *text);
const char *sl_chooser_text(SlChooser *self);

/* @detail may be NULL. */
void sl_chooser_add(SlChooser *self, const char *label, const char *detail, int value,
                    gboolean is_current);
void sl_chooser_add_heading(SlChooser *self, const char *heading);
