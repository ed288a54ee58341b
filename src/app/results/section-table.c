#include "app/results/section-table.h"

#include "app/fields/control.h"
#include "draw/schematic.h"
#include "model/describe.h"
#include "model/number.h"

struct _SlSectionTable {
  AdwBin parent_instance;

  SlEditor *editor;
  GListStore *store; /* empty while the table is out of sight */
  GtkSelectionModel *selection;
  GPtrArray *listed; /* the sections that the store holds, in its order */
  GHashTable *cells; /* the GtkListItems that are bound */
  SlOverlay *overlay;
  gboolean is_syncing;
};

/* The columns between these two are the fields with these keys. */
enum { NAME_COLUMN = -1, SHARE_COLUMN = -2 };
static const char *const keys[] = {"length_m",   "installation",           "cable",
                                   "protection", "soil_resistivity_ohm_m", "surroundings",
                                   "environment"};

G_DEFINE_FINAL_TYPE(SlSectionTable, sl_section_table, ADW_TYPE_BIN)

static const SlRecord *
section_of(GObject *item)
{
  return g_object_get_data(item, "section");
}

static int
column_of(GObject *object)
{
  return GPOINTER_TO_INT(g_object_get_data(object, "column"));
}

static double
share_of(SlSectionTable *self, const SlRecord *section)
{
  if (!self->overlay)
    self->overlay =
        sl_overlay_new(sl_editor_result(self->editor), sl_editor_breakdown(self->editor));
  return self->overlay->section_shares[section->index];
}

static void
show_cell(SlSectionTable *self, GtkListItem *cell)
{
  const SlRecord *section = section_of(gtk_list_item_get_item(cell));
  GtkWidget *child = gtk_list_item_get_child(cell);

  if (SL_IS_CONTROL(child)) {
    sl_control_show_one(SL_CONTROL(child), section);
  } else if (sl_get_index(child) == SHARE_COLUMN) {
    gtk_label_set_text(GTK_LABEL(child), share_of(self, section) > 0
                                             ? sl_number_percent(share_of(self, section)).text
                                             : "–");
  } else {
    g_autofree char *name = sl_describe_name(sl_editor_network(self->editor), section);
    gtk_label_set_text(GTK_LABEL(child), name);
  }
}

static void
on_cell_entered(GtkListItem *cell, GtkEventController *focus)
{
  GtkWidget *table =
      gtk_widget_get_ancestor(gtk_event_controller_get_widget(focus), SL_TYPE_SECTION_TABLE);

  if (table && !SL_SECTION_TABLE(table)->is_syncing && gtk_list_item_get_item(cell) &&
      !gtk_list_item_get_selected(cell))
    sl_editor_select(SL_SECTION_TABLE(table)->editor, section_of(gtk_list_item_get_item(cell)));
}

static void
on_setup(SlSectionTable *self, GtkListItem *cell, GObject *factory)
{
  const int column = column_of(factory);
  GtkWidget *child =
      column < 0 ? sl_label_new(NULL, "numeric")
                 : sl_control_new(self->editor, sl_schema_find(SL_KIND_SECTION, keys[column]));

  if (column >= 0) {
    GtkEventController *focus = gtk_event_controller_focus_new();
    SL_FOLLOW(focus, "enter", on_cell_entered, cell);
    gtk_widget_add_controller(child, focus);
  }
  sl_set_index(child, column);
  gtk_list_item_set_child(cell, child);
}

static void
on_bind(SlSectionTable *self, GtkListItem *cell)
{
  g_hash_table_add(self->cells, cell);
  show_cell(self, cell);
}

static void
on_unbind(SlSectionTable *self, GtkListItem *cell)
{
  g_hash_table_remove(self->cells, cell);
  if (SL_IS_CONTROL(gtk_list_item_get_child(cell)))
    sl_control_show(SL_CONTROL(gtk_list_item_get_child(cell)), NULL);
}

