cli_lib = static_library('cli',
  'assess.c', 'cli.c', 'commands.c', 'compare.c', 'decision.c', 'export.c', 'grid.c', 'import.c',
  'locate.c', 'output-csv.c', 'output-json.c', 'output-text.c', 'output.c', 'meter.c', 'plan.c', 'prices.c', 'report.c',
  c_args: strict, dependencies: map,
)
cli = declare_dependency(link_with: cli_lib, dependencies: map)

cli_program = executable('strikeline-cli', 'main.c', c_args: strict, dependencies: [cli, methods], install: true)

custom_target(output: 'strikeline-cli.1', input: '../../data/strikeline-cli.1.in', capture: true,
  command: [find_program('../../build-aux/make-man-page'), '@INPUT@', cli_program],
  install: true, install_dir: get_option('mandir') / 'man1',
)
