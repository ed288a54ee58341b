/* The second step of an import: what the features mean. The result is a list of spans and a list
 * of places, which say nothing more of columns, layers or words. */
#pragma once

#include "import/interpret/minutes.h"
#include "model/project.h"

/* What says how a span is laid, the weakest first. */
typedef enum {
  SL_LAID_BY_NOTHING, /* it is assumed, or as the user says of all such spans */
  SL_LAID_BY_NAME,
  SL_LAID_BY_POLES,
  SL_LAID_BY_SUPPORT,
  SL_LAID_BY_LAYER,
  SL_LAID_BY_ATTRIBUTE,
  SL_N_LAYING_SOURCES,
} SlLayingSource;

typedef struct {
  SlInstallation installation;
  SlLayingSource source;
  gboolean is_assumed;
} SlLaying;

/* A length of cable, as the file gives it. */
typedef struct {
  const SlFeature *feature; /* for messages */
  const SlSection *model; /* its installation, cable and other inputs; equal ones are one record */
  const SlPosition *positions;
  guint n_positions;              /* 0 if it has no shape */
  double length_m;                /* only where spans are joined by name */
  const char *id, *name, *trench; /* each may be NULL */
  const char *ends[2];            /* the ids of its nodes, or NULL */
  const SlCell *part;         /* its length, where its row has one for each installation; or NULL */
  const SlCell *chainages[2]; /* of its ends, or NULL */
  gboolean is_straight;       /* its shape is only the line between its ends */
  SlLaying laying;
} SlSpan;

/* A named node, a structure, or a place with users. */
typedef struct {
  const SlFeature *feature; /* NULL if it is only what a span says of its end */
  const char *id;           /* or NULL */
  gboolean has_position, is_pole;
  SlPosition position;
  SlNode *node; /* what is known of it, but for its id and position */
} SlPlace;

typedef struct {
  SlProject *project; /* with the settings and cables, and an alternative that is still empty */
  GArray *spans, *places;
  SlJoinRule join; /* spans that are joined by name may have no ends, and then follow each other */
  gboolean is_export; /* Strikeline wrote the file, so nothing is to be tidied */
  SlPlane plane;      /* has an origin if the positions are of no real place */
  double (*distance_m)(SlPosition from, SlPosition to); /* NULL if nothing has a position */

  GPtrArray *models, *paths; /* what the spans point into */
  GStringChunk *texts;
} SlInterpretation;

/* Settings and cables come from @base, or without one from the file if Strikeline exported it. */
SlInterpretation *sl_interpret(const SlMinutes *minutes, const SlProject *base);
void sl_interpretation_free(SlInterpretation *interpretation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlInterpretation, sl_interpretation_free)

static inline SlSpan *
sl_span_at(const SlInterpretation *interpretation, guint index)
{
  return &g_array_index(interpretation->spans, SlSpan, index);
}

/* What two ids have in common if they name one node. */
char *sl_node_key(const SlInterpretation *interpretation, const char *id);
