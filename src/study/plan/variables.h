/* The binary variables of the programme. Each stands for one option of a section, together with
 * what is done at the structures whose terms are charged to that section. A structure is charged,
 * in each of its lines, to the weakest cable that enters it. */
#pragma once

#include "study/plan/constraints.h"

typedef struct {
  guint option;
  guint spds[2], entrances[2]; /* the options at the section's `from` and `to` */
  double least_cost;           /* that it adds to any plan */
  double cost;                 /* that it is likely to add */
  double end_loads[SL_MOST_CONSTRAINTS];
} SlVariable;

typedef struct {
  GArray *all;     /* SlVariable, section after section. The first of each changes nothing */
  guint *firsts;   /* by section index; one more marks the end of the last */
  guint8 *charged; /* by section index: bit 0 for the structure at its `from`, and 1 for its `to` */
} SlVariables;

SlVariables *sl_variables_new(const SlTrial *trial, const GArray *constraints);
void sl_variables_free(SlVariables *variables);

static inline const SlNode *
sl_section_end(const SlSection *section, int side)
{
  return side == 0 ? section->from : section->to;
}
