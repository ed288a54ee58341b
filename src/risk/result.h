/* The one shape that every method's result has. Chart, inspector, JSON and report read this and
 * know no method by name. A result points into the project, and holds until that changes. */
#pragma once

#include "model/lines.h"
#include "risk/finding.h"
#include "risk/guesses.h"
#include "risk/method.h"

/* In rising order: the verdict on a whole is the greatest of its parts'. */
typedef enum {
  SL_NOT_APPLICABLE,
  SL_TOLERABLE,
  SL_INCOMPLETE,
  SL_EXCEEDED,
} SlVerdict;

struct SlCriterionType {
  const char *id;
  const char *symbol;
  const char *label;
  const char *unit;
  const char *clause;
  const char *remedy; /* what to try when it is exceeded */
  double usual_limit; /* the standard's own; 0 where it has none */
  /* It adds another method's induced surges to a sum, for each end, and so is no sum itself. */
  gboolean adds_surges;
  gboolean has_surges;     /* it holds its own method's induced surges */
  gboolean is_met_by_spds; /* at its subject, whatever its value */
  /* Where it adds up the sections of a path, with each ring whole: what one of them adds. */
  double (*path_term)(SlRun *run, const SlSection *section);
};

struct SlCriterion {
  const SlCriterionType *type;
  const SlNode *subject; /* NULL for a line as a whole */
  double value;          /* NAN where an input is missing */
  double limit;          /* NAN where there is none */
  double damages_a_year; /* NAN where the criterion is not about damage */
  SlVerdict verdict;
  const SlLine *line; /* NULL where it holds for each line of its subject alike */
  guint path;         /* tells the method which of several paths to the subject gave the value */
  /* Where the value is that of the worst subscriber's line, the node at its end; otherwise NULL. */
  const SlNode *worst_off;
  double mean; /* with @worst_off: over the users' lines (K.47 eq. II.1); NAN without users */

  /* With its guesses at their worst (worst-case.h). It is NAN where that is no more than the value,
   * and where the value itself fails or is missing. */
  double worst_case;
  gboolean is_undecided;       /* it is incomplete because only its worst case fails */
  gboolean is_worst_case_only; /* the assumed inputs give no such criterion, so it has no working */
  SlGuessSet depends_on;       /* read it through sl_criterion_depends_on() */
};

/* Some of a result's criteria, such as those of one line. */
typedef struct {
  const SlCriterion *all;
  guint n;
} SlCriteria;

typedef struct SlAssessment SlAssessment;

struct SlResult {
  const SlMethod *method;
  SlNetwork *network;
  SlAssessment *assessment; /* that it is part of */
  SlVerdict verdict;
  GArray *criteria;   /* SlCriterion: for each type and subject, that of the worst line */
  GArray *findings;   /* SlFinding, the gravest first */
  GArray *conditions; /* SlFinding */
  GArray *by_line;    /* SlCriterion: every line's own, line after line */
  guint *line_firsts; /* by line index, into by_line; one more marks the end of the last */
  /* Of a method that assesses induced surges, and otherwise NULL. */
  double *surge_risks; /* by step of SlPaths: R_pi of the path that ends there */
  /* By node index: the earthing in Ω that coordinated SPDs there need at most, to earn their
   * credit. It is INFINITY where they need none. */
  double *most_earthing_ohm;
};

typedef struct {
  const char *id;
  const char *label;
} SlComponent;

typedef struct {
  const SlRecord *record; /* a section or node, or a part of one such as a service */
  const SlComponent *component;
  double value;
  double damages_a_year; /* NAN unless the method is a sum */
} SlContribution;

typedef struct {
  const char *symbol; /* NULL ends the columns */
  const char *unit;
} SlColumn;

#define SL_MAX_COLUMNS 7

typedef struct {
  const char *id;
  const char *title;
  SlColumn columns[SL_MAX_COLUMNS + 1];
} SlTableType;

typedef struct {
  const SlRecord *record;
  const char *remark; /* tells rows about one record apart; may be NULL */
  double cells[SL_MAX_COLUMNS];
} SlRow;

typedef struct {
  const SlTableType *type;
  GArray *rows; /* SlRow */
} SlTable;

/* How an area is drawn. Each is painted over those before it. */
typedef enum {
  SL_AREA_STRIP,     /* along a service; the strips fan out from the subject */
  SL_AREA_HALO,      /* faint, with a dashed rim */
  SL_AREA_NEIGHBOUR, /* of something that stands beside the subject */
  SL_AREA_SUBJECT,
} SlAreaLook;

/* What a method calls one sort of area, for the legend. */
typedef struct {
  const char *symbol;
  const char *label; /* untranslated */
  SlAreaLook look;
} SlAreaType;

/* A risk area seen from above: a rectangle grown by @margin_m, centred @offset_m along its own
 * length from the subject. A disc is a rectangle of no size. */
