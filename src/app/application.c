#include "app/application.h"

#include "app/resources.h"
#include "app/window/window.h"

#include <glib-unix.h>

struct _SlApplication {
  AdwApplication parent_instance;

  gboolean has_recovered;
};

G_DEFINE_FINAL_TYPE(SlApplication, sl_application, ADW_TYPE_APPLICATION)

static const struct {
  const char *action, *keys[4];
} accelerators[] = {
    {"app.quit", {"<Control>q"}},
    {"window.close", {"<Control>w"}},
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.export-pdf", {"<Control>e"}},
    {"win.print", {"<Control>p"}},
    {"win.import", {"<Control>i"}},
    {"win.help", {"F1"}},
    {"win.shortcuts", {"<Control>question"}},
    {"pages.show::route", {"<Control>1"}},
    {"pages.show::compare", {"<Control>2"}},
    {"pages.show::protect", {"<Control>3"}},
    {"pages.show::report", {"<Control>4"}},
    {"pages.find-protection", {"<Control>f"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.toggle-inspector", {"F9"}},
    {"route.duplicate-alternative", {"<Control>t"}},
    {"route.rename-alternative", {"F2"}},
    {"route.step-alternative(1)", {"<Control>Page_Down"}},
    {"route.step-alternative(-1)", {"<Control>Page_Up"}},
    {"route.show-view::chart", {"<Alt>1"}},
    {"route.show-view::sections", {"<Alt>2"}},
    {"route.show-view::details", {"<Alt>3"}},
    {"route.show-view::findings", {"<Alt>4"}},
    {"route.focus-drawing", {"F6"}},
    {"canvas.zoom-in", {"<Control>plus", "<Control>equal", "<Control>KP_Add"}},
    {"canvas.zoom-out", {"<Control>minus", "<Control>KP_Subtract"}},
    {"canvas.fit", {"<Control>0", "<Control>KP_0"}},
};

static SlWindow *
front_window(SlApplication *self)
{
  GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(self));
  return window ? SL_WINDOW(window) : sl_window_new(GTK_APPLICATION(self));
}

static void
recover(SlApplication *self)
{
  if (self->has_recovered)
    return;
  self->has_recovered = TRUE;

  g_autoptr(GPtrArray) set_aside = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) drafts = sl_drafts_recover(set_aside);
  for (guint i = 0; i < drafts->len; i++)
    sl_window_offer_draft(front_window(self), drafts->pdata[i]);
  for (guint i = 0; i < set_aside->len; i++) {
    g_autofree char *path = g_filename_display_name(set_aside->pdata[i]);
    g_autofree char *body = g_strdup_printf(
        _("Unsaved work from an earlier run cannot be read. It has been set aside as %s"), path);
    gtk_window_present(GTK_WINDOW(front_window(self)));
    sl_tell(GTK_WIDGET(front_window(self)), _("A Draft Could Not Be Recovered"), body);
  }
}

static void
sl_application_activate(GApplication *application)
{
  SlApplication *self = SL_APPLICATION(application);
  const gboolean was_running = self->has_recovered;

  recover(self);
  gtk_window_present(
      GTK_WINDOW(was_running ? sl_window_new(GTK_APPLICATION(self)) : front_window(self)));
}

static void
sl_application_open(GApplication *application, GFile **files, int n_files, const char *hint)
{
  SlApplication *self = SL_APPLICATION(application);

  recover(self);
  for (int i = 0; i < n_files; i++) {
    g_autofree char *path =
        g_file_peek_path(files[i]) ? g_file_get_path(files[i]) : g_file_get_uri(files[i]);
    sl_window_open(front_window(self), path);
  }
}

static void
quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));

  for (const GList *link = windows; link; link = link->next)
    gtk_window_close(link->data);
}

static void
show_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr(GString) comments =
      g_string_new(_("Assesses the lightning risk of telecommunication lines, by:"));

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    g_string_append_printf(comments, "\n%s", sl_method(id)->edition);
  adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                        "Strikeline", "application-icon", SL_APP_ID, "version", SL_VERSION,
                        "license-type", GTK_LICENSE_MIT_X11, "comments", comments->str, NULL);
}

/* On logging out there is no time to ask, so the work waits in its draft. */
static gboolean
on_terminated(SlApplication *self)
{
  for (const GList *link = gtk_application_get_windows(GTK_APPLICATION(self)); link;
       link = link->next)
    sl_window_flush_draft(link->data);
  g_application_quit(G_APPLICATION(self));
  return G_SOURCE_CONTINUE;
}

static void
sl_application_startup(GApplication *application)
{
  static const GActionEntry actions[] = {{"quit", quit}, {"about", show_about}};
  static const int endings[] = {SIGTERM, SIGINT, SIGHUP};

  G_APPLICATION_CLASS(sl_application_parent_class)->startup(application);
  gtk_window_set_default_icon_name(SL_APP_ID);
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), accelerators[i].action,
                                          accelerators[i].keys);
  for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
    g_unix_signal_add(endings[i], G_SOURCE_FUNC(on_terminated), application);
}

static int
sl_application_handle_local_options(GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("strikeline %s\n", SL_VERSION);
  return EXIT_SUCCESS;
}

static void
sl_application_class_init(SlApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

  application_class->startup = sl_application_startup;
  application_class->activate = sl_application_activate;
  application_class->open = sl_application_open;
  application_class->handle_local_options = sl_application_handle_local_options;
}

static void
sl_application_init(SlApplication *self)
{
  g_application_add_main_option(G_APPLICATION(self), "version", 0, G_OPTION_FLAG_NONE,
                                G_OPTION_ARG_NONE, _("Show the version"), NULL);
  g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
}

SlApplication *
sl_application_new(GApplicationFlags flags)
{
  sl_get_resource(); /* links the resources in, which register themselves */
  return g_object_new(SL_TYPE_APPLICATION, "application-id", SL_APP_ID, "flags",
                      flags | G_APPLICATION_HANDLES_OPEN, NULL);
}
