/* Works the real window from within its own process, through its actions and fields. */
#pragma once

#include "app/fields/control.h"
#include "app/window/window.h"
#include "support/support.h"

void window_test_init(int *argc, char ***argv);
/* A window on the welcome page. All windows are destroyed when the test ends. */
SlWindow *new_window(void);
void close_all_windows(void);
guint count_windows(void);

void settle(void);
void wait_for_jobs(void);
/* Returns once the window has been laid out and painted. */
void paint(SlWindow *window);
/* @action is a detailed name, such as "route.protect::duct". */
void act(SlWindow *window, const char *action);
/* Leaves no time for a frame, so that what comes next finds work still waiting. */
void act_in_haste(SlWindow *window, const char *action);

/* The mapped widgets of @type within @root, popovers included. */
GPtrArray *find_all(void *root, GType type);
GtkWidget *find_one(void *root, GType type);
/* The text of all mapped labels, a line each. */
const char *words_in(void *root);
const char *verdict_value(SlWindow *window);
/* Clicks the first button or row that has a label with this text. */
void press(void *root, const char *label);

GtkWidget *control_for(SlWindow *window, SlKind kind, const char *key);
void type_into(SlWindow *window, SlKind kind, const char *key, const char *text);
void choose(SlWindow *window, SlKind kind, const char *key, const char *label);
void flip(SlWindow *window, SlKind kind, const char *key);
void select_id(SlWindow *window, const char *id);
/* If the page on show has tabs, they are those of the project's alternatives. */
void assert_tabs_are_current(SlWindow *window);

/* The dialog over @window, or NULL. */
GtkWidget *dialog_of(SlWindow *window);
void answer(SlWindow *window, const char *label);
