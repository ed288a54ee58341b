#include "methods/iec/spds.h"

#include "methods/iec/inputs.h"
#include "risk/lightning.h"

static const SlFindingType spd_bonding = {
    "spd_bonding", SL_SEVERITY_CONDITION, "IEC 61663-2 eq. 41",
    N_("The SPDs pass {0} A of induced current between them. Bond them with at least {1} mm², and "
       "with leads of at most 1 m."),
    SL_MERGED};
static const SlFindingType shield_earthing = {
    "shield_earthing", SL_SEVERITY_CONDITION, "IEC 61663-2 eq. B.4",
    N_("The SPDs inject {0} A, more than the {1} A that the sheath bears. Earth the sheath here "
       "through R_g of at most {2} Ω.")};
static const SlFindingType shield_earthing_too_high = {
    "shield_earthing_too_high", SL_SEVERITY_WARNING, "IEC 61663-2 eq. B.4",
    N_("The SPDs’ earthing of {0} Ω lets too much current into the sheath. It should be at most "
       "{1} Ω.")};
static const SlFindingType spds_void = {
    "shield_earthing_too_high", SL_SEVERITY_WARNING, "IEC 61663-2 eq. B.4",
    N_("The SPDs’ earthing of {0} Ω lets too much current into the sheath, so they earn nothing "
       "against induced surges. It must be at most {1} Ω.")};

/* Clause 7.2.2 asks for no less than one pair's copper, nor than 1.2 mm² in a single lead. */
double
sl_iec_bonding_mm2(const SlCable *cable, double current_ka)
{
  return MAX(MAX(current_ka / 8, 2 * sl_term_conductors(NULL, cable).area.value), 1.2);
}

/* Annex B: the SPDs' current runs along the sheath to its next earth, or to the shield's end. */
static void
find_earthing(SlWorking *w, const SlIecLine *line, SlIecSide side, SlTerm injected,
              SlIecSpdNeeds *needs)
{
  static const SlFormula reach = {"L_p",
                                  N_("Length that an SPD protects"),
                                  "m",
                                  "IEC 61663-2 eq. 40",
                                  "max($1 - 500, 0) * 1 / (2 * $1) * 200",
                                  N_("For SPDs that fire at 500 V, a front of 1 µs and a surge "
                                     "that travels 200 m/µs. Within it, no earth is needed.")};
  static const SlFormula pairs_formula = {"R_n", N_("Protected conductors in parallel"), "Ω/km",
                                          "IEC 61663-2 eq. B.2", "$1 / ($2 / 4)"};
  static const SlFormula path_formula = {
      "R_t", N_("Resistance of the way to earth"),
      "Ω",   "IEC 61663-2 eq. B.2",
      NULL,  N_("The sheath up to its end, and the earthing of SPDs at a bonding bar there.")};
  static const SlFormula earthing = {"R_g", N_("Earthing that the sheath needs"), "Ω",
                                     "IEC 61663-2 eq. B.3, B.4",
                                     "$1 * 1000 * $2 / ($3 - 1000 * $2)"};
  const SlIecWay way = sl_iec_way_to_earth(line, side, SL_IEC_SHIELD_END);
  const guint far = side.is_onward ? way.to : way.from;
  const SlNode *far_node = sl_iec_stop(line, far)->node;
  const SlSpd *far_spd = way.is_earthed_on_way || !sl_iec_acts(line, far) ? NULL : far_node->spd;
  SlTerm covered = {0};
  SlTerm pairs = {INFINITY};

  if (far_spd) {
    const SlConductors conductors = sl_term_conductors(w, sl_iec_side_section(line, side)->cable);
    const SlTerm conductor = sl_term_conductor_resistance(w, &conductors);
    const SlTerm voltage =
        sl_term_breakdown_voltage(w, sl_iec_stop(line, way.farthest)->section->cable);
    pairs = SL_STEP(w, pairs_formula, conductor.value / (injected.value / 4), conductor, injected);
    covered = SL_STEP(w, reach, MAX(voltage.value - 500, 0) / (2 * voltage.value) * 200, voltage);
  }

  const SlTerm resistance = sl_iec_way_resistance(w, line, &way, pairs, FALSE);
  const SlTerm sheath = sl_iec_way_breakdown_current(w, line, &way, resistance);
  needs->borne_a = 1000 * sheath.value;
  if (injected.value <= needs->borne_a || sl_iec_distance(line, side.at, far) <= covered.value)
    return;

  const SlTerm path = SL_STEP(w, path_formula,
                              resistance.value + (far_spd && !sl_node_is_along_line(far_node) &&
                                                          !isnan(far_spd->earthing_ohm)
                                                      ? far_spd->earthing_ohm
                                                      : 0));
  needs->most_ohm =
      SL_STEP(w, earthing, path.value * needs->borne_a / (injected.value - needs->borne_a), path,
              sheath, injected)
          .value;
}

