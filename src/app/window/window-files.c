/* Choosing and opening files, and taking back work that was never saved. */
#include "app/window/settings.h"
#include "app/window/window-private.h"
#include "document/storage.h"
#include "formats/maps.h"

enum { MOST_WARNINGS = 8, MOST_NAME_LETTERS = 60 };

typedef struct {
  SlWindow *window;
  const SlFileRequest *request;
  char *path;
} Choice;

/* The file's name with another suffix, or else the title with nothing in it that a path minds. */
static char *
suggest_name(SlWindow *self, const char *suffix)
{
  const char *path = sl_document_path(sl_editor_document(self->editor));
  g_autofree char *name = path ? g_filename_display_basename(path) : sl_window_project_name(self);

  if (path && strrchr(name, '.') > name)
    *strrchr(name, '.') = '\0';
  g_autofree char *cut = g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), MOST_NAME_LETTERS));
  g_autoptr(GString) stem = g_string_new(cut + strspn(cut, ".~ "));
  g_string_replace(stem, ": ", " - ", 0);
  g_strdelimit(stem->str, "/\\:*?\"<>|", '-');
  return g_strdup_printf("%s.%s", stem->len ? stem->str : _("Untitled"), suffix);
}

static void
on_replace_answered(GtkWidget *dialog, const char *response, Choice *choice)
{
  if (g_str_equal(response, "replace"))
    choice->request->chosen(choice->window, choice->path);
  choice->window->closes_when_saved = FALSE;
}

static void
choice_free(Choice *choice, GClosure *closure)
{
  g_object_unref(choice->window);
  g_free(choice->path);
  g_free(choice);
}

/* The dialog asked only about the name as it was typed. */
static void
use_with_suffix(SlWindow *self, const SlFileRequest *request, const char *typed)
{
  g_autofree char *path = g_strconcat(typed, ".", request->suffix, NULL);
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *body = g_strdup_printf(_("A file named “%s” is there already."), name);

  if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
    request->chosen(self, path);
    return;
  }
  Choice *choice = g_new(Choice, 1);
  *choice = (Choice){g_object_ref(self), request, g_steal_pointer(&path)};
  g_signal_connect_data(
      sl_ask(GTK_WIDGET(self), _("Replace the File?"), body, "replace", _("_Replace")), "response",
      G_CALLBACK(on_replace_answered), choice, (GClosureNotify)choice_free, 0);
}

static void
on_file_chosen(SlWindow *self, int response)
{
  g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
  const SlFileRequest *request = g_object_get_data(G_OBJECT(chooser), "request");
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  const char *path = file ? g_file_peek_path(file) : NULL;

  if (!path) {
    self->closes_when_saved = FALSE;
    if (file)
      sl_tell(GTK_WIDGET(self), _("Not a Local File"),
              _("Choose a file on this computer, or in a folder that is mounted on it."));
    return;
  }
  g_autofree char *lower = g_ascii_strdown(path, -1);
  g_autofree char *ending = g_strconcat(".", request->suffix, NULL);
  if (request->action == GTK_FILE_CHOOSER_ACTION_SAVE && !g_str_has_suffix(lower, ending))
    use_with_suffix(self, request, path);
  else
    request->chosen(self, path);
}

void
sl_window_choose_file(SlWindow *self, const SlFileRequest *request)
{
  if (self->chooser)
    return;

  const char *own_path = self->editor ? sl_document_path(sl_editor_document(self->editor)) : NULL;
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  self->chooser = gtk_file_chooser_native_new(_(request->title), GTK_WINDOW(self), request->action,
                                              _(request->accept), NULL);

  GtkFileChooser *chooser = GTK_FILE_CHOOSER(self->chooser);
  gtk_file_filter_set_name(filter, _(request->kind));
  g_auto(GStrv) suffixes = g_strsplit(request->suffix, " ", -1);
  for (char **suffix = suffixes; *suffix; suffix++)
    gtk_file_filter_add_suffix(filter, *suffix);
  gtk_file_chooser_add_filter(chooser, filter);
  if (own_path) {
    g_autofree char *folder_path = g_path_get_dirname(own_path);
    g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
  }
  if (request->action == GTK_FILE_CHOOSER_ACTION_SAVE) {
    g_autofree char *name = suggest_name(self, request->suffix);
    gtk_file_chooser_set_current_name(chooser, name);
  }
  g_object_set_data(G_OBJECT(chooser), "request", (SlFileRequest *)request);
  SL_FOLLOW(chooser, "response", on_file_chosen, self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

SlWindow *
sl_window_find_showing(SlWindow *self, const char *path)
{
  for (const GList *link =
           gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(self)));
       link; link = link->next) {
    SlEditor *editor = SL_IS_WINDOW(link->data) ? sl_window_editor(link->data) : NULL;
    const char *shown = editor ? sl_document_path(sl_editor_document(editor)) : NULL;
    if (shown && sl_file_is_same(shown, path))
      return link->data;
  }
  return NULL;
}

