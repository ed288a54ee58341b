/* The integer programme of docs/planning.md: one variable of each section is chosen, so that the
 * loads along every way stay within the limit, at the least cost. It is solved in two forms. The
 * relaxation is optimistic, and so bounds the cost of any plan. The estimate gives plans, and
 * learns from the engine what it leaves out. */
#pragma once

#include "study/plan/variables.h"

typedef struct {
  SlTrial *trial;
  GArray *constraints; /* SlConstraint */
  SlVariables *variables;
  gboolean has_short_spans; /* to speak of */
  gboolean is_complete;     /* every criterion is one of the constraints */

  /*< private >*/
  guint *chosen;                      /* by section index: its variable in the last solution */
  guint ranking[SL_MOST_CONSTRAINTS]; /* the constraints, the dearest to meet first */
  double *spd_gains; /* by node index: the loss that SPDs avoid there, beyond the constraints' */
} SlProgramme;

/* It runs the trial, which must outlive it. */
SlProgramme *sl_programme_new(SlTrial *trial);
void sl_programme_free(SlProgramme *programme);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlProgramme, sl_programme_free)

/* In place of a section's option: any that leaves it copper. */
#define SL_ANY_OPTION G_MAXUINT

/* No plan that meets the trial's target costs less; INFINITY if none does. It fills @picks, which
 * must be empty, with the solution of the relaxation. */
double sl_programme_bound(SlProgramme *programme, guint *picks);
/* The same for the plans that have @options, by section index. It is quicker, and less tight. */
double sl_programme_bound_with(SlProgramme *programme, const guint *options);
/* The same for plans that may split sections. */
double sl_programme_bound_on_parts(SlProgramme *programme);

/* Forgets what was learnt, and keeps this share of the target free for surges where they add. */
void sl_programme_reserve(SlProgramme *programme, double share);
/* Adds the solution of the estimate to @picks, which may hold SPDs at nodes. */
void sl_programme_solve(SlProgramme *programme, guint *picks);
/* Corrects each way by what the engine found for that solution in the trial's last run. */
void sl_programme_learn(SlProgramme *programme, gboolean only_tightens);

/* Adds to @picks, for about @money more, what avoids the most loss. With @is_exact it gives a loss
 * that the sums of no such plan get below. */
double sl_programme_spend(SlProgramme *programme, guint *picks, double money, gboolean is_exact);

/* Notes the room that the trial's last run has left along each way. */
void sl_programme_measure(SlProgramme *programme);
/* Whether that room could take the change of a section from one option to another. */
gboolean sl_programme_has_room(const SlProgramme *programme, guint section, guint from, guint to);
/* The section's option with the least load, other than fibre in place of copper. */
guint sl_programme_strongest(const SlProgramme *programme, guint section);
