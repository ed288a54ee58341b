/* A plan is a list of changes. They name elements by index, so a plan that was found on a snapshot
 * can be carried out on the project itself. */
#pragma once

#include "risk/result.h"
#include "study/bill.h"

typedef enum {
  SL_CHANGE_NOTHING,
  SL_CHANGE_SECTION,
  SL_CHANGE_SPD,
  SL_CHANGE_ENTRANCE,
  SL_CHANGE_BUILDING,
} SlChangeKind;

#define SL_KEEP (-1)

typedef struct {
  SlChangeKind kind;
  guint element; /* the index of the section or node */
  int cable;     /* an index, or SL_KEEP */
  gboolean buries;
  int measure; /* SlMeasure or SL_KEEP; of SPDs, their SlSpdLevel */
  int wires;
  double length_m;    /* of an entrance protection, or of the part of a section; 0 for all of it */
  gboolean is_at_end; /* the part lies at the section's `to`, not its `from` */
  guint part;         /* which service or zone */
  const SlBuildingWork *work;
  double earthing_ohm; /* of an earth that SPDs get; 0 for none */
} SlChange;

/* A number that is the same for changes which make one run where their sections touch. Burying is
 * part of laying a measure, and is a kind of its own only where there is none. */
static inline int
sl_change_kind_of_run(const SlChange *change)
{
  const int measure = change->measure == SL_KEEP ? change->buries : 2 + change->measure;
  return ((change->cable + 1) * 8 + measure) * 4 + change->wires;
}

/* On the section or node itself. A section is changed whole. */
void sl_change_apply(const SlChange *change, SlRecord *element);
/* Takes back from @element whatever changes may have done to it. */
void sl_change_restore(SlRecord *element, const SlRecord *original);

/* A plan carried out on a copy of its alternative, assessed by the ordinary engine, and billed. */
typedef struct {
  SlAlternative *alternative;
  SlAssessment *assessment;
  SlBill *bill;
} SlPlanned;

/* @changes: SlChange. */
SlPlanned *sl_planned_new(const SlAlternative *base, const GArray *changes, SlMethodSet methods);
void sl_planned_free(SlPlanned *planned);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlPlanned, sl_planned_free)

/* Gives a copy of @base with the changes made, for the caller to free. A section that a change
 * splits keeps its id for the part at its `from`; the other part and the joint come last in their
 * lists. */
SlAlternative *sl_plan_carry_out(const SlAlternative *base, const GArray *changes);
/* Gives such a copy, named and marked as planned from @base, to be added to the project. */
SlAlternative *sl_plan_as_alternative(const SlAlternative *base, const GArray *changes);

/* Gives the SPDs of @changes the earths that they need to earn their credit (IEC 61663-2 annex B),
 * by @assessment of the alternative with those changes. Returns whether any was changed. */
gboolean sl_changes_add_earths(GArray *changes, const SlAssessment *assessment);

/* Whether the plan meets every limit at the assumed inputs. A guess may still deny it the verdict.
 */
gboolean sl_planned_is_enough(const SlPlanned *planned);
/* The guesses whose worst case it does not meet. */
SlGuessSet sl_planned_rests_on(const SlPlanned *planned);
/* What must be read with it, as sentences to free: the questions that it rests on, what its verdict
 * leaves out, and what its total leaves out. */
GPtrArray *sl_planned_caveats(const SlPlanned *planned);

/* What keeps a plan from being enough, as sentences to free. */
GPtrArray *sl_planned_obstacles(const SlPlanned *planned);
