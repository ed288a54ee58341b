#include "app/lines/line-list.h"

#include "app/fields/entry.h"
#include "app/lines/line-row.h"
#include "model/describe.h"
#include "model/names.h"
#include "model/number.h"
#include "risk/scope.h"

enum { CATCH_UP_MS = 400 };

/* It holds until the editor's next change. */
typedef struct {
  SlLineVerdict own; /* of an end, the criterion and result are that end's */
  gboolean is_end;
} Row;

struct _SlLineList {
  GtkBox parent_instance;

  SlEditor *editor;
  GArray *rows;        /* Row */
  GHashTable *toggled; /* the id of the first section of each line that the user opened or closed */
  GHashTable *bound;   /* the GtkListItems that exist, which are those in or near view */
  gboolean is_showing;
  guint catch_up; /* a timer, while rows that are out of view are stale */

  GtkLabel *headline, *facts;
  GtkWidget *search, *nothing_found, *view;
  GtkSingleSelection *selection;
  /* One empty item for each row. Rows are read by position, so an edit need not replace them. */
  GtkStringList *places;
};

G_DEFINE_FINAL_TYPE(SlLineList, sl_line_list, GTK_TYPE_BOX)

static gboolean
has_several_ends(const SlResult *result, const SlLine *line)
{
  const SlCriteria criteria = result ? sl_result_of_line(result, line) : (SlCriteria){0};
  const SlNode *first = NULL;

  for (guint i = 0; i < criteria.n; i++) {
    const SlNode *subject = criteria.all[i].subject;
    if (first && subject && subject != first)
      return TRUE;
    first = first ? first : subject;
  }
  return FALSE;
}

/* The result whose ends a line opens to, or NULL. */
static const SlResult *
judge_of_ends(SlLineList *self, const SlLineVerdict *own)
{
  if (has_several_ends(sl_editor_result(self->editor), own->line))
    return sl_editor_result(self->editor);
  return has_several_ends(own->result, own->line) ? own->result : NULL;
}

/* An only line starts open. */
static gboolean
is_open(SlLineList *self, const SlLine *line)
{
  return g_hash_table_contains(self->toggled, line->sections[0]->id) !=
         (sl_editor_ranking(self->editor)->len == 1);
}

static char *
line_detail(SlNetwork *network, const SlLineVerdict *own)
{
  const double for_100_km = own->worst ? sl_criterion_for_100_km(own->worst, network) : NAN;
  g_autofree char *length = sl_describe_length(own->line->length_m);

  return !own->worst || isnan(for_100_km / own->worst->limit)
             ? sl_describe_line_facts(own->line)
             : g_strdup_printf(_("%s; %s × for 100 km"), length,
                               sl_number_trimmed(for_100_km / own->worst->limit, 2).text);
}

static void
show_item(SlLineList *self, GtkListItem *item)
{
  const guint position = gtk_list_item_get_position(item);
  if (position >= self->rows->len)
    return;

  SlNetwork *network = sl_editor_network(self->editor);
  const Row *row = &g_array_index(self->rows, Row, position);
  const SlLineVerdict *own = &row->own;
  g_autofree char *title = row->is_end ? sl_describe_title(network, &own->worst->subject->record)
                                       : sl_describe_line(network, own->line);
  g_autofree char *detail =
      row->is_end ? g_strdup(own->result->method->name) : line_detail(network, own);
  g_autofree char *ratio = sl_line_verdict_ratio_text(own);
  g_autofree char *scope =
      row->is_end ? NULL : sl_assessment_scope(sl_editor_assessment(self->editor), own->line);
  const gboolean was_showing = self->is_showing;

  self->is_showing = TRUE;
  g_object_set(gtk_list_item_get_child(item), "title", title, "detail", detail, "ratio", ratio,
               "scope", scope, "verdict", (guint)own->verdict, "end", row->is_end, "can-open",
               !row->is_end && judge_of_ends(self, own), "open", is_open(self, own->line), NULL);
  sl_set_index(gtk_list_item_get_child(item), (int)position);
  self->is_showing = was_showing;
}

static void
add_ends(SlLineList *self, const SlLineVerdict *own, const char *sought)
{
  const SlResult *result = judge_of_ends(self, own);
  g_autoptr(GPtrArray) ends =
      result ? sl_criteria_rank_subjects(sl_result_of_line(result, own->line)) : NULL;

  for (guint i = 0; ends && i < ends->len; i++) {
    const SlCriterion *end = ends->pdata[i];
    if (end->subject && (!*sought || sl_name_matches(end->subject->name, sought)))
      g_array_append_vals(self->rows, &(Row){{own->line, end->verdict, end, result}, TRUE}, 1);
  }
}

