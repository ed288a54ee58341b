/* Shows what an import would give, before anything changes.
 *
 * Properties: "busy", while a file is read or saved, and "problem", which says why there is nothing
 * to import. Signal: "chosen" (const SlProject *), with what the user has accepted. */
#pragma once

#include "app/common/widgets.h"

#define SL_TYPE_IMPORT_DIALOG (sl_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(SlImportDialog, sl_import_dialog, SL, IMPORT_DIALOG, AdwWindow)

/* Of the file at @path, or else of @rows of text. @project is the one that is open, or NULL. */
GtkWidget *sl_import_dialog_present(GtkWindow *window, const SlProject *project, const char *path,
                                    const char *rows);
/* What follows the choice of a folder for the separate routes. */
void sl_import_dialog_save_parts(SlImportDialog *self, const char *folder);
