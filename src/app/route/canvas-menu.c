/* The context menu, and tools that are dropped on the line. */
#include "app/route/canvas-private.h"

#include "app/common/figure.h"
#include "document/route.h"
#include "draw/overview.h"

#define TOOL_PREFIX "strikeline-tool:"

static void
show_menu(SlCanvas *self, double x, double y, const SlRecord *element)
{
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/strikeline/Strikeline/route/menus.ui");
  const char *name = element && element->kind == SL_KIND_NODE ? "node_menu" : "section_menu";
  GMenuModel *model = G_MENU_MODEL(gtk_builder_get_object(builder, element ? name : "ground_menu"));
  GtkWidget *menu = gtk_popover_menu_new_from_model_full(model, GTK_POPOVER_MENU_NESTED);

  gtk_popover_set_has_arrow(GTK_POPOVER(menu), FALSE);
  gtk_widget_set_halign(menu, GTK_ALIGN_START);
  sl_pop_up_once(menu, GTK_WIDGET(self), &(GdkRectangle){(int)x, (int)y, 1, 1});
}

void
sl_canvas_show_menu(SlCanvas *self, double x, double y)
{
  const GPtrArray *selection = sl_editor_selection(self->editor);
  show_menu(self, x, y, selection->len ? selection->pdata[selection->len - 1] : NULL);
}

static void
select_unless_selected(SlCanvas *self, const SlRecord *element)
{
  if (!g_hash_table_contains(sl_editor_selected(self->editor), element))
    sl_canvas_select(self, element);
}

static void
on_long_press(SlCanvas *self, double x, double y)
{
  sl_canvas_cancel_drag(self);
  gtk_widget_grab_focus(GTK_WIDGET(self));

  const SlRecord *element = sl_canvas_hit(self, x, y).element;
  select_unless_selected(self, element);
  show_menu(self, x, y, element);
}

static void
on_secondary_click(SlCanvas *self, int n_presses, double x, double y)
{
  on_long_press(self, x, y);
}

/* Splits the section that is under the pointer, in the leg that was hit. */
static const SlNode *
split_at(SlCanvas *self, SlHit hit, double x, double y)
{
  double share = 0;

  sl_canvas_to_scene(self, &x, &y);
  const SlSection *section = sl_scene_section_at(sl_canvas_scene(self), hit.lane_node, x, &share);
  return sl_route_split(sl_editor_document(self->editor), section, share);
}

static void
on_released(SlCanvas *self, int n_presses, double x, double y)
{
  const SlHit hit = sl_canvas_hit(self, x, y);

  if (n_presses != 2 || hit.kind != SL_HIT_SECTION || self->drag.kind > SL_DRAG_UNDECIDED ||
      self->drag.extends)
    return;
  sl_canvas_cancel_drag(self);
  sl_editor_select(self->editor, (const SlRecord *)split_at(self, hit, x, y));
}

static GdkDragAction
on_drop_motion(SlCanvas *self, double x, double y)
{
  const SlRecord *element = sl_canvas_hit(self, x, y).element;

  sl_editor_hover(self->editor, element);
  return element || sl_canvas_scene(self)->lane_nodes->len == 0 ? GDK_ACTION_COPY : 0;
}

static gboolean
on_drop(SlCanvas *self, const GValue *value, double x, double y)
{
  static const char *const at_nodes[] = {"route.add-branch", "route.add-structure", "route.add-spd",
                                         NULL};
  const char *text = g_value_get_string(value);

  if (!text || !g_str_has_prefix(text, TOOL_PREFIX "route."))
    return FALSE;
  const char *action = text + strlen(TOOL_PREFIX);
  gtk_widget_grab_focus(GTK_WIDGET(self));

  const SlHit hit = sl_canvas_hit(self, x, y);
  /* What stands at a node gets one, by a split, when it is dropped along a section. */
  const gboolean needs_node =
      hit.element && hit.element->kind == SL_KIND_SECTION && g_strv_contains(at_nodes, action);
  const SlNode *joint = needs_node ? split_at(self, hit, x, y) : NULL;
  if (joint)
    sl_editor_select(self->editor, &joint->record);
  else
    sl_canvas_select(self, hit.element);
  gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
  if (joint)
    sl_document_join_steps(sl_editor_document(self->editor));
  return TRUE;
}

void
sl_canvas_offer_drop(GtkWidget *button, const char *action)
{
  GtkDragSource *source = gtk_drag_source_new();
  g_autofree char *text = g_strconcat(TOOL_PREFIX, action, NULL);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_typed(G_TYPE_STRING, text);
  g_autoptr(GdkPaintable) picture = gtk_widget_paintable_new(button);

  gtk_drag_source_set_content(source, content);
  gtk_drag_source_set_icon(source, picture, 0, 0);
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(source), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(button, GTK_EVENT_CONTROLLER(source));
}

static GBytes *
render(GtkWidget *widget, SlPictureFormat format, GError **error)
{
  SlCanvas *self = SL_CANVAS(widget);
  return sl_route_picture(sl_editor_assessment(self->editor), sl_editor_overlay(self->editor),
                          format, error);
}

void
sl_canvas_init_menu(SlCanvas *self)
{
  GtkGesture *secondary = gtk_gesture_click_new(), *primary = gtk_gesture_click_new(),
             *hold = gtk_gesture_long_press_new();
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_STRING, GDK_ACTION_COPY);

  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(secondary), GDK_BUTTON_SECONDARY);
  gtk_gesture_single_set_touch_only(GTK_GESTURE_SINGLE(hold), TRUE);
  SL_FOLLOW(secondary, "pressed", on_secondary_click, self);
  SL_FOLLOW(primary, "released", on_released, self);
  SL_FOLLOW(hold, "pressed", on_long_press, self);
  SL_FOLLOW(target, "motion", on_drop_motion, self);
  SL_FOLLOW(target, "drop", on_drop, self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(secondary));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(primary));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(hold));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
  sl_offer_picture(GTK_WIDGET(self), render);
}
