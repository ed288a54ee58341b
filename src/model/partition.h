/* Sorts the sections of a network into groups that touch one another. */
#pragma once

#include "model/network.h"

#define SL_NO_GROUP G_MAXUINT

typedef struct {
  gboolean (*takes_part)(const SlSection *section); /* NULL for all */
  /* Whether two sections that take part, and meet at @node, belong together. NULL for always. */
  gboolean (*joins)(const SlNode *node);
  const guint8 *members; /* by section index: only these take part; NULL for all */
} SlPartitionRule;

typedef struct {
  guint n_groups;
  guint *groups;     /* by section index, numbered by first appearance; or SL_NO_GROUP */
  double *lengths_m; /* by group */
} SlPartition;

SlPartition *sl_partition_new(const SlNetwork *network, SlPartitionRule rule);
void sl_partition_free(SlPartition *partition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlPartition, sl_partition_free)

/* The length of the group that @section is in; 0 if it takes no part. */
static inline double
sl_partition_length(const SlPartition *partition, const SlSection *section)
{
  const guint group = partition->groups[section->record.index];
  return group == SL_NO_GROUP ? 0 : partition->lengths_m[group];
}
