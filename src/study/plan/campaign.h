/* Plans a whole network: each lot by itself, and what is fitted at the sites that lots share. */
#pragma once

#include "study/plan/lots.h"
#include "study/plan/task.h"

typedef struct {
  const SlTask *task; /* for the whole network */
  GPtrArray *lots;    /* SlLot */
  SlTrial *trial;     /* for the whole network too, to price what is fitted at sites */
  guint *site_picks;
  GPtrArray *outcomes; /* SlOutcome, by lot */
} SlCampaign;

/* The cheapest plan that is enough or, with a budget, the plan that removes the most risk. */
SlOutcome *sl_campaign_plan(const SlTask *task, const SlAssessment *before, SlTrial *trial);

/* Plans one lot with the sites fitted as they are picked. It gets 1 / @n_left of the time left. */
SlOutcome *sl_campaign_solve_lot(const SlCampaign *campaign, guint lot, double budget,
                                 gboolean wants_curve, guint n_left);
/* Plans every lot, without a budget, in a @share of the time that is left. Gives SlOutcome. */
GPtrArray *sl_campaign_solve_all(const SlCampaign *campaign, gboolean wants_curve, double share);
/* One candidate for each lot, with what is fitted at the sites, as the engine assesses the whole.
 */
SlCandidatePlan sl_campaign_join(const SlCampaign *campaign,
                                 const SlCandidatePlan *const *candidates);

/* Picks what to fit at shared sites, and plans the lots to suit. Gives a bound on the cost. */
double sl_campaign_fit_sites(SlCampaign *campaign, gboolean wants_curves);
/* Shares the task's budget among the lots, whose outcomes must have curves. */
SlCandidatePlan sl_campaign_spend(SlCampaign *campaign);
