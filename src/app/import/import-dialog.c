#include "app/import/import-dialog.h"

#include "app/common/job-bar.h"
#include "app/common/wrap-box.h"
#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "app/import/decision-list.h"
#include "app/import/feature-list.h"
#include "document/catalogue.h"
#include "import/import.h"
#include "import/parts.h"
#include "import/preview.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/number.h"

enum { ALL_PARTS = -1, MOST_PARTS_LISTED = 200, MOST_NOTES = 100 };

/* An import with its separate routes. Only the decisions are there if it has failed. */
typedef struct {
  SlImport *import;
  GArray *decisions;
  SlNetwork *network;
  GArray *parts;
} Outcome;

typedef enum { PROP_PROBLEM = 1, PROP_BUSY, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlImportDialog {
  AdwWindow parent_instance;

  char *path, *rows, *crs;
  char *problem; /* why there is nothing to import, or NULL */
  gboolean is_busy;
  SlProject *base; /* the open project's settings, or NULL */
  SlJob *job;
  SlFeatureSet *set;
  SlImportChoices *choices;
  SlProject *stock; /* holds the cables to choose from */
  Outcome outcome;
  SlProject *part;    /* the one separate route that is chosen, or NULL for all */
  SlNetwork *network; /* of that */
  GtkFileChooserNative *chooser;

  GtkWidget *import_button, *problem_label, *crs_row, *crs_entry, *summary, *drawing, *parts_row,
      *part_chooser;
  GtkWidget *panel, *region, *days_row, *remarks, *remarks_label, *features, *job_bar;
  SlDecisionList *decisions, *columns;
  GtkStackPage *columns_page, *features_page;
};

typedef struct {
  SlJob job;
  char *path, *rows, *crs;
  SlFeatureSet *set;
  SlImportChoices *choices; /* NULL for those that the survey suggests */
  Outcome outcome;
} Work;

static guint chosen_signal;

G_DEFINE_FINAL_TYPE(SlImportDialog, sl_import_dialog, ADW_TYPE_WINDOW)

static void
clear_outcome(Outcome *outcome)
{
  g_clear_pointer(&outcome->parts, g_array_unref);
  g_clear_pointer(&outcome->network, sl_network_free);
  g_clear_pointer(&outcome->decisions, g_array_unref);
  g_clear_pointer(&outcome->import, sl_import_free);
}

static void
clear_work(SlJob *job)
{
  Work *work = (Work *)job;

  clear_outcome(&work->outcome);
  g_clear_pointer(&work->set, sl_feature_set_unref);
  g_clear_pointer(&work->choices, sl_import_choices_free);
  g_free(work->path);
  g_free(work->rows);
  g_free(work->crs);
}

static void
import_on_thread(SlJob *job)
{
  Work *work = (Work *)job;
  Outcome *outcome = &work->outcome;
  g_autoptr(GBytes) rows = work->rows ? g_bytes_new_static(work->rows, strlen(work->rows)) : NULL;

  if (!work->set)
    work->set = rows ? sl_feature_set_parse(rows, _("Pasted rows"), work->crs, &job->error)
                     : sl_feature_set_read(work->path, work->crs, &job->progress, &job->error);
  if (!work->set)
    return;
  if (!work->choices)
    work->choices = sl_import_choices_new(work->set);
  outcome->decisions = sl_decisions_new();
  outcome->import = sl_import_new(work->set, work->choices, job->snapshot, outcome->decisions,
                                  &job->progress, &job->error);
  if (!outcome->import)
    return;
  outcome->network = sl_network_new(outcome->import->project->alternatives->pdata[0]);
  /* Ranking takes a whole assessment, and one route needs none. */
  if (sl_network_count_parts(outcome->network) > 1)
    outcome->parts = sl_network_parts(outcome->network);
}

static char *
part_title(const SlPart *part, guint index)
{
  g_autofree char *length = sl_describe_length(part->length_m);
  return g_strdup_printf("%u. %s%s%s", index + 1, part->name ? part->name : "",
                         part->name ? ", " : "", length);
}

static void
choose_part(SlImportDialog *self, int index)
{
  const GArray *parts = self->outcome.parts;

  g_clear_pointer(&self->network, sl_network_free);
  g_clear_pointer(&self->part, sl_project_free);
  gtk_widget_set_visible(self->parts_row, parts && parts->len > 1);
  gtk_widget_queue_draw(self->drawing);
  if (!parts)
    return;

  g_autofree char *title = index == ALL_PARTS
                               ? g_strdup_printf(_("All %u routes, in one alternative"), parts->len)
                               : part_title(&g_array_index(parts, SlPart, index), (guint)index);
  sl_chooser_set_text(SL_CHOOSER(self->part_chooser), title);
  if (index != ALL_PARTS) {
    self->part = sl_part_project(&g_array_index(parts, SlPart, index));
    self->network = sl_network_new(self->part->alternatives->pdata[0]);
  }
}

static void
fill_parts(SlImportDialog *self, SlChooser *chooser)
{
  const GArray *parts = self->outcome.parts;
  g_autofree char *all = g_strdup_printf(_("All %u routes, in one alternative"), parts->len);

  sl_chooser_add(chooser, all, NULL, ALL_PARTS, !self->part);
  sl_chooser_add_heading(chooser, isnan(g_array_index(parts, SlPart, 0).value)
                                      ? _("Only one, the longest first")
                                      : _("Only one, the worst first"));
  for (guint i = 0; i < MIN(parts->len, MOST_PARTS_LISTED); i++) {
    const SlPart *part = &g_array_index(parts, SlPart, i);
    g_autofree char *title = part_title(part, i),
                    *verdict = isnan(part->value) ? NULL : sl_part_verdict(part);
    sl_chooser_add(chooser, title, verdict, (int)i, g_str_equal(title, sl_chooser_text(chooser)));
  }
}

static void
show_remarks(SlImportDialog *self)
{
  const GPtrArray *remarks = self->outcome.import ? self->outcome.import->remarks : NULL;
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; remarks && i < MIN(remarks->len, MOST_NOTES); i++)
    g_string_append_printf(text, i ? "\n\n%s" : "%s", (const char *)remarks->pdata[i]);
  if (remarks && remarks->len > MOST_NOTES)
    g_string_append_printf(g_string_append(text, "\n\n"), _("And %u more."),
                           remarks->len - MOST_NOTES);
  gtk_label_set_text(GTK_LABEL(self->remarks_label), text->str);
  gtk_widget_set_visible(self->remarks, text->len > 0);
}