/* A message starts with the file's whole path, which suits a terminal. */
static const char *
without_path(const char *message, const char *path)
{
  g_autofree char *shown = g_filename_display_name(path), *name = g_filename_display_basename(path);

  return g_str_has_prefix(message, shown) && g_str_has_suffix(shown, name)
             ? message + strlen(shown) - strlen(name)
             : message;
}

static void
tell_warnings(SlWindow *self, const GPtrArray *warnings, const char *path)
{
  g_autofree char *name = g_filename_display_basename(path), *start = g_strconcat(name, ": ", NULL);
  g_autoptr(GString) body = g_string_new(NULL);

  g_string_printf(body, _("In “%s”:"), name);
  for (guint i = 0; i < MIN(warnings->len, MOST_WARNINGS); i++) {
    const char *text = without_path(warnings->pdata[i], path);
    g_string_append_printf(body, "\n\n%s",
                           text + (g_str_has_prefix(text, start) ? strlen(start) : 0));
  }
  if (warnings->len > MOST_WARNINGS) {
    g_string_append(body, "\n\n");
    g_string_append_printf(body, _("And %u more."), warnings->len - MOST_WARNINGS);
  }
  if (warnings->len > 0)
    sl_tell(GTK_WIDGET(self), _("Opened With Warnings"), body->str);
}

SlWindow *
sl_window_open(SlWindow *self, const char *path)
{
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  SlWindow *window = sl_window_find_showing(self, path);

  if (window) {
    gtk_window_present(GTK_WINDOW(window));
    return window;
  }
  /* A project may have been given the suffix .json. */
  if (sl_file_format(path) <= SL_FILE_ODS && !g_str_has_suffix(path, ".json")) {
    sl_window_import(self, path);
    return NULL;
  }
  g_autoptr(SlDocument) document = sl_document_open(path, warnings, &error);
  if (!document) {
    gtk_window_present(GTK_WINDOW(self));
    sl_tell(GTK_WIDGET(self), _("The File Could Not Be Opened"),
            without_path(error->message, path));
    return NULL;
  }
  g_autoptr(SlDraft) draft = sl_draft_new(document);
  window = sl_window_show_draft(self, draft);
  sl_settings_add_recent_file(path);
  tell_warnings(window, warnings, path);
  return window;
}

static void
open_chosen(SlWindow *self, const char *path)
{
  sl_window_open(self, path);
}

void
sl_window_ask_to_open(SlWindow *self)
{
  static const SlFileRequest request = {
      N_("Open a Project"),      N_("_Open"),  GTK_FILE_CHOOSER_ACTION_OPEN,
      N_("Strikeline projects"), "strikeline", open_chosen};
  sl_window_choose_file(self, &request);
}

static void
on_offer_answered(SlWindow *self, const char *response)
{
  if (!g_str_equal(response, "discard"))
    return;

  const char *path = sl_document_path(sl_editor_document(self->editor));
  SlWindow *next = sl_window_new(gtk_window_get_application(GTK_WINDOW(self)));

  sl_draft_discard(self->draft);
  gtk_window_set_application(GTK_WINDOW(self), NULL); /* its file no longer counts as open */
  if (path && g_file_test(path, G_FILE_TEST_EXISTS))
    sl_window_open(next, path);
  gtk_window_present(GTK_WINDOW(next));
  sl_window_destroy_soon(self);
}

void
sl_window_offer_draft(SlWindow *self, SlDraft *draft)
{
  SlWindow *window = sl_window_show_draft(self, draft);
  g_autofree char *name = sl_window_project_name(window);
  g_autofree char *body =
      g_strdup_printf(_("Strikeline stopped before “%s” was saved. This is how it stood."), name);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(window), _("Recover Unsaved Work?"), body));

  adw_message_dialog_add_responses(dialog, "discard", _("_Discard"), "recover", _("_Recover"),
                                   NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "recover");
  adw_message_dialog_set_close_response(dialog, "recover");
  SL_FOLLOW(dialog, "response", on_offer_answered, window);
  gtk_window_present(GTK_WINDOW(dialog));
}
