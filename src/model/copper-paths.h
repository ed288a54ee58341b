/* The paths that IEC 61663-2 and K.89 follow along copper: every way, passing no node twice, from
 * each start to each end that it reaches without passing a site with earthed equipment. The worst
 * can then count. Paths share the steps that they have in common, and so form trees. */
#pragma once

#include "model/blocks.h"
#include "model/starts.h"

#define SL_NO_STEP G_MAXUINT

typedef enum {
  SL_PATH_GOES_ON,
  SL_PATH_ENDS, /* a path ends at this step; others may go on from it */
  /* A way round a ring ends where it entered it. Only a ring that leads to no customer or site has
   * these, for it would otherwise be on no path, and it brings surges all the same. */
  SL_PATH_CLOSES_RING,
} SlPathEnding;

/* How much of a connected piece of copper was followed. Past a limit, a mesh has too many ways. */
typedef enum {
  SL_FOLLOWED_ALL,
  SL_FOLLOWED_ONE_WAY,   /* from each start to each end */
  SL_FOLLOWED_ONE_START, /* and from it, one way to each end */
} SlFollowed;

typedef struct {
  const SlNode *node;
  const SlSection *section; /* by which the path arrives; NULL at a start */
  guint previous;           /* an index, or SL_NO_STEP at a start */
  guint depth;
  guint farthest; /* where the longest path through this step ends */
  SlPathEnding ending;
} SlPathStep;

struct SlPaths {
  SlStarts *starts;
  guint n_steps;
  SlPathStep *steps;    /* depth first: each step is followed by all that go on from it */
  SlBlocks *blocks;     /* of the copper that has a start, which is all that lies on a path */
  guint8 *followed;     /* SlFollowed, by section index */
  gboolean has_crowded; /* not all of it was followed */
  gboolean has_repeats; /* some end is reached by more than one path */
};

/* sl_network_paths() keeps one for each network. */
SlPaths *sl_paths_new(SlNetwork *network);
void sl_paths_free(SlPaths *paths);

/* The sections from a start to the step at @end, in that order. The caller frees the array. */
GPtrArray *sl_paths_sections(const SlPaths *paths, guint end);

/* The sections of @way, with each ring on it whole. The caller frees the array. */
GPtrArray *sl_paths_with_rings(const SlPaths *paths, const GPtrArray *way);

/* The block of a section that is on a path: the section alone, or its whole ring. */
static inline const SlBlock *
sl_paths_block(const SlPaths *paths, const SlSection *section)
{
  return sl_block(paths->blocks, paths->blocks->of_section[section->record.index]);
}

/* Whether a path that goes on from @before, which may be NULL, to @section stays in one ring. */
static inline gboolean
sl_paths_stay_in_ring(const SlPaths *paths, const SlSection *before, const SlSection *section)
{
  return before && sl_paths_block(paths, before) == sl_paths_block(paths, section);
}

static inline gboolean
sl_paths_take_in(const SlPaths *paths, const SlSection *section)
{
  return paths->blocks->of_section[section->record.index] != SL_NO_BLOCK;
}
