/* One decision of an import: its question, what was done and why, and the control that changes it.
 *
 * Properties: "title", "sentence" and "doubtful". Signal: "answered" (const char *). */
#pragma once

#include "app/common/widgets.h"
#include "import/interpret/decisions.h"

#define SL_TYPE_DECISION_ROW (sl_decision_row_get_type())
G_DECLARE_FINAL_TYPE(SlDecisionRow, sl_decision_row, SL, DECISION_ROW, GtkListBoxRow)

/* @cables holds the SlCable to choose from, and is referred to. */
SlDecisionRow *sl_decision_row_new(const SlDecision *decision, GPtrArray *cables);
/* @decision has the row's topic and subject. */
void sl_decision_row_show(SlDecisionRow *self, const SlDecision *decision);
SlTopic sl_decision_row_topic(SlDecisionRow *self);
const char *sl_decision_row_subject(SlDecisionRow *self);
