draw_lib = static_library('draw',
  'areas.c', 'chart.c', 'comparison-bars.c', 'cost-curve.c', 'crossing-plot.c', 'glyphs.c',
  'overview.c', 'paint.c', 'picture.c', 'plan-view.c', 'plot.c', 'scene-layout.c', 'scene.c',
  'schematic.c', 'tornado.c', 'trench.c',
  c_args: strict, dependencies: [study, cairo, pango],
)
draw = declare_dependency(link_with: draw_lib, dependencies: [study, cairo, pango])
