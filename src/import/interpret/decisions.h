/* What an import has to decide about a file, and what the user says to that. The command line and
 * the window are both made from the table of topics. */
#pragma once

#include "formats/read/feature-set.h"
#include "model/project.h"

typedef enum {
  SL_TOPIC_MEDIUM,
  SL_TOPIC_CABLE,
  SL_TOPIC_INSTALLATION,
  SL_TOPIC_TOLERANCE,
  SL_TOPIC_DECIMAL,
  SL_TOPIC_LENGTH_UNIT,
  SL_TOPIC_LENGTHS,
  SL_TOPIC_POINTS,
  SL_TOPIC_JOIN,
  SL_TOPIC_SHARED,
  SL_TOPIC_HIDDEN,
  SL_TOPIC_SUPPORTS,
  /* Each of the rest is decided for many subjects: layers, headings, or the texts of cells. */
  SL_TOPIC_INSTALLATION_OF,
  SL_TOPIC_CABLE_OF,
  SL_TOPIC_ROLE_OF,
  SL_TOPIC_FEATURES_OF,
  SL_TOPIC_LAYER, /* with no subject: all those that are not named */
  SL_TOPIC_COLUMN,
  SL_N_TOPICS,
} SlTopic;

/* The choices of some topics, in their order. */
typedef enum { SL_MEDIUM_COPPER, SL_MEDIUM_FIBRE } SlMedium;
typedef enum { SL_DECIMAL_UNKNOWN, SL_DECIMAL_POINT, SL_DECIMAL_COMMA } SlDecimal;
typedef enum { SL_LENGTHS_STATED, SL_LENGTHS_BY_SHAPE } SlLengthSource;
typedef enum { SL_POINTS_POLES, SL_POINTS_ROUTE, SL_POINTS_PLACES } SlPointUse;
typedef enum { SL_JOIN_BY_NAME, SL_JOIN_BY_PLACE } SlJoinRule;
typedef enum { SL_SHARED_ONCE, SL_SHARED_APART } SlSharedRule;
typedef enum { SL_LEAVE, SL_TAKE } SlTaking;
/* The kinds of point go on after those of SlRole. */
enum { SL_ROLE_PASSIVE = SL_ROLE_CUSTOMER + 1, SL_ROLE_NONE };

#define SL_DEFAULT_TOLERANCE_M 2.0

typedef struct {
  SlField field; /* its key is the flag, its label the question, and its help that of the flag */
  const char *argument; /* of the flag, for its help */
} SlTopicInfo;

const SlTopicInfo *sl_topic(SlTopic topic);

static inline gboolean
sl_topic_has_subjects(SlTopic topic)
{
  return topic >= SL_TOPIC_INSTALLATION_OF;
}

/* The user's answers. They outrank whatever would be guessed. */
typedef struct {
  GHashTable *answers[SL_N_TOPICS]; /* by subject, which is "" for none */
  GByteArray *features;             /* by index: whether it may be taken */
  double thunderstorm_days;         /* NAN to leave the region as it is */
} SlImportChoices;

SlImportChoices *sl_import_choices_new(const SlFeatureSet *set);
SlImportChoices *sl_import_choices_copy(const SlImportChoices *choices);
void sl_import_choices_free(SlImportChoices *choices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlImportChoices, sl_import_choices_free)

/* @answer is a choice's name, a cable's id, a column's key or a number as C writes it; NULL takes
 * an answer back. @subject is NULL for a topic that has none. */
void sl_choices_answer(SlImportChoices *choices, SlTopic topic, const char *subject,
                       const char *answer);
/* NULL if the user has not said. */
const char *sl_choices_text(const SlImportChoices *choices, SlTopic topic, const char *subject);
/* The user's answer as the index of a choice, or SL_NO_CHOICE. */
int sl_choices_choice(const SlImportChoices *choices, SlTopic topic, const char *subject);
double sl_choices_tolerance_m(const SlImportChoices *choices);

/* The most doubtful first. */
typedef enum {
  SL_DECISION_OPEN,    /* the file can be read in two ways, and the import stops until the user says
                          which */
  SL_DECISION_GUESSED, /* the file does not say, or hardly */
  SL_DECISION_CHOSEN,  /* by the user */
  SL_DECISION_INFERRED, /* from something that the file does say */
  SL_DECISION_PLAIN,    /* there is nothing to tell, though it can still be changed */
} SlCertainty;

typedef struct {
  SlTopic topic;
  char *subject; /* or NULL */
  char *answer;  /* the one in force, spelt as the user's are; NULL if there is none */
  SlCertainty certainty;
  /* What was done and why, which may be NULL where it is plain. Of an open decision, it is what
   * must be so for the answer to be right, or NULL. */
  char *sentence;
  char *proposal; /* another answer that is worth one click, or NULL */
} SlDecision;

/* An array of SlDecision that owns their texts. */
GArray *sl_decisions_new(void);
/* The first that is open, or NULL. */
const SlDecision *sl_decisions_find_open(const GArray *decisions);
/* The flag that gives @answer, such as "--join place" or "--cable-for '48F=fibre-b'".
 * With NULL, it has a word such as ID in the answer's place. */
char *sl_decision_flag(const SlDecision *decision, const char *answer);
