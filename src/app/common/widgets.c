#include "app/common/widgets.h"

GtkWidget *
sl_styled(GtkWidget *widget, const char *classes)
{
  g_auto(GStrv) names = g_strsplit(classes ? classes : "", " ", -1);
  for (char **name = names; *name; name++)
    gtk_widget_add_css_class(widget, *name);
  return widget;
}

GtkWidget *
sl_label_new(const char *text, const char *classes)
{
  return sl_styled(g_object_new(GTK_TYPE_LABEL, "label", text ? text : "", "xalign", 0.0,
                                "ellipsize", PANGO_ELLIPSIZE_END, NULL),
                   classes);
}

GtkWidget *
sl_paragraph_new(const char *text, const char *classes)
{
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

  /* The hyphen that Pango 1.50 adds to a broken word can overrun the line. The label then reports
   * two least widths, and a box around it logs a critical. The templates turn hyphens off too. */
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  return sl_styled(g_object_new(GTK_TYPE_LABEL, "label", text ? text : "", "xalign", 0.0, "wrap",
                                TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1,
                                "attributes", attributes, "hexpand", TRUE, NULL),
                   classes);
}

static void
measure_by_width(GtkWidget *bin, GtkOrientation orientation, int for_size, int *minimum,
                 int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure(gtk_widget_get_first_child(bin), orientation,
                     orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1, minimum, natural,
                     NULL, NULL);
}

static void
allocate_child(GtkWidget *bin, int width, int height, int baseline)
{
  gtk_widget_allocate(gtk_widget_get_first_child(bin), width, height, -1, NULL);
}

static GtkSizeRequestMode
height_for_width(GtkWidget *bin)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

GtkWidget *
sl_wrapping_bin_new(GtkWidget *child)
{
  GtkWidget *bin = g_object_new(ADW_TYPE_BIN, "child", child, NULL);

  gtk_widget_set_layout_manager(
      bin, gtk_custom_layout_new(height_for_width, measure_by_width, allocate_child));
  return bin;
}

void
sl_label_show_markup(GtkWidget *label, const char *markup)
{
  g_autoptr(GString) safe = g_string_new(markup);

  /* Pango 1.50 warns of “leftover font scales” when an ellipsis falls within <sub>. */
  if (gtk_label_get_ellipsize(GTK_LABEL(label)) != PANGO_ELLIPSIZE_NONE) {
    g_string_replace(safe, "<sub>", "<span size=\"72%\" rise=\"-2pt\">", 0);
    g_string_replace(safe, "</sub>", "</span>", 0);
  }
  gtk_widget_set_visible(label, safe->len > 0);
  gtk_label_set_markup(GTK_LABEL(label), safe->str);
}

GtkWidget *
sl_icon_button_new(const char *icon, const char *name)
{
  GtkWidget *button = sl_styled(gtk_button_new_from_icon_name(icon), "flat");

  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  sl_set_tooltip(button, name);
  sl_set_name(button, name);
  return button;
}

GtkWidget *
sl_scroller_new(GtkWidget *child)
{
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", child, NULL);
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand",
                      TRUE, "child", viewport, NULL);
}

GtkWidget *
sl_boxed_list_new(void)
{
  return sl_styled(g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL),
                   "boxed-list");
}

GtkWidget *
sl_pack(GtkWidget *box, GtkWidget *child)
{
  gtk_box_append(GTK_BOX(box), child);
  return child;
}

GtkWidget *
sl_expanding(GtkWidget *child)
{
  gtk_widget_set_hexpand(child, TRUE);
  return child;
}

GtkWidget *
sl_row_box_new(int spacing)
{
  return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing);
}

GtkWidget *
sl_column_box_new(int spacing)
{
  return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
}

void
sl_box_clear(GtkWidget *box)
{
  for (GtkWidget *child = NULL; (child = gtk_widget_get_last_child(box));)
    gtk_box_remove(GTK_BOX(box), child);
}

void
sl_list_box_clear(GtkWidget *list)
{
  for (GtkListBoxRow *row = NULL; (row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), 0));)
    gtk_list_box_remove(GTK_LIST_BOX(list), GTK_WIDGET(row));
}

