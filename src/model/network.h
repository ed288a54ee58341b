/* The topology of one alternative: what meets at each node, the way to the root, and the names
 * that follow from these. It holds until the alternative changes. */
#pragma once

#include "model/project.h"

/* Lengths that are added up may miss their true sum by this share. */
#define SL_ROUNDING 1e-11

typedef struct SlNetwork SlNetwork;
typedef struct SlDirections SlDirections;   /* directions.h */
typedef struct SlPaths SlPaths;             /* copper-paths.h */
typedef struct SlLine SlLine;               /* lines.h */
typedef struct SlLines SlLines;             /* lines.h */
typedef struct SlRuns SlRuns;               /* runs.h */
typedef struct SlStretches SlStretches;     /* stretches.h */
typedef struct SlSubscribers SlSubscribers; /* subscribers.h */
typedef struct SlVicinity SlVicinity;       /* vicinity.h */

typedef struct {
  const SlSection *section; /* towards the root; NULL at a root */
  const SlNode *root;
  double distance_m;
  guint depth;
} SlTreeLink;

/* The shortest ways from the root of each separate part. It gives the order in which things are
 * listed and drawn, and no result depends on it. */
typedef struct {
  guint n_nodes;
  const SlNode **order; /* depth first: each node is followed by all that hangs from it */
  SlTreeLink *links;    /* by node index */
} SlTree;

typedef struct {
  const SlSection *const *sections;
  guint n;
} SlJunction;

SlNetwork *sl_network_new(const SlAlternative *alternative);
void sl_network_free(SlNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlNetwork, sl_network_free)

const SlAlternative *sl_network_alternative(const SlNetwork *network);
/* The sections that end at @node. Those that lead to a dead end come last. */
SlJunction sl_network_junction(const SlNetwork *network, const SlNode *node);

/* Whether @node has a structure that ends a line: a site, or one that only one section enters. */
gboolean sl_network_ends_at_structure(const SlNetwork *network, const SlNode *node);
/* Whether it is one line without a branch or a ring, or nothing at all. Such a line is shown whole,
 * and any other network by its lines and stretches. */
gboolean sl_network_is_single_line(SlNetwork *network);

/* For a caller that has changed cables, installations or measures, but not what sections join. */
void sl_network_refresh(SlNetwork *network);
/* The same, where the cables are as they were. */
void sl_network_refresh_measures(SlNetwork *network);

/* What follows is worked out when first asked for, so a network serves one thread at a time. */
const SlLines *sl_network_lines(SlNetwork *network);
const SlSubscribers *sl_network_subscribers(SlNetwork *network);
SlDirections *sl_network_directions(SlNetwork *network);
const SlStretches *sl_network_stretches(SlNetwork *network);
SlRuns *sl_network_runs(SlNetwork *network);
SlVicinity *sl_network_vicinity(SlNetwork *network);
const SlPaths *sl_network_paths(SlNetwork *network);
const SlTree *sl_network_tree(SlNetwork *network);
/* E, R, S, P, C, D, a combination of them, or V; numbered where repeated (K.89 clause 5). */
const char *sl_network_letters(SlNetwork *network, const SlNode *node);
/* The end of @section that is nearer the root. */
const SlNode *sl_network_near_end(SlNetwork *network, const SlSection *section);

static inline const SlTreeLink *
sl_tree_link(const SlTree *tree, const SlNode *node)
{
  return &tree->links[node->record.index];
}

/* The next node towards the root, or NULL. */
const SlNode *sl_tree_parent(const SlTree *tree, const SlNode *node);
/* FALSE for a section that closes a ring. */
gboolean sl_tree_contains(const SlTree *tree, const SlSection *section);
