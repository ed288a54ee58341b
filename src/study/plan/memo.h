/* The last few cheapest plans, by the digest of all that they depend on, so that every page and
 * document shares one search. Any thread may use it. */
#pragma once

#include "study/plan/goals.h"

/* As sl_plan_cheapest() without a plan nearby. */
SlOutcome sl_plan_cheapest_once(SlProgramme *programme);
/* Forgets them all, for tests and benchmarks. */
void sl_forget_plans(void);
