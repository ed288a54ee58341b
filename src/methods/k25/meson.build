method_sources += files(
  'currents.c',
  'k25.c',
)
