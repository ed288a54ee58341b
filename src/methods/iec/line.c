#include "methods/iec/line.h"

#include "methods/iec/inputs.h"
#include "methods/iec/section.h"
#include "model/runs.h"
#include "risk/lightning.h"
#include "risk/measures.h"

typedef struct {
  double parallel_ohm_km;
  double ohm; /* from the start */
} SheathSum;

static void
clear_stop(SlIecStop *stop)
{
  g_clear_pointer(&stop->sheath_sums, g_array_unref);
}

void
sl_iec_line_init(SlIecLine *line, const SlRun *run)
{
  line->silent = sl_run_silent(run);
  line->paths = sl_network_paths(run->network);
  line->most_earthing_ohm = sl_assessment_surges(run->assessment)->most_earthing_ohm;
  line->rings = NULL;
  line->stops = g_array_new(FALSE, FALSE, sizeof(SlIecStop));
  g_array_set_clear_func(line->stops, (GDestroyNotify)clear_stop);
  for (guint i = 0; i < SL_IEC_N_FEATURES; i++)
    line->with[i] = g_array_new(FALSE, FALSE, sizeof(guint));
}

void
sl_iec_line_clear(SlIecLine *line)
{
  g_array_unref(line->stops);
  g_free(line->rings);
  for (guint i = 0; i < SL_IEC_N_FEATURES; i++)
    g_array_unref(line->with[i]);
}

void
sl_iec_line_truncate(SlIecLine *line, guint n_stops)
{
  if (n_stops == line->stops->len)
    return;
  g_array_set_size(line->stops, n_stops);
  for (guint i = 0; i < SL_IEC_N_FEATURES; i++)
    g_array_set_size(line->with[i], n_stops ? sl_iec_stop(line, n_stops - 1)->before[i] : 0);
  if (n_stops)
    sl_iec_stop(line, n_stops - 1)->features = 0;
}

/* A few metres of bare sheath are no earth for SPDs. */
static gboolean
lies_in_soil(const SlIecLine *line, const SlSection *section)
{
  return section && sl_share_of_length(sl_network_soil_run(line->silent.network, section),
                                       sl_term_protection_length(NULL, section).value) == 1;
}

static gboolean
ends_earthed_shield(const SlIecLine *line, guint at)
{
  const guint start = sl_iec_previous(line, at, SL_IEC_SHIELD_END);

  return start != SL_IEC_NONE &&
         sl_iec_stop(line, at)->earths - sl_iec_stop(line, start)->earths >= SL_IEC_WHOLE_EARTH;
}

/* Annex B. SPDs whose earthing is not given are taken to have what they need. */
static gboolean
lacks_earth(const SlIecLine *line, const SlNode *node)
{
  return line->most_earthing_ohm &&
         node->spd->earthing_ohm > line->most_earthing_ohm[node->record.index];
}

static guint
features_of(const SlIecLine *line, guint at, const SlSection *out)
{
  const SlNode *node = sl_iec_stop(line, at)->node;
  const SlSection *in = sl_iec_stop(line, at)->section;
  const gboolean is_cut = !in || !out || sl_node_cuts(node);
  const gboolean acts = is_cut || !sl_node_is_passed_by(node);
  const gboolean ends_shield =
      is_cut || sl_cable_is_shielded(in->cable) != sl_cable_is_shielded(out->cable);
  const gboolean has_spd = acts && node->spd && node->spd->coordinated && !lacks_earth(line, node);
  /* A way round a ring may come back to the start, which is struck only once. */
  const gboolean is_back = at > 0 && node == sl_iec_stop(line, 0)->node;
  const gboolean has[SL_IEC_N_FEATURES] = {
      [SL_IEC_CUT] = is_cut,
      [SL_IEC_POINT] = ends_shield || in->installation != out->installation ||
                       in->cable->insulation != out->cable->insulation,
      [SL_IEC_SHIELD_END] = ends_shield,
      [SL_IEC_EARTHED_SHIELD_END] = ends_shield && ends_earthed_shield(line, at),
      [SL_IEC_STRUCK] = acts && !is_back && node->structure && node->structure->exposed,
      [SL_IEC_SPD] = has_spd,
      [SL_IEC_SOIL_SPD] = has_spd && (lies_in_soil(line, in) || lies_in_soil(line, out)),
      [SL_IEC_EARTHED_SPD] = has_spd && !is_cut && !isnan(node->spd->earthing_ohm),
  };
  guint features = 0;

  for (guint i = 0; i < SL_IEC_N_FEATURES; i++)
    features |= has[i] ? 1U << i : 0;
  return features;
}

/* A stop after the last, with the same sums. The last one's features are now known. */
static SlIecStop
leave_last_stop(SlIecLine *line, const SlSection *out)
{
  const guint at = line->stops->len - 1;
  SlIecStop *last = sl_iec_stop(line, at);
  SlIecStop next = *last;

  last->features = features_of(line, at, out);
  for (guint i = 0; i < SL_IEC_N_FEATURES; i++) {
    if (last->features & (1U << i)) {
      g_array_append_vals(line->with[i], &at, 1);
      next.before[i]++;
    }
  }
  next.node = NULL;
  next.section = out;
  next.features = 0;
  next.sheath_sums = NULL;
  return next;
}

static void
compare_strengths(const SlIecLine *line, SlIecStop *stop)
{
  const SlCable *cable = stop->section->cable;
  const SlConductors conductors = sl_term_conductors(NULL, cable);

  stop->strength[SL_IEC_BY_VOLTAGE] = sl_cable_breakdown_voltage(cable);
  stop->strength[SL_IEC_BY_COPPER] = conductors.count.value * conductors.area.value;
  stop->strength[SL_IEC_BY_MELTING] = sl_iec_melting_current(NULL, cable).value;
  for (SlIecStrength by = 0; by < SL_IEC_N_STRENGTHS; by++) {
    guint at = line->stops->len - 1;
    while (at > 0 && sl_iec_stop(line, at)->strength[by] >= stop->strength[by])
      at = sl_iec_stop(line, at)->weaker[by];
    stop->weaker[by] = at;
  }
}

