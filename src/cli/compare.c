/* strikeline-cli compare */
#include "cli/cli.h"
#include "cli/decision.h"
#include "cli/grid.h"
#include "cli/json.h"
#include "cli/meter.h"
#include "document/csv-writer.h"
#include "document/edit.h"
#include "document/files.h"
#include "document/storage.h"
#include "model/describe.h"
#include "model/number.h"
#include "risk/summary.h"
#include "study/comparison.h"
#include "study/sensitivity.h"

typedef struct {
  const char *file;
  const SlComparison *comparison;
  gboolean has_sensitivity;
  const SlRecommendation *recommendation; /* NULL without --protect */
} Printing;

static SlSensitivity *
sensitivity_of(const Printing *printing, const SlCompared *side)
{
  const SlResult *result = NULL;
  const SlCriterion *worst =
      printing->has_sensitivity ? sl_assessment_worst(side->assessment, &result) : NULL;

  return worst ? sl_sensitivity_new(sl_network_alternative(result->network), result->method,
                                    worst->type, NULL)
               : NULL;
}

static void
add_yardstick_row(SlGrid *grid, const SlComparison *comparison, const SlYardstick *yardstick)
{
  sl_grid_take(grid, g_strdup_printf("%s %s", yardstick->method->name, yardstick->type->symbol));
  for (guint i = 0; i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    const SlCriterion *criterion = sl_compared_criterion(side, yardstick);
    g_autofree char *value = criterion ? sl_criterion_value_text(criterion) : NULL;
    g_autofree char *change = sl_comparison_change_text(comparison, side, yardstick);
    g_autofree char *remark = change ? g_strdup_printf(" (%s)", change) : NULL;
    sl_grid_take(grid,
                 value ? g_strconcat(value, " ", sl_verdict_sign(criterion->verdict), remark, NULL)
                       : g_strdup("–"));
  }
}

static void
add_count_row(SlGrid *grid, const GPtrArray *sides, const char *label,
              char *(*text_of)(const SlCompared *side))
{
  sl_grid_add(grid, label);
  for (guint i = 0; i < sides->len; i++)
    sl_grid_take(grid, text_of(sides->pdata[i]));
}

static void
append_table(GString *out, const SlComparison *comparison)
{
  const GPtrArray *sides = comparison->sides;
  g_autofree char *alignments = g_strnfill(sides->len + 1, 'l');
  SlGrid *grid = sl_grid_new(alignments);

  sl_grid_add(grid, "");
  for (guint i = 0; i < sides->len; i++)
    sl_grid_add(grid, ((const SlCompared *)sides->pdata[i])->name);
  sl_grid_add(grid, _("Verdict"));
  for (guint i = 0; i < sides->len; i++)
    sl_grid_add(grid, sl_verdict_label(((const SlCompared *)sides->pdata[i])->assessment->verdict));
  if (comparison->has_lines) {
    add_count_row(grid, sides, _("Lines that pass"), sl_compared_lines_text);
    add_count_row(grid, sides, _("Users on those lines"), sl_compared_users_text);
  }
  for (guint i = 0; i < comparison->yardsticks->len; i++)
    add_yardstick_row(grid, comparison, &g_array_index(comparison->yardsticks, SlYardstick, i));
  for (const SlCostRow *row = sl_cost_rows; row->key; row++) {
    for (guint i = 0; i < sides->len; i++) {
      char *text = sl_cost_row_text(row, comparison, sides->pdata[i]);
      if (text && i == 0)
        sl_grid_add(grid, _(row->label));
      if (text)
        sl_grid_take(grid, text);
    }
  }
  sl_grid_finish(grid, out, 0);
}

static void
append_line_changes(GString *out, const SlComparison *comparison, const SlCompared *side)
{
  if (side->line_changes->len == 0)
    return;

  SlGrid *grid = sl_grid_new("ll");
  g_string_append_c(out, '\n');
  g_string_append_printf(out, _("Lines that change in “%s”"), side->name);
  g_string_append_c(out, '\n');
  for (guint i = 0; i < side->line_changes->len; i++) {
    const SlLineChange *change = &g_array_index(side->line_changes, SlLineChange, i);
    sl_grid_take(grid,
                 sl_line_change_name(change, comparison->baseline->assessment, side->assessment));
    sl_grid_take(grid, sl_line_change_text(change));
  }
  sl_grid_finish(grid, out, 2);
}

