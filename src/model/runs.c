#include "model/runs.h"

void
sl_runs_free(SlRuns *runs)
{
  g_clear_pointer(&runs->protected, sl_partition_free);
  g_clear_pointer(&runs->in_soil, sl_partition_free);
  g_clear_pointer(&runs->wires, sl_blocks_free);
  for (SlCableFamily family = 0; family < SL_N_FAMILIES; family++)
    g_free(runs->carried[family]);
  g_free(runs);
}

gboolean
sl_section_is_in_protected_run(const SlSection *section)
{
  return section->installation == SL_BURIED && sl_section_protection(section) &&
         sl_cable_has_metal(section->cable);
}

/* Fills @runs when it is first needed. */
static double
run_length(const SlNetwork *network, SlPartition **runs, SlPartitionRule rule,
           const SlSection *section)
{
  if (!rule.takes_part(section))
    return 0;
  if (!*runs)
    *runs = sl_partition_new(network, rule);
  return sl_partition_length(*runs, section);
}

double
sl_network_protected_run(SlNetwork *network, const SlSection *section)
{
  if (sl_network_runs(network)->assumed_m > 0 && sl_section_is_in_protected_run(section))
    return sl_network_runs(network)->assumed_m;
  return run_length(network, &sl_network_runs(network)->protected,
                    (SlPartitionRule){sl_section_is_in_protected_run}, section);
}

double
sl_network_soil_run(SlNetwork *network, const SlSection *section)
{
  return run_length(network, &sl_network_runs(network)->in_soil,
                    (SlPartitionRule){sl_section_touches_soil}, section);
}

gboolean
sl_section_has_earthed_wire(const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  return protection && protection->measure == SL_EARTHED_SUPPORTING_WIRE;
}

static SlBlocks *
find_wire_blocks(const SlAlternative *alternative)
{
  SlBlocks *blocks = sl_blocks_new(alternative);
  g_autoptr(GPtrArray) wired = g_ptr_array_new(), spds = g_ptr_array_new();

  for (guint i = 0; i < alternative->sections->len; i++)
    if (sl_section_has_earthed_wire(alternative->sections->pdata[i]))
      g_ptr_array_add(wired, alternative->sections->pdata[i]);
  for (guint i = 0; i < alternative->nodes->len; i++)
    if (((const SlNode *)alternative->nodes->pdata[i])->spd)
      g_ptr_array_add(spds, alternative->nodes->pdata[i]);
  sl_blocks_add(blocks, (const SlSection *const *)wired->pdata, wired->len, spds);
  return blocks;
}

gboolean
sl_network_wire_joins_spds(SlNetwork *network, const SlSection *section)
{
  SlRuns *runs = sl_network_runs(network);

  if (runs->assumed_m > 0)
    return TRUE;
  if (!runs->wires)
    runs->wires = find_wire_blocks(sl_network_alternative(network));

  const guint block = runs->wires->of_section[section->record.index];
  return block != SL_NO_BLOCK && !sl_block(runs->wires, block)->head;
}

gboolean
sl_network_carries(SlNetwork *network, SlCableFamily family, const SlSection *section)
{
  if (sl_cable_is_of(section->cable, family))
    return TRUE;
  if (section->length_m >= SL_SHORTEST_BREAK_M)
    return FALSE;

  SlRuns *runs = sl_network_runs(network);
  if (!runs->carried[family])
    runs->carried[family] = sl_breaks_find_bridged(network, family);
  return runs->carried[family][section->record.index];
}