static char *
sort_text(SlSectionTable *self, const SlRecord *section, int column)
{
  if (column == NAME_COLUMN)
    return sl_describe_name(sl_editor_network(self->editor), section);

  const SlField *field = sl_schema_find(SL_KIND_SECTION, keys[column]);
  if (!sl_field_lead(field))
    return sl_describe_value(section, field);
  return sl_record_target(section, field)
             ? sl_describe_value(sl_record_target(section, field), sl_field_lead(field))
             : g_strdup("");
}

static int
compare(gconstpointer a, gconstpointer b, gpointer factory)
{
  SlSectionTable *self = g_object_get_data(factory, "table");
  const SlRecord *first = section_of((GObject *)a), *second = section_of((GObject *)b);
  const int column = column_of(factory);
  const SlField *field = column < 0 ? NULL : sl_schema_find(SL_KIND_SECTION, keys[column]);

  if (column == SHARE_COLUMN || (field && field->type == SL_FIELD_NUMBER)) {
    const double x = field ? sl_record_number(first, field) : share_of(self, first);
    const double y = field ? sl_record_number(second, field) : share_of(self, second);
    return (x > y) - (x < y);
  }
  g_autofree char *x = sort_text(self, first, column);
  g_autofree char *y = sort_text(self, second, column);
  return gtk_ordering_from_cmpfunc(sl_id_compare(x, y));
}

static void
on_table_selection(SlSectionTable *self)
{
  g_autoptr(GtkBitset) rows = gtk_selection_model_get_selection(self->selection);
  g_autoptr(GPtrArray) sections = g_ptr_array_new();
  GtkBitsetIter iter;
  guint row = 0;

  if (self->is_syncing)
    return;
  for (gboolean has_row = gtk_bitset_iter_init_first(&iter, rows, &row); has_row;
       has_row = gtk_bitset_iter_next(&iter, &row)) {
    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->selection), row);
    g_ptr_array_add(sections, (SlRecord *)section_of(item));
  }
  self->is_syncing = TRUE;
  sl_editor_select_many(self->editor, sections);
  self->is_syncing = FALSE;
}

static void
show_selection(SlSectionTable *self)
{
  if (self->is_syncing || self->listed->len == 0)
    return;

  g_autoptr(GtkBitset) rows = gtk_bitset_new_empty();
  g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, self->listed->len);
  for (guint i = 0; i < self->listed->len; i++) {
    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->selection), i);
    if (g_hash_table_contains(sl_editor_selected(self->editor), section_of(item)))
      gtk_bitset_add(rows, i);
  }
  self->is_syncing = TRUE;
  gtk_selection_model_set_selection(self->selection, rows, all);
  self->is_syncing = FALSE;
}

static void
on_selection_changed(SlSectionTable *self)
{
  show_selection(self);
  if (self->is_syncing || gtk_widget_get_height(GTK_WIDGET(self)) == 0)
    return;

  g_autoptr(GtkBitset) rows = gtk_selection_model_get_selection(self->selection);
  /* A column view keeps its scrolling action on the list inside it. */
  GtkWidget *view =
      gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(adw_bin_get_child(ADW_BIN(self))));
  for (GtkWidget *child = gtk_widget_get_first_child(view); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_LIST_VIEW(child) && gtk_bitset_get_size(rows) == 1)
      gtk_widget_activate_action(child, "list.scroll-to-item", "u", gtk_bitset_get_minimum(rows));
}

static void
list_sections(SlSectionTable *self, const GPtrArray *sections)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_object_unref);
  const guint n_before = self->listed->len;

  g_ptr_array_set_size(self->listed, 0);
  for (guint i = 0; sections && i < sections->len; i++) {
    GObject *item = g_object_new(G_TYPE_OBJECT, NULL);
    g_object_set_data(item, "section", sections->pdata[i]);
    g_ptr_array_add(items, item);
    g_ptr_array_add(self->listed, sections->pdata[i]);
  }
  self->is_syncing = TRUE;
  g_list_store_splice(self->store, 0, n_before, items->pdata, items->len);
  self->is_syncing = FALSE;
  show_selection(self);
}