static void start(SlImportDialog *self);

static void
take_set(SlImportDialog *self, SlFeatureSet *set)
{
  self->set = sl_feature_set_ref(set);
  self->choices = sl_import_choices_new(set);

  GtkWidget *features = sl_feature_list_new(set, self->choices->features);
  adw_bin_set_child(ADW_BIN(self->features), features);
  SL_FOLLOW(features, "changed", start, self);
  gtk_stack_page_set_title(self->features_page, set->is_table ? _("Rows") : _("Features"));
  gtk_stack_page_set_visible(self->columns_page, set->headings->len > 0);
  gtk_widget_show(self->panel);
}

static void
on_imported(SlJob *job, GtkWidget *owner)
{
  SlImportDialog *self = SL_IMPORT_DIALOG(owner);
  Work *work = (Work *)job;
  g_autofree char *problem = job->error ? g_utf8_make_valid(job->error->message, -1) : NULL;

  if (work->set && !self->set)
    take_set(self, work->set);
  clear_outcome(&self->outcome);
  self->outcome = work->outcome;
  work->outcome = (Outcome){NULL};
  choose_part(self, ALL_PARTS);
  if (self->outcome.decisions) {
    sl_decision_list_show(self->decisions, self->outcome.decisions, self->stock->cables,
                          job->error != NULL);
    sl_decision_list_show(self->columns, self->outcome.decisions, self->stock->cables,
                          job->error != NULL);
  }
  show_remarks(self);
  gtk_label_set_text(GTK_LABEL(self->summary), job->error ? "" : self->outcome.import->summary);
  gtk_widget_hide(self->job_bar);
  g_object_set(self, "problem", problem, "busy", FALSE, NULL);
  if (g_error_matches(job->error, SL_ERROR, SL_ERROR_NEEDS_CRS)) {
    gtk_widget_show(self->crs_row);
    gtk_widget_grab_focus(self->crs_entry);
  }
}

static void
run(SlImportDialog *self, Work *work, const char *text)
{
  g_object_set(self, "busy", TRUE, NULL);
  sl_job_start(&work->job, GTK_WIDGET(self), &self->job);
  sl_job_bar_follow(SL_JOB_BAR(self->job_bar), &self->job, text);
}

static void
start(SlImportDialog *self)
{
  Work *work = g_new(Work, 1);

  *work = (Work){
      {import_on_thread, on_imported, clear_work, self->base ? sl_project_copy(self->base) : NULL},
      g_strdup(self->path),
      g_strdup(self->rows),
      g_strdup(self->crs),
      self->set ? sl_feature_set_ref(self->set) : NULL,
      self->choices ? sl_import_choices_copy(self->choices) : NULL};
  run(self, work, _("Reading"));
}

static void
on_crs(SlImportDialog *self)
{
  g_free(self->crs);
  self->crs = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->crs_entry))));
  gtk_widget_hide(self->panel);
  g_clear_pointer(&self->choices, sl_import_choices_free);
  g_clear_pointer(&self->set, sl_feature_set_unref);
  start(self);
}

