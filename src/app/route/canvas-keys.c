/* The keyboard: a cursor that walks the route, and the canvas's own actions. */
#include "app/route/canvas-private.h"

#include "app/fields/control.h"
#include "app/fields/entry.h"
#include "document/route.h"

static const SlRecord *
step_along(const SlScene *scene, const SlRecord *from, int direction)
{
  const SlLaneNode *lane_node = sl_scene_lane_node_of(scene, from);

  if (from != &lane_node->node->record)
    return &(direction > 0 ? lane_node : lane_node - 1)->node->record;
  return (const SlRecord *)(direction > 0 ? sl_scene_next_section(scene, lane_node)
                                          : lane_node->section);
}

/* The nearest element in the nearest lane above or below. */
static const SlRecord *
step_across(const SlScene *scene, const SlRecord *from, int direction)
{
  const SlLaneNode *lane_node = sl_scene_lane_node_of(scene, from), *best = NULL;
  const double y = sl_scene_lane(scene, lane_node->lane)->y;
  double least = INFINITY;

  for (guint i = 0; i < scene->lanes->len; i++) {
    const SlLane *lane = sl_scene_lane(scene, i);
    const SlLaneNode *near = sl_scene_lane_node_before(scene, lane, lane_node->x);
    const double distance = (lane->y - y) * direction * 1000 + fabs(near->x - lane_node->x);
    if ((lane->y - y) * direction > 0 && distance < least) {
      least = distance;
      best = near;
    }
  }
  if (!best || !best->is_echo)
    return best ? &best->node->record : NULL;
  return (const SlRecord *)(best->section ? best->section : sl_scene_next_section(scene, best));
}

static const SlRecord *
destination(SlCanvas *self, guint key)
{
  const SlScene *scene = sl_canvas_scene(self);

  if (scene->lane_nodes->len == 0)
    return NULL;
  if (key == GDK_KEY_End)
    return &(scene->way ? sl_scene_lane_node(scene, scene->lane_nodes->len - 1)->node
                        : sl_route_last_node(scene->network))
                ->record;
  if (key == GDK_KEY_Home || !self->cursor || !sl_scene_lane_node_of(scene, self->cursor))
    return &sl_scene_lane_node(scene, 0)->node->record;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    return step_along(scene, self->cursor, key == GDK_KEY_Right ? 1 : -1);
  return step_across(scene, self->cursor, key == GDK_KEY_Down ? 1 : -1);
}

/* Shift adds to the selection, and Ctrl moves the cursor alone. */
static void
walk(SlCanvas *self, guint key, GdkModifierType state)
{
  const SlRecord *next = destination(self, key);

  if (!next && self->scene->way && self->cursor && self->cursor->kind == SL_KIND_NODE &&
      (key == GDK_KEY_Down || key == GDK_KEY_Up) &&
      sl_canvas_turn_at(self, (const SlNode *)self->cursor, key == GDK_KEY_Down ? 1 : -1))
    return;
  if (!next) {
    gtk_widget_error_bell(GTK_WIDGET(self));
    return;
  }
  self->cursor = next;
  if (!(state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) && !self->picking_from)
    sl_canvas_select(self, next);
  else if ((state & GDK_SHIFT_MASK) &&
           !g_hash_table_contains(sl_editor_selected(self->editor), next))
    sl_editor_toggle(self->editor, next);
  self->wants_selection = TRUE;
  sl_canvas_update_words(self);
  sl_canvas_refresh(self);
}

static const SlSection *
selected_section(SlCanvas *self)
{
  const gboolean is_fold_selected =
      sl_canvas_fold_of(self, self->cursor) &&
      g_hash_table_contains(sl_editor_selected(self->editor), self->cursor);
  const SlRecord *element = is_fold_selected ? self->cursor : sl_editor_single(self->editor);
  return element && element->kind == SL_KIND_SECTION ? (const SlSection *)element : NULL;
}

void
sl_canvas_edit_length(SlCanvas *self, const SlSection *section, const char *typed)
{
  sl_canvas_settle_view(self);

  const SlBox box = sl_canvas_bounds(self, &section->record);
  const double y = box.y + box.height -
                   (self->scene->heights->share + 12 - self->scene->heights->length) * self->zoom;
  const GdkRectangle place = {(int)(box.x + box.width / 2), (int)y, 1, 8};
  const SlLaneNode *fold = sl_canvas_fold_of(self, &section->record);
  SlSection *own = (SlSection *)section;
  const GPtrArray sections =
      fold ? (GPtrArray){self->scene->way->pdata + fold->folded.first, fold->folded.n}
           : (GPtrArray){(gpointer *)&own, 1};
  GtkWidget *entry = sl_control_pop_up(self->editor, &sections, SL_FIELD_OF(section, length_m),
                                       GTK_WIDGET(self), &place);
  if (typed)
    sl_entry_type(SL_ENTRY(entry), typed);
}

