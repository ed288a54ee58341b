/* Tries every plan on a small network, with a list of measures and prices of its own, so that it
 * shares nothing with the planner but the engine. */
#pragma once

#include "support/support.h"

enum { MOST_NODES = 10 };

typedef struct {
  SlProject *project;
  SlMethodSet methods;
  double budget;
  double cheapest;   /* that is tolerable */
  double least_loss; /* within the budget, and of a tolerable plan if it buys any */
  gboolean buys_enough;
  gboolean may_have_tube[MOST_NODES];
  double tube_m[MOST_NODES];
} Exhaustive;

/* Each criterion as a share of its limit, for each user who bears it. */
double loss_of(const SlAssessment *assessment);
Exhaustive try_every_plan(SlProject *project, SlMethodSet methods, double budget);
