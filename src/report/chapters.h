/* The parts of a report, and what they are put together in. */
#pragma once

#include "report/flow.h"
#include "report/report.h"

/* Points for each pixel of the painters. */
#define SL_DRAWING_SCALE 0.56
#define SL_CHART_SCALE 0.64

/* A line of the contents. */
typedef struct {
  guint heading, page;
  double y, height;
} SlContentsLine;

struct SlReport {
  SlPageSize size;
  GPtrArray *pages; /* cairo recording surfaces, complete with header and footer */
  GArray *headings; /* SlHeading */
  GArray *contents; /* SlContentsLine */
  char *title, *author, *subject;
  GDateTime *time;
};

typedef struct {
  SlFlow *flow;
  const SlProject *project;
  const GPtrArray *alternatives; /* SlAlternative */
  const GPtrArray *assessments;  /* SlAssessment, of each */
  SlMethodSet methods;
  SlDepth depth;
  const char *date, *digest;
  GHashTable *seen; /* of text: what has been set, and need not be again */
} SlWriting;

/* front.c. @logo may be NULL. */
void sl_write_title_block(const SlWriting *writing, const char *title, cairo_surface_t *logo);
void sl_write_summary(const SlWriting *writing);
/* Leaves the page numbers out, since they depend on its own length. Appends SlContentsLine. */
void sl_write_contents(SlFlow *flow, const GArray *headings, GArray *lines);
void sl_write_signatures(const SlWriting *writing);

/* inputs.c */
void sl_write_inputs(const SlWriting *writing);

/* drawing.c */
void sl_write_drawing(SlFlow *flow, const SlAssessment *assessment);
/* Within one figure, however large the network. If @has_results, it may refer to their drawing. */
void sl_write_small_drawing(SlFlow *flow, const SlAssessment *assessment, gboolean has_results);

/* results.c */
void sl_write_results(const SlWriting *writing, const SlAssessment *assessment);
/* Four cells: criterion, value, limit and verdict. */
void sl_criteria_table_add(SlFlowTable *table, const SlCriterion *criterion, SlNetwork *network);

/* studies.c */
void sl_write_studies(const SlWriting *writing, SlProgress *progress);

/* notes.c */
void sl_write_conditions(const SlWriting *writing);
void sl_write_findings(const SlWriting *writing);

/* logo.c */
cairo_surface_t *sl_logo_load(const char *path, const char *project_path, GError **error);

static inline const SlAlternative *
sl_assessed(const SlAssessment *assessment)
{
  return sl_network_alternative(assessment->network);
}