gboolean
sl_canvas_pick(SlCanvas *self, const SlRecord *element)
{
  SlDocument *document = sl_editor_document(self->editor);
  const SlNode *from = g_steal_pointer(&self->picking_from), *to = (const SlNode *)element;
  const SlSection *section = self->picking_section;

  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (!from || !element || element->kind != SL_KIND_NODE || to == from)
    return from != NULL;
  if (!section) {
    const SlJunction junction = sl_network_junction(sl_editor_network(self->editor), from);
    sl_editor_select(self->editor,
                     &sl_route_connect(document, from, to,
                                       junction.n ? junction.sections[0]->installation : SL_BURIED)
                          ->record);
  } else if ((from != section->from && from != section->to) ||
             !sl_route_reconnect(document, section, from, to)) {
    sl_editor_say(self->editor, _("A section needs two different ends"), FALSE);
  }
  return TRUE;
}

static void
on_action(SlCanvas *self, GVariant *parameter, GAction *action)
{
  const char *name = g_action_get_name(action);
  const SlRecord *element = sl_editor_single(self->editor);
  const SlSection *section = selected_section(self);

  if (self->drag.kind != SL_DRAG_NONE)
    return;
  if (g_str_has_prefix(name, "zoom")) {
    sl_canvas_zoom_by(self, g_str_equal(name, "zoom-in") ? 1.3 : 1 / 1.3);
  } else if (g_str_equal(name, "fit")) {
    sl_canvas_fit(self);
  } else if (g_str_equal(name, "edit-length") && section) {
    sl_canvas_edit_length(self, section, NULL);
  } else if (element && g_str_equal(name, "connect") == !section) {
    const SlNode *near = section ? sl_network_near_end(sl_editor_network(self->editor), section)
                                 : (const SlNode *)element;
    self->picking_from =
        g_str_equal(name, "reconnect-far") ? sl_section_other_end(section, near) : near;
    self->picking_section = section;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
  }
}

static void
activate(SlCanvas *self)
{
  if (sl_canvas_pick(self, self->cursor) || !self->cursor)
    return;
  /* Folded spans open, since one of them is then selected by itself. */
  if (sl_canvas_fold_of(self, self->cursor)) {
    sl_editor_select(self->editor, self->cursor);
    return;
  }
  sl_editor_reveal(
      self->editor, self->cursor,
      sl_schema_find(self->cursor->kind, self->cursor->kind == SL_KIND_NODE ? "name" : "length_m"));
}

static gboolean
on_letter(SlCanvas *self, gunichar letter)
{
  static const struct {
    gunichar letter;
    const char *action;
  } letters[] = {
      {'b', "route.add-buried"},    {'a', "route.add-aerial"}, {'r', "route.add-branch"},
      {'h', "route.add-structure"}, {'p', "route.add-spd"},    {'s', "route.split"},
      {'m', "route.merge"},         {'c', "canvas.connect"},   {'+', "canvas.zoom-in"},
      {'-', "canvas.zoom-out"},
  };

  if (letter >= '0' && letter <= '9' && selected_section(self)) {
    sl_canvas_edit_length(self, selected_section(self), (char[]){(char)letter, '\0'});
    return GDK_EVENT_STOP;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(letters); i++)
    if (letters[i].letter == letter)
      return gtk_widget_activate_action(GTK_WIDGET(self), letters[i].action, NULL);
  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_key(SlCanvas *self, guint key, guint code, GdkModifierType state)
{
  if (gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self))) != GTK_WIDGET(self))
    return GDK_EVENT_PROPAGATE; /* it is in a popover */
  if (key == GDK_KEY_Escape) {
    if (!sl_canvas_cancel_drag(self) && !sl_canvas_pick(self, NULL))
      sl_editor_select(self->editor, NULL);
    return GDK_EVENT_STOP;
  }
  if (self->drag.kind != SL_DRAG_NONE)
    return GDK_EVENT_STOP;

  if (key == GDK_KEY_End || (key >= GDK_KEY_Home && key <= GDK_KEY_Down)) {
    walk(self, key, state);
  } else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
    activate(self);
  } else if (key == GDK_KEY_space && self->cursor) {
    sl_editor_toggle(self->editor, self->cursor);
  } else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (state & GDK_SHIFT_MASK))) {
    const SlBox box = self->cursor ? sl_canvas_bounds(self, self->cursor) : (SlBox){40, 40};
    sl_canvas_show_menu(self, box.x + box.width / 2, box.y + box.height / 2);
  } else {
    return !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
           on_letter(self, gdk_keyval_to_unicode(gdk_keyval_to_lower(key)));
  }
  return GDK_EVENT_STOP;
}

void
sl_canvas_init_keys(SlCanvas *self)
{
  static const char *const names[] = {"zoom-in", "zoom-out",       "fit",          "edit-length",
                                      "connect", "reconnect-near", "reconnect-far"};
  GtkEventController *keys = gtk_event_controller_key_new();

  self->actions = g_simple_action_group_new();
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(names[i], NULL);
    SL_FOLLOW(action, "activate", on_action, self);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
  }
  SL_FOLLOW(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

GActionGroup *
sl_canvas_actions(SlCanvas *self)
{
  return G_ACTION_GROUP(self->actions);
}
