/* The K.47 planner beside glpsol. glpsol is handed the finished knapsack; the planner's time also
 * covers asking the engine about every option, and assessing the plan. */
#include "bench/measure.h"
#include "document/format.h"
#include "methods/k47/inputs.h"
#include "methods/standards.h"
#include "study/comparison.h"
#include "study/plan/memo.h"
#include "study/recommendation.h"
#include "study/village.h"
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

/* The programme's own variables, with a row for the way to each branch's end. Loads are scaled so
 * that the limit is 10⁶, far above glpsol's absolute tolerances. */
static void
write_problem(const SlProject *project, const char *path)
{
  g_autoptr(SlChoices) choices = sl_choices_new(project->alternatives->pdata[0], SL_K47, TRUE);
  g_autoptr(SlTrial) trial = sl_trial_new(choices, SL_K47, (SlDeadline){0});
  g_autoptr(SlProgramme) programme = sl_programme_new(trial);
  const SlConstraint *constraint = &g_array_index(programme->constraints, SlConstraint, 0);
  const guint *firsts = programme->variables->firsts;
  g_autoptr(GString) text = g_string_new("Minimize\n cost:"), ways = g_string_new(NULL),
                     groups = g_string_new(NULL), names = g_string_new(NULL);

  for (guint b = 0; b < constraint->branches->len; b++) {
    const SlBranch *branch = &g_array_index(constraint->branches, SlBranch, b);

    for (guint group = 0; group < branch->n_groups; group++) {
      const guint section = constraint->order[branch->first_group + group];
      const double *loads = constraint->loads + sl_choices_slot(choices, section)->first;

      for (guint i = firsts[section]; i < firsts[section + 1]; i++) {
        const SlVariable *own = &g_array_index(programme->variables->all, SlVariable, i);

        g_string_append_printf(text, " + %.17g x%u\n", own->least_cost, i);
        g_string_append_printf(ways, " + %.17g x%u\n",
                               1e6 * (loads[own->option] + own->end_loads[0]), i);
        g_string_append_printf(groups, " + x%u", i);
        g_string_append_printf(names, " x%u\n", i);
      }
      g_string_append(groups, " = 1\n");
    }
    if (branch->parent != SL_NO_BRANCH)
      g_string_append_printf(ways, " + w%u", branch->parent);
    g_string_append_printf(ways, " - w%u = 0\n w%u <= 1e6\n", b, b);
  }
  g_string_append_printf(text, "Subject To\n%s%sBinary\n%sEnd\n", ways->str, groups->str,
                         names->str);
  g_assert_true(g_file_set_contents(path, text->str, -1, NULL));
}

/* User and system time, with that of the programs that were run. */
static double
cpu_ms(void)
{
  static const int whose[] = {RUSAGE_SELF, RUSAGE_CHILDREN};
  double ms = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(whose); i++) {
    struct rusage usage;

    getrusage(whose[i], &usage);
    ms += 1e3 * (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
          1e-3 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
  }
  return ms;
}

static SlProposal *
plan_afresh(const SlProject *project)
{
  sl_forget_plans();
  return sl_find_protection(project->alternatives->pdata[0], project->methods, SL_PLAN_ALONE, NULL,
                            NULL);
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
    const double start = cpu_ms();
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                               NULL, NULL, NULL));
    run.ms = fmin(run.ms, cpu_ms() - start);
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
    const double start = cpu_ms();
    g_autoptr(SlProposal) proposal = plan_afresh(project);
    run = (Run){fmin(run.ms, cpu_ms() - start), proposal->plan.score.cost, proposal->is_optimal};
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
    const double start = cpu_ms();
    g_autoptr(SlProposal) proposal = plan_afresh(project);
    const double ms = cpu_ms() - start;

    g_assert_true(proposal->plan.score.is_tolerable);
    printf("2000 spans, %s: %u runs\n", names[kind], proposal->plan.score.n_runs);
    is_met &= meets("  Time, ms", ms, 1000);
    is_met &= meets("  Above the bound, %",
                    100 * (proposal->plan.score.cost / proposal->least_cost - 1), 2);
  }
  return is_met;
}

/* What the command `assess` does: it reads the file and assesses it. */
static double
time_to_assess(const SlProject *project)
{
  g_autoptr(GBytes) file = sl_project_serialize(project);
  const double start = cpu_ms();
  g_autoptr(SlProject) read = sl_project_parse(file, "village", NULL, NULL);

  sl_assessment_free(sl_assess(read->alternatives->pdata[0], read->methods));
  return cpu_ms() - start;
}

static gboolean
measure_village(guint n_houses)
{
  g_autoptr(SlProject) project = village_project(n_houses);
  const double assess_ms = time_to_assess(project), start = cpu_ms();
  g_autoptr(SlProposal) proposal = plan_afresh(project);
  const double ms = cpu_ms() - start;
  gboolean is_met = proposal->plan.score.is_tolerable;

  printf("Village of %u houses: %.0f ms, cost %.0f\n", n_houses, ms, proposal->plan.score.cost);
  is_met &= meets("  Time, in assessments", ms / assess_ms, 100);
  is_met &= meets("  Bound below the cost, %",
                  100 * (1 - proposal->least_cost / proposal->plan.score.cost), 5);
  return is_met;
}

/* A village all aerial and all buried, with the mixed design and the break-even values. */
static gboolean
measure_decision(void)
{
  g_autoptr(SlProject) project = village_project(750);
  g_autoptr(SlNetwork) network = sl_network_new(project->alternatives->pdata[0]);
  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);

  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives),
                   &sl_alternative_installed(network, NULL, SL_BURIED, dropped)->record);
  sl_forget_plans();

  const double start = cpu_ms();
  g_autoptr(SlRecommendation) recommendation =
      sl_recommend(project->alternatives, project->methods, NULL);
  const double plans_ms = cpu_ms() - start;

  sl_recommendation_probe(recommendation, TRUE, NULL);
  printf("Two designs of that of 750: %.0f ms\n", plans_ms);
  return meets("  With the break-evens, against that", (cpu_ms() - start) / plans_ms, 10);
}

int
main(void)
{
  sl_register_standards();

  static const char *const names[] = {"mixed tree", "surveyed soils", "near-identical",
                                      "near-identical, soils differ"};
  gboolean is_met = measure_spans();
  struct rusage usage;

  is_met &= measure_village(100);
  is_met &= measure_village(750);
  is_met &= measure_decision();
  is_met &= measure_village(3000);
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
          is_as_cheap && ours.is_optimal && ours.ms * (theirs.ms > 1000 ? 10 : 2) <= theirs.ms;
      printf("%-30s %8u %12.2f %12.1f %12.1f %12.1f%s%s%s\n", names[kind], n, ours.ms, theirs.ms,
             ours.cost, theirs.cost, theirs.is_optimal ? "" : "  glpsol timed out",
             ours.is_optimal ? "" : "  not proven", is_good ? "" : "  MISSED");
      is_met &= is_good;
    }
  }
  getrusage(RUSAGE_SELF, &usage);
  return !(meets("Peak memory, MB", (double)usage.ru_maxrss / 1024, 500) && is_met);
}
