method_sources += files(
  'inputs.c',
  'k39.c',
  'reach.c',
)
