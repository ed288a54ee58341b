#include "app/window/window-private.h"

#include "app/common/deferred.h"
#include "app/common/job-bar.h"
#include "app/fields/entry.h"
#include "app/window/help.h"
#include "app/window/pages.h"
#include "app/window/settings.h"
#include "app/window/starters.h"
#include "app/window/welcome.h"
#include "document/template.h"
#include "map/locate.h"
#include "model/number.h"

G_DEFINE_FINAL_TYPE(SlWindow, sl_window, ADW_TYPE_APPLICATION_WINDOW)

static void
dismiss_toast(SlWindow *self)
{
  g_autoptr(AdwToast) toast = g_steal_pointer(&self->toast);
  if (toast)
    adw_toast_dismiss(toast);
}

static void
on_toast_dismissed(SlWindow *self, AdwToast *toast)
{
  if (toast == self->toast)
    g_clear_object(&self->toast);
}

void
sl_window_toast(SlWindow *self, const char *text, const char *label, const char *action,
                GVariant *target)
{
  g_autofree char *markup = g_markup_escape_text(text, -1);

  dismiss_toast(self);
  self->toast = g_object_new(ADW_TYPE_TOAST, "title", markup, "button-label", label, "action-name",
                             action, "action-target", target, "timeout", label ? 6 : 3, NULL);
  SL_FOLLOW(self->toast, "dismissed", on_toast_dismissed, self);
  adw_toast_overlay_add_toast(self->toasts, g_object_ref(self->toast));
}

static void
on_message(SlWindow *self, const char *text, gboolean offers_undo)
{
  sl_window_toast(self, text, offers_undo ? _("_Undo") : NULL, offers_undo ? "win.undo" : NULL,
                  NULL);
}

static void
on_draft_failed(SlWindow *self, const char *message)
{
  g_autofree char *body = g_strdup_printf(
      _("%s\n\nSave your work soon: it would not come back after a crash."), message);

  if (!self->has_draft_failed)
    sl_tell(GTK_WIDGET(self), _("No Draft Can Be Kept"), body);
  self->has_draft_failed = TRUE;
}

gboolean
sl_window_make_ready(SlWindow *self)
{
  if (!self->editor || !sl_editor_make_ready(self->editor))
    return FALSE;
  sl_entry_commit_focused(GTK_WIDGET(self));
  return TRUE;
}

static gboolean
destroy_now(GtkWindow *window)
{
  gtk_window_destroy(window);
  return G_SOURCE_REMOVE;
}

void
sl_window_destroy_soon(SlWindow *self)
{
  g_idle_add_full(G_PRIORITY_HIGH, G_SOURCE_FUNC(destroy_now), g_object_ref(self), g_object_unref);
}

gboolean
sl_window_can_start_job(SlWindow *self)
{
  if (self->job)
    sl_window_toast(self, _("Wait for the job that is running, or cancel it"), NULL, NULL, NULL);
  return !self->job && sl_window_make_ready(self);
}

void
sl_window_start_job(SlWindow *self, SlJob *job, const char *text)
{
  sl_job_start(job, GTK_WIDGET(self), &self->job);
  sl_job_bar_follow(SL_JOB_BAR(self->job_bar), &self->job, text);
}

char *
sl_window_project_name(SlWindow *self)
{
  const char *title = sl_editor_project(self->editor)->title,
             *path = sl_document_path(sl_editor_document(self->editor));

  if (title && *title)
    return sl_text_one_line(title);
  return path ? g_filename_display_basename(path) : g_strdup(_("Untitled"));
}

static void
show_history(SlWindow *self, GtkWidget *button, const char *action, const char *verb,
             const char *step)
{
  g_autofree char *tooltip = step ? g_strdup_printf(_("%s: %s"), verb, step) : g_strdup(verb);

  sl_enable_action(G_ACTION_MAP(self), action, step != NULL);
  sl_set_tooltip(button, tooltip);
}

