#include "methods/iec/sheath.h"

#include "methods/iec/section.h"
#include "risk/lightning.h"
#include "risk/measures.h"

#define SMALLEST_OHM 1e-9 /* keeps a current finite where a sum is lost to rounding */

/* The stop that lies @n sections along. */
static guint
stop_along(SlIecSide side, guint n)
{
  return side.is_onward ? side.at + n : side.at - n;
}

/* The stop that holds the @nth section along, counted from 1. */
static guint
section_along(SlIecSide side, guint n)
{
  return side.is_onward ? side.at + n : side.at - n + 1;
}

static double
earths_along(const SlIecLine *line, SlIecSide side, guint n)
{
  return fabs(sl_iec_stop(line, stop_along(side, n))->earths - sl_iec_stop(line, side.at)->earths);
}

static SlIecWay
way_over(SlIecSide side, guint n_sections, double last_m, gboolean is_earthed_on_way)
{
  const guint far = stop_along(side, n_sections);

  return (SlIecWay){MIN(side.at, far), MAX(side.at, far), section_along(side, n_sections), last_m,
                    is_earthed_on_way};
}

/* Earthing points that are closer than L_p count only if they go on so for all of L_p. Gives the
 * widest spacing within that distance, or INFINITY if it is no closer. */
static double
close_spacing(const SlIecLine *line, SlIecSide side, guint most_sections)
{
  const double needed_m = sl_term_protection_length(NULL, sl_iec_side_section(line, side)).value;
  double spacing_m = 0;

  for (guint n = 1;
       n <= most_sections && spacing_m < needed_m &&
       sl_iec_distance(line, side.at, stop_along(side, n - 1)) < needed_m * (1 - SL_ROUNDING);
       n++)
    spacing_m =
        fmax(spacing_m, sl_iec_length_to_earth(sl_iec_stop(line, section_along(side, n))->section));
  return spacing_m < needed_m ? spacing_m : INFINITY;
}

static guint
count_sections(const SlIecLine *line, SlIecSide side, SlIecFeature limit)
{
  const guint end = sl_iec_side_find(line, side, limit);
  return side.is_onward ? end - side.at : side.at - end;
}

SlIecWay
sl_iec_way_to_earth(const SlIecLine *line, SlIecSide side, SlIecFeature limit)
{
  const double spacing_m = close_spacing(line, side, count_sections(line, side, SL_IEC_CUT));
  const guint most = count_sections(line, side, limit);
  guint low = 1, high = most + 1; /* the section in which the earth is met lies between them */

  while (low < high) {
    const guint n = low + (high - low) / 2;
    if (earths_along(line, side, n) >= SL_IEC_WHOLE_EARTH ||
        sl_iec_distance(line, side.at, stop_along(side, n)) >= spacing_m * (1 - SL_ROUNDING))
      high = n;
    else
      low = n + 1;
  }

  const SlSection *last = sl_iec_stop(line, section_along(side, MIN(low, most)))->section;
  if (low > most)
    return way_over(side, most, last->length_m, FALSE);

  const double last_m =
      fmin((1 - earths_along(line, side, low - 1)) * sl_iec_length_for_one_earth(last),
           spacing_m - sl_iec_distance(line, side.at, stop_along(side, low - 1)));
  return way_over(side, low, fmin(last_m, last->length_m), TRUE);
}

static SlTerm
piece_of_sheath(SlWorking *w, const SlCable *cable, SlTerm length, SlTerm parallel)
{
  static const SlFormula alone = {"R_l", N_("Sheath of one section"), "Ω", "IEC 61663-2 eq. C.4",
                                  "$1 * $2 / 1000"};
  static const SlFormula shared = {"R_l", N_("Sheath and pairs of one section"), "Ω",
                                   "IEC 61663-2 clause F.2.1.3", "$1 * $3 / ($1 + $3) * $2 / 1000"};
  static const SlFormula pairs = {"R_l", N_("Pairs of one section"), "Ω", "IEC 61663-2 eq. C.3",
                                  "$1 * $2 / 1000"};

  if (!sl_cable_is_shielded(cable))
    return SL_STEP(w, pairs, parallel.value * length.value / 1000, parallel, length);

  const SlTerm sheath = sl_term_sheath_resistance(w, cable);
  const double ohm = sl_iec_in_parallel(sheath.value, parallel.value) * length.value / 1000;
  return isinf(parallel.value) ? SL_STEP(w, alone, ohm, sheath, length)
                               : SL_STEP(w, shared, ohm, sheath, length, parallel);
}

SlTerm
sl_iec_way_resistance(SlWorking *w, const SlIecLine *line, const SlIecWay *way, SlTerm parallel,
                      gboolean list_sections)
{
  static const SlFormula listed = {"R_run", N_("Sheath up to its next earth"), "Ω",
                                   "IEC 61663-2 eq. C.4", SL_SUM};
  static const SlFormula unlisted = {
      "R_run", N_("Sheath up to its next earth"),
      "Ω",     "IEC 61663-2 eq. C.4",
      NULL,    N_("Resistance times length, summed over the sections.")};
  static const SlFormula to_earth = {
      "l",
      N_("Length to earth"),
      "m",
      "IEC 61663-2 eq. C.4",
      NULL,
      N_("What this section adds to 8 √ρ of sheath in the soil, or to one whole spacing of the "
         "earthing.")};
  const SlSection *last = sl_iec_stop(line, way->farthest)->section;
  const guint from = way->from + (way->farthest != way->to),
              to = way->to - (way->farthest == way->to);
  SlWorking *listing = list_sections ? w : NULL;
  SlSum sum = {sl_iec_line_sheath_resistance(line, from, to, parallel.value)};

  for (guint at = from + 1; listing && at <= to; at++) {
    const SlSection *section = sl_iec_stop(line, at)->section;
    sl_sum_keep(&sum, piece_of_sheath(w, section->cable, SL_INPUT(w, section, length_m), parallel));
  }

  const SlTerm length = way->is_earthed_on_way ? SL_STEP(listing, to_earth, way->last_m)
                                               : SL_INPUT(listing, last, length_m);
  sl_sum_add(&sum, listing, piece_of_sheath(listing, last->cable, length, parallel));
  sum.value = MAX(sum.value, SMALLEST_OHM);
  return sl_sum_finish(&sum, w, list_sections ? &listed : &unlisted);
}

SlTerm
sl_iec_way_breakdown_current(SlWorking *w, const SlIecLine *line, const SlIecWay *way,
                             SlTerm resistance)
{
  static const SlFormula formula = {"I_s", N_("Sheath breakdown current"), "kA",
                                    "IEC 61663-2 eq. C.4", "$1 / (1000 * $2)"};
  const SlTerm voltage = sl_term_breakdown_voltage(
      w, sl_iec_line_weakest_cable(line, way->from, way->to, SL_IEC_BY_VOLTAGE));

  return SL_STEP(w, formula, voltage.value / (1000 * resistance.value), voltage, resistance);
}
