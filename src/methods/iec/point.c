#include "methods/iec/point.h"

#include "methods/iec/inputs.h"
#include "risk/lightning.h"
#include "risk/measures.h"

/* b of Table D.2, with the minimum a of Table D.1 and the resistibility that give it. */
static const struct {
  double b, a, resistibility_v;
  gsize loss;
} kinds[SL_IEC_N_POINT_KINDS] = {
#define LOSS(member) G_STRUCT_OFFSET(SlIecOptions, member)
    [SL_IEC_AT_EXCHANGE] = {2.8e-6, 0.70, 1000, LOSS(loss_exchange)},
    [SL_IEC_AT_EQUIPMENT] = {4.6e-6, 2.41, 1500, LOSS(loss_equipment)},
    [SL_IEC_AT_CUSTOMER] = {4.6e-6, 2.41, 1500, LOSS(loss_customer)},
    [SL_IEC_BETWEEN_BUILDINGS] = {9.6e-6, 2.41, 1000, LOSS(loss_customer)},
    [SL_IEC_AT_PAPER] = {4.6e-6, 2.41, 1500, LOSS(loss_transition)},
    [SL_IEC_AT_PLASTIC] = {5.3e-7, 2.41, 5000, LOSS(loss_transition)},
    [SL_IEC_AT_PLASTIC_SHIELD_END] = {5.3e-7, 2.41, 5000, LOSS(loss_shield_end)},
};

static const SlIecOptions *
options_of(const SlIecLine *line)
{
  return sl_iec_options(sl_project_of(&sl_iec_stop(line, 0)->node->record));
}

static gboolean
is_customer(const SlIecLine *line, guint at)
{
  const SlStructure *structure = at == SL_IEC_NONE ? NULL : sl_iec_stop(line, at)->node->structure;
  return structure && structure->role == SL_ROLE_CUSTOMER;
}

/* Whether the shield, or the gap between two shields, on this side of a stop is too short to make
 * the stop a shield's end, which has a lower loss than other transitions. What may still go on
 * counts as far as it has come. */
static gboolean
is_stub(const SlIecLine *line, SlIecSide side)
{
  const SlSection *section = sl_iec_side_section(line, side);
  const guint other_end =
      MIN(sl_iec_side_find(line, side, SL_IEC_SHIELD_END), line->stops->len - 1);

  return options_of(line)->loss_shield_end < options_of(line)->loss_transition &&
         (sl_cable_is_shielded(section->cable) || !sl_iec_has(line, other_end, SL_IEC_CUT)) &&
         sl_share_of_length(sl_iec_distance(line, side.at, other_end),
                            sl_term_protection_length(NULL, section).value) == 0;
}

static SlIecPointKind
kind_of(const SlIecLine *line, SlIecSide point)
{
  const SlNode *node = sl_iec_stop(line, point.at)->node;
  const gboolean is_cut = sl_iec_has(line, point.at, SL_IEC_CUT);

  if (is_cut && is_customer(line, point.at)) {
    const guint other_end = sl_iec_side_find(line, point, SL_IEC_CUT);
    return is_customer(line, other_end) ? SL_IEC_BETWEEN_BUILDINGS : SL_IEC_AT_CUSTOMER;
  }
  if (is_cut && node->structure && node->structure->role == SL_ROLE_EXCHANGE)
    return SL_IEC_AT_EXCHANGE;
  if (is_cut && (node->structure || node->equipment == SL_EQUIPMENT_EARTHED))
    return SL_IEC_AT_EQUIPMENT;
  if (sl_iec_side_section(line, point)->cable->insulation == SL_PAPER)
    return SL_IEC_AT_PAPER;
  return !is_cut && sl_iec_has(line, point.at, SL_IEC_SHIELD_END) &&
                 !is_stub(line, (SlIecSide){point.at, FALSE}) &&
                 !is_stub(line, (SlIecSide){point.at, TRUE})
             ? SL_IEC_AT_PLASTIC_SHIELD_END
             : SL_IEC_AT_PLASTIC;
}

