#include "study/crossing.h"

#include "model/i18n.h"
#include "model/number.h"
#include "study/probe.h"

static double
risk_at(SlProbe *probe, const SlMethod *method, SlInstallation installation, double soil_ohm_m)
{
  SL_SET(probe->section, installation, SL_VALUE_CHOICE(installation));
  SL_SET(probe->section, soil_resistivity_ohm_m, SL_VALUE_NUMBER(soil_ohm_m));
  return sl_probe_terms(probe, method, NULL).section;
}

static gboolean
buried_is_safer(SlProbe *probe, const SlMethod *method, double soil_ohm_m)
{
  return risk_at(probe, method, SL_BURIED, soil_ohm_m) <
         risk_at(probe, method, SL_AERIAL, soil_ohm_m);
}

static double
find_crossing(SlProbe *probe, const SlMethod *method, double low, double high)
{
  const gboolean at_low = buried_is_safer(probe, method, low);

  for (int i = 0; i < 40; i++) {
    const double middle = sqrt(low * high);
    *(buried_is_safer(probe, method, middle) == at_low ? &low : &high) = middle;
  }
  return high;
}

SlCrossing
sl_crossing(const SlSection *section)
{
  g_autoptr(SlProbe) probe = sl_probe_new(sl_project_of(&section->record));
  const SlMethod *method = sl_method_summing(section->cable);
  SlCrossing crossing = {method, .own_soil_ohm_m = sl_section_soil_resistivity(section)};
  const double least = MIN(10, crossing.own_soil_ohm_m), most = MAX(10000, crossing.own_soil_ohm_m);
  double *soil = crossing.soil_ohm_m;
  g_autoptr(SlNetwork) network = sl_network_new((const SlAlternative *)section->record.parent);

  /* A house that the line passes takes nothing off the section's length. */
  sl_probe_load_section(probe, section);
  for (int side = 0; side < 2; side++) {
    const SlNode *end = side ? section->to : section->from;
    sl_probe_load_end(probe, side, sl_network_ends_at_structure(network, end) ? end : NULL);
  }
  for (int i = 0; i < SL_CROSSING_POINTS; i++) {
    soil[i] = least * pow(most / least, i / (SL_CROSSING_POINTS - 1.0));
    for (SlInstallation way = SL_AERIAL; way <= SL_BURIED; way++)
      crossing.risk[way][i] = risk_at(probe, method, way, soil[i]);
    if (i > 0 && crossing.n_crossings < G_N_ELEMENTS(crossing.crossings_ohm_m) &&
        buried_is_safer(probe, method, soil[i - 1]) != buried_is_safer(probe, method, soil[i]))
      crossing.crossings_ohm_m[crossing.n_crossings++] =
          find_crossing(probe, method, soil[i - 1], soil[i]);
  }
  for (SlInstallation way = SL_AERIAL; way <= SL_BURIED; way++)
    crossing.own_risk[way] = risk_at(probe, method, way, crossing.own_soil_ohm_m);
  return crossing;
}

char *
sl_crossing_words(const SlCrossing *crossing)
{
  const double aerial = crossing->own_risk[SL_AERIAL], buried = crossing->own_risk[SL_BURIED];
  gboolean is_buried_safer = crossing->risk[SL_BURIED][0] < crossing->risk[SL_AERIAL][0];

  if (isnan(aerial + buried))
    return g_strdup(_("An input is missing, so there is no risk to plot."));
  if (aerial == 0 && buried == 0)
    return g_strdup(_("This section adds no risk, whether aerial or buried."));

  GString *words = g_string_new(NULL);
  g_string_append_printf(
      words,
      buried < aerial ? _("In its soil of %s Ω·m this section is safer buried: %s against %s.")
                      : _("In its soil of %s Ω·m this section is safer aerial: %s against %s."),
      sl_number_trimmed(crossing->own_soil_ohm_m, 4).text,
      sl_number_result(MIN(aerial, buried)).text, sl_number_result(MAX(aerial, buried)).text);
  for (guint i = 0; i < crossing->n_crossings; i++) {
    is_buried_safer = !is_buried_safer;
    g_string_append_c(words, ' ');
    g_string_append_printf(words,
                           is_buried_safer ? _("Buried is the safer above %s Ω·m.")
                                           : _("Aerial is the safer above %s Ω·m."),
                           sl_number_result(crossing->crossings_ohm_m[i]).text);
  }
  if (crossing->n_crossings == 0)
    g_string_append_printf(words, " %s", _("That holds for all the soils plotted."));
  return g_string_free(words, FALSE);
}