void
sl_set_class(GtkWidget *widget, const char *name, gboolean is_set)
{
  if (!is_set != !gtk_widget_has_css_class(widget, name))
    (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void
sl_set_verdict_class(GtkWidget *widget, SlVerdict verdict)
{
  sl_set_class(widget, "dim-label", verdict == SL_NOT_APPLICABLE);
  sl_set_class(widget, "success", verdict == SL_TOLERABLE);
  sl_set_class(widget, "warning", verdict == SL_INCOMPLETE);
  sl_set_class(widget, "error", verdict == SL_EXCEEDED);
}

void
sl_set_name(GtkWidget *widget, const char *name)
{
  /* A button names itself after its label through this relation, which would win. */
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

/* For each tooltip that is set on a visible widget, GTK asks the display where the pointer is. */
void
sl_set_tooltip_markup(GtkWidget *widget, const char *markup)
{
  const gboolean hides = gtk_widget_get_visible(widget) && !gtk_widget_get_root(widget);

  if (g_strcmp0(markup, gtk_widget_get_tooltip_markup(widget)) == 0)
    return;
  if (hides)
    gtk_widget_hide(widget);
  gtk_widget_set_tooltip_markup(widget, markup);
  if (hides)
    gtk_widget_show(widget);
}

void
sl_set_tooltip(GtkWidget *widget, const char *text)
{
  g_autofree char *markup = text ? g_markup_escape_text(text, -1) : NULL;
  sl_set_tooltip_markup(widget, markup);
}

void
sl_set_index(GtkWidget *widget, int index)
{
  g_object_set_data(G_OBJECT(widget), "sl-index", GINT_TO_POINTER(index));
}

int
sl_get_index(GtkWidget *widget)
{
  return GPOINTER_TO_INT(g_object_get_data(G_OBJECT(widget), "sl-index"));
}

typedef struct {
  GtkWidget *user;
  void (*callback)(GtkWidget *user);
} Follower;

static void
call_if_shown(const Follower *follower)
{
  if (gtk_widget_get_mapped(follower->user))
    follower->callback(follower->user);
}

void
sl_follow_while_shown(SlEditor *editor, const char *signal, GtkWidget *user, GCallback callback)
{
  Follower *follower = g_new(Follower, 1);
  GClosure *closure =
      g_cclosure_new_swap(G_CALLBACK(call_if_shown), follower, (GClosureNotify)(GCallback)g_free);

  *follower = (Follower){user, (void (*)(GtkWidget *))callback};
  g_object_watch_closure(G_OBJECT(user), closure);
  g_signal_connect_closure(editor, signal, closure, FALSE);
}

void
sl_follow_on_show(SlEditor *editor, GtkWidget *user, GCallback callback)
{
  sl_follow_while_shown(editor, "changed", user, callback);
  g_signal_connect_after(user, "map", callback, NULL);
}

/* GTK goes on ticking for a hidden widget, as long as that is realized. */
static gboolean
tick_if_shown(GtkWidget *widget, GdkFrameClock *clock, gpointer callback)
{
  if (!gtk_widget_get_mapped(widget))
    return G_SOURCE_REMOVE;
  return ((SlTickFunc)callback)(widget);
}

void
sl_tick_while_shown(GtkWidget *widget, SlTickFunc callback)
{
  gtk_widget_add_tick_callback(widget, tick_if_shown, (gpointer)callback, NULL);
}

void
sl_add_action(GActionMap *map, const char *name, const char *type, GCallback callback,
              GObject *user)
{
  g_autoptr(GSimpleAction) action = g_simple_action_new(name, (const GVariantType *)type);

  SL_FOLLOW(action, "activate", callback, user);
  g_action_map_add_action(map, G_ACTION(action));
}

void
sl_enable_action(GActionMap *map, const char *name, gboolean is_enabled)
{
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), is_enabled);
}

SlPainter
sl_widget_painter(GtkWidget *widget, cairo_t *cr)
{
  static const SlTheme themes[2][2] = {{SL_THEME_LIGHT, SL_THEME_DARK},
                                       {SL_THEME_HIGH_CONTRAST, SL_THEME_HIGH_CONTRAST_DARK}};
  AdwStyleManager *style = adw_style_manager_get_default();
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(widget));

  return sl_painter_new(
      cr, themes[adw_style_manager_get_high_contrast(style)][adw_style_manager_get_dark(style)],
      pango_font_description_get_family(font));
}

void
sl_redraw_with_style(GtkWidget *widget)
{
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

static gboolean
drop_popover(GtkWidget *popover)
{
  if (gtk_widget_get_parent(popover))
    gtk_widget_unparent(popover);
  return G_SOURCE_REMOVE;
}

static void
on_popover_closed(GtkWidget *popover)
{
  /* A menu closes first and acts afterwards, through its parent. */
  g_idle_add_full(G_PRIORITY_DEFAULT, G_SOURCE_FUNC(drop_popover), g_object_ref(popover),
                  g_object_unref);
}

/* A place that has scrolled out of the window may be on no monitor, which GDK cannot handle. */
static GdkRectangle
within_window(GtkWidget *parent, GdkRectangle place)
{
  GtkWidget *root = GTK_WIDGET(gtk_widget_get_root(parent));
  double x = 0, y = 0;

  gtk_widget_translate_coordinates(parent, root, place.x, place.y, &x, &y);
  place.width = MAX(place.width, 1);
  place.height = MAX(place.height, 1);
  place.x += (int)(CLAMP(x, 0, MAX(gtk_widget_get_width(root) - place.width, 0)) - x);
  place.y += (int)(CLAMP(y, 0, MAX(gtk_widget_get_height(root) - place.height, 0)) - y);
  return place;
}

void
sl_pop_up_once(GtkWidget *popover, GtkWidget *parent, const GdkRectangle *place)
{
  const GdkRectangle visible = within_window(parent, *place);

  /* Or a list that scrolls would make all the boxes around @parent expand. */
  g_object_set(popover, "hexpand", FALSE, "vexpand", FALSE, NULL);
  gtk_widget_set_parent(popover, parent);
  gtk_popover_set_pointing_to(GTK_POPOVER(popover), &visible);
  g_signal_connect(popover, "closed", G_CALLBACK(on_popover_closed), NULL);
  g_signal_connect_object(parent, "unrealize", G_CALLBACK(drop_popover), popover,
                          G_CONNECT_SWAPPED);
  gtk_popover_popup(GTK_POPOVER(popover));
}

void
sl_tell(GtkWidget *near, const char *heading, const char *body)
{
  g_autofree char *valid = g_utf8_make_valid(body, -1);
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(near)), heading, valid);

  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

GtkWidget *
sl_ask(GtkWidget *near, const char *heading, const char *body, const char *response,
       const char *label)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(near)), heading, body));

  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), response, label, NULL);
  adw_message_dialog_set_response_appearance(dialog, response, ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response(dialog, "cancel");
  adw_message_dialog_set_close_response(dialog, "cancel");
  gtk_window_present(GTK_WINDOW(dialog));
  return GTK_WIDGET(dialog);
}
