/* Work on another thread, on a snapshot of the project. A job is the first member of a struct that
 * holds its inputs and results. */
#pragma once

#include "app/common/widgets.h"
#include "document/storage.h"
#include "model/progress.h"

typedef struct SlJob SlJob;

struct SlJob {
  void (*work)(SlJob *job);                     /* on the other thread */
  void (*finish)(SlJob *job, GtkWidget *owner); /* unless it was cancelled or its owner has gone */
  void (*clear)(SlJob *job);                    /* may be NULL */
  SlProject *snapshot;                          /* owned; may be NULL */
  gboolean outlives_owner;                      /* as an export must */
  GError *error;
  SlGuard *guard; /* owned; for a job that writes, and otherwise NULL */
  SlProgress progress;

  GtkWidget *owner;
  SlJob **handle;
};

/* Takes ownership of @job. *@handle, a member of @owner, points at it until it ends or is
 * cancelled; a job that it pointed at before is cancelled. */
void sl_job_start(SlJob *job, GtkWidget *owner, SlJob **handle);
void sl_job_cancel(SlJob **handle);
/* Counts the jobs that have not ended, whether cancelled or not. */
guint sl_count_jobs(void);
