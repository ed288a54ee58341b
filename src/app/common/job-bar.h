/* A progress bar with a Cancel button, which is on show while a job runs.
 *
 * Property: "text", which says what is being done. Signal: "cancelled". */
#pragma once

#include "app/common/job.h"

#define SL_TYPE_JOB_BAR (sl_job_bar_get_type())
G_DECLARE_FINAL_TYPE(SlJobBar, sl_job_bar, SL, JOB_BAR, GtkBox)

/* Call after starting a job with @handle, which must outlive the bar. */
void sl_job_bar_follow(SlJobBar *self, SlJob **handle, const char *text);
