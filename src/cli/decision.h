/* What compare --protect adds to its output. */
#pragma once

#include "cli/json.h"
#include "study/recommendation.h"

void sl_append_recommendation(GString *out, const SlRecommendation *recommendation);
/* The mixed design and the break-even values. */
void sl_append_break_evens(GString *out, const SlRecommendation *recommendation);

/* The keys "recommended", "reason", "mixed" and "break_evens". */
void sl_json_recommendation(SlJsonWriter *json, const SlRecommendation *recommendation);
/* The key "protected". */
void sl_json_design(SlJsonWriter *json, const SlDesign *design);
/* The keys `depends_on` and `unpriced`. */
void sl_json_caveats(SlJsonWriter *json, const SlPlanned *planned);
