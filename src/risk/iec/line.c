#include "risk/iec/line.h"

#include "risk/iec/section.h"

typedef struct {
  double parallel_ohm_km;
  double ohm; /* from the root */
} SheathSum;

static void
clear_stop(SlIecStop *stop)
{
  g_clear_pointer(&stop->sheath_sums, g_array_unref);
}

void
sl_iec_line_init(SlIecLine *line)
{
  line->stops = g_array_new(FALSE, FALSE, sizeof(SlIecStop));
  g_array_set_clear_func(line->stops, (GDestroyNotify)clear_stop);
  for (guint i = 0; i < SL_IEC_N_FEATURES; i++)
    line->with[i] = g_array_new(FALSE, FALSE, sizeof(guint));
}

void
sl_iec_line_clear(SlIecLine *line)
{
  g_array_unref(line->stops);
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

gboolean
sl_iec_touches_soil(const SlSection *section)
{
  return section && section->installation == SL_BURIED && section->cable->sheath_in_soil &&
         sl_cable_is_shielded(section->cable);
}

static guint
features_of(const SlNode *node, const SlSection *in, const SlSection *out)
{
  const gboolean is_cut = !in || !out || sl_node_equipment(node) == SL_EQUIPMENT_EARTHED;
  const gboolean ends_shield =
      is_cut || sl_cable_is_shielded(in->cable) != sl_cable_is_shielded(out->cable);
  const gboolean has_spd = node->spd && node->spd->coordinated;
  const gboolean has[SL_IEC_N_FEATURES] = {
      [SL_IEC_CUT] = is_cut,
      [SL_IEC_POINT] = ends_shield || in->installation != out->installation ||
                       in->cable->insulation != out->cable->insulation,
      [SL_IEC_SHIELD_END] = ends_shield,
      [SL_IEC_BOND] = ends_shield || (node->structure && node->structure->exposed),
      [SL_IEC_EARTHED_NEXT] =
          out && sl_cable_is_shielded(out->cable) && (out->earthing || sl_iec_touches_soil(out)),
      [SL_IEC_SPD] = has_spd,
      [SL_IEC_SOIL_SPD] = has_spd && (sl_iec_touches_soil(in) || sl_iec_touches_soil(out)),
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

  last->features = features_of(last->node, last->section, out);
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

static double
breakdown_voltage(const SlIecLine *line, guint at)
{
  return sl_cable_breakdown_voltage(sl_iec_stop(line, at)->section->cable);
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
    const SlIecDirect direct = sl_iec_direct_flashes(NULL, section, own.environment);
    stop.direct_risk += direct.risk.value;
    stop.direct_damages += direct.damages.value;

    stop.weaker = line->stops->len - 1;
    while (stop.weaker > 0 &&
           breakdown_voltage(line, stop.weaker) >= sl_cable_breakdown_voltage(section->cable))
      stop.weaker = sl_iec_stop(line, stop.weaker)->weaker;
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
sheath_from_root(const SlIecLine *line, guint to, double parallel_ohm_km)
{
  enum { MOST_REMEMBERED = 32 }; /* different cables with SPDs; more are summed afresh */
  SheathSum sum = {parallel_ohm_km, 0};
  guint at = to;

  while (at > 0 && !recall(sl_iec_stop(line, at), &sum))
    at--;
  while (at < to) {
    SlIecStop *stop = sl_iec_stop(line, ++at);
    if (sl_cable_is_shielded(stop->section->cable))
      sum.ohm += sl_iec_in_parallel(sl_cable_resistance(stop->section->cable), parallel_ohm_km) *
                 stop->section->length_m / 1000;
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
                    : sheath_from_root(line, to, parallel_ohm_km) -
                          sheath_from_root(line, from, parallel_ohm_km);
}

const SlCable *
sl_iec_line_weakest_cable(const SlIecLine *line, guint from, guint to)
{
  while (sl_iec_stop(line, to)->weaker > from)
    to = sl_iec_stop(line, to)->weaker;
  return sl_iec_stop(line, to)->section->cable;
}
