/* Shows on standard error how far a long job has come, if that is a terminal. */
#pragma once

#include "model/progress.h"

typedef struct {
  SlProgress progress;
  const char *doing;
  GAsyncQueue *done; /* gets anything once the job is over */
  GThread *thread;   /* NULL where nobody watches */
} SlMeter;

/* Gives the progress for the job to set. @doing must last until the meter is stopped. */
SlProgress *sl_meter_start(SlMeter *meter, const char *doing);
void sl_meter_stop(SlMeter *meter);
