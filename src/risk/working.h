/* The working: how each value came about. The code that computes a value records it here in the
 * same expression, so the two cannot drift. With a NULL working, nothing is recorded or spent. */
#pragma once

#include "model/schema.h"

typedef struct SlWorking SlWorking;
typedef struct SlStep SlStep;

typedef struct {
  const char *symbol;
  const char *label;
  const char *unit;
  const char *clause;
  /* Arithmetic over $1, $2… with + - * / ^ and sqrt, exp, ln, min, max, pi; or SL_SUM or
   * SL_LARGEST. NULL for a value that is looked up, by its operands if it has any. */
  const char *expression;
  const char *note;
} SlFormula;

#define SL_SUM "sum"
#define SL_LARGEST "largest"

/* A value, with the step that gave it if one was recorded. */
typedef struct {
  double value;
  const SlStep *step;
} SlTerm;

struct SlStep {
  const SlFormula *formula; /* NULL for an input */
  const SlRecord *record;   /* what the step is about, or what holds the input */
  const SlField *field;     /* of an input */
  double value;
  const SlTerm *operands;
  guint n_operands;
  guint index; /* among steps, or among inputs */
};

/* With @focus, only steps about that node or section are recorded. */
SlWorking *sl_working_new(const SlRecord *focus);
void sl_working_free(SlWorking *working);

const SlRecord *sl_working_focus(const SlWorking *working);
/* Makes @record the subject of the steps that follow. Gives NULL if they are not wanted. */
SlWorking *sl_working_about(SlWorking *working, const SlRecord *record);
/* SlStep, in the order of calculation, without the inputs. */
const GPtrArray *sl_working_steps(const SlWorking *working);

SlTerm sl_working_add_input(SlWorking *working, const SlRecord *record, const SlField *field,
                            double value);
SlTerm sl_working_add(SlWorking *working, const SlFormula *formula, double value,
                      const SlTerm *operands, gsize n_operands);
/* Adds a step whose operands are a slice of @terms. They are not copied, and must not change
 * afterwards. */
SlTerm sl_working_add_slice(SlWorking *working, const SlFormula *formula, double value,
                            GArray *terms, guint first, guint n_terms);

/* The operands are evaluated only when there is a working. */
#define SL_STEP(working, formula, value, ...)                                                      \
  ((working) ? sl_working_add(working, &(formula), value, (const SlTerm[]){{0}, __VA_ARGS__} + 1,  \
                              sizeof((const SlTerm[]){{0}, __VA_ARGS__}) / sizeof(SlTerm) - 1)     \
             : (SlTerm){value})
/* An input whose value in force may be inherited or derived. */
#define SL_DERIVED(working, object, member, value)                                                 \
  ((working)                                                                                       \
       ? sl_working_add_input(working, &(object)->record, SL_FIELD_OF(object, member), value)      \
       : (SlTerm){value})
#define SL_INPUT(working, object, member) SL_DERIVED(working, object, member, (object)->member)
#define SL_FACTOR(working, object, member)                                                         \
  SL_DERIVED(working, object, member, (object)->member.value)

/* An input that a method has added to @record. */
static inline SlTerm
sl_term_own(SlWorking *working, const SlRecord *record, const SlOwnField *own)
{
  const SlField *field = sl_own_field(own);
  const double value = sl_record_number(record, field);

  return working ? sl_working_add_input(working, record, field, value) : (SlTerm){value};
}

/* A running sum that keeps its terms only when there is a working. */
typedef struct {
  double value;
  GArray *terms;
} SlSum;

void sl_sum_keep(SlSum *sum, SlTerm term);

static inline void
sl_sum_add(SlSum *sum, const SlWorking *working, SlTerm term)
{
  sum->value += term.value;
  if (working)
    sl_sum_keep(sum, term);
}

/* Records the sum and releases its terms. */
SlTerm sl_sum_finish(SlSum *sum, SlWorking *working, const SlFormula *formula);

const char *sl_step_symbol(const SlStep *step);
const char *sl_step_label(const SlStep *step); /* translated */
const char *sl_step_unit(const SlStep *step);
