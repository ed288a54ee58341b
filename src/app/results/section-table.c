/* The sections as a table. In a network it lists the stretches of the line on show, and each opens
 * to its sections. */
#include "app/results/section-table.h"

#include "app/fields/control.h"
#include "model/describe.h"
#include "model/number.h"

struct _SlSectionTable {
  SlView parent_instance;

  SlEditor *editor;
  GtkColumnView *table;
  GListStore *store; /* of items that hold sections; empty while the table is out of sight */
  GtkColumnViewColumn *names;
  GtkSelectionModel *selection;
  GPtrArray *listed; /* the sections of each item of the store, and NULL after those of each */
  GHashTable *cells; /* the GtkListItems that are bound */
  gboolean is_syncing;
};

/* The columns between these two are the fields with these keys. */
enum { NAME_COLUMN = -1, SHARE_COLUMN = -2 };
enum { NARROW_NAMES = 100, WIDE_NAMES = 220 };
static const char *const keys[] = {"length_m",   "installation",           "cable",
                                   "protection", "soil_resistivity_ohm_m", "surroundings",
                                   "environment"};

G_DEFINE_FINAL_TYPE(SlSectionTable, sl_section_table, SL_TYPE_VIEW)

/* Takes a reference to the group's members. */
static GObject *
item_new(SlGroup group)
{
  GObject *item = g_object_new(G_TYPE_OBJECT, NULL);

  g_object_set_data(item, "kind", GUINT_TO_POINTER(group.kind));
  g_object_set_data_full(item, "sections", g_ptr_array_ref(group.members),
                         (GDestroyNotify)g_ptr_array_unref);
  return item;
}

static GObject *
item_of_section(const SlSection *section)
{
  g_autoptr(GPtrArray) one = g_ptr_array_new();

  g_ptr_array_add(one, (SlSection *)section);
  return item_new((SlGroup){SL_GROUP_ONE, one});
}

/* Of an item, or of the row of the tree that holds one. */
static SlGroup
group_of(GObject *object)
{
  g_autoptr(GObject) item = GTK_IS_TREE_LIST_ROW(object)
                                ? gtk_tree_list_row_get_item(GTK_TREE_LIST_ROW(object))
                                : g_object_ref(object);

  return (SlGroup){GPOINTER_TO_UINT(g_object_get_data(item, "kind")),
                   g_object_get_data(item, "sections")};
}

static GListModel *
list_members(gpointer item, gpointer unused)
{
  const GPtrArray *sections = group_of(item).members;
  GListStore *store = sections->len > 1 ? g_list_store_new(G_TYPE_OBJECT) : NULL;

  for (guint i = 0; store && i < sections->len; i++) {
    g_autoptr(GObject) member = item_of_section(sections->pdata[i]);
    g_list_store_append(store, member);
  }
  return G_LIST_MODEL(store);
}

static int
column_of(GObject *object)
{
  return GPOINTER_TO_INT(g_object_get_data(object, "column"));
}

static double
share_of(SlSectionTable *self, SlGroup group)
{
  double share = 0;

  for (guint i = 0; i < group.members->len; i++)
    share += sl_editor_overlay(self->editor)
                 ->section_shares[((const SlRecord *)group.members->pdata[i])->index];
  return share;
}

static char *
name_of(SlSectionTable *self, SlGroup group)
{
  SlNetwork *network = sl_editor_network(self->editor);
  return group.members->len > 1 ? sl_describe_group(network, &group)
                                : sl_describe_name(network, group.members->pdata[0]);
}

static void
show_cell(SlSectionTable *self, GtkListItem *cell)
{
  const SlGroup group = group_of(gtk_list_item_get_item(cell));
  GtkWidget *child = gtk_list_item_get_child(cell);

  if (SL_IS_CONTROL(child)) {
    sl_control_show(SL_CONTROL(child), group.members);
  } else if (GTK_IS_TREE_EXPANDER(child)) {
    g_autofree char *name = name_of(self, group);
    gtk_label_set_text(GTK_LABEL(gtk_tree_expander_get_child(GTK_TREE_EXPANDER(child))), name);
  } else {
    gtk_label_set_text(GTK_LABEL(child), share_of(self, group) > 0
                                             ? sl_number_percent(share_of(self, group)).text
                                             : "–");
  }
}

static void
on_cell_entered(GtkListItem *cell, GtkEventController *focus)
{
  GtkWidget *table =
      gtk_widget_get_ancestor(gtk_event_controller_get_widget(focus), SL_TYPE_SECTION_TABLE);

  if (table && !SL_SECTION_TABLE(table)->is_syncing && gtk_list_item_get_item(cell) &&
      !gtk_list_item_get_selected(cell))
    sl_editor_select_many(SL_SECTION_TABLE(table)->editor,
                          group_of(gtk_list_item_get_item(cell)).members);
}

