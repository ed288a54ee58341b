/* The parts of a report, and what they are put together in. */
#pragma once

#include "report/flow.h"
#include "report/report.h"
#include "risk/line-summary.h"
#include "study/recommendation.h"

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
  GPtrArray *warnings; /* sentences */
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
  const GPtrArray
      *rankings; /* for each assessment, the SlLineVerdict of the lines that are reported */
  const SlRecommendation *recommendation; /* NULL if there is nothing to decide */
} SlWriting;

/* front.c. @logo may be NULL. */
void sl_write_title_block(const SlWriting *writing, const char *title, cairo_surface_t *logo);
void sl_write_summary(const SlWriting *writing);
/* Leaves the page numbers out, since they depend on its own length. Appends SlContentsLine. */
void sl_write_contents(SlFlow *flow, const GArray *headings, GArray *lines);
void sl_write_signatures(const SlWriting *writing);

/* statement.c */
/* Each alternative's verdict with its scope, its guesses and its open questions. */
void sl_write_statements(const SlWriting *writing);
/* What the verdict on one of several lines leaves out, and waits for. */
void sl_write_line_statement(SlFlow *flow, const SlAssessment *assessment, const SlLine *line);

/* decision.c */
/* NULL if all is tolerable and there are no prices to choose by. */
SlRecommendation *sl_recommend_for_report(const GPtrArray *alternatives,
                                          const GPtrArray *assessments, SlMethodSet methods,
                                          SlProgress *progress);
void sl_write_decision(const SlWriting *writing);
/* The runs of the recommended plan, if they were too many for page one. */
void sl_write_recommended_plan(const SlWriting *writing);

/* inputs.c */
void sl_write_inputs(const SlWriting *writing);

/* drawing.c */
void sl_write_drawing(SlFlow *flow, const SlAssessment *assessment);
/* A single line within one figure, however long it is. */
void sl_write_small_drawing(SlFlow *flow, const SlAssessment *assessment,
                            gboolean is_drawn_in_full);

/* From above, with the first @n_numbered of @ranked marked. */
void sl_write_overview(SlFlow *flow, const SlAssessment *assessment, const GArray *ranked,
                       guint n_numbered);
/* Where a line lies, and from the side the way to the end that @criterion is about. */
void sl_write_line_drawing(SlFlow *flow, const SlAssessment *assessment, const SlLineVerdict *own);

/* lines.c */
/* SlLineVerdict for the lines that the report's settings pick, the worst first. Sets @is_found for
 * each name that does.
 */
GArray *sl_pick_lines(const SlAssessment *assessment, const char *const *names, gboolean *is_found);
/* For page one: the overview and the worst lines. */
void sl_write_network_summary(const SlWriting *writing, const SlAssessment *assessment,
                              gboolean has_overview);
/* The table of all lines, and about a page for each that matters. */
void sl_write_lines(const SlWriting *writing, const SlAssessment *assessment);
const GArray *sl_reported_lines(const SlWriting *writing, const SlAssessment *assessment);

/* working.c */
/* Of the @most_worked elements with the largest shares, or at full depth of all. */
void sl_write_working(const SlWriting *writing, const SlBreakdown *breakdown, SlNetwork *network,
                      guint most_worked);

/* results.c */
void sl_write_results(const SlWriting *writing, const SlAssessment *assessment);

/* verdict.c */
/* The sentence names the largest of @shares, which are SlShare and may be empty. */
void sl_write_verdict_in_words(SlFlow *flow, const SlCriterion *criterion, const GArray *shares,
                               SlNetwork *network);
/* A criterion's value and verdict, in a sentence and as a chart. */
void sl_write_verdict(SlFlow *flow, const SlResult *result, const SlBreakdown *breakdown,
                      guint most_bars);

/* criteria.c */
typedef struct {
  const SlResult *result;
  const SlCriterion *criterion; /* NULL for a method that has none */
} SlCriterionRow;

/* Appends an SlCriterionRow for the worst of each type on @line, or with NULL on any. A method that
 * has no criterion gets a row only if its verdict is that of the whole. */
void sl_list_worst_criteria(GArray *rows, const SlAssessment *assessment, const SlLine *line);
/* A table of SlCriterionRow, and the remarks that it needs. It has a column for the alternative and
 * for the worst case only where the rows call for one. */
void sl_write_criteria(SlFlow *flow, const GArray *rows);
/* Those remarks alone, for a table of another kind. */
void sl_write_remarks(SlFlow *flow, const GArray *rows);
/* "R_d = 7.93 × 10⁻⁴, at worst 1.46 × 10⁻³", as markup to free. */
char *sl_criterion_values_markup(const SlCriterion *criterion);

/* bill.c */
/* A table of SlItem, and their @cost in all. */
void sl_write_bill(const SlWriting *writing, const GArray *items, SlNetwork *network, double cost);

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

/* Whether the elements are too many to list one by one, unless the report is a full one. */
static inline gboolean
sl_writing_abridges(const SlWriting *writing, SlNetwork *network)
{
  return writing->depth != SL_DEPTH_FULL &&
         sl_network_alternative(network)->sections->len > SL_FEW_SECTIONS;
}

/* For SlWriting.seen: the chart of this criterion has been set. */
static inline char *
sl_chart_key(const SlCriterion *criterion)
{
  return g_strdup_printf("chart %p %p %p", (gconstpointer)criterion->type,
                         (gconstpointer)criterion->line, (gconstpointer)criterion->subject);
}