static void
append_differences(GString *out, const SlComparison *comparison, const SlCompared *side)
{
  g_autoptr(GArray) merged = sl_differences_merged(side->differences, side->assessment->network);

  g_string_append_c(out, '\n');
  g_string_append_printf(
      out, merged->len ? _("How “%s” differs from “%s”") : _("“%s” has the same inputs as “%s”"),
      side->name, comparison->baseline->name);
  g_string_append_c(out, '\n');
  for (guint i = 0; i < merged->len; i++) {
    const SlDifference *difference = &g_array_index(merged, SlDifference, i);
    g_autofree char *line =
        g_strdup_printf("%s: %s → %s (%s)", difference->label, difference->before,
                        difference->after, difference->place);
    sl_append_wrapped(out, line, 2, 2);
  }
}

static void
append_sensitivity(GString *out, const SlSensitivity *sensitivity, const char *name)
{
  SlGrid *grid = sl_grid_new("llll");

  g_string_append_c(out, '\n');
  g_string_append_printf(out, _("How firm the verdict on “%s” is, by %s under %s"), name,
                         sensitivity->criterion.type->symbol, sensitivity->method->name);
  g_string_append_c(out, '\n');
  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    g_autofree char *least = sl_swing_input_text(swing, swing->inputs.min),
                    *most = sl_swing_input_text(swing, swing->inputs.max);
    sl_grid_add(grid, swing->label);
    sl_grid_take(grid, g_strconcat(least, " … ", most, NULL));
    sl_grid_take(grid, g_strconcat(sl_number_result(swing->at_least).text, " … ",
                                   sl_number_result(swing->at_most).text, NULL));
    sl_grid_take(grid, sl_swing_words(sensitivity, swing));
  }
  sl_grid_finish(grid, out, 2);
}

static void
print_text(GString *out, const Printing *printing)
{
  const SlComparison *comparison = printing->comparison;
  g_autofree char *note = sl_comparison_cost_note(comparison);

  if (printing->recommendation)
    sl_append_break_evens(out, printing->recommendation);
  append_table(out, comparison);
  g_string_append_c(out, '\n');
  sl_append_wrapped(out, note, 0, 0);
  for (guint i = 0; i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    g_autoptr(SlSensitivity) sensitivity = sensitivity_of(printing, side);
    append_line_changes(out, comparison, side);
    if (side != comparison->baseline)
      append_differences(out, comparison, side);
    if (sensitivity)
      append_sensitivity(out, sensitivity, side->name);
  }
}

