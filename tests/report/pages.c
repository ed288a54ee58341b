#include "report/pages.h"

#include "report/report.h"

const char *
write_pdf(const SlProject *project)
{
  const char *path = scratch("report.pdf");
  g_autoptr(GError) error = NULL;
  g_autoptr(SlReport) report = sl_report_new(project, &(SlReportScope){0}, NULL, &error);

  g_assert_no_error(error);
  sl_report_write(report, path, NULL, NULL, &error);
  g_assert_no_error(error);
  output_of("qpdf", "--check", path, NULL);
  return path;
}

const char *
replaced(const char *text, const char *pattern, const char *by)
{
  g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
  return keep(g_regex_replace(regex, text, -1, 0, by, 0, NULL));
}

const char *
text_on(const char *path, int page)
{
  const char *number = keep(g_strdup_printf("%d", page));
  return replaced(output_of("pdftotext", "-layout", "-f", number, "-l", number, path, "-", NULL),
                  "[\\s\\x{a0}\\x{202f}]+", " ");
}
