/* When a search has to stop. */
#pragma once

#include "model/progress.h"

typedef struct {
  gint64 start, end; /* monotonic, µs */
  SlProgress *progress;
} SlDeadline;

static inline SlDeadline
sl_deadline_in(double seconds, SlProgress *progress)
{
  const gint64 now = g_get_monotonic_time();
  return (SlDeadline){now, now + (gint64)(seconds * G_USEC_PER_SEC), progress};
}

/* It also moves the progress on, by the time used. */
static inline gboolean
sl_deadline_has_passed(const SlDeadline *deadline)
{
  const gint64 now = g_get_monotonic_time();

  if (deadline->progress)
    sl_progress_set(deadline->progress, MAX(sl_progress_get(deadline->progress),
                                            (double)(now - deadline->start) /
                                                (double)(deadline->end - deadline->start + 1)));
  return now >= deadline->end || sl_progress_is_cancelled(deadline->progress);
}
