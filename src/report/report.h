/* The report as a PDF. */
#pragma once

#include "model/project.h"

typedef struct {
  const GPtrArray *alternatives; /* SlAlternative */
  SlMethodSet methods;
  gboolean explains; /* with the working of every value */
} SlReportOptions;

/* An earlier file at @path stays whole if this fails. It may run on any thread. */
gboolean sl_report_write(const SlProject *project, const SlReportOptions *options, const char *path,
                         GError **error);

char *sl_report_title(const SlProject *project);
/* Now, or SOURCE_DATE_EPOCH. */
GDateTime *sl_report_time(void);
