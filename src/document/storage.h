/* Files on disk: reading with a limit, and writing so that the old file stays whole. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

#define SL_MAX_FILE_MIB 256

GBytes *sl_file_read(const char *path, GError **error);
/* Writes beside the file, syncs, and renames. A symbolic link is followed and permissions are
 * kept. A device or pipe is written to as it is. */
gboolean sl_file_replace(const char *path, GBytes *bytes, GError **error);
/* Whether two paths lead to one existing file. */
gboolean sl_file_is_same(const char *path, const char *other);

/* @fingerprint, if not NULL, gets a digest of what was read. */
SlProject *sl_project_load(const char *path, GPtrArray *warnings, char **fingerprint,
                           GError **error);
/* With @expected, fails with SL_ERROR_CHANGED_ON_DISK if the file now holds something else. What
 * is written has been read back first. Gives the new fingerprint, or NULL. */
char *sl_project_save(const SlProject *project, const char *path, const char *expected,
                      GError **error);
