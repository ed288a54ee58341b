#include "app/route/route-page.h"

#include "app/common/deferred.h"
#include "app/common/wrap-box.h"
#include "app/fields/entry.h"
#include "app/inspector/inspector.h"
#include "app/lines/line-list.h"
#include "app/map/map-view.h"
#include "app/results/results.h"
#include "app/route/canvas.h"
#include "app/route/commands.h"
#include "app/route/tabs.h"
#include "document/clipping.h"
#include "model/describe.h"
#include "model/directions.h"
#include "model/path.h"

struct _SlRoutePage {
  SlPage parent_instance;

  SlEditor *editor;
  GSimpleActionGroup *actions;
  GtkWidget *canvas, *results;

  AdwFlap *lines;
  AdwBin *overview;
  GtkWidget *list_toggle, *way, *way_holder, *region_button;
  GtkPaned *paned;
  GtkWidget *tools, *protection, *region, *scroller, *side_toggle, *place_button;
  int room; /* what the overview has taken from the results, in pixels */
};

G_DEFINE_FINAL_TYPE(SlRoutePage, sl_route_page, SL_TYPE_PAGE)

/* FALSE during a drag, which is an edit that has not ended. */
static gboolean
make_ready(SlRoutePage *self)
{
  if (!sl_editor_make_ready(self->editor))
    return FALSE;
  sl_entry_commit_focused(GTK_WIDGET(self));
  return TRUE;
}

static void
on_command(SlRoutePage *self, GVariant *parameter, GAction *action)
{
  const SlCommand *command = sl_commands;

  while (!g_str_equal(command->name, g_action_get_name(action)))
    command++;
  if (!make_ready(self) || (command->is_possible && !command->is_possible(self->editor)))
    return;
  command->run(self->editor);
  if (g_str_has_prefix(command->name, "add-"))
    gtk_widget_grab_focus(self->canvas);
}

static void
on_protect(SlRoutePage *self, GVariant *name)
{
  int measure = 0;

  if (make_ready(self) && sl_field_find_choice(SL_FIELD(SL_KIND_PROTECTION, SlProtection, measure),
                                               g_variant_get_string(name, NULL), &measure, NULL))
    sl_command_protect(self->editor, (SlMeasure)measure);
}

static void
on_copy(SlRoutePage *self)
{
  g_autofree char *text = sl_clipping_new(sl_editor_selection(self->editor));
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

static void
on_cut(SlRoutePage *self)
{
  if (!make_ready(self))
    return;
  on_copy(self);
  sl_command_cut(self->editor);
}

static void
on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer page)
{
  g_autoptr(SlRoutePage) self = page;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || !make_ready(self))
    return;
  /* Rows from a spreadsheet have tabs in them, and a clipping has none. */
  if (text && strchr(text, '\t') && text[0] != '{')
    gtk_widget_activate_action(GTK_WIDGET(self), "win.import-text", "s", text);
  else
    sl_command_paste(self->editor, text ? text : "");
}

static void
on_paste(SlRoutePage *self)
{
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_clipboard_read,
                                g_object_ref(self));
}

static void
on_rename(SlRoutePage *self)
{
  if (make_ready(self))
    g_signal_emit_by_name(self->editor, "rename");
}

static void
on_step_alternative(SlRoutePage *self, GVariant *step)
{
  const GPtrArray *alternatives = sl_editor_project(self->editor)->alternatives;
  const guint index = sl_editor_alternative(self->editor)->record.index + alternatives->len +
                      (g_variant_get_int32(step) < 0 ? -1 : 1);

  if (make_ready(self))
    sl_editor_show_alternative(self->editor, alternatives->pdata[index % alternatives->len]);
}

/* The window's keys reach this page from the others too. */
static void
come_on_show(SlRoutePage *self)
{
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    gtk_widget_activate_action(GTK_WIDGET(self), "pages.show", "s", "route");
}

static void
on_show_view(SlRoutePage *self, GVariant *name)
{
  come_on_show(self);
  sl_results_show_view(SL_RESULTS(self->results), g_variant_get_string(name, NULL));
}

static void
on_show_region(SlRoutePage *self)
{
  sl_editor_reveal(self->editor, &sl_editor_project(self->editor)->region->record,
                   sl_schema(SL_KIND_REGION)->fields);
}

static void
on_find_line(SlRoutePage *self)
{
  adw_flap_set_reveal_flap(self->lines, TRUE);
  sl_line_list_focus_search(SL_LINE_LIST(adw_flap_get_flap(self->lines)));
}

/* Goes to the map, and from there to the side view. */
static void
on_focus_drawing(SlRoutePage *self)
{
  GtkWidget *map = adw_bin_get_child(self->overview);
  const gboolean is_at_map = gtk_widget_get_focus_child(GTK_WIDGET(self->overview)) != NULL;

  come_on_show(self);
  gtk_widget_grab_focus(
      map && !(is_at_map && gtk_widget_get_visible(self->scroller)) ? map : self->canvas);
}

