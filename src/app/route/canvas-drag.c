/* Clicks and drags. A drag that edits is one open transaction, which is rewound and made anew at
 * each move. */
#include "app/route/canvas-private.h"

#include "document/edit.h"
#include "document/route.h"
#include "model/describe.h"

#define DRAG_THRESHOLD 7 /* pixels */

static gboolean
edits(SlDragKind kind)
{
  return kind >= SL_DRAG_ADD;
}

/* Two significant digits, as a person would sketch it. */
static double
round_length(double length_m)
{
  const double unit = pow(10, MAX(floor(log10(MAX(length_m, 1))) - 1, 0));
  return CLAMP(round(length_m / unit) * unit, 1, 1e6);
}

static SlInstallation
installation_at_pointer(const SlDrag *drag)
{
  return drag->y - drag->lane_y > drag->heights->ground ? SL_BURIED : SL_AERIAL;
}

static const SlNode *
node_at_pointer(SlCanvas *self)
{
  const SlHit hit = sl_scene_hit(sl_canvas_scene(self), self->drag.x, self->drag.y);
  return hit.kind == SL_HIT_NODE && hit.element != self->drag.element ? (const SlNode *)hit.element
                                                                      : NULL;
}

static void
preview_add(SlCanvas *self, SlDocument *document)
{
  SlDrag *drag = &self->drag;
  const SlNode *from = (const SlNode *)drag->element, *to = node_at_pointer(self);
  const double drawn_m = sl_scene_section_length(fabs(drag->x - drag->lane_node_x) / self->stretch);

  if (to && drag->held) {
    drag->added = sl_route_reconnect(document, drag->held, from, to) ? &drag->held->record : NULL;
  } else if (to) {
    const SlSection *beside = drag->left ? drag->left : drag->right;
    drag->added =
        &sl_route_connect(document, from, to, beside ? beside->installation : SL_BURIED)->record;
  } else {
    drag->added = &sl_route_extend(document, sl_editor_alternative(self->editor), from,
                                   installation_at_pointer(drag),
                                   drawn_m < 10 ? SL_NEW_SECTION_M : round_length(drawn_m))
                       ->record;
  }
}

/* Within a line the node slides and the total stays; at an end it draws its section out. */
static void
preview_move(SlCanvas *self, SlDocument *document)
{
  const SlDrag *drag = &self->drag;
  const double dx = drag->x - drag->start_x;

  if (fabs(dx) * self->zoom < DRAG_THRESHOLD)
    return;
  if (!drag->left || !drag->right) {
    const SlSection *section = drag->left ? drag->left : drag->right;
    const double before = sl_scene_section_width(section->length_m),
                 after = before + (drag->left ? dx : -dx) / self->stretch;
    SL_EDIT(document, section, length_m,
            SL_VALUE_NUMBER(round_length(section->length_m * sl_scene_section_length(after) /
                                         sl_scene_section_length(before))));
    return;
  }

  const double total_m = drag->left->length_m + drag->right->length_m;
  const double gain_m = dx > 0 ? drag->right->length_m * dx / (drag->right_x - drag->lane_node_x)
                               : drag->left->length_m * dx / (drag->lane_node_x - drag->left_x);
  const double step_m = pow(10, floor(log10(total_m / 100)));
  const double left_m =
      CLAMP(round((drag->left->length_m + gain_m) / step_m) * step_m, step_m, total_m - step_m);
  const SlRange range = SL_FIELD_OF(drag->left, length_m)->range;
  if (step_m < range.min || total_m > range.max)
    return;
  SL_EDIT(document, drag->left, length_m, SL_VALUE_NUMBER(round(left_m * 1000) / 1000));
  SL_EDIT(document, drag->right, length_m,
          SL_VALUE_NUMBER(round((total_m - left_m) * 1000) / 1000));
}

static void
preview_flip(SlCanvas *self, SlDocument *document)
{
  SlDrag *drag = &self->drag;
  const SlSection *pressed = (const SlSection *)drag->element;
  const SlInstallation installation = installation_at_pointer(drag);
  g_autoptr(GPtrArray) sections = sl_editor_selection_of(self->editor, SL_KIND_SECTION);

  /* An aerial section is also picked by its label, which lies below the ground line. */
  const gboolean has_crossed =
      (drag->start_y - drag->lane_y > drag->heights->ground) != (installation == SL_BURIED);
  drag->drops_protection = FALSE;
  for (guint i = 0; i < sections->len && has_crossed; i++)
    drag->drops_protection |=
        sl_edit_set(document, sections->pdata[i], SL_FIELD_OF(pressed, installation),
                    SL_VALUE_CHOICE(installation));
}

