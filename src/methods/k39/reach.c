#include "methods/k39/reach.h"

#include "model/runs.h"
#include "model/vicinity.h"

gboolean
sl_k39_is_site(const SlNode *node)
{
  return node->structure && (node->structure->role != SL_ROLE_CUSTOMER || node->structure->site);
}

double
sl_k39_half_width(SlInstallation installation)
{
  return installation == SL_AERIAL ? 1000 : 250;
}

double
sl_k39_shield_factor(double resistance_ohm_km)
{
  if (resistance_ohm_km <= 1)
    return 0.01;
  if (resistance_ohm_km <= 5)
    return 0.1;
  return resistance_ohm_km <= 20 ? 0.5 : 1;
}

static void
take_in(SlK39Reach *reach, const SlSection *section)
{
  const double area_m2 = 2 * sl_k39_half_width(section->installation) * section->length_m;

  reach->length_m += section->length_m;
  reach->buried_m += section->installation == SL_BURIED ? section->length_m : 0;
  reach->area_m2 += area_m2;
  reach->flashes += sl_flash_density_by(&section->record, SL_FLASH_POWER) * area_m2 * 1e-6;
  reach->shield = MAX(reach->shield, sl_k39_shield_factor(sl_cable_resistance(section->cable)));
}

/* Grows a reach from its first section. Its chain doubles as the queue of sections to visit. */
static void
grow(SlNetwork *network, SlK39Reaches *reaches, SlK39Reach *reach, guint8 *passed)
{
  const GPtrArray *sections = sl_network_alternative(network)->sections;
  guint last = reach->first;

  reaches->of_section[last] = reach;
  reaches->next[last] = G_MAXUINT;
  for (guint at = reach->first; at != G_MAXUINT; at = reaches->next[at]) {
    const SlSection *section = sections->pdata[at];
    const SlNode *ends[] = {section->from, section->to};

    take_in(reach, section);
    for (gsize end = 0; end < G_N_ELEMENTS(ends); end++) {
      const SlNode *node = ends[end];
      if (passed[node->record.index] || sl_node_cuts(node))
        continue;
      passed[node->record.index] = TRUE;

      const SlJunction junction = sl_network_junction(network, node);
      for (guint i = 0; i < junction.n; i++) {
        const guint index = junction.sections[i]->record.index;
        if (reaches->of_section[index] ||
            !sl_network_carries(network, SL_FAMILY_METAL, junction.sections[i]))
          continue;
        reaches->of_section[index] = reach;
        reaches->next[index] = G_MAXUINT;
        reaches->next[last] = index;
        last = index;
      }
    }
  }
}

SlK39Reaches
sl_k39_reaches(SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const guint n = alternative->sections->len;
  SlK39Reaches reaches = {g_new0(SlK39Reach *, n + 1), g_new(guint, n + 1),
                          g_new0(SlK39Reach, n + 1)};
  g_autofree guint8 *passed = g_new0(guint8, alternative->nodes->len + 1);
  guint n_reaches = 0;

  for (guint i = 0; i < n; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    if (reaches.of_section[i] || !sl_network_carries(network, SL_FAMILY_METAL, section) ||
        !(sl_k39_is_site(section->from) || sl_k39_is_site(section->to)))
      continue;
    reaches.storage[n_reaches].first = i;
    grow(network, &reaches, &reaches.storage[n_reaches++], passed);
  }
  return reaches;
}

void
sl_k39_reaches_clear(SlK39Reaches *reaches)
{
  g_free(reaches->of_section);
  g_free(reaches->next);
  g_free(reaches->storage);
}

double
sl_k39_buried_within(SlNetwork *network, const SlK39Reach *reach, const SlNode *site,
                     const SlSection *entering, double distance_m)
{
  if (reach->buried_m == 0 || reach->buried_m == reach->length_m)
    return reach->buried_m;

  g_autoptr(GArray) covered = g_array_new(FALSE, FALSE, sizeof(SlCovered));
  SlVicinity *vicinity = sl_network_vicinity(network);
  double buried_m = 0, aerial_m = 0;

  sl_vicinity_search(vicinity,
                     (SlVicinityQuery){SL_FAMILY_METAL, site, sl_node_cuts(site) ? entering : NULL,
                                       distance_m, .stops_at_earth = TRUE});
  sl_vicinity_cover(vicinity, covered);
  for (guint i = 0; i < covered->len; i++) {
    const SlCovered *part = &g_array_index(covered, SlCovered, i);

    if (part->section->installation == SL_BURIED)
      buried_m += part->length_m;
    else
      aerial_m += part->length_m;
  }
  /* The search ends with the line, and the reach may not. What is left counts as buried, which
   * takes the least off the area of nearby flashes. */
  return fmax(buried_m, fmin(reach->buried_m, distance_m - aerial_m));
}