static void
on_setup(SlSectionTable *self, GtkListItem *cell, GObject *factory)
{
  const int column = column_of(factory);
  GtkWidget *child =
      column < 0 ? sl_label_new(NULL, "numeric")
                 : sl_control_new(self->editor, sl_schema_find(SL_KIND_SECTION, keys[column]));

  if (column == NAME_COLUMN)
    child = g_object_new(GTK_TYPE_TREE_EXPANDER, "child", child, NULL);
  if (column >= 0) {
    GtkEventController *focus = gtk_event_controller_focus_new();
    SL_FOLLOW(focus, "enter", on_cell_entered, cell);
    gtk_widget_add_controller(child, focus);
  }
  gtk_list_item_set_child(cell, child);
}

static void
on_bind(SlSectionTable *self, GtkListItem *cell)
{
  g_hash_table_add(self->cells, cell);
  if (GTK_IS_TREE_EXPANDER(gtk_list_item_get_child(cell)) && sl_editor_line(self->editor))
    gtk_tree_expander_set_list_row(GTK_TREE_EXPANDER(gtk_list_item_get_child(cell)),
                                   gtk_list_item_get_item(cell));
  show_cell(self, cell);
}

static void
on_unbind(SlSectionTable *self, GtkListItem *cell)
{
  g_hash_table_remove(self->cells, cell);
  if (GTK_IS_TREE_EXPANDER(gtk_list_item_get_child(cell)))
    gtk_tree_expander_set_list_row(GTK_TREE_EXPANDER(gtk_list_item_get_child(cell)), NULL);
  if (SL_IS_CONTROL(gtk_list_item_get_child(cell)))
    sl_control_show(SL_CONTROL(gtk_list_item_get_child(cell)), NULL);
}

static char *
sort_text(SlSectionTable *self, SlGroup group, int column)
{
  if (column == NAME_COLUMN)
    return name_of(self, group);

  const SlRecord *section = group.members->pdata[0];
  const SlField *field = sl_schema_find(SL_KIND_SECTION, keys[column]);
  if (!sl_field_lead(field))
    return sl_describe_value(section, field);
  return sl_record_target(section, field)
             ? sl_describe_value(sl_record_target(section, field), sl_field_lead(field))
             : g_strdup("");
}

/* Lengths add up. Any other number is that of the first section. */
static double
sort_number(SlGroup group, const SlField *field)
{
  const guint n = field == SL_FIELD(SL_KIND_SECTION, SlSection, length_m) ? group.members->len : 1;
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += sl_record_number(group.members->pdata[i], field);
  return sum;
}

static int
compare(gconstpointer a, gconstpointer b, gpointer factory)
{
  SlSectionTable *self = g_object_get_data(factory, "table");
  const SlGroup first = group_of((GObject *)a), second = group_of((GObject *)b);
  const int column = column_of(factory);
  const SlField *field = column < 0 ? NULL : sl_schema_find(SL_KIND_SECTION, keys[column]);

  if (column == SHARE_COLUMN || (field && field->type == SL_FIELD_NUMBER)) {
    const double x = field ? sort_number(first, field) : share_of(self, first);
    const double y = field ? sort_number(second, field) : share_of(self, second);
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
    g_ptr_array_extend(sections, group_of(item).members, NULL, NULL);
  }
  self->is_syncing = TRUE;
  sl_editor_select_many(self->editor, sections);
  self->is_syncing = FALSE;
}

static guint
count_selected(SlSectionTable *self, const GPtrArray *sections)
{
  guint n = 0;

  for (guint i = 0; i < sections->len; i++)
    n += (guint)g_hash_table_contains(sl_editor_selected(self->editor), sections->pdata[i]);
  return n;
}

/* A stretch opens where only a part of it is selected. */
static void
show_selection(SlSectionTable *self)
{
  if (self->is_syncing || self->listed->len == 0)
    return;

  GListModel *model = G_LIST_MODEL(self->selection);
  g_autoptr(GtkBitset) rows = gtk_bitset_new_empty();
  self->is_syncing = TRUE;
  for (guint i = 0; i < g_list_model_get_n_items(model); i++) {
    g_autoptr(GObject) row = g_list_model_get_item(model, i);
    const GPtrArray *sections = group_of(row).members;
    const guint n = count_selected(self, sections);

    if (n == sections->len)
      gtk_bitset_add(rows, i);
    else if (n > 0)
      gtk_tree_list_row_set_expanded(GTK_TREE_LIST_ROW(row), TRUE);
  }

  g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, g_list_model_get_n_items(model));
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
  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->table)); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_LIST_VIEW(child) && gtk_bitset_get_size(rows) == 1)
      gtk_widget_activate_action(child, "list.scroll-to-item", "u", gtk_bitset_get_minimum(rows));
}

