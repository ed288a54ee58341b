/* Price lists: the user's own, which is kept between projects, and those in files. */
#include "app/window/window-private.h"
#include "document/storage.h"
#include "formats/price-list.h"

void
sl_window_read_prices(SlWindow *self, const char *path)
{
  g_autoptr(GError) error = NULL;
  guint n = 0;

  if (!sl_window_make_ready(self))
    return;
  if (!sl_edit_read_price_list(sl_editor_document(self->editor), path, &n, &error)) {
    sl_tell(GTK_WIDGET(self), _("The Prices Could Not Be Read"), error->message);
    return;
  }
  g_autofree char *text = g_strdup_printf(ngettext("%u price taken", "%u prices taken", n), n);
  sl_editor_say(self->editor, text, FALSE);
}

static void
write_prices(SlWindow *self, const char *path)
{
  g_autoptr(GBytes) bytes = sl_price_list_write(sl_editor_project(self->editor));
  g_autoptr(GError) error = NULL;
  g_autoptr(SlGuard) guard = sl_window_guard_new(self);

  if (sl_file_replace(path, bytes, guard, &error))
    sl_window_announce_file(self, path, guard);
  else
    sl_tell(GTK_WIDGET(self), _("The Prices Could Not Be Saved"), error->message);
}

static void
ask_for_file(SlWindow *self, GVariant *parameter, GAction *action)
{
  static const SlFileRequest requests[] = {
      {N_("Import a Price List"), N_("_Open"), GTK_FILE_CHOOSER_ACTION_OPEN, N_("Tables"),
       "csv tsv txt xlsx ods", sl_window_read_prices},
      {N_("Export the Price List"), N_("_Save"), GTK_FILE_CHOOSER_ACTION_SAVE, N_("Tables"), "csv",
       write_prices}};

  if (sl_window_make_ready(self))
    sl_window_choose_file(self, &requests[g_str_equal(g_action_get_name(action), "export-prices")]);
}

static void
use_own(SlWindow *self)
{
  g_autofree char *path = sl_own_price_list_path();

  if (g_file_test(path, G_FILE_TEST_EXISTS))
    sl_window_read_prices(self, path);
  else
    sl_window_toast(self, _("You have kept no prices yet"), NULL, NULL, NULL);
}

static void
keep_own(SlWindow *self)
{
  g_autoptr(GError) error = NULL;

  if (!sl_window_make_ready(self))
    return;
  if (sl_own_price_list_keep(sl_editor_project(self->editor), &error))
    sl_window_toast(self, _("These prices are kept for your other projects"), NULL, NULL, NULL);
  else
    sl_tell(GTK_WIDGET(self), _("The Prices Could Not Be Saved"), error->message);
}

void
sl_window_init_prices(SlWindow *self)
{
  sl_add_action(G_ACTION_MAP(self), "import-prices", NULL, G_CALLBACK(ask_for_file),
                G_OBJECT(self));
  sl_add_action(G_ACTION_MAP(self), "export-prices", NULL, G_CALLBACK(ask_for_file),
                G_OBJECT(self));
  sl_add_action(G_ACTION_MAP(self), "use-own-prices", NULL, G_CALLBACK(use_own), G_OBJECT(self));
  sl_add_action(G_ACTION_MAP(self), "keep-own-prices", NULL, G_CALLBACK(keep_own), G_OBJECT(self));
}
