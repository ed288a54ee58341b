/* Changes a seeded network, and sees how far each line's results move. */
#pragma once

#include "document/document.h"
#include "support/generate.h"
#include "support/support.h"

/* Gives FALSE where the network has no place for the change. */
typedef gboolean (*Change)(GRand *random, SlDocument *document);

/* Where copper reaches no site, a finding names the start that is taken, and a change may move it.
 */
typedef enum {
  ANY_START,
  KNOWN_START, /* a site, or fibre that feeds the copper */
  SITE_START,
} StartNeeded;

typedef struct {
  const char *name;
  Change change;
  double least, most; /* of a value after the change, as a share of that before */
  SlMethodSet methods;
  StartNeeded start;
  void (*prepare)(SlProject *project); /* may be NULL; it comes before both assessments */
  /* The change adds metres of something better. It is held against the same change made with
   * metres like those beside it, which may complete a length that earns a credit. */
  gboolean has_controls;
  gboolean takes_worst_case; /* the change leaves an input out, so verdicts are compared */
} Law;

/* Adds a test for each of the law's methods. It fails with the smallest network that breaks the
 * law, and also if too few seeds give it anything to compare. With `-m thorough` it takes many
 * more. With STRIKELINE_SEED it takes that one, and `--verbose` prints the two networks. */
void add_law(const char *suite, const Law *law);

/* 0 while the change itself is made, and otherwise which of its controls, counted from 1. */
guint control_of(SlDocument *document);
SlAlternative *alternative_of(SlDocument *document);
SlSection *any_section(GRand *random, SlDocument *document);
SlNode *any_node(GRand *random, SlDocument *document);
/* A copy of @like from @from to a new bare node without users. */
SlSection *add_spur(SlDocument *document, const SlNode *from, const SlSection *like,
                    double length_m);
/* Moves a house that the line passes or ends at onto a drop, with its SPDs, equipment and users. */
gboolean move_house_to_drop(GRand *random, SlDocument *document, double length_m);
/* A ring that serves nobody is judged all the way round, for want of the end that IEC 61663-2 eq. 3
 * sums to. A change that gives it one is an exception to the laws. */
guint count_rings_without_end(SlDocument *document);
/* Sets every limit of every method, so that all is tolerable and has its worst case assessed. */
void lift_limits(SlProject *project);
/* The field of a method's @options that holds the limit of @type. */
const SlField *limit_field(const SlRecord *options, const SlCriterionType *type);
void without_end_deduction(SlProject *project);
