#include "methods/iec/explain.h"

#include "methods/iec/point.h"
#include "methods/iec/section.h"
#include "methods/iec/spds.h"
#include "methods/iec/structure.h"
#include "model/copper-paths.h"

static const SlComponent surge_component = {"R_pi", N_("Surges at the worst point")};
static const SlComponent line_component = {"R_pd", N_("Flashes to the line")};
static const SlComponent structure_component = {"R_ps", N_("Flashes to structures")};

static void
lay_path(SlIecLine *line, const SlRun *run, guint end)
{
  const SlPaths *paths = sl_network_paths(run->network);
  g_autofree guint *steps = g_new0(guint, paths->steps[end].depth + 1);

  for (guint at = end; at != SL_NO_STEP; at = paths->steps[at].previous)
    steps[paths->steps[at].depth] = at;
  sl_iec_line_init(line, run);
  for (guint at = 0; at <= paths->steps[end].depth; at++)
    sl_iec_line_push(line, paths->steps[steps[at]].node, paths->steps[steps[at]].section);
  sl_iec_line_close(line);
}

static void
explain_exposures(SlRun *run, const SlIecLine *line, SlIecTerms *terms)
{
  static const SlTableType table = {
      "sections",
      N_("Conventional lengths"),
      {{"K_e"}, {"K_i"}, {"K_s"}, {"L_c", "m"}, {"K′_s"}, {"L′_c", "m"}}};

  for (guint at = 1; at + 1 < line->stops->len; at++) {
    const SlSection *section = sl_iec_stop(line, at)->section;
    const SlIecSection own = sl_iec_section(sl_run_working(run, &section->record), section);
    for (guint view = 0; view < SL_IEC_N_VIEWS; view++) {
      g_array_append_vals(terms->conventional[view], &own.conventional[view], 1);
      g_array_append_vals(terms->exposure[view], &own.exposure[view], 1);
    }
    SL_ROW(run, table, &section->record, NULL, own.environment.value, own.installation.value,
           own.shielding[SL_IEC_FROM_SHIELDED].value, own.conventional[SL_IEC_FROM_SHIELDED].value,
           own.shielding[SL_IEC_FROM_UNSHIELDED].value,
           own.conventional[SL_IEC_FROM_UNSHIELDED].value);
  }
}

static SlTerm
explain_surges(SlRun *run, const SlIecLine *line)
{
  static const SlFormula largest = {"R_pi", N_("Risk at the worst point"), NULL,
                                    "IEC 61663-2 clause 6.2", SL_LARGEST};
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SlIecSide));
  const SlWorking *whole = sl_run_whole_working(run);
  const SlNode *worst = NULL;
  SlIecTerms terms;
  SlSum risks = {0};

  for (guint view = 0; view < SL_IEC_N_VIEWS; view++) {
    terms.conventional[view] = g_array_new(FALSE, FALSE, sizeof(SlTerm));
    terms.exposure[view] = g_array_new(FALSE, FALSE, sizeof(SlTerm));
  }
  if (run->breakdown->working || run->breakdown->tables)
    explain_exposures(run, line, &terms);
  for (guint at = 0; at + 1 < line->stops->len; at++)
    sl_iec_add_points(line, at, points);
  for (guint i = 0; i < points->len; i++) {
    const SlIecSide point = g_array_index(points, SlIecSide, i);
    const SlTerm risk = sl_iec_explain_point(run, line, point, &terms);
    sl_run_add_point(run, (SlPathPoint){sl_iec_stop(line, point.at)->node, risk.value});
    if (whole)
      sl_sum_keep(&risks, risk);
    if (!worst || risk.value > risks.value || isnan(risk.value)) {
      worst = sl_iec_stop(line, point.at)->node;
      risks.value = risk.value;
    }
  }
  for (guint view = 0; view < SL_IEC_N_VIEWS; view++) {
    g_array_unref(terms.conventional[view]);
    g_array_unref(terms.exposure[view]);
  }
  sl_run_contribute(run, (const SlRecord *)worst, &surge_component, risks.value);
  return sl_sum_finish(&risks, sl_run_whole_working(run), &largest);
}