SlIecSpdNeeds
sl_iec_spd_needs(SlWorking *w, const SlIecLine *line, SlIecSide side)
{
  static const SlFormula injected_formula = {"nI_i", N_("Current from the SPDs"), "A",
                                             "IEC 61663-2 eq. B.1", "min($1, 50) * 4"};
  const SlCable *cable = sl_iec_side_section(line, side)->cable;
  const SlTerm conductors = sl_term_conductors(w, cable).count;
  const SlTerm injected = SL_STEP(w, injected_formula, MIN(conductors.value, 50) * 4, conductors);
  SlIecSpdNeeds needs = {injected.value, sl_iec_bonding_mm2(cable, injected.value / 1000),
                         .most_ohm = INFINITY};

  if (sl_cable_is_shielded(cable) &&
      sl_node_equipment(sl_iec_stop(line, side.at)->node) != SL_EQUIPMENT_EARTHED)
    find_earthing(w, line, side, injected, &needs);
  return needs;
}

SlIecSpdNeeds
sl_iec_spd_needs_join(SlIecSpdNeeds a, SlIecSpdNeeds b)
{
  const gboolean b_is_stricter = a.injected_a == 0 || b.most_ohm < a.most_ohm ||
                                 (b.most_ohm == a.most_ohm && b.injected_a > a.injected_a);
  SlIecSpdNeeds joined = b_is_stricter ? b : a;

  joined.bonding_mm2 = MAX(a.bonding_mm2, b.bonding_mm2);
  return joined;
}

/* Whether the sheath that goes on from the stop @at finds its earth or its end before @limit. */
static gboolean
settles_before(const SlIecLine *line, guint at, guint limit)
{
  return at + 1 < limit &&
         (sl_iec_next(line, at, SL_IEC_SHIELD_END) + 1 < limit ||
          sl_iec_stop(line, limit - 1)->earths - sl_iec_stop(line, at)->earths > 1);
}

void
sl_iec_spd_needs_gather(const SlIecLine *line, guint n_shared, SlIecSpdNeeds *needs)
{
  const GArray *stops = line->with[SL_IEC_SPD];

  for (guint i = stops->len; i-- > 0;) {
    const guint at = g_array_index(stops, guint, i);
    const SlNode *node = sl_iec_stop(line, at)->node;

    /* What these and all SPDs before them need was found on an earlier path. */
    if (settles_before(line, at, n_shared))
      return;
    for (gboolean is_onward = FALSE; sl_node_is_along_line(node) && is_onward <= TRUE; is_onward++)
      if (sl_iec_side_section(line, (SlIecSide){at, is_onward}))
        needs[node->record.index] = sl_iec_spd_needs_join(
            needs[node->record.index], sl_iec_spd_needs(NULL, line, (SlIecSide){at, is_onward}));
  }
}

void
sl_iec_spd_needs_state(SlRun *run, const SlSpd *spd, const SlIecSpdNeeds *needs)
{
  SL_FIND(run, spd_bonding, spd->record.parent, needs->injected_a, needs->bonding_mm2);
  if (isinf(needs->most_ohm))
    return;
  SL_FIND_AT(run, shield_earthing, spd, earthing_ohm, needs->injected_a, needs->borne_a,
             needs->most_ohm);
  if (spd->earthing_ohm > needs->most_ohm)
    SL_FIND_AT(run,
               *(sl_node_is_along_line((const SlNode *)spd->record.parent)
                     ? &spds_void
                     : &shield_earthing_too_high),
               spd, earthing_ohm, spd->earthing_ohm, needs->most_ohm);
}
