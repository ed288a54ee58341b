/* The methods alone, without the working. Times are medians over rounds. */
#include "bench/measure.h"
#include "document/edit.h"
#include "methods/standards.h"
#include "support/generate.h"
#include "support/support.h"

#include <malloc.h>

enum { N_ROUNDS = 21 };

#define WHOLE (SL_ASSESS_FINDINGS | SL_ASSESS_WORST_CASE)

static double
best_of_three(const SlProject *project, SlMethodSet methods, SlAssessFlags flags)
{
  double best = INFINITY;

  for (int run = 0; run < 3; run++) {
    const double start = now_ms();
    sl_assessment_free(sl_assess_partly(project->alternatives->pdata[0], methods, flags));
    best = MIN(best, now_ms() - start);
  }
  return best;
}

typedef struct {
  const char *name;
  guint n_sections, per_customer;
  SlMethodSet methods;
  double span_m; /* 0 for lengths from 50 to 950 m */
} Shape;

static SlProject *
project_of(const Shape *shape, guint n_sections)
{
  SlProject *project =
      regular_project(n_sections, MAX(n_sections / shape->per_customer, 1), shape->methods);
  const GPtrArray *sections = ((const SlAlternative *)project->alternatives->pdata[0])->sections;

  for (guint i = 0; shape->span_m > 0 && i < sections->len; i++)
    SL_SET((SlSection *)sections->pdata[i], length_m, SL_VALUE_NUMBER(shape->span_m));
  return project;
}

/* The time for all its sections, over that for a tenth of them. The ratio is taken within each
 * round, since a shared machine changes speed from one second to the next. */
static double
growth_of(const Shape *shape)
{
  g_autoptr(SlProject) tenth = project_of(shape, shape->n_sections / 10);
  g_autoptr(SlProject) whole = project_of(shape, shape->n_sections);
  double times[2][N_ROUNDS], ratios[N_ROUNDS];

  for (int turn = 0; turn < N_ROUNDS; turn++) {
    times[0][turn] = best_of_three(tenth, shape->methods, WHOLE);
    times[1][turn] = best_of_three(whole, shape->methods, WHOLE);
    ratios[turn] = times[1][turn] / times[0][turn];
  }
  printf("%s: %.2f ms for a tenth, %.2f ms for all\n", shape->name, median(times[0], N_ROUNDS),
         median(times[1], N_ROUNDS));
  return median(ratios, N_ROUNDS);
}

/* Every kind of guess, at every element that can have it or at one in so many. */
static void
leave_guesses_open(SlProject *project)
{
  const SlAlternative *alternative = project->alternatives->pdata[0];

  SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_UNSET);
  for (guint i = 0; i < alternative->sections->len; i++) {
    SlSection *section = alternative->sections->pdata[i];

    section->installation_assumed = section->cable_assumed = i % 10 > 0;
    if (i % 100 == 0)
      SL_SET(section, storms.thunderstorm_days,
             SL_VALUE_NUMBER(project->region->storms.thunderstorm_days / 10));
  }
  for (guint i = 0, n_ends = 0; i < alternative->nodes->len; i++) {
    SlNode *node = alternative->nodes->pdata[i];

    if (sl_node_is_customer(node) && n_ends++ % 10 == 0) {
      SL_SET(node, structure, SL_VALUE_UNSET);
      if (n_ends % 100 == 1)
        SL_SET(node, gap_to, SL_VALUE_TEXT(sl_record_id(alternative->nodes->pdata[1])));
    } else if (node->structure) {
      node->structure->size_assumed = TRUE;
      node->equipment_assumed = sl_node_is_site(node);
    } else if (i % 50 == 1) {
      SL_SET(node, spd, SL_VALUE_RECORD(sl_record_new(SL_KIND_SPD)));
      SL_SET(node->spd, coordinated, SL_VALUE_NUMBER(TRUE));
    }
  }
}

/* The time with the worst case, over that without. Takes @project. */
static double
cost_of_guesses(const char *name, SlProject *project, double thunderstorm_days)
{

  const SlMethodSet methods = SL_ALL_METHODS & ~SL_K39;
  double times[2][N_ROUNDS], ratios[N_ROUNDS];

  SL_SET(project->region, storms.thunderstorm_days, SL_VALUE_NUMBER(thunderstorm_days));
  leave_guesses_open(project);
  for (int turn = 0; turn < N_ROUNDS; turn++) {
    times[0][turn] = best_of_three(project, methods, SL_ASSESS_FINDINGS);
    times[1][turn] = best_of_three(project, methods, WHOLE);
    ratios[turn] = times[1][turn] / times[0][turn];
  }
  printf("%s: %.2f ms without the worst case, %.2f ms with it\n", name, median(times[0], N_ROUNDS),
         median(times[1], N_ROUNDS));
  sl_project_free(project);
  return median(ratios, N_ROUNDS);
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
  sl_register_standards();

  gboolean is_met = meets("1,000 undo steps, in copies of a project of 2,000 sections",
                          undo_memory_in_copies(), 20);
  static const Shape shapes[] = {
      {"K.47, tree of 100,000", 100000, 5, SL_K47},
      {"All methods, tree of 10,000", 10000, 5, SL_ALL_METHODS},
      {"All methods, chain of 10,000", 10000, 10000, SL_ALL_METHODS},
      {"All methods, chain of 10,000 spans of 1 m", 10000, 10000, SL_ALL_METHODS, 1},
      {"All methods, tree of 10,000 spans of 1 m", 10000, 5, SL_ALL_METHODS, 1},
  };

  is_met &=
      meets("  With it, against without",
            cost_of_guesses("Every guess, tree of 2,000", regular_project(2000, 400, 0), 40), 6);
  is_met &= meets("  With it, against without",
                  cost_of_guesses("Every guess, 200 lines", streets_project(200, 25, 0), 40), 6);
  is_met &= meets("  With it, against without",
                  cost_of_guesses("Every guess, 200 lines with hardly any lightning",
                                  streets_project(200, 25, 0), 0.01),
                  6);
  for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++)
    is_met &= meets("  Against a tenth", growth_of(&shapes[i]), 15);
  return !is_met;
}