/* SlGroup in a network; NULL for a single line, whose sections are listed one by one. */
static GArray *
groups_on_show(SlSectionTable *self)
{
  const SlLine *line = sl_editor_line(self->editor);
  return line ? sl_groups_of(sl_editor_network(self->editor),
                             &(GPtrArray){(gpointer *)line->sections, line->n_sections})
              : NULL;
}

static GPtrArray *
flatten(const GArray *groups, const GPtrArray *sections)
{
  GPtrArray *flat = g_ptr_array_new();

  for (guint i = 0; i < (groups ? groups->len : sections->len); i++) {
    if (groups)
      g_ptr_array_extend(flat, g_array_index(groups, SlGroup, i).members, NULL, NULL);
    else
      g_ptr_array_add(flat, sections->pdata[i]);
    g_ptr_array_add(flat, NULL);
  }
  return flat;
}

static void
list_items(SlSectionTable *self, const GArray *groups, const GPtrArray *sections)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_object_unref);
  const gboolean was_syncing = self->is_syncing;

  for (guint i = 0; i < (groups ? groups->len : sections->len); i++)
    g_ptr_array_add(items, groups ? item_new(g_array_index(groups, SlGroup, i))
                                  : item_of_section(sections->pdata[i]));
  g_ptr_array_unref(self->listed);
  self->listed = flatten(groups, sections);
  self->is_syncing = TRUE;
  g_list_store_splice(self->store, 0, g_list_model_get_n_items(G_LIST_MODEL(self->store)),
                      items->pdata, items->len);
  self->is_syncing = was_syncing;
  show_selection(self);
}

/* An edit does not sort the rows again: they would jump from under the pointer. */
static void
refresh(SlSectionTable *self)
{
  const GPtrArray *sections = sl_editor_alternative(self->editor)->sections;
  GHashTableIter iter;
  GtkListItem *cell = NULL;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;

  g_autoptr(GArray) groups = groups_on_show(self);
  g_autoptr(GPtrArray) flat = flatten(groups, sections);
  if (flat->len != self->listed->len ||
      (flat->len && memcmp(flat->pdata, self->listed->pdata, flat->len * sizeof(gpointer)) != 0))
    list_items(self, groups, sections);
  if (groups && gtk_column_view_column_get_fixed_width(self->names) == NARROW_NAMES)
    gtk_column_view_column_set_fixed_width(self->names, WIDE_NAMES);
  g_hash_table_iter_init(&iter, self->cells);
  while (g_hash_table_iter_next(&iter, (gpointer *)&cell, NULL))
    show_cell(self, cell);
}

static void
on_unmap(SlSectionTable *self)
{
  list_items(self, NULL, &(GPtrArray){0});
}

static GtkColumnViewColumn *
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
  return column; /* the view holds it */
}

static void
sl_section_table_finalize(GObject *object)
{
  SlSectionTable *self = SL_SECTION_TABLE(object);

  g_ptr_array_unref(self->listed);
  g_hash_table_unref(self->cells);
  G_OBJECT_CLASS(sl_section_table_parent_class)->finalize(object);
}

static void
sl_section_table_attach(SlView *view, SlEditor *editor)
{
  SlSectionTable *self = SL_SECTION_TABLE(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", on_selection_changed, self);
}

static void
sl_section_table_class_init(SlSectionTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_section_table_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_section_table_attach;
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/results/section-table.ui");
  gtk_widget_class_bind_template_child(widget_class, SlSectionTable, table);
  gtk_widget_class_bind_template_callback(widget_class, refresh);
  gtk_widget_class_bind_template_callback(widget_class, on_unmap);
}

static void
sl_section_table_init(SlSectionTable *self)
{
  static const int widths[G_N_ELEMENTS(keys)] = {100, 105, 220, 150, 150, 160, 150};

  gtk_widget_init_template(GTK_WIDGET(self));

  GtkColumnView *view = self->table;
  self->listed = g_ptr_array_new();
  self->cells = g_hash_table_new(NULL, NULL);
  self->store = g_list_store_new(G_TYPE_OBJECT);
  GtkSortListModel *sorted = gtk_sort_list_model_new(
      G_LIST_MODEL(gtk_tree_list_model_new(G_LIST_MODEL(self->store), FALSE, FALSE, list_members,
                                           NULL, NULL)),
      GTK_SORTER(gtk_tree_list_row_sorter_new(g_object_ref(gtk_column_view_get_sorter(view)))));
  self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(sorted)));
  gtk_column_view_set_model(view, self->selection);
  g_object_unref(self->selection);

  self->names = add_column(self, view, _("Section"), NAME_COLUMN, NARROW_NAMES);
  add_column(self, view, _("Share"), SHARE_COLUMN, 70);
  for (int i = 0; i < (int)G_N_ELEMENTS(keys); i++)
    add_column(self, view, _(sl_schema_find(SL_KIND_SECTION, keys[i])->label), i, widths[i]);
  SL_FOLLOW(self->selection, "selection-changed", on_table_selection, self);
}
