/* A criterion's verdict, as a sentence with its chart. */
#include "draw/chart.h"
#include "draw/path-chart.h"
#include "model/i18n.h"
#include "report/chapters.h"

void
sl_write_verdict_in_words(SlFlow *flow, const SlCriterion *criterion, const GArray *shares,
                          SlNetwork *network)
{
  g_autofree char *title = sl_criterion_title(criterion, network),
                  *equation = sl_criterion_values_markup(criterion);
  g_autofree char *verdict =
      sl_verdict_markup(criterion->verdict, sl_criterion_verdict_label(criterion));
  g_autofree char *words = sl_criterion_plain_words(
      criterion, shares->len ? &g_array_index(shares, SlShare, 0) : NULL, network);
  g_autoptr(GString) text = g_string_new(NULL);

  sl_notation_append_verbatim(text, title, SL_MARKUP);
  g_string_append_printf(text, "   %s   %s", equation, verdict);
  if (*words) {
    g_string_append(text, "\n<span weight=\"normal\">");
    sl_notation_append_verbatim(text, words, SL_MARKUP);
    g_string_append(text, "</span>");
  }
  sl_flow_text(flow, SL_TEXT_CAPTION, text->str);
}

void
sl_write_verdict(SlFlow *flow, const SlResult *result, const SlBreakdown *breakdown,
                 guint most_bars)
{
  enum { PATH_CHART_HEIGHT = 140 };
  SlNetwork *network = result->network;
  g_autoptr(GArray) shares = sl_breakdown_shares(breakdown, sl_network_grouping(network), network);
  const SlChart chart = {&breakdown->criterion, shares, network, flow->width / SL_CHART_SCALE,
                         sl_chart_height(shares->len, most_bars)};

  sl_write_verdict_in_words(flow, &breakdown->criterion, shares, network);
  if (breakdown->criterion.is_worst_case_only) {
    sl_flow_plain(
        flow, SL_TEXT_BODY,
        _("This criterion arises only with the guesses at their worst, so it has no value "
          "and no working until the questions are answered."));
  } else if (isnan(breakdown->criterion.value)) {
    g_autofree char *reason = sl_result_reason(result, SL_MARKUP);
    sl_flow_text(flow, SL_TEXT_BODY, reason);
  } else if (breakdown->points->len > 0 && !sl_network_is_single_line(network)) {
    g_autoptr(SlOverlay) overlay = sl_overlay_new(result, breakdown);
    sl_flow_begin_figure(flow, PATH_CHART_HEIGHT + 6, SL_CHART_SCALE);
    sl_path_chart_paint(&flow->painter, &(SlPathChart){breakdown, overlay, network, chart.width,
                                                       PATH_CHART_HEIGHT});
    sl_flow_end_figure(flow);
  } else {
    sl_flow_begin_figure(flow, chart.height + 6, SL_CHART_SCALE);
    sl_chart_paint(&flow->painter, &chart);
    sl_flow_end_figure(flow);
  }
}
