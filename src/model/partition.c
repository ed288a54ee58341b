#include "model/partition.h"

typedef struct {
  const SlNetwork *network;
  SlPartitionRule rule;
  SlPartition *partition;
  GPtrArray *pending; /* SlSection */
  guint8 *passed;     /* by node index */
} Filler;

static void
take_in(Filler *filler, const SlSection *section)
{
  SlPartition *partition = filler->partition;

  if (partition->groups[section->record.index] != SL_NO_GROUP ||
      (filler->rule.members && !filler->rule.members[section->record.index]) ||
      (filler->rule.takes_part && !filler->rule.takes_part(section)))
    return;
  partition->groups[section->record.index] = partition->n_groups;
  partition->lengths_m[partition->n_groups] += section->length_m;
  g_ptr_array_add(filler->pending, (SlSection *)section);
}

static void
pass(Filler *filler, const SlNode *node)
{
  if (filler->passed[node->record.index] || (filler->rule.joins && !filler->rule.joins(node)))
    return;

  const SlJunction junction = sl_network_junction(filler->network, node);
  filler->passed[node->record.index] = TRUE;
  for (guint i = 0; i < junction.n; i++)
    take_in(filler, junction.sections[i]);
}

SlPartition *
sl_partition_new(const SlNetwork *network, SlPartitionRule rule)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const guint n = alternative->sections->len;
  SlPartition *partition = g_new(SlPartition, 1);
  g_autoptr(GPtrArray) pending = g_ptr_array_new();
  g_autofree guint8 *passed = g_new0(guint8, alternative->nodes->len + 1);
  Filler filler = {network, rule, partition, pending, passed};

  *partition = (SlPartition){0, g_new(guint, n + 1), g_new0(double, n + 1)};
  for (guint i = 0; i < n; i++)
    partition->groups[i] = SL_NO_GROUP;
  for (guint i = 0; i < n; i++) {
    take_in(&filler, alternative->sections->pdata[i]);
    if (pending->len == 0)
      continue;
    while (pending->len) {
      const SlSection *section = g_ptr_array_steal_index_fast(pending, pending->len - 1);
      pass(&filler, section->from);
      pass(&filler, section->to);
    }
    partition->n_groups++;
  }
  return partition;
}

void
sl_partition_free(SlPartition *partition)
{
  g_free(partition->groups);
  g_free(partition->lengths_m);
  g_free(partition);
}