static SlTerm
explain_flashes(SlRun *run, const SlIecLine *line, guint end)
{
  static const SlTableType table = {
      "sections",
      N_("Flashes to the line"),
      {{"K_e"}, {"N_d", N_("/yr")}, {"K_p"}, {"F_p", N_("/yr")}, {"R_pd"}}};
  static const SlFormula formula = {"R_pd", N_("Risk from flashes to the line"), NULL,
                                    "IEC 61663-2 eq. H.3", SL_SUM};
  const SlWorking *whole = sl_run_whole_working(run);
  SlSum sum = {0};

  g_autoptr(GPtrArray) way = sl_paths_sections(line->paths, end);
  g_autoptr(GPtrArray) sections = sl_paths_with_rings(line->paths, way);

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    SlWorking *w = sl_run_working(run, &section->record);
    const SlTerm environment = sl_iec_environment_factor(w, section);
    const SlIecDirect direct = sl_iec_direct_flashes(run, w, section, environment);
    sl_sum_add(&sum, whole, direct.risk);
    sl_run_contribute(run, &section->record, &line_component, direct.risk.value);
    SL_ROW(run, table, &section->record, NULL, environment.value, direct.flashes.value,
           direct.protection.value, direct.damages.value, direct.risk.value);
  }
  return sl_sum_finish(&sum, sl_run_whole_working(run), &formula);
}

static SlTerm
explain_structures(SlRun *run, const SlIecLine *line)
{
  static const SlFormula formula = {"R_ps", N_("Risk from flashes to structures"), NULL,
                                    "IEC 61663-2 eq. H.2", SL_SUM};
  const SlWorking *whole = sl_run_whole_working(run);
  SlSum sum = {0};

  for (guint at = 0; at + 1 < line->stops->len; at++) {
    const SlNode *node = sl_iec_stop(line, at)->node;
    if (sl_iec_has(line, at, SL_IEC_STRUCK)) {
      const SlTerm risk = sl_iec_structure(run, line, at).risk;
      sl_sum_add(&sum, whole, risk);
      sl_run_contribute(run, &node->record, &structure_component, risk.value);
    }
  }
  return sl_sum_finish(&sum, sl_run_whole_working(run), &formula);
}

/* Annex B, for the side of each stop that asks more of its SPDs. */
static void
explain_spds(SlRun *run, const SlIecLine *line)
{
  for (guint at = 0; run->breakdown->working && at + 1 < line->stops->len; at++) {
    const SlNode *node = sl_iec_stop(line, at)->node;
    const SlIecSide back = {at, FALSE}, onward = {at, TRUE};
    if (!node->spd || !sl_iec_acts(line, at))
      continue;

    const gboolean is_onward = at == 0 || (sl_iec_side_section(line, onward) &&
                                           sl_iec_spd_needs(NULL, line, onward).most_ohm <
                                               sl_iec_spd_needs(NULL, line, back).most_ohm);
    sl_iec_spd_needs(sl_run_working(run, &node->record), line, is_onward ? onward : back);
  }
}

SlTerm
sl_iec_explain_surges(SlRun *run, guint end)
{
  g_auto(SlIecLine) line;

  lay_path(&line, run, end);
  return explain_surges(run, &line);
}

SlTerm
sl_iec_explain_with_surges(SlRun *run, guint end)
{
  static const SlFormula formula = {"R_p1", N_("Risk from induced surges"), NULL,
                                    "IEC 61663-2 eq. 7", "$1 + $2"};
  g_auto(SlIecLine) line;

  lay_path(&line, run, end);
  const SlTerm surges = explain_surges(run, &line), structures = explain_structures(run, &line);
  explain_spds(run, &line);
  run->breakdown->at_every_point = structures.value;

  SlWorking *w = sl_run_whole_working(run);
  return SL_STEP(w, formula, surges.value + structures.value, surges, structures);
}

SlTerm
sl_iec_explain_with_flashes(SlRun *run, guint end)
{
  static const SlFormula formula = {"R_p2", N_("Risk from direct flashes"), NULL,
                                    "IEC 61663-2 eq. 8", "$1 + $2"};
  g_auto(SlIecLine) line;

  lay_path(&line, run, end);
  const SlTerm flashes = explain_flashes(run, &line, end),
               structures = explain_structures(run, &line);
  SlWorking *w = sl_run_whole_working(run);
  return SL_STEP(w, formula, flashes.value + structures.value, flashes, structures);
}
