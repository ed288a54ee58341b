/* K.39: the network behind each cable that enters a site, up to the next earthed equipment. */
#pragma once

#include "risk/run.h"

typedef struct {
  double length_m, buried_m;
  double area_m2; /* Σ 2 d_1 L */
  double flashes; /* Σ N_g × that area, a year */
  double shield;  /* Table 3's factor for the worst section */
  guint first;    /* a section's index; SlK39Reaches.next chains the rest */
  gboolean is_audited;
} SlK39Reach;

typedef struct {
  SlK39Reach **of_section; /* by section index; NULL for metal-free cable */
  guint *next;             /* by section index; G_MAXUINT ends a chain */
  SlK39Reach *storage;
} SlK39Reaches;

/* Whether K.39 assesses the node: an exchange, a remote site, or a structure whose site is
 * described. */
gboolean sl_k39_is_site(const SlNode *node);
/* d_1, how far to each side a service collects surges: 1000 m aerial and 250 m buried (clause 8).
 */
double sl_k39_half_width(SlInstallation installation);
/* Table 3: 0.01, 0.1 and 0.5 for a sheath of up to 1, 5 and 20 Ω/km. It is 1 above that, and for
 * NAN, which stands for no sheath. */
double sl_k39_shield_factor(double resistance_ohm_km);

SlK39Reaches sl_k39_reaches(SlNetwork *network);
void sl_k39_reaches_clear(SlK39Reaches *reaches);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlK39Reaches, sl_k39_reaches_clear)

/* The buried metres of a service within @distance_m of its site, along the cable. All of them if
 * the whole service is buried. */
double sl_k39_buried_within(SlNetwork *network, const SlK39Reach *reach, const SlNode *site,
                            const SlSection *entering, double distance_m);