static SlBox
band_of(const SlDrag *drag)
{
  return (SlBox){MIN(drag->start_x, drag->x), MIN(drag->start_y, drag->y),
                 fabs(drag->x - drag->start_x), fabs(drag->y - drag->start_y)};
}

/* Adds, for each of @elements that is drawn folded, the other spans that it stands for. */
static void
unfold(SlCanvas *self, GPtrArray *elements)
{
  for (guint i = elements->len; i-- > 0;) {
    const SlLaneNode *fold = sl_canvas_fold_of(self, elements->pdata[i]);
    for (guint j = 0; fold && j + 1 < fold->folded.n; j++)
      g_ptr_array_add(elements, self->scene->way->pdata[fold->folded.first + j]);
  }
}

static void
select_band(SlCanvas *self)
{
  g_autoptr(GPtrArray) elements = sl_scene_elements_in(sl_canvas_scene(self), band_of(&self->drag));

  unfold(self, elements);
  g_ptr_array_extend(elements, self->drag.kept, NULL, NULL);
  sl_editor_select_many(self->editor, elements);
}

static void
decide(SlCanvas *self, double dx, double dy)
{
  static const char *const labels[] = {[SL_DRAG_ADD] = N_("Add Section"),
                                       [SL_DRAG_MOVE] = N_("Move Node"),
                                       [SL_DRAG_FLIP] = N_("Installation")};
  SlDrag *drag = &self->drag;

  if (drag->hit == SL_HIT_NODE && fabs(dy) < fabs(dx) / 2.5 && (drag->left || drag->right) &&
      !drag->is_at_fold)
    drag->kind = SL_DRAG_MOVE;
  else if (drag->hit == SL_HIT_NODE || drag->hit == SL_HIT_HANDLE)
    drag->kind = SL_DRAG_ADD;
  else if (drag->hit == SL_HIT_SECTION)
    drag->kind = SL_DRAG_FLIP;
  else
    drag->kind = SL_DRAG_BAND;

  if (drag->kind == SL_DRAG_BAND) {
    drag->kept = drag->extends
                     ? g_ptr_array_copy((GPtrArray *)sl_editor_selection(self->editor), NULL, NULL)
                     : g_ptr_array_new();
    return;
  }

  const SlSection *selected = (const SlSection *)sl_editor_single(self->editor);
  if (drag->hit == SL_HIT_NODE && drag->kind == SL_DRAG_ADD && selected &&
      (selected == drag->left || selected == drag->right))
    drag->held = selected;
  else if (!g_hash_table_contains(sl_editor_selected(self->editor), drag->element))
    sl_canvas_select(self, drag->element);
  if (drag->kind == SL_DRAG_ADD)
    sl_canvas_hold_picture(self, TRUE);
  sl_document_begin(sl_editor_document(self->editor), _(labels[drag->kind]));
}

static void
on_drag_begin(SlCanvas *self, double x, double y, GtkGesture *gesture)
{
  const GdkModifierType state =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));

  gtk_widget_grab_focus(GTK_WIDGET(self)); /* commits what was being typed */
  const SlHit hit = sl_canvas_hit(self, x, y);
  const SlScene *scene = sl_canvas_scene(self);
  SlDrag *drag = &self->drag;

  sl_canvas_to_scene(self, &x, &y);
  *drag = (SlDrag){SL_DRAG_UNDECIDED,
                   hit.kind,
                   hit.element,
                   .start_x = x,
                   .start_y = y,
                   .x = x,
                   .y = y,
                   .heights = scene->heights,
                   .extends = (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0};
  if (!hit.lane_node)
    return;
  drag->lane_node_x = hit.lane_node->x;
  drag->lane_y = sl_scene_lane(scene, hit.lane_node->lane)->y;
  drag->left = hit.lane_node->section;
  drag->right = sl_scene_next_section(scene, hit.lane_node);
  drag->is_at_fold = hit.lane_node->folded.n > 0 || (drag->right && hit.lane_node[1].folded.n > 0);
  drag->left_x = drag->left ? hit.lane_node[-1].x : 0;
  drag->right_x = drag->right ? hit.lane_node[1].x : 0;
}

