method_sources += files(
  'inputs.c',
  'k47.c',
  'section.c',
  'structure.c',
)