double
sl_iec_injected_current(const SlIecLine *line, guint at)
{
  const SlSection *in = sl_iec_stop(line, at)->section;
  const SlSection *out = at + 1 < line->stops->len ? sl_iec_stop(line, at + 1)->section : NULL;
  const int conductors = MAX(in ? sl_cable_count_conductors(in->cable) : 0,
                             out ? sl_cable_count_conductors(out->cable) : 0);
  return MIN(conductors, 50) * 4.0;
}

/* U_k, V. */
static double
earth_rise(const SlIecLine *line, guint at)
{
  return at == SL_IEC_NONE
             ? 0
             : sl_iec_stop(line, at)->node->spd->earthing_ohm * sl_iec_injected_current(line, at);
}

static double
exposure(const SlIecLine *line, SlIecView view, guint from, guint to)
{
  return sl_iec_stop(line, to)->exposure[view] - sl_iec_stop(line, from)->exposure[view];
}

/* A shield counts in full only where it runs unbroken to the point. */
static double
exposure_of(const SlIecLine *line, const SlIecReach *reach)
{
  return exposure(line, SL_IEC_FROM_UNSHIELDED, reach->from, reach->shield_from) +
         exposure(line, SL_IEC_FROM_SHIELDED, reach->shield_from, reach->shield_to) +
         exposure(line, SL_IEC_FROM_UNSHIELDED, reach->shield_to, reach->to);
}

/* 7.2.2 a: SPDs on the point's own unbroken shield divide the line, and protect from two sides. */
static void
divide_shielded(const SlIecLine *line, SlIecSide point, SlIecReach *reach)
{
  const gboolean ends_here = sl_iec_has(line, point.at, SL_IEC_SHIELD_END);
  const guint start =
      ends_here && point.is_onward ? point.at : sl_iec_previous(line, point.at, SL_IEC_SHIELD_END);
  const guint end =
      ends_here && !point.is_onward ? point.at : sl_iec_next(line, point.at, SL_IEC_SHIELD_END);
  const guint before = sl_iec_previous(line, point.at, SL_IEC_SPD),
              after = sl_iec_next(line, point.at, SL_IEC_SPD);
  const gboolean has_before = before != SL_IEC_NONE && before >= start;
  const gboolean has_after = after != SL_IEC_NONE && after <= end;

  if (has_before)
    reach->from = MAX(reach->from, before);
  if (has_after)
    reach->to = MIN(reach->to, after);
  reach->shield_from = MAX(reach->from, start);
  reach->shield_to = MIN(MIN(reach->to, end), line->stops->len - 1);
  reach->has_spd |= has_before && has_after;
  reach->can_be_divided = end == SL_IEC_NONE && !has_after;
  if (reach->can_be_divided && has_before)
    reach->spd_before = before;
}

/* 7.2.2 b 1: seen from unshielded cable, only SPDs on a sheath in the soil divide the line. */
static void
divide_unshielded(const SlIecLine *line, SlIecSide point, SlIecReach *reach)
{
  const guint before = sl_iec_previous(line, point.at, SL_IEC_SOIL_SPD);

  if (before != SL_IEC_NONE)
    reach->from = MAX(reach->from, before);
  reach->to = MIN(reach->to, sl_iec_next(line, point.at, SL_IEC_SOIL_SPD));
  reach->shield_from = reach->shield_to = reach->from;
}

/* The next SPDs past @side, within the point's reach, whose earth rises less than @below_v. */
static guint
next_spds(const SlIecLine *line, const SlIecReach *reach, SlIecSide side, double below_v)
{
  do
    side.at = sl_iec_side_find(line, side, SL_IEC_EARTHED_SPD);
  while (side.at > reach->from && side.at < reach->to && earth_rise(line, side.at) >= below_v);
  return side.at > reach->from && side.at < reach->to ? side.at : SL_IEC_NONE;
}

/* 7.2.2 b 2: earthed SPDs shorten the part that counts, but their earth's rise eats into the
 * point's resistibility. So the nearest are tried first, and then in turn those farther out that
 * are better earthed. Gives whether nothing that may follow on the path can do better. */
