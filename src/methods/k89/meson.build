method_sources += files(
  'building.c',
  'events.c',
  'k89.c',
  'line.c',
)
