/* Finds protection for an alternative, by its project's prices and study settings. What it gives
 * holds no pointer into the project, and docs/planning.md tells how it is found. */
#pragma once

#include "study/plan/goals.h"
#include "study/plan/ranking.h"

/* The margin whose cost is told, where the project asks for a smaller one. */
#define SL_ADVISED_MARGIN_PERCENT 20

/* What one further sum buys, beyond a budget and the sums before it. */
typedef struct {
  char *place, *label;
  double cost;
  double loss_avoided;    /* as a share of the loss without any plan */
  double damages_avoided; /* a year, by direct flashes */
} SlPurchase;

typedef struct {
  SlCandidatePlan plan; /* where nothing is enough, the nearest */
  gboolean is_optimal;  /* proven: no plan is cheaper or, with a budget, safer; or none is enough */
  gboolean is_cut_short; /* by the time limit */
  gboolean needs_answer; /* it needs no protection as assumed, but its worst case fails */
  double least_cost;     /* of any plan that is enough; NAN with a budget */
  double budget;         /* NAN for none */
  double margin_percent;
  double margin_cost; /* with the advised margin: INFINITY if none was found, NAN if not sought */
  GArray *curve; /* SlCandidatePlan by rising cost, the plan among them; empty unless asked for */
  GArray *purchases;      /* SlPurchase, the best buy first; empty without a budget */
  GArray *ranking;        /* SlRanked; NULL unless no measure has a price */
  const SlMethod *method; /* of the criterion that is worst before any protection */
  SlCriterion before;     /* that criterion, without its subject */
  gboolean is_one_sum;    /* it is the only criterion, so each ratio is its value over its limit */
  guint n_lines;
  SlOutcome outcome; /* of the search for the cheapest plan */
} SlProposal;

typedef enum {
  SL_PLAN_ALONE = 0,
  SL_PLAN_WITH_CURVE = 1 << 0,
  SL_PLAN_WITH_MARGIN_COST = 1 << 1,
} SlPlanExtras;

/* Fails if an input is missing, if no method applies, or if the budget is impossible. */
SlProposal *sl_find_protection(const SlAlternative *base, SlMethodSet methods, SlPlanExtras extras,
                               SlProgress *progress, GError **error);
/* A quicker and rougher plan, which starts from @near: one for nearly the same inputs, or NULL
 * where those needed none. */
SlProposal *sl_find_protection_near(const SlAlternative *base, SlMethodSet methods,
                                    const SlProposal *near, SlProgress *progress, GError **error);
void sl_proposal_free(SlProposal *proposal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlProposal, sl_proposal_free)

/* proposal-words.c */
/* "Cheapest plan", and a few sentences to free on how sure that is. */
const char *sl_proposal_heading(const SlProposal *proposal);
char *sl_proposal_words(const SlProposal *proposal, const SlProject *project);
/* "3.2 % of the loss" */
char *sl_purchase_gain_text(const SlPurchase *purchase);
/* SlPurchase, for the caller to unref: what each of @plans adds to the one before it, and the first
 * to @plan. @loss is that of @base. */
GArray *sl_purchases_new(const SlAlternative *base, double loss, const SlCandidatePlan *plan,
                         const GArray *plans);
