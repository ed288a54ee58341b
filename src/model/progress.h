/* How far a long job has come, and whether it is still wanted. Any thread may use it, and NULL
 * stands for a job that nobody watches. */
#pragma once

#include <glib.h>

typedef struct {
  int thousandths, is_cancelled;
} SlProgress;

void sl_progress_set(SlProgress *progress, double share);
double sl_progress_get(const SlProgress *progress);
void sl_progress_cancel(SlProgress *progress);
gboolean sl_progress_is_cancelled(const SlProgress *progress);
/* FALSE, with SL_ERROR_CANCELLED, once the job is cancelled. */
gboolean sl_progress_goes_on(const SlProgress *progress, GError **error);
