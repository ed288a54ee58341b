/* Where the copper of a network starts: at a site with earthed equipment, or failing one where
 * fibre feeds it. Failing both, it is taken to start at the end farthest from any building. */
#pragma once

#include "model/network.h"

/* In order of preference. The starts of a connected piece of copper are its nodes of the first kind
 * that it has, and those that a site feeds by fibre rank with a site that is not earthed. */
typedef enum {
  SL_START_EARTHED_SITE,
  SL_START_SITE,
  SL_START_FED_FROM_SITE,
  SL_START_CUSTOMER_FED_FROM_SITE,
  SL_START_FED,
  SL_START_CUSTOMER_FED,
  SL_START_GUESSED,
  SL_START_TIED, /* one of several ends that are equally far from any building */
  SL_START_NONE,
} SlStartKind;

typedef struct {
  SlStartKind kind; /* SL_START_NONE unless the node is a start */
  guint n_cables;   /* of copper, that end here */
} SlStart;

typedef struct {
  SlStart *nodes; /* by node index */
  GPtrArray *all; /* SlNode: the starts, in the order of their ids */
  gboolean has_guessed;
} SlStarts;

SlStarts *sl_starts_new(SlNetwork *network);
void sl_starts_free(SlStarts *starts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlStarts, sl_starts_free)

static inline const SlStart *
sl_starts_of(const SlStarts *starts, const SlNode *node)
{
  return &starts->nodes[node->record.index];
}