static gboolean
relieve_unshielded(const SlIecLine *line, SlIecSide point, SlIecReach *reach)
{
  const double resistibility_v = kinds[reach->kind].resistibility_v, a = kinds[reach->kind].a;
  const double least_constant = MIN(kinds[reach->kind].b, a * pow(resistibility_v, -1.8));
  const SlIecReach whole = *reach;
  guint before = next_spds(line, &whole, (SlIecSide){point.at, FALSE}, resistibility_v);
  guint after = next_spds(line, &whole, (SlIecSide){point.at, TRUE}, resistibility_v);
  const guint nearest_start = before == SL_IEC_NONE ? whole.from : before;

  reach->spd_before = before;
  reach->spd_after = after;
  while (before != SL_IEC_NONE || after != SL_IEC_NONE) {
    const gboolean is_before =
        after == SL_IEC_NONE || earth_rise(line, before) > earth_rise(line, after);
    const guint relief = is_before ? before : after;
    const guint from = before == SL_IEC_NONE ? whole.from : before, to = MIN(after, whole.to);
    const double exposed = exposure(line, SL_IEC_FROM_UNSHIELDED, from, to);
    const double damages = a * exposed * pow(resistibility_v - earth_rise(line, relief), -1.8);

    if (least_constant * exposed >= reach->damages)
      break;
    if (damages < reach->damages) {
      reach->damages = damages;
      reach->relief = relief;
      reach->from = reach->shield_from = reach->shield_to = from;
      reach->to = to;
    }
    *(is_before ? &before : &after) =
        next_spds(line, &whole, (SlIecSide){relief, !is_before}, earth_rise(line, relief));
  }
  return reach->to < whole.to &&
         reach->damages <=
             least_constant * exposure(line, SL_IEC_FROM_UNSHIELDED, nearest_start, whole.to);
}

SlIecReach
sl_iec_reach(const SlIecLine *line, SlIecSide point)
{
  const gboolean is_cut = sl_iec_has(line, point.at, SL_IEC_CUT);
  const guint last = line->stops->len - 1;
  SlIecReach reach = {
      .kind = kind_of(line, point),
      .view = sl_cable_is_shielded(sl_iec_side_section(line, point)->cable)
                  ? SL_IEC_FROM_SHIELDED
                  : SL_IEC_FROM_UNSHIELDED,
      .has_spd = sl_iec_has(line, point.at, SL_IEC_SPD),
      .relief = SL_IEC_NONE,
      .spd_before = SL_IEC_NONE,
      .spd_after = SL_IEC_NONE,
  };

  /* Eq. 3 for the ends of a part, eq. 4 after a transition, and eq. 5 before one. */
  if (point.is_onward) {
    reach.from = is_cut ? point.at : sl_iec_previous(line, point.at, SL_IEC_CUT);
    reach.to = sl_iec_next(line, point.at, is_cut ? SL_IEC_CUT : SL_IEC_POINT);
  } else {
    reach.from = sl_iec_previous(line, point.at, is_cut ? SL_IEC_CUT : SL_IEC_POINT);
    reach.to = is_cut ? point.at : sl_iec_next(line, point.at, SL_IEC_CUT);
  }
  (reach.view == SL_IEC_FROM_SHIELDED ? divide_shielded : divide_unshielded)(line, point, &reach);

  reach.is_growing = reach.to == SL_IEC_NONE;
  reach.to = MIN(reach.to, last);
  reach.plain_exposure = exposure_of(line, &reach);
  reach.damages = kinds[reach.kind].b * reach.plain_exposure;
  if (reach.view == SL_IEC_FROM_UNSHIELDED && relieve_unshielded(line, point, &reach))
    reach.is_growing = FALSE;
  reach.damages *= reach.has_spd ? SL_IEC_SPD_FACTOR : 1;
  reach.risk = reach.damages * G_STRUCT_MEMBER(double, options_of(line), kinds[reach.kind].loss);

  /* The kind of a part's start depends on its end, and that of a shield's start on its length. */
  if (is_cut)
    reach.awaits_kind = point.is_onward && sl_iec_next(line, point.at, SL_IEC_CUT) == SL_IEC_NONE;
  else
    reach.awaits_kind = reach.kind == SL_IEC_AT_PLASTIC &&
                        sl_iec_has(line, point.at, SL_IEC_SHIELD_END) &&
                        sl_iec_next(line, point.at, SL_IEC_SHIELD_END) == SL_IEC_NONE;
  reach.is_final = !reach.awaits_kind && !reach.can_be_divided && !reach.is_growing;
  return reach;
}