static void
list_rows(SlLineList *self)
{
  const GArray *ranking = sl_editor_ranking(self->editor);
  const char *sought = gtk_editable_get_text(GTK_EDITABLE(self->search));
  const guint n_before = g_list_model_get_n_items(G_LIST_MODEL(self->places));

  g_array_set_size(self->rows, 0);
  for (guint i = 0; i < ranking->len; i++) {
    const SlLineVerdict *own = &g_array_index(ranking, SlLineVerdict, i);
    if (*sought && !sl_line_matches(sl_editor_network(self->editor), own->line, sought))
      continue;
    g_array_append_vals(self->rows, &(Row){*own}, 1);
    if (is_open(self, own->line))
      add_ends(self, own, sought);
  }

  const guint n_kept = MIN(n_before, self->rows->len);
  g_autofree const char **added = g_new0(const char *, self->rows->len - n_kept + 1);
  for (guint i = 0; i < self->rows->len - n_kept; i++)
    added[i] = "";
  gtk_string_list_splice(self->places, n_kept, n_before - n_kept, added);
  gtk_widget_set_visible(self->nothing_found, self->rows->len == 0);
}

/* The row of the end whose result is on show because of the selection, or else that of the line. */
static guint
position_on_show(SlLineList *self)
{
  const SlLine *line = sl_editor_line(self->editor);
  const SlCriterion *shown =
      sl_editor_selection(self->editor)->len ? sl_editor_criterion(self->editor) : NULL;
  guint position = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; i < self->rows->len; i++) {
    const Row *row = &g_array_index(self->rows, Row, i);
    if (row->own.line == line &&
        (!row->is_end || (shown && row->own.worst->subject == shown->subject)))
      position = i;
  }
  return position;
}

static void
show_selection(SlLineList *self)
{
  const guint position = position_on_show(self);

  if (position == gtk_single_selection_get_selected(self->selection))
    return;
  self->is_showing = TRUE;
  gtk_single_selection_set_selected(self->selection, position);
  self->is_showing = FALSE;
  if (position != GTK_INVALID_LIST_POSITION && gtk_widget_get_height(self->view) > 0)
    gtk_widget_activate_action(self->view, "list.scroll-to-item", "u", position);
}

static void
show_items(SlLineList *self, guint first, guint end)
{
  GHashTableIter iter;
  GtkListItem *item = NULL;

  for (g_hash_table_iter_init(&iter, self->bound);
       g_hash_table_iter_next(&iter, (gpointer *)&item, NULL);)
    if (gtk_list_item_get_position(item) >= first && gtk_list_item_get_position(item) < end)
      show_item(self, item);
}

static gboolean
catch_up(SlLineList *self)
{
  self->catch_up = 0;
  show_items(self, 0, G_MAXUINT);
  return G_SOURCE_REMOVE;
}

/* GTK keeps about 200 rows. A line that moves in the ranking shifts them all, so those that are out
 * of view wait until they are scrolled to, or the edits pause. */
static void
show_items_in_view(SlLineList *self)
{
  enum { MARGIN = 3 };
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view));
  const double rows_a_pixel = self->rows->len / MAX(gtk_adjustment_get_upper(scroll), 1);
  const double first = gtk_adjustment_get_value(scroll) * rows_a_pixel;

  if (self->catch_up)
    show_items(self, (guint)MAX(first - MARGIN, 0),
               (guint)(first + gtk_adjustment_get_page_size(scroll) * rows_a_pixel) + MARGIN);
}

static void
refresh(SlLineList *self)
{
  const SlLineCount count = sl_count_lines(sl_editor_assessment(self->editor));
  g_autofree char *headline = sl_line_count_headline(&count), *facts = sl_line_count_facts(&count);
  g_autofree char *scope = sl_assessment_scope(sl_editor_assessment(self->editor), NULL);
  g_autofree char *caption = g_strjoin("\n", facts, scope, NULL);
  const guint n_before = self->rows->len;

  gtk_label_set_text(self->headline, headline);
  gtk_label_set_text(self->facts, caption);
  self->is_showing = TRUE;
  list_rows(self);
  self->is_showing = FALSE;
  g_clear_handle_id(&self->catch_up, g_source_remove);
  if (self->rows->len == n_before) {
    self->catch_up = g_timeout_add(CATCH_UP_MS, G_SOURCE_FUNC(catch_up), self);
    show_items_in_view(self);
  } else {
    catch_up(self);
  }
  show_selection(self);
}

static void
choose(SlLineList *self, guint position)
{
  sl_entry_commit_focused(GTK_WIDGET(self));
  if (position >= self->rows->len ||
      sl_document_is_in_transaction(sl_editor_document(self->editor)))
    return;

  const Row row = g_array_index(self->rows, Row, position);
  if (!row.is_end || row.own.line != sl_editor_line(self->editor))
    sl_editor_show_line(self->editor, row.own.line);
  if (!row.is_end)
    return;
  if (row.own.result != sl_editor_result(self->editor))
    sl_editor_show_method(self->editor, sl_method_id(row.own.result->method));
  sl_editor_show_criterion(self->editor, row.own.worst->type, row.own.worst->subject);
  sl_editor_select(self->editor, &row.own.worst->subject->record);
}

