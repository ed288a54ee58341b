/* Which design to build. Each is planned until it is tolerable, and the one with the lowest yearly
 * total is recommended. All of it works on a copy of the project, so it may run on any thread. */
#pragma once

#include "document/document.h"
#include "study/costs.h"
#include "study/plan/planner.h"

/* An alternative, before and after its protection. */
typedef struct {
  char *name;
  SlAssessment *before;
  SlProposal *proposal; /* NULL if no plan could be looked for */
  SlPlanned *planned;   /* as it stands, unless a plan is enough */
  gboolean is_enough;   /* once it is protected, it meets every limit at the assumed inputs */
  SlGuessSet rests_on;  /* the guesses whose worst case it then fails */
  GPtrArray *caveats;   /* sl_planned_caveats(), once the design is recommended; otherwise NULL */
  SlCosts costs;        /* then; the total is NAN unless it is enough */
  char *obstacle;       /* why it is not, or NULL */
  SlAlternative *own;   /* the alternative, if it is not one of the project's; otherwise NULL */
} SlDesign;

typedef enum {
  SL_RECOMMENDS,
  SL_LACKS_INPUT,
  SL_LACKS_PRICE,
  SL_NOTHING_IS_ENOUGH,
} SlAdvice;

typedef struct {
  double value;         /* NAN if none was found */
  double holds_to;      /* the recommendation was found to hold as far as this */
  const SlDesign *then; /* NULL if nothing can be recommended there */
} SlTurn;

/* Where another design would be recommended, as one input moves and the others stay. */
typedef struct {
  const char *key, *label, *unit;
  double entered;
  SlTurn below, above;
  const char *currency; /* of a price, where the project names one; otherwise NULL */
} SlBreakEven;

typedef struct {
  SlDocument *document; /* holds the copy, with only the alternatives that are compared */
  SlMethodSet methods;
  GPtrArray *designs; /* SlDesign */
  SlAdvice advice;
  const SlDesign *best;   /* NULL unless it recommends */
  GArray *missing_prices; /* SlMissingPrice, in the copy */

  SlDesign *mixed; /* a cheaper design than any of those, if one has been looked for and found */
  GArray *break_evens; /* SlBreakEven: those that have been looked for */
} SlRecommendation;

/* A budget in the project is ignored. NULL only if it was cancelled. */
SlRecommendation *sl_recommend(const GPtrArray *alternatives, SlMethodSet methods,
                               SlProgress *progress);
void sl_recommendation_free(SlRecommendation *recommendation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlRecommendation, sl_recommendation_free)

/* With @like, a design that differs little, its plan is a rougher one that starts from there. */
SlDesign *sl_design_new(const SlAlternative *alternative, SlMethodSet methods, const SlDesign *like,
                        GArray *missing, SlProgress *progress);
void sl_design_free(SlDesign *design);

/* Adds the designs that needed protection, with it, and the mixed one, in one undo step. @document
 * is that of the project that was copied. Gives the alternative that stands for the best, or NULL.
 */
const SlAlternative *sl_edit_keep_designs(SlDocument *document,
                                          const SlRecommendation *recommendation);

/* SlMissingPrice: the few prices that a decision between these SlAssessment needs, whether or not
 * they are entered. Those of measures come last, from @n_required on, and any of them may be left
 * out. */
GArray *sl_prices_to_decide(const GPtrArray *assessments, guint *n_required);

/* Adds the mixed design and the break-even values, which take several times as long. */
void sl_recommendation_probe(SlRecommendation *recommendation, gboolean replans,
                             SlProgress *progress);

/* mixed.c: looks for a design that is buried only where that pays. It gives NULL unless that is
 * cheaper than every design of @recommendation, whose copy may gain a cable. */
SlDesign *sl_find_mixed_design(const SlRecommendation *recommendation, SlProgress *progress);

/* break-even.c: SlBreakEven for the price of burying, and with @replans for the flash density and
 * the soil too. It stops at any time limit that the project sets for each. Empty without a choice
 * to make.
 */
GArray *sl_find_break_evens(const SlRecommendation *recommendation, gboolean replans,
                            SlProgress *progress);

/* recommendation-words.c */
/* "Build “All buried”, with protection for 3000 EUR", and the sentences that give the reason. */
char *sl_recommendation_heading(const SlRecommendation *self);
char *sl_recommendation_words(const SlRecommendation *self);
/* NULL without a mixed design. */
char *sl_recommendation_mixed_words(const SlRecommendation *self);
char *sl_break_even_words(const SlBreakEven *break_even);
/* "✕ 1.3 × limit", by its worst criterion. */
char *sl_design_verdict_text(const SlAssessment *assessment);
