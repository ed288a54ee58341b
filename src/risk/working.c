#include "risk/working.h"

#include "model/i18n.h"

struct SlWorking {
  const SlRecord *focus, *subject;
  GPtrArray *steps, *inputs;
  GPtrArray *shared_terms; /* GArray */
};

typedef struct {
  SlStep step;
  SlTerm operands[];
} StoredStep;

SlWorking *
sl_working_new(const SlRecord *focus)
{
  SlWorking *working = g_new0(SlWorking, 1);
  working->focus = focus;
  working->steps = g_ptr_array_new_with_free_func(g_free);
  working->inputs = g_ptr_array_new_with_free_func(g_free);
  working->shared_terms = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  return working;
}

void
sl_working_free(SlWorking *working)
{
  g_ptr_array_unref(working->steps);
  g_ptr_array_unref(working->inputs);
  g_ptr_array_unref(working->shared_terms);
  g_free(working);
}

const SlRecord *
sl_working_focus(const SlWorking *working)
{
  return working->focus;
}

SlWorking *
sl_working_about(SlWorking *working, const SlRecord *record)
{
  if (!working || (working->focus && sl_element_of(record) != working->focus))
    return NULL;
  working->subject = record;
  return working;
}

const GPtrArray *
sl_working_steps(const SlWorking *working)
{
  return working->steps;
}

SlTerm
sl_working_add_input(SlWorking *working, const SlRecord *record, const SlField *field, double value)
{
  SlStep *step = g_new(SlStep, 1);
  *step = (SlStep){.record = record, .field = field, .value = value, .index = working->inputs->len};
  g_ptr_array_add(working->inputs, step);
  return (SlTerm){value, step};
}

SlTerm
sl_working_add(SlWorking *working, const SlFormula *formula, double value, const SlTerm *operands,
               gsize n_operands)
{
  StoredStep *stored = g_malloc(sizeof(StoredStep) + n_operands * sizeof(SlTerm));
  for (gsize i = 0; i < n_operands; i++)
    stored->operands[i] = operands[i];
  stored->step = (SlStep){formula,           working->subject,   NULL, value, stored->operands,
                          (guint)n_operands, working->steps->len};
  g_ptr_array_add(working->steps, stored);
  return (SlTerm){value, &stored->step};
}

SlTerm
sl_working_add_slice(SlWorking *working, const SlFormula *formula, double value, GArray *terms,
                     guint first, guint n_terms)
{
  const SlTerm term = sl_working_add(working, formula, value, NULL, 0);
  SlStep *step = working->steps->pdata[term.step->index];

  if (n_terms > 0) {
    g_ptr_array_add(working->shared_terms, g_array_ref(terms));
    step->operands = &g_array_index(terms, SlTerm, first);
    step->n_operands = n_terms;
  }
  return term;
}

void
sl_sum_keep(SlSum *sum, SlTerm term)
{
  if (!sum->terms)
    sum->terms = g_array_new(FALSE, FALSE, sizeof(SlTerm));
  g_array_append_vals(sum->terms, &term, 1);
}

SlTerm
sl_sum_finish(SlSum *sum, SlWorking *working, const SlFormula *formula)
{
  g_autoptr(GArray) terms = g_steal_pointer(&sum->terms);
  if (!working)
    return (SlTerm){sum->value};
  return sl_working_add_slice(working, formula, sum->value, terms, 0, terms ? terms->len : 0);
}

const char *
sl_step_symbol(const SlStep *step)
{
  return step->formula ? step->formula->symbol : step->field->symbol;
}

const char *
sl_step_label(const SlStep *step)
{
  return sl_translate(step->formula ? step->formula->label : step->field->label);
}

const char *
sl_step_unit(const SlStep *step)
{
  return step->formula ? step->formula->unit : step->field->unit;
}
