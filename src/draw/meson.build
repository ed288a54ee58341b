draw_lib = static_library('draw',
  'areas.c', 'chart.c', 'glyphs.c', 'paint.c', 'scene-layout.c', 'scene.c', 'schematic.c', 'trench.c',
  c_args: strict, dependencies: [risk, cairo, pango],
)
draw = declare_dependency(link_with: draw_lib, dependencies: [risk, cairo, pango])
