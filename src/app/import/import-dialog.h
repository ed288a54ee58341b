/* Shows what an import would give, before anything changes. */
#pragma once

#include "app/window/window.h"

#define SL_TYPE_IMPORT_DIALOG (sl_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(SlImportDialog, sl_import_dialog, SL, IMPORT_DIALOG, AdwWindow)

/* Of the file at @path, or else of @rows of text. */
void sl_import_dialog_present(SlWindow *window, const char *path, const char *rows);
/* What follows the choice of a folder for the separate routes. */
void sl_import_dialog_save_parts(SlImportDialog *self, const char *folder);
