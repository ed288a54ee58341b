/* Finds protection for an alternative, by its project's prices and study settings. What it gives
 * holds no pointer into the project, and docs/planning.md tells how it is found. */
#pragma once

#include "study/plan/partial.h"
#include "study/plan/ranking.h"

typedef struct {
  SlCandidatePlan plan; /* where nothing is enough, the nearest */
  gboolean is_optimal;  /* proven: no plan is cheaper or, with a budget, safer; or none is enough */
  double least_cost;    /* of any plan that is enough; NAN with a budget */
  double least_ratio;   /* that the budget could reach; NAN without one, or where none is known */
  double budget;        /* NAN for none */
  GArray *curve;   /* SlCandidatePlan by rising cost, the plan among them; empty unless asked for */
  GArray *ranking; /* SlRanked; NULL unless no measure has a price */
  const SlMethod *method; /* of the criterion that is worst before any protection */
  SlCriterion before;     /* that criterion, without its subject */
  gboolean is_one_sum;    /* it is the only criterion, so each ratio is its value over its limit */
  guint n_lines;
  gboolean needs_answer; /* it needs no protection as assumed, but its worst case fails */
} SlProposal;

/* Fails if an input is missing, if no method applies, or if the budget is impossible. */
SlProposal *sl_find_protection(const SlAlternative *base, SlMethodSet methods, gboolean wants_curve,
                               SlProgress *progress, GError **error);
void sl_proposal_free(SlProposal *proposal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlProposal, sl_proposal_free)

/* "Cheapest plan", and a sentence or two on how sure that is. */
const char *sl_proposal_heading(const SlProposal *proposal);
char *sl_proposal_words(const SlProposal *proposal, const SlProject *project);
