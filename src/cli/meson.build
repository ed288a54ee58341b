cli_program = executable('strikeline-cli',
  'assess.c', 'cli.c', 'compare.c', 'decision.c', 'prices.c', 'export.c', 'import.c', 'grid.c', 'locate.c', 'main.c', 'output-csv.c',
  'output-json.c', 'output-text.c', 'plan.c', 'report.c',
  c_args: strict, dependencies: [map, methods], install: true,
)

custom_target(output: 'strikeline-cli.1', input: '../../data/strikeline-cli.1.in', capture: true,
  command: [find_program('../../build-aux/make-man-page'), '@INPUT@', cli_program],
  install: true, install_dir: get_option('mandir') / 'man1',
)
