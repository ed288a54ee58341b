model_lib = static_library('model',
  'blocks.c', 'breaks.c', 'coordinates.c', 'copper-paths.c', 'describe.c', 'directions.c',
  'error.c', 'field.c', 'fields-line.c', 'fields-map.c', 'fields-node.c', 'fields-options.c',
  'fields-project.c', 'fields-study.c', 'geodesic.c', 'groups.c', 'heap.c', 'i18n.c', 'lines.c', 'names.c',
  'network.c',
  'number-parse.c', 'number.c', 'partition.c', 'path.c',
  'text.c', 'places.c', 'progress.c', 'project.c',
  'record.c', 'runs.c', 'schema.c', 'starts.c', 'stretches.c', 'subscribers.c', 'tree.c', 'vicinity.c',
  include_directories: includes, c_args: strict, dependencies: [glib, libm],
)
model = declare_dependency(link_with: model_lib, include_directories: includes, dependencies: [glib, libm])