static void
on_answered(SlImportDialog *self, SlTopic topic, const char *subject, const char *answer)
{
  /* A cable that was picked for the other medium would outrank this answer. */
  if (topic == SL_TOPIC_MEDIUM)
    sl_choices_answer(self->choices, SL_TOPIC_CABLE, NULL, NULL);
  sl_choices_answer(self->choices, topic, subject, answer);
  start(self);
}

static void
on_days(SlImportDialog *self, const SlValue *value, SlEntry *entry)
{
  self->choices->thunderstorm_days = value->given ? value->number : NAN;
  sl_entry_show(entry, value->given ? sl_number_input(value->number).text : "", _("/yr"), TRUE);
  start(self);
}

static void
paint(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer dialog)
{
  const SlImportDialog *self = dialog;
  if (!self->outcome.import)
    return;

  g_auto(SlPainter) painter = sl_widget_painter(GTK_WIDGET(area), cr);
  sl_import_preview_paint(&painter, self->network ? self->network : self->outcome.network,
                          self->network ? NULL : self->outcome.import->gaps, width, height);
}

static void
on_import(SlImportDialog *self)
{
  /* A number that was being typed starts the import anew, and that must be seen first. */
  sl_entry_commit_focused(GTK_WIDGET(self));
  if (self->job || !self->outcome.import)
    return;

  g_signal_emit(self, chosen_signal, 0, self->part ? self->part : self->outcome.import->project);
  gtk_window_close(GTK_WINDOW(self));
}

static void
save_on_thread(SlJob *job)
{
  g_autoptr(SlNetwork) network = sl_network_new(job->snapshot->alternatives->pdata[0]);
  g_autoptr(GArray) parts = sl_network_parts(network);

  job->guard = sl_guard_new();
  sl_parts_save(parts, ((Work *)job)->path, job->guard, &job->progress, &job->error);
}

static void
on_parts_saved(SlJob *job, GtkWidget *owner)
{
  SlImportDialog *self = SL_IMPORT_DIALOG(owner);
  g_autofree char *stem = g_filename_display_name(((Work *)job)->path);
  g_autofree char *body =
      g_strdup_printf(_("%u projects are saved, starting with the worst: %s-001.strikeline"),
                      self->outcome.parts->len, stem);

  g_object_set(self, "busy", FALSE, NULL);
  sl_tell(owner, job->error ? _("The Projects Could Not Be Saved") : _("Each Route Is a Project"),
          job->error ? job->error->message : body);
}

void
sl_import_dialog_save_parts(SlImportDialog *self, const char *folder)
{
  g_autofree char *name = self->path ? g_path_get_basename(self->path) : g_strdup("route");
  Work *work = g_new(Work, 1);

  if (strrchr(name, '.') > name)
    *strrchr(name, '.') = '\0';
  *work = (Work){
      {save_on_thread, on_parts_saved, clear_work, sl_project_copy(self->outcome.import->project)},
      g_build_filename(folder, name, NULL)};
  run(self, work, _("Saving"));
}

static void
on_folder_chosen(SlImportDialog *self, int response)
{
  g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
  g_autoptr(GFile) folder =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;

  if (folder && g_file_peek_path(folder) && self->outcome.import)
    sl_import_dialog_save_parts(self, g_file_peek_path(folder));
}