static void
on_drag_update(SlCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  static void (*const previews[])(SlCanvas *, SlDocument *) = {
      [SL_DRAG_ADD] = preview_add, [SL_DRAG_MOVE] = preview_move, [SL_DRAG_FLIP] = preview_flip};
  SlDocument *document = sl_editor_document(self->editor);
  SlDrag *drag = &self->drag;

  if (drag->kind == SL_DRAG_UNDECIDED && hypot(dx, dy) >= DRAG_THRESHOLD && !self->picking_from)
    decide(self, dx, dy);
  if (drag->kind <= SL_DRAG_UNDECIDED)
    return;
  gtk_gesture_drag_get_start_point(gesture, &drag->x, &drag->y);
  drag->x += dx;
  drag->y += dy;
  sl_canvas_to_scene(self, &drag->x, &drag->y);
  if (drag->kind == SL_DRAG_BAND) {
    select_band(self);
    return;
  }
  sl_document_rewind(document);
  previews[drag->kind](self, document);
  sl_document_preview(document);
}

static void
toggle(SlCanvas *self, const SlRecord *element)
{
  g_autoptr(GPtrArray) own = g_ptr_array_new();
  g_autoptr(GPtrArray) all =
      g_ptr_array_copy((GPtrArray *)sl_editor_selection(self->editor), NULL, NULL);
  const gboolean is_selected = g_hash_table_contains(sl_editor_selected(self->editor), element);

  g_ptr_array_add(own, (SlRecord *)element);
  unfold(self, own);
  for (guint i = 0; i < own->len; i++) {
    if (is_selected)
      g_ptr_array_remove(all, own->pdata[i]);
    else
      g_ptr_array_add(all, own->pdata[i]);
  }
  sl_editor_select_many(self->editor, all);
}

static void
click(SlCanvas *self, const SlDrag *press)
{
  SlDocument *document = sl_editor_document(self->editor);
  const SlNode *node = (const SlNode *)press->element;

  if (sl_canvas_pick(self, press->element))
    return;
  if (press->hit == SL_HIT_HANDLE) {
    const SlSection *section =
        sl_route_extend(document, sl_editor_alternative(self->editor), node,
                        press->left ? press->left->installation : SL_BURIED, SL_NEW_SECTION_M);
    sl_editor_select(self->editor, &section->record);
  } else if (press->hit == SL_HIT_MARK) {
    sl_edit_fit_spds(document, node, TRUE);
    sl_editor_say(self->editor, _("Coordinated SPDs fitted"), TRUE);
  } else if (press->hit == SL_HIT_FOLD) {
    sl_canvas_open(self, (const SlSection *)press->element);
  } else if (press->hit == SL_HIT_BRANCHES) {
    sl_canvas_turn_at(self, node, 1);
  } else if (!press->extends) {
    sl_canvas_select(self, press->element);
    if (press->hit == SL_HIT_LENGTH)
      sl_canvas_edit_length(self, (const SlSection *)press->element, NULL);
  } else if (press->element) {
    toggle(self, press->element);
  }
}

static SlDrag
stop(SlCanvas *self)
{
  SlDrag drag = self->drag;

  g_clear_pointer(&drag.kept, g_ptr_array_unref);
  self->drag = (SlDrag){SL_DRAG_NONE};
  if (self->held)
    sl_canvas_hold_picture(self, FALSE);
  sl_canvas_refresh(self);
  return drag;
}

static void
on_drag_end(SlCanvas *self)
{
  const SlDrag drag = stop(self);

  if (drag.kind == SL_DRAG_UNDECIDED)
    click(self, &drag);
  if (edits(drag.kind))
    sl_document_commit(sl_editor_document(self->editor));
  if (drag.added)
    sl_editor_select(self->editor, drag.added);
  if (drag.drops_protection)
    sl_editor_say(self->editor, _("Protection that no longer suits was removed"), TRUE);
}

gboolean
sl_canvas_cancel_drag(SlCanvas *self)
{
  if (self->drag.kind == SL_DRAG_NONE)
    return FALSE;
  if (edits(stop(self).kind))
    sl_document_roll_back(sl_editor_document(self->editor));
  return TRUE;
}

