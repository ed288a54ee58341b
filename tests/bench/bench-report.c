/* A standard report under K.47, laid out and written. Times are the best of three. */
#include "bench/measure.h"
#include "methods/standards.h"
#include "report/report.h"
#include "support/generate.h"
#include "support/support.h"

#include <sys/resource.h>

static double
time_report(guint n_sections)
{
  g_autoptr(SlProject) project = regular_project(n_sections, n_sections / 5, SL_K47);
  double best = INFINITY;
  guint n_pages = 0;

  for (int i = 0; i < 3; i++) {
    const double start = now_ms();
    g_autoptr(SlReport) report = sl_report_new(project, &(SlReportScope){0}, NULL, NULL);
    g_assert_true(sl_report_write(report, "/dev/null", NULL, NULL, NULL));
    best = fmin(best, now_ms() - start);
    n_pages = sl_report_count_pages(report);
  }
  printf("%u sections: %u pages in %.0f ms\n", n_sections, n_pages, best);
  return best;
}

int
main(void)
{
  sl_register_standards();

  const double small = time_report(100);
  const gboolean is_linear =
      meets("A report on 1,000 sections, against 100", time_report(1000) / small, 12);
  struct rusage usage;

  getrusage(RUSAGE_SELF, &usage);
  return !(meets("Peak memory, MB", (double)usage.ru_maxrss / 1024, 200) && is_linear);
}
