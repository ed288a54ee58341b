/* strikeline-cli plan */
#include "cli/cli.h"
#include "cli/decision.h"
#include "cli/grid.h"
#include "cli/json.h"
#include "document/files.h"
#include "document/storage.h"
#include "model/describe.h"
#include "model/names.h"
#include "model/number.h"
#include "risk/summary.h"
#include "study/plan/planner.h"

typedef struct {
  char *format, *output, *budget, *margin, *time_limit;
  GStrv without, locks;
  gboolean is_partial;
} Flags;

static void
flags_clear(Flags *flags)
{
  g_free(flags->format);
  g_free(flags->output);
  g_free(flags->budget);
  g_free(flags->margin);
  g_free(flags->time_limit);
  g_strfreev(flags->without);
  g_strfreev(flags->locks);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static gboolean
rule_out(SlAllowed *allowed, const char *name)
{
  g_autofree char *key = g_strdelimit(g_utf8_make_valid(name, -1), "- ", '_');
  const SlField *field = sl_schema_find(SL_KIND_ALLOWED, key);

  if (field)
    sl_record_set(&allowed->record, field, SL_VALUE_NUMBER(FALSE));
  else if (!sl_schema_nearest_key(SL_KIND_ALLOWED, key))
    sl_cli_fail(_("--without: “%s” is not a measure"), key);
  else
    sl_cli_fail(_("--without: “%s” is not a measure. Did you mean “%s”?"), key,
                sl_schema_nearest_key(SL_KIND_ALLOWED, key));
  return field != NULL;
}

static gboolean
apply_flags(const Flags *flags, SlProject *project, const SlAlternative *alternative)
{
  SlStudy *study = project->study;

  if (!sl_cli_set(&study->record, SL_FIELD_OF(study, budget), "--budget", flags->budget) ||
      !sl_cli_set(&study->record, SL_FIELD_OF(study, margin_percent), "--margin", flags->margin) ||
      !sl_cli_set(&study->record, SL_FIELD_OF(study, time_limit_s), "--time-limit",
                  flags->time_limit))
    return FALSE;
  if (flags->budget)
    SL_SET(study, goal, SL_VALUE_CHOICE(SL_GOAL_BUDGET));
  if (flags->is_partial)
    SL_SET(study, partial_sections, SL_VALUE_NUMBER(TRUE));
  for (char **name = flags->without; name && *name; name++)
    if (!rule_out(study->allow, *name))
      return FALSE;
  for (char **id = flags->locks; id && *id; id++) {
    SlSection *section = (SlSection *)sl_list_find(alternative->sections, *id);
    g_autofree char *shown = g_filename_display_name(*id);
    if (!section) {
      sl_cli_fail(_("--lock: this alternative has no section with the id “%s”"), shown);
      return FALSE;
    }
    SL_SET(section, locked, SL_VALUE_NUMBER(TRUE));
  }
  return TRUE;
}

static void
append_bill(GString *out, const SlPlanned *planned)
{
  const SlProject *project = sl_project_of(&planned->alternative->record);
  const char *const headings[] = {_("Where"), _("Measure"), _("Quantity"), _("Price"), _("Cost")};
  g_autoptr(GArray) runs = sl_bill_runs(planned->bill, planned->assessment->network);
  SlGrid *grid = sl_grid_new("llrrr");

  for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
    sl_grid_add(grid, headings[i]);
  for (guint i = 0; i < runs->len; i++) {
    const SlItem *item = &g_array_index(runs, SlItem, i);
    sl_grid_take(grid, sl_item_place_text(item, planned->assessment->network));
    sl_grid_take(grid, sl_item_label(item));
    sl_grid_take(grid, sl_item_quantity_text(item));
    sl_grid_add(grid, sl_number_trimmed(item->price, 10).text);
    sl_grid_take(grid, sl_describe_money(project, item->quantity * item->price));
  }
  for (gsize i = 0; i + 1 < G_N_ELEMENTS(headings); i++)
    sl_grid_add(grid, i == 0 ? _("In all") : "");
  sl_grid_take(grid, sl_describe_money(project, planned->bill->cost));
  g_string_append_c(out, '\n');
  sl_grid_finish(grid, out, 2);
}

static void
append_line_costs(GString *out, const SlPlanned *planned)
{
  SlNetwork *network = planned->assessment->network;
  g_autoptr(GArray) costs = sl_bill_by_line(planned->bill, network);
  SlGrid *grid = sl_grid_new("lr");

  sl_grid_add(grid, _("Line"));
  sl_grid_add(grid, _("Cost"));
  for (guint i = 0; i < costs->len; i++) {
    const SlLineCost *own = &g_array_index(costs, SlLineCost, i);
    sl_grid_take(grid, sl_line_cost_name(own, network));
    sl_grid_take(grid, sl_describe_money(sl_project_of(&planned->alternative->record), own->cost));
  }
  g_string_append_c(out, '\n');
  sl_grid_finish(grid, out, 2);
}

static void
append_ranking(GString *out, const SlProposal *proposal)
{
  const char *const headings[] = {_("Where"), _("Measure"), _("Removes"),
                                  proposal->before.type->symbol, ""};
  SlGrid *grid = sl_grid_new("llrrl");

  for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
    sl_grid_add(grid, headings[i]);
  for (guint i = 0; i < proposal->ranking->len; i++) {
    const SlRanked *ranked = &g_array_index(proposal->ranking, SlRanked, i);
    sl_grid_add(grid, ranked->place);
    sl_grid_add(grid, ranked->label);
    sl_grid_add(grid, sl_number_percent(ranked->removed / proposal->before.value).text);
    sl_grid_add(grid, sl_number_result(ranked->value).text);
    sl_grid_add(grid, ranked->verdict == SL_EXCEEDED ? "" : sl_verdict_label(ranked->verdict));
  }
  g_string_append_c(out, '\n');
  sl_grid_finish(grid, out, 2);
}

static void
append_purchases(GString *out, const SlProposal *proposal, const SlProject *project)
{
  const char *const headings[] = {_("A further"), _("Avoids"), _("Measure"), _("Where")};
  SlGrid *grid = sl_grid_new("rrll");

  for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
    sl_grid_add(grid, headings[i]);
  for (guint i = 0; i < proposal->purchases->len; i++) {
    const SlPurchase *purchase = &g_array_index(proposal->purchases, SlPurchase, i);
    sl_grid_take(grid, sl_describe_money(project, round(purchase->cost)));
    sl_grid_take(grid, sl_purchase_gain_text(purchase));
    sl_grid_add(grid, purchase->label);
    sl_grid_add(grid, purchase->place);
  }
  g_string_append_c(out, '\n');
  sl_grid_finish(grid, out, 2);
}

static void
append_sentences(GString *out, const GPtrArray *sentences)
{
  for (guint i = 0; i < sentences->len; i++) {
    g_string_append_c(out, '\n');
    sl_append_wrapped(out, sentences->pdata[i], 2, 0);
  }
}

static void
print_text(GString *out, const SlProposal *proposal, const SlPlanned *planned,
           const GPtrArray *obstacles)
{
  g_autofree char *name = sl_describe_name(NULL, &planned->alternative->record);
  g_autofree char *words =
      sl_proposal_words(proposal, sl_project_of(&planned->alternative->record));
  g_autoptr(GPtrArray) caveats = sl_planned_caveats(planned);

  g_string_append_printf(out, "%s: %s\n", name, sl_proposal_heading(proposal));
  sl_append_wrapped(out, words, 0, 0);
  g_string_append_c(out, '\n');
  sl_output_verdicts(out, &(SlOutput){0}, planned->assessment);
  if (planned->bill->items->len > 0)
    append_bill(out, planned);
  if (planned->bill->items->len > 0 && sl_network_lines(planned->assessment->network)->n > 1)
    append_line_costs(out, planned);
  if (proposal->purchases->len > 0)
    append_purchases(out, proposal, sl_project_of(&planned->alternative->record));
  if (proposal->ranking && proposal->ranking->len > 0)
    append_ranking(out, proposal);
  if (!proposal->ranking)
    append_sentences(out, obstacles);
  append_sentences(out, caveats);
}

static void
write_items(SlJsonWriter *json, const char *key, const GArray *items)
{
  sl_json_open(sl_json_key(json, key), '[');
  for (guint i = 0; i < items->len; i++) {
    const SlItem *item = &g_array_index(items, SlItem, i);
    sl_json_open(json, '{');
    sl_json_place(json, item->place);
    if (item->from) {
      sl_json_string(sl_json_key(json, "from"), item->from->id);
      sl_json_string(sl_json_key(json, "to"), item->to->id);
      sl_json_number(sl_json_key(json, "section_count"), item->n_sections);
    }
    sl_json_string(sl_json_key(json, "measure"), item->work->name);
    sl_json_taken(json, "label", sl_item_label(item));
    sl_json_number(sl_json_key(json, "wires"), item->wires ? (double)item->wires : NAN);
    sl_json_string(sl_json_key(json, "cable"), item->cable ? item->cable->id : NULL);
    sl_json_number(sl_json_key(json, "quantity"), item->quantity);
    sl_json_string(sl_json_key(json, "unit"), item->work->is_by_length ? "m" : NULL);
    sl_json_number(sl_json_key(json, "price"), item->price);
    sl_json_number(sl_json_key(json, "cost"), item->quantity * item->price);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_line_costs(SlJsonWriter *json, const SlPlanned *planned)
{
  SlNetwork *network = planned->assessment->network;
  g_autoptr(GArray) costs = sl_bill_by_line(planned->bill, network);

  sl_json_open(sl_json_key(json, "line_costs"), '[');
  for (guint i = 0; i < costs->len; i++) {
    const SlLineCost *own = &g_array_index(costs, SlLineCost, i);
    sl_json_open(json, '{');
    sl_json_taken(json, "name", own->line ? sl_describe_line(network, own->line) : NULL);
    sl_json_number(sl_json_key(json, "cost"), own->cost);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_ranking(SlJsonWriter *json, const SlProposal *proposal, const SlAlternative *alternative)
{
  sl_json_open(sl_json_key(json, "ranking"), '[');
  for (guint i = 0; proposal->ranking && i < proposal->ranking->len; i++) {
    const SlRanked *ranked = &g_array_index(proposal->ranking, SlRanked, i);
    const SlChange *change = &g_array_index(ranked->changes, SlChange, 0);
    sl_json_open(json, '{');
    sl_json_place(json,
                  (change->kind == SL_CHANGE_SECTION ? alternative->sections : alternative->nodes)
                      ->pdata[change->element]);
    sl_json_string(sl_json_key(json, "label"), ranked->label);
    sl_json_string(sl_json_key(json, "criterion"), proposal->before.type->id);
    sl_json_number(sl_json_key(json, "value"), ranked->value);
    sl_json_number(sl_json_key(json, "removed"), ranked->removed);
    sl_json_boolean(sl_json_key(json, "tolerable"), ranked->verdict == SL_TOLERABLE);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_purchases(SlJsonWriter *json, const GArray *purchases)
{
  sl_json_open(sl_json_key(json, "further_sums"), '[');
  for (guint i = 0; i < purchases->len; i++) {
    const SlPurchase *purchase = &g_array_index(purchases, SlPurchase, i);
    sl_json_open(json, '{');
    sl_json_number(sl_json_key(json, "cost"), purchase->cost);
    sl_json_number(sl_json_key(json, "loss_avoided"), purchase->loss_avoided);
    sl_json_number(sl_json_key(json, "damages_avoided"), purchase->damages_avoided);
    sl_json_string(sl_json_key(json, "label"), purchase->label);
    sl_json_string(sl_json_key(json, "where"), purchase->place);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
write_sentences(SlJsonWriter *json, const char *key, const GPtrArray *sentences)
{
  sl_json_open(sl_json_key(json, key), '[');
  for (guint i = 0; i < sentences->len; i++)
    sl_json_string(json, sentences->pdata[i]);
  sl_json_close(json, ']');
}

static void
print_json(GString *out, const char *file, const SlProposal *proposal, const SlPlanned *planned,
           const GPtrArray *obstacles)
{
  SlJsonWriter *json = &SL_JSON_WRITER(out, FALSE);
  g_autoptr(GArray) runs = sl_bill_runs(planned->bill, planned->assessment->network);
  g_autoptr(GPtrArray) caveats = sl_planned_caveats(planned);

  sl_json_begin(json, file);
  sl_json_taken(json, "alternative", sl_describe_name(NULL, &planned->alternative->record));
  sl_json_boolean(sl_json_key(json, "tolerable"), planned->assessment->verdict <= SL_TOLERABLE);
  /* For a script, a plan that is not enough is no optimum, unless a budget was the question. */
  sl_json_boolean(sl_json_key(json, "optimal"),
                  proposal->is_optimal &&
                      (proposal->plan.score.is_tolerable || !isnan(proposal->budget)));
  sl_json_number(sl_json_key(json, "cost"), planned->bill->cost);
  sl_json_number(sl_json_key(json, "lower_bound"), proposal->least_cost);
  sl_json_number(sl_json_key(json, "budget"), proposal->budget);
  sl_json_boolean(sl_json_key(json, "cut_short"), proposal->is_cut_short);
  sl_json_number(sl_json_key(json, "margin_percent"), proposal->margin_percent);
  sl_json_number(sl_json_key(json, "cost_with_margin"),
                 isfinite(proposal->margin_cost) ? proposal->margin_cost : NAN);
  sl_json_string(sl_json_key(json, "currency"),
                 sl_project_of(&planned->alternative->record)->prices->currency);
  write_items(json, "changes", planned->bill->items);
  write_items(json, "runs", runs);
  write_line_costs(json, planned);
  sl_json_verdicts(json, planned->assessment);
  sl_json_caveats(json, planned);
  write_sentences(json, "caveats", caveats);
  write_sentences(json, "obstacles", obstacles);
  write_purchases(json, proposal->purchases);
  write_ranking(json, proposal, planned->alternative);
  sl_json_end(json);
}

static gboolean
save_with_plan(SlProject *project, guint base, const SlProposal *proposal, const char *path,
               GError **error)
{
  SlAlternative *planned =
      sl_plan_as_alternative(project->alternatives->pdata[base], proposal->plan.changes);

  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives), &planned->record);
  g_autofree char *fingerprint = sl_project_save(project, path, NULL, sl_cli_guard(), error);
  return fingerprint != NULL;
}

SlExit
sl_cli_plan(int argc, char **argv)
{
  g_auto(SlScope) scope = {0};
  g_auto(Flags) flags = {0};
  SlFormat format = SL_FORMAT_TEXT;
  const GOptionEntry entries[] = {
      {"format", 0, 0, G_OPTION_ARG_STRING, &flags.format, N_("text (the default) or json"),
       N_("FORMAT")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags.output,
       N_("Write the project with the plan as its last alternative"), N_("FILE")},
      {"budget", 0, 0, G_OPTION_ARG_FILENAME, &flags.budget,
       N_("Find the lowest risk for this much money"), N_("AMOUNT")},
      {"margin", 0, 0, G_OPTION_ARG_FILENAME, &flags.margin,
       N_("Stay this many per cent below each limit"), N_("PERCENT")},
      {"partial", 0, 0, G_OPTION_ARG_NONE, &flags.is_partial,
       N_("Let a measure cover a part of a section")},
      {"without", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags.without,
       N_("Rule out a measure, such as steel_tube or burying. May be repeated"), N_("MEASURE")},
      {"lock", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags.locks,
       N_("Leave this section as it is. May be repeated"), N_("ID")},
      {"time-limit", 0, 0, G_OPTION_ARG_FILENAME, &flags.time_limit,
       N_("Give the best found after this long"), N_("SECONDS")},
      {NULL},
  };

  if (!sl_cli_parse(argc, argv, _("FILE"),
                    _("Finds the cheapest protection that makes the first alternative, or the one "
                      "named, tolerable."),
                    entries, &scope) ||
      !sl_cli_format(flags.format, SL_FORMAT_JSON, &format))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(SlProject) original = sl_cli_load_one(&scope);
  g_autoptr(GPtrArray) alternatives =
      original ? sl_cli_alternatives(&scope, original, scope.files[0]) : NULL;
  if (!alternatives)
    return SL_EXIT_BAD_INPUT;

  /* The flags steer this search, and are not written to the output. */
  g_autoptr(SlProject) project = sl_project_copy(original);
  const SlAlternative *base =
      project->alternatives->pdata[((const SlRecord *)alternatives->pdata[0])->index];
  if (!apply_flags(&flags, project, base))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GError) error = NULL;
  g_autofree char *file = g_filename_display_name(scope.files[0]);
  g_autoptr(SlProposal) proposal = sl_find_protection(base, sl_cli_methods(&scope, project),
                                                      SL_PLAN_WITH_MARGIN_COST, NULL, &error);
  if (!proposal)
    return sl_cli_fail("%s: %s", file, error->message);
  if (flags.output)
    sl_project_move_files(original, scope.files[0], flags.output);
  if (flags.output && !save_with_plan(original, base->record.index, proposal, flags.output, &error))
    return sl_cli_finish_output(error);

  g_autoptr(SlPlanned) planned =
      sl_planned_new(base, proposal->plan.changes, sl_cli_methods(&scope, project));
  g_autoptr(GPtrArray) obstacles = sl_planned_obstacles(planned);
  g_autoptr(GString) out = g_string_new(NULL);
  if (format == SL_FORMAT_JSON)
    print_json(out, file, proposal, planned, obstacles);
  else
    print_text(out, proposal, planned, obstacles);
  sl_cli_print(out);
  return sl_cli_finish_output(NULL);
}
