/* Findings about the shape of a network. They change no value, so searches do without them. */
#pragma once

#include "risk/result.h"

/* sl_assess(), with those findings added to each method's that gives a result. */
SlAssessment *sl_assess_and_review(const SlAlternative *alternative, SlMethodSet methods);
