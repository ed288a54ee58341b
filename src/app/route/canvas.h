/* The route as a drawing that can be edited with pointer and keys. Its actions are in the group
 * "canvas": focus, zoom-in, zoom-out, fit, edit-length, connect, reconnect-near and reconnect-far.
 */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"
#include "draw/scene.h"

#define SL_TYPE_CANVAS (sl_canvas_get_type())
G_DECLARE_FINAL_TYPE(SlCanvas, sl_canvas, SL, CANVAS, GtkWidget)

GtkWidget *sl_canvas_new(SlEditor *editor);
GActionGroup *sl_canvas_actions(SlCanvas *self);
/* Lets @button be dragged onto the line, where it runs @action. */
void sl_canvas_offer_drop(GtkWidget *button, const char *action);

/* Where a node or section is, in the widget's coordinates. */
SlBox sl_canvas_bounds(SlCanvas *self, const SlRecord *element);
double sl_canvas_zoom(SlCanvas *self);