typedef struct {
  const SlAreaType *type;
  const SlRecord *record;
  double offset_m, length_m, width_m, margin_m;
} SlArea;

/* A place along a path that has to meet the limit by itself. */
typedef struct {
  const SlNode *node;
  double value;
} SlPathPoint;

typedef enum {
  SL_DETAIL_CONTRIBUTIONS = 0,
  SL_DETAIL_TABLES = 1 << 0,
  SL_DETAIL_WORKING = 1 << 1,
  SL_DETAIL_ALL = SL_DETAIL_TABLES | SL_DETAIL_WORKING,
} SlDetail;

/* Where one criterion's value comes from. */
typedef struct {
  SlCriterion criterion;
  GArray *contributions; /* SlContribution; they add up to the value */
  GArray *tables;        /* SlTable; NULL unless asked for */
  GArray *areas;         /* SlArea */
  GArray *points;        /* SlPathPoint, where the value is that of the worst of several */
  double at_every_point; /* what is added to each point's own value */
  SlWorking *working;    /* NULL unless asked for */
  const SlStep *total;   /* the step that gives the value, if it was recorded */
} SlBreakdown;

/* How one line fares under all the methods. */
typedef struct {
  const SlLine *line;
  SlVerdict verdict;
  const SlCriterion *worst; /* NULL if no method applies to the line */
  const SlResult *result;   /* that holds it */
} SlLineVerdict;

struct SlAssessment {
  SlNetwork *network;
  SlVerdict verdict;
  SlResult *results[SL_MAX_METHODS]; /* NULL for a method that was not asked for */
  SlMethodSet methods;
  SlGuesses *guesses;       /* NULL unless the worst case was assessed */
  gboolean knows_questions; /* each criterion's `depends_on` is filled */
};

typedef enum {
  SL_ASSESS_VALUES = 0, /* at the assumed inputs, which is all that a search needs */
  SL_ASSESS_FINDINGS = 1 << 0,
  SL_ASSESS_WORST_CASE = 1 << 1, /* without this, a verdict of tolerable may rest on a guess */
} SlAssessFlags;

/* With findings and the worst case. Every verdict that a person is shown comes from this. */
SlAssessment *sl_assess(const SlAlternative *alternative, SlMethodSet methods);
SlAssessment *sl_assess_partly(const SlAlternative *alternative, SlMethodSet methods,
                               SlAssessFlags flags);
void sl_assessment_free(SlAssessment *assessment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlAssessment, sl_assessment_free)

/* The result in @assessment of the method that assesses induced surges, or NULL. */
const SlResult *sl_assessment_surges(const SlAssessment *assessment);

/* With @focus, the working holds only the steps about that node or section. */
SlBreakdown *sl_result_explain(const SlResult *result, const SlCriterion *criterion,
                               SlDetail detail, const SlRecord *focus);
void sl_breakdown_free(SlBreakdown *breakdown);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBreakdown, sl_breakdown_free)

/* The nodes at which coordinated SPDs are due, each once. */
GPtrArray *sl_result_spd_marks(const SlResult *result);

/* The criterion that is worst against its limit, among those of @type if that is not NULL. */
const SlCriterion *sl_result_worst(const SlResult *result, const SlCriterionType *type);
const SlCriterion *sl_result_find(const SlResult *result, const SlCriterionType *type,
                                  const SlNode *subject);
/* The worst criterion of all the methods; NULL if there is no criterion. @result, if not NULL, gets
 * its result.
 */
const SlCriterion *sl_assessment_worst(const SlAssessment *assessment, const SlResult **result);
/* Whether @a is worse against its limit than @b. */
gboolean sl_criterion_is_worse(const SlCriterion *a, const SlCriterion *b);

/* The criteria of @line. With NULL, they are the worst of each over the whole network. */
SlCriteria sl_result_of_line(const SlResult *result, const SlLine *line);
const SlCriterion *sl_criteria_worst(SlCriteria criteria, const SlCriterionType *type);
const SlCriterion *sl_criteria_find(SlCriteria criteria, const SlCriterionType *type,
                                    const SlNode *subject);
SlVerdict sl_criteria_verdict(SlCriteria criteria);
/* For each subject its worst SlCriterion, the worst first. */
GPtrArray *sl_criteria_rank_subjects(SlCriteria criteria);
SlLineVerdict sl_assessment_of_line(const SlAssessment *assessment, const SlLine *line);
/* SlLineVerdict for every line, the worst first. */
GArray *sl_assessment_rank_lines(const SlAssessment *assessment);

guint sl_table_count_columns(const SlTableType *type);

/* The terms of a criterion of a method that is a sum, for all lines, without a verdict. */
SlBreakdown *sl_method_terms(const SlMethod *method, const SlCriterionType *type,
                             SlNetwork *network);
