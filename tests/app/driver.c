#include "app/driver.h"

#include "app/application.h"
#include "app/common/job.h"
#include "app/fields/entry.h"
#include "app/route/tabs.h"
#include "methods/standards.h"
#include "model/describe.h"

#ifdef __SANITIZE_ADDRESS__
/* GLib abandons its first table of 2,048 quarks when it needs more, as it does once libsoup is
 * loaded. The leak's stack is too short for a suppression, so the table is kept in sight. */
static const volatile void *volatile first_quarks;

void
__sanitizer_malloc_hook(const volatile void *block, size_t size)
{
  if (!first_quarks && size == 2048 * sizeof(char *))
    first_quarks = block;
}
#endif

static SlApplication *application;

/* When one field gives up X11's primary selection and the next takes it at once, GTK 4.8 may ask
 * itself what is on offer, and leaks the stream and the list. No test uses that selection. */
static void
ignore_primary_selection(void)
{
  GdkDisplay *display = gdk_display_get_default();

  g_assert_cmpuint(g_signal_handlers_block_matched(display, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL,
                                                   gdk_display_get_primary_clipboard(display)),
                   >, 0);
}

void
window_test_init(int *argc, char ***argv)
{
  g_test_init(argc, argv, NULL);
  /* build-aux/on-display also keeps drafts and settings out of the real home. */
  g_assert_nonnull(g_getenv("STRIKELINE_DISPLAY_READY"));
  g_setenv("GTK_A11Y", "none", TRUE);
  g_setenv("GSETTINGS_SCHEMA_DIR", BUILD_DIR "/data", TRUE);
  sl_i18n_init();
  sl_register_standards();
  application = sl_application_new(G_APPLICATION_NON_UNIQUE);
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  ignore_primary_selection();
}

void
settle(void)
{
  for (int i = 0; i < 1000 && g_main_context_iteration(NULL, FALSE); i++)
    continue;
}

void
wait_for_jobs(void)
{
  while (sl_count_jobs() > 0)
    g_main_context_iteration(NULL, TRUE);
  settle();
}

static void
set_flag(gboolean *flag)
{
  *flag = TRUE;
}

void
paint(SlWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  gboolean is_painted = FALSE;
  const gulong handler =
      g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &is_painted);

  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!is_painted)
    g_main_context_iteration(NULL, TRUE);
  g_signal_handler_disconnect(clock, handler);
}

guint
count_windows(void)
{
  return g_list_length(gtk_application_get_windows(GTK_APPLICATION(application)));
}

void
close_all_windows(void)
{
  while (count_windows() > 0)
    gtk_window_destroy(gtk_application_get_windows(GTK_APPLICATION(application))->data);
  wait_for_jobs();
}

SlWindow *
new_window(void)
{
  SlWindow *window = sl_window_new(GTK_APPLICATION(application));

  if (g_test_get_path()[0])
    g_test_queue_destroy((GDestroyNotify)close_all_windows, NULL);
  gtk_window_present(GTK_WINDOW(window));
  while (!gtk_window_is_active(GTK_WINDOW(window)))
    g_main_context_iteration(NULL, TRUE);
  paint(window);
  return window;
}

void
act_in_haste(SlWindow *window, const char *action)
{
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;

  g_assert_true(g_action_parse_detailed_name(action, &name, &target, NULL));
  g_assert_true(gtk_widget_activate_action_variant(GTK_WIDGET(window), name, target));
}

void
act(SlWindow *window, const char *action)
{
  act_in_haste(window, action);
  settle();
}

