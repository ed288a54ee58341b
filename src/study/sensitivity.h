/* How firm a verdict is: each uncertain input is scaled in turn, everywhere at once, and the
 * engine assesses the result. What is given here holds no pointer into the project. */
#pragma once

#include "model/progress.h"
#include "risk/result.h"

typedef struct {
  const char *key, *label; /* for programs; and for people, translated */
  const char *unit;
  double entered; /* in the region; 100, with the unit %, for an input that has many values */
  SlRange inputs; /* the least and the most that it may be */
  double at_least, at_most; /* the criterion's value at each */
  double break_even;        /* the input at which the verdict turns; NAN if it never does */
  gboolean is_tolerable_below;
} SlSwing;

typedef struct {
  const SlMethod *method;
  SlCriterion criterion; /* its subject is NULL: each figure is that of the worst */
  GArray *swings;        /* SlSwing: those that move the value, the widest first */
  SlGuessSet guesses;    /* that stay as they are assumed, and not at their worst */
} SlSensitivity;

/* NULL if the criterion has no value, or the job was cancelled. */
SlSensitivity *sl_sensitivity_new(const SlAlternative *alternative, const SlMethod *method,
                                  const SlCriterionType *type, SlProgress *progress);
void sl_sensitivity_free(SlSensitivity *sensitivity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlSensitivity, sl_sensitivity_free)

/* "25 /yr", "90 %" */
char *sl_swing_input_text(const SlSwing *swing, double input);
/* "Tolerable up to 37.9 thunderstorm days" */
char *sl_swing_words(const SlSensitivity *sensitivity, const SlSwing *swing);
/* Whether the verdict holds over all the ranges, and if not, which inputs could turn it. */
char *sl_sensitivity_words(const SlSensitivity *sensitivity);