double
sl_iec_risk_behind_spds(const SlIecLine *line, const SlIecReach *reach, guint at,
                        double earthing_ohm)
{
  const double left_v =
      kinds[reach->kind].resistibility_v - earthing_ohm * sl_iec_injected_current(line, at);
  double damages = INFINITY;

  if (reach->view == SL_IEC_FROM_SHIELDED && at >= reach->shield_from)
    damages = kinds[reach->kind].b * exposure(line, SL_IEC_FROM_SHIELDED, at, reach->to);
  else if (reach->view == SL_IEC_FROM_UNSHIELDED && left_v > 0)
    damages = kinds[reach->kind].a * exposure(line, SL_IEC_FROM_UNSHIELDED, at, reach->to) *
              pow(left_v, -1.8);
  damages *= reach->has_spd ? SL_IEC_SPD_FACTOR : 1;
  return reach->risk * MIN(damages / reach->damages, 1);
}

void
sl_iec_add_points(const SlIecLine *line, guint at, GArray *points)
{
  if (!sl_iec_has(line, at, SL_IEC_POINT))
    return;
  for (gboolean is_onward = FALSE; is_onward <= TRUE; is_onward++) {
    const SlIecSide point = {at, is_onward};
    if (sl_iec_side_section(line, point))
      g_array_append_vals(points, &point, 1);
  }
}

static gboolean
share_a_future(SlIecSide p, const SlIecReach *a, SlIecSide q, const SlIecReach *b)
{
  if (a->is_final || b->is_final)
    return a->is_final && b->is_final;
  return p.is_onward == q.is_onward && !a->awaits_kind && !b->awaits_kind && a->kind == b->kind &&
         a->view == b->view && a->has_spd == b->has_spd && a->is_growing == b->is_growing &&
         a->can_be_divided == b->can_be_divided && a->spd_before == b->spd_before &&
         a->spd_after == b->spd_after;
}

void
sl_iec_prune_points(const SlIecLine *line, GArray *points, guint first)
{
  SlIecSide *kept = &g_array_index(points, SlIecSide, first);
  const guint n = points->len - first;
  g_autofree SlIecReach *reaches = g_new(SlIecReach, n);
  guint n_kept = 0;

  for (guint i = 0; i < n; i++) {
    const SlIecSide point = kept[i];
    const SlIecReach reach = sl_iec_reach(line, point);
    guint rival = 0;
    while (rival < n_kept && !share_a_future(kept[rival], &reaches[rival], point, &reach))
      rival++;

    if (rival == n_kept)
      n_kept++;
    else if (reach.is_final ? reach.risk <= reaches[rival].risk
                            : reach.plain_exposure <= reaches[rival].plain_exposure)
      continue;
    kept[rival] = point;
    reaches[rival] = reach;
  }
  g_array_set_size(points, first + n_kept);
}

/* A quantity that is summed over the sections of a path. */
typedef struct {
  const SlFormula *whole, *part;
  GArray *const *terms; /* by view */
  gsize running_sums;   /* where a stop holds them, by view */
} Summed;

static double
sum_up_to(const SlIecLine *line, guint at, const Summed *summed, SlIecView view)
{
  return (&G_STRUCT_MEMBER(double, sl_iec_stop(line, at), summed->running_sums))[view];
}