static void
collect(GtkWidget *widget, GType type, GPtrArray *found)
{
  if (!gtk_widget_get_mapped(widget))
    return;
  if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
    g_ptr_array_add(found, widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    collect(child, type, found);
}

GPtrArray *
find_all(void *root, GType type)
{
  GPtrArray *found = g_ptr_array_new();
  collect(root, type, found);
  return found;
}

GtkWidget *
find_one(void *root, GType type)
{
  g_autoptr(GPtrArray) found = find_all(root, type);
  return found->len ? found->pdata[0] : NULL;
}

const char *
words_in(void *root)
{
  g_autoptr(GPtrArray) labels = find_all(root, GTK_TYPE_LABEL);
  GString *text = g_string_new("\n");

  for (guint i = 0; i < labels->len; i++)
    g_string_append_printf(text, "%s\n", gtk_label_get_text(labels->pdata[i]));
  g_string_replace(text, " ", " ", 0);
  return keep(g_string_free(text, FALSE));
}

const char *
verdict_value(SlWindow *window)
{
  g_autoptr(GPtrArray) labels = find_all(window, GTK_TYPE_LABEL);

  for (guint i = 0; i < labels->len; i++)
    if (g_str_equal(gtk_widget_get_name(labels->pdata[i]), "verdict-value"))
      return keep(g_strstrip(g_strdup(words_in(labels->pdata[i]))));
  return "";
}

void
press(void *root, const char *label)
{
  g_autoptr(GPtrArray) labels = find_all(root, GTK_TYPE_LABEL);

  for (guint i = 0; i < labels->len; i++) {
    GtkWidget *button = gtk_widget_get_ancestor(labels->pdata[i], GTK_TYPE_BUTTON);
    GtkWidget *row = gtk_widget_get_ancestor(labels->pdata[i], GTK_TYPE_LIST_BOX_ROW);
    if (!g_str_has_prefix(words_in(labels->pdata[i]) + 1, label) ||
        (!button && !(row && gtk_list_box_row_get_activatable(GTK_LIST_BOX_ROW(row)))))
      continue;
    if (button)
      g_signal_emit_by_name(button, "clicked");
    else
      g_signal_emit_by_name(gtk_widget_get_parent(row), "row-activated", row);
    settle();
    return;
  }
  g_error("Nothing says “%s” among:%s", label, words_in(root));
}

GtkWidget *
control_for(SlWindow *window, SlKind kind, const char *key)
{
  g_autoptr(GPtrArray) controls = find_all(window, SL_TYPE_CONTROL);

  for (guint i = controls->len; i-- > 0;)
    if (sl_control_field(controls->pdata[i]) == sl_schema_find(kind, key))
      return sl_control_input(controls->pdata[i]);
  return NULL;
}

void
type_into(SlWindow *window, SlKind kind, const char *key, const char *text)
{
  GtkWidget *entry = control_for(window, kind, key);

  if (!entry)
    g_error("There is no field for %s", key);
  sl_entry_type(SL_ENTRY(entry), text);
  g_signal_emit_by_name(find_one(entry, GTK_TYPE_ENTRY), "activate");
  settle();
}

void
choose(SlWindow *window, SlKind kind, const char *key, const char *label)
{
  g_signal_emit_by_name(control_for(window, kind, key), "clicked");
  press(find_one(window, GTK_TYPE_POPOVER), label);
}

void
flip(SlWindow *window, SlKind kind, const char *key)
{
  GtkSwitch *toggle = GTK_SWITCH(control_for(window, kind, key));
  gtk_switch_set_active(toggle, !gtk_switch_get_active(toggle));
}

void
select_id(SlWindow *window, const char *id)
{
  const SlAlternative *alternative = sl_editor_alternative(sl_window_editor(window));
  const SlRecord *section = sl_list_find(alternative->sections, id);
  sl_editor_select(sl_window_editor(window),
                   section ? section : sl_list_find(alternative->nodes, id));
}

void
assert_tabs_are_current(SlWindow *window)
{
  SlEditor *editor = sl_window_editor(window);
  const GPtrArray *alternatives = sl_editor_project(editor)->alternatives;
  GtkWidget *tabs = find_one(window, SL_TYPE_TABS);
  if (!tabs)
    return;

  g_autoptr(GPtrArray) buttons =
      find_all(find_one(tabs, GTK_TYPE_SCROLLED_WINDOW), GTK_TYPE_TOGGLE_BUTTON);
  g_assert_cmpuint(buttons->len, ==, alternatives->len);
  for (guint i = 0; i < buttons->len; i++) {
    g_autofree char *name = sl_describe_name(NULL, alternatives->pdata[i]);
    g_assert_true(g_str_has_prefix(gtk_widget_get_tooltip_text(buttons->pdata[i]), name));
    g_assert_cmpint(gtk_toggle_button_get_active(buttons->pdata[i]), ==,
                    alternatives->pdata[i] == sl_editor_alternative(editor));
  }
}

GtkWidget *
dialog_of(SlWindow *window)
{
  g_autoptr(GList) windows = gtk_window_list_toplevels();

  for (const GList *link = windows; link; link = link->next)
    if (gtk_window_get_transient_for(link->data) == GTK_WINDOW(window) &&
        gtk_widget_get_visible(link->data))
      return link->data;
  return NULL;
}

void
answer(SlWindow *window, const char *label)
{
  g_assert_nonnull(dialog_of(window));
  press(dialog_of(window), label);
}
