#include "app/window/pages.h"

#include "app/common/deferred.h"
#include "app/compare/compare-page.h"
#include "app/compare/install-question.h"
#include "app/fields/entry.h"
#include "app/protect/protect-page.h"
#include "app/report/report-page.h"
#include "app/route/route-page.h"

typedef enum { PROP_SHOWS_PANEL = 1, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlPages {
  SlView parent_instance;

  SlEditor *editor;
  GtkStack *stack;
  GSimpleActionGroup *actions;
  gboolean shows_panel;
  GBinding *panel_binding;
};

G_DEFINE_FINAL_TYPE(SlPages, sl_pages, SL_TYPE_VIEW)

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
               g_object_bind_property(shown_page(self), "shows-panel", self, "shows-panel",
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
sl_pages_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlPages *self = SL_PAGES(object);

  switch ((Property)id) {
  case PROP_SHOWS_PANEL:
    g_value_set_boolean(value, self->shows_panel);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_pages_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlPages *self = SL_PAGES(object);

  switch ((Property)id) {
  case PROP_SHOWS_PANEL:
    self->shows_panel = g_value_get_boolean(value);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_pages_attach(SlView *view, SlEditor *editor)
{
  SlPages *self = SL_PAGES(view);

  self->editor = editor;
  /* Before the route page's own handlers, which need it on show. */
  SL_FOLLOW(editor, "reveal", on_reveal, self);
  SL_FOLLOW(editor, "changed", update_actions, self);
  SL_FOLLOW(editor, "selection-changed", update_actions, self);
  SL_FOLLOW(self->stack, "notify::visible-child", on_page_changed, self);
  on_page_changed(self);
  update_actions(self);
}

static void
sl_pages_class_init(SlPagesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = sl_pages_dispose;
  G_OBJECT_CLASS(klass)->get_property = sl_pages_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_pages_set_property;
  properties[PROP_SHOWS_PANEL] =
      g_param_spec_boolean("shows-panel", NULL, NULL, FALSE, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  SL_VIEW_CLASS(klass)->attach = sl_pages_attach;
  g_type_ensure(SL_TYPE_DEFERRED);
  g_type_ensure(SL_TYPE_ROUTE_PAGE);
  g_type_ensure(SL_TYPE_COMPARE_PAGE);
  g_type_ensure(SL_TYPE_PROTECT_PAGE);
  g_type_ensure(SL_TYPE_REPORT_PAGE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/window/pages.ui");
  gtk_widget_class_bind_template_child(widget_class, SlPages, stack);
}

static void
sl_pages_init(SlPages *self)
{
  self->actions = g_simple_action_group_new();
  gtk_widget_init_template(GTK_WIDGET(self));

  GActionMap *map = G_ACTION_MAP(self->actions);
  sl_add_action(map, "show", "s", G_CALLBACK(on_show), G_OBJECT(self));
  sl_add_action(map, "find-protection", NULL, G_CALLBACK(on_find_protection), G_OBJECT(self));
  sl_add_action(map, "install-all", "s", G_CALLBACK(on_install), G_OBJECT(self));
  sl_add_action(map, "install-selected", "s", G_CALLBACK(on_install), G_OBJECT(self));
}

GtkStack *
sl_pages_stack(SlPages *self)
{
  return self->stack;
}

void
sl_pages_offer_actions(SlPages *self, GtkWidget *window)
{
  GtkWidget *route = sl_deferred_view(gtk_stack_get_child_by_name(self->stack, "route"));

  sl_route_page_offer_actions(SL_ROUTE_PAGE(route), window);
  gtk_widget_insert_action_group(window, "pages", G_ACTION_GROUP(self->actions));
}
