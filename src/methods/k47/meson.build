method_sources += files(
  'k47.c',
  'section.c',
  'structure.c',
)
