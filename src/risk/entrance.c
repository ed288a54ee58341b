/* Entrance protection: a measure along the first metres of line outside a structure. */
#include "model/vicinity.h"
#include "risk/measures.h"

static const SlFindingType entrance_length_assumed = {
    "entrance_length_assumed", SL_SEVERITY_INFO, "K.47 eq. 17",
    N_("The length of the entrance protection is not given, and is taken as the full {0} m.")};
static const SlFindingType entrance_short = {
    "entrance_short", SL_SEVERITY_WARNING, "K.47 eq. 18, IEC 61663-2 eq. 44",
    N_("The entrance protection is {0} m long and earns less than it would at {1} m.")};
static const SlFindingType entrance_too_short = {
    "entrance_too_short", SL_SEVERITY_WARNING, "K.47 clause 7.6.1, IEC 61663-2 clause 7.3",
    N_("The entrance protection is {0} m long, under half of the {1} m asked for, and earns "
       "nothing.")};
static const SlFindingType no_cross_section = {
    "no_cross_section", SL_SEVERITY_INFO, "K.47 eq. 20",
    N_("The least cross-section of the entrance protection follows from a sheath’s breakdown "
       "current, and this cable has none.")};
static const SlFindingType entrance_length = {
    "entrance_length", SL_SEVERITY_CONDITION, "K.47 eq. 17, IEC 61663-2 eq. 43",
    N_("Bond the entrance protection to the structure’s bonding bar. It acts in full from a length "
       "L_p of {0} m.")};
static const SlFindingType entrance_cross_section = {
    "entrance_cross_section", SL_SEVERITY_CONDITION, "K.47 eq. 20, IEC 61663-2 eq. 47",
    N_("The metal of the entrance protection needs a cross-section above S_min = {0} mm².")};
static const SlFindingType line_too_short = {
    "entrance_beyond_line", SL_SEVERITY_WARNING, "K.47 eq. 17, 18",
    N_("The line that enters is only {0} m long, so no more entrance protection than that can be "
       "laid. In this soil it needs {1} m.")};
static const SlFindingType entrance_buried = {
    "entrance_buried", SL_SEVERITY_CONDITION, "IEC 61663-2 clause F.2.1.3",
    N_("The line arrives overhead. Put its last {0} m underground, with the entrance protection."),
    SL_MERGED};

static const SlNode *
node_of(const SlEntrance *entrance)
{
  return (const SlNode *)sl_element_of(&entrance->record);
}

SlVicinityQuery
sl_entrance_vicinity(const SlNode *node, SlCableFamily family, const SlSection *entering,
                     double length_m)
{
  /* A house on the line is taken as on a drop of no length, from which the line goes both ways. */
  return (SlVicinityQuery){family, node, sl_node_is_passed_by(node) ? NULL : entering, length_m,
                           .stops_at_earth = TRUE};
}

static gboolean
has_aerial_part(const SlVicinity *vicinity)
{
  g_autoptr(GArray) covered = g_array_new(FALSE, FALSE, sizeof(SlCovered));

  sl_vicinity_cover(vicinity, covered);
  for (guint i = 0; i < covered->len; i++)
    if (g_array_index(covered, SlCovered, i).section->installation == SL_AERIAL)
      return TRUE;
  return FALSE;
}

/* L_r: as entered, or else L_p, but never more than there is line. */
static SlTerm
laid_length(SlRun *run, SlWorking *w, const SlEntrance *entrance, SlCableFamily family,
            const SlSection *section, SlTerm needed)
{
  static const SlFormula whole_line = {"L_r", N_("Protected length"),
                                       "m",   "K.47 eq. 18",
                                       NULL,  N_("No more can be laid than there is line.")};
  SlVicinity *vicinity = sl_network_vicinity(run->network);
  const double wanted_m = fmin(entrance->length_m, needed.value);

  sl_vicinity_search(vicinity, sl_entrance_vicinity(node_of(entrance), family, section, wanted_m));

  const double line_m = sl_vicinity_extent(vicinity);
  if (run->merged && has_aerial_part(vicinity))
    SL_FIND(run, entrance_buried, &entrance->record, line_m);
  if (line_m < wanted_m * (1 - SL_ROUNDING)) {
    SL_FIND_AT(run, line_too_short, entrance, length_m, line_m, needed.value);
    return SL_STEP(w, whole_line, line_m);
  }
  if (isnan(entrance->length_m)) {
    SL_FIND_AT(run, entrance_length_assumed, entrance, length_m, needed.value);
    return needed;
  }
  if (entrance->length_m < needed.value)
    SL_FIND_AT(run,
               *(entrance->length_m < needed.value / 2 ? &entrance_too_short : &entrance_short),
               entrance, length_m, entrance->length_m, needed.value);
  return SL_INPUT(w, entrance, length_m);
}

SlTerm
sl_term_entrance_factor(SlRun *run, SlWorking *w, const SlEntrance *entrance, SlCableFamily family,
                        const SlSection *section, SlTerm full_factor)
{
  const SlTerm needed = sl_term_protection_length(w, section);

  SL_FIND(run, entrance_length, &entrance->record, needed.value);
  return sl_term_shortened_factor(w, full_factor, needed,
                                  laid_length(run, w, entrance, family, section, needed));
}

SlTerm
sl_term_entrance_by_table(SlRun *run, SlWorking *w, const SlEntrance *entrance,
                          SlCableFamily family, const SlSection *section)
{
  if (!entrance)
    return sl_term_no_protection(w);
  return sl_term_entrance_factor(
      run, w, entrance, family, section,
      sl_term_protection_factor(w, SL_INPUT(w, entrance, measure), entrance->wires));
}

void
sl_entrance_cross_section(SlRun *run, SlWorking *w, const SlEntrance *entrance,
                          const SlSection *section, SlTerm sheath_current)
{
  static const SlFormula formula = {"S_min", N_("Least cross-section"), "mm²",
                                    "K.47 eq. 20, IEC 61663-2 eq. 47", "$1 * $2 * $3 / $4"};

  if (entrance->measure == SL_SHIELD_WIRES || isnan(entrance->resistivity_ohm_mm2_m) ||
      isnan(entrance->covering_breakdown_kv))
    return;
  if (isnan(sheath_current.value)) {
    SL_FIND(run, no_cross_section, &entrance->record);
    return;
  }
  const SlTerm length = isnan(entrance->length_m) ? sl_term_protection_length(w, section)
                                                  : SL_INPUT(w, entrance, length_m);
  const SlTerm area = SL_STEP(w, formula,
                              length.value * entrance->resistivity_ohm_mm2_m *
                                  sheath_current.value / entrance->covering_breakdown_kv,
                              length, SL_INPUT(w, entrance, resistivity_ohm_mm2_m), sheath_current,
                              SL_INPUT(w, entrance, covering_breakdown_kv));
  SL_FIND(run, entrance_cross_section, &entrance->record, area.value);
}
