/* Distances along a route as surveyors write them: 3+150 is 3 km and 150 m, and in the United
 * States 12+50 is 12 stations of 100 ft and 50 ft. */
#pragma once

#include <glib.h>

typedef struct {
  double stations, rest; /* before and after the plus sign */
  guint n_digits;        /* of the whole part of the rest */
} SlChainage;

/* Letters such as "PK" or "Sta." may stand before it. FALSE for any other text. */
gboolean sl_chainage_parse(const char *text, SlChainage *chainage);