/* Its sum for a point: before the point's own shield, along it, and after it. */
static SlTerm
sum_over(SlWorking *w, const SlIecLine *line, const SlIecReach *reach, const Summed *summed)
{
  const guint bounds[] = {reach->from, reach->shield_from, reach->shield_to, reach->to};
  SlSum sum = {0};

  for (guint i = 0; i < 3; i++) {
    const SlIecView view = i == 1 ? SL_IEC_FROM_SHIELDED : SL_IEC_FROM_UNSHIELDED;
    const guint n = bounds[i + 1] - bounds[i];
    const double value =
        sum_up_to(line, bounds[i + 1], summed, view) - sum_up_to(line, bounds[i], summed, view);

    if (!w)
      sum.value += value;
    else if (n == reach->to - reach->from)
      return sl_working_add_slice(w, summed->whole, value, summed->terms[view], bounds[i], n);
    else if (n > 0)
      sl_sum_add(&sum, w,
                 sl_working_add_slice(w, summed->part, value, summed->terms[view], bounds[i], n));
  }
  return sl_sum_finish(&sum, w, summed->whole);
}

static SlTerm
explain_damages(SlWorking *w, const SlIecLine *line, const SlIecReach *reach, SlTerm total,
                SlTerm factor)
{
#define CONSTANT(clause, note)                                                                     \
  {                                                                                                \
    "b", N_("Constant of the point"), NULL, clause, NULL, note                                     \
  }
  static const SlFormula constants[SL_IEC_N_POINT_KINDS] = {
      CONSTANT("IEC 61663-2 eq. 15", N_("An exchange.")),
      CONSTANT("IEC 61663-2 eq. 19", N_("Earthed equipment along the line.")),
      CONSTANT("IEC 61663-2 eq. 16", N_("A customer.")),
      CONSTANT("IEC 61663-2 eq. 29, 30", N_("A line between two customers’ buildings.")),
      CONSTANT("IEC 61663-2 eq. 17, 18", N_("Cable with paper insulation.")),
      CONSTANT("IEC 61663-2 eq. 20", N_("Cable with plastic insulation.")),
      CONSTANT("IEC 61663-2 eq. 21", N_("Cable with plastic insulation, where a shield ends.")),
  };
  static const SlFormula plain = {"F_pi", N_("Damages by surges"), N_("/yr"),
                                  "IEC 61663-2 eq. D.8, 38", "$1 * $2 * $3"};
  static const SlFormula a = {"a", N_("Constant of the point"), NULL, "IEC 61663-2 Table D.1"};
  static const SlFormula resistibility = {"V_p", N_("Resistibility"), "V",
                                          "IEC 61663-2 clause 6.1"};
  static const SlFormula injected = {"nI_i", N_("Current from the SPDs"),
                                     "A",    "IEC 61663-2 eq. B.1",
                                     NULL,   N_("4 A from each conductor, up to 50.")};
  static const SlFormula rise = {"U_k", N_("Rise of the SPDs’ earth"), "V", "IEC 61663-2 eq. 39",
                                 "$1 * $2"};
  static const SlFormula relieved = {"F_pi", N_("Damages by surges"), N_("/yr"),
                                     "IEC 61663-2 eq. 39, 38", "$1 * $2 * ($3 - $4)^(-1.8) * $5"};

  if (reach->relief == SL_IEC_NONE)
    return SL_STEP(w, plain, reach->damages,
                   SL_STEP(w, constants[reach->kind], kinds[reach->kind].b), total, factor);

  const SlSpd *spd = sl_iec_stop(line, reach->relief)->node->spd;
  const SlTerm current = SL_STEP(w, injected, sl_iec_injected_current(line, reach->relief));
  const SlTerm voltage =
      SL_STEP(w, rise, earth_rise(line, reach->relief), SL_INPUT(w, spd, earthing_ohm), current);
  const SlTerm constant = SL_STEP(w, a, kinds[reach->kind].a);
  const SlTerm withstood = SL_STEP(w, resistibility, kinds[reach->kind].resistibility_v);
  return SL_STEP(w, relieved, reach->damages, constant, total, withstood, voltage, factor);
}

