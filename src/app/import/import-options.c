#include "app/import/import-options.h"

#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "app/import/feature-list.h"
#include "document/catalogue.h"
#include "exchange/flat.h"
#include "model/describe.h"
#include "model/number.h"

enum { MOST_ROWS = 60, UNUSED = -1 };

struct _SlImportOptions {
  GtkBox parent_instance;

  SlSurvey *survey;
  SlImportChoices *choices;
  GPtrArray *cable_ids, *cable_names; /* the project's, and then the typical ones */
  GtkWidget *values;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(SlImportOptions, sl_import_options, GTK_TYPE_BOX)

static void
announce(SlImportOptions *self)
{
  g_signal_emit(self, changed_signal, 0);
}

static GtkWidget *
add_list(GtkWidget *box, const char *heading)
{
  GtkWidget *group = sl_pack(box, sl_column_box_new(6));

  sl_pack(group, sl_paragraph_new(heading, "heading"));
  return sl_pack(group, sl_boxed_list_new());
}

static GtkWidget *
add_row(GtkWidget *list, const char *label, GtkWidget *control)
{
  g_autofree char *shown = sl_text_excerpt(label);
  GtkWidget *box = sl_row_box_new(6);

  gtk_label_set_width_chars(GTK_LABEL(sl_pack(box, sl_paragraph_new(shown, NULL))), 10);
  sl_pack(box, control);
  gtk_widget_set_hexpand(control, FALSE);
  gtk_list_box_append(GTK_LIST_BOX(list),
                      sl_styled(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable",
                                             FALSE, "focusable", FALSE, NULL),
                                "compact"));
  return control;
}

static GtkWidget *
add_chooser(SlImportOptions *self, GtkWidget *list, const char *label, const char *shown,
            GCallback fill, GCallback chosen)
{
  GtkWidget *chooser = add_row(list, label, sl_chooser_new(label));

  sl_chooser_set_text(SL_CHOOSER(chooser), shown);
  SL_FOLLOW(chooser, "fill", fill, self);
  SL_FOLLOW(chooser, "chosen", chosen, self);
  return chooser;
}

/* The cell's text that a chooser is for; NULL for the one about what the file leaves unsaid. */
static const char *
text_of(SlChooser *chooser)
{
  return g_object_get_data(G_OBJECT(chooser), "sl-text");
}

static void
fill_from(SlChooser *chooser, const SlChoice *choices)
{
  for (int i = 0; choices[i].name; i++)
    sl_chooser_add(chooser, _(choices[i].label), NULL, i,
                   g_str_equal(sl_chooser_text(chooser), _(choices[i].label)));
}

static const SlChoice *
installations(void)
{
  return SL_FIELD(SL_KIND_SECTION, SlSection, installation)->choices;
}

static void
fill_installations(SlImportOptions *self, SlChooser *chooser)
{
  fill_from(chooser, installations());
}

static void
on_installation(SlImportOptions *self, int choice, SlChooser *chooser)
{
  if (text_of(chooser))
    g_hash_table_insert(self->choices->installations, g_strdup(text_of(chooser)),
                        g_strdup(installations()[choice].name));
  else
    self->choices->installation = choice;
  sl_chooser_set_text(chooser, _(installations()[choice].label));
  announce(self);
}

static void
fill_cables(SlImportOptions *self, SlChooser *chooser)
{
  for (guint i = 0; i < self->cable_ids->len; i++)
    sl_chooser_add(chooser, self->cable_names->pdata[i], NULL, (int)i,
                   g_str_equal(sl_chooser_text(chooser), self->cable_names->pdata[i]));
}

static void
on_cable(SlImportOptions *self, int index, SlChooser *chooser)
{
  if (text_of(chooser)) {
    g_hash_table_insert(self->choices->cables, g_strdup(text_of(chooser)),
                        g_strdup(self->cable_ids->pdata[index]));
  } else {
    g_free(self->choices->cable);
    self->choices->cable = g_strdup(self->cable_ids->pdata[index]);
  }
  sl_chooser_set_text(chooser, self->cable_names->pdata[index]);
  announce(self);
}