static void
show_state(SlWindow *self)
{
  static const char *const needs_project[] = {"save",         "save-as", "export-pdf",
                                              "export-route", "print",   "toggle-inspector"};
  SlDocument *document = self->editor ? sl_editor_document(self->editor) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(needs_project); i++)
    sl_enable_action(G_ACTION_MAP(self), needs_project[i], self->editor != NULL);
  gtk_widget_set_visible(self->app_title, self->editor == NULL);
  gtk_widget_set_visible(self->page_choice, self->editor != NULL);
  gtk_widget_set_visible(self->editing_start, self->editor != NULL);
  gtk_widget_set_visible(self->editing_end, self->editor != NULL);
  show_history(self, self->undo, "undo", _("Undo"),
               document ? sl_document_undo_label(document) : NULL);
  show_history(self, self->redo, "redo", _("Redo"),
               document ? sl_document_redo_label(document) : NULL);
  if (!document)
    return;

  const char *path = sl_document_path(document);
  g_autofree char *name = sl_window_project_name(self);
  g_autofree char *title = g_strconcat(sl_document_is_modified(document) ? "• " : "", name, NULL);
  g_autofree char *place = path ? g_filename_display_name(path) : g_strdup(name);
  if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), title);
  gtk_label_set_text(self->title, title);
  sl_set_tooltip(GTK_WIDGET(self->title), place);
}

static void
undo(SlWindow *self)
{
  if (sl_window_make_ready(self))
    sl_editor_undo(self->editor);
}

static void
redo(SlWindow *self)
{
  if (sl_window_make_ready(self))
    sl_editor_redo(self->editor);
}

static void
new_from(SlWindow *self, GVariant *id)
{
  SlProject *project = sl_template_build(id ? g_variant_get_string(id, NULL) : sl_template(0)->id);
  if (project)
    sl_window_show_project(self, project);
}

static void
open_example(SlWindow *self, GVariant *name)
{
  g_autoptr(GError) error = NULL;
  SlProject *project = sl_example_load(g_variant_get_string(name, NULL), &error);

  if (project)
    sl_window_show_project(self, project);
  else
    sl_tell(GTK_WIDGET(self), _("The Example Could Not Be Opened"), error->message);
}

static void
open_path(SlWindow *self, GVariant *path)
{
  sl_window_open(self, g_variant_get_bytestring(path));
}

static void
say(SlWindow *self, GVariant *text)
{
  sl_window_toast(self, g_variant_get_string(text, NULL), NULL, NULL, NULL);
}

static void
launch(SlWindow *self, GVariant *uri)
{
  gtk_show_uri(GTK_WINDOW(self), g_variant_get_string(uri, NULL), GDK_CURRENT_TIME);
}

static void
print(SlWindow *self)
{
  sl_window_print(self, NULL);
}

static void
toggle_inspector(SlWindow *self)
{
  GtkToggleButton *toggle = GTK_TOGGLE_BUTTON(self->inspector_toggle);
  gtk_toggle_button_set_active(toggle, !gtk_toggle_button_get_active(toggle));
}

static void
show_help(SlWindow *self)
{
  static const char *const pages[][2] = {{"route", "drawing"},
                                         {"compare", "comparing"},
                                         {"protect", "protecting"},
                                         {"report", "reporting"}};
  GtkStack *stack = gtk_stack_switcher_get_stack(GTK_STACK_SWITCHER(self->switcher));
  const char *page = "index";

  for (gsize i = 0; self->editor && stack && i < G_N_ELEMENTS(pages); i++)
    if (g_strcmp0(gtk_stack_get_visible_child_name(stack), pages[i][0]) == 0)
      page = pages[i][1];
  sl_help_show(GTK_WINDOW(self), page);
}

static void
show_help_on(SlWindow *self, GVariant *page)
{
  sl_help_show(GTK_WINDOW(self), g_variant_get_string(page, NULL));
}

