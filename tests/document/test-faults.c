/* Makes each call for input and output fail in turn, in every kind of write. The linker sends those
 * calls through the functions here. */
#include "document/draft.h"
#include "document/storage.h"
#include "formats/export/export.h"
#include "report/report.h"
#include "support/support.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

static int calls_left = -1; /* until one fails */

static gboolean
fails(void)
{
  if (g_atomic_int_get(&calls_left) < 0 || g_atomic_int_add(&calls_left, -1) != 0)
    return FALSE;
  errno = EIO;
  return TRUE;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
int __real_open64(const char *path, int flags, int mode);
int __real_g_mkstemp_full(char *path, int flags, int mode);
ssize_t __real_read(int fd, void *data, size_t size);
ssize_t __real_write(int fd, const void *data, size_t size);
int __real_fsync(int fd);
int __real_close(int fd);
int __real_rename(const char *from, const char *to);

int
__wrap_open64(const char *path, int flags, int mode)
{
  return fails() ? -1 : __real_open64(path, flags, mode);
}

int
__wrap_g_mkstemp_full(char *path, int flags, int mode)
{
  return fails() ? -1 : __real_g_mkstemp_full(path, flags, mode);
}

ssize_t
__wrap_read(int fd, void *data, size_t size)
{
  return fails() ? -1 : __real_read(fd, data, size);
}

/* It takes only a half at a time, as write() may. */
ssize_t
__wrap_write(int fd, const void *data, size_t size)
{
  return fails() ? -1 : __real_write(fd, data, size > 4096 ? size / 2 : size);
}

int
__wrap_fsync(int fd)
{
  return fails() ? -1 : __real_fsync(fd);
}

int
__wrap_close(int fd)
{
  const int result = __real_close(fd);
  return fails() ? -1 : result;
}

int
__wrap_rename(const char *from, const char *to)
{
  return fails() ? -1 : __real_rename(from, to);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

typedef gboolean (*Writer)(const char *path, GError **error);

static GBytes *
bytes_of(const char *path)
{
  char *data = NULL;
  gsize size = 0;

  return g_file_get_contents(path, &data, &size, NULL) ? g_bytes_new_take(data, size) : NULL;
}

static void
assert_no_leftover(void)
{
  g_autoptr(GDir) folder = g_dir_open(scratch(""), 0, NULL);

  for (const char *name = NULL; (name = g_dir_read_name(folder));)
    g_assert_false(g_str_has_prefix(name, ".strikeline-"));
}

/* @start is how the new file begins. */
static void
fail_each_call(Writer writer, const char *name, const char *old, const char *start)
{
  const char *path = scratch(name), *backup = keep(g_strconcat(path, ".backup-1", NULL));
  guint n_failures = 0;

  g_assert_true(writer(path, NULL));

  g_autoptr(GBytes) whole = bytes_of(path);
  for (int nth = 0, is_reached = TRUE; is_reached; nth++) {
    g_autoptr(GError) error = NULL;

    g_unlink(backup);
    g_file_set_contents(path, old, -1, NULL);
    calls_left = nth;

    const gboolean is_written = writer(path, &error);
    is_reached = calls_left < 0;
    calls_left = -1;

    g_autoptr(GBytes) now = bytes_of(path);
    assert_no_leftover();
    g_assert_true(is_written == !error);
    n_failures += !is_written;
    if (!is_written) {
      assert_contains(error->message, name);
      assert_contains(error->message, g_strerror(EIO));
      g_assert_cmpstr(contents_of(path), ==, old);
      continue;
    }
    /* An archive holds the time at which it was made, so only its size is compared. */
    g_assert_true(g_str_has_prefix(contents_of(path), start));
    assert_within((double)g_bytes_get_size(now), (double)g_bytes_get_size(whole),
                  g_str_equal(start, "PK") ? 0.01 : 0);
    if (*old == '{')
      g_assert_cmpstr(contents_of(backup), ==, old);
  }
  g_assert_cmpuint(n_failures, >=, 6);
}

static gboolean
save_project(const char *path, GError **error)
{
  static SlProject *project;
  g_autoptr(SlGuard) guard = sl_guard_new();

  project = calls_left < 0 ? example("village") : project;
  return keep(sl_project_save(project, path, NULL, guard, error)) != NULL;
}

static gboolean
export_route(const char *path, GError **error)
{
  static SlProject *project;
  g_autoptr(SlGuard) guard = sl_guard_new();

  project = calls_left < 0 ? example("district") : project;
  return sl_export(first_of(project), SL_K47, path, guard, error);
}

static SlReport *report;

static gboolean
write_report(const char *path, GError **error)
{
  g_autoptr(SlGuard) guard = sl_guard_new();
  return sl_report_write(report, path, guard, NULL, error);
}

static void
test_save(void)
{
  fail_each_call(save_project, "a.strikeline", "{\"strikeline\": 1, \"alternatives\": [{}]}", "{");
}

static void
test_exports(void)
{
  static const char *const kinds[][2] = {
      {"a.kml", "<?xml"}, {"a.kmz", "PK"},  {"a.geojson", "{"}, {"a.gpkg", "SQLite"},
      {"a.csv", "\xEF"},  {"a.xlsx", "PK"}, {"a.png", "\x89"}};

  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    fail_each_call(export_route, kinds[i][0], "old", kinds[i][1]);
}

static void
test_report(void)
{
  SlProject *project = example("k47-iii-1");

  SL_SET(project->report, depth, SL_VALUE_CHOICE(SL_DEPTH_SUMMARY));
  report = sl_report_new(project, &(SlReportScope){0}, NULL, NULL);
  fail_each_call(write_report, "a.pdf", "old", "%PDF");
  sl_report_free(report);
}

static void
count_failure(guint *n)
{
  (*n)++;
}

static void
test_draft(void)
{
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(example("village")));
  g_autoptr(SlDraft) draft = sl_draft_new(document);
  const char *folder = keep(g_build_filename(g_get_user_state_dir(), "strikeline", "drafts", NULL));
  guint n_failures = 0;

  g_signal_connect_swapped(draft, "failed", G_CALLBACK(count_failure), &n_failures);
  for (int nth = -1, is_reached = TRUE; is_reached; nth++) {
    const char *title = keep(g_strdup_printf("Title %d", nth));
    const guint n_before = n_failures;

    sl_document_begin(document, "");
    SL_EDIT(document, sl_document_project(document), title, SL_VALUE_TEXT(title));
    sl_document_commit(document);
    calls_left = nth;
    sl_draft_flush(draft);
    is_reached = calls_left < 0;
    calls_left = -1;
    while (g_main_context_iteration(NULL, FALSE))
      continue;

    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    g_autoptr(SlProject) kept = NULL;
    for (const char *name = NULL; !kept && (name = g_dir_read_name(entries));)
      kept = g_str_has_suffix(name, ".strikeline")
                 ? sl_project_load(keep(g_build_filename(folder, name, NULL)), NULL, NULL, NULL)
                 : NULL;
    g_assert_nonnull(kept);
    g_assert_true(g_str_equal(kept->title, title) || n_failures > n_before);
  }
  g_assert_cmpuint(n_failures, >=, 4);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/faults/save", test_save);
  g_test_add_func("/faults/exports", test_exports);
  g_test_add_func("/faults/report", test_report);
  g_test_add_func("/faults/draft", test_draft);
  return g_test_run();
}
