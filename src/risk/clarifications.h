/* Where a standard leaves a gap or has a misprint, Strikeline makes a choice. A report states the
 * ones that bear on its results; docs/conformance has them all, with their reasons. */
#pragma once

#include "model/network.h"

typedef enum {
  SL_HAS_LINE = 1 << 0, /* every network has this one */
  SL_HAS_BURIED = 1 << 1,
  SL_HAS_UNEARTHED_AERIAL_SHEATH = 1 << 2,
  SL_HAS_WIRES = 1 << 3,
  SL_HAS_OTHER_MEASURE = 1 << 4,
  SL_HAS_UNTESTED_FIBRE = 1 << 5,
  SL_HAS_STRUCTURE = 1 << 6,
  SL_HAS_SPD = 1 << 7,
  SL_HAS_SPD_AT_STRUCTURE = 1 << 8,
  SL_HAS_SHIELD = 1 << 9,
  SL_HAS_RUN = 1 << 10, /* buried sections with a measure */
  SL_HAS_ENTRANCE = 1 << 11,
  SL_HAS_MAST = 1 << 12,
  SL_HAS_SHORT_PIECE = 1 << 13, /* which may be too short to be a break in the metal */
  SL_HAS_SHARES = 1 << 14,      /* each subscriber's line is judged */
} SlFeatures;

typedef struct {
  SlFeatures bears_on; /* any one of them */
  const char *text;    /* untranslated; NULL ends a list */
} SlClarification;

SlFeatures sl_features_of(const SlNetwork *network);

/* Texts that several methods share. Each method lists its own in its SlMethod. */
extern const char sl_clarification_of_runs[];
extern const char sl_clarification_of_entrances[];
extern const char sl_clarification_of_masts[];
extern const char sl_clarification_of_weakest[];
extern const char sl_clarification_of_breaks[];
extern const char sl_clarification_of_shares[];
extern const char sl_clarification_of_houses[];
