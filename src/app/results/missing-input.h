/* Asks for the input that the verdict lacks. For the thunderstorm days it offers the other ways to
 * give them too. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_MISSING_INPUT (sl_missing_input_get_type())
G_DECLARE_FINAL_TYPE(SlMissingInput, sl_missing_input, SL, MISSING_INPUT, SlView)

/* Call on every change. @storm_days says up to how many the line passes, and may be NULL. */
void sl_missing_input_show(SlMissingInput *self, const char *storm_days);
