/* One path of IEC 61663-2, from a start to an end, as a stack of stops with running sums. Paths to
 * neighbouring ends share the stops that they have in common, and the sum over any part is the
 * difference of two running sums, so a tree costs no more than its sections. */
#pragma once

#include "model/copper-paths.h"
#include "risk/run.h"

#define SL_IEC_NONE G_MAXUINT
/* Fractions of an earth that add up to one, but for rounding. */
#define SL_IEC_WHOLE_EARTH (1 - 1e-9)

/* What a stop can be on the present line. It is known once the section after it is. */
typedef enum {
  SL_IEC_CUT,                /* an end of a part: of the line, or earthed equipment (5.4 b) */
  SL_IEC_POINT,              /* a cut or a transition */
  SL_IEC_SHIELD_END,         /* a cut, or a change between shielded and unshielded */
  SL_IEC_EARTHED_SHIELD_END, /* the end of a shield that meets the earth along its way */
  SL_IEC_STRUCK,             /* an exposed structure whose flashes count on this path */
  SL_IEC_SPD,                /* coordinated SPDs */
  SL_IEC_SOIL_SPD,           /* the same, on a sheath that touches the soil (7.2.2 b 1) */
  SL_IEC_EARTHED_SPD,        /* the same, along the line and with a known earthing (7.2.2 b 2) */
  SL_IEC_N_FEATURES,
} SlIecFeature;

/* K_s depends on the cable at the point from which a section is seen (5.3). */
typedef enum {
  SL_IEC_FROM_UNSHIELDED,
  SL_IEC_FROM_SHIELDED,
  SL_IEC_N_VIEWS,
} SlIecView;

/* The respects in which one cable can be weaker than another (annex C). */
typedef enum {
  SL_IEC_BY_VOLTAGE, /* U_b */
  SL_IEC_BY_COPPER,  /* m S_c */
  SL_IEC_BY_MELTING, /* eq. C.7 */
  SL_IEC_N_STRENGTHS,
} SlIecStrength;

typedef struct {
  double damages, risk;
} SlIecShare;

typedef struct {
  const SlNode *node;       /* NULL for the stop that closes a line */
  const SlSection *section; /* by which the line arrives */
  guint features;
  guint before[SL_IEC_N_FEATURES]; /* how many earlier stops have each feature */

  double length_m;
  double conventional_m[SL_IEC_N_VIEWS]; /* Σ L_c */
  double exposure[SL_IEC_N_VIEWS];       /* Σ T_d √ρ L_c */
  double direct_risk, direct_damages;    /* R_pd and its frequency, with each ring whole */
  double earths;                         /* how often the sheath has met the earth, in fractions */
  double strength[SL_IEC_N_STRENGTHS];   /* of the section */
  guint weaker[SL_IEC_N_STRENGTHS];      /* the nearest earlier stop with a weaker section */
  GArray *sheath_sums;                   /* what sl_iec_line_sheath_resistance() has found so far */
} SlIecStop;

typedef struct {
  SlRun silent;
  const SlPaths *paths;
  const double *most_earthing_ohm; /* as in SlResult; NULL while that is being found */
  SlIecShare *rings;               /* by block: R_pd of the whole ring, once it is needed */
  GArray *stops;
  GArray *with[SL_IEC_N_FEATURES]; /* the stops that have each feature */
} SlIecLine;

void sl_iec_line_init(SlIecLine *line, const SlRun *run);
void sl_iec_line_clear(SlIecLine *line);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlIecLine, sl_iec_line_clear)

/* Keeps the first @n_stops. */
void sl_iec_line_truncate(SlIecLine *line, guint n_stops);
/* Adds @node, reached by @section; for the start, @section is NULL. */
void sl_iec_line_push(SlIecLine *line, const SlNode *node, const SlSection *section);
/* Makes the last node an end, by adding a stop that stands for nothing. */
void sl_iec_line_close(SlIecLine *line);

static inline SlIecStop *
sl_iec_stop(const SlIecLine *line, guint at)
{
  return &g_array_index(line->stops, SlIecStop, at);
}

static inline gboolean
sl_iec_has(const SlIecLine *line, guint at, SlIecFeature feature)
{
  return (sl_iec_stop(line, at)->features & (1U << feature)) != 0;
}

/* A house that the path only passes hangs on a drop of its own, so neither it nor its SPDs act. */
static inline gboolean
sl_iec_acts(const SlIecLine *line, guint at)
{
  return sl_iec_has(line, at, SL_IEC_CUT) || !sl_node_is_passed_by(sl_iec_stop(line, at)->node);
}

/* The nearest stop with @feature before or after @at, or SL_IEC_NONE. */
guint sl_iec_previous(const SlIecLine *line, guint at, SlIecFeature feature);
guint sl_iec_next(const SlIecLine *line, guint at, SlIecFeature feature);

/* Σ R l between two stops, Ω, with each sheath in parallel with @parallel_ohm_km (or INFINITY).
 * Where there is no sheath, that resistance stands alone. */
double sl_iec_line_sheath_resistance(const SlIecLine *line, guint from, guint to,
                                     double parallel_ohm_km);
/* The weakest cable between two stops. */
const SlCable *sl_iec_line_weakest_cable(const SlIecLine *line, guint from, guint to,
                                         SlIecStrength strength);

static inline double
sl_iec_in_parallel(double resistance, double other)
{
  return isinf(other) ? resistance : resistance * other / (resistance + other);
}
