/* The K.47 planner beside glpsol. glpsol is handed the finished knapsack; the planner's time also
 * covers asking the engine about every option, and assessing the plan. */
#include "bench/measure.h"
#include "document/storage.h"
#include "methods/k47/inputs.h"
#include "methods/standards.h"
#include "study/comparison.h"
#include "study/plan/planner.h"
#include "study/plan/sum.h"
#include "study/recommendation.h"
#include "support/generate.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

#define GLPSOL_SECONDS "20"

typedef enum { MIXED, SURVEYED, ALIKE, ALIKE_SOILS, N_KINDS } Kind;

static SlProject *
problem_of(Kind kind, guint n_sections)
{
  SlProject *project = regular_project(n_sections, kind == MIXED ? n_sections / 5 : 1, SL_K47);
  const SlAlternative *line = project->alternatives->pdata[0];
  g_autoptr(GRand) random = g_rand_new_with_seed(n_sections);
  SlPrices *prices = project->prices;

  for (guint i = 0; i < n_sections; i++) {
    SlSection *section = line->sections->pdata[i];
    if (kind == SURVEYED || kind == ALIKE_SOILS)
      SL_SET(section, soil_resistivity_ohm_m,
             SL_VALUE_NUMBER(kind == SURVEYED ? g_rand_int_range(random, 80, 2500)
                                              : g_rand_int_range(random, 590, 611)));
    /* These problems are of long sections: none is shorter than its L_p. */
    SL_SET(section, length_m, SL_VALUE_NUMBER(MAX(section->length_m, 125)));
    if (kind < ALIKE)
      continue;
    SL_SET(section, length_m, SL_VALUE_NUMBER(g_rand_int_range(random, 495, 506)));
    SL_SET(section, installation, SL_VALUE_CHOICE(SL_BURIED));
    SL_SET(section, cable, SL_VALUE_RECORD(project->cables->pdata[0]));
  }
  SL_SET(prices, shield_wire_per_m, SL_VALUE_NUMBER(2));
  SL_SET(prices, duct_per_m, SL_VALUE_NUMBER(9));
  SL_SET(prices, protective_cable_per_m, SL_VALUE_NUMBER(14));
  SL_SET(prices, steel_tube_per_m, SL_VALUE_NUMBER(20));
  SL_SET(prices, earthed_supporting_wire_per_m, SL_VALUE_NUMBER(1.5));
  SL_SET(prices, bury_per_m, SL_VALUE_NUMBER(12));
  SL_SET(prices, spd_per_conductor, SL_VALUE_NUMBER(4));

  g_autoptr(SlAssessment) before = sl_assess(line, SL_K47);
  SL_SET(sl_k47_options(project), tolerable_risk,
         SL_VALUE_NUMBER(0.57 * sl_assessment_worst(before, NULL)->value));
  return project;
}

/* Risks are scaled so that the limit is 10⁶, far above glpsol's absolute tolerances. */
static void
write_problem(const SlProject *project, const char *path)
{
  const SlDeadline deadline = sl_deadline_in(60, NULL);
  g_autoptr(SlChoices) choices =
      sl_choices_new(project->alternatives->pdata[0], SL_K47, TRUE, NULL);
  const SlMethod *method = sl_method(SL_METHOD_K47);
  g_autoptr(SlSumTerms) terms = sl_terms_new(choices, method, method->criteria[0], FALSE, NULL);
  g_autoptr(SlGroups) groups = sl_groups_new(terms, FALSE, &deadline);
  const SlKnapsack problem = sl_groups_knapsack(groups);
  g_autoptr(GString) text = g_string_new("Minimize\n cost:");

  for (guint i = 0; i < groups->items->len; i++)
    g_string_append_printf(text, " + %.17g x%u\n", problem.items[i].value, i);
  g_string_append(text, "Subject To\n risk:");
  for (guint i = 0; i < groups->items->len; i++)
    g_string_append_printf(text, " + %.17g x%u\n",
                           1e6 * problem.items[i].weight / sl_k47_options(project)->tolerable_risk,
                           i);
  g_string_append(text, " <= 1e6\n");
  for (guint group = 0; group < problem.n_groups; group++) {
    for (guint i = problem.firsts[group]; i < problem.firsts[group + 1]; i++)
      g_string_append_printf(text, " + x%u", i);
    g_string_append(text, " = 1\n");
  }
  g_string_append(text, "Binary\n");
  for (guint i = 0; i < groups->items->len; i++)
    g_string_append_printf(text, " x%u\n", i);
  g_string_append(text, "End\n");
  g_assert_true(g_file_set_contents(path, text->str, -1, NULL));
}

