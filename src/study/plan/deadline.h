/* The moment at which a search has to stop, with the progress through which it can be cancelled. */
#pragma once

#include "model/progress.h"

typedef struct {
  gint64 start, end;    /* monotonic, µs */
  SlProgress *progress; /* may be NULL */
  gint64 whole_end;     /* where this is for one part of a search: the end of all of it; else 0 */
} SlDeadline;

static inline SlDeadline
sl_deadline_in(double seconds, SlProgress *progress)
{
  const gint64 now = g_get_monotonic_time();
  return (SlDeadline){now, now + (gint64)(seconds * G_USEC_PER_SEC), progress};
}

/* A deadline for a part of the search, which may take a @share of the time that is left. */
static inline SlDeadline
sl_deadline_share(const SlDeadline *whole, double share)
{
  const gint64 now = g_get_monotonic_time();

  return (SlDeadline){whole->start, now + (gint64)((double)MAX(whole->end - now, 0) * share),
                      whole->progress, MAX(whole->whole_end, whole->end)};
}

/* A cancelled search counts as late. This also moves the progress on, by the time used. */
static inline gboolean
sl_deadline_has_passed(const SlDeadline *deadline)
{
  const gint64 now = g_get_monotonic_time();

  if (deadline->progress)
    sl_progress_set(deadline->progress, MAX(sl_progress_get(deadline->progress),
                                            (double)(now - deadline->start) /
                                                (double)(MAX(deadline->end, deadline->whole_end) -
                                                         deadline->start + 1)));
  return now >= deadline->end || sl_progress_is_cancelled(deadline->progress);
}
