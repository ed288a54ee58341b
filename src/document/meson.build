document_lib = static_library('document',
  'answers.c', 'catalogue.c', 'clipping.c', 'csv-writer.c', 'document.c', 'draft.c', 'edit.c', 'encoding.c',
  'examples.c', 'files.c',
  'json-scan.c', 'json-token.c', 'json-tree.c', 'json-writer.c', 'reader.c', 'replace.c',
  'route.c', 'shape.c', 'sketch.c',
  'storage.c', 'template.c',
  'writer.c',
  c_args: strict, dependencies: [risk, gio, icu, json_glib],
)
document = declare_dependency(link_with: document_lib, dependencies: [risk, gio])
