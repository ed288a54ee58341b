subdir('model')
subdir('risk')
subdir('document')
subdir('draw')
subdir('report')
subdir('cli')
if with_window
  subdir('app')
endif
