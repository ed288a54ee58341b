/* The head of page one: what to build, with which measures, and at what cost. */
#include "draw/cost-bars.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "report/chapters.h"

enum { MOST_RUNS = 10, MOST_SINGLES = 3, MOST_DESIGNS = 12 };

static void
set_measures(const SlWriting *writing, const SlDesign *design)
{
  SlNetwork *network = design->planned->assessment->network;
  const SlAlternative *base =
      design->planned->bill->items->len
          ? NULL
          : sl_project_find_alternative(writing->project,
                                        design->planned->alternative->planned_from);
  g_autoptr(SlBill) earlier = base ? sl_bill_new(base, network) : NULL;
  const SlBill *bill = earlier ? earlier : design->planned->bill;
  g_autoptr(GArray) runs = sl_bill_runs(bill, network);
  /* Too many runs for this page are summed up here, and listed in a chapter of their own. */
  g_autoptr(GArray) items = runs->len > MOST_RUNS && writing->depth != SL_DEPTH_SUMMARY
                                ? sl_bill_totals(bill)
                                : g_array_ref(runs);

  if (runs->len == 0)
    return;
  sl_flow_take_plain(writing->flow, SL_TEXT_CAPTION,
                     g_strdup_printf(_("The protection of “%s”"), design->name));
  sl_write_bill(writing, items, network, bill->cost);

  /* Those of the recommended design stand with the reasons for it. */
  g_autoptr(GPtrArray) caveats = design->caveats ? NULL : sl_planned_caveats(design->planned);
  for (guint i = 0; caveats && i < caveats->len; i++)
    sl_flow_plain(writing->flow, SL_TEXT_SMALL, caveats->pdata[i]);
}

static void
set_designs(const SlWriting *writing)
{
  const SlRecommendation *recommendation = writing->recommendation;
  SlFlowTable *table =
      sl_flow_table_new("lllrr", SL_HEADINGS(_("Alternative"), _("As it stands"), _("Protected"),
                                             _("Added protection"), _("Total a year")));

  for (guint i = 0; i < MIN(recommendation->designs->len, MOST_DESIGNS); i++) {
    const SlDesign *design = recommendation->designs->pdata[i];
    g_autofree char *before = sl_design_verdict_text(design->before),
                    *after = sl_design_verdict_text(design->planned->assessment);

    sl_flow_table_take(
        table,
        g_markup_printf_escaped(design == recommendation->best ? "<b>%s</b>" : "%s", design->name));
    sl_flow_table_take(table, sl_verdict_markup(design->before->verdict, strchr(before, ' ') + 1));
    sl_flow_table_take(
        table, design->is_enough
                   ? sl_verdict_markup(design->planned->assessment->verdict, strchr(after, ' ') + 1)
                   : g_strdup("–"));
    sl_flow_table_take_text(
        table,
        sl_describe_money(writing->project, design->is_enough ? design->planned->bill->cost : NAN));
    sl_flow_table_take_text(table,
                            sl_describe_money(writing->project, round(design->costs.total_a_year)));
  }
  sl_flow_table(writing->flow, table);
}

/* With no prices, the planner ranks single measures. */
static void
set_single_measures(SlFlow *flow, const SlDesign *design)
{
  const GArray *ranking = design->proposal ? design->proposal->ranking : NULL;
  g_autoptr(GString) list = g_string_new(NULL);
  guint n = 0;

  for (guint i = 0; ranking && i < ranking->len && n < MOST_SINGLES; i++) {
    const SlRanked *ranked = &g_array_index(ranking, SlRanked, i);
    if (ranked->verdict == SL_TOLERABLE)
      g_string_append_printf(list, n++ ? "; %s (%s)" : "%s (%s)", ranked->label, ranked->place);
  }
  if (n > 0)
    sl_flow_take_plain(flow, SL_TEXT_BULLET,
                       g_strdup_printf(_("Each of these alone brings “%s” within its limits, at "
                                         "the inputs as entered or assumed: %s."),
                                       design->name, list->str));
  else if (ranking && ranking->len > 0)
    sl_flow_take_plain(flow, SL_TEXT_BULLET,
                       g_strdup_printf(_("No single measure was found that makes “%s” tolerable. "
                                         "This one does most: %s (%s)."),
                                       design->name, g_array_index(ranking, SlRanked, 0).label,
                                       g_array_index(ranking, SlRanked, 0).place));
}

