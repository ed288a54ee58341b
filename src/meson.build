subdir('model')
subdir('risk')
subdir('methods')
subdir('document')
subdir('study')
subdir('draw')
subdir('report')
subdir('formats')
subdir('import')
subdir('map')
subdir('cli')
if with_window
  subdir('app')
endif