/* The limit of eq. 22 to 32, with T_d √ρ averaged over the stretch. */
static SlTerm
limit_length(SlWorking *w, const SlIecOptions *options, SlTerm conventional, SlTerm risk)
{
  static const SlFormula formula = {"L_lim", N_("Limit length"), "m",
                                    "IEC 61663-2 eq. 22–28, 31, 32", "$1 * $2 / $3"};

  if (!(risk.value > 0))
    return (SlTerm){NAN};
  return SL_STEP(w, formula, conventional.value * options->tolerable_risk / risk.value,
                 conventional, SL_INPUT(w, options, tolerable_risk), risk);
}

SlTerm
sl_iec_explain_point(SlRun *run, const SlIecLine *line, SlIecSide point, const SlIecTerms *terms)
{
  static const SlTableType table = {
      "points",
      N_("Induced surges at each transition point"),
      {{"L_cT", "m"}, {"L_lim", "m"}, {"K_p"}, {"F_pi", N_("/yr")}, {"δ_i"}, {"R_pi"}}};
  static const SlFormula conventional_sums[] = {
      {"L_cT", N_("Conventional length, this end"), "m", "IEC 61663-2 eq. 3", SL_SUM},
      {"L_cT", N_("Conventional length, before"), "m", "IEC 61663-2 eq. 5", SL_SUM},
      {"L_cT", N_("Conventional length, after"), "m", "IEC 61663-2 eq. 4", SL_SUM},
  };
  static const SlFormula exposure_sum = {"X_T", N_("Exposure of the point"), NULL,
                                         "IEC 61663-2 clause F.2.1.3", SL_SUM};
  static const SlFormula conventional_part = {"ΣL_c",
                                              N_("Conventional length, on or off the shield"), "m",
                                              "IEC 61663-2 clause 5.3", SL_SUM};
  static const SlFormula exposure_part = {"ΣX", N_("Exposure, on or off the shield"), NULL,
                                          "IEC 61663-2 clause 5.3", SL_SUM};
  static const SlFormula spd_factor = {
      "K_p", N_("Protection factor"),
      NULL,  "IEC 61663-2 clause 7.2.2",
      NULL,  N_("0.01 with coordinated SPDs here, or on the shield at both sides.")};
  static const SlFormula risk_formula = {"R_pi", N_("Risk from surges"), NULL,
                                         "IEC 61663-2 eq. H.1", "$1 * $2"};
  const SlIecOptions *options = options_of(line);
  const SlNode *node = sl_iec_stop(line, point.at)->node;
  const SlIecReach reach = sl_iec_reach(line, point);
  SlWorking *w = sl_run_working(run, &node->record);

  const guint which = sl_iec_has(line, point.at, SL_IEC_CUT) ? 0 : 1 + (guint)point.is_onward;
  const SlTerm conventional =
      sum_over(w, line, &reach,
               &(Summed){&conventional_sums[which], &conventional_part, terms->conventional,
                         G_STRUCT_OFFSET(SlIecStop, conventional_m)});
  const SlTerm total = sum_over(w, line, &reach,
                                &(Summed){&exposure_sum, &exposure_part, terms->exposure,
                                          G_STRUCT_OFFSET(SlIecStop, exposure)});
  const SlTerm factor = SL_STEP(w, spd_factor, reach.has_spd ? SL_IEC_SPD_FACTOR : 1);
  const SlTerm damages = explain_damages(w, line, &reach, total, factor);
  const SlField *loss_field = sl_schema_field_at(options->record.kind, kinds[reach.kind].loss);
  const double loss = sl_record_number(&options->record, loss_field);
  const SlTerm risk = SL_STEP(w, risk_formula, reach.risk, damages,
                              sl_working_add_input(w, &options->record, loss_field, loss));
  const SlTerm limit = limit_length(w, options, conventional, risk);

  const gboolean has_two_sides = point.at > 0 && sl_iec_stop(line, point.at + 1)->section;
  const char *side = point.is_onward ? N_("after") : N_("before");
  SL_ROW(run, table, &node->record, has_two_sides ? side : NULL, conventional.value, limit.value,
         factor.value, damages.value, loss, risk.value);
  return risk;
}
