#include "document/draft.h"
#include "document/edit.h"
#include "document/storage.h"
#include "model/error.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static SlDocument *
saved_document(const char *path)
{
  SlDocument *document = sl_document_new(sl_project_copy(example("k47-iii-3")));
  g_assert_true(sl_document_save(document, path, FALSE, NULL));
  return document;
}

static void
retitle(SlDocument *document, const char *title)
{
  const SlProject *project = sl_document_project(document);
  sl_edit_set(document, &project->record, SL_FIELD_OF(project, title), SL_VALUE_TEXT(title));
}

static guint
count_files(const char *path)
{
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  guint n = 0;

  while (folder && g_dir_read_name(folder))
    n++;
  return n;
}

static void
test_full_disk(void)
{
  const char *path = scratch("line.strikeline");
  g_autoptr(SlDocument) document = saved_document(path);
  const char *before = contents_of(path);
  g_autoptr(GError) error = NULL;
  struct rlimit usual;

  retitle(document, "Changed");
  (void)signal(SIGXFSZ, SIG_IGN);
  getrlimit(RLIMIT_FSIZE, &usual);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){500, usual.rlim_max});
  const gboolean is_saved = sl_document_save(document, path, FALSE, &error);
  setrlimit(RLIMIT_FSIZE, &usual);

  g_assert_false(is_saved);
  assert_contains(error->message, "line.strikeline: cannot be written");
  g_assert_cmpstr(contents_of(path), ==, before);
  g_assert_cmpuint(count_files(g_get_home_dir()), ==, 1);
  g_assert_true(sl_document_is_modified(document));
}

static void
test_changed_on_disk(void)
{
  const char *path = scratch("line.strikeline");
  g_autoptr(SlDocument) document = saved_document(path);
  g_autoptr(GError) error = NULL;

  g_file_set_contents(path, "another’s work", -1, NULL);
  g_assert_false(sl_document_save(document, path, FALSE, &error));
  g_assert_error(error, SL_ERROR, SL_ERROR_CHANGED_ON_DISK);
  g_assert_cmpstr(contents_of(path), ==, "another’s work");
  g_assert_true(sl_document_save(document, path, TRUE, NULL));
  g_assert_true(sl_document_save(document, path, FALSE, NULL));
}

static void
test_link_and_permissions(void)
{
  const char *path = scratch("line.strikeline"), *link = scratch("link.strikeline");
  g_autoptr(SlDocument) document = saved_document(path);
  GStatBuf status;

  g_assert_cmpint(g_chmod(path, 0640), ==, 0);
  g_assert_cmpint(symlink("line.strikeline", link), ==, 0);
  retitle(document, "Through the link");
  g_assert_true(sl_document_save(document, link, FALSE, NULL));
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
  assert_contains(contents_of(path), "Through the link");
  g_stat(path, &status);
  g_assert_cmpint(status.st_mode & 0777, ==, 0640);
}

static void
test_too_large(void)
{
  const char *path = scratch("huge.strikeline");
  g_autoptr(GError) error = NULL;

  g_file_set_contents(path, "", 0, NULL);
  g_assert_cmpint(truncate(path, (off_t)(SL_MAX_FILE_MIB + 1) << 20), ==, 0);
  g_assert_null(sl_project_load(path, NULL, NULL, &error));
  g_assert_error(error, SL_ERROR, SL_ERROR_TOO_LARGE);
}

static const char *
drafts_folder(void)
{
  return scratch(".local/state/strikeline/drafts");
}

static void
test_draft_comes_back(void)
{
  const char *path = scratch("line.strikeline");
  g_autoptr(SlDocument) document = saved_document(path);
  g_autoptr(GPtrArray) set_aside = g_ptr_array_new_with_free_func(g_free);
  SlDraft *draft = sl_draft_new(document);

  retitle(document, "Unsaved");
  sl_draft_flush(draft);
  g_autoptr(GPtrArray) while_owned = sl_drafts_recover(set_aside);
  g_assert_cmpuint(while_owned->len, ==, 0);
  g_object_unref(draft);

  g_autoptr(GPtrArray) drafts = sl_drafts_recover(set_aside);
  g_assert_cmpuint(drafts->len, ==, 1);
  SlDocument *recovered = sl_draft_document(drafts->pdata[0]);
  g_assert_cmpstr(sl_document_project(recovered)->title, ==, "Unsaved");
  g_assert_cmpstr(sl_document_path(recovered), ==, path);
  g_assert_true(sl_document_is_modified(recovered));
  g_assert_true(sl_document_save(recovered, path, FALSE, NULL));
  sl_draft_flush(drafts->pdata[0]);
  g_assert_cmpuint(count_files(drafts_folder()), ==, 0);
}

static void
test_unreadable_draft_is_kept(void)
{
  g_autoptr(GPtrArray) set_aside = g_ptr_array_new_with_free_func(g_free);

  g_mkdir_with_parents(drafts_folder(), 0700);
  g_file_set_contents(keep(g_build_filename(drafts_folder(), "a.strikeline", NULL)),
                      "{\"strikeline\":1,", -1, NULL);
  g_autoptr(GPtrArray) drafts = sl_drafts_recover(set_aside);
  g_assert_cmpuint(drafts->len, ==, 0);
  g_assert_cmpuint(set_aside->len, ==, 1);
  g_assert_cmpstr(contents_of(set_aside->pdata[0]), ==, "{\"strikeline\":1,");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/storage/full-disk", test_full_disk);
  g_test_add_func("/storage/changed-on-disk", test_changed_on_disk);
  g_test_add_func("/storage/link-and-permissions", test_link_and_permissions);
  g_test_add_func("/storage/too-large", test_too_large);
  g_test_add_func("/storage/draft-comes-back", test_draft_comes_back);
  g_test_add_func("/storage/unreadable-draft-is-kept", test_unreadable_draft_is_kept);
  return g_test_run();
}
