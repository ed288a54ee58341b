#include "app/window/help.h"

#include "app/common/widgets.h"
#include "model/places.h"

/* The viewer finds only pages that are installed in one of the desktop's data folders. */
static gboolean
viewer_has_pages(void)
{
  g_autoptr(GAppInfo) viewer = g_app_info_get_default_for_uri_scheme("help");
  const char *const *system = g_get_system_data_dirs();

  for (const char *folder = g_get_user_data_dir(); viewer && folder; folder = *system++) {
    g_autofree char *path = g_build_filename(folder, "help/C/strikeline/index.page", NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
      return TRUE;
  }
  return FALSE;
}

/* In the first of the user's languages that the manual has. Their list ends with C. */
static char *
find_web_page(const char *page)
{
  g_autofree char *folder = sl_own_path("help/html", SL_HTML_DIR);

  for (const char *const *language = g_get_language_names();; language++) {
    g_autofree char *path = g_strdup_printf("%s/%s/%s.html", folder, *language, page);
    if (!language[1] || g_file_test(path, G_FILE_TEST_EXISTS))
      return g_steal_pointer(&path);
  }
}

void
sl_help_show(GtkWindow *window, const char *page)
{
  g_autofree char *path = find_web_page(page);
  g_autofree char *uri = viewer_has_pages() ? g_strconcat("help:strikeline/", page, NULL)
                                            : g_filename_to_uri(path, NULL, NULL);

  gtk_show_uri(window, uri, GDK_CURRENT_TIME);
}

/* Not as the window's help overlay, which GTK would build before the first frame. */
void
sl_help_show_shortcuts(GtkWindow *window)
{
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/strikeline/Strikeline/window/shortcuts.ui");
  GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));

  gtk_window_set_transient_for(shortcuts, window);
  gtk_window_present(shortcuts);
}
