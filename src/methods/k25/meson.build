method_sources += files(
  'currents.c',
  'inputs.c',
  'k25.c',
)
