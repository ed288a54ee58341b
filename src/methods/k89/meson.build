method_sources += files(
  'building.c',
  'events.c',
  'inputs.c',
  'k89.c',
  'line.c',
)
