#include "app/fields/form.h"

#include "app/fields/list-editor.h"

/* A field's place in the form. A child's lines follow it, and read their records through it. */
typedef struct Line {
  const struct Line *parent;
  const SlField *field;
  GPtrArray *records;        /* those to which the field applies just now */
  GtkWidget *widget, *group; /* NULL for a child that is always there */
} Line;

typedef enum { PROP_OF = 1, PROP_FIRST, PROP_END, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlForm {
  SlView parent_instance;

  SlEditor *editor;
  GPtrArray *lines, *groups, *records;
  char *of, *first, *end;
  GtkWidget *more;
  gboolean is_unfolded;
};

G_DEFINE_FINAL_TYPE(SlForm, sl_form, SL_TYPE_VIEW)

static void
line_free(Line *line)
{
  g_ptr_array_unref(line->records);
  g_free(line);
}

static void
start_group(SlForm *self, const char *heading)
{
  GtkWidget *group = sl_pack(GTK_WIDGET(self), sl_column_box_new(6));

  if (heading)
    sl_pack(group, sl_label_new(_(heading), "heading"));
  sl_pack(group, sl_boxed_list_new());
  g_ptr_array_add(self->groups, group);
}

static void
add_widget(SlForm *self, Line *line)
{
  if (line->field->type == SL_FIELD_LIST) {
    line->widget = sl_pack(GTK_WIDGET(self), sl_list_editor_new(self->editor, line->field));
    return;
  }
  if (line->field->group || self->groups->len == 0)
    start_group(self, line->field->group);
  line->group = self->groups->pdata[self->groups->len - 1];
  line->widget = sl_field_row_new(self->editor, line->field);
  gtk_list_box_append(GTK_LIST_BOX(gtk_widget_get_last_child(line->group)), line->widget);
}

static void
add_lines(SlForm *self, const SlField *first, const SlField *end, const Line *parent)
{
  for (const SlField *field = first; field < end; field++) {
    if ((field->flags & SL_FIELD_NO_FORM) || (parent && field == sl_field_lead(parent->field)))
      continue;

    Line *line = g_new(Line, 1);
    *line = (Line){parent, field, g_ptr_array_new()};
    g_ptr_array_add(self->lines, line);
    if (!(field->flags & SL_FIELD_ALWAYS))
      add_widget(self, line);
    if (field->type == SL_FIELD_CHILD)
      add_lines(self, sl_schema(field->target)->fields,
                sl_schema(field->target)->fields + sl_schema(field->target)->n_fields, line);
  }
}

/* Gives whether any of the records has the field set. */
static gboolean
gather_records(SlForm *self, Line *line)
{
  const SlMethodSet methods = sl_editor_project(self->editor)->methods;
  const GPtrArray *sources = line->parent ? line->parent->records : self->records;
  gboolean is_given = FALSE;

  g_ptr_array_set_size(line->records, 0);
  for (guint i = 0; i < sources->len; i++) {
    SlRecord *record =
        line->parent ? sl_record_target(sources->pdata[i], line->parent->field) : sources->pdata[i];
    if (!record || !sl_record_applies(record, line->field, methods))
      continue;
    g_ptr_array_add(line->records, record);
    is_given |= line->field->type == SL_FIELD_LIST ? sl_record_list(record, line->field)->len > 0
                                                   : sl_record_is_given(record, line->field);
  }
  return is_given;
}

static gboolean
holds_focus(GtkWidget *widget)
{
  return widget && (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN);
}

static void
refresh(SlForm *self)
{
  g_autoptr(GHashTable) used_groups = g_hash_table_new(NULL, NULL);
  gboolean has_rare = FALSE;

  for (guint i = 0; i < self->lines->len; i++) {
    Line *line = self->lines->pdata[i];
    const gboolean is_given = gather_records(self, line);
    /* A wire layout is rare as an input, but its picture is how one learns of it. */
    const gboolean folds = (line->field->flags & SL_FIELD_RARE) && !is_given &&
                           line->records->len > 0 && line->field->type != SL_FIELD_LIST;

    has_rare |= folds;
    if (folds && !self->is_unfolded && !holds_focus(line->widget))
      g_ptr_array_set_size(line->records, 0);
    if (SL_IS_FIELD_ROW(line->widget))
      sl_field_row_show(SL_FIELD_ROW(line->widget), line->records);
    else if (line->widget)
      sl_list_editor_show(SL_LIST_EDITOR(line->widget),
                          self->records->len == 1 && line->records->len ? line->records->pdata[0]
                                                                        : NULL);
    if (line->records->len > 0)
      g_hash_table_add(used_groups, line->group);
  }
  for (guint i = 0; i < self->groups->len; i++)
    gtk_widget_set_visible(self->groups->pdata[i],
                           g_hash_table_contains(used_groups, self->groups->pdata[i]));
  gtk_widget_set_visible(self->more, has_rare);
  gtk_widget_set_visible(GTK_WIDGET(self), self->records->len > 0);
}

static void
set_unfolded(SlForm *self, gboolean is_unfolded)
{
  self->is_unfolded = is_unfolded;
  gtk_button_set_label(GTK_BUTTON(self->more), is_unfolded ? _("Fewer Fields") : _("More Fields"));
  refresh(self);
}

static void
on_more(SlForm *self)
{
  set_unfolded(self, !self->is_unfolded);
}

SlKind
sl_form_kind(SlForm *self)
{
  for (SlKind kind = 0; self->of && kind < sl_count_kinds(); kind++) {
    const SlField *field = sl_schema_find(kind, self->of);
    if (field && (field->type == SL_FIELD_CHILD || field->type == SL_FIELD_LIST))
      return field->target;
  }
  return SL_KIND_PROJECT;
}

static void
sl_form_finalize(GObject *object)
{
  SlForm *self = SL_FORM(object);

  g_free(self->of);
  g_free(self->first);
  g_free(self->end);
  g_ptr_array_unref(self->lines);
  g_ptr_array_unref(self->groups);
  g_ptr_array_unref(self->records);
  G_OBJECT_CLASS(sl_form_parent_class)->finalize(object);
}

static void
sl_form_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlForm *self = SL_FORM(object);

  switch ((Property)id) {
  case PROP_OF:
    g_value_set_string(value, self->of);
    break;
  case PROP_FIRST:
    g_value_set_string(value, self->first);
    break;
  case PROP_END:
    g_value_set_string(value, self->end);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_form_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlForm *self = SL_FORM(object);

  switch ((Property)id) {
  case PROP_OF:
    g_free(self->of);
    self->of = g_value_dup_string(value);
    break;
  case PROP_FIRST:
    g_free(self->first);
    self->first = g_value_dup_string(value);
    break;
  case PROP_END:
    g_free(self->end);
    self->end = g_value_dup_string(value);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_form_attach(SlView *view, SlEditor *editor)
{
  SlForm *self = SL_FORM(view);
  const SlKind kind = sl_form_kind(self);
  const SlSchema *schema = sl_schema(kind);

  self->editor = editor;
  add_lines(self, self->first ? sl_schema_find(kind, self->first) : schema->fields,
            self->end ? sl_schema_find(kind, self->end) : schema->fields + schema->n_fields, NULL);
  self->more = sl_pack(GTK_WIDGET(self), sl_styled(gtk_button_new(), "flat more"));
  gtk_widget_set_halign(self->more, GTK_ALIGN_START);
  SL_FOLLOW(self->more, "clicked", on_more, self);
  set_unfolded(self, FALSE);
}

static void
sl_form_class_init(SlFormClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_form_finalize;
  G_OBJECT_CLASS(klass)->get_property = sl_form_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_form_set_property;
  properties[PROP_OF] = g_param_spec_string("of", NULL, NULL, NULL, SL_PARAM_PLAIN);
  properties[PROP_FIRST] = g_param_spec_string("first", NULL, NULL, NULL, SL_PARAM_PLAIN);
  properties[PROP_END] = g_param_spec_string("end", NULL, NULL, NULL, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  SL_VIEW_CLASS(klass)->attach = sl_form_attach;
}

static void
sl_form_init(SlForm *self)
{
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 14, NULL);
  self->lines = g_ptr_array_new_with_free_func((GDestroyNotify)line_free);
  self->groups = g_ptr_array_new();
  self->records = g_ptr_array_new();
}

GtkWidget *
sl_form_new(SlEditor *editor, const char *of)
{
  return g_object_new(SL_TYPE_FORM, "of", of, "editor", editor, NULL);
}

void
sl_form_show(SlForm *self, const GPtrArray *records)
{
  if (self->records->len == 0 && (!records || records->len == 0))
    return;
  g_ptr_array_set_size(self->records, 0);
  if (records)
    g_ptr_array_extend(self->records, (GPtrArray *)records, NULL, NULL);
  refresh(self);
}

void
sl_form_show_one(SlForm *self, const SlRecord *record)
{
  g_autoptr(GPtrArray) records = g_ptr_array_new();
  if (record)
    g_ptr_array_add(records, (SlRecord *)record);
  sl_form_show(self, records);
}

gboolean
sl_form_reveal(SlForm *self, const SlRecord *record, const SlField *field)
{
  /* A child's leading choice is set in the row of the child itself. */
  if (field && record->parent && field == sl_field_lead(sl_record_holder(record)))
    return sl_form_reveal(self, record->parent, sl_record_holder(record));

  for (guint i = 0; i < self->lines->len && self->records->len > 0; i++) {
    const Line *line = self->lines->pdata[i];
    if (field && line->field == field && line->records->len == 0 && (field->flags & SL_FIELD_RARE))
      set_unfolded(self, TRUE);
    if (line->field == field && line->widget && g_ptr_array_find(line->records, record, NULL))
      return gtk_widget_grab_focus(line->widget);
    if (SL_IS_LIST_EDITOR(line->widget) &&
        sl_list_editor_reveal(SL_LIST_EDITOR(line->widget), record, field))
      return TRUE;
  }
  return FALSE;
}
