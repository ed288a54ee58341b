/* Shared by window.c and the files that open, save and export. */
#pragma once

#include "app/common/job.h"
#include "app/window/window.h"

struct _SlWindow {
  AdwApplicationWindow parent_instance;

  SlEditor *editor;
  SlDraft *draft;
  AdwToast *toast; /* the latest, while it shows */
  GtkFileChooserNative *chooser;
  gboolean is_asking_to_close, closes_when_saved, has_draft_failed;
  SlJob *job;      /* an export, or a report for printing */
  GBytes *picture; /* while its file is being chosen */

  AdwToastOverlay *toasts;
  GMenuModel *main_menu;
  GtkLabel *title;
  GtkWidget *app_title, *switcher, *page_choice, *page_button, *job_bar;
  AdwBin *content;
  GtkWidget *open, *menu_button, *undo, *redo, *editing_start, *editing_end, *inspector_toggle;
};

typedef struct {
  const char *title, *accept;
  GtkFileChooserAction action;
  const char *kind, *suffix; /* the filter's name, and "pdf"; to open, "png jpg" too */
  void (*chosen)(SlWindow *self, const char *path);
} SlFileRequest;

/* @label and @action, with its @target, may be NULL. */
void sl_window_toast(SlWindow *self, const char *text, const char *label, const char *action,
                     GVariant *target);
/* FALSE during a drag, or without a project. Otherwise what was being typed has been committed. */
gboolean sl_window_make_ready(SlWindow *self);
char *sl_window_project_name(SlWindow *self);

/* Without a question. It waits until the dialog that led here has let go of its parent. */
void sl_window_destroy_soon(SlWindow *self);

/* window-files.c */
void sl_window_choose_file(SlWindow *self, const SlFileRequest *request);
/* The window in which the file is open, or NULL. */
SlWindow *sl_window_find_showing(SlWindow *self, const char *path);
void sl_window_ask_to_open(SlWindow *self);

/* window-save.c */
void sl_window_save(SlWindow *self);
void sl_window_ask_to_save_as(SlWindow *self);
void sl_window_ask_before_closing(SlWindow *self);

/* window-export.c */
void sl_window_ask_to_export(SlWindow *self);
/* @picture holds the bytes of the file and their SlPictureFormat. */
void sl_window_ask_to_save_picture(SlWindow *self, GVariant *picture);
/* FALSE, with a message, while an earlier job runs or without a project. */
gboolean sl_window_can_start_job(SlWindow *self);
void sl_window_start_job(SlWindow *self, SlJob *job, const char *text);
/* Tells that the file is written, and offers to open it. */
void sl_window_announce_file(SlWindow *self, const char *path, const SlGuard *guard);
/* For an output of this window's project. */
SlGuard *sl_window_guard_new(SlWindow *self);

/* window-routes.c */
void sl_window_init_routes(SlWindow *self);

/* window-map.c */
void sl_window_init_map(SlWindow *self);

/* window-prices.c */
void sl_window_init_prices(SlWindow *self);