/* An edit does not sort the rows again: they would jump from under the pointer. */
static void
refresh(SlSectionTable *self)
{
  const GPtrArray *sections = sl_editor_alternative(self->editor)->sections;
  GHashTableIter iter;
  GtkListItem *cell = NULL;

  g_clear_pointer(&self->overlay, sl_overlay_free);
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  if (sections->len != self->listed->len ||
      (sections->len &&
       memcmp(sections->pdata, self->listed->pdata, sections->len * sizeof(gpointer)) != 0))
    list_sections(self, sections);
  g_hash_table_iter_init(&iter, self->cells);
  while (g_hash_table_iter_next(&iter, (gpointer *)&cell, NULL))
    show_cell(self, cell);
}

static void
on_unmap(SlSectionTable *self)
{
  list_sections(self, NULL);
}

static void
add_column(SlSectionTable *self, GtkColumnView *view, const char *title, int index, int width)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(title, factory);
  g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(compare, factory, NULL));

  g_object_set_data(G_OBJECT(factory), "column", GINT_TO_POINTER(index));
  g_object_set_data(G_OBJECT(factory), "table", self);
  SL_FOLLOW(factory, "setup", on_setup, self);
  SL_FOLLOW(factory, "bind", on_bind, self);
  SL_FOLLOW(factory, "unbind", on_unbind, self);
  g_object_set(column, "sorter", sorter, "resizable", TRUE, "fixed-width", width, NULL);
  gtk_column_view_append_column(view, column);
}

static void
sl_section_table_finalize(GObject *object)
{
  SlSectionTable *self = SL_SECTION_TABLE(object);

  g_clear_pointer(&self->overlay, sl_overlay_free);
  g_ptr_array_unref(self->listed);
  g_hash_table_unref(self->cells);
  G_OBJECT_CLASS(sl_section_table_parent_class)->finalize(object);
}

static void
sl_section_table_class_init(SlSectionTableClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_section_table_finalize;
}

static void
sl_section_table_init(SlSectionTable *self)
{
  static const int widths[G_N_ELEMENTS(keys)] = {100, 105, 220, 150, 150, 160, 150};
  GtkColumnView *view = GTK_COLUMN_VIEW(sl_styled(gtk_column_view_new(NULL), "data-table"));

  self->listed = g_ptr_array_new();
  self->cells = g_hash_table_new(NULL, NULL);
  self->store = g_list_store_new(G_TYPE_OBJECT);
  GtkSortListModel *sorted = gtk_sort_list_model_new(
      G_LIST_MODEL(self->store), g_object_ref(gtk_column_view_get_sorter(view)));
  self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(sorted)));
  gtk_column_view_set_model(view, self->selection);
  g_object_unref(self->selection);

  add_column(self, view, _("Section"), NAME_COLUMN, 100);
  add_column(self, view, _("Share"), SHARE_COLUMN, 70);
  for (int i = 0; i < (int)G_N_ELEMENTS(keys); i++)
    add_column(self, view, _(sl_schema_find(SL_KIND_SECTION, keys[i])->label), i, widths[i]);
  sl_set_name(GTK_WIDGET(view), _("Sections"));
  adw_bin_set_child(ADW_BIN(self),
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "has-frame", TRUE, NULL));
  SL_FOLLOW(self->selection, "selection-changed", on_table_selection, self);
  g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
  g_signal_connect(self, "unmap", G_CALLBACK(on_unmap), NULL);
}

GtkWidget *
sl_section_table_new(SlEditor *editor)
{
  SlSectionTable *self = g_object_new(SL_TYPE_SECTION_TABLE, NULL);

  self->editor = sl_editor_lend(editor, G_OBJECT(self));
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", on_selection_changed, self);
  return GTK_WIDGET(self);
}
