/* The blocks of a graph of sections: its rings, each with all the rings that share cable with it,
 * and the single sections between them. They form a tree. Every way from a root to a node runs
 * through the same blocks, and each section of those blocks lies on some such way. */
#pragma once

#include "model/network.h"

#define SL_NO_BLOCK G_MAXUINT

typedef struct {
  guint parent;            /* the next block towards the roots; SL_NO_BLOCK for the root block */
  const SlNode *head;      /* the node that it shares with its parent; NULL for the root block */
  guint first, n_sections; /* in SlBlocks.sections */
} SlBlock;

typedef struct SlBlockSearch SlBlockSearch;

typedef struct {
  GArray *all;                /* SlBlock; each comes before its parent */
  const SlSection **sections; /* block after block */
  guint *of_section;          /* by section index; SL_NO_BLOCK where no root is joined to it */
  guint *of_node; /* by node index: the block by which it is reached, in the last graph added */

  /*< private >*/
  SlBlockSearch *search;
} SlBlocks;

SlBlocks *sl_blocks_new(const SlAlternative *alternative);
void sl_blocks_free(SlBlocks *blocks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBlocks, sl_blocks_free)

/* Adds the blocks of a graph that shares no section with those added before. @roots holds SlNode.
 * Each connected part that has a root ends with a root block, which holds the ways between its
 * roots and is empty if it has only one. */
void sl_blocks_add(SlBlocks *blocks, const SlSection *const *sections, guint n_sections,
                   const GPtrArray *roots);

static inline const SlBlock *
sl_block(const SlBlocks *blocks, guint index)
{
  return &g_array_index(blocks->all, SlBlock, index);
}

static inline const SlSection *
sl_block_section(const SlBlocks *blocks, const SlBlock *block, guint index)
{
  return blocks->sections[block->first + index];
}