static void
fill_decimals(SlImportOptions *self, SlChooser *chooser)
{
  fill_from(chooser, sl_decimal_field.choices);
}

static void
on_decimal(SlImportOptions *self, int choice, SlChooser *chooser)
{
  self->choices->decimal = (SlDecimal)choice;
  sl_chooser_set_text(chooser, _(sl_decimal_field.choices[choice].label));
  announce(self);
}

static void
list_values(SlImportOptions *self)
{
  g_autoptr(GPtrArray) ways =
                           sl_import_values(self->survey, self->choices, "installation", MOST_ROWS),
                       cables = sl_import_values(self->survey, self->choices, "cable", MOST_ROWS);

  sl_box_clear(self->values);
  GtkWidget *list = ways->len ? add_list(self->values, _("Installations in the file")) : NULL;
  for (guint i = 0; i < ways->len; i++) {
    const char *chosen = g_hash_table_lookup(self->choices->installations, ways->pdata[i]);
    const int way = sl_installation_in(chosen ? chosen : ways->pdata[i]);
    GtkWidget *chooser =
        add_chooser(self, list, ways->pdata[i],
                    way == SL_NO_CHOICE ? _("Choose…") : _(installations()[way].label),
                    G_CALLBACK(fill_installations), G_CALLBACK(on_installation));
    g_object_set_data(G_OBJECT(chooser), "sl-text", ways->pdata[i]);
  }
  list = cables->len ? add_list(self->values, _("Cables in the file")) : NULL;
  for (guint i = 0; i < cables->len; i++) {
    const char *chosen = g_hash_table_lookup(self->choices->cables, cables->pdata[i]);
    guint index = 0;
    const gboolean is_known = g_ptr_array_find_with_equal_func(
        self->cable_ids, chosen ? chosen : cables->pdata[i], g_str_equal, &index);
    GtkWidget *chooser = add_chooser(self, list, cables->pdata[i],
                                     is_known ? self->cable_names->pdata[index] : _("As named"),
                                     G_CALLBACK(fill_cables), G_CALLBACK(on_cable));
    g_object_set_data(G_OBJECT(chooser), "sl-text", cables->pdata[i]);
  }
}

static const char *const length_units[] = {"m", "km", "ft"};

static char *
meaning_text(const SlMeaning *meaning)
{
  const SlFlatField *flat = sl_flat_find(SL_KIND_SECTION, meaning->key);

  if (!flat)
    return g_strdup(meaning->key ? _("Recognised") : _("Not used"));
  return *meaning->unit ? g_strdup_printf("%s (%s)", _(flat->field->label), meaning->unit)
                        : g_strdup(_(flat->field->label));
}

/* A chooser's value is a flat field's index, times four, plus a unit. */
static SlMeaning
meaning_for(int value)
{
  SlMeaning meaning = {value < 0 ? NULL : sl_flat_fields(SL_KIND_SECTION)[value / 4].key};

  if (value % 4 > 0)
    g_strlcpy(meaning.unit, length_units[value % 4 - 1], sizeof meaning.unit);
  return meaning;
}

static void
fill_meanings(SlImportOptions *self, SlChooser *chooser)
{
  const SlFlatField *flats = sl_flat_fields(SL_KIND_SECTION);

  sl_chooser_add(chooser, _("Not used"), NULL, UNUSED, FALSE);
  for (int i = 0; flats[i].key; i++) {
    const gboolean is_length = g_str_equal(flats[i].key, "length_m");
    if (flats[i].field->type == SL_FIELD_LIST || g_str_has_suffix(flats[i].key, "_assumed"))
      continue;
    for (int unit = is_length; unit <= is_length * (int)G_N_ELEMENTS(length_units); unit++) {
      const SlMeaning meaning = meaning_for(4 * i + unit);
      g_autofree char *text = meaning_text(&meaning);
      sl_chooser_add(chooser, text, NULL, 4 * i + unit,
                     g_str_equal(text, sl_chooser_text(chooser)));
    }
  }
}

