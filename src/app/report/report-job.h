/* Lays the report out on another thread, for the preview, the PDF and the printer alike. */
#pragma once

#include "app/common/job.h"
#include "report/report.h"

typedef struct {
  SlJob job;
  char *project_path;
  char *path;       /* for its owner to use; may be NULL */
  gboolean writes;  /* the PDF, to that path */
  SlReport *report; /* NULL, with the job's error, on failure */
} SlReportJob;

SlReportJob *sl_report_job_new(SlEditor *editor, const char *path,
                               void (*finish)(SlJob *job, GtkWidget *owner));
