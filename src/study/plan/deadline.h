/* What can end a search before its effort is spent: the user's time limit, and cancelling. */
#pragma once

#include "model/progress.h"

#include <math.h>

typedef struct {
  gint64 end;           /* monotonic, µs; 0 without a time limit, and then no clock is read */
  SlProgress *progress; /* may be NULL */
} SlDeadline;

/* @seconds is NAN for no limit. */
static inline SlDeadline
sl_deadline_in(double seconds, SlProgress *progress)
{
  return (SlDeadline){
      isnan(seconds) ? 0 : g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC), progress};
}

static inline gboolean
sl_deadline_has_passed(const SlDeadline *deadline)
{
  return (deadline->end != 0 && g_get_monotonic_time() >= deadline->end) ||
         sl_progress_is_cancelled(deadline->progress);
}