typedef struct {
  double ms, cost;
  gboolean is_optimal;
} Run;

static Run
run_glpsol(const SlProject *project)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                  *problem = g_build_filename(folder, "p.lp", NULL),
                  *solution = g_build_filename(folder, "p.txt", NULL), *text = NULL;
  const char *argv[] = {"glpsol", "--lp", problem, "--tmlim", GLPSOL_SECONDS, "-w", solution, NULL};
  Run run = {INFINITY};

  write_problem(project, problem);
  for (int i = 0; i < 5 && (i == 0 || run.ms < 300); i++) {
    const double start = now_ms();
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                               NULL, NULL, NULL));
    run.ms = fmin(run.ms, now_ms() - start);
  }
  g_assert_true(g_file_get_contents(solution, &text, NULL, NULL));
  g_auto(GStrv) words = g_strsplit_set(strstr(text, "\ns mip ") + 1, " \n", 7);
  run.is_optimal = words[4][0] == 'o';
  run.cost = words[4][0] == 'u' ? INFINITY : g_ascii_strtod(words[5], NULL);
  g_unlink(problem);
  g_unlink(solution);
  g_rmdir(folder);
  return run;
}

static Run
run_planner(const SlProject *project)
{
  Run run = {INFINITY};

  for (int i = 0; i < 5 && (i == 0 || run.ms < 300); i++) {
    const double start = now_ms();
    g_autoptr(SlProposal) proposal =
        sl_find_protection(project->alternatives->pdata[0], SL_K47, FALSE, NULL, NULL);
    run = (Run){fmin(run.ms, now_ms() - start), proposal->plan.score.cost, proposal->is_optimal};
    g_assert_true(proposal->plan.score.is_tolerable);
  }
  return run;
}

/* Pole by pole. With @has_drops, a house hangs from every tenth pole. */
static SlProject *
line_of_spans(gboolean is_varied, gboolean has_drops)
{
  enum { N_SPANS = 2000 };
  SlProject *project = problem_of(ALIKE, N_SPANS);
  const SlAlternative *line = project->alternatives->pdata[0];
  const SlNode *last = line->nodes->pdata[N_SPANS];
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_NUMBER(900));
  for (guint i = 0; i < N_SPANS; i++) {
    SlSection *section = line->sections->pdata[i];
    SL_SET(section, length_m, SL_VALUE_NUMBER(g_rand_double_range(random, 20, 60)));
    if (is_varied) {
      SL_SET(section, soil_resistivity_ohm_m, SL_VALUE_NUMBER(g_rand_int_range(random, 200, 2000)));
      SL_SET(section, surroundings,
             SL_VALUE_CHOICE(g_rand_int_range(random, SL_TALLER, SL_HILLTOP + 1)));
      SL_SET(section, installation, SL_VALUE_CHOICE(i / 40 % 2 ? SL_AERIAL : SL_BURIED));
    }
    if (has_drops && i % 10 == 5)
      SL_SET(section->to, structure, SL_VALUE_RECORD(sl_record_copy(&last->structure->record)));
    if (has_drops && i % 10 == 6)
      SL_SET(section, from, SL_VALUE_RECORD(line->nodes->pdata[i - 1]));
  }

  g_autoptr(SlAssessment) before = sl_assess(line, SL_K47);
  SL_SET(sl_k47_options(project), tolerable_risk,
         SL_VALUE_NUMBER(0.5 * sl_assessment_worst(before, NULL)->value));
  return project;
}