static void
on_meaning(SlImportOptions *self, int value, SlChooser *chooser)
{
  SlMeaning *meaning =
      &g_array_index(self->choices->meanings, SlMeaning, sl_get_index(GTK_WIDGET(chooser)));

  *meaning = meaning_for(value);
  g_autofree char *text = meaning_text(meaning);
  sl_chooser_set_text(chooser, text);
  list_values(self);
  announce(self);
}

static void
on_number(SlImportOptions *self, const SlValue *value, SlEntry *entry)
{
  const gboolean is_tolerance = sl_get_index(GTK_WIDGET(entry));
  g_autofree char *text =
      value->given ? sl_number_with_unit(sl_number_input(value->number), is_tolerance ? "m" : NULL)
                   : g_strdup("");

  *(is_tolerance ? &self->choices->tolerance_m : &self->choices->thunderstorm_days) =
      value->given ? value->number : NAN;
  sl_entry_show(entry, text, "", TRUE);
  announce(self);
}

static void
add_number(SlImportOptions *self, GtkWidget *list, const SlField *field, double number,
           const char *placeholder)
{
  GtkWidget *entry = add_row(list, _(field->label), sl_entry_new(field));
  g_autofree char *text =
      isnan(number) ? g_strdup("") : sl_number_with_unit(sl_number_input(number), field->unit);

  sl_entry_show(SL_ENTRY(entry), text, placeholder, TRUE);
  sl_set_index(entry, field == &sl_tolerance_field);
  SL_FOLLOW(entry, "committed", on_number, self);
}

static void
add_assumptions(SlImportOptions *self, GtkWidget *page, const SlProject *base)
{
  GtkWidget *list = add_list(page, _("Where the file does not say"));

  add_chooser(self, list, _("Installation"), _(installations()[SL_BURIED].label),
              G_CALLBACK(fill_installations), G_CALLBACK(on_installation));
  add_chooser(self, list, _("Cable"), self->cable_names->pdata[0], G_CALLBACK(fill_cables),
              G_CALLBACK(on_cable));
  if (!base || isnan(sl_flash_density(&base->region->record)))
    add_number(self, list, SL_FIELD(SL_KIND_REGION, SlRegion, storms.thunderstorm_days), NAN,
               _("/yr"));
  if (self->survey->positions->len > 0)
    add_number(self, list, &sl_tolerance_field, self->choices->tolerance_m, "");
  if (self->survey->is_table)
    add_chooser(self, list, _(sl_decimal_field.label), _(sl_decimal_field.choices[0].label),
                G_CALLBACK(fill_decimals), G_CALLBACK(on_decimal));
}

static void
on_layer_toggled(SlImportOptions *self, GtkCheckButton *check)
{
  self->choices->layers->data[sl_get_index(GTK_WIDGET(check))] =
      (guint8)gtk_check_button_get_active(check);
  announce(self);
}

static void
add_layers(SlImportOptions *self, GtkWidget *page)
{
  enum { MOST_LAYERS = 300 };
  GtkWidget *list = NULL;

  for (guint i = 0, n = 0;
       self->survey->layers->len > 1 && i < self->survey->layers->len && n < MOST_LAYERS; i++) {
    const SlLayer *layer = &g_array_index(self->survey->layers, SlLayer, i);
    const guint count =
        layer->counts[SL_SHAPE_NONE] + layer->counts[SL_SHAPE_LINE] + layer->counts[SL_SHAPE_POINT];
    g_autofree char *label = g_strdup_printf("%s (%u)", layer->name, count);
    if (count == 0)
      continue;

    list = n++ ? list : add_list(page, self->survey->is_table ? _("Sheets") : _("Layers"));
    GtkWidget *check =
        add_row(list, label, g_object_new(GTK_TYPE_CHECK_BUTTON, "active", TRUE, NULL));
    sl_set_name(check, label);
    sl_set_index(check, (int)i);
    SL_FOLLOW(check, "toggled", on_layer_toggled, self);
  }
}

