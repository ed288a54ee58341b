study_lib = static_library('study',
  'bill.c', 'comparison.c', 'costs.c', 'crossing.c', 'difference.c', 'plan/choices.c',
  'plan/frontier.c', 'plan/groups.c', 'plan/knapsack.c', 'plan/partial.c', 'plan/plan.c',
  'plan/planner.c', 'plan/ranking.c', 'plan/relaxation.c', 'plan/search.c', 'plan/sum.c',
  'plan/terms.c', 'plan/trial.c', 'probe.c', 'sensitivity.c', 'works.c',
  c_args: strict, dependencies: document,
)
study = declare_dependency(link_with: study_lib, dependencies: document)
