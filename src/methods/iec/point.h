/* IEC 61663-2: induced surges at one transition point of a path (clauses 5.4, 6.2 and 7.2.2). A
 * point is one side of a stop; the onward side is the standard's T_k+. */
#pragma once

#include "methods/iec/sheath.h"

#define SL_IEC_SPD_FACTOR 0.01 /* clause 7.2.2 */

typedef enum {
  SL_IEC_AT_EXCHANGE,
  SL_IEC_AT_EQUIPMENT,
  SL_IEC_AT_CUSTOMER,
  SL_IEC_BETWEEN_BUILDINGS,
  SL_IEC_AT_PAPER,
  SL_IEC_AT_PLASTIC,
  SL_IEC_AT_PLASTIC_SHIELD_END,
  SL_IEC_N_POINT_KINDS,
} SlIecPointKind;

/* What a point is exposed to, on the line as far as it goes. */
typedef struct {
  SlIecPointKind kind;
  SlIecView view;
  guint from, to;               /* the part of the path that counts */
  guint shield_from, shield_to; /* the point's own unbroken shield, as far as it lies within that */
  gboolean has_spd;             /* its own, or on its shield at both sides */
  guint relief;                 /* the stop whose earthed SPDs bring eq. 39 in, or SL_IEC_NONE */
  double plain_exposure;        /* before eq. 39 shortens the part */
  double damages, risk;

  /* What could still change if the line went on. Two points that agree in all of this keep their
   * order of risk, whatever follows. */
  gboolean is_final, is_growing, can_be_divided, awaits_kind;
  guint spd_before, spd_after;
} SlIecReach;

/* The point's damages a year are F_pi = b K_p Σ T_d √ρ L_c over the part that counts, with ρ in
 * Ω·m, L_c in m, and b by the kind of point (clause 6.1, eq. D.8). Its risk is F_pi δ_i. */
SlIecReach sl_iec_reach(const SlIecLine *line, SlIecSide point);
/* What the point's risk would be with SPDs, earthed through @earthing_ohm, at the stop @at, which
 * lies before it and within its reach (clause 7.2.2, eq. 39). */
double sl_iec_risk_behind_spds(const SlIecLine *line, const SlIecReach *reach, guint at,
                               double earthing_ohm);
/* Appends the sides of the stop @at to an array of SlIecSide. */
void sl_iec_add_points(const SlIecLine *line, guint at, GArray *points);
/* Drops each point from @first on that cannot be the worst on any line that continues this one. */
void sl_iec_prune_points(const SlIecLine *line, GArray *points, guint first);

/* Each section's terms for the two views, in the line's order. */
typedef struct {
  GArray *conventional[SL_IEC_N_VIEWS], *exposure[SL_IEC_N_VIEWS];
} SlIecTerms;

/* Records the point's working and its row, and gives its risk. */
SlTerm sl_iec_explain_point(SlRun *run, const SlIecLine *line, SlIecSide point,
                            const SlIecTerms *terms);
/* n I_i = 4 A for each of up to 50 conductors: what SPDs at the stop @at inject into its shield
 * (eq. B.1). */
double sl_iec_injected_current(const SlIecLine *line, guint at);