static gboolean
measure_spans(void)
{
  static const char *const names[] = {"alike", "each unlike the next", "alike, 200 houses",
                                      "unlike, 200 houses"};
  gboolean is_met = TRUE;

  for (guint kind = 0; kind < G_N_ELEMENTS(names); kind++) {
    g_autoptr(SlProject) project = line_of_spans(kind % 2, kind / 2);
    const double start = now_ms();
    g_autoptr(SlProposal) proposal =
        sl_find_protection(project->alternatives->pdata[0], SL_K47, FALSE, NULL, NULL);
    const double ms = now_ms() - start;

    g_assert_true(proposal->plan.score.is_tolerable);
    printf("2000 spans, %s: %u runs\n", names[kind], proposal->plan.score.n_runs);
    is_met &= meets("  Time, ms", ms, 1000);
    is_met &= meets("  Above the bound, %",
                    100 * (proposal->plan.score.cost / proposal->least_cost - 1), 2);
  }
  return is_met;
}

/* The village as it is, all aerial and all buried. */
static gboolean
measure_decision(void)
{
  g_autoptr(SlProject) project =
      sl_project_load(SOURCE_DIR "/data/examples/village.strikeline", NULL, NULL, NULL);
  g_autoptr(SlNetwork) network = sl_network_new(project->alternatives->pdata[0]);
  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);

  for (SlInstallation way = SL_AERIAL; way <= SL_BURIED; way++)
    sl_record_append(&project->record, SL_FIELD_OF(project, alternatives),
                     &sl_alternative_installed(network, NULL, way, dropped)->record);

  const double start = now_ms();
  for (guint i = 0; i < project->alternatives->len; i++)
    sl_proposal_free(
        sl_find_protection(project->alternatives->pdata[i], project->methods, FALSE, NULL, NULL));

  const double plans_ms = now_ms() - start;
  sl_recommendation_free(sl_recommend(project->alternatives, project->methods, NULL));
  printf("Three plans of the village: %.0f ms\n", plans_ms);
  return meets("  Deciding between them, against that", (now_ms() - start - plans_ms) / plans_ms,
               1.2);
}

int
main(void)
{
  sl_register_standards();

  static const char *const names[] = {"mixed tree", "surveyed soils", "near-identical",
                                      "near-identical, soils differ"};
  gboolean is_met = measure_spans();
  struct rusage usage;

  is_met &= measure_decision();
  printf("%-30s %8s %12s %12s %12s %12s\n", "", "sections", "planner ms", "glpsol ms", "cost",
         "glpsol cost");
  for (Kind kind = 0; kind < N_KINDS; kind++) {
    for (guint n = 20; n <= 2000; n *= 10) {
      g_autoptr(SlProject) project = problem_of(kind, n);
      const Run ours = run_planner(project), theirs = run_glpsol(project);
      const gboolean is_as_cheap = theirs.is_optimal
                                       ? fabs(ours.cost - theirs.cost) <= 2e-7 * ours.cost
                                       : ours.cost <= theirs.cost;
      const gboolean is_good =
          is_as_cheap && ours.is_optimal && ours.ms * (theirs.ms > 1000 ? 10 : 1) <= theirs.ms;
      printf("%-30s %8u %12.2f %12.1f %12.1f %12.1f%s%s%s\n", names[kind], n, ours.ms, theirs.ms,
             ours.cost, theirs.cost, theirs.is_optimal ? "" : "  glpsol timed out",
             ours.is_optimal ? "" : "  not proven", is_good ? "" : "  MISSED");
      is_met &= is_good;
    }
  }
  getrusage(RUSAGE_SELF, &usage);
  return !(meets("Peak memory, MB", (double)usage.ru_maxrss / 1024, 200) && is_met);
}
