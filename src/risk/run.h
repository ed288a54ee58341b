/* What a method works with. The same code gives the verdict and explains it: a run has a result
 * or a breakdown, and what is handed to the one that is absent costs nothing. */
#pragma once

#include "model/i18n.h"
#include "risk/result.h"

typedef struct SlAudit SlAudit;

struct SlRun {
  const SlProject *project;
  const SlAlternative *alternative;
  SlNetwork *network;
  const SlAssessment
      *assessment;       /* as far as it is made; NULL for terms that are asked for alone */
  double *section_risks; /* by section index, or NULL: see sl_run_note_section() */
  SlResult *result;
  SlBreakdown *breakdown;
  GArray *criteria;         /* SlCriterion, as they are found */
  GArray *merged;           /* SlFinding; NULL where no findings are wanted */
  GHashTable *at_junctions; /* the findings so far about nodes that are met more than once */
  gboolean revisits_ends;   /* so is a node with a single cable */
  SlAudit *audit;
};

/* Runs @methods on the network of @assessment, and gives it their results, as yet without criteria.
 * Those go to @found, by method, for the caller to free. @section_risks is by method too, or NULL.
 */
void sl_run_methods(SlAssessment *assessment, SlMethodSet methods, gboolean wants_findings,
                    double *const *section_risks, GArray *found[SL_MAX_METHODS]);
void sl_result_free(SlResult *result);

/* For asking what a value would be: it notes no findings and records no working. */
static inline SlRun
sl_run_silent(const SlRun *run)
{
  return (SlRun){run->project, run->alternative, run->network, run->assessment, run->section_risks};
}

/* Notes what direct flashes to a section add to the method's results, so that the worst case can
 * tell which installation is the worse for it. */
static inline void
sl_run_note_section(const SlRun *run, const SlSection *section, double risk)
{
  if (run->section_risks)
    run->section_risks[section->record.index] = risk;
}

/* A structure's term depends on how the cable that enters it is laid, so it counts with that. */
static inline void
sl_run_note_entry(const SlRun *run, const SlSection *entering, double risk)
{
  if (run->section_risks)
    run->section_risks[entering->record.index] += risk;
}

/* Whether the working of @element alone is asked for, even if it adds nothing to the value. */
static inline gboolean
sl_run_is_about(const SlRun *run, const SlRecord *element)
{
  return run->breakdown && run->breakdown->working &&
         sl_working_focus(run->breakdown->working) == element;
}

/* Adds a criterion. Its verdict follows from value and limit; the caller may overrule it. */
SlCriterion *sl_run_criterion(SlRun *run, SlCriterion criterion);
void sl_run_add_finding(SlRun *run, const SlFinding *finding);
/* Notes a finding about @record, with the numbers that its message names. */
#define SL_FIND(run, type, record, ...)                                                            \
  sl_run_add_finding(run, &(const SlFinding){&(type), record, NULL, {__VA_ARGS__}})
/* Notes a finding about one input of @object. */
#define SL_FIND_AT(run, type, object, member, ...)                                                 \
  sl_run_add_finding(                                                                              \
      run,                                                                                         \
      &(const SlFinding){&(type), &(object)->record, SL_FIELD_OF(object, member), {__VA_ARGS__}})

/* Notes a finding about an SlOwnField of @record. */
#define SL_FIND_AT_OWN(run, type, record, own, ...)                                                \
  sl_run_add_finding(run, &(const SlFinding){&(type), record, sl_own_field(&(own)), {__VA_ARGS__}})

static inline SlWorking *
sl_run_working(const SlRun *run, const SlRecord *about)
{
  return run->breakdown ? sl_working_about(run->breakdown->working, about) : NULL;
}

/* The working of the network as a whole, for sums whose terms are about its elements. */
static inline SlWorking *
sl_run_whole_working(const SlRun *run)
{
  return sl_run_working(run, &run->alternative->record);
}

static inline gboolean
sl_run_explains(const SlRun *run, const SlCriterionType *type)
{
  return run->breakdown && run->breakdown->criterion.type == type;
}

void sl_run_contribute(SlRun *run, const SlRecord *record, const SlComponent *component,
                       double value);
void sl_run_contribute_damages(SlRun *run, const SlRecord *record, const SlComponent *component,
                               double value, double damages_a_year);
void sl_run_add_row(SlRun *run, const SlTableType *type, const SlRow *row);
#define SL_ROW(run, table, record, remark, ...)                                                    \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if ((run)->breakdown && (run)->breakdown->tables)                                              \
      sl_run_add_row(run, &(table), &(const SlRow){record, remark, {__VA_ARGS__}});                \
  }                                                                                                \
  G_STMT_END
void sl_run_add_area(SlRun *run, SlArea area);
/* For a run with a breakdown, in the order of the path. Of a node's two sides, the worse is kept.
 */
void sl_run_add_point(SlRun *run, SlPathPoint point);
/* Names the step that gives the value of the criterion being explained. */
void sl_run_conclude(SlRun *run, SlTerm total);
