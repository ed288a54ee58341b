/* Small pieces that several views are made of. Text is plain unless a name says markup. */
#pragma once

#include "app/editor.h"
#include "draw/paint.h"
#include "model/i18n.h"

#include <adwaita.h>

#define SL_PARAM_PLAIN (G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS)
/* For a property that holds a widget's state, and tells of a change only if there is one. */
#define SL_PARAM_STATE (G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS)

/* @classes: style classes with spaces between them, or NULL. */
GtkWidget *sl_styled(GtkWidget *widget, const char *classes);
/* One line that ends in an ellipsis, and text that wraps. */
GtkWidget *sl_label_new(const char *text, const char *classes);
GtkWidget *sl_paragraph_new(const char *text, const char *classes);
/* Holds wrapped text that changes with every edit. Asked how wide it must be for some height, a
 * label lays its text out dozens of times; this bin never passes that question on. */
GtkWidget *sl_wrapping_bin_new(GtkWidget *child);
/* Hides the label while @markup is NULL or empty. */
void sl_label_show_markup(GtkWidget *label, const char *markup);
GtkWidget *sl_icon_button_new(const char *icon, const char *name);
GtkWidget *sl_scroller_new(GtkWidget *child);
GtkWidget *sl_boxed_list_new(void);

/* These give @child. */
GtkWidget *sl_pack(GtkWidget *box, GtkWidget *child);
GtkWidget *sl_expanding(GtkWidget *child);
GtkWidget *sl_row_box_new(int spacing);
GtkWidget *sl_column_box_new(int spacing);
void sl_box_clear(GtkWidget *box);
void sl_list_box_clear(GtkWidget *list);

void sl_set_class(GtkWidget *widget, const char *name, gboolean is_set);
void sl_set_verdict_class(GtkWidget *widget, SlVerdict verdict);
/* What a screen reader calls it. */
void sl_set_name(GtkWidget *widget, const char *name);
void sl_set_tooltip(GtkWidget *widget, const char *text);
void sl_set_tooltip_markup(GtkWidget *widget, const char *markup);
/* A number kept on a button or row, to tell it from its siblings. */
void sl_set_index(GtkWidget *widget, int index);
int sl_get_index(GtkWidget *widget);

/* Calls @callback with @user whenever that comes on show, and on each change while it is. While it
 * is hidden, its rows and pointers may be those of an older project, so whatever else reads them
 * must reach it through the two functions below. */
void sl_follow_on_show(SlEditor *editor, GtkWidget *user, GCallback callback);
/* Calls @callback with @user alone on @signal, unless @user is hidden. */
void sl_follow_while_shown(SlEditor *editor, const char *signal, GtkWidget *user,
                           GCallback callback);
typedef gboolean (*SlTickFunc)(GtkWidget *widget);
/* Calls @callback before each frame, until it returns G_SOURCE_REMOVE or finds @widget hidden. */
void sl_tick_while_shown(GtkWidget *widget, SlTickFunc callback);

/* @type may be NULL. @callback gets @user, the parameter and the action. */
void sl_add_action(GActionMap *map, const char *name, const char *type, GCallback callback,
                   GObject *user);
void sl_enable_action(GActionMap *map, const char *name, gboolean is_enabled);

/* A painter in the desktop's style and font. */
SlPainter sl_widget_painter(GtkWidget *widget, cairo_t *cr);
void sl_redraw_with_style(GtkWidget *widget);

/* Shows a popover at a place in @parent, and drops it once it has closed. @parent must present it
 * when allocated, as any widget with a layout manager does. */
void sl_pop_up_once(GtkWidget *popover, GtkWidget *parent, const GdkRectangle *place);
/* Asks before something that cannot be undone. The dialog's "response" is @response or "cancel". */
GtkWidget *sl_ask(GtkWidget *near, const char *heading, const char *body, const char *response,
                  const char *label);
/* A dialog with nothing to decide. */
void sl_tell(GtkWidget *near, const char *heading, const char *body);