static void
write_differences(SlJsonWriter *json, const GArray *differences)
{
  sl_json_open(sl_json_key(json, "differences"), '[');
  for (guint i = 0; i < differences->len; i++) {
    const SlDifference *difference = &g_array_index(differences, SlDifference, i);
    sl_json_open(json, '{');
    sl_json_place(json, difference->record);
    sl_json_string(sl_json_key(json, "field"), difference->field ? difference->field->key : NULL);
    sl_json_string(sl_json_key(json, "label"), difference->label);
    sl_json_string(sl_json_key(json, "before"), difference->before);
    sl_json_string(sl_json_key(json, "after"), difference->after);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_lines(SlJsonWriter *json, const SlComparison *comparison, const SlCompared *side)
{
  sl_json_number(sl_json_key(json, "line_count"), side->count.n_lines);
  sl_json_number(sl_json_key(json, "tolerable_lines"), side->count.with_verdict[SL_TOLERABLE]);
  sl_json_number(sl_json_key(json, "users"), side->count.users);
  sl_json_number(sl_json_key(json, "tolerable_users"), side->count.tolerable_users);
  sl_json_open(sl_json_key(json, "changed_lines"), '[');
  for (guint i = 0; i < side->line_changes->len; i++) {
    const SlLineChange *change = &g_array_index(side->line_changes, SlLineChange, i);
    sl_json_open(json, '{');
    sl_json_taken(json, "name",
                  sl_line_change_name(change, comparison->baseline->assessment, side->assessment));
    sl_json_string(sl_json_key(json, "before"),
                   change->before.line ? sl_verdict_name(change->before.verdict) : NULL);
    sl_json_string(sl_json_key(json, "after"),
                   change->after.line ? sl_verdict_name(change->after.verdict) : NULL);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_sensitivity(SlJsonWriter *json, const SlSensitivity *sensitivity)
{
  sl_json_open(sl_json_key(json, "sensitivity"), '[');
  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    sl_json_open(json, '{');
    sl_json_string(sl_json_key(json, "criterion"), sensitivity->criterion.type->id);
    sl_json_string(sl_json_key(json, "input"), swing->key);
    sl_json_number(sl_json_key(json, "entered"), swing->entered);
    sl_json_number(sl_json_key(json, "least"), swing->inputs.min);
    sl_json_number(sl_json_key(json, "most"), swing->inputs.max);
    sl_json_number(sl_json_key(json, "value_at_least"), swing->at_least);
    sl_json_number(sl_json_key(json, "value_at_most"), swing->at_most);
    sl_json_number(sl_json_key(json, "break_even"), swing->break_even);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
print_json(GString *out, const Printing *printing)
{
  const SlComparison *comparison = printing->comparison;
  SlJsonWriter *json = &SL_JSON_WRITER(out, FALSE);

  sl_json_begin(json, printing->file);
  sl_json_string(sl_json_key(json, "baseline"), comparison->baseline->name);
  sl_json_string(sl_json_key(json, "currency"), comparison->project->prices->currency);
  sl_json_open(sl_json_key(json, "missing_prices"), '[');
  for (guint i = 0; i < comparison->missing_prices->len; i++) {
    const SlMissingPrice *missing = &g_array_index(comparison->missing_prices, SlMissingPrice, i);
    g_autofree char *key = g_strjoin(
        ".", missing->record->kind == SL_KIND_CABLE ? sl_record_id(missing->record) : "prices",
        missing->field->key, NULL);
    sl_json_string(json, key);
  }
  sl_json_close(json, ']');
  if (printing->recommendation)
    sl_json_recommendation(json, printing->recommendation);
  sl_json_open(sl_json_key(json, "alternatives"), '[');
  for (guint i = 0; i < comparison->sides->len; i++) {
    const SlCompared *side = comparison->sides->pdata[i];
    g_autoptr(SlSensitivity) sensitivity = sensitivity_of(printing, side);
    sl_json_open(json, '{');
    sl_json_string(sl_json_key(json, "name"), side->name);
    sl_json_verdicts(json, side->assessment);
    for (const SlCostRow *row = sl_cost_rows; row->key; row++)
      sl_json_number(sl_json_key(json, row->key), sl_cost_row_value(row, side));
    if (printing->recommendation)
      sl_json_design(json, printing->recommendation->designs->pdata[i]);
    write_lines(json, comparison, side);
    write_differences(json, side->differences);
    if (sensitivity)
      write_sensitivity(json, sensitivity);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
  sl_json_end(json);
}

static void
append_csv_row(GString *out, const Printing *printing, guint index, const SlYardstick *yardstick)
{
  const SlComparison *comparison = printing->comparison;
  const SlCompared *side = comparison->sides->pdata[index];
  const SlDesign *design =
      printing->recommendation ? printing->recommendation->designs->pdata[index] : NULL;
  const SlCriterion *criterion = yardstick ? sl_compared_criterion(side, yardstick) : NULL;

  sl_csv_text(out, side->name);
  sl_csv_text(out, side == comparison->baseline ? "true" : "false");
  sl_csv_text(out, yardstick ? yardstick->method->key : NULL);
  sl_csv_text(out, yardstick ? yardstick->type->id : NULL);
  sl_csv_number(out, criterion ? criterion->value : NAN);
  sl_csv_number(out, criterion ? criterion->limit : NAN);
  sl_csv_text(out, sl_verdict_name(criterion ? criterion->verdict : SL_NOT_APPLICABLE));
  for (const SlCostRow *row = sl_cost_rows; row->key; row++)
    sl_csv_number(out, sl_cost_row_value(row, side));
  if (design) {
    sl_csv_text(out, design == printing->recommendation->best ? "true" : "false");
    sl_csv_number(out, design->is_enough ? design->planned->bill->cost : NAN);
    sl_csv_number(out, design->costs.total_a_year);
  }
  sl_csv_end_row(out);
}

static void
print_csv(GString *out, const Printing *printing)
{
  const SlComparison *comparison = printing->comparison;
  const GArray *yardsticks = comparison->yardsticks;

  g_string_append(out, "alternative,baseline,method,criterion,value,limit,verdict,");
  for (const SlCostRow *row = sl_cost_rows; row->key; row++)
    sl_csv_text(out, row->key);
  if (printing->recommendation)
    g_string_append(out, "recommended,protected_cost,protected_total_a_year,");
  sl_csv_end_row(out);
  for (guint i = 0; i < comparison->sides->len; i++)
    for (guint j = 0; j < MAX(yardsticks->len, 1); j++)
      append_csv_row(out, printing, i,
                     yardsticks->len ? &g_array_index(yardsticks, SlYardstick, j) : NULL);
}

typedef struct {
  char *format, *baseline, *cable, *output;
  gboolean adds[SL_BURIED + 1], has_sensitivity, protects;
  SlFormat as; /* what @format names */
} Flags;

static void
flags_clear(Flags *flags)
{
  g_free(flags->format);
  g_free(flags->baseline);
  g_free(flags->cable);
  g_free(flags->output);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static gboolean
add_installed(SlDocument *document, GPtrArray *alternatives, const SlAlternative *source,
              SlInstallation installation, const Flags *flags)
{
  const char *cable_id = flags->cable;
  const SlCable *cable =
      cable_id ? (const SlCable *)sl_list_find(sl_document_project(document)->cables, cable_id)
               : NULL;
  if (cable_id && !cable && !g_str_equal(cable_id, "fitting")) {
    g_autofree char *shown = g_filename_display_name(cable_id);
    sl_cli_fail(_("--cable: the project has no cable “%s”"), shown);
    return FALSE;
  }

  g_autoptr(SlNetwork) network = sl_network_new(source);
  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);
  SlAlternative *made = sl_alternative_installed(network, NULL, installation, dropped);
  const SlCable *misfit =
      cable_id || flags->as != SL_FORMAT_TEXT ? NULL : sl_alternative_find_misfit(made, source);

  for (guint i = 0; i < dropped->len; i++)
    sl_cli_fail(_("warning: “%s” does without this, which no longer suits. %s"), made->name,
                (const char *)dropped->pdata[i]);
  if (misfit) {
    g_autofree char *name = sl_describe_name(NULL, &misfit->record);
    g_autofree char *remark = g_strdup_printf(_("“%s” keeps the cable “%s”, which is not made to "
                                                "be laid so. --cable fitting takes one that is."),
                                              made->name, name);
    g_autoptr(GString) out = g_string_new(NULL);
    sl_append_wrapped(out, remark, 0, 0);
    sl_cli_print(g_string_append_c(out, '\n'));
  }
  sl_document_begin(document, "");
  if (cable_id)
    sl_alternative_recable(made, source, cable, document);
  sl_edit_add_alternative(document, made, "");
  sl_document_commit(document);
  g_ptr_array_add(alternatives, made);
  return TRUE;
}

/* As text, the recommendation is printed at once, and what takes longer follows it. */
static SlRecommendation *
decide(const GPtrArray *alternatives, SlMethodSet methods, const Flags *flags)
{
  SlMeter meter;
  SlRecommendation *recommendation =
      sl_recommend(alternatives, methods, sl_meter_start(&meter, _("Planning each design")));
  g_autoptr(GString) out = g_string_new(NULL);

  sl_meter_stop(&meter);
  if (flags->as == SL_FORMAT_TEXT)
    sl_append_recommendation(out, recommendation);
  sl_cli_print(out);
  sl_recommendation_probe(recommendation, flags->as == SL_FORMAT_TEXT || flags->has_sensitivity,
                          sl_meter_start(&meter, _("Finding how firm it is")));
  sl_meter_stop(&meter);
  return recommendation;
}

/* Adds to @alternatives those that the flags ask for. NULL, with a message, if a flag is wrong. */
static const SlAlternative *
settle_baseline(SlDocument *document, GPtrArray *alternatives, const Flags *flags, const char *path)
{
  const SlProject *project = sl_document_project(document);
  const SlAlternative *baseline =
      flags->baseline ? sl_cli_alternative(project, flags->baseline, path)
                      : sl_project_find_alternative(project, project->study->baseline);

  if (flags->baseline && !baseline)
    return NULL;
  if (flags->baseline && !g_ptr_array_find(alternatives, baseline, NULL))
    g_ptr_array_insert(alternatives, 0, (SlAlternative *)baseline);
  if (!g_ptr_array_find(alternatives, baseline, NULL))
    baseline = alternatives->pdata[0];
  for (SlInstallation way = SL_AERIAL; way <= SL_BURIED; way++)
    if (flags->adds[way] && !add_installed(document, alternatives, baseline, way, flags))
      return NULL;
  return baseline;
}

static SlExit
save(SlDocument *document, const SlRecommendation *recommendation, const char *input,
     const char *output)
{
  g_autoptr(GError) error = NULL;

  if (recommendation)
    sl_edit_keep_designs(document, recommendation);

  g_autoptr(SlProject) project = sl_project_copy(sl_document_project(document));
  sl_project_move_files(project, input, output);

  g_free(sl_project_save(project, output, NULL, sl_cli_guard(), &error));
  return sl_cli_finish_output(error);
}

SlExit
sl_cli_compare(int argc, char **argv)
{
  static void (*const printers[])(GString *, const Printing *) = {
      [SL_FORMAT_TEXT] = print_text, [SL_FORMAT_JSON] = print_json, [SL_FORMAT_CSV] = print_csv};
  g_auto(SlScope) scope = {0};
  g_auto(Flags) flags = {0};
  const GOptionEntry entries[] = {
      {"format", 0, 0, G_OPTION_ARG_STRING, &flags.format, N_("text (the default), json or csv"),
       N_("FORMAT")},
      {"protect", 0, 0, G_OPTION_ARG_NONE, &flags.protects,
       N_("Plan each alternative, and recommend the one with the lowest yearly total")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags.output,
       N_("Write the project with the alternatives that were added or protected"), N_("FILE")},
      {"baseline", 0, 0, G_OPTION_ARG_FILENAME, &flags.baseline,
       N_("Compare the others with this alternative"), N_("NAME")},
      {"all-aerial", 0, 0, G_OPTION_ARG_NONE, &flags.adds[SL_AERIAL],
       N_("Add the baseline with every section aerial")},
      {"all-buried", 0, 0, G_OPTION_ARG_NONE, &flags.adds[SL_BURIED],
       N_("Add the baseline with every section buried")},
      {"cable", 0, 0, G_OPTION_ARG_FILENAME, &flags.cable,
       N_("The cable for the sections that those lay anew, or “fitting”"), N_("ID")},
      {"sensitivity", 0, 0, G_OPTION_ARG_NONE, &flags.has_sensitivity,
       N_("Show how firm each verdict is")},
      {NULL},
  };

  if (!sl_cli_parse(argc, argv, _("FILE"),
                    _("Sets the alternatives side by side: risk, cost and the inputs that differ."),
                    entries, &scope) ||
      !sl_cli_format(flags.format, SL_FORMAT_CSV, &flags.as))
    return SL_EXIT_BAD_INPUT;

  SlProject *project = sl_cli_load_one(&scope);
  g_autoptr(SlDocument) document = project ? sl_document_new(project) : NULL;
  g_autoptr(GPtrArray) alternatives =
      project ? sl_cli_alternatives(&scope, project, scope.files[0]) : NULL;
  const SlAlternative *baseline =
      alternatives ? settle_baseline(document, alternatives, &flags, scope.files[0]) : NULL;
  if (!baseline)
    return SL_EXIT_BAD_INPUT;

  const SlMethodSet methods = sl_cli_methods(&scope, project);
  g_autoptr(SlRecommendation) recommendation =
      flags.protects ? decide(alternatives, methods, &flags) : NULL;
  g_autoptr(SlComparison) comparison = sl_comparison_new(alternatives, methods, baseline);
  g_autofree char *file = g_filename_display_name(scope.files[0]);
  g_autoptr(GString) out = g_string_new(NULL);
  printers[flags.as](out, &(Printing){file, comparison, flags.has_sensitivity, recommendation});
  sl_cli_print(out);
  return flags.output ? save(document, recommendation, scope.files[0], flags.output) : SL_EXIT_DONE;
}
