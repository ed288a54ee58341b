exchange_lib = static_library('exchange',
  'box-tree.c', 'by-name.c', 'by-place.c', 'dxf.c', 'export.c', 'flat.c', 'import-choices.c', 'import.c',
  'join.c', 'maps.c', 'parts.c', 'read.c', 'sheets.c', 'snap.c', 'survey.c', 'table.c', 'values.c',
  'words.c', 'xml.c',
  c_args: strict, dependencies: [report, gmodule],
)
exchange = declare_dependency(link_with: exchange_lib, dependencies: report)

maps_module = []
if gdal.found() and proj.found()
  maps_module = shared_module('strikeline-maps', ['gdal/module.c', 'gdal/read.c', 'gdal/write.c'],
    name_prefix: '', include_directories: includes, c_args: strict, gnu_symbol_visibility: 'hidden',
    dependencies: [glib, gmodule, gdal, proj, libm], install: true, install_dir: module_dir,
  )
endif