static SlIecShare
flashes_to_section(SlIecLine *line, const SlSection *section, SlTerm environment)
{
  const SlIecDirect direct = sl_iec_direct_flashes(&line->silent, NULL, section, environment);

  sl_run_note_section(&line->silent, section, direct.risk.value);
  return (SlIecShare){direct.damages.value, direct.risk.value};
}

/* A ring on the way counts whole, since a flash to either side of it damages the line. */
static SlIecShare
flashes_to_block(SlIecLine *line, const SlSection *section, SlTerm environment)
{
  const SlBlocks *blocks = line->paths->blocks;
  const SlBlock *block = sl_paths_block(line->paths, section);

  if (block->n_sections == 1)
    return flashes_to_section(line, section, environment);
  if (!line->rings)
    line->rings = g_new0(SlIecShare, blocks->all->len);

  SlIecShare *ring = &line->rings[blocks->of_section[section->record.index]];
  if (ring->damages != 0)
    return *ring;
  for (guint i = 0; i < block->n_sections; i++) {
    const SlSection *own = sl_block_section(blocks, block, i);
    const SlIecShare share = flashes_to_section(line, own, sl_iec_environment_factor(NULL, own));

    ring->damages += share.damages;
    ring->risk += share.risk;
  }
  return *ring;
}

void
sl_iec_line_push(SlIecLine *line, const SlNode *node, const SlSection *section)
{
  SlIecStop stop = section ? leave_last_stop(line, section) : (SlIecStop){0};

  stop.node = node;
  if (section) {
    const SlIecSection own = sl_iec_section(NULL, section);
    stop.length_m += section->length_m;
    for (guint view = 0; view < SL_IEC_N_VIEWS; view++) {
      stop.conventional_m[view] += own.conventional[view].value;
      stop.exposure[view] += own.exposure[view].value;
    }
    if (!sl_paths_stay_in_ring(line->paths, sl_iec_stop(line, line->stops->len - 1)->section,
                               section)) {
      const SlIecShare direct = flashes_to_block(line, section, own.environment);
      stop.direct_risk += direct.risk;
      stop.direct_damages += direct.damages;
    }
    stop.earths += section->length_m / sl_iec_length_for_one_earth(section);
    compare_strengths(line, &stop);
  }
  g_array_append_vals(line->stops, &stop, 1);
}

void
sl_iec_line_close(SlIecLine *line)
{
  const SlIecStop stop = leave_last_stop(line, NULL);
  g_array_append_vals(line->stops, &stop, 1);
}

guint
sl_iec_previous(const SlIecLine *line, guint at, SlIecFeature feature)
{
  const guint n = sl_iec_stop(line, at)->before[feature];
  return n ? g_array_index(line->with[feature], guint, n - 1) : SL_IEC_NONE;
}

guint
sl_iec_next(const SlIecLine *line, guint at, SlIecFeature feature)
{
  const guint n = sl_iec_stop(line, at)->before[feature] + (guint)sl_iec_has(line, at, feature);
  return n < line->with[feature]->len ? g_array_index(line->with[feature], guint, n) : SL_IEC_NONE;
}

static gboolean
recall(const SlIecStop *stop, SheathSum *sum)
{
  for (guint i = 0; stop->sheath_sums && i < stop->sheath_sums->len; i++) {
    if (g_array_index(stop->sheath_sums, SheathSum, i).parallel_ohm_km == sum->parallel_ohm_km) {
      *sum = g_array_index(stop->sheath_sums, SheathSum, i);
      return TRUE;
    }
  }
  return FALSE;
}

static double
sheath_from_start(const SlIecLine *line, guint to, double parallel_ohm_km)
{
  enum { MOST_REMEMBERED = 32 }; /* different cables with SPDs; more are summed afresh */
  SheathSum sum = {parallel_ohm_km, 0};
  guint at = to;

  while (at > 0 && !recall(sl_iec_stop(line, at), &sum))
    at--;
  while (at < to) {
    SlIecStop *stop = sl_iec_stop(line, ++at);
    const SlCable *cable = stop->section->cable;
    if (sl_cable_is_shielded(cable))
      sum.ohm += sl_iec_in_parallel(sl_cable_resistance(cable), parallel_ohm_km) *
                 stop->section->length_m / 1000;
    else if (!isinf(parallel_ohm_km))
      sum.ohm += parallel_ohm_km * stop->section->length_m / 1000;
    if (!stop->sheath_sums)
      stop->sheath_sums = g_array_new(FALSE, FALSE, sizeof(SheathSum));
    if (stop->sheath_sums->len < MOST_REMEMBERED)
      g_array_append_vals(stop->sheath_sums, &sum, 1);
  }
  return sum.ohm;
}

double
sl_iec_line_sheath_resistance(const SlIecLine *line, guint from, guint to, double parallel_ohm_km)
{
  return from == to ? 0
                    : sheath_from_start(line, to, parallel_ohm_km) -
                          sheath_from_start(line, from, parallel_ohm_km);
}

const SlCable *
sl_iec_line_weakest_cable(const SlIecLine *line, guint from, guint to, SlIecStrength strength)
{
  while (sl_iec_stop(line, to)->weaker[strength] > from)
    to = sl_iec_stop(line, to)->weaker[strength];
  return sl_iec_stop(line, to)->section->cable;
}
