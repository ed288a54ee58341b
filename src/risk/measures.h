/* What shield wires, ducts and tubes earn, along a section and at a structure's entrance. A factor
 * K_p multiplies the damages, so it lies between 0 and 1. Equations are K.47's unless another
 * standard is named, and @w may be NULL. */
#pragma once

#include "model/vicinity.h"
#include "risk/run.h"

/* A conductor in cross-section, in metres from the cable's axis. */
typedef struct {
  double x, y, radius;
} SlConductor;

/* η: the share of the current that stays on a sheath of @sheath_radius_m, from 0 to 1. For one wire
 * of radius s at the distance x from a sheath of radius r, it is ln(x / s) / ln(x² / (s r)) (K.25
 * eq. I-1). NAN if two of the conductors touch. */
double sl_shielding_factor(double sheath_radius_m, const SlConductor *wires, guint n_wires);
/* Wires of 10 mm, spaced evenly at 0.25 m from the cable, as in K.25 Table I.5. */
void sl_conductors_on_circle(guint n_wires, SlConductor wires[SL_MAX_WIRES]);
/* The wires of a layout, or else so many spaced evenly around the cable. Gives their number. */
guint sl_protection_conductors(const SlProtection *protection, SlConductor wires[SL_MAX_WIRES]);

/* Whether it is shield wires or an earthed supporting wire, and not a duct, cable or tube. */
gboolean sl_measure_is_wires(SlMeasure measure);
/* η of a section's shield wires or earthed supporting wire: as entered, from their layout, or else
 * 0.6, 0.4 and 0.3 for one to three wires (Table 1). The failure current becomes I_a / η (eq. 19).
 */
SlTerm sl_term_shielding_factor(SlRun *run, SlWorking *w, const SlSection *section);
/* K_p from Table 2: 0.6, 0.35 and 0.2 for one to three or more wires, 0.1 for a duct, 0.02 for
 * protective cable and 0.01 for a steel tube. @measure holds an SlMeasure. */
SlTerm sl_term_protection_factor(SlWorking *w, SlTerm measure, int wires);
/* L_p = 2.5 √ρ, in m for ρ in Ω·m: the length from which a measure acts in full (eq. 17). */
SlTerm sl_term_protection_length(SlWorking *w, const SlSection *section);
/* States how a section's protection must be built. */
void sl_measure_conditions(SlRun *run, const SlSection *section);

/* L_r / L_p, up to 1, by which K_p is divided; 0 under a half, where a measure earns nothing. */
static inline double
sl_share_of_length(double laid_m, double needed_m)
{
  const double share = laid_m / needed_m;

  if (share >= 1 - SL_ROUNDING)
    return 1;
  return share < 0.5 - SL_ROUNDING ? 0 : share;
}

/* K′_p = K_p L_p / L_r, at most 1, of a measure that earns @full_factor at the length L_p (@needed)
 * and is L_r long (@laid) (eq. 18). It is 1 below half of L_p. */
SlTerm sl_term_shortened_factor(SlWorking *w, SlTerm full_factor, SlTerm needed, SlTerm laid);
/* Whether the section is part of a protected run that is shorter than the section's L_p. */
gboolean sl_protection_is_short(const SlRun *run, const SlSection *section);
/* K_p of a section's protection, given the length of the run that it is part of. */
SlTerm sl_term_run_factor(SlRun *run, SlWorking *w, const SlSection *section, SlTerm full_factor);
/* K_p = p(I_a / η) / p(I_a) of wires that raise the failure current (eq. 16). @probability is
 * p(I_a), and @raised_current is I_a / η in kA. */
SlTerm sl_term_gain_of_wires(SlWorking *w, SlTerm probability, SlTerm raised_current);

/* The line along which @length_m of entrance protection is laid, for the cable @entering. */
SlVicinityQuery sl_entrance_vicinity(const SlNode *node, SlCableFamily family,
                                     const SlSection *entering, double length_m);
/* K_p of an entrance protection whose full length earns @full_factor, on the cable @section. */
SlTerm sl_term_entrance_factor(SlRun *run, SlWorking *w, const SlEntrance *entrance,
                               SlCableFamily family, const SlSection *section, SlTerm full_factor);
/* K_p of an entrance protection, by K.47 Table 2. @entrance may be NULL. */
SlTerm sl_term_entrance_by_table(SlRun *run, SlWorking *w, const SlEntrance *entrance,
                                 SlCableFamily family, const SlSection *section);
/* States S_min, the least cross-section of the protecting metal in mm² (eq. 20), where its inputs
 * are given. @sheath_current is I_s in kA, or NAN for cable without a sheath. */
void sl_entrance_cross_section(SlRun *run, SlWorking *w, const SlEntrance *entrance,
                               const SlSection *section, SlTerm sheath_current);

/* How one cable fares when the structure that it enters is struck. */
typedef struct {
  const SlSection *section;
  SlTerm current, probability, protection;
} SlEnteringCable;

/* One flash is one damage, so of several cables the likeliest to fail counts. */
gboolean sl_entry_is_weaker(const SlEnteringCable *entry, const SlEnteringCable *other);
/* K_p = 1, as a step that says why. */
SlTerm sl_term_no_protection(SlWorking *w);
