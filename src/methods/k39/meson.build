method_sources += files(
  'k39.c',
  'reach.c',
)
