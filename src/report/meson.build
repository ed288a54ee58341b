report_lib = static_library('report',
  'flow-table.c', 'flow.c', 'inputs.c', 'report.c', 'results.c',
  c_args: strict, dependencies: [document, draw],
)
report = declare_dependency(link_with: report_lib, dependencies: [document, draw])
