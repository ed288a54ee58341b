/* The methods alone, without the working. Times are medians over rounds. */
#include "bench/measure.h"
#include "document/edit.h"
#include "document/format.h"
#include "support/generate.h"

#include <json-glib/json-glib.h>
#include <malloc.h>

enum { N_ROUNDS = 21 };

static double
best_of_three(const SlProject *project, SlMethodSet methods)
{
  double best = INFINITY;

  for (int run = 0; run < 3; run++) {
    const double start = now_ms();
    sl_assessment_free(sl_assess(project->alternatives->pdata[0], methods));
    best = MIN(best, now_ms() - start);
  }
  return best;
}

/* Gives the time for @n_sections, and in @growth its ratio to that for a tenth of them. The ratio
 * is taken within each round, since a shared machine changes speed from one second to the next. */
static double
time_assessment(guint n_sections, guint per_customer, SlMethodSet methods, double *growth)
{
  const guint sizes[] = {n_sections / 10, n_sections};
  SlProject *projects[2];
  double times[2][N_ROUNDS], ratios[N_ROUNDS];

  for (int i = 0; i < 2; i++)
    projects[i] = regular_project(sizes[i], MAX(sizes[i] / per_customer, 1), methods);
  for (int turn = 0; turn < N_ROUNDS; turn++) {
    for (int i = 0; i < 2; i++)
      times[i][turn] = best_of_three(projects[i], methods);
    ratios[turn] = times[1][turn] / times[0][turn];
  }
  for (int i = 0; i < 2; i++) {
    printf("%s, %s of %u sections: %.2f ms\n", methods == SL_K47 ? "K.47" : "All methods",
           per_customer < n_sections ? "tree" : "chain", sizes[i], median(times[i], N_ROUNDS));
    sl_project_free(projects[i]);
  }
  *growth = median(ratios, N_ROUNDS);
  return median(times[1], N_ROUNDS);
}

static double
time_parsing(guint n_sections)
{
  g_autoptr(SlProject) project = regular_project(n_sections, n_sections / 5, SL_K47);
  g_autoptr(GBytes) bytes = sl_project_serialize(project);
  double best = INFINITY;

  for (int i = 0; i < 3; i++) {
    g_autoptr(JsonParser) parser = json_parser_new();
    const double start = now_ms();
    g_assert_true(json_parser_load_from_data(parser, g_bytes_get_data(bytes, NULL),
                                             (gssize)g_bytes_get_size(bytes), NULL));
    best = MIN(best, now_ms() - start);
  }
  printf("json-glib parsing %u sections: %.1f ms\n", n_sections, best);
  return best;
}

static double
heap_bytes(void)
{
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
}

static double
undo_memory_in_copies(void)
{
  g_autoptr(SlDocument) document = sl_document_new(regular_project(2000, 400, SL_ALL_METHODS));
  const SlAlternative *alternative = sl_document_project(document)->alternatives->pdata[0];
  const double at_start = heap_bytes();
  g_autoptr(SlProject) copy = sl_project_copy(sl_document_project(document));
  const double with_copy = copy ? heap_bytes() : NAN;

  for (guint i = 0; i < 1000; i++) {
    const SlSection *section = alternative->sections->pdata[2 * i];
    sl_edit_set(document, &section->record, SL_FIELD_OF(section, length_m),
                SL_VALUE_NUMBER(section->length_m + 1));
  }
  return (heap_bytes() - with_copy) / (with_copy - at_start);
}

int
main(void)
{
  gboolean is_met = meets("1,000 undo steps, in copies of a project of 2,000 sections",
                          undo_memory_in_copies(), 20);
  double growth = 0;
  const double large = time_assessment(100000, 5, SL_K47, &growth);

  is_met &= meets("K.47 on 100,000 sections, against 10,000", growth, 12);
  time_assessment(10000, 5, SL_ALL_METHODS, &growth);
  is_met &= meets("All methods, tree of 10,000 against 1,000", growth, 15);
  time_assessment(10000, 10000, SL_ALL_METHODS, &growth);
  is_met &= meets("All methods, chain of 10,000 against 1,000", growth, 15);
  is_met &= meets("K.47 on 100,000 sections, against parsing their file",
                  large / time_parsing(100000), 0.05);
  return !is_met;
}
