/* What a standard brings to Strikeline, and the list of the methods that are registered. Code
 * outside src/methods chooses among them by what they say of themselves, and never by name. */
#pragma once

#include "model/network.h"
#include "model/schema.h"
#include "risk/clarifications.h"
#include "risk/working.h"

typedef struct SlCriterionType SlCriterionType;
typedef struct SlCriterion SlCriterion;
typedef struct SlResult SlResult;
typedef struct SlRun SlRun;

/* The measures at nodes that lower a method's results, and so the ones that the planner tries. */
typedef enum {
  SL_CREDITS_SPDS_AT_STRUCTURES = 1 << 0,
  SL_CREDITS_SPDS_ON_THE_LINE = 1 << 1,
  SL_CREDITS_BUILDING_WORKS = 1 << 2,
} SlCredits;

/* A measure in a building. It sets the field @key, in a record of @kind, to @choice; a switch is
 * turned on. The measures for one field stand together, the weakest first. */
typedef struct {
  SlKind kind; /* a structure, a service, a zone or a site */
  const char *key;
  int choice;
  /* A building may have it for other reasons, as it has a floor, so it costs something only where
   * a plan has changed it. */
  gboolean is_incidental;
  const char *price; /* the key of its field among the prices */
  const char *label; /* NULL where the price's own label does */
} SlBuildingMeasure;

/* Something that a method's verdict on a line rests on or omits, and that it must say. */
typedef struct {
  const char *text; /* untranslated */
  gboolean (*holds)(const SlResult *result, const SlLine *line);
} SlReservation;

#define SL_COVER_STATES 32

/* When the induced surges at one step of a path are within what is allowed. Bit k is set if they
 * are with new earthed SPDs k + 1 steps before it, and the last bit if they need none. */
typedef struct {
  guint32 without_spds, with_spds; /* of the step's own node */
} SlCover;

/* All that the rest of the program knows of a standard. Its texts are untranslated. */
typedef struct {
  const char *key;      /* in files and on the command line */
  const char *name;     /* "K.47" */
  const char *edition;  /* "ITU-T K.47 (04/2008)" */
  const char *question; /* what it answers */
  gboolean is_default;  /* it is among the methods of a project that names none */
  /* For a verdict to say what it covers, as in "Tolerable for direct flashes", and what it leaves
   * out where the method bears on a line and did not assess it. */
  const char *hazard, *left_out;
  gboolean (*bears_on)(const SlNetwork *network, const SlLine *line);
  const SlReservation *reservations; /* ends with a NULL text, and may be NULL */
  const SlMethodInputs *inputs;
  SlGuessSet ignored_guesses; /* for which it has a value of its own, or that it leaves to others */
  gboolean judges_sites;      /* each with its other services, whatever lines it has */
  const SlCriterionType *const *criteria; /* ends with NULL */
  const SlClarification *clarifications;
  SlCredits credits;
  const SlBuildingMeasure *measures; /* its own; ends with a NULL key, and may be NULL */

  void (*assess)(SlRun *run);
  void (*explain)(SlRun *run, const SlCriterion *criterion);
  void (*mark)(SlRun *run, GPtrArray *nodes); /* where SPDs are due; may be NULL */
  /* A method that has this assesses induced surges. It runs first and fills `surge_risks` in its
   * result, for criteria of other methods that add them. This explains one path's. */
  SlTerm (*explain_surges)(SlRun *run, guint end);
  /* For the planner, by step of SlPaths and for the caller to free. @allowed holds, by the index of
   * an end's node, the most that its R_pi may be. New SPDs are earthed through @earthing_ohm. */
  SlCover *(*find_covers)(SlRun *run, const double *allowed, double earthing_ohm);

  /* Each of its criteria without a subject adds up, over a line or a subscriber's line, a term for
   * each section and one for each structure. A structure's term is that of its weakest cable
   * (entries.h), times K_p of its entrance. */
  gboolean is_sum;
  SlCableFamily family; /* the cables that such a sum is over */
  /* Each criterion is about one path, so it depends on the order of the sections along that path,
   * and on no other line of the site where the path starts. */
  gboolean follows_paths;
} SlMethod;

/* Adds @method, which must live as long as the program. All methods are registered on one thread,
 * before the first project is made or read. */
void sl_method_register(const SlMethod *method);

/* Ids count from 0, in the order of registering. */
const SlMethod *sl_method(SlMethodId id);
SlMethodId sl_method_id(const SlMethod *method);
/* The set that holds @method alone. */
SlMethodSet sl_method_as_set(const SlMethod *method);
/* The set that holds the method with this key, which must be registered. */
SlMethodSet sl_method_set_of(const char *key);
/* The record that the schema of the method's options describes. */
SlRecord *sl_method_options(const SlMethod *method, const SlProject *project);
/* For the `bears_on` of a method that assesses every metallic line. */
gboolean sl_bears_on_copper(const SlNetwork *network, const SlLine *line);

SlMethodSet sl_methods_crediting(SlCredits credits);
SlMethodSet sl_methods_following_paths(void);
SlMethodSet sl_methods_assessing_surges(void);
/* Those that have a criterion which adds another's induced surges. */
SlMethodSet sl_methods_adding_surges(void);
/* What must be assessed, of @chosen, to give all the criteria of @method. */
SlMethodSet sl_method_with_partners(const SlMethod *method, SlMethodSet chosen);
/* The sum that assesses direct flashes to @cable. A cable without metal counts as other fibre, and
 * its terms are zero. */
const SlMethod *sl_method_summing(const SlCable *cable);
