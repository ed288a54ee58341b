formats_lib = static_library('formats',
  'currency.c',
  'export/export.c',
  'export/plain-ids.c',
  'export/sheets.c',
  'flat.c',
  'headings.c',
  'maps.c',
  'price-list.c',
  'read/archive.c',
  'read/collector.c',
  'read/csv.c',
  'read/description.c',
  'read/dxf.c',
  'read/feature-set.c',
  'read/geojson.c',
  'read/gpx.c',
  'read/json-cells.c',
  'read/json-survey.c',
  'read/kml.c',
  'read/numbers-check.c',
  'read/ods.c',
  'read/open-fibre.c',
  'read/other-formats.c',
  'read/read.c',
  'read/side-tables.c',
  'read/table.c',
  'read/workbook.c',
  'read/xlsx.c',
  'read/xml.c',
  'words/senses.c',
  'words/vocabulary.c',
  'words/words.c',
  c_args: strict, dependencies: [report, gmodule, icu, json_glib, libxml],
)
formats = declare_dependency(link_with: formats_lib, dependencies: report)

maps_module = []
if gdal.found() and proj.found()
  maps_module = shared_module('strikeline-maps',
    ['gdal/blocks.c', 'gdal/cells.c', 'gdal/module.c', 'gdal/netcdf.c', 'gdal/side-file.c',
     'gdal/raster.c', 'gdal/read.c', 'gdal/scratch.c', 'gdal/values.c', 'gdal/warp.c', 'gdal/write.c'],
    name_prefix: '', include_directories: includes, c_args: strict, gnu_symbol_visibility: 'hidden',
    dependencies: [glib, gmodule, gdal, proj, libm], install: true, install_dir: module_dir,
  )
endif

if soup.found()
  maps_module = [maps_module, shared_module('strikeline-web', 'soup/module.c',
    name_prefix: '', include_directories: includes, c_args: strict, gnu_symbol_visibility: 'hidden',
    dependencies: [gio, gmodule, soup], install: true, install_dir: module_dir,
  )]
endif
