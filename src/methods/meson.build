# Each is a folder that defines sl_NAME_method. Results and reports list the methods in this order.
standards = [
  'k47',
  'k25',
  'iec',
  'k89',
  'k39',
]

method_sources = []
each_standard = ''
foreach name : standards
  subdir(name)
  each_standard += 'STANDARD(@0@)'.format(name)
endforeach

methods_lib = static_library('methods', 'standards.c', method_sources,
  c_args: strict + ['-DEACH_STANDARD=' + each_standard], dependencies: risk,
)
methods = declare_dependency(link_with: methods_lib, dependencies: risk)
