map_lib = static_library('map',
  'ascii-grid.c', 'backdrop.c', 'grid.c', 'legend.c', 'locate.c', 'raster.c', 'tile-cache.c', 'tile-fetcher.c',
  'reading.c', 'unit.c',
  c_args: strict, dependencies: [importer, pixbuf, udunits],
)
map = declare_dependency(link_with: map_lib, dependencies: [importer, pixbuf])
