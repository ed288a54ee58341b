/* The subscribers' lines of a network. The subscriber's line to a section holds every section on
 * some way to it from a site of its line, and the structures at them. So it is the section's block
 * and all the blocks above that one, and a block stands for the subscriber's line that it ends. */
#pragma once

#include "model/blocks.h"
#include "model/lines.h"

/* A structure that is nearer than this to a junction counts as standing on it. */
#define SL_SHORTEST_DROP_M 2

struct SlSubscribers {
  SlBlocks *blocks;
  /* By line index: its first block; one more marks the end of the last. A line's last block is the
   * root, which all its subscribers share. A line without a site has no blocks. */
  guint *firsts;
  double *users_behind; /* by block: at its nodes and behind them */
};

/* sl_network_subscribers() keeps one for each network. */
SlSubscribers *sl_subscribers_new(SlNetwork *network);
void sl_subscribers_free(SlSubscribers *subscribers);

/* The subscriber's line to a section or node of @line, which must have a site. */
guint sl_subscribers_line_to(const SlSubscribers *subscribers, const SlLine *line,
                             const SlRecord *element);
/* The shortest subscriber's line that holds a section, or the structure at a node. */
guint sl_subscribers_first_holding(const SlSubscribers *subscribers, const SlLine *line,
                                   const SlRecord *element);

/* n_p: the users of @line who are cut off by damage to a section, or to a node's structure. */
double sl_network_users_cut_off(SlNetwork *network, const SlLine *line, const SlRecord *element);