static void
add_columns(SlImportOptions *self, GtkWidget *page)
{
  GtkWidget *list = self->survey->headings->len > 0 ? add_list(page, _("Columns")) : NULL;

  for (guint i = 0; i < MIN(self->survey->headings->len, 2 * MOST_ROWS); i++) {
    g_autofree char *text = meaning_text(&g_array_index(self->choices->meanings, SlMeaning, i));
    sl_set_index(add_chooser(self, list, self->survey->headings->pdata[i], text,
                             G_CALLBACK(fill_meanings), G_CALLBACK(on_meaning)),
                 (int)i);
  }
  if (!list)
    sl_pack(page, sl_paragraph_new(_("The file has no attributes."), "dim-label"));
}

static void
list_cables(SlImportOptions *self, const SlProject *project)
{
  for (guint i = 0; project && i < project->cables->len; i++) {
    const SlCable *cable = project->cables->pdata[i];
    if (g_ptr_array_find_with_equal_func(self->cable_ids, cable->id, g_str_equal, NULL))
      continue;
    g_ptr_array_add(self->cable_ids, g_strdup(cable->id));
    g_ptr_array_add(self->cable_names, sl_describe_name(NULL, &cable->record));
  }
}

static void
sl_import_options_finalize(GObject *object)
{
  SlImportOptions *self = SL_IMPORT_OPTIONS(object);

  sl_import_choices_free(self->choices);
  sl_survey_unref(self->survey);
  g_ptr_array_unref(self->cable_ids);
  g_ptr_array_unref(self->cable_names);
  G_OBJECT_CLASS(sl_import_options_parent_class)->finalize(object);
}

static void
sl_import_options_class_init(SlImportOptionsClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_import_options_finalize;
  changed_signal = g_signal_new("changed", SL_TYPE_IMPORT_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
sl_import_options_init(SlImportOptions *self)
{
  self->cable_ids = g_ptr_array_new_with_free_func(g_free);
  self->cable_names = g_ptr_array_new_with_free_func(g_free);
}

SlImportOptions *
sl_import_options_new(SlSurvey *survey, const SlProject *base)
{
  SlImportOptions *self = g_object_new(SL_TYPE_IMPORT_OPTIONS, "orientation",
                                       GTK_ORIENTATION_VERTICAL, "hexpand", FALSE, NULL);
  g_autoptr(SlProject) typical = sl_catalogue_typical();
  GtkStack *stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
  GtkWidget *first = sl_styled(sl_column_box_new(14), "page"),
            *columns = sl_styled(sl_column_box_new(14), "page");

  self->survey = sl_survey_ref(survey);
  self->choices = sl_import_choices_new(survey);
  list_cables(self, base);
  list_cables(self, typical);
  add_assumptions(self, first, base);
  self->values = sl_pack(first, sl_column_box_new(14));
  list_values(self);
  add_layers(self, first);
  add_columns(self, columns);

  GtkWidget *features =
      sl_feature_list_new(survey, self->choices->features, self->choices->meanings);
  SL_FOLLOW(features, "changed", announce, self);
  gtk_stack_add_titled(stack, sl_scroller_new(first), "options", _("Options"));
  gtk_stack_add_titled(stack, sl_scroller_new(columns), "columns", _("Columns"));
  gtk_stack_add_titled(stack, features, "features", survey->is_table ? _("Rows") : _("Features"));
  sl_pack(sl_styled(GTK_WIDGET(self), "inspector"), sl_quiet_switcher_new(stack));
  sl_pack(GTK_WIDGET(self), GTK_WIDGET(stack));
  return self;
}

const SlImportChoices *
sl_import_options_choices(SlImportOptions *self)
{
  return self->choices;
}