static void
add_actions(SlWindow *self)
{
  static const struct {
    const char *name, *type;
    GCallback callback;
  } actions[] = {
      {"new", NULL, G_CALLBACK(new_from)},
      {"new-from", "s", G_CALLBACK(new_from)},
      {"open", NULL, G_CALLBACK(sl_window_ask_to_open)},
      {"open-example", "s", G_CALLBACK(open_example)},
      {"open-path", "ay", G_CALLBACK(open_path)},
      {"save", NULL, G_CALLBACK(sl_window_save)},
      {"save-as", NULL, G_CALLBACK(sl_window_ask_to_save_as)},
      {"export-pdf", NULL, G_CALLBACK(sl_window_ask_to_export)},
      {"print", NULL, G_CALLBACK(print)},
      {"choose-logo", NULL, G_CALLBACK(sl_window_ask_for_logo)},
      {"save-picture", "(ayu)", G_CALLBACK(sl_window_ask_to_save_picture)},
      {"say", "s", G_CALLBACK(say)},
      {"launch", "s", G_CALLBACK(launch)},
      {"help", NULL, G_CALLBACK(show_help)},
      {"help-on", "s", G_CALLBACK(show_help_on)},
      {"shortcuts", NULL, G_CALLBACK(sl_help_show_shortcuts)},
      {"undo", NULL, G_CALLBACK(undo)},
      {"redo", NULL, G_CALLBACK(redo)},
      {"toggle-inspector", NULL, G_CALLBACK(toggle_inspector)},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
    sl_add_action(G_ACTION_MAP(self), actions[i].name, actions[i].type, actions[i].callback,
                  G_OBJECT(self));
}

static void
fill_open_menu(GtkMenuButton *button, gpointer unused)
{
  g_autoptr(GMenu) menu = g_menu_new();
  g_autoptr(GMenuModel) templates = sl_starters_templates();
  g_autoptr(GMenuModel) examples = sl_starters_examples();
  g_autoptr(GMenuModel) recent = sl_starters_recent();

  g_menu_append(menu, _("_Open…"), "win.open");
  g_menu_append(menu, _("_Import a Route…"), "win.import");
  g_menu_append(menu, _("New on a _Map…"), "win.new-on-map");
  g_menu_append_submenu(menu, _("_New"), templates);
  g_menu_append_submenu(menu, _("_Examples"), examples);
  g_menu_append_section(menu, NULL, recent);
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static gboolean
sl_window_close_request(GtkWindow *window)
{
  SlWindow *self = SL_WINDOW(window);

  if (self->editor && !sl_window_make_ready(self))
    return GDK_EVENT_STOP;
  if (self->editor && sl_document_is_modified(sl_editor_document(self->editor))) {
    sl_window_ask_before_closing(self);
    return GDK_EVENT_STOP;
  }
  return GTK_WINDOW_CLASS(sl_window_parent_class)->close_request(window);
}

static void
sl_window_unrealize(GtkWidget *widget)
{
  sl_settings_keep_size(GTK_WINDOW(widget));
  GTK_WIDGET_CLASS(sl_window_parent_class)->unrealize(widget);
}

static void
sl_window_dispose(GObject *object)
{
  SlWindow *self = SL_WINDOW(object);

  g_clear_object(&self->chooser);
  g_clear_object(&self->toast);
  g_clear_object(&self->draft);
  g_clear_pointer(&self->picture, g_bytes_unref);
  g_clear_object(&self->editor);
  G_OBJECT_CLASS(sl_window_parent_class)->dispose(object);
}

static void
sl_window_class_init(SlWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = sl_window_dispose;
  GTK_WINDOW_CLASS(klass)->close_request = sl_window_close_request;
  widget_class->unrealize = sl_window_unrealize;
  g_type_ensure(SL_TYPE_JOB_BAR);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/window/window.ui");
  gtk_widget_class_bind_template_child(widget_class, SlWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, title);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, app_title);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, page_choice);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, page_button);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, job_bar);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, content);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, open);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, menu_button);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, main_menu);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, undo);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, redo);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, editing_start);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, editing_end);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, inspector_toggle);
}

