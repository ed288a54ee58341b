#include "app/route/tabs.h"

#include "app/common/deferred.h"
#include "app/fields/control.h"
#include "app/fields/entry.h"
#include "model/describe.h"
#include "risk/scope.h"

struct _SlTabs {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *strip, *scroller, *more;
  GPtrArray *buttons;
  GMenuModel *menu;
  guint shown; /* the tab that was last scrolled into view */
};

G_DEFINE_FINAL_TYPE(SlTabs, sl_tabs, SL_TYPE_VIEW)

static void refresh(SlTabs *self);

static GdkRectangle
place_of_current(SlTabs *self, GtkWidget *within)
{
  graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, 1, 1);

  if (!gtk_widget_compute_bounds(
          self->buttons->pdata[sl_editor_alternative(self->editor)->record.index], within, &bounds))
    return (GdkRectangle){0, 0, 1, 1};
  return (GdkRectangle){(int)bounds.origin.x, (int)bounds.origin.y, (int)bounds.size.width,
                        (int)bounds.size.height};
}

static void
rename_current(SlTabs *self)
{
  const SlAlternative *alternative = sl_editor_alternative(self->editor);
  const GdkRectangle place = place_of_current(self, GTK_WIDGET(self));

  sl_control_pop_up(
      self->editor,
      &(GPtrArray){&sl_editor_project(self->editor)->alternatives->pdata[alternative->record.index],
                   1},
      SL_FIELD_OF(alternative, name), GTK_WIDGET(self), &place);
}

static void
on_clicked(SlTabs *self, GtkWidget *button)
{
  sl_entry_commit_focused(button);
  sl_editor_show_alternative(
      self->editor, sl_editor_project(self->editor)->alternatives->pdata[sl_get_index(button)]);
  refresh(self);
}

static void
on_pressed(SlTabs *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  const gboolean wants_menu =
      gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY;

  if (!wants_menu && n_presses != 2)
    return;
  gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  on_clicked(self, gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(gesture)));

  const GdkRectangle place = place_of_current(self, GTK_WIDGET(self));
  if (wants_menu)
    sl_pop_up_once(gtk_popover_menu_new_from_model(self->menu), GTK_WIDGET(self), &place);
  else
    rename_current(self);
}

static void
add_button(SlTabs *self)
{
  GtkWidget *button = sl_pack(self->strip, sl_styled(gtk_toggle_button_new(), "flat tab")),
            *box = sl_row_box_new(8);
  GtkGesture *click = gtk_gesture_click_new();

  sl_pack(box, sl_styled(gtk_label_new(NULL), "sign"));
  gtk_label_set_max_width_chars(GTK_LABEL(sl_pack(box, sl_label_new(NULL, NULL))), 32);
  gtk_button_set_child(GTK_BUTTON(button), box);
  sl_set_index(button, (int)self->buttons->len);
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(click), GTK_PHASE_CAPTURE);
  SL_FOLLOW(click, "pressed", on_pressed, self);
  SL_FOLLOW(button, "clicked", on_clicked, self);
  gtk_widget_add_controller(button, GTK_EVENT_CONTROLLER(click));
  g_ptr_array_add(self->buttons, button);
}

static void
show_alternative(SlTabs *self, GtkWidget *button, const SlAlternative *alternative)
{
  const SlAssessment *assessment =
      sl_document_assessment(sl_editor_document(self->editor), alternative);
  const SlVerdict verdict = assessment->verdict;
  GtkWidget *sign = gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(button)));
  GtkLabel *label = GTK_LABEL(gtk_widget_get_next_sibling(sign));
  g_autofree char *name = sl_describe_name(NULL, &alternative->record);
  g_autofree char *headline = g_strdup_printf(_("%s: %s"), name, sl_verdict_label(verdict));
  g_autofree char *scope = sl_assessment_scope(assessment, NULL);
  g_autofree char *words = g_strjoin("\n", headline, scope, NULL);

  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button),
                               alternative == sl_editor_alternative(self->editor));
  if (g_strcmp0(words, gtk_widget_get_tooltip_text(button)) == 0)
    return;
  gtk_label_set_text(GTK_LABEL(sign), sl_verdict_sign(verdict));
  gtk_label_set_text(label, name);
  gtk_label_set_width_chars(label, (int)MIN(g_utf8_strlen(name, -1), 10));
  sl_set_verdict_class(sign, verdict);
  sl_set_name(button, words);
  sl_set_tooltip(button, words);
}

static void
scroll_to_current(SlTabs *self)
{
  const GdkRectangle place = place_of_current(self, self->strip);
  gtk_adjustment_clamp_page(
      gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->scroller)), place.x,
      place.x + place.width);
  self->shown = sl_editor_alternative(self->editor)->record.index;
}

/* A new tab has no place until the frame after it was added. */
static gboolean
scroll_when_placed(GtkWidget *widget)
{
  if (place_of_current(SL_TABS(widget), widget).width < 30)
    return G_SOURCE_CONTINUE;
  scroll_to_current(SL_TABS(widget));
  return G_SOURCE_REMOVE;
}

static void
refresh(SlTabs *self)
{
  const GPtrArray *alternatives = sl_editor_project(self->editor)->alternatives;
  const guint current = sl_editor_alternative(self->editor)->record.index;

  while (self->buttons->len < alternatives->len)
    add_button(self);
  while (self->buttons->len > alternatives->len)
    gtk_box_remove(GTK_BOX(self->strip),
                   g_ptr_array_steal_index(self->buttons, self->buttons->len - 1));
  for (guint i = 0; i < alternatives->len; i++)
    show_alternative(self, self->buttons->pdata[i], alternatives->pdata[i]);
  if (current != self->shown)
    sl_tick_while_shown(GTK_WIDGET(self), scroll_when_placed);
}

static void
sl_tabs_finalize(GObject *object)
{
  g_ptr_array_unref(SL_TABS(object)->buttons);
  G_OBJECT_CLASS(sl_tabs_parent_class)->finalize(object);
}

static void
sl_tabs_attach(SlView *view, SlEditor *editor)
{
  SlTabs *self = SL_TABS(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  sl_follow_while_shown(editor, "rename", GTK_WIDGET(self), G_CALLBACK(rename_current));
  refresh(self);
}

static void
sl_tabs_class_init(SlTabsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_tabs_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_tabs_attach;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/route/tabs.ui");
  gtk_widget_class_bind_template_child(widget_class, SlTabs, scroller);
  gtk_widget_class_bind_template_child(widget_class, SlTabs, strip);
  gtk_widget_class_bind_template_child(widget_class, SlTabs, more);
  gtk_widget_class_bind_template_child(widget_class, SlTabs, menu);
}

static void
sl_tabs_init(SlTabs *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->buttons = g_ptr_array_new();
  sl_defer_menu(self->more, self->menu);
}