void
sl_write_decision(const SlWriting *writing)
{
  const SlRecommendation *recommendation = writing->recommendation;
  SlFlow *flow = writing->flow;
  const SlDesign *shown = recommendation->best;
  g_autofree char *mixed = sl_recommendation_mixed_words(recommendation);

  for (guint i = 0; !shown && i < recommendation->designs->len; i++)
    if (((const SlDesign *)recommendation->designs->pdata[i])->planned->bill->items->len > 0)
      shown = recommendation->designs->pdata[i];
  if (shown || !isnan(writing->project->prices->life_years) ||
      recommendation->advice == SL_NOTHING_IS_ENOUGH) {
    sl_flow_take_plain(flow, SL_TEXT_HEADING, sl_recommendation_heading(recommendation));
    sl_flow_take_plain(flow, SL_TEXT_BODY, sl_recommendation_words(recommendation));
  } else {
    sl_flow_plain(flow, SL_TEXT_HEADING, _("What would be enough"));
  }
  if (recommendation->best && recommendation->designs->len > 1) {
    sl_flow_begin_figure(flow, sl_cost_bars_height(recommendation) + 6, SL_CHART_SCALE);
    sl_cost_bars_paint(&flow->painter, recommendation, flow->width / SL_CHART_SCALE);
    sl_flow_end_figure(flow);
  }
  if (shown) {
    set_designs(writing);
    set_measures(writing, shown);
  }
  for (guint i = 0; !recommendation->best && i < MIN(recommendation->designs->len, MOST_DESIGNS);
       i++)
    set_single_measures(flow, recommendation->designs->pdata[i]);
  if (mixed)
    sl_flow_plain(flow, SL_TEXT_BULLET, mixed);
  for (guint i = 0; i < recommendation->break_evens->len; i++)
    sl_flow_take_plain(
        flow, SL_TEXT_BULLET,
        sl_break_even_words(&g_array_index(recommendation->break_evens, SlBreakEven, i)));
}

static gboolean
are_plans_proven(const SlRecommendation *recommendation)
{
  for (guint i = 0; i < recommendation->designs->len; i++) {
    const SlProposal *proposal = ((const SlDesign *)recommendation->designs->pdata[i])->proposal;
    if (proposal && !proposal->is_optimal && !proposal->ranking)
      return FALSE;
  }
  return TRUE;
}

SlRecommendation *
sl_recommend_for_report(const GPtrArray *alternatives, const GPtrArray *assessments,
                        SlMethodSet methods, SlProgress *progress)
{
  const SlProject *project = sl_project_of(alternatives->pdata[0]);
  gboolean is_exceeded = FALSE;

  for (guint i = 0; i < assessments->len; i++)
    is_exceeded |= ((const SlAssessment *)assessments->pdata[i])->verdict == SL_EXCEEDED;

  SlRecommendation *recommendation = is_exceeded || !isnan(project->prices->life_years)
                                         ? sl_recommend(alternatives, methods, progress)
                                         : NULL;
  if (!recommendation || (recommendation->advice == SL_LACKS_INPUT && alternatives->len == 1)) {
    g_clear_pointer(&recommendation, sl_recommendation_free);
    return NULL;
  }
  /* Planning dozens of times over is quick only where the planner is exact. */
  if (are_plans_proven(recommendation))
    sl_recommendation_probe(recommendation, project->report->sensitivity, progress);
  return recommendation;
}

/* Takes out of @runs what is done at nodes, and names the places of each work in a paragraph. */
static void
set_places(SlFlow *flow, GArray *runs, SlNetwork *network)
{
  for (guint i = 0; i < runs->len; i++) {
    const SlItem first = g_array_index(runs, SlItem, i);
    if (first.work->is_by_length)
      continue;

    g_autofree char *label = sl_item_label(&first);
    g_autoptr(GString) places = g_string_new(NULL);
    guint n_kept = i;
    for (guint j = i; j < runs->len; j++) {
      const SlItem item = g_array_index(runs, SlItem, j);
      g_autofree char *place = item.work == first.work ? sl_item_place_text(&item, network) : NULL;

      if (place)
        g_string_append_printf(places, places->len ? "; %s" : "%s", place);
      else
        g_array_index(runs, SlItem, n_kept++) = item;
    }
    g_array_set_size(runs, n_kept);
    sl_flow_take_plain(flow, SL_TEXT_SMALL, g_strdup_printf(_("%s: %s"), label, places->str));
    i--;
  }
}

void
sl_write_recommended_plan(const SlWriting *writing)
{
  const SlDesign *best = writing->recommendation ? writing->recommendation->best : NULL;
  g_autoptr(GArray) runs =
      best ? sl_bill_runs(best->planned->bill, best->planned->assessment->network) : NULL;

  if (!runs || runs->len <= MOST_RUNS)
    return;
  sl_flow_take_plain(writing->flow, SL_TEXT_CHAPTER,
                     g_strdup_printf(_("Protection plan: %s"), best->name));

  SlNetwork *network = best->planned->assessment->network;
  if (sl_writing_abridges(writing, network)) {
    g_autoptr(GArray) totals = sl_bill_totals(best->planned->bill);

    set_places(writing->flow, runs, network);
    for (guint i = 0; i < totals->len; i++)
      g_array_append_vals(runs, &g_array_index(totals, SlItem, i),
                          !g_array_index(totals, SlItem, i).work->is_by_length);
  }
  sl_write_bill(writing, runs, network, best->planned->bill->cost);
}
