method_sources += files(
  'covers.c',
  'explain.c',
  'findings.c',
  'iec.c',
  'inputs.c',
  'line.c',
  'point.c',
  'section.c',
  'sheath.c',
  'spds.c',
  'structure.c',
  'walk.c',
)
