test_args = [
  '-DSOURCE_DIR="@0@"'.format(meson.project_source_root()),
  '-DBUILD_DIR="@0@"'.format(meson.project_build_root()),
]
support_lib = static_library('support',
  'cli/run.c', 'formats/routes.c', 'fuzz/follow.c', 'fuzz/targets.c', 'methods/trial.c',
  'report/pages.c', 'risk/judging.c', 'risk/laws.c', 'study/exhaustive.c', 'study/village.c',
  'support/generate.c',
  'support/rasters.c', 'support/support.c', 'support/tile-server.c',
  c_args: test_args, dependencies: [map, methods, json_glib], build_by_default: false,
)
support = declare_dependency(
  link_with: support_lib, include_directories: '.', compile_args: test_args, dependencies: [map, methods, json_glib],
)

test_env = environment({
  'LC_ALL': 'C.UTF-8',
  'G_DEBUG': 'fatal-warnings',
  'STRIKELINE_CLI': cli_program.full_path(),
  'STRIKELINE_MODULE_DIR': meson.project_build_root() / 'src/formats',
})

foreach name : [
  'cli/test-cli', 'cli/test-commands', 'cli/test-lines-output', 'cli/test-outputs', 'cli/test-questions',
  'document/test-answers', 'document/test-edit', 'document/test-format', 'document/test-format-1-results',
  'document/test-hardship', 'document/test-storage',
  'draw/test-scene',
  'formats/test-export', 'formats/test-guesses', 'formats/test-import-cases', 'formats/test-join', 'formats/test-kinds', 'formats/test-maps', 'formats/test-meaning',
  'formats/test-slips', 'formats/test-tables', 'formats/test-telling', 'formats/test-workbooks',
  'formats/test-price-list', 'formats/test-xml',
  'fuzz/test-corpus',
  'map/test-raster-files', 'map/test-rasters', 'map/test-sketch', 'map/test-tiles', 'map/test-units',
  'model/test-coordinates', 'model/test-network', 'model/test-number',
  'report/test-report', 'report/test-statement',
  'risk/test-figures', 'risk/test-iec61663', 'risk/test-inputs', 'risk/test-k25', 'risk/test-k39', 'risk/test-k47',
  'risk/test-cheats', 'risk/test-fields-count', 'risk/test-k89', 'risk/test-law-cases', 'risk/test-laws',
  'risk/test-lines', 'risk/test-properties', 'risk/test-words', 'risk/test-working', 'risk/test-worst-case',
  'risk/test-guessed-inputs', 'risk/test-safe-readings', 'risk/test-scope', 'risk/test-verdicts', 'risk/test-ways',
  'study/test-comparison', 'study/test-conditions', 'study/test-costs', 'study/test-knapsack', 'study/test-large-plans',
  'study/test-optimum', 'study/test-plan', 'study/test-recommendation',
]
  program = executable(name.split('/')[1], name + '.c', dependencies: support, build_by_default: false)
  test(name, program, protocol: 'tap', env: test_env, depends: [cli_program, maps_module], timeout: 600,
    priority: name == 'report/test-report' ? 2 : 0, # the longest starts first
  )
endforeach

wrapped = []
foreach call : ['open64', 'g_mkstemp_full', 'read', 'write', 'fsync', 'close', 'rename']
  wrapped += '-Wl,--wrap=' + call
endforeach
test('document/test-faults',
  executable('test-faults', 'document/test-faults.c', dependencies: support, link_args: wrapped, build_by_default: false),
  protocol: 'tap', env: test_env, depends: maps_module, timeout: 300,
)
test('methods/test-trial-method',
  executable('test-trial-method', 'methods/test-trial-method.c', dependencies: support, build_by_default: false),
  protocol: 'tap', env: test_env, timeout: 300,
  depends: [cli_program, executable('trial-cli', 'methods/trial-cli.c', dependencies: [cli, support], build_by_default: false)],
)
test('risk/test-derivations', find_program('risk/test-derivations.py'), protocol: 'tap')
test('cli/test-released', find_program('cli/test-released.py'), protocol: 'tap', env: test_env,
  depends: [cli_program, maps_module], timeout: 300,
)

foreach name : ['core', 'planner', 'report']
  program = executable('bench-' + name, 'bench/bench-@0@.c'.format(name), dependencies: support, build_by_default: false)
  benchmark(name, program, env: {'G_SLICE': 'always-malloc'}, verbose: true, timeout: 900)
endforeach

benchmark('programs', find_program('bench/bench-programs.py'), depends: maps_module, verbose: true, timeout: 900,
  args: [cli_program, executable('yardstick', 'bench/yardstick.c', dependencies: support, build_by_default: false)],
)

foreach name : ['growth', 'limits']
  benchmark(name, find_program('bench/bench-@0@.py'.format(name)), args: cli_program, depends: maps_module,
    verbose: true, timeout: 1800,
  )
endforeach

# Without libFuzzer it is only compiled, so that the linters see it.
fuzzer_entry = static_library('fuzzer-entry', 'fuzz/fuzzer.c', 'fuzz/mutate-project.c', 'fuzz/mutate-text.c',
  dependencies: support, build_by_default: false,
)
if get_option('fuzzer')
  executable('fuzzer', link_whole: fuzzer_entry, link_args: '-fsanitize=fuzzer', dependencies: support)
endif

if with_window
  on_display = find_program('../build-aux/on-display')
  driver = declare_dependency(
    link_with: static_library('driver', 'app/driver.c', dependencies: [support, app], build_by_default: false),
    dependencies: [support, app],
  )
  foreach name : ['test-window', 'test-decision-window', 'test-map-window', 'test-network-window', 'test-pages',
    'test-questions-window', 'test-random-edits', 'test-trial-window']
    program = executable(name, 'app' / name + '.c', dependencies: driver, build_by_default: false)
    test('app' / name, on_display, args: program, protocol: 'tap', env: test_env, depends: [schemas, maps_module],
      priority: 1, timeout: 900,
    )
  endforeach
  test('app/test-pointer', on_display, args: [files('app/test-pointer.py'), window_program],
    protocol: 'tap', env: {'LC_ALL': 'C.UTF-8'}, is_parallel: false, timeout: 900,
  )
  test('data-files', find_program('data-files/test-data-files.py'), protocol: 'tap', env: test_env,
    args: [meson.project_source_root(), meson.project_build_root()], timeout: 300,
  )
  foreach name : ['window', 'launch']
    program = executable('bench-' + name, 'bench/bench-@0@.c'.format(name), dependencies: driver, build_by_default: false)
    benchmark(name, on_display, args: program, verbose: true, timeout: 300)
  endforeach
endif
