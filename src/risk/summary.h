/* Results in words, the same in the window, the report and the terminal. */
#pragma once

#include "risk/shares.h"

/* "exceeded", for programs. */
const char *sl_verdict_name(SlVerdict verdict);
/* "Protection needed", for people. */
const char *sl_verdict_label(SlVerdict verdict);
/* A sign that tells verdicts apart without colour. */
const char *sl_verdict_sign(SlVerdict verdict);
/* The verdict's label, or "No limit set" for a value that has none. */
const char *sl_criterion_verdict_label(const SlCriterion *criterion);

/* The value with its unit: three digits, or as many more as set it apart from its limit. */
char *sl_criterion_value_text(const SlCriterion *criterion);
/* The same for its worst case; NULL where it has none. */
char *sl_criterion_worst_case_text(const SlCriterion *criterion);
char *sl_criterion_limit_text(const SlCriterion *criterion);
/* "4.8 × limit", or the verdict where there is no such ratio. */
char *sl_criterion_ratio_text(const SlCriterion *criterion);
/* A backbone's value in proportion to its length; NAN for any other line. */
double sl_criterion_for_100_km(const SlCriterion *criterion, SlNetwork *network);
/* "R_d = 1.32 × 10⁻³" */
char *sl_criterion_equation(const SlCriterion *criterion, SlTextStyle style);
/* "Risk to life, Customer S", as plain text. */
char *sl_criterion_title(const SlCriterion *criterion, SlNetwork *network);

/* "N_L (/yr)" */
char *sl_column_heading(const SlColumn *column);
char *sl_row_label(const SlRow *row, SlNetwork *network);

/* How the value stands to its limit, how often damage is expected and what matters most.
 * @largest may be NULL. Plain text. */
char *sl_criterion_plain_words(const SlCriterion *criterion, const SlShare *largest,
                               SlNetwork *network);
/* Why a result has no verdict: what to enter or to answer, or why the method does not apply. */
char *sl_result_reason(const SlResult *result, SlTextStyle style);
/* What a step is about: an element, or the network as a whole. */
char *sl_step_subject(const SlStep *step, SlNetwork *network);
