cli_program = executable('strikeline-cli',
  'assess.c', 'cli.c', 'compare.c', 'exchange.c', 'grid.c', 'main.c', 'output-csv.c',
  'output-json.c', 'output-text.c', 'plan.c', 'report.c',
  c_args: strict, dependencies: exchange, install: true,
)