static void
on_motion(SlCanvas *self, double x, double y)
{
  static const char *const cursors[] = {
      [SL_HIT_NODE] = "grab",        [SL_HIT_SECTION] = "pointer", [SL_HIT_LENGTH] = "text",
      [SL_HIT_HANDLE] = "crosshair", [SL_HIT_MARK] = "pointer",    [SL_HIT_BRANCHES] = "pointer",
      [SL_HIT_FOLD] = "pointer"};

  if (x == self->pointer_x && y == self->pointer_y)
    return; /* GTK repeats the last motion after each frame */
  self->pointer_x = x;
  self->pointer_y = y;
  if (self->drag.kind > SL_DRAG_UNDECIDED) {
    sl_editor_hover(self->editor, self->drag.kind == SL_DRAG_ADD
                                      ? (const SlRecord *)node_at_pointer(self)
                                      : NULL);
    return;
  }

  const SlHit hit = sl_canvas_hit(self, x, y);
  GdkCursor *cursor = gtk_widget_get_cursor(GTK_WIDGET(self));
  sl_editor_hover(self->editor, hit.element);
  if (g_strcmp0(cursor ? gdk_cursor_get_name(cursor) : NULL, cursors[hit.kind]) != 0)
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursors[hit.kind]);
}

static void
on_leave(SlCanvas *self)
{
  sl_editor_hover(self->editor, NULL);
}

static void
paint_new_section(SlCanvas *self, const SlPainter *painter)
{
  const SlDrag *drag = &self->drag;
  const SlSection *section = (const SlSection *)drag->added;
  const gboolean is_buried = section->installation == SL_BURIED;
  const double level = drag->lane_y + (is_buried ? drag->heights->buried : drag->heights->aerial);
  g_autofree char *length = sl_describe_length(section->length_m);
  g_autofree char *words =
      is_buried ? g_strdup_printf(_("%s buried"), length) : g_strdup_printf(_("%s aerial"), length);
  const char *text = !node_at_pointer(self) ? words
                     : drag->held           ? _("Move the end here")
                                            : _("Connect");
  const SlTextLook look = {14, SL_PAPER_COLOUR, 0.5, .is_bold = TRUE};
  const double width = sl_measure_text(painter, text, &look) + 20;

  sl_path_line(painter->cr, drag->lane_node_x, level, drag->x, drag->y);
  sl_paint_dashed(painter, is_buried ? SL_BURIED_COLOUR : SL_AERIAL_COLOUR, 4, 9, 6);
  sl_path_circle(painter->cr, drag->x, drag->y, 6);
  sl_paint_outlined(painter, SL_PAPER_COLOUR, SL_ACCENT, 2);
  sl_path_rounded(painter->cr, drag->x - width / 2, drag->y - 40, width, 26, 13);
  sl_paint_fill(painter, SL_ACCENT, 1);
  sl_paint_text(painter, text, drag->x, drag->y - 27, &look);
}

void
sl_canvas_paint_drag(SlCanvas *self, const SlPainter *painter)
{
  const SlBox band = band_of(&self->drag);

  if (self->drag.added)
    paint_new_section(self, painter);
  if (self->drag.kind != SL_DRAG_BAND)
    return;
  cairo_rectangle(painter->cr, band.x, band.y, band.width, band.height);
  sl_paint_fill(painter, SL_ACCENT, 0.12);
  cairo_rectangle(painter->cr, band.x, band.y, band.width, band.height);
  sl_paint_stroke(painter, SL_ACCENT, 1 / self->zoom);
}

void
sl_canvas_init_drag(SlCanvas *self)
{
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new()),
                     *motion = gtk_event_controller_motion_new();

  SL_FOLLOW(drag, "drag-begin", on_drag_begin, self);
  SL_FOLLOW(drag, "drag-update", on_drag_update, self);
  SL_FOLLOW(drag, "drag-end", on_drag_end, self);
  SL_FOLLOW(drag, "cancel", sl_canvas_cancel_drag, self);
  SL_FOLLOW(motion, "motion", on_motion, self);
  SL_FOLLOW(motion, "leave", on_leave, self);
  gtk_widget_add_controller(GTK_WIDGET(self), drag);
  gtk_widget_add_controller(GTK_WIDGET(self), motion);
}
