report_lib = static_library('report',
  'bill.c', 'criteria.c', 'decision.c', 'drawing.c', 'flow-table.c', 'flow.c', 'front.c', 'inputs.c', 'lines.c', 'logo.c', 'notes.c',
  'pdf.c', 'report.c', 'results.c', 'statement.c', 'studies.c', 'verdict.c', 'working.c',
  c_args: strict, dependencies: [document, draw, pixbuf],
)
report = declare_dependency(link_with: report_lib, dependencies: [document, draw])
