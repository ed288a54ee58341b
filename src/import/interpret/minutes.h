/* The record that an import keeps as it goes: its decisions, its notes, and what stopped it. */
#pragma once

#include "formats/words/words.h"
#include "import/interpret/decisions.h"

typedef struct {
  const SlFeatureSet *set;
  const SlImportChoices *choices;
  GArray *decisions; /* SlDecision */
  GPtrArray *notes;  /* sentences on what was skipped, where there is nothing to decide */
  SlProgress *progress;
  GError **error;
} SlMinutes;

void sl_note(const SlMinutes *minutes, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes @sentence, which may be NULL. What the user has answered counts as chosen. The decision
 * lives until the next is made. */
SlDecision *sl_decide(const SlMinutes *minutes, SlTopic topic, const char *subject,
                      const char *answer, SlCertainty certainty, char *sentence);
/* Records a decision whose answer is the index of one of the topic's choices, or SL_NO_CHOICE. */
SlDecision *sl_decide_choice(const SlMinutes *minutes, SlTopic topic, const char *subject,
                             int choice, SlCertainty certainty, char *sentence);

/* Puts the place before the error, which is set already, and gives FALSE. @cell may be NULL. */
gboolean sl_blame(const SlMinutes *minutes, const SlFeature *feature, const SlCell *cell);
gboolean sl_refuse(const SlMinutes *minutes, const SlFeature *feature, const SlCell *cell,
                   const char *format, ...) G_GNUC_PRINTF(4, 5);
/* Leaves a decision open between two answers, which may be NULL, and gives FALSE. */
gboolean sl_leave_open(const SlMinutes *minutes, SlTopic topic, const char *subject,
                       const char *one, const char *other);
/* Likewise for one @answer, which may be NULL. It is right only if the sentence @condition is true.
 */
gboolean sl_leave_open_if(const SlMinutes *minutes, SlTopic topic, const char *subject,
                          const char *answer, const char *condition);
