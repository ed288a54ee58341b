/* A drawing or chart that can be copied, or saved as SVG or PNG, from its context menu. */
#pragma once

#include "app/common/widgets.h"
#include "draw/picture.h"

/* Signals: "paint" (const SlPainter *, width, height), and "menu" (GMenu *, x, y), in which to add
 * items. */
#define SL_TYPE_FIGURE (sl_figure_get_type())
G_DECLARE_FINAL_TYPE(SlFigure, sl_figure, SL, FIGURE, GtkDrawingArea)

/* @name is what a screen reader calls it. */
GtkWidget *sl_figure_new(const char *name, int height);
/* What it shows, in words. It is painted anew. */
void sl_figure_describe(GtkWidget *figure, const char *description);

/* Gives any widget the actions picture.copy, picture.save-svg and picture.save-png. They leave
 * the rest to the window's actions win.say and win.save-picture. */
typedef GBytes *(*SlRenderFunc)(GtkWidget *widget, SlPictureFormat format, GError **error);
void sl_offer_picture(GtkWidget *widget, SlRenderFunc render);