static void
add_action(SlRoutePage *self, const char *name, const char *type, GCallback callback)
{
  sl_add_action(G_ACTION_MAP(self->actions), name, type, callback, G_OBJECT(self));
}

static void
add_actions(SlRoutePage *self)
{
  for (const SlCommand *command = sl_commands; command->name; command++)
    add_action(self, command->name, NULL, G_CALLBACK(on_command));
  add_action(self, "protect", "s", G_CALLBACK(on_protect));
  add_action(self, "cut", NULL, G_CALLBACK(on_cut));
  add_action(self, "copy", NULL, G_CALLBACK(on_copy));
  add_action(self, "paste", NULL, G_CALLBACK(on_paste));
  add_action(self, "rename-alternative", NULL, G_CALLBACK(on_rename));
  add_action(self, "step-alternative", "i", G_CALLBACK(on_step_alternative));
  add_action(self, "show-view", "s", G_CALLBACK(on_show_view));
  add_action(self, "focus-drawing", NULL, G_CALLBACK(on_focus_drawing));
  add_action(self, "find-line", NULL, G_CALLBACK(on_find_line));
  add_action(self, "show-region", NULL, G_CALLBACK(on_show_region));
}

static void
update_actions(SlRoutePage *self)
{
  for (const SlCommand *command = sl_commands; command->name; command++)
    sl_enable_action(G_ACTION_MAP(self->actions), command->name,
                     !command->is_possible || command->is_possible(self->editor));
  sl_enable_action(G_ACTION_MAP(self->actions), "cut", sl_command_has_selection(self->editor));
  sl_enable_action(G_ACTION_MAP(self->actions), "copy", sl_command_has_selection(self->editor));
  sl_enable_action(G_ACTION_MAP(self->actions), "protect",
                   sl_editor_alternative(self->editor)->sections->len > 0);
}

/* A network, or a line that has a place, is seen from above over its side view. That then keeps its
 * own height, and can be put away to leave the map more room. */
static void
show_overview(SlRoutePage *self)
{
  enum { WAY_HEIGHT = 196, SINGLE_LINE_HEIGHT = 150, ROOM_FOR_OVERVIEW = 26, ROOM_FOR_MAP = 96 };
  const gboolean is_on_map = sl_alternative_is_on_map(sl_editor_alternative(self->editor));
  const gboolean has_overview = is_on_map || sl_editor_line(self->editor);
  const int room = is_on_map ? ROOM_FOR_MAP : has_overview ? ROOM_FOR_OVERVIEW : 0;

  gtk_widget_set_visible(self->scroller,
                         !has_overview ||
                             gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->side_toggle)));
  if (room == self->room)
    return;
  gtk_paned_set_position(self->paned, gtk_paned_get_position(self->paned) + room - self->room);
  self->room = room;
  if (has_overview != (adw_bin_get_child(self->overview) != NULL))
    adw_bin_set_child(self->overview, has_overview ? sl_map_view_new(self->editor) : NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->overview), has_overview);
  gtk_widget_set_visible(self->side_toggle, has_overview);
  gtk_widget_set_visible(self->place_button, !is_on_map);
  gtk_widget_set_visible(self->way_holder, has_overview);
  gtk_widget_set_visible(self->region_button, !has_overview);
  gtk_widget_set_vexpand(self->scroller, !has_overview);
  gtk_widget_set_size_request(self->scroller, 260, has_overview ? WAY_HEIGHT : SINGLE_LINE_HEIGHT);
}

static void
show_list(SlRoutePage *self)
{
  const gboolean is_needed = sl_line_list_is_needed(self->editor);

  gtk_widget_set_visible(self->list_toggle, is_needed && adw_flap_get_folded(self->lines));
  sl_enable_action(G_ACTION_MAP(self->actions), "find-line", is_needed);
  if (is_needed == (adw_flap_get_flap(self->lines) != NULL))
    return;
  adw_flap_set_flap(self->lines, is_needed ? sl_line_list_new(self->editor) : NULL);
  adw_flap_set_separator(self->lines,
                         is_needed ? gtk_separator_new(GTK_ORIENTATION_VERTICAL) : NULL);
}

static void
show_way(SlRoutePage *self)
{
  const GPtrArray *way = sl_editor_way(self->editor);
  if (!way) {
    gtk_label_set_text(GTK_LABEL(self->way), "");
    return;
  }

  const SlDirection *end =
      sl_section_direction(sl_editor_network(self->editor), way->pdata[way->len - 1]);
  const SlCriterion *criterion = sl_editor_criterion(self->editor);
  const gboolean is_worst_off =
      criterion && sl_editor_line(self->editor)->users > 1 &&
      (criterion->worst_off == end->far ||
       (criterion->subject == end->far &&
        criterion == sl_criteria_worst(sl_editor_criteria(self->editor), criterion->type)));

  gtk_label_set_text(GTK_LABEL(self->way), is_worst_off ? _("the worst subscriber’s line") : "");
}

