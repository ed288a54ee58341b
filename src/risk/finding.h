/* A finding is a code with arguments, so that it can be linked to its input and put into words
 * later. Installation conditions have the same form. */
#pragma once

#include "model/network.h"
#include "risk/notation.h"

typedef enum {
  SL_SEVERITY_ERROR, /* an input is missing */
  SL_SEVERITY_WARNING,
  SL_SEVERITY_INFO,
  SL_SEVERITY_CONDITION, /* the result holds only if the line is built like this */
} SlSeverity;

typedef struct {
  const char *code;
  SlSeverity severity;
  const char *clause;
  /* {0}, {1} and {2} stand for the numbers; {field} and {value} for the input. */
  const char *message;
  gboolean merges;        /* one finding stands for every element that it is true of */
  gboolean is_about_line; /* its record is a section that stands for its line */

} SlFindingType;

#define SL_MERGED TRUE

typedef struct {
  const SlFindingType *type;
  const SlRecord *record; /* NULL for the network as a whole */
  const SlField *field;   /* the input to look at, or NULL */
  double numbers[3];
  GPtrArray *merged; /* all the records that it is true of; NULL if that is only one */
} SlFinding;

static inline guint
sl_finding_count(const SlFinding *finding)
{
  return finding->merged ? finding->merged->len : 1;
}

/* The nodes, sections or cables that it is true of, each once. */
GPtrArray *sl_finding_elements(const SlFinding *finding);

/* A set that owns copies of SlFinding, and takes two that would read alike as one. */
GHashTable *sl_finding_set_new(void);

/* For programs, and for people. */
const char *sl_severity_name(SlSeverity severity);
const char *sl_severity_label(SlSeverity severity);
/* "Section E/P and 3 more", or in a network "North Street, 12 spans; 12 drops". It is plain text,
 * and NULL where the finding is about no one element. */
char *sl_finding_subject(const SlFinding *finding, SlNetwork *network);
/* The message without its subject and clause. */
char *sl_finding_text(const SlFinding *finding, SlTextStyle style);
/* The clause in the user's language, or NULL. */
char *sl_finding_clause(const SlFinding *finding);
/* Subject, message and clause. */
char *sl_finding_sentence(const SlFinding *finding, SlNetwork *network, SlTextStyle style);
