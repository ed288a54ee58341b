#include "cli/decision.h"

#include "cli/grid.h"
#include "model/describe.h"
#include "model/i18n.h"

static void
append_measures(GString *out, const SlDesign *design)
{
  SlNetwork *network = design->planned->assessment->network;
  g_autoptr(GArray) runs = sl_bill_runs(design->planned->bill, network);
  SlGrid *grid = sl_grid_new("llrr");

  for (guint i = 0; i < runs->len; i++) {
    const SlItem *item = &g_array_index(runs, SlItem, i);
    sl_grid_take(grid, sl_item_place_text(item, network));
    sl_grid_take(grid, sl_item_label(item));
    sl_grid_take(grid, sl_item_quantity_text(item));
    sl_grid_take(grid, sl_describe_money(sl_project_of(&design->planned->alternative->record),
                                         item->quantity * item->price));
  }
  sl_grid_finish(grid, out, 2);
}

void
sl_append_recommendation(GString *out, const SlRecommendation *recommendation)
{
  const SlProject *project = sl_document_project(recommendation->document);
  const char *const headings[] = {_("Alternative"), _("As it stands"), _("Protected"),
                                  _("Added protection"), _("Total a year")};
  g_autofree char *heading = sl_recommendation_heading(recommendation),
                  *words = sl_recommendation_words(recommendation);
  SlGrid *grid = sl_grid_new("lllrr");

  sl_append_wrapped(out, heading, 0, 0);
  sl_append_wrapped(out, words, 0, 0);
  if (recommendation->best)
    append_measures(out, recommendation->best);
  g_string_append_c(out, '\n');
  for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
    sl_grid_add(grid, headings[i]);
  for (guint i = 0; i < recommendation->designs->len; i++) {
    const SlDesign *design = recommendation->designs->pdata[i];
    sl_grid_add(grid, design->name);
    sl_grid_take(grid, sl_design_verdict_text(design->before));
    sl_grid_take(grid, design->is_enough ? sl_design_verdict_text(design->planned->assessment)
                                         : g_strdup("–"));
    sl_grid_take(grid,
                 sl_describe_money(project, design->is_enough ? design->planned->bill->cost : NAN));
    sl_grid_take(grid, sl_describe_money(project, round(design->costs.total_a_year)));
  }
  sl_grid_finish(grid, out, 0);
  g_string_append_c(out, '\n');
}

void
sl_append_break_evens(GString *out, const SlRecommendation *recommendation)
{
  g_autofree char *mixed = sl_recommendation_mixed_words(recommendation);

  if (mixed)
    sl_append_wrapped(out, mixed, 0, 0);
  for (guint i = 0; i < recommendation->break_evens->len; i++) {
    g_autofree char *words =
        sl_break_even_words(&g_array_index(recommendation->break_evens, SlBreakEven, i));
    sl_append_wrapped(out, words, 0, 2);
  }
  if (mixed || recommendation->break_evens->len > 0)
    g_string_append_c(out, '\n');
}

void
sl_json_caveats(SlJsonWriter *json, const SlPlanned *planned)
{
  const SlGuessSet guesses = sl_planned_rests_on(planned);
  g_autoptr(GPtrArray) unpriced = sl_bill_unpriced(planned->bill);

  sl_json_open(sl_json_key(json, "depends_on"), '[');
  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++)
    if (guesses & SL_GUESS_BIT(guess))
      sl_json_string(json, sl_guess_code(guess));
  sl_json_close(json, ']');
  sl_json_open(sl_json_key(json, "unpriced"), '[');
  for (guint i = 0; i < unpriced->len; i++)
    sl_json_string(json, ((const SlField *)unpriced->pdata[i])->key);
  sl_json_close(json, ']');
}

void
sl_json_design(SlJsonWriter *json, const SlDesign *design)
{
  sl_json_open(sl_json_key(json, "protected"), '{');
  sl_json_boolean(sl_json_key(json, "tolerable"), design->is_enough && !design->rests_on);
  sl_json_caveats(json, design->planned);
  sl_json_number(sl_json_key(json, "cost"), design->is_enough ? design->planned->bill->cost : NAN);
  sl_json_number(sl_json_key(json, "total_a_year"), design->costs.total_a_year);
  sl_json_string(sl_json_key(json, "obstacle"), design->obstacle);
  sl_json_close(json, '}');
}

static void
write_turn(SlJsonWriter *json, const char *key, const SlTurn *turn)
{
  sl_json_open(sl_json_key(json, key), '{');
  sl_json_number(sl_json_key(json, "value"), turn->value);
  sl_json_string(sl_json_key(json, "recommended"), turn->then ? turn->then->name : NULL);
  sl_json_close(json, '}');
}

void
sl_json_recommendation(SlJsonWriter *json, const SlRecommendation *recommendation)
{
  sl_json_string(sl_json_key(json, "recommended"),
                 recommendation->best ? recommendation->best->name : NULL);
  sl_json_taken(json, "reason", sl_recommendation_words(recommendation));
  if (recommendation->mixed) {
    sl_json_open(sl_json_key(json, "mixed"), '{');
    sl_json_string(sl_json_key(json, "name"), recommendation->mixed->name);
    sl_json_design(json, recommendation->mixed);
    sl_json_close(json, '}');
  }
  sl_json_open(sl_json_key(json, "break_evens"), '[');
  for (guint i = 0; i < recommendation->break_evens->len; i++) {
    const SlBreakEven *break_even = &g_array_index(recommendation->break_evens, SlBreakEven, i);
    sl_json_open(json, '{');
    sl_json_string(sl_json_key(json, "input"), break_even->key);
    sl_json_number(sl_json_key(json, "entered"), break_even->entered);
    write_turn(json, "below", &break_even->below);
    write_turn(json, "above", &break_even->above);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}
