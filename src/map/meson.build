map_lib = static_library('map',
  'ascii-grid.c', 'backdrop.c', 'grid.c', 'legend.c', 'locate.c', 'raster.c', 'tile-cache.c', 'tile-fetcher.c',
  c_args: strict, dependencies: [importer, pixbuf],
)
map = declare_dependency(link_with: map_lib, dependencies: [importer, pixbuf])