static void
on_row_selected(SlLineList *self)
{
  if (self->is_showing || !self->editor)
    return;
  choose(self, gtk_single_selection_get_selected(self->selection));
  show_selection(self);
}

static void
on_row_activated(SlLineList *self, guint position)
{
  const Row *row = &g_array_index(self->rows, Row, position);
  const char *id = row->own.line->sections[0]->id;

  if (row->is_end || !judge_of_ends(self, &row->own))
    return;
  if (!g_hash_table_remove(self->toggled, id))
    g_hash_table_add(self->toggled, g_strdup(id));
  refresh(self);
}

static void
on_open_changed(SlLineList *self, GParamSpec *spec, GtkWidget *row)
{
  if (!self->is_showing)
    on_row_activated(self, (guint)sl_get_index(row));
}

static void
on_setup(SlLineList *self, GtkListItem *item)
{
  GtkWidget *row = g_object_new(SL_TYPE_LINE_ROW, NULL);

  SL_FOLLOW(row, "notify::open", on_open_changed, self);
  gtk_list_item_set_child(item, row);
}

static void
on_bind(SlLineList *self, GtkListItem *item)
{
  g_hash_table_add(self->bound, item);
  show_item(self, item);
}

static void
on_unbind(SlLineList *self, GtkListItem *item)
{
  g_hash_table_remove(self->bound, item);
}

static void
on_search_changed(SlLineList *self)
{
  refresh(self);
}

/* Enter goes to the first line that was found, and to the place in it that has that name. */
static void
on_search_activated(SlLineList *self)
{
  const char *sought = gtk_editable_get_text(GTK_EDITABLE(self->search));

  refresh(self);
  choose(self, 0);

  const SlLine *line = self->rows->len && *sought ? sl_editor_line(self->editor) : NULL;
  const SlNode *found = NULL;
  guint n_found = 0;
  for (guint i = 0; line && i < line->n_nodes; i++) {
    if (sl_name_matches(line->nodes[i]->name, sought)) {
      found = line->nodes[i];
      n_found++;
    }
  }
  if (n_found == 1)
    sl_editor_select(self->editor, &found->record);
}

static void
on_search_stopped(SlLineList *self)
{
  gtk_editable_set_text(GTK_EDITABLE(self->search), "");
}

static void
sl_line_list_dispose(GObject *object)
{
  SlLineList *self = SL_LINE_LIST(object);

  self->is_showing = TRUE;
  g_clear_handle_id(&self->catch_up, g_source_remove);
  g_array_set_size(self->rows, 0);
  if (self->view)
    gtk_list_view_set_model(GTK_LIST_VIEW(g_steal_pointer(&self->view)), NULL);
  G_OBJECT_CLASS(sl_line_list_parent_class)->dispose(object);
}

static void
sl_line_list_finalize(GObject *object)
{
  SlLineList *self = SL_LINE_LIST(object);

  g_array_unref(self->rows);
  g_hash_table_unref(self->toggled);
  g_hash_table_unref(self->bound);
  G_OBJECT_CLASS(sl_line_list_parent_class)->finalize(object);
}

static void
sl_line_list_class_init(SlLineListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = sl_line_list_dispose;
  G_OBJECT_CLASS(klass)->finalize = sl_line_list_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/lines/line-list.ui");
  gtk_widget_class_bind_template_child(widget_class, SlLineList, headline);
  gtk_widget_class_bind_template_child(widget_class, SlLineList, facts);
  gtk_widget_class_bind_template_child(widget_class, SlLineList, search);
  gtk_widget_class_bind_template_child(widget_class, SlLineList, nothing_found);
  gtk_widget_class_bind_template_child(widget_class, SlLineList, view);
  gtk_widget_class_bind_template_child(widget_class, SlLineList, selection);
  gtk_widget_class_bind_template_child(widget_class, SlLineList, places);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_setup);
  gtk_widget_class_bind_template_callback(widget_class, on_bind);
  gtk_widget_class_bind_template_callback(widget_class, on_unbind);
}

static void
sl_line_list_init(SlLineList *self)
{
  self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  self->toggled = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->bound = g_hash_table_new(NULL, NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
  SL_FOLLOW(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view)), "value-changed",
            show_items_in_view, self);
}

GtkWidget *
sl_line_list_new(SlEditor *editor)
{
  SlLineList *self = g_object_new(SL_TYPE_LINE_LIST, NULL);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", show_selection, self);
  refresh(self);
  return GTK_WIDGET(self);
}

gboolean
sl_line_list_is_needed(SlEditor *editor)
{
  const SlLine *line = sl_editor_line(editor);
  gboolean is_needed = line && sl_network_lines(sl_editor_network(editor))->n > 1;

  for (SlMethodId id = 0; line && id < sl_count_methods(); id++)
    is_needed |= has_several_ends(sl_editor_assessment(editor)->results[id], line);
  return is_needed;
}

void
sl_line_list_focus_search(SlLineList *self)
{
  gtk_widget_grab_focus(self->search);
}
