#include "app/results/missing-input.h"

#include "app/common/wrap-box.h"
#include "app/fields/field-row.h"
#include "app/window/settings.h"
#include "model/describe.h"
#include "model/path.h"

struct _SlMissingInput {
  SlView parent_instance;

  SlEditor *editor;
  gboolean asks_storms;
  GtkWidget *title, *help, *ways, *last, *raster, *place;
  AdwBin *holder; /* of the control */
};

G_DEFINE_FINAL_TYPE(SlMissingInput, sl_missing_input, SL_TYPE_VIEW)

static void
on_last_clicked(SlMissingInput *self)
{
  SlDocument *document = sl_editor_document(self->editor);
  const SlRecord *region = &sl_document_project(document)->region->record;
  const SlSchema *schema = sl_schema(SL_KIND_REGION);
  g_autoptr(SlProject) last = sl_settings_last_region();

  if (!last || !sl_editor_make_ready(self->editor))
    return;
  sl_document_begin(document, _(schema->label));
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if (!sl_record_is_given(region, field))
      sl_document_set(document, region, field, sl_record_get(&last->region->record, field));
  sl_document_commit(document);
}

static void
on_density_clicked(SlMissingInput *self)
{
  const SlRegion *region = sl_editor_project(self->editor)->region;
  sl_editor_reveal(self->editor, &region->record, SL_FIELD_OF(region, storms.ground_flash_density));
}

/* The last region is offered and never assumed, since the new line may lie elsewhere. */
static void
offer_last_region(SlMissingInput *self)
{
  g_autoptr(SlProject) last = sl_settings_last_region();

  gtk_widget_set_visible(self->last, last != NULL);
  if (!last)
    return;

  const SlRegion *region = last->region;
  g_autofree char *storms =
      sl_describe_value(&region->record, SL_GIVEN(region, storms.thunderstorm_days)
                                             ? SL_FIELD_OF(region, storms.thunderstorm_days)
                                             : SL_FIELD_OF(region, storms.ground_flash_density));
  g_autofree char *soil =
      sl_describe_value(&region->record, SL_FIELD_OF(region, soil_resistivity_ohm_m));
  g_autofree char *label = g_strdup_printf(_("As Last Time: %s, %s"), storms, soil);
  gtk_button_set_label(GTK_BUTTON(self->last), label);
}

static void
ask_for(SlMissingInput *self, const SlField *field)
{
  g_autofree char *label = sl_field_label_markup(_(field->label), field->symbol);

  sl_label_show_markup(self->title, label);
  adw_bin_set_child(self->holder, sl_control_new(self->editor, field));
  offer_last_region(self);
}

static void
show_help(SlMissingInput *self, const SlField *field, const char *break_even)
{
  g_autofree char *help = sl_notation(field->help ? _(field->help) : "", SL_MARKUP);
  g_autofree char *lead = g_markup_escape_text(break_even ? break_even : "", -1);
  g_autofree char *markup =
      g_strdup_printf("%s%s<span alpha=\"70%%\">%s</span>", lead, *lead ? " " : "", help);

  sl_label_show_markup(self->help, markup);
}

/* The gravest finding of a method that has not passed the line, if that is an error. */
static const SlFinding *
first_error(const SlResult *result, const SlLine *line)
{
  const SlFinding *first =
      result && result->findings->len ? &g_array_index(result->findings, SlFinding, 0) : NULL;

  return first && first->type->severity == SL_SEVERITY_ERROR &&
                 sl_criteria_verdict(sl_result_of_line(result, line)) != SL_TOLERABLE
             ? first
             : NULL;
}

static void
sl_missing_input_attach(SlView *view, SlEditor *editor)
{
  SL_MISSING_INPUT(view)->editor = editor;
}

static void
sl_missing_input_class_init(SlMissingInputClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_missing_input_attach;
  g_type_ensure(SL_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/results/missing-input.ui");
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, title);
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, help);
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, holder);
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, ways);
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, last);
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, raster);
  gtk_widget_class_bind_template_child(widget_class, SlMissingInput, place);
  gtk_widget_class_bind_template_callback(widget_class, on_last_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_density_clicked);
}

static void
sl_missing_input_init(SlMissingInput *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
sl_missing_input_show(SlMissingInput *self, const char *storm_days)
{
  const SlLineVerdict whole = sl_editor_verdict(self->editor);
  const SlRegion *region = sl_editor_project(self->editor)->region;
  const SlFinding *first = first_error(sl_editor_result(self->editor), whole.line);
  GtkWidget *control = adw_bin_get_child(self->holder);

  if (!first && whole.verdict == SL_INCOMPLETE)
    first = first_error(whole.result, whole.line);

  const SlField *field = first && whole.verdict != SL_TOLERABLE ? first->field : NULL;
  if (field && (field->type == SL_FIELD_LIST || (field->flags & SL_FIELD_NO_FORM)))
    field = NULL;
  if (field && (!control || sl_control_field(SL_CONTROL(control)) != field))
    ask_for(self, field);
  if (adw_bin_get_child(self->holder))
    sl_control_show_one(SL_CONTROL(adw_bin_get_child(self->holder)), field ? first->record : NULL);
  if (self->asks_storms && !field)
    sl_settings_keep_region(region);
  self->asks_storms = field == SL_FIELD_OF(region, storms.thunderstorm_days);
  if (field)
    show_help(self, field, self->asks_storms ? storm_days : NULL);

  const gboolean is_on_map =
      self->asks_storms && sl_alternative_is_on_map(sl_editor_alternative(self->editor));
  gtk_widget_set_visible(self->ways, self->asks_storms);
  gtk_widget_set_visible(self->raster, is_on_map);
  gtk_widget_set_visible(self->place, !is_on_map);
  gtk_widget_set_visible(GTK_WIDGET(self), field != NULL);
}
