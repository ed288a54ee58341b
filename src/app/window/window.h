/* One window, with at most one project in it. */
#pragma once

#include "app/common/widgets.h"
#include "app/editor.h"
#include "document/draft.h"
#include "draw/picture.h"

#define SL_TYPE_WINDOW (sl_window_get_type())
G_DECLARE_FINAL_TYPE(SlWindow, sl_window, SL, WINDOW, AdwApplicationWindow)

SlWindow *sl_window_new(GtkApplication *application);
/* NULL on the welcome page. */
SlEditor *sl_window_editor(SlWindow *self);

/* These use this window if that loses nothing, and else a new one. They give the window used. */
SlWindow *sl_window_show_draft(SlWindow *self, SlDraft *draft);
SlWindow *sl_window_show_project(SlWindow *self, SlProject *project);
/* A file that is open already is only brought to the front. NULL, after a dialog, on failure; and
 * for a map or table, which is imported. */
SlWindow *sl_window_open(SlWindow *self, const char *path);
/* Shows work that was not saved, and asks whether to keep it. */
void sl_window_offer_draft(SlWindow *self, SlDraft *draft);
void sl_window_flush_draft(SlWindow *self);

/* What follows the file dialogs. The PDF is written on another thread. */
void sl_window_save_as(SlWindow *self, const char *path);
void sl_window_export_pdf(SlWindow *self, const char *path);
void sl_window_export_route(SlWindow *self, const char *path);
/* A backdrop, or a file of guide lines. Without a project it starts one there. */
void sl_window_use_backdrop(SlWindow *self, const char *path);
void sl_window_use_flash_raster(SlWindow *self, const char *path);
void sl_window_use_soil_raster(SlWindow *self, const char *path);
void sl_window_read_prices(SlWindow *self, const char *path);
void sl_window_import(SlWindow *self, const char *path);
/* Through the print dialog; or with @path, through the same operation into a PDF. */
void sl_window_print(SlWindow *self, const char *path);
void sl_window_ask_for_logo(SlWindow *self);
void sl_window_set_logo(SlWindow *self, const char *path);
