#include "app/window/pages.h"

#include "app/common/deferred.h"
#include "app/compare/compare-page.h"
#include "app/compare/install-question.h"
#include "app/fields/entry.h"
#include "app/protect/protect-page.h"
#include "app/report/report-page.h"
#include "app/route/route-page.h"

struct _SlPages {
  AdwBin parent_instance;

  SlEditor *editor;
  GtkStack *stack;
  GSimpleActionGroup *actions;
  GtkToggleButton *panel_toggle;
  GBinding *panel_binding;
};

static const struct {
  const char *name, *title;
  SlViewMaker make;
} pages[] = {
    {"route", NC_("page", "Route"), sl_route_page_new},
    {"compare", NC_("page", "Compare"), sl_compare_page_new},
    {"protect", NC_("page", "Protect"), sl_protect_page_new},
    {"report", NC_("page", "Report"), sl_report_page_new},
};

G_DEFINE_FINAL_TYPE(SlPages, sl_pages, ADW_TYPE_BIN)

GtkWidget *
sl_page_frame_new(GtkWidget *content, GtkWidget *panel)
{
  enum { LEAST_WIDTH = 600 }; /* beside less, the panel lies over the page */

  gtk_widget_set_hexpand(panel, FALSE);
  gtk_widget_set_size_request(content, LEAST_WIDTH, -1);
  return g_object_new(ADW_TYPE_FLAP, "flap-position", GTK_PACK_END, "swipe-to-open", FALSE,
                      "swipe-to-close", FALSE, "modal", FALSE, "separator",
                      gtk_separator_new(GTK_ORIENTATION_VERTICAL), "content", sl_expanding(content),
                      "flap", sl_styled(panel, "inspector background"), NULL);
}

static GtkWidget *
shown_page(SlPages *self)
{
  return sl_deferred_view(gtk_stack_get_visible_child(self->stack));
}

static void
on_page_changed(SlPages *self)
{
  if (!gtk_stack_get_visible_child(self->stack) || gtk_widget_in_destruction(GTK_WIDGET(self)))
    return;
  if (self->panel_binding)
    g_binding_unbind(self->panel_binding);
  g_set_object(&self->panel_binding,
               g_object_bind_property(adw_bin_get_child(ADW_BIN(shown_page(self))), "reveal-flap",
                                      self->panel_toggle, "active",
                                      G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE));
}

/* FALSE during a drag. */
static gboolean
show(SlPages *self, const char *name)
{
  if (!sl_editor_make_ready(self->editor) || !gtk_stack_get_child_by_name(self->stack, name))
    return FALSE;
  sl_entry_commit_focused(GTK_WIDGET(self));
  gtk_stack_set_visible_child_name(self->stack, name);
  return TRUE;
}

static void
on_show(SlPages *self, GVariant *name)
{
  if (show(self, g_variant_get_string(name, NULL)) &&
      !gtk_widget_get_focus_child(GTK_WIDGET(self->stack)))
    gtk_widget_child_focus(shown_page(self), GTK_DIR_TAB_FORWARD);
}

static void
on_reveal(SlPages *self)
{
  gtk_stack_set_visible_child_name(self->stack, "route");
}

static void
on_find_protection(SlPages *self)
{
  if (show(self, "protect"))
    sl_protect_page_find(SL_PROTECT_PAGE(shown_page(self)));
}

static void
on_install(SlPages *self, GVariant *name, GAction *action)
{
  if (show(self, "compare"))
    sl_ask_to_install(self->editor, GTK_WIDGET(self),
                      g_str_equal(g_variant_get_string(name, NULL), "buried") ? SL_BURIED
                                                                              : SL_AERIAL,
                      g_str_equal(g_action_get_name(action), "install-all"));
}

static void
update_actions(SlPages *self)
{
  g_autoptr(GPtrArray) sections = sl_editor_selection_of(self->editor, SL_KIND_SECTION);

  sl_enable_action(G_ACTION_MAP(self->actions), "install-all",
                   sl_editor_alternative(self->editor)->sections->len > 0);
  sl_enable_action(G_ACTION_MAP(self->actions), "install-selected", sections->len > 0);
}

static void
sl_pages_dispose(GObject *object)
{
  SlPages *self = SL_PAGES(object);

  if (self->panel_binding)
    g_binding_unbind(self->panel_binding);
  g_clear_object(&self->panel_binding);
  if (self->actions) {
    g_signal_handlers_disconnect_by_data(self->stack, self);
    g_signal_handlers_disconnect_by_data(self->editor, self);
  }
  g_clear_object(&self->actions);
  G_OBJECT_CLASS(sl_pages_parent_class)->dispose(object);
}

static void
sl_pages_class_init(SlPagesClass *klass)
{
  G_OBJECT_CLASS(klass)->dispose = sl_pages_dispose;
}

static void
sl_pages_init(SlPages *self)
{
  self->actions = g_simple_action_group_new();
  self->stack = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->stack));

  GActionMap *map = G_ACTION_MAP(self->actions);
  sl_add_action(map, "show", "s", G_CALLBACK(on_show), G_OBJECT(self));
  sl_add_action(map, "find-protection", NULL, G_CALLBACK(on_find_protection), G_OBJECT(self));
  sl_add_action(map, "install-all", "s", G_CALLBACK(on_install), G_OBJECT(self));
  sl_add_action(map, "install-selected", "s", G_CALLBACK(on_install), G_OBJECT(self));
}

GtkWidget *
sl_pages_new(SlEditor *editor, GtkWidget *window, GtkStackSwitcher *switcher,
             GtkToggleButton *panel_toggle)
{
  SlPages *self = g_object_new(SL_TYPE_PAGES, NULL);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->panel_toggle = panel_toggle;
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    gtk_stack_add_titled(self->stack, sl_deferred_view_new(editor, pages[i].make), pages[i].name,
                         g_dpgettext2(GETTEXT_PACKAGE, "page", pages[i].title));
  /* Before the route page's own handlers, which need it on show. */
  SL_FOLLOW(editor, "reveal", on_reveal, self);
  SL_FOLLOW(editor, "changed", update_actions, self);
  SL_FOLLOW(editor, "selection-changed", update_actions, self);
  SL_FOLLOW(self->stack, "notify::visible-child", on_page_changed, self);
  on_page_changed(self);
  update_actions(self);
  sl_route_page_attach(SL_ROUTE_PAGE(shown_page(self)), window);
  gtk_widget_insert_action_group(window, "pages", G_ACTION_GROUP(self->actions));
  gtk_stack_switcher_set_stack(switcher, self->stack);
  return GTK_WIDGET(self);
}
