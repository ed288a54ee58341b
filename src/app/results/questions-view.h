/* What the verdict on show waits for: a missing input, or the questions that decide it. Finding
 * those takes further assessments, which for a large network are made on another thread. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_QUESTIONS_VIEW (sl_questions_view_get_type())
G_DECLARE_FINAL_TYPE(SlQuestionsView, sl_questions_view, SL, QUESTIONS_VIEW, SlView)
