subdir('model')
subdir('risk')
subdir('document')
subdir('study')
subdir('draw')
subdir('report')
subdir('cli')
if with_window
  subdir('app')
endif
