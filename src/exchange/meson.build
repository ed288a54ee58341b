exchange_lib = static_library('exchange',
  'export/export.c',
  'export/sheets.c',
  'flat.c',
  'import/by-name.c',
  'import/by-place.c',
  'import/import-choices.c',
  'import/import.c',
  'import/values.c',
  'import/words.c',
  'join/box-tree.c',
  'join/join.c',
  'join/snap.c',
  'maps.c',
  'parts.c',
  'survey/dxf.c',
  'survey/geojson.c',
  'survey/read.c',
  'survey/survey.c',
  'survey/table.c',
  'survey/xml.c',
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