static void
on_changed(SlRoutePage *self)
{
  const SlRegion *region = sl_editor_project(self->editor)->region;
  g_autofree char *density =
      sl_describe_value(&region->record, SL_FIELD_OF(region, storms.ground_flash_density));
  g_autofree char *soil =
      sl_describe_value(&region->record, SL_FIELD_OF(region, soil_resistivity_ohm_m));
  g_autofree char *markup =
      g_markup_printf_escaped("N<sub>g</sub> %s    ρ %s", *density ? density : "?", soil);

  sl_label_show_markup(self->region, markup);
  /* A drag may make a network of a single line, and the page must not move under the pointer. */
  if (!sl_document_is_in_transaction(sl_editor_document(self->editor))) {
    show_overview(self);
    show_list(self);
  }
  show_way(self);
  update_actions(self);
}

static void
on_reveal(SlRoutePage *self)
{
  g_object_set(self, "shows-panel", TRUE, NULL);
}

static void
sl_route_page_map(GtkWidget *widget)
{
  SlRoutePage *self = SL_ROUTE_PAGE(widget);
  GtkWidget *map = adw_bin_get_child(self->overview);

  GTK_WIDGET_CLASS(sl_route_page_parent_class)->map(widget);
  gtk_widget_grab_focus(map && sl_editor_alternative(self->editor)->nodes->len == 0 ? map
                                                                                    : self->canvas);
}

static void
sl_route_page_finalize(GObject *object)
{
  g_object_unref(SL_ROUTE_PAGE(object)->actions);
  G_OBJECT_CLASS(sl_route_page_parent_class)->finalize(object);
}

static void
sl_route_page_attach(SlView *view, SlEditor *editor)
{
  SlRoutePage *self = SL_ROUTE_PAGE(view);

  self->editor = editor;
  self->canvas = sl_canvas_new(editor);
  gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(self->scroller), self->canvas);
  SL_FOLLOW(self->side_toggle, "toggled", show_overview, self);
  SL_FOLLOW(self->lines, "notify::folded", show_list, self);
  SL_FOLLOW(editor, "reveal", on_reveal, self);
  SL_FOLLOW(editor, "changed", on_changed, self);
  SL_FOLLOW(editor, "selection-changed", update_actions, self);
  on_changed(self);
}

static void
sl_route_page_class_init(SlRoutePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  /* These reach the page only if no text field took them first. */
  static const struct {
    guint key;
    GdkModifierType modifiers;
    const char *action;
  } keys[] = {
      {GDK_KEY_Delete, 0, "route.delete"},
      {GDK_KEY_KP_Delete, 0, "route.delete"},
      {GDK_KEY_a, GDK_CONTROL_MASK, "route.select-all"},
      {GDK_KEY_x, GDK_CONTROL_MASK, "route.cut"},
      {GDK_KEY_c, GDK_CONTROL_MASK, "route.copy"},
      {GDK_KEY_v, GDK_CONTROL_MASK, "route.paste"},
      {GDK_KEY_d, GDK_CONTROL_MASK, "route.duplicate"},
      {GDK_KEY_l, GDK_CONTROL_MASK, "route.find-line"},
  };

  G_OBJECT_CLASS(klass)->finalize = sl_route_page_finalize;
  widget_class->map = sl_route_page_map;
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    gtk_widget_class_add_binding_action(widget_class, keys[i].key, keys[i].modifiers,
                                        keys[i].action, NULL);
  SL_VIEW_CLASS(klass)->attach = sl_route_page_attach;
  g_type_ensure(SL_TYPE_TABS);
  g_type_ensure(SL_TYPE_RESULTS);
  g_type_ensure(SL_TYPE_WRAP_BOX);
  g_type_ensure(SL_TYPE_INSPECTOR);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/route/route-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, lines);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, paned);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, results);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, overview);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, list_toggle);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, tools);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, protection);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, way);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, way_holder);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, region_button);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, region);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, side_toggle);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, place_button);
  gtk_widget_class_bind_template_child(widget_class, SlRoutePage, scroller);
}

static void
sl_route_page_init(SlRoutePage *self)
{
  g_autoptr(GtkBuilder) menus =
      gtk_builder_new_from_resource("/org/strikeline/Strikeline/route/menus.ui");

  gtk_widget_init_template(GTK_WIDGET(self));
  self->actions = g_simple_action_group_new();
  add_actions(self);
  sl_defer_menu(self->protection, G_MENU_MODEL(gtk_builder_get_object(menus, "protection_menu")));
  for (GtkWidget *tool = gtk_widget_get_first_child(self->tools); GTK_IS_BUTTON(tool);
       tool = gtk_widget_get_next_sibling(tool))
    sl_canvas_offer_drop(tool, gtk_actionable_get_action_name(GTK_ACTIONABLE(tool)));
  sl_canvas_offer_drop(self->protection, "route.protect-simply");
}

void
sl_route_page_offer_actions(SlRoutePage *self, GtkWidget *window)
{
  gtk_widget_insert_action_group(window, "route", G_ACTION_GROUP(self->actions));
  gtk_widget_insert_action_group(window, "canvas", sl_canvas_actions(SL_CANVAS(self->canvas)));
}
