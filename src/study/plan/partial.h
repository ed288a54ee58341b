/* Improves on a plan by letting one of its measures cover only a part of its section. */
#pragma once

#include "study/plan/trial.h"

/* Starts from the trial's best plan, and replaces @best with any that beats it. */
void sl_try_parts(const SlTrial *trial, SlCandidatePlan *best);
