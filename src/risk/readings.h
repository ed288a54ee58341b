/* Where a standard leaves a gap or has a misprint, Strikeline makes a choice. A report states the
 * ones that bear on results; docs/conformance has them all, with their reasons. */
#pragma once

#include "model/field.h"

/* Untranslated sentences, ending with NULL. */
const char *const *sl_method_readings(SlMethodId method);
