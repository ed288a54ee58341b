risk_lib = static_library('risk',
  'audit.c', 'by-line.c', 'clarifications.c', 'entrance.c', 'entries.c', 'finding.c', 'lightning.c', 'measures.c', 'method.c',
  'notation.c', 'paths.c', 'result.c', 'run.c', 'line-sums.c',  'shielding.c', 'site.c',
  'guesses.c', 'question-words.c', 'questions.c', 'scenario.c', 'scope.c', 'worst-case.c',
  'line-summary.c', 'review.c', 'shares.c', 'stand-ins.c', 'storm-conflicts.c', 'summary.c', 'working.c',
  c_args: strict, dependencies: model,
)
risk = declare_dependency(link_with: risk_lib, dependencies: model)
