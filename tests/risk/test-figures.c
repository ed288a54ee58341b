/* Checks the worked examples in data/figures.tsv, and the tables that the docs make of them.
 * With UPDATE_DOCS set, it writes those tables. */
#include "model/describe.h"
#include "model/number.h"
#include "support/support.h"

enum { EXAMPLE, ALTERNATIVE, CRITERION, ELEMENT, SYMBOL, PRINTED, EXPECTED, REMARK };

#define MARKER "<!-- From here on, written by build-aux/update-figures. -->\n"

static const char *
cell(char **row, guint column)
{
  return column < g_strv_length(row) ? row[column] : "";
}

static double
half_last_digit(const char *number)
{
  const char *point = strchr(number, '.'), *exponent = strchr(number, 'e');
  const double n_decimals = point ? (double)strspn(point + 1, "0123456789") : 0;
  return 0.5001 * pow(10, (exponent ? g_ascii_strtod(exponent + 1, NULL) : 0) - n_decimals);
}

static char *
label_of(const SlAlternative *alternative, const char *element)
{
  const SlRecord *record =
      sl_list_find(element[0] == 's' ? alternative->sections : alternative->nodes, element);
  if (record)
    return sl_describe_title(result_of(alternative)->network, record);
  return g_strdup(*element ? element : "Whole line");
}

static const char *
check_rows(const char *method)
{
  g_auto(GStrv) lines = g_strsplit(contents_of(source_path("tests/data/figures.tsv")), "\n", -1);
  GString *tables = g_string_new(NULL);
  const char *heading = "";

  for (char **line = lines; *line; line++) {
    if (!g_str_has_prefix(*line, method))
      continue;
    g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
    const SlProject *project = example(row[EXAMPLE]);
    const SlAlternative *alternative = project->alternatives->pdata[row[ALTERNATIVE][0] - '1'];
    const char *expected = *cell(row, EXPECTED) ? row[EXPECTED] : row[PRINTED];
    const double value = step_of(alternative, row[CRITERION], row[ELEMENT], row[SYMBOL]);
    if (!(fabs(value - g_ascii_strtod(expected, NULL)) <= half_last_digit(expected)))
      g_test_fail_printf("%s: computed %g", *line, value);

    const char *own = keep(g_strdup_printf("%s (%s)", project->title, alternative->name));
    if (!g_str_equal(own, heading))
      g_string_append_printf(tables,
                             "\n### %s\n\n| Element | Quantity | Printed | Computed | Why they "
                             "differ |\n| --- | --- | --- | --- | --- |\n",
                             own);
    heading = own;
    g_string_append_printf(
        tables, "| %s | %.*s%s | %s | %s | %s |\n", keep(label_of(alternative, row[ELEMENT])),
        (int)strcspn(row[SYMBOL], "#"), row[SYMBOL], strchr(row[SYMBOL], '#') ? ", after" : "",
        *row[PRINTED] ? row[PRINTED] : "–", sl_number_trimmed(value, 4).text, cell(row, REMARK));
  }
  g_assert_cmpuint(tables->len, >, 0);
  return keep(g_string_free(tables, FALSE));
}

static void
test_figures(gconstpointer method)
{
  const char *tables = check_rows(method);
  const char *path =
      source_path(keep(g_strdup_printf("docs/conformance/%s.md", (const char *)method)));
  const char *page = contents_of(path), *marker = strstr(page, MARKER);

  g_assert_nonnull(marker);
  if (g_getenv("UPDATE_DOCS"))
    g_assert_true(g_file_set_contents(
        path, keep(g_strdup_printf("%.*s" MARKER "%s", (int)(marker - page), page, tables)), -1,
        NULL));
  else
    g_assert_cmpstr(marker + strlen(MARKER), ==, tables);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    g_autofree char *name = g_strconcat("/figures/", sl_method(id)->key, NULL);
    g_test_add_data_func(name, sl_method(id)->key, test_figures);
  }
  return g_test_run();
}