static void
sl_window_init(SlWindow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_remove_css_class(self->switcher, "linked");
  add_actions(self);
  sl_window_init_routes(self);
  sl_window_init_map(self);
  sl_window_init_prices(self);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->open), fill_open_menu, NULL, NULL);
  sl_defer_menu(self->menu_button, self->main_menu);
  sl_settings_restore_size(GTK_WINDOW(self));
  show_state(self);
}

/* The welcome page is made only for a window that is shown without a project. */
static void
on_realize(SlWindow *self)
{
  if (!adw_bin_get_child(self->content))
    adw_bin_set_child(self->content, sl_welcome_new());
}

SlWindow *
sl_window_new(GtkApplication *application)
{
  SlWindow *self = g_object_new(SL_TYPE_WINDOW, "application", application, NULL);
  g_autoptr(GtkWindowGroup) group =
      gtk_window_group_new(); /* a dialog blocks only its own window */

  gtk_window_group_add_window(group, GTK_WINDOW(self));
  g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
  return self;
}

SlEditor *
sl_window_editor(SlWindow *self)
{
  return self->editor;
}

/* In a narrow window a menu stands in for the pages' buttons. */
static void
name_page(SlWindow *self, GParamSpec *spec, GtkStack *stack)
{
  GtkWidget *page = gtk_stack_get_visible_child(stack);

  if (page && !gtk_widget_in_destruction(GTK_WIDGET(stack)))
    gtk_menu_button_set_label(GTK_MENU_BUTTON(self->page_button),
                              gtk_stack_page_get_title(gtk_stack_get_page(stack, page)));
}

static void
show_pages(SlWindow *self)
{
  gtk_stack_switcher_set_stack(GTK_STACK_SWITCHER(self->switcher), NULL);
  adw_bin_set_child(self->content, NULL);

  SlPages *pages = g_object_new(SL_TYPE_PAGES, "editor", self->editor, NULL);
  GtkStack *stack = sl_pages_stack(pages);
  sl_pages_offer_actions(pages, GTK_WIDGET(self));
  g_object_bind_property(pages, "shows-panel", self->inspector_toggle, "active",
                         G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  gtk_stack_switcher_set_stack(GTK_STACK_SWITCHER(self->switcher), stack);
  adw_bin_set_child(self->content, GTK_WIDGET(pages));
  name_page(self, NULL, stack);
  SL_FOLLOW(stack, "notify::visible-child", name_page, self);
}

static gboolean
holds_nothing(SlWindow *self)
{
  if (!self->editor)
    return TRUE;

  SlDocument *document = sl_editor_document(self->editor);
  return sl_window_make_ready(self) && !sl_document_path(document) &&
         !sl_document_is_modified(document) && !sl_document_redo_label(document);
}

SlWindow *
sl_window_show_draft(SlWindow *self, SlDraft *draft)
{
  SlDocument *document = sl_draft_document(draft);

  if (!holds_nothing(self))
    self = sl_window_new(gtk_window_get_application(GTK_WINDOW(self)));
  g_clear_object(&self->editor);
  g_set_object(&self->draft, draft);
  sl_document_follow_rasters(document);
  self->editor = sl_editor_new(document);

  show_pages(self);
  SL_FOLLOW(document, "state-changed", show_state, self);
  /* A toast's Undo must never take back a later edit. */
  SL_FOLLOW(document, "changed", dismiss_toast, self);
  SL_FOLLOW(self->editor, "message", on_message, self);
  SL_FOLLOW(draft, "failed", on_draft_failed, self);
  show_state(self);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

SlWindow *
sl_window_show_project(SlWindow *self, SlProject *project)
{
  g_autoptr(SlDocument) document = sl_document_new(project);
  g_autoptr(SlDraft) draft = sl_draft_new(document);
  return sl_window_show_draft(self, draft);
}

void
sl_window_flush_draft(SlWindow *self)
{
  sl_window_make_ready(self);
  if (self->draft)
    sl_draft_flush(self->draft);
}
