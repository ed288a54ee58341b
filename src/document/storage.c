#include "document/storage.h"

#include "document/format.h"
#include "model/error.h"
#include "model/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

static gboolean
fail_to_read(const char *path, int cause, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, G_IO_ERROR, (int)g_io_error_from_errno(cause), _("%s: cannot be read: %s"),
              name, g_strerror(cause));
  return FALSE;
}

static gboolean
fail_to_write(const char *path, int cause, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, G_IO_ERROR, (int)g_io_error_from_errno(cause), _("%s: cannot be written: %s"),
              name, g_strerror(cause));
  return FALSE;
}

static gboolean
read_all(int fd, const char *path, GByteArray *content, GError **error)
{
  const guint limit = (guint)SL_MAX_FILE_MIB << 20, chunk = 1U << 16;
  GStatBuf status;
  gboolean is_too_large = fstat(fd, &status) == 0 && status.st_size > limit;

  /* A pipe has no size, so the limit is checked on the way too. */
  while (!is_too_large) {
    const guint length = content->len;
    g_byte_array_set_size(content, length + chunk);
    const ssize_t got = read(fd, content->data + length, chunk);
    if (got < 0 && errno != EINTR)
      return fail_to_read(path, errno, error);
    g_byte_array_set_size(content, length + (guint)MAX(got, 0));
    if (got == 0)
      return TRUE;
    is_too_large = content->len > limit;
  }
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, SL_ERROR, SL_ERROR_TOO_LARGE,
              _("%s: the file is larger than the limit of %d MiB"), name, SL_MAX_FILE_MIB);
  return FALSE;
}

GBytes *
sl_file_read(const char *path, GError **error)
{
  g_autoptr(GByteArray) content = g_byte_array_new();
  const int fd = g_open(path, O_RDONLY | O_CLOEXEC, 0);

  if (fd < 0) {
    fail_to_read(path, errno, error);
    return NULL;
  }
  const gboolean is_read = read_all(fd, path, content, error);
  close(fd);
  return is_read ? g_byte_array_free_to_bytes(g_steal_pointer(&content)) : NULL;
}

/* These give 0 or an errno. */

static int
write_and_close(int fd, GBytes *bytes, gboolean sync)
{
  gsize left = 0;
  const char *data = g_bytes_get_data(bytes, &left);
  int cause = 0;

  while (left > 0 && cause == 0) {
    const ssize_t written = write(fd, data, left);
    if (written < 0 && errno != EINTR)
      cause = errno;
    data += MAX(written, 0);
    left -= (gsize)MAX(written, 0);
  }
  if (cause == 0 && sync && fsync(fd) != 0 && errno != EINVAL)
    cause = errno;
  return close(fd) != 0 && cause == 0 ? errno : cause;
}

/* A rename is sure to outlast a power cut only once its folder is synced. */
static void
sync_folder(const char *folder)
{
  const int fd = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (fd >= 0) {
    fsync(fd);
    close(fd);
  }
}

/* g_file_replace() falls back on writing in place, and g_file_set_contents() drops the old
 * file's permissions and link. */
static int
replace_regular_file(const char *path, const GStatBuf *old, GBytes *bytes)
{
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *temporary = g_build_filename(folder, ".strikeline-XXXXXX", NULL);

  if (old && g_access(path, W_OK) != 0)
    return errno;
  const int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
  if (fd < 0)
    return errno;
  /* Not every file system, or user, can keep these; the content matters more. */
  if (old && fchown(fd, old->st_uid, old->st_gid) != 0 && fchown(fd, (uid_t)-1, old->st_gid) != 0)
    g_debug("The owner of %s is not kept", path);
  if (old)
    fchmod(fd, old->st_mode & 0777);

  int cause = write_and_close(fd, bytes, TRUE);
  if (cause == 0 && g_rename(temporary, path) != 0)
    cause = errno;
  if (cause != 0)
    g_unlink(temporary);
  else
    sync_folder(folder);
  return cause;
}

/* Follows links even to a file that does not exist yet. */
static char *
link_target(const char *path)
{
  enum { MOST_LINKS = 40 };
  char *target = g_strdup(path);

  for (int i = 0; i < MOST_LINKS; i++) {
    g_autofree char *next = g_file_read_link(target, NULL);
    g_autofree char *folder = g_path_get_dirname(target);
    if (!next)
      break;
    g_free(target);
    target = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
  }
  return target;
}

gboolean
sl_file_replace(const char *path, GBytes *bytes, GError **error)
{
  GStatBuf old;
  const gboolean exists = g_stat(path, &old) == 0;
  int cause = 0;

  if (exists && !S_ISREG(old.st_mode)) {
    const int fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    cause = fd < 0 ? errno : write_and_close(fd, bytes, FALSE);
  } else {
    g_autofree char *target = link_target(path);
    cause = replace_regular_file(target, exists ? &old : NULL, bytes);
  }
  return cause == 0 || fail_to_write(path, cause, error);
}

gboolean
sl_file_is_same(const char *path, const char *other)
{
  GStatBuf a, b;
  return path && other && g_stat(path, &a) == 0 && g_stat(other, &b) == 0 && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

SlProject *
sl_project_load(const char *path, GPtrArray *warnings, char **fingerprint, GError **error)
{
  g_autoptr(GBytes) bytes = sl_file_read(path, error);
  g_autofree char *name = g_filename_display_name(path);
  SlProject *project = bytes ? sl_project_parse(bytes, name, warnings, error) : NULL;

  if (project && fingerprint)
    *fingerprint = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  return project;
}

/* By content: a time stamp can miss a quick change, and flags a mere touch. */
static gboolean
has_changed(const char *path, const char *expected)
{
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return FALSE;

  g_autoptr(GBytes) bytes = sl_file_read(path, NULL);
  g_autofree char *actual = bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes) : NULL;
  return g_strcmp0(actual, expected) != 0;
}

char *
sl_project_save(const SlProject *project, const char *path, const char *expected, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = sl_project_serialize(project);
  g_autoptr(SlProject) read_back = sl_project_parse(bytes, name, NULL, error);

  if (!read_back)
    return NULL;
  if (!sl_record_equal(&project->record, &read_back->record) ||
      g_bytes_get_size(bytes) > (gsize)SL_MAX_FILE_MIB << 20) {
    g_set_error(error, SL_ERROR, SL_ERROR_OUTPUT,
                _("%s: not written, because it would not open again as it is now"), name);
    return NULL;
  }
  if (expected && has_changed(path, expected)) {
    g_set_error(error, SL_ERROR, SL_ERROR_CHANGED_ON_DISK,
                _("%s: the file has changed since it was opened"), name);
    return NULL;
  }
  return sl_file_replace(path, bytes, error)
             ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes)
             : NULL;
}