static void
on_save_each(SlImportDialog *self)
{
  g_clear_object(&self->chooser);
  self->chooser =
      gtk_file_chooser_native_new(_("Choose a Folder for the Projects"), GTK_WINDOW(self),
                                  GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("_Save"), NULL);
  SL_FOLLOW(self->chooser, "response", on_folder_chosen, self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void
show_state(SlImportDialog *self)
{
  gtk_widget_set_visible(self->problem_label, self->problem != NULL);
  gtk_widget_set_visible(self->drawing, !self->problem);
  gtk_widget_set_sensitive(self->import_button, !self->problem && !self->is_busy);
}

static void
sl_import_dialog_finalize(GObject *object)
{
  SlImportDialog *self = SL_IMPORT_DIALOG(object);

  g_clear_object(&self->chooser);
  g_clear_pointer(&self->network, sl_network_free);
  g_clear_pointer(&self->part, sl_project_free);
  g_clear_pointer(&self->base, sl_project_free);
  g_clear_pointer(&self->stock, sl_project_free);
  g_clear_pointer(&self->choices, sl_import_choices_free);
  g_clear_pointer(&self->set, sl_feature_set_unref);
  clear_outcome(&self->outcome);
  g_free(self->problem);
  g_free(self->path);
  g_free(self->rows);
  g_free(self->crs);
  G_OBJECT_CLASS(sl_import_dialog_parent_class)->finalize(object);
}

static void
sl_import_dialog_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlImportDialog *self = SL_IMPORT_DIALOG(object);

  switch ((Property)id) {
  case PROP_PROBLEM:
    g_value_set_string(value, self->problem);
    break;
  case PROP_BUSY:
    g_value_set_boolean(value, self->is_busy);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_import_dialog_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlImportDialog *self = SL_IMPORT_DIALOG(object);

  switch ((Property)id) {
  case PROP_PROBLEM:
    g_free(self->problem);
    self->problem = g_value_dup_string(value);
    show_state(self);
    break;
  case PROP_BUSY:
    self->is_busy = g_value_get_boolean(value);
    show_state(self);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_import_dialog_class_init(SlImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_import_dialog_finalize;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  G_OBJECT_CLASS(klass)->get_property = sl_import_dialog_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_import_dialog_set_property;
  properties[PROP_PROBLEM] = g_param_spec_string("problem", NULL, NULL, NULL, SL_PARAM_PLAIN);
  properties[PROP_BUSY] = g_param_spec_boolean("busy", NULL, NULL, FALSE, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  chosen_signal = g_signal_new("chosen", SL_TYPE_IMPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_type_ensure(SL_TYPE_CHOOSER);
  g_type_ensure(SL_TYPE_DECISION_LIST);
  g_type_ensure(SL_TYPE_JOB_BAR);
  g_type_ensure(SL_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/import/import-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, import_button);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, problem_label);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, crs_row);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, crs_entry);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, summary);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, drawing);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, parts_row);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, part_chooser);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, panel);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, decisions);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, region);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, days_row);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, remarks);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, remarks_label);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, columns_page);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, columns);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, features_page);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, features);
  gtk_widget_class_bind_template_child(widget_class, SlImportDialog, job_bar);
  gtk_widget_class_bind_template_callback(widget_class, on_import);
  gtk_widget_class_bind_template_callback(widget_class, on_crs);
  gtk_widget_class_bind_template_callback(widget_class, fill_parts);
  gtk_widget_class_bind_template_callback(widget_class, choose_part);
  gtk_widget_class_bind_template_callback(widget_class, on_save_each);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, gtk_window_close);
}

static void
sl_import_dialog_init(SlImportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));

  GtkWidget *days = sl_pack(
      self->days_row, sl_entry_new(SL_FIELD(SL_KIND_REGION, SlRegion, storms.thunderstorm_days)));
  sl_entry_show(SL_ENTRY(days), "", _("/yr"), TRUE);
  gtk_widget_set_hexpand(days, FALSE);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->drawing), paint, self, NULL);
  SL_FOLLOW(days, "committed", on_days, self);
}

/* The project's cables, and then the typical ones. */
static SlProject *
stock_cables(const SlProject *base)
{
  SlProject *stock = base ? sl_project_copy_settings(base) : sl_project_new();
  g_autoptr(SlProject) typical = sl_catalogue_typical();

  for (guint i = 0; i < typical->cables->len; i++)
    if (!sl_list_find(stock->cables, ((const SlCable *)typical->cables->pdata[i])->id))
      sl_record_append(&stock->record, SL_FIELD_OF(stock, cables),
                       sl_record_copy(typical->cables->pdata[i]));
  return stock;
}

/* A window that was just opened on a file has no size yet, only the one that it will ask for. */
static GtkRequisition
size_of(GtkWindow *window)
{
  GtkRequisition size = {gtk_widget_get_width(GTK_WIDGET(window)),
                         gtk_widget_get_height(GTK_WIDGET(window))};

  if (size.width == 0)
    gtk_window_get_default_size(window, &size.width, &size.height);
  return size;
}

GtkWidget *
sl_import_dialog_present(GtkWindow *window, const SlProject *project, const char *path,
                         const char *rows)
{
  g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup(_("Pasted rows")),
                  *title = g_strdup_printf(_("Import “%s”"), name);
  const GtkRequisition room = size_of(window);
  SlImportDialog *self = g_object_new(SL_TYPE_IMPORT_DIALOG, "transient-for", window, "title",
                                      title, "default-width", CLAMP(room.width - 60, 620, 1400),
                                      "default-height", CLAMP(room.height - 60, 520, 900), NULL);

  self->path = g_strdup(path);
  self->rows = g_strdup(rows);
  self->base = project ? sl_project_copy_settings(project) : NULL;
  self->stock = stock_cables(self->base);
  gtk_widget_set_visible(self->region,
                         !self->base || isnan(sl_flash_density(&self->base->region->record)));
  gtk_window_present(GTK_WINDOW(self));
  start(self);
  return GTK_WIDGET(self);
}
